"""The firm's material tables, and its catalogue of masonry products."""

import hashlib
import json
import uuid
from copy import deepcopy
from functools import lru_cache
from typing import Self

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from calcs.common.permanent import Permanent, PermanentQuerySet
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.inputs.fields import FIELDS, UNIT_NAMES
from calcs.engine.numbers import exact
from calcs.engine.tables import Code, Table
from calcs.materials.grids import cells


class DesignCode(models.Model):
    """A code with one set of national choices. Its values are those of its latest edition."""

    key = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=80, unique=True)
    family = models.CharField(max_length=20)
    column_method = models.CharField(max_length=30)
    # The shipped code that this is, or was copied from, and its tables as last loaded: the base for an upgrade.
    shipped_key = models.CharField(max_length=60)
    shipped_tables = models.JSONField()
    # 0 until a copy is first published.
    version = models.PositiveIntegerField(default=0)
    # Changes with every edition and confirmation, so that each server process knows when to read again.
    stamp = models.UUIDField(default=uuid.uuid4)
    draft = models.JSONField(null=True)
    # The key of the code that a copy was made from. Copies made before this was kept have only `shipped_key`.
    copied_from_key = models.CharField(max_length=60, blank=True)
    # It is no longer offered. Members that have it keep it.
    retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def has_annexes(self) -> bool:
        return FAMILIES[self.family].has_annexes

    @property
    def is_copy(self) -> bool:
        return self.key != self.shipped_key

    @property
    def copied_from(self) -> Self | None:
        return type(self).objects.filter(key=self.copied_from_key).first()

    def locked(self) -> Self:
        return type(self).objects.select_for_update().get(pk=self.pk)

    def published_tables(self) -> list[Table]:
        return self.editions.get(version=self.version).tables if self.version else []

    def working_tables(self) -> list[Table]:
        """What the administrator sees and edits: the draft, or else the latest edition."""
        tables: list[Table] = deepcopy(self.draft) if self.draft else self.published_tables()
        return tables

    @property
    def draft_hash(self) -> str:
        """Names the tables that a page showed, so that a stale page changes nothing. Forms post it as "digest"."""
        return hashlib.sha256(json.dumps([self.version, self.draft], sort_keys=True).encode()).hexdigest()

    @property
    def draft_digest(self) -> str:
        """The released name of `draft_hash`."""
        return self.draft_hash

    def touch(self) -> None:
        self.stamp = uuid.uuid4()
        self.save()

    def with_confirmations(self, tables: list[Table]) -> list[Table]:
        """A confirmation holds for as long as the cell keeps the value that was confirmed."""
        confirmed = set(self.confirmations.values_list("table", "row", "column", "value"))
        tables = deepcopy(tables)
        for place, cell in cells(tables).items():
            if (*place, cell["value"]) in confirmed:
                cell["status"] = "confirmed"
        return tables

    def as_code(self, tables: list[Table]) -> Code:
        by_key = {table["key"]: table for table in self.with_confirmations(tables)}
        return Code(self.key, self.name, self.family, self.column_method, by_key)


class Edition(Permanent):
    code = models.ForeignKey(DesignCode, models.PROTECT, related_name="editions")
    version = models.PositiveIntegerField()
    tables = models.JSONField()
    note = models.CharField(max_length=500)
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["code", "version"], name="one_edition_a_version")]

    def __str__(self) -> str:
        return f"{self.code}, version {self.version}"


class Confirmation(models.Model):
    """Someone found this value in the firm's copy of the standard."""

    code = models.ForeignKey(DesignCode, models.PROTECT, related_name="confirmations")
    table = models.CharField(max_length=60)
    row = models.CharField(max_length=60)
    column = models.CharField(max_length=60)
    value = models.FloatField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # The edition of the standard that was consulted.
    edition = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["code", "table", "row", "column", "value"], name="confirmed_once")
        ]

    def __str__(self) -> str:
        return f"{self.table} {self.row} {self.column} = {self.value}"


