"""A header taken apart, so that each of its words is a known term, a unit, or is seen to be unknown."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from calcs.files.schedule.vocabulary import LOAD_WORDS, MEMBER_SUBJECTS, NUMBERS, OTHER_SUBJECTS, TERMS
from calcs.files.spreadsheets.stated_units import kind_of, units_in

_LONGEST_HEADER = 200
_LONGEST_PHRASE = 6
_PER_METRE = re.compile(r"(?<=N)\s*(?:/\s*|per\s+)(?:lin(?:ear|\.)?\s*)?m(?:et(?:re|er))?\b", re.IGNORECASE)
_CHUNK = re.compile(r"[^\s,;:()\[\]_]+")
_WORD = re.compile(r"\d+(?:st|nd|rd|th)?|[^\W\d_]+|[^\w./&*\-–—]")
_TIMES = re.compile(r"\b([lwbhd])x([lwbhdt])(?:x([lwbhd]))?\b", re.IGNORECASE)
# Each is a unit, and a symbol too.
_EITHER_WAY = ("t", "n")


@dataclass(frozen=True)
class Words:
    """`number` is that of one among several, as in "Beam 2" or "First floor"."""

    terms: frozenset[str] = frozenset()
    unit: str = ""
    number: str = ""
    unknown: tuple[str, ...] = ()

    @property
    def member_subjects(self) -> frozenset[str]:
        return self.terms.intersection(MEMBER_SUBJECTS)

    @property
    def other_subjects(self) -> frozenset[str]:
        return self.terms.intersection(OTHER_SUBJECTS)

    @property
    def load_words(self) -> frozenset[str]:
        return self.terms.intersection(LOAD_WORDS)

    @property
    def quantities(self) -> frozenset[str]:
        return self.terms.difference(MEMBER_SUBJECTS, OTHER_SUBJECTS, LOAD_WORDS)

    def without(self, terms: frozenset[str] | set[str]) -> "Words":
        return replace(self, terms=self.terms - terms)


def is_unit(text: str) -> bool:
    return text == "%" or bool(kind_of(text))


def _tokens(text: str) -> list[str]:
    text = unicodedata.normalize("NFKC", text).replace("×", " x ").replace("^", "")
    text = _TIMES.sub(lambda sides: " x ".join(filter(None, sides.groups())), _PER_METRE.sub("/m", text))
    tokens = []
    for chunk in _CHUNK.findall(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text)):
        bare = chunk.strip(".*")
        tokens += [bare] if is_unit(bare) else _WORD.findall(chunk)
    # Anywhere else, "in" may be inches.
    return [
        token
        for token, following in zip(tokens, [*tokens[1:], ""], strict=False)
        if not (token.casefold() == "in" and is_unit(following))
    ]


def _read(tokens: list[str], unit: str) -> Words:
    terms: set[str] = set()
    number, unknown = "", []
    while tokens:
        phrases = {count: "".join(tokens[:count]).casefold() for count in range(1, _LONGEST_PHRASE + 1)}
        count = max((count for count, phrase in phrases.items() if phrase in TERMS), default=0)
        if count:
            terms |= TERMS[phrases[count]]
        elif not number and (phrases[1] in NUMBERS or re.fullmatch(r"\d\d?(st|nd|rd|th)?", phrases[1])):
            number = phrases[1]
        else:
            unknown.append(tokens[0])
        tokens = tokens[count or 1 :]
    if number and not terms & {"beam", "bearing", "padstone", "floor", "opening"}:
        number, unknown = "", [*unknown, number]
    return Words(frozenset(terms), unit, number, tuple(unknown))


@lru_cache(maxsize=4096)
def readings(text: str) -> tuple[Words, ...]:
    """There are two where a "t" or an "N" may be the unit or a symbol. That with the unit comes first."""
    if len(text) > _LONGEST_HEADER:
        return (Words(unknown=(text[:20],)),)
    tokens = _tokens(text)
    units = [place for place, token in enumerate(tokens) if is_unit(token)]
    sure = [place for place in units if tokens[place].casefold() not in _EITHER_WAY]
    if len(sure) > 1:
        return (Words(unit=tokens[sure[0]], unknown=(tokens[sure[1]],)),)
    if sure:
        return (_read(tokens[: sure[0]] + tokens[sure[0] + 1 :], tokens[sure[0]]),)
    if len(tokens) > 1 and len(tokens) - 1 in units:
        return _read(tokens[:-1], tokens[-1]), _read(tokens, "")
    return (_read(tokens, ""),)


def words_of(text: str) -> Words:
    return readings(text)[0]


def has_doubtful_unit(text: str) -> bool:
    """Whether words that are not understood may change its unit, as in "(x10 kN)" or "(kN/ft run)"."""
    words = words_of(text)
    stray = any(is_unit(word) or (words.unit and re.fullmatch(r"[x\d]+|per", word)) for word in words.unknown)
    return bool(words.unknown) and (stray or any(each.unit != words.unit for each in units_in(text)))
