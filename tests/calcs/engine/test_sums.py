import copy
from dataclasses import replace

import pytest

from calcs.engine import check, shipped_codes
from calcs.engine.inputs.declaring.mixes import class_of_mix
from calcs.engine.inputs.declaring.sums import read_number
from tests.calcs.engine.support import ec6


@pytest.mark.parametrize(
    ("typed", "value"),
    [("4.2*3.1*1.5", 19.53), ("=2+3*4", 14), ("(2 + 3) × 4", 20), ("7,5 ÷ 3", 2.5), ("10 - 12", -2), ("-5", -5)],
)
def test_a_sum_is_worked_out(typed, value):
    assert read_number(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("440x215", "size"),
        ("440 × 215", "size"),
        ("10-12", "range"),
        ("1/2/2026", "date"),
        ("1/0", "zero"),
        ("9**9**9", "not a number or a sum"),
        ("abs(3)", "not a number or a sum"),
        ("1+" * 70 + "1", "Shorten"),
    ],
)
def test_what_is_not_surely_a_sum_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        read_number(typed)


@pytest.mark.parametrize(("mix", "name"), [("1:¼:3", "M12"), ("1:½:4.5", "M6"), ("1:1:6", "M4"), ("2:2:12", "M4")])
def test_a_mix_gives_its_class(mix, name):
    assert class_of_mix(mix) == name


def test_a_mix_between_two_classes_takes_the_weaker_and_an_unknown_one_is_refused():
    assert class_of_mix("1:1:7") == "M2"
    with pytest.raises(ValueError, match="class"):
        class_of_mix("1:3:12")


def test_the_sheet_lists_the_class_of_a_mix_with_how_well_it_is_known():
    def listed(mix):
        tables = check(ec6(mortar=mix)).tables
        return [(v["value"], v["status"]) for t in tables if t["key"] == "mortar_mixes" for v in t["values"]]

    assert [listed(mix) for mix in ("1:1:6", "1:¼:3", "M4")] == [[(4, "secondary")], [(12, "unconfirmed")], []]


def test_a_firms_own_table_decides_the_class():
    code = shipped_codes()["ec6-recommended"]
    tables = copy.deepcopy(dict(code.tables))
    next(row for row in tables["mortar_mixes"]["rows"] if row["key"] == "1:1:6")["cells"][0]["value"] = 2
    assert check(ec6(mortar="1:1:6"), {code.key: replace(code, tables=tables)}).member.masonry.mortar == "M2"
