"""Sizes that cannot be meant."""

from collections.abc import Iterator

from calcs.engine.inputs.parts.member import Member
from calcs.engine.numbers import exceeds, show

# Each is a field, and the message for it.
Faults = Iterator[tuple[str, str]]
# Under this many millimetres, a span or a height was probably meant as metres.
LEAST_SIZE = 20


def in_metres(**sizes: float | None) -> Faults:
    for field, size in sizes.items():
        if size and size < LEAST_SIZE:
            yield field, f"{size:g} mm is too small. If this is in metres, give {size * 1000:g}."


def too_high(member: Member, **heights: float | None) -> Faults:
    yield from in_metres(**heights)
    for field, height in heights.items():
        if height and exceeds(height, member.geometry.h):
            yield field, f"This cannot be more than h, {show(member.geometry.h, 6)} mm."
