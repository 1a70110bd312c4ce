"""A result's remarks as paper has them. Its reader has no program to use, and finds the sources in one place."""

import re

from calcs.engine.result.data import ResultData

DISPUTED = "A disputed table value is used. "
_PROVIDED = re.compile(r"The wall ties, at |Post \d+, at ")
# A closing sentence that tells the engineer what to type.
_ADVICE = re.compile(
    r"(?<=\.) (?:Give (?![\d.]+ mm)|Say |Clear that option|If there is none, give |Check that they are not needed"
    r"|Check that it includes|Order it for these)(?:(?!\. ).)*\.$"
    r"|(?:: give its load, or remove it|, or enter it as a column)(?=\.$)"
)


def without_advice(text: str) -> str:
    return _ADVICE.sub("", text)


def assumptions(result: ResultData) -> list[str]:
    """Its notes, but for those about disputed values, and those that the sheet's opening has made."""
    return [
        without_advice(text) for text in result["notes"] if not (text.startswith(DISPUTED) or _PROVIDED.match(text))
    ]


def disputes(result: ResultData) -> list[str]:
    return [text.removeprefix(DISPUTED) for text in result["notes"] if text.startswith(DISPUTED)]
