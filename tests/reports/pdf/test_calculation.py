import io
import re
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader
from reportlab.pdfbase.ttfonts import TTFontFile

from calcs import sheet
from calcs.engine import check
from calcs.engine.numbers import show, show_utilisation
from reports.pdf.calculation import Record, sheet_pdf
from reports.pdf.document import Signed, TitleBlock
from tests.members import BLOCK, CLAY, EXAMPLES, SLENDER, example
from tests.office import pdf_pages
from tests.reports.acts import first_page, undated


def result_of(name=CLAY, **changes):
    return check(example(name, **changes)).to_dict(working=True)


def squeezed(*texts):
    """Without spaces, as lines may break anywhere."""
    return "".join("".join(texts).split())


def titled(letter):
    who = Signed(letter * 100, "30 May 2030")
    longest = {"firm": 120, "address": 200, "project": 200, "job_reference": 60, "client": 200, "revision": 10}
    texts = {name: letter * length for name, length in longest.items()}
    return TitleBlock(**texts, calculated=who, checked=who, approved=who, verify_url="https://test.example/verify/x/")


@pytest.fixture(scope="module")
def crowded():
    figures = {"N": 1.23456, "e_b": -123.45, "e_t": 12.345, "M_b": -0.012345, "M_t": 0.12345}
    loads = [{"name": f"Case{n:02} " + "long name " * 11, "kind": "permanent", **figures} for n in range(49)]
    wind = {"kind": "wind", "w": -0.75, "psi0": 0.55, "N": 123456.789, "bearing_b": 100, "bearing_t": 100}
    return result_of(mark="M" * 60, loads=[*loads, wind], overrides={"reason": "why " * 125})


@pytest.mark.parametrize(("name", "figures"), [(CLAY, ["0.748", "200.9"]), (BLOCK, ["178.8"])])
@pytest.mark.parametrize("summary", [False, True])
def test_the_published_figures_are_on_the_first_page(name, figures, summary):
    first = first_page(sheet_pdf(result_of(name), TitleBlock(), summary=summary))
    assert all(figure in first for figure in figures)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_sheet_prints_the_results_own_figures_in_order(name):
    result = result_of(name)
    pages = pdf_pages(sheet_pdf(result, TitleBlock()))
    (summary,) = pdf_pages(sheet_pdf(result, TitleBlock(), summary=True))
    for each in (each for each in result["checks"].values() if each["strength"]):
        figures = show(each["demand"]), show(each["resistance"]), each["unit"], show_utilisation(each["utilisation"])
        combinations = [str(one["number"]) for one in result["combinations"] if one["label"] == each["combination"]]
        row = squeezed(each["title"], each["clause"], *combinations[:1], *figures)
        for page in (pages[0], summary):
            assert row in squeezed(page)
    text, place = squeezed(*pages), 0
    assert "[U+" not in text
    for line in (line for block in result["working"] for line in block["lines"] if line["kind"] == "value"):
        printed = re.sub(r"[_^]", "", squeezed(line["numbers"], "=", line["result"], line["unit"]))
        place = text.find(printed, place)
        assert place > 0, line
    for group in result["inputs"][:-1]:
        for row in group["rows"]:
            assert squeezed(row["label"], row["symbol"].replace("_", ""), row["value"], row["unit"]) in text


def test_greek_and_subscripts_are_typeset():
    pages = PdfReader(io.BytesIO(sheet_pdf(result_of(), TitleBlock()))).pages
    text = squeezed(*(page.extract_text() for page in pages))
    assert "γM=3" in text
    assert re.findall(r".{5}[_^].{5}", text) == []
    assert re.search(rb"-[\d.]+ Ts", pages[0].get_contents().get_data())


@pytest.mark.parametrize("words", ["Łukasz Ирина Σοφία", "<b>A&amp;B</b> <img src='x'/>", r"N_Ed^2 (a\) {b} %s"])
def test_what_people_type_is_printed_as_typed(words):
    result = result_of(mark=words, loads=[{"name": words, "kind": "permanent", "N": 10}], overrides={"reason": words})
    title = TitleBlock(firm=words, project=words, client=words, checked=Signed(words, "1 May 2030"))
    text = squeezed(*pdf_pages(sheet_pdf(result, title, Record([f"Said {words}"], [["P01", words, "", "", "", ""]]))))
    for before in ("Project", "Section", "Client:", "Checked by", "Reason for overriding:", "1", "Said", "P01"):
        assert squeezed(before, words) in text


def test_a_summary_is_one_page_and_counts_the_loads_that_it_leaves_out(crowded):
    (page,) = pdf_pages(sheet_pdf(crowded, titled("W"), Record(["A statement " * 45] * 5), summary=True))
    listed = len(set(re.findall(r"Case\d\d", page.partition("Load case")[2])))
    assert f"and {50 - listed} more load cases" in page


