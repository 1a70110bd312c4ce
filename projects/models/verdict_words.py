"""Reading provisos out of a stored `verdict_text`. Released rows hold them in no other form."""

from django.db.models import Q

_PLAIN_PASS = "Pass"


def provisos_in(verdict_text: str) -> set[str]:
    """Those of "Pass, if a; b" are "if a" and "b"."""
    _verdict, _comma, provisos = verdict_text.partition(",")
    return {text.strip() for text in provisos.split(";")} - {""}


def passes_with_proviso(path: str = "") -> Q:
    """`path` leads from the model being queried to its columns, as "project__columns__" does."""
    return Q((f"{path}verdict", "pass")) & ~Q((f"{path}verdict_text", _PLAIN_PASS))
