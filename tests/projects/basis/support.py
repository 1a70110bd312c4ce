"""Making entries of the design basis, and members that follow them, through the pages."""

from calcs.models import CurrentCodes
from projects.editing.evaluation import Evaluator
from projects.models import BasisEntry
from tests.office import fresh, url

SITE = {"v_map": "22", "altitude": "100", "height": "10", "to_sea": "100", "orography": "none"}
FLOOR = {"name": "First floor", "layer_name": ["Boards", "Joists"], "layer_gk": ["0.2", "0.4"], "qk": "1.5"}
BLOCKS = {
    "name": "Blocks",
    "unit": "aggregate-concrete",
    "strength": "7.3",
    "unit_height": "215",
    "unit_width": "100",
    "mortar": "M4",
    "category": "II",
    "execution_class": "2",
    "density": "20",
}
CRUSHING = {"layer_gk": ["0.2", "90"]}


def add_entry(office, kind, form, *, of_the_firm=False):
    address = url("firm-basis-add", kind) if of_the_firm else url("basis-add", office.project, kind)
    response = office.client("administrator" if of_the_firm else "engineer").post(address, form)
    assert response.status_code == 302, response.context["errors"]
    return BasisEntry.objects.latest("edited_at")


def change(office, entry, form, role="engineer"):
    return office.client(role).post(entry.get_absolute_url(), form | {"version": fresh(entry).version}, follow=True)


def start(office, job, changes):
    client = office.client("engineer")
    address = client.post(url("columns-add", office.project), {"job": job}).url
    column = next(each for each in office.project.columns.all() if each.get_absolute_url() == address)
    office.edit(column, changes)
    return fresh(column)


def wall_under(office, floor, **more):
    return start(office, "wall", {"floors-0-span": "4000", "floors-0-follows": str(floor.pk)} | more)


def member_of(column):
    column = fresh(column)
    return Evaluator(column.project, CurrentCodes(), [column]).member(column)
