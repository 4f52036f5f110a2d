"""The time until which a solution is valid, and the refusal that is given for later times."""

import numpy as np

from xlheat._physics.arithmetic import first_zero
from xlheat._physics.finite_volume.history import times_of
from xlheat._physics.finite_volume.levels import Level
from xlheat._physics.problem.answer import TOO_COLD, CannotSolve, TooHot
from xlheat._physics.problem.sources import Load, SelfHeating

_BEYOND_A_LIMIT = 1e-5  # Rounding may take a temperature past a limit by this share of the span.
_RUNS_AWAY: dict[type, str] = {
    SelfHeating: "The temperature runs away: {when} a layer passes the last T of its rows in sources, where"
    " its generation is still rising. Make it thinner or cool it better. If the generation does go on"
    " otherwise, add rows for that.",
    Load: "The temperature runs away: {when} a layer is hotter than any solid can be, as its generation rises"
    " with it. Lower the generation, cool it better, or ask for a shorter time.",
}


def valid_until(
    level: Level, row: int, span: float, bounds: tuple[float, float] = (-np.inf, np.inf)
) -> tuple[float, CannotSolve]:
    """When the body first runs away, passes the end of a material's curve or falls below absolute zero."""
    bodies, record, (lowest, highest) = level.bodies, level.history.record, bounds
    problem, periodic = bodies.problems[0], bodies.initial_condition == "periodic"
    rows = level.rows_until(row)
    hottest, coldest = np.minimum(record.hottest[rows].T, highest), np.maximum(record.coldest[rows], lowest)
    excesses = [(problem.absolute_zero - coldest.min(axis=1), CannotSolve(TOO_COLD))]
    for T, each in zip(hottest, bodies.materials[0], strict=True):
        name, limit = each.material.name or "a material", each.material.hottest
        message = f"{name} gets hotter than {limit:g}, which is as far as its curve is valid."
        excesses.append((T - limit, TooHot(message[0].upper() + message[1:])))
    for T, source in zip(hottest, problem.sources, strict=False):
        if source:  # A layer that is no hotter than a given temperature has not run away.
            limit = problem.given_temperatures.max(initial=source.runaway_temperature(problem.absolute_zero))
            excesses.append((T - limit, TooHot(_RUNS_AWAY.get(type(source), ""))))
    # The margin is for rounding, so it must not grow with a temperature that runs away.
    margin = _BEYOND_A_LIMIT * np.minimum(record.spans[rows], span)
    first, why = np.inf, excesses[0][1]
    for excess, failure in excesses:
        time = first_zero(times_of(record.moments[rows]), margin - excess)
        if time is not None and time < first:
            first, why = -np.inf if time == 0 or periodic else float(time), failure
    return first, type(why)(str(why).replace("{when}", _by_about(first)))


def _by_about(seconds: float) -> str:
    if seconds <= 0:
        return "before it has settled"
    size, unit = (86400, "days") if seconds > 2e5 else (3600, "hours") if seconds > 1e4 else (1, "s")
    rounded = float(f"{seconds / size:.3g}")
    return f"by about {rounded:g} {unit}"
