"""Rows that the application can add, but not change or delete."""

from collections.abc import Iterable
from typing import Any, ClassVar, NoReturn, TypeVar

from django.db import models

M = TypeVar("M", bound="Permanent")


class PermanentError(Exception):
    def __init__(self, model: type[models.Model]) -> None:
        super().__init__(f"A {model._meta.verbose_name} is part of the record, and cannot be changed or deleted.")


class PermanentQuerySet(models.QuerySet[M]):
    def update(self, **changes: Any) -> int:
        self.model.require_changeable(changes)
        return super().update(**changes)

    def delete(self) -> NoReturn:
        raise PermanentError(self.model)


class Permanent(models.Model):
    """Only the fields named in `changeable` may be saved again. Links to other rows are all PROTECT."""

    changeable: ClassVar[frozenset[str]] = frozenset()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            kwargs["force_insert"] = True
        else:
            self.require_changeable(kwargs.get("update_fields") or ["every field"])
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentError(type(self))

    @classmethod
    def require_changeable(cls, fields: Iterable[str]) -> None:
        if not cls.changeable.issuperset(fields):
            raise PermanentError(cls)
