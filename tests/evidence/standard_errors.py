"""The fits' standard errors, against the truth behind noisy curves."""

import numpy as np
from scipy.optimize import least_squares

from tests.evidence import finding
from tests.references import conduction
from tests.references.simulate.statement import table
from tests.workbooks import independent
from xlheat._catalog import call

CURVES, LOGS, SAMPLE = 400, 200, 12
# A cylinder at Bi 2, with L, k and α all 1. A log begins before the start, and a curve after it.
_CURVE = {"h": 2.0, "alpha": 1.0, "start": 0.0, "T_initial": 1.0, "T_fluid": 0.0}
_LOG = _CURVE | {"start": 0.2}
_CURVE_TIMES, _LOG_TIMES = np.linspace(0.025, 1.5, 60), np.linspace(0, 1.5, 60)


def _readings(times, theta, h, alpha, start, T_initial, T_fluid):
    thetas = [theta("cylinder", h, fo, 0) if fo > 0 else 1 for fo in alpha * (times - start)]
    return T_fluid + (T_initial - T_fluid) * np.array(thetas, float)


def _curves(name, count):
    noise = np.random.default_rng(list(name.encode())).normal(0, 0.01, (count, _CURVE_TIMES.size))
    return _readings(_CURVE_TIMES, conduction.theta, **_CURVE) + noise


def _logs(count):
    noise = np.random.default_rng(12).normal(0, 0.005, (count, _LOG_TIMES.size))
    return _readings(_LOG_TIMES, conduction.theta, **_LOG) + noise


# Each fit gives a value and its standard error by the name of the unknown.
def _h(thetas):
    return {"h": call("FIT_H", ("cylinder", _CURVE_TIMES, thetas, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, True))[0][:2]}


def _alpha(thetas):
    (row,) = call("FIT_ALPHA", ("cylinder", _CURVE_TIMES, thetas, 1.0, 0.0, 2.0, 1.0, 1.0, 0.0, True))
    return {"alpha": row[:2]}


def _h_and_all_ends(thetas):
    (row,) = call("FIT_H", ("cylinder", _LOG_TIMES, thetas, "?", "?", 1.0, 1.0, 1.0, 0.0, True, "?"))
    return {"h": row[:2]}


def _three_unknowns(thetas):
    tables = table(thickness=1, k=1, rho=1, cp=1, T_initial=1), "insulated", table(h="?", T_fluid="?")
    rows = call("SIMULATE_FIT", ("cylinder", *tables, table(**{"time [s]": _LOG_TIMES}, centre=thetas), "?"))
    return {name: row[1:] for name, row in zip(("h", "T_fluid", "start"), rows[:3], strict=True)}


def _coverage_misses(fit, curves, truth):
    covered = [
        [abs(value - truth[name]) <= 2 * error for name, (value, error) in fit(thetas).items()]
        for thetas in curves
    ]
    return np.abs(np.mean(covered, axis=0) - 0.95).tolist()


def _by_scipy(times, thetas, truth, unknowns):
    def misses(values):
        return _readings(times, _early_theta, **truth | dict(zip(unknowns, values, strict=True))) - thetas

    best = least_squares(misses, [truth[name] for name in unknowns])
    variances = np.diag(np.linalg.inv(best.jac.T @ best.jac)) * 2 * best.cost / (times.size - len(unknowns))
    return dict(zip(unknowns, zip(best.x, np.sqrt(variances), strict=True), strict=True))


def _early_theta(shape, bi, fo, position):
    """The plain series is too short before Fo 0.003, when the centre hasn't yet moved."""
    return independent.theta(shape, bi, max(fo, 0.003), position)


def sample():
    """A few curves show nothing by their share. So each of the first is held to scipy's fit of it."""
    for name, fit, times, curves, truth, unknowns in (
        ("FIT_H", _h, _CURVE_TIMES, _curves("FIT_H", SAMPLE), _CURVE, ["h"]),
        ("FIT_ALPHA", _alpha, _CURVE_TIMES, _curves("FIT_ALPHA", SAMPLE), _CURVE, ["alpha"]),
        ("FIT_H", _h_and_all_ends, _LOG_TIMES, _logs(SAMPLE), _LOG, ["h", "start", "T_initial", "T_fluid"]),
        ("SIMULATE_FIT", _three_unknowns, _LOG_TIMES, _logs(SAMPLE), _LOG, ["h", "T_fluid", "start"]),
    ):
        pairs = []
        for thetas in curves:
            exact = _by_scipy(times, thetas, truth, unknowns)
            pairs += [(*found, *exact[unknown]) for unknown, found in fit(thetas).items()]
        values, errors, best, exact_errors = np.transpose(pairs)
        about = name, "scipy's least squares", f"seeded: {SAMPLE} curves; {', '.join(unknowns)} unknown"
        yield finding(*about, "value, in standard errors", abs(values - best) / exact_errors, 0.1)
        yield finding(*about, "standard error, relative", abs(errors / exact_errors - 1), 0.01)


def findings():
    yield finding(
        "FIT_H, FIT_ALPHA",
        "the value that a noisy curve was made from",
        f"seeded: {CURVES} curves for each function, of 60 readings with noise of 1% of the span",
        "share of curves within ±2 standard errors, less 0.95",
        _coverage_misses(_h, _curves("FIT_H", CURVES), _CURVE)
        + _coverage_misses(_alpha, _curves("FIT_ALPHA", CURVES), _CURVE),
        0.03,
    )
    for name, unknowns, fit in (
        ("FIT_H", "h, with the start, T_initial and T_fluid unknown too", _h_and_all_ends),
        ("SIMULATE_FIT", "h, T_fluid and the start", _three_unknowns),
    ):
        yield finding(
            name,
            "the values that a noisy log was made from",
            f"seeded: {LOGS} logs of 60 readings with a lead-in and noise of 0.5% of the span; {unknowns}",
            "share of logs within ±2 standard errors, less 0.95",
            _coverage_misses(fit, _logs(LOGS), _LOG),
            0.045,  # three standard deviations of a share of 200
        )
