import json
from pathlib import Path

import pytest

from config.cli import main
from tests.members import CLAY, EXAMPLES, example


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(*members):
    Path("a.json").write_text(json.dumps(members))


def test_through_every_format_and_back():
    given = [example(name, mark=name) for name in EXAMPLES]
    write(*given)
    for source, output in (("a.json", "b.XLSX"), ("b.XLSX", "c.csv"), ("c.csv", "d.json")):
        assert main(["convert", source, output]) == 0
    assert json.loads(Path("d.json").read_text(encoding="utf-8")) == given


def test_a_mark_that_had_to_change_is_named(capsys):
    write(example(CLAY), example(CLAY))
    assert main(["convert", "a.json", "b.csv"]) == 0
    assert "new mark “C1 (2)”" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("members", "output", "message"),
    [
        ([example(CLAY)], "b.xls", "must end in one of .json, .csv, .xlsx"),
        ([example(CLAY)], "a.json", "That is the input file"),
        ([example(CLAY), example(CLAY, geometry={"b": None})], "b.csv", "a.json: member 2 (C1), geometry.b"),
        ([example(CLAY), example(CLAY), example(CLAY, mark="C2", carries=[{"mark": "C1"}])], "b.csv", "More than one"),
    ],
)
def test_nothing_is_written_from_bad_input(capsys, members, output, message):
    write(*members)
    assert main(["convert", "a.json", output]) == 2
    assert message in capsys.readouterr().err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.json": json.dumps(members)}
