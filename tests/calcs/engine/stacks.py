"""Random stacks of columns and walls, with cantilevers, straps, openings and beams in most of them."""

from hypothesis import strategies as st

MASONRY = {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "mortar": "M4", "category": "II"}
MASONRY |= {"execution_class": 2, "construction_control": "normal", "density": 20, "dpc": "none"}
MASONRY |= {"longitudinal_joint": False}


def stacks(**kind):
    return st.randoms(use_true_random=True).map(lambda random: random_stack(random, **kind))


def random_stack(random, *, ratios=(None, 0.5, 1, 0.8)):
    """From the top down. Each member stands wholly on the next. `ratios` are the values of r to choose among."""
    code, stack, b = random.choice(["ec6-uk", "bs5628"]), [], random.randrange(440, 1200)
    for number in range(random.choice([1, 2, 2, 3, 3])):
        member = random_storey(random, b, random.choice(ratios)) | {"mark": f"M{number}", "code": code}
        if stack:
            room = (b - stack[-1]["geometry"]["b"]) / 2
            place = {"e_b": round(random.uniform(-room, room)), "e_t": random.choice([0, 0, 20])}
            member["carries"] = [{"mark": stack[-1]["mark"], **place}]
        stack.append(member)
        b += random.choice([0, 200, 1500])
    return stack


def random_storey(random, b, r):
    pick = random.choice

    def maybe(chance):
        return random.random() < chance

    def between(low, high):
        return round(random.uniform(low, high), 2)

    is_wall, is_free, t = b > 1400 or maybe(0.4), maybe(0.35), pick([215, 327.5, 440])
    h = random.randrange(900, 1500) if is_free else random.randrange(2200, 3000)
    geometry = {"b": b, "t": t, "h": h} | ({"mid_moment_ratio": r} if r is not None else {})
    geometry |= {"top_t": "free", "top_b": "free"} if is_free else {}
    loads = [{"kind": "permanent", "N": between(5, 40), "e_t": pick([0, between(-0.2 * t, 0.2 * t)])}]
    if maybe(0.6):
        loads.append({"kind": "imposed", "N": between(1, 15), "e_t": between(-0.2 * t, 0.2 * t)})
    if maybe(0.7):
        push = pick([{"w": between(0.1, 0.8)}, {"H": between(0.1, 1), "z": round(h * between(0.3, 1))}])
        loads.append({"kind": "wind", "direction": "A", "N": pick([0, 0, -between(1, 12)]), **push})
    if not is_wall:
        loads[0]["e_b"] = pick([0, between(-0.15 * b, 0.15 * b)])
    member = {"member": "wall" if is_wall else "column", "geometry": geometry, "masonry": MASONRY, "loads": loads}
    member["beams"] = [
        {"Gk": between(2, 20), "Qk": between(0, 8), "bearing_b": 100, "bearing_t": 100}
        | {"e_b": round(between(-0.5, 0.5) * (b - 102)), "e_t": pick([0, 40])}
        | ({"Wk": -between(1, 15)} if maybe(0.3) else {})
        | ({"height": round(h * between(0.5, 1))} if maybe(0.3) else {})
        for _ in range(pick([0, 1, 1, 2]))
    ]
    if maybe(0.4):
        member["tie_down"] = {"resistance": 20, "depth": pick([h, round(0.7 * h)])}
    if is_wall:
        sides = random.sample(["left", "right"], pick([0, 1, 1, 2]))
        member["openings"] = [{"side": side, "width": pick([900, 2400]), "height": round(0.8 * h)} for side in sides]
        if maybe(0.4):
            member["floors"] = [{"span": between(2000, 5000), "gk": between(0.5, 4), "qk": 1.5}]
    member["options"] = {"lateral_method": pick(["both", "eccentricity", "flexure"])}
    return member
