"""The working, in numbered blocks."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.numbers import show_at_least
from calcs.engine.result.data import ResultData
from calcs.sheet.combinations import by_number
from calcs.sheet.verdict import TO_BE_SPECIFIED, check_row


def numbered_blocks(result: ResultData) -> Iterator[dict[str, Any]]:
    """The blocks of working. Each value gets a number, such as 4.2, and each check ends with its outcome."""
    for number, block in enumerate(result["working"], 1):
        lines, count = [], 0
        for line in block["lines"]:
            numbered = line["kind"] != "heading"
            count += numbered
            lines.append({**line, "number": f"{number}.{count}" if numbered else ""})
        if outcome := _outcome(result, block["key"]):
            lines.append(outcome | {"number": f"{number}.{count + 1}"})
        yield {
            **block,
            "number": number,
            "lines": lines,
            "subtitle": by_number(result, block["key"], block["subtitle"]),
        }


def _outcome(result: ResultData, key: str) -> dict[str, Any] | None:
    if check := result["checks"].get(key):
        return _outcome_line(check_row(key, check))
    if key == "wall-ties" and (needed := result["values"].get("wall_tie_needed")):
        text = f"The ties need a declared resistance of {show_at_least(needed)}\u00a0kN"
        return {"kind": "outcome", "text": text, "clause": "", "word": TO_BE_SPECIFIED, "tone": "warn", "advice": ""}
    return None


def _outcome_line(row: dict[str, Any]) -> dict[str, Any]:
    unit = f"\u00a0{row['unit']}" if row["unit"] else ""
    demand, resistance = row["demand_text"] + unit, row["resistance_text"] + unit
    if row["is_open"]:
        text = "Each post is to be ordered for the figures in its row"
    elif row["figure"]:
        text = f"{row['figure']} {demand} against a limit of {resistance}"
    elif row["utilisation"] is None and row["strength"]:
        text = f"There is no resistance to {demand}"
    elif row["strength"]:
        text = f"Utilisation = {demand} / {resistance} = {row['utilisation_text']}"
    elif row["key"] == "slenderness":
        text = f"Slenderness {demand} against a limit of {resistance}"
    else:
        text = "Every limit is met" if row["status"] == "pass" else "A limit is not met"
    return {
        "kind": "outcome",
        "text": text,
        "clause": row["clause"],
        "word": row["word"],
        "tone": row["tone"],
        "advice": row["advice"],
    }


def equation(line: dict[str, Any]) -> tuple[str, str, str]:
    """A value line as its symbols, its substitution (which may be empty) and its result."""
    symbols = f"{line['symbol']} = {line['formula']}" if line["formula"] else line["symbol"]
    return symbols, line["numbers"], line["result"] + (f"\u00a0{line['unit']}" if line["unit"] else "")
