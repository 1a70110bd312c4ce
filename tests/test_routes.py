"""Every route, by GET and by POST, as every kind of person."""

import io
import json
import re
import uuid
from copy import deepcopy

import pytest
from django.core.files.base import ContentFile
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse
from PIL import Image

from calcs.models import DesignCode, ExistingMasonry, Product
from projects.access import password_path, setup_token
from projects.editing.sketches import add_sketch
from projects.models import Column, Job, Logo, User
from reports.models import Comparison
from reports.models.upgrades import Kind
from reports.signoff import discussion
from tests.members import BLOCK, example
from tests.office import LIVE, url
from tests.projects.basis.support import FLOOR, add_entry
from tests.reports.acts import CODE, K_CLAY, draft_tables, hire, make_pack, set_firm

ENGINEER, MANAGER, ADMINISTRATOR = {"engineer"}, {"manager"}, {"administrator"}
REVIEWERS = {"checker", "approver"}
TAKING_PART = ENGINEER | REVIEWERS
MEMBERS = TAKING_PART | MANAGER | {"viewer"}
SIGNED_IN = MEMBERS | ADMINISTRATOR | {"stranger"}
ANYONE = SIGNED_IN | {""}
NO_GET = None
SAME = "same"

# Route: what its address names, who may GET it, and who may POST to it.
ROUTES = {
    "health": ("", ANYONE, SAME),
    "setup": ("setup", ANYONE, SAME),
    "sign-in": ("", ANYONE, SAME),
    "password-forgot": ("", ANYONE, SAME),
    "password-set": ("uid reset", ANYONE, SAME),
    "verify": ("", ANYONE, SAME),
    "verify-link": ("token", ANYONE, SAME),
    "sign-out": ("", NO_GET, SIGNED_IN),
    "home": ("", SIGNED_IN, SAME),
    "resume": ("", SIGNED_IN, SAME),
    "tokens": ("", SIGNED_IN, SAME),
    "api-docs": ("", ANYONE, SAME),
    "columns-copy-to": ("project", NO_GET, MEMBERS),
    "versions": ("column", MEMBERS, SAME),
    "version-use": ("column version", NO_GET, ENGINEER),
    "column-below": ("column", NO_GET, ENGINEER),
    "check-below": ("column", NO_GET, ENGINEER),
    "options": ("column", MEMBERS, ENGINEER),
    "sketches": ("column", NO_GET, ENGINEER),
    "sketch": ("column sketch", MEMBERS, SAME),
    "column-audit": ("column", MEMBERS, SAME),
    "draft-short": ("column", MEMBERS, SAME),
    "issue-withdraw": ("revision", NO_GET, {"approver"}),
    "import-choices": ("import-job", ENGINEER, SAME),
    "code-annex": ("code", ADMINISTRATOR, SAME),
    "values-in-use": ("", ADMINISTRATOR, SAME),
    "test-mail": ("", NO_GET, ADMINISTRATOR),
    "mail": ("", ADMINISTRATOR, SAME),
    "password": ("", SIGNED_IN, SAME),
    "logo": ("", SIGNED_IN, SAME),
    "verification": ("", SIGNED_IN, SAME),
    "upgrades": ("", SIGNED_IN, SAME),
    "upgrades-dismiss": ("", NO_GET, SIGNED_IN),
    "project-new": ("", SIGNED_IN, SAME),
    "project-sample": ("", NO_GET, SIGNED_IN),
    "project": ("project", MEMBERS, SAME),
    "project-details": ("project", MANAGER, SAME),
    "members": ("project", MEMBERS, MANAGER),
    "basis": ("project", MEMBERS, SAME),
    "basis-add": ("project masonry", ENGINEER, SAME),
    "basis-entry": ("entry", ENGINEER, SAME),
    "basis-delete": ("entry", ENGINEER, SAME),
    "basis-outcome": ("basis-job", ENGINEER, SAME),
    "firm-basis": ("", ADMINISTRATOR, SAME),
    "firm-basis-add": ("masonry", ADMINISTRATOR, SAME),
    "project-history": ("project", MEMBERS, SAME),
    "recheck": ("project", NO_GET, MEMBERS),
    "project-upgrades": ("project", MEMBERS, SAME),
    "project-upgrades-dismiss": ("project", NO_GET, MEMBERS),
    "columns-add": ("project", NO_GET, ENGINEER),
    "columns-change": ("project", NO_GET, ENGINEER),
    "columns-copy": ("project", NO_GET, ENGINEER),
    "columns-delete": ("project", NO_GET, ENGINEER),
    "columns-deleted": ("project", MEMBERS, ENGINEER),
    "import": ("project", ENGINEER, SAME),
    "template": ("project csv", MEMBERS, SAME),
    "export": ("project csv", NO_GET, MEMBERS),
    "submit-many": ("project", NO_GET, ENGINEER),
    "sign-many": ("project", REVIEWERS, SAME),
    "pack": ("project", NO_GET, TAKING_PART),
    "issued": ("project", MEMBERS, SAME),
    "document": ("project document", MEMBERS, SAME),
    "editor": ("column", MEMBERS, ENGINEER),
    "column-file": ("column", MEMBERS, SAME),
    "find-size": ("column", MEMBERS, SAME),
    "stack": ("column", MEMBERS, SAME),
    "freshness": ("column", MEMBERS, SAME),
    "chart": ("column", MEMBERS, SAME),
    "submit": ("column", ENGINEER, SAME),
    "latest-revision": ("column", MEMBERS, SAME),
    "standing": ("column", MEMBERS, SAME),
    "column-history": ("column", MEMBERS, SAME),
    "draft-sheet": ("column", MEMBERS, SAME),
    "draft-summary": ("column", MEMBERS, SAME),
    "review": ("revision", MEMBERS, SAME),
    "revision-sheet": ("revision", MEMBERS, SAME),
    "revision-summary": ("revision", MEMBERS, SAME),
    "revision-copy": ("revision", MEMBERS, SAME),
    "withdraw": ("revision", NO_GET, ENGINEER),
    "return": ("revision", NO_GET, REVIEWERS),
    "sign": ("revision", NO_GET, REVIEWERS),
    "query": ("revision", NO_GET, REVIEWERS),
    "query-answer": ("revision query", NO_GET, TAKING_PART),
    "job": ("pack-job", ENGINEER, SAME),
    "job-file": ("pack-job", ENGINEER, SAME),
    "job-download": ("pack-job", ENGINEER, SAME),
    "job-done": ("done-job", ENGINEER, SAME),
    "import-preview": ("import-job", ENGINEER, SAME),
    "codes": ("", ADMINISTRATOR, SAME),
    "code": ("code", ADMINISTRATOR, SAME),
    "code-copy": ("code", ADMINISTRATOR, SAME),
    "code-discard": ("code", NO_GET, ADMINISTRATOR),
    "code-export": ("code", ADMINISTRATOR, SAME),
    "code-upload": ("code", ADMINISTRATOR, SAME),
    "code-version": ("code 1", ADMINISTRATOR, SAME),
    "table": ("code K", ADMINISTRATOR, SAME),
    "table-confirm": ("code K", ADMINISTRATOR, SAME),
    "impact-start": ("code", NO_GET, ADMINISTRATOR),
    "impact": ("impact-job", ADMINISTRATOR, SAME),
    "products": ("", ADMINISTRATOR, SAME),
    "product-new": ("", ADMINISTRATOR, SAME),
    "products-export": ("", ADMINISTRATOR, SAME),
    "products-upload": ("", ADMINISTRATOR, SAME),
    "existing-masonry-new": ("", ADMINISTRATOR, SAME),
    "existing-masonry": ("existing-masonry", ADMINISTRATOR, SAME),
    "product": ("product", ADMINISTRATOR, SAME),
    "firm": ("", ADMINISTRATOR, SAME),
    "firm-history": ("", ADMINISTRATOR, SAME),
    "people": ("", ADMINISTRATOR, SAME),
    "person": ("person", ADMINISTRATOR, SAME),
    "person-link": ("person", NO_GET, ADMINISTRATOR),
    "person-active": ("person", NO_GET, ADMINISTRATOR),
    "person-hand-over": ("leaver", NO_GET, ADMINISTRATOR),
    "certificate": ("", ADMINISTRATOR, SAME),
    "certificate-pem": ("", ADMINISTRATOR, SAME),
}
# These take a token. Route: what its address names, its method, and who may use it.
API_ROUTES = {
    "openapi-json": ("", "get", ANYONE),
    "check": ("", "post", SIGNED_IN),
    "projects": ("", "get", SIGNED_IN),
    "columns": ("project", "get", MEMBERS),
    "create": ("project", "post", ENGINEER),
    "read": ("column", "get", MEMBERS),
    "replace": ("column", "put", ENGINEER),
    "result": ("column", "get", MEMBERS),
    "sheet": ("column", "get", MEMBERS),
    "issued": ("project", "get", MEMBERS),
    "document": ("project document", "get", MEMBERS),
}
OF_THE_PROJECT = ("project", "column", "revision", "entry")
OF_THE_ENGINEER = ("pack-job", "done-job", "import-job", "basis-job")
# The link on an issued sheet shows its title block. The impact report says which columns new tables would change.
NAMING_THE_PROJECT = ("verify-link", "impact")
SECRETS = ("Library", "J-17", "County", "Pier-77")


