"""The short sheet leaves working out, but never a line that the rest depends on."""

from hypothesis import given

from calcs import sheet
from tests.calcs.engine.strategies import checked, members, quick


@quick(60)
@given(members(cases=2))
def test_no_symbol_that_is_used_was_defined_only_at_a_level_left_out(column):
    result = checked(column).to_dict(working=True)
    kept = [line for block in sheet.governing_blocks(result) for line in block["lines"] if line["kind"] == "value"]
    defined = {line["symbol"] for line in kept}
    vertical = [line for block in result["working"] if block["key"] == "vertical" for line in block["lines"]]
    left_out = {line["symbol"] for line in vertical if line["kind"] == "value"} - defined
    used = {word.strip(",") for line in kept for word in line["formula"].replace("(", " ").replace(")", " ").split()}
    assert result["governing"] != "vertical" or not used & left_out
