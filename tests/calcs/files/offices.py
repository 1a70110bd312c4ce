"""Model-written schedules of walls, padstones and beam reactions, each with the members that it describes.

`given` is what the sheet leaves out. `asks` is part of the question that a schedule must raise, and `answer` settles it.
"""

from dataclasses import dataclass, field

from calcs.files.schedule.choices import Choices, GroupMeaning, Meaning

BLOCKS = {"unit": "aggregate-concrete", "strength": 7.3, "unit_height": 215, "unit_width": 100, "mortar": "M4"}
BLOCKS |= {"category": "II", "execution_class": 2, "density": 18}
BRICKS = BLOCKS | {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "density": 20}
AT_THE_END = {"beams.end": "left", "beams.side": "front"}
CONCRETE = {"beams.padstone.concrete": "C30/37"}
BEARING = {"beams.bearing_b": "133", "beams.bearing_t": "100"}


@dataclass
class Office:
    text: str
    members: list[dict]
    given: dict[str, str] = field(default_factory=dict)
    asks: str = ""
    answer: dict[str, Meaning | GroupMeaning] = field(default_factory=dict)

    def choices(self, *, answered):
        given = {f"masonry.{name}": str(value) for name, value in BLOCKS.items()} | {"code": "ec6-uk"} | self.given
        answer = self.answer if answered else {}
        columns = {text: meaning for text, meaning in answer.items() if isinstance(meaning, Meaning)}
        return Choices(columns, given, {text: meaning for text, meaning in answer.items() if text not in columns})


def member(mark, b, t, h, *loads, masonry=None, **parts):
    geometry = {"b": b, "t": t, "h": h}
    own = {"mark": mark, "code": "ec6-uk", "geometry": geometry, "masonry": BLOCKS | (masonry or {})}
    return own | {"loads": [load for cases in loads for load in cases]} | parts


def wall(*arguments, **parts):
    return member(*arguments, member="wall", **parts)


def loads(Gk, Qk, **more):
    return [{"kind": "permanent", "N": Gk, **more}, {"kind": "imposed", "N": Qk, **more}]


def beam(Gk, Qk, bearing=(133, 100), padstone=None, **more):
    placed = {"end": "left", "side": "front"} | more
    found = {"Gk": Gk, "Qk": Qk, "bearing_b": bearing[0], "bearing_t": bearing[1], **placed}
    if padstone:
        found["padstone"] = dict(zip(("b", "t", "depth", "concrete"), (*padstone, "C30/37"), strict=True))
    return found


def outer(t, **masonry):
    return {"t": t, "masonry": BRICKS | masonry}


OUTER_BRICKS = {f"outer_leaf.masonry.{name}": str(value) for name, value in BRICKS.items()}
W1 = wall("W1", 3000, 140, 2600, loads(45, 15))

