"""Random members, for the properties. Most are valid; `checked` sets aside those that the tables refuse."""

from hypothesis import HealthCheck, Phase, reject, settings
from hypothesis import strategies as st

from calcs.engine import InputError, check
from calcs.engine.errors import NoVerdictError

CODES = ("ec6-recommended", "ec6-uk", "bs5628")


def quick(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        # A member comes whole from one seed, so there is nothing to shrink.
        phases=[Phase.explicit, Phase.generate],
    )


def checked(column, **options):
    try:
        return check(column, **options)
    except NoVerdictError:
        raise
    except InputError:
        reject()


def members(**kind):
    # Drawing field by field would take Hypothesis longer than the checks take.
    return st.randoms(use_true_random=True).map(lambda random: random_member(random, **kind))


def random_member(random, *, wall=None, reinforced=False, cases=4):
    """Fields that do not apply to the member are often given too, as a form would send them."""
    pick = random.choice

    def between(low, high):
        return round(random.uniform(low, high), 2)

    def some(chance, **fields):
        return {name: value for name, value in fields.items() if random.random() < chance}

    code, wall = pick(CODES), random.random() < 0.3 if wall is None else wall
    t = pick([215, 300, 440] if reinforced or not wall else [100, 140, 215, 300])
    b = between(1000, 4000) if wall else between(215, 800)
    geometry = {"b": b, "t": t, "h": round(between(1, 22) * min(b, t))}
    geometry |= some(0.12, top_b="free", top_t="free")
    geometry |= some(0.3, rho_b=0.75, rho_t=pick([0.75, 1.2]), mid_moment_ratio=pick([0, 0.5, 0.8]))
    geometry |= some(0.3 * wall, t_ef=1.2 * t)
    masonry = {
        "unit": pick(["clay", "calcium-silicate", "aggregate-concrete", "aggregate-concrete", "aac"]),
        "strength": between(5, 10.4) if random.random() < 0.6 else between(10, 40),
        "unit_height": pick([65, 140, 215]),
        "unit_width": pick([100, 102.5]),
        "mortar": pick(["M6", "M12"] if reinforced else ["M2", "M4", "M6", "M12"]),
        "category": pick(["I", "II"]),
        "execution_class": 1 if reinforced else pick([1, 2]),
        "construction_control": "special" if reinforced else pick(["normal", "special"]),
        "density": between(8, 22),
    }
    masonry |= some(0.25, voids=pick([10, 30]), infill="C35/45", water_absorption=pick([5, 9]), conditioning="oven-dry")
    masonry |= some(0.25, lightweight_aggregate=True, mortar_specification="designed")
    masonry |= some(0.08, group=2, longitudinal_joint=True, form=pick(["brick", "block"]))
    if code != "bs5628":
        masonry |= some(0.2, mortar_type=pick(["thin-layer", "lightweight"])) | {"mortar_density": pick([700, 900])}
        if random.random() < 0.3:
            masonry["f_b"] = masonry.pop("strength")

    force, loads = (1000 if wall else b) * t / 1000, []
    kinds = ["permanent", "permanent", "imposed", "imposed", "snow", "wind", "wind", "design"]
    for kind in [pick(["permanent"] * 4 + ["design"]), *random.choices(kinds, k=random.randint(0, cases - 1))]:
        case = {"kind": kind, "N": round(force * (between(-0.05, 0.15) if loads else between(0, 0.6)), 2)}
        case |= some(0.5, e_t=between(-0.25 * t, 0.25 * t), category=pick("ABEH"))
        case |= some(0.15, N=0, M_t=between(-2, 2), psi0=pick([0, 0.4, 1]))
        case |= some(0.9 if kind == "wind" else 0.1, w=between(-1, 1))
        case |= some(0.5 * (not wall), e_b=between(-0.2 * b, 0.2 * b)) | some(0.1 * (not wall), M_b=between(-2, 2))
        if random.random() < 0.15:
            case |= {"bearing_b": between(50, 100), "bearing_t": 0.4 * t}
        loads.append(case)

    options = some(0.3, expression="6.10", amendment_a1=False, lateral_at_ends=False)
    options |= some(0.3, lateral_method="flexure", biaxial="combined")
    overrides = some(0.1, f_k=6, K=0.5, gamma_M=2.4, gamma_Mt=2.6, gamma_Mv=2.1, gamma_S=1.2, f_xk1=0.2, f_vk0=0.1)
    overrides |= some(0.1, K_E=600, lambda_c=10, phi_inf=1, eps_mu=0.003)
    column = {"code": code, "member": "wall" if wall else "column", "geometry": geometry, "masonry": masonry}
    column |= {"loads": loads, "options": options, "overrides": overrides | {"reason": "Test"}}
    if reinforced:
        steel = {"spacing": 400, "layers": pick([1, 2]), "bending_only": pick([True, False])}
        if not wall:
            steel = {"bars_b": pick([2, 3]), "bars_t": 2, "d_b": 65}
            steel |= some(0.5, method=pick(["stress-block", "strain-compatibility"]))
        steel["d_t"] = t / 2 if steel.get("layers") == 1 else 60
        column["reinforcement"] = steel | {"f_yk": 500, "diameter": pick([10, 16])}
    return column