def names(patterns, namespace=None):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from names(each.url_patterns, each.namespace)
        else:
            yield f"{namespace}:{each.name}" if namespace else each.name


def test_every_route_is_in_the_table():
    # The root is only a name that ninja builds addresses from.
    of_the_api = [f"api:{name}" for name in (*API_ROUTES, "api-root")]
    assert sorted(names(get_resolver().url_patterns), key=str) == sorted([*ROUTES, *of_the_api])


def one_of_everything(office):
    """One of everything that an address can name."""
    hire(office, "manager", manages=True)
    office.grant("engineer", manages=False)
    Image.new("RGB", (4, 4)).save(png := io.BytesIO(), "PNG")
    set_firm(logo=Logo.objects.create(png=png.getvalue()))
    engineer, column = office.client("engineer"), office.add(BLOCK, mark="Pier-77")
    document = office.issue(column).document
    revision = office.submit(column)
    Comparison.objects.create(engine="90", column=column, mark=column.mark, kind=Kind.NOW_FAILS)
    draft_tables(office, {K_CLAY: 0.5})
    office.client("administrator").post(url("impact-start", CODE))
    engineer.post(url("columns-change", office.project), {"all": "1", "field-0": "geometry.h", "value-0": "2750"})
    file = engineer.get(url("template", office.project, "csv"))
    engineer.post(
        url("import", office.project), {"file": ContentFile(file.content, "a.csv"), "existing": "new", "encoding": ""}
    )
    invited = User.objects.create_user("invited@test.example", "Test Invited")
    *_, uid, reset, _ = password_path(invited).split("/")
    return {
        "setup": setup_token(),
        "uid": uid,
        "reset": reset,
        "token": document.token,
        "project": office.project.pk,
        "document": document.pk,
        "column": column.pk,
        "version": column.versions.first().pk,
        "sketch": add_sketch(column, ContentFile(png.getvalue())).pk,
        "revision": revision.pk,
        "query": discussion.raise_query(revision, office.membership("checker"), "", "Why?").pk,
        "entry": add_entry(office, "build-up", FLOOR).pk,
        "basis-job": Job.objects.create(
            owner=office.people["engineer"], project=office.project, page="basis-outcome", result={"checked": 0}
        ).pk,
        "pack-job": make_pack(office, column).pk,
        "done-job": Job.objects.get(page="job-done").pk,
        "import-job": Job.objects.get(page="import-preview").pk,
        "impact-job": Job.objects.get(page="impact").pk,
        "code": DesignCode.objects.get(key=CODE).key,
        "product": Product.objects.first().pk,
        "existing-masonry": ExistingMasonry.objects.create(name="Stocks", material="clay", density=19, f_k=2).pk,
        "person": invited.pk,
        "leaver": User.objects.create_user("leaver@test.example", "Test Leaver", is_active=False).pk,
    }


