"""The administrator's pages for the firm and its people."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcs.common.history import record
from calcs.common.web import administrator_required
from calcs.engine.numbers import counted
from projects import mail
from projects.access import person
from projects.forms import FirmForm, InvitationForm, PersonForm
from projects.models import ROLES, Firm, Membership, Project, User
from projects.views.accounts import send_password_link

LAST_ADMINISTRATOR = "The firm needs an active administrator. Make someone else one first."


@administrator_required
def firm(request: HttpRequest) -> HttpResponse:
    form = FirmForm(request.POST or None, request.FILES or None, instance=Firm.current())
    if form.is_valid():
        with transaction.atomic():
            saved = form.save()
            rules = f"checker may approve: {saved.checker_may_approve}; self-checking: {saved.allow_self_check}"
            record(request.user, f"Saved the firm's settings ({rules.replace('True', 'yes').replace('False', 'no')})")
        messages.success(request, "The firm's details are saved. Revisions already submitted keep their title block.")
        return redirect("firm")
    return render(request, "projects/firm.html", {"form": form})


def logo(request: HttpRequest) -> HttpResponse:
    if not (picture := Firm.current().logo):
        raise Http404
    return HttpResponse(bytes(picture.png), content_type="image/png")


def _show_link(request: HttpRequest, user: User, joined: Membership | None = None) -> HttpResponse:
    context = {"person": user, "link": send_password_link(request, user), "mailed": mail.is_configured()}
    return render(request, "projects/password_link.html", context | {"joined": joined})


@administrator_required
def people(request: HttpRequest) -> HttpResponse:
    form, invitation = PersonForm(request.POST or None), InvitationForm(person(request), request.POST or None)
    if form.is_valid() and invitation.is_valid():
        form.instance.set_unusable_password()
        with transaction.atomic():
            user = form.save()
            record(request.user, f"Invited {user.name} ({user.email}){' as an administrator' * user.is_administrator}")
            return _show_link(request, user, _give_roles(request, user, **invitation.cleaned_data))
    context = {"form": form, "invitation": invitation, "roles": ROLES, "ticked": request.POST.getlist("roles")}
    return render(request, "projects/people.html", context | {"people": User.objects.order_by("-is_active", "name")})


def _give_roles(request: HttpRequest, user: User, project: Project | None, roles: list[str]) -> Membership | None:
    if not project:
        return None
    joined = project.memberships.create(user=user, **dict.fromkeys(roles, True))
    record(request.user, f"Set the roles of {user.name}: {joined.roles_text}", project=project)
    return joined


def _save_keeping_an_administrator(user: User, fields: list[str]) -> bool:
    Firm.objects.select_for_update().get()
    others = User.objects.filter(is_administrator=True, is_active=True).exclude(pk=user.pk)
    keeps = (user.is_administrator and user.is_active) or others.exists()
    if keeps:
        user.save(update_fields=fields)
    return keeps


@administrator_required
def person_edit(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    form = PersonForm(request.POST or None, instance=User.objects.get(pk=pk))
    if form.is_valid():
        with transaction.atomic():
            saved = form.instance
            if _save_keeping_an_administrator(saved, list(form.fields)):
                record(
                    request.user,
                    f"Changed {user.name} to {saved.name} ({saved.email}){', administrator' * saved.is_administrator}",
                )
                messages.success(request, "Saved. Signatures already given keep the name that they were given in.")
                return redirect("people")
        form.add_error("is_administrator", LAST_ADMINISTRATOR)
    others = User.objects.filter(is_active=True).exclude(pk=pk)
    return render(
        request,
        "projects/person.html",
        {"form": form, "person": user, "others": others, "managed": user.memberships.filter(manages=True).count()},
    )


@administrator_required
@require_POST
@transaction.atomic
def person_link(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk, is_active=True)
    record(request.user, f"Made a password link for {user.name}")
    return _show_link(request, user)


@administrator_required
@require_POST
@transaction.atomic
def person_active(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    user.is_active = request.POST.get("active") == "yes"
    if _save_keeping_an_administrator(user, ["is_active"]):
        if not user.is_active:
            # So that none comes back to life with the account.
            user.tokens.all().delete()
        record(request.user, f"{'Reactivated' if user.is_active else 'Deactivated'} {user.name}")
        messages.success(
            request,
            f"{user.name} can sign in again."
            if user.is_active
            else f"{user.name} is deactivated. Their signatures stay.",
        )
    else:
        messages.error(request, LAST_ADMINISTRATOR)
    return redirect("person", pk)


@administrator_required
@require_POST
@transaction.atomic
def hand_over(request: HttpRequest, pk: int) -> HttpResponse:
    """So that no project is left with nobody to manage it. Signing roles are not handed over."""
    leaver, wanted = get_object_or_404(User, pk=pk, is_active=False), request.POST.get("to", "")
    heir = get_object_or_404(User, pk=int(wanted) if wanted.isdecimal() and len(wanted) < 10 else 0, is_active=True)
    managed = list(leaver.memberships.filter(manages=True).select_related("project"))
    for membership in managed:
        Membership.objects.update_or_create(project=membership.project, user=heir, defaults={"manages": True})
        record(
            request.user,
            f"Handed the management of the project from {leaver.name} to {heir.name}",
            project=membership.project,
        )
    leaver.memberships.update(manages=False)
    record(request.user, f"Handed the projects of {leaver.name} to {heir.name}")
    messages.success(request, f"{heir.name} now manages {counted(len(managed), 'more project')}.")
    return redirect("person", pk)
