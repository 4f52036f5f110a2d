"""Any Design, by finite volumes on two graded meshes, extrapolated, and scipy's LSODA in time.

A node's unknown is its heat less what curing has released, so that no rate jumps at a row of the test.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

from tests.references.simulate.design import flux_in, in_force, records
from tests.references.simulate.statement import DIMENSIONS, FULL_ANGLE

_QUARTIC = np.linalg.inv(np.vander(np.arange(5.0)))  # from five nodes' values to its coefficients
_BETWEEN = (np.vander(np.linspace(0, 4, 161), 5) @ _QUARTIC).T


class _Cells:
    """A layer's nodes, evenly spaced in log((near + x)/(near + thickness − x))."""

    def __init__(self, layer, first, radius, dimension, quickest, spacing, split):
        self.layer, self.radius, thickness = layer, radius, layer.thickness
        self.near = np.sqrt(layer.alpha * quickest)
        self.reach = np.log1p(thickness / self.near)
        self.count = 0 if layer.stirred else split * int(max(2 * self.reach, 4) / spacing)
        growth = np.exp(np.linspace(-self.reach, self.reach, self.count + 1))
        x = (growth * (self.near + thickness) - self.near) / (1 + growth)
        middles = (x[1:] + x[:-1]) / 2
        self.nodes = slice(first, first + self.count + 1)
        self.links = FULL_ANGLE[dimension] * (radius + middles) ** (dimension - 1) / np.diff(x)
        edges = np.r_[0, middles, thickness]
        a, b = radius + edges[:-1], radius + edges[1:]
        powers = sum(a**i * b ** (dimension - 1 - i) for i in range(dimension))
        self.volumes = FULL_ANGLE[dimension] / dimension * np.diff(edges) * powers
        self.outer_area = FULL_ANGLE[dimension] * (radius + thickness) ** (dimension - 1)

    def at(self, T, radius):
        if not self.count:
            return T[:, 0]
        x = np.clip(radius - self.radius, 0, self.layer.thickness)
        place = np.log((self.near + x) / (self.near + self.layer.thickness - x))
        place = (1 + place / self.reach) * self.count / 2
        first = int(np.clip(round(place) - 2, 0, self.count - 4))
        return T[:, first : first + 5] @ (np.vander([place - first], 5) @ _QUARTIC)[0]

    def highest(self, T):
        if not self.count:
            return T[:, 0]
        first = np.clip(T.argmax(axis=1) - 2, 0, self.count - 4)
        return (np.take_along_axis(T, first[:, None] + np.arange(5), axis=1) @ _BETWEEN).max(axis=1)


