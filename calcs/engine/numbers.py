"""Numbers as people type them, and as the sheet prints them."""

import math
import re
from collections.abc import Iterable, Sequence

# Inside, everything is in N and mm. These are the sizes of the printed units.
UNITS = {
    "": 1.0,
    "mm": 1.0,
    "mm²": 1.0,
    "mm³": 1.0,
    "m²": 1e6,
    "m": 1e3,
    "km": 1e6,
    "m/s": 1.0,
    "cm⁴": 1e4,
    "kNm/m": 1e3,
    "kN/mm²": 1e3,
    "kN": 1e3,
    "kN/m": 1.0,
    "N/m²": 1e-6,
    "kNm": 1e6,
    "N/mm²": 1.0,
    "kN/m²": 1e-3,
    "kN/m³": 1e-6,
    "%": 0.01,
    "°": math.pi / 180,
}

_FORMATS = [f".{figures}g" for figures in range(18)]
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_ONE_COMMA_GROUP = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = (
    re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[\s'’])\d{3}((?P=group)\d{3})*([.,]\d+)?"),
    re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>,)\d{3}((,\d{3})+|(,\d{3})*\.\d+)"),
    re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>\.)\d{3}((\.\d{3})+|(\.\d{3})*,\d+)"),
)


def parse_number(typed: str) -> float:
    """Read "7.5", "7,5" or "1 250". "1,250" could be either of two numbers, so it is refused."""
    text = typed.strip().replace("−", "-")
    if _PLAIN.fullmatch(text):
        return float(text)
    if _ONE_COMMA_GROUP.fullmatch(text):
        whole, decimal = text.replace(",", ""), exact(float(text.replace(",", ".")))
        raise ValueError(f"Does “{text}” mean {whole} or {decimal}? Type it one of those ways.")
    for pattern in _GROUPED:
        if match := pattern.fullmatch(text):
            text = text.replace(match["group"], "")
            break
    text = text.replace(",", ".")
    if not _PLAIN.fullmatch(text):
        raise ValueError(f"“{typed.strip()[:40]}” is not a number. Type digits only, such as 7.5.")
    return float(text)


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def show(value: float, figures: int = 4) -> str:
    """Rounded for print to so many significant figures, but never to less than the whole number."""
    text = format(value or 0.0, _FORMATS[figures])
    if "e" in text:
        text = f"{value:.0f}" if abs(value) > 1 else f"{float(text):.18f}".rstrip("0").rstrip(".")
    return text if value >= 0 else text.replace("-", "−")


def show_result(value: float) -> str:
    """A short exact figure, such as a factor of 1.1475, is printed whole."""
    return show(value, 5 if same(value, float(f"{value:.5g}")) else 4)


def show_at_least(value: float) -> str:
    """Rounded up to three figures, for something that is to be ordered."""
    step = 10.0 ** (math.floor(math.log10(value)) - 2) if value > 0 else 1.0
    return show(math.ceil(value / step - 1e-9) * step, 3)


def show_utilisation(value: float | None) -> str:
    """Three decimals, and never 1.000 for a failure. None, for no resistance, prints as ∞."""
    if value is None or not math.isfinite(value):
        return "∞"
    return f"{max(value, 1.001) if value > 1 else value:.3f}"


def same(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-12)


def exceeds(value: float, limit: float) -> bool:
    """Over the limit by more than floating-point noise, so that 0.9 × 3000/100 does not exceed 27."""
    return value > limit and not same(value, limit)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def numbered(noun: str, numbers: Iterable[int]) -> str:
    """Such as "load 2", or "loads 1, 2 and 5"."""
    texts = list(map(str, numbers))
    return f"{noun}{'s' * (len(texts) > 1)} {listed(texts)}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
