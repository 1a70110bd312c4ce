"""The load cases that one member hands to the member that it stands on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from calcs.engine.inputs import WALL_STRIP, Carried, Load, Member
from calcs.engine.numbers import exceeds, show
from calcs.engine.statics.patterns import line_of_action
from calcs.engine.statics.reactions import reaction, self_weight
from calcs.engine.statics.shape import height_above
from calcs.engine.statics.stretches import Extent, footing, spread_slope, whole_length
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


class Handover:
    """`tables` are those of the member above, through which its concentrated loads spread."""

    def __init__(self, above: Member, carried: Carried, below: Member, tables: Lookup, wind_psi0: float) -> None:
        self.above, self.carried, self.below, self.tables, self.wind_psi0 = above, carried, below, tables, wind_psi0

    def cases(self) -> list[Case]:
        """As few as will give the same answer: loads that always act alike are added together."""
        cases = [*self._gravity_cases(), *self._wind_cases()]
        if any(load.is_blank for load in self.above.loads):
            cases.append({"name": "Empty case", "kind": "permanent", "origin": self.above.mark, "from_above": {}})
        return cases

    def _arrival(self, load: Load) -> Arrival:
        above, below, share = self.above, self.below, 1.0 if self.carried.share is None else self.carried.share
        forces = {"N": load.N}
        for axis in below.axes:
            at_base = reaction(above, load, axis)
            # Between two held members, the restraint takes the shear.
            if above.has_free_top(axis) or below.has_free_top(axis):
                forces |= {f"V_{axis}": at_base.V, f"M_{axis}": at_base.M, f"M_w{axis}": at_base.M_w}
        stands = footing(above, load) or whole_length(above)
        is_whole = not above.is_per_metre(load)
        whole = Forces(**forces).times(share * (1.0 if is_whole else stands.length / WALL_STRIP))
        if not below.is_wall:
            # With a share, the engineer has said where this support takes it.
            offset = stands.centre if self.carried.share is None else 0.0
            whole = whole._replace(M_b=whole.M_b + whole.N * offset / 1000)
            return Arrival(Footing(self.carried.e_b, above.geometry.b), whole)
        if load.is_concentrated:
            stands = stands.widened(above.geometry.h * spread_slope(self.tables)).within(whole_length(above))
        lands = self._on_the_wall(Extent(*(edge + self.carried.e_b for edge in stands)))
        if is_whole:
            return Arrival(Footing(lands.centre, lands.length, concentrated=True), whole)
        from_end_to_end = not exceeds(below.geometry.b, lands.length)
        where = Footing(0.0, None) if from_end_to_end else Footing(lands.centre, lands.length)
        return Arrival(where, whole.times(WALL_STRIP / lands.length))

    def _on_the_wall(self, extent: Extent) -> Extent:
        """What stands past an end of the wall below comes down at that end."""
        wall = whole_length(self.below)
        lands, least = extent.within(wall), min(extent.length, self.below.geometry.t)
        if lands.length >= least:
            return lands
        return Extent(wall.end - least, wall.end) if extent.centre > 0 else Extent(wall.start, wall.start + least)

    def _gravity_cases(self) -> Iterator[Case]:
        """One for each kind, category and line of action. A permanent lateral load is a source of its own."""
        weight = Load(kind="permanent", N=self_weight(self.above))
        groups: dict[tuple[Any, ...], list[Forces]] = defaultdict(list)
        for index, load in enumerate([weight, *self.above.loads]):
            where, forces = self._arrival(load)
            action = (
                load.kind,
                load.category if load.kind == "imposed" else None,
                None if load.kind == "permanent" else load.psi0,
            )
            for part in (forces.vertical, forces.lateral) if load.kind == "permanent" else (forces,):
                if load.kind != "wind" and (any(part) or (not index and not groups)):
                    is_mixed = any(part.vertical) and any(part.lateral)
                    alike = index if is_mixed else line_of_action((part.N, part.M_b, part.M_t))
                    groups[*action, where, alike].append(part)
        for index, ((kind, category, psi0, where, _), parts) in enumerate(groups.items()):
            name = f"{kind.title()} {category or ''}".strip()
            if not index:
                unit = "kN" if where.concentrated else f"kN{self.below.per}"
                name += f", including {show(parts[0].N)} {unit} self weight"
            yield self._case(name, Arrival(where, total(parts)), {"kind": kind, "category": category, "psi0": psi0})

    def _wind_cases(self) -> Iterator[Case]:
        """Winds that are alternatives above stay so, in one set. Different sets may act together."""
        axial: dict[Footing, dict[bool, list[list[float]]]] = defaultdict(lambda: defaultdict(list))
        sets: dict[object, dict[tuple[object, Footing], list[Forces]]] = defaultdict(lambda: defaultdict(list))
        loads = self.above.loads
        names: dict[object, str] = {}
        for origin, winds in enumerate(winds_by_origin(loads)):
            arrivals = {case: self._arrival(loads[case]) for wind in winds for case in wind.cases}
            arrivals = {case: arrival for case, arrival in arrivals.items() if any(arrival.forces)}
            plain = [case for case, each in arrivals.items() if each.forces.is_axial and not loads[case].direction]
            for where, lifts in dict.fromkeys((arrivals[case].footing, loads[case].N < 0) for case in plain):
                alike = [case for case in plain if (arrivals[case].footing, loads[case].N < 0) == (where, lifts)]
                axial[where][lifts].append(self._greatest_and_together(alike, arrivals))
            rest = [case for case in arrivals if case not in plain]
            directions = frozenset(loads[case].direction.casefold() for case in rest)
            only_pushes = len(rest) == 1 and not any(arrivals[rest[0]].forces.vertical)
            for case in rest:
                direction, (where, forces) = loads[case].direction, arrivals[case]
                key = directions if "" not in directions else where if only_pushes else origin
                wind = direction.casefold() or (None if only_pushes else case)
                names[wind] = direction
                sets[key][wind, where].append(forces)
        fields = {"kind": "wind", "psi0": self._greatest_wind_psi0()}
        for number, (where, by_sense) in enumerate(axial.items()):
            for origins in by_sense.values():
                greatest, together = (round(sum(column), 6) for column in zip(*origins, strict=True))
                doubt = {"N_together": together} if together != greatest else {}
                yield self._case("Wind", Arrival(where, Forces(greatest)), fields, wind_set=number, **doubt)
        for number, members in enumerate(sets.values(), len(axial)):
            for (which, where), parts in members.items():
                named = fields | {"direction": names[which]}
                yield self._case("Wind", Arrival(where, total(parts)), named, wind_set=number)

    def _greatest_and_together(self, cases: list[int], arrivals: dict[int, Arrival]) -> list[float]:
        """Of alternatives in one sense: the greatest, and what they would be together."""
        together = 0.0
        for case in cases:
            load = self.above.loads[case]
            doubt = load.from_above.N_together if load.from_above else None
            together += arrivals[case].forces.N * (doubt / load.N if doubt else 1.0)
        return [max((arrivals[case].forces.N for case in cases), key=abs), together]

    def _greatest_wind_psi0(self) -> float | None:
        given = [load.psi0 for load in self.above.loads if load.kind == "wind" and any(self._arrival(load).forces)]
        return max(given, key=lambda psi0: self.wind_psi0 if psi0 is None else psi0, default=None)

    def _case(self, name: str, arrival: Arrival, fields: dict[str, Any], **about: float) -> Case:
        above, below, carried, (where, forces) = self.above, self.below, self.carried, arrival
        sizes = {field: round(size, 6 if field == "N" else 9) for field, size in forces._asdict().items()}
        from_above: dict[str, Any] = {field: sizes[field] for field in ("V_b", "V_t", "M_wb", "M_wt")}
        from_above |= {"footprint_b": where.length, "footprint_t": above.geometry.t, "concentrated": where.concentrated}
        for axis in below.axes:
            if above.has_free_top(axis) and below.has_free_top(axis):
                from_above[f"rise_{axis}"] = above.geometry.h + height_above(above, axis)
        from_above["shared"] = carried.share is not None
        if below.is_wall:
            from_above["overhang"] = max(0.0, round(abs(carried.e_b) + (above.geometry.b - below.geometry.b) / 2, 3))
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
