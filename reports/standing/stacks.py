"""A revision's member with those above it, each as entered, so that its loads can be taken down again."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Self

from calcs.engine import Member, read_member
from calcs.engine.tables import Codes
from calcs.engine.takedown import Takedown, finder
from projects.editing.drafts import Draft
from projects.editing.marks import free_mark
from reports.models import Revision, StackMember

# As `StackMember.inputs`.
Inputs = dict[str, Any]
# In those of a member that follows the design basis. See `reports.standing.basis`.
FOLLOWED = "followed"


def inputs_of(draft: Draft, mark: str, codes: Codes) -> Inputs:
    """Raises InputError. A draft names what it carries by id already."""
    return draft.member(codes, mark, str).to_dict()


def carried_by(inputs: Inputs) -> list[str]:
    return [row["mark"] for row in inputs.get("carries", [])]


@dataclass(frozen=True)
class Stack:
    """`members` are by the ids of their columns. `foot` is the one that carries the rest."""

    foot: str
    members: dict[str, Inputs]
    is_exact: bool = True

    @classmethod
    def on(cls, foot: str, own: Inputs, find: Callable[[str], Inputs]) -> Self:
        """`find` is asked once for each member above."""
        members, waiting = {foot: own}, carried_by(own)
        while waiting:
            if (pk := waiting.pop()) not in members:
                members[pk] = find(pk)
                waiting += carried_by(members[pk])
        return cls(foot, members)

    @classmethod
    def stored(cls, revision: Revision) -> Self | None:
        rows = list(revision.stack.all())
        members = {str(row.column_id): row.inputs for row in rows}
        return cls(str(revision.column_id), members, all(row.is_exact for row in rows)) if rows else None

    def store(self, revision: Revision) -> None:
        """Of two that race to store the same stack, the first stands."""
        rows = (
            StackMember(revision=revision, column_id=pk, inputs=inputs, is_exact=self.is_exact)
            for pk, inputs in self.members.items()
        )
        StackMember.objects.bulk_create(rows, ignore_conflicts=True)

    @property
    def own(self) -> Inputs:
        return self.members[self.foot]

    @property
    def above(self) -> list[str]:
        return [pk for pk in self.members if pk != self.foot]

    def taken_down(self, codes: Codes) -> Member:
        """The member at the foot, with the loads from above. Raises InputError."""
        order = [self.foot, *sorted(self.above)]
        marks = self._marks(order)
        members = []
        for pk in order:
            inputs = self.members[pk] | {"mark": marks[pk]}
            inputs.pop(FOLLOWED, None)
            if "carries" in inputs:
                inputs["carries"] = [row | {"mark": marks[row["mark"]]} for row in inputs["carries"]]
            members.append(read_member(inputs, codes))
        return Takedown(finder(members), codes).resolve(members[0])

    def _marks(self, order: Iterable[str]) -> dict[str, str]:
        """Members that were frozen at different times may share a mark."""
        taken: set[str] = set()
        return {pk: free_mark(self.members[pk].get("mark", ""), taken) for pk in order}
