"""Load takedown: the characteristic loads and self weight of the members above, as load cases on the one below."""

from collections.abc import Callable
from typing import Any

from calcs.engine.errors import InputError, Problem
from calcs.engine.inputs import Carried, Member
from calcs.engine.numbers import show
from calcs.engine.shape import WALL_STRIP
from calcs.engine.tables import Codes
from calcs.engine.tables.lookup import Lookup
from calcs.engine.validation import read_member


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
            if above.member != member.member:
                raise InputError.on(
                    field, f"A {member.member} cannot carry a {above.member} here. Enter its load by hand."
                )
            if any(load.kind == "design" for load in above.loads):
                raise InputError.on(
                    field, f"“{above.mark}” has design loads, which cannot come down by kind. Enter them unfactored."
                )
            if member.is_wall and carried.e_b:
                raise InputError.on(f"carries.{index}.e_b", "A wall is checked about t only. Leave this out.")
            seen.add(above.mark)
            loads += _arriving(above, carried, self._wind_psi0(member))
        try:
            return read_member(data, self.codes)
        except InputError as error:
            raise InputError(_laid_on_carries(problem) for problem in error.problems) from None

    def _wind_psi0(self, member: Member) -> float:
        tables = Lookup(self.codes[member.code])
        return tables.value("psi0", "wind") if tables.has("psi0") else 0.0


def _laid_on_carries(problem: Problem) -> Problem:
    """The member was valid by itself, and the cases that came down are not fields that anyone can mend."""
    if not problem.field.startswith("loads"):
        return problem
    what = "an axial load is too great" if problem.field.endswith(".N") else "there are too many load cases"
    return Problem("carries", f"With the loads from above, {what}. {problem.message}")


def _arriving(above: Member, carried: Carried, wind_psi0: float) -> list[dict[str, Any]]:
    """One case for each kind, category and sense. Wind cases are alternatives, so the greatest of each sense comes down."""
    g = above.geometry
    self_weight = (above.masonry.density or 0.0) * (WALL_STRIP if above.is_wall else g.b) * g.t * g.h / 1e9
    parts: dict[tuple[str, str, float | None, bool], dict[object, float]] = {
        ("permanent", "A", None, False): {"": self_weight}
    }
    # Winds that act together above must stay one case, or they would become alternatives. The greatest ψ_0 serves.
    winds = {load.psi0 for load in above.loads if load.kind == "wind" and load.N}
    psi0_of = {"permanent": None, "wind": max(winds, key=lambda p: wind_psi0 if p is None else p, default=None)}
    for i, load in enumerate(above.loads):
        if load.N:
            category: str = load.category if load.kind == "imposed" else "A"
            sums = parts.setdefault((load.kind, category, psi0_of.get(load.kind, load.psi0), load.N < 0), {})
            source = load.origin if load.kind == "wind" else i
            sums[source] = max(sums.get(source, 0.0), abs(load.N))
    cases, unit = [], "kN/m" if above.is_wall else "kN"
    for (kind, category, psi0, uplift), sums in parts.items():
        name = {
            "permanent": "Permanent" if uplift else f"Permanent, including {show(self_weight)} {unit} self weight",
            "imposed": f"Imposed {category}",
        }.get(kind, kind.title())
        case = {"name": name + (", uplift" if uplift else ""), "kind": kind, "origin": above.mark}
        numbers = {"N": round(sum(sums.values()), 6) * (-1 if uplift else 1), "e_b": carried.e_b, "e_t": carried.e_t}
        cases.append({**case, **numbers, **({"category": category} if kind == "imposed" else {}), "psi0": psi0})
    return cases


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