@pytest.fixture
def things(prepared):
    return prepared(one_of_everything)


def address(name, things):
    return reverse(name, args=[things.get(word, word) for word in ROUTES[name][0].split()])


def visitor(office, role):
    """Whatever a visit changes is undone, signing out included."""
    client = office.client(role)
    signed_in = deepcopy(client.cookies)
    # The least that the editor, the hand-over and an upgrade's notice accept.
    form = {"version": 0, "writer": "", "sequence": 1, "to": office.people["viewer"].pk, "engine": "90", "through": 9}

    def visit(method, path, **headers):
        client.cookies = deepcopy(signed_in)
        with transaction.atomic():
            response = getattr(client, method)(path, form if method == "post" else {}, **headers)
            transaction.set_rollback(True)
        return response

    return visit


def outcome(response):
    if response.status_code == 302 and response.url.startswith(f"{url('sign-in')}?next="):
        return "sign in"
    return "allowed" if response.status_code in (200, 302, 409) else response.status_code


def expected(name, method, role):
    words, get, post = ROUTES[name]
    allowed, subject = get if method == "get" or post == SAME else post, words.partition(" ")[0]
    if allowed and role in allowed:
        return "allowed"
    if not role:
        return "sign in"
    if allowed is NO_GET:
        return 403 if post is ADMINISTRATOR and role != "administrator" else 405
    return 404 if subject in OF_THE_ENGINEER or (subject in OF_THE_PROJECT and role not in MEMBERS) else 403


