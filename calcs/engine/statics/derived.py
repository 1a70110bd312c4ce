"""The load cases that follow from beams, floors and openings, line by line."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.inputs import WALL_STRIP, Beam, Floor, Member, Opening
from calcs.engine.inputs.layout.placing import SIGNS, beam_contact, floor_bearing, lintel_contact, over_opening
from calcs.engine.inputs.parts.loads import Derived, OverAnOpening
from calcs.engine.numbers import listed
from calcs.engine.pad.working import OWN_RULE, Pad

BESIDE_THE_WALL = "Its lintel brings each line load, and the lateral load, from half of its width to that end."
WITHIN_THE_WALL = "What stands over it goes to the ends of its lintel by the lever rule, on the clear width."
_KINDS = {"g": "permanent", "q": "imposed", "s": "snow", "w": "wind"}


def with_derived_loads(pad: Pad, member: Member) -> Member:
    """They come after the member's own cases, and those from above."""
    if not (member.beams or member.floors or member.openings):
        return member
    pad.block(
        "things", "Loads from " + listed([part for part in ("beams", "floors", "openings") if getattr(member, part)])
    )
    deriver = _Deriver(pad, member)
    for index, beam in enumerate(member.beams):
        deriver.add_beam(index, beam)
    for index, floor in enumerate(member.floors):
        deriver.add_floor(index, floor)
    for index, opening in enumerate(member.openings):
        deriver.add_opening(index, opening)
    return member.model_copy(update={"loads": deriver.loads})


class _Deriver:
    def __init__(self, pad: Pad, member: Member) -> None:
        self.pad, self.member, self.loads = pad, member, list(member.loads)
        self.b, self.t, self.h = (pad.given(name, getattr(member.geometry, name), "mm") for name in "bth")

    def _add(self, part: str, index: int, name: str, kind: str, N: float, text: str, **fields: Any) -> None:
        number = len(self.loads) + 1
        N = self.pad.derive(f"N_{number}", N, "kN", f"Load {number}: {text}")
        is_whole = self.member.is_wall and part != "floors"
        about: dict[str, Any] = {
            "name": f"{name}, {kind}",
            "kind": kind,
            "part": part,
            "index": index,
            "is_whole": is_whole,
        }
        self.loads.append((OverAnOpening if part == "openings" else Derived).model_construct(N=N, **about, **fields))

    def add_beam(self, index: int, beam: Beam) -> None:
        pad, tag = self.pad, f"B{index + 1}"
        pad.heading(f"Beam {index + 1}")
        contact = beam_contact(self.member, beam)
        e_b, e_t = contact.along_b.centre, contact.along_t.centre
        if beam.end:
            a, l_b = pad.given(f"a_{tag}", beam.from_end, "mm"), pad.given(f"l_b,{tag}", contact.along_b.length, "mm")
            a = a if beam.from_end else pad.number(0.0, "mm")
            from_centre = self.b / 2 - a - l_b / 2 if beam.bearing_b else self.b / 2 - a
            e_b = pad.let(f"e_b,{tag}", _signed(beam.end, from_centre), "mm", "Its centre, from that of the member")
        if beam.side:
            l_t = pad.given(f"l_t,{tag}", beam.bearing_t, "mm") if beam.bearing_t else self.t
            e_t = self._from_one_side(tag, beam.side, l_t)
        reactions = beam.reactions(tag)
        has_several_uses = len({each.category for each in reactions} - {""}) > 1
        for letter, category, symbol, size in reactions:
            N = pad.given(symbol, size, "kN")
            fields = {"category": category} if category else {}
            name, text = beam.name or f"Beam {index + 1}", f"its {_KINDS[letter]} reaction"
            name += f" ({category})" if category and has_several_uses else ""
            name += ", upward" * (size < 0 and any(each.letter == letter and each.size > 0 for each in reactions))
            self._add("beams", index, name, _KINDS[letter], N, text, e_b=float(e_b), e_t=float(e_t), **fields)

    def add_floor(self, index: int, floor: Floor) -> None:
        pad, tag = self.pad, f"F{index + 1}"
        pad.heading(f"Floor {index + 1}")
        e_t = floor.e_t
        if e_t is None:
            depth = floor_bearing(self.member, floor)
            l_t = pad.given(f"l_t,{tag}", depth, "mm") if floor.bearing else self.t if depth == self.t else self.t / 2
            e_t = self._from_one_side(tag, floor.side, l_t)
        span = pad.given(f"L_{tag}", floor.span, "mm")
        for letter, size in _given(floor.gk, floor.qk, floor.sk, floor.wk):
            N = pad.given(floor.symbol_of(letter, tag), size, "kN/m²") * span / 2 * pad.number(WALL_STRIP, "mm")
            fields = {"category": floor.category} if letter == "q" else {}
            name, text = floor.name or f"Floor {index + 1}", f"{_KINDS[letter]}, from half the span, on one metre"
            self._add("floors", index, name, _KINDS[letter], N, text, e_t=float(e_t), **fields)

    def add_opening(self, index: int, opening: Opening) -> None:
        pad, member, tag = self.pad, self.member, f"O{index + 1}"
        pad.heading(f"Opening {index + 1}" + (f", on the {opening.side}" if opening.side else ""))
        pad.note(BESIDE_THE_WALL if opening.side else WITHIN_THE_WALL, OWN_RULE)
        head = member.head_of(opening)
        if head == member.geometry.h or all(load.kind == "design" for load in self.loads):
            return
        density = pad.given("ρ_m", member.masonry.density or 0.0, "kN/m³")
        over = self.h - pad.given(f"h_c,{tag}", head, "mm")
        N = density * self.t * over * pad.given(f"b_o,{tag}", opening.width, "mm")
        if opening.side:
            name, e_b = f"Masonry over the {opening.side} opening", lintel_contact(member, opening).along_b.centre
            self._add("openings", index, name, "permanent", N / 2, "the masonry over half of it", e_b=e_b, head=head)
        else:
            name, e_b = f"Masonry over opening {index + 1}", over_opening(member, opening).centre
            self._add("openings", index, name, "permanent", N, "the masonry over it", e_b=e_b, head=head)

    def _from_one_side(self, tag: str, side: str, l_t: float) -> float:
        """The stress under the bearing is a triangle, greatest at the face."""
        text = f"Eccentricity, at a third of the bearing from the {side} face"
        return self.pad.let(f"e_t,{tag}", _signed(side, self.t / 2 - l_t / 3), "mm", text)


def _signed(towards: str, size: float) -> float:
    return size if SIGNS[towards] > 0 else -size


def _given(*sizes: float | None) -> Iterator[tuple[str, float]]:
    """A permanent load of 0 is kept, so that the self weight always has a combination."""
    found = [(letter, size) for letter, size in zip(_KINDS, sizes, strict=False) if size]
    yield from found or [("g", 0.0)]
