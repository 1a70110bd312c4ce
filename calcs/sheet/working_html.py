"""The working as HTML. It is built here, as a template loop over some hundred lines would cost more than the check."""

import re
from collections.abc import Collection
from functools import lru_cache
from html import escape
from typing import Any

from calcs import sheet
from calcs.engine.result import ResultData
from calcs.sheet.tables_html import head_and_body
from calcs.sheet.typeset import html

_UNCONFIRMED = re.compile("[Uu]nconfirmed")


def working_html(result: ResultData, queried: Collection[str] = ()) -> str:
    """`queried` holds the numbers of the lines that have a query."""
    parts = []
    for block in sheet.numbered_blocks(result):
        subtitle = f'<p class="subtitle">{escape(block["subtitle"])}</p>' if block["subtitle"] else ""
        parts.append(
            f'<section class="block" id="check-{escape(block["key"])}">'
            f'<h3><span class="no">{block["number"]}</span> {html(block["title"])}</h3>{subtitle}'
        )
        parts += [_line(line, line["number"] in queried) for line in block["lines"]]
        parts.append("</section>")
    return "".join(parts)


def _line(line: dict[str, Any], queried: bool) -> str:
    kind, number = line["kind"], line["number"]
    if kind == "heading":
        return f"<h4>{html(line['text'])}</h4>"
    margin = _margin(line.get("clause", ""), line.get("status") or "")
    if kind == "value":
        symbols, numbers, result = sheet.equation(line)
        substitution = f' <span class="sum">= {html(numbers)}</span>' if numbers else ""
        body = (
            f'<div class="what">{html(line["text"])}</div>'
            f'<div class="maths"><span>{html(symbols)}</span>{substitution}</div><div class="is">= {html(result)}</div>'
        )
    elif kind == "outcome":
        advice = f'<span class="advice">{html(line["advice"])}</span>' if line["advice"] else ""
        body = (
            f'<div class="words"><strong>{html(line["text"])}</strong>{advice}</div>'
            f'<div class="is"><span class="badge {line["tone"]}">{line["word"]}</span></div>'
        )
    elif kind == "table":
        table = head_and_body(line["columns"], line["rows"], line["words"])
        body = f'<div class="words scroll" tabindex="0"><table class="compact">{table}</table></div>'
    else:
        body = f'<div class="words">{html(line["text"])}</div>'
    return (
        f'<div class="line {kind}{" queried" if queried else ""}" id="line-{number}" data-anchor="line:{number}">'
        f'<div class="no">{number}</div>{body}<div class="clause">{margin}</div></div>'
    )


@lru_cache(maxsize=1024)
def _margin(clause: str, status: str) -> str:
    margin = _UNCONFIRMED.sub('<span class="status unconfirmed">unconfirmed</span>', escape(clause))
    if not status:
        return margin
    badge = f' <span class="status {escape(status)}">{escape(status)}</span>'
    return badge if status == "override" else margin + badge
