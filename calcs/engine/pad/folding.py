"""A square pier that is loaded alike both ways has the same working twice. It is printed once."""

from calcs.engine.pad.working import Block, Line, Recorder

SAME_BOTH_WAYS = "Along b, the figures are the same as along t, so they are printed once."


def _figures(line: Line) -> tuple[str, ...]:
    return line["kind"], line.get("numbers", ""), line.get("result", "")


def fold_identical_axes(recorder: Recorder) -> None:
    by_key = {block["key"]: block for block in recorder.blocks}
    for key, block in by_key.items():
        twin = by_key.get(key.removesuffix("-b") + "-t") if key.endswith("-b") else None
        if twin and list(map(_figures, block["lines"])) == list(map(_figures, twin["lines"])):
            block["lines"] = [{"kind": "note", "text": SAME_BOTH_WAYS, "clause": ""}]
        else:
            _fold_within(block, recorder.axis_of)


def _fold_within(block: Block, axis_of: dict[int, str]) -> None:
    along_b, along_t = ([_figures(line) for line in block["lines"] if axis_of.get(id(line)) == axis] for axis in "bt")
    if along_b and along_b == along_t:
        kept = [line for line in block["lines"] if axis_of.get(id(line)) != "b"]
        block["lines"] = [{"kind": "note", "text": SAME_BOTH_WAYS, "clause": ""}, *kept]
