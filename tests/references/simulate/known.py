"""Problems whose answers are published or in closed form."""

import math

import mpmath as mp
import numpy as np
from scipy.constants import Stefan_Boltzmann

from tests.references.simulate.design import FIRES
from tests.references.simulate.statement import Statement, table

NAFEMS_T3 = 36.60  # °C, at 0.08 m after 32 s


def nafems_t3(rows=321):
    times = np.linspace(0, 32, rows)
    bar = table(thickness=0.1, k=35, rho=7200, cp=440.5, T_initial=0)
    hot_end = table(time=times, h="inf", T_fluid=100 * np.sin(np.pi * times / 40))
    return Statement("wall", bar, table(h="inf", T_fluid=0), hot_end)


def steady_state(problem):
    """By resistances in series: the heat rate outwards, and the temperature in each layer's outer face."""

    def conduction(a, b, k):
        per_unit_k = {
            1: b - a,
            2: a and math.log(b / a) / (2 * math.pi),
            3: a and (1 / a - 1 / b) / (4 * math.pi),
        }
        return per_unit_k[problem.dimension] / k

    inner, outer = (face.rows[-1] for face in problem.faces)
    total, so_far = 1 / (inner["h"] * problem.area(problem.edges[0])), []
    for layer, a, b in zip(problem.materials, problem.edges, problem.edges[1:], strict=False):
        total += conduction(a, b, layer["k"])
        so_far.append(total)
        total += layer["contact_resistance"] / problem.area(b)
    total += 1 / (outer["h"] * problem.area(problem.edges[-1]))
    rate = (inner["T_fluid"] - outer["T_fluid"]) / total
    return rate, [inner["T_fluid"] - rate * resistance for resistance in so_far]


def radiating_time(kelvins, initial, surroundings, capacity_per_area, emissivity):
    """When a lumped body that only radiates is at `kelvins`."""
    integral = mp.quad(lambda t: 1 / (surroundings**4 - t**4), [initial, kelvins])
    return float(capacity_per_area / (emissivity * Stefan_Boltzmann) * integral)


def standard_fire(rows=361):
    """Protected steel for an hour, with the gas at 20 + 345·log10(8t + 1), t in minutes."""
    times = np.linspace(0, 3600, rows)
    layers = table(thickness=[0.005, 0.02], k=[45, 0.12], rho=[7850, 300], cp=[600, 1200], T_initial=20)
    fire = table(time=times, h=25, T_fluid=FIRES["ISO 834"](times / 60), emissivity=0.8)
    return Statement("wall", layers, "insulated", fire, unit="C")


def weather(hours, wind_and_sky):
    """A wall of three layers under made-up hourly weather: air and sun, and perhaps wind and a cold sky."""
    random = np.random.default_rng(0)
    times = 3600.0 * np.arange(hours + 1)
    day, year = 2 * np.pi * times / 86400, 2 * np.pi * times / (365 * 86400)
    air = 10 - 10 * np.cos(year) - 5 * np.cos(day) + random.normal(0, 1, times.size)
    sun = np.maximum(0, -500 * np.cos(day)) * random.random(times.size)
    columns = {"time": times, "h": 25.0, "T_fluid": air, "flux": sun}
    if wind_and_sky:
        columns |= {"h": random.uniform(10, 25, times.size), "emissivity": 0.9, "T_surroundings": air - 10}
    layers = table(
        thickness=[0.015, 0.1, 0.1],
        k=[0.5, 0.04, 0.9],
        rho=[1200, 30, 1900],
        cp=[1000, 1400, 850],
        T_initial=20,
    )
    return Statement("wall", layers, table(h=8, T_fluid=20), table(**columns), unit="C")
