import io
import re

import pytest
from django.core.cache import cache
from django.test import Client
from PIL import Image
from pypdf import PdfReader

from calcs.verification import EXAMPLES
from projects import mailer
from projects.access import setup_path
from projects.models import Column, Firm, Project, User
from tests.office import PASSWORD, fresh, told, url

SETUP = {"firm": "A Firm", "name": "The Administrator", "email": "Admin@Firm.example", "password": PASSWORD}
NEW = {"new_password1": "another long password", "new_password2": "another long password"}


def signs_in(email, password):
    return Client().post(url("sign-in"), {"username": email, "password": password}).status_code == 302


def use_link(text):
    client = Client()
    page = client.get(re.search(r"/password/set/[\w/-]+", text)[0], follow=True)
    return client.post(page.request["PATH_INFO"], NEW)


def test_the_link_sets_up_the_firm_once(db, client):
    assert "one-time link" in client.get("/", follow=True).text
    assert client.post(url("setup", "guess"), SETUP).status_code == 404
    assert "0.748" in client.post(setup_path(), SETUP | {"sample": "on"}, follow=True).text
    assert Column.objects.exclude(mark__startswith="X").count() == len(EXAMPLES)
    Client().post(setup_path(), SETUP | {"email": "second@firm.example"})
    assert list(User.objects.values_list("email", "is_administrator")) == [("admin@firm.example", True)]
    assert signs_in(" ADMIN@firm.example", PASSWORD)


def test_a_weak_password_sets_up_nothing(db, client):
    assert "too short" in client.post(setup_path(), SETUP | {"password": "short"}).text
    assert not Firm.objects.exists()


def test_an_invitation_without_email_is_a_link_that_works_once(office):
    page = office.client("administrator").post(url("people"), {"name": "New Checker", "email": "New@test.example"}).text
    assert not signs_in("new@test.example", "")
    assert use_link(page).status_code == 302
    assert signs_in("new@test.example", NEW["new_password1"])
    assert "has been used" in use_link(page).text


def test_an_invitation_carries_roles_in_a_project_that_the_inviter_manages(office):
    def invite(**more):
        return (
            office.client("administrator").post(url("people"), {"name": "New", "email": "new@test.example"} | more).text
        )

    roles = {"project": office.project.pk, "roles": ["checker", "approver"]}
    assert office.project.name not in invite(**roles)
    office.grant("administrator", manages=True)
    assert "Tick the roles" in invite(project=office.project.pk)
    assert "Choose the project" in invite(roles=["checker"])
    assert "Select a valid choice" in invite(project=office.project.pk, roles=["manages"])
    assert not User.objects.filter(name="New").exists()
    assert "Their roles in Library: checker, approver." in invite(**roles)
    assert office.project.memberships.get(user__name="New").roles_text == "checker, approver"
    assert (
        "Set the roles of New: checker, approver"
        in office.client("viewer").get(url("project-history", office.project)).text
    )


def test_an_address_is_invited_once_whatever_its_case(office):
    page = office.client("administrator").post(url("people"), {"name": "Twin", "email": "VIEWER@test.example"}).text
    assert "has this email address already" in page


def test_a_forgotten_password_by_email(office, settings, mailoutbox, django_capture_on_commit_callbacks):
    assert "sends no email" in Client().get(url("password-forgot")).text
    settings.EMAIL_HOST = "localhost"
    cache.clear()
    with django_capture_on_commit_callbacks(execute=True):
        replies = [
            Client().post(url("password-forgot"), {"email": f"{who}@test.example"}, follow=True)
            for who in ("viewer", "viewer", "nobody")
        ]
    mailer.send_due()
    assert all("If that address has an account" in reply.text for reply in replies)
    (letter,) = mailoutbox
    use_link(letter.body)
    assert signs_in("viewer@test.example", NEW["new_password1"])


def test_someone_deactivated_is_signed_out_and_their_link_is_dead(office):
    admin, checker, person = office.client("administrator"), office.client("checker"), office.people["checker"]
    link = admin.post(url("person-link", person)).text
    admin.post(url("person-active", person), {"active": "no"})
    assert checker.get(office.project.get_absolute_url()).url.startswith(url("sign-in"))
    assert not signs_in(person.email, PASSWORD)
    assert "has been used" in use_link(link).text


def test_the_last_administrator_stays(office):
    client, person = office.client("administrator"), office.people["administrator"]
    assert "needs an active administrator" in told(client.post(url("person-active", person), {"active": "no"}))
    assert (
        "needs an active administrator" in client.post(url("person", person), {"name": "A", "email": person.email}).text
    )
    assert (fresh(person).is_active, fresh(person).is_administrator) == (True, True)


def test_a_leavers_projects_are_handed_over_without_signing_roles(office):
    client, leaver, heir = office.client("administrator"), office.people["engineer"], office.people["stranger"]
    assert client.post(url("person-hand-over", leaver), {"to": heir.pk}).status_code == 404
    client.post(url("person-active", leaver), {"active": "no"})
    client.post(url("person-hand-over", leaver), {"to": heir.pk})
    assert office.membership("stranger").roles_text == "viewer, manages the project"
    assert "Handed the management" in office.project.events.first().text


def test_members_are_set_by_a_manager_who_cannot_leave_the_project_unmanaged(office):
    client, me, other = office.client("engineer"), office.people["engineer"].pk, office.people["stranger"].pk
    form = {
        f"shown-{me}": "engineer manages",
        f"shown-{other}": "",
        f"engineer-{me}": "on",
        f"checker-{other}": "on",
        f"approver-{other}": "on",
    }
    assert "must manage" in told(client.post(url("members", office.project), form))
    assert not office.people["stranger"].memberships.exists()
    client.post(url("members", office.project), form | {f"manages-{me}": "on"})
    assert office.membership("stranger").roles_text == "checker, approver"
    assert office.membership("viewer").viewer


def test_an_old_members_page_gives_back_no_role(office):
    approver = office.people["approver"].pk
    office.grant("approver", approver=False, viewer=True)
    old = {f"shown-{approver}": "approver", f"approver-{approver}": "on", f"checker-{approver}": "on"}
    office.client("engineer").post(url("members", office.project), old)
    assert office.membership("approver").roles_text == "checker, viewer"


def test_a_new_project_belongs_to_its_maker(office):
    office.client("stranger").post(url("project-new"), {"name": "Mine", "default_code": "bs5628"})
    (membership,) = Project.objects.get(name="Mine").memberships.all()
    assert (membership.user, membership.roles_text) == (office.people["stranger"], "engineer, manages the project")


def picture(kind):
    Image.new("RGB", (2000, 500), "navy").save(out := io.BytesIO(), kind)
    out.seek(0)
    out.name = "logo"
    return out


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_the_logo_goes_on_the_sheet(office, kind):
    office.client("administrator").post(
        url("firm"), {"name": "A Firm", "first_revision": "A", "picture": picture(kind)}
    )
    pdf = office.client("viewer").get(url("draft-sheet", office.add())).content
    assert all(len(page.images) == 1 for page in PdfReader(io.BytesIO(pdf)).pages)


def test_a_logo_that_is_no_picture_is_refused(office):
    page = office.client("administrator").post(
        url("firm"), {"name": "A Firm", "first_revision": "A", "picture": picture("GIF")}
    )
    assert "not a PNG or JPEG" in page.text
    assert Firm.current().name == "Test Consulting"
