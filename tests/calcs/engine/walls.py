"""Walls with openings: ordinary ones, and random ones with all that can be built into them."""

from hypothesis import strategies as st

BLOCKS = {"unit": "aggregate-concrete", "strength": 7.3, "unit_height": 215, "unit_width": 100, "mortar": "M4"}
BLOCKS |= {"category": "II", "execution_class": 2, "construction_control": "normal", "density": 14, "dpc": "sheet"}
BRICKS = BLOCKS | {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "density": 20}
BRICKS |= {"water_absorption": 10}
WINDOW = {"x": 2400, "width": 1200, "sill": 900, "height": 2100}
STEEL = {"area": 10, "spacing": 450, "d": 75, "f_yk": 500}


def house_wall(*openings, w=0.5, **parts):
    """6000 × 2700, of block and brick, between returns and in wind."""
    geometry = {"b": 6000, "t": 100, "h": 2700, "left": "simple", "right": "simple", "mid_moment_ratio": 0.5}
    wall = {"mark": "W", "code": "ec6-uk", "member": "wall", "geometry": geometry, "masonry": BLOCKS}
    wall |= {"outer_leaf": {"t": 102.5, "masonry": BRICKS}, "openings": list(openings)}
    wall |= {
        "loads": [{"kind": "permanent", "N": 3}, {"kind": "wind", "w": w}],
        "options": {"lateral_method": "flexure"},
    }
    for key, value in parts.items():
        wall[key] = wall.get(key, {}) | value if isinstance(value, dict) else value
    return wall


def weightless(*openings, b=6000, h=2700, loads=({"w": 1},), **parts):
    """Under a design load, with m_1 = 0.4 and m_2 = 1.0 kNm/m everywhere, as Z is 2400 mm³/mm."""
    strengths = {"f_xk1": 1 / 6, "f_xk2": 1 / 2.4, "gamma_Mt": 1, "f_vk0": 1, "reason": "Round figures"}
    wall = house_wall(*openings, geometry={"b": b, "t": 120, "h": h}, outer_leaf=None, overrides=strengths)
    wall |= {"masonry": BLOCKS | {"dpc": "none"}, "loads": [{"kind": "design", **load} for load in loads]}
    for key, value in parts.items():
        wall[key] = wall.get(key, {}) | value if isinstance(value, dict) else value
    return wall


def mirrored(wall):
    b, g, other = wall["geometry"]["b"], wall["geometry"], {"left": "right", "right": "left"}
    openings = [
        each | ({"side": other[each["side"]]} if "side" in each else {"x": b - each["x"] - each["width"]})
        for each in wall["openings"]
    ]
    return wall | {
        "geometry": g | {side: g.get(other[side], "free") for side in other},
        "openings": openings,
        "posts": [post | {"x": b - post["x"]} for post in wall.get("posts", ())],
        "beams": [beam | {"e_b": -beam["e_b"]} for beam in wall.get("beams", ())],
    }


def whole_walls(**kind):
    return st.randoms(use_true_random=True).map(lambda random: random_wall(random, **kind))


def random_wall(random, *, most=3, wind=True):
    pick = random.choice

    def maybe(chance):
        return random.random() < chance

    def between(low, high):
        return round(random.uniform(low, high), 2)

    h, x, openings = random.randrange(2300, 3000, 25), random.randrange(450, 1600, 5), []
    for _ in range(random.randint(1, most)):
        opening = {"x": x, "width": random.randrange(300, 2400, 5), "sill": pick([0, 600, 900])}
        opening |= pick([{"height": 2100}] * 4 + [{}]) | pick(
            [{}, {}, {"infill": pick(["jambs", "head-and-sill", "none"])}]
        )
        openings.append(opening)
        x += opening["width"] + random.randrange(450, 1600, 5)
    random.shuffle(openings)
    geometry = {"b": x, "h": h} | {side: pick(["free", "simple", "simple", "fixed"]) for side in ("left", "right")}
    loads = [{"kind": "permanent", "N": between(1, 12), "e_t": pick([0, 10])}]
    loads += [{"kind": "wind", "w": between(0.1, 0.6), "N": pick([0, 0, -0.5])}] * wind
    loads += [{"kind": "imposed", "H": 0.36, "z": 1100}] * (wind and maybe(0.2))
    wall = house_wall(*openings, geometry=geometry, loads=loads, code=pick(["ec6-uk", "ec6-uk", "bs5628"]))
    wall["options"] = {"lateral_method": pick(["flexure", "flexure", "either", "eccentricity"])}
    wall["floors"] = [{"span": between(2000, 5000), "gk": between(0.5, 3), "qk": 1.5}] * maybe(0.6)
    wall["beams"] = [
        {
            "Gk": between(2, 10),
            "Qk": 3,
            "bearing_b": 150,
            "bearing_t": 100,
            "e_t": 0,
            "e_b": round(between(-0.5, 0.5) * (x - 152)),
        }
        | pick([{}, {"padstone": {"b": 440, "t": 100, "depth": 140, "concrete": "C32/40"}}])
        for _ in range(pick([0, 1, 2]) * all("height" in each for each in openings))
    ]
    if maybe(0.2):
        wall["openings"].append({"side": pick(["left", "right"]), "width": 900, "height": 2100, "sill": pick([0, 900])})
    if maybe(0.3):
        wall["posts"] = [{"x": openings[0]["x"]} | pick([{}, {"moment_resistance": 4, "I": 120}])]
    if maybe(0.2):
        wall["bed_joint_steel"] = STEEL
    if maybe(0.3):
        wall["outer_leaf"] = pick([None, wall["outer_leaf"] | {"ties": {"resistance": 1.8}}])
    return wall
