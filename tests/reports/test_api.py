"""The HTTP API, as a script meets it."""

import hashlib
import io
import json
import re
from datetime import timedelta
from unittest.mock import Mock

import jsonschema
import pytest
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from calcs.engine import check, shipped_codes
from calcs.files import read_entries
from calcs.files.entries import MAX_BYTES, check_entries
from projects.models import Column, Token
from projects.models.tokens import MOST_TOKENS
from reports import signoff
from reports.api import REQUESTS_A_MINUTE, api
from reports.api.routes import LARGEST_BODY, MOST_AT_ONCE, MOST_ON_A_PAGE
from reports.signoff import issued
from tests.members import BLOCK, CLAY, EXAMPLES, example
from tests.office import fresh, pdf_pages, url
from tests.reports.acts import K_CLAY, history, publish, sheet_of

ROOT = "/api/v1/"


@pytest.fixture(autouse=True)
def _no_earlier_requests():
    cache.clear()


@pytest.fixture
def script(office):
    return office.script("engineer")


def post(client, path, body):
    return client.post(ROOT + path, body, content_type="application/json")


def put(client, column, body, query="", **headers):
    return client.put(f"{ROOT}columns/{column.pk}{query}", body, content_type="application/json", headers=headers)


def current(column):
    return {"If-Match": f'"{fresh(column).version}"'}


def columns_of(office):
    return f"projects/{office.project.pk}/columns"


def fields(response):
    assert response.status_code == 422
    return [each["field"] for each in response.json()["errors"]]


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer pck_unknown", "Basic YTpi", "Bearer é"])
def test_without_a_good_token_even_a_signed_in_browser_gets_401(office, header):
    response = office.client("engineer").get(ROOT + "projects", headers={"Authorization": header})
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
    assert list(response.json()) == ["detail"]


def test_a_token_opens_no_page_and_signs_nothing(office):
    revision, script = office.submit(office.add()), office.script("checker")
    assert script.get(revision.get_absolute_url()).url.startswith(url("sign-in"))
    writes = {(method, path) for path, each in api.get_openapi_schema()["paths"].items() for method in each}
    assert {(method, path.removeprefix(ROOT)) for method, path in writes if method != "get"} == {
        ("post", "check"),
        ("post", "projects/{project}/columns"),
        ("put", "columns/{column}"),
    }


def test_a_token_is_shown_once_stored_hashed_and_revoked_only_by_its_owner(office):
    browser = office.client("engineer")
    secret = re.search(r"pck_[\w-]+", browser.post(url("tokens"), {"name": "Excel", "days": 7}).text)[0]
    token, script = Token.objects.get(), Client(headers={"Authorization": f"Bearer {secret}"})
    assert token.sha256 == hashlib.sha256(secret.encode()).hexdigest()
    assert abs(token.expires_at - timezone.now() - timedelta(days=7)) < timedelta(minutes=1)
    assert secret not in str(list(Token.objects.values())) + browser.get(url("tokens")).text
    office.client("checker").post(url("tokens"), {"revoke": token.pk})
    assert script.get(ROOT + "projects").status_code == 200
    browser.post(url("tokens"), {"revoke": token.pk})
    assert script.get(ROOT + "projects").status_code == 401


def test_a_person_has_only_so_many_tokens(office):
    for _ in range(MOST_TOKENS):
        office.script("viewer")
    assert "Revoke one first" in office.client("viewer").post(url("tokens"), {"name": "More", "days": 7}).text
    assert Token.objects.count() == MOST_TOKENS


def test_a_token_expires(script):
    Token.objects.update(expires_at=timezone.now())
    assert script.get(ROOT + "projects").status_code == 401


def test_a_token_dies_with_the_account_and_does_not_come_back(office, script):
    other = office.script("checker")
    for active in ("no", "yes"):
        office.client("administrator").post(url("person-active", office.people["engineer"]), {"active": active})
        assert script.get(ROOT + "projects").status_code == 401
    assert fresh(office.people["engineer"]).is_active
    assert other.get(ROOT + "projects").status_code == 200


def test_a_read_only_token_checks_and_reads_but_changes_nothing(office):
    column, script = office.add(), office.script("engineer", read_only=True)
    assert post(script, "check", example(CLAY)).status_code == 200
    assert script.get(f"{ROOT}columns/{column.pk}").status_code == 200
    assert post(script, columns_of(office), example(BLOCK)).status_code == 403
    assert put(script, column, example(BLOCK), **current(column)).status_code == 403
    assert (Column.objects.get().version, history(column)) == (column.version, ["Added"])


