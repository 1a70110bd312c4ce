import pytest
from django.utils.html import escape

from calcs.engine import ENGINE_VERSION, shipped_codes
from calcs.verification import EXAMPLES, Comparison, Figure
from calcs.verification.corrections import CORRECTIONS
from tests.engines import too_slow
from tests.office import url
from tests.tables import publish, set_cell


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_every_figure_agrees(example):
    assert [row.figure.label for row in example.compare(shipped_codes()) if not row.agrees] == []


@pytest.mark.parametrize(
    ("printed", "ours", "agrees"),
    [
        ("200.0", 200.9, True),
        ("200.0", 201.1, False),
        ("0.66", 0.664, True),
        ("0.66", 0.666, False),
        ("1", None, False),
    ],
)
def test_agreement_is_half_a_per_cent_or_the_last_digit(printed, ours, agrees):
    assert Comparison(Figure("", printed, float), ours).agrees == agrees


def test_the_page_is_computed_live_with_the_firms_tables(office):
    assert "published figures agree" in office.client("stranger").get(url("verification")).text
    set_cell(office, "ec6-recommended", "K", 0, 0, "0.5")
    publish(office, "ec6-recommended")
    assert "do not agree" in office.client("stranger").get(url("verification")).text


def test_a_check_that_is_stopped_neither_agrees_nor_differs(office, monkeypatch, settings):
    too_slow(monkeypatch, EXAMPLES[-1].column()["mark"])
    page = office.client("stranger").get(url("verification")).text
    assert f"time limit of {settings.CHECK_SECONDS} s" in page
    assert "figures agree" not in page
    assert "not agree" not in page


def test_the_engine_lists_its_own_corrections_first(office):
    assert next(iter(CORRECTIONS)) == ENGINE_VERSION
    page = office.client("stranger").get(url("verification")).text
    assert all(escape(each.title) in page for each in CORRECTIONS[ENGINE_VERSION])
