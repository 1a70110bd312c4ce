"""A row of results for each pier, lintel bearing, post and beam."""

from collections.abc import Iterator

from calcs.engine.analysis.piers import Searched
from calcs.engine.analysis.whole import Whole, severity
from calcs.engine.checks.lateral.posts import Needs
from calcs.engine.inputs.layout.piers import pier_name, pier_number
from calcs.engine.inputs.layout.placing import beam_contact, from_the_left, lintel_contact, whole_length
from calcs.engine.result import Check, finite
from calcs.engine.result.data import PartData

_OF_BEARINGS = ("bearing", "padstone")


def part_rows(whole: Whole, governing: Check) -> list[PartData]:
    rows = [row for pier in whole.piers if whole.is_in_scope for row in _of_a_pier(pier, governing)]
    rows += [
        _pier_row(pier, governing)
        for pier in whole.piers
        if "vertical" in pier.checks and not whole.is_in_scope and pier_name(pier.model.ctx.member)
    ]
    rows += [row | {"governs": row["governs"] and governing.id == "pier"} for row in whole.bonded_piers]
    rows += [_post_row(needs, governing) for needs in whole.posts]
    # A beam by itself has its row among the checks.
    return rows + list(_beam_rows(whole, governing)) if rows or len(whole.ctx.member.beams) > 1 else rows


def _beam_rows(whole: Whole, governing: Check) -> Iterator[PartData]:
    member = whole.ctx.member
    checks = [whole.checks[key] for key in _OF_BEARINGS if key in whole.checks]
    for index, beam in enumerate(member.beams):
        found = [(check.by_thing["beams", index], check) for check in checks if ("beams", index) in check.by_thing]
        if found:
            used, check = max(found, key=lambda each: each[0])
            yield {
                "kind": "beam",
                "number": index + 1,
                "name": f"Beam {index + 1}" + (f", {beam.name}" if beam.name else ""),
                "along": list(from_the_left(member, beam_contact(member, beam).along_b)),
                "check": check.title,
                "status": "pass" if used <= 1 else "fail",
                "utilisation": finite(used),
                "governs": (governing.id, governing.utilisation) == (check.id, used),
            }


def _of_a_pier(pier: Searched, governing: Check) -> Iterator[PartData]:
    member, bearing = pier.model.ctx.member, pier.checks.get("bearing")
    if pier_name(member):
        yield _pier_row(pier, governing)
    for index, opening in sorted(member.jambs, key=lambda jamb: jamb[1].side or ""):
        if bearing and (used := bearing.by_thing.get(("openings", index))) is not None:
            yield {
                "kind": "lintel",
                "number": index + 1,
                "name": f"Lintel of opening {index + 1}" + (f", on {pier_name(member)}" if pier_name(member) else ""),
                "along": list(from_the_left(member, lintel_contact(member, opening).along_b)),
                "check": bearing.title,
                "status": "pass" if used <= 1 else "fail",
                "utilisation": used,
                "governs": (governing.id, governing.pier, governing.utilisation) == ("bearing", bearing.pier, used),
            }


def _pier_row(pier: Searched, governing: Check) -> PartData:
    member = pier.model.ctx.member
    own = [check for check in pier.checks.values() if check.id not in _OF_BEARINGS and not check.advisory]
    worst = max(own, key=lambda check: (severity(check)[1], check.strength, check.utilisation or 0.0))
    return {
        "kind": "pier",
        "number": pier_number(member),
        "name": pier_name(member).capitalize(),
        "along": list(from_the_left(member, whole_length(member))),
        "check": worst.title,
        "status": worst.status,
        "utilisation": finite(worst.utilisation),
        "governs": governing.pier == pier_number(member) and governing.id not in _OF_BEARINGS,
    }


def _post_row(needs: Needs, governing: Check) -> PartData:
    given = {"Bending": needs.in_bending, "Deflection": needs.in_deflection}
    used, check = max(
        ((used, check) for check, used in given.items() if used is not None), default=(None, "To be specified")
    )
    return {
        "kind": "post",
        "number": needs.number,
        "name": f"Post {needs.number}" + (f", {needs.post.name}" if needs.post.name else ""),
        "along": [needs.post.x] * 2,
        "check": check,
        "status": "fail" if used and used > 1 else "pass",
        "utilisation": used,
        "governs": governing.id.startswith("post") and governing.where == f"post {needs.number}",
        "specification": needs.specification,
    }
