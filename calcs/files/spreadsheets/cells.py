"""What one cell holds, read as text or as a number."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from calcs.engine.inputs.declaring.sums import is_sum, read_number
from calcs.engine.numbers import exact, parse_number
from calcs.files.entries import printable

DASHES = ("-", "–", "—", "−")
_LONGEST_NUMBER = 60
_SURE_COMMA = re.compile(r"[+-]?(\d+,(\d{1,2}|\d{4,})|0,\d+|\d{4,},\d+|\d{1,3}([. ]\d{3})+,\d+)")
_SURE_POINT = re.compile(r"[+-]?(\d+\.(\d{1,2}|\d{4,})|0\.\d+|\d{4,}\.\d+|\d{1,3}([, ]\d{3})+\.\d+)")
_GROUP_OF_THREE = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_NUMBER_AND_UNIT = re.compile(r"([+−-]?[\d.,'’\s]*\d)\s*([A-Za-z%][\w/²³^.·]*)")


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that holds no usable value."""

    message: str


class Figure(float):
    """A number whose cell says more: the unit that its format shows, and whether a formula gave it."""

    unit = ""
    is_formula = False


Value = str | float | bool | Unreadable


def trim(text: str) -> str:
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.replace("\u200b", "")).strip()


def text_of(value: Value) -> str:
    if isinstance(value, Unreadable):
        raise ValueError(value.message)
    if isinstance(value, str):
        return printable(value)
    return str(value).lower() if isinstance(value, bool) else exact(value)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def unit_key(unit: str) -> str:
    return re.sub(r"[\s^·.*_\-–—−()\[\]]", "", unicodedata.normalize("NFKC", unit).casefold())


def number_and_unit(value: Value) -> tuple[Value, str]:
    """The two parts of “2.7 m”. Anything else comes back as it is, with no unit."""
    if isinstance(value, Figure):
        return float(value), value.unit
    if isinstance(value, str) and len(value) <= _LONGEST_NUMBER:
        match = _NUMBER_AND_UNIT.fullmatch(value)
        if match and not re.fullmatch(r"[eE]\d+|[xX][\d.]+", match[2]):
            return match[1], match[2]
    return value, ""


@dataclass(frozen=True)
class NumberStyle:
    """1,250 and 1.250 are read only where the rest of the file shows that the mark is its decimal one."""

    decimal_mark: str

    @classmethod
    def of(cls, values: Iterable[Value], delimiter: str) -> "NumberStyle":
        typed = {value for value in values if isinstance(value, str) and ("." in value or "," in value)}
        texts = [str(number_and_unit(text)[0]).replace("−", "-") for text in typed if len(text) <= _LONGEST_NUMBER]
        comma, point = (any(map(sure.fullmatch, texts)) for sure in (_SURE_COMMA, _SURE_POINT))
        if comma:
            return cls("" if point else ",")
        # Where the decimal mark is a comma, spreadsheets do not put commas between cells.
        return cls("." if point or delimiter == "," else "")

    def read(self, value: Value) -> float:
        if isinstance(value, Unreadable):
            raise ValueError(value.message)
        if isinstance(value, bool):
            raise ValueError("Give a number, not true or false.")
        number = read_number(value.replace("−", "-"), self._parse) if isinstance(value, str) else value
        if not math.isfinite(number):
            raise ValueError("Give a finite number.")
        return number

    def as_sum(self, value: Value) -> str:
        """A sum as typed, with its numbers put so that they mean the same away from this file. Empty for a number."""
        if not (isinstance(value, str) and is_sum(value)):
            return ""
        return re.sub(r"\d[\d.]*,[\d.,]+", lambda number: exact(self._parse(number[0])), value.removeprefix("="))

    def _parse(self, text: str) -> float:
        if len(text) > _LONGEST_NUMBER or "\n" in text or "\r" in text:
            raise ValueError(f"“{text[:40]}” is not one number. Type digits only, on one line.")
        if match := _GROUP_OF_THREE.fullmatch(text):
            if match[1] == self.decimal_mark:
                return float(text.replace(",", "."))
            whole, mark = text.replace(match[1], ""), "point" if match[1] == "." else "comma"
            raise ValueError(f"Does “{text}” mean {whole}, or is the {mark} a decimal one? Type {whole} or {text}0.")
        return parse_number(text)
