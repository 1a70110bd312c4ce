"""Short ways to make a member and to read its result."""

import pytest

from calcs.engine import InputError, check, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from tests.members import BLOCK, CLAY, example


def load(kind="design", **fields):
    return {"kind": kind, **fields}


def pier(*loads, code="ec6-recommended", **changes):
    """400 × 500 × 3000 with f_d = 2 N/mm² and 12 kN of self weight, for sums that are easy to follow."""
    column = {
        "code": code,
        "geometry": {"b": 500, "t": 400, "h": 3000},
        "masonry": {"unit": "clay", "f_b": 20, "mortar": "M6", "density": 20},
        "loads": list(loads) or [load(N=100)],
        "overrides": {"f_k": 5, "gamma_M": 2.5, "gamma_Mt": 2.5, "gamma_Mv": 2.5, "reason": "Round figures"},
    }
    for key, value in changes.items():
        column[key] = column.get(key, {}) | value if isinstance(value, dict) else value
    return column


def wall(*loads, **changes):
    """The same masonry, 4000 long and 200 thick."""
    geometry = {"b": 4000, "t": 200} | changes.pop("geometry", {})
    overrides = {"f_xk1": 0.25, "f_vk0": 0.2}
    return pier(member="wall", geometry=geometry, overrides=overrides, **changes) | {"loads": list(loads)}


def ec6(code="ec6-recommended", *, loads=None, overrides=None, geometry=None, **masonry):
    """Clay with f_b = 10 in M6, and every value from the tables."""
    column = example(CLAY, code=code, masonry=masonry, geometry=geometry or {}, loads=loads or [load(N=50)])
    return column | {"overrides": {**overrides, "reason": "Test"} if overrides else None}


def bs5628(*, loads=None, **masonry):
    """Blocks of 2.9 N/mm², 200 × 100, in M12."""
    return example(BLOCK, masonry=masonry, loads=loads or [load(N=25)])


def lines(result):
    return [line for block in result.working for line in block["lines"] if line["kind"] == "value"]


def printed(column, symbol):
    """The figure on the last line of working for a symbol."""
    return float([line for line in lines(check(column)) if line["symbol"] == symbol][-1]["result"].replace("−", "-"))


def refusal(column):
    """The message for each field at fault."""
    with pytest.raises(InputError) as raised:
        check(column)
    return dict(raised.value.problems)


def said(words, remarks):
    return any(words in remark for remark in remarks)


def storey(mark, *loads, on=(), **changes):
    carries = [{"mark": above} if isinstance(above, str) else above for above in on]
    return pier(**changes) | {"mark": mark, "loads": list(loads), "carries": carries}


def resolved(*columns):
    """The last of the columns, with what it carries."""
    members = [read_member(column, shipped_codes()) for column in columns]
    return Takedown(finder(members), shipped_codes()).resolve(members[-1])


def changed(column, **parts):
    return column | {name: (column.get(name) or {}) | values for name, values in parts.items()}
