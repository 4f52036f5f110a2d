"""A problem with sources, stages or fires, as the references read it. Its units are SI and °C."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.constants import R, Stefan_Boltzmann, zero_Celsius
from scipy.integrate import cumulative_trapezoid

# EN 1991-1-2, with the time in minutes
FIRES = {
    "ISO 834": lambda t: 20 + 345 * np.log10(8 * t + 1),
    "external": lambda t: 20 + 660 * (1 - 0.687 * np.exp(-0.32 * t) - 0.313 * np.exp(-3.8 * t)),
    "hydrocarbon": lambda t: 20 + 1080 * (1 - 0.325 * np.exp(-0.167 * t) - 0.675 * np.exp(-2.5 * t)),
}


def records(rows):
    if rows in (None, "insulated"):
        return []
    names = [header.split(" [")[0] for header in rows[0]]
    return [{k: v for k, v in zip(names, row, strict=True) if v is not None} for row in rows[1:]]


def filled(cells, value):
    """Lists, at any depth, with `value` in place of each ?."""
    if isinstance(cells, list):
        return [filled(each, value) for each in cells]
    return value if cells == "?" else cells


def _column(rows, name):
    return np.array([row.get(name, 0) for row in rows], float)


def _in_curve(row):
    return "T_surface" in row and "h" in row


def in_force(rows, moment):
    """A table's values around `moment`, as far as its next rows, as a function of the time and of T."""
    following = bisect_right([row.get("time", 0) for row in rows], moment)
    before, after = rows[max(following - 1, 0)], rows[min(following, len(rows) - 1)]
    if _in_curve(before):
        curve = [row for row in rows if _in_curve(row) and row.get("time") == before.get("time")]
        columns = {name: _column(curve, name) for name in before}
        knots = columns.pop("T_surface")
        return lambda _, T: {name: np.interp(T, knots, values) for name, values in columns.items()}
    after = before if _in_curve(after) else after
    start, end = before.get("time", 0), after.get("time", 0)
    fire = FIRES.get(before.get("T_fluid"))
    burning = fire and before["T_fluid"] == after["T_fluid"]
    if fire:
        before = before | {"T_fluid": fire(start / 60)}
        after = after | {"T_fluid": before["T_fluid"]} if burning else after
    lines = [(name, a, (after[name] - a) / (end - start or 1)) for name, a in before.items()]

    def values(time, _):
        found = {name: first + slope * (time - start) for name, first, slope in lines}
        return found | {"T_fluid": fire(time / 60)} if burning else found

    return values


def flux_in(values, T):
    fluid = values.get("T_fluid", 0)
    fourth_powers = (values.get("T_surroundings", fluid) + zero_Celsius) ** 4 - (T + zero_Celsius) ** 4
    radiation = values.get("emissivity", 0) * Stefan_Boltzmann * fourth_powers
    return values.get("h", 0) * (fluid - T) + values.get("flux", 0) + radiation


class Layer:
    """Its heat H and Kirchhoff's potential u, tabulated over T, and its rows of `sources`."""

    def __init__(self, row, properties, sources):
        self.row, self.thickness, self.stirred = row, row["thickness"], row.get("k") == "inf"
        curve = [each for each in properties if each["material"] == row.get("material")] or [{"T": 0}]
        knots = _column(curve, "T")
        knots[1:] += 1e-7 * (np.diff(knots) == 0)
        melting = [row.get("T_solidus", 0), row.get("T_liquidus", 1)]
        self.T = T = np.unique(
            np.r_[-1e4, *(np.linspace(*pair, 300) for pair in pairwise(knots)), melting, 1e5]
        )
        typed = row | {"k": 1} if self.stirred else row
        k, rho, cp = (
            np.interp(T, knots, _column([c | typed for c in curve], name)) for name in ("k", "rho", "cp")
        )
        latent = row.get("latent_heat", 0) * np.interp(melting[0], T, rho) * np.interp(T, melting, [0, 1])
        self.H, self.u = (
            cumulative_trapezoid(rho * cp, T, initial=0) + latent,
            cumulative_trapezoid(k, T, initial=0),
        )
        self.H, self.u = (each - np.interp(-zero_Celsius, T, each) for each in (self.H, self.u))
        self.capacity, self.alpha = np.min(rho * cp), np.min(k / rho / cp)

        mine = [each for each in sources if each.get("layer") == row.get("name") or "layer" not in each]
        mine = [{name: value for name, value in each.items() if name != "layer"} for each in mine]
        columns = set(mine[0]) if mine else set()
        self.curing = mine if columns & {"adiabatic_rise", "heat"} else []
        self.load = [] if self.curing or "T" in columns else mine
        self._heating = (_column(mine, "T"), _column(mine, "generation")) if "T" in columns else None
        self._test = [_column(self.curing, name) for name in ("time", "adiabatic_rise", "heat")]

    def enthalpy(self, T):
        return np.interp(T, self.T, self.H)

    def generation(self, load, T):
        made = self.row.get("generation", 0) + (np.interp(T, *self._heating) if self._heating else 0)
        if load:
            factor = 1 + load.get("temperature_coefficient", 0) * (T - load.get("T_reference", 0))
            made += load.get("generation", 0) * factor + load.get("loss", 0) * (load.get("T_fluid", 0) - T)
        return made

    def released(self, age):
        """J/m³ so far. The age is the time at which the test had got as far."""
        times, rises, heats = self._test
        start = self.curing[0].get("T_reference", 0)
        rise = self.enthalpy(start + np.interp(age, times, rises)) - self.enthalpy(start)
        return rise + np.interp(age, times, heats)

    def ageing(self, age, T):
        test = self.curing[0]
        in_test = test.get("T_reference", 0) + np.interp(age, *self._test[:2])
        return np.exp(
            test.get("activation_energy", 0) / R * (1 / (in_test + zero_Celsius) - 1 / (T + zero_Celsius))
        )


@dataclass
class Design:
    shape: str
    layers: list
    inner: object
    outer: object
    inner_radius: float = 0.0
    properties: list | None = None
    sources: list | None = None

    def arguments(self, *question):
        tables = self.layers, self.inner, self.outer
        return self.shape, *tables, *question, self.inner_radius, "C", self.properties, self.sources

    def parts(self):
        return [Layer(row, records(self.properties), records(self.sources)) for row in records(self.layers)]

    def without(self, name, column, rows=slice(None)):
        """With a ? in some rows of a table's column."""
        header, *lines = map(list, getattr(self, name))
        for line in lines[rows]:
            line[header.index(column)] = "?"
        return replace(self, **{name: [header, *lines]})

    def filled(self, value):
        return replace(self, **{name: filled(cells, value) for name, cells in vars(self).items()})

    def given(self, end):
        """The temperatures of the start and of the surroundings."""
        rows = [row for table in (self.inner, self.outer, self.sources) for row in records(table)]
        cells = [row.get(name) for row in rows for name in ("T_fluid", "T_surroundings")]
        cells += [row.get("T_surface") for row in rows if "h" not in row]
        cells += [row["T_initial"] for row in records(self.layers)]
        burning = [row for row in rows if row.get("T_fluid") in FIRES]
        fires = [
            FIRES[row["T_fluid"]](t / 60) for row in burning for t in (0, min(row.get("time", end), end))
        ]
        return [cell for cell in cells if isinstance(cell, int | float)] + fires
