"""Sources, stages, fires, results and sizing, on seeded bodies, against a separate finite-volume solution."""

from itertools import product

import numpy as np

import xlheat
from tests.cases.design import CASES
from tests.evidence import finding
from tests.references.simulate import results
from tests.references.simulate.design import FIRES, records
from tests.references.simulate.random_designs import RandomDesign
from tests.references.simulate.statement import table
from tests.references.simulate.volumes import History

SHARE = "share of what is allowed"
REFERENCE = "finite volumes on two meshes, by scipy's LSODA"
BODIES = (
    "bodies of 1 to 3 layers, with each kind of source, start, stage and fire, stirred layers, tables of k"
    " and cp, and melting"
)
QUICK = [5, 10, 17, 27, 31, 33, 39, 40, 43, 44, 46, 48, 56]  # the seeds whose reference takes least time


def _history(design, body):
    """Where each point ages at its own rate, the profile has corners, and needs a finer mesh."""
    return History(design, body.end, 0.1 if body.kinds["source"] in ("adiabatic", "isothermal") else 0.2)


def _result_misses(seed):
    body = RandomDesign(seed)
    history = _history(body.design, body)
    header, *rows = body.results(history, each=2)
    for row in rows:
        try:
            ((found,),) = xlheat.simulate_result(*body.design.arguments([header, row]))
        except xlheat.InputError:
            found = None
        yield results.miss(history, records([header, row])[0], found, body.accuracy)


def _sizing_miss(seed):
    """xlheat only chooses a target that can be met. The reference says whether it is."""
    body = RandomDesign(seed, start="even")
    unknown, row = body.sizing(
        lambda design, row: xlheat.simulate_result(*design.arguments(table(**row)))[0][0]
    )
    found = xlheat.simulate_solve(*unknown.arguments(table(**row)))
    return results.miss(_history(unknown.filled(found), body), row, row["target"], body.accuracy)


def _findings(result_seeds, sizing_seeds):
    swept = f"seeded: {len(result_seeds)} {BODIES}; every kind of result and position"
    misses = [miss for seed in result_seeds for miss in _result_misses(seed)]
    yield finding("SIMULATE_RESULT", REFERENCE, swept, SHARE, misses, 1)
    swept = "seeded: such bodies, with a ? in a layer, a face or a source; the value is put back"
    yield finding("SIMULATE_SOLVE", REFERENCE, swept, SHARE, map(_sizing_miss, sizing_seeds), 1)

    (block,) = (case for case in CASES if "code_aster" in case.id)
    found = np.array(xlheat.simulate_temp(*block.arguments[:8], sources=block.arguments[-1]))
    name, swept = (
        "code_aster's ttnl03a: 22.5, 57.8 and 79.1 °C",
        "an adiabatic test of concrete, at 5, 15 and 60 h",
    )
    yield finding(
        "SIMULATE_TEMP", name, swept, "relative, in °C", np.abs(found / block.expected - 1).flat, 0.01
    )

    pairs = product(FIRES, [0, *np.geomspace(0.01, 1e5, 30)])
    errors = [abs(xlheat.fire_curve(name, time) / FIRES[name](time / 60) - 1) for name, time in pairs]
    yield finding(
        "FIRE_CURVE", "their equations, typed again", "three fires, up to 28 hours", "relative", errors, 1e-12
    )


def findings():
    return _findings(range(100), range(30))


def sample():
    return _findings(QUICK, [10, 27, 43])
