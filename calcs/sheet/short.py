"""The part of the working that a short sheet prints."""

import re
from typing import Any

from calcs.engine.result.data import ResultData
from calcs.sheet.blocks import numbered_blocks
from calcs.sheet.combinations import combination_table

Block = dict[str, Any]
Line = dict[str, Any]

_GROUNDWORK = ("site", "build-ups", "earth", "things", "plates", "geometry", "materials", "outer-leaf", "scope")
_IN_COMPRESSION = ("vertical", "bearing", "padstone")
# What the sheet tells someone to build or to order is worked, whether it governs or not.
_ALWAYS_WORKED = ("bearing", "padstone", "post", "post-deflection")
_OTHER_BEARINGS = ("other-bearings", "other-padstones")
# These checks name in their formulas all that they take from the geometry and the design actions.
_SELF_CONTAINED = ("vertical", "panel", "panel-sliding", "pier", *_ALWAYS_WORKED)
# How the symbols of the strengths in flexure and in shear begin.
_LATERAL_STRENGTHS = ("γ_Mt", "γ_Mv", "f_xk", "f_xd", "f_vk")
_SYMBOL = re.compile(r"[^\W\d][\w′]*(?:,\w+)*")
_FACTOR = re.compile(r"γ_(\d+|sw)")


def governing_blocks(result: ResultData) -> list[Block]:
    """The governing check, the bearings, posts and wall ties, and all that those rest on."""
    governing, checks = result["governing"], result["checks"]
    # A sheet that was frozen before there was a headline keeps the lines that it was signed with.
    is_as_signed = "headline" not in result
    worked = [governing, *(key for key in _ALWAYS_WORKED if key in checks and not is_as_signed)]
    wanted = {*_GROUNDWORK, *worked, "wall-ties", f"combination-{checks[governing].get('combination_number')}"}
    if governing == "panel-sliding":
        wanted.add("panel")
    if is_as_signed:
        wanted.add("slenderness")
    if about := checks[governing].get("about"):
        wanted |= {block["key"] for block in result["working"] if block.get("about") == about}
    if governing.endswith("-b"):
        wanted.add(governing.removesuffix("b") + "t")
    piers = {None, *(checks[key].get("pier") for key in worked)}
    blocks = [
        block
        for block in numbered_blocks(result)
        if block["key"] in _OTHER_BEARINGS or (block["key"] in wanted and block.get("pier") in piers)
    ]
    for block in (block for block in blocks if block["key"] == "vertical"):
        block["lines"] = _at_one_level(block["lines"], checks[governing]["where"])
    return blocks if is_as_signed else _pared(result, blocks)


def _at_one_level(lines: list[Line], where: str) -> list[Line]:
    """Without the top and the base, where they do not govern. Each level's working stands on its own."""
    kept, is_wanted = [], True
    for line in lines:
        if line["kind"] == "heading":
            level = line["text"].lower()
            is_wanted = level not in ("top", "base") or where.startswith(level)
        if is_wanted or line["kind"] == "outcome":
            kept.append(line)
    return kept


def _pared(result: ResultData, blocks: list[Block]) -> list[Block]:
    """Without the lines that the sheet's tables repeat, or that nothing printed goes on to use."""
    governing = result["governing"]
    rows = combination_table(result, [result["checks"][governing].get("combination_number")]).rows
    # A flanged section is solved from properties that no formula names.
    is_self_contained = governing in _SELF_CONTAINED and not result["member"].get("flanges")
    has_factors = any(row.factors for row in rows)
    # The demand of the check of vertical load is an axial load, which no formula need name.
    used = {"N_top", "N_mid", "N_base"} if governing == "vertical" else set()
    for block in reversed(blocks):
        key, lines = block["key"], block["lines"]
        is_a_combination = key.startswith("combination-")
        if key == "materials" and governing in _IN_COMPRESSION:
            lines = [line for line in lines if not line.get("symbol", "").startswith(_LATERAL_STRENGTHS)]
        elif key == "things":
            lines = _without_empty_headings([line for line in lines if not _only_renames(line)])
        elif is_a_combination and has_factors:
            lines = [line for line in lines if not _FACTOR.fullmatch(line.get("symbol", ""))]
        is_optional = is_self_contained and (is_a_combination or key == "geometry")
        block["lines"] = _still_needed(lines, used, is_optional=is_optional)
    return [block for block in blocks if block["lines"]]


def _still_needed(lines: list[Line], used: set[str], *, is_optional: bool) -> list[Line]:
    """Read from the end. `used` gathers the symbols that the lines which are kept name."""
    kept = []
    for line in reversed(lines):
        if is_optional and line["kind"] == "value" and line["symbol"] not in used:
            continue
        kept.append(line)
        used.update(_SYMBOL.findall(line.get("formula") or line.get("text", "")))
    return kept[::-1]


def _only_renames(line: Line) -> bool:
    """Such as N_1 = G_k,B1, which the table of load cases shows."""
    return line["kind"] == "value" and bool(_SYMBOL.fullmatch(line["formula"]))


def _without_empty_headings(lines: list[Line]) -> list[Line]:
    following = [*(line["kind"] for line in lines[1:]), "heading"]
    return [line for line, then in zip(lines, following, strict=False) if not line["kind"] == then == "heading"]
