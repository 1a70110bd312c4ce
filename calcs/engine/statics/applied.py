"""Every load on a member becomes an action here, once. Past this, only the sheet asks where a load came from."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Load, Opening
from calcs.engine.inputs.layout.flanges import flange_area, projected
from calcs.engine.inputs.layout.placing import (
    SIGNS,
    Area,
    Extent,
    beam_on_masonry,
    floor_contact,
    lintel_contact,
    over_opening,
    section,
    whole_length,
    with_openings,
)
from calcs.engine.inputs.parts.loads import EarthPressure, OnALintel
from calcs.engine.numbers import UNITS
from calcs.engine.pad.arrays import plus
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import PERMANENT_LATERAL, Action, Force, Source
from calcs.engine.statics.lintels import landings
from calcs.engine.statics.profiles import Hung, Pressure, RoundAHole, Uniform, Weight
from calcs.engine.statics.shape import OTHER_AXIS
from calcs.engine.statics.stiffening import length_of
from calcs.engine.statics.weights import weights, weights_from_above

KN, KNM = UNITS["kN"], UNITS["kNm"]


def actions_on(ctx: Context) -> list[Action]:
    """Of a member with its derived load cases, or of one pier of it. Their figures go on the context's pad."""
    applied = _Applied(ctx)
    actions = [action for case, load in enumerate(ctx.member.loads) for action in applied.of_case(case, load)]
    # What stands over an opening matters there only beside a beam's bearing.
    is_a_beam_over = any(action.is_over_an_opening and action.source.kind == "beams" for action in actions)
    actions = [action for action in actions if is_a_beam_over or not action.is_over_an_opening]
    return [action for action in (*actions, *weights(ctx)) if any(action.force)]


