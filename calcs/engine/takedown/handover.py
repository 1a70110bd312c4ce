"""The load cases that one member hands to the member that it stands on: every reaction at its base, moved."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from calcs.engine.context import Context
from calcs.engine.inputs import Carried, Member
from calcs.engine.inputs.layout.placing import height_above, height_to_a_restraint, whole_length, with_openings
from calcs.engine.loads.earth import side_pushed_from, soil_at_the_base, weakest_coefficients
from calcs.engine.numbers import UNITS, show
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT, SELF_WEIGHT, Force, resultant
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.free_body import FreeBody, Reaction, spans_for_reactions
from calcs.engine.statics.reactions import lands_on
from calcs.engine.statics.strips import spread_slope
from calcs.engine.statics.uplift import is_in_the_foundation, length_lifted
from calcs.engine.statics.whole_wall import actions_on_the_whole
from calcs.engine.tables.lookup import Lookup
from calcs.engine.takedown.arrivals import NOTHING, Arrival, Forces, total
from calcs.engine.takedown.joint import Joint
from calcs.engine.takedown.placing import Footprint, Placed, Placer
from calcs.engine.takedown.winds import winds

Case = dict[str, Any]
KN, KNM = UNITS["kN"], UNITS["kNm"]
# A share that is typed to two decimals is taken to be the geometry's.
SHARE_TYPED_TO = 0.005


class Handover:
    """`tables` are those of the member above, through which its concentrated loads spread."""

    def __init__(self, above: Member, carried: Carried, below: Member, tables: Lookup, wind_psi0: float) -> None:
        self.above, self.carried, self.below = with_derived_loads(Pad(), above), carried, below
        self.tables, self.wind_psi0, self.placer = tables, wind_psi0, Placer(above, carried, below)
        joint = Joint(self.above, carried, below, tables)
        body = FreeBody(actions_on_the_whole(Context(self.above, Pad(), tables)), spans_for_reactions(above))
        self.outer_leaf = self.placer.share * sum(
            each.force.N for each in body.reactions if each.support == "outer leaf"
        )
        at_the_base = [each for each in body.reactions if each.support == "base" and any(each.force)]
        self.contact_area, self.not_carried = joint.contact_area, list(joint.not_carried(at_the_base))
        going_on_down = ("bonded walls", "piers") if joint.has_piers_under_piers else ("bonded walls",)
        beside = [each for each in at_the_base if each.action.source.kind in going_on_down]
        self.bonded_walls = resultant(each.force.about(each.action.e_b, each.action.e_t) for each in beside)
        placed = [(each.action, self._placed(each, at_the_base)) for each in at_the_base if each not in beside]
        weighed = [(abs(each.force.N), each) for _, each in placed]
        received, by_geometry = (
            _mean([(N, getattr(each, name)) for N, each in weighed]) for name in ("received", "by_geometry")
        )
        # The share is of the whole load above, so it already allows for the far end of a lintel.
        scale = self.placer.share / received
        is_short = any(N and scale * each.received < each.by_geometry - SHARE_TYPED_TO for N, each in weighed)
        is_over = carried.share is None and received < 1 - 2 * SHARE_TYPED_TO and not carried.over_openings
        self.geometric_share = round(by_geometry, 4) if is_short or is_over else None
        self.geometric_share = self.geometric_share or self.placer.share_at_the_heavier_end(
            resultant(each.force.about(each.action.e_b, 0.0) for each in at_the_base)
        )
        parts: dict[int, dict[Footprint, list[Forces]]] = defaultdict(lambda: defaultdict(list))
        for action, each in placed:
            footprint, per_length = self.placer.footprint(each)
            part = f"along_{action.pushes}" if action.pushes else "vertical"
            parts[action.case][footprint].append(Forces(**{part: _without_noise(each.force).times(scale * per_length)}))
        self.arrivals = {
            case: [Arrival(where, total(each)) for where, each in found.items()] for case, found in parts.items()
        }

    def _placed(self, reaction: Reaction, every: list[Reaction]) -> Placed:
        action, lands = reaction.action, lands_on(self.above, self.tables, reaction)
        if is_in_the_foundation(self.above) and action.is_concentrated and action.force.N < 0:
            # The pull comes down in its strap. Spread as a push is, it would be held down by twice its wedge.
            others, further = [each.action for each in every], self.below.tie.depth if self.below.tie else 0.0
            lands = length_lifted(self.above, action, others, spread_slope(self.tables), further)
        is_concentrated = action.is_concentrated or not self.above.is_wall
        return self.placer.place(
            lands, reaction.force.about(action.e_b - lands.centre, action.e_t), is_concentrated=is_concentrated
        )

    def cases(self) -> list[Case]:
        """As few as will give the same answer: loads that always act alike are added together."""
        cases = [*self._gravity_cases(), *self._wind_cases()]
        if any(load.is_blank for load in self.above.loads):
            cases.append({"name": "Empty case", "kind": "permanent", "origin": self.above.mark, "from_above": {}})
        return cases

    def _on_the_masonry(self, force: Force) -> tuple[float, ...]:
        """Its components, but for those that go straight to a support of the member below."""
        is_free_b, is_free_t = map(self.below.has_free_top, "bt")
        return force.N, force.M_b / 1000, force.M_t / 1000, force.V_b * is_free_b, force.V_t * is_free_t

    def _pushed_axes(self, forces: Forces) -> str:
        return "".join(axis for axis, force in zip("bt", forces[1:], strict=True) if any(self._on_the_masonry(force)))

    def _gravity_cases(self) -> Iterator[Case]:
        """One for each kind, category and line of action. A permanent lateral load is a source of its own."""
        weight = self.arrivals.get(SELF_WEIGHT) or [self._no_weight()]
        groups: dict[tuple[Any, ...], list[Forces]] = defaultdict(list)
        for footprint, forces in weight:
            groups["permanent", None, None, footprint, None, (1.0, 0.0, 0.0, 0.0, 0.0)].append(forces)
        for case, load in enumerate(self.above.loads):
            category = load.category if load.kind == "imposed" else None
            psi0 = None if load.kind == "permanent" else load.psi0
            for footprint, forces in self.arrivals.get(case, ()) if load.kind != "wind" else ():
                is_split = load.kind == "permanent" and self._pushed_axes(forces)
                for part in (Forces(forces.vertical), forces._replace(vertical=NOTHING)) if is_split else (forces,):
                    if any(map(any, part)):
                        side = side_pushed_from(self.above, load) if any(part.along_t) else None
                        groups[load.kind, category, psi0, footprint, side, self._likeness(case, part)].append(part)
        for index, ((kind, category, psi0, footprint, side, _), parts) in enumerate(groups.items()):
            name, outer_leaf = f"{kind.title()} {category or ''}".strip(), 0.0
            if not index:
                outer_leaf, unit = (
                    round(self.outer_leaf * self._with_its_run_over_openings(footprint) / KN, 6),
                    "kN" if footprint.concentrated else f"kN{self.below.per}",
                )
                name += f", including {show(parts[0].vertical.N / KN)} {unit} self weight"
            fields = {"kind": kind, "category": category, "psi0": psi0}
            beside = {"outer_leaf": outer_leaf} | ({} if index else self._beside_the_loads())
            if side:
                K, K_d = weakest_coefficients(self.above)
                beside |= {"pushed_from": side, "K": K, "K_d": K_d}
            yield self._case(name, Arrival(footprint, total(parts)), fields, **beside)

    def _with_its_run_over_openings(self, footprint: Footprint) -> float:
        """What a line load is multiplied by, where it is said to go on over the lintels."""
        if not (self.carried.over_openings and footprint.length):
            return 1.0
        widths = (opening.width for _, opening in self.below.jambs if opening.side in footprint.at_jambs)
        return 1 + sum(widths) / 2 / footprint.length

    def _beside_the_loads(self) -> dict[str, Any]:
        """What is said once, with the self weight."""
        return self._bonded_walls() | soil_at_the_base(self.above) | {"not_carried": self.not_carried}

    def _bonded_walls(self) -> dict[str, float]:
        """What is past the length that can count with the pier goes straight on down."""
        N, _, _, M_b, M_t, _ = self.bonded_walls
        if not N:
            return {}
        places = {"bonded_walls_e_b": M_b / N + self.carried.e_b, "bonded_walls_e_t": M_t / N + self.carried.e_t}
        return {name: round(size, 6) for name, size in (places | {"bonded_walls": self.placer.share * N / KN}).items()}

    def _no_weight(self) -> Arrival:
        """So that a weightless member still stands on its footprint."""
        placed = self.placer.place(whole_length(self.above), NOTHING, is_concentrated=not self.above.is_wall)
        return Arrival(self.placer.footprint(placed)[0], Forces())

    def _likeness(self, case: int, forces: Forces) -> object:
        """The same for loads that differ only in size."""
        vertical = self._on_the_masonry(forces.vertical)
        if axes := self._pushed_axes(forces):
            return case if any(vertical) else (axes, *(size > 0 for force in forces[1:] for size in force))
        size = abs(vertical[0]) or sum(map(abs, vertical))
        return tuple(round(part / size, 6) + 0.0 for part in vertical) if size else (1.0, 0.0, 0.0, 0.0, 0.0)

    def _wind_cases(self) -> Iterator[Case]:
        def does_more(forces: Forces) -> bool:
            return bool(self._pushed_axes(forces)) or any(self._on_the_masonry(forces.vertical)[1:])

        given = [
            load.psi0 for case, load in enumerate(self.above.loads) if load.kind == "wind" and case in self.arrivals
        ]
        psi0 = max(given, key=lambda psi0: self.wind_psi0 if psi0 is None else psi0, default=None)
        numbers: dict[object, int] = {}
        for wind in winds(self.above, self.arrivals, does_more):
            fields = {"kind": "wind", "psi0": psi0} | ({"direction": wind.direction} if wind.direction else {})
            number, together = numbers.setdefault(wind.wind_set, len(numbers)), round((wind.N_together or 0) / KN, 6)
            yield self._case("Wind", wind.arrival, fields, wind_set=number, N_together=together)

    def _case(self, name: str, arrival: Arrival, fields: dict[str, Any], **about: Any) -> Case:
        above, below, carried, (footprint, (vertical, along_b, along_t)) = self.above, self.below, self.carried, arrival
        from_above: dict[str, Any] = {}
        if below.is_wall and above.is_wall and vertical.N and not above.has_free_top("b"):
            # A restrained wall does not rock on its base, though the end of the wall has cut a spread short.
            from_above["offset_b"], vertical = round(vertical.M_b / vertical.N, 6), vertical._replace(M_b=0.0)
        forces = {"V_b": along_b.V_b, "V_t": along_t.V_t, "H_b": vertical.V_b, "H_t": vertical.V_t}
        moments = {"M_wb": along_b.M_b, "M_wt": along_t.M_t, "T_wb": along_b.T, "T_wt": along_t.T, "T": vertical.T}
        from_above |= {field: round(size / KN, 9) for field, size in forces.items()}
        from_above |= {field: round(size / KNM, 9) for field, size in moments.items()}
        from_above |= {
            "footprint_b": footprint.length,
            "footprint_t": above.geometry.t,
            "contact_area": self.contact_area,
            "concentrated": footprint.concentrated,
        }
        from_above |= {
            "at_jambs": list(footprint.at_jambs),
            "over_openings": bool(footprint.at_jambs and carried.over_openings),
        }
        from_above |= {"shared": carried.share is not None, "geometric_share": self.geometric_share}
        for axis in "bt" if below.is_loaded_in_plane or any(along_b) else below.axes:
            if above.has_free_top(axis):
                from_above[f"rise_{axis}"] = above.geometry.h + height_above(above, axis)
            further = height_to_a_restraint(above, axis)
            if below.has_free_top(axis) and (further or not above.has_free_top(axis)):
                from_above[f"to_restraint_{axis}"] = above.geometry.h + further
        if below.is_wall:
            stands, reach = whole_length(above).shifted(carried.e_b), with_openings(below)
            from_above["overhang"] = round(max(0.0, reach.start - stands.start, stands.end - reach.end), 3)
        only_pushes = not any(self._on_the_masonry(vertical)) and (any(along_b) or any(along_t))
        name += ", uplift" if vertical.N < 0 else ", lateral" if only_pushes else ""
        couples = {"M_b": round(vertical.M_b / KNM, 9), "M_t": round(vertical.M_t / KNM, 9)}
        return {
            "name": name,
            "origin": above.mark,
            "N": round(vertical.N / KN, 6),
            "e_b": footprint.e_b,
            "e_t": carried.e_t,
            **{field: size for field, size in couples.items() if size},
            **fields,
            "from_above": {field: value for field, value in (from_above | about).items() if value},
        }


def _mean(weighed: list[tuple[float, float]]) -> float:
    whole = sum(weight for weight, _ in weighed)
    return sum(weight * value for weight, value in weighed) / whole if whole else 1.0


def _without_noise(force: Force) -> Force:
    limits = [NO_FORCE] * 3 + [NO_MOMENT] * 3
    return Force(*(size if abs(size) > least else 0.0 for size, least in zip(force, limits, strict=True)))
