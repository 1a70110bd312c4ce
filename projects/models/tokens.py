"""Personal tokens for the HTTP API."""

import hashlib
import secrets
from datetime import timedelta

from django.db import models
from django.utils import timezone

from calcs.common.history import record
from projects.models.people import User

USUAL_DAYS, MOST_DAYS = 90, 365
MOST_TOKENS = 20


def _hash(secret: str) -> str:
    """A token is long and random, so a plain hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Token(models.Model):
    """Only its hash is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=60)
    sha256 = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField()
    made_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Token {self.pk}"

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @classmethod
    def make(cls, user: User, name: str, days: int, *, read_only: bool, by: User | None) -> str:
        """The secret, which is never shown again. Raises ValueError if the person has too many."""
        user.tokens.filter(expires_at__lte=timezone.now()).delete()
        if user.tokens.count() >= MOST_TOKENS:
            raise ValueError(f"A person can have {MOST_TOKENS} tokens. Revoke one first.")
        secret, expires_at = f"pck_{secrets.token_urlsafe(32)}", timezone.now() + timedelta(days=days)
        cls.objects.create(user=user, name=name, sha256=_hash(secret), read_only=read_only, expires_at=expires_at)
        record(by, f"Made the API token “{name}” for {user.name}")
        return secret

    @classmethod
    def matching(cls, secret: str) -> "Token | None":
        live = cls.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)
        return live.select_related("user").filter(sha256=_hash(secret)).first()
