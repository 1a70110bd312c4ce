"""A member with every downward load multiplied by one factor."""

from typing import Any

from calcs.engine.inputs import Member
from calcs.engine.inputs.declaring.sections import mass_of
from calcs.engine.loads.beams import GRAVITY
from calcs.engine.loads.working_out import with_weights
from calcs.engine.pad.working import Pad
from calcs.engine.statics.derived import with_derived_loads

_LOADS = ("Gk", "Qk", "Sk", "Wk", "weight", "gk", "qk", "sk", "wk")


def scaled_loads(data: dict[str, Any], factor: float) -> dict[str, Any]:
    """The parts of a column file that change."""
    changed = {"loads": [_scaled_case(load, factor) for load in data.get("loads", [])]}
    for part in ("beams", "floors"):
        changed[part] = [_scaled_part(each, factor) for each in data.get(part, [])]
    return {part: rows for part, rows in changed.items() if rows}


def _scaled_part(part: dict[str, Any], factor: float) -> dict[str, Any]:
    """A beam, a floor, or a support or layer inside one."""
    if part.get("span") and (mass := mass_of(part.get("section", ""))):
        part = {"weight": mass * GRAVITY} | part
    inner = {
        name: [_scaled_part(each, factor) for each in part[name]] for name in ("supports", "layers") if name in part
    }
    return part | inner | {name: part[name] * factor for name in _LOADS if (part.get(name) or 0) > 0}


def _scaled_case(load: dict[str, Any], factor: float) -> dict[str, Any]:
    """A moment that came down with a load is that load's own eccentricity, so it grows with it."""
    names = ("N", "M_b", "M_t") if "from_above" in load else ("N",)
    return load | {name: load[name] * factor for name in names if name in load} if load.get("N", 0) > 0 else load


def scaled_forces(member: Member) -> list[float]:
    """Each N that the factor multiplies. The masonry over an opening stays as it is."""
    loads = with_derived_loads(Pad(), with_weights(member)).loads
    return [load.N for load in loads if load.N > 0 and not (load.thing and load.thing[0] == "openings")]
