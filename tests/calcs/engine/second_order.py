"""The load that a pinned pier of any outline can carry, by a second-order analysis with no tension.

It shares nothing with the engine. The section is a grid of fibres with a parabolic stress-strain curve whose first slope
is E, and the pier bends in a half sine wave about both axes. The load is the greatest for which the section at mid-height
is in equilibrium with its own deflection.
"""

import math

import numpy as np


def fibres(rectangles, count=26):
    found = []
    for (left, right), (back, front) in rectangles:
        b, t = (low + (high - low) * (np.arange(count) + 0.5) / count for low, high in ((left, right), (back, front)))
        found.append(
            np.column_stack(
                [np.repeat(b, count), np.tile(t, count), np.full(count**2, (right - left) * (front - back) / count**2)]
            )
        )
    return np.vstack(found)


def greatest_load(rectangles, thrust, h_ef, modulus=1000):
    """As a multiple of the strength. The strain at the thrust is raised in steps, and the curvatures follow."""
    b, t, area = fibres(rectangles).T
    arms = np.column_stack([b - thrust[0], t - thrust[1]])
    peak, sway = 2 / modulus, (h_ef / math.pi) ** 2
    curvature, most = np.zeros(2), 0.0

    for step, strain in enumerate(np.linspace(0.02, 1.75, 90) * peak):
        for _ in range(40 if step else 400):
            share = np.clip((strain + arms @ curvature) / peak, 0, 1)
            stress, stiffness = (2 * share - share**2) * area, 2 * (1 - share) / peak * (share > 0) * area
            error = stress @ arms - stress.sum() * sway * curvature
            if np.abs(error).max() < 1e-3 * stress.sum():
                break
            slope = (arms.T * stiffness) @ arms - sway * (
                stress.sum() * np.eye(2) + np.outer(curvature, stiffness @ arms)
            )
            change = np.linalg.lstsq(slope, error, rcond=None)[0]
            curvature = curvature - change * min(
                1, 0.3 * max(strain, np.abs(arms @ curvature).max()) / np.abs(arms @ change).max()
            )
        else:
            break
        if stress.sum() < most or (strain + arms @ curvature).max() > 0.0035:
            break
        most = stress.sum()
    return most
