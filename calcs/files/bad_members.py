"""Going on without the members of a file that have errors, and telling of those errors briefly."""

from collections import Counter, defaultdict
from itertools import pairwise

from calcs.engine import Problem
from calcs.files.entries import Entry, listed, printable

# An error in this many members is told once.
_FOLDED_FROM = 3


def good_entries(entries: list[Entry]) -> list[Entry]:
    """Those that can stand without the bad ones. Each that could lose a load by it gets a problem of its own."""
    for entry, following in pairwise(entries):
        if following.problems and following.is_fragment and not entry.problems:
            message = (
                f"“{following.mark[:60]}”, below it, has no size. If that is more of this member, give it this mark."
            )
            entry.problems.append(Problem("", message))
    bad = [entry for entry in entries if entry.problems]
    bad_marks = {entry.mark.casefold() for entry in bad} - {""}
    carriers: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if not entry.problems and entry.mark.casefold() in bad_marks:
            entry.problems.append(Problem("mark", "Another member with this mark has an error."))
        for carried in entry.member.carries if entry.member else ():
            carriers[carried.mark.casefold()].append(entry)
    while bad:
        above = bad.pop()
        for entry in carriers.pop(above.mark.casefold(), []):
            if not entry.problems:
                entry.problems.append(Problem("", f"It carries “{above.mark[:60]}”, which has an error."))
                bad.append(entry)
    return [entry for entry in entries if not entry.problems]


def folded_messages(entries: list[Entry]) -> list[str]:
    """As `Entry.messages`, but what is wrong with many members alike is said once, and first."""
    told = [
        (entry, (entry.column_of(problem.field), problem.message), message)
        for entry in entries
        for problem, message in zip(entry.problems, entry.messages(), strict=True)
    ]
    counts = Counter(fault for _, fault, _ in told)
    marks: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for entry, fault, _ in told:
        if counts[fault] >= _FOLDED_FROM and entry.rows:
            marks[fault][entry.mark[:60]] = None
    marks = {fault: names for fault, names in marks.items() if len(names) >= _FOLDED_FROM}
    common = [
        printable(f"{', '.join(filter(None, [listed('member', list(names)), column]))}: {message}")
        for (column, message), names in marks.items()
    ]
    return common + [message for _, fault, message in told if fault not in marks]