class CurrentCodes(dict[str, Code]):
    """The published codes by key, with the version of each."""

    def __init__(self) -> None:
        published = DesignCode.objects.filter(version__gt=0).values_list("pk", "stamp", "key", "retired")
        loaded = [_load_code(pk, stamp) for pk, stamp, _, _ in published]
        self.retired = {key for _, _, key, retired in published if retired}
        super().__init__({code.key: code for code, _ in loaded})
        self.versions = {code.key: version for code, version in loaded}

    def choices(self, held: str = "") -> list[tuple[str, str]]:
        """Those on offer, and the one that is `held` already."""
        return [(key, code.name) for key, code in self.items() if key == held or key not in self.retired]


@lru_cache(maxsize=64)
def _load_code(pk: int, stamp: uuid.UUID) -> tuple[Code, int]:
    code = DesignCode.objects.get(pk=pk)
    return code.as_code(code.published_tables()), code.version


def _between(least: float, most: float) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(least), MaxValueValidator(most)]


PRODUCT_FIELDS = ("name", "material", "form", "group", "length", "width", "height", "strength", "voids", "density")


class Product(models.Model):
    name = models.CharField(max_length=120)
    material = models.CharField(max_length=30, choices=list(UNIT_NAMES.items()))
    form = models.CharField(max_length=10, choices=list(FIELDS["masonry.form"].choices.items()))
    group = models.PositiveSmallIntegerField(
        default=1, validators=_between(1, 4), help_text=FIELDS["masonry.group"].help
    )
    length = models.FloatField("length (mm)", validators=_between(20, 2000))
    width = models.FloatField("width (mm)", validators=_between(20, 1000), help_text=FIELDS["masonry.unit_width"].help)
    height = models.FloatField("height (mm)", validators=_between(20, 1000))
    strength = models.FloatField(
        "strength (N/mm²)", validators=_between(0.1, 300), help_text=FIELDS["masonry.strength"].help
    )
    voids = models.FloatField(
        "voids (%)", default=0, validators=_between(0, 70), help_text=FIELDS["masonry.voids"].help
    )
    density = models.FloatField("density (kN/m³)", validators=_between(1, 40), help_text="Of the masonry as built.")

    class Meta:
        ordering = [Lower("name")]
        constraints = [
            models.UniqueConstraint(
                Lower("name"), name="one_product_a_name", violation_error_message="A product has this name already."
            )
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.group == 1 and (self.voids or 0) > 25:
            raise ValidationError({"group": "Units with over 25% voids are not Group 1. Give the maker's group."})

    def editor_values(self) -> dict[str, str]:
        """What picking it types into the editor. Lightweight aggregate is left as it is: clearing it is the less safe."""
        return {
            "masonry.existing": "no",
            "masonry.unit": self.material,
            "masonry.form": self.form,
            "masonry.group": str(self.group),
            "strength_basis": "declared",
            "masonry.strength": exact(self.strength),
            "masonry.unit_height": exact(self.height),
            "masonry.unit_width": exact(min(self.width, self.length)),
            "masonry.conditioning": "air-dry",
            "masonry.water_absorption": "",
            "masonry.laid_flat": "no",
            "masonry.voids": exact(self.voids),
            "masonry.density": exact(self.density),
        }


class ExistingMasonry(models.Model):
    """A strength that the firm assumes for old work. None is shipped, as there is no source for one."""

    name = models.CharField(max_length=120)
    material = models.CharField(max_length=30, choices=list(UNIT_NAMES.items()))
    solid = models.BooleanField("its units are solid", default=False)
    density = models.FloatField("density (kN/m³)", validators=_between(1, 40), help_text="Of the masonry as built.")
    f_k = models.FloatField("characteristic compressive strength (N/mm²)", validators=_between(0.05, 100))
    basis = models.CharField(max_length=500, help_text="Where the strength comes from, such as a report of tests.")

    class Meta:
        ordering = [Lower("name")]

    def __str__(self) -> str:
        return self.name

    def editor_values(self) -> dict[str, str]:
        return {
            "masonry.existing": "yes",
            "masonry.unit": self.material,
            "masonry.solid": "yes" if self.solid else "no",
            "masonry.density": exact(self.density),
            "overrides.f_k": exact(self.f_k),
            "overrides.reason": self.basis,
        }
