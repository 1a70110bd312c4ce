"""The plan and the elevations, to scale."""

from calcs.drawings import things
from calcs.drawings.shapes import Anchor, Drawing
from calcs.drawings.things import Figure, Frame
from calcs.drawings.walls import CAVITY, is_stiffened
from calcs.engine.inputs import WALL_STRIP
from calcs.engine.numbers import counted, show

LABELLED_POSITIONS = 4


def _loaded_positions(figure: Figure) -> dict[tuple[float, float], list[int]]:
    positions: dict[tuple[float, float], list[int]] = {}
    for load in figure["loads"]:
        if load["N"] and "hinge_top" not in load:
            positions.setdefault((load["e_b"], load["e_t"]), []).append(load["number"])
    return positions


def _numbers(cases: list[int]) -> str:
    return ", ".join(map(str, cases)) if len(cases) <= 3 else f"{cases[0]}, {cases[1]} and {len(cases) - 2} more"


def plan(figure: Figure) -> Drawing:
    wall, t = figure["wall"], figure["t"]
    b = min(figure["b"], WALL_STRIP) if wall else figure["b"]
    size = f"{show(figure['b'], 6)} by {show(t, 6)} mm"
    d = Drawing("Plan" + (" of one metre" if b < figure["b"] else ""), f"Plan, {size}, with the load positions")
    positions = _loaded_positions(figure)
    half_b = max([b / 2, *(abs(e_b) for e_b, _ in positions)])
    half_t = max([t / 2, *(abs(e_t) for _, e_t in positions)])
    scale, cx, cy = min(110 / half_b, 76 / half_t), 162.0, 104.0
    left, right, top, bottom = cx - b * scale / 2, cx + b * scale / 2, cy - t * scale / 2, cy + t * scale / 2
    d.box("masonry", left, top, right, bottom)
    d.arrow("axis", (left - 6, cy), (right + 20, cy), 5)
    d.arrow("axis", (cx, bottom + 6), (cx, top - 20), 5)
    d.label(right + 24, cy + 4, "b", "start", "quiet")
    d.label(cx + 6, top - 15, "t", "start", "quiet")
    d.dimension(
        (left, bottom + 16),
        (right, bottom + 16),
        f"{show(b, 6)} of b = {show(figure['b'], 6)}" if b < figure["b"] else f"b = {show(b, 6)}",
    )
    d.dimension((left - 16, top), (left - 16, bottom), f"t = {show(t, 6)}")
    caption = [_steel(d, figure, b, scale, cx, cy)] if "steel" in figure else []
    for load in figure["loads"]:
        if load["bearing_t"]:
            x, y = cx + load["e_b"] * scale, cy - load["e_t"] * scale
            dx, dy = min(load["bearing_b"] or b, b) * scale / 2, load["bearing_t"] * scale / 2
            d.box("bearing", x - dx, y - dy, x + dx, y + dy)
    things.beams_in_plan(d, figure, Frame(cx, cy, scale))
    points = {(cx + e_b * scale, cy - e_t * scale): cases for (e_b, e_t), cases in positions.items()}
    written: list[tuple[float, float]] = []
    for (x, y), cases in sorted(points.items(), key=lambda item: item[0][1]):
        d.circle("load-point", x, y, 3.6)
        # Above the point if there is room, else below. Working down the plan keeps each label by its own point.
        free = [v for v in (y - 6, y + 13) if all(abs(x - x0) > 60 or abs(v - v0) > 14 for x0, v0 in written)]
        way = -1 if x > 250 else 1
        free = [v for v in free if not any(2 < (x0 - x) * way < 40 and -11 < y0 - v < 4 for x0, y0 in points)]
        if free and len(written) < LABELLED_POSITIONS:
            written.append((x, free[0]))
            side: Anchor = "start" if way > 0 else "end"
            d.label(x + 6 * way, free[0], f"N {_numbers(cases)}", side, "load-text")
    if len(positions) == 1 and any(first := next(iter(positions))):
        caption.append(("" if wall else f"e_b = {show(first[0], 6)}, ") + f"e_t = {show(first[1], 6)}")
    for i, line in enumerate(caption):
        d.label(cx, bottom + 43 + 12 * i, line, style="quiet")
    return d


