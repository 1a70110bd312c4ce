from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.core.files.uploadedfile import UploadedFile

from calcs.files.text import CODE_PAGES
from calcs.models import CurrentCodes
from projects.editing.drafts import INPUTS
from projects.models import ROLES, Column, Firm, Logo, Project, User
from projects.pictures import encoded, read_picture

MOST_LOGO_MEGABYTES = 5
LOGO_SIZE = (900, 300)
PASSWORD_HELP = "At least 10 characters, and not a common password."


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That email address and password do not match an active account."
    }


def _firms_code(**more: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label="Design code", required=False, help_text="New projects start with it.", **more)


class SetupForm(forms.Form):
    firm = forms.CharField(label="Firm's name", max_length=120, widget=forms.TextInput(attrs={"autofocus": True}))
    code = _firms_code(choices=lambda: CurrentCodes().choices(), initial="ec6-uk")
    name = forms.CharField(label="Your name", max_length=100, help_text="As it is printed on calculation sheets.")
    email = forms.EmailField(label="Email address", max_length=254, help_text="You sign in with this.")
    password = forms.CharField(
        strip=False,
        validators=[validate_password],
        help_text=PASSWORD_HELP,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}, render_value=True),
    )
    sample = forms.BooleanField(label="Add a sample project with the worked examples", required=False, initial=True)


class ProjectForm(forms.ModelForm):  # type: ignore[type-arg]
    default_code = forms.ChoiceField(
        help_text="The first member starts with it, and later ones with the code last used."
    )

    class Meta:
        model = Project
        fields = ["name", "job_reference", "client", "default_code", "archived"]
        widgets = {"name": forms.TextInput(attrs={"autofocus": True})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["default_code"].choices = CurrentCodes().choices(self.instance.default_code)  # type: ignore[attr-defined]
        if self.instance._state.adding:
            del self.fields["archived"]
            offered, firms = dict(CurrentCodes().choices()), Firm.current().default_code
            used = Column.objects.filter(code__in=offered).order_by("edited_at")
            self.initial["default_code"] = firms if firms in offered else used.values_list("code", flat=True).last()


class PersonForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["name", "email", "is_administrator"]
        error_messages = {"email": {"unique": "Someone has this email address already."}}


class InvitationForm(forms.Form):
    """Only whoever manages a project may give roles in it, as on its People tab."""

    project = forms.ModelChoiceField(
        Project.objects.none(), label="Add them to a project", required=False, empty_label="None yet"
    )
    roles = forms.MultipleChoiceField(choices=[(role, role) for role in ROLES], required=False)

    def __init__(self, inviter: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.projects = Project.objects.filter(memberships__user=inviter, memberships__manages=True, archived=False)
        self.fields["project"].queryset = self.projects  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.errors:
            return
        project, roles = self.cleaned_data["project"], self.cleaned_data["roles"]
        if project and not roles:
            self.add_error("roles", "Tick the roles that they have in that project.")
        elif roles and not project:
            self.add_error("project", "Choose the project in which they have those roles.")


class FirmForm(forms.ModelForm):  # type: ignore[type-arg]
    picture = forms.FileField(
        label="Logo",
        required=False,
        help_text="PNG or JPEG, up to 5 MB.",
        widget=forms.FileInput(attrs={"accept": ".png,.jpg,.jpeg"}),
    )
    no_logo = forms.BooleanField(label="Remove the logo", required=False)
    default_code = _firms_code()
    field_order = ["name", "address", "picture", "no_logo"]

    class Meta:
        model = Firm
        fields = ["name", "address", "default_code", "first_revision", "checker_may_approve", "allow_self_check"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        codes = [("", "The code last used"), *CurrentCodes().choices(self.instance.default_code)]
        self.fields["default_code"].choices = codes  # type: ignore[attr-defined]
        if not self.instance.logo_id:
            del self.fields["no_logo"]

    def clean_picture(self) -> bytes | None:
        upload: UploadedFile | None = self.cleaned_data["picture"]
        return encoded(read_picture(upload, MOST_LOGO_MEGABYTES, LOGO_SIZE), "PNG") if upload else None

    def save(self, commit: bool = True) -> Firm:
        if png := self.cleaned_data["picture"]:
            self.instance.logo = Logo.objects.create(png=png)
        elif self.cleaned_data.get("no_logo"):
            self.instance.logo = None
        firm: Firm = super().save(commit)
        return firm


class ImportForm(forms.Form):
    file = forms.FileField(
        help_text="A schedule (.xlsx, .csv, .ods or .xls) or a column file (.json), up to 20 MB and 20,000 members.",
        widget=forms.FileInput(attrs={"accept": ".xlsx,.ods,.xls,.csv,.tsv,.txt,.json"}),
    )
    existing = forms.ChoiceField(
        label="If a mark is in the project already",
        required=False,
        choices=[("", "Replace that column's draft"), ("new", "Add a new column, with the next free mark")],
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[("", "Detect it"), *((page, f"{name} ({page})") for page, name in CODE_PAGES.items())],
        help_text="Only needed if names look wrong in the preview.",
    )


def changeable_fields() -> dict[str, dict[str, Any]]:
    """What the schedule can set in many columns at once: each field's title, and its choices if it has any."""
    fields = {}
    for path, spec in INPUTS.items():
        if path not in ("mark", "notes", "masonry.follows", "masonry.specification"):
            choices = (
                dict(CurrentCodes().choices())
                if path == "code"
                else {"yes": "Yes", "no": "No"}
                if spec.is_flag
                else spec.choices
            )
            title = " ".join(
                filter(None, (spec.label, spec.symbol.replace("_", ""), f"({spec.unit})" if spec.unit else ""))
            )
            fields[path] = {"title": title, "group": spec.part.capitalize() or "Member", "choices": choices}
    return fields
