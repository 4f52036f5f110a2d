"""A solution on one network: stepped as far as it is asked for, kept, and read at any time."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats, Indices
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.interpolation import interpolated, stencil
from xlheat._physics.finite_volume.stepping import Stop
from xlheat._physics.problem.answer import CannotSolve, TooMuchWork

# A level keeps at most so many nodes times steps. At four bytes each, all levels then take about 200 MB.
MOST_VALUES = 3e7
# Levels may be compared so many of the finest one's steps past a moment, which is one step of the coarsest.
LOOK_AHEAD = 4
_BEYOND = LOOK_AHEAD + 2  # Interpolating in the last of those steps takes two more.
_BATCH = 30_000  # temperatures that are recorded at once, so that their states take under 1 MB
_AT_MELTING_POINT = 1e-6  # Within this share of the span, single precision can't tell T from a melting point.

# A moment is origin + 1j·clock, as in `Stop`. Complex numbers sort by their real part first, as these should.
Moments = Complexes


def times_of(moments: Moments | complex) -> Any:
    return moments.real + moments.imag


class Record(NamedTuple):
    """What is kept of a solution. Each array has a row for each step."""

    moments: Moments
    intervals: Indices
    tolerances: Floats
    spans: Floats
    work: Floats  # so far
    rises: Floats  # [step, node]: T, above that of the first node at the start
    heats: Floats  # [step, inflow]
    rates: Floats  # likewise
    # The rest are [step, region].
    coldest: Floats
    hottest: Floats
    means: Floats  # of `rises`
    liquid_fractions: Floats


class History:
    """Single `precision` halves the memory, and is right to 1e-7 of the span.

    If the solution `has_corners` in time, the short steps that follow one would bend the long step before it.
    So such a step is read with the three before it, for which the steps' error control has vouched.
    """

    def __init__(
        self,
        balance: HeatBalance,
        steps: Iterator[tuple[Stop, Floats]],
        precision: type,
        has_corners: bool = False,
    ) -> None:
        self.balance, self._steps, self._precision = balance, steps, precision
        self._has_corners = has_corners
        stop, self.first_state = next(steps)
        self.last_state, self.T_reference = self.first_state, float(self.first_state[balance.T][0])
        self._room = self.record = self._recorded([(*stop, balance.work)], [self.first_state])
        self._failure, self._ended = "", False

    @property
    def nbytes(self) -> int:
        return sum(column.nbytes for column in self._room)

    def _recorded(self, stops: list[tuple[float, ...]], states: list[Floats]) -> Record:
        balance, block = self.balance, np.array(states)
        origins, clocks, intervals, tolerances, spans, work = (column.copy() for column in np.array(stops).T)
        T, volumes, regions = block[:, balance.T], balance.network.volumes, balance.network.regions
        firsts, rises = [nodes.start for nodes in regions], T - self.T_reference
        liquid = np.zeros((len(states), len(regions)))
        for i, (nodes, each) in enumerate(zip(regions, balance.materials, strict=True)):
            if each.latent:
                solidus, liquidus = each.material.t_solidus, each.material.t_liquidus
                if each.sharp:
                    fractions = (block[:, balance.H][:, nodes] - block[:, balance.e][:, nodes]) / each.latent
                else:
                    fractions = np.clip((T[:, nodes] - solidus) / (liquidus - solidus), 0, 1)
                liquid[:, i] = (fractions @ volumes[nodes] / volumes[nodes].sum()).round(12)
        return Record(
            origins + 1j * clocks,
            intervals.astype(np.intp),
            tolerances,
            spans,
            work,
            rises.astype(self._precision),
            block[:, balance.heats].copy(),
            block[:, balance.rates].copy(),
            np.minimum.reduceat(T, firsts, axis=1),
            np.maximum.reduceat(T, firsts, axis=1),
            np.add.reduceat(rises * volumes, firsts, axis=1) / np.add.reduceat(volumes, firsts),
            liquid,
        )

    def _extend(self, last: tuple[float, float], beyond: int) -> None:
        """Takes a batch of steps, but stops once `beyond` of them have reached `last`'s origin and clock."""
        stops: list[tuple[float, ...]] = []
        states: list[Floats] = []
        room = 1 + _BATCH // (self.balance.network.size + 100)
        try:
            while beyond > 0 and len(stops) < room:
                stop, self.last_state = next(self._steps)
                stops.append((*stop, self.balance.work))
                states.append(self.last_state)
                beyond -= stop[:2] >= last
        except StopIteration:
            self._ended = True
        except CannotSolve as failure:
            self._failure, self._ended = str(failure), True
        if stops:
            start = len(self.record.work)
            end = start + len(stops)
            if end > len(self._room.work):
                self._room = Record._make(_with_room(column, end + end // 4) for column in self._room)
            for column, rows in zip(self._room, self._recorded(stops, states), strict=True):
                column[start:end] = rows
            self.record = Record._make(column[:end] for column in self._room)

    def reach(self, moment: complex, last_interval: int, most_work: float) -> int:
        """Step on until the moment can be read, and give the row of the step that holds it."""
        while True:
            moments = self.record.moments
            row = int(moments.searchsorted(moment))
            # A long table is refused as soon as its first rows have taken far more than their share of a
            # limit. The margins, a fifth of that share and a tenth of the limit, allow for a harder start.
            done = self.record.intervals[: row + 1]
            share = np.where(done > 50, np.minimum(0.1 + 1.2 * done / max(last_interval, 1), 1), 1)
            values = np.arange(len(done)) * self.balance.network.size
            if ((self.record.work[: row + 1] > share * most_work) | (values > share * MOST_VALUES)).any():
                raise TooMuchWork
            if row + _BEYOND < len(moments) or self._ended:
                break
            self._extend((moment.real, moment.imag), row + _BEYOND + 1 - len(moments))
        if row == len(moments) and self._failure:
            raise CannotSolve(self._failure)
        return min(row, len(moments) - 1)

    def stops(self) -> Iterator[Stop]:
        for row in count():
            while row == len(self.record.work):
                if self._failure:
                    raise CannotSolve(self._failure)
                if self._ended:
                    return
                self._extend((0, 0), 1)
            record = self.record
            moment, interval = record.moments.item(row), record.intervals.item(row)
            yield Stop(
                moment.real, moment.imag, interval, record.tolerances.item(row), record.spans.item(row)
            )

    def _stencil(self, moments: Moments, centred: bool) -> tuple[Indices, Floats]:
        """Rows and their clocks. They stay within one interval, since the solution bends at its ends."""
        kept, intervals = self.record.moments, self.record.intervals
        row = np.minimum(kept.searchsorted(moments), len(kept) - 1)
        first = intervals.searchsorted(intervals[row])
        first -= kept.imag[first] > 0
        last = intervals.searchsorted(intervals[row], "right") - 1
        if self._has_corners and not centred:
            before, end, after = kept.imag.take(row + np.array([[-1], [0], [1]]), mode="clip")
            row = row - (after - end < (end - before) / 2)
        rows = stencil(row, first, last, centred)
        return rows, kept.imag[rows][:, :, None]

    def at(self, moments: Moments, column: Floats) -> Floats:
        """[moment, any]: from one of the record's columns that are [step, any]."""
        rows, clocks = self._stencil(moments, centred=False)
        return interpolated(clocks, column[rows], moments.imag[:, None])

    def at_steps(self, rows: Indices, nodes: Indices, melting_point: float | None) -> Floats:
        """The temperatures of these nodes in these rows of the record, which broadcast."""
        T = self.record.rises[rows, nodes].astype(float) + self.T_reference
        if melting_point is not None:
            T[np.abs(T - melting_point) <= _AT_MELTING_POINT * self.record.spans[rows]] = melting_point
        return T

    def between_steps(
        self, moments: Moments, read: Callable[[Indices], Floats], melting_point: float | None = None
    ) -> Floats:
        """[moment, place]: from the temperatures [row, place] that `read` gives for rows of the record.

        A temperature has a corner in time where a sharp front passes.
        """
        rows, clocks = self._stencil(moments, centred=melting_point is not None)
        distinct, which = np.unique(rows, return_inverse=True)
        return interpolated(
            clocks, read(distinct)[which.reshape(rows.shape)], moments.imag[:, None], melting_point
        )

    def temperatures(self, moments: Moments, nodes: Indices, melting_point: float | None) -> Floats:
        """[moment, node]"""
        return self.between_steps(
            moments, lambda rows: self.at_steps(rows[:, None], nodes, melting_point), melting_point
        )


def _with_room(column: np.ndarray, rows: int) -> np.ndarray:
    larger = np.empty((rows, *column.shape[1:]), column.dtype)
    larger[: len(column)] = column
    return larger
