import re

import pytest
from playwright.sync_api import expect

from calcs.engine import check
from projects.access import setup_path
from tests.browser.driving import download, field, fill, follow, headline, press, saved, sign
from tests.members import BLOCK, CLAY, example, example_path
from tests.office import PASSWORD, pdf_pages

pytestmark = pytest.mark.browser


def first_column(page, code):
    follow(page, "New project")
    page.get_by_label("Name").fill("Library")
    page.get_by_label("Default code").select_option(code)
    press(page, "Create project")
    press(page, "Add a member")


def test_from_the_one_time_link_to_the_clay_columns_pdf(visit):
    page = visit(path=setup_path())
    fill(
        page,
        {
            "firm": "Łukasz & Ирина",
            "name": "The Engineer",
            "email": "e@firm.example",
            "password": PASSWORD,
            "sample": False,
        },
    )
    press(page, "Set up Piercheck")
    first_column(page, "ec6-recommended")
    fill(page, {"geometry.b": "750", "geometry.t": "300", "geometry.h": "2700", "strength_basis": "normalised"})
    fill(page, {"masonry.f_b": "10", "masonry.density": "18", "longitudinal_joint": "no"})
    press(page, "Add a load case")
    dead, imposed, wind = page.locator("#loads > li").all()
    fill(dead, {"-N": "100", "-e_b": "150", "-e_t": "50"})
    fill(imposed, {"-N": "7,5", "-e_b": "150", "-e_t": "50"})
    fill(wind, {"-kind": "wind", "-w": "0.7"})
    expect(wind.locator("[name$='-direction']")).to_have_value("A")
    # The published calculation takes the moment as constant, and adds the wind to the eccentricity.
    page.get_by_text("More geometry options").click()
    fill(page, {"geometry.mid_moment_ratio": "1", "options.lateral_method": "eccentricity"})
    page.get_by_role("heading", name="Overrides").click()
    fill(page, {"overrides.gamma_M": "3", "overrides.reason": "As published"})
    headline(page).to_contain_text("0.748")
    headline(page).to_contain_text("Pass, axes taken separately")
    expect(page.locator("#check-vertical")).to_contain_text("= 200.9")

    field(page, "geometry.t").fill("215")
    headline(page).to_contain_text("Fail")
    # With no pause, so the download has to wait for the save.
    field(page, "geometry.t").fill("300")
    pages = pdf_pages(download(page, "Download PDF"))
    assert all("Łukasz & Ирина" in text and "DRAFT" in text for text in pages)
    assert "0.748" in pages[0]
    printed = "".join("".join(pages).split())
    on_screen = page.locator(".line.value .is, .line.outcome strong").all_inner_texts()
    assert len(on_screen) > 100
    position = 0
    for figure in on_screen:
        position = printed.index("".join(figure.split()), position)

    press(page, "Count both eccentricities together")
    together = check(example(CLAY, options={"biaxial": "combined"}))
    assert together.verdict == "fail"
    headline(page).to_contain_text(together.headline)


def test_signing_in_leads_on_to_the_page_that_was_asked_for(live_office, visit):
    page = visit(path=live_office.add().get_absolute_url())
    page.get_by_label("Email address").fill("engineer@test.example")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    headline(page).to_contain_text("0.748")


def test_the_block_column_to_bs_5628(live_office, visit):
    page = visit("engineer")
    first_column(page, "bs5628")
    fill(page, {"geometry.b": "500", "geometry.t": "400", "geometry.h": "3000", "masonry.unit": "aggregate-concrete"})
    fill(
        page,
        {
            "masonry.strength": "2.9",
            "unit_height": "200",
            "unit_width": "100",
            "masonry.mortar": "M12",
            "masonry.category": "I",
        },
    )
    press(page, "Remove this load case")
    fill(page.locator("#loads > li"), {"-kind": "design", "-N": "25", "-e_b": "20", "-e_t": "20"})
    expect(page.locator("#summary")).to_contain_text("25 / 178.8 kN")
    assert "178.8" in pdf_pages(download(page, "Download PDF"))[0]


def test_the_slender_reinforced_column(live_office, visit):
    page = visit("engineer")
    first_column(page, "ec6-uk")
    page.locator("[data-line=masonry]").click()
    page.get_by_label("Fill the masonry fields").select_option(label="Generic hollow block, 215 mm, 7.3 N/mm²")
    fill(page, {"geometry.h": "6000", "masonry.voids": "30", "masonry.infill": "C35/45"})
    fill(page, {"masonry.category": "I", "reinforced": True})
    expect(page.locator("[id='masonry.execution_class-fault']")).to_contain_text("gives no value")
    fill(page, {"execution_class": "1", ".diameter": "20", ".d_b": "107.5", ".d_t": "107.5"})
    press(page, "Remove this load case")
    page.get_by_text("Moments, bearing").first.click()
    fill(page.locator("#loads > li"), {"-kind": "design", "-N": "375", "-M_t": "32.5"})
    headline(page).to_contain_text("0.747")
    expect(page.locator(".diagrams svg")).to_have_count(4)


