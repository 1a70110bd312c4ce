"""Small schedules to start from, and short ways to read them."""

import io
import zipfile

from openpyxl import Workbook

from calcs.engine import shipped_codes
from calcs.files import read_entries
from calcs.files.entries import FileError

HEAD = "mark,code,b,t,h,unit,f_b,mortar,category,execution_class,density"
PIER = "ec6-uk,440,215,2700,clay,20,M4,II,2,20"
# The same cells left empty, for a member's later rows.
SAME = "," * PIER.count(",")


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def entries(content, name="schedule.csv", **options):
    return read_entries(name, content.encode() if isinstance(content, str) else content, shipped_codes(), **options)


def faults(content, name="schedule.csv", **options):
    try:
        return "\n".join(message for entry in entries(content, name, **options) for message in entry.messages())
    except FileError as error:
        return str(error)


def members(content, name="schedule.csv", **options):
    found = entries(content, name, **options)
    assert [message for entry in found for message in entry.messages()] == []
    return [entry.member for entry in found]


def notices(content, **options):
    return "\n".join(entries(content, **options)[0].notices)


def forces(content):
    return [[load.N for load in member.loads] for member in members(content)]


def fill(sheet, *rows):
    for row in rows:
        sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row.split(",")])
    return sheet


def book(*rows):
    workbook = Workbook()
    fill(workbook.active, *rows)
    return workbook


def saved(workbook):
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(named):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in named.items():
            archive.writestr(name, part)
    return out.getvalue()
