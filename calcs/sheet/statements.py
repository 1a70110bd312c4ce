"""What a sheet says of its axes, diagrams, tables and overrides."""

from typing import Any

from calcs.engine.numbers import listed, show
from calcs.engine.result.data import ResultData
from calcs.engine.tables import STATUS_MEANINGS

AXES_AND_SIGNS = (
    "“Along b” means eccentricity, bending and buckling in the direction of side b, so that b is the depth; likewise t. "
    "Compression is positive. Loads are numbered as in the table of load cases: N_1 is the axial load of case 1."
)
DIAGRAMS = (
    "The solid curve is the chosen method. Any kink in a stress block curve is the code's own: its steel stresses change "
    "in steps with the depth of the block. The large point is the worst in bending. Of very many "
    "combinations, only the worst are plotted."
)
FACTORS = "γ_1 is the factor on load case 1, and γ_sw that on the self weight."
FORCES = (
    "Design forces at every level, as sizes: the lateral load acts in the adverse sense. The line of thrust is M/N from "
    "the centre, and the dashed level is the one that governs. Reinforced masonry, and masonry in flexure, can carry a "
    "line of thrust that is outside the section."
)
RULE_MARKS = (
    "“Own rule” marks a choice made where the code is silent. “Unconfirmed” marks a rule or value seen in no source."
)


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


def standards_text(result: ResultData) -> str:
    """The code's name alone, for a revision that was frozen without its standards."""
    return (
        f"{result['code_name']}: {listed(standards)}" if (standards := result.get("standards")) else result["code_name"]
    )
