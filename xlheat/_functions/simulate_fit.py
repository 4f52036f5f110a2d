"""The unknowns of a body of layers or blocks, from readings."""

import math
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from xlheat._catalog.cells import NUM, VALUE, CellError
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require
from xlheat._functions.fit_checks import Measurements, refuse_undecided
from xlheat._functions.phase_limits import refuse_phase_change
from xlheat._functions.table_arguments import (
    Inner,
    InnerRadius,
    Layers,
    Outer,
    Properties,
    Readings,
    Shape,
    Sources,
    Start,
    TemperatureUnit,
)
from xlheat._functions.unknown_lengths import guessed_lengths
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.model import Problem
from xlheat._tables.columns import LARGEST_LENGTH
from xlheat._tables.groups import key_of
from xlheat._tables.measures import UNKNOWN, Measure
from xlheat._tables.pipeline import state
from xlheat._tables.statement import Statement
from xlheat._tables.unknowns import Unknown

if TYPE_CHECKING:  # the solvers are loaded on first use
    from xlheat._physics.fits.several_unknowns import Estimate

__all__ = ["simulate_fit"]

_MOST_UNKNOWNS = 20
_IN_DOUBT = "Check the known values, their units and the sensors' positions, or type ? over those in doubt."
_LEAD_IN = ' If the log begins before the body meets its surroundings, give start as "?".'


