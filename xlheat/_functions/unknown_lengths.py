"""Where the search for a block's unknown size or centre begins."""

import numpy as np

from xlheat._catalog.errors import Refusal
from xlheat._tables.points import Coordinates
from xlheat._tables.statement import Statement

_TRIES = 60
_SMALLER, _LARGER = 0.03, 3.0  # Sizes are tried between these multiples of the extent.
_DEFAULT_EXTENT = 0.1  # m, where no length is known


def extent_of(call: Statement) -> float:
    """About how far from the origin the known blocks and sensors go."""
    assert call.blocks
    lengths = [abs(x) for column in call.blocks.grid.values.values() for x in column]
    for place in call.readings.sensors.values() if call.readings else ():
        if isinstance(place, Coordinates):
            lengths += [2 * abs(call.placing.metres(x)) for x in place.values.values()]
    return float(np.nanmax(lengths, initial=0)) or _DEFAULT_EXTENT


def guessed_lengths(call: Statement) -> dict[int, float]:
    """A first guess for each unknown size or centre of a block, by its index among the unknowns.

    Random values are tried. Of those that make a body with room for the sensors, the set nearest to their
    median is taken.
    """
    blocks = call.blocks
    places = [i for i, each in enumerate(call.unknowns) if blocks and each.cells[0][0] is blocks.grid]
    if not places:
        return {}
    is_size, extent = np.array([call.unknowns[i].low > 0 for i in places]), extent_of(call)
    tries = np.random.default_rng(0).random((_TRIES * len(places), len(places)))
    lengths = extent * np.where(is_size, _SMALLER * (_LARGER / _SMALLER) ** tries, tries - 0.5)
    values, good, refusals = np.full(len(call.unknowns), np.nan), [], []
    for row, each in enumerate(lengths):
        values[places] = each
        try:
            call.sensors(call.problem(values).body)
            good.append(row)
        except Refusal as refusal:
            refusals.append(refusal)
    if not good:
        raise refusals[0]
    central = np.linalg.norm(tries[good] - np.median(tries[good], axis=0), axis=1).argmin()
    return dict(zip(places, lengths[good[central]].tolist(), strict=True))
