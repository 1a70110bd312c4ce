"""A calculation pack: cover, design basis, contents, schedule, and then the sheets, numbered through."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from reportlab.platypus import Flowable, KeepInFrame, Spacer

from calcs import sheet
from calcs.engine.numbers import counted, show
from calcs.engine.result import ResultData
from calcs.sheet.reactions import axial_text
from reports.pdf.calculation import Record, section_name, sheet_part
from reports.pdf.document import WIDTH, Part, Reference, Signed, TitleBlock, build
from reports.pdf.loading import loading_schedule
from reports.pdf.rows import Row, bullets, heading, table, with_note
from reports.pdf.text import ACCENT, BODY, BOLD, NOTE, QUIET, STRONG, TONES, Style, plain, typeset

KINDS = ("permanent", "imposed", "snow", "wind", "design")
FRONT = ("Cover", "Design basis", "Contents", "Schedule")


@dataclass(frozen=True)
class Item:
    """`standing` is the revision and its state. `flags` say where the project has moved on from it."""

    result: ResultData
    title: TitleBlock
    record: Record
    size: str
    masonry: str
    standing: str
    flags: Sequence[str] = ()


def pack_pdf(
    items: Sequence[Item],
    title: TitleBlock,
    compiled: Signed,
    basis: str,
    *,
    summary: bool,
    progress: Callable[[int], None] = lambda _: None,
    short: bool = False,
) -> bytes:
    cover, design_basis = (
        _cover(items, title, compiled, "One-page summaries" if summary else "Short" if short else "In full"),
        _design_basis(items, basis, compiled),
    )
    stories = (cover, design_basis, _contents(items), _schedule(items))
    parts = [Part(replace(title, section=name), name, story) for name, story in zip(FRONT, stories, strict=True)]
    for item in items:
        own = replace(item.title, watermark=title.watermark, verify_url=title.verify_url)
        record = replace(item.record, doubts=item.flags)
        parts.append(sheet_part(item.result, own, record, summary=summary, short=short))
    return build(parts, f"Calculation pack: {title.project}", lambda part: progress(max(0, part - len(FRONT))))


def _has_proviso(result: ResultData) -> bool:
    return sheet.tone(result["verdict"], result["verdict_text"]) == "warn"


def _short_verdict(result: ResultData) -> str:
    """Provisos are too long, and too various, to count by or to fit a cell."""
    return "Pass with a proviso" if _has_proviso(result) else str(result["verdict_text"])


def _cover(items: Sequence[Item], title: TitleBlock, compiled: Signed, length: str) -> list[Flowable]:
    verdicts = Counter(_short_verdict(item.result).lower() for item in items)
    status = (
        "Draft: it holds calculations that are not approved"
        if title.watermark
        else "Issued: every calculation is approved, and the pack is sealed"
    )
    facts = [
        ("Client", title.client),
        ("Job reference", title.job_reference),
        ("Prepared by", title.firm),
        ("Compiled by", compiled.name),
        ("Date", compiled.date),
        ("Members", f"{len(items):,} ({'; '.join(f'{count:,} {word}' for word, count in verdicts.most_common())})"),
        ("Sheets", length),
        ("Status", status),
    ]
    rows = [
        Row([plain(label, Style(10, colour=QUIET)), plain(text, Style(10))], [22, 78], pad=5)
        for label, text in facts
        if text
    ]
    story: list[Flowable] = [Spacer(0, 130), plain("Masonry calculations", Style(14, colour=QUIET), after=6)]
    story += [plain(title.project, Style(26, BOLD, ACCENT), after=26), *rows]
    # "Approved" and "sealed" would otherwise be read as "adequate".
    if count := sum(item.result["verdict"] != "pass" for item in items):
        text = f"{counted(count, 'member')} {'does' if count == 1 else 'do'} not pass. The schedule says which."
        story.append(plain(text, Style(10, BOLD, TONES["fail"]), before=14))
    if count := sum(_has_proviso(item.result) for item in items):
        text = f"{counted(count, 'member')} {'passes' if count == 1 else 'pass'} only with a proviso. The schedule gives each."
        story.append(plain(text, Style(10, BOLD, TONES["warn"]), before=14))
    if any(item.flags for item in items):
        text = "The project has changed since some of these calculations were signed. The schedule says which."
        story.append(plain(text, Style(10, BOLD, TONES["warn"]), before=14))
    # Long names must not push the status and its warnings overleaf.
    return [KeepInFrame(WIDTH, 0, story, mode="shrink")]


def _design_basis(items: Sequence[Item], notes: str, compiled: Signed) -> list[Flowable]:
    results = [item.result for item in items]

    def shared(key: Literal["notes", "not_checked"]) -> list[Flowable]:
        counts = Counter(text for result in results for text in result[key])
        return bullets(
            [
                typeset(text if n == len(results) else f"{text} ({n:,} of {len(results):,} members)")
                for text, n in counts.most_common()
            ]
        )

    tables: dict[tuple[str, str, str, int], set[str]] = {}
    for result in results:
        for used in result["tables"]:
            unconfirmed = tables.setdefault(
                (result["code_name"], used["title"], used["source"], used["version"]), set()
            )
            unconfirmed.update(value["label"] for value in used["values"] if value["status"] != "confirmed")
    rows: list[list[Any]] = [
        [code, typeset(name, Style(7.5)), source, str(version), str(len(unconfirmed) or "none")]
        for (code, name, source, version), unconfirmed in sorted(tables.items())
    ]
    codes = Counter(sheet.standards_text(result) for result in results)
    story: list[Flowable] = [
        heading("Design basis"),
        *(plain(line, after=4) for line in notes.splitlines() if line.strip()),
    ]
    if notes.strip():
        # They go under the seal, though nobody has signed them.
        story.append(plain(f"Notes by {compiled.name}. They are not part of the signed calculations.", NOTE, after=6))
    story += bullets([plain(f"{name}: {counted(count, 'member')}") for name, count in codes.most_common()])
    story += [typeset(sheet.AXES_AND_SIGNS, before=4), plain(sheet.RULE_MARKS, before=4)]
    story += [
        heading("Assumptions"),
        *shared("notes"),
        heading("Not checked"),
        *shared("not_checked"),
        heading("Tables used"),
    ]
    columns = ["Code", "Table", "Source", "Version", "Not confirmed"]
    note = "The last column counts the values used that the firm has not confirmed against the standard."
    listed = table(columns, rows, [23, 32, 27, 7, 11], right=(3, 4), size=7.5)
    return story + with_note(listed, plain(note, NOTE, before=3))


def _linked(story: list[Row], parts: Sequence[int]) -> list[Flowable]:
    header, *rows = story
    return [header, *(Reference(row, part) for row, part in zip(rows, parts, strict=True))]


def _contents(items: Sequence[Item]) -> list[Flowable]:
    rows = [[FRONT[1], "", ""], [FRONT[3], "", ""], *([section_name(item.result), item.standing, ""] for item in items)]
    parts = [1, 3, *range(len(FRONT), len(FRONT) + len(items))]
    return [
        heading("Contents"),
        *_linked(table(["Section", "Revision", "Sheet"], rows, [70, 22, 8], right=(2,)), parts),
    ]


def _schedule(items: Sequence[Item]) -> list[Flowable]:
    rows: list[list[Any]] = []
    for item in items:
        result = item.result
        colour = TONES[sheet.tone(result["verdict"], result["verdict_text"])]
        verdict = [plain(_short_verdict(result), STRONG._replace(size=8, colour=colour))]
        if result["verdict"] == "fail":
            verdict.append(typeset(", ".join(row["title"] for row in sheet.failures(result)), NOTE))
        elif result["warnings"]:
            verdict.append(plain(counted(len(result["warnings"]), "warning"), NOTE._replace(colour=TONES["warn"])))
        rows.append(
            [result["mark"], item.size, item.masonry, sheet.utilisation_text(result), "", verdict, item.standing, ""]
        )
    columns = ["Mark", "Size, mm", "Masonry", "Utilisation", "", "Verdict", "Revision", "Sheet"]
    header, *lines = table(columns, rows, [11, 18, 27, 9, 2, 14, 13, 6], right=(3, 7))
    story: list[Flowable] = [heading("Schedule"), header]
    for part, (item, line) in enumerate(zip(items, lines, strict=True), len(FRONT)):
        reference = Reference(line, part)
        story.append(reference)
        proviso = [f"{item.result['verdict_text']}."] if _has_proviso(item.result) else []
        if cautions := [plain(text, BODY._replace(size=8, colour=TONES["warn"])) for text in (*proviso, *item.flags)]:
            # They can be long, so they run across the page beneath their member.
            line.ruled, reference.keepWithNext = False, True
            story.append(Row([[], cautions], [11, 89], header=header))
    return story + _takedown(items) + loading_schedule([item.result for item in items])


def _takedown(items: Sequence[Item]) -> list[Flowable]:
    """From the sheets alone, so that it cannot differ from them."""
    results = [item.result for item in items if item.result.get("reactions")]
    kinds = [kind for kind in KINDS if any(kind in result["reactions"] for result in results)]
    above = {result["mark"]: _marks_above(result) for result in results}
    rows = []
    for result in results:
        mark, reactions = result["mark"], result["reactions"]
        below = [other for other, marks in above.items() if mark in marks]
        forces = [axial_text(reactions[kind]) if kind in reactions else "–" for kind in kinds]
        if outer := reactions.get("permanent", {}).get("N_outer_leaf"):
            forces[kinds.index("permanent")] += f" + {show(outer)}"
        unit = "kN/m" if result["member"].get("member") == "wall" else "kN"
        rows.append([mark, ", ".join(above[mark]) or "–", ", ".join(below) or "–", *forces, unit])
    if not rows:
        return []
    columns = ["Mark", "Carries", "Stands on", *map(str.capitalize, kinds), ""]
    note = (
        "Characteristic axial load at each base, with the self weight and all that the member carries. “Stands on” names "
        "members of this pack only. Each sheet gives the shear and moment too."
    )
    if any("N_outer_leaf" in result["reactions"].get("permanent", {}) for result in results):
        note += " A figure after a plus sign is the weight of the outer leaf."
    listed = table(columns, rows, [13, 18, 18, *[45 / len(kinds)] * len(kinds), 6], right=range(3, 3 + len(kinds)))
    return [heading("Load takedown"), *with_note(listed, plain(note, NOTE, before=3))]


def _marks_above(result: ResultData) -> list[str]:
    return list(
        dict.fromkeys(load.get("origin", "") for load in result["member"].get("loads", []) if "from_above" in load)
    )
