from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from calcs.engine import check, read_member, shipped_codes
from projects.editing.drafts import Draft
from projects.editing.saving import add_columns, new_column
from projects.workload import in_hand
from tests.browser.driving import field, fill, follow, headline, press, saved
from tests.members import BLOCK, case
from tests.office import PASSWORD, fresh

pytestmark = pytest.mark.browser
# Chromium and htmx each log a request that fails.
FAILED_REQUEST = "Failed to load resource|Response Status Error|htmx:(afterRequest|sendError)"


@pytest.fixture
def column(live_office):
    return live_office.add()


def editor(visit, column, **options):
    return visit("engineer", column.get_absolute_url(), **options)


def stored_t(column):
    return fresh(column).inputs["geometry.t"]


def test_focus_and_caret_stay_put_through_a_fault(visit, column):
    page = editor(visit, column)
    b = field(page, "geometry.b")
    b.fill("1250")
    b.evaluate("input => input.setSelectionRange(1, 1)")
    page.keyboard.type(",")
    expect(page.locator("[id='geometry.b-fault']")).to_contain_text("1250 or 1.25")
    expect(b).to_have_attribute("aria-invalid", "true")
    headline(page).to_contain_text("Out of date")
    expect(page.locator("#announcer")).to_contain_text("Out of date")
    assert page.evaluate("[document.activeElement.id, document.activeElement.selectionStart]") == ["geometry.b", 2]
    page.keyboard.press("Backspace")
    expect(page.locator("#announcer")).to_contain_text("Pass")
    expect(b).to_have_value("1250")


def test_a_slow_reply_never_overwrites_a_newer_one(visit, column):
    page, held = editor(visit, column), []

    def hold(route):
        held.append(route)

    page.route(page.url, hold, times=1)
    with page.expect_request(page.url):
        field(page, "geometry.t").fill("150")
    field(page, "geometry.t").fill("300")
    page.wait_for_timeout(400)
    held[0].continue_()
    saved(page)
    headline(page).to_contain_text("0.748")
    assert stored_t(column) == "300"


def test_a_lost_connection_is_said_and_loses_nothing(visit, column):
    page = editor(visit, column, expected_error=FAILED_REQUEST)
    page.context.set_offline(True)
    field(page, "geometry.t").fill("327.5")
    expect(page.get_by_role("alert")).to_contain_text("The connection is lost")
    page.context.set_offline(False)
    saved(page)
    expect(page.get_by_role("alert")).to_be_hidden()
    assert stored_t(column) == "327.5"


def test_what_never_reached_the_server_is_offered_on_return(visit, column):
    page = editor(visit, column, expected_error=FAILED_REQUEST)
    page.context.set_offline(True)
    field(page, "geometry.t").fill("440")
    expect(page.get_by_role("alert")).to_be_visible()
    context = page.context
    page.close()
    context.set_offline(False)
    page = context.new_page()
    page.goto(column.get_absolute_url())
    # A restore that does not arrive must leave the copy where it is.
    context.clear_cookies(name="sessionid")
    press(page, "Restore them")
    fill(page, {"username": "engineer@test.example", "password": PASSWORD})
    press(page, "Sign in")
    follow(page, "Go back to the page")
    press(page, "Restore them")
    expect(field(page, "geometry.t")).to_have_value("440")
    expect(page.get_by_role("button", name="Restore them")).to_be_hidden()
    assert stored_t(column) == "440"


@pytest.mark.parametrize("cleared", ["sessionid", None])
def test_an_expired_sign_in_is_said_and_loses_nothing(visit, column, cleared):
    page = editor(visit, column, expected_error=FAILED_REQUEST)
    page.context.clear_cookies(name=cleared)
    field(page, "geometry.t").fill("327.5")
    expect(page.get_by_role("alert")).to_contain_text("Your sign-in has expired")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in, in a new tab").click()
    fill(opened.value, {"username": "engineer@test.example", "password": PASSWORD})
    press(opened.value, "Sign in")
    saved(page)
    assert stored_t(column) == "327.5"


def test_two_tabs_cannot_silently_overwrite_each_other(visit, column):
    first = editor(visit, column, expected_error=FAILED_REQUEST)
    second = first.context.new_page()
    second.goto(first.url)
    field(first, "geometry.t").fill("310")
    saved(first)
    field(second, "geometry.t").fill("320")
    expect(second.get_by_role("alert")).to_contain_text("another tab")
    assert stored_t(column) == "310"
    press(second, "Save mine over it")
    saved(second)
    field(first, "geometry.h").fill("2800")
    press(first, "Load the saved version")
    expect(field(first, "geometry.t")).to_have_value("320")
    assert fresh(column).inputs["geometry.h"] == "2700"


def test_an_open_page_does_not_go_on_showing_a_pass_that_no_longer_holds(live_office, visit, column):
    page = editor(visit, column)
    live_office.edit(column, {"geometry.t": "215"})
    page.get_by_role("link", name="Download PDF").click()
    expect(page.get_by_role("alert")).to_contain_text("This page is out of date")
    press(page, "Load the saved version")
    headline(page).to_contain_text("Fail")


def test_an_open_page_follows_the_column_above(live_office, visit):
    upper = live_office.add(mark="Upper", loads=[{"kind": "permanent", "N": 1}])
    page = editor(visit, live_office.add(carries=[upper]))
    headline(page).to_contain_text("Pass")
    live_office.edit(upper, {"loads-0-N": "900"})
    page.evaluate("dispatchEvent(new Event('focus'))")
    headline(page).to_contain_text("Fail")


