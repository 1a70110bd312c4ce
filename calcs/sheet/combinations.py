"""Load combinations as a table: a few words for each, and a row of factors."""

import re
from collections.abc import Collection
from typing import NamedTuple

from calcs.engine.numbers import show_utilisation
from calcs.engine.result.data import CombinationData, ResultData
from calcs.engine.statics.combinations import NAMED_CASES
from calcs.sheet.verdict import check_rows

# Such as "6.10b: 1.249 Roof + 1.5 Snow + 1.249 self weight; pier 2".
_LABEL = re.compile(r"(?P<rule>[^:]+): (?P<terms>.* \+ )?(?P<own>[\d.]+) self weight(?:; (?P<place>.+))?")


class CombinationRow(NamedTuple):
    """With no `factors`, the `detail` gives them in words. All but the factors may hold the user's text."""

    number: int
    name: str
    detail: str
    factors: list[str]
    governs: str
    worst: str
    utilisation: str


class CombinationTable(NamedTuple):
    title: str
    symbols: list[str]
    rows: list[CombinationRow]


def combination_table(result: ResultData, only: Collection[int | None] | None = None) -> CombinationTable:
    """Of all the combinations that the result lists, or `only` of those with these numbers."""
    # A title goes on to its direction or its axis, which a combination leaves out.
    names = [case[1].partition("; ")[0] for case in result["inputs"][-1]["cases"]]
    checks = check_rows(result)
    rows = []
    for each in (each for each in result["combinations"] if only is None or each["number"] in only):
        detail, factors = _read(each, names)
        governs = ", ".join(row["title"] for row in checks if row.get("combination_number") == each["number"])
        used = show_utilisation(each["utilisation"])
        rows.append(
            CombinationRow(each["number"], each.get("name", ""), detail, factors, governs, each["governs"], used)
        )
    symbols = [*(f"γ_{number}" for number in range(1, len(names) + 1)), "γ_sw"]
    return CombinationTable(_title(len(rows), result, only is None), symbols * any(row.factors for row in rows), rows)


def _title(shown: int, result: ResultData, is_whole: bool) -> str:
    count = result["combination_count"]
    if shown == count:
        return "Load combinations"
    return f"Load combinations: the worst {shown} of {count:,}" if is_whole else f"Governing combinations, of {count:,}"


def _read(combination: CombinationData, names: list[str]) -> tuple[str, list[str]]:
    """A stored result has its factors only in its label. One that could be misread is left as it stands."""
    label = combination["label"]
    found = _LABEL.fullmatch(label)
    is_ambiguous = len(set(names)) < len(names) or any(" + " in name for name in names)
    if not found or is_ambiguous or len(names) > NAMED_CASES:
        return label, []
    factors = dict.fromkeys(names, "–")
    for term in (found["terms"] or "").split(" + ")[:-1]:
        factor, _, title = term.partition(" ")
        name = title.partition("; ")[0]
        if factors.get(name) != "–":
            return label, []
        factors[name] = factor
    return "; ".join(filter(None, (found["rule"], found["place"]))), [*factors.values(), found["own"]]


def governing_numbers(result: ResultData) -> set[int | None]:
    return {row.get("combination_number") for row in check_rows(result)}


def by_number(result: ResultData, key: str, text: str) -> str:
    """A text about a check, with the number of its combination in place of all its factors, if the table has those."""
    listed = {each["number"]: each["label"] for each in result["combinations"]}
    checks = [result["checks"][key]] if key in result["checks"] else result["checks"].values()
    for check in checks:
        number, label = check.get("combination_number"), check["combination"]
        if not (label and number and listed.get(number, "").startswith(label)) or check.get("redundant"):
            continue
        # A combination's own block has its number in its title, and each factor on a line.
        text = text.replace(f". {label}", "") if key.startswith("combination-") else text
        text = text.replace(label, f"Combination {number}")
    return text
