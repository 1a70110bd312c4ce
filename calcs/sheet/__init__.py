"""The wording and order that the screen and the PDF share. It reads a stored result, and computes nothing."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.numbers import listed, show, show_utilisation
from calcs.engine.result.data import CheckData, ResultData
from calcs.engine.tables import STATUS_MEANINGS

_GROUNDWORK = ("things", "geometry", "materials", "outer-leaf", "slenderness", "scope")
STATUS_WORDS = {"pass": "Pass", "fail": "Fail", "out-of-scope": "Out of scope"}
AXES_AND_SIGNS = (
    "“Along b” means eccentricity, bending and buckling in the direction of side b, so that b is the depth; likewise t. "
    "Compression is positive. Loads are numbered as in the table of load cases: N_1 is the axial load of case 1."
)
DIAGRAMS = (
    "The solid curve is the chosen method. Any kink in a stress block curve is the code's own: its steel stresses change "
    "in steps with the depth of the block. The large point is the worst in bending. Of very many "
    "combinations, only the worst are plotted."
)
FORCES = (
    "Design forces at every level, as sizes: the lateral load acts in the adverse sense. The line of thrust is M/N from "
    "the centre, and the dashed level is the one that governs. Reinforced masonry, and masonry in flexure, can carry a "
    "line of thrust that is outside the section."
)
RULE_MARKS = (
    "“Own rule” marks a choice made where the code is silent. “Unconfirmed” marks a rule or value seen in no source."
)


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
    excess = check.get("excess")
    demand, resistance = (excess["value"], excess["limit"]) if excess else (check["demand"], check["resistance"])
    return {
        **check,
        "key": key,
        "unit": (excess or check)["unit"],
        "figure": excess["figure"] if excess else "",
        # A limit that is a plain ratio is shown with its figures. The others have several, which the working gives.
        "has_figures": check["strength"] or key in ("slenderness", "span-depth"),
        "word": word,
        "tone": "warn" if check["advisory"] and check["status"] == "fail" else check["status"],
        "demand_text": "–" if demand is None else show(demand),
        "resistance_text": "–" if resistance is None else show(resistance),
        "utilisation_text": show_utilisation(check["utilisation"]) if scoped else "–",
        "percent": f"{100 * used:.0f}",
    }


def governing_text(result: ResultData) -> str:
    check = result["checks"][result["governing"]]
    if check["status"] == "out-of-scope":
        return "No check of strength was made"
    verb = "govern" if result["governing"] in ("links", "combined-eccentricity") else "governs"
    return f"{check['title']} {verb}" + (f" ({check['where']})" if check["where"] else "")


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


def override_texts(result: ResultData) -> list[str]:
    """Without the reason, which is the user's own text."""
    texts = []
    for override in result["overrides"]:
        unit = f" {override['unit']}" if override["unit"] else ""
        table = override["table_value"]
        instead = "the tables give none for these inputs" if table is None else f"the code gives {show(table)}{unit}"
        texts.append(f"{override['symbol']} = {show(override['value'], 8)}{unit}; {instead}.")
    return texts


def override_reason(result: ResultData) -> str:
    return str(result["overrides"][0]["reason"]) if result["overrides"] else ""


def unconfirmed_count(result: ResultData) -> int:
    return sum(value["status"] != "confirmed" for table in result["tables"] for value in table["values"])


def tables_statement(result: ResultData) -> str:
    count = unconfirmed_count(result)
    if not count:
        return "Every table value used has been confirmed by the firm against its copy of the standard."
    return (
        f"{count} of the table values used {'has' if count == 1 else 'have'} not been confirmed against the standard."
    )


def status_key(result: ResultData) -> str:
    used = {value["status"] for table in result["tables"] for value in table["values"]}
    return " ".join(
        f"{status.capitalize()}: {meaning}." for status, meaning in STATUS_MEANINGS.items() if status in used
    )


def table_rows(result: ResultData) -> list[dict[str, Any]]:
    return [
        {**table, "values": [{**value, "value": show(value["value"] or 0.0, 8)} for value in table["values"]]}
        for table in result["tables"]
    ]


def combinations_title(result: ResultData) -> str:
    shown, count = len(result["combinations"]), result["combination_count"]
    return "Load combinations" if shown == count else f"Load combinations: the worst {shown} of {count:,}"


def standards_text(result: ResultData) -> str:
    """The code's name alone, for a revision that was frozen without its standards."""
    return (
        f"{result['code_name']}: {listed(standards)}" if (standards := result.get("standards")) else result["code_name"]
    )


def governed_by(result: ResultData, number: int) -> str:
    """The checks that are at their worst in a combination."""
    return ", ".join(row["title"] for row in check_rows(result) if row.get("combination_number") == number)


def governing_blocks(result: ResultData) -> list[dict[str, Any]]:
    """All that the governing check rests on."""
    check = result["checks"][result["governing"]]
    wanted = {*_GROUNDWORK, result["governing"], f"combination-{check.get('combination_number')}"}
    if result["governing"].endswith("-b"):
        wanted.add(result["governing"].removesuffix("b") + "t")
    return [
        block | {"lines": _at_one_level(block["lines"], check["where"])} if block["key"] == "vertical" else block
        for block in numbered_blocks(result)
        if block["key"] in wanted
    ]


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
