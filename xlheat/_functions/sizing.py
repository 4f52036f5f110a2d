"""SIMULATE_SOLVE's one unknown, its limits, and what is said where no one value meets the target."""

import math
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, listed, require
from xlheat._functions.phase_limits import refuse_phase_change
from xlheat._functions.unknown_lengths import extent_of
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.results import Crossing, Question
from xlheat._tables.blocks import BadGeometry
from xlheat._tables.clock import Clock
from xlheat._tables.columns import CENTRES
from xlheat._tables.questions import Asked
from xlheat._tables.statement import Statement
from xlheat._tables.unknowns import Unknown

if TYPE_CHECKING:  # the solvers are loaded on first use
    from xlheat._physics.fits.sizing import NoOneValue, Trial

_MOST_NAMED = 4
_ROOM_TEMPERATURE = 293.15  # K


def value_that_meets_target(call: Statement, asked: Asked) -> float:
    from xlheat._physics.fits.axis import Axis
    from xlheat._physics.fits.sizing import NoOneValue, size

    unknown, target = _the_unknown(call), asked.target()
    typed = asked.limit("low", unknown), asked.limit("high", unknown)
    low, high = _limits(call, asked, unknown, typed)
    given = call.problem().given_temperatures
    given = given[~np.isnan(given)]
    typical = float(np.median(given)) if given.size else call.scale.absolute_zero + _ROOM_TEMPERATURE

    def stated(value: float) -> tuple[Problem, Question]:
        try:
            problem = call.problem([value] * len(call.unknowns))
            return problem, asked.question(problem.body)
        except Refusal as refusal:
            if refusal.code == VALUE and not isinstance(refusal, BadGeometry):
                raise  # The fault is in the tables, whatever the unknown's value.
            raise CannotSolve(str(refusal)) from None

    axis = Axis(unknown.column, low, high, (typed[0] is not None, typed[1] is not None), typical)
    try:
        value = size(stated, axis, target)
    except NoOneValue as found:
        raise Refusal(_what_was_found(found, asked, call.clock, unknown, target)) from None
    except CannotSolve as failure:
        raise Refusal(str(failure)) from None
    problem, question = stated(value)
    refuse_phase_change(call, problem, target if isinstance(question, Crossing) else asked.time)
    return float(unknown.outward(value))


def _the_unknown(call: Statement) -> Unknown:
    require(
        call.unknowns != [],
        "Nothing is to be found: type ? over the value that is to meet the target.",
        VALUE,
    )
    first, *others = call.unknowns
    for other in others:
        both = f"{first.place} and {other.place}"
        if (other.kind, other.unit, other.zero) != (first.kind, first.unit, first.zero):
            raise Refusal(
                f"Every ? is the same value here, but {both} have different units. Type a value for one.",
                VALUE,
            )
        if first.text[1:] and other.text[1:] and first.text[1:] != other.text[1:]:
            raise Refusal(
                f"Only one value can be found here, but {both} are {first.text} and {other.text}. Type a"
                " value for one, or a plain ? in both if they are the same.",
                VALUE,
            )
    return first


def _limits(
    call: Statement, asked: Asked, unknown: Unknown, typed: tuple[float | None, float | None]
) -> tuple[float, float]:
    least, most = max(each.low for each in call.unknowns), min(each.high for each in call.unknowns)
    low = least if typed[0] is None else max(least, typed[0])
    high = most if typed[1] is None else min(most, typed[1])
    if unknown.column == "time":
        low = max(low, 0)
        if high > 1e100:  # Rows after the result's time can't change it, which bounds the search.
            high = max(asked.time, 2 * low) * (1 if unknown.is_on_the_clock else 10) or 1
    if call.blocks and unknown.column in CENTRES:
        low = -extent_of(call) if typed[0] is None else low
        high = extent_of(call) if typed[1] is None else high
    if not low < high:
        limits = f"from {unknown.outward(least):.6g} to {unknown.outward(most):.6g}"
        raise Refusal(
            f"{unknown.place} can only be {limits}, and low must be below high, so no value is left to try."
        )
    return low, high


def _what_was_found(found: "NoOneValue", asked: Asked, clock: Clock, unknown: Unknown, target: float) -> str:
    def at(value: float) -> str:
        return f"{unknown.outward(value):.4g}"

    def result(trial: "Trial") -> str:
        return f"{asked.outward(trial.result):.4g}" if math.isfinite(trial.result) else "none"

    goal = f"the target of {asked.outward(target):.6g} by {clock.written(asked.time)}"
    if found.met:
        values = [*map(at, found.met[:_MOST_NAMED]), *["more"] * (len(found.met) > _MOST_NAMED)]
        return (
            f"More than one value of {unknown.name} meets {goal}: {listed(values)}. Give low and high to"
            " choose."
        )
    first, last = found.trials[0].value, found.trials[-1].value
    none = f"No value of {unknown.name} from {at(first)} to {at(last)} meets {goal}."
    for low, high in found.jumps[:1]:
        jump = f"At {at(low.value)} the {asked.result} jumps from {result(low)} to {result(high)}."
        if math.inf in (low.result, high.result):
            short = min(low, high, key=lambda trial: trial.result)
            jump = (
                f"The limit is {at(short.value)}: there the {asked.result} is {result(short)}, and beyond it"
                " there is none."
            )
        return f"{none} {jump} {low.why or high.why}".strip()
    finite = [each for each in found.trials if math.isfinite(each.result)]
    if not finite:
        return f"{none} {found.trials[len(found.trials) // 2].why}"
    for pair in pairwise(found.trials):
        for nearest, beside in pair, pair[::-1]:
            if nearest is min(finite, key=lambda each: abs(each.residual)) and math.isnan(beside.result):
                none += f" At {at(beside.value)} there is no result. {beside.why}"
    least, most = (each(finite, key=lambda trial: trial.result) for each in (min, max))
    if most.result - least.result <= most.accuracy:
        return (
            f"{none} The {asked.result} stays at {result(most)}, whatever it is. Put the ? where it matters."
        )
    return (
        f"{none} The {asked.result} runs from about {result(least)} to {result(most)}. Change the target, or"
        " something else in the tables."
    )
