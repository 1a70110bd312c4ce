"""What a schedule leaves out of a member: filled in from what the engineer has given once, or else asked for."""

from collections.abc import Iterator
from typing import Any

from calcs.engine import Problem
from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS
from calcs.files.schedule.layout import Layout

# A beam is placed each way by one means, so what is given yields to the sheet's other means too.
_YIELDS_TO = {
    "beams.end": {"e_b"},
    "beams.e_b": {"end", "from_end"},
    "beams.side": {"e_t"},
    "beams.e_t": {"side"},
}


def fill_in(data: dict[str, Any], given: dict[str, str]) -> None:
    for path, value in given.items():
        for part in _parts(data, FIELDS[path].part):
            if not part.keys() & _YIELDS_TO.get(path, set()):
                part.setdefault(FIELDS[path].name, value)


def _parts(data: dict[str, Any], path: str) -> list[dict[str, Any]]:
    """Giving something for every beam, floor or outer leaf makes none where the sheet has none."""
    if path in ("beams", "floors"):
        return list(data.get(path, []))
    if path == "beams.padstone":
        return [beam["padstone"] for beam in data.get("beams", []) if "padstone" in beam]
    if path.startswith("outer_leaf"):
        leaves = [data["outer_leaf"]] if "outer_leaf" in data else []
        return leaves if path == "outer_leaf" else [leaf.setdefault("masonry", {}) for leaf in leaves]
    return [data.setdefault(path, {}) if path else data]


def beam_questions(data: dict[str, Any], layout: Layout) -> Iterator[Problem]:
    """A column file may leave these out on purpose. In an office's schedule that would only flatter the wall."""
    if layout.has_our_beams:
        return
    for index, beam in enumerate(data.get("beams", [])):
        if not beam.keys() & {"bearing_b", "bearing_t"}:
            yield Problem(f"beams.{index}.bearing_b", "Give the size of the beam's bearing, or it cannot be checked.")
        if plain(data.get("member", "")) == "wall" and not beam.keys() & {"end", "from_end", "e_b"}:
            message = "Say where the beam bears along the wall: at an end, or how far from the centre. An end is worse."
            yield Problem(f"beams.{index}.end", message)


def leaf_questions(data: dict[str, Any], layout: Layout) -> Iterator[Problem]:
    """The engine would ask for this without saying what made it a cavity wall."""
    if "outer_leaf" not in data or "t" in data["outer_leaf"] or "outer_leaf.t" in layout.names:
        return
    column = next(layout.columns[index] for index, each in layout.headings.items() if each.spec.root == "outer_leaf")
    words = column.groups[-1].text if column.groups else column.text
    yield Problem(
        "outer_leaf.t", f"“{words[:60]}” makes this a cavity wall. Give that leaf's thickness, or ignore its columns."
    )


def unit_questions(data: dict[str, Any], layout: Layout) -> Iterator[Problem]:
    """For a unit that is given once: a facing brick's strength must not become that of the blocks."""
    masonry = data["masonry"]
    for column in layout.columns.values():
        if not (column.heading and column.heading.spec.path == "masonry.strength"):
            continue
        unit = plain(masonry.get("unit", ""))
        usual = "brick" if unit in ("clay", "calciumsilicate") else "block"
        named = column.reading.terms & {"brick", "block"}
        if unit and len(named) == 1 and usual not in named and "form" not in masonry:
            yield Problem(
                "masonry.strength", f"This is headed {min(named)}, but that unit is usually a {usual}. Give its form."
            )
