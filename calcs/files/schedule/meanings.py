"""What a header can mean, together with the group headings over it. Every word must have a part in the meaning."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import Field
from calcs.engine.inputs.validation import nearest
from calcs.files.schedule.columns import (
    ALIASES,
    ALL,
    OWN_HEADERS,
    PER_METRE,
    THINNER_WAY,
    Heading,
    header_of,
    split_unit,
)
from calcs.files.schedule.vocabulary import FIELDS_OF, PARTS_OF, UNUSED
from calcs.files.schedule.words import Words, is_unit, readings, words_of
from calcs.files.spreadsheets.stated_units import kind_of

# How alike a header and one of ours must be for a suggestion: "Grid" and "wind" are 0.5.
CLOSE_MATCH = 0.75
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*,\s*|\s+/\s+|[\s_]+)([^\s_]+)", re.DOTALL)
_BEAM_SUBJECTS = frozenset({"beam", "bearing", "padstone"})
_LEAVES = frozenset({"inner leaf", "outer leaf"})
_UNIT_SUBJECTS = frozenset({"unit", "brick", "block"})
_LOAD_UNITS = ("kN", "kN/m²")
# In a schedule of piers, "Pier width" is no stiffening pier's.
_ALSO = {"geometry.pier_width": "geometry.b"}
_BARE_N = re.compile(r"(?<!\bin)[\s_]N$")
_UNIT_OR_SYMBOL = "Is “{}” its unit, or its symbol? Write the unit in full, or choose it on the import page."


class UnknownHeaderError(ValueError):
    """Its words make no field. Any other ValueError here is about a header that was recognised."""


class Over(NamedTuple):
    """A group heading over a column. It `runs_on` to it where only the lack of a later heading puts it there."""

    text: str
    words: Words
    runs_on: bool = False
    # The name of its loads, where the engineer has said that they are separate.
    source: str = ""


@dataclass(frozen=True)
class Reading:
    """With no `options`, the check has no use for the column. `is_own` is for one of our own headers."""

    options: tuple[Heading, ...]
    terms: frozenset[str] = frozenset()
    subject: str = ""
    is_own: bool = False


def read_heading(text: str) -> Heading | None:
    """None for a header that is not known. A known header with a unit that does not fit is a ValueError."""
    try:
        return next(iter(read_header(text).options), None)
    except UnknownHeaderError:
        return None


def read_header(text: str, over: tuple[Over, ...] = (), unit: str = "") -> Reading:
    """`unit` is one that stands in a cell of its own."""
    reading = _read_header(text, over, unit)
    # Taken for newtons, the usual symbol for a load would make it a thousand times too small.
    if _BARE_N.search(text) and any((each.spec.unit, each.unit) == ("kN", "n") for each in reading.options):
        raise ValueError(_UNIT_OR_SYMBOL.format("N"))
    return reading


def _read_header(text: str, over: tuple[Over, ...], unit: str) -> Reading:
    try:
        by_words = _read_words(text, over, unit)
    except ValueError as failure:
        return _read_whole(text, over, unit, failure)
    try:
        own = _as_field(text, OWN_HEADERS, over, unit)
    except ValueError:
        # "W (mm)" is a width, though our own "w" is a pressure.
        return by_words
    # An office's "Beam span" stands beside reactions that are complete. Only our own "beam_span" is read.
    if own is None or not (by_words.options or "_" in text):
        return by_words
    first = own.options[0]
    if any(each.spec is first.spec for each in by_words.options):
        ours_first = sorted(by_words.options, key=lambda each: each.spec is not first.spec)
        return replace(by_words, options=tuple(ours_first), is_own=True)
    if over and own.subject in PARTS_OF:
        return by_words
    also = [replace(first, spec=ALL[_ALSO[first.spec.path]])] if first.spec.path in _ALSO else []
    return replace(own, options=(first, *also), is_own=True)


def _read_whole(text: str, over: tuple[Over, ...], unit: str, failure: ValueError) -> Reading:
    """For a header that means nothing word by word. `failure` says why not."""
    if own := _as_field(text, OWN_HEADERS, over, unit):
        return replace(own, is_own=True)
    if not isinstance(failure, UnknownHeaderError):
        raise failure
    if alias := _as_field(text, ALIASES, over, unit):
        return alias
    if over and not split_unit(text)[1]:
        # One header may be written over two rows, as "Mortar" over "class".
        name, stated = split_unit(over[-1].text)
        with suppress(ValueError):
            return read_header(f"{name} {text}" + f" ({stated})" * bool(stated), over[:-1], unit)
    raise failure


def _whole_header(text: str, known: dict[str, Field]) -> tuple[Field | None, str]:
    name, unit = split_unit(text.rstrip(":*. "))
    if spec := known.get(plain(name)):
        return spec, unit
    match = _TRAILING.fullmatch(name[:60])
    if match and not unit and (spec := known.get(plain(match[1]))) and spec.unit and Heading(spec).takes(match[2]):
        return spec, match[2]
    return None, ""


def _as_field(text: str, known: dict[str, Field], over: tuple[Over, ...], unit: str) -> Reading | None:
    """A header that names its field outright must still agree with what stands over it."""
    spec, stated = _whole_header(text, known)
    if spec is None:
        return None
    is_place = spec.part == "place" or spec.path == "location"
    try:
        return _resolve(Words(frozenset({spec.path}), stated), () if is_place else over, unit)
    except UnknownHeaderError:
        return None


def _read_words(text: str, over: tuple[Over, ...], unit: str) -> Reading:
    found: list[Reading] = []
    failures: list[ValueError] = []
    for words in readings(text):
        try:
            if words.unknown or not (words.terms or over):
                raise UnknownHeaderError(_unknown(text, words))
            found.append(_resolve(words, over, unit))
        except ValueError as error:
            failures.append(error if str(error) else UnknownHeaderError(_unmatched(text, over)))
    if not found:
        raise failures[0]
    if found[0].options != found[-1].options:
        raise ValueError(_UNIT_OR_SYMBOL.format(words_of(text).unit))
    return found[0]


@lru_cache(maxsize=1024)
def _nearest_header(name: str) -> str | None:
    return nearest(name, map(header_of, ALL.values()), CLOSE_MATCH)


def _unknown(text: str, words: Words) -> str:
    guess = _nearest_header(split_unit(text)[0])
    cause = f" The word “{words.unknown[0]}” may change its meaning." if words.terms and words.unknown else ""
    mend = f"Did you mean “{guess}”? If not, say" if guess else "Say"
    return f"Unknown header.{cause} {mend} what it means on the import page, delete it, or head it “notes”."


def _unmatched(text: str, over: tuple[Over, ...]) -> str:
    if not over:
        return _unknown(text, Words())
    headings = " and ".join(f"“{each.text[:60]}”" for each in over)
    return f"Under the heading {headings}, this is nothing that we know. Say what it means on the import page."


def _reach(own: Words, group: Over) -> Words:
    """What a heading says of one column. Where it only runs on to it, the column's own words may show that it has ended."""
    words = group.words
    if own.other_subjects & _BEAM_SUBJECTS:
        words = words.without(_BEAM_SUBJECTS)
    if not group.runs_on:
        return words
    if own.other_subjects & {"bearing", "padstone"}:
        words = words.without(words.load_words)
    names_a_leaf = bool(own.terms & _LEAVES)
    if (names_a_leaf or own.member_subjects - {"unit"}) and words.other_subjects - _LEAVES:
        return Words()
    return words.without(words.member_subjects | _LEAVES) if names_a_leaf else words


