"""The appendix on sources: every table value that was used, and how well it is known."""

from collections.abc import Sequence
from typing import Any

from reportlab.platypus import Flowable

from calcs import sheet
from calcs.engine.numbers import listed, show
from calcs.engine.result import ResultData
from calcs.engine.tables import STATUS_MEANINGS
from calcs.sheet.remarks import disputes
from reports.pdf.rows import Row, bullets, heading, table
from reports.pdf.text import BOLD, QUIET, Style, Text, plain, typeset

TITLE = "Appendix: sources"
SMALL = Style(7)
MOST_MARKS = 20


def some_of(marks: Sequence[str]) -> str:
    return listed(marks if len(marks) <= MOST_MARKS else [*marks[:MOST_MARKS], f"{len(marks) - MOST_MARKS:,} more"])


def pointer(result: ResultData, *, has_appendix: bool) -> Text:
    """The one line that a sheet has on its sources."""
    count = len(disputes(result))
    disputed = f" {count} {'is' if count == 1 else 'are'} disputed." if count else ""
    where = "The appendix gives the sources." if has_appendix else "The full sheet gives the sources."
    return plain(f"{sheet.tables_statement(result)}{disputed} {where}", Style(8))


def in_brief(result: ResultData) -> list[Flowable]:
    """For a short sheet on its own: the tables, by how well the values that it takes from each are known."""
    texts = []
    for status, meaning in STATUS_MEANINGS.items():
        used = [each for each in result["tables"] if any(value["status"] == status for value in each["values"])]
        if used:
            names = "; ".join(f"{each['title']} ({each['source']})" for each in used)
            texts.append(typeset(f"{meaning.capitalize()}: {names}.", SMALL))
    texts += [typeset(f"Disputed: {text}", SMALL._replace(font=BOLD)) for text in disputes(result)]
    return [Row([plain(TITLE, Style(7.5, BOLD)), [*texts, plain(sheet.RULE_MARKS, SMALL)]], [12, 88], ruled=False)]


def appendix(results: Sequence[ResultData]) -> list[Flowable]:
    has_one_code = len({result["code_name"] for result in results}) == 1
    tables: dict[tuple[str, str, str, int], dict[str, dict[str, None]]] = {}
    for result in results:
        for used in result["tables"]:
            code = "" if has_one_code else result["code_name"]
            by_status = tables.setdefault((code, used["title"], used["source"], used["version"]), {})
            for value in used["values"]:
                by_status.setdefault(value["status"], {})[f"{value['label']} = {show(value['value'] or 0, 8)}"] = None
    rows: list[list[Any]] = [
        [typeset(title, SMALL), ", ".join(filter(None, (code, source, f"version\u00a0{version}"))), _values(by_status)]
        for (code, title, source, version), by_status in sorted(tables.items())
    ]
    statuses = {status for by_status in tables.values() for status in by_status}
    key = [f"{status.capitalize()}: {meaning}." for status, meaning in STATUS_MEANINGS.items() if status in statuses]
    note = " ".join([*key, sheet.RULE_MARKS])
    story: list[Flowable] = [heading(TITLE), plain(note, Style(7.5, colour=QUIET), after=3, keep=True)]
    columns = ["Table", "Source", "Values, and how well each is known"]
    return story + _disputes(results) + table(columns, rows, [23, 24, 53], size=SMALL.size, pad=1)


def _values(by_status: dict[str, dict[str, None]]) -> list[Text]:
    return [typeset(f"{status.capitalize()}: {' · '.join(values)}", SMALL) for status, values in by_status.items()]


def _disputes(results: Sequence[ResultData]) -> list[Flowable]:
    affected: dict[str, list[str]] = {}
    for result in results:
        for text in disputes(result):
            affected.setdefault(text, []).append(result["mark"])
    texts = []
    for text, marks in affected.items():
        used_by = f" It is used in {some_of(marks)}." if len(results) > 1 else ""
        texts.append(Text([*typeset(f"Disputed: {text}").content, *plain(used_by).content], Style(8, BOLD)))
    return bullets(texts)
