import json
import os
import subprocess
import sys

import pytest

from config.cli import main
from tests.calcs.files.support import HEAD, PIER, lines
from tests.members import CLAY, REINFORCED, example, example_path
from tests.office import pdf_pages

CLAY_FILE = str(example_path(CLAY))


@pytest.fixture
def calc(capsys, tmp_path, monkeypatch):
    """Runs in an empty folder, and gives the exit status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        return main(["calc", *arguments]), *capsys.readouterr()

    return run


def test_the_table_shows_the_published_utilisation(calc):
    status, out, err = calc(CLAY_FILE)
    assert (status, err) == (0, "")
    assert out.splitlines()[1].split()[:3] == ["C1", "ec6-recommended", "0.748"]


def test_json_is_a_list_in_the_order_given(calc):
    status, out, _ = calc(CLAY_FILE, str(example_path(REINFORCED)), "--json")
    clay, reinforced = json.loads(out)
    assert (status, clay["verdict"]) == (0, "pass")
    assert clay["checks"]["vertical"]["resistance"] == pytest.approx(200.915, abs=5e-4)
    assert reinforced["utilisation"] == pytest.approx(0.424, abs=5e-4)


def test_one_failure_sets_the_status_and_the_json_stays_strict(calc, tmp_path):
    outside = example(CLAY, loads=[{"kind": "design", "N": 100, "e_t": 400}])
    (tmp_path / "a.json").write_text(json.dumps([example(CLAY), outside]))
    status, out, _ = calc("a.json", "--json")
    first, second = json.loads(out, parse_constant=pytest.fail)
    assert (status, first["verdict"], second["checks"]["vertical"]["utilisation"]) == (1, "pass", None)


def test_bad_input_names_every_file_member_and_field_and_gives_no_result(calc, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(example(CLAY, geometry={"t": "thick"})))
    (tmp_path / "b.csv").write_text(lines(f"{HEAD},Gk,carries", f"P1,{PIER},60,P1"))
    status, out, err = calc(CLAY_FILE, "a.json", "b.csv", "missing.json", ".", "--pdf", "out.pdf")
    assert (status, out, (tmp_path / "out.pdf").exists()) == (2, "", False)
    assert "a.json: member 1 (C1), geometry.t: “thick” is not a number" in err
    assert "b.csv: member 1 (P1), row 2, carries: The loads would go round in a loop" in err
    assert "missing.json: No such file" in err


def test_a_schedule_takes_a_code_and_passes_its_loads_down(calc, tmp_path):
    rows = lines(f"{HEAD},Gk,carries", f"Upper,{PIER},60,", f"Lower,{PIER},10,upper")
    (tmp_path / "a.csv").write_text(rows.replace("ec6-uk", ""))
    _, out, err = calc("a.csv", "--code", "ec6-uk", "--json", "--working")
    own_weight = 0.44 * 0.215 * 2.7 * 20
    assert [load["N"] for load in json.loads(out)[1]["member"]["loads"]] == pytest.approx([10, 60 + own_weight])
    assert "a.csv: No code is given, so ec6-uk is used" in err


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--code", "ec7", "--code: Choose one of"),
        ("--encoding", "ebcdic", "--encoding: Choose one of"),
        ("--pdf", "first.json", "End it in .pdf"),
        ("--pdf", "nowhere/out.pdf", "No such file"),
    ],
)
def test_bad_options_are_refused(calc, option, value, message):
    status, out, err = calc(CLAY_FILE, option, value)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("options", [[], ["--pdf", "out.pdf"]])
def test_it_needs_neither_django_nor_a_data_folder(tmp_path, options):
    script = "import sys; sys.modules['django'] = None; from config.cli import main; sys.exit(main())"
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("DJANGO", "XDG"))}
    environment |= {
        "HOME": str(tmp_path),
        "PIERCHECK_DATA": str(tmp_path / "data"),
        "PYTHONPATH": os.pathsep.join(sys.path),
    }
    command = [sys.executable, "-c", script, "calc", CLAY_FILE, *options]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert [path.name for path in tmp_path.iterdir()] == options[1:]
    assert "0.748" in (" ".join(pdf_pages((tmp_path / "out.pdf").read_bytes())) if options else done.stdout)
