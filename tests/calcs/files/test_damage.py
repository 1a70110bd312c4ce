"""Whatever is done to a file, the answer is members or a message."""

from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from calcs.engine import read_member, shipped_codes
from calcs.engine.inputs.declaring.sums import is_sum
from calcs.files import SUFFIXES, write_members
from calcs.files.entries import FileError, check_entries
from tests.calcs.files.support import HEAD, PIER, case_file, entries, faults, lines, members, parts, zipped
from tests.members import CLAY, EXAMPLES, example

MEMBERS = [read_member(example(name, mark=name), shipped_codes()) for name in EXAMPLES[:3]]
FILES = {suffix: write_members(MEMBERS, suffix) for suffix in SUFFIXES}
PIECES = st.sampled_from([b"", b'"', b",", b";", b"\n", b"-", b"0", b"9e99", b"\0", b"\xff", b"<", b"{", b"]", b"x"])
EDITS = st.lists(
    st.tuples(st.integers(0, 10_006), st.integers(0, 6), PIECES | st.binary(max_size=4)), min_size=1, max_size=3
)
quick = settings(derandomize=True, deadline=None, database=None, max_examples=120)


def damaged(content, edits):
    for place, length, piece in edits:
        start = place * 7919 % (len(content) + 1)
        content = content[:start] + piece + content[start + length :]
    return content


def assert_answered(content, name):
    try:
        answers = list(check_entries(entries(content, name), shipped_codes(), working=False))
    except FileError as error:
        answers, message = [], str(error)
    else:
        message = ""
    assert answers or message
    assert all(bool(result) != bool(entry.messages()) for entry, result in answers)


@quick
@given(st.sampled_from(SUFFIXES), EDITS)
def test_damaged_bytes(suffix, edits):
    assert_answered(damaged(FILES[suffix], edits), f"piers{suffix}")


@quick
@given(
    st.sampled_from(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels"]),
    EDITS,
)
def test_damage_inside_a_workbook(name, edits):
    named = parts(FILES[".xlsx"])
    assert_answered(zipped(named | {name: damaged(named[name], edits)}), "piers.xlsx")


@quick
@given(st.sampled_from(["content.xml", "styles.xml"]), EDITS)
def test_damage_inside_an_ods_workbook(name, edits):
    named = parts(case_file("merged-down.ods").read_bytes())
    assert_answered(zipped(named | {name: damaged(named[name], edits)}), "piers.ods")


@quick
@given(EDITS)
def test_damage_inside_an_xls_workbook(edits):
    """Each piece overwrites as much as it adds, or the damage would only ever show in the file's length."""
    content = damaged(case_file("plain.xls").read_bytes(), [(place, len(piece), piece) for place, _, piece in edits])
    assert_answered(content, "piers.xls")


@quick
@given(st.text("0123456789.,- e'kNm", min_size=1, max_size=8))
def test_no_digit_of_a_load_is_dropped(typed):
    text = lines(f"{HEAD},Gk,Qk".replace(",", ";"), f"P1,{PIER}".replace(",", ";") + f";{typed};25")
    if found := faults(text):
        assert "row 2" in found
    elif "e" not in typed and not is_sum(typed):
        permanent = sum(load.N for load in members(text)[0].loads if load.kind == "permanent")
        digits = ["".join(filter(str.isdigit, each)).strip("0") for each in (typed, f"{Decimal(repr(permanent)):f}")]
        assert digits[0] == digits[1]


@settings(quick, max_examples=40)
@given(st.text(max_size=20), st.floats(-1e6, 1e6), st.sampled_from(SUFFIXES))
def test_any_name_and_number_come_back(name, force, suffix):
    name = name.replace("\u200b", "")
    member = read_member(example(CLAY, loads=[{"name": name, "kind": "permanent", "N": force}]), shipped_codes())
    assert members(write_members([member], suffix), f"piers{suffix}")[0].loads == member.loads
