"""The outer leaf of a cavity wall. It carries only itself, and helps the loaded leaf in flexure."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.errors import InputError, Problem
from calcs.engine.inputs import Member, Overrides
from calcs.engine.pad.arrays import Value
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import SELF_WEIGHT
from calcs.engine.statics.forces import Section
from calcs.engine.statics.shape import Axis

SHARING = "The leaves share the lateral load in flexure in proportion to their resistances, each with its own weight."
ALL_ON_ONE = "By eccentricity, the loaded leaf takes all the lateral load. That is our own rule."
# The site, and not the leaf, decides these.
_OF_THE_SITE = ("execution_class", "construction_control", "dpc")
_PARTIAL_FACTORS = {"gamma_M", "gamma_Mt", "gamma_Mv", "gamma_S", "reason"}


def outer_leaf_helps(ctx: Context) -> bool:
    """A moment from a member above that has no outer leaf stands on the loaded leaf alone."""
    wall = ctx.member
    if not wall.outer_leaf:
        return False
    with_leaves = {load.origin for load in wall.loads if load.from_above and load.from_above.outer_leaf}
    if all(load.origin in with_leaves for load in wall.lateral_loads if load.from_above):
        return True
    ctx.note("The member above bends the loaded leaf alone, so the outer leaf is given no share. That is our own rule.")
    return False


def as_a_wall(member: Member) -> Member:
    """The outer leaf by itself. It takes the overrides of partial factors, and those of strengths only if it is existing."""
    assert member.outer_leaf
    own = member.outer_leaf.masonry
    masonry = own.model_copy(
        update={name: getattr(own, name) or getattr(member.masonry, name) for name in _OF_THE_SITE}
    )
    overrides = Overrides.model_construct(
        **member.overrides.model_dump(include=None if own.existing else _PARTIAL_FACTORS)
    )
    alone = member.changed("geometry", t=member.outer_leaf.t)
    return alone.model_copy(
        update={
            "masonry": masonry,
            "overrides": overrides,
            "outer_leaf": None,
            "reinforcement": None,
            "bed_joint_steel": member.outer_leaf.bed_joint_steel,
        }
    )


@contextmanager
def in_the_outer_leaf(ctx: Context) -> Iterator[Context]:
    """The same clauses serve both leaves. What they find missing is laid on the outer leaf's own field."""
    try:
        yield replace(ctx, member=as_a_wall(ctx.member))
    except InputError as error:
        raise InputError(map(_on_the_outer_leaf, error.problems)) from None


def _on_the_outer_leaf(problem: Problem) -> Problem:
    if not problem.field.startswith("masonry."):
        return problem
    cause, overriding, _ = problem.message.partition(" Give f_")
    return Problem(f"outer_leaf.{problem.field}", f"{cause} Choose another." if overriding else problem.message)


class ShearStrength(NamedTuple):
    """`design` gives the design shear strength, from an initial one and the stress on the compressed part."""

    initial: float
    design: Callable[[Value, Value], Value]


class OuterLeaf(NamedTuple):
    """Its design strengths. `most_stress` is the vertical stress that may help flexure."""

    t: float
    density: float
    f_xd1: float
    f_xd2: float
    M_steel: float
    most_stress: float
    shear: ShearStrength | None
    is_on_a_sheet: bool

    def stress(self, section: Section) -> Value:
        pad, h = section.pad, section.forces.h
        above = h if section.key == "base" else h - pad.number(section.y, "mm")
        weight = section.forces.factor(SELF_WEIGHT) * self.density * above
        return pad.let(
            "σ_ol", pad.min(weight, self.most_stress), "N/mm²", "Outer leaf: stress from its own weight, within its cap"
        )

    def modulus(self, pad: Pad, width: float) -> float:
        return pad.let("Z_ol", width * self.t**2 / 6, "mm³", "Outer leaf: section modulus")


def outer_axis(ctx: Context, axis: Axis) -> Axis:
    """`ctx` is that of the outer leaf."""
    return replace(axis, depth=ctx.pad.given("t_1", ctx.member.geometry.t, "mm"))


def write_shares(pad: Pad, demand: Value, inner: Value, outer: Value, unit: str) -> None:
    """Each leaf is as fully used as the other, so this shows how the load divides."""
    if pad.recording and inner + outer > 0:
        for symbol, leaf, own in (("il", "Loaded leaf", inner), ("ol", "Outer leaf", outer)):
            share = pad.let(f"k_{symbol}", own / (inner + outer), "", f"{leaf}: its share of the load")
            pad.let(f"E_{symbol}", share * demand, unit, f"{leaf}: the load that it takes")
