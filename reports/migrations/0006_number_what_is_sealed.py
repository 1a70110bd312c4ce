"""Apart from the new tables, as PostgreSQL will not alter one in the transaction that has filled it."""

from collections import Counter
from typing import Any

from django.db import migrations


def _folded(text: str) -> str:
    return " ".join(text.split()).casefold()


def number_documents(apps: Any, _: Any) -> None:
    """From their title blocks. A number that was repeated stays on each of its documents."""
    DocumentNumber = apps.get_model("reports", "DocumentNumber")
    documents = apps.get_model("reports", "Document").objects.order_by("pk")
    seen: Counter[tuple[str, str, str]] = Counter()
    numbers = []
    for pk, project, title, mark in documents.values_list("pk", "project", "title", "revision__mark"):
        rows = dict(title)
        job, label = _folded(rows["Job reference"]) or str(project), _folded(rows["Revision"])
        key = job, _folded(mark or ""), label
        numbers.append(DocumentNumber(document_id=pk, job=job, mark=key[1], label=label, repeat=seen[key]))
        seen[key] += 1
    DocumentNumber.objects.bulk_create(numbers, 200)


def date_withdrawals(apps: Any, _: Any) -> None:
    revisions, events = (apps.get_model("reports", name).objects for name in ("Revision", "Event"))
    withdrawn = revisions.filter(state="withdrawn", document__isnull=False)
    for pk, column, mark, label in list(withdrawn.values_list("pk", "column", "mark", "label")):
        lines = events.filter(column=column, text__startswith=f"Withdrew the issue of {mark} {label}:")
        revisions.filter(pk=pk).update(withdrawn_at=lines.values_list("at", flat=True).first())


def outdate_standings(apps: Any, _: Any) -> None:
    """They took no account of the issued work above. The start finds them again."""
    apps.get_model("projects", "Column").objects.exclude(issued_label="").update(issued_basis="")


class Migration(migrations.Migration):
    dependencies = [("reports", "0005_stacks_and_numbers")]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (number_documents, date_withdrawals, outdate_standings)
    ]
