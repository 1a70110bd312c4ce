"""Corrections to the engine, for firms that hold results from before them."""

from typing import NamedTuple


class Correction(NamedTuple):
    title: str
    members: str
    effect: str
    action: str


# By the engine version that made them, the latest first.
CORRECTIONS: dict[str, tuple[Correction, ...]] = {
    "2.0.0": (
        Correction(
            "Winds that act together",
            "Two or more wind cases.",
            "Stricter. A pressure and a separate uplift were alternatives, and now also act together.",
            "Give each wind case its direction.",
        ),
        Correction(
            "Takedown",
            "Members under a cantilever, or under a wall of another length.",
            "Stricter. The moment and shear from above, and the load of a longer wall, were dropped. "
            "Stacked cantilevers now buckle as one.",
            "Check the member below again. Where others carry the wall too, give its share.",
        ),
        Correction(
            "A cantilever above",
            "Members that carry a cantilever.",
            "Stricter. Its base moment now counts in the bearing stress, and its buckling can qualify the pass below.",
            "Check the member below again.",
        ),
        Correction(
            "A member above that lifts or pushes",
            "Members under one in net uplift; short or free-standing walls under one that pushes along them.",
            "Stricter. The lower member's own load held the upper one down, and a push along a wall was lost. "
            "The push now goes on down, and qualifies the wall's pass.",
            "Give the lower member a tie. Check the wall in its own plane, or enter it as a column.",
        ),
        Correction(
            "Permanent loads",
            "Permanent loads at different eccentricities, or with a pressure.",
            "Stricter. Each source is now tried high and low.",
            "Check again, corbels and retained earth first.",
        ),
        Correction(
            "Imposed loads",
            "Eurocode 6, with imposed loads of two or more categories.",
            "Stricter. They now lead together.",
            "Check again.",
        ),
        Correction(
            "Every level",
            "Light members under lateral load, and cantilevers.",
            "Stricter. The line of thrust and shear are checked at the worst level, and a cantilever buckles at its base.",
            "Add weight or thickness, or carry the load in flexure.",
        ),
        Correction(
            "Uplift and overturning",
            "Unreinforced members with an upward load or a free top.",
            "Stricter. Equilibrium was not checked, and the uplift that was shown could be too small.",
            "Compare any strap with the tie force that is now given.",
        ),
        Correction(
            "Bearing",
            "Bearings that overlap or hold another load; members under a smaller one.",
            "Either way. Stresses now add, and a member above presses on its own footprint.",
            "Check again. A short bearing, or one near a face, now qualifies the pass.",
        ),
        Correction(
            "Flexure alone",
            "Members that carry lateral load in flexure alone.",
            "Stricter under earth pressure, or with a moment along the other axis. "
            "A cantilever gains the weight above its base.",
            "Say which damp-proof course there is.",
        ),
        Correction(
            "Limits on reinforced members",
            "Wall bars far apart, thin walls in wind, mortar under M4, bars too close, and shear with no concrete infill.",
            "Stricter. These limits were missing.",
            "Check every reinforced member again.",
        ),
        Correction(
            "Inputs left out",
            "Members more than one unit thick; bars in hollow units with no infill; an empty wind case; a stocky "
            "member with a top moment and no ratio r.",
            "A pass that rests on the assumption now says so. Its utilisation is the same.",
            "Give the input that the proviso names.",
        ),
        Correction(
            "Lateral moment at the ends",
            "Members under lateral load, unless that option was cleared.",
            "Kinder. The span's moment was also put at held ends and at a free top, so light piers failed at any size.",
            "Nothing. To keep it at held ends, set the option again.",
        ),
        Correction(
            "Resistance of reinforced members",
            "Heavily reinforced walls in bending alone; net tension with a small moment; bars in tension only.",
            "Kinder. More steel, or a trace of moment, no longer removes the resistance, and such bars need no links.",
            "Nothing.",
        ),
    ),
}
