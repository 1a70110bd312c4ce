import random
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs import drawings
from calcs.drawings.shapes import Circle, Label, Path
from calcs.drawings.svg import svg
from calcs.engine import check
from calcs.sheet import typeset
from tests.calcs.engine.strategies import checked, members, quick
from tests.calcs.engine.walls import STEEL, WINDOW, house_wall, random_wall
from tests.members import CLAY, EXAMPLES, SLENDER, WALL, example

REINFORCED_WALL = example(WALL, reinforcement={"f_yk": 500, "diameter": 12, "spacing": 200})
AWKWARD = [
    example(CLAY, geometry={"b": 100000, "t": 20, "h": 20}),
    example(CLAY, geometry={"h": 100000, "top_t": "free"}, loads=[{"kind": "permanent", "N": 1, "e_b": -9000}]),
    example(SLENDER, loads=[{"kind": "design", "N": 900000, "M_t": 1}]),
    example(SLENDER, loads=[{"kind": "design", "N": -400, "M_b": 5}]),
    example(SLENDER, loads=[{"kind": "design"}]),
    REINFORCED_WALL,
]


def stored(column):
    return check(column).to_dict(working=True)


def styled(drawing, style):
    return [shape for shape in drawing.shapes if shape.style == style]


def extent(path):
    xs, ys = zip(*path.points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys), (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2


@quick(60)
@given(st.booleans().flatmap(lambda reinforced: members(reinforced=reinforced, cases=2)))
def test_any_members_forces_are_drawn_inside_their_frame(column):
    for drawing in drawings.force_diagrams(checked(column).to_dict(working=True)):
        points = [point for shape in drawing.shapes if isinstance(shape, Path) for point in shape.points]
        assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points)


def test_a_member_in_tension_all_the_way_down_has_no_line_of_thrust():
    (drawing,) = drawings.force_diagrams(stored(example(CLAY, loads=[{"kind": "design", "N": -5, "e_t": 20}])))
    assert not styled(drawing, "thrust") + styled(drawing, "outside")


def test_the_plan_is_to_scale_with_the_load_in_its_place():
    plan, _ = drawings.sketches(stored(example(CLAY)))
    width, height, x, y = extent(*styled(plan, "masonry"))
    (load,), scale = styled(plan, "load-point"), width / 750
    assert (height, load.x - x, y - load.y) == pytest.approx((300 * scale, 150 * scale, 50 * scale))


def test_loads_close_together_each_have_a_label_on_their_own_side():
    loads = [{"kind": "permanent", "N": 9}, {"kind": "imposed", "N": 9, "e_t": 25}]
    plan, _ = drawings.sketches(stored(example(CLAY, loads=loads)))
    assert [label.text for label in sorted(styled(plan, "load-text"), key=lambda label: label.y)] == [
        "Load 2",
        "Load 1",
    ]


def test_both_elevations_share_one_scale():
    _, elevation = drawings.sketches(stored(example(CLAY)))
    assert [w / h for w, h, *_ in map(extent, styled(elevation, "masonry"))] == pytest.approx([750 / 2700, 300 / 2700])


def test_a_reinforced_column_has_its_bars_links_and_diagrams():
    result = stored(example(SLENDER, reinforcement={"bars_b": 3}))
    plan, _ = drawings.sketches(result)
    assert (len(styled(plan, "bar")), len(styled(plan, "link"))) == (6, 1)
    along_b, along_t, contour, strain = drawings.diagrams(result)
    for graph in (along_b, along_t, contour):
        assert all(styled(graph, style) for style in ("curve", "second-curve", "load-point"))
    assert "pivot B" in strain.description


@pytest.mark.parametrize("column", [*map(example, EXAMPLES), *AWKWARD])
def test_every_drawing_stays_inside_its_frame_and_is_valid_svg(column):
    result = stored(column)
    for drawing in drawings.sketches(result) + drawings.diagrams(result):
        assert ElementTree.fromstring(svg(drawing)).get("aria-label")
        points = [(s.x, s.y) for s in drawing.shapes if isinstance(s, Circle | Label)]
        points += [point for shape in drawing.shapes if isinstance(shape, Path) for point in shape.points]
        assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points)


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("γ_M", "γ<sub>M</sub>"),
        ("max(e_i,b, e_k)", "max(e<sub>i,b</sub>, e<sub>k</sub>)"),
        ("f_b^0.7", "f<sub>b</sub><sup>0.7</sup>"),
        ("lateral_method: a < b", "lateral_method: a &lt; b"),
        ("3\u00a0kN", '3<span class="u">\u00a0kN</span>'),
    ],
)
def test_typesetting(text, html):
    assert typeset.html(text) == html


@pytest.mark.parametrize(("N", "points_down"), [(40, True), (-40, False)])
def test_uplift_is_drawn_upwards(N, points_down):
    _, elevation = drawings.sketches(stored(example(SLENDER, loads=[{"kind": "design", "N": N}])))
    assert [tip[1] > tail[1] for tail, tip in (path.points for path in styled(elevation, "load"))] == [points_down] * 2


