"""Keeping a draft's earlier versions and its options, and saying how two drafts differ."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import NamedTuple

from calcs.engine.inputs.fields import PARTS, ROW_PARTS
from projects.editing.drafts import DEFAULTS, FOLLOWS, INPUTS, SKETCHES, Draft, row_field
from projects.models import Column, DraftVersion

MOST_VERSIONS = 50
MOST_OPTIONS = 5


class Change(NamedTuple):
    """The label is ours, and typeset. The values are the user's."""

    label: str
    values: list[str]


def version_of(column: Column, name: str = "") -> DraftVersion:
    """Not yet saved."""
    return DraftVersion(
        column_id=column.pk,
        name=name,
        typed=asdict(column.draft),
        by_id=column.edited_by_id,
        at=column.edited_at,
        editors=column.editors,
        verdict_text=column.verdict_text,
        utilisation=column.utilisation,
    )


def keep_versions(columns: Sequence[Column]) -> None:
    """As they stand, before they are overwritten. The oldest make way."""
    DraftVersion.objects.bulk_create(map(version_of, columns))
    drop_oldest_versions(columns)


def drop_oldest_versions(columns: Sequence[Column]) -> None:
    kept = DraftVersion.objects.filter(column__in=[column.pk for column in columns], name="").order_by("-pk")
    counts: Counter[object] = Counter()
    oldest = []
    for pk, column in kept.values_list("pk", "column"):
        counts[column] += 1
        oldest += [pk] * (counts[column] > MOST_VERSIONS)
    if oldest:
        DraftVersion.objects.filter(pk__in=oldest).delete()


def _in_words(draft: Draft, names: Mapping[str, str]) -> dict[str, str]:
    """Every input by its label. `names` gives the words for the keys of codes and the ids of columns."""
    words = {"Sketches": str(len(draft.sketch_ids))} if SKETCHES in draft.inputs else {}
    typed = [("", spec, draft.inputs.get(path)) for path, spec in INPUTS.items()]
    for part in ROW_PARTS:
        for number, row in enumerate(draft.rows(part), 1):
            whose = f"{PARTS[part].row} {number}" if PARTS[part].is_list else PARTS[part].row
            words[whose] = "Present"
            typed += [(f"{whose}{_of_a_support(key)}: ", row_field(part, key), text) for key, text in row.items()]
    for whose, spec, text in typed:
        if spec.name != FOLLOWS and (shown := text or DEFAULTS[spec.path]):
            named = names.get(shown, shown) if spec.path in ("code", "carries.mark") else spec.choices.get(shown, shown)
            label = spec.label if spec.path == "outer_leaf.t" else whose + spec.label
            words[f"{label} {spec.symbol}".strip()] = f"{named} {spec.unit}".strip()
    return words


def _of_a_support(key: str) -> str:
    return f", support {int(key.split('.')[1]) + 1}" if key.startswith("supports.") else ""


def differences(drafts: Sequence[Draft], names: Mapping[str, str]) -> list[Change]:
    """The inputs that are not the same in all of them."""
    worded = [_in_words(draft, names) for draft in drafts]
    labels = dict.fromkeys(label for words in worded for label in words)
    changes = (Change(label, [words.get(label, "–") for words in worded]) for label in labels)
    return [change for change in changes if len(set(change.values)) > 1]