@pytest.mark.parametrize("role", sorted(ANYONE), ids=lambda role: role or "anonymous")
def test_each_person_reaches_what_the_table_says_and_no_more(office, things, role):
    visit, found, wanted = visitor(office, role), {}, {}
    for name in ROUTES:
        for method in ("get", "post"):
            response = visit(method, address(name, things))
            found[name, method], wanted[name, method] = outcome(response), expected(name, method, role)
            if role not in MEMBERS and name not in NAMING_THE_PROJECT and (name, role) != ("upgrades", "administrator"):
                shown = response.content.decode(errors="ignore") + str(response.headers)
                assert not [secret for secret in SECRETS if secret in shown], name
    assert found == wanted


def call(script, name, things):
    """Whatever it changes is undone."""
    words, method, _ = API_ROUTES[name]
    path = reverse(f"api:{name}", args=[things[word] for word in words.split()])
    body = "" if method == "get" else json.dumps(example(BLOCK, mark="New"))
    with transaction.atomic():
        headers = {"If-Match": str(Column.objects.get(mark="Pier-77").version)}
        response = script.generic(method.upper(), path, body, "application/json", headers=headers)
        transaction.set_rollback(True)
    return response


@pytest.mark.parametrize("role", sorted(ANYONE), ids=lambda role: role or "anonymous")
def test_each_token_reaches_what_the_table_says_and_no_more(office, things, role):
    script, found, wanted = office.script(role) if role else office.client(""), {}, {}
    nothing = things | {word: uuid.uuid4() for word in OF_THE_PROJECT}
    for name, (_, _, allowed) in API_ROUTES.items():
        response = call(script, name, things)
        found[name] = "allowed" if response.status_code in (200, 201) else response.status_code
        wanted[name] = "allowed" if role in allowed else 403 if role in MEMBERS else 404 if role else 401
        if role not in MEMBERS:
            assert not [secret for secret in SECRETS if secret in response.text], name
            assert response.content == call(script, name, nothing).content, name
    assert found == wanted


@pytest.mark.parametrize("role", ["stranger", "administrator", "viewer"])
def test_an_outsider_cannot_tell_a_project_from_nothing(office, things, role):
    office.project.memberships.filter(user=office.people["viewer"]).delete()
    visit = visitor(office, role)
    private = (*OF_THE_PROJECT, *OF_THE_ENGINEER)
    nothing = things | {word: uuid.uuid4() for word in private}

    def seen(*request, **headers):
        response = visit(*request, **headers)
        return response.status_code, re.sub(r"[A-Za-z0-9]{64}", "", response.text)

    for name, (words, get, _) in ROUTES.items():
        if words.partition(" ")[0] in private:
            for headers in ({}, LIVE):
                method = "get" if get else "post"
                real = seen(method, address(name, things), **headers)
                assert real[0] == 404, name
                assert real == seen(method, address(name, nothing), **headers), name


def test_a_job_goes_with_its_owners_membership(office, things):
    office.membership("engineer").delete()
    jobs = [name for name, (words, *_) in ROUTES.items() if words in OF_THE_ENGINEER]
    assert {visitor(office, "engineer")("get", address(name, things)).status_code for name in jobs} == {404}


def test_ones_own_project_is_no_way_into_another(office, things):
    client = office.client("stranger")
    own = client.post(url("project-sample")).url.split("/")[2]
    office.people["stranger"].memberships.update(checker=True)
    assert client.get(url("document", own, things["document"])).status_code == 404
    theirs = {"columns": things["column"], "revisions": things["revision"], "source": "issued", "length": "full"}
    for name in ("pack", "submit-many", "sign-many", "columns-copy"):
        page = client.post(url(name, own), theirs, follow=True).text
        assert not [secret for secret in SECRETS if secret in page], name


def test_someone_deactivated_is_signed_out(office, things):
    client = office.client("checker")
    User.objects.filter(pk=office.people["checker"].pk).update(is_active=False)
    assert outcome(client.get(address("review", things))) == "sign in"
