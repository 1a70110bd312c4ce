import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from calcs.engine import read_member, shipped_codes
from calcs.files.reference import documents
from tests.calcs.engine.support import pier, refusal
from tests.members import EXAMPLES, case, example

DOCS = Path(__file__).parents[3] / "docs"
SCHEMA = json.loads(documents()["column-file.schema.json"])


@pytest.mark.parametrize("name", documents())
def test_the_published_reference_is_not_stale(name):
    assert (DOCS / name).read_text(encoding="utf-8") == documents()[name], "Run `make reference`."


def test_the_schema_takes_what_the_engine_reads_and_writes():
    Draft202012Validator.check_schema(SCHEMA)
    members = [*map(example, EXAMPLES), *case("takedown-stepped-cantilever")]
    written = [read_member(member, shipped_codes()).to_dict() for member in members]
    assert not list(Draft202012Validator(SCHEMA).iter_errors(members + written))


@pytest.mark.parametrize(
    "fault",
    [
        {"geometry": {"t": 0}},
        {"geometry": {"top_t": "pinned"}},
        {"masonry": {"group": 5}},
        {"masonry": {"colour": "red"}},
    ],
)
def test_the_schema_refuses_what_the_engine_refuses(fault):
    assert refusal(pier(**fault))
    assert not Draft202012Validator(SCHEMA).is_valid(pier(**fault))
