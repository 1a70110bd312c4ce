"""Drafting, confirming and publishing a code's tables. Each step locks the code, so steps never interleave."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction

from calcs.common.history import record
from calcs.engine.tables import Table
from calcs.materials import grids
from calcs.materials.grids import Finding, Place
from calcs.models import Confirmation, DesignCode, Edition


class StaleDraftError(Exception):
    def __init__(self) -> None:
        super().__init__("Someone changed or published these tables since you opened this page. Nothing was done.")


def _lock(code: DesignCode, seen_hash: str) -> DesignCode:
    code = code.locked()
    if code.draft_hash != seen_hash:
        raise StaleDraftError
    return code


def with_values(code: DesignCode, values: Mapping[Place, float | None]) -> list[Table]:
    """The working tables with these values in. A value put back to the published one gets its status back."""
    tables, published = code.working_tables(), grids.cells(code.published_tables())
    for place, cell in grids.cells(tables).items():
        if place in values and values[place] != cell["value"]:
            restored = place in published and published[place]["value"] == values[place]
            cell.update(published[place] if restored else {"value": values[place], "status": "edited"})
    return tables


def findings(code: DesignCode, tables: list[Table]) -> list[Finding]:
    shipped = {table["key"]: table for table in code.shipped_tables}
    earlier = shipped | {table["key"]: table for table in code.published_tables()}
    return [f for table in tables for f in grids.findings(table, earlier[table["key"]], shipped[table["key"]])]


@transaction.atomic
def save_draft(code: DesignCode, tables: list[Table], seen_hash: str, user: Any, what: str) -> None:
    code = _lock(code, seen_hash)
    if refused := [finding.text for finding in findings(code, tables) if finding.refused]:
        raise ValueError(" ".join(refused))
    code.draft = tables if not code.version or grids.differ(code.published_tables(), tables) else None
    code.save()
    record(user, f"{code.name}: {what}")


@transaction.atomic
def discard_draft(code: DesignCode, seen_hash: str, user: Any) -> None:
    """A copy that was never published goes with its draft."""
    code = _lock(code, seen_hash)
    record(user, f"{code.name}: discarded the draft")
    if code.version:
        code.draft = None
        code.save()
    else:
        code.confirmations.all().delete()
        code.delete()


def add_edition(code: DesignCode, tables: list[Table], user: Any, note: str) -> None:
    """Each table keeps the version in which it last changed."""
    earlier = {table["key"]: table for table in code.published_tables()}
    code.version += 1
    for table in tables:
        was = earlier.get(table["key"])
        table["version"] = was["version"] if was and not grids.differ([was], [table]) else code.version
    Edition.objects.create(code=code, version=code.version, tables=tables, note=note, published_by=user)
    code.touch()


@transaction.atomic
def publish(code: DesignCode, seen_hash: str, user: Any, note: str) -> DesignCode:
    """`seen_hash` names the draft whose impact was seen."""
    code = _lock(code, seen_hash)
    if code.draft is None:
        raise StaleDraftError
    tables, code.draft = code.draft, None
    add_edition(code, tables, user, note)
    record(user, f"{code.name}: published version {code.version}. {note}")
    return code


@transaction.atomic
def confirm(code: DesignCode, chosen: Iterable[Place], seen_hash: str, user: Any, *, withdraw: bool = False) -> int:
    code = _lock(code, seen_hash)
    tables = code.working_tables()
    current = grids.cells(tables)
    chosen = list(chosen)
    count = 0
    for place in chosen:
        if place not in current or current[place]["value"] is None:
            continue
        table_key, row, column = place
        cell = {"code": code, "table": table_key, "row": row, "column": column, "value": current[place]["value"]}
        if withdraw:
            deleted, _ = Confirmation.objects.filter(**cell).delete()
            count += deleted
        else:
            _, created = Confirmation.objects.get_or_create(**cell, defaults={"by": user})
            count += created
    if count:
        code.touch()
        title = next(table["title"] for table in tables if table["key"] == chosen[0][0])
        record(
            user,
            f"{code.name}: {'withdrew the confirmation of' if withdraw else 'confirmed'} {count} of the values in “{title}”",
        )
    return count


def _source_in_a_copy(citation: str) -> str:
    """A copy must not claim another country's annex as its own. Stored editions name the annex only in these words."""
    cites_an_annex = "NA" in citation
    already_copied = citation.startswith("As ")
    return f"As {citation}" if cites_an_annex and not already_copied else citation


@transaction.atomic
def confirm_published(code: DesignCode, seen: Mapping[Place, float], user: Any, edition: str) -> None:
    """Each confirmation is of the value that was seen, so one that has changed since gains nothing."""
    code = code.locked()
    for (table, row, column), value in seen.items():
        about = {"by": user, "edition": edition}
        Confirmation.objects.get_or_create(code=code, table=table, row=row, column=column, value=value, defaults=about)
    code.touch()
    record(user, f"{code.name}: confirmed {len(seen)} of the values in use, against {edition}")


@transaction.atomic
def describe_annex(
    code: DesignCode, name: str, retired: bool, sources: Mapping[str, str], seen_hash: str, user: Any
) -> None:
    """The name and the retirement take effect at once. Sources are part of the tables, so they go into the draft."""
    code = _lock(code, seen_hash)
    if (code.name, code.retired) != (name, retired):
        record(user, f"{code.name}: now named “{name}”, and {'retired' if retired else 'on offer'}")
        code.name, code.retired = name, retired
        code.touch()
    tables = code.working_tables()
    if any(table["source"] != sources[table["key"]] for table in tables):
        for table in tables:
            table["source"] = sources[table["key"]]
        save_draft(code, tables, seen_hash, user, "drafted its own sources")


@transaction.atomic
def copy_code(source: DesignCode, key: str, name: str, user: Any) -> DesignCode:
    """Nothing is known of the new annex's values until someone confirms them against it."""
    tables = source.working_tables()
    for table in tables:
        table["source"] = _source_in_a_copy(table["source"])
    for cell in grids.cells(tables).values():
        cell["status"] = "edited"
    record(user, f"Made “{name}” as a copy of “{source.name}”")
    return DesignCode.objects.create(
        key=key,
        name=name,
        family=source.family,
        column_method=source.column_method,
        shipped_key=source.shipped_key,
        shipped_tables=source.shipped_tables,
        draft=tables,
        copied_from_key=source.key,
    )
