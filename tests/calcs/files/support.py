"""Small schedules to start from, and short ways to read them."""

import io
import json
import zipfile
from pathlib import Path

from openpyxl import Workbook

from calcs.engine import shipped_codes
from calcs.engine.inputs.fields import FIELDS
from calcs.files import read_entries
from calcs.files.entries import FileError

HEAD = "mark,code,b,t,h,unit,f_b,mortar,category,execution_class,density"
PIER = "ec6-uk,440,215,2700,clay,20,M4,II,2,20"
# The same cells left empty, for a member's later rows.
SAME = "," * PIER.count(",")


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def entries(schedule, name="schedule.csv", **options):
    return read_entries(name, schedule.encode() if isinstance(schedule, str) else schedule, shipped_codes(), **options)


def faults(schedule, name="schedule.csv", **options):
    try:
        return "\n".join(message for entry in entries(schedule, name, **options) for message in entry.messages())
    except FileError as error:
        return str(error)


def members(schedule, name="schedule.csv", **options):
    found = entries(schedule, name, **options)
    assert [message for entry in found for message in entry.messages()] == []
    return [entry.member for entry in found]


def notices(schedule, **options):
    return "\n".join(entries(schedule, **options)[0].notices)


def forces(schedule):
    return [[load.N for load in member.loads] for member in members(schedule)]


def _cell_value(text):
    if text.replace(".", "").isdigit():
        return float(text)
    return text or None


def fill(sheet, *rows):
    for row in rows:
        sheet.append([_cell_value(text) for text in row.split(",")])
    return sheet


def book(*rows):
    workbook = Workbook()
    fill(workbook.active, *rows)
    return workbook


def saved(workbook):
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def parts(zip_bytes):
    with zipfile.ZipFile(io.BytesIO(zip_bytes)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(named):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in named.items():
            archive.writestr(name, part)
    return out.getvalue()


def case_file(name):
    """Model-made schedules, each laid out as an office might keep it."""
    return Path(__file__).parent / "cases" / name


def laden_wall():
    """More beams than load cases, and two floors alike but for their side."""
    beam = {"Gk": 20, "Qk": 10.5, "bearing_b": 150, "bearing_t": 100}
    floor = {"span": 4000, "gk": 3, "qk": 1.5}
    return {
        "mark": "W1",
        "code": "ec6-uk",
        "member": "wall",
        "geometry": {"b": 4000, "t": 215, "h": 2700},
        "masonry": {"unit": "clay", "f_b": 20, "mortar": "M4", "category": "II", "execution_class": 2, "density": 20},
        "loads": [{"name": "Roof", "kind": "permanent", "N": 5}],
        "beams": [
            beam | {"name": "B1", "e_b": -900, "padstone": {"b": 440, "t": 215, "depth": 215, "concrete": "C30/37"}},
            beam | {"end": "right", "from_end": 300},
            beam | {"e_b": 400, "Wk": -2},
        ],
        "floors": [floor, floor | {"side": "back"}],
        "openings": [{"side": "left", "width": 900}],
    }


def substance(member):
    """All that the check depends on: not names, places, the order of the loads or how a figure was typed."""
    unnamed = {"__all__": {"name"}}
    data = member.model_dump(
        exclude={"location": True, "sums": True, "loads": unnamed, "beams": unnamed, "floors": unnamed}
    )
    data = json.loads(json.dumps(data), parse_float=lambda text: round(float(text), 9))
    return data | {"loads": sorted(data["loads"], key=repr)}


def stated_and_unstated():
    """Walls that differ in whether a value is given, where giving the default is not the same as leaving it out."""
    bare = {key: value for key, value in laden_wall().items() if key not in ("beams", "floors")}
    bare["loads"] = [{"kind": "permanent", "N": 5, "e_t": 20}, {"kind": "wind", "w": 0.4}]
    defaults = {name: FIELDS[f"geometry.{name}"].default for name in ("top_b", "mid_moment_ratio")}
    panel = {"lateral_method": "either", "non_structural_panel": True}
    above = {key: value for key, value in bare.items() if key != "openings"}
    return [
        bare | {"mark": "Stated", "geometry": bare["geometry"] | defaults},
        bare | {"mark": "Unstated"},
        bare | {"mark": "Panel", "options": panel},
        *(above | {"mark": f"Above {number}"} for number in range(3)),
        *(
            bare | {"mark": f"Below {number}", "carries": [{"mark": f"Above {number}", **said}]}
            for number, said in enumerate(({}, {"over_openings": True}, {"over_openings": False}))
        ),
    ]