WALLS = {
    "units in each header": Office(
        """Wall ref,Wall thickness (mm),Wall length (m),Wall height (m),Dead UDL (kN/m),Live UDL (kN/m)
W1,140,3.0,2.6,45,15
W2,100,4.2,2.4,22.5,7.5""",
        [W1, wall("W2", 4200, 100, 2400, loads(22.5, 7.5))],
    ),
    "a title block and a row of units": Office(
        """LOAD-BEARING WALL SCHEDULE,,,,,,
Job no:,24-117,,Date:,March,Rev:,B
,,,,,,
Wall,t,L,H,Gk,Qk,Block strength
,mm,mm,mm,kN/m,kN/m,N/mm2
W1,140,3000,2600,45,15,10.4""",
        [wall("W1", 3000, 140, 2600, loads(45, 15), masonry={"strength": 10.4})],
    ),
    "UDL over G and Q": Office(
        """Wall mark,Dimensions (mm),,,UDL,,Mortar
,Length,Height,Thickness,G,Q,
W1,3000,2600,140,45,15,(ii)""",
        [wall("W1", 3000, 140, 2600, loads(45, 15), masonry={"mortar": "M6"})],
    ),
    "a takedown from the roof and two floors": Office(
        """,,,,Roof (kN/m),,Second floor (kN/m),,First floor (kN/m),
Wall ref,Thickness,Length,Height,DL,LL,DL,LL,DL,LL
W1,140,3000,2600,4,2,12,5,13,6""",
        [wall("W1", 3000, 140, 2600, loads(4, 2), loads(12, 5), loads(13, 6))],
    ),
    "dead and imposed over their sources": Office(
        """Wall no.,Thk (mm),Length (mm),Clear height (mm),Dead load (kN/m),,Imposed load (kN/m),
,,,,Roof,Floor,Roof,Floor
W1,140,3000,2600,4,12,2,5""",
        [wall("W1", 3000, 140, 2600, loads(4, 2), loads(12, 5))],
    ),
    "a floor by its span": Office(
        """Wall ref,Thickness,Length,Height,Floor span (m),Floor DL (kN/m²),Floor LL (kN/m²)
W1,100,3000,2600,4.5,3.5,1.5""",
        [wall("W1", 3000, 100, 2600, floors=[{"span": 4500, "gk": 3.5, "qk": 1.5}])],
    ),
    "both leaves of a cavity wall": Office(
        """,,,Inner leaf,,,Outer leaf,,,Line loads (kN/m),
Ref,Length,Height,Thickness,Strength,Mortar,Thickness,Strength,Mortar,Gk,Qk
EW1,3000,2600,100,3.6,M4,102.5,30,M6,30,10""",
        [
            wall(
                "EW1",
                3000,
                100,
                2600,
                loads(30, 10),
                masonry={"strength": 3.6},
                outer_leaf=outer(102.5, strength=30, mortar="M6"),
            )
        ],
        OUTER_BRICKS,
    ),
    "thickness over inner and outer": Office(
        """Wall ref,Length (m),Height (m),Thickness (mm),,SLS loads (kN/m),
,,,Inner,Outer,Permanent,Variable
EW1,3,2.6,100,102.5,30,10""",
        [wall("EW1", 3000, 100, 2600, loads(30, 10), outer_leaf=outer(102.5))],
        OUTER_BRICKS,
    ),
    "a factored load": Office(
        """Wall ref;Thickness;Length;Height;ULS load (kN/m);Ecc (mm)
W1;140;3000;2600;83,25;12,5""",
        [wall("W1", 3000, 140, 2600, [{"kind": "design", "N": 83.25, "e_t": 12.5}])],
    ),
    "a row for each load": Office(
        """Wall ref,Wall width,Length,Height,Load case,Load type,UDL (kN/m)
W1,140,3000,2600,Slab,Dead,45
,,,,Offices,Live,15""",
        [W1],
    ),
    "headers wrapped over two rows": Office(
        """Wall,Wall,Wall,Storey,Dead,Imposed,Mortar
ref,thickness,length,height,load,load,class
,(mm),(mm),(mm),(kN/m),(kN/m),
W1,140,3000,2600,45,15,M4""",
        [W1],
    ),
    "units in the cells and a footnote": Office(
        """Wall,Thickness,Length,Height,Dead,Live,Comments
Ground floor,,,,,,
W1,140mm,3.0m,2.6m,45 kN/m,15 kN/m,Party wall
Note: loads are unfactored,,,,,,""",
        [W1],
    ),
    "characteristic and factored loads side by side": Office(
        """Wall ref,Thickness,Length,Height,Gk (kN/m),Qk (kN/m),ULS (kN/m)
W1,140,3000,2600,45,15,83.25""",
        [W1],
        asks="column G “ULS (kN/m)”: A factored load cannot be combined",
        answer={"ULS (kN/m)": Meaning("ignore")},
    ),
    "one UDL of no kind": Office(
        """Wall ref,Wall thickness,Length,Height,UDL (kN/m)
W1,140,3000,2600,83.25""",
        [wall("W1", 3000, 140, 2600, [{"kind": "design", "N": 83.25}])],
        asks="permanent, imposed or factored",
        answer={"UDL (kN/m)": Meaning("N_Ed")},
    ),
    "an architect's columns": Office(
        """Wall ref,Thickness,Length,Height,Fire rating,Finish,Gk (kN/m),Qk (kN/m)
W1,140,3000,2600,60 min,Plaster,45,15""",
        [W1],
        asks="column E “Fire rating”: Unknown header",
        answer={"Fire rating": Meaning("ignore"), "Finish": Meaning("ignore")},
    ),
    "an effective height": Office(
        """Wall ref,Thickness,Length,Effective height,Gk (kN/m),Qk (kN/m)
W1,140,3000,1950,45,15""",
        [W1],
        {"geometry.h": "2600"},
        asks="The word “Effective” may change its meaning",
        answer={"Effective height": Meaning("ignore")},
    ),
    "loads with no unit": Office(
        """Wall ref,Thickness,Length,Height,DL,LL
W1,140,3000,2600,45,15""",
        [W1],
        asks="column E “DL”: This has no unit",
        answer={"DL": Meaning("Gk", "kN/m"), "LL": Meaning("Qk", "kN/m")},
    ),
    "loads from above and from this level": Office(
        """,,,,From above (kN/m),,This level (kN/m),
Wall ref,Thickness,Length,Height,G,Q,G,Q
W1,140,3000,2600,30,10,15,5""",
        [wall("W1", 3000, 140, 2600, loads(30, 10), loads(15, 5))],
        asks="heading “From above (kN/m)” over columns E to F: Unknown heading",
        answer={"From above (kN/m)": GroupMeaning("load"), "This level (kN/m)": GroupMeaning("load")},
    ),
}

