"""The node equations of a wall as they are taught: even spacing, and half a cell on each face.

With C = diag(½, 1, …, 1, ½) and w the weight of the new time level, a step is
C (T′ − T) = sources − K (w T′ + (1 − w) T), where K holds Fo between neighbours and Fo·Bi at a face.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, ratio
from xlheat._physics.elementwise import Values, maximum, where

_LONG_STEP = 100.0  # Fo multiplies the rounding error of a node's net flow, which would show above this Fo.


class Face(NamedTuple):
    fixed: bool  # whether it has a fixed temperature
    exchange: float  # Fo·Bi, or 0 with a fixed temperature
    fluid: float
    rise: float  # what the flux adds to a whole cell in a step


def largest_step(dx: Values, k: Values, alpha: Values, h_left: Values, h_right: Values) -> Values:
    """dt = dx²/(2α(1 + Bi)), at which a face node's own old temperature has the coefficient 0."""
    h = maximum(*(where(h < math.inf, h, 0.0) for h in (h_left, h_right)))
    bi = ratio([h, dx], [k])
    return where(bi > 1, ratio([dx, k], [2.0, alpha, h, 1 + 1 / bi]), ratio([dx, dx], [2.0, alpha, 1 + bi]))


def march(
    start: Floats, steps: int, weight: float, fo: float, rise: float, left: Face, right: Face
) -> Floats:
    """One row a time level. `rise` is what generation adds in a step. What overflows is not finite."""
    table = np.empty((steps + 1, start.size))
    table[0] = start
    for node, face in ((0, left), (-1, right)):
        if face.fixed:
            table[1:, node] = face.fluid
    free = slice(int(left.fixed), start.size - right.fixed)
    capacity = _capacities(start.size)
    if not capacity[free].size:
        return table
    sources = rise * capacity
    sources[[0, -1]] += left.rise, right.rise
    solve = _solver(
        capacity[free], weight * fo, *(weight * (fo if f.fixed else f.exchange) for f in (left, right))
    )

    def change(old: Floats, new: Floats) -> Floats:
        """Solves for T′ − T, so that a node in balance keeps its temperature to the last digit."""
        flow = fo * (old[1:] - old[:-1])
        gain = sources.copy()
        gain[:-1] += flow
        gain[1:] -= flow
        for node, inside, face in ((0, 1, left), (-1, -2, right)):
            if face.fixed:
                gain[inside] += weight * fo * (new[node] - old[node])
            else:
                gain[node] += face.exchange * (face.fluid - old[node])
        return old[free] + solve(gain[free])

    def level(old: Floats, new: Floats) -> Floats:
        """Solves for w T′ + (1 − w) T, in which nothing cancels however long the step."""
        content = capacity * old + weight * sources
        for node, inside, face in ((0, 1, left), (-1, -2, right)):
            if face.fixed:
                content[inside] += weight * fo * (weight * new[node] + (1 - weight) * old[node])
            else:
                content[node] += weight * face.exchange * face.fluid
        return (solve(content[free]) - (1 - weight) * old[free]) / weight

    advance = level if weight * fo > _LONG_STEP and weight > 0.01 else change
    for step in range(steps):
        table[step + 1, free] = advance(table[step], table[step + 1])
    return table


def _capacities(nodes: int) -> Floats:
    capacity = np.ones(nodes)
    capacity[[0, -1]] = 0.5
    return capacity


def _solver(capacity: Floats, link: float, first_leak: float, last_leak: float) -> Callable[[Floats], Floats]:
    """Solves (C + wK) x = b for the free nodes, which `link` joins and which leak at the two ends."""
    surplus = capacity.copy()
    surplus[0] += first_leak
    surplus[-1] += last_leak
    if link == 0 or surplus.size == 1:
        return lambda b: b / surplus

    from scipy.linalg.lapack import dpttrs

    # The usual elimination subtracts, and would lose C beside a large Fo. This one only adds, by working on
    # what each diagonal element has beyond its links.
    pivots = surplus.tolist()
    for node in range(1, len(pivots)):
        carried = pivots[node - 1]
        pivots[node - 1] += link
        pivots[node] += carried * (link / (carried + link))
    diagonal = np.array(pivots)
    multipliers = -link / diagonal[:-1]
    return lambda b: dpttrs(diagonal, multipliers, b)[0]


def amplification(nodes: int, weight: float, fo: float, bi_left: float, bi_right: float) -> Floats:
    """The eigenvalues of the step matrix, the largest in magnitude first. An infinite Bi fixes its node."""
    decay = ratio([fo, _decay_rates(nodes, bi_left, bi_right)])
    kept = 1 - (1 - weight) * decay
    factors = np.where(np.abs(kept) < 1e-14, 0.0, kept) / (1 + weight * decay)
    # Of a pair that differ only in sign the positive one leads, whichever way they were rounded.
    return factors[np.argsort(-np.abs(factors) * np.where(factors > 0, 1 + 1e-13, 1), kind="stable")]


def _decay_rates(nodes: int, bi_left: float, bi_right: float) -> Floats:
    """The eigenvalues of C⁻¹K at Fo = 1, the smallest first."""
    from scipy.linalg.lapack import dpteqr

    free = slice(int(bi_left == math.inf), nodes - (bi_right == math.inf))
    diagonal = np.full(nodes, 2.0)
    diagonal[[0, -1]] += 2 * bi_left, 2 * bi_right
    diagonal, capacity = diagonal[free], _capacities(nodes)[free]
    if diagonal.size == 1:
        return diagonal
    # With this routine a huge Bi costs the small eigenvalues no digits. The shift makes the matrix definite.
    shifted, *_ = dpteqr(diagonal + 1, -1 / np.sqrt(capacity[1:] * capacity[:-1]), np.empty((0, 0)))
    rates = np.sort(shifted) - 1
    if max(bi_left, bi_right) < 1:  # the slowest rate goes to 0 with Bi, so take it from the determinant
        determinant = 4 * (bi_left + bi_right + (nodes - 1) * bi_left * bi_right)
        rates[0] = determinant * math.exp(-math.fsum(np.log(rates[1:])))
    return rates
