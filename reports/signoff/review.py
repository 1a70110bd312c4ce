"""What a reviewer is shown of a revision: what changed, what can be queried, and what must be acknowledged."""

import hashlib
from typing import Any, NamedTuple

from calcs import sheet
from calcs.engine.inputs.fields import THING_PARTS
from calcs.engine.numbers import show
from calcs.engine.result import ResultData
from calcs.engine.result.data import InputRow, InputTable
from calcs.engine.tables import Codes
from reports.models import Revision
from reports.models.revisions import CHANGE_OPENING
from reports.standing.derive import Standing, standing_of

_TITLE_LABELS = {
    "firm": "Firm",
    "address": "Address",
    "project": "Project",
    "job_reference": "Job reference",
    "client": "Client",
}


class Difference(NamedTuple):
    """The label is ours, and typeset. The values may be the user's."""

    label: str
    before: str
    after: str


class Acknowledgement(NamedTuple):
    """A grave one, a failure or a change, is never ticked along with others."""

    text: str
    is_grave: bool = False

    @property
    def key(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:12]


def _label(group: InputTable, row: InputRow) -> str:
    """One beam's inputs must not be taken for another's."""
    whose = f"{group['title']}: " if row["path"].partition(".")[0] in THING_PARTS else ""
    return f"{whose}{row['label']} {row['symbol']}".strip()


def _rows(result: ResultData) -> dict[str, tuple[str, str]]:
    """The label and the printed value of each input, by its path."""
    return {
        row["path"]: (_label(group, row), f"{row['value']} {row['unit']}".strip())
        for group in result["inputs"][:-1]
        for row in group["rows"]
    }


def _as_entered(result: ResultData, path: str) -> tuple[Any, str | None]:
    """An input's value and any sum that gave it, whatever words its release printed it in."""
    value: Any = result["member"]
    for step in path.split("."):
        parts = {str(index): row for index, row in enumerate(value)} if isinstance(value, list) else value or {}
        value = parts.get(step)
    return value, result["member"].get("sums", {}).get(path)


def _fields(earlier: ResultData, later: ResultData) -> tuple[dict[str, str], dict[str, str]]:
    """Those of each, under the later one's labels. A release may reword an input, or list a default: that is no change."""
    old, new = _rows(earlier), _rows(later)
    labels = {path: label for path, (label, _) in (old | new).items()}
    if earlier["engine_version"] != later["engine_version"]:
        labels = {
            path: label for path, label in labels.items() if _as_entered(earlier, path) != _as_entered(later, path)
        }
    before, after = ({labels[path]: text for path, (_, text) in rows.items() if path in labels} for rows in (old, new))
    return before, after


def _inputs(snapshot: dict[str, Any], fields: dict[str, str]) -> dict[str, str]:
    result = snapshot["result"]
    loads = result["inputs"][-1]
    values = {label: snapshot["title"][name] for name, label in _TITLE_LABELS.items()}
    values |= {
        "Mark": result["mark"],
        "Design code": result["code_name"],
        "Member": result["member"].get("member", "column"),
    }
    values |= {name.capitalize(): result["member"].get(name, "") for name in ("description", "location", "notes")}
    values |= {
        f"Sketch {n}": f"Picture {sha256[:8]}" for n, sha256 in enumerate(snapshot.get("sketches", {}).values(), 1)
    }
    values |= fields
    for number, *cells in loads["cases"]:
        values |= {f"Load {number}: {title}": cell for title, cell in zip(loads["columns"][1:], cells, strict=True)}
    values |= {f"Override of {override['symbol']}": show(override["value"], 10) for override in result["overrides"]}
    return values | {"Reason for overriding": sheet.override_reason(result)}


def _results(snapshot: dict[str, Any]) -> dict[str, str]:
    result = snapshot["result"]
    values = {"Verdict": result["verdict_text"], "Utilisation": sheet.utilisation_text(result)}
    values |= {name: show(result["values"][name]) for name in ("f_k", "f_d")}
    for row in sheet.check_rows(result):
        figures = f"{row['demand_text']} / {row['resistance_text']} {row['unit']}".strip()
        values[row["title"]] = f"{row['utilisation_text']} ({figures}), {row['word'].lower()}"
    return values | {"Warnings": str(len(result["warnings"])), "Engine": result["engine_version"]}


