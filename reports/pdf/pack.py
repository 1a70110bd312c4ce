"""A calculation pack: what is where, where the loads come from, what to build, the sheets, and their sources."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportlab.platypus import Flowable, Spacer

from calcs import sheet
from calcs.engine.numbers import counted
from calcs.engine.result import ResultData
from calcs.sheet.shared import SharedWorking, share, shared_inputs
from reports.pdf import loading, sources
from reports.pdf.basis import Basis
from reports.pdf.calculation import InPack, Record, length_of, printed_blocks, sheet_part
from reports.pdf.document import Bookmark, Part, Reference, Signed, TitleBlock, build
from reports.pdf.inputs import SHARED_INPUTS, input_rows
from reports.pdf.pictures import Sketches
from reports.pdf.rows import Row, heading, table
from reports.pdf.takedown import takedown
from reports.pdf.text import ACCENT, BOLD, NOTE, QUIET, TONES, Style, Text, plain, typeset
from reports.pdf.working import working

FRONT = "Contents, design basis and schedules"
TALLEST_KEY_PLAN = 400
LONG_NAME = 80
_LENGTH_NAMES = {"full": "In full", "short": "Short", "summary": "One-page summaries"}


@dataclass(frozen=True)
class Item:
    """`standing` is the revision and its state. `flags` say where the project has moved on from it.

    The contents give the `size` and the `masonry` of a member that has no description.
    """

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
    key_plan: bytes | None = None,
) -> bytes:
    results, length = [item.result for item in items], length_of(summary=summary, short=short)
    common, shared = Basis(results), share(results, [printed_blocks(result, length) for result in results])
    inputs = shared_inputs(results)
    # Each opens with its own heading. One that is empty is left out, of the contents too.
    sections = {
        "Key plan": _key_plan(key_plan),
        "Design basis": common.story(basis, compiled.name),
        loading.TITLE: loading.loading_schedule(results),
        "Load takedown": takedown(results),
        "What to provide": _schedule(items),
        SHARED_INPUTS: [heading(SHARED_INPUTS), *input_rows(inputs.values())] if inputs else [],
        "Shared working": _shared_working(shared),
    }
    keys = {name: f"section{number}" for number, name in enumerate(sections) if sections[name]}

    def parts() -> Iterator[Part]:
        cover = _cover(items, title, compiled, _LENGTH_NAMES[length]) + _contents(items, keys)
        front = [each for name, key in keys.items() for each in (Bookmark(key, name), *sections[name])]
        yield Part(replace(title, section=FRONT), "Cover and contents", cover + front)
        for item, blocks in zip(items, shared.own, strict=True):
            own = replace(item.title, watermark=title.watermark, verify_url=title.verify_url)
            record = replace(item.record, doubts=item.flags)
            left = InPack(blocks, inputs, common.numbers, common.never_checked)
            yield sheet_part(item.result, own, record, summary=summary, short=short, pack=left)
        yield Part(replace(title, section=sources.TITLE), sources.TITLE, sources.appendix(results))

    return build(parts(), f"Calculation pack: {title.project}", lambda part: progress(max(0, part - 1)))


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
        Row([plain(label, Style(10, colour=QUIET)), plain(text, Style(10))], [22, 78], pad=3)
        for label, text in facts
        if text
    ]
    story: list[Flowable] = [Spacer(0, 12), plain("Masonry calculations", Style(14, colour=QUIET), after=4)]
    # A long name must not push the status and its warnings overleaf.
    size = 24 if len(title.project) <= LONG_NAME else 12
    story += [plain(title.project, Style(size, BOLD, ACCENT), after=14), *rows]
    # "Approved" and "sealed" would otherwise be read as "adequate".
    if count := sum(item.result["verdict"] != "pass" for item in items):
        text = f"{counted(count, 'member')} {'does' if count == 1 else 'do'} not pass. “What to provide” says which."
        story.append(plain(text, Style(10, BOLD, TONES["fail"]), before=8))
    if count := sum(_has_proviso(item.result) for item in items):
        text = f"{counted(count, 'member')} {'passes' if count == 1 else 'pass'} only with a proviso. “What to provide” gives each."
        story.append(plain(text, Style(10, BOLD, TONES["warn"]), before=8))
    if any(item.flags for item in items):
        text = "The project has changed since some of these calculations were signed. “What to provide” says which."
        story.append(plain(text, Style(10, BOLD, TONES["warn"]), before=8))
    return story


def _contents(items: Sequence[Item], sections: dict[str, str]) -> list[Flowable]:
    """`sections` has the key of each section's bookmark, by its name."""
    rows = [
        [
            item.result["mark"],
            item.result["member"].get("description") or f"{item.size}; {item.masonry}",
            item.result["member"].get("location", ""),
            item.standing,
            "",
        ]
        for item in items
    ]
    header, *lines = table(
        ["Mark", "Description", "Location", "Revision", "Sheet"], rows, [11, 40, 29, 14, 6], right=(4,)
    )

    def section(name: str, key: int | str) -> Reference:
        return Reference(Row([plain(name, Style(8, BOLD))], [1], header=header), key)

    story: list[Flowable] = [heading("Contents"), header, *(section(name, key) for name, key in sections.items())]
    story += [Reference(line, part) for part, line in enumerate(lines, 1)]
    return [*story, section(sources.TITLE, len(items) + 1)]


