"""A result's long tables as HTML. They are built here, as a template takes five times as long over each cell.

Only the engine's own text is typeset. All else may be the user's, and is escaped.
"""

from collections.abc import Collection, Iterable
from html import escape
from typing import Any

from calcs.engine.result.data import InputTable, ResultData
from calcs.sheet.combinations import CombinationRow, CombinationTable
from calcs.sheet.statements import table_rows
from calcs.sheet.typeset import html
from calcs.sheet.verdict import check_rows

# A load case's number, name and kind stand before its figures.
_WORDS_OF_A_CASE = 3


def _cells(texts: Iterable[str], opening: str = "<td>") -> str:
    return "".join([f"{opening}{escape(text)}</td>" for text in texts])


def _figures(texts: Iterable[str]) -> str:
    return _cells(texts, '<td class="num">')


def _titles(titles: list[str], words: int) -> str:
    return "".join(
        f"<th>{html(title)}</th>" if index < words else f'<th class="num">{html(title)}</th>'
        for index, title in enumerate(titles)
    )


def head_and_body(columns: list[str], rows: list[list[str]], words: int) -> str:
    """So many columns hold `words`, and the rest hold figures."""
    body = "".join(f"<tr>{_cells(row[:words])}{_figures(row[words:])}</tr>" for row in rows)
    return f"<thead><tr>{_titles(columns, words)}</tr></thead><tbody>{body}</tbody>"


def checks_html(result: ResultData) -> str:
    """The rows alone."""
    return "".join(_check(row, row["key"] == result["governing"]) for row in check_rows(result))


def _check(row: dict[str, Any], governs: bool) -> str:
    title, tone = escape(row["title"]), escape(row["tone"])
    if row["status"] != "out-of-scope":
        title = f'<a href="#check-{escape(row["key"])}">{title}</a>'
    return (
        f'<tr class="{tone}{" governs" * governs}"><th scope="row">{title}</th>'
        f'<td class="num">{_demand(row)}</td>{_use(row)}<td><span class="badge {tone}">{row["word"]}</span></td></tr>'
    )


def _demand(row: dict[str, Any]) -> str:
    """Over the resistance, where there is one."""
    both, unit = f"{row['demand_text']} / {row['resistance_text']}", f'<span class="u">{escape(row["unit"])}</span>'
    if row["strength"]:
        figure = f'<span class="help figure">{escape(row["figure"])}</span> ' if row["figure"] else ""
        return f"{figure}{both} {unit}"
    if row["is_open"]:
        return f"{row['demand_text']} {unit}"
    return both if row["has_figures"] else ""


def _use(row: dict[str, Any]) -> str:
    if not row["strength"]:
        return '<td class="gauge"></td><td></td>'
    bars = f'<rect width="100%" height="100%"/><rect width="{row["percent"]}%" height="100%"/>'
    return (
        f'<td class="gauge"><svg class="bar" aria-hidden="true">{bars}</svg></td>'
        f'<td class="num">{row["utilisation_text"]}</td>'
    )


def load_cases_html(loads: InputTable, queried: Collection[str]) -> str:
    """`queried` holds the numbers of the cases that have a query."""
    body = "".join(_load_case(case, case[0] in queried) for case in loads["cases"])
    return f"<thead><tr>{_titles(loads['columns'], _WORDS_OF_A_CASE)}</tr></thead><tbody>{body}</tbody>"


def _load_case(case: list[str], is_queried: bool) -> str:
    number, name, kind = map(escape, case[:_WORDS_OF_A_CASE])
    marking = ' class="queried"' if is_queried else ""
    return (
        f'<tr id="input-load.{number}" data-anchor="input:load.{number}"{marking}>'
        f'<td>{number}</td><td class="wrap">{name}</td><td>{kind}</td>{_figures(case[_WORDS_OF_A_CASE:])}</tr>'
    )


def combinations_html(table: CombinationTable) -> str:
    head = f'<th>No.</th><th>Combination</th>{_titles(table.symbols, 0)}<th>Worst check</th><th class="num">Utilisation</th>'
    body = "".join(_combination(row, len(table.symbols)) for row in table.rows)
    return f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"


def _combination(row: CombinationRow, symbols: int) -> str:
    governs = f"<br><strong>Governs: {escape(row.governs)}</strong>" if row.governs else ""
    factors = _figures(row.factors) or "<td></td>" * symbols
    return (
        f"<tr><td>{row.number:d}</td>"
        f'<td class="wrap">{escape(row.name)} <span class="help">{escape(row.detail)}</span>{governs}</td>'
        f'{factors}<td>{escape(row.worst)}</td><td class="num">{escape(row.utilisation)}</td></tr>'
    )


def tables_used_html(result: ResultData) -> str:
    """The rows alone."""
    rows = []
    for table in table_rows(result):
        source = f'<span class="help">{escape(table["source"])}, version {table["version"]:d}</span>'
        values = "".join(_table_value(value) for value in table["values"])
        rows.append(f"<tr><td>{html(table['title'])}<br>{source}</td><td>{values}</td></tr>")
    return "".join(rows)


def _table_value(value: dict[str, str]) -> str:
    status = escape(value["status"])
    return f'<div>{html(value["label"])}: {escape(value["value"])} <span class="status {status}">{status}</span></div>'
