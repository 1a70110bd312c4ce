"""Starting a project, and keeping its details and members."""

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.common.history import record
from projects.access import get_membership, person
from projects.forms import ProjectForm
from projects.models import ROLES, Membership, Project, User
from projects.samples import sample_project, start_project

RIGHTS = (*ROLES, "manages")


def new(request: HttpRequest) -> HttpResponse:
    form = ProjectForm(request.POST or None)
    if form.is_valid():
        with transaction.atomic():
            return redirect(start_project(form.instance, person(request)))
    return render(request, "projects/project_new.html", {"form": form})


@require_POST
def sample(request: HttpRequest) -> HttpResponse:
    return redirect(sample_project(person(request)))


def details(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "manages")
    form = ProjectForm(request.POST or None, instance=Project.objects.get(pk=pk))
    if form.is_valid():
        with transaction.atomic():
            project = form.save()
            if form.changed_data:
                changes = "; ".join(
                    f"{form[name].label.lower()}: {form.cleaned_data[name]}" for name in form.changed_data
                )
                record(request.user, f"Changed the project's details ({changes})", project=project)
        messages.success(request, "The details are saved. Revisions already submitted keep their title block.")
        return redirect(project)
    return render(
        request,
        "projects/project_details.html",
        {"form": form, "project": membership.project, "membership": membership},
    )


def members(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "manages" if request.method == "POST" else "")
    project = membership.project
    if request.method == "POST":
        if not _save_members(request, project):
            messages.error(request, "Someone active must manage the project. Nothing was changed.")
            return redirect("members", pk)
        messages.success(request, "The people are saved.")
        return redirect(project if project.memberships.filter(user=membership.user).exists() else "home")
    held = {each.user_id: each for each in project.memberships.all()}
    people = [user for user in User.objects.all() if user.pk in held or (membership.manages and user.is_active)]
    rows = [
        (user, held.get(user.pk), [(right, getattr(held.get(user.pk), right, False)) for right in RIGHTS])
        for user in sorted(people, key=lambda user: user.pk not in held)
    ]
    return render(
        request, "projects/members.html", {"project": project, "membership": membership, "rows": rows, "roles": ROLES}
    )


@transaction.atomic
def _save_members(request: HttpRequest, project: Project) -> bool:
    """Only the boxes that were changed on the page count, so an old page undoes nobody else's work."""
    project.lock()
    held = {each.user_id: each for each in project.memberships.all()}
    for user in User.objects.all():
        if f"shown-{user.pk}" not in request.POST:
            continue
        was, shown = held.get(user.pk), request.POST[f"shown-{user.pk}"].split()
        ticked = {right: f"{right}-{user.pk}" in request.POST for right in RIGHTS}
        rights = {
            right: getattr(was, right, False) if now == (right in shown) else now for right, now in ticked.items()
        }
        if was and not any(rights.values()):
            was.delete()
            record(request.user, f"Removed {user.name} from the project", project=project)
        elif any(value != getattr(was, right, False) for right, value in rights.items()):
            saved, _ = Membership.objects.update_or_create(project=project, user=user, defaults=rights)
            record(request.user, f"Set the roles of {user.name}: {saved.roles_text}", project=project)
    managed = project.people_with("manages").exists()
    transaction.set_rollback(not managed)
    return managed