def _key_plan(picture: bytes | None) -> list[Flowable]:
    note = plain("It shows where the members are, and is not part of the signed calculations.", NOTE, keep=True)
    return [heading("Key plan"), note, Sketches([picture], TALLEST_KEY_PLAN)] if picture else []


def _schedule(items: Sequence[Item]) -> list[Flowable]:
    rows: list[list[Any]] = [
        [item.result["mark"], _to_provide(item), sheet.utilisation_text(item.result), "", _verdict(item.result), ""]
        for item in items
    ]
    columns = ["Mark", "Provide, with sizes in mm", "Utilisation", "", "Verdict", "Sheet"]
    header, *lines = table(columns, rows, [9, 63, 8.5, 1, 12.5, 6], right=(2, 5))
    references = (Reference(line, part) for part, line in enumerate(lines, 1))
    return [heading("What to provide"), header, *references]


def _to_provide(item: Item) -> list[Text]:
    result, small = item.result, Style(7.5)
    built, *others = sheet.provisions(result)
    texts = [plain(built.text if result["verdict"] == "pass" else f"Not to be built as checked: {built.text}", small)]
    texts += [plain(f"{name}: {text}", small) for name, text in others]
    proviso = [f"{result['verdict_text']}."] if _has_proviso(result) else []
    return texts + [plain(text, small._replace(colour=TONES["warn"])) for text in (*proviso, *item.flags)]


def _verdict(result: ResultData) -> list[Text]:
    colour = TONES[sheet.tone(result["verdict"], result["verdict_text"])]
    texts = [plain(_short_verdict(result), Style(8, BOLD, colour))]
    if result["verdict"] == "fail":
        texts.append(typeset(", ".join(row["title"] for row in sheet.failures(result)), NOTE))
    elif result["warnings"]:
        texts.append(plain(counted(len(result["warnings"]), "warning"), NOTE._replace(colour=TONES["warn"])))
    return texts


def _shared_working(shared: SharedWorking) -> list[Flowable]:
    if not shared.blocks:
        return []
    blocks = [
        block | {"subtitle": ". ".join(filter(None, (block["subtitle"], f"For {sources.some_of(block['marks'])}")))}
        for block in shared.blocks
    ]
    note = "These lines are the same on more than one sheet, so they are printed once. Each sheet quotes what it uses."
    return [heading("Shared working"), plain(note, NOTE, keep=True), *working(blocks)]
