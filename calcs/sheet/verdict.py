"""The verdict, and the table of checks."""

from typing import Any

from calcs.engine.numbers import show, show_utilisation
from calcs.engine.result.data import CheckData, ResultData

STATUS_WORDS = {"pass": "Pass", "fail": "Fail", "out-of-scope": "Out of scope"}
TO_BE_SPECIFIED = "To be specified"


def utilisation_text(result: ResultData) -> str:
    return "–" if result["verdict"] == "out-of-scope" else show_utilisation(result["utilisation"])


def tone(verdict: str, verdict_text: str) -> str:
    """A pass that comes with a qualification is shown as a caution."""
    return "warn" if verdict == "pass" and verdict_text != "Pass" else verdict


def check_rows(result: ResultData) -> list[dict[str, Any]]:
    return [check_row(key, check) for key, check in result["checks"].items() if not check.get("redundant")]


def check_row(key: str, check: CheckData) -> dict[str, Any]:
    scoped = check["status"] != "out-of-scope"
    word = STATUS_WORDS[check["status"]]
    used = float(scoped) if check["utilisation"] is None else min(1.0, check["utilisation"])
    if check["advisory"]:
        word = "Advisory: over" if check["status"] == "fail" else "Advisory"
    # A post with no resistance given is to be ordered for its demand.
    is_open = key == "post" and check["resistance"] is None
    excess = check.get("excess")
    demand, resistance = (excess["value"], excess["limit"]) if excess else (check["demand"], check["resistance"])
    return {
        **check,
        "key": key,
        "unit": (excess or check)["unit"],
        "figure": excess["figure"] if excess else "",
        # A limit that is a plain ratio is shown with its figures. The others have several, which the working gives.
        "has_figures": check["strength"] or is_open or key in ("slenderness", "span-depth"),
        "is_open": is_open,
        "word": TO_BE_SPECIFIED if is_open else word,
        "tone": "warn" if is_open or (check["advisory"] and check["status"] == "fail") else check["status"],
        "demand_text": "–" if demand is None else show(demand),
        "resistance_text": "–" if resistance is None else show(resistance),
        "utilisation_text": show_utilisation(check["utilisation"]) if scoped and not is_open else "–",
        "percent": "0" if is_open else f"{100 * used:.0f}",
    }


def _headline(result: ResultData) -> str:
    """Empty where it names no cause, and for a revision that was frozen without one."""
    headline = result.get("headline", "")
    return "" if headline == result["verdict_text"] else headline


def governing_text(result: ResultData) -> str:
    check = result["checks"][result["governing"]]
    if check["status"] == "out-of-scope":
        return "No check of strength was made"
    if headline := _headline(result):
        return headline
    verb = "govern" if result["governing"] in ("links", "combined-eccentricity") else "governs"
    return f"{check['title']} {verb}" + (f" ({check['where']})" if check["where"] else "")


def governing_place(result: ResultData) -> str:
    """The check and the place that a headline is about, where it has a place."""
    check = result["checks"][result["governing"]]
    return f"{check['title']}, {check['where']}" if _headline(result) and check["where"] else ""


def failures(result: ResultData) -> list[dict[str, Any]]:
    """The checks that count and do not pass, the governing one first. Those that share a cause are told once."""
    rows = [row for row in check_rows(result) if row["status"] != "pass" and not row["advisory"]]
    told: dict[str, dict[str, Any]] = {}
    for row in sorted(rows, key=lambda row: row["key"] != result["governing"]):
        first = told.setdefault(row["figure"] or row["advice"], row)
        if first is not row:
            first["title"] += f"; {row['title'][0].lower()}{row['title'][1:]}"
    return list(told.values())


def cautions(result: ResultData) -> list[tuple[str, str]]:
    """Each warning with its heading word, the provisos first."""
    provisos = result.get("provisos", [])
    others = [text for text in result["warnings"] if text not in provisos]
    return [*(("Proviso", text) for text in provisos), *(("Warning", text) for text in others)]