def test_a_load_beyond_the_squash_load_has_no_empty_contour():
    diagrams = drawings.diagrams(stored(example(SLENDER, loads=[{"kind": "design", "N": 2500, "M_t": 40}])))
    assert [drawing.title for drawing in diagrams] == ["Interaction along b", "Interaction along t"]


def test_a_reinforced_wall_is_labelled_by_the_layer_and_the_metre():
    result = stored(REINFORCED_WALL)
    shapes = [shape for drawing in drawings.sketches(result) + drawings.diagrams(result) for shape in drawing.shapes]
    assert {"1 layer of Ø12 at 200.", "N, kN/m", "M_t, kNm/m"} <= {s.text for s in shapes if isinstance(s, Label)}


def test_no_label_is_buried_under_a_crowd_of_loads():
    loads = [{"kind": "permanent", "N": 1, "e_b": 30 * i, "e_t": 20 * j} for i in range(5) for j in range(5)]
    plan, _ = drawings.sketches(stored(example(CLAY, loads=loads)))
    labels, points = styled(plan, "load-text"), styled(plan, "load-point")
    assert labels
    assert not any(0 < p.x - label.x < 20 and 0 < label.y - p.y < 8 for label in labels for p in points)


def test_no_diagram_is_drawn_where_nothing_bends():
    assert drawings.force_diagrams(stored(example(CLAY, loads=[{"kind": "design", "N": 50}]))) == []


@pytest.mark.parametrize("seed", range(12))
def test_a_walls_labels_are_inside_the_frame_and_never_collide(seed):
    for drawing in drawings.sketches(stored(random_wall(random.Random(seed), most=4))):
        assert [pair for pair in combinations(drawing.labels, 2) if pair[0].collides(pair[1])] == []
        for left, top, right, bottom in (label.bounds for label in drawing.labels):
            assert min(left, top, drawing.width - right, drawing.height - bottom) >= 0
        assert ElementTree.fromstring(svg(drawing, live=True)).get("role") == "group" or not drawing.groups


def test_an_elevation_is_to_scale_and_its_dimensions_add_up():
    elevation, *_ = drawings.sketches(stored(house_wall(WINDOW | {"x": 1000}, posts=[{"x": 4000}])))
    (length, height, x, y), (width, high, across, up) = (extent(*styled(elevation, s)) for s in ("masonry", "opening"))
    sizes = [each * 6000 / length for each in (height, width, high, across - x, y - up)]
    assert sizes == pytest.approx([2700, 1200, 1200, 1600 - 3000, 1500 - 1350])
    chain = sorted((label for label in elevation.labels if label.text.endswith(" ")), key=lambda label: label.x)
    assert [float(label.text) for label in chain] == [1000, 1200, 1800, 2000]


@pytest.mark.parametrize("openings", [[WINDOW], [WINDOW | {"x": x, "width": 600} for x in (600, 2000, 3400, 4800)]])
def test_each_yield_line_has_its_number_and_a_hogging_one_is_dashed(openings):
    result = stored(house_wall(*openings, w=0.2, geometry={"left": "fixed"}, bed_joint_steel=STEEL))
    lines, elevation = result["figures"]["panel"]["lines"], drawings.sketches(result)[0]
    [numbered] = drawings.further_views(result) or [elevation]
    assert sorted(int(label.text) for label in styled(numbered, "load-text")) == [line["number"] for line in lines]
    assert len(styled(elevation, "hogging")) == sum(line["hogging"] for line in lines) > 0
    assert len(styled(elevation, "wire")) == 2700 / 450
    assert drawings.force_diagrams(result) == []


@pytest.mark.parametrize(
    ("parts", "named"),
    [
        ({"posts": [{"x": 2400, "moment_resistance": 0.2}]}, "Post 1"),
        ({"loads": [{"kind": "permanent", "N": 150}]}, "Lintel bearing"),
        ({"loads": [{"kind": "permanent", "N": 20, "e_t": 45}]}, "Pier 2"),
    ],
)
def test_the_part_that_governs_is_outlined_and_named(parts, named):
    elevation, *_ = drawings.sketches(stored(house_wall(WINDOW | {"x": 600 if "Pier" in named else 2400}, **parts)))
    assert {label.text.partition(":")[0] for label in elevation.labels if "governs" in label.text} == {named}
    assert styled(elevation, "governs")


def test_a_flanged_plan_has_what_counts_its_centroid_and_the_part_in_compression():
    flanges = [{"side": side, "t": 102.5, "length": 1500, "offset": -56.25} for side in ("left", "right")]
    loads = [{"kind": "design", "N": 100, "e_t": -20}]
    plan, _ = drawings.sketches(
        stored(example(CLAY, geometry={"b": 328, "t": 215, "h": 1800}, flanges=flanges, loads=loads))
    )
    *counted, (width, _, x, y) = map(extent, styled(plan, "masonry"))
    scale = width / 328
    assert [length / scale for length, *_ in counted] == pytest.approx([4 * 102.5] * 2)
    [centroid] = [shape for shape in styled(plan, "support") if isinstance(shape, Circle)]
    in_flanges = 2 * 410 * 102.5
    assert (centroid.x, (centroid.y - y) / scale) == pytest.approx((x, 56.25 * in_flanges / (in_flanges + 328 * 215)))
    assert styled(plan, "compressed")