class _Mesh:
    def __init__(self, design, end, quickest, spacing, split, tolerance):
        self.design, self.end, self.quickest = design, end, quickest
        dimension, radius, node = DIMENSIONS[design.shape], design.inner_radius, 0
        self.cells = []
        for layer in design.parts():
            self.cells.append(_Cells(layer, node, radius, dimension, quickest, spacing, split))
            node += self.cells[-1].count + bool(layer.row.get("contact_resistance"))
            radius += layer.thickness
        self.size = size = node + 1
        self.areas = FULL_ANGLE[dimension] * np.array([design.inner_radius, radius]) ** (dimension - 1)
        self.faces = records(design.inner), records(design.outer)
        self.held = [bool(rows) and "T_surface" in rows[0] and "h" not in rows[0] for rows in self.faces]
        self.owned = np.zeros((len(self.cells), size))
        for volumes, cells in zip(self.owned, self.cells, strict=True):
            volumes[cells.nodes] = cells.volumes
        self.capacity = np.array([cells.layer.capacity for cells in self.cells]) @ self.owned
        self.grid = np.unique(np.concatenate([cells.layer.T for cells in self.cells]))
        on_grid = np.array([cells.layer.enthalpy(self.grid) for cells in self.cells])
        self.edges = {0, size - 1, *np.flatnonzero((self.owned > 0).sum(axis=0) > 1).tolist()}
        self.edges = {node: self.owned[:, node] @ on_grid for node in self.edges}

        # The unknowns lie in the order of their nodes, for a narrow band: heats, ages, and each face's heat.
        self.curing = [cells for cells in self.cells if cells.layer.curing]
        groups = [np.arange(size), np.array([0, size - 1]), *(np.arange(size)[c.nodes] for c in self.curing)]
        places = np.argsort(np.argsort(np.concatenate(groups), kind="stable"))
        self.heats, self.gains, *self.ages = np.split(places, np.cumsum([len(g) for g in groups[:-1]]))
        owners = np.sort(np.concatenate(groups))
        self.band = (
            min(int((owners.searchsorted(owners + 1, "right") - np.arange(places.size)).max()), places.size)
            - 1
        )
        self.tolerances = np.full(places.size, tolerance * max(np.ptp(design.given(end)), 10))
        for ages in self.ages:
            self.tolerances[ages] = tolerance * end
        for side in np.flatnonzero(self.held):
            self.tolerances[self.heats[-side]] *= self._whole / self.capacity[-side]

        tables = [*self.faces, *(cells.layer.load for cells in self.cells)]
        self.breaks = np.unique([0, *(row.get("time", 0) for rows in tables for row in rows)])
        self.runs = self._solve()

    def _conditions(self, moment):
        tables = [*self.faces, *(cells.layer.load for cells in self.cells)]
        return [in_force(rows, moment) if rows else lambda *_: {} for rows in tables]

    def _heat(self, y):
        heat = y[..., self.heats] * self.capacity
        for cells, ages in zip(self.curing, self.ages, strict=True):
            heat[..., cells.nodes] += cells.volumes * cells.layer.released(y[..., ages])
        return heat

    def _temperatures(self, time, y, conditions):
        heat = self._heat(y)
        T = np.empty_like(heat)
        for cells in self.cells:
            T[..., cells.nodes] = np.interp(
                heat[..., cells.nodes] / cells.volumes, cells.layer.H, cells.layer.T
            )
        for node, heats in self.edges.items():
            T[..., node] = np.interp(heat[..., node], heats, self.grid)
        for side in (0, 1):
            if self.held[side]:
                T[..., -side] = conditions[side](time, None)["T_surface"]
        return T

    def _rates(self, time, y, conditions, pinned=None):
        """A held node's own unknown goes on without its face, which supplies what it lacks."""
        T, net, rates = self._temperatures(time, y, conditions), np.zeros(self.size), np.zeros(y.size)
        if pinned is not None:
            T = np.where(np.isnan(pinned), T, pinned)
        for cells, load in zip(self.cells, conditions[2:], strict=True):
            layer, mine, here = cells.layer, net[cells.nodes], T[cells.nodes]
            u = np.interp(here, layer.T, layer.u)
            flows = cells.links * (u[:-1] - u[1:])
            mine[:-1] -= flows
            mine[1:] += flows
            mine += cells.volumes * layer.generation(load(time, None), here)
            if resistance := layer.row.get("contact_resistance"):
                flow = cells.outer_area * (here[-1] - T[cells.nodes.stop]) / resistance
                mine[-1] -= flow
                net[cells.nodes.stop] += flow
        for side in (0, 1):
            if self.faces[side] and not self.held[side]:
                flow = self.areas[side] * flux_in(conditions[side](time, T[-side]), T[-side])
                net[-side] += flow
                rates[self.gains[side]] = flow / self._whole * (pinned is None)
        rates[self.heats] = net / self.capacity
        if pinned is not None:
            rates[self.heats[~np.isnan(pinned)]] = 0
            return rates
        for cells, ages in zip(self.curing, self.ages, strict=True):
            rates[ages] = cells.layer.ageing(y[ages], T[cells.nodes])
        return rates

    @cached_property
    def _whole(self):
        return self.capacity.sum()

    def _integrate(self, rates, y, length, dense):
        options = {"lband": self.band, "uband": self.band, "first_step": min(1e-4 * self.quickest, length)}
        for share in (1, 0.7, 0.4):  # LSODA can stall at a corner in a table. Other steps get past it
            atol = share * self.tolerances
            run = solve_ivp(rates, (0, length), y, "LSODA", None, dense, rtol=1e-12, atol=atol, **options)
            if run.success:
                return run
        raise AssertionError(run.message)

    def _through(self, y, end, dense=True):
        """From time zero: for each interval its start, its conditions and its solution."""
        runs = []
        for start, stop in pairwise(np.r_[self.breaks[self.breaks < end], end]):
            conditions = self._conditions((start + stop) / 2)

            def rates(time, y, start=start, conditions=conditions):
                return self._rates(start + time, y, conditions)

            run = self._integrate(rates, y, stop - start, dense)
            runs.append((start, conditions, run))
            y = run.y[:, -1]
        return runs

    def _state(self, temperatures):
        y = np.zeros(self.tolerances.size)
        for cells, T in zip(self.cells, temperatures, strict=True):
            y[self.heats[cells.nodes]] += cells.volumes * cells.layer.enthalpy(T) / self.capacity[cells.nodes]
        return y

    def _settled(self, starts):
        """Each layer's temperatures, after a very long time under the conditions just before time zero."""
        pinned, conditions = np.full(self.size, np.nan), self._conditions(-1.0)
        for side in (0, 1):
            if self.held[side]:
                pinned[-side] = conditions[side](0, None)["T_surface"]
        for cells, start in zip(self.cells, starts, strict=True):
            if not isinstance(start, str):
                pinned[cells.nodes] = start
        y = self._state([min(self.design.given(0))] * len(starts))
        y = self._integrate(lambda _, y: self._rates(0, y, conditions, pinned), y, 1e5 * self.end, False).y[
            :, -1
        ]
        T = np.where(np.isnan(pinned), self._temperatures(0, y, conditions), pinned)
        return [T[c.nodes] if isinstance(s, str) else s for c, s in zip(self.cells, starts, strict=True)]

    def _repeating(self, y, period):
        """The state that a period brings back, by Anderson's acceleration."""
        tried, found = [], []
        for _ in range(60):
            _, conditions, run = self._through(y, period, False)[-1]
            T = self._temperatures(period, run.y[:, -1], conditions)
            tried, found = [*tried, y], [*found, self._state([T[cells.nodes] for cells in self.cells])]
            misses = np.subtract(found, tried)
            if np.abs(misses[-1]).max() < 30 * self.tolerances[self.gains[0]]:
                return [T[cells.nodes] for cells in self.cells]
            weights = np.linalg.lstsq(np.diff(misses[-5:], axis=0).T, misses[-1], rcond=1e-6)[0]
            y = found[-1] - weights @ np.diff(found[-5:], axis=0)
        raise AssertionError("It doesn't settle.")

    def _solve(self):
        starts = [cells.layer.row["T_initial"] for cells in self.cells]
        period = self.breaks[-1] if "periodic" in starts else np.inf
        if "periodic" in starts:
            starts = self._repeating(self._state([np.mean(self.design.given(0))] * len(starts)), period)
        elif "steady" in starts:
            starts = self._settled(starts)
        self.starts = [np.ones((1, c.count + 1)) * T for c, T in zip(self.cells, starts, strict=True)]
        y, runs, shift = self._state(starts), [], 0.0
        while shift < self.end:
            runs += [(shift, *run) for run in self._through(y, min(period, self.end - shift))]
            y, shift = runs[-1][-1].y[:, -1], shift + period
        return runs

    def sample(self, times):
        """Each layer's temperatures, and the heat through each face. At a jump, those just before it."""
        which = np.searchsorted([shift + start for shift, start, *_ in self.runs], times) - 1
        T, gained = np.zeros((len(times), self.size)), np.zeros((len(times), 2))
        for index in np.unique(which[which >= 0]):
            (shift, start, conditions, run), here = self.runs[index], which == index
            y = run.sol(times[here] - shift - start).T
            T[here] = self._temperatures(times[here] - shift, y, conditions)
            gained[here] = y[:, self.gains] * self._whole
            for side, node in enumerate((0, self.size - 1)):
                if self.held[side]:
                    heat = np.interp(T[here, node], self.grid, self.edges[node])
                    gained[here, side] = heat - self._heat(y)[:, node]
        begun = (which >= 0)[:, None]
        return [
            np.where(begun, T[:, c.nodes], s) for c, s in zip(self.cells, self.starts, strict=True)
        ], gained

    def value(self, profiles, position):
        both = list(zip(self.cells, profiles, strict=True))
        if not isinstance(position, str):
            cells, T = next(((c, T) for c, T in both if position <= c.radius + c.layer.thickness), both[-1])
            return cells.at(T, position)
        word, _, name = position.partition(" of ")
        both = [(cells, T) for cells, T in both if not name or cells.layer.row["name"] == name]
        if word in ("inner", "centre", "outer"):
            return profiles[-1][:, -1] if word == "outer" else profiles[0][:, 0]
        if word == "mean":
            return sum(T @ cells.volumes for cells, T in both) / sum(cells.volumes.sum() for cells, _ in both)
        highest = np.max([cells.highest(T) for cells, T in both], axis=0)
        lowest = np.min([-cells.highest(-T) for cells, T in both], axis=0)
        return {"max": highest, "min": lowest, "difference": highest - lowest}[word]