def test_a_query_a_return_and_a_sealed_pdf(live_office, visit):
    column = live_office.add(BLOCK)
    engineer = visit("engineer", column.get_absolute_url())
    follow(engineer, "Submit for checking")
    press(engineer, "Submit")

    checker = visit("checker")
    follow(checker, "C2 P01")
    checker.get_by_role("cell", name="Clear height").click()
    checker.keyboard.type("The drawing shows 3150.")
    press(checker, "Raise the query")
    press(checker, "Return")

    follow(engineer, "Home")
    follow(engineer, "C2 P01")
    engineer.get_by_placeholder("Reply").fill("Agreed; corrected.")
    press(engineer, "Reply")
    follow(engineer, "Open the draft")
    expect(engineer.get_by_text("The drawing shows 3150.")).to_be_visible()
    field(engineer, "geometry.h").fill("3150")
    follow(engineer, "Submit for checking")
    engineer.get_by_label("Reason for this revision").fill("Height corrected")
    press(engineer, "Submit")

    follow(checker, "Home")
    follow(checker, "C2 P02")
    expect(checker.locator(".changes")).to_contain_text(re.compile(r"Clear height h\s*3000 mm\s*3150 mm"))
    press(checker, "Close the query")
    sign(checker, "Sign as checked")

    approver = visit("approver")
    follow(approver, "C2 P02")
    sign(approver, "Approve and issue")
    pdf = download(approver, "Download the sealed PDF")
    assert all(name in text for text in pdf_pages(pdf) for name in ("Engineer", "Checker", "Approver", "P02"))

    stranger = visit(path="/verify/")
    for content, answer in ((pdf, "Genuine and current"), (pdf + b" ", "Not recognised")):
        stranger.get_by_label("PDF").set_input_files(
            {"name": "c.pdf", "mimeType": "application/pdf", "buffer": content}
        )
        press(stranger, "Verify")
        expect(stranger.get_by_role("status")).to_contain_text(answer)


def test_a_schedule_is_imported_resized_and_packed(live_office, visit):
    page = visit("engineer", live_office.project.get_absolute_url())
    follow(page, "Import")
    template = download(page, "CSV").decode("utf-8-sig")
    heavy = template.replace(",60,25,", ",400,150,")
    page.get_by_label("File").set_input_files({"name": "piers.csv", "mimeType": "text/csv", "buffer": heavy.encode()})
    press(page, "Preview")
    expect(page.get_by_text("2 to add")).to_contain_text("1 of the 2 does not pass")
    press(page, "Import")
    follow(page, "Find a size")
    page.get_by_label("Utilisation against", exact=True).select_option("geometry.h")
    expect(page.locator("#chart")).to_contain_text("Clear height")
    page.get_by_role("button", name=re.compile("^Use")).first.click()
    headline(page).to_contain_text("Pass")
    follow(page, "Library")
    page.get_by_label("Tick every member").check()
    press(page, "Change")
    page.get_by_label("Field 1").select_option("masonry.category")
    page.get_by_label("New value 1").select_option("I")
    press(page, "Change them")
    expect(page.get_by_role("link", name="2 pass")).to_be_visible()
    press(page, "Make a pack")
    press(page, "Make the pack")
    assert "2 (2 pass)" in pdf_pages(download(page, "Download"))[0]


def test_a_column_file_goes_in_and_out(live_office, visit):
    page = visit("engineer", live_office.project.get_absolute_url())
    follow(page, "Import")
    page.get_by_label("File").set_input_files(str(example_path(BLOCK)))
    press(page, "Preview")
    press(page, "Import")
    follow(page, "C2")
    saved(page)
    page.get_by_text("More", exact=True).click()
    assert b'"strength": 2.9' in download(page, "Download the column file")


def test_an_administrator_corrects_a_value_and_sees_what_it_affects(live_office, visit):
    live_office.issue(live_office.add(BLOCK))
    live_office.add()
    page = visit("administrator")
    follow(page, "Admin")
    follow(page, "BS 5628:2005")
    follow(page, "Partial factors on materials")
    page.get_by_label("Compression, unreinforced, Category I; Normal control").fill("3,2")
    press(page, "Save as a draft")
    press(page, "See the impact and publish")
    # 25/178.8 × 3.2/3.1
    rows = page.get_by_role("region", name="Members affected").locator("tbody tr")
    expect(rows).to_have_text(
        [re.compile(rf"C2\s*{what}\s*0\.140.*0\.144", re.DOTALL) for what in ("Issued P01", "Draft")]
    )
    page.get_by_label("What changed").fill("Corrected from our copy")
    press(page, "Publish")
    expect(page.get_by_role("status")).to_contain_text("Version 2 of BS 5628:2005 is published")
