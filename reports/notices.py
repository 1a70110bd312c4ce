"""Telling people by email what waits for them. One act on many columns makes one letter for each person.

Each is called in its act's transaction, so the act and its mail are stored together or not at all.
"""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Self
from uuid import UUID

from projects import mail
from projects.models import Firm, Mail, User
from reports.models import Query, Revision

LISTED = 50
# A letter waits this long for the rest of its act. It is sent as it stands if the server stops part of the way through.
HELD_FOR = timedelta(minutes=2)
_NEXT_STEP = {"checker": "Waiting for your check", "approver": "Waiting for your approval", "": "Approved and issued"}


def _entry(revision: Revision, site: str, news: str) -> str:
    """With the whole verdict, so that "approved" is not read as "passes outright". News gives the verdict itself."""
    as_issued = "As issued: " if revision.withdrawn_at else ""
    text = textwrap.fill(news or f"{as_issued}Utilisation {revision.utilisation_text}. {revision.verdict_text}.", 72)
    return f"{revision}: {site}{revision.get_absolute_url()}\n{textwrap.indent(text, '    ')}"


def _letters(
    to: dict[User, list[Revision]], what: str, site: str, note: str = "", news: Mapping[Revision, str] | None = None
) -> Iterator[mail.Letter]:
    for user, revisions in to.items():
        projects = ", ".join(dict.fromkeys(revision.column.project.name for revision in revisions))
        which = str(revisions[0]) if len(revisions) == 1 else f"{len(revisions)} members"
        lines = [_entry(revision, site, (news or {}).get(revision, "")) for revision in revisions[:LISTED]]
        if len(revisions) > LISTED:
            lines.append(f"and {len(revisions) - LISTED} more.")
        yield mail.Letter(
            user, f"{what}: {which}, {projects}", "\n".join([f"{what}, in {projects}.", note, "", *lines])
        )


def _tell(to: dict[User, list[Revision]], what: str, site: str, note: str = "") -> None:
    mail.send_letters(_letters(to, what, site, note))


def _to_answer(revision: Revision) -> list[User]:
    """Its author; or every engineer, once the author has left the project or the firm."""
    engineers = list(revision.column.project.people_with("engineer"))
    return [user for user in engineers if user.pk == revision.author_id] or engineers


def _members(revision: Revision, pks: Iterable[int]) -> list[User]:
    return list(User.objects.filter(pk__in=list(pks), memberships__project=revision.column.project_id))


class Steps:
    """Submissions or signatures, each in a transaction of its own. The next signers hear of them, or else the authors.

    Each writes the letters again with itself added, and they are let go when the last is done.
    """

    def __init__(self, actor: User, site: str) -> None:
        self.actor, self.site = actor, site
        self._told: dict[UUID, tuple[Revision, list[User]]] = {}
        self._held: list[int] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._held:
            mail.send_now(Mail.objects.filter(pk__in=self._held))

    def add(self, revision: Revision) -> None:
        if not mail.is_configured():
            return
        self._told[revision.pk] = revision, [user for user in _next_people(revision) if user != self.actor]
        by_step: dict[str, dict[User, list[Revision]]] = {}
        for each, people in self._told.values():
            for user in people:
                by_step.setdefault(_NEXT_STEP[each.next_role], {}).setdefault(user, []).append(each)
        Mail.objects.filter(pk__in=self._held, tries=0).delete()
        letters = (letter for what, to in by_step.items() for letter in _letters(to, what, self.site))
        self._held = mail.send_letters(letters, after=HELD_FOR)


def _next_people(revision: Revision) -> list[User]:
    if not revision.is_open:
        return _members(revision, [revision.author_id])
    firm, memberships = Firm.current(), revision.column.project.memberships.select_related("user")
    return [each.user for each in memberships if not revision.bar_to_signing(each, firm)]


def returned(revision: Revision, actor: User, site: str) -> None:
    _tell({user: [revision] for user in _to_answer(revision)}, f"Returned by {actor.name}", site, revision.comment)


def to_signers(
    revisions: Sequence[Revision], what: str, site: str, note: str, news: Mapping[Revision, str] | None = None
) -> None:
    """Of issued revisions: the author and both signers."""
    to: dict[User, list[Revision]] = {}
    for revision in revisions if mail.is_configured() else ():
        for user in _members(revision, [revision.author_id, *(each.user_id for each in revision.signatures.all())]):
            to.setdefault(user, []).append(revision)
    mail.send_letters(_letters(to, what, site, note, news))


def discussed(query: Query, actor: User, text: str, site: str) -> None:
    revision = query.revision
    people = {*_to_answer(revision), *_members(revision, [query.author_id])} - {actor}
    _tell({user: [revision] for user in people}, f"{actor.name} wrote on a query", site, f"{query.about}\n{text}")