def _table_values(result: ResultData) -> dict[str, str]:
    return {
        f"{table['source']}: {value['label']}": value["value"]
        for table in sheet.table_rows(result)
        for value in table["values"]
    }


def _differences(before: dict[str, str], after: dict[str, str]) -> list[Difference]:
    pairs = ((label, before.get(label) or "–", after.get(label) or "–") for label in after | before)
    return [Difference(*pair) for pair in pairs if pair[1] != pair[2]]


def differences(earlier: Revision, later: Revision) -> dict[str, list[Difference]]:
    old, new = _table_values(earlier.result), _table_values(later.result)
    before, after = _fields(earlier.result, later.result)
    return {
        "Inputs": _differences(_inputs(earlier.snapshot, before), _inputs(later.snapshot, after)),
        "Table values": [each for each in _differences(old, new) if each.label in old and each.label in new],
        "Results": _differences(_results(earlier.snapshot), _results(later.snapshot)),
    }


def anchors(result: ResultData) -> list[tuple[str, dict[str, str]]]:
    """Groups of the things that a query can be about, each by its anchor."""
    *groups, loads = result["inputs"]
    inputs = {
        f"input:{row['path']}": _label(group, row) + f" = {row['value']} {row['unit']}".rstrip()
        for group in groups
        for row in group["rows"]
    }
    inputs |= {f"input:load.{number}": f"Load {number}: {name}" for number, name, *_ in loads["cases"]}
    found = [("Inputs", inputs)]
    for block in sheet.numbered_blocks(result):
        lines = {
            f"line:{line['number']}": f"Line {line['number']}: {line.get('text', 'Table')}"[:120]
            for line in block["lines"]
            if line["number"]
        }
        found.append((f"{block['number']} {block['title']}", lines))
    return found


def title_changes(revision: Revision) -> str:
    """Says so if the project's details are no longer those in the revision's title block."""
    then, now = revision.snapshot["title"], revision.column.project
    current = {"project": now.name, "job_reference": now.job_reference, "client": now.client}
    changes = [
        f"the {_TITLE_LABELS[name].lower()} is now “{text}”, not “{then[name]}”"
        for name, text in current.items()
        if text != then[name]
    ]
    return f"{CHANGE_OPENING} {revision.label} was submitted, {' and '.join(changes)}." if changes else ""


def acknowledgements(revision: Revision, codes: Codes) -> list[Acknowledgement]:
    return acknowledgements_given(revision, standing_of(revision, codes))


def acknowledgements_given(revision: Revision, standing: Standing) -> list[Acknowledgement]:
    """For a caller that has the revision's standing already, as that takes a whole check."""
    result, texts = revision.result, []
    if result["verdict"] != "pass":
        texts.append(f"This member does not pass, and its sheet will say {result['verdict_text'].upper()}.")
    texts += [f"Warning: {text}" for text in result["warnings"]]
    texts += [f"Override: {text}" for text in sheet.override_texts(result)]
    if sheet.unconfirmed_count(result):
        texts.append(sheet.tables_statement(result))
    since = f"{CHANGE_OPENING} it was submitted"
    if standing.drift:
        texts.append(f"{since}, the tables or the engine have changed. {standing.drift}")
    texts += filter(
        None, [standing.above, f"{since}, the design basis has changed. {standing.basis}" * bool(standing.basis)]
    )
    column = revision.column
    if column.arriving_hash != revision.arriving_hash:
        texts.append(f"{since}, the load from the members above has changed. {column.failure_note}".strip())
    elif column.inputs_hash != revision.inputs_hash and column.failure_note:
        texts.append(f"{since}, the draft has been edited. {column.failure_note}")
    texts += filter(None, [title_changes(revision)])
    is_failure = result["verdict"] != "pass"
    return [
        Acknowledgement(
            text, is_grave=text.startswith(CHANGE_OPENING) or text == standing.above or (is_failure and not index)
        )
        for index, text in enumerate(texts)
    ]
