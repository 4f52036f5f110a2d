"""Where a temperature is read: at a point, or as a statistic over some layers."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from xlheat._physics.arithmetic import Floats


class Statistic(NamedTuple):
    kind: Literal["max", "min", "difference", "mean"]  # The difference is max − min.
    layers: tuple[int, ...]


class Point(tuple[float, ...]):
    """The coordinates of a place in a body of blocks."""

    __slots__ = ()


# A number is a distance or a radius in layers, or `MEAN`. An array that holds any other is one of objects.
Position: TypeAlias = float | Statistic | Point


def as_array(positions: list[Position]) -> Floats:
    if not any(isinstance(each, tuple) for each in positions):
        return np.array(positions, float)
    return np.fromiter(positions, object, len(positions))


def points_among(positions: Floats) -> tuple[Floats, dict[int, Statistic]]:
    """The positions as numbers, with NaN for each statistic; and the statistics by their index."""
    if positions.dtype != object:
        return positions, {}
    statistics = {i: each for i, each in enumerate(positions) if isinstance(each, Statistic)}
    return np.array([np.nan if i in statistics else each for i, each in enumerate(positions)]), statistics


def is_difference(position: Position) -> bool:
    return isinstance(position, Statistic) and position.kind == "difference"
