"""Corrections to the engine, for firms that hold results from before them."""

from typing import NamedTuple


class Correction(NamedTuple):
    title: str
    members: str
    effect: str
    action: str


# By the engine version that made them, the latest first.
CORRECTIONS: dict[str, tuple[Correction, ...]] = {
    "3.0.0": (
        Correction(
            "The base moment",
            "Members with a ratio r other than 0.5, and the members under them.",
            "Stricter below. The base moment that follows from r was left out of the reactions, and did not come "
            "down. With no r, nothing changes.",
            "Check the member below again, and tell whoever designed the foundation. For a pinned base, give r as 0.5.",
        ),
        Correction(
            "A load's height",
            "Members with a beam below the top.",
            "Either way. The beam now acts at its real height. The masonry above it gets no help from its load, and "
            "its moment acts only below it.",
            "Check again. The beam must take the horizontal force that the reactions now give.",
        ),
        Correction(
            "Load from above, over an opening",
            "Walls with an opening, which carry another member.",
            "Stricter. What stood over the opening missed the lintel. It now reaches the lintel's bearing, by the "
            "lever rule.",
            "Check the lintel's bearing again. A share under that which the geometry gives now qualifies the pass.",
        ),
        Correction(
            "A wall above that ends near a jamb",
            "Walls that carry one which ends within 300 mm of an opening.",
            "A pass now says so, if it would fail with the wall above running on over the opening.",
            "Say whether the wall above continues over the opening.",
        ),
        Correction(
            "A wall's moment in its own plane",
            "Walls, and piers between openings, with load off the middle of their length.",
            "Mostly stricter. Every wall is now also checked as one piece, where only those up to 4 t long were. "
            "Those can be kinder, as the moment under a restrained top now falls to zero at the base.",
            "Check again. For a wall up to 10 t long, say whether its top is restrained along b.",
        ),
        Correction(
            "Uplift from several sources",
            "Members with more than one upward load.",
            "Stricter. Each source can now lift alone and with the others, and a typed load with its own bearing is a "
            "source. The strap's force could be half of what it should be.",
            "Compare each holding-down strap with the force that is now given.",
        ),
        Correction(
            "Uplift on a lintel",
            "Walls with an opening, under a roof that lifts.",
            "Stricter. A lintel is now an uplift source of its own, which the wall's other loads do not restrain.",
            "Give the lintel its own holding-down strap, for the force that is now given.",
        ),
        Correction(
            "Neighbouring padstones",
            "Beams whose padstones touch or are close together.",
            "Kinder. The best of three arrangements is taken, so padstones that touch no longer fail where a small "
            "gap would pass.",
            "Where the sheet takes two as one padstone, build them as one.",
        ),
        Correction(
            "A bearing far from the centre line",
            "Bearings more than t/4 from the centre line of the masonry.",
            "Stricter. The enhancement β was still taken, and is now 1.",
            "Check again. The proviso gives the bearing that would remove it.",
        ),
        Correction(
            "Restraint by a concrete floor",
            "Walls that took ρ_2 as 0.75, with a floor from one side on a short bearing.",
            "Stricter. The floors that are given are now tested, and ρ_2 is 1.0 if they do not qualify.",
            "Check again. Lengthen the floor's bearing, or thicken the wall.",
        ),
        Correction(
            "A pier between two openings",
            "BS 5628, with enhanced restraint and an opening at each end.",
            "Stricter. The effective height now gains a quarter of the height of the taller opening.",
            "Give each opening's lintel level, and check again.",
        ),
        Correction(
            "A design load that may be earth",
            "Members that rely on bond under a design load which is not uniform.",
            "The pass now says that bond does not count under earth pressure. Its utilisation is the same.",
            "If it is earth, enter it unfactored as a permanent load.",
        ),
        Correction(
            "Earth with wind",
            "Members in flexure under a small permanent lateral load, and wind.",
            "Kinder. If the permanent load and its surcharge put no tension on the face, bond now counts against the "
            "wind, with a proviso.",
            "Nothing. Read the proviso before relying on it.",
        ),
        Correction(
            "Reinforced bending about both axes",
            "Reinforced columns with a moment about each axis.",
            "Either way. Every level is now checked, which adds up to about 2%. A trace of moment about the second "
            "axis no longer adds up to 27% in the stress block.",
            "Check again, those over 0.95 first.",
        ),
        Correction(
            "Weight in the reactions",
            "Walls with piers; cavity walls with an opening.",
            "Greater reactions. The weight of the piers, and of the outer leaf over an opening, was left out.",
            "Check the member below again, and tell whoever designed the foundation.",
        ),
        Correction(
            "A single eccentric permanent load",
            "Members with one permanent load off the centre.",
            "Stricter. It is now also tried as unfavourable, with the self weight favourable. Under BS 5628 the "
            "answer can be slightly kinder where e is over t/4.",
            "Check again.",
        ),
        Correction(
            "A gate's weight",
            "Free-standing members with a load on hinges.",
            "Stricter above the top hinge. The weight now acts at that hinge, so the masonry above gets no help from "
            "it.",
            "Check again, with the heights of both hinges.",
        ),
        Correction(
            "Shear from above",
            "Members that carry another.",
            "Either way. All the shear at the base of the member above now comes down, with its sign. A restrained "
            "top takes it, and it is in the reactions there.",
            "Check free-standing members again. Give the new force at the top to whoever designs the restraint.",
        ),
        Correction(
            "Lateral load by either method",
            "New members under lateral load. Files and stored members keep their method.",
            "Kinder. Eccentricity and flexure are each worked out in full, and the lower utilisation is reported. "
            "Under wind alone, with the damp-proof course stated, relying on bond no longer qualifies the pass.",
            "Nothing. To use it on an earlier member, change how its lateral load is carried.",
        ),
        Correction(
            "A wall with a window, entered as panels",
            "Panels with a free edge that stands for the jamb of a door or window, as the manual advised.",
            "The answer is the same, and it is unsafe: such a panel has none of the wind on the door or window.",
            "Enter the whole wall as one member, with its openings, and check again.",
        ),
        Correction(
            "Panels with an opening or a line load",
            "Walls in flexure with a supported side, and an opening at an end or any load but a uniform pressure.",
            "Kinder. They were taken to span vertically. They now span two ways, by yield lines, where that is better.",
            "Nothing. The side must be tied as the sheet says, and its reaction is now given.",
        ),
        Correction(
            "Walls with piers",
            "Walls in flexure with piers.",
            "Kinder. The piers changed only t_ef. They are now also tried as supports, each checked as a T section.",
            "Nothing. Give the place of the first pier, if they are not centred on the wall.",
        ),
        Correction(
            "A push along a wall, from above",
            "Walls under a member that pushes along them.",
            "Stricter. The wall is now checked in its own plane, where it had a proviso or nothing.",
            "Check again, and say whether its top is restrained along b.",
        ),
        Correction(
            "A wall on two piers, and a design load",
            "Piers that take half of a wall whose load is at one end; members with a design load and other loads carried.",
            "The pass now says that the share is not the lever rule's, or that the design load is not added to the rest.",
            "Give the share by the lever rule. Enter a load that acts with others unfactored.",
        ),
        Correction(
            "A panel that slides on its base",
            "Light panels that span two ways on a sheet damp-proof course, above all those with a free edge.",
            "Stricter. The base was taken to hold, with too small a share of the load. Mechanisms in which it slides "
            "are now searched for too.",
            "Check again. A bonded course, or a tie at the free edge, stops it.",
        ),
        Correction(
            "A fixed base, in a cavity wall",
            "Panels with a fixed base, whose outer leaf is on a sheet damp-proof course.",
            "Stricter. That leaf was taken as fixed too. The base is now simply supported.",
            "Check again.",
        ),
        Correction(
            "A cantilever on a cavity wall",
            "Cavity walls in flexure, under a parapet or pier that has no outer leaf.",
            "Stricter. The outer leaf took a share of a moment that stands on the loaded leaf alone.",
            "Check again.",
        ),
        Correction(
            "A shallow strap on a long pier",
            "Columns over twice as long as they are thick, with a holding-down strap under a beam.",
            "Stricter. All the masonry above the anchor was counted. Now only the wedge that the strap lifts is.",
            "Check again. Anchor the strap deeper.",
        ),
        Correction(
            "The masonry over an opening",
            "Walls with an opening, under a light or eccentric roof, or with a shallow holding-down strap.",
            "Stricter. Its whole weight was put on top of the pier, where it steadied the roof and held the strap down. "
            "Each level now has only the part above it.",
            "Check again. Anchor the strap deeper, or bring the roof nearer to the centre line.",
        ),
        Correction(
            "The effective thickness of a wall with piers",
            "Walls with piers, and a free end or an opening more than half a spacing from the nearest.",
            "Stricter. That length was stiffened as a bay between two piers is. It now counts as half of a longer bay.",
            "Check again. Give each end that has a return as supported, or place a pier there.",
        ),
        Correction(
            "A panel with a beam below its top",
            "Panels that span two ways, with a beam between mid-height and the top.",
            "Stricter. The beam's load helped the whole panel, though the joints above it can crack first.",
            "Check again.",
        ),
        Correction(
            "A restrained member on a free-standing one",
            "Members with a free top that carry a taller one whose top is restrained.",
            "Stricter. Nothing holds the joint, so the lower one's effective height is now at least that of both.",
            "Check the lower member again. If a floor holds the joint, give its top as restrained.",
        ),
        Correction(
            "Uplift on a reinforced wall",
            "Reinforced walls under a beam or column that lifts.",
            "The pass now says where the bars at the bearing cannot take the pull alone. Its utilisation is the same.",
            "Tie the beam to the length of wall that the proviso gives, and anchor the bars for the force that is given.",
        ),
        Correction(
            "A strap through two storeys",
            "Walls under one that has a strapped beam.",
            "Stricter. The pull was spread as a downward load is, so up to twice its wedge of the wall above held it down.",
            "Check the lower wall again. Anchor the strap deeper.",
        ),
        Correction(
            "A bracing wall on a longer wall, and bars on plain masonry",
            "Walls under a shorter one with a moment in its plane; unreinforced members under a reinforced cantilever.",
            "Stricter. The stress under the toe is now checked. The pass says that the bars above need an anchorage.",
            "Check the lower member again.",
        ),
        Correction(
            "A parapet on a thicker wall",
            "Members of other masonry under a smaller cantilever that relies on bond.",
            "The pass now says that the top courses must give that bond. Its utilisation is the same.",
            "Check the cantilever again with the masonry that it stands on.",
        ),
        Correction(
            "Wall ties",
            "Cavity walls under lateral load.",
            "The ties were not checked. The sheet now states the resistance that they need, or checks those given.",
            "Compare that with the ties that were specified.",
        ),
        Correction(
            "Schedules that were misread",
            "Members imported under a group heading, such as “Beam reaction (kN)” or “Outer leaf”; walls with loads "
            "headed kN; and .ods files with merged cells.",
            "Stored members are unchanged, so they may hold a wrong load or leaf. Such a file is now read rightly, or "
            "the import stops and asks.",
            "Compare each such member with its schedule, or import the schedule again.",
        ),
    ),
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
            "Give the lower member a strap. Check the wall in its own plane, or enter it as a column.",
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
            "Compare any strap with the force that is now given.",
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
