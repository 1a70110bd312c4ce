from copy import deepcopy
from dataclasses import replace
from itertools import pairwise

import pytest

from calcs.engine import InputError, check, shipped_codes
from tests.calcs.engine.support import ec6


@pytest.mark.parametrize("code", shipped_codes())
def test_shipped_values_keep_to_their_ranges_and_trends(code):
    for table in shipped_codes()[code].tables.values():
        grid = [[cell["value"] for cell in row["cells"]] for row in table["rows"]]
        for row, values in zip(table["rows"], grid, strict=True):
            low, high = row["range"]
            assert len(values) == len(table["columns"])
            assert all(low <= value <= high for value in values if value is not None), (table["key"], row["key"])
        for direction, trend in table["trend"].items():
            for run in grid if direction == "across" else zip(*grid, strict=True):
                steps = pairwise(value for value in run if value is not None)
                assert all(a <= b if trend == "rises" else a >= b for a, b in steps), table["key"]


def with_clay_K(value):
    code = shipped_codes()["ec6-recommended"]
    tables = deepcopy(code.tables)
    tables["K"]["rows"][0]["cells"][0] = {"value": value, "status": "edited"}
    return {code.key: replace(code, tables=tables)}


def test_an_edited_value_is_used_and_reported_with_its_status():
    result = check(ec6(), with_clay_K(0.4))
    assert result.values["f_k"] == pytest.approx(0.4 * 10**0.7 * 6**0.3)
    (table,) = (table for table in result.tables if table["key"] == "K")
    assert [(cell["value"], cell["status"]) for cell in table["values"]] == [(0.4, "edited")]


def test_a_value_taken_out_is_refused():
    with pytest.raises(InputError, match="gives no value"):
        check(ec6(), with_clay_K(None))