def test_only_what_applies_is_shown_and_the_rest_is_kept(visit, column):
    page = editor(visit, column)
    fill(page, {"code": "bs5628"})
    expect(field(page, "masonry.construction_control")).to_be_visible()
    expect(field(page, "masonry.execution_class")).to_be_hidden()
    page.reload()
    fill(page, {"code": "ec6-recommended"})
    headline(page).to_contain_text("0.748")


def test_load_rows_by_keyboard_alone(visit, column):
    page = editor(visit, column)
    page.get_by_role("button", name="Add a load case").press("Enter")
    for text in ("Snow", "s"):
        page.keyboard.type(text)
        saved(page)
        page.keyboard.press("Tab")
    page.keyboard.type("12")
    saved(page)
    assert fresh(column).draft.loads[3] == {"name": "Snow", "kind": "snow", "N": "12"}
    page.get_by_role("button", name="Remove this load case").first.press("Enter")
    saved(page)
    assert len(fresh(column).draft.loads) == 3
    page.keyboard.press("Enter")
    saved(page)
    assert [load["name"] for load in fresh(column).draft.loads] == ["Dead", "Imposed", "Wind", "Snow"]


def test_a_review_by_keyboard_alone(live_office, visit):
    revision = live_office.submit(live_office.add(BLOCK))
    page = visit("checker", revision.get_absolute_url())
    for _ in range(25):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.type") == "checkbox":
            page.keyboard.press("Space")
        if page.evaluate("document.activeElement.id") == "password":
            break
    page.keyboard.type(PASSWORD + "\n")
    expect(page.get_by_role("status")).to_contain_text("Checked: C2 P01")


def test_undo_takes_back_a_whole_edit_wherever_the_focus_is(visit, column):
    page = editor(visit, column)
    field(page, "geometry.t").fill("")
    field(page, "geometry.t").press_sequentially("440")
    press(page, "Remove this load case")
    field(page, "geometry.b").focus()
    page.keyboard.press("Control+z")
    expect(page.locator("#loads > li")).to_have_count(3)
    page.keyboard.press("Control+z")
    saved(page)
    assert (fresh(column).inputs, fresh(column).draft.loads) == (column.inputs, column.draft.loads)
    press(page, "Redo")
    saved(page)
    assert stored_t(column) == "440"


@pytest.mark.parametrize("height", [500, 3000])
def test_the_working_follows_the_verdict_on_and_off_the_screen(visit, column, height):
    page = editor(visit, column, viewport={"width": 1440, "height": height})
    field(page, "geometry.t").press_sequentially(".5")
    field(page, "geometry.t").fill("437")
    expect(page.locator("#detail")).to_contain_text("750\u00a0mm × 437\u00a0mm")
    expect(page.locator("#detail")).to_have_count(1)


def test_old_working_is_never_in_sight_and_a_link_to_a_check_finds_the_new(visit, column):
    page = editor(visit, column, viewport={"width": 1440, "height": 500})
    page.clock.install()
    page.clock.pause_at(datetime.now(UTC) + timedelta(hours=1))
    field(page, "geometry.t").fill("437")
    saved(page)
    expect(page.locator("#detail")).to_have_css("opacity", "0")
    page.locator("#summary a[href='#check-vertical']").dispatch_event("click")
    expect(page.locator("#detail")).to_have_css("opacity", "1")
    expect(page.locator("#detail")).to_contain_text("750\u00a0mm × 437\u00a0mm")


def test_the_members_below_are_shown_as_unchecked_until_their_own_answer_comes(live_office, visit, column):
    below, held = live_office.add(mark="Ground", geometry={"t": 665}, carries=[column]), []
    page = editor(visit, column)
    headline(page).to_contain_text("1 member below was checked")

    def hold(route):
        held.append(route)

    page.route("**/check-below/", hold, times=1)
    with page.expect_request("**/check-below/"):
        field(page, "loads-0-N").fill("900")
    headline(page).to_contain_text("1 member below is still to be checked")
    assert fresh(below).verdict_text == "To be checked"
    held[0].continue_()
    headline(page).to_contain_text("a member below does not pass: Ground")
    expect(page.locator("#announcer")).to_contain_text("Ground")


def test_typing_that_is_turned_away_as_busy_is_kept_and_saved_later(live_office, visit, settings):
    column, settings.QUEUE_SECONDS = live_office.add(), 0
    page = visit("engineer", column.get_absolute_url(), expected_error="429")
    with in_hand(live_office.people["engineer"]), in_hand(live_office.people["engineer"]):
        field(page, "geometry.h").fill("2900")
        expect(page.locator("#trouble")).to_contain_text("earlier checks are still running")
    saved(page)
    assert fresh(column).inputs["geometry.h"] == "2900"


def test_the_offer_of_a_pinned_base_is_taken_in_one_click(visit, live_office):
    [member] = case("hangers-constant-moment")
    column = new_column(live_office.project, Draft.from_member(read_member(member, shipped_codes())))
    add_columns(live_office.project, [column], live_office.people["engineer"], "Added")
    page = editor(visit, column)
    headline(page).to_contain_text("Fails")
    press(page, "Take the base as pinned")
    pinned = check(member | {"geometry": member["geometry"] | {"mid_moment_ratio": 0.5}})
    headline(page).to_contain_text(pinned.headline)
    saved(page)
    assert (fresh(column).verdict, fresh(column).inputs["geometry.mid_moment_ratio"]) == ("pass", "0.5")


def test_the_top_is_stated_as_held_only_when_that_is_chosen(visit, column):
    page = editor(visit, column)
    fill(page, {"geometry.t": "330"})
    saved(page)
    assert "geometry.top_b" not in fresh(column).inputs
    fill(page, {"geometry.top_b": "held"})
    saved(page)
    page.reload()
    expect(field(page, "geometry.top_b")).to_have_value("held")