def _subject(own: Words, joined: Words) -> str:
    others, members = set(joined.other_subjects), joined.member_subjects
    if others & {"bearing", "padstone"}:
        others.discard("beam")
    if len(others) > 1 or _LEAVES <= joined.terms:
        raise UnknownHeaderError
    if others == {"outer leaf"}:
        return "outer unit" if members & _UNIT_SUBJECTS else "outer leaf"
    if others and own.member_subjects:
        raise UnknownHeaderError
    if others:
        return others.pop()
    if members & _UNIT_SUBJECTS:
        return "unit"
    if "masonry" in own.terms or members == {"masonry"}:
        return "masonry"
    named = own.member_subjects or members
    return next((subject for subject in ("inner leaf", "pier", "wall") if subject in named), "")


def _quantity(words: Words) -> str:
    """“Size” over “b” is b, and “Eccentricity” over “e_t” is e_t."""
    quantities = set(words.quantities)
    if len(quantities) > 1:
        quantities.discard("size")
    if quantities & {"e_b", "e_t"}:
        quantities.discard("ecc")
    if len(quantities) > 1:
        raise UnknownHeaderError
    quantity = next(iter(quantities), "")
    if "factored" in words.terms and quantity in ("", "N") and "characteristic" not in words.terms:
        return "N_Ed"
    if "factored" in words.terms and quantity.rpartition(".")[2].casefold() in ("gk", "qk", "sk", "wk", "wind"):
        raise ValueError("A load of one kind must be characteristic, and this is headed as factored.")
    return quantity or "N" * bool(words.load_words)


def _paths(subject: str, quantity: str) -> tuple[str, ...]:
    if quantity in FIELDS_OF[subject]:
        return FIELDS_OF[subject][quantity]
    if subject.startswith("outer") and quantity.startswith("masonry."):
        return (f"outer_leaf.{quantity}",)
    # A block's size is not the member's.
    if quantity in ALL and quantity != "size" and (subject not in PARTS_OF or ALL[quantity].root in PARTS_OF[subject]):
        return (quantity,)
    return ()


