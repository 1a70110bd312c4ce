"""Confirming the values that the firm uses, and looking after a copied annex."""

import html
import re

from calcs.materials import editions
from calcs.models import Confirmation, DesignCode
from reports.rechecks.recheck import recheck_stale
from tests.office import fresh, told, url
from tests.reports.acts import CODE, K_CLAY, publish

PAGE = url("values-in-use")
EDITION = {f"edition-{CODE}": "EN 1996-1-1:2005"}


def offered(client):
    return [html.unescape(name) for name in re.findall(r'name="values" value="([^"]+)"', client.get(PAGE).text)]


def statuses(revision):
    return [value["status"] for table in revision.result["tables"] for value in table["values"]]


def test_confirming_what_is_offered_confirms_all_that_the_work_uses(office):
    client = office.client("administrator")
    assert offered(client) == []
    before = office.submit(office.add(mark="C1"))
    names = offered(client)
    assert 0 < len(names) <= len(statuses(before))
    assert client.get("/").context["is_first_issue"]
    assert "Say which edition" in told(client.post(PAGE, {"values": names}))
    assert not Confirmation.objects.exists()
    client.post(PAGE, {"values": names, **EDITION})
    assert set(Confirmation.objects.values_list("by", "edition")) == {
        (office.people["administrator"].pk, "EN 1996-1-1:2005")
    }
    assert (offered(client), client.get("/").context["is_first_issue"]) == ([], False)
    assert set(statuses(office.submit(office.add(mark="C2")))) == {"confirmed"}


def test_a_value_that_changed_behind_the_page_is_not_confirmed_and_comes_first(office):
    office.add()
    client = office.client("administrator")
    names = offered(client)
    publish(office, {K_CLAY: 0.5})
    recheck_stale()
    changed = " ".join([CODE, *K_CLAY, "0.5"])
    first_group, *_ = client.get(PAGE).context["groups"].values()
    assert changed in [value.name for values, _ in first_group for value in values]
    client.post(PAGE, {"values": names, **EDITION})
    assert offered(client) == [changed]


def annex_form(code, **changes):
    sources = {f"source-{table['key']}": table["source"] for table in code.working_tables()}
    return {"name": code.name, "digest": code.draft_hash, **sources, **changes}


def test_a_copied_annex_is_compared_renamed_given_sources_and_retired(office):
    client, user = office.client("administrator"), office.people["administrator"]
    original = DesignCode.objects.get(key=CODE)
    code = editions.copy_code(original, "ec6-own", "Our annex", user)
    editions.save_draft(code, editions.with_values(code, {K_CLAY: 0.4321}), code.draft_hash, user, "K")
    page, code = url("code-annex", code.key), fresh(code)
    assert "0.4321" in client.get(page).text
    assert "has this name already" in client.post(page, annex_form(code, name=original.name)).text
    client.post(page, annex_form(code, name="Stale", digest="old"))
    assert fresh(code).name == "Our annex"
    client.post(page, annex_form(code, name="Renamed", retired="on", **{"source-K": "Our Table 4"}))
    code = fresh(code)
    assert (code.name, code.retired) == ("Renamed", True)
    assert [table["key"] for table in code.working_tables() if table["source"] == "Our Table 4"] == ["K"]


def test_a_shipped_code_cannot_be_renamed(office):
    code = DesignCode.objects.get(key=CODE)
    response = office.client("administrator").post(url("code-annex", CODE), annex_form(code, name="Mine"))
    assert "Only an annex that the firm has copied" in told(response)
    assert fresh(code).name == code.name
