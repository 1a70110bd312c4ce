from itertools import count
from types import SimpleNamespace

from tests.office import fresh, url


def test_a_suggestion_applied_gives_the_utilisation_that_it_offered(office):
    column = office.add(geometry={"t": 215})
    page = office.client("engineer").get(url("find-size", column))
    (_, sections, _), (_, materials, _), *_ = page.context["groups"]
    for row in (sections[0], materials[0]):
        office.edit(column, column.draft.inputs | {"masonry.longitudinal_joint": ""} | row["values"])
        assert (fresh(column).verdict, fresh(column).utilisation) == ("pass", row["result"].utilisation)


def test_sizing_counts_the_load_from_above(office):
    upper = office.add(mark="Upper")
    alone, carrying = office.add(mark="Alone"), office.add(mark="Carrying", carries=[upper])
    client = office.client("engineer")
    totals = [client.get(url("find-size", column)).context["greatest"]["now"] for column in (alone, carrying)]
    # 100 + 7.5; then that again, with 18 × 0.75 × 0.3 × 2.7 of self weight.
    assert [round(total, 3) for total in totals] == [107.5, 225.935]


def test_an_invalid_member_is_not_sized(office):
    column = office.add()
    office.edit(column, {"geometry.b": ""})
    assert "Mend the inputs first" in office.client("engineer").get(url("find-size", column)).text


def test_the_editor_leads_on_to_the_next_failing_column_and_round_again(office):
    first, _, last = (office.add(mark=mark, geometry={"t": t}) for mark, t in (("A", 215), ("B", 300), ("C", 215)))
    client = office.client("engineer")
    assert [client.get(each.get_absolute_url()).context["next_failing"][1] for each in (first, last)] == ["C", "A"]


def test_a_search_stops_at_the_installations_time_limit(office, settings, monkeypatch):
    column, seconds = office.add(), count(step=settings.CHECK_SECONDS + 1)
    monkeypatch.setattr("calcs.engine.sizing.search.time", SimpleNamespace(monotonic=lambda: next(seconds)))
    page = office.client("engineer").get(url("find-size", column))
    assert f"stopped at its time limit of {settings.CHECK_SECONDS} s" in page.text
