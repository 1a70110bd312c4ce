"""Telling people by email what waits for them. One act on many columns makes one letter for each person."""

import textwrap
from collections.abc import Iterable, Sequence

from projects import mail
from projects.models import Firm, User
from reports.models import Query, Revision

LISTED = 50


def _entry(revision: Revision, site: str) -> str:
    """With the whole verdict, so that "approved" is not read as "passes outright"."""
    verdict = textwrap.fill(f"Utilisation {revision.utilisation_text}. {revision.verdict_text}.", 72)
    return f"{revision}: {site}{revision.get_absolute_url()}\n{textwrap.indent(verdict, '    ')}"


def _tell(letters: dict[User, list[Revision]], what: str, site: str, note: str = "") -> None:
    for user, revisions in letters.items():
        project = revisions[0].column.project
        which = str(revisions[0]) if len(revisions) == 1 else f"{len(revisions)} columns"
        links = [_entry(revision, site) for revision in revisions[:LISTED]]
        mail.send(
            [user], f"{what}: {which}, {project.name}", "\n".join([f"{what}, in {project.name}.", note, "", *links])
        )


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
    for what, to in letters.items():
        _tell(to, what, site)


def returned(revision: Revision, actor: User, site: str) -> None:
    _tell(
        {user: [revision] for user in _members(revision, [revision.author_id])},
        f"Returned by {actor.name}",
        site,
        revision.comment,
    )


def discussed(query: Query, actor: User, text: str, site: str) -> None:
    revision = query.revision
    people = _members(revision, {revision.author_id, query.author_id} - {actor.pk})
    _tell({user: [revision] for user in people}, f"{actor.name} wrote on a query", site, f"{query.about}\n{text}")
