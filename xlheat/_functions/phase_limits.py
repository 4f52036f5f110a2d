"""The constant materials "water" and "ice" hold only on their own side of 0 °C."""

from collections.abc import Iterator

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.model import Problem
from xlheat._tables.statement import Statement

_MARGIN = 0.05  # A layer may pass 0 °C by this many kelvins, so that the time to reach 0 °C can be asked.


def phase_change(call: Statement, problem: Problem, limit: float) -> tuple[float, Refusal] | None:
    """The first time up to `limit` at which "water" would freeze or "ice" melt, and the refusal."""
    try:
        return min(_changes(call, problem, limit), key=lambda change: change[0], default=None)
    except CannotSolve as failure:
        raise Refusal(str(failure)) from None


def refuse_phase_change(call: Statement, problem: Problem, limit: float) -> None:
    if change := phase_change(call, problem, limit):
        raise change[1]


def _changes(call: Statement, problem: Problem, limit: float) -> Iterator[tuple[float, Refusal]]:
    from xlheat._physics.solve.results import time_beyond

    for layer, substance in enumerate(call.substances):
        if not (substance and substance.phase and call.layers.grid.is_blank("latent_heat", layer)):
            continue
        start = max(problem.body.t_initial[layer], *(face.t_fluid[0] for face in problem.faces))
        if problem.initial_condition == "given":
            start = problem.body.t_initial[layer]
        # With no scale stated, water over 273 or ice over 100 is taken to be in kelvins.
        in_kelvins = call.scale.letter == "K" or (
            not call.scale.letter and start > (273 if substance.phase > 0 else 100)
        )
        level = 273.15 * in_kelvins - substance.phase * _MARGIN
        time = time_beyond(problem, layer, level, -substance.phase, limit)
        if time is not None:
            side, change = ("below", "freeze") if substance.phase > 0 else ("above", "melt")
            yield (
                time,
                Refusal(
                    f"{call.layers.grid.holds('material', layer)}, which can't {change}, but it gets {side} 0"
                    f' °C at {call.clock.written(float(f"{time:.3g}"))}. Type "water and ice" instead, with'
                    f" the scale stated; or a latent_heat of 0, if it is not to {change}.",
                    VALUE,
                ),
            )