@pytest.mark.parametrize("name", EXAMPLES)
def test_check_gives_the_engines_result_and_stores_nothing(script, name):
    for query, working in (("", False), ("?working=true", True)):
        direct = json.loads(json.dumps(check(example(name)).to_dict(working=working)))
        assert post(script, "check" + query, example(name)).json() == direct
    assert not Column.objects.exists()


def test_check_uses_the_firms_tables(office, script):
    """f_k is in proportion to K, which is 0.55 for this masonry as shipped."""
    before = post(script, "check", example(CLAY)).json()["values"]["f_k"]
    publish(office, {K_CLAY: 0.44})
    assert post(script, "check", example(CLAY)).json()["values"]["f_k"] == pytest.approx(before * 0.44 / 0.55)


def test_a_list_gives_a_list_whose_members_carry_one_another(script):
    members = [example(CLAY, mark="Top"), example(CLAY, mark="Under", carries=[{"mark": "Top"}])]
    top, under = post(script, "check", members).json()
    assert (top["mark"], under["mark"]) == ("Top", "Under")
    assert under["utilisation"] > top["utilisation"]


def test_a_fault_is_422_and_names_its_field(office, script):
    column, bad = office.add(), example(CLAY, mark="Bad", geometry={"t": -1})
    assert fields(post(script, "check", bad)) == ["geometry.t"]
    assert fields(post(script, "check", [example(CLAY), bad])) == ["1.geometry.t"]
    assert fields(post(script, columns_of(office), bad)) == ["geometry.t"]
    assert fields(put(script, column, bad, **current(column))) == ["geometry.t"]
    lost = example(CLAY, mark="Lost", carries=[{"mark": "Nothing"}])
    assert fields(post(script, columns_of(office), lost)) == ["carries.0.mark"]
    assert Column.objects.get().version == column.version


@pytest.mark.parametrize(
    ("body", "status"),
    [(b"", 400), (b"{", 400), (b"[]", 400), (b"\xff\x00", 400), (b"[" * 100_000, 400), (b"7", 422), (b"[null]", 422)],
    ids=lambda each: str(each)[:12],
)
def test_a_body_that_is_no_member_is_refused_in_json(office, script, body, status):
    for path in ("check", columns_of(office)):
        response = post(script, path, body)
        assert (response.status_code, bool(response.json()["detail"])) == (status, True)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_column_that_is_created_reads_back_and_checks_as_its_member_does(office, script, name):
    made, direct = post(script, columns_of(office), example(name)), check(example(name))
    assert made.status_code == 201
    path = f"{ROOT}columns/{made.json()['id']}"
    read = script.get(path)
    assert (read.json(), read["ETag"]) == (made.json(), f'"{Column.objects.get().version}"')
    for utilisation in (
        read.json()["utilisation"],
        check(read.json()["member"]).utilisation,
        script.get(path + "/result").json()["utilisation"],
    ):
        assert utilisation == pytest.approx(direct.utilisation)
    assert post(script, columns_of(office), example(name)).status_code == 409
    assert history(Column.objects.get()) == ["Added through the API"]


def test_a_column_is_replaced_only_from_the_version_that_was_read(office, script):
    column, thicker = office.add(), example(CLAY, geometry={"t": 440})
    stale = current(column)
    office.edit(column, {"geometry.h": "2800"})
    assert put(script, column, thicker).status_code == 428
    assert put(script, column, thicker, **stale).status_code == 412
    assert fresh(column).inputs["geometry.h"] == "2800"
    seen = current(column)
    response = put(script, column, thicker, **seen)
    assert response.json()["utilisation"] == pytest.approx(check(thicker).utilisation)
    assert put(script, column, example(CLAY), **seen).status_code == 412
    assert put(script, column, example(CLAY), f"?version={response.json()['version']}").status_code == 200


def test_a_mark_that_is_taken_is_409_on_replacing_too(office, script):
    column, _ = office.add(mark="A"), office.add(mark="B")
    assert put(script, column, example(CLAY, mark="b"), **current(column)).status_code == 409
    assert fresh(column).mark == "A"


def test_an_edit_reaches_the_column_below_and_cannot_make_a_loop(office, script):
    top = office.add(mark="Top")
    under = office.add(mark="Under", carries=[top])
    path = f"{ROOT}columns/{under.pk}"
    before = script.get(path).json()
    assert put(script, under, before["member"], **current(under)).json()["utilisation"] == before["utilisation"]
    put(script, top, example(CLAY, mark="Top", loads=[{"kind": "permanent", "N": 1}]), **current(top))
    assert fresh(under).utilisation < before["utilisation"]
    loop = example(CLAY, mark="Top", carries=[{"mark": "Under"}])
    assert put(script, top, loop, **current(top)).status_code == 422


