"""Each pier weighs 0.5 × 0.4 × 3 × 20 = 12 kN."""

import pytest

from calcs.engine import InputError, check, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from tests.calcs.engine.support import load, pier, refusal, said

G = load("permanent", N=100)


def storey(mark, *loads, on=(), **changes):
    carries = [{"mark": above} if isinstance(above, str) else above for above in on]
    return pier(**changes) | {"mark": mark, "loads": list(loads), "carries": carries}


def resolved(*columns):
    """The last of the columns, with what it carries."""
    members = [read_member(column, shipped_codes()) for column in columns]
    return Takedown(finder(members), shipped_codes()).resolve(members[-1])


def arriving(*columns):
    return [(case.kind, case.N) for case in resolved(*columns).loads if case.origin]


def test_loads_come_down_unfactored_and_by_kind():
    roof = storey("C3", G, load("snow", N=8), load("imposed", category="H", N=6))
    floor = storey("C2", G, load("imposed", N=20), load("imposed", N=5, e_t=90), on=["c3"])
    below = resolved(roof, floor, storey("C1", on=[{"mark": "C2", "e_t": 30}]))
    assert {(case.kind, case.category): case.N for case in below.loads} == {
        ("permanent", "A"): 224,
        ("imposed", "A"): 25,
        ("imposed", "H"): 6,
        ("snow", "A"): 8,
    }
    assert {(case.origin, case.e_t) for case in below.loads} == {("C2", 30)}


def test_it_checks_as_if_the_loads_were_typed():
    below = check(resolved(storey("C2", G, load("imposed", N=20, M_t=3, w=1)), storey("C1", G, on=["C2"])))
    typed = check(pier(G, load("permanent", N=112), load("imposed", N=20)))
    assert below.utilisation == typed.utilisation
    assert said("Only axial loads come down", below.notes)


def test_uplift_is_not_netted_off():
    above = storey("C2", load("imposed", N=20), load("imposed", N=-15))
    assert arriving(above, storey("C1", on=["C2"])) == [("permanent", 12), ("imposed", 20), ("imposed", -15)]


def test_of_alternative_winds_the_greatest_of_each_sense_comes_down():
    above = storey("C2", *(load("wind", N=N) for N in (4, 9, -3, -7)))
    assert arriving(above, storey("C1", on=["C2"])) == [("permanent", 12), ("wind", 9), ("wind", -7)]


@pytest.mark.parametrize(("given", "psi0"), [(None, None), (0.9, 0.9), (0.2, None)])
def test_winds_on_different_storeys_add_with_the_greatest_psi_0(given, psi0):
    top, middle = storey("C3", load("wind", N=10)), storey("C2", load("wind", N=20, psi0=given), on=["C3"])
    below = resolved(top, middle, storey("C1", load("wind", N=5), on=["C2"], options={"expression": "6.10"}))
    assert [(case.N, case.psi0) for case in below.loads if case.kind == "wind"] == [(5, None), (30, psi0)]
    assert check(below).checks["vertical"].values["N_top"] == pytest.approx(1.35 * 24 + 1.5 * 35)


def test_a_wall_comes_down_per_metre():
    wall = {"member": "wall", "geometry": {"b": 6000}}
    assert arriving(storey("W2", G, **wall), storey("W1", on=["W2"], **wall)) == [("permanent", 100 + 0.4 * 3 * 20)]


def test_a_chain_longer_than_the_recursion_limit():
    chain = [storey("0", G), *(storey(str(i), on=[str(i - 1)]) for i in range(1, 1101))]
    assert arriving(*chain) == [("permanent", 100 + 12 * 1100)]


@pytest.mark.parametrize(
    ("columns", "field", "words"),
    [
        ([storey("A", on=["a"])], "carries", "loop: A carries a"),
        ([storey("B", on=["A"]), storey("A", on=["B"])], "carries", "A carries B carries A"),
        ([storey("A", on=["B"])], "carries.0.mark", "No valid member is marked “B”"),
        ([storey("B", G), storey("b", G), storey("A", on=["B"])], "carries.0.mark", "More than one"),
        ([storey("B", G), storey("A", on=["B", "b"])], "carries.1.mark", "carried twice"),
        ([storey("B", on=["C"]), storey("A", on=["B"])], "carries.0.mark", "Mend that member first"),
        ([storey("B", load(N=1)), storey("A", on=["B"])], "carries.0.mark", "design loads"),
        ([storey("B", G, member="wall"), storey("A", on=["B"])], "carries.0.mark", "cannot carry a wall"),
        ([storey("B", G), storey("A", on=["B"], masonry={"density": None})], "masonry.density", "self weight"),
        (
            [storey("B", load("snow", N=1)), storey("A", *[load("snow")] * 10, on=["B"])],
            "carries",
            "too many load cases",
        ),
        ([storey("B", G | {"N": 1e6}), storey("A", on=["B"])], "carries", "load is too great"),
    ],
)
def test_refusals(columns, field, words):
    with pytest.raises(InputError) as raised:
        resolved(*columns)
    assert words in dict(raised.value.problems)[field]


def test_a_member_is_never_checked_without_what_it_carries():
    assert "carries.0.mark" in refusal(storey("A", G, on=["B"]))
