"""The fields of one card. A beam has a fixed number of slots for its supports, and shows one more than it uses."""

from functools import cache

from calcs.engine.inputs.fields import PARTS, SUPPORTS, Field, fields_of, fields_under, supports_in
from projects.basis.fields import settled_keys
from projects.editing.drafts import FOLLOWS, NOTHING, PICKERS, Typed

SLOTS = range(PARTS[SUPPORTS].most)


@cache
def row_fields(part: str) -> dict[str, Field]:
    """By key, each picker before what it settles."""
    pickers = [spec for spec in PICKERS.values() if spec.root == part and spec.part != SUPPORTS]
    fields = {spec.key: spec for spec in (*pickers, *fields_under(part))}
    of_a_slot = (PICKERS[f"{SUPPORTS}.{FOLLOWS}"], *fields_of(SUPPORTS)) if part == "beams" else ()
    return fields | {f"supports.{place}.{spec.name}": spec for place in SLOTS for spec in of_a_slot}


def without_unused_slots(row: Typed) -> Typed:
    unused = tuple(f"supports.{place}." for place in SLOTS if row.get(f"supports.{place}.{FOLLOWS}") == NOTHING)
    return {key: text for key, text in row.items() if not key.startswith(unused)}


def idle_keys(part: str, row: Typed) -> set[str]:
    """Those that an entry of the design basis settles, and those of slots that are not in use."""
    if part == "site":
        return {FOLLOWS}
    if part != "beams":
        return (
            settled_keys(row, "masonry." if part == "outer_leaf" else "") if part in ("floors", "outer_leaf") else set()
        )
    used = supports_in(row)
    offered = next((place for place in SLOTS if place not in used), None) if used or "span" in row else None
    idle = {key for place in used for key in settled_keys(row, f"supports.{place}.")}
    unused = tuple(f"supports.{place}." for place in SLOTS if place not in used)
    return idle | {key for key in row_fields(part) if key.startswith(unused) and key != f"supports.{offered}.{FOLLOWS}"}


def in_its_slot(key: str, row: Typed) -> str:
    """The engine counts only the supports that there are."""
    _, count, *rest = key.split(".")
    return ".".join(["supports", str(list(supports_in(row))[int(count)]), *rest])
