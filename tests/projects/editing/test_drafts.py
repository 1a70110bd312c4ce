import re

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcs.engine import InputError, check, read_member, shipped_codes
from calcs.engine.inputs.fields import FIELDS
from projects.editing.drafts import INPUTS, PICKERS, Draft
from projects.editing.editor_form import Layout, stored_keys
from tests.calcs.engine.strategies import members
from tests.members import CLAY, SLENDER, WALL
from tests.office import LIVE, editor_form, fresh

QUICK = {"derandomize": True, "deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
NASTY = [
    "",
    " ",
    "0",
    "-1",
    "1e999",
    "nan",
    "1,250",
    "1e-320",
    "9" * 400,
    "\x00",
    "<b>",
    "٣",
    "yes",
    "wall",
    "bs5628",
    "design",
]


@settings(max_examples=150, **QUICK)
@given(members())
def test_a_member_gives_the_same_answer_after_passing_through_a_draft(column):
    try:
        before = check(column, working=False)
    except InputError:
        return
    draft = Draft.from_member(read_member(column, shipped_codes()))
    after = check(draft.member_data(shipped_codes()[column["code"]], str), working=False)
    assert (after.verdict, after.utilisation) == (before.verdict, before.utilisation)


def test_a_load_in_a_hidden_field_does_not_let_a_wall_pass_on_its_self_weight(office):
    wall = office.add(WALL, masonry={"density": 20}, loads=[{"kind": "permanent", "N": 5}])
    assert "Type a load" in office.edit(wall, {"loads-0-N": "", "loads-0-M_b": "50"}).text
    assert fresh(wall).verdict == "incomplete"


def test_a_load_case_left_empty_in_a_file_is_still_warned_of_in_the_project(office):
    column = office.add(loads=[{"kind": "permanent", "N": 5}, {"kind": "imposed"}])
    assert "is given for load 2." in office.client("viewer").get(column.get_absolute_url()).text


def test_the_editor_has_a_control_for_every_field():
    draft = Draft({}, [{}], [{}])
    layout = Layout(draft, stored_keys(draft), set(), [], {})
    rows = [card["new"] for card in layout.lists()]
    controls = [c for group in (*layout.sections().values(), *rows) for c in group["main"] + group["more"]]
    controls += [*layout.lateral(), *(c for row in rows for group in row["nested"] for c in group["controls"])]
    controls += [c for row in rows for slot in row["supports"][:1] for c in slot["main"] + slot["more"]]
    assert sorted(c.spec.path for c in controls) == sorted(FIELDS | INPUTS | PICKERS)


def test_no_typing_gives_a_server_error_or_a_pass_beside_a_fault(office):
    columns = [office.add(CLAY), office.add(SLENDER)]
    names = [*INPUTS, *(f"loads-0-{path[6:]}" for path in FIELDS if path.startswith("loads."))]

    @settings(max_examples=120, **QUICK)
    @given(
        st.sampled_from(columns),
        st.dictionaries(st.sampled_from(names), st.sampled_from(NASTY) | st.text(max_size=8), min_size=1, max_size=3),
    )
    def type_in(column, changes):
        form = editor_form(column) | changes | {"version": fresh(column).version}
        client = office.client("engineer")
        response = client.post(column.get_absolute_url(), form, **LIVE)
        assert response.status_code == 200
        has_faults = "&quot;problems&quot;: []" not in response.text
        assert (fresh(column).verdict == "incomplete") == has_faults
        assert bool(re.search("Out of date|No result yet", response.text)) == has_faults
        assert client.get(column.get_absolute_url()).status_code == 200

    type_in()
