"""Template access to the shared wording of a result."""

import json
from collections.abc import Collection

from django import template
from django.utils.safestring import SafeString, mark_safe

from calcs import drawings, sheet
from calcs.common import web
from calcs.drawings.shapes import Drawing
from calcs.drawings.svg import svg
from calcs.engine.numbers import exact, show, show_utilisation
from calcs.engine.result import ResultData
from calcs.sheet import tables_html, typeset
from calcs.sheet.balance import balance_table
from calcs.sheet.combinations import CombinationTable, combination_table
from calcs.sheet.reactions import Table, reactions_table
from calcs.sheet.working_html import working_html

register = template.Library()

for function in (
    sheet.cautions,
    combination_table,
    sheet.failures,
    sheet.governing_place,
    sheet.governing_text,
    sheet.override_reason,
    sheet.override_texts,
    sheet.part_rows,
    sheet.provisions,
    balance_table,
    reactions_table,
    sheet.standards_text,
    sheet.status_key,
    sheet.tables_statement,
    sheet.tone,
    sheet.utilisation_text,
    drawings.diagrams,
    drawings.force_diagrams,
    drawings.further_views,
    drawings.main_views,
    web.day,
    web.moment,
):
    register.filter(function)
register.filter("utilisation", show_utilisation)
register.filter("json", json.dumps)


@register.filter
def maths(text: str) -> SafeString:
    """For the engine's own text only."""
    return mark_safe(typeset.html(text))


@register.filter
def figure(value: float | None, figures: int = 4) -> str:
    return "–" if value is None else show(value, figures)


@register.filter
def as_typed(value: float | None) -> str:
    return "–" if value is None else exact(value)


@register.filter
def picture(drawing: Drawing, live: object = False) -> SafeString:
    return mark_safe(svg(drawing, live=bool(live)))


@register.simple_tag
def working(result: ResultData, queried: Collection[str] = ()) -> SafeString:
    return mark_safe(working_html(result, queried or ()))


@register.simple_tag
def checks(result: ResultData) -> SafeString:
    return mark_safe(tables_html.checks_html(result))


@register.simple_tag
def figures(table: Table, words: int) -> SafeString:
    return mark_safe(tables_html.head_and_body(table.columns, table.rows, words))


@register.simple_tag
def load_cases(result: ResultData, queried: Collection[str] = ()) -> SafeString:
    return mark_safe(tables_html.load_cases_html(result["inputs"][-1], queried or ()))


@register.simple_tag
def combinations(table: CombinationTable) -> SafeString:
    return mark_safe(tables_html.combinations_html(table))


@register.simple_tag
def tables_used(result: ResultData) -> SafeString:
    return mark_safe(tables_html.tables_used_html(result))


@register.simple_tag
def sheet_note(name: str) -> SafeString:
    return maths(getattr(sheet, name))
