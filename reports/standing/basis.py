"""What a frozen member followed of the design basis, and the same member under the design basis of today."""

from collections.abc import Collection
from copy import deepcopy
from typing import Any

from calcs.engine import read_member
from calcs.engine.sizing.units import joint_from_sizes
from calcs.engine.tables import Codes
from projects.basis.fields import given_by
from projects.basis.following import Basis, links_in, path_in_member
from projects.editing.drafts import FROM_SIZES, JOINT, Draft
from projects.models import BasisEntry
from reports.standing.stacks import FOLLOWED, Inputs, Stack


def with_what_is_followed(inputs: Inputs, draft: Draft, basis: Basis) -> Inputs:
    """By each path in the member: the id and version of its entry."""
    followed: dict[str, dict[str, Any]] = {
        path_in_member(draft, holder): {"id": pk, "version": basis.entries[pk].version}
        for holder, pk in links_in(draft).items()
        if pk in basis.entries
    }
    if "masonry" in followed:
        followed["masonry"]["joint_from_sizes"] = draft.inputs.get(JOINT.path) == FROM_SIZES
    return inputs | {FOLLOWED: followed} if followed else inputs


def entries_behind(stack: Stack) -> dict[str, BasisEntry]:
    """As they are today. One that was deleted counts as it last stood."""
    pks = {link["id"] for inputs in stack.members.values() for link in inputs.get(FOLLOWED, {}).values()}
    return {str(entry.pk): entry for entry in BasisEntry.objects.filter(pk__in=pks)}


def have_changed(entries: Collection[BasisEntry]) -> bool:
    now = BasisEntry.objects.filter(pk__in=[entry.pk for entry in entries]).values_list("pk", "version")
    return set(now) != {(entry.pk, entry.version) for entry in entries}


def changed_since(stack: Stack, entries: dict[str, BasisEntry]) -> list[BasisEntry]:
    links = [link for inputs in stack.members.values() for link in inputs.get(FOLLOWED, {}).values()]
    return sorted({entries[link["id"]] for link in links if entries[link["id"]].version != link["version"]}, key=str)


def under_todays_basis(stack: Stack, entries: dict[str, BasisEntry], codes: Codes) -> Stack:
    """Raises InputError."""
    return Stack(stack.foot, {pk: _following(inputs, entries, codes) for pk, inputs in stack.members.items()})


def _following(frozen: Inputs, entries: dict[str, BasisEntry], codes: Codes) -> Inputs:
    inputs = deepcopy(frozen)
    followed = inputs.pop(FOLLOWED, {})
    for path, link in followed.items():
        part: Any = inputs
        for step in path.split("."):
            part = part[int(step) if step.isdecimal() else step]
        part.update(given_by(entries[link["id"]]))
    if followed.get("masonry", {}).get("joint_from_sizes"):
        inputs["masonry"].pop(JOINT.name, None)
        member = read_member(inputs, codes)
        inputs["masonry"][JOINT.name] = joint_from_sizes(member, codes[member.code])
    return inputs
