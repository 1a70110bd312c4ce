"""Every screen, with the longest names allowed: accessible, and no wider than the window."""

import pytest
from django.utils import timezone

from calcs.models import Product
from projects.models import Job, Mail
from reports import signoff
from reports.signoff import discussion
from tests.browser.accessibility import serious_faults
from tests.browser.driving import field, fill, follow, headline, press
from tests.members import BLOCK, SLENDER, example_path
from tests.office import url
from tests.projects.basis.support import FLOOR, SITE, add_entry, start
from tests.tables import publish, set_cell

pytestmark = pytest.mark.browser
LONG = "Refurbishment of the <b>Łukasz & Ирина</b> " + "Wwwwwwwwwwwwwwwwwwwwwwwwwwwwww" * 6
LOOKS = {
    "light desktop": {"color_scheme": "light"},
    "dark tablet": {"color_scheme": "dark", "viewport": {"width": 768, "height": 1024}, "has_touch": True},
}


def busy_office(office):
    """The addresses of a project with something on every page."""
    project, person = office.project, office.people["engineer"]
    project.name, project.client, project.job_reference, person.name = LONG[:200], LONG[:200], LONG[:60], LONG[:100]
    person.is_administrator = True
    project.save()
    person.save()
    office.grant("engineer", checker=True)
    office.grant("viewer", engineer=True)
    clay = office.add(mark=LONG[:60], overrides={"reason": LONG})
    issued = office.issue(clay)
    office.edit(clay, {"geometry.t": "215", "loads-0-name": LONG[:120]})
    returned = office.submit(office.add(BLOCK))
    discussion.raise_query(returned, office.membership("checker"), "input:geometry.h", LONG)
    signoff.send_back(returned, office.membership("checker"), LONG)
    slender = office.add(
        SLENDER, loads=[{"kind": "design", "N": 375, "M_t": 32.5}], reinforcement={"method": "strain-compatibility"}
    )
    office.submit(slender)
    set_cell(office, "bs5628", "bricks", 0, 4, "8.2")
    publish(office, "bs5628")
    set_cell(office, "bs5628", "blocks_tall", 0, 0, "2.7")
    Mail.objects.create(to=person, subject=LONG, state="failed", reply=LONG, tried_at=timezone.now())
    project.columns.filter(pk=clay.pk).update(issued_fails=True, issued_drift=LONG)
    job = Job.objects.create(owner=person, project=project, title=LONG[:200], done=3, total=9)
    entry = add_entry(office, "build-up", FLOOR | {"name": LONG[:60], "layer_name": [LONG[:60], "Joists"]})
    add_entry(office, "site", SITE)
    beam = {"beams-0-span": "4000", "beams-0-supports.0.follows": str(entry.pk), "beams-0-supports.0.width": "2000"}
    spanning = start(office, "beam-on-pier", beam)
    tabs = (
        "basis",
        "project",
        "project-details",
        "members",
        "columns-deleted",
        "import",
        "issued",
        "project-history",
        "sign-many",
    )
    admin = (
        "codes",
        "products",
        "firm-basis",
        "product-new",
        "products-upload",
        "people",
        "firm",
        "mail",
        "certificate",
        "firm-history",
    )
    return {
        "engineer": [
            *(url(name) for name in ("home", "project-new", "verification", "password", *admin)),
            *(url(name, project) for name in tabs),
            *(url(name, clay) for name in ("editor", "submit", "column-history")),
            *(url(name, "bs5628") for name in ("code", "code-copy", "code-upload")),
            *(url(name, "bs5628", "bricks") for name in ("table", "table-confirm")),
            url("code-version", "bs5628", 1),
            url("product", Product.objects.first()),
            url("person", person),
            url("editor", slender),
            url("editor", spanning),
            *(url(name, entry) for name in ("basis-entry", "basis-delete")),
            url("basis-add", project, "masonry"),
            url("review", issued),
            url("review", returned),
            url("job", job),
        ],
        "checker": [
            url("home"),
            url("review", office.submit(clay)),
            url("sign-many", project),
            url("editor", slender),
            url("codes"),
        ],
        None: [
            url("sign-in"),
            url("password-forgot"),
            url("verify"),
            url("verify-link", issued.document.token),
            "/verify/no/such",
        ],
    }


def faults_on(page):
    faults = serious_faults(page)
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append("wider than the window")
    if page.locator("main b").count():
        faults.append("a name became markup")
    return [f"{page.url} {fault}" for fault in faults]


def test_faint_text_is_found(visit):
    page = visit(path=url("sign-in"))
    assert faults_on(page) == []
    page.get_by_role("heading").evaluate("heading => (heading.style.color = 'rgb(0 0 0 / 20%)')")
    (fault,) = faults_on(page)
    assert "color-contrast: <h1" in fault


def pages_behind_a_button(page, office):
    for button in ("Change", "Make a pack", "Submit for checking"):
        page.goto(office.project.get_absolute_url())
        page.get_by_label("Tick every member").check()
        press(page, button)
        yield
    page.goto(url("import", office.project))
    page.get_by_label("File").set_input_files(str(example_path(BLOCK)))
    press(page, "Preview")
    yield
    page.goto(url("code", "bs5628"))
    press(page, "See the impact and publish")
    yield
    page.goto(office.project.get_absolute_url())
    follow(page, "Find a size")
    page.locator(".sizing").wait_for()
    yield
    field(page, "geometry.t").fill("1,250")
    fill(page.locator("#loads > li").first, {"-N": "many"})
    headline(page).to_contain_text("Load 1")
    yield


@pytest.mark.parametrize("look", LOOKS)
def test_every_page(live_office, visit, look):
    faults = []
    for role, addresses in busy_office(live_office).items():
        page = visit(role, expected_error="status of 40", **LOOKS[look])
        for address in addresses:
            assert page.goto(address).status < 500
            faults += faults_on(page)
        if role == "engineer":
            for _ in pages_behind_a_button(page, live_office):
                faults += faults_on(page)
    assert faults == []
