"""Putting together the stack of a revision from a release that froze only the loads which came down.

What carried what is read from the drafts and their earlier versions, and proved against the frozen hashes.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from calcs.engine import InputError, read_member
from calcs.engine.tables import Codes
from projects.editing.drafts import Draft
from projects.editing.hashes import hash_of_inputs
from projects.editing.marks import clean_mark
from projects.editing.versions import version_of
from projects.models import Column
from reports.models import Revision
from reports.standing.stacks import Inputs, Stack, inputs_of


def carries_others(revision: Revision) -> bool:
    return bool(revision.arriving_hash or revision.snapshot.get("above"))


def stack_of(revision: Revision, codes: Codes) -> Stack:
    """Where none can be put together, it is the member with the loads that were frozen, and is not exact."""
    if stack := Stack.stored(revision):
        return stack
    foot = str(revision.column_id)
    if not carries_others(revision):
        return Stack(foot, {foot: revision.result["member"]})
    try:
        stack = _recovered(revision, codes)
    except LookupError:
        return Stack(foot, {foot: revision.result["member"]}, is_exact=False)
    stack.store(revision)
    return stack


def _recovered(revision: Revision, codes: Codes) -> Stack:
    """Raises LookupError. The first release named none of the members above, so its stacks are never exact."""
    named = {each["id"]: each for each in revision.snapshot.get("above", [])}
    own, is_exact = _own_inputs(revision, codes)
    proved = set()

    def find(pk: str) -> Inputs:
        column = Column.objects.get(pk=pk)
        if pk in named and (inputs := _with_hash(column, named[pk]["hash"], revision.submitted_at, codes)):
            proved.add(pk)
            return inputs
        return _likeliest(column, revision.submitted_at, codes)

    stack = Stack.on(str(revision.column_id), own, find)
    return replace(stack, is_exact=is_exact and set(stack.above) == proved == set(named))


def _drafts(column: Column, at: datetime) -> list[Draft]:
    """The one that stood at that time comes first."""
    versions = [*column.versions.filter(name=""), version_of(column)]
    return [each.draft for each in sorted(versions, key=lambda each: (each.at > at, abs(each.at - at)))]


def _valid_drafts(column: Column, at: datetime, codes: Codes) -> Iterator[tuple[Draft, Inputs]]:
    for draft in _drafts(column, at):
        with suppress(InputError):
            yield draft, inputs_of(draft, clean_mark(draft.inputs.get("mark", "")) or column.mark, codes)


def _has_hash(inputs: Inputs, sketch_ids: list[str], wanted: str, codes: Codes) -> bool:
    """`wanted` may go on with the hash of the loads that arrive."""
    try:
        member = read_member(inputs, codes)
    except InputError:
        return False
    return any(wanted.startswith(hash_of_inputs(member, sketch_ids, stated_r_before=each)) for each in (False, True))


def _own_inputs(revision: Revision, codes: Codes) -> tuple[Inputs, bool]:
    """The frozen member with what it carries in place of the loads that came down, and whether its hash proves that."""
    member = revision.result["member"]
    if not carries_others(revision):
        return member, True
    loads, drafts = member.get("loads", []), _drafts(revision.column, revision.submitted_at)
    links = [draft.carries for draft in drafts if draft.carries and all("mark" in row for row in draft.carries)]
    own_count = sum("from_above" not in load for load in loads)
    # The first release did not mark the loads that came down. They follow the member's own.
    is_marked = own_count < len(loads)
    sketch_ids = list(revision.snapshot.get("sketches", {}))
    for place, carries in enumerate(links):
        if carries in links[:place]:
            continue
        for count in [own_count] if is_marked else range(len(loads) + 1):
            inputs = member | {"loads": loads[:count], "carries": carries}
            if _has_hash(inputs, sketch_ids, revision.inputs_hash, codes):
                return inputs, True
    if links and is_marked:
        return member | {"loads": loads[:own_count], "carries": links[0]}, False
    raise LookupError


def _with_hash(column: Column, wanted: str, at: datetime, codes: Codes) -> Inputs | None:
    for draft, inputs in _valid_drafts(column, at, codes):
        if _has_hash(inputs, draft.sketch_ids, wanted, codes):
            return inputs
    for revision in column.revisions.defer("frozen"):
        if revision.combined_hash == wanted:
            inputs, is_exact = _own_inputs(revision, codes)
            return inputs if is_exact else None
    return None


def _likeliest(column: Column, at: datetime, codes: Codes) -> Inputs:
    """Its issued revision, as an edit made since then is no part of anyone's standing; or else a draft."""
    if issued := column.revisions.issued().first():
        return _own_inputs(issued, codes)[0]
    for _, inputs in _valid_drafts(column, at, codes):
        return inputs
    raise LookupError