def _steel(d: Drawing, figure: Figure, b: float, scale: float, cx: float, cy: float) -> str:
    steel = figure["steel"]
    bars, bar, link = steel["bars"], steel["diameter"], steel["link_diameter"]
    if figure["wall"]:
        caption = f"{counted(len(bars), 'layer')} of Ø{show(bar)} at {show(steel['spacing'])}"
        count = min(100, max(1, int((b - bar) // steel["spacing"]) + 1))
        bars = [((i - (count - 1) / 2) * steel["spacing"], y) for i in range(count) for _, y in bars]
    else:
        caption = f"{len(bars)} Ø{show(bar)}" + (f", Ø{show(link)} links" if link else "")
        caption += f"; d_b = {show(steel['d_b'])}, d_t = {show(steel['d_t'])}"
        if link:
            dx, dy = ((max(position[i] for position in bars) + (bar + link) / 2) * scale for i in (0, 1))
            d.box("link", cx - dx, cy - dy, cx + dx, cy + dy)
    for x, y in bars:
        d.circle("bar", cx + x * scale, cy - y * scale, max(1.5, bar * scale / 2))
    return caption


def elevation(figure: Figure) -> Drawing:
    axes = "t" if figure["wall"] else "bt"
    title = "Section" if things.has_own_views(figure) or is_stiffened(figure) else "Elevation"
    d = Drawing(title + "s" * (len(axes) - 1), f"{title}, {show(figure['h'], 6)} mm high, with the supports and loads")
    positions = _loaded_positions(figure)
    reach = max(max([figure[axis] / 2, *(abs(e["bt".index(axis)]) for e in positions)]) for axis in axes)
    scale, base = min(152 / figure["h"], 36 / reach), 198.0
    top = base - figure["h"] * scale
    on_top = [load for load in figure["loads"] if load["N"] and "hinge_top" not in load]
    centres = [175.0] if figure["wall"] else [118.0, 246.0]
    x = centres[0] - 72
    d.dimension((x, top), (x, base), f"h = {show(figure['h'], 6)}")
    for axis, cx in zip(axes, centres, strict=True):
        half = figure[axis] * scale / 2
        d.box("masonry", cx - half, top, cx + half, base)
        d.path("axis", (cx, top), (cx, base))
        frame = Frame(cx, base, scale)
        things.beams_in_elevation(d, figure, axis, frame)
        if "outer_t" in figure:
            inside = -figure["t"] / 2 - CAVITY
            frame.box(d, "masonry", [inside - figure["outer_t"], inside], [0, figure["h"]])
        d.ground(cx - half - 12 - _outside(figure) * scale, cx + half + 12, base)
        d.dimension((cx - half, base + 17), (cx + half, base + 17), f"{axis} = {show(figure[axis], 6)}")
        if figure[f"top_{axis}"] == "held":
            edge = cx + half
            d.path("support", (edge, top + 4), (edge + 9, top - 1), (edge + 9, top + 9), closed=True)
            d.label(edge + 12, top + 8, "held", "start", "quiet")
        else:
            d.label(cx + half + 5, top + 8, "free", "start", "quiet")
        offsets = sorted({position["bt".index(axis)] for position in positions})
        for e, lifts in sorted({(load[f"e_{axis}"], load["N"] < 0) for load in on_top}):
            high, low = (cx + e * scale, top - 24), (cx + e * scale, top - 1)
            d.arrow("load", low if lifts else high, high if lifts else low)
        words = ["N"] * bool(offsets) + [f"M_{axis}"] * any(load[f"M_{axis}"] for load in figure["loads"])
        d.label(
            cx + (offsets[0] + offsets[-1]) * scale / 2 if offsets else cx,
            top - 29,
            ", ".join(words),
            style="load-text",
        )
        _lateral_loads(d, figure, axis, frame)
        _hung_loads(d, figure, axis, frame)
        things.floors_in_section(d, figure, frame)
        if "tie_depth" in figure:
            anchor = frame.at(0, figure["h"] - figure["tie_depth"])[1]
            d.path("link", (cx, top), (cx, anchor), (cx - 5, anchor), (cx + 5, anchor))
            d.label_where_free("strap", [(cx + half + 14, anchor - 3), (cx + half + 14, anchor + 14)], "quiet")
    return d


def _outside(figure: Figure) -> float:
    """How far an outer leaf reaches past the back of the wall."""
    return CAVITY + float(figure["outer_t"]) if "outer_t" in figure else 0.0


def _lateral_loads(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    h, face = figure["h"], frame.at(-figure[axis] / 2 - _outside(figure), 0)[0]
    loads = [load for load in figure["loads"] if load.get("along", axis) == axis]
    # Each pressure by its height, and its sizes at the base and there.
    ramps = {(load.get("z", h), abs(load["w"]), abs(load.get("w_top", load["w"]))) for load in loads}
    ramps = {(z, low / max(low, high), high / max(low, high)) for z, low, high in ramps if low or high}
    for z, low, high in sorted(ramps):
        count = max(2 if low == high else 4, int(z * frame.scale // 24))
        for share in ((i + 0.5) / count for i in reversed(range(count))):
            y = frame.at(0, z * share)[1]
            d.arrow("load", (face - 1 - 15 * max(0.3, low + (high - low) * share), y), (face - 1, y), 4.5)
    if ramps:
        d.label(face - 20, frame.at(0, max(ramps)[0] / 2)[1] + 4, "w", "end", "load-text")
    for z in sorted({load.get("z", h) for load in loads if load.get("H")}):
        y = frame.at(0, z)[1]
        d.arrow("load", (face - 26, y), (face - 1, y))
        d.label_where_free("H", [(face - 22, y - 4), (face - 22, y + 12)], "load-text")


def _hung_loads(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    """A gate reaches far past its pier, so it is drawn cut short."""
    for load in figure["loads"]:
        if "hinge_top" in load and (e := load[f"e_{axis}"]):
            sign = 1 if e > 0 else -1
            (x, top), (_, bottom) = (
                frame.at(sign * figure[axis] / 2, load[f"hinge_{end}"]) for end in ("top", "bottom")
            )
            d.path("support", (x, top), (x + sign * 20, top), (x + sign * 20, bottom), (x, bottom))
            d.arrow("load", (x + sign * 26, (top + bottom) / 2 - 12), (x + sign * 26, (top + bottom) / 2 + 12))
            d.label_where_free(f"N {load['number']}", [(x + sign * 28, (top + bottom) / 2 + 24)], "load-text")
