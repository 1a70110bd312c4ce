"""How hard each part of a member works, for its colour."""

import math
import re
from typing import NamedTuple

from calcs.drawings.shapes import Drawing
from calcs.engine.numbers import show_utilisation
from calcs.engine.result.data import CheckData, PartData, ResultData

NEARLY_FULL = 0.8
_OF_BEARINGS = ("bearing", "padstone", "plate")


class Used(NamedTuple):
    utilisation: float
    governs: bool = False

    @property
    def style(self) -> str:
        if not self.utilisation <= 1:
            return "used-over"
        return "used-high" if self.utilisation > NEARLY_FULL else "used-low"

    @property
    def text_style(self) -> str:
        return "fail-text" if self.style == "used-over" else "strong" if self.governs else "text"

    @property
    def text(self) -> str:
        return show_utilisation(self.utilisation) + ", governs" * self.governs


def used_in(part: PartData) -> Used | None:
    """None for a post that is still to be specified, and for a pier that is out of scope."""
    if part["status"] == "out-of-scope" or (part["utilisation"] is None and part["status"] == "pass"):
        return None
    # A pier may fail on a limit, whatever its strength.
    is_told = part["utilisation"] is not None and (part["utilisation"] > 1) == (part["status"] == "fail")
    return Used(part["utilisation"] or 0.0 if is_told else math.inf, part["governs"])


def shade(d: Drawing, used: Used | None, x0: float, y0: float, x1: float, y1: float) -> None:
    if used:
        d.box(used.style, x0, y0, x1, y1)


class Usage:
    """With no result, as for a draft that is incomplete, nothing is coloured."""

    def __init__(self, result: ResultData | None = None) -> None:
        self.parts = result.get("parts", []) if result else []
        self.governing = result["governing"] if result else ""
        checks = result["checks"] if result and result["verdict"] != "out-of-scope" else {}
        self.checks = {key: check for key, check in checks.items() if not check["advisory"]}

    def of_kind(self, kind: str) -> list[PartData]:
        return [part for part in self.parts if part["kind"] == kind]

    def of_check(self, key: str) -> Used | None:
        return Used(_utilisation(self.checks[key]), key == self.governing) if key in self.checks else None

    @property
    def of_the_body(self) -> Used | None:
        """Of a member that is one pier: its worst, but for its bearings, posts and bonded piers."""
        own = [key for key in self.checks if not key.startswith((*_OF_BEARINGS, "post", "pier"))]
        counted = [key for key in own if self.checks[key]["strength"] or self.checks[key]["status"] == "fail"]
        return max(filter(None, map(self.of_check, counted)), default=None)

    def of_beam(self, number: int) -> Used | None:
        """A result that has no row for each beam tells only of the worst."""
        rows = [used_in(part) for part in self.of_kind("beam") if part["number"] == number]
        named = re.compile(rf"\bbeam {number}\b", re.IGNORECASE)
        worst = [
            self.of_check(key) for key in _OF_BEARINGS if key in self.checks and named.search(self.checks[key]["where"])
        ]
        return max(filter(None, rows + worst), default=None)


UNCHECKED = Usage()


def _utilisation(check: CheckData) -> float:
    return math.inf if check["utilisation"] is None else check["utilisation"]
