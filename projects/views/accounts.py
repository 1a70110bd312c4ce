"""The first visit, signing in, and passwords."""

from typing import Any

from axes.utils import reset
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.core.cache import cache
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.crypto import constant_time_compare

from calcs.common.history import record
from projects import mail
from projects.access import UNSENT, password_fault, password_path, setup_token
from projects.forms import PASSWORD_HELP, SetupForm, SignInForm
from projects.models import Firm, User
from projects.samples import sample_project

BACKEND = "django.contrib.auth.backends.ModelBackend"
# So that a stranger cannot flood someone with mail. Each server process counts for itself.
SECONDS_BETWEEN_LINKS = 300


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not constant_time_compare(token, setup_token()):
        raise Http404
    if Firm.objects.exists():
        return redirect("home")
    form = SetupForm(request.POST or None)
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    data = form.cleaned_data
    try:
        with transaction.atomic():
            Firm.objects.create(pk=1, name=data["firm"], default_code=data["code"])
            user = User.objects.create_user(data["email"], data["name"], data["password"], is_administrator=True)
            record(user, "Set up the firm")
    except IntegrityError:  # The link was used twice at once.
        return redirect("home")
    login(request, user, BACKEND)
    return redirect(sample_project(user) if data["sample"] else "home")


class SignIn(auth.LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"is_set_up": Firm.objects.exists()}


def resume(request: HttpRequest) -> HttpResponse:
    """Offers again a form that was sent after the sign-in had expired."""
    unsent = request.session.pop(UNSENT, None)
    return render(request, "accounts/resume.html", {"unsent": unsent}) if unsent else redirect("home")


class _ShortHelp:
    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)  # type: ignore[misc]
        form.fields["new_password1"].help_text, form.fields["new_password2"].help_text = PASSWORD_HELP, ""
        return form


class _ChangePasswordForm(PasswordChangeForm):
    def __init__(self, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.request = request

    def clean_old_password(self) -> str:
        password: str = self.cleaned_data["old_password"]
        if fault := password_fault(self.request, password):
            raise ValidationError(fault)
        return password


class ChangePassword(_ShortHelp, auth.PasswordChangeView):
    form_class = _ChangePasswordForm
    template_name = "accounts/password.html"
    success_url = reverse_lazy("home")

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"request": self.request}

    def form_valid(self, form: Any) -> HttpResponse:
        record(form.user, "Changed their password")
        messages.success(self.request, "Your password is changed.")
        return super().form_valid(form)


class SetPassword(_ShortHelp, auth.PasswordResetConfirmView):
    template_name = "accounts/password.html"
    success_url = reverse_lazy("home")
    post_reset_login, post_reset_login_backend = True, BACKEND

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        reset(username=form.user.email)
        record(form.user, "Set their password through a link")
        return super().form_valid(form)


def send_password_link(request: HttpRequest, user: User) -> str:
    link = mail.site_url(request) + password_path(user)
    body = (
        f"Set your password for Piercheck at {Firm.current().name}:\n\n{link}\n\nThe link works once, for three days."
    )
    mail.send([user], "Set your password", body)
    return link


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    """The reply is the same whether or not the address is known."""
    if request.method == "POST" and mail.is_configured():
        email = request.POST.get("email", "").replace("\x00", "").strip().lower()
        user = User.objects.filter(email=email, is_active=True).first()
        if user and cache.add(f"password-link-{user.pk}", True, SECONDS_BETWEEN_LINKS):
            send_password_link(request, user)
        messages.success(request, "If that address has an account, a link is on its way.")
        return redirect("sign-in")
    return render(request, "accounts/forgot.html", {"can_mail": mail.is_configured()})
