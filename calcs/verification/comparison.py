"""A worked example, and how our figures compare with its own."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from typing import Any, NamedTuple

from calcs.engine import InputError, Result, check
from calcs.engine.errors import TimeLimitError
from calcs.engine.tables import Codes

TOLERANCE = 0.005
Reader = Callable[[Result], float | None]


class Figure(NamedTuple):
    """`printed` keeps the source's digits. A derived figure was computed by a model from the methods, not published."""

    label: str
    printed: str
    read: Reader
    derived: bool = False


class Comparison(NamedTuple):
    figure: Figure
    ours: float | None

    @property
    def difference(self) -> float | None:
        """In per cent."""
        expected = float(self.figure.printed)
        if self.ours is None or (self.ours and not expected):
            return None
        return 100 * (self.ours / expected - 1) if expected else 0.0

    @property
    def agrees(self) -> bool:
        """Within 0.5%, or the last printed digit where that is coarser."""
        expected, digit = float(self.figure.printed), 10.0 ** -len(self.figure.printed.partition(".")[2])
        return self.ours is not None and abs(self.ours - expected) <= max(TOLERANCE * expected, 0.5001 * digit)


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    source: str
    remark: str
    figures: tuple[Figure, ...]

    def column(self) -> dict[str, Any]:
        column: dict[str, Any] = json.loads(
            (files("calcs") / "examples" / f"{self.name}.json").read_text(encoding="utf-8")
        )
        return column

    def compare(self, codes: Codes, time_limit: float | None = None) -> list[Comparison]:
        """Raises TimeLimitError, as a check that was stopped neither agrees nor differs."""
        try:
            result = check(self.column(), codes, time_limit=time_limit)
        except TimeLimitError:
            raise
        except InputError:
            return [Comparison(figure, None) for figure in self.figures]
        return [Comparison(figure, figure.read(result)) for figure in self.figures]