def test_an_edit_is_recorded_and_bars_its_author_from_checking(office):
    column = office.add()
    office.grant("checker", engineer=True)
    put(office.script("checker"), column, example(CLAY, geometry={"t": 440}), **current(column))
    event = column.events.order_by("pk").last()
    assert (event.name, event.text.startswith("Edited through the API")) == ("Test Checker", True)
    revision = office.submit(column)
    with pytest.raises(signoff.RefusedError, match="edited"):
        office.sign(revision, "checker")


def test_a_draft_with_a_fault_has_errors_and_no_result(office, script):
    office.edit(column := office.add(), {"geometry.t": "thick"})
    path = f"{ROOT}columns/{column.pk}"
    read = script.get(path).json()
    assert (read["member"], read["utilisation"], read["errors"][0]["field"]) == (None, None, "geometry.t")
    assert fields(script.get(path + "/result")) == fields(script.get(path + "/sheet.pdf")) == ["geometry.t"]


def test_lists_are_paged_and_hold_only_ones_own(office, script):
    for mark in ("C10", "C2", "C1"):
        office.add(mark=mark)
    pages = [script.get(ROOT + columns_of(office), {"page": n, "page_size": 2}).json() for n in (1, 2, 3)]
    assert [[each["mark"] for each in page["items"]] for page in pages] == [["C1", "C2"], ["C10"], []]
    assert [(page["count"], page["next_page"]) for page in pages] == [(3, 2), (3, None), (3, None)]
    assert [each["name"] for each in script.get(ROOT + "projects").json()["items"]] == ["Library"]
    assert office.script("stranger").get(ROOT + "projects").json()["items"] == []


def test_the_list_follows_new_tables(office, script):
    column = office.add()
    publish(office, {K_CLAY: 0.3})
    (listed,) = script.get(ROOT + columns_of(office)).json()["items"]
    result = script.get(f"{ROOT}columns/{column.pk}/result").json()
    assert (listed["verdict"], listed["utilisation"]) == ("fail", pytest.approx(result["utilisation"]))


def test_the_draft_sheet_is_watermarked_and_an_issued_one_is_as_sealed(office, script):
    revision = office.issue(column := office.add())
    assert all("DRAFT" in page for page in pdf_pages(script.get(f"{ROOT}columns/{column.pk}/sheet.pdf").content))
    issued.withdraw_issue(revision, office.membership("approver"), "Omitted")
    (listed,) = script.get(f"{ROOT}projects/{office.project.pk}/issued").json()["items"]
    content = script.get(listed["pdf"]).content
    assert content == sheet_of(office, revision)
    assert (listed["sha256"], listed["state"]) == (hashlib.sha256(content).hexdigest(), "withdrawn")


def test_sizes_are_limited(office, script):
    members = [example(BLOCK, mark=f"C{n}") for n in range(MOST_AT_ONCE + 1)]
    assert len(post(script, "check", members[1:]).json()) == MOST_AT_ONCE
    assert post(script, "check", members).status_code == 413
    assert post(script, columns_of(office), members[:2]).status_code == 413
    body = json.dumps(example(BLOCK))
    assert [post(script, "check", body.ljust(LARGEST_BODY + over)).status_code for over in (0, 1)] == [200, 413]
    assert fields(script.get(ROOT + "projects", {"page": 0, "page_size": MOST_ON_A_PAGE + 1})) == ["page", "page_size"]


def test_the_rate_is_limited_for_each_token(office, script):
    assert {script.get(ROOT + "projects").status_code for _ in range(REQUESTS_A_MINUTE)} == {200}
    refused = script.get(ROOT + "projects")
    assert refused.status_code == 429
    assert 0 < int(refused["Retry-After"]) <= 60
    assert office.script("checker").get(ROOT + "projects").status_code == 200


def test_openapi_json_describes_a_member_and_the_docs_page_lists_every_route(office):
    schema, page = Client().get(ROOT + "openapi.json").json(), Client().get(ROOT + "docs").text
    for reference in set(re.findall(r'"\$ref": "#/([^"]+)"', json.dumps(schema))):
        assert reference.removeprefix("components/schemas/") in schema["components"]["schemas"]
    member = jsonschema.Draft202012Validator({"$ref": "#/components/schemas/Member", **schema})
    assert all(member.is_valid(example(name)) for name in EXAMPLES)
    assert not member.is_valid(example(CLAY, geometry={"depth": 1}))
    for path, methods in schema["paths"].items():
        assert all(f"{method.upper()} {path}<" in page for method in methods)
    assert re.findall(r'(?:src|href)="(?:https?:)?//', page) == []


