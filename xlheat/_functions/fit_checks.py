"""The checks that refuse a fit: stray readings, a poor fit, jumps, a lead-in and undetermined unknowns.

The first three come before the others, because they can also make an unknown seem undetermined.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from xlheat._catalog.errors import Refusal, listed
from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.fits.scatter import noise_of, variance_of_rounding
from xlheat._tables.clock import Clock

if TYPE_CHECKING:  # it loads scipy.optimize
    from xlheat._physics.fits.several_unknowns import Estimate

_STRAY_MARGIN = 0.25  # A stray lies outside the body's possible range by more than this fraction of it.
# The next four are fractions of the span of the temperatures.
_LARGEST_RMS = 0.1  # A fit with a larger root-mean-square residual is refused.
_JUMP = 0.05  # A smaller step between two readings is never a jump.
_SPOILED_RMS = 0.01  # With a smaller residual a jump has not spoiled the fit, and is allowed.
_NEGLIGIBLE_RMS = 2e-4  # The solvers' own error could leave a residual this large.
_MUCH_BETTER = 3.0  # A fitted start must reduce the residual by this factor to show a lead-in.
_MOST_RUNS_NAMED = 4

# A refit makes the start one more unknown. It returns its rms residual, the other values and the start.
Refit = Callable[[], tuple[float, Floats, float]]


class Measurements(NamedTuple):
    """Readings in order of time, with a column for each sensor and NaN for a blank, in the call's scale."""

    times: Floats
    measured: Floats
    numbers: Indices  # each row's number, as a message gives it
    given: Floats  # the temperatures that the call states

    @property
    def span(self) -> float:
        temperatures = np.r_[self.given, self.measured.ravel()]
        return float(np.nanmax(temperatures) - np.nanmin(temperatures))

    @property
    def noise(self) -> float:
        return max(noise_of(sensor[~np.isnan(sensor)]) for sensor in self.measured.T)

    def refuse_strays(self, fitted: Floats | tuple[()] = ()) -> None:
        """Refuse readings far outside the range of the given temperatures and the fitted curve."""
        low, high, beyond, stray = self._outside(np.ravel(fitted))
        if not stray.any():
            return
        mostly = self.given.size < 2 and stray.mean() > 0.5
        if mostly and self.misses(float(np.nanstd(self.measured - fitted))):
            return  # The fault is then in the curve, and `refuse_misfit` reports that.
        if self.given.size < 2 and (moving := self._live_readings()) is not None:
            # A curve that followed a dead sensor would blame the good readings, so take the range from those.
            by_the_log = self._outside(moving)
            if by_the_log[3].any():
                low, high, beyond, stray = by_the_log
        numbers = np.sort(self.numbers[stray.any(axis=1)])
        worst = self.measured.flat[np.nanargmax(beyond)]
        these = (
            f"Reading {numbers[0]}, {worst:.6g}, lies"
            if numbers.size == 1
            else f"Readings {_as_runs(numbers)}, such as {worst:.6g}, lie"
        )
        raise Refusal(
            f"{these} far outside the temperatures that the body can have, from {low:.4g} to {high:.4g}."
            " Clear readings from a sensor that was loose or unplugged, or else check the temperature scale"
            " and the given temperatures."
        )

    def _outside(self, possible: Floats) -> tuple[float, float, Floats, Flags]:
        """The lowest and highest of `possible` and the given temperatures, how far each reading lies
        outside them, and which readings are strays."""
        possible = np.r_[self.given, possible]
        low, high = np.nanmin(possible), np.nanmax(possible)
        beyond = np.maximum(low - self.measured, self.measured - high)
        return low, high, beyond, beyond > max(_STRAY_MARGIN * (high - low), 6 * self.noise, 1e-9 * self.span)

    def _live_readings(self) -> Floats | None:
        """The readings without the flat stretches that a jump cuts off, as a dead sensor leaves them.

        It is None if no stretch is flat, or if all are.
        """
        stretches = []
        for sensor in self.measured.T:
            readings = sensor[~np.isnan(sensor)]
            steps = np.abs(np.diff(readings))
            beside = np.fmax(np.r_[0, steps[:-1]], np.r_[steps[1:], 0])
            stretches += np.split(
                readings, np.flatnonzero(steps > np.maximum(_JUMP * self.span, 5 * beside)) + 1
            )
        moving = [
            each for each in stretches if each.size and np.ptp(each) > max(_JUMP * self.span, 8 * self.noise)
        ]
        return np.concatenate(moving) if 0 < len(moving) < len(stretches) else None

    def refuse_lead_in(self, fitted: Floats, values: Floats, with_start: Refit, clock: Clock) -> None:
        """Refuse a fit whose start was left out, if fitting the start too is far better and changes one of
        the fitted `values`."""
        residuals = (self.measured - fitted.reshape(self.measured.shape)).T.ravel()
        residuals = residuals[~np.isnan(residuals)]
        freedom, rms = residuals.size - values.size - 1, math.sqrt(np.mean(residuals**2))
        # No refit can bring the residual under the readings' scatter or their rounding.
        least = math.sqrt(variance_of_rounding(self.measured[~np.isnan(self.measured)], self.span))
        least = max(least, 0.8 * noise_of(residuals) * (residuals.size >= 30))
        if freedom < 3 or rms < max(_MUCH_BETTER * least, _NEGLIGIBLE_RMS * self.span):
            return
        by_chance = math.sqrt(1 + special.fdtri(1, freedom, 0.999) / freedom)  # an F test
        try:
            other_rms, other_values, start = with_start()
        except Refusal:
            return
        if rms > max(_MUCH_BETTER, by_chance) * other_rms and not np.allclose(values, other_values, 5e-3, 0):
            raise Refusal(
                f"start is left out, so it is {clock.written(0)}, but the readings fit far better if it is"
                f' about {clock.written(float(f"{start:.4g}"))}. Give start as "?" to fit it, or as 0 if it'
                " is right. But if the log has no lead-in, check the unit of time and the positions."
            )

    def refuse_jumps(self, fitted: Floats, rms: float) -> None:
        """Refuse a jump in the readings that the fitted curve lacks.

        It shows a failed sensor whose readings are still possible temperatures, and so are no strays.
        """
        if rms < _SPOILED_RMS * self.span:
            return
        for readings, curve in zip(self.measured.T, fitted.reshape(self.measured.shape).T, strict=True):
            rows = np.flatnonzero(~np.isnan(readings))
            if rows.size < 20:
                continue
            steps, expected = np.abs(np.diff(readings[rows])), np.abs(np.diff(curve[rows]))
            calm = np.fmin(np.r_[np.nan, steps[:-1]], np.r_[steps[1:], np.nan])
            least = max(_JUMP * self.span, 20 * noise_of(readings[rows]))
            jumps = steps > np.maximum(least, 10 * np.maximum(calm, expected))
            pauses = np.diff(self.times[rows])
            for at in np.flatnonzero(jumps & (pauses < 10 * np.median(pauses)))[:1]:
                before, after = rows[at : at + 2]
                raise Refusal(
                    f"At reading {self.numbers[after]} the log jumps from {readings[before]:.6g} to"
                    f" {readings[after]:.6g}, where the best curve hardly moves. Clear readings from a sensor"
                    " that was loose or unplugged. If the body met its surroundings then, that is the start."
                )

    def misses(self, rms: float) -> bool:
        return rms > _LARGEST_RMS * self.span

    def refuse_misfit(self, rms: float, cause: Callable[[], str]) -> None:
        if not self.misses(rms):
            return
        if not np.nanmax(np.fmax.reduce(self.measured) - np.fmin.reduce(self.measured)) and self.noise == 0:
            why = "They never change: check the sensor." if len(self.measured) > 4 else cause()
        elif rms < 1.5 * self.noise:
            why = "They are mostly scatter: measure a larger change."
        else:
            why = cause()
        raise Refusal(
            f"The best curve misses the readings by {rms:.3g} degrees, root-mean-square, which is over a"
            f" tenth of the span of the temperatures, {self.span:.4g}. {why}"
        )


