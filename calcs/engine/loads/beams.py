"""A simply supported beam's reactions, from its span and what it supports."""

from calcs.engine.context import Context
from calcs.engine.inputs import Beam
from calcs.engine.inputs.declaring.sections import mass_of
from calcs.engine.inputs.parts.build_ups import Supported
from calcs.engine.inputs.parts.carried import REACTION_KINDS, Reaction
from calcs.engine.loads.build_ups import imposed_on_plan, permanent_on_plan, support_tag
from calcs.engine.loads.functions import total
from calcs.engine.numbers import UNITS

# A letter of REACTION_KINDS, the category of an imposed load, and whether it is upward. Loads that oppose each other
# take different factors, and one may act without the other, so they are never added together.
Case = tuple[str, str, bool]
# The weight of a mass of 1 kg/m, in kN/m.
GRAVITY = 0.00981


class SpanningBeam(Beam):
    """With a reaction for each kind and category of load. It is worked out afresh, and never stored."""

    found: tuple[Reaction, ...]

    def reactions(self, tag: str) -> list[Reaction]:
        return list(self.found)


def own_weight(beam: Beam) -> float | None:
    """In kN/m."""
    mass = mass_of(beam.section)
    return mass * GRAVITY if mass and beam.weight is None else beam.weight


def beam_with_figures(ctx: Context, index: int, beam: Beam) -> Beam:
    if not beam.span:
        return beam
    pad, tag = ctx.pad, f"B{index + 1}"
    pad.heading(f"Beam {index + 1}")
    ctx.note("A beam with a span is taken as simply supported, so half of its load bears here.")
    ctx.not_checked("The beams themselves")
    line_loads: dict[Case, list[float]] = {("g", "", False): [_weight(ctx, index, beam)]}
    for place, support in enumerate(beam.supports):
        for (letter, category), load in _line_loads(ctx, support, support_tag(tag, place)).items():
            line_loads.setdefault((letter, category, load < 0), []).append(load)
    typed = {(each.letter, each.category, each.size < 0): each for each in beam.reactions(tag) if each.size}
    span, found = pad.given(f"L_{tag}", beam.span, "mm"), []
    cases = {*line_loads, *typed}
    for case in sorted(cases, key=lambda case: (list(REACTION_KINDS).index(case[0]), *case[1:])):
        letter, category, is_upward = case
        what = REACTION_KINDS[letter] + (f" load, category {category}" if category else " load")
        is_opposed = is_upward and (letter, category, False) in cases
        what, ending = (f"{what}, upward", f"{tag},up") if is_opposed else (what, tag)
        parts = [pad.given(typed[case].symbol, typed[case].size, "kN")] if case in typed else []
        if any(along := line_loads.get(case, [])):
            on_the_span = pad.let(f"{letter}_{category or 'L'},{ending}", total(along), "kN/m", f"Along it: {what}")
            parts.insert(0, on_the_span * span / 2)
        if parts:
            symbol = f"{letter.upper()}_{category or 'R'},{ending}"
            found.append(
                Reaction(letter, category, symbol, pad.derive(symbol, total(parts), "kN", f"Reaction: {what}"))
            )
    return SpanningBeam.model_construct(**vars(beam), found=tuple(found or beam.reactions(tag)))


def _weight(ctx: Context, index: int, beam: Beam) -> float:
    pad, symbol, mass = ctx.pad, f"g_sw,B{index + 1}", mass_of(beam.section)
    if beam.weight is None and mass:
        weight = pad.number(mass) * pad.number(GRAVITY, "kN/m")
        return pad.let(symbol, weight, "kN/m", f"Its own weight, at {mass:g} kg/m")
    if beam.weight is None:
        ctx.warn(f"The weight of beam {index + 1} itself is not included. Give its section or its weight, or give 0.")
    return pad.given(symbol, beam.weight or 0.0, "kN/m")


def _line_loads(ctx: Context, support: Supported, tag: str) -> dict[tuple[str, str], float]:
    pad = ctx.pad
    pressures = {
        ("g", ""): permanent_on_plan(ctx, support, tag),
        ("q", str(support.category)): imposed_on_plan(ctx, support, tag),
        ("s", ""): pad.given(f"s_k,{tag}", support.sk or 0.0, "kN/m²"),
        ("w", ""): pad.given(f"w_k,{tag}", support.wk or 0.0, "kN/m²"),
    }
    if support.category == "H" and support.qk is None and support.sk is None:
        ctx.warn(f"No imposed load or snow is given for the roof {tag}. If there is none, give 0.")
    width = pad.given(f"b_{tag}", support.width, "mm")
    return {case: pressure * width for case, pressure in pressures.items() if pressure}


def with_more_wind(beam: SpanningBeam, tag: str, force: float) -> SpanningBeam:
    """`force` is upward, and in N."""
    upward = [each for each in beam.found if each.letter == "w" and each.size < 0]
    size = force / UNITS["kN"] + sum(each.size for each in upward)
    others = (each for each in beam.found if each not in upward)
    return beam.model_copy(update={"found": (*others, Reaction("w", "", f"W_R,{tag},up", size))})
