"""A small picture of each job that a member can start from."""

from calcs.drawings.shapes import Drawing
from projects.editing.starters import JOBS

CENTRE, TOP, BASE = 48, 20, 60


def job_picture(key: str) -> Drawing:
    job = JOBS[key]
    d = Drawing(job.title, job.title, 96, 68)
    is_free = job.inputs.get("geometry.top_t") == "free"
    half = 30 if job.inputs.get("member") == "wall" and not job.things.keys() & {"openings", "retains"} else 8
    top = TOP + 12 * (is_free and half > 8)
    d.box("masonry", CENTRE - half, top, CENTRE + half, BASE)
    d.ground(10, 86, BASE)
    for side in (-1, 1) if "openings" in job.things else ():
        d.box("masonry", CENTRE + side * half, TOP, CENTRE + side * 34, TOP + 9)
        d.box("block", CENTRE + side * 3, TOP + 9, CENTRE + side * 34, TOP + 13)
    if "retains" in job.things:
        d.box("soil", 10, top + 6, CENTRE - half, BASE)
    if "floors" in job.things:
        d.box("floor", 14, TOP, 82, TOP - 5)
    if "beams" in job.things:
        d.box("padstone", CENTRE - 8, TOP, CENTRE + 8, TOP + 6)
        d.box("block", CENTRE - 4, TOP, CENTRE + (4 if half > 8 else 36), TOP - 10)
    for x in (CENTRE - 4, CENTRE + 4) if job.inputs.get("reinforced") else ():
        d.path("link", (x, TOP + 2), (x, BASE))
    if "geometry.left" in job.inputs:
        for x in (CENTRE - half, CENTRE + half):
            d.path("curve", (x, TOP), ((x + 2 * CENTRE) / 3, (TOP + BASE) / 2), (x, BASE))
        d.path("curve", (CENTRE - half / 3, (TOP + BASE) / 2), (CENTRE + half / 3, (TOP + BASE) / 2))
    elif is_free:
        for y in range(top + 6 + 6 * ("retains" in job.things), BASE, 11):
            d.arrow("load", (CENTRE - half - 14, y), (CENTRE - half - 1, y), 4)
    elif not job.things:
        d.arrow("load", (CENTRE, 3), (CENTRE, TOP - 1), 5)
    return d
