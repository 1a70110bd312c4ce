import pytest

from tests.calcs.files.support import HEAD, PIER, faults, forces, lines, members, notices

CLEAN = lines(f"{HEAD},Gk,Qk", f"P1,{PIER},60.5,25", f"P2,{PIER},80,7.5")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ", "),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n,,,\r\n\r\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.rstrip(),
        CLEAN.replace("60.5", '"60,5"').replace("7.5", '"7,5"'),
        CLEAN.upper(),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "[Draft] Piers, ground floor\nJob,1234,Rev,2\n\n" + CLEAN,
        CLEAN.replace("P2", f"{HEAD},Gk,Qk\nP2"),
    ],
)
def test_a_file_as_people_save_it_reads_as_a_clean_one(text):
    assert forces(text) == [[60.5, 25], [80, 7.5]]
    assert members(text) == members(CLEAN)


@pytest.mark.parametrize("last", [f"P2,{PIER},2000,", f'P2,{PIER},2000,"', ""])
def test_an_open_quotation_mark_does_not_swallow_a_member(last):
    assert "row 2: A quotation mark is left open" in faults(lines(f"{HEAD},Gk,notes", f'P1,{PIER},60,"', last))


def test_a_note_may_run_over_lines():
    assert forces(lines(f"{HEAD},Gk,notes", f'P1,{PIER},60,"By the door,\nnorth side"')) == [[60]]


def test_a_comma_in_a_number_does_not_shift_the_loads():
    header = f"{HEAD},Gk,Qk,wind"
    assert "row 2: This row has more cells" in faults(lines(header, f"P1,{PIER},1,250,30,", f"P2,{PIER},60,25,"))
    assert "row 2, column O: This cell has no header" in faults(lines(header, f"P1,{PIER},1,250,30,0.5"))
    assert "one more cell than the header" in notices(lines(header, f"P1,{PIER},60,25,0.5,"))


def test_a_file_cut_short_in_its_last_row_is_refused():
    assert "row 3: The file stops in the middle" in faults(CLEAN.removesuffix("0,7.5\n"))