class History:
    """The solution up to `end`. It resolves all that comes later than `quickest` after a row of a table."""

    def __init__(self, design, end, spacing=0.25, tolerance=1e-7, brief=1e-9):
        self.design, self.end, self.quickest = design, end, brief * end
        self._meshes = [_Mesh(design, end, self.quickest, spacing, split, tolerance) for split in (1, 2)]
        runs = self._meshes[0].runs
        self.breaks = np.array([shift + start for shift, start, *_ in runs])
        steps = [
            start
            + np.r_[self.quickest, run.t[run.t > self.quickest][:-1:2], run.t[-1] * np.arange(1, 40) / 40]
            for start, (*_, run) in zip(self.breaks, runs, strict=True)
        ]
        self.times = np.unique(np.concatenate([*steps, self.breaks, [end]]))  # close enough to show each peak
        self._samples = [mesh.sample(self.times) for mesh in self._meshes]
        self.reached = self.temperatures("min").min(), self.temperatures("max").max()
        self.span = np.ptp([*design.given(end), *self.reached])

    def _sampled(self, times):
        return self._samples if times is None else [m.sample(np.array(times, float)) for m in self._meshes]

    def temperatures(self, position, times=None):
        pairs = zip(self._meshes, self._sampled(times), strict=True)
        coarse, fine = (mesh.value(profiles, position) for mesh, (profiles, _) in pairs)
        return (4 * fine - coarse) / 3

    def heats(self, times=None):
        (_, coarse), (_, fine) = self._sampled(times)
        return (4 * fine - coarse) / 3

    def until(self, position, time):
        early = self.times < time
        return np.r_[self.times[early], time], np.r_[
            self.temperatures(position)[early], self.temperatures(position, [time])
        ]

    def peak(self, position, time, sign=1):
        """The highest, or with a sign of −1 the lowest. It looks closely around the highest few summits."""
        times, values = self.until(position, time)
        values = np.r_[-np.inf, sign * values, -np.inf]
        summits = np.flatnonzero((values[1:-1] >= values[:-2]) & (values[1:-1] >= values[2:]))
        best, summits = values.max(), summits[np.argsort(values[summits + 1])[-4:]]
        for _ in range(3):  # the summit of a "min" may be a corner
            close = np.linspace(*times[np.clip([summits - 1, summits + 1], 0, times.size - 1)], 21, axis=1)
            times = close.ravel()
            resolved = times - self._last_break(times) >= self.quickest
            values = np.where(resolved, sign * self.temperatures(position, times), -np.inf)
            best = max(best, values.max())
            summits = np.clip(values.reshape(-1, 21).argmax(axis=1), 1, 19) + 21 * np.arange(len(close))
        return sign * best

    def lethality(self, position, time, T_reference=121.1, z_value=10):
        times = self.until(position, time)[0]
        inner = times[:-1] + np.diff(times) * (0.5 + np.array([[-0.5], [0.5]]) / np.sqrt(3))  # Gauss's points
        rates = 10 ** ((self.temperatures(position, inner.ravel()) - T_reference) / z_value)
        return rates.reshape(2, -1).mean(axis=0) @ np.diff(times) / 60

    def heat_rates(self, time):
        step = 1e-3 * (time - self._last_break(time))
        return np.array([1.5, -2, 0.5]) @ self.heats(time - step * np.arange(3)) / step

    def largest_heat_rate(self, time):
        """Through either face. A held face's has no limit at a jump, so the first moments don't count."""
        ages = self.times[:-1] - self._last_break(self.times[1:])
        counted = ages[:, None] >= np.where(self._meshes[0].held, 1e-3, 1e-6) * self.end
        rates = np.diff(self.heats(), axis=0) / np.diff(self.times)[:, None]
        return np.abs(np.r_[rates[counted & (self.times[1:, None] <= time)], self.heat_rates(time)]).max()

    def _last_break(self, times):
        return self.breaks[np.maximum(self.breaks.searchsorted(times) - 1, 0)]
