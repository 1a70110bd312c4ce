"""The working that a pack's members share. A line is shared only where it is the same, letter for letter."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from calcs.engine.result.data import InputTable, ResultData
from calcs.engine.result.provide import strength_text, units_name
from calcs.sheet.blocks import equation
from calcs.sheet.provide import as_built

Block = dict[str, Any]
Line = dict[str, Any]

# What a sheet quotes of the lines that it leaves to the shared working: the figures that it goes on to use.
_QUOTED = ("f_b", "f_k", "γ_M", "f_d", "E", "f_xd1,t", "f_xd1,b", "f_xd2", "f_vk0", "γ_Mv", "σ_max", "q_p")
_SHARED_PARTS = ("masonry", "outer_leaf", "options", "site")
_QUOTED_LOADS = ("g_k,", "g_plan,", "q_k,")


@dataclass
class _Piece:
    """A run of one member's lines that others may have too. Pieces of one `kind` and `identity` are of one thing."""

    member: int
    block: Block
    lines: list[Line]
    kind: str
    identity: str
    about: str


@dataclass
class SharedWorking:
    """`blocks` are printed once, and `own` has what is left for each member's sheet."""

    blocks: list[Block] = field(default_factory=list)
    own: list[list[Block]] = field(default_factory=list)


def shared_inputs(results: Sequence[ResultData]) -> dict[str, InputTable]:
    """The groups of inputs that more than one member has, by their fingerprints. Each has a title such as "Masonry 1"."""
    groups = [group for result in results for group in result["inputs"][:-1] if _may_be_shared(group)]
    counts, titles = Counter(map(fingerprint, groups)), Counter[str]()
    found: dict[str, InputTable] = {}
    for group in groups:
        if counts[key := fingerprint(group)] > 1 and key not in found:
            titles[group["title"]] += 1
            found[key] = group | {"title": f"{group['title']} {titles[group['title']]}"}
    return dict(sorted(found.items(), key=lambda each: list(titles).index(each[1]["title"].rpartition(" ")[0])))


def fingerprint(group: InputTable) -> str:
    return json.dumps(group, sort_keys=True)


def _may_be_shared(group: InputTable) -> bool:
    return any(row["path"].partition(".")[0] in _SHARED_PARTS for row in group["rows"][:1])


def share(results: Sequence[ResultData], workings: Sequence[Sequence[Block]]) -> SharedWorking:
    shared = SharedWorking(own=[[block | {"lines": list(block["lines"])} for block in each] for each in workings])
    alike: dict[tuple[str, str], list[_Piece]] = {}
    for index, (result, blocks) in enumerate(zip(results, shared.own, strict=True)):
        for piece in (piece for block in blocks for piece in _pieces(index, result, block)):
            alike.setdefault((piece.kind, piece.identity), []).append(piece)
    for pieces in alike.values():
        if lines := _in_common(pieces):
            name = f"S{len(shared.blocks) + 1}"
            marks = list(dict.fromkeys(results[piece.member]["mark"] for piece in pieces))
            numbered = [line | {"number": f"{name}.{place}"} for place, line in enumerate(lines.values(), 1)]
            block = {"number": name, "title": pieces[0].kind, "subtitle": pieces[0].about, "marks": marks}
            shared.blocks.append(block | {"lines": numbered})
            for piece in pieces:
                _refer(piece, name, lines)
    return shared


def _text(line: Line) -> str:
    return json.dumps({key: value for key, value in line.items() if key != "number"}, sort_keys=True)


def _pieces(index: int, result: ResultData, block: Block) -> Iterator[_Piece]:
    if block["key"] in ("materials", "outer-leaf"):
        values = [line for line in block["lines"] if line["kind"] == "value" and not _is_by_size(line)]
        if strength := [_text(line) for line in values if line["symbol"] == "f_k"]:
            member = as_built(result)
            masonry = (
                member.outer_leaf.masonry if member.outer_leaf and block["key"] == "outer-leaf" else member.masonry
            )
            about = ", ".join(filter(None, (units_name(masonry).capitalize(), strength_text(masonry))))
            yield _Piece(index, block, values, "Strength of the masonry", f"{about} {strength[0]}", about)
    elif block["key"] in ("site", "build-ups"):
        # Each heading opens one load, floor or beam.
        for is_heading, run in groupby(list(block["lines"]), lambda line: line["kind"] == "heading"):
            lines = list(run)
            if not is_heading and len(lines) > 1:
                yield _Piece(index, block, lines, block["title"], "".join(map(_text, lines)), "")


def _is_by_size(line: Line) -> bool:
    """The factor for a small plan area is the member's, and not its masonry's."""
    return "k_A" in (line["symbol"], *line["formula"].split())


def _in_common(pieces: list[_Piece]) -> dict[str, Line]:
    """Lines that more than one member has. A symbol that means two things among them stays on the sheets."""
    members: dict[str, set[int]] = {}
    lines: dict[str, Line] = {}
    for piece in sorted(pieces, key=lambda piece: piece.block["key"] == "outer-leaf"):
        for line in piece.lines:
            text = _text(line)
            members.setdefault(text, set()).add(piece.member)
            lines.setdefault(text, line)
    meanings = Counter(line.get("symbol", text) for text, line in lines.items())
    return {
        text: line for text, line in lines.items() if len(members[text]) > 1 and meanings[line.get("symbol", text)] == 1
    }


def _refer(piece: _Piece, name: str, shared: dict[str, Line]) -> None:
    """In place of the shared lines, one that says where they are and quotes their results."""
    taken = [line for line in piece.lines if _text(line) in shared]
    if not taken:
        return
    quoted = {
        line["symbol"]: equation(line)[2]
        for line in taken
        if line["kind"] == "value" and (line["symbol"] in _QUOTED or line["symbol"].startswith(_QUOTED_LOADS))
    }
    quoted = quoted or {line["symbol"]: equation(line)[2] for line in taken if line["kind"] == "value"}
    figures = ";  ".join(f"{symbol}\u00a0=\u00a0{figure}" for symbol, figure in quoted.items())
    note = {"kind": "note", "number": "", "text": f"From {name} in the shared working:  {figures}"}
    gone = {line["number"] for line in taken}
    piece.block["lines"] = [
        note if line is taken[0] else line
        for line in piece.block["lines"]
        if line is taken[0] or line["number"] not in gone
    ]