def test_fifty_named_loads_and_the_longest_title_block_lose_nothing(crowded):
    pages = pdf_pages(sheet_pdf(crowded, titled("W")))
    for page in pages:
        assert squeezed("Project", "W" * 200, "Job reference", "W" * 60, "Section", "M" * 60) in squeezed(page)
    loaded = [page for page in pages if "Permanent 1.23456" in page]
    assert all("No. Load case Kind" in page for page in loaded)
    assert " ".join(loaded).count("1.23456 −123.45 12.345 – −0.012345 0.12345") == 49
    assert "123456.789" in " ".join(pages)
    inputs, _, rest = " ".join(pages).partition("Load combinations")
    assert all(f"Case{number:02}" in inputs for number in range(49))
    assert all(squeezed(each["label"]) in squeezed(rest.partition("Working")[0]) for each in crowded["combinations"])


def test_a_row_taller_than_a_page_runs_on(crowded):
    words = [f"word{number}x" for number in range(1500)]
    tall = crowded | {"combinations": [crowded["combinations"][0] | {"label": " ".join(words)}]}
    assert set(words) <= set(" ".join(pdf_pages(sheet_pdf(tall, titled("W")))).split())


def test_names_that_the_font_cannot_print_still_leave_room_for_the_calculation():
    assert "0.748" in first_page(sheet_pdf(result_of(), titled("王")))


def test_a_hundred_bars():
    result = result_of(SLENDER, geometry={"b": 3000, "t": 3000}, reinforcement={"bars_b": 26, "bars_t": 26})
    (summary,) = pdf_pages(sheet_pdf(result, TitleBlock(), summary=True))
    for page in (summary, first_page(sheet_pdf(result, TitleBlock()))):
        assert "100 Ø20" in page


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        ({"loads": [{"kind": "permanent", "N": 10, "e_t": 400}]}, "FAIL"),
        ({"geometry": {"b": 150, "t": 150}}, "OUT OF SCOPE"),
    ],
)
def test_a_member_that_does_not_pass_says_so_on_every_page(changes, word):
    pages = pdf_pages(sheet_pdf(result_of(**changes), TitleBlock()))
    assert all(word in page for page in pages)
    assert "PASS" not in pages[0]


def test_sheets_made_in_several_threads_at_once_are_all_the_same(monkeypatch):
    result, seek = result_of(BLOCK), TTFontFile.seek
    alone = undated(sheet_pdf(result, TitleBlock(), summary=True))

    def seek_and_give_way(font, position):
        seek(font, position)
        time.sleep(1e-4)

    monkeypatch.setattr(TTFontFile, "seek", seek_and_give_way)
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: undated(sheet_pdf(result, TitleBlock(), summary=True)), range(4))) == {alone}


@pytest.mark.parametrize("padding", range(0, 64, 4))
def test_what_was_not_checked_stays_on_the_page_of_its_heading(padding):
    result = result_of(BLOCK)
    result["notes"] += ["A line that moves the list down the page."] * padding
    last = pdf_pages(sheet_pdf(result, TitleBlock()))[-1]
    assert "Not checked" in last
    assert "Fire resistance" in last


def test_a_low_utilisation_beside_a_broken_limit_is_said_to_be_of_strength():
    result = result_of(BLOCK, geometry={"h": 11500}, loads=[{"kind": "design", "N": 5}])
    page = first_page(sheet_pdf(result, TitleBlock()))
    assert "Fails on slenderness" in page
    assert squeezed("Slenderness, along t 0.089 utilisation in strength") in squeezed(page)


def test_a_long_combination_is_not_cut_inside_a_number():
    result = result_of()
    result["checks"][result["governing"]]["combination"] = "load " + "123456, " * 40
    assert "123456, …" in first_page(sheet_pdf(result, TitleBlock(), summary=True))


@pytest.mark.parametrize("padding", range(0, 24, 3))
def test_every_page_opens_by_saying_what_it_holds(padding):
    result = result_of(SLENDER, reinforcement={"method": "strain-compatibility", "bars_b": 4, "bars_t": 4})
    pages = pdf_pages(sheet_pdf(result, TitleBlock(), Record(["A line that moves everything down."] * padding)))
    openings = ["Inputs", *(group["title"] for group in result["inputs"]), "No. Load case", "Load combinations"]
    openings += ["Diagrams", "Moment contour", "Working", "Table", "Assumptions", "Not checked"]
    openings += ["Loads", "Drawings", "Reactions", "Balance", "Forces and the line of thrust"]
    openings += [f"{block['number']} {block['title']}" for block in sheet.numbered_blocks(result)]
    assert [page[:40] for page in pages[1:] if not page.startswith(tuple(openings))] == []
    assert any(", continued" in page for page in pages)
