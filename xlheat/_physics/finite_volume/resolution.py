"""How finely a body's levels are solved, in space and in time, for layers and for blocks."""

from collections.abc import Iterable, Sequence

import numpy as np

from xlheat._physics.finite_volume import layered_mesh
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.block_mesh import MOST_CELLS, BlockMeshes
from xlheat._physics.finite_volume.bodies import Bodies, Mesh
from xlheat._physics.finite_volume.stepping import Control, Divided, Pilot, PilotOfFronts, Stop

# A pilot's step may be out by this share of the span. Measured, as the constants in `stepping.py` are.
_SMOOTH_SHARE, _MELTING_SHARE = 4e-3, 1e-2
# A temperature has a corner wherever its age passes a row of a curing test, which only short steps resolve.
_CURING_SHARE = 2.5e-4
# A period must close to this share of the span, which is a tenth of the stated accuracy or less.
_SMOOTH_CLOSURE, _MELTING_CLOSURE = 5e-6, 2e-4
_CLOSURE_IN_BLOCKS = 1e-4, 5e-4  # without and with latent heat
# For a fit's slopes with latent heat, Newton's tolerance is multiplied by this. Measured: less gains little.
_NEWTON_FOR_SLOPES = 1e-2
# Blocks are less accurate, so their Newton's tolerance is multiplied by these, without and with latent heat.
_NEWTON_IN_BLOCKS = 3.0, 10.0
# In blocks with latent heat, a finer level's steps get their tolerance from this share of the span, over
# the parts. Measured: freezing times were then within 0.3% on level 2, and within 1.7% with no tolerance.
_FINER_MELTING_SHARE = 0.12
_OVERHEAD = 2500  # Measured: the fixed cost of a step equals that of so many cells.


class Resolution:
    """Layers are resolved from `earliest` after each discontinuity. `for_slopes` is as for `Levels`."""

    def __init__(self, bodies: Bodies, earliest: float, for_slopes: bool) -> None:
        self._bodies, schedule = bodies, bodies.schedule
        lengths = np.diff(schedule.breaks)
        # What a table does in its first interval after a discontinuity is resolved, however short that is.
        first_lengths = lengths[schedule.breaks.searchsorted(schedule.origins)]
        self.earliest = np.maximum(np.minimum(earliest, first_lengths), bodies.earliest_possible)
        # The mesh also resolves the shortest interval, down to 1e-3 of the earliest time. The heat of a
        # briefer one has spread 30 times as deep by then, so its first depth no longer matters.
        self.shortest = self._within_reach(
            np.clip(lengths.min(), 1e-3 * self.earliest.min(), self.earliest.min())
        )
        self.share = _MELTING_SHARE if bodies.melts else _CURING_SHARE if bodies.cures else _SMOOTH_SHARE
        self.closure = _MELTING_CLOSURE if bodies.melts else _SMOOTH_CLOSURE
        self.newton_factor = _NEWTON_FOR_SLOPES if for_slopes and bodies.melts else 1.0
        self.span = bodies.least_span(float(self.earliest.max()))

    def _within_reach(self, time: float) -> float:
        return float(max(min(time, self._bodies.time_of_a_loss), self._bodies.earliest_possible))

    def meshes(self, parts: int) -> Sequence[Mesh]:
        return layered_mesh.layered_meshes(
            self._bodies.problems, self._bodies.materials, self.shortest, parts
        )

    def growth(self, parts: int) -> tuple[float, float]:
        """The least factors by which the work and the kept values grow from that level to the next."""
        return 2, 4

    def pilot(self, balance: HeatBalance) -> Control:
        return Pilot(balance, self._bodies.schedule, self.share, self.span, self.earliest)

    def divided(self, coarser: Iterable[Stop], parts: int, of_the_pilot: bool) -> Control:
        return Divided(coarser, min(parts, 2), self.share / parts, of_the_pilot)


class BlockResolution(Resolution):
    """The usual numbers of steps, and of cells along each axis, are multiplied by `density`."""

    def __init__(self, bodies: Bodies, earliest: float, for_slopes: bool, density: float) -> None:
        super().__init__(bodies, earliest, for_slopes)
        # Each line of a grid costs far more than a node of layers, so only what changes much is resolved.
        shortest = max(min(earliest, bodies.schedule.quickest_change), 1e-3 * earliest)
        self.shortest = self._within_reach(1e3 * bodies.diffusion_time if bodies.stays_steady else shortest)
        self.share = (_MELTING_SHARE if bodies.has_latent_heat else _SMOOTH_SHARE) / density**3
        self.closure, self._density = _CLOSURE_IN_BLOCKS[bodies.has_latent_heat], density
        if not for_slopes and bodies.initial_condition != "periodic":  # or a period would never close
            self.newton_factor = _NEWTON_IN_BLOCKS[bodies.has_latent_heat] * density**2
        self._meshes = BlockMeshes(
            bodies.problems, bodies.materials, bodies.region_of, self.shortest, density
        )

    def meshes(self, parts: int) -> Sequence[Mesh]:
        return self._meshes(parts)

    def growth(self, parts: int) -> tuple[float, float]:
        now, then = self._meshes.cells(parts), self._meshes.cells(2 * parts)
        of_work = 2 * (then + _OVERHEAD) / (now + _OVERHEAD)
        return of_work, np.inf if then > MOST_CELLS else 2 * then / now

    def pilot(self, balance: HeatBalance) -> Control:
        if not self._bodies.has_latent_heat:
            return super().pilot(balance)
        return PilotOfFronts(
            balance, self._bodies.schedule, self.share, self.span, self.earliest, self._density
        )

    def divided(self, coarser: Iterable[Stop], parts: int, of_the_pilot: bool) -> Control:
        """Among so many nodes, one always has an error that would shorten a step. So steps are only halved,
        unless the error is as large as when the last liquid freezes."""
        share = _FINER_MELTING_SHARE / parts if self._bodies.has_latent_heat else np.inf
        return super().divided((stop._replace(tolerance=share * stop.span) for stop in coarser), parts, False)
