"""A short pack of drafts, made as the server makes one: from the stored members to the PDF."""

import time
from typing import Any

from benchmarks.measure import RANDOM, fresh, report
from benchmarks.members import CLAY, beam_on_a_wall, cavity_wall
from benchmarks.office import add_column, new_project
from projects.models import Job
from reports.issuing.packs import make_pack

COUNT = 100


def wall_with_a_window() -> dict[str, Any]:
    window = {"x": round(RANDOM.uniform(1500, 3000)), "width": 1200, "sill": 900, "height": 2100}
    geometry = {"b": 6000, "t": 140, "h": 2700, "left": "simple", "right": "simple"}
    return cavity_wall() | {
        "geometry": geometry,
        "openings": [window],
        "beams": [],
        "options": {"lateral_method": "flexure"},
    }


def run() -> None:
    """In each ten are four piers, two walls under beams, two cavity walls, and two that need a search for yield lines."""
    project, user = new_project()
    kinds = [lambda: fresh(CLAY)] * 4 + [beam_on_a_wall, cavity_wall, wall_with_a_window] * 2
    columns = [add_column(project, user, kinds[n % len(kinds)]() | {"mark": f"M{n}"}) for n in range(COUNT)]
    options = {"pks": [str(each.pk) for each in columns], "issued": False, "summary": False, "short": True, "basis": ""}
    job = Job.objects.create(owner=user, project=project, parameters=options)
    start = time.process_time()
    make_pack(job)
    seconds = time.process_time() - start
    report(f"A short pack of {COUNT} members", f"{seconds:.1f} s of CPU", "under 10 s", seconds < 10)
