import pytest
from django.db import connection

from calcs.engine.takedown import Takedown
from projects.models import Project
from projects.samples import start_project
from reports.models import Comparison, Dismissal
from reports.models.upgrades import Kind
from reports.rechecks.recheck import recheck_stale
from reports.rechecks.upgrades import Answer, kind_of
from tests.engines import LONG_VERDICT, give_verdicts, install_engine, upgrade
from tests.office import fresh, url
from tests.reports.acts import K_CLAY, publish, sheet_of

NOTICE = "See what changed"
LINK = "What upgrades changed"
NEW = {"A": "Pass", "B": LONG_VERDICT, "C": "Out of scope", "D": "Fail", "E": "Fail", "F": "Fail", "G": "Pass"}
LISTED = [
    ("F", "approved", Kind.NOW_FAILS),
    ("E", "in-check", Kind.NOW_FAILS),
    ("D", "", Kind.NOW_FAILS),
    ("E", "", Kind.NOW_FAILS),
    ("F", "", Kind.NOW_FAILS),
    ("C", "", Kind.NO_ANSWER),
    ("B", "approved", Kind.NEW_PROVISO),
    ("B", "", Kind.NEW_PROVISO),
    ("A", "", Kind.OTHER),
]


def seven_columns(office):
    made = {mark: office.add(mark=mark) for mark in NEW}
    for mark in "BFG":
        office.issue(made[mark])
    office.submit(made["E"])
    return made


@pytest.fixture
def columns(prepared, monkeypatch):
    """Each is the published clay column, at 0.748. A fails; B, F and G are issued, and E is in check."""
    give_verdicts(monkeypatch, dict.fromkeys(NEW, "Pass") | {"A": "Fail"})
    return prepared(seven_columns)


def page(office, role="viewer", **query):
    return office.client(role).get(url("upgrades", **query))


def listed(office, role="viewer", **query):
    return [(row.mark, row.state, row.kind) for row in page(office, role, **query).context["page"]]


def put_away(office, role, *project):
    form = {"engine": "90", "through": Comparison.objects.latest("pk").pk}
    return office.client(role).post(url("project-upgrades-dismiss" if project else "upgrades-dismiss", *project), form)


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("Pass, a", "Fail", Kind.NOW_FAILS),
        ("Fail", "Incomplete", Kind.NO_ANSWER),
        ("Pass, a", "Pass, b; a", Kind.NEW_PROVISO),
        ("Pass, b; a", "Pass, a", Kind.OTHER),
        ("Fail", "Pass, a", Kind.OTHER),
        ("Incomplete", "Incomplete", Kind.SAME),
    ],
)
def test_kinds_of_change(old, new, kind):
    assert kind_of(*(Answer("0.5", text.partition(",")[0].lower(), text) for text in (old, new))) == kind


def test_changes_are_listed_worst_first_and_issued_sheets_stay(office, columns, monkeypatch):
    revision = columns["F"].revisions.get()
    pdf = sheet_of(office, revision)
    assert LINK not in office.client("viewer").get("/").text
    upgrade(monkeypatch, "90", NEW)
    assert listed(office) == LISTED
    text = page(office).text
    assert all(part in text for part in (url("verification") + "#corrections", LONG_VERDICT, url("review", revision)))
    assert (sheet_of(office, revision), fresh(revision).frozen) == (pdf, revision.frozen)
    assert "6 members" in (home := office.client("viewer").get("/").text)
    assert "3 went from Pass to Fail, 1 of them issued" in home


def test_both_figures_are_given(office, monkeypatch):
    office.issue(office.add())
    # As when the shipped tables change with the engine. 0.748 × 0.55/0.4 = 1.028
    publish(office, {K_CLAY: 0.4})
    upgrade(monkeypatch, "90", {})
    response = page(office)
    rows = [(r.old_utilisation, r.old_verdict, r.new_utilisation, r.new_verdict) for r in response.context["page"]]
    assert rows == [("0.748", "pass", "1.028", "fail")] * 2
    assert (response.text.count("0.748"), response.text.count("1.028")) == (2, 2)


@pytest.mark.parametrize("editor_first", [False, True])
def test_a_correction_to_the_takedown_reaches_an_issued_carrier(office, monkeypatch, editor_first):
    above = office.add(mark="Top", loads=[{"kind": "permanent", "N": 1}])
    office.issue(below := office.add(mark="Below", carries=[above]))
    resolve = Takedown.resolve

    def heavier(takedown, member):
        resolved = resolve(takedown, member)
        own, arriving = resolved.loads[: len(member.loads)], resolved.loads[len(member.loads) :]
        # The clay example resists about 200 kN.
        return resolved.model_copy(update={"loads": [*own, *(each.model_copy(update={"N": 900}) for each in arriving)]})

    monkeypatch.setattr(Takedown, "resolve", heavier)
    install_engine(monkeypatch, "90", {})
    if editor_first:
        office.client("viewer").get(below.get_absolute_url())
    recheck_stale()
    assert listed(office) == [("Below", "approved", Kind.NOW_FAILS), ("Below", "", Kind.NOW_FAILS)]


