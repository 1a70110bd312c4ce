from typing import Any

from django import forms

from projects.editing.sketches import flattened
from projects.models.people import revision_label

LENGTHS = [("full", "In full"), ("short", "Short: the inputs, and the working that governs")]
MAX_CERTIFICATE_BYTES = 256 * 1024


class SubmitForm(forms.Form):
    reason = forms.CharField(
        label="Reason for this revision",
        max_length=300,
        required=False,
        widget=forms.TextInput(attrs={"autofocus": True}),
    )
    label = forms.CharField(
        label="Revision",
        max_length=10,
        required=False,
        validators=[revision_label],
        help_text="Later ones count on from it.",
    )
    length = forms.ChoiceField(
        label="Sheet to issue",
        required=False,
        choices=LENGTHS,
        help_text="Checkers see the whole working either way, and it is all frozen.",
    )


class RemarkForm(forms.Form):
    text = forms.CharField(max_length=2000, required=False)


class PackForm(forms.Form):
    source = forms.ChoiceField(
        label="Calculations",
        choices=[
            ("issued", "As issued, or else the draft"),
            ("drafts", "The current drafts"),
        ],
    )
    length = forms.ChoiceField(label="Sheets", choices=[*LENGTHS, ("summary", "One-page summaries")], initial="short")
    basis = forms.CharField(
        label="Notes for the design basis",
        required=False,
        max_length=3000,
        widget=forms.Textarea(attrs={"rows": 4}),
        help_text="Optional, and kept for the next pack. Codes, assumptions and tables are listed for you.",
    )
    key_plan = forms.FileField(
        label="Key plan",
        required=False,
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"}),
        help_text="Optional, and kept for the next pack. A PNG or JPEG picture that shows where each mark is.",
    )
    without_key_plan = forms.BooleanField(label="Remove the key plan that was kept from the last pack", required=False)

    def __init__(self, *args: Any, has_key_plan: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if has_key_plan:
            self.fields["key_plan"].help_text = "The last pack's is used again, unless you choose another picture."
        else:
            del self.fields["without_key_plan"]

    def clean_key_plan(self) -> bytes | None:
        upload = self.cleaned_data["key_plan"]
        return flattened(upload) if upload else None


class CertificateForm(forms.Form):
    file = forms.FileField(
        label="PKCS#12 file", help_text="A .p12 or .pfx file with the firm's certificate and its private key."
    )
    password = forms.CharField(
        label="The file's password",
        required=False,
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "off"}),
    )


class VerifyForm(forms.Form):
    file = forms.FileField(
        label="PDF",
        allow_empty_file=True,
        widget=forms.FileInput(attrs={"accept": ".pdf"}),
        help_text="The file is not kept.",
    )


class PublishForm(forms.Form):
    note = forms.CharField(
        label="What changed, and why",
        max_length=500,
        help_text="Kept with the version, such as the page of the standard.",
    )
    accept = forms.BooleanField(label="I have looked at each queried value, and it is right")


class DismissalForm(forms.Form):
    engine = forms.CharField(max_length=40)
    through = forms.IntegerField(min_value=0, max_value=2**63 - 1)
