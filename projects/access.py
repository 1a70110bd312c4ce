"""Who may see what. Every view that touches a project fetches it through here; an outsider gets a plain 404."""

import uuid
from typing import Any, cast

from django.contrib.auth import authenticate
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.http import urlsafe_base64_encode

from projects.models import Column, Job, Membership, User

# In the session: a form that arrived with nobody signed in.
UNSENT = "unsent"
_NEEDS = {
    "engineer": "Only an engineer on this project can do this.",
    "manages": "Only someone who manages this project can do this.",
    "reviews": "Only a checker or an approver on this project can do this.",
    "approver": "Only an approver on this project can do this.",
    "takes_part": "A viewer cannot do this.",
}


def person(request: HttpRequest) -> User:
    """The middleware has already turned away anyone who is not signed in."""
    return cast(User, request.user)


def get_membership(request: HttpRequest, project: uuid.UUID, needs: str = "") -> Membership:
    membership = get_object_or_404(Membership.objects.select_related("project"), project=project, user=person(request))
    membership.user = person(request)
    if needs and not getattr(membership, needs):
        raise PermissionDenied(_NEEDS[needs])
    return membership


def get_column(
    request: HttpRequest, pk: uuid.UUID, needs: str = "", *, deleted: bool = False
) -> tuple[Column, Membership]:
    column = get_object_or_404(Column.objects.all() if deleted else Column.objects.live(), pk=pk)
    membership = get_membership(request, column.project_id, needs)
    column.project = membership.project
    return column, membership


def get_job(request: HttpRequest, pk: uuid.UUID, page: str = "", needs: str = "") -> Job:
    """A job is its owner's alone, for as long as they keep the access that started it. With `page`, a finished one."""
    jobs = Job.objects.defer("file", "kept").filter(owner=person(request))
    job = get_object_or_404(jobs.filter(page=page, result__isnull=False) if page else jobs, pk=pk)
    if job.project_id:
        job.project = get_membership(request, job.project_id, needs).project
    elif not person(request).is_administrator:
        raise PermissionDenied("Only an administrator can do this.")
    return job


def setup_token() -> str:
    return salted_hmac("piercheck.setup", "first visit", algorithm="sha256").hexdigest()[:40]


def setup_path() -> str:
    return reverse("setup", args=[setup_token()])


def password_path(user: User) -> str:
    return reverse(
        "password-set", args=[urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    )


def attempted_email(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Failed sign-ins count against the address, however its letters were typed."""
    typed = (credentials or {}).get("username") or request.POST.get("username") or ""
    return str(typed).replace("\x00", "").strip().lower()[:254]


def password_fault(request: HttpRequest, password: str) -> str:
    """For asking a signed-in person's password again. A wrong one counts towards the lock-out, as at sign-in."""
    user = person(request)
    if authenticate(request, username=user.email, password=password) == user:
        return ""
    if not getattr(request, "axes_locked_out", False):
        return "That password is not right."
    # The page that asked says so, and keeps what was typed.
    vars(request)["axes_locked_out"] = False
    return "After too many wrong passwords, this account is locked for 15 minutes. Until then, even the right one is refused."
