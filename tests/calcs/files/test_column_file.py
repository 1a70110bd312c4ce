import json

import pytest

from calcs.files.entries import MAX_MEMBERS
from tests.calcs.files.support import faults, members
from tests.members import CLAY, example


def test_the_content_tells_a_column_file():
    assert members(json.dumps([example(CLAY)]).encode("utf-16"), "piers.txt")[0].geometry.b == 750


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"mark": "C1",,}', "line 2, column 14"),
        ('{"loads": [{"N": 900, "N": 1}]}', "“N” is given twice"),
        ("[]", "no members"),
        ("[7]", "member 1: Give an object"),
        ("[" * 100_000, "nested too deeply"),
        (json.dumps([{}] * (MAX_MEMBERS + 1)), "over 20,000 members"),
        (json.dumps([{}] * MAX_MEMBERS), "over 5,000 faults"),
        (json.dumps({f"C{n}": {} for n in range(200)}), "as a list"),
        (json.dumps(example(CLAY, geometry={"hh": 1})), "member 1 (C1), geometry.hh: Unknown field. Did you mean “h”?"),
        (json.dumps(example(CLAY, geometry={"h": 2.7})), "geometry.h: 2.7 mm is too small"),
        (json.dumps(example(CLAY, geometry={"h": float("nan")})), "geometry.h: Give a finite number"),
        (json.dumps(example(CLAY)).replace("750", "9" * 5000), "geometry.b"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_files_are_refused_with_the_cause(text, message):
    assert message in faults(text, "piers.json")


def test_messages_hold_no_control_characters():
    assert faults(json.dumps(example(CLAY, mark="a\0\x1b[2J\ud800", **{"x\0\n": 1}))).isprintable()