def _as_runs(numbers: Indices) -> str:
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    named = [f"{run[0]} to {run[-1]}" if run.size > 1 else f"{run[0]}" for run in runs[:_MOST_RUNS_NAMED]]
    others = sum(run.size for run in runs[_MOST_RUNS_NAMED:])
    return listed(named + [f"{others:,} more"] * bool(others))


def refuse_undecided(estimate: "Estimate", names: list[str]) -> None:
    unfelt, undecided = ([names[i] for i in some] for some in (estimate.unfelt, estimate.undecided))
    count = np.count_nonzero(~np.isnan(estimate.fitted))
    reasons = []
    if count < len(names):
        reasons.append(f"There are {len(names)} unknowns, {listed(names)}, which need as many readings.")
    elif len(undecided) > 1:
        reasons.append(
            f"The readings can't tell {listed(undecided)} apart: a change in one is made up for by"
            f" {'the other' if len(undecided) == 2 else 'the others'}, or is lost in the scatter. Type a"
            " value for one of them, or add a sensor elsewhere."
        )
    elif undecided:
        reasons.append(
            f"The readings can't determine {undecided[0]}: a wide range of values fits as well as any one."
            " Type a value for it, or measure where and when it matters more."
        )
    if unfelt and count >= len(names):
        reasons.append(
            f"The readings can't determine {listed(unfelt)}, which at the best fit changes none of them."
            " Type a value there, or measure where and when it matters."
        )
    if not (reasons or estimate.converged):
        reasons.append(f"The search for {listed(names)} doesn't settle. Type values for some of them.")
    if reasons:
        raise Refusal(" ".join(reasons))
