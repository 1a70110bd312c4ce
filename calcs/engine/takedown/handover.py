"""The load cases that one member hands to the member that it stands on."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from calcs.engine.errors import InputError
from calcs.engine.inputs import WALL_STRIP, Carried, Member
from calcs.engine.inputs.placing import Extent, whole_length
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import Pad
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.patterns import line_of_action
from calcs.engine.statics.reactions import Base, Share, outer_leaf_weight
from calcs.engine.statics.shape import height_above
from calcs.engine.statics.winds import winds_by_origin
from calcs.engine.tables.lookup import Lookup

Case = dict[str, Any]


class Forces(NamedTuple):
    """At the base of the member above, in kN and kNm."""

    N: float = 0.0
    M_b: float = 0.0
    M_t: float = 0.0
    V_b: float = 0.0
    V_t: float = 0.0
    M_wb: float = 0.0
    M_wt: float = 0.0

    @property
    def vertical(self) -> "Forces":
        return Forces(self.N, self.M_b, self.M_t)

    @property
    def lateral(self) -> "Forces":
        return self._replace(N=0.0, M_b=0.0, M_t=0.0)

    @property
    def is_axial(self) -> bool:
        return not any(self[1:])

    @property
    def pushed_axes(self) -> str:
        return "b" * bool(self.V_b or self.M_wb) + "t" * bool(self.V_t or self.M_wt)

    def times(self, factor: float) -> "Forces":
        return Forces(*(force * factor for force in self))


def total(forces: Iterable[Forces]) -> Forces:
    return Forces(*map(sum, zip(*forces, strict=True)))


class Footing(NamedTuple):
    """Where along b a load lands. With no length, it runs from end to end of a wall."""

    e_b: float
    length: float | None
    concentrated: bool = False


class Arrival(NamedTuple):
    footing: Footing
    forces: Forces


def _stands_free(member: Member, axis: str) -> bool:
    """A wall that nothing holds across its top is not held along it either."""
    return member.has_free_top("t" if member.is_wall else axis)


class Handover:
    """`tables` are those of the member above, through which its concentrated loads spread."""

    def __init__(self, above: Member, carried: Carried, below: Member, tables: Lookup, wind_psi0: float) -> None:
        self.above, self.carried, self.below = with_derived_loads(Pad(), above), carried, below
        self.base, self.wind_psi0 = Base(self.above, tables), wind_psi0
        self._share = 1.0 if carried.share is None else carried.share

    def cases(self) -> list[Case]:
        """As few as will give the same answer: loads that always act alike are added together."""
        cases = [*self._gravity_cases(), *self._wind_cases()]
        if any(load.is_blank for load in self.above.loads):
            cases.append({"name": "Empty case", "kind": "permanent", "origin": self.above.mark, "from_above": {}})
        return cases

    def _arrivals(self, case: int) -> list[Arrival]:
        """More than one for a line load that also comes through lintels."""
        return [arrival for arrival in map(self._arrival, self.base.shares(case)) if any(arrival.forces)]

    def _arrival(self, share: Share) -> Arrival:
        above, below, carried = self.above, self.below, self.carried
        forces = {"N": share.N}
        for axis in below.axes:
            at_base = share.along[axis]
            # Between two held members, the restraint takes the shear.
            if _stands_free(above, axis) or below.has_free_top(axis):
                forces |= {
                    f"V_{axis}": at_base.V + abs(at_base.couple),
                    f"M_{axis}": at_base.M,
                    f"M_w{axis}": at_base.M_w,
                }
        in_plane = share.along["b"]
        if below.is_wall and _stands_free(above, "b"):
            # No floor can balance a spread that the end of a free wall has cut short.
            forces |= {"M_b": share.M_in_plane if above.is_wall else in_plane.M, "M_wb": in_plane.M_w}
        if below.is_wall and _stands_free(below, "b"):
            forces["V_b"] = in_plane.V + abs(in_plane.couple)
        whole = Forces(**forces).times(self._share)
        if not below.is_wall:
            offset = self._unbalanced(share.lands.centre + (1000 * share.M_in_plane / share.N if share.N else 0.0))
            return Arrival(
                Footing(carried.e_b, above.geometry.b), whole._replace(M_b=whole.M_b + whole.N * offset / 1000)
            )
        stands = share.lands.shifted(carried.e_b)
        if above.is_wall and not share.is_concentrated:
            stands = self._centred_on_its_load(stands)
        lands = self._on_the_wall(stands)
        if share.is_concentrated or not above.is_wall:
            return Arrival(Footing(lands.centre, lands.length, concentrated=True), whole)
        covers_it = not exceeds(below.geometry.b, lands.length)
        if covers_it and (exceeds(stands.length, lands.length) or not below.openings):
            return Arrival(Footing(0.0, None), whole.times(WALL_STRIP / self._with_openings().length))
        return Arrival(Footing(lands.centre, lands.length), whole.times(WALL_STRIP / lands.length))

    def _unbalanced(self, offset: float) -> float:
        """As much of a load's offset as the other supports, which take the rest of its share, cannot balance."""
        left = max(0.0, abs(offset) - (1 - self._share) * self.above.geometry.b)
        return math.copysign(left / self._share, offset) if left else 0.0

    def _centred_on_its_load(self, stands: Extent) -> Extent:
        """A wall that overhangs more at one end than the other presses hardest at that end."""
        reach = self._with_openings()
        offset = self._unbalanced(stands.centre - reach.centre)
        if not exceeds(stands.length, stands.lap(reach)) or abs(offset) < 1e-6:
            return stands
        if 2 * abs(offset) >= reach.length:
            message = f"The middle of “{self.above.mark}” is past the end of this wall, so it would tip."
            raise InputError.on("carries", f"{message} Give the share that bears here.")
        return Extent.about(reach.centre + offset, reach.length - 2 * abs(offset))

    def _with_openings(self) -> Extent:
        """The wall below, with half of each opening beside it."""
        halves = {opening.side: opening.width / 2 for opening in self.below.openings}
        wall = whole_length(self.below)
        return Extent(wall.start - halves.get("left", 0.0), wall.end + halves.get("right", 0.0))

    def _on_the_wall(self, extent: Extent) -> Extent:
        """What stands past an end of the wall below comes down at that end."""
        wall = whole_length(self.below)
        lands, least = extent.within(wall), min(extent.length, self.below.geometry.t)
        if lands.length >= least:
            return lands
        return Extent(wall.end - least, wall.end) if extent.centre > 0 else Extent(wall.start, wall.start + least)

    def _gravity_cases(self) -> Iterator[Case]:
        """One for each kind, category and line of action. A permanent lateral load is a source of its own."""
        weight = self._arrival(self.base.own_weight())
        groups: dict[tuple[Any, ...], list[Forces]] = defaultdict(list)
        groups["permanent", None, None, weight.footing, line_of_action((1.0, 0.0, 0.0))].append(weight.forces)
        for case, load in enumerate(self.above.loads):
            category = load.category if load.kind == "imposed" else None
            psi0 = None if load.kind == "permanent" else load.psi0
            for where, forces in self._arrivals(case) if load.kind != "wind" else ():
                for part in filter(any, (forces.vertical, forces.lateral) if load.kind == "permanent" else (forces,)):
                    alike: object = line_of_action((part.N, part.M_b, part.M_t))
                    if any(part.lateral):
                        alike = case if any(part.vertical) else part.pushed_axes
                    groups[load.kind, category, psi0, where, alike].append(part)
        for index, ((kind, category, psi0, where, _), parts) in enumerate(groups.items()):
            name = f"{kind.title()} {category or ''}".strip()
            outer_leaf = 0.0
            if not index:
                outer_leaf = round(outer_leaf_weight(self.above) * self._share, 6)
                unit = "kN" if where.concentrated else f"kN{self.below.per}"
                name += f", including {show(parts[0].N)} {unit} self weight"
            fields = {"kind": kind, "category": category, "psi0": psi0}
            yield self._case(name, Arrival(where, total(parts)), fields, outer_leaf=outer_leaf)

    def _wind_cases(self) -> Iterator[Case]:
        """Winds that are alternatives above stay so, in one set. Different sets may act together."""
        axial: dict[Footing, dict[bool, list[list[float]]]] = defaultdict(lambda: defaultdict(list))
        sets: dict[object, dict[tuple[object, Footing, str], list[Forces]]] = defaultdict(lambda: defaultdict(list))
        loads = self.above.loads
        names: dict[object, str] = {}
        for origin, winds in enumerate(winds_by_origin(loads)):
            arrivals = [(case, arrival) for wind in winds for case in wind.cases for arrival in self._arrivals(case)]
            pushing = {case for case, arrival in arrivals if not arrival.forces.is_axial}
            alternatives: dict[tuple[Footing, bool], dict[int, float]] = defaultdict(lambda: defaultdict(float))
            rest = []
            for case, arrival in arrivals:
                if loads[case].direction or case in pushing:
                    rest.append((case, arrival))
                else:
                    alternatives[arrival.footing, loads[case].N < 0][case] += arrival.forces.N
            for (where, lifts), forces_by_case in alternatives.items():
                axial[where][lifts].append(self._greatest_and_together(forces_by_case))
            directions = frozenset(loads[case].direction.casefold() for case, _ in rest)
            only_pushes = len(rest) == 1 and not any(rest[0][1].forces.vertical)
            key: object
            for case, (where, forces) in rest:
                direction = loads[case].direction
                if "" not in directions:
                    key, wind = directions, direction.casefold()
                elif only_pushes:
                    key, wind = (where, forces.pushed_axes), ""
                else:
                    key, wind = origin, direction.casefold() or str(case)
                    # Parts of one case that land apart must still act together, and only a direction says so.
                    if not direction and len({each.footing for other, each in rest if other == case}) > 1:
                        direction = f"{self.above.mark[:40]}, load {case + 1}"
                names[key, wind] = direction
                sets[key][wind, where, forces.pushed_axes].append(forces)
        fields = {"kind": "wind", "psi0": self._greatest_wind_psi0()}
        for number, (where, by_sense) in enumerate(axial.items()):
            for origins in by_sense.values():
                greatest, together = (round(sum(column), 6) for column in zip(*origins, strict=True))
                doubt = {"N_together": together} if together != greatest else {}
                yield self._case("Wind", Arrival(where, Forces(greatest)), fields, wind_set=number, **doubt)
        for number, (key, members) in enumerate(sets.items(), len(axial)):
            for (which, where, _), parts in members.items():
                named = fields | {"direction": names[key, which]}
                yield self._case("Wind", Arrival(where, total(parts)), named, wind_set=number)

    def _greatest_and_together(self, forces_by_case: dict[int, float]) -> list[float]:
        """Of alternatives in one sense: the greatest, and what they would be together."""
        together = 0.0
        for case, N in forces_by_case.items():
            load = self.above.loads[case]
            doubt = load.from_above.N_together if load.from_above else None
            together += N * (doubt / load.N if doubt else 1.0)
        return [max(forces_by_case.values(), key=abs), together]

    def _greatest_wind_psi0(self) -> float | None:
        given = [
            load.psi0 for case, load in enumerate(self.above.loads) if load.kind == "wind" and self._arrivals(case)
        ]
        return max(given, key=lambda psi0: self.wind_psi0 if psi0 is None else psi0, default=None)

    def _case(self, name: str, arrival: Arrival, fields: dict[str, Any], **about: float) -> Case:
        above, below, carried, (where, forces) = self.above, self.below, self.carried, arrival
        sizes = {field: round(size, 6 if field == "N" else 9) for field, size in forces._asdict().items()}
        from_above: dict[str, Any] = {field: sizes[field] for field in ("V_b", "V_t", "M_wb", "M_wt")}
        from_above |= {"footprint_b": where.length, "footprint_t": above.geometry.t, "concentrated": where.concentrated}
        for axis in below.axes:
            if above.has_free_top(axis):
                from_above[f"rise_{axis}"] = above.geometry.h + height_above(above, axis)
        from_above["shared"] = carried.share is not None
        if below.is_wall:
            stands, reach = whole_length(above).shifted(carried.e_b), self._with_openings()
            from_above["overhang"] = round(max(0.0, reach.start - stands.start, stands.end - reach.end), 3)
        name += ", uplift" if forces.N < 0 else ", lateral" if any(forces.lateral) and not any(forces.vertical) else ""
        return {
            "name": name,
            "origin": above.mark,
            "N": sizes["N"],
            "e_b": where.e_b,
            "e_t": carried.e_t,
            **{field: sizes[field] for field in ("M_b", "M_t") if sizes[field]},
            **fields,
            "from_above": {field: value for field, value in (from_above | about).items() if value},
        }
