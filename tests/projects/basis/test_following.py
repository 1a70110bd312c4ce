import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calcs.engine import check
from calcs.models import CurrentCodes
from projects.access import setup_path
from projects.basis.following import links_in
from projects.basis.typical import TYPICAL
from projects.editing.saving import ConflictError, save_all
from projects.models import BasisEntry, Firm, Job, Project
from projects.samples import start_project
from tests.office import fresh, told, url
from tests.projects.basis.support import BLOCKS, CRUSHING, FLOOR, SITE, add_entry, change, member_of, start, wall_under

WIND = {"loads": ["0"], "loads-0-kind": "wind", "loads-0-zone": "wall"}


@pytest.fixture
def floor(office):
    return add_entry(office, "build-up", FLOOR)


def test_a_picked_build_up_gives_what_its_figures_typed_give(office, floor):
    picked = wall_under(office, floor, **{"floors-0-gk": "9", "floors-0-qk": "0"})
    typed = start(office, "wall", {"floors-0-span": "4000", "floors-0-gk": "0.6", "floors-0-qk": "1.5"})
    assert picked.verdict == "pass"
    assert picked.utilisation == pytest.approx(typed.utilisation)


def test_the_file_stands_alone(office, floor):
    add_entry(office, "site", SITE)
    column = wall_under(office, floor, **WIND, **{"masonry.follows": str(add_entry(office, "masonry", BLOCKS).pk)})
    data = json.loads(office.client("viewer").get(url("column-file", column)).content)
    assert (data["site"]["v_map"], data["masonry"]["specification"]) == (22, "Blocks")
    assert data["floors"][0]["layers"] == [{"name": "Boards", "gk": 0.2}, {"name": "Joists", "gk": 0.4}]
    assert check(data).utilisation == pytest.approx(column.utilisation)


def test_a_change_rechecks_its_drafts_and_those_below_and_says_which_fail(office, floor):
    upper, apart = wall_under(office, floor), office.add(mark="Apart")
    own = {"floors-0-span": "3000", "floors-0-gk": "1", "floors-0-qk": "1"}
    lower = start(office, "wall", own | {"carries": ["0"], "carries-0-mark": str(upper.pk)})
    office.grant("checker", engineer=True)
    page = change(office, floor, FLOOR | CRUSHING, "checker")
    assert {row["mark"] for row in page.context["job"].result["now_fail"]} == {upper.mark, lower.mark}
    assert "2 no longer pass" in told(page)
    assert (fresh(upper).verdict, fresh(lower).verdict, fresh(apart).version) == ("fail", "fail", apart.version)
    assert office.people["checker"].pk in fresh(upper).editors
    assert office.submit(lower).editors.filter(user=office.people["checker"]).exists()


def test_a_site_reaches_the_drafts_that_waited_for_it(office, floor):
    column = wall_under(office, floor, **WIND)
    assert column.verdict == "incomplete"
    site = add_entry(office, "site", SITE)
    assert check(member_of(column)).values["q_p"] == pytest.approx(0.836, abs=5e-4)
    change(office, site, {"q_p": "0.5"})
    assert member_of(column).site.model_dump(exclude_none=True) == {"q_p": 0.5}
    office.edit(column, {"loads-0-zone": "", "loads-0-w": "0.3"})
    assert member_of(column).site is None


def test_a_site_of_its_own_is_left_alone(office, floor):
    column = wall_under(office, floor, **WIND, site=["0"], **{"site-0-q_p": "0.4"})
    add_entry(office, "site", SITE)
    assert (member_of(column).site.q_p, fresh(column).version) == (0.4, column.version)


