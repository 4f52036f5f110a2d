"""Steady and periodic initial conditions, on any network."""

from collections.abc import Callable, Sequence
from itertools import islice

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.history import History
from xlheat._physics.finite_volume.inflows import Inflow, Instant
from xlheat._physics.finite_volume.network import largest
from xlheat._physics.finite_volume.sources import FixedTemperature
from xlheat._physics.finite_volume.stepping import Pilot, steps
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.body import Material
from xlheat._physics.problem.cycle import Period, periodic_solution
from xlheat._physics.problem.schedule import Schedule

# A steady state is found by stepping for this many times L²/α. A body needs about 1/Bi, so Bi may be 1e-8.
FOR_EVER = 1e10
_MOST_STEPS = 5000  # Some 40 doubling steps cover that time, if Newton's method never fails.
# These three tolerances are shares of the span.
_LOOSE = 1e-2  # A step may have this error, since the steady state doesn't depend on the way to it.
_EXACT = 1e-8  # A linear system is solved to within this.
_CLOSE = 1e-5  # Newton's method converges to this, when it starts from a coarser mesh's steady state.
# A front can move a little in each period, for many. These two are allowances for that, and not derived.
_PERIODS_OF_DRIFT = 4.0  # One period's change in a liquid fraction is taken to go on for so many periods.
_PERIODS_FOR_A_FRONT = 12  # After so many, a front that still creeps is left to the comparison of levels.
_REMEMBERED = 5  # Anderson's method blends so many periods. Older ones would have their fronts elsewhere.
_GIVE_A_NUMBER = " Give T_initial as a number."


def steady_temperatures(
    balance: HeatBalance,
    inflows: Sequence[Inflow],
    fixed: Sequence[FixedTemperature],
    constant: Schedule,
    span: float,
    must_be_unique: bool,
    guess: Floats | None,
) -> Floats:
    """The steady state under the `inflows` of a `constant` schedule, which lasts FOR_EVER times L².

    Heat capacity plays no part in it, so a body with ρ·cp = k, and so α = 1 m²/s, is stepped for that long.
    Given a `guess` from a coarser mesh, one step of that whole length is enough.
    """
    given = np.r_[constant.temperatures, [each.T for each in fixed]]
    materials = (each.material for each in balance.materials)
    plain = [Enthalpy(Material(m.T, m.k, np.ones_like(m.k), m.k), float(given[0])) for m in materials]
    is_free = np.ones(balance.network.size, bool)
    for layer in fixed:
        is_free[layer.nodes] = False
    inflows = [inflow for inflow in inflows if is_free[inflow.nodes].any()]
    settling = HeatBalance(balance.network, plain, [*inflows, *fixed])

    settling.linear_share = 1e-3

    def with_fixed(T: Floats) -> Floats:
        for layer in fixed:
            T[layer.nodes] = layer.T
        return T

    # The tolerances below only tell rounding from a real difference. All are far below the stated accuracy.
    def steady_from(start: float) -> Floats:
        state = settling.state_at_temperatures(with_fixed(np.full(balance.network.size, start)))
        control = Pilot(settling, constant, _LOOSE, span, constant.breaks[1:] / FOR_EVER)
        settling.linear_share = _EXACT / control.newton_share
        taken = islice(steps(settling, constant.breaks, state, control), _MOST_STEPS)
        T = np.array([state[settling.T] for _, state in taken])
        if len(T) == _MOST_STEPS or np.abs(T[-1] - T[-3]).max() > 1e-7 * max(span, np.ptp(T)):
            raise CannotSolve(
                "The body never settles under the tables' values at the start: it runs away." + _GIVE_A_NUMBER
            )
        return with_fixed(T[-1])

    def from_anywhere() -> Floats:
        curves = [curve.T for curve in constant.curves]
        T = steady_from(float(np.concatenate([given, *curves]).min()))
        if curves and must_be_unique:
            from_hot = steady_from(float(np.concatenate([given, *curves]).max()))
            if np.abs(from_hot - T).max() > 1e-5 * max(span, np.abs(T - given[0]).max()):
                raise CannotSolve(
                    "The body can settle in more than one state, depending on whether it was hot or cold"
                    " before." + _GIVE_A_NUMBER
                )
        return T

    state = None
    if guess is not None:
        state, scale = settling.state_at_temperatures(with_fixed(guess)), max(span, float(np.ptp(guess)))
        state = settling.solve(
            Instant(0, 0.0, constant.breaks[-1]), state, state.copy(), _CLOSE * scale, scale
        )
    T = from_anywhere() if state is None else with_fixed(state[settling.T])
    for nodes, each in zip(balance.network.regions, balance.materials, strict=True):
        if (
            is_free[nodes].all()
            and each.sharp
            and np.abs(T[nodes] - each.material.t_solidus).max() <= 1e-9 * span
        ):
            if must_be_unique:
                raise CannotSolve(
                    "A layer settles exactly at its melting point, where it may have any liquid fraction."
                    " Give T_initial as a number, with liquid_initial."
                )
            T[nodes] = each.material.t_solidus
    balance.own_work += settling.work
    return T


def periodic_history(
    solved_from: Callable[[Floats], History], H: Floats, schedule: Schedule, tolerance: float
) -> History:
    """The period that ends as it began, to `tolerance` of the span of temperatures.

    A mode that fades as exp(−λt) is 1/(1 − exp(−λP)) ≈ 1 + 1/(λP) times its change in one period from
    its periodic value. That gives the next trial of the enthalpies H.
    """
    periods = 0

    def one_period(H: Floats) -> Period:
        nonlocal periods
        periods += 1
        history = solved_from(H)
        balance, record = history.balance, history.record
        first, last = history.first_state, history.last_state
        drift = _drift(balance, schedule, first, last)
        # The fronts are placed as they were at the start, or equal enthalpies might not give equal T.
        T = balance.state_at_enthalpies(last[balance.H])[balance.T]
        change = (T - first[balance.T] + drift) / record.spans[-1]
        # A front can creep for many periods while the temperatures hardly change.
        with_creep = np.r_[
            change, _PERIODS_OF_DRIFT * (record.liquid_fractions[-1] - record.liquid_fractions[0])
        ]
        closed = largest(with_creep if periods <= _PERIODS_FOR_A_FRONT else change) <= tolerance
        closed |= largest(T - first[balance.T]) <= 1e-14 * largest(T)  # the drift is then only rounding
        dT_de = balance.sensible_potentials(last[balance.e])[3]
        return Period(history, last[balance.H] + drift / dT_de, with_creep, closed)

    return periodic_solution(one_period, H, _REMEMBERED, rcond=1e-6)


def _drift(balance: HeatBalance, schedule: Schedule, first: Floats, last: Floats) -> Floats:
    """The steady rise in T that would carry off the heat which each node gained over the period."""
    T, lengths = last[balance.T], np.diff(schedule.breaks)
    cooling = 1e-9 * balance.conduction.at_nodes  # so that there is a rise even if no inflow follows T
    for inflow in balance.inflows:
        for interval, length in enumerate(lengths.tolist()):
            slope = inflow.heat_rate(Instant(interval, length / 2, length), T[inflow.nodes])[1]
            cooling[inflow.nodes] += abs(slope) * length / schedule.breaks[-1]
    rows = balance.sensible_potentials(last[balance.e])
    rows[:2], rows[2:] = 0, rows[2:] / rows[3]
    gained = balance.network.volumes * (last[balance.H] - first[balance.H])
    return balance.conduction.solve(rows, cooling, gained / schedule.breaks[-1], _EXACT * np.ptp(T))