def test_new_tables_alone_are_no_upgrade(office, columns, monkeypatch):
    upgrade(monkeypatch, "90", NEW)
    office.issue(office.add(mark="Later"))
    publish(office, {K_CLAY: 0.4})
    assert recheck_stale() == 8
    assert listed(office) == LISTED


def test_the_list_outlasts_edits_new_issues_and_the_next_upgrade(office, columns, monkeypatch):
    upgrade(monkeypatch, "90", NEW)
    office.edit(columns["F"], {"mark": "Mended", "geometry.t": "330"})
    office.issue(columns["F"])
    recheck_stale()
    assert listed(office) == LISTED
    assert "Since superseded" in page(office).text
    upgrade(monkeypatch, "91", {"G": "Fail"})
    # A revision is always set against its sheet, so E is listed again.
    assert [row[:2] for row in listed(office) if row[2] == Kind.NOW_FAILS] == [
        ("G", "approved"),
        ("E", "in-check"),
        ("G", ""),
    ]
    assert listed(office, engine="90") == LISTED


@pytest.mark.parametrize("way", ["editor", "schedule", "edit", "change", "button"])
def test_the_list_is_the_same_whatever_comes_first(office, columns, monkeypatch, way):
    install_engine(monkeypatch, "90", NEW)
    client, change = office.client("engineer"), {"all": "1", "field-0": "geometry.t", "value-0": "330"}
    assert "7 members are still to be checked" in page(office).text
    {
        "editor": lambda: [client.get(column.get_absolute_url()) for column in columns.values()],
        "schedule": lambda: client.get(url("project", office.project)),
        "edit": lambda: office.edit(columns["D"], {"geometry.t": "330"}),
        "change": lambda: client.post(url("columns-change", office.project), change),
        "button": lambda: client.post(url("recheck", office.project)),
    }[way]()
    assert listed(office) == LISTED
    assert "still to be checked" not in page(office).text
    assert set(Comparison.objects.filter(kind=Kind.NOW_FAILS).values_list("new_utilisation", flat=True)) == {"0.748"}
    recheck_stale()
    assert listed(office) == LISTED


def test_a_spoilt_revision_does_not_keep_the_rest_from_being_told(office, columns, monkeypatch, caplog):
    with connection.cursor() as cursor:
        cursor.execute("UPDATE reports_revision SET frozen = '{}' WHERE mark = 'G'")
    upgrade(monkeypatch, "90", NEW)
    assert listed(office) == LISTED
    assert "G P01 does not match its fingerprint" in caplog.text


def test_members_see_their_projects_and_administrators_all_but_with_no_way_in(office, columns, monkeypatch):
    office.project = start_project(Project(name="<b>Depot", default_code="ec6-uk"), office.people["engineer"])
    office.add(mark="<b>H")
    upgrade(monkeypatch, "90", NEW | {"<b>H": "Fail"})
    assert listed(office) == LISTED
    assert listed(office, "stranger") == []
    assert LINK not in office.client("stranger").get("/").text
    everything = page(office, "administrator")
    assert len(everything.context["page"]) == len(listed(office, "engineer")) == len(LISTED) + 1
    assert "&lt;b&gt;Depot" in everything.text
    assert [part for part in ("/columns/", "/revisions/", "/projects/", "<b>") if part in everything.text] == []
    assert NOTICE in office.client("administrator").get("/").text
    own = office.client("engineer").get(url("project-upgrades", office.project))
    assert [row.mark for row in own.context["page"]] == ["<b>H"]


def test_each_person_puts_away_their_own_notice_and_keeps_the_link(office, columns, monkeypatch):
    library = office.project
    office.project = start_project(Project(name="Depot", default_code="ec6-uk"), office.people["engineer"])
    office.add(mark="H")
    upgrade(monkeypatch, "90", NEW | {"H": "Fail"})

    def notices(role):
        texts = [office.client(role).get(address).text for address in ("/", url("project", library))]
        assert all(LINK in text for text in texts)
        return [NOTICE in text for text in texts]

    assert put_away(office, "engineer", library).url == url("project", library)
    assert (notices("engineer"), notices("viewer")) == ([True, False], [True, True])
    put_away(office, "engineer")
    put_away(office, "viewer")
    assert notices("engineer") == notices("viewer") == [False, False]
    upgrade(monkeypatch, "91", {"G": "Fail"})
    assert notices("viewer") == [True, True]


def test_a_change_found_later_brings_the_notice_back(office, columns, monkeypatch):
    install_engine(monkeypatch, "90", NEW)
    client = office.client("viewer")
    client.get(columns["D"].get_absolute_url())
    put_away(office, "viewer")
    assert NOTICE not in client.get("/").text
    recheck_stale()
    assert NOTICE in client.get("/").text


@pytest.mark.parametrize("form", [{}, {"engine": "90", "through": "9" * 30}, {"engine": "\x00", "through": 99}])
def test_a_garbled_form_puts_nothing_away(office, form):
    assert office.client("viewer").post(url("upgrades-dismiss"), form).status_code == 400
    assert not Dismissal.objects.exists()
