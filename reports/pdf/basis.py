"""A pack's design basis: the codes, and what its members have in common in what is assumed and not checked."""

from collections import Counter
from collections.abc import Sequence

from reportlab.platypus import Flowable

from calcs import sheet
from calcs.engine.numbers import counted
from calcs.engine.result import ResultData
from calcs.sheet.reactions import IN_THE_BASIS
from calcs.sheet.remarks import assumptions
from reports.pdf.rows import Row, bullets, heading
from reports.pdf.text import NOTE, STRONG, Style, plain, typeset

SMALL = Style(8)
BALANCED = "In every load case, load in equals load out"


class Basis:
    """`numbers` are of the assumptions that members share. `never_checked` is what no member is checked for."""

    def __init__(self, results: Sequence[ResultData]) -> None:
        self.results = results
        counts = Counter(text for result in results for text in dict.fromkeys(assumptions(result)))
        shared = [text for text, count in counts.most_common() if count > 1]
        self.numbers = {text: number for number, text in enumerate(shared, 1)}
        self.never_checked = [
            text for text in results[0]["not_checked"] if all(text in result["not_checked"] for result in results)
        ]

    def _on_reactions(self) -> str:
        """Earlier engines struck no balance, and their sheets have their own note."""
        count = sum(bool(result.get("balance")) for result in self.results)
        scope = "" if count == len(self.results) else f", for the {counted(count, 'member')} whose balance was checked"
        return f"Reactions. {''.join(IN_THE_BASIS)} {BALANCED}{scope}." if count else ""

    def story(self, notes: str, author: str) -> list[Flowable]:
        story: list[Flowable] = [heading("Design basis")]
        story += [plain(line, after=4) for line in notes.splitlines() if line.strip()]
        if notes.strip():
            # They go under the seal, though nobody has signed them.
            story.append(plain(f"Notes by {author}. They are not part of the signed calculations.", NOTE, after=6))
        codes = Counter(sheet.standards_text(result) for result in self.results)
        story += bullets([plain(f"{name}: {counted(count, 'member')}", SMALL) for name, count in codes.most_common()])
        story.append(typeset(f"{sheet.AXES_AND_SIGNS} In a combination, {sheet.FACTORS}", SMALL, before=3))
        story.append(plain(self._on_reactions(), SMALL, before=3))
        if self.numbers:
            title = "Assumptions. Each sheet says which of these it makes, and adds its own."
            story.append(plain(title, STRONG, before=5, after=1, keep=True))
            story += [
                Row([plain(f"{number}.", SMALL), typeset(text, SMALL)], [4, 96], ruled=False, pad=0.6)
                for text, number in self.numbers.items()
            ]
        story.append(
            plain("Not checked, for any member. Each sheet adds its own.", STRONG, before=5, after=1, keep=True)
        )
        return [*story, typeset("; ".join(self.never_checked) + ".", SMALL)]
