"""The moments of resistance of each part of a wall with openings, in one combination."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.engine.checks.lateral.leaves import OuterLeaf
from calcs.engine.checks.lateral.loads import hole_of
from calcs.engine.checks.lateral.strengths import Strengths, Stress
from calcs.engine.inputs import WALL_STRIP, BedJointSteel, Member
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import Extent, from_the_left
from calcs.engine.numbers import UNITS
from calcs.engine.yield_lines import WeakJoint, Zone


class Leaf(NamedTuple):
    """Its moments are on one millimetre. `weight` is its design density, and `most_stress` the cap on what that gives."""

    t: float
    f_xd1: float
    f_xd2: float
    m_steel: float
    steel_spacing: float
    weight: float
    most_stress: float

    def own_stress(self, height: float) -> float:
        return min(self.weight * height, self.most_stress)

    def moments(self, sigma_d: float, depth: float, *, is_bonded: bool = True) -> tuple[float, float]:
        """m_1 and m_2, in a strip of masonry of this depth. m_1 is negative where the bed joints have failed already."""
        Z = self.t**2 / 6
        m_2 = max(self.f_xd2 * Z, self.m_steel if depth >= self.steel_spacing else 0.0)
        return min((self.f_xd1 * is_bonded + sigma_d) * Z, m_2), m_2


class Part(NamedTuple):
    """A rectangle of masonry, with σ_d in each leaf."""

    name: str
    place: tuple[float, float, float, float]
    stresses: tuple[float, ...]

    def moments(self, leaves: Sequence[Leaf], *, is_bonded: bool = True) -> list[tuple[float, float]]:
        depth = self.place[3] - self.place[2]
        return [
            leaf.moments(stress, depth, is_bonded=is_bonded)
            for leaf, stress in zip(leaves, self.stresses, strict=False)
        ]

    def zone(self, leaves: Sequence[Leaf]) -> Zone:
        """Tied leaves move together, so their moments add."""
        m_1, m_2 = map(sum, zip(*self.moments(leaves), strict=True))
        return Zone(*self.place, max(0.0, m_1), m_2)


def leaves_of(wall: Member, strengths: Strengths, most_stress: float, on_weight: float) -> list[Leaf]:
    """The loaded leaf first. `on_weight` is the factor on the self weight."""
    density = (wall.masonry.density or 0.0) * UNITS["kN/m³"]
    given: list[tuple[float, Strengths | OuterLeaf, BedJointSteel | None, float, float]]
    given = [(wall.geometry.t, strengths, wall.bed_joint_steel, density, most_stress)]
    if (outer := strengths.outer) and wall.outer_leaf:
        given.append((wall.outer_leaf.t, outer, wall.outer_leaf.bed_joint_steel, outer.density, outer.most_stress))
    return [
        Leaf(
            t,
            float(of.f_xd1),
            float(of.f_xd2),
            float(of.M_steel) / WALL_STRIP,
            steel.spacing if steel else 0.0,
            on_weight * float(rho),
            float(most),
        )
        for t, of, steel, rho, most in given
    ]


def parts_of(wall: Member, leaves: Sequence[Leaf], in_piers: Sequence[Stress]) -> list[Part]:
    """The piers, with the loaded leaf's σ_d in each; and then the masonry above and below each opening."""
    h, parts = wall.geometry.h, []
    for number, (extent, stress) in enumerate(zip(pier_extents(wall), in_piers, strict=True), 1):
        stresses = (stress.sigma_d, *(leaf.own_stress(h - stress.y) for leaf in leaves[1:]))
        parts.append(
            Part(f"Pier {number}" if len(in_piers) > 1 else "The wall", (*_ends(wall, extent), 0.0, h), stresses)
        )
    for index, opening in wall.inside_openings:
        x0, x1, sill, head = hole_of(wall, opening)
        if head < h:
            parts.append(Part(f"Above opening {index + 1}", (x0, x1, head, h), (0.0,) * len(leaves)))
        if sill:
            parts.append(
                Part(
                    f"Below opening {index + 1}",
                    (x0, x1, 0.0, sill),
                    tuple(leaf.own_stress(sill / 2) for leaf in leaves),
                )
            )
    return parts


def _ends(wall: Member, extent: Extent) -> tuple[float, float]:
    start, end = from_the_left(wall, extent)
    return round(start, 6), round(end, 6)


def lintel_bearings(wall: Member, leaves: Sequence[Leaf], piers: Sequence[Part]) -> tuple[WeakJoint, ...]:
    """The bed joint under a lintel has no bond."""
    beyond = {opening.side: opening for _, opening in wall.jambs}
    in_order = [beyond.get("left"), *(opening for _, opening in wall.inside_openings), beyond.get("right")]
    joints = []
    for pier, left, right in zip(piers, in_order, in_order[1:], strict=False):
        m_1, (start, end) = sum(max(0.0, m) for m, _ in pier.moments(leaves, is_bonded=False)), pier.place[:2]
        if left:
            joints.append(WeakJoint(start, min(end, start + left.bearing), wall.head_of(left), m_1))
        if right:
            joints.append(WeakJoint(max(start, end - right.bearing), end, wall.head_of(right), m_1))
    return tuple(joint for joint in joints if joint.y < wall.geometry.h)