@cell_function("Fitting a measured curve", table=True)
def simulate_fit(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    readings: Readings,
    start: Start = None,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> list[list[Any]]:
    """The values that best fit measured temperatures: type ? over whatever you don't know in the tables of
    SIMULATE_TEMP.

    The result has a row for each unknown, with its name, value and standard error, and a last row with the
    root-mean-square residual. The same text in one column is one unknown, so ? all down h is one h, and ?1,
    ?2, ?3 down flux are a history. Up to 20 unknowns are fitted, with no first guess. Unknowns that the
    readings can't decide, and readings that no values fit, give #NUM! with the reason.

    Equation:
        the unknowns p minimise S = Σ (T_measured − T(p))² over the n readings
        standard errors = √diag(s²·(JᵀJ)⁻¹), with J = ∂T/∂p and s² = S/(n − the number of unknowns)
    Unit: that of each unknown's column; the residual is in the call's degrees
    Source: SciPy, optimize.curve_fit, for the least squares. The temperatures are those of SIMULATE_TEMP.
    Examples:
        A 24 mm steel bar goes into a bath that cools from 70 °C to 58 °C, with a sensor on its axis and one
        10 mm from it. h is about 3,000 W/(m²·K):
        =SIMULATE_FIT("cylinder", {"thickness","k","rho","cp","T_initial"; 0.012,20,8000,500,20}, "insulated",
            {"time","h","T_fluid"; 0,"?",70; 30,"?",66; 60,"?",58},
            {"time","centre","10 mm"; 5,27.5,42.3; 10,41.2,51.5; 20,56.5,60.6; 60,61.4,60.3})
            -> {"h of outer", 3003, 3.4; "rms residual", 0.027, ""}
    """
    call = state(
        shape,
        layers,
        inner,
        outer,
        inner_radius,
        unit,
        properties,
        sources,
        readings=readings,
        has_start=start is not None,
    )
    names = [unknown.name for unknown in call.unknowns] + ["start"] * (start == UNKNOWN)
    require(names != [], "Nothing is to be fitted: type ? over each value that you don't know.", VALUE)
    require(
        len(names) <= _MOST_UNKNOWNS,
        f"The tables have {len(names):,} different unknowns, but the limit is {_MOST_UNKNOWNS}.",
    )
    fit = _Fit(call, None if start == UNKNOWN else call.clock.start(start))
    estimate = fit.estimate()
    measurements, fitted = fit.measurements(), call.scale.outward(estimate.fitted)
    rms = estimate.rms / call.scale.degree
    measurements.refuse_strays(fitted)
    measurements.refuse_misfit(rms, lambda: _IN_DOUBT + _LEAD_IN * (start != UNKNOWN))
    measurements.refuse_jumps(fitted, rms)
    undetermined = _undetermined_points(estimate, call)
    refuse_undecided(estimate._replace(unfelt=[], undecided=[]) if undetermined else estimate, names)
    if start is None and not call.layers.initial_condition:
        measurements.refuse_lead_in(
            fitted, estimate.values, partial(fit.with_start, estimate.spent), call.clock
        )
    fit.refuse_phase_change(estimate.values)
    return [*_rows(call, estimate, names, undetermined, start == UNKNOWN), ["rms residual", rms, ""]]


def _rows(
    call: Statement, estimate: "Estimate", names: list[str], undetermined: list[int], fits_start: bool
) -> list[list[Any]]:
    """Each unknown's name, value and standard error, in the unit of its column."""
    scales = [(unknown.zero, unknown.unit) for unknown in call.unknowns]
    scales += [(call.clock.outward(0.0), call.clock.unit)] * fits_start
    no_error = CellError(NUM, "A standard error needs more readings than there are unknowns.")
    rows = [
        [name, zero + value / size + 0.0, no_error if math.isnan(error) else error / size]
        for name, (zero, size), value, error in zip(
            names, scales, estimate.values.tolist(), estimate.errors.tolist(), strict=True
        )
    ]
    for index in undetermined:
        why = (
            f"The readings can't determine {names[index]}. Measure at that part of the curve, or type a"
            " value."
        )
        rows[index][1:] = [CellError(NUM, why)] * 2
    return rows


def _undetermined_points(estimate: "Estimate", call: Statement) -> list[int]:
    """The indices of the undetermined points of curves, which get an error in their own rows.

    It is empty if any other unknown is undetermined, or if all are: the whole fit is then refused.
    """
    doubtful = {*estimate.unfelt, *estimate.undecided}
    points = {index for index, unknown in enumerate(call.unknowns) if unknown.is_on_a_curve}
    return sorted(doubtful) if doubtful <= points and len(doubtful) < len(call.unknowns) else []


class _Fit:
    """A call's tables and readings, as the search sees them. A `start` of None is fitted, last."""

    def __init__(self, call: Statement, start: float | None) -> None:
        assert call.readings and call.readings.grid.times
        grid, sensors = call.readings
        times, numbers = call.clock.of(call.readings.grid.times), grid.rows + grid.layout.first
        measured = call.scale.inward(np.column_stack([grid.values[sensor] for sensor in sensors]))
        lengths = (place for place in sensors.values() if isinstance(place, float | Measure))
        depths = [call.placing.metres(length) - call.radius for length in lengths]
        self._call, self._start = call, start
        self._deepest = max([0.0, *(depth for depth in depths if depth < LARGEST_LENGTH)])
        order = np.argsort(times, kind="stable")
        order = order[~np.isnan(measured[order]).all(axis=1)]
        self._times, self._measured, self._numbers = times[order], measured[order], numbers[order]

    def measurements(self) -> Measurements:
        outward, given = self._call.scale.outward, self._call.problem().given_temperatures
        return Measurements(
            self._times, outward(self._measured), self._numbers, outward(given[~np.isnan(given)])
        )

    def _layer_of(self, unknown: Unknown) -> int:
        """The first layer that the unknown affects, or 0 if it belongs to none."""
        call, (grid, (row, *_)) = self._call, unknown.cells[0]
        if call.properties and grid is call.properties.grid:
            rows_of = call.properties.rows_of
            uses = (row in rows_of.get(key_of(each.name), ()) if each else False for each in call.substances)
            return next((layer for layer, used in enumerate(uses) if used), 0)
        return next(
            (layer for layer, part in call.source_of.items() if part.grid is grid),
            row * (grid is call.layers.grid),
        )

    def _problem(self, values: Floats, start: float) -> Problem:
        try:
            return self._call.problem(values, start)
        except Refusal as refusal:  # A trial's values may be impossible, such as an enthalpy that falls.
            raise CannotSolve(str(refusal)) from refusal

    def _sensors(self, body: Body) -> Floats:
        try:
            return self._call.sensors(body)
        except Refusal as refusal:
            raise CannotSolve(str(refusal)) from refusal

    def with_start(self, spent: float) -> tuple[float, Floats, float]:
        other = _Fit(self._call, None).estimate(spent)
        return other.rms / self._call.scale.degree, other.values[:-1], other.values[-1]

    def refuse_phase_change(self, values: Floats) -> None:
        own, start = (values[:-1], values[-1]) if self._start is None else (values, self._start)
        refuse_phase_change(self._call, self._call.problem(own, start), max(self._times[-1] - start, 0))

    def estimate(self, spent: float = 0.0) -> "Estimate":
        from xlheat._physics.fits.guesses import Quantity
        from xlheat._physics.fits.layered import Stated, fit_layers

        call = self._call
        quantities = [
            Quantity(each.column, self._layer_of(each), each.low, each.high, each.between)
            for each in call.unknowns
        ]
        for index, length in guessed_lengths(call).items():
            name = "centre" if quantities[index].low < 0 else "size"
            quantities[index] = quantities[index]._replace(name=name, between=length)
        span = self.measurements().span * call.scale.degree
        require(span > 0, "The readings never leave T_initial, so they say nothing about the unknowns.")
        stated = Stated(self._problem, self._sensors, self._deepest)
        try:
            return fit_layers(stated, quantities, self._start, self._times, self._measured, span, spent)
        except CannotSolve as failure:
            raise (failure.__cause__ or Refusal(str(failure))) from None