def test_a_put_that_changes_nothing_leaves_no_trace(office):
    """The draft holds more than its member: a bar's size, though it is not reinforced."""
    top = office.add(mark="Top", loads=[{"kind": "permanent", "N": 1}])
    office.edit(
        column := office.add(carries=[(top, "10+15")]), {"reinforcement.diameter": "16", "geometry.h": "2700.0"}
    )
    office.grant("checker", engineer=True)
    script, before, lines = office.script("checker"), Column.objects.values().get(pk=column.pk), history(column)
    read = script.get(f"{ROOT}columns/{column.pk}").json()
    for member in (read["member"], {key: value for key, value in read["member"].items() if key != "mark"}):
        assert put(script, column, member, **current(column)).json() == read
    assert (Column.objects.values().get(pk=column.pk), history(column)) == (before, lines)
    assert put(script, column, read["member"], "?version=0").status_code == 412
    assert office.sign(office.submit(column), "checker").state == "checked"


@pytest.mark.parametrize("change", [{"notes": "A note"}, {"mark": "c1"}, {"masonry": {"longitudinal_joint": False}}])
def test_the_least_change_is_still_an_edit(office, script, change):
    column = office.add(mark="C1")
    assert put(script, column, example(CLAY, **{"mark": "C1"} | change), **current(column)).json()["version"] == 2


def test_refusals_made_before_any_route_are_json_too(office, script, monkeypatch):
    script.raise_request_exception, no_body = False, {"wsgi.input": io.BytesIO()}
    monkeypatch.setattr("reports.api.routes._paged", Mock(side_effect=RuntimeError("A secret")))
    replies = [
        (404, script.get(ROOT + "columns/C1")),
        (404, script.get(ROOT + "no/such")),
        (404, script.get(ROOT)),
        (404, script.get("/api/v2/projects")),
        (405, script.delete(ROOT + "projects")),
        (411, script.generic("POST", ROOT + "check", headers={"Transfer-Encoding": "chunked"}, **no_body)),
        (413, post(script, "check", b" " * (MAX_BYTES + 2**20))),
        (400, script.get(ROOT + "projects", headers={"Host": "unknown.example"})),
        (500, script.get(ROOT + "projects")),
    ]
    for status, response in replies:
        assert (response.status_code, list(response.json())) == (status, ["detail"])
        assert (int(response["Content-Length"]), "secret" in response.text) == (len(response.content), False)
    assert replies[4][1]["Allow"] == "GET"


def test_a_list_is_checked_just_as_a_file_is(script):
    members = [example(CLAY, mark="Top"), example(CLAY, mark="Under", carries=[{"mark": "Top", "share": 0.4}])]
    entries = read_entries("a.json", json.dumps(members).encode(), shipped_codes())
    direct = [result.to_dict() for _, result in check_entries(entries, shipped_codes())]
    assert post(script, "check", members).json() == json.loads(json.dumps(direct))
    assert "Only 0.4 of its load" in direct[0]["warnings"][-1]


def test_openapi_json_describes_each_reply_as_it_is_sent(office, script):
    schema, column = Client().get(ROOT + "openapi.json").json(), office.add(mark="A")
    document, own = office.issue(column).document, f"{ROOT}columns/{column.pk}"
    documents = f"{ROOT}projects/{office.project.pk}/issued"
    replies = [
        *(post(script, "check", body) for body in (example(CLAY), [example(name) for name in EXAMPLES], b"{", b"7")),
        *(post(script, columns_of(office), example(BLOCK)) for _ in range(2)),
        *(put(script, column, example(CLAY, mark="A"), query) for query in ("", "?version=0", "?version=1")),
        *map(script.get, (ROOT + "projects", ROOT + columns_of(office), own, f"{own}/result", f"{own}/sheet.pdf")),
        *map(script.get, (documents, f"{documents}/{document.pk}.pdf", f"{documents}/0.pdf")),
        Client().get(own),
    ]
    described = set()
    for response in replies:
        path = re.sub(r"<\w+:(\w+)>", r"{\1}", f"/{response.resolver_match.route}")
        method = response.request["REQUEST_METHOD"].lower()
        about = schema["paths"][path][method]["responses"][str(response.status_code)]
        body = about["content"][response["Content-Type"].partition(";")[0]]["schema"]
        if body.get("format") != "binary":
            jsonschema.Draft202012Validator(body | {"components": schema["components"]}).validate(response.json())
        assert ("ETag" in about.get("headers", {})) == ("ETag" in response)
        described.add((path, method))
    assert described == {(path, method) for path, methods in schema["paths"].items() for method in methods}
    assert {200, 201, 400, 401, 404, 409, 412, 422, 428} == {response.status_code for response in replies}
    replacing = schema["paths"][ROOT + "columns/{column}"]["put"]
    assert ("header", "If-Match") in [(each["in"], each["name"]) for each in replacing["parameters"]]
    assert "Retry-After" in replacing["responses"]["429"]["headers"]
