"""Seeded bodies with sources, stirred layers, settled starts, stages and fires, and what to ask of them."""

import numpy as np

from tests.references.simulate.design import FIRES, Design, records
from tests.references.simulate.statement import table

CHOICES = {
    "source": [
        "none",
        "load",
        "pulses",
        "coefficient",
        "loss",
        "self-heating",
        "clock",
        "adiabatic",
        "isothermal",
    ],
    "outer": ["h", "held", "flash", "changing h", "radiation", "fire", "fire, then air", "stages"],
    "start": ["even", "apart", "steady", "mixed", "periodic"],
    "matter": ["constant", "table", "melting"],
    "stirred": [False, True],
}


def _rows(dicts):
    names = list(dict.fromkeys(name for row in dicts for name in row))
    return table(
        **{"time [s]" if name == "time" else name: [row.get(name) for row in dicts] for name in names}
    )


class RandomDesign:
    """`chosen` fixes any of CHOICES. The sizes of the loads are such that each of them matters."""

    def __init__(self, seed, **chosen):
        self.random = random = np.random.default_rng(seed)
        kinds = {name: options[random.integers(len(options))] for name, options in CHOICES.items()}
        self.kinds = kinds = kinds | chosen
        if kinds["start"] == "periodic":  # only what can repeat
            if kinds["source"] in ("clock", "adiabatic", "isothermal"):
                kinds["source"] = "pulses"
            if kinds["outer"] not in ("h", "held", "changing h", "radiation"):
                kinds["outer"] = "h"
        shape = random.choice(["wall", "wall", "cylinder", "sphere"]).item()
        count = max(random.integers(1, 4), 1 + (kinds["start"] == "mixed"))
        thickness = self._spread(3e-3, 0.1, count)
        k, rho, cp = self._spread([0.05, 100, 500], [50, 8000, 3000], (count, 3)).T
        self.conductance = min(1 / np.sum(thickness / k), 2000)
        self.stored = np.sum(thickness * rho * cp)
        self.end = float(np.round(max(self.stored / self.conductance * self._spread(0.2, 4), 20)))
        self.hot = 900 if kinds["outer"] in ("radiation", "fire", "fire, then air", "stages") else 100
        self.period = self.end * 0.7 if kinds["start"] == "periodic" else None
        self.accuracy = 2e-3 if kinds["matter"] == "melting" else 1e-4

        layers = [
            {"name": name, "thickness": thickness[i], "k": k[i], "rho": rho[i], "cp": cp[i]}
            for i, name in enumerate(["core", "shell", "skin"][:count])
        ]
        for layer in layers[:-1]:
            layer["contact_resistance"] = (random.random() < 0.3) * self._spread(0.03, 1) / self.conductance
        heated = layers[random.integers(count)]
        capacity = heated["rho"] * heated["cp"]
        self.power = 60 * self.stored / self.end / heated["thickness"]  # which warms the whole by 60 K
        self.power = min(self.power, 60 * self.conductance / heated["thickness"])
        heated["generation"] = (random.random() < 0.2) * self.power / 4
        sources = [{"layer": heated["name"]} | row for row in self._source(kinds["source"], capacity)]
        properties = self._matter(layers[random.integers(count)], kinds)
        stirred = random.integers(count)
        if kinds["stirred"]:
            layers[stirred]["k"] = "inf"
        self._start(layers, kinds["start"], stirred)

        radius = 0.0 if shape == "wall" or random.random() < 0.5 else thickness.sum() * self._spread(0.1, 3)
        open_inside = (shape == "wall" or radius) and random.random() < 0.5
        inner = random.choice(["h", "held"][: 2 - (kinds["stirred"] and count == 1)])
        inner = _rows(self._face(inner, 1)) if open_inside else "insulated"
        outer = _rows(self._face(kinds["outer"], random.integers(2, 5)))
        self.design = Design(
            shape, _rows(layers), inner, outer, radius, properties, _rows(sources) if sources else None
        )

    def _spread(self, low, high, size=None):
        return np.exp(self.random.uniform(np.log(low), np.log(high), size))

    def _times(self, count):
        """In order, and sometimes with a jump."""
        times = np.sort(self.random.uniform(0.02, 0.9, count)) * (self.period or self.end)
        if count > 1 and self.random.random() < 0.6:
            times[1] = times[0]
        return times

    def _repeated(self, rows):
        if not self.period or len(rows) == 1:
            return rows
        return [rows[-1] | {"time": 0.0}, *rows, rows[-1] | {"time": self.period}]

    def _face(self, kind, count):
        random, h = self.random, self.conductance * self._spread(0.7, 30)
        times = [{"time": time} if count > 1 else {} for time in self._times(count)]
        fluids = random.uniform(5, self.hot, count)
        grey = {"h": 25, "emissivity": random.uniform(0.3, 0.9)}
        if kind == "held":
            return self._repeated([time | {"T_surface": T} for time, T in zip(times, fluids, strict=True)])
        if kind in ("h", "changing h", "radiation"):
            rows = [time | {"h": h, "T_fluid": T} for time, T in zip(times, fluids, strict=True)]
            for row in rows:
                row |= (
                    {"h": h * self._spread(0.3, 3)} if kind == "changing h" else grey if kind != "h" else {}
                )
            return self._repeated(rows)
        first, second, third = np.sort(random.uniform(0.1, 0.8, 3)) * self.end
        if kind == "flash":
            length = self.end * self._spread(1e-4, 1e-2)
            flux = 0.3 * self.stored * 60 / np.sqrt(length * self.end)
            steps = (
                (first, 0),
                (first, flux),
                (first + length, flux * random.integers(2)),
                (first + length, 0),
            )
            return [{"time": time, "h": h, "T_fluid": fluids[0], "flux": q} for time, q in steps]
        fire = grey | {"T_fluid": random.choice(list(FIRES)).item()}
        if kind == "fire":
            return [fire]
        if kind == "fire, then air":
            later = random.choice([second, third])
            return [fire | {"time": 0}, fire | {"time": second}, grey | {"time": later, "T_fluid": 20}]
        boiling = zip(np.sort(random.uniform(60, 700, 3)), h * self._spread(0.3, 3, 3), strict=True)
        rows = [grey | {"time": 0, "T_fluid": 500}, grey | {"time": first / 2, "T_fluid": 900}]
        rows += [{"time": second, "T_surface": T, "h": h, "T_fluid": 40, "emissivity": 0} for T, h in boiling]
        return rows + [grey | {"time": third, "T_fluid": 20}] * random.integers(2)

    def _source(self, kind, capacity):
        random, power = self.random, self.power
        if kind == "none":
            return []
        if kind == "self-heating":  # it levels off, so that nothing runs away
            rises = zip(
                [0, 50, 110, 160], power * np.array([0.2, random.uniform(0.3, 0.6), 1, 1]), strict=True
            )
            return [{"T": T, "generation": made} for T, made in rises]
        if kind in ("clock", "adiabatic", "isothermal"):
            ages = np.r_[0, np.sort(random.uniform(0.1, 1.5, 2))] * self.end
            rises = np.r_[0, np.sort(random.uniform(5, 50, 2))]
            test = {"activation_energy": random.uniform(2e4, 4.5e4), "T_reference": random.uniform(15, 40)}
            name, size = ("heat", capacity) if kind == "isothermal" else ("adiabatic_rise", 1)
            if kind == "clock":
                name, size, test = (
                    ("heat", capacity, {}) if self.kinds["matter"] != "constant" else (name, size, {})
                )
            return [{"time": age, name: rise * size} | test for age, rise in zip(ages, rises, strict=True)]
        if kind == "pulses":
            starts = np.sort(random.uniform(0.05, 0.4, 2) + np.r_[0, 0.45]) * (self.period or self.end)
            length = self.end * self._spread(1e-4, 0.05)
            made = min(power * self.end / 4, 100 * capacity) / length
            steps = (0, 0), (0, made), (length, made), (length, 0)
            return self._repeated(
                [{"time": start + time, "generation": q} for start in starts for time, q in steps]
            )
        rows = [{"time": time, "generation": power * random.uniform(0, 1)} for time in self._times(3)]
        if kind == "coefficient":
            rows = [row | {"temperature_coefficient": 0.003, "T_reference": 20} for row in rows]
        if kind == "loss":
            loss, changes = power / 60 * self._spread(0.3, 10), random.integers(2)
            for row in rows:
                row |= {"loss": loss * self._spread(0.5, 2) ** changes, "T_fluid": random.uniform(5, 100)}
        return (
            self._repeated(rows)
            if random.random() < 0.7
            else [{n: v for n, v in rows[0].items() if n != "time"}]
        )

    def _matter(self, layer, kinds):
        if kinds["matter"] == "melting":
            solidus = self.random.uniform(0.25, 0.7) * self.hot
            melting = {"T_solidus": solidus, "T_liquidus": solidus + self.hot * self._spread(0.03, 0.2)}
            layer |= melting | {"latent_heat": layer["cp"] * self.hot * self._spread(0.1, 1)}
        if kinds["matter"] != "table":
            return None
        k, cp = [[layer.pop("k")], [layer.pop("cp")]] * self._spread(0.6, 1.7, (2, 3))
        layer["material"] = "own"
        T = np.r_[0, self.random.uniform(0.3, 0.7), 1.5] * self.hot
        return table(material="own", T=T, k=k, rho=layer.pop("rho"), cp=cp)

    def _start(self, layers, kind, held):
        numbers = self.random.uniform(5, 90, len(layers))
        for index, layer in enumerate(layers):
            mixed = numbers[0] if index == held else "steady"
            layer["T_initial"] = {"even": numbers[0], "apart": numbers[index], "mixed": mixed}.get(kind, kind)

    def points(self):
        layers = records(self.design.layers)
        whole = sum(layer["thickness"] for layer in layers)
        return ["inner", "outer", self.design.inner_radius + whole * self.random.uniform(0.02, 0.98)]

    def words(self):
        names = [layer["name"] for layer in records(self.design.layers)]
        words = ["max", "min", "difference", "mean"]
        return words + [f"{word} of {self.random.choice(names)}" for word in words]

    def sizing(self, outcome):
        """The design with a ? that matters, and a target that lies between its results at low and at high.

        `outcome` gives the result of a design, for a row of `results`.
        """
        asked = [("temperature", "mean"), ("peak", "max"), ("peak", "difference"), ("lethality", "inner")]
        for _ in range(30):
            (unknown, value), (result, position) = self._unknown(), asked[self.random.integers(len(asked))]
            time = self.end * self._spread(0.01, 1)
            row = {"result": result, "position": position, "time": time, "z_value": self.hot / 4}
            ends = [outcome(unknown.filled(value * times), row) for times in (1, 2)]
            if np.ptp(ends) > (min(ends) / 5 if result == "lethality" else self.hot / 100):
                target = self.random.uniform(*sorted(ends))
                return unknown, row | {"target": target, "low": value, "high": 2 * value}
        raise AssertionError("Nothing matters.")

    def _unknown(self):
        """The design with a ? over one of its numbers, and that number."""
        design, layers = self.design, records(self.design.layers)
        layer = self.random.integers(len(layers))
        places = [("layers", name, layer) for name in ("thickness", "k", "cp")] + [("outer", "h", 0)]
        places += [("layers", "T_initial", layer)]
        places += [("sources", name, -1) for name in ("generation", "loss", "heat", "adiabatic_rise")]
        places += [
            ("outer", name, -1) for name in ("T_fluid", "T_surface") if self.kinds["outer"] != "stages"
        ]
        cells = {}
        for name, column, row in places:
            rows = records(getattr(design, name))
            if rows and isinstance(value := rows[row].get(column), int | float) and value:
                cells[name, column, row % len(rows)] = value
        (name, column, row), value = list(cells.items())[self.random.integers(len(cells))]
        return design.without(name, column, slice(row, row + 1)), value

    def results(self, history, each=3):
        """Rows of `results`, with targets that the reference's `history` comes near."""
        random, points, rows = self.random, self.points(), []
        places = points + self.words()

        def ask(result, positions):
            time = self.end * min(random.uniform(0.3, 1.5), 1)
            rows.append(
                {"result": result, "position": positions[random.integers(len(positions))], "time": time}
            )
            return rows[-1]

        for _ in range(each):
            for result in ("temperature", "peak", "lowest", "time of peak"):
                ask(result, places)
            for result in ("time to rise", "time to fall"):
                row = ask(result, places)
                values = history.until(row["position"], row["time"])[1]
                share = random.choice([random.random(), random.random(), 0.97, 0.03])
                row["T_target"] = values.min() + np.ptp(values) * share
            row = ask("lethality", points)
            near = history.until(row["position"], row["time"])[1].max()
            row |= {
                "T_reference": near + history.span / 50,
                "z_value": history.span * self._spread(0.05, 0.3),
            }
            ask("heat rate", ["inner", "outer", "outer"])
        return _rows(rows)