ON_A_PADSTONE = wall("W1", 3000, 100, 2600, beams=[beam(30, 12, padstone=(440, 100, 215))])
PADSTONES = {
    "its size in one cell": Office(
        """Padstone ref,Wall ref,Wall thickness,Wall length,Wall height,G (kN),Q (kN),Bearing length,Bearing width,Padstone size
PS1,W1,100,3000,2600,30,12,100,133,440x100x215""",
        [ON_A_PADSTONE],
        AT_THE_END | CONCRETE,
    ),
    "its depth before its width": Office(
        """Wall ref,Wall thickness,Beam ref,Dead reaction (kN),Live reaction (kN),Padstone,Concrete grade
W1,100,B1,30,12,440 x 215 x 100,C30/37""",
        [ON_A_PADSTONE],
        AT_THE_END | BEARING | {"geometry.b": "3000", "geometry.h": "2600"},
    ),
    "no names for the walls": Office(
        """PADSTONE SCHEDULE,,,,,,
Padstone ref,Beam size,Gk (kN),Qk (kN),Wall thickness (mm),Bearing (mm),Padstone size (L x W x D)
PS1,203x133x25 UB,30,12,215,100,440x100x215""",
        [wall("PS1", 3000, 215, 2600, beams=[beam(30, 12, padstone=(440, 100, 215))])],
        AT_THE_END | CONCRETE | {"beams.bearing_b": "133", "geometry.b": "3000", "geometry.h": "2600"},
    ),
    "a group for each part": Office(
        """Supporting wall,,,,Beam reaction (kN),,Bearing (mm),,Padstone (mm),,,
Ref,Length,Thickness,Height,G,Q,Length,Width,Length,Width,Depth,Grade
W1,3000,100,2600,30,12,100,133,440,100,215,C30/37""",
        [ON_A_PADSTONE],
        AT_THE_END,
    ),
    "on a pier": Office(
        """Pier ref,Pier size,Height (m),Beam,Gk (kN),Qk (kN),Bearing size,Padstone size (mm)
P1,440x215,2.6,B1,30,12,133x100,440x215x140""",
        [member("P1", 440, 215, 2600, beams=[beam(30, 12, padstone=(440, 215, 140), end=None)])],
        CONCRETE | {"beams.side": "front"},
    ),
    "a size that fits either way": Office(
        """Wall ref,Wall thickness,Wall length,Wall height,G (kN),Q (kN),Padstone size
W1,215,3000,2600,30,12,440x100x215""",
        [wall("W1", 3000, 215, 2600, beams=[beam(30, 12, padstone=(440, 215, 100))])],
        AT_THE_END | CONCRETE | BEARING,
        asks="Both 100 and 215 could be the padstone's width",
        answer={"Padstone size": Meaning("padstone_b_depth_t")},
    ),
    "a bare length after the padstone's name": Office(
        """Wall ref,Wall thickness,G (kN),Q (kN),Padstone ref,Length,Width,Height
W1,100,30,12,PS1,440,100,215""",
        [ON_A_PADSTONE],
        AT_THE_END | CONCRETE | BEARING | {"geometry.b": "3000", "geometry.h": "2600"},
        asks="column F “Length”: It follows column E “Padstone ref”",
        answer={"Length": Meaning("padstone_b"), "Width": Meaning("padstone_t"), "Height": Meaning("padstone_depth")},
    ),
    "a factored reaction as well": Office(
        """Wall ref,Wall thickness,Wall length,Wall height,Reaction (kN),,,Padstone size
,,,,Dead,Live,ULS,
W1,100,3000,2600,30,12,58.5,440x100x215""",
        [ON_A_PADSTONE],
        AT_THE_END | CONCRETE | BEARING,
        asks="column G “ULS”: Give a beam's reaction as its characteristic Gk and Qk",
        answer={"Reaction (kN): ULS": Meaning("ignore")},
    ),
}

