"""Bars, cans and boxes: SIMULATE_TEMP against FiPy, the time and memory of each case, and a map."""

import time
from functools import partial

import numpy as np

import xlheat
from tests.benchmarks import fipy_sections
from tests.benchmarks.fipy_sections import Effort
from tests.benchmarks.measure import Row, best_time, in_new_python, peak_megabytes
from tests.cases.bodies import COLUMN, EVERYDAY, SFPE_8
from tests.references.simulate import hard_bodies
from xlheat._physics.solve import kept

CAN = next(hard_bodies.calls("a can of water that freezes"))
# FiPy starts too coarse, with the grading and the ratio of steps to cells that served it best in a search.
PEERS = {
    "SFPE case 8": (SFPE_8, Effort(15, 20, 4, 1.5, np.inf)),
    "the concrete column": (COLUMN, Effort(10, 20, 8, 1.5, np.inf)),
    "a short cylinder of water that freezes": (CAN, Effort(30, 50, 2, 1.5, 3)),
}
LONGEST = 45  # seconds: FiPy is not refined beyond a run that takes this long
TIMED = [*EVERYDAY, *(next(hard_bodies.calls(name)) for name in hard_bodies.PROBLEMS)]


def unshared(call):
    kept._kept.clear()
    return getattr(xlheat, call.function.lower())(*call.arguments)


def seconds(work, repeats=3):
    return best_time(work, repeats, time.process_time)


def _fipy_within(goal, call, effort):
    """The first run that meets the goal, or the last. Only that run is timed, and not the search for it."""
    (times,), (positions,) = call.question
    while True:
        began = time.process_time()
        error = call.shares(fipy_sections.temperatures(call.body, times, positions, effort)).max()
        took = time.process_time() - began
        if error <= goal or took > LONGEST:
            return error, took, effort
        # The error is of second order. A sharp front makes it ragged, so then finer meshes are tried closely.
        finer = np.clip(1.02 * np.sqrt(error / goal), 1.06, 1.25 if call is CAN else 2)
        effort = effort._replace(cells=round(finer * effort.cells), steps=round(finer * effort.steps))


def against_fipy(name):
    """Errors are shares of the stated accuracy. FiPy needn't come closer than the reference is known."""
    call, effort = PEERS[name]
    ours, own_error = seconds(partial(unshared, call)), call.shares(unshared(call)).max()
    yield Row(name, f"{ours:.2f} s, at {own_error:.3f} of the error that is allowed")
    unresolved = np.median(call.doubt / (call.allowed + call.doubt))
    for what, goal in ("the error that is allowed", 1), ("equal error", max(own_error, unresolved)):
        error, theirs, effort = _fipy_within(goal, call, effort)
        figure = (
            f"{theirs / ours:.1f} times as long, at {error:.3f}, with {effort.cells} cells across half of it"
            f" and {effort.steps} steps{'' if error <= goal else '; it was stopped short of that error'}"
        )
        target = () if goal == 1 else ("at least 30 times", bool(theirs >= 30 * ours))
        yield Row(f"the same in FiPy, at {what}", figure, *target)


def timed_alone(number):
    """In a process of its own. Only a quick call is repeated, since loading the solver weighs on it."""
    work = partial(unshared, TIMED[number])
    try:
        first = seconds(work, 1)
    except xlheat.InputError:
        return
    print(first if first > 2 else min(first, seconds(work, 1)), peak_megabytes())


def time_and_memory(number):
    call = TIMED[number]
    printed = in_new_python(f"from tests.benchmarks import bodies; bodies.timed_alone({number})")
    guide = 5 if call.body.shape == "box" else 1.5
    if not printed:
        return Row(call.name, "refused", f"{guide} s, 400 MB", False)
    took, peak = map(float, printed.split())
    return Row(call.name, f"{took:.2f} s, {peak:.0f} MB", f"{guide} s, 400 MB", took < guide and peak < 400)


def a_map():
    across = np.linspace(-0.147, 0.147, 50).round(3).tolist()
    points = [[x, y] for x in across for y in across]

    def ask(*positions):
        kept._kept.clear()
        return [xlheat.simulate_temp(*COLUMN.body.arguments(5400, each)) for each in positions]

    one = seconds(partial(ask, "x=0.11, y=0.11"))
    yield Row("one point of the concrete column", f"{one:.2f} s")
    for how, positions in {
        "one call": [[["x", "y"], *points]],
        "2,500 calls": [f"x={x}, y={y}" for x, y in points],
    }.items():
        took = seconds(partial(ask, *positions), 1)
        yield Row(
            f"a map of 2,500 points of it, in {how}", f"{took:.2f} s, or {took / one:.1f} times as long"
        )


def rows():
    fipy_sections.temperatures(COLUMN.body, [60], ["mean"], Effort(4, 2, 1, 1, np.inf))  # to load FiPy
    for name in PEERS:
        yield from against_fipy(name)
    yield from map(time_and_memory, range(len(TIMED)))
    yield from a_map()
