"""A member with what it carries turned into load cases of its own, from the top of the stack down."""

from collections.abc import Callable

from calcs.engine.errors import InputError, Problem
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.placing import height_above, whole_length, with_openings
from calcs.engine.inputs.validation import read_member
from calcs.engine.loads.wind import whole_height
from calcs.engine.loads.working_out import with_figures
from calcs.engine.numbers import exceeds
from calcs.engine.tables import Codes
from calcs.engine.tables.lookup import Lookup
from calcs.engine.takedown.handover import Handover


class Takedown:
    """Resolves members by mark, each once. `find` gives a mark's member, or raises LookupError saying why it cannot."""

    def __init__(self, find: Callable[[str], Member], codes: Codes) -> None:
        self.find, self.codes = find, codes
        self._resolved: dict[str, Member | str] = {}

    def resolve(self, member: Member) -> Member:
        """The member with what it carries turned into load cases of its own."""
        if not member.carries:
            return member
        # A stack in place of recursion: a file may hold a chain of thousands.
        trail = [member]
        on_trail = {member.mark.casefold()}
        while True:
            waiting = next((c.mark for c in trail[-1].carries if c.mark.casefold() not in self._resolved), None)
            if waiting is None and len(trail) == 1:
                return self._with_loads(member)
            if waiting is None:
                self._settle(above := trail.pop())
                on_trail.discard(above.mark.casefold())
            elif waiting.casefold() in on_trail:
                loop = " carries ".join([*(step.mark for step in trail[-8:]), waiting])
                raise InputError.on("carries", f"The loads would go round in a loop: {loop}. Remove one of these.")
            else:
                try:
                    trail.append(self.find(waiting))
                    on_trail.add(waiting.casefold())
                except LookupError as error:
                    self._resolved[waiting.casefold()] = str(error)

    def _settle(self, member: Member) -> None:
        try:
            self._resolved[member.mark.casefold()] = self._with_loads(member)
        except InputError:
            self._resolved[member.mark.casefold()] = (
                f"The loads on “{member.mark}” cannot be found. Mend that member first."
            )

    def _with_loads(self, member: Member) -> Member:
        if not member.carries:
            return member
        data, seen = member.to_dict(), set()
        loads = data.setdefault("loads", [])
        del data["carries"]
        for index, carried in enumerate(member.carries):
            above, field = self._resolved[carried.mark.casefold()], f"carries.{index}.mark"
            if isinstance(above, str):
                raise InputError.on(field, above)
            if above.mark in seen:
                raise InputError.on(field, f"“{above.mark}” is carried twice. Remove one.")
            if any(load.kind == "design" for load in above.loads):
                raise InputError.on(
                    field, f"“{above.mark}” has design loads, which cannot come down by kind. Enter them unfactored."
                )
            if member.is_wall and not with_openings(member).lap(whole_length(above).shifted(carried.e_b)):
                message = f"“{above.mark}” would stand off the end of this wall. Measure from the middle of the wall."
                raise InputError.on(f"carries.{index}.e_b", message)
            _require_the_whole_height(above, member, field)
            seen.add(above.mark)
            above = self._with_figures(above, field)
            loads += Handover(above, carried, member, Lookup(self.codes[above.code]), self._wind_psi0(member)).cases()
        try:
            return read_member(data, self.codes)
        except InputError as error:
            raise InputError(_laid_on_carries(problem) for problem in error.problems) from None

    def _with_figures(self, above: Member, field: str) -> Member:
        try:
            return with_figures(above, self.codes[above.code]).member
        except InputError:
            raise InputError.on(
                field, f"The loads on “{above.mark}” cannot be found. Mend that member first."
            ) from None

    def _wind_psi0(self, member: Member) -> float:
        tables = Lookup(self.codes[member.code])
        return tables.value("psi0", "wind") if tables.has("psi0") else 0.0


def _require_the_whole_height(above: Member, below: Member, field: str) -> None:
    """Away from the end of a free-standing wall, the wind on a lift depends on the height of those below it."""
    if not any(load.is_free_standing for load in below.loads):
        return
    least = below.geometry.h + above.geometry.h + height_above(above, "t")
    if any(load.from_wall_end and exceeds(least, whole_height(above, load)) for load in above.loads):
        raise InputError.on(
            field,
            f"“{above.mark}” is a lift of this wall, and its wind is for its own height. "
            f"Give its wind load the whole wall's height, at least {least:g} mm.",
        )


def _laid_on_carries(problem: Problem) -> Problem:
    """The member was valid by itself, and the cases that came down are not fields that anyone can mend."""
    if not problem.field.startswith("loads"):
        return problem
    what = "a load is too great" if problem.field != "loads" else "there are too many load cases"
    return Problem("carries", f"With the loads from above, {what}. {problem.message}")


def finder(members: list[Member]) -> Callable[[str], Member]:
    """Finds marks among the members of one file."""
    by_mark: dict[str, list[Member]] = {}
    for member in members:
        by_mark.setdefault(member.mark.casefold(), []).append(member)

    def find(mark: str) -> Member:
        found = by_mark.get(mark.casefold(), [])
        if len(found) != 1:
            count = "More than one" if found else "No valid"
            raise LookupError(f"{count} member is marked “{mark}”. The member above must be given with this one.")
        return found[0]

    return find
