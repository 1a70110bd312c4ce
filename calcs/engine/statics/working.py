"""The forces of one combination as lines of working. Every figure is the search's own; this only names its parts."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce

from calcs.engine.context import Context
from calcs.engine.numbers import UNITS, same, show
from calcs.engine.pad.arrays import plus, size_of
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT, PERMANENT_LATERAL, SELF_WEIGHT, Action
from calcs.engine.statics.combinations import Combination
from calcs.engine.statics.forces import SECTION_NAMES, Forces, Statics
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import (
    AtALevel,
    Axial,
    Couple,
    Hung,
    LintelMoment,
    Pressure,
    Profile,
    RoundAHole,
    Uniform,
    Weight,
    WeightMoment,
)
from calcs.engine.statics.strips import covers_part, spread_depth


def factor_lines(ctx: Context, combination: Combination) -> list[float]:
    pad, expression, member = ctx.pad, combination.expression, ctx.member
    factors, formulas = list(combination.factors), list(zip(*expression.factors(member), strict=True))
    names = {i: (f"γ_{i + 1}", f"load {i + 1}") for i in range(len(member.loads))}
    names |= {PERMANENT_LATERAL: ("γ_lat", "permanent lateral load"), SELF_WEIGHT: ("γ_sw", "the self weight")}
    for i, (symbol, what) in names.items():
        if factors[i]:
            formula = next((term for term in formulas[i] if term == factors[i]), factors[i])
            factors[i] = pad.let(symbol, formula, "", f"Factor on {what}", expression.clause)
    permanent = [*(i for i, load in enumerate(member.loads) if load.kind == "permanent"), PERMANENT_LATERAL]
    if expression.on_earth is not None:
        pad.note("The soil has its design strength, so its pressures grow with its coefficient.", expression.clause)
    elif any(factors[i] and factors[i] != factors[SELF_WEIGHT] for i in permanent):
        pad.note("The permanent loads take different factors: each source is tried both ways.", OWN_RULE)
    return factors


def multiple_of(pad: Pad, printed: float, size: float, named: list[float] | None = None) -> float:
    """A size as a multiple of a figure that is on the sheet, by one of the `named` shares if it is that."""
    if not (size and pad.recording):
        return size
    share = size / float(printed)
    if abs(share - 1) < 1e-9:
        return printed
    term = next((each for each in named or () if abs(each - share) < 1e-9), None)
    return pad.rounded((term or pad.number(float(f"{share:.5g}"))) * printed, size)


def characteristic_sizes(loading: Loading, strip: int, shares: dict[str, float]) -> Iterator[tuple[int, int, float]]:
    """On one strip: the places of a profile and of a factor, and that case's size in terms of the sheet's figures."""
    pad, groups, on_the_strip = loading.ctx.pad, defaultdict(list), loading.part_sizes[strip].tolist()
    for part, size in zip(loading.parts, on_the_strip, strict=True):
        groups[part.profile, loading.actions[part.action].case, part.component].append(
            (loading.actions[part.action], size)
        )
    for (profile, _, component), parts in groups.items():
        actions = [action for action, _ in parts]
        if not (size := sum(size for _, size in parts)):
            continue
        if printed := actions[0].printed.get(component):
            named = [shares[tag] for tag in (*map(_tag, actions), "lintels") if tag in shares]
            term = multiple_of(
                pad, size_of(printed) if loading.profiles[profile].is_reversible else printed, size, named
            )
        else:
            term = pad.rounded(pad.number(float(f"{size / UNITS['kNm']:.5g}"), "kNm"), size)
        yield profile, actions[0].factor, term


def write_spreads(loading: Loading) -> dict[str, float]:
    """By tag, the length that each concentrated load has spread to."""
    ctx, pad, lengths = loading.ctx, loading.ctx.pad, {}
    for action, spread in zip(loading.actions, loading.spreads, strict=True):
        if action.spreads_from is not None and not action.is_over_an_opening and _tag(action) not in lengths:
            sides = action.stands.start - spread.start, action.stands.length, spread.end - action.stands.end
            left, middle, right = (pad.number(round(side, 1), "mm") for side in sides)
            angle = ctx.tables.value("bearing", "spread-angle")
            depth = show(spread_depth(ctx.member, ctx.tables, action.spreads_from))
            text = f"Spread of {_name(action)}: at {angle:g}° to {depth} mm down, or to the wall's end. Left, bearing, right"
            length = pad.rounded(left + middle + right, spread.length)
            lengths[_tag(action)] = pad.let(f"l_ef,{_tag(action)}", length, "mm", text, ctx.tables.source("bearing"))
    return lengths


def _tag(action: Action) -> str:
    letter = {"beams": "B", "openings": "O"}.get(action.source.kind)
    return f"{letter}{action.source.which + 1}" if letter else str(action.case + 1)


def _name(action: Action) -> str:
    return action.source.name if action.source.kind in ("beams", "openings") else f"load {action.case + 1}"


def written_forces(shown: Statics, spreads: dict[str, float], combination: Combination, plain: Forces) -> Forces:
    """`shown` is on the recorder, and `plain` is this combination from the search."""
    return _Writer(shown, spreads, combination, plain).forces


class _Writer:
    def __init__(self, shown: Statics, spreads: dict[str, float], combination: Combination, plain: Forces) -> None:
        self.loading, self.strip, self.plain, self.h = shown.loading, combination.strip, plain, shown.shape.h
        self.ctx, self.pad = self.loading.ctx, self.loading.ctx.pad
        factors = factor_lines(self.ctx, combination)
        self.shares = self._share_lines(spreads) if self.loading.strips[self.strip].name else {}
        self.forces = Forces(
            shown, self.pad, self._sizes(factors), factors, plain.is_one_piece, plain.lost_along, plain
        )
        self._written: dict[tuple[str, float], float] = {}
        self._axial_lines()
        for axis in shown.shape.axes:
            self._moment_lines(axis.name)
            if plain.M_w(axis.name):
                self._lateral_lines(axis.name)
            if plain.axis(axis.name).rho != axis.rho:
                self._lost_restraint_lines(axis.name)
        if self.ctx.member.is_wall:
            self._size_lines("b")

    def _share_lines(self, spreads: dict[str, float]) -> dict[str, float]:
        pad, loading, member = self.pad, self.loading, self.ctx.member
        strip, b_1, shares = loading.strips[self.strip], pad.given("b_1", member.checked_length, "mm"), {}
        length = pad.let("l_s", strip.extent.length, "mm", f"Length that is checked: {strip.name}", OWN_RULE)
        for action, spread in zip(loading.actions, loading.spreads, strict=True):
            tag, lap = _tag(action), strip.extent.lap(spread)
            if covers_part(member, action) and tag not in shares and lap > 1e-6:
                share = pad.let(f"l_lap,{tag}", lap, "mm", f"Length of it under {_name(action)}") / length
                share = share * (b_1 / spreads[tag]) if action.is_concentrated else share
                shares[tag] = pad.let(f"k_{tag}", share, "", f"Share of {_name(action)} on one metre")
        lintels = [
            shares[f"O{number}"] * pad.given(f"b_o,O{number}", opening.width, "mm") / 2 / b_1
            for number, opening in enumerate(member.openings, 1)
            if f"O{number}" in shares
        ]
        if lintels:
            text = "Share of each line load that the lintels add"
            shares["lintels"] = 1 + pad.let("k_l", reduce(plus, lintels), "", text, OWN_RULE)
        return shares

    def _sizes(self, factors: list[float]) -> list[float]:
        """For each profile, the sum of each case's factor, share and figure."""
        sums = [0.0] * len(self.loading.profiles)
        for profile, factor, size in characteristic_sizes(self.loading, self.strip, self.shares):
            if factors[factor] and self.plain.sizes[profile]:
                sums[profile] = plus(sums[profile], factors[factor] * size)
        return [
            self.pad.rounded(formula, size) if formula else size
            for formula, size in zip(sums, self.plain.sizes, strict=True)
        ]

    def _acting(self, axis: str) -> list[tuple[int, Profile]]:
        profiles = enumerate(self.loading.profiles)
        least = NO_MOMENT if axis else NO_FORCE
        sizes = self.plain.sizes
        return [
            (i, each)
            for i, each in profiles
            if each.axis == axis and abs(sizes[i]) > (0 if each.is_reversible else least)
        ]

    def _size_lines(self, axis: str, unnamed: Profile | None = None) -> None:
        pad, sizes = self.pad, self.forces.sizes
        pad.along(axis)
        acting = self._acting(axis)
        for place in {i for i, each in enumerate(self.loading.profiles) if each.axis == axis} - {i for i, _ in acting}:
            sizes[place] = 0.0
        for place, profile in acting:
            if profile is not unnamed and not isinstance(profile, Weight):
                symbol, unit, text = _line_of(profile, float(self.h))
                # A pressure that is the same on both faces gets one line.
                key = symbol, float(sizes[place])
                if "{a}" in text or not axis or key not in self._written:
                    clause = OWN_RULE if profile.is_strap else ""
                    sizes[place] = pad.let(symbol, sizes[place], unit, text, clause)
                    self._written[key] = sizes[place]
                sizes[place] = self._written[key]

    def _only_at_the_top(self, axis: str) -> tuple[int, Profile] | tuple[None, None]:
        """The load or moment at the top, if nothing else that keeps its sign is added to it there."""
        signed = [(i, each) for i, each in self._acting(axis) if isinstance(each, AtALevel) and not each.is_reversible]
        # An unsymmetrical section needs the moment's sign.
        if axis and (self.forces.shape.outline or self.ctx.member.has_bars_near_one_face):
            return None, None
        if not axis:
            signed = [(i, each) for i, each in signed if each.z == self.h]
        if (
            len(signed) == 1
            and isinstance(only := signed[0][1], Axial | Couple)
            and only.z == self.h
            and not only.is_strap
        ):
            return signed[0]
        return None, None

    def _axial_lines(self) -> None:
        pad, forces = self.pad, self.forces
        place, alone = self._only_at_the_top("")
        self._size_lines("", alone)
        for y, text in ((self.h, "the top"), (self.h / 2, "mid-height"), (0.0, "the base")):
            section = forces.at(float(y))
            if y != self.h and not forces.factors[SELF_WEIGHT]:
                section.memo["N"] = forces.total("signed", "", "axial", section.y)
                continue
            N = forces.total("signed", "", "axial", section.y)
            N = pad.rounded(N, 0.0) if N and abs(N) < NO_FORCE else N
            section.memo["N"] = pad.let(f"N_{section.key}", N, "kN", f"Axial load at {text}")
            if y == self.h and place is not None:
                forces.sizes[place] = section.N
        if not forces.factors[SELF_WEIGHT]:
            pad.note("No self weight is added to a design load.")

    def _moment_lines(self, axis: str) -> None:
        pad, forces = self.pad, self.forces
        place, alone = self._only_at_the_top(axis)
        self._size_lines(axis, alone)
        top = forces.at(float(self.h))
        M = abs(forces.sizes[place]) if place is not None else forces.vertical_moment(axis, top.y)
        M = pad.rounded(M, 0.0) if 0 < M < NO_MOMENT else M
        M_top = top.memo["M", axis] = pad.let("M_{a}", M, "kNm", "Top moment along {a}")
        if place is not None:
            forces.sizes[place] = M_top
        for y, text in ((self.h / 2, "mid-height"), (0.0, "the base")):
            section = forces.at(float(y))
            M = forces.vertical_moment(axis, section.y)
            if M is not M_top and (M or M_top):
                M = pad.rounded(M, 0.0) if 0 < M < NO_MOMENT else M
                M = pad.let(f"M_{{a}},{section.key}", M, "kNm", f"Moment at {text} along {{a}}")
            section.memo["M", axis] = M

    def _lateral_lines(self, axis: str) -> None:
        pad, forces = self.pad, self.forces
        peak = self.plain.at(self.plain.peak(axis))
        y = pad.number(peak.y, "mm") if peak.key == "between" else peak.y
        text = f"Greatest lateral moment along {{a}}: {peak}"
        M_w = forces.memo["M_w", axis] = pad.let("M_w,{a}", forces.total("lateral", axis, "moment", y), "kNm", text)
        if forces.takes_lateral_at_ends(axis):
            pad.note("M_w,{a} is also taken at the held ends, as the option asks.")
        for y in (float(self.h), float(self.h) / 2, 0.0):
            section = forces.at(y)
            M = M_w if y == peak.y else forces.lateral_moment(axis, y)
            if M and M is not M_w:
                text = f"Lateral moment along {{a}}: {SECTION_NAMES[section.key]}"
                M = pad.let(f"M_w,{{a}},{section.key}", M, "kNm", text)
            section.memo["M_w", axis] = M

    def _lost_restraint_lines(self, name: str) -> None:
        pad, forces, axis = self.pad, self.forces, self.forces.shape.axis(name)
        why = "In some combinations the top eccentricity is over 0.25 {a}"
        if name not in forces.lost_along:
            why, top, e = (
                "The top eccentricity is over 0.25 {a}",
                forces.at(float(self.h)),
                forces.top_eccentricity(name),
            )
            M = top.moment(name, not forces.takes_lateral_at_ends(name))
            if top.N > NO_FORCE and same(float(M) / float(top.N), e):
                pad.let("e_top,{a}", M / top.N, "mm", "Top eccentricity along {a}")
            elif e < 1e6:
                pad.let("e_top,{a}", e, "mm", "Greatest eccentricity along {a} under a beam", "Solved")
            pad.let("e_lim,{a}", 0.25 * axis.depth, "mm", "Greatest top eccentricity for a ρ_{a} under 1.0", "5.5.1.2")
        pad.note(f"{why}, so ρ_{{a}} is taken as 1.0 in place of {show(axis.rho)}.", "5.5.1.2")
        lost = forces.axis(name)
        lost.h_ef = pad.let("h_ef,{a}", lost.h_ef, "mm", "Effective height in this combination", "5.5.1.2")
        ratio = lost.h_ef / axis.buckling_depth
        lost.slenderness = pad.let("SR_{a}", ratio, "", "Slenderness ratio in this combination", "5.5.1.4")