def furnished_members(**kind):
    return st.randoms(use_true_random=True).map(lambda random: furnished_member(random, **kind))


def furnished_member(random, *, wall=None, reinforced=False, cases=3):
    """With beams, floors, openings, an outer leaf, held sides, a tie, and lateral loads of every shape."""
    pick, member = random.choice, random_member(random, wall=wall, reinforced=reinforced, cases=cases)
    geometry, is_wall = member["geometry"], member["member"] == "wall"
    b, t, h = (geometry[name] for name in "bth")
    size = min(b, 1000) * t / 20_000

    def maybe(chance):
        return random.random() < chance

    def between(low, high):
        return round(random.uniform(low, high), 2)

    def beam(end):
        loads = {"Gk": between(0.2, 2) * size, "Qk": between(0, 1) * size, "Wk": pick([None, None, -size])}
        return loads | {"bearing_b": 100, "bearing_t": 90, "end": end, "side": pick(["front", "back", None])}

    member["loads"] = [case for case in member["loads"] if case["kind"] != "design"]
    member["beams"] = [beam(end) for end in random.sample(["left", "right", None], pick([0, 1, 1, 2]))]
    push = pick(
        [{"w": between(0.1, 0.8)}] * 3
        + [{"H": between(0.1, 1), "z": round(h * between(0.2, 1))}, {"w": 1, "w_top": 0, "z": round(0.6 * h)}]
    )
    member["loads"].append({"kind": pick(["wind", "wind", "imposed", "permanent"]), **push})
    member["masonry"] |= {"dpc": pick([None, None, "sheet"])}
    member["options"] |= {"lateral_at_ends": maybe(0.2)} | ({"lateral_method": "eccentricity"} if maybe(0.2) else {})
    if maybe(0.12):
        member["tie_down"] = {"resistance": 20, "depth": pick([h, round(h / 2)])}
    if geometry.get("top_t") == "free" and maybe(0.5):
        member["loads"].append(
            {"kind": "permanent", "N": 0.5, "e_t": 400, "hinge_top": 0.8 * h, "hinge_bottom": 0.2 * h}
        )
    if is_wall:
        geometry.pop("t_ef", None)
        floors = [{"span": between(2000, 5000), "gk": between(0.5, 4), "qk": 1.5, "side": pick(["front", "back"])}]
        floors[0] |= {"wk": -3} if "tie_down" in member else {}
        member["floors"] = floors * pick([0, 1, 1, 2])
        sides = random.sample(["left", "right"], pick([0, 0, 1, 2]))
        member["openings"] = [{"side": side, "width": 900, "height": round(0.8 * h)} for side in sides]
        geometry |= {side: pick(["free", "free", "simple", "fixed"]) for side in ("left", "right")}
        if maybe(0.4) and not reinforced:
            member["outer_leaf"] = {"t": 102.5, "masonry": member["masonry"] | {"dpc": None}}
    return member
