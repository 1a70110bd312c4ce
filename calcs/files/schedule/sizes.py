"""Several sizes in one cell, such as a pier's 440x215 or a padstone's 440x100x215."""

import re
from collections.abc import Container

from calcs.engine.numbers import exact
from calcs.files.schedule.columns import PADSTONE_SIZE, SIZE, Heading
from calcs.files.schedule.values import ColumnInDoubtError
from calcs.files.spreadsheets.cells import NumberStyle, Value, text_of

_PADSTONE = ("beams.padstone.b", "beams.padstone.t", "beams.padstone.depth")
# The fields that each such column fills, in the order that they are written, and an example.
SIDES = {
    SIZE.path: (("geometry.b", "geometry.t"), "b and t, as in 440x215"),
    "beams.bearing_size": (("beams.bearing_b", "beams.bearing_t"), "the bearing along b and along t, as in 133x100"),
    PADSTONE_SIZE.path: (_PADSTONE, "the padstone's length, width and depth, as in 440x100x215"),
    "beams.padstone_b_t_depth": (_PADSTONE, "the padstone's length, width and depth, as in 440x100x215"),
    "beams.padstone_b_depth_t": (
        (_PADSTONE[0], _PADSTONE[2], _PADSTONE[1]),
        "the padstone's length, depth and width, as in 440x215x100",
    ),
}
_STATE_THE_ORDER = "head it “Padstone size (L x W x D)” or “(L x D x W)”, or choose the order on the import page."
_SIZES = re.compile(r"([\d.,]+(?:\s*[xX×]\s*[\d.,]+){1,2})\s*(mm|cm|m)?")


def sizes_in(heading: Heading, cell: Value, style: NumberStyle, elsewhere: Container[str]) -> dict[str, float]:
    """By path. A padstone's may leave out a size that has a column `elsewhere`."""
    paths, example = SIDES[heading.spec.path]
    match = _SIZES.fullmatch(text_of(cell))
    texts = re.findall(r"[\d.,]+", match[1]) if match else []
    if len(texts) < len(paths):
        paths = tuple(path for path in paths if path not in elsewhere)
    if not match or len(texts) != len(paths):
        raise ValueError(f"Give {example}.")
    scale = heading.in_unit(match[2] or "").scale
    return {path: float(f"{style.read(text) * scale:.14g}") for path, text in zip(paths, texts, strict=True)}


def padstone_on(sizes: dict[str, float], thickness: float) -> dict[str, float]:
    """Offices write the width and the depth in either order, so the width is the one that suits the wall."""
    length, width, depth = _PADSTONE
    if len(sizes) == len(_PADSTONE) and sizes[length] < max(sizes[width], sizes[depth]) > thickness:
        raise ColumnInDoubtError(
            f"Is this padstone {exact(sizes[length])} long? Give its length first. If it is, {_STATE_THE_ORDER}"
        )
    if len(sizes) < len(_PADSTONE) or thickness == sizes[width] or sizes[depth] > thickness:
        return sizes
    if sizes[width] > thickness or sizes[width] == sizes[depth]:
        return sizes | {width: sizes[depth], depth: sizes[width]}
    raise ColumnInDoubtError(
        f"Both {exact(sizes[width])} and {exact(sizes[depth])} could be the padstone's width on this wall. "
        f"To settle it, {_STATE_THE_ORDER}"
    )
