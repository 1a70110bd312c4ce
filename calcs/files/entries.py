"""A member as a file gave it: valid, or with problems that say where in the file they are."""

import re
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from calcs.engine import InputError, Member, Problem, Result, check, read_member
from calcs.engine.errors import TimeLimitError
from calcs.engine.numbers import exceeds, show
from calcs.engine.tables import Codes
from calcs.engine.takedown import Takedown, finder

MAX_BYTES = 20 * 1024 * 1024
MAX_MEMBERS = 20_000
MAX_PROBLEMS = 5_000
# How a notice starts if it tells of a load that could be missed.
TAKE_CARE = "Take care:"
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: str) -> str:
    """On one line, and without characters that a terminal would obey or a database refuse."""
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def listed(noun: str, items: Sequence[object]) -> str:
    more = f" and {len(items) - 8:,} more" if len(items) > 8 else ""
    return f"{noun}{'s' * (len(items) != 1)} {', '.join(map(str, items[:8]))}{more}"


class FileError(ValueError):
    """The file as a whole cannot be read. Each line of the message is one fault."""

    def __init__(self, message: str) -> None:
        super().__init__("\n".join(map(printable, message.split("\n"))))


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise FileError(f"The file is over {MAX_BYTES // 2**20} MB. Split it into smaller files.")


def check_count(count: int) -> None:
    if count > MAX_MEMBERS:
        raise FileError(f"The file holds over {MAX_MEMBERS:,} members. Split it into smaller files.")


@dataclass(slots=True)
class Entry:
    """`rows` gives the schedule row of the member (""), and of each load ("loads.0"). `headers` names its columns."""

    number: int
    mark: str
    member: Member | None = None
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    rows: dict[str, int] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)
    # Its sheet's name, where several were read.
    sheet: str = ""
    # By a column's key in the choices: what its header leaves open for this member.
    doubts: dict[str, str] = field(default_factory=dict)
    # It has no size, so it may be rows of another member under a mistyped mark.
    is_fragment: bool = False

    def validate(self, data: Any, codes: Codes) -> None:
        """A field already found unreadable is not reported again as missing."""
        try:
            member = read_member(data, codes)
        except InputError as error:
            known = {self._place(problem.field) for problem in self.problems}
            if any(problem.field.startswith("row.") for problem in self.problems):
                known.add(self._place("loads"))
            self.problems += [problem for problem in error.problems if self._place(problem.field) not in known]
        else:
            self.mark, self.member = member.mark, None if self.problems else member

    def messages(self) -> list[str]:
        who = f"member {self.number}" + (f" ({self.mark[:60]})" if self.mark else "")
        who += f", sheet “{self.sheet}”" if self.sheet else ""
        return [
            printable(f"{who}, {self._place(p.field)}: {p.message}" if p.field else f"{who}: {p.message}")
            for p in self.problems
        ]

    def column_of(self, path: str) -> str:
        """The schedule's column for a field, or else the field's own name, without the row that it is in."""
        part, _, rest = path.partition(".")
        index, _, name = rest.partition(".")
        general = name if part == "row" else f"{part}.{name}" if index.isdigit() else path
        general = re.sub(r"(?<=supports)\.\d+|(?<=layers)\..*", "", general)
        header = self.headers.get(path) or self.headers.get(general)
        return f"column {header}" if header else general.rstrip(".")

    def _place(self, path: str) -> str:
        if not self.rows:
            return path
        row = self.rows.get(".".join(path.split(".")[:2]) if "." in path else "", self.rows[""])
        row = self.rows.get(".".join(path.split(".")[:4]), row) if ".supports." in path else row
        return f"row {row}, {self.column_of(path)}"


def gather(entries: Iterable[Entry]) -> list[Entry]:
    """Gives up on a file with more faults than anyone would read, since each takes time to word."""
    found, problems = [], 0
    for entry in entries:
        found.append(entry)
        problems += len(entry.problems)
        if problems > MAX_PROBLEMS:
            first = [message for each in found for message in each.messages()][:200]
            raise FileError("\n".join([*first, f"There are over {MAX_PROBLEMS:,} faults. Mend these first."]))
    return found


def refuse_unclear_carries(entries: list[Entry]) -> None:
    """For use before repeated marks are made distinct, which would quietly settle on the first."""
    counts = Counter(entry.mark.casefold() for entry in entries)
    for entry in entries:
        for index, carried in enumerate(entry.member.carries if entry.member else ()):
            if counts[carried.mark.casefold()] > 1:
                message = f"More than one member is marked “{carried.mark}”. Give each its own mark."
                entry.problems.append(Problem(f"carries.{index}.mark", message))


def untypable_loads(member: Member) -> Iterator[Problem]:
    """A schedule or a draft holds only what can be typed, and must not lose the rest in silence."""
    for index, load in enumerate(member.loads):
        if load.from_above and load.from_above.beyond_footprint():
            message = "This was worked out by the takedown, and cannot be typed. Give the member above under “carries”."
            yield Problem(f"loads.{index}.from_above", message)


def check_entries(
    entries: list[Entry], codes: Codes, *, working: bool = True, time_limit: float | None = None
) -> Iterator[tuple[Entry, Result | None]]:
    """Check each member, with the loads of any that it carries in the same file. Faults join the entry's problems.

    `time_limit` is in seconds, for all of them together. Past it, TimeLimitError is raised.
    """
    started = time.monotonic()
    takedown = Takedown(finder([entry.member for entry in entries if entry.member]), codes)
    shares: dict[str, float] = defaultdict(float)
    for carried in (carried for entry in entries if entry.member for carried in entry.member.carries):
        shares[carried.mark.casefold()] += 1.0 if carried.share is None else carried.share
    for entry in entries:
        result = None
        if entry.member:
            try:
                member = takedown.resolve(entry.member)
                result = check(member, codes, working=working, time_limit=_time_left(time_limit, started))
            except TimeLimitError:
                if time_limit is None:
                    raise
                raise _stopped(time_limit, len(entries)) from None
            except InputError as error:
                entry.problems += error.problems
        if result and exceeds(1, total := shares.get(entry.mark.casefold(), 1.0)):
            result.warnings.append(f"Only {show(total, 10)} of its load is carried by the members in this file.")
        yield entry, result


def _time_left(limit: float | None, started: float) -> float | None:
    return None if limit is None else max(limit - (time.monotonic() - started), 1e-6)


def _stopped(limit: float, count: int) -> TimeLimitError:
    if count == 1:
        return TimeLimitError.after(limit)
    return TimeLimitError.on("", f"These checks were stopped at their time limit of {limit:g} s. Send fewer at a time.")
