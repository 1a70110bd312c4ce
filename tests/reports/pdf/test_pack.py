import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from calcs.engine import check
from reports.pdf.calculation import Record
from reports.pdf.document import Signed, TitleBlock
from reports.pdf.pack import Item, pack_pdf
from tests.members import BLOCK, BS_REINFORCED, CLAY, example
from tests.office import pdf_pages

TITLE = TitleBlock(firm="Test Consulting", project="Library")
COMPILED = Signed("Test Engineer", "1 May 2030")


def items(count):
    results = [check(example(name)).to_dict(working=True) for name in (CLAY, BLOCK)]
    return [
        Item(results[n % 2] | {"mark": f"Pier{n:02}"}, TITLE, Record(), "A size", "Some masonry", "Draft")
        for n in range(count)
    ]


@pytest.mark.parametrize(("count", "summary"), [(3, False), (55, True)])
def test_numbering_bookmarks_contents_and_schedule_all_agree(count, summary):
    content = pack_pdf(items(count), TITLE, COMPILED, "", summary=summary)
    pages, reader = pdf_pages(content), PdfReader(io.BytesIO(content))
    marks = [f"Pier{n:02}" for n in range(count)]
    starts = {mark: next(i for i, page in enumerate(pages, 1) if f"Section {mark}:" in page) for mark in marks}
    starts["Appendix: sources"] = next(i for i, page in enumerate(pages, 1) if "Section Appendix" in page)
    front = pages[: starts["Pier00"] - 1]
    headings = {"Design basis": "•", "Load takedown": "Mark", "What to provide": "Mark", "Shared inputs": "Masonry"}
    headings |= {} if summary else {"Shared working": "These"}
    opened = {
        name: next(i for i, page in enumerate(front, 1) if f"{name} {then}" in page) for name, then in headings.items()
    }
    assert all(f"Sheet {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    outline = [(each.title, reader.get_destination_page_number(each) + 1) for each in reader.outline]
    assert outline == [("Cover and contents", 1), *opened.items(), *starts.items()]
    assert not summary or starts["Appendix: sources"] - starts["Pier00"] == count
    contents, _, rest = " ".join(front).partition("Design basis •")
    sheets = [(mark, str(starts[mark])) for mark in marks]
    assert re.findall(r"(Pier\d\d) A size; Some masonry Draft (\d+)", contents) == sheets
    assert all(f"{name} {page} " in contents for name, page in opened.items())
    schedule = rest.partition("What to provide Mark")[2].partition("Shared inputs")[0]
    assert re.findall(r"(Pier\d\d) .*? Pass(?: with a proviso)?(?: 1 warning)? (\d+)", schedule) == sheets
    targets = [link.get_object()["/Dest"][0] for page in reader.pages for link in page.get("/Annots", [])]
    linked = [reader.get_page_number(target.get_object()) + 1 for target in targets]
    assert linked == [*opened.values(), *starts.values(), *(starts[mark] for mark in marks)]


@pytest.mark.parametrize("notes", ["x\n" * 1500, "王" * 3000], ids=["many lines", "one paragraph over a page"])
def test_the_longest_notes_run_on(notes):
    pages = pdf_pages(pack_pdf(items(1), TITLE, COMPILED, notes, summary=True))
    text = "".join(page.partition("Project Library")[0] for page in pages if "Section Contents" in page)
    assert (text.replace(" ", "").count("[U+738B]") or text.split().count("x")) >= len(notes.replace("\n", ""))


def pack_of(*columns, flags=()):
    (item,) = items(1)
    members = [replace(item, result=check(column).to_dict(working=True), flags=flags) for column in columns]
    return pdf_pages(pack_pdf(members, TITLE, COMPILED, "", summary=True))


def test_the_cover_and_the_schedule_say_what_does_not_pass_and_why():
    slender = example(BLOCK, geometry={"h": 11500}, loads=[{"kind": "design", "N": 5}])
    cover, *others = pack_of(slender, example(BLOCK, geometry={"b": 150, "t": 150}))
    schedule = " ".join([cover, *others[:-3]])
    assert "2 members do not pass" in cover
    assert "0.089 Fail Slenderness" in schedule


def test_a_pass_with_a_warning_is_not_a_bare_pass_on_the_schedule():
    cover, *others = pack_of(example(BS_REINFORCED))
    schedule = " ".join([cover, *others[:-2]])
    assert "not pass" not in cover
    assert re.search(r"0\.869 Pass[a-z, ]* 1 warning", schedule)


def test_a_doubt_about_a_signed_sheet_is_on_that_sheet_too():
    doubt = "Today's tables give 1.020 (Fail) for P01, not 0.140 (Pass)."
    assert f"Noted for this pack: {doubt}" in pack_of(example(BLOCK), flags=[doubt])[-2]


def test_the_status_stays_on_the_cover_under_the_longest_names():
    title = TitleBlock(firm="W" * 120, address="W" * 200, project="W" * 200, client="W" * 200)
    cover, *_ = pdf_pages(pack_pdf(items(1), title, COMPILED, "", summary=True))
    assert "calculations that are not approved" in cover