def _line_of(profile: Profile, h: float) -> tuple[str, str, str]:
    """The symbol, unit and words for a profile's design size."""
    number = profile.number
    if isinstance(profile, Hung):
        return f"M_h,{number}", "kNm", "Moment along {a} from the load that is hung, below its hinges"
    if isinstance(profile, WeightMoment):
        return "M_G{a}", "kNm", "Moment along {a} of the self weight at the base, about the centre of the pier"
    if isinstance(profile, LintelMoment):
        return (
            f"M_d{{a}},{number}",
            "kNm",
            f"Moment along {{a}} of the masonry over {show(profile.weight.bottom)} mm, on its lintel",
        )
    assert isinstance(profile, AtALevel)
    where = "at the top" if profile.z == h else f"at {show(profile.z)} mm above the base"
    if profile.is_strap:
        is_anchor = profile.z != h and not number
        end = "a" if is_anchor else str(number) if number else ""
        what = "The strap's pull on its anchor" if is_anchor else "Pull in the strap, which takes the net uplift"
        if isinstance(profile, Axial):
            return f"F_a,{end}" if end else "F_a", "kN", f"{what}, {where}"
        return f"M_F{{a}},{end}" if end else "M_F{a}", "kNm", f"Moment along {{a}} of the strap's pull {where}"
    if isinstance(profile, Uniform) and profile.is_own_face and not (profile.is_directed or profile.sense):
        return "w_d", "kN/m²", "Lateral pressure, on one face at a time"
    if isinstance(profile, RoundAHole):
        hole = f"{show(profile.sill)} to {show(profile.head)} mm"
        return f"w_o,{number}", "kN/m²", f"Greatest pressure on the masonry above and below the open hole, at {hole}"
    if isinstance(profile, Pressure):
        return (
            f"w_d,{number}",
            "kN/m²",
            f"{'Lateral' if isinstance(profile, Uniform) else 'Greatest lateral'} pressure along {{a}}",
        )
    if isinstance(profile, Axial):
        return ("N_net", "kN", "Net load at the top") if profile.z == h else (f"N_d,{number}", "kN", f"Load {where}")
    if not isinstance(profile, Couple):
        return (
            f"H_d{{a}},{number}" if not profile.is_lateral else f"H_d,{number}",
            "kN",
            f"Horizontal force along {{a}}, {where}",
        )
    if profile.is_lateral:
        return (
            f"M_d,{{a}}{f',{number}' * bool(profile.is_directed or profile.sense)}",
            "kNm",
            "Moment from lateral load above, along {a}",
        )
    return "M_net,{a}" if profile.z == h else f"M_d{{a}},{number}", "kNm", f"Moment along {{a}} from the loads {where}"
