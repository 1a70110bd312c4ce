"""The strains and stresses through the depth of a reinforced section, at its limit."""

from calcs.drawings.shapes import Drawing
from calcs.engine.numbers import show
from calcs.engine.result.figures import Strain

TOP, BOTTOM = 40.0, 192.0
STRAIN_X, STRESS_X, REACH = 108.0, 238.0, 48.0


def strain_diagram(figure: Strain, per: str) -> Drawing:
    where = f"at {show(figure['angle'], 3)}° to side b" if len(figure["along"]) > 1 else f"along {figure['along']}"
    title = "Strains and stresses" + (" (second opinion)" if figure["second_opinion"] else "")
    d = Drawing(title, f"Strains and stresses {where}, pivot {figure['pivot']}")
    edge, far, depth = figure["edge_strain"], figure["far_strain"], figure["depth"]

    def y_of(below: float) -> float:
        return TOP + (BOTTOM - TOP) * below / float(depth)

    d.dimension((22, TOP), (22, BOTTOM), f"{show(depth)} mm")
    d.label(STRAIN_X, 14, "Strain")
    scale = REACH / max(abs(edge), abs(far), 1e-9)
    d.path(
        "block",
        (STRAIN_X, TOP),
        (STRAIN_X + edge * scale, TOP),
        (STRAIN_X + far * scale, BOTTOM),
        (STRAIN_X, BOTTOM),
        closed=True,
    )
    d.label(STRAIN_X + edge * scale, TOP - 5, show(round(edge, 5), 3), style="quiet")
    d.label(STRAIN_X + far * scale, BOTTOM + 12, show(round(far, 5), 3), style="quiet")
    if edge > 0 > far:
        x = depth * edge / (edge - far)
        d.path("axis", (36, y_of(x)), (STRESS_X, y_of(x)))
        d.label(38, y_of(x) - 4, f"x = {show(x)}", "start", "quiet")

    d.label(STRESS_X, 14, "Stress, N/mm²")
    if figure["block_depth"]:
        d.box("block", STRESS_X, TOP, STRESS_X + 22, y_of(figure["block_depth"]))
        d.label(STRESS_X + 11, TOP - 5, f"f_d = {show(figure['f_d'])}", style="quiet")
    d.path("dimension", (STRESS_X, TOP), (STRESS_X, BOTTOM))
    last = -100.0
    for bar in figure["bars"]:
        y, length = y_of(bar["depth"]), REACH * bar["stress"] / figure["f_yd"]
        d.circle("bar", STRAIN_X, y, 2.2)
        if abs(length) > 4:
            d.arrow("load", (STRESS_X, y), (STRESS_X + length, y), 4.5)
        if y - last > 11:
            reach = max(length, 22) + 4 if length >= 0 else length - 4
            d.label(
                STRESS_X + reach, y + 3.5, show(round(bar["stress"])), "start" if length >= 0 else "end", "load-text"
            )
            last = y
    d.label(160, 228, f"Pivot {figure['pivot']}, {where}, N = {show(figure['N'])} kN{per}", style="quiet")
    return d
