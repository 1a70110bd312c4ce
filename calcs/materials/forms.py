from typing import Any

from django import forms

from calcs.engine.inputs import plain
from calcs.engine.numbers import exact, parse_number
from calcs.models import PRODUCT_FIELDS, DesignCode, ExistingMasonry, Product


class NumberField(forms.FloatField):
    """Reads numbers as the editor does, decimal commas included."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def prepare_value(self, value: Any) -> Any:
        return exact(value) if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        try:
            return parse_number(str(value)) if str(value or "").strip() or value == 0 else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class _CatalogueForm(forms.ModelForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            if isinstance(field, forms.ChoiceField):
                field.choices = [(key, label if key else "Choose") for key, label in field.choices]  # type: ignore[misc,union-attr]


class ExistingMasonryForm(_CatalogueForm):
    class Meta:
        model = ExistingMasonry
        fields = ("name", "material", "solid", "density", "f_k", "basis")
        field_classes = dict.fromkeys(["density", "f_k"], NumberField)


class ProductForm(_CatalogueForm):
    class Meta:
        model = Product
        fields = PRODUCT_FIELDS
        field_classes = dict.fromkeys(["length", "width", "height", "strength", "voids", "density"], NumberField)


class CopyCodeForm(forms.Form):
    name = forms.CharField(
        max_length=80, help_text="As the sheet will print it, such as “Eurocode 6, Irish National Annex”."
    )
    key = forms.SlugField(
        max_length=60,
        label="Name in files",
        error_messages={"invalid": "Use only letters, digits and hyphens."},
        help_text="For the code field of column files, such as ec6-ie.",
    )

    def clean_name(self) -> str:
        return self._unused("name")

    def clean_key(self) -> str:
        return self._unused("key").lower()

    def _unused(self, field: str) -> str:
        text: str = self.cleaned_data[field]
        if not plain(text) or plain(text) in {
            plain(word) for row in DesignCode.objects.values_list("key", "name") for word in row
        }:
            raise forms.ValidationError("A code has this name already. Choose another.")
        return text


class AnnexForm(forms.Form):
    name = forms.CharField(max_length=80, help_text="Sheets that are frozen keep the old name.")
    retired = forms.BooleanField(required=False, help_text="It is no longer offered. Members that have it keep it.")

    def __init__(self, code: DesignCode, data: Any) -> None:
        super().__init__(data, initial={"name": code.name, "retired": code.retired})
        self.code = code
        for table in code.working_tables():
            label = f"Source of: {table['title'].replace('_', '')}"
            self.fields[f"source-{table['key']}"] = forms.CharField(
                label=label, max_length=120, initial=table["source"]
            )

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        others = DesignCode.objects.exclude(pk=self.code.pk).values_list("key", "name")
        if plain(name) in {plain(word) for row in others for word in row}:
            raise forms.ValidationError("A code has this name already. Choose another.")
        return name

    def sources(self) -> dict[str, str]:
        return {
            name.removeprefix("source-"): text for name, text in self.cleaned_data.items() if name.startswith("source-")
        }


class UploadForm(forms.Form):
    file = forms.FileField(
        widget=forms.FileInput(attrs={"accept": ".csv,.xlsx,.txt"}), help_text="Start from an export."
    )
