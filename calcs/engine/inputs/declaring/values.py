"""The kinds of value that an input can have, read as people type them."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, ValidationInfo

from calcs.engine.inputs.declaring.mixes import class_of_mix, is_mix
from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exact


@lru_cache(maxsize=1024)
def plain(text: str) -> str:
    """A word without its case, spacing and punctuation, for matching what people type."""
    return re.sub(r"[\s_\-–]+", "", text).casefold()


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("Give a number, not true or false.")
    return read_number(value) if isinstance(value, str) else value


def _text(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        return value
    if not value.isprintable():
        value = "".join(c if unicodedata.category(c) not in ("Cc", "Cs") else " " for c in value)
    return unicodedata.normalize("NFC", " ".join(value.split()))


def _paragraphs(value: Any) -> Any:
    return "\n".join(map(_text, value.splitlines())).strip() if isinstance(value, str) else _text(value)


def _flag(value: Any) -> Any:
    return value.strip() if isinstance(value, str) else value


def _mortar_class(value: Any, info: ValidationInfo) -> Any:
    """BS 5628's designations are other names for four of the classes. The context is the tables of the member's code."""
    if isinstance(value, str) and "lime" in value.lower():
        raise ValueError(
            "The tables have no strength for lime mortar. For old masonry, tick “Existing masonry”, leave this out, "
            "and give f_k with its basis."
        )
    if is_mix(value):
        return class_of_mix(value, info.context)
    return {"i": "M12", "ii": "M6", "iii": "M4", "iv": "M2"}.get(str(value).strip("() ").lower(), value)


def _designation(pattern: str, example: str, tidy: Callable[[re.Match[str]], str | None]) -> BeforeValidator:
    def read(value: Any) -> str:
        match = re.fullmatch(pattern, "".join(str(value).split()).upper().replace(",", "."), re.ASCII)
        if match and (text := tidy(match)):
            return text
        raise ValueError(f"Give {example}.")

    return BeforeValidator(read)


Number = Annotated[float, BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_number)]
Flag = Annotated[bool, BeforeValidator(_flag)]
Text = Annotated[str, BeforeValidator(_text)]
Paragraphs = Annotated[str, BeforeValidator(_paragraphs)]
Length = Annotated[Number, Field(ge=1, le=100_000)]
Offset = Annotated[Number, Field(ge=-100_000, le=100_000)]
Action = Annotated[Number, Field(ge=-1_000_000, le=1_000_000)]
Strength = Annotated[Number, Field(ge=0.1, le=300)]
Rho = Annotated[Number, Field(ge=0.1, le=5)]
PartialFactor = Annotated[Number, Field(ge=1, le=10)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
Mortar = Annotated[
    str,
    _designation(
        r"M(\d{1,2}(\.\d)?)",
        "a mortar class from M1 to M40, such as M6, or a mix such as 1:1:6",
        lambda m: f"M{exact(float(m[1]))}" if 1 <= float(m[1]) <= 40 else None,
    ),
    BeforeValidator(_mortar_class),
]
_CONCRETE = "a concrete class, cylinder strength first, such as C35/45"


def _concrete_class(match: re.Match[str]) -> str | None:
    return match[0] if 8 <= int(match[1]) < int(match[2]) else None


Concrete = Annotated[str, _designation(r"C(\d{1,2})/(\d{2,3})", _CONCRETE, _concrete_class)]
Infill = Annotated[
    str,
    _designation(
        r"C(\d{1,2})/(\d{2,3})|MORTAR",
        f"{_CONCRETE}, or “mortar”",
        lambda match: _concrete_class(match) if match[1] else "mortar",
    ),
]
