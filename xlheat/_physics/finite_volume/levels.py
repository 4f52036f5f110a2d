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
from xlheat._physics.finite_volume.resolution import BlockResolution, Resolution
from xlheat._physics.finite_volume.stepping import steps
from xlheat._physics.problem.blocks import BlockBody

_LINEAR_FOR_SLOPES = 1e-3  # For a fit's slopes, an iterative linear solver gets this share of its tolerance.
# Measured: the work of one temperature of a grid, and of each node read for it without and with sharp fronts.
_WORK_OF_A_VALUE, _WORK_OF_A_NODE = 3.0, (0.2, 1.5)
_BATCH = 100_000  # temperatures that are read at once. Each takes 16 values, so this is about 13 MB an array


class Level(NamedTuple):
    bodies: Bodies
    meshes: Sequence[Mesh]
    history: History

    def rows_until(self, row: int) -> slice:
        """The record's rows up to this one; or all, since a periodic body has been through them before."""
        return slice(None if self.bodies.initial_condition == "periodic" else row + 1)

    def work_of_reading(self, moments: int, positions: int) -> float:
        """In layers it is too little to count. A point of a grid is read from 16 or 64 nodes in each step."""
        body = self.bodies.problems[0].body
        if not isinstance(body, BlockBody):
            return 0.0
        steps = min(4 * moments, len(self.history.record.work))
        of_a_node = _WORK_OF_A_NODE[self.bodies.has_sharp_fronts]
        return positions * (_WORK_OF_A_VALUE * moments + steps * 4**body.partition.dimension * of_a_node)

    def temperatures(self, moments: Moments, positions: Floats, index: int = 0) -> Floats:
        """[moment, position] in one of the bodies."""
        read = partial(self.meshes[index].temperatures, self.history, index * len(self.bodies.materials[0]))
        whole_profiles = positions.dtype == object and not self.bodies.of_blocks
        values = len(positions) + self.history.balance.network.size * whole_profiles
        if self.bodies.of_blocks:  # its steps are read first, so more times at once cost less
            values //= 10
        batches = np.array_split(moments, min(1 + len(moments) * values // _BATCH, max(len(moments), 1)))
        return np.concatenate([read(batch, positions) for batch in batches])


class Levels:
    """The levels that resolve every time from `earliest` after a discontinuity.

    `for_slopes` is for a fit's bodies, which differ little. Their differences must stand clear of rounding
    and of the error of Newton's method.
    """

    def __init__(
        self, bodies: Bodies, earliest: float, for_slopes: bool = False, density: float = 1.0
    ) -> None:
        self.bodies, self._earliest, self._for_slopes = bodies, earliest, for_slopes
        self.resolution = (
            BlockResolution(bodies, earliest, for_slopes, density)
            if bodies.of_blocks
            else Resolution(bodies, earliest, for_slopes)
        )
        self.earliest = self.resolution.earliest  # for each interval
        self.solved: list[Level] = []
        self._denser: dict[float, Levels] = {}

    @property
    def nbytes(self) -> int:
        own = sum(level.history.nbytes + level.history.balance.nbytes for level in self.solved)
        return own + sum(each.nbytes for each in self._denser.values())

    def denser(self, density: float) -> "Levels":
        """Other levels of a body of blocks, with `density` times the cells along each axis."""
        if density not in self._denser:
            self._denser[density] = Levels(self.bodies, self._earliest, density=density)
        return self._denser[density]

    def level(self, number: int, most_work: float) -> Level:
        """Levels must be asked for in order. Only a periodic one is stepped here, within `most_work`."""
        if number == len(self.solved):
            self.solved.append(self._new_level(2**number, most_work))
        return self.solved[number]

    def _new_level(self, parts: int, most_work: float) -> Level:
        bodies, schedule = self.bodies, self.bodies.schedule
        is_periodic = bodies.initial_condition == "periodic"
        resolution = self.resolution
        meshes = resolution.meshes(parts)
        network = side_by_side([mesh.network for mesh in meshes])
        balance = HeatBalance(
            network, bodies.region_materials, bodies.inflows(network, schedule, resolution.shortest)
        )
        balance.linear_share = _LINEAR_FOR_SLOPES if self._for_slopes else 1

        def history(state: Floats, coarser: History | None) -> History:
            of_the_pilot = len(self.solved) == (0 if is_periodic else 1)
            control = (
                resolution.divided(coarser.stops(), parts, of_the_pilot)
                if coarser
                else resolution.pilot(balance)
            )
            control.newton_share *= resolution.newton_factor
            precision = np.float64 if self._for_slopes else np.float32
            return History(balance, steps(balance, schedule.breaks, state, control), precision, bodies.cures)

        def periodic(H: Floats, coarser: History | None, tolerance: float) -> History:
            def solved_from(H: Floats) -> History:
                period = history(balance.state_at_enthalpies(H), coarser)
                period.reach(bodies.moments(schedule.breaks[-1:]).item(), len(schedule.breaks) - 2, most_work)
                return period

            return starts.periodic_history(solved_from, H, schedule, tolerance)

        _, coarser, last = self.solved[-1] if self.solved else (bodies, meshes, None)
        if not is_periodic:
            guess = None
            # Stepping a fine grid to its steady state takes too long, so it starts from the coarser one's.
            if last and bodies.of_blocks and bodies.initial_condition == "steady":
                guess = _moved(last.first_state[last.balance.T], coarser, meshes)
            return Level(bodies, meshes, history(self._initial_state(balance, guess), last))
        # Steps that adapt differ from one period to the next, so they can't close it well. The pilot only
        # comes near, and level 0 then repeats its steps.
        last = last or periodic(self._initial_state(balance)[balance.H], None, 10 * resolution.share)
        H = _moved(last.last_state[last.balance.H], coarser, meshes)
        return Level(bodies, meshes, periodic(H, last, resolution.closure))

    def _initial_state(self, balance: HeatBalance, guess: Floats | None = None) -> Floats:
        bodies, network = self.bodies, balance.network
        if bodies.initial_condition == "given":
            T = np.concatenate([problem.body.t_initial for problem in bodies.problems])[network.region_of]
        else:
            end = starts.FOR_EVER * bodies.problems[0].body.extent ** 2
            fixed, is_steady = bodies.fixed_layers(balance), bodies.initial_condition == "steady"
            constant = bodies.schedule.constant(bodies.initial_condition, end, bool(fixed))
            inflows = bodies.inflows(network, constant, self.resolution.shortest)
            T = starts.steady_temperatures(
                balance, inflows, fixed, constant, self.resolution.span, is_steady, guess
            )
        return balance.state_at_temperatures(T)


def _moved(values: Floats, old: Sequence[Mesh], new: Sequence[Mesh]) -> Floats:
    own = np.split(values, np.cumsum([mesh.network.size for mesh in old[:-1]], dtype=int))
    return np.concatenate([to.moved(each, mesh) for to, each, mesh in zip(new, own, old, strict=True)])