class _Applied:
    def __init__(self, ctx: Context) -> None:
        self.pad, self.member, self.g = ctx.pad, ctx.member, ctx.member.geometry
        self.h, self.whole = self.pad.given("h", self.g.h, "mm"), whole_length(self.member)
        self.b, self.t = length_of(self.pad, self.member), self.pad.given("t", self.g.t, "mm")
        self.checked_length = self.pad.given("b_1", WALL_STRIP, "mm") if self.member.is_wall else self.b

    def of_case(self, case: int, load: Load) -> Iterator[Action]:
        """Each action is first made as the case gives it, per metre for a line load, and then put in its place."""
        member, place = self.member, self._place(case, load)
        if not place:
            return
        for action in (self._vertical(case, load, place), *self._lateral(case, load, place)):
            if action.pushes == "b" and member.is_pushed_in_plane_by(load):
                yield replace(action, stands=self.whole, bearing=None)
            elif not member.is_wall or (load.thing and action.is_concentrated and self._is_on_the_wall(action)):
                yield action
            else:
                yield from self._along_the_wall(action, load)
        yield from weights_from_above(member, case, load)

    def _is_on_the_wall(self, action: Action) -> bool:
        """A point at a jamb is on the pier."""
        return all(map(self.whole.widened(1e-6).holds, action.stands))

    def _place(self, case: int, load: Load) -> dict[str, Any]:
        """Empty for the masonry over an opening that is beyond the far end of the wall from this pier."""
        member, source, level = self.member, Source("loads", case, f"load {case + 1}"), self.h
        stands, bearing, spreads_from = with_openings(member), None, None
        if above := load.from_above:
            first = next(i for i, each in enumerate(member.loads) if each.from_above and each.origin == load.origin)
            source, spreads_from = Source("above", first, f"{load.origin or 'the member'} above"), self.g.h
            stands = Extent.about(load.e_b, above.footprint_b) if above.footprint_b else stands
            bearing = Area(stands, Extent.about(load.e_t, above.footprint_t)) if above.footprint_t else None
        elif load.thing is None:
            along_b = Extent.about(load.e_b, load.bearing_b) if load.bearing_b and not member.is_wall else stands
            bearing = Area(along_b, Extent.about(load.e_t, load.bearing_t)) if load.bearing_t else None
        elif load.thing[0] == "floors":
            index = load.thing[1]
            source, bearing = Source("floors", index, f"floor {index + 1}"), floor_contact(member, member.floors[index])
        elif load.thing[0] == "beams":
            index, beam = load.thing[1], member.beams[load.thing[1]]
            source, bearing = Source("beams", index, f"beam {index + 1}"), beam_on_masonry(member, beam)
            stands, spreads_from = bearing.along_b, beam.height or self.g.h
            level = self.pad.given(f"h_c,B{index + 1}", spreads_from, "mm") if spreads_from < self.g.h else level
        elif (opening := member.openings[load.thing[1]]).is_inside:
            source, stands, spreads_from = Source("masonry"), over_opening(member, opening), self.g.h
        else:
            on_the_lintel = opening.side and self._on_the_lintel(load.thing[1])
            return {"case": case, "e_t": load.e_t, "level": level, **on_the_lintel} if on_the_lintel else {}
        return {
            "case": case,
            "source": source,
            "e_b": load.e_b + (above.offset_b if above else 0.0),
            "e_t": load.e_t,
            "level": level,
            "stands": stands if member.is_wall else self.whole,
            "spreads_from": spreads_from if member.is_wall and load.is_concentrated else None,
            "bearing": bearing and self._on_the_masonry(bearing),
        }

    def _on_the_masonry(self, bearing: Area) -> Area:
        """Of a pier with flanges, on the part that has most of it."""
        member = self.member
        flanges = (flange_area(member, flange, 0.0, flange.length) for flange in member.flanges)
        parts = [bearing.within(part) for part in (section(member.whole_wall).shifted(-member.offset), *flanges)]
        return max(parts, key=lambda part: max(0.0, part.along_b.length) * max(0.0, part.along_t.length))

    def _on_the_lintel(self, index: int) -> dict[str, Any]:
        opening = self.member.openings[index]
        bearing = lintel_contact(self.member, opening)
        name = f"the lintel of opening {index + 1}" if opening.is_inside else f"the {opening.side} lintel"
        return {
            "source": Source("openings", index, name),
            "e_b": bearing.along_b.centre,
            "stands": bearing.along_b,
            "spreads_from": opening.height or self.g.h,
            "bearing": bearing,
        }

    def _along_the_wall(self, action: Action, load: Load) -> Iterator[Action]:
        extent = action.stands if action.stands.length else action.stands.widened(1e-5)
        per_mm = action.force.times(1 / (extent.length if action.is_concentrated else WALL_STRIP))
        offset = action.e_b - extent.centre if load.from_above and load.from_above.footprint_b else 0.0
        if load.from_above and load.from_above.over_openings:
            extent = self._over_the_openings(extent, load.from_above.at_jambs)

        def part_on(length: Extent) -> Action:
            bearing = action.bearing and action.bearing._replace(along_b=length) if action.stands.length else None
            force, e_b = per_mm.times(length.length), length.centre + offset
            return replace(action, force=force, stands=length, e_b=e_b, bearing=bearing)

        for lands, received, e_b, index in landings(self.member, extent, offset):
            if index is None:
                yield part_on(lands)
                continue
            on_the_lintel = replace(action, force=per_mm.times(received * lands.length), **self._on_the_lintel(index))
            on_the_lintel.e_b, opening = e_b, self.member.openings[index]
            if isinstance(action.over_the_height, Pressure):
                on_the_lintel = self._on_an_opening(on_the_lintel, action.over_the_height, opening)
            yield on_the_lintel
            if action.force.N and opening.is_inside and action.source.kind != "masonry":
                # A padstone is checked whole, however far it reaches.
                beyond = Extent(extent.start, lands.end) if opening.side == "left" else Extent(lands.start, extent.end)
                yield replace(part_on(beyond if action.source.kind == "beams" else lands), is_over_an_opening=True)

    def _on_an_opening(self, action: Action, pressure: Pressure, opening: Opening) -> Action:
        if not opening.is_inside:
            # It takes the pressure on its own width, whatever width the wall is given.
            action = replace(action, force=action.force.times(WALL_STRIP / float(pressure.width)))
        if opening.infill != "none":
            return action
        about = {name: value for name, value in vars(pressure).items() if name != "is_own_face"}
        rest = RoundAHole(**about, sill=opening.sill, head=self.member.head_of(opening))
        left, whole = float(rest.force_above(0.0)), float(pressure.force_above(0.0))
        if left < 1e-9 * whole:
            return replace(action, force=Force())
        level = float(rest.moment_above(0.0)) / left
        return replace(action, force=action.force.times(left / whole), level=level, over_the_height=rest)

    def _over_the_openings(self, extent: Extent, sides: list[Any]) -> Extent:
        reach = with_openings(self.member)
        return Extent(*(reach[k] if side in sides else extent[k] for k, side in enumerate(list(SIGNS)[:2])))

    def _vertical(self, case: int, load: Load, place: dict[str, Any]) -> Action:
        pad, number, above = self.pad, case + 1, load.from_above
        printed = {
            "N": _as_listed(pad, f"N_{number}", load.N, "kN") if above else pad.given(f"N_{number}", load.N, "kN")
        }
        for axis in self.member.axes:
            e, M = getattr(load, f"e_{axis}"), getattr(load, f"M_{axis}")
            moment = pad.given(f"M_{axis},{number}", M, "kNm") if M else 0.0
            if e and load.N:
                arm = pad.rounded(pad.given(f"e_{axis},{number}", round(e, 2) if load.thing else e, "mm"), e)
                text = f"{'Top moment' if place['level'] == self.h and not load.hinge_top else 'Moment'} along {axis}"
                moment = pad.let(
                    f"M_0{axis},{number}", plus(printed["N"] * arm, moment), "kNm", f"{text} from load {number}"
                )
            printed[f"M_{axis}"] = moment
        force = Force(load.N * KN, M_b=load.M_b * KNM, M_t=load.M_t * KNM)
        if above:
            force = force._replace(V_b=above.H_b * KN, V_t=above.H_t * KN, T=above.T * KNM)
            printed |= {
                f"V_{axis}": pad.given(f"H_{axis},{number}", getattr(above, f"H_{axis}"), "kN") for axis in "bt"
            }
        if load.hinge_top and any(map(self.member.has_free_top, self.member.axes)):
            top = pad.given(f"z_h1,{number}", load.hinge_top, "mm")
            bottom = pad.given(f"z_h2,{number}", load.hinge_bottom or 0.0, "mm")
            place = place | {"level": top, "over_the_height": Hung(top, bottom, number=number)}
        if isinstance(load, OnALintel):
            place = place | {"over_the_height": Weight(pad.number(load.head, "mm"))}
        return Action(factor=case, force=force, printed=printed, **place)

    def _lateral(self, case: int, load: Load, place: dict[str, Any]) -> Iterator[Action]:
        if not (load.has_pressure or load.H or load.from_above):
            return
        pad, member, number = self.pad, self.member, case + 1
        is_directed = not all(member.is_pushed_by(load, axis) for axis in member.axes)
        place = place | {"factor": PERMANENT_LATERAL if load.kind == "permanent" else case, "is_directed": is_directed}
        z = pad.given(f"z_{number}", load.z, "mm") if load.z else self.h
        for axis in "bt":
            V, M = f"V_{axis}", f"M_{axis}"
            if load.along == axis or (load.along == "either" and axis in member.axes):
                if load.has_pressure:
                    pressure, w = self._pressure(number, load, axis, z, is_directed)
                    whole = float(w) * float(pressure.width) * float(z) * (pressure.at_base + pressure.at_z) / 2
                    centroid = (
                        float(z) * (pressure.at_base + 2 * pressure.at_z) / (3 * (pressure.at_base + pressure.at_z))
                    )
                    about = place | {"level": centroid, "over_the_height": pressure}
                    if member.flanges and not load.loaded_width:
                        about[f"e_{OTHER_AXIS[axis]}"] = projected(member, axis).centre
                    yield Action(force=Force(**{V: whole}), pushes=axis, printed={V: w}, **about)
                if load.H:
                    H = pad.given(f"H_{number}", abs(load.H), "kN")
                    yield Action(force=Force(**{V: float(H)}), pushes=axis, printed={V: H}, **place | {"level": z})
            if above := load.from_above:
                shear = pad.given(f"{V},{number}", getattr(above, V), "kN")
                moment = pad.given(f"M_w{axis},{number}", getattr(above, f"M_w{axis}"), "kNm")
                force = Force(**{V: float(shear), M: float(moment)}, T=getattr(above, f"T_w{axis}") * KNM)
                # Only in a cantilever do the shear and the moment from above bend it the same way at every level.
                is_one_way = axis == "t" and member.has_bars_near_one_face and member.has_free_top("t")
                sense = -SIGNS[above.pushed_from] if above.pushed_from and is_one_way else 0
                yield Action(force=force, pushes=axis, sense=sense, printed={V: shear, M: moment}, **place)

    def _pressure(self, number: int, load: Load, axis: str, z: float, is_directed: bool) -> tuple[Pressure, float]:
        """Its profile, and the pressure at its greater end."""
        pad, width = self.pad, self.t if axis == "b" else self.checked_length
        if load.loaded_width:
            loaded = pad.given(f"b_w,{number}", load.loaded_width, "mm")
            length = pad.given("b", self.member.whole_wall.geometry.b, "mm")
            width = loaded * (width / length) if self.member.is_wall and axis == "t" else loaded
        elif self.member.flanges:
            width = pad.number(round(projected(self.member, axis).length, 6), "mm")
        at_base, at_z = abs(load.w), abs(load.w if load.w_top is None else load.w_top)
        most = max(at_base, at_z)
        w = pad.given(f"w_{number}" if at_base == most else f"w_top,{number}", most, "kN/m²")
        about: dict[str, Any] = {"axis": axis, "is_reversible": True, "is_lateral": True, "number": number}
        if isinstance(load, EarthPressure) and self.member.retains:
            about["sense"] = -SIGNS[self.member.retains.side]
        if at_base == at_z and z == self.h:
            return Uniform(z, width, 1.0, 1.0, not load.loaded_width, is_directed=is_directed, **about), w
        return Pressure(z, width, at_base / most, at_z / most, is_directed=is_directed, **about), w


def _as_listed(pad: Pad, symbol: str, value: float, unit: str) -> float:
    """A figure that came down from above, to the five figures that the table of load cases gives."""
    return pad.rounded(pad.given(symbol, float(f"{value:.5g}"), unit), value * UNITS[unit])
