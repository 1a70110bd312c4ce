"""The working, in numbered blocks."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.result.data import ResultData
from calcs.sheet.verdict import check_row

_GROUNDWORK = ("site", "build-ups", "earth", "things", "geometry", "materials", "outer-leaf", "slenderness", "scope")
_IN_COMPRESSION = ("vertical", "bearing", "padstone")
# How the symbols of the strengths in flexure and in shear begin.
_LATERAL_STRENGTHS = ("γ_Mt", "γ_Mv", "f_xk", "f_xd", "f_vk")


def governing_blocks(result: ResultData) -> list[dict[str, Any]]:
    """All that the governing check rests on."""
    check = result["checks"][result["governing"]]
    wanted = {*_GROUNDWORK, result["governing"], f"combination-{check.get('combination_number')}"}
    if result["governing"].endswith("-b"):
        wanted.add(result["governing"].removesuffix("b") + "t")
    if about := check.get("about"):
        wanted = {"materials", *(block["key"] for block in result["working"] if block.get("about") == about)}
    blocks = [
        block
        for block in numbered_blocks(result)
        if block["key"] in wanted and block.get("pier") in (None, check.get("pier"))
    ]
    # A sheet that was frozen before there was a headline keeps the lines that it was signed with.
    needs_only_compression = result["governing"] in _IN_COMPRESSION and "headline" in result
    for block in blocks:
        if block["key"] == "vertical":
            block["lines"] = _at_one_level(block["lines"], check["where"])
        elif block["key"] == "materials" and needs_only_compression:
            block["lines"] = [
                line for line in block["lines"] if not line.get("symbol", "").startswith(_LATERAL_STRENGTHS)
            ]
    return blocks


def _at_one_level(lines: list[dict[str, Any]], where: str) -> list[dict[str, Any]]:
    """Without the top and the base, where they do not govern. Each level's working stands on its own."""
    kept, is_wanted = [], True
    for line in lines:
        if line["kind"] == "heading":
            level = line["text"].lower()
            is_wanted = level not in ("top", "base") or where.startswith(level)
        if is_wanted or line["kind"] == "outcome":
            kept.append(line)
    return kept


def numbered_blocks(result: ResultData) -> Iterator[dict[str, Any]]:
    """The blocks of working. Each value gets a number, such as 4.2, and each check ends with its outcome."""
    for number, block in enumerate(result["working"], 1):
        lines, count = [], 0
        for line in block["lines"]:
            numbered = line["kind"] != "heading"
            count += numbered
            lines.append({**line, "number": f"{number}.{count}" if numbered else ""})
        if check := result["checks"].get(block["key"]):
            lines.append(_outcome_line(check_row(block["key"], check)) | {"number": f"{number}.{count + 1}"})
        yield {**block, "number": number, "lines": lines}


def _outcome_line(row: dict[str, Any]) -> dict[str, Any]:
    unit = f"\u00a0{row['unit']}" if row["unit"] else ""
    demand, resistance = row["demand_text"] + unit, row["resistance_text"] + unit
    if row["figure"]:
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