TWO_BEAMS = wall("W1", 3000, 140, 2600, beams=[beam(30, 12, from_end=300), beam(20, 8, from_end=1800)])
REACTIONS = {
    "a row for each beam": Office(
        """Beam ref,Supported on,Wall thickness,Wall length,Wall height,Gk (kN),Qk (kN),Bearing length,Flange width,End distance
B1,W1,140,3000,2600,30,12,100,133,300
B3,W2,100,2000,2600,9,4,100,102,0
B2,W1,140,3000,2600,20,8,100,133,1800""",
        [TWO_BEAMS, wall("W2", 2000, 100, 2600, beams=[beam(9, 4, (102, 100))])],
        AT_THE_END,
    ),
    "a group for each beam": Office(
        """,,,,Beam 1,,,Beam 2,,
Wall ref,Thickness,Length,Height,G (kN),Q (kN),From end,G (kN),Q (kN),From end
W1,140,3000,2600,30,12,300,20,8,1800""",
        [TWO_BEAMS],
        AT_THE_END | BEARING,
    ),
    "a UDL and a point load": Office(
        """Wall ref,Wall thickness,Length,Height,UDL (kN/m),,Point load (kN),,Bearing length
,,,,G,Q,G,Q,
W1,140,3000,2600,45,15,30,12,100
W2,140,3000,2600,45,15,-,-,-""",
        [W1 | {"beams": [beam(30, 12)]}, W1 | {"mark": "W2"}],
        AT_THE_END | {"beams.bearing_b": "133"},
    ),
    "three rows of headings": Office(
        """,,,,Characteristic loads,,,
,Wall (mm),,,Line load (kN/m),,End reactions (kN),
Mark,L,t,h,Gk,Qk,Gk,Qk
W1,3000,140,2600,45,15,30,12""",
        [W1 | {"beams": [beam(30, 12)]}],
        AT_THE_END | BEARING,
    ),
    "reactions in tonnes": Office(
        """Wall ref,Wall thickness,Wall length,Wall height,Beam DL (t),Beam LL (t)
W1,140,3000,2600,3,1""",
        [wall("W1", 3000, 140, 2600, beams=[beam(3 * 9.81, 9.81)])],
        AT_THE_END | BEARING,
    ),
    "a heading in other words": Office(
        """,,,,Steelwork end shears (kN),
Wall ref,Thickness,Length,Height,Dead,Live
W1,140,3000,2600,30,12""",
        [wall("W1", 3000, 140, 2600, beams=[beam(30, 12)])],
        AT_THE_END | BEARING,
        asks="heading “Steelwork end shears (kN)” over columns E to F: Unknown heading",
        answer={"Steelwork end shears (kN)": GroupMeaning("beam")},
    ),
    "a group for each end": Office(
        """,,,,North truss,,,South truss,,
Wall ref,Thickness,Length,Height,G (kN),Q (kN),From end,G (kN),Q (kN),From end
W1,140,3000,2600,30,12,300,20,8,1800""",
        [TWO_BEAMS],
        AT_THE_END | BEARING,
        asks="heading “South truss”",
        answer={"North truss": GroupMeaning("beam"), "South truss": GroupMeaning("beam")},
    ),
    "the beam's own length": Office(
        """Beam ref,Length (mm),Gk (kN),Qk (kN),Wall ref,Wall thickness,Wall height
B1,5400,30,12,W1,140,2600""",
        [wall("W1", 3000, 140, 2600, beams=[beam(30, 12)])],
        AT_THE_END | BEARING | {"geometry.b": "3000"},
        asks="It follows column A “Beam ref”",
        answer={"Length (mm)": Meaning("ignore")},
    ),
}
OFFICES = {
    f"{kind}: {name}": office
    for kind, offices in (("walls", WALLS), ("padstones", PADSTONES), ("reactions", REACTIONS))
    for name, office in offices.items()
}