def test_a_beams_supports_are_picked_and_a_fault_stands_beside_its_slot(office, floor):
    slots = {"beams-0-supports.0.follows": "nothing", "beams-0-supports.0.width": "7"}
    slots |= {"beams-0-supports.1.follows": str(floor.pk), "beams-0-supports.1.width": "2000"}
    column = start(office, "beam-on-pier", slots | {"beams-0-span": "4000", "beams-0-weight": "0"})
    assert [load.N for load in check(member_of(column)).loaded.loads] == pytest.approx([2.4, 6])
    reply = office.edit(column, {"beams-0-supports.3.follows": "typed", "beams-0-supports.3.width": "900"})
    assert [each["name"] for each in reply.context["problems"]] == ["beams-0-supports.3.gk"]
    assert "beams-0-supports.0.follows" not in reply.context["state"]["hidden"]


def test_a_page_that_was_open_during_a_change_cannot_bring_back_the_old_figures(office, floor):
    column = wall_under(office, floor)
    change(office, floor, FLOOR | CRUSHING)
    assert office.edit(column, {"version": column.version}).status_code == 409
    office.edit(column, {"floors-0-layers": "Boards = 0.2"})
    assert fresh(column).verdict == "fail"
    earlier = fresh(column).versions.last()
    office.client("engineer").post(url("version-use", column, earlier), {"version": fresh(column).version})
    assert "0.4" not in fresh(column).inputs.get("floors.0.layers", "")
    assert office.client("viewer").get(url("versions", column)).status_code == 200


def test_two_people_cannot_overwrite_each_other(office, floor):
    change(office, floor, FLOOR | {"qk": "2"})
    reply = office.client("engineer").post(floor.get_absolute_url(), FLOOR | {"qk": "3", "version": floor.version})
    assert "changed this since you opened it" in told(reply)
    assert fresh(floor).values["qk"] == "2"


def test_one_in_use_is_deleted_only_after_its_members_are_named(office, floor):
    column, client = wall_under(office, floor), office.client("engineer")
    client.post(url("basis-delete", floor))
    assert fresh(floor).deleted_at is None
    assert "in use by 1 draft" in told(client.get(url("basis-delete", floor)))
    client.post(url("basis-delete", floor), {"told_of": 1})
    after = fresh(column)
    assert fresh(floor).deleted_at
    assert (links_in(after.draft), after.inputs_hash, after.verdict) == ({}, column.inputs_hash, "pass")


def test_the_firms_own_reach_every_project(office):
    floor = add_entry(office, "build-up", FLOOR, of_the_firm=True)
    column = wall_under(office, floor)
    assert office.client("engineer").get(floor.get_absolute_url()).status_code == 403
    assert "Library: W1" in told(change(office, floor, FLOOR | CRUSHING, "administrator"))
    assert fresh(column).verdict == "fail"


@pytest.mark.parametrize(
    ("role", "read", "write"), [("viewer", 200, 403), ("checker", 200, 403), ("stranger", 404, 404)]
)
def test_only_the_projects_engineers_change_it(office, floor, role, read, write):
    client = office.client(role)
    assert client.get(url("basis", office.project)).status_code == read
    pages = url("basis-add", office.project, "site"), floor.get_absolute_url(), url("basis-delete", floor)
    assert {client.post(page, SITE).status_code for page in pages} == {write}
    assert client.get(url("firm-basis")).status_code == 403


@pytest.mark.parametrize(
    ("kind", "form", "field", "words"),
    [
        ("site", SITE | {"height": "60"}, "height", "up to 50 m"),
        ("site", SITE | {"altitude": ""}, "altitude", "needed"),
        ("build-up", FLOOR | {"layer_gk": ["0.2", "heavy"]}, "layers.1.gk", "not a number"),
        ("build-up", FLOOR | {"layer_gk": ["0.2", ""]}, "layers.1.gk", "needed"),
        ("build-up", {"name": "Bare", "qk": "1"}, "layers", "at least one layer"),
        ("masonry", BLOCKS | {"unit_height": ""}, "unit_height", "needed"),
        ("masonry", BLOCKS | {"name": " "}, "name", "Give a name"),
    ],
)
def test_a_fault_stands_beside_its_field(office, kind, form, field, words):
    page = office.client("engineer").post(url("basis-add", office.project, kind), form)
    assert words in page.context["errors"][field]
    assert words in told(page)
    assert not BasisEntry.objects.exists()


