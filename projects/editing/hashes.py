"""Hashes of a member's own inputs, and of the loads that come down onto it.

They are stored with each issue, so what has not changed must give the same hash in every release.
"""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from calcs.engine import Member
from calcs.engine.inputs import Carried, Load

_ALWAYS_HASHED = {"kind", "category", "N", "e_b", "e_t", "M_b", "M_t", "w", "bearing_b", "bearing_t", "psi0"}
_TORSION = {"T", "T_wb", "T_wt"}
_BEYOND_N = {"M_b", "M_t", "V_b", "V_t", "H_b", "H_t", "M_wb", "M_wt", "outer_leaf"}


def _hash(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:32]


def hash_of_inputs(member: Member, sketch_ids: Sequence[str] = (), *, stated_r_before: bool = False) -> str:
    """Defaults are left out, unless stating one changes the answer.

    Releases 1 and 2 hashed a stated r = 1 as no r. A member that had one then keeps that hash for it, so for that
    member it is leaving r out that is marked.
    """
    own, geometry = member.model_dump(exclude_defaults=True, exclude={"carries"}), member.geometry
    if sketch_ids:
        own["sketches"] = sketch_ids
    if "lateral_at_ends" in member.options.model_fields_set:
        # False was not the default when the first hashes were stored.
        own.setdefault("options", {})["lateral_at_ends"] = member.options.lateral_at_ends
    if "top_b" in geometry.model_fields_set:
        own["geometry"]["top_b"] = geometry.top_b
    states_r = "mid_moment_ratio" in geometry.model_fields_set
    if geometry.mid_moment_ratio == 1 and states_r != stated_r_before:
        own["geometry"]["mid_moment_ratio"] = "stated" if states_r else "left out"
    return _hash([own, [_link(carried) for carried in member.carries]])


def _link(carried: Carried) -> list[Any]:
    link: list[Any] = [carried.e_b, carried.e_t]
    if carried.share is not None:
        link.append(carried.share)
    if carried.over_openings is not None:
        link.append({"over_openings": carried.over_openings})
    return link


def hash_of_arriving(member: Member, loads: Sequence[Load]) -> str:
    """Of the forces on its masonry alone, so that neither a renaming nor an upgrade that leaves them flags an issue."""
    arriving: list[dict[str, Any]] = []
    wind_sets: dict[int, int] = {}
    for load in loads:
        if load.is_blank:
            continue
        handed = load.from_above.beyond_footprint() if load.from_above else {}
        felt = {name: value for name, value in handed.items() if name not in _passing_by(member, handed)}
        forces = load.model_dump(exclude_defaults=True, exclude={"name", "origin", "from_above"})
        case = load.model_dump(include=_ALWAYS_HASHED) | forces | felt
        if felt != handed and not load.N and _is_axial(case):
            continue
        # A set that was left empty takes no number.
        if load.kind == "wind" and (number := wind_sets.setdefault(case.pop("wind_set", 0), len(wind_sets))):
            case["wind_set"] = number
        _add(arriving, case)
    return _hash(arriving) if arriving else ""


def _add(arriving: list[dict[str, Any]], case: dict[str, Any]) -> None:
    """Winds of one direction act together, so those that only press or lift in one place are one load."""
    if case["kind"] == "wind" and case.get("direction") and _is_axial(case):
        for earlier in arriving:
            if earlier | {"N": case["N"]} == case:
                earlier["N"] = round(earlier["N"] + case["N"], 6)
                return
    arriving.append(case)


def _is_axial(case: dict[str, Any]) -> bool:
    return not any(case.get(name) for name in _BEYOND_N)


def _passing_by(member: Member, handed: dict[str, Any]) -> set[str]:
    """Torsion is not checked, and a restrained top takes the shear. A cantilever's shear has always been hashed."""
    restrained = [axis for axis in "bt" if not member.has_free_top(axis) and f"rise_{axis}" not in handed]
    return _TORSION | {f"{force}_{axis}" for force in "HV" for axis in restrained}
