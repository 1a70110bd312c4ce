"""The published worked examples, with the figures that they must give."""

from calcs.engine import Result
from calcs.verification.comparison import Example, Figure, Reader


def _top(name: str) -> Reader:
    return lambda result: result.values.get(name)


def _of(key: str, name: str) -> Reader:
    """An attribute of a check, or one of its values."""

    def read(result: Result) -> float | None:
        found = result.checks.get(key)
        return getattr(found, name, found.values.get(name)) if found else None

    return read


def _line(block: str, symbol: str) -> Reader:
    """As the sheet prints it."""

    def read(result: Result) -> float | None:
        lines = (line for found in result.working if found["key"] == block for line in found["lines"])
        return next((float(line["result"]) for line in lines if line.get("symbol") == symbol), None)

    return read


def _combination(start: str) -> Reader:
    return lambda result: next((c["utilisation"] for c in result.combinations if c["label"].startswith(start)), None)


_R3 = "A published solution (R3) to BS EN 1996-1-1, its UK annex and PD 6697"
_BEARING_REMARK = "Its f_k and γ_M are overrides. The loads and the unit are assumed, and do not affect these figures."
_R3_REMARK = "The unit size and the infill class are assumed."

EXAMPLES = (
    Example(
        "ec6-clay-column",
        "Clay column, Eurocode 6",
        "C. Sachpazis, Masonry Clay Column Analysis & Design, 2014; EN 1996-1-1:2005",
        "The publication uses γ_M = 3.0 where the recommended table gives 2.2, so that is an override. "
        "It also puts the span's moment at the held ends, so that option is set. "
        "Its lateral utilisation of 0.029 covers b only; t governs, at 0.183.",
        (
            Figure("f_k, N/mm²", "4.719", _top("f_k")),
            Figure("f_d, N/mm²", "1.573", _top("f_d")),
            Figure("Slenderness along b", "3.6", _top("slenderness_b")),
            Figure("Slenderness along t", "9.0", _top("slenderness_t")),
            Figure("N at the top, kN", "142.9", _of("vertical", "N_top")),
            Figure("N at mid-height, kN", "150.256", _of("vertical", "demand")),
            Figure("e_i along b, mm", "157.2", _of("vertical", "e_i_b_top")),
            Figure("Φ_i along b", "0.581", _of("vertical", "Phi_i_b_top")),
            Figure("e_mk along b, mm", "149.8", _of("vertical", "e_mk_b_mid")),
            Figure("u along b", "0.102", _of("vertical", "u_b_mid")),
            Figure("Φ_m along b", "0.597", _of("vertical", "Phi_m_b_mid")),
            Figure("e_i along t, mm", "59.0", _of("vertical", "e_i_t_top")),
            Figure("Φ_i along t", "0.607", _of("vertical", "Phi_i_t_top")),
            Figure("e_mk along t, mm", "56.4", _of("vertical", "e_mk_t_mid")),
            Figure("u along t", "0.435", _of("vertical", "u_t_mid")),
            Figure("Φ_m along t", "0.568", _of("vertical", "Phi_m_t_mid")),
            Figure("N_Rd, kN", "200.915", _of("vertical", "resistance")),
            Figure("Utilisation", "0.748", _of("vertical", "utilisation")),
            Figure("With imposed load leading", "0.662", _combination("6.10b: 1.1475 Dead + 1.5 Imposed + 0.9 Wind")),
            Figure("With wind leading", "0.663", _combination("6.10b: 1.1475 Dead + 1.05 Imposed + 1.5 Wind")),
            Figure("σ_d in flexure, N/mm²", "0.315", _of("flexure-t", "sigma_d")),
            Figure("M_Ed along b, kNm", "0.287", _of("flexure-b", "demand")),
            Figure("M_Rd along b, kNm", "9.785", _of("flexure-b", "resistance")),
            Figure("M_Ed along t, kNm", "0.718", _of("flexure-t", "demand")),
            Figure("M_Rd along t, kNm", "3.914", _of("flexure-t", "resistance")),
            Figure("Both eccentricities together", "1.207", _of("combined-eccentricity", "utilisation"), derived=True),
        ),
    ),
    Example(
        "bs5628-block-column",
        "Block column, BS 5628-1",
        "A published software report to BS 5628-1:2005",
        "",
        (
            Figure("f_k, N/mm²", "2.8", _top("f_k")),
            Figure("γ_m", "3.1", _top("gamma_M")),
            Figure("Slenderness along b", "6.0", _top("slenderness_b")),
            Figure("Slenderness along t", "7.5", _top("slenderness_t")),
            Figure("e_a along b, mm", "0.0", _of("vertical", "e_a_b")),
            Figure("e_a along t, mm", "3.4", _of("vertical", "e_a_t")),
            Figure("β along b, before its cap", "1.012", _of("vertical", "beta_0_b")),
            Figure("β along t", "0.99", _of("vertical", "beta_t")),
            Figure("Resistance, kN", "178.8", _of("vertical", "resistance")),
            Figure("Applied stress, N/mm²", "0.125", _of("vertical", "sigma_Ed")),
            Figure("Allowable stress, N/mm²", "0.894", _of("vertical", "sigma_Rd")),
        ),
    ),
    Example(
        "bs5628-reinforced-slender-column",
        "Slender reinforced column, BS 5628-2",
        "A textbook example to BS 5628-2",
        "The height is worked back from its additional moment, and the unit type is assumed.",
        (
            Figure("γ_mm", "2.3", _top("gamma_M")),
            Figure("M_a, kNm", "31.3", _of("bending-t", "M_a")),
            Figure("Design moment, kNm", "81.3", _of("bending-t", "demand")),
            Figure("N_d at d_c = 300 mm, kN", "972", _of("bending-t", "N_trial")),
            Figure("M_d at d_c = 300 mm, kNm", "103.3", _of("bending-t", "M_trial")),
            Figure("d_c in equilibrium, mm", "272.4", _of("bending-t", "d_c"), derived=True),
            Figure("M_Rd in equilibrium, kNm", "117.3", _of("bending-t", "resistance"), derived=True),
            Figure("Bending along t", "0.693", _of("bending-t", "utilisation"), derived=True),
            Figure("Biaxial bending", "0.869", _of("biaxial", "utilisation"), derived=True),
        ),
    ),
    Example(
        "ec6-reinforced-block-column",
        "Reinforced block column, Eurocode 6 with the UK annex",
        _R3,
        _R3_REMARK,
        (
            Figure("δ", "1.16", _line("materials", "δ")),
            Figure("f_b, N/mm²", "12.10", _top("f_b")),
            Figure("f_k, N/mm²", "5.88", _top("f_k")),
            Figure("f_d, N/mm²", "2.94", _top("f_d")),
            Figure("Slenderness", "6.82", _top("slenderness_t")),
            Figure("e, mm", "86.7", _of("bending-t", "e")),
            Figure("N_plain, kN", "344.9", _of("bending-t", "N_plain")),
            Figure("N_Rd at d_c = 266.6 mm, kN", "411.5", _of("bending-t", "N_trial")),
            Figure("M_Rd at d_c = 266.6 mm, kNm", "73.4", _of("bending-t", "M_trial")),
            Figure("Steel, %", "0.65", _of("steel-area", "steel_percent")),
            Figure("Greatest link spacing, mm", "240", _of("links", "resistance")),
            Figure("Least cover, mm", "25", _of("cover", "demand")),
            Figure("d_c in equilibrium, mm", "256.7", _of("bending-t", "d_c"), derived=True),
            Figure("M_Rd in equilibrium, kNm", "76.6", _of("bending-t", "resistance"), derived=True),
            Figure("Bending along t", "0.424", _of("bending-t", "utilisation"), derived=True),
        ),
    ),
    Example(
        "ec6-reinforced-slender-column",
        "The same column, 6 m high",
        _R3,
        f"{_R3_REMARK} The publication stops at the design moment, saying that a biaxial check is needed.",
        (
            Figure("Slenderness", "13.6", _top("slenderness_t")),
            Figure("M_a, kNm", "15.3", _of("bending-t", "M_a")),
            Figure("Design moment, kNm", "47.8", _of("bending-t", "demand")),
            Figure("Bending along t", "0.624", _of("bending-t", "utilisation"), derived=True),
            Figure("Biaxial bending", "0.747", _of("biaxial", "utilisation"), derived=True),
        ),
    ),
    Example(
        "ec6-thin-joint-wall",
        "Thin-joint wall, Eurocode 6 with the UK annex",
        "J. Roberts, Eurocode 6 design example V2",
        "The wall's length is assumed.",
        (
            Figure("f_k, N/mm²", "5.42", _top("f_k")),
            Figure("Slenderness", "18.75", _top("slenderness_t")),
            Figure("Φ_i", "0.9", _of("vertical", "Phi_i_t_top")),
            Figure("Φ_m", "0.66", _of("vertical", "Phi_m_t_mid")),
            Figure("N_Rd, kN/m", "187", _of("vertical", "resistance")),
        ),
    ),
    Example(
        "ec6-bearing-near-an-end",
        "Beam bearing near the end of a wall, Eurocode 6",
        "A Dutch reference sheet, as quoted in OpenAEC's Open Calculations Studio",
        _BEARING_REMARK,
        (
            Figure("l_efm, mm", "1236", _of("bearing", "l_efm")),
            Figure("β", "1.31", _of("bearing", "beta")),
            Figure("N_Rdc, kN", "165.8", _of("bearing", "resistance")),
        ),
    ),
    Example(
        "ec6-bearing-on-a-long-wall",
        "Beam bearing on a long wall, Eurocode 6",
        "The tests of henri421/maconnerie on GitHub, which are machine-assisted",
        _BEARING_REMARK,
        (
            Figure("l_efm, mm", "1508.3", _of("bearing", "l_efm")),
            Figure("β", "1.3393", _of("bearing", "beta")),
            Figure("N_Rdc, kN", "177.88", _of("bearing", "resistance")),
        ),
    ),
    Example(
        "ec6-block-panel",
        "Block panel on three edges, Eurocode 6 with the UK annex",
        "Example L1 of the JRC's Eurocode 6 workshop, seen second-hand",
        "It is published as just adequate. Its α_2 is read from Annex E; ours is from yield lines.",
        (
            Figure("f_xk1, N/mm²", "0.19", _line("materials", "f_xk1")),
            Figure("f_xk2, N/mm²", "0.45", _line("materials", "f_xk2")),
            Figure("α_2", "0.0862", _of("panel", "alpha_2")),
            Figure("M_Ed2, kNm/m", "1.00", _of("panel", "demand")),
            Figure("Utilisation", "1.00", _of("panel", "utilisation")),
        ),
    ),
)
