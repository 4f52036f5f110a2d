"""The faces and sources of a problem, on one list of intervals in each of which every column is linear."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.faces import Column, Curve, Face, Timed, temperatures_in
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.sources import Curing, Load, Source

# People type a jump as two rows a moment apart. So a ramp is a discontinuity if it lasts less than this
# fraction of both neighbouring intervals, and changes a column by more than this fraction of its range.
_BRIEF = 0.01
_MUCH = 0.3  # `quickest_change` is the time to cover this fraction of a column's range.
# Steps end on the rows of a curing table, where an insulated body's temperature has corners. A longer
# table's corners are too slight to be worth that.
_MOST_CURING_ROWS = 200
_AT_ONCE = 1e-10  # In this fraction of the diffusion time, heat penetrates only 1e-5 of the thickness.


def breaks_of(tables: Sequence[Timed], end: float) -> Floats:
    """Time 0, the times of the rows after it, and the `end`."""
    rows = np.concatenate([table.time for table in tables])
    return np.unique(np.r_[0.0, rows[(rows > 0) & (rows < end)], end])


class Schedule:
    """From time 0 to `end`. `sources` has an entry for each layer, or none."""

    def __init__(self, faces: Sequence[Face], end: float, sources: Sequence[Source | None] = ()) -> None:
        self.faces, self.sources = faces, sources
        loads = {layer: each for layer, each in enumerate(sources) if isinstance(each, Load)}
        ages = [Timed(each.age) for each in sources if isinstance(each, Curing)]
        ages = [each for each in ages if len(each.time) <= _MOST_CURING_ROWS]
        self.breaks = breaks_of([*faces, *loads.values(), *ages], end)
        starts, ends = self.breaks[:-1], self.breaks[1:]
        # [`Column`, interval, its start or end, face]
        self.values = np.stack(
            [np.stack([face.values(starts, "right"), face.values(ends, "left")], -1) for face in faces], -1
        )
        self.stages = np.array([face.stages_at(starts, "right") for face in faces])  # [face, interval]
        # For each layer that has one: [its column, interval, its start or end]
        self.loads = {
            layer: np.stack([load.after(load.columns, starts), load.before(load.columns, ends)], axis=-1)
            for layer, load in loads.items()
        }

    @property
    def _all_values(self) -> Floats:
        """`values`, with each load appended as if it were one more face."""
        return np.concatenate([self.values, *(each[..., None] for each in self.loads.values())], axis=-1)

    @cached_property
    def quickest_change(self) -> float:
        """The least time in which a column would cover much of its range, at the pace of one interval.

        A jump doesn't count, nor does a ramp that stands for one.
        """
        values, lengths = self._all_values, np.diff(self.breaks)
        ranges = np.ptp(values, axis=(1, 2))[:, None]
        shares = (np.abs(values[:, :, 1] - values[:, :, 0]) / np.where(ranges > 0, ranges, 1)).max(
            axis=(0, 2)
        )
        counts = (shares > 0) & (lengths >= _BRIEF * np.r_[lengths[1:-1], 0, 0][: len(lengths)])
        counts |= (shares > 0) & ~self.discontinuous
        return float((lengths[counts] * np.maximum(_MUCH / shares[counts], 1)).min(initial=np.inf))

    @cached_property
    def discontinuous(self) -> Flags:
        """For each interval, whether a boundary condition or a load jumps as it begins. At time 0 one may."""
        values = self._all_values
        first, last, lengths = values[:, :, 0], values[:, :, 1], np.diff(self.breaks)
        ranges = np.ptp(values, axis=(1, 2))[:, None]
        steep = (np.abs(last - first) > _BRIEF * ranges).any(axis=(0, 2))
        brief = lengths < _BRIEF * np.minimum(np.r_[np.inf, lengths[:-1]], np.r_[lengths[1:], 0])
        jumps = (first[:, 1:] != last[:, :-1]).any(axis=(0, 2)) | np.diff(self.stages).any(axis=0)
        return (steep & brief) | np.r_[True, jumps]

    @cached_property
    def origins(self) -> Floats:
        """For each interval, the time of the last discontinuity."""
        return np.maximum.accumulate(self.breaks[:-1] * self.discontinuous)

    @cached_property
    def exchanging(self) -> list[int]:
        """The faces that are not insulated."""
        return [i for i, face in enumerate(self.faces) if not face.is_insulated]

    @cached_property
    def radiates(self) -> Flags:
        return self.values[Column.emissivity].any(axis=(0, 1))

    @cached_property
    def nonlinear(self) -> Flags:
        """For each face, whether it radiates or its h changes, so that no transfer function describes it."""
        return self.radiates | (np.ptp(self.values[Column.h], axis=(0, 1)) > 0)

    def interval_of(self, times: Floats) -> Indices:
        """The time of a row belongs to the interval before it."""
        return np.clip(self.breaks.searchsorted(times) - 1, 0, len(self.breaks) - 2)

    def constant(
        self, initial_condition: str, end: float = 1.0, has_fixed_layers: bool = False
    ) -> "Schedule":
        """A constant schedule, whose steady state is the initial condition or a first guess at it.

        For a steady start it has the values just before time 0, and for a periodic start their means.
        """
        zero, lengths, is_periodic = np.zeros(1), np.diff(self.breaks), initial_condition == "periodic"

        def mean(values: Floats) -> Floats:
            means = np.average(values.mean(axis=2), axis=1, weights=lengths)
            return np.clip(means, values.min(axis=(1, 2)), values.max(axis=(1, 2)))

        faces = []
        for i, face in enumerate(self.faces):
            longest = np.bincount(self.stages[i], lengths).argmax()
            stage = longest if is_periodic else face.stages_at(zero, "left")[0]
            row = mean(self.values[..., i]) if is_periodic else face.values(zero, "left")
            faces.append(Face.constant(row, face.stages[stage].curve if face.stages else None))
        sources = [None if isinstance(each, Curing) else each for each in self.sources]
        for layer, load in enumerate(self.sources):
            if isinstance(load, Load):
                row = mean(self.loads[layer])[:, None] if is_periodic else load.before(load.columns, zero)
                sources[layer] = Load(zero, *row)
        constant = Schedule(faces, end, sources)
        if not (constant.temperatures.size or has_fixed_layers):
            raise CannotSolve(
                "The body never settles, since no face has an h or an emissivity above 0 for it to"
                " settle under. Give T_initial as a number."
            )
        return constant

    @cached_property
    def curves(self) -> list[Curve]:
        """The faces' curves that apply at some time in this schedule."""
        stages = (
            face.stages[i]
            for face, each in zip(self.faces, self.stages, strict=True)
            for i in set(each)
            if face.stages
        )
        return [stage.curve for stage in stages if stage.curve]

    @cached_property
    def _tables(self) -> list[Floats]:
        """An array [`Column`, value] for each face and each curve, with all the values that it takes."""
        timed = [self.values[..., i].reshape(len(self.values), -1) for i in range(len(self.faces))]
        return timed + [curve.columns for curve in self.curves]

    @cached_property
    def temperatures(self) -> Floats:
        """The fluid and radiant temperatures that have an effect, those of the loads included."""
        of_loads = [t_fluid.ravel() for *_, loss, t_fluid in self.loads.values() if loss.any()]
        return np.concatenate([*map(temperatures_in, self._tables), *of_loads])

    @cached_property
    def fluxes(self) -> Floats:
        return np.concatenate([table[Column.flux] for table in self._tables])

    def soonest_difference(self, problem: Problem) -> float:
        """How soon after a jump the body's max − min can peak, as a fraction of the diffusion time.

        If the body isn't uniform, a jump in a boundary condition soon erases an extreme next to that face.
        The peak then comes at about 1/(2·Bi) of the diffusion time, and at once with a fixed temperature.
        """
        if not self.discontinuous[1:].any() and problem.initial_condition == "given":
            return 1.0
        h = max(table[Column.h].max() for table in self._tables)
        biot = h * (problem.body.thickness / problem.body.k)[[0, -1]].max()
        return float(max(1 / (1 + 20 * biot), _AT_ONCE))

    def bounds(self, problem: Problem, initial: Floats) -> tuple[float, float]:
        """By the maximum principle, a body that starts at these temperatures stays within those given,
        unless a flux or a source adds or removes heat."""
        given, heat_signs = np.r_[initial, self.temperatures], np.r_[self.fluxes, problem.heat_signs]
        return (
            -np.inf if heat_signs.min() < 0 else float(given.min()),
            np.inf if heat_signs.max() > 0 else float(given.max()),
        )