def _fields(own: Words, joined: Words, over: tuple[Over, ...]) -> tuple[str, tuple[str, ...]]:
    """The subject, and the paths of the fields that the words could mean."""
    if {"bearing"} < joined.other_subjects <= {"bearing", "floor", "roof"} and joined.quantities <= {"length", "depth"}:
        subject, quantity = min(joined.other_subjects - {"bearing"}), "bearing"
    else:
        subject, quantity = _subject(own, joined), _quantity(joined)
    # "Loads" may run on over the masonry, but "Load width" is no width of the member.
    is_load = own.load_words or any(group.words.load_words for group in over if not group.runs_on)
    if is_load and not subject:
        subject = "load"
    if subject in _BEAM_SUBJECTS | {"floor", "roof"} and quantity in ("N", "N_Ed"):
        name = "a beam's reaction" if subject in _BEAM_SUBJECTS else f"a {subject}'s load"
        raise ValueError(f"Give {name} as its characteristic Gk and Qk. Say which this is, or ignore it.")
    paths = _paths(subject, quantity)
    if is_load and not joined.other_subjects:
        paths = tuple(path for path in paths if ALL[path].root in PARTS_OF["load"])
    if not paths:
        raise UnknownHeaderError
    return subject, paths


def _resolve(own: Words, over: tuple[Over, ...], unit: str) -> Reading:
    over = tuple(group._replace(words=_reach(own, group)) for group in over)
    said = [group.words for group in over]
    joined = Words(own.terms.union(*(words.terms for words in said)))
    subject, paths = _fields(own, joined, over)
    if paths == (UNUSED,):
        return Reading((), joined.terms, subject)
    options, failures = [], []
    for spec in (ALL[path] for path in paths):
        try:
            heading = with_source(Heading(spec), own, over)
            options.append(_in_stated_unit(heading, own.unit, unit, said, joined))
        except ValueError as error:
            failures.append(error)
    if not options:
        raise failures[0]
    if options[0].spec.root == "floors" and len(options) > 1 and not options[0].unit:
        headed = f" under “{over[-1].text[:60]}”" if over else ""
        raise ValueError(
            f"Is this load{headed} in kN/m² on the {subject}, in kN/m along the wall, or in kN? "
            "Put its unit in the heading, or choose it on the import page."
        )
    return Reading(tuple(options), joined.terms, subject)


def with_source(heading: Heading, own: Words, over: tuple[Over, ...]) -> Heading:
    """With the beam, floor or load that it belongs to, where the words name one among several."""
    part, said = heading.spec.root, [own, *(group.words for group in reversed(over))]
    if part not in ("simple", "beams", "floors", "openings") or heading.spec is THINNER_WAY:
        return heading
    if part == "simple" and (chosen := [group.source for group in over if group.source]):
        return replace(heading, source=chosen[-1])
    nouns = {
        "simple": ("roof", "floor"),
        "floors": ("roof", "floor"),
        "beams": tuple(_BEAM_SUBJECTS),
        "openings": ("opening",),
    }
    naming = [words for words in said if words.terms.intersection(nouns[part])]
    number = next((words.number for words in naming if words.number), "")
    noun = "roof" if any("roof" in words.terms for words in naming) else "floor" if part == "simple" else part[:-1]
    if number:
        return replace(heading, source=(f"{noun} {number}" if number.isdigit() else f"{number} {noun}").capitalize())
    return replace(heading, source=noun.capitalize()) if naming and (noun == "roof" or part == "simple") else heading


def _in_stated_unit(heading: Heading, own: str, in_a_cell: str, said: list[Words], joined: Words) -> Heading:
    by_header, heading = heading.in_unit(own), heading.in_unit(own).in_unit(in_a_cell)
    if by_header.unit and (heading.scale, heading.per_metre) != (by_header.scale, by_header.per_metre):
        raise ValueError(f"“{in_a_cell}” differs from the unit in the header. Keep one.")
    heading, ours = in_group_unit(heading, said), heading.spec.unit
    if "per metre" not in joined.terms or ours not in _LOAD_UNITS or heading.per_metre:
        return heading
    if heading.spec.path in PER_METRE and not heading.unit:
        return heading.in_unit("kN/m")
    if ours == "kN" or not heading.unit:
        raise ValueError("This is headed as a load per metre, and as one that is not. Choose its meaning and unit.")
    return heading


def in_group_unit(heading: Heading, groups: list[Words]) -> Heading:
    """With no unit of its own it takes its group's, where that is for the same kind of quantity or could be taken to be."""
    ours = heading.spec.unit
    for unit in (words.unit for words in reversed(groups) if words.unit and ours):
        is_alike = kind_of(unit) == ours or {kind_of(unit), ours} <= set(_LOAD_UNITS)
        if not heading.unit and (is_alike or heading.takes(unit)):
            heading = heading.in_unit(unit)
    return heading


def stated_unit(text: str) -> str:
    """Of a header that is not understood. A "t" or an "N" counts only in brackets or after "in"."""
    unit = words_of(text).unit
    is_sure = (
        len(readings(text)) == 1 or is_unit(split_unit(text)[1]) or text.casefold().endswith(f" in {unit.casefold()}")
    )
    return unit if is_sure else ""
