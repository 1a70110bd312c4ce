"""A sheet of cells, from a CSV file or a workbook, and what must hold of the rows under its header."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from calcs.files.entries import FileError
from calcs.files.spreadsheets.cells import Unreadable, Value, column_letter
from calcs.files.spreadsheets.stated_units import Stated

HEADER_SEARCH_ROWS = 30
MAX_ROWS = 300_000
MAX_COLUMNS = 200
# All that a spreadsheet can save, empty rows included.
LAST_ROW = 1_048_576
TOO_LARGE = f"The sheet has over {MAX_ROWS:,} rows or {MAX_COLUMNS} columns. Split it, or delete the rest."

Cells = dict[int, Value]
Row = tuple[int, Cells]


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """`source` gives the rows that hold anything, each with its number and its cells by column, from 0.

    It is read only as far as needed, so that a file past a limit is refused early, and it fills the other fields.
    """

    source: Iterator[Row] = field(default_factory=lambda: iter(()))
    title: str = ""
    hidden: bool = False
    delimiter: str = ""
    notices: list[str] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    # For CSV: how many cells each row has, with the empty ones, and whether the last line has no end.
    widths: dict[int, int] = field(default_factory=dict)
    unfinished: bool = False
    # Kept for released programs. No reader gives a cell that shows 30% as a bare 0.3 now.
    hides_percentages: bool = False
    # Units that the workbook's sheets state for all their loads or sizes, each with a sheet's name.
    workbook_units: dict[Stated, str] = field(default_factory=dict)

    @cached_property
    def head(self) -> list[Row]:
        """The rows among which the header must stand."""
        return list(islice(self.source, HEADER_SEARCH_ROWS))

    def body(
        self,
        start: int,
        headed: Collection[int],
        watch: Callable[[Cells], None],
        set_aside: Callable[[Row], bool] = lambda _: False,
    ) -> list[Row]:
        """The rows below the header `head[start]`, without repeats of what is above. `watch` sees each as it is read."""
        header_row, repeated = self.head[start][0], [cells for _, cells in self.head[max(start - 1, 0) : start + 1]]
        rows = []
        for count, row in enumerate(chain(self.head[start + 1 :], self.source)):
            if count >= MAX_ROWS:
                raise FileError(TOO_LARGE)
            if row[1] not in repeated and not set_aside(row):
                watch(row[1])
                rows.append(row)
        _refuse_stray_cells(rows, headed)
        if self.widths and rows:
            self._check_widths(max(self.widths[header_row], max(headed, default=0) + 1), [number for number, _ in rows])
        self._spread_merges(rows, headed)
        return rows

    def _check_widths(self, width: int, numbers: list[int]) -> None:
        """A comma in a number moves the later cells along, and no cell strays if the last of them is empty."""
        widths = [self.widths[number] for number in numbers]
        if self.delimiter == "," and max(widths) > width:
            mend = "Look for a comma inside a number or a name, and put such a value in quotes."
            if set(widths) != {width + 1}:
                wide = [number for number in numbers if self.widths[number] > width][:20]
                raise FileError("\n".join(f"row {n}: This row has more cells than the header. {mend}" for n in wide))
            self.notices.append(f"Every row has one more cell than the header, and it is empty. {mend}")
        if self.unfinished and len(widths) > 1 and widths[-1] < width <= min(widths[:-1]):
            raise FileError(
                f"row {numbers[-1]}: The file stops in the middle of this row. Save it again, or finish the row."
            )

    def _spread_merges(self, rows: list[Row], headed: Collection[int]) -> None:
        """Only the first of merged cells holds the value, and an empty load or eccentricity would be taken as 0."""
        numbers = [number for number, _ in rows]
        across = Unreadable("This cell is merged with the one on its left. Unmerge them, and give each its own value.")
        reached: dict[int, int] = {}
        for top, left, bottom, right in sorted(self.merges):
            first = bisect_left(numbers, top)
            if numbers[first : first + 1] != [top] or left not in rows[first][1]:
                continue
            for index in (index for index in headed if left <= index <= right):
                if reached.get(index, 0) >= top:
                    raise FileError(f"row {top}, column {column_letter(index)}: Merged cells overlap. Unmerge them.")
                reached[index] = bottom
                value = rows[first][1][left] if index == left else across
                for _, cells in rows[first : bisect_right(numbers, bottom)]:
                    cells[index] = value
        if reached:
            self.notices.append("Merged cells were read as if each of their rows held the value.")


def _refuse_stray_cells(rows: list[Row], headed: Collection[int]) -> None:
    strays = ((number, index) for number, cells in rows for index in cells if index not in headed)
    mend = "This cell has no header. Give it one or delete it, and look for a separator inside a value."
    if faults := [f"row {number}, column {column_letter(index)}: {mend}" for number, index in islice(strays, 20)]:
        raise FileError("\n".join(faults))
