"""What an administrator does to the tables, through the pages."""

from calcs.models import DesignCode
from tests.office import url


def draft_hash(key):
    return DesignCode.objects.get(key=key).draft_hash


def set_cell(office, key, table, row, column, text, **extra):
    client = office.client("administrator")
    rows = client.get(url("table", key, table)).context["rows"]
    form = {}
    for each in rows:
        for cell in each["cells"]:
            form[f"cell-{cell['name']}"] = form[f"shown-{cell['name']}"] = cell["text"]
    return client.post(url("table", key, table), form | {f"cell-{row}-{column}": text} | extra, follow=True)


def impact(office, key):
    return office.client("administrator").post(url("impact-start", key), follow=True)


def publish(office, key, report=None):
    page = (report or impact(office, key)).request["PATH_INFO"]
    return office.client("administrator").post(page, {"note": "A correction", "accept": "on"}, follow=True)
