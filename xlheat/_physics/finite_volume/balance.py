"""One implicit step: the enthalpies H at which the heat of every node balances.

    volume·(H − base) = γ·(heat through its links + its inflows)

Newton's method solves it. Each iteration only moves heat from node to node, and counts what the inflows
bring, so energy is conserved to rounding however soon it stops.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.elementwise import everywhere
from xlheat._physics.finite_volume.conduction import Conduction
from xlheat._physics.finite_volume.enthalpy import Enthalpy, Potentials
from xlheat._physics.finite_volume.fronts import Fronts
from xlheat._physics.finite_volume.inflows import Inflow, Instant
from xlheat._physics.finite_volume.network import Network, largest

_MOST_ITERATIONS = 12  # A front moves about one cell in each iteration. Beyond so many, a shorter step pays.
# Measured, in the unit of `Work`: numpy's overhead in an iteration and in a step, and setting up one region.
# Sharp fronts add half to the first two.
_WORK_OF_AN_ITERATION, _WORK_OF_A_STEP, _WORK_OF_A_REGION = 600, 1100, 20_000
_BYTES_OF_A_LINK = 400  # measured: of the network, its linear system and its last states


class HeatBalance:
    """A state is one array, so that the stepper can extrapolate it whole. These slices name its parts:

    `H` and `T` at the nodes; `e`, which is H less the latent heat of sharp melting points; `heats`, which
    each inflow has brought so far, and `rates`, which each is bringing; and `own`, the inflows' own states.
    """

    def __init__(self, network: Network, materials: Sequence[Enthalpy], inflows: Sequence[Inflow]) -> None:
        self.network, self.materials, self.inflows = network, materials, inflows
        self.conduction = Conduction(network, materials)
        self.sensible_potentials = Potentials(materials, network.region_of)
        self._fronts = Fronts(network, materials) if any(each.sharp for each in materials) else None
        sizes = [0, *[network.size] * 3, *[len(inflows)] * 2, *(len(each.initial_state) for each in inflows)]
        self.H, self.T, self.e, self.heats, self.rates, *self.own = (
            slice(*ends) for ends in pairwise(accumulate(sizes))
        )
        self._with_state = [i for i, each in enumerate(inflows) if len(each.initial_state)]
        self._links = network.links[:, ~network.is_contact]
        self.own_work: float = _WORK_OF_A_REGION * len(materials)
        self.linear_share = 1.0  # An iterative linear solver gets this share of Newton's tolerance.
        of_inflows, with_fronts = sum(each.work for each in inflows), 1.5 if self._fronts else 1
        self._work_of_an_iteration = (network.size + _WORK_OF_AN_ITERATION) * with_fronts + of_inflows
        self._work_of_a_step = (network.size / 2 + _WORK_OF_A_STEP) * with_fronts + of_inflows

    @property
    def nbytes(self) -> int:
        return _BYTES_OF_A_LINK * self.network.conductances.size

    @property
    def work(self) -> float:
        return self.own_work + self.conduction.work

    def potentials(self, H: Floats) -> tuple[Floats, Floats]:
        """The rows u, T, du/dH and dT/dH; and e."""
        if not self._fronts:
            return self.sensible_potentials(H), H
        e, de = self._fronts.sensible(H)
        rows = self.sensible_potentials(e)
        rows[2:] *= de
        return rows, e

    def state_at_temperatures(self, T: Floats) -> Floats:
        """A node that is exactly at a sharp melting point has the material's `liquid_initial`."""
        regions = zip(self.materials, self.network.regions, strict=True)
        H = e = np.concatenate([each.e_of_T(T[nodes]) for each, nodes in regions])
        if self._fronts:
            liquid = np.array([each.material.liquid_initial or 0 for each in self.materials])
            H = self._fronts.enthalpies(e, liquid[self.network.region_of])
        return self._first_state(H, T, e)

    def state_at_enthalpies(self, H: Floats) -> Floats:
        if self._fronts:  # or equal enthalpies might not give equal temperatures
            self._fronts.forget()
        for _ in range(8 if self._fronts else 1):  # the fronts and the temperatures depend on each other
            rows, e = self.potentials(H)
            self.begin_from(state := self._first_state(H, rows[1], e))
        return state

    def _first_state(self, H: Floats, T: Floats, e: Floats) -> Floats:
        own = [each.initial_state for each in self.inflows]
        return np.concatenate([H, T, e, np.zeros(2 * len(self.inflows)), *own])

    def begin_from(self, state: Floats) -> None:
        """The steps that follow start from this state."""
        if self._fronts:
            self._fronts.locate(state[self.H], state[self.e])

    def solve(
        self, instant: Instant, guess: Floats, base: Floats, tolerance: float, span: float
    ) -> Floats | None:
        """The state, to within `tolerance` in temperature. None if Newton's method doesn't converge."""
        H, base_H, capacity = guess[self.H], base[self.H], self.network.volumes / instant.gamma
        inflows = self.inflows
        for i in self._with_state:
            inflows[i].base = base[self.own[i]]
        rows, e = self.potentials(H)
        self.own_work += self._work_of_a_step
        tangents = [inflow.heat_rate(instant, rows[1, inflow.nodes]) for inflow in inflows]
        for _ in range(_MOST_ITERATIONS):
            self.own_work += self._work_of_an_iteration
            heat, diagonal = (base_H - H) * capacity, capacity.copy()
            for inflow, (rate, slope) in zip(inflows, tangents, strict=True):
                heat[inflow.nodes] += rate
                diagonal[inflow.nodes] -= slope * rows[3, inflow.nodes]
            change = self.conduction.solve(rows, diagonal, heat, self.linear_share * tolerance)
            H, rises = H + change, rows[2:] * change
            expected = rows[:2] + rises
            rows, e = self.potentials(H)

            # What the tangents missed is about what another iteration would change.
            converged = close = largest(expected - rows[:2]) <= tolerance
            entered = []
            for i, inflow in enumerate(inflows):
                rate, slope = tangents[i]
                entered.append(rate := rate + slope * rises[1, inflow.nodes])
                # A face can rest on a jump in its table, where any change in T gives quite another rate.
                # So once T is close, the rate is checked at the T that the tangents predicted.
                T = rows[1, inflow.nodes]
                at, true_rate = expected[1, inflow.nodes] if close else T, rate
                if not (close and inflow.is_linear):
                    true_rate, slope = inflow.heat_rate(instant, at)
                    # An error in the rate, over this conductance, bounds the error that it causes in T.
                    conductance = abs(slope) + abs(rate) / span
                    converged = converged and everywhere(abs(true_rate - rate) <= tolerance * conductance)
                tangents[i] = true_rate + slope * (T - at), slope
            if converged:
                return self._state(instant, base, H, rows[1], e, entered)
        return None

    def _state(
        self, instant: Instant, base: Floats, H: Floats, T: Floats, e: Floats, entered: list[Any]
    ) -> Floats:
        state = base  # its parts are overwritten, each once it has been read
        for i in self._with_state:
            state[self.own[i]] = self.inflows[i].state(instant, entered[i])
        state[self.H], state[self.T], state[self.e] = H, T, e
        for place, rate in enumerate(entered, self.heats.start):
            state[place + len(entered)] = total = rate if isinstance(rate, float) else rate.sum()
            state[place] += instant.gamma * total
        return state

    def front_shift(self, state: Floats) -> float:
        """How far placing its fronts has moved its temperatures. No shorter step would avoid that."""
        return largest(self.potentials(state[self.H])[0][1] - state[self.T]) if self._fronts else 0.0

    def oscillation(self, before: Floats, after: Floats, length: float) -> float:
        """The amplitude with which temperatures oscillate as a front or a peak in cp crosses each cell.

        A node that stores heat at the rate q lags its neighbours by q over its conductance to them. Where
        the mesh resolves the solution, that lag differs little from one node to the next.
        """
        if not self._links.size:
            return 0.0
        lags = (after[self.H] - before[self.H]) * self.network.volumes / self.conduction.at_nodes
        ends = lags.take(self._links)
        return largest(ends[0] - ends[1]) / length