@pytest.mark.parametrize("key", TYPICAL)
def test_each_typical_one_is_marked_and_can_be_saved(office, key):
    typical, client = TYPICAL[key], office.client("engineer")
    page = client.get(url("basis-add", office.project, typical.kind, typical=key))
    assert "typical figures" in told(page)
    layers = {f"layer_{name}": [layer[name] for layer in page.context["layers"]] for name in ("name", "gk")}
    entry = add_entry(office, typical.kind, page.context["entry"].values | layers | {"name": typical.name})
    assert entry.values.get("layers") == typical.values.get("layers")


def test_a_new_member_keeps_the_specification_and_a_changed_figure_lets_go_of_it(office, floor):
    blocks = add_entry(office, "masonry", BLOCKS)
    wall_under(office, floor, **{"masonry.follows": str(blocks.pk)})
    column = wall_under(office, floor)
    assert links_in(column.draft)["masonry"] == str(blocks.pk)
    form = {"columns": column.pk, "field-0": "masonry.strength", "value-0": "10.4"}
    office.client("engineer").post(url("columns-change", office.project), form)
    masonry = member_of(column).masonry
    assert (masonry.strength, masonry.specification) == (10.4, "")


def test_a_copy_in_another_project_keeps_its_figures(office, floor):
    add_entry(office, "site", SITE)
    column = wall_under(office, floor, **WIND)
    first, office.project = (
        office.project,
        start_project(Project(name="Other", default_code="ec6-uk"), office.people["engineer"]),
    )
    add_entry(office, "build-up", FLOOR | CRUSHING)
    add_entry(office, "site", {"q_p": "3"})
    reply = office.client("engineer").post(
        url("columns-copy-to", first), {"columns": column.pk, "target": office.project.pk}, follow=True
    )
    copy = office.project.columns.get()
    assert (copy.utilisation, links_in(copy.draft)) == (column.utilisation, {})
    assert "a site of their own" in told(reply)


def test_an_import_follows_only_what_has_the_same_figures(office, floor):
    site, client = add_entry(office, "site", SITE), office.client("engineer")
    data = member_of(wall_under(office, floor, **WIND)).to_dict()
    members = [data | {"mark": "Same"}, data | {"mark": "Other", "floors": [data["floors"][0] | {"qk": 5}]}]
    client.post(url("import", office.project), {"file": SimpleUploadedFile("walls.json", json.dumps(members).encode())})
    client.post(url("import-preview", Job.objects.get(page="import-preview")))
    same, other = (office.project.columns.get(mark=mark) for mark in ("Same", "Other"))
    assert links_in(same.draft) == {"floors.0": str(floor.pk), "site.0": str(site.pk)}
    assert (list(links_in(other.draft)), member_of(other).floors[0].qk) == (["site.0"], 5)


def test_a_new_project_starts_on_the_firms_code(office):
    office.add(code="ec6-recommended")
    Firm.objects.update(default_code="bs5628")
    assert office.client("engineer").get(url("project-new")).context["form"]["default_code"].value() == "bs5628"


def test_set_up_asks_for_the_firms_code(db, client):
    assert client.get(setup_path()).context["form"]["code"].value() == "ec6-uk"
    client.post(
        setup_path(),
        {"firm": "F", "name": "N", "email": "n@test.example", "password": "a long test password", "code": "bs5628"},
    )
    assert Firm.current().default_code == "bs5628"


def test_members_saved_together_are_refused_if_an_entry_changes_just_before_the_lock(office, floor, monkeypatch):
    wall, lock = wall_under(office, floor), Project.lock

    def lock_after_a_change(project):
        BasisEntry.objects.filter(pk=floor.pk).update(values=floor.values | {"qk": "5"})
        lock(project)

    monkeypatch.setattr(Project, "lock", lock_after_a_change)
    with pytest.raises(ConflictError):
        save_all(office.project, [wall], wall.edited_by, CurrentCodes(), "Changed")
