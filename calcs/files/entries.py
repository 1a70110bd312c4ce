"""A member as a file gave it: valid, or with problems that say where in the file they are."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from calcs.engine import InputError, Member, Problem, Result, check, read_member
from calcs.engine.tables import Codes
from calcs.engine.takedown import Takedown, finder

MAX_BYTES = 20 * 1024 * 1024
MAX_MEMBERS = 20_000


class FileError(ValueError):
    """The file as a whole cannot be read."""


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

    def validate(self, data: Any, codes: Codes) -> None:
        """A field already found unreadable is not reported again as missing."""
        try:
            member = read_member(data, codes)
        except InputError as error:
            known = {problem.field for problem in self.problems}
            self.problems += [problem for problem in error.problems if problem.field not in known]
        else:
            self.mark, self.member = member.mark, None if self.problems else member

    def messages(self) -> list[str]:
        who = f"member {self.number}" + (f" ({self.mark[:60]})" if self.mark else "")
        return [
            f"{who}, {self._place(p.field)}: {p.message}" if p.field else f"{who}: {p.message}" for p in self.problems
        ]

    def _place(self, path: str) -> str:
        if not self.rows:
            return path
        part, _, rest = path.partition(".")
        index, _, name = rest.partition(".")
        row = self.rows.get(f"{part}.{index}", self.rows[""])
        general = f"{part}.{name}" if index.isdigit() else path
        header = self.headers.get(path) or self.headers.get(general)
        return f"row {row}, column {header}" if header else f"row {row}, {general.rstrip('.')}"


def check_entries(entries: list[Entry], codes: Codes, *, working: bool = True) -> Iterator[tuple[Entry, Result | None]]:
    """Check each member, with the loads of any that it carries in the same file. Faults join the entry's problems."""
    takedown = Takedown(finder([entry.member for entry in entries if entry.member]), codes)
    for entry in entries:
        result = None
        if entry.member:
            try:
                result = check(takedown.resolve(entry.member), codes, working=working)
            except InputError as error:
                entry.problems += error.problems
        yield entry, result
