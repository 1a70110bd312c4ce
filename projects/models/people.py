"""The firm and its people."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.db.models.functions import Lower

from calcs.common.permanent import Permanent, PermanentQuerySet

revision_label = RegexValidator(
    r"\A[A-Za-z0-9][A-Za-z0-9.\-]*(?<![.\-])\Z",
    "Use letters, digits, dots and hyphens, ending in a letter or digit: P01, C01 or A.",
)


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").strip().lower())

    def create_user(self, email: str, name: str, password: str | None = None, **extra: Any) -> "User":
        user = self.model(email=email.lower(), name=name, **extra)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    """People who leave are deactivated, never deleted, so that their signatures stay."""

    email = models.EmailField("email address", unique=True)
    name = models.CharField(max_length=100, help_text="As it is printed on calculation sheets.")
    is_administrator = models.BooleanField(
        "administrator", default=False, help_text="Keeps the tables and the people. This gives no right to sign."
    )
    is_active = models.BooleanField(default=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = [Lower("name")]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        self.email = self.email.strip().lower()


class Logo(Permanent):
    """Kept for good, as frozen revisions refer to it."""

    png = models.BinaryField()

    objects = PermanentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Logo {self.pk}"


class Firm(models.Model):
    """There is one, and it exists once the installation is set up."""

    name = models.CharField("firm's name", max_length=120)
    address = models.CharField(max_length=200, blank=True, help_text="One line, for the title block.")
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, blank=True, related_name="+")
    default_code = models.CharField(max_length=60, blank=True)
    first_revision = models.CharField(
        max_length=10,
        default="P01",
        validators=[revision_label],
        help_text="Later ones count on from it: P01, P02; or A, B.",
    )
    checker_may_approve = models.BooleanField("the checker may also approve", default=False)
    allow_self_check = models.BooleanField(
        "a sole practitioner may check and approve their own work",
        default=False,
        help_text="They still need those roles in the project, and the sheet states that it was self-checked.",
    )

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_firm")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Firm":
        return cls.objects.get(pk=1)
