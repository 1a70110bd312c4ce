"""`piercheck calc` and `piercheck convert`."""

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from calcs import sheet
from calcs.engine import shipped_codes
from calcs.engine.numbers import counted
from calcs.engine.result import ResultData
from calcs.files import SUFFIXES, read_entries, write_members
from calcs.files.bad_members import good_entries
from calcs.files.entries import (
    MAX_BYTES,
    Entry,
    FileError,
    check_entries,
    listed,
    refuse_unclear_carries,
    untypable_loads,
)
from calcs.files.schedule.choices import LARGEST_FILE, Choices
from calcs.files.schedule.writer import schedule_marks
from calcs.files.text import CODE_PAGES, decode
from config.commands import CommandError

MAX_MESSAGES = 200


def _choices(path: Path | None) -> Choices | None:
    if path is None:
        return None
    try:
        with path.open("rb") as file:
            return Choices.from_text(decode(file.read(LARGEST_FILE))[0])
    except FileError as error:
        raise CommandError(f"{path}: {error}") from None


def _read(path: Path, arguments: Namespace) -> list[Entry]:
    encoding = arguments.encoding.lower().replace("windows-", "cp")
    if encoding.startswith("utf"):
        encoding = ""
    if encoding and encoding not in CODE_PAGES:
        raise CommandError(f"--encoding: Choose one of {', '.join(CODE_PAGES)}. Unicode files need none.")
    if arguments.code and arguments.code.lower() not in shipped_codes():
        raise CommandError(f"--code: Choose one of {', '.join(shipped_codes())}.")
    choices = _choices(arguments.choices)
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        entries = read_entries(path.name, content, shipped_codes(), arguments.code, encoding, choices)
    except FileError as error:
        raise CommandError("\n".join(f"{path}: {line}" for line in str(error).splitlines())) from None
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from None
    for notice in entries[0].notices:
        print(f"{path}: {notice}", file=sys.stderr)
    return entries


def _faults(path: Path, entries: list[Entry]) -> list[str]:
    return [f"{path}: {message}" for entry in entries for message in entry.messages()]


def _refuse(faults: list[str]) -> None:
    if faults:
        more = [f"and {len(faults) - MAX_MESSAGES:,} more"] if len(faults) > MAX_MESSAGES else []
        raise CommandError("\n".join(faults[:MAX_MESSAGES] + more))


def _expanded(path: Path) -> list[Path]:
    """A Windows shell hands on *.json as it is."""
    is_pattern = not path.exists() and any(sign in path.name for sign in "*?")
    return (is_pattern and sorted(path.parent.glob(path.name))) or [path]


def calc(arguments: Namespace) -> int:
    arguments.files = [each for path in arguments.files for each in _expanded(path)]
    # `calc --pdf *.json` would take the first column file for the output.
    if arguments.pdf and arguments.pdf.suffix.lower() in SUFFIXES:
        raise CommandError(f"--pdf: {arguments.pdf} is the name of a column file or schedule. End it in .pdf.")
    if arguments.pdf and arguments.pdf.resolve() in [path.resolve() for path in arguments.files]:
        raise CommandError("--pdf: That is one of the input files. Choose another name.")
    results, faults, keep_working = [], [], bool(arguments.pdf or arguments.working)
    for path in arguments.files:
        try:
            entries = _read(path, arguments)
        except CommandError as error:
            faults.append(str(error))
            continue
        checked = good_entries(entries) if arguments.skip_bad else entries
        answers = [
            (entry, result.to_dict(working=keep_working))
            for entry, result in check_entries(checked, shipped_codes(), working=keep_working or arguments.json)
            if result
        ]
        if arguments.skip_bad:
            # Some errors show only as a member is checked.
            good_entries(entries)
        results += [result for entry, result in answers if not entry.problems]
        faults += _faults(path, entries)
    if not (arguments.skip_bad and results):
        _refuse(faults)
    if arguments.pdf:
        arguments.pdf.write_bytes(_pdf(results, summary=arguments.summary, short=arguments.short))
    if arguments.json:
        shown = [result if arguments.working else _without_sheet(result) for result in results]
        print(json.dumps(shown, indent=2 if len(shown) <= 100 else None, allow_nan=False))
    else:
        print(_table(results))
    _refuse(faults)
    return 0 if all(result["verdict"] == "pass" for result in results) else 1


def _without_sheet(result: ResultData) -> dict[str, Any]:
    return {
        key: value
        for key, value in result.items()
        if key not in ("member", "suggestions", "inputs", "working", "figures")
    }


def _pdf(results: list[ResultData], *, summary: bool, short: bool) -> bytes:
    from reports.pdf.calculation import sheet_part
    from reports.pdf.document import TitleBlock, build

    return build(
        [sheet_part(result, TitleBlock(), summary=summary, short=short) for result in results], "Masonry calculations"
    )


def _table(results: list[ResultData]) -> str:
    rows = [("Mark", "Code", "Utilisation", "Verdict", "Governing check")]
    rows += [
        (r["mark"] or "-", r["code"], sheet.utilisation_text(r), r["verdict_text"], sheet.governing_text(r))
        for r in results
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]
    remarks = []
    for result in results:
        texts = [f"{row['title']}: {row['advice']}" for row in sheet.failures(result)]
        texts += [f"{word}: {text}" for word, text in sheet.cautions(result)]
        texts += [f"Override: {text}" for text in sheet.override_texts(result)]
        remarks += [f"{result['mark'] or '-'}: {text}" for text in texts]
    closing = (
        "The shipped table values have not been checked against the standards. The sheet lists what was not checked."
    )
    return "\n".join([*lines, "", *remarks, closing])


def convert(arguments: Namespace) -> int:
    suffix = arguments.output.suffix.lower()
    if suffix not in SUFFIXES:
        raise CommandError(f"{arguments.output}: The name must end in one of {', '.join(SUFFIXES)}.")
    if arguments.output.resolve() == arguments.source.resolve():
        raise CommandError(f"{arguments.output}: That is the input file. Choose another name.")
    entries = _read(arguments.source, arguments)
    members = [entry.member for entry in entries if entry.member]
    renamed = []
    if suffix != ".json":
        renamed = [pair for pair in zip(members, schedule_marks(members), strict=True) if pair[0].mark != pair[1]]
        refuse_unclear_carries(entries)
        for entry in entries:
            entry.problems += untypable_loads(entry.member) if entry.member else ()
    _refuse(_faults(arguments.source, entries))
    file_bytes = write_members(members, suffix)
    if len(file_bytes) > MAX_BYTES:
        raise CommandError(f"{arguments.output}: It would be over {MAX_BYTES // 2**20} MB. Split the input file.")
    arguments.output.write_bytes(file_bytes)
    if renamed:
        marks = listed("mark", [f"“{mark}”" for _, mark in renamed])
        print(
            f"{arguments.output}: In a schedule each member needs its own mark. It has the new {marks}.",
            file=sys.stderr,
        )
    print(f"Wrote {counted(len(entries), 'member')} to {arguments.output}.")
    return 0
