"""Writes hard_bodies.json anew: for all problems, or those whose names hold one of the arguments."""

import json
import sys

import numpy as np

from tests.references.simulate.blocks import extrapolated, history
from tests.references.simulate.body_calls import TIME_ACCURACY
from tests.references.simulate.hard_bodies import PROBLEMS, STORED


def solved(problem):
    """Each result is a pair: the values, and the doubt in them."""
    body, _, plan, times, positions, frozen_at = problem
    runs = [history(body, times, [*positions, "heat"], plan, level) for level in plan.levels]
    both = np.array(extrapolated([rows[steps.searchsorted(times)] for steps, rows in runs], plan.levels))
    results = {"temperatures": both[:, :, :-1].round(3)}
    if "generation" not in body.layers[0]:  # or what is stored would not be what came in
        results["heat"] = both[:, :, -1].round()
    if frozen_at is not None:
        centres = [(steps, rows[:, positions.index("centre")]) for steps, rows in runs]
        moments = [np.interp(-frozen_at, -centre, steps) for steps, centre in centres]
        results["time"] = np.round(extrapolated(moments, plan.levels), 2)
        # The mean change over 2% of the time, since a front on a fixed mesh moves in fits and starts.
        steps, rows = runs[-1]
        ends = np.minimum(np.outer([1 - TIME_ACCURACY, 1 + TIME_ACCURACY], times), steps[-1])
        rates = [
            np.diff(np.interp(ends, steps, each), axis=0)[0] / (ends[1] - ends[0]) for each in rows.T[:-1]
        ]
        results["drift"] = np.transpose(TIME_ACCURACY * np.abs(rates) * times).round(3)
    return {name: values.tolist() for name, values in results.items()}


if __name__ == "__main__":
    stored = json.loads(STORED.read_text()) if STORED.exists() else {}
    for name, problem in PROBLEMS.items():
        if any(word in name for word in sys.argv[1:] or [""]):
            stored[name] = solved(problem)
            lines = (f"{json.dumps(each)}: {json.dumps(stored[each])}" for each in PROBLEMS if each in stored)
            STORED.write_text("{\n" + ",\n".join(lines) + "\n}\n")
            print(name, flush=True)
