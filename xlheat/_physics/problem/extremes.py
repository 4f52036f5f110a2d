"""The highest and the lowest temperature of a profile, which may lie between its nodes."""

import numpy as np

from xlheat._physics.arithmetic import Floats

# A local maximum can't be the highest if its node is more than this fraction of the range below the top.
_NEAR_THE_TOP = 0.05
_FLAT = 1e-7  # Relative differences below this are the rounding of single precision.
_AROUND = np.arange(5)
# These points span two cells, and miss a maximum by at most 1e-3 of the fall in T over one cell.
_TRIED = np.linspace(0, 1, 33)[:, None]


def extreme(kind: str, profiles: list[tuple[Floats | None, Floats]]) -> Floats:
    """The max, min or difference at each time, over layers given as nodes and temperatures [time, node].

    A profile that isn't smooth has None for its nodes, and is not interpolated between them.
    """
    if kind == "difference":
        return extreme("max", profiles) - extreme("min", profiles)
    sign = 1 if kind == "max" else -1
    return sign * np.max([_highest(x, sign * T) for x, T in profiles], axis=0)


def _highest(x: Floats | None, T: Floats) -> Floats:
    """The maximum at each time. Between nodes it is that of the quartic through the five nearest."""
    highest = T.max(axis=1)
    if x is None or len(x) < len(_AROUND):
        return highest
    steps = np.diff(T, axis=1)
    above_left, above_right = np.c_[-steps[:, 0], steps], np.c_[-steps, steps[:, -1]]
    fall = np.maximum(above_left, above_right)
    is_hump = (np.minimum(above_left, above_right) >= 0) & (fall > _FLAT * np.abs(T).max(axis=1)[:, None])
    times, nodes = np.nonzero(is_hump & ((highest - _NEAR_THE_TOP * np.ptp(T, axis=1))[:, None] <= T))
    around = np.clip(nodes - 2, 0, len(x) - len(_AROUND)) + _AROUND[:, None]
    knots, y = x[around], T[times, around]
    low, high = x[np.maximum(nodes - 1, 0)], x[np.minimum(nodes + 1, len(x) - 1)]
    at = low + (high - low) * _TRIED
    quartic, product = y[0], 1.0
    for degree in range(1, len(_AROUND)):
        y = (y[1:] - y[:-1]) / (knots[degree:] - knots[:-degree])
        product = product * (at - knots[degree - 1])
        quartic = quartic + product * y[0]
    # A smooth top is above its node by an eighth, at most, of the fall over two cells on either side. The
    # edge of a plateau has no such fall, and there the quartic would overshoot.
    own, last = T[times, nodes], len(x) - 1
    lower = np.maximum(
        T[times, np.where(nodes < 2, nodes + 2, nodes - 2)],
        T[times, np.where(nodes > last - 2, nodes - 2, nodes + 2)],
    )
    np.maximum.at(highest, times, np.minimum(quartic.max(axis=0), own + (own - lower) / 4))
    return highest
