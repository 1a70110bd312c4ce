"""The balance of each load case: what goes into the member, and what comes out at its supports."""

from calcs.engine.numbers import show
from calcs.engine.result.data import BalanceData, ResultData
from calcs.sheet.reactions import Table, figure_text

NOTE = (
    "The loads that go in, and what comes out at all the supports. They are unfactored, for the whole member, and about "
    "the centre of its base. A lateral load is shown in one sense along each axis. If any pair differed, there would be "
    "no verdict."
)
_UNITS = {"N": "kN", "V_b": "kN", "V_t": "kN", "M_b": "kNm", "M_t": "kNm", "T": "kNm"}


def _title(case: BalanceData) -> str:
    return f"{case['load']}, along {case['along']}" if case["along"] else case["load"]


def balance_table(result: ResultData) -> Table | None:
    """None for a revision that was frozen without it."""
    if not (balance := result.get("balance")):
        return None
    rows = []
    for case in balance:
        rows.append([_title(case), "In", *(figure_text(case["loads"][name]) for name in _UNITS)])
        rows.append(["", "Out", *(figure_text(case["reactions"][name]) for name in _UNITS)])
    return Table(["Load case", "Load", *(f"{name}, {unit}" for name, unit in _UNITS.items())], rows, NOTE)


def balance_text(result: ResultData) -> str:
    """In a line, for the short sheet."""
    if not (balance := result.get("balance")):
        return ""
    load_in = sum(case["loads"]["N"] for case in balance)
    load_out = sum(case["reactions"]["N"] for case in balance)
    return (
        "Balance: in every load case, load in equals load out in all six components. Over all of them, unfactored, "
        f"N adds to {show(load_in)} kN in and {show(load_out)} kN out."
    )
