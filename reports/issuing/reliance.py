"""Whose work a revision is, and which revisions of the members above it relies on."""

from typing import Any

from calcs.engine.result import ResultData
from projects.models import Column, User
from reports.models import Revision
from reports.models.revisions import State

_WORDS = ("mark", "description", "location", "notes", "sums")
_STANDING = {
    State.APPROVED.value: "checked and approved",
    State.SUPERSEDED.value: "checked and approved, but since superseded",
    State.CHECKED.value: "checked, but not yet approved",
}


def _design(member: dict[str, Any]) -> dict[str, Any]:
    """Its own inputs, without its words or the loads from above."""
    own_loads = [load for load in member.get("loads", []) if "from_above" not in load]
    return {name: value for name, value in member.items() if name not in _WORDS} | {"loads": own_loads}


def same_design(column: Column, result: ResultData) -> Revision | None:
    """The last approved revision, if these are still its inputs. Those who made it have then made this too."""
    last = column.revisions.filter(signatures__role="approver").last()
    if last and (last.inputs_hash == column.inputs_hash or _design(last.result["member"]) == _design(result["member"])):
        return last
    return None


def author_names(column: Column, earlier: Revision | None, submitter: User) -> list[str]:
    names = earlier.snapshot.get("authors", [earlier.author_name]) if earlier else []
    ids = column.authors or ([] if earlier else column.editors)
    return list(dict.fromkeys([*names, *User.objects.filter(pk__in=ids).values_list("name", flat=True)])) or [
        submitter.name
    ]


def members_above(above: list[Column]) -> list[dict[str, str]]:
    """To be frozen. A hash names a draft's inputs, so that a revision of them that is made later can be found."""
    return [{"mark": each.mark, "id": str(each.pk), "hash": each.combined_hash} for each in above]


def relied_on(revision: Revision) -> list[str]:
    """As things stand now, which for a sealed sheet is the moment of sealing."""
    above = revision.snapshot.get("above", [])
    revisions = Revision.objects.filter(column__in=[each["id"] for each in above]).defer("frozen") if above else []
    # The best standing comes last, and so is kept.
    ranked = sorted(revisions, key=lambda each: (each.state == State.APPROVED, each.state in _STANDING, each.number))
    found = {(str(each.column_id), each.combined_hash): each for each in ranked}
    texts = []
    for each in above:
        if match := found.get((each["id"], each["hash"])):
            standing = _STANDING.get(match.state) or f"{match.get_state_display().lower()}, and not checked"
            texts.append(f"{match.mark} {match.label} ({standing})")
        else:
            texts.append(f"a draft of {each['mark']} (not checked)")
    return [f"The loads from above are from {'; '.join(texts)}."] if texts else []
