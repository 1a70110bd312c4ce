"""The checks of a wall that come from its parts as columns, with their working."""

from collections.abc import Callable
from dataclasses import replace

from calcs.engine.analysis.as_columns import bonded_pier_columns, in_its_plane
from calcs.engine.analysis.designs import has_piers_as_supports
from calcs.engine.analysis.whole import Whole, severity
from calcs.engine.inputs import Member
from calcs.engine.numbers import show
from calcs.engine.pad.working import Block, Recorder
from calcs.engine.result import Result, finite
from calcs.engine.result.data import PartData

IN_PLANE = ("slenderness", "vertical", "flexure-b", "flexure-t", "shear-b", "overturning")
_GROUNDWORK = ("geometry", "materials")
# It gives a column's best design: as a trial, or in full.
Checker = Callable[[Member], Result]


def adopt_in_plane(whole: Whole, in_full: Checker) -> None:
    """The wall gets each check along b that a column of its size would. Of two with one name, the worse stands."""
    if not (whole.is_in_scope and whole.ctx.member.is_loaded_in_plane):
        return
    column = in_full(in_its_plane(whole.ctx, whole.share, spans_vertically="panel" not in whole.checks))
    worse = {
        key: check
        for key, check in column.checks.items()
        if key in IN_PLANE and (key not in whole.checks or severity(check) > severity(whole.checks[key]))
    }
    for key, check in worse.items():
        where = ", ".join(filter(None, (check.where, "in its own plane")))
        whole.checks[key] = replace(check, where=where, combination_number=None, about="plane")
    _adopt_working(whole, column, {key: key for key in worse}, "plane", "In its own plane")


def adopt_bonded_piers(whole: Whole, trial: Checker, in_full: Checker) -> list[PartData]:
    """A design that takes the piers as supports stands only if the wall can span between them."""
    if not (whole.is_in_scope and has_piers_as_supports(whole.ctx.member)):
        return []
    found = [(pier, column, trial(column).governing) for pier, column in bonded_pier_columns(whole.ctx)]
    pier, column, _ = max(found, key=lambda each: severity(each[2]))
    result = in_full(column)
    governing = result.governing
    check = replace(governing, id="pier", title="Pier", combination_number=None, about="pier", by_thing={})
    check.where = ", ".join(filter(None, (f"at {show(pier.x, 6)} mm: {governing.title.lower()}", governing.where)))
    if governing.status != "pass":
        check.status, check.advice = (
            "fail",
            "The pier cannot support the wall. Deepen it, or add a wind post or bed-joint steel.",
        )
    whole.checks["pier"] = check
    _adopt_working(whole, result, {governing.id: "pier"}, "pier", f"The pier at {show(pier.x, 6)} mm")
    half = (whole.ctx.member.geometry.pier_width or 0.0) / 2
    return [
        {
            "kind": "bonded-pier",
            "number": each.number,
            "name": f"Bonded pier {each.number}",
            "along": [each.x - half, each.x + half],
            "check": own.title,
            "status": own.status,
            "utilisation": finite(own.utilisation),
            "governs": each is pier,
        }
        for each, _, own in found
    ]


def _adopt_working(whole: Whole, column: Result, keys: dict[str, str], about: str, title: str) -> None:
    """`keys` gives the wall's name for each of the column's checks that is adopted."""
    whole.ctx.remarks.overrides |= {each["name"]: each for each in column.overrides}
    for place in column.places_used:
        whole.ctx.tables.value(*place)
    if not isinstance(pad := whole.pad, Recorder):
        return
    pad.blocks[:] = [block for block in pad.blocks if block["key"] not in keys.values()]
    printed = [line for block in pad.blocks if block["key"] == "materials" for line in block["lines"]]
    combinations = {f"combination-{column.checks[key].combination_number}" for key in keys}
    adopted: list[Block] = [_loads_block(column)]
    for block in column.working:
        if block["key"] in _GROUNDWORK or block["key"] in combinations or block["key"] in keys:
            adopted.append(
                block
                | {"lines": [line for line in block["lines"] if block["key"] != "materials" or line not in printed]}
            )
    for block in filter(lambda block: block["lines"], adopted):
        name = f"{title}: {block['title'][0].lower()}{block['title'][1:]}"
        pad.blocks.append(
            block | {"key": keys.get(block["key"], f"{about}-{block['key']}"), "title": name, "about": about}
        )


def _loads_block(column: Result) -> Block:
    table, g = column.inputs[-1], column.member.geometry
    note = (
        f"It is checked as a column with b = {show(g.b, 6)} mm and t = {show(g.t, 6)} mm, under these whole loads."
        " Their numbers serve in its working."
    )
    return {
        "key": "loads",
        "title": "Loads",
        "subtitle": "",
        "lines": [
            {"kind": "note", "text": note, "clause": ""},
            {"kind": "table", "columns": table["columns"], "rows": table["cases"], "words": 3},
        ],
    }
