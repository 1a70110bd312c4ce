"""α_2 against EN 1996-1-1 Annex E, as a public transcription gives it."""

from itertools import product

import pytest

from calcs.engine.inputs.layout.edges import Edges
from calcs.engine.statics.yield_lines import governing_pattern

WORDS = {"o": "free", "s": "simple", "f": "fixed"}
# Top, base and sides; then α_2 × 1000 at h/l = 0.3, 0.75, 1.25 and 2, for μ = 1 and for μ = 0.5.
ANNEX_E = {
    "osss": (31, 59, 79, 94, 40, 73, 90, 102),
    "ossf": (24, 46, 59, 68, 31, 55, 66, 72),
    "osff": (20, 37, 45, 51, 25, 43, 50, 54),
    "offf": (13, 29, 40, 47, 18, 37, 45, 51),
    "ssss": (8, 30, 51, 71, 14, 44, 66, 85),
    "sssf": (8, 26, 41, 54, 13, 36, 51, 62),
    "ssff": (7, 22, 33, 42, 11, 30, 40, 48),
    "sfff": (5, 18, 29, 39, 9, 25, 36, 45),
    "ffff": (4, 15, 26, 36, 7, 22, 33, 42),
    "ssso": (9, 46, 96, 180, 18, 77, 153, 280),
    "ssfo": (9, 38, 74, 123, 16, 61, 109, 167),
    "sffo": (6, 29, 59, 102, 12, 48, 89, 142),
}


@pytest.mark.parametrize("letters", ANNEX_E)
def test_the_cells_of_annex_e(letters):
    edges = Edges(*map(WORDS.get, letters))
    patterns = [governing_pattern(edges, ratio, mu) for mu, ratio in product((1, 0.5), (0.3, 0.75, 1.25, 2))]
    assert [1000 * pattern.alpha_2 for pattern in patterns] == pytest.approx(ANNEX_E[letters], abs=2)
    for pattern in patterns:
        assert sum(map(pattern.share, Edges._fields)) == pytest.approx(1)


def test_a_square_slab_gives_the_classical_twenty_fourth():
    assert governing_pattern(Edges(*["simple"] * 4), 1, 1).alpha_2 == pytest.approx(1 / 24)
