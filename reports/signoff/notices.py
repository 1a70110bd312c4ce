"""Telling people by email what waits for them. One act on many columns makes one letter for each person."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from projects import mail
from projects.models import Firm, User
from reports.models import Query, Revision

LISTED = 50


def _entry(revision: Revision, site: str) -> str:
    """With the whole verdict, so that "approved" is not read as "passes outright"."""
    as_issued = "As issued: " * (revision.state in ("approved", "withdrawn") and revision.told_of_failure)
    verdict = textwrap.fill(f"{as_issued}Utilisation {revision.utilisation_text}. {revision.verdict_text}.", 72)
    return f"{revision}: {site}{revision.get_absolute_url()}\n{textwrap.indent(verdict, '    ')}"


def _letters(to: dict[User, list[Revision]], what: str, site: str, note: str = "") -> Iterator[mail.Letter]:
    for user, revisions in to.items():
        projects = ", ".join(dict.fromkeys(revision.column.project.name for revision in revisions))
        which = str(revisions[0]) if len(revisions) == 1 else f"{len(revisions)} columns"
        links = [_entry(revision, site) for revision in revisions[:LISTED]]
        yield mail.Letter(
            user, f"{what}: {which}, {projects}", "\n".join([f"{what}, in {projects}.", note, "", *links])
        )


def _tell(to: dict[User, list[Revision]], what: str, site: str, note: str = "") -> None:
    mail.send_letters(_letters(to, what, site, note))


def _to_answer(revision: Revision) -> list[User]:
    """Its author; or every engineer, once the author has left the project or the firm."""
    engineers = list(revision.column.project.people_with("engineer"))
    return [user for user in engineers if user.pk == revision.author_id] or engineers


def _members(revision: Revision, pks: Iterable[int]) -> list[User]:
    return list(User.objects.filter(pk__in=list(pks), memberships__project=revision.column.project_id))


def after_step(revisions: Sequence[Revision], actor: User, site: str) -> None:
    """After submitting or signing: the next signers hear of it, or else the author hears that it is issued."""
    if not (revisions and mail.is_configured()):
        return
    firm = Firm.current()
    letters: dict[str, dict[User, list[Revision]]] = {}
    for revision in revisions:
        if revision.is_open:
            memberships = revision.column.project.memberships.select_related("user")
            people = [each.user for each in memberships if not revision.bar_to_signing(each, firm)]
        else:
            people = _members(revision, [revision.author_id])
        what = {"checker": "Waiting for your check", "approver": "Waiting for your approval"}.get(
            revision.next_role, "Approved and issued"
        )
        for user in people:
            if user != actor:
                letters.setdefault(what, {}).setdefault(user, []).append(revision)
    mail.send_letters(letter for what, to in letters.items() for letter in _letters(to, what, site))


def returned(revision: Revision, actor: User, site: str) -> None:
    _tell({user: [revision] for user in _to_answer(revision)}, f"Returned by {actor.name}", site, revision.comment)


def to_signers(revisions: Sequence[Revision], what: str, site: str, note: str) -> None:
    """Of issued revisions: the author and both signers."""
    to: dict[User, list[Revision]] = {}
    for revision in revisions if mail.is_configured() else ():
        for user in _members(revision, [revision.author_id, *(each.user_id for each in revision.signatures.all())]):
            to.setdefault(user, []).append(revision)
    _tell(to, what, site, note)


def discussed(query: Query, actor: User, text: str, site: str) -> None:
    revision = query.revision
    people = {*_to_answer(revision), *_members(revision, [query.author_id])} - {actor}
    _tell({user: [revision] for user in people}, f"{actor.name} wrote on a query", site, f"{query.about}\n{text}")
