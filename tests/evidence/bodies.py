"""Bars, short cylinders and boxes, against published benchmarks and a separate finite-volume solution."""

import numpy as np

import xlheat
from tests.evidence import finding
from tests.references.simulate import hard_bodies
from tests.references.simulate.published_bodies import PUBLISHED
from xlheat._catalog import call as cell_call
from xlheat._catalog.cells import CellError

SHARE = "share of what is allowed"
REFERENCE = "cell-centred finite volumes, extrapolated from three meshes"
QUICK = "SFPE case 6", "SFPE case 9", "ISO 10211 case 1", "an angle", "a warm footing"


def _found(call):
    """A refusal is NaN, so that its row fails and the others are still made."""
    try:
        return np.reshape(getattr(xlheat, call.function.lower())(*call.arguments), np.shape(call.values))
    except xlheat.InputError:
        return np.full(np.shape(call.values), np.nan)


def _beside_its_published_values(call):
    """Of several times and points, the page shows the first point. The error is the worst of all."""
    found, (rows, columns) = _found(call), np.shape(call.values)
    shown, where = (np.s_[:, 0], " at the centre") if min(rows, columns) > 1 else (np.s_[:], "")
    published = np.array(call.values)[shown].ravel()
    decimals = 1 + max(len(f"{value:g}".partition(".")[2]) for value in published)
    unit = "°C" if call.function == "SIMULATE_TEMP" else "W/m" if call.body.shape == "bar" else "W"
    theirs = ", ".join(f"{value:.{decimals - 1}f}" for value in published)
    ours = ", ".join(f"{value:.{decimals}f}" for value in found[shown].flat)
    name, _, what = call.name.partition(": ")
    return finding(
        call.function,
        f"{name}, as {call.source} has it: {theirs} {unit}{where}",
        f"{what}; xlheat gives {ours}",
        "temperature, in K" if unit == "°C" else f"heat rate, in {unit}",
        np.abs(found - call.values).flat,
        round(float(call.allowed + call.doubt), 4),
    )


def _against_finite_volumes(name):
    calls = list(hard_bodies.calls(name))
    shares = [share for call in calls for share in call.shares(_found(call))]
    return finding(", ".join(call.function for call in calls), REFERENCE, name, SHARE, shares, 1)


def _against_a_wall():
    """Only the point that the front is passing may be refused, and the page says if it is."""
    call = hard_bodies.ahead_of_a_front()
    (cells,) = cell_call(call.function, list(call.arguments))
    found = np.array([np.nan if isinstance(cell, CellError) else cell for cell in cells])
    refused = np.isnan(found) & (np.abs(np.ravel(call.values) + 2.5) < 1)
    swept = call.name + "; the point in the front itself is `#NUM!`" * bool(refused.any())
    reference = "a wall, by the method of lines and scipy's LSODA"
    return finding(call.function, reference, swept, SHARE, call.shares([found])[~refused], 1)


def _findings(beginnings):
    yield from (_beside_its_published_values(call) for call in PUBLISHED if call.name.startswith(beginnings))
    yield from (_against_finite_volumes(name) for name in hard_bodies.PROBLEMS if name.startswith(beginnings))


def findings():
    yield from _findings("")
    yield _against_a_wall()


def sample():
    return _findings(QUICK)
