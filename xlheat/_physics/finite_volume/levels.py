"""A body's refinement levels. Level 0 has the pilot's steps, and each later one halves every cell
and step of the last.

A level depends only on the problem and on the earliest time that it resolves, never on how far it has been
stepped. So cells share it, and no answer depends on what was asked before.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume import starts
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.bodies import Bodies, Mesh
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.network import side_by_side
from xlheat._physics.finite_volume.stepping import Control, Divided, Pilot, steps
from xlheat._physics.problem.sources import Curing

# Of the span: the error of one of the pilot's steps. Measured, as the constants in `stepping.py` are.
_SMOOTH_SHARE, _MELTING_SHARE = 4e-3, 1e-2
# A temperature has a corner wherever its age passes a row of a curing test, which only short steps resolve.
_CURING_SHARE = 2.5e-4
# Of the span: how nearly a period must close. That is a tenth of the stated accuracy, or less.
_SMOOTH_CLOSURE, _MELTING_CLOSURE = 5e-6, 2e-4
_NEWTON_FOR_SLOPES = 1e-2  # of its usual tolerance, with latent heat. Measured: less gains little
_LINEAR_FOR_SLOPES = 1e-3  # the same for a linear system that is solved by iterations
_BATCH = 100_000  # temperatures that are read at once. Each takes 16 values, so this is about 13 MB an array


class Level(NamedTuple):
    bodies: Bodies
    meshes: Sequence[Mesh]
    history: History

    def temperatures(self, moments: Moments, positions: Floats, index: int = 0) -> Floats:
        """[moment, position] in one of the bodies."""
        read = partial(self.meshes[index].temperatures, self.history, index * len(self.bodies.materials[0]))
        whole_profiles = positions.dtype == object and not self.bodies.of_blocks
        values = len(positions) + self.history.balance.network.size * whole_profiles
        batches = np.array_split(moments, min(1 + len(moments) * values // _BATCH, max(len(moments), 1)))
        return np.concatenate([read(batch, positions) for batch in batches])


class Levels:
    """They resolve every time from `earliest` after a discontinuity. `for_slopes` is for bodies that differ
    little, whose differences must stand clear of rounding and of what Newton's method leaves."""

    def __init__(self, bodies: Bodies, earliest: float, for_slopes: bool = False) -> None:
        self.bodies, schedule = bodies, bodies.schedule
        self._precision = np.float64 if for_slopes else np.float32
        self._newton_tightening = _NEWTON_FOR_SLOPES if for_slopes and bodies.melts else 1
        self._linear_tightening = _LINEAR_FOR_SLOPES if for_slopes else 1
        lengths = np.diff(schedule.breaks)
        # What a table does in its first interval after a discontinuity is resolved, however short that is.
        first_lengths = lengths[schedule.breaks.searchsorted(schedule.origins)]
        self.earliest = np.maximum(np.minimum(earliest, first_lengths), bodies.earliest_possible)
        # The mesh also resolves the shortest interval, down to 1e-3 of the earliest time. The heat of a
        # briefer one has spread 30 times as deep by then, so its first depth no longer matters.
        self._shortest = float(np.clip(lengths.min(), 1e-3 * self.earliest.min(), self.earliest.min()))
        if bodies.of_blocks:  # each line of a grid costs far more, so only what changes much is resolved
            self._shortest = max(min(earliest, schedule.quickest_change), 1e-3 * earliest)
            if bodies.stays_steady:
                self._shortest = bodies.diffusion_time * 1e3
        self._shortest = max(min(self._shortest, bodies.time_of_a_loss), bodies.earliest_possible)
        self._share = _MELTING_SHARE if bodies.melts else _SMOOTH_SHARE
        self._cures = any(isinstance(source, Curing) for source in schedule.sources)
        if self._cures and not bodies.melts:
            self._share = _CURING_SHARE
        self._span = bodies.least_span(float(self.earliest.max()))
        self._meshes = bodies.meshes(self._shortest)
        self.solved: list[Level] = []

    @property
    def nbytes(self) -> int:
        return sum(level.history.nbytes for level in self.solved)

    def level(self, number: int, most_work: float) -> Level:
        """They are asked for in order. Only a periodic one is stepped here."""
        if number == len(self.solved):
            self.solved.append(self._new_level(2**number, most_work))
        return self.solved[number]

    def _new_level(self, parts: int, most_work: float) -> Level:
        bodies, schedule = self.bodies, self.bodies.schedule
        is_periodic = bodies.initial_condition == "periodic"
        meshes = self._meshes(parts)
        network = side_by_side([mesh.network for mesh in meshes])
        balance = HeatBalance(network, bodies.of_regions, bodies.inflows(network, schedule, self._shortest))

        balance.linear_share *= self._linear_tightening

        def history(state: Floats, coarser: History | None) -> History:
            control: Control = Pilot(balance, schedule, self._share, self._span, self.earliest)
            if coarser:
                of_the_pilot = len(self.solved) == (0 if is_periodic else 1)
                control = Divided(coarser.stops(), min(parts, 2), self._share / parts, of_the_pilot)
            control.newton_share *= self._newton_tightening
            return History(
                balance, steps(balance, schedule.breaks, state, control), self._precision, self._cures
            )

        def periodic(H: Floats, coarser: History | None, tolerance: float) -> History:
            def solved_from(H: Floats) -> History:
                period = history(balance.state_at_enthalpies(H), coarser)
                period.reach(bodies.moments(schedule.breaks[-1:]).item(), len(schedule.breaks) - 2, most_work)
                return period

            return starts.periodic_history(solved_from, H, schedule, tolerance)

        _, coarser, last = self.solved[-1] if self.solved else (bodies, meshes, None)
        if not is_periodic:
            nearly = None
            if last and bodies.of_blocks and bodies.initial_condition == "steady":
                nearly = _moved(last.first_state[last.balance.T], coarser, meshes)
            return Level(bodies, meshes, history(self._initial_state(balance, nearly), last))
        # Steps that adapt differ from one period to the next, so they can't close it well. The pilot only
        # comes near, and level 0 then repeats its steps.
        last = last or periodic(self._initial_state(balance)[balance.H], None, 10 * self._share)
        H = _moved(last.last_state[last.balance.H], coarser, meshes)
        closure = _MELTING_CLOSURE if bodies.melts or bodies.of_blocks else _SMOOTH_CLOSURE
        return Level(bodies, meshes, periodic(H, last, closure))

    def _initial_state(self, balance: HeatBalance, nearly: Floats | None = None) -> Floats:
        bodies, network = self.bodies, balance.network
        if bodies.initial_condition == "given":
            T = np.concatenate([problem.body.t_initial for problem in bodies.problems])[network.region_of]
        else:
            end = starts.FOR_EVER * bodies.problems[0].body.extent ** 2
            fixed, is_steady = bodies.fixed_layers(balance), bodies.initial_condition == "steady"
            constant = bodies.schedule.constant(bodies.initial_condition, end, bool(fixed))
            inflows = bodies.inflows(network, constant, self._shortest)
            T = starts.steady_temperatures(balance, inflows, fixed, constant, self._span, is_steady, nearly)
        return balance.state_at_temperatures(T)


def _moved(values: Floats, old: Sequence[Mesh], new: Sequence[Mesh]) -> Floats:
    own = np.split(values, np.cumsum([mesh.network.size for mesh in old[:-1]], dtype=int))
    return np.concatenate([to.moved(each, mesh) for to, each, mesh in zip(new, own, old, strict=True)])
