"""The Eurocodes' equations, and water, ice and the parts of a food from CoolProp. T is in °C."""

import math
from itertools import pairwise

import numpy as np

from tests.references import exactly, near, need, reference

HEADER = ["material", "T [°C]", "k", "rho", "cp"]
PARTS = ["Water", "Protein", "Fat", "Carbohydrate", "Fiber", "Ash"]


def carbon_steel(t):
    if t < 600:
        cp = 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
    else:
        cp = 666 + 13002 / (738 - t) if t < 735 else 545 + 17820 / (t - 731) if t < 900 else 650
    return 54 - 0.0333 * t if t < 800 else 27.3, 7850, cp


def stainless_steel(t):
    return 14.6 + 0.0127 * t, 7850, 450 + 0.280 * t - 2.91e-4 * t**2 + 1.34e-7 * t**3


def concrete(t, peak, upper):
    u = t / 100
    k = 2 - 0.2451 * u + 0.0107 * u**2 if upper else 1.36 - 0.136 * u + 0.0057 * u**2
    if t <= 100:
        return k, 2300, 900
    if t <= 200:
        dried = max(t - 115, 0) / 85
        return k, 2300 * (1 - 0.02 * dried), peak + (1000 - peak) * dried if peak else 800 + t
    if t <= 400:
        return k, 2300 * (0.98 - 0.03 * (t - 200) / 200), 1000 + (t - 200) / 2
    return k, 2300 * (0.95 - 0.07 * (t - 400) / 800), 1100


def _coolprop(fluid, t):
    from CoolProp.CoolProp import PropsSI

    return [PropsSI(name, "T", t + 273.15, "P", 101325, fluid) for name in "LDC"]


def _part(name, t):
    k, rho, cp = _coolprop(f"INCOMP::Food{name}", max(t, -40 + 1e-9))
    return k, rho, cp + (4176.2 - 4128.9) * (name == "Water")  # a slip in CoolProp's first coefficient


def water_and_ice(t):
    from CoolProp.CoolProp import HAProps_Aux

    if t > 0:
        return _coolprop("Water", min(max(t, 0.01), 99.97))
    rho, warmer, colder = (
        HAProps_Aux(name, t + 273.15 + step, 101325, 0)[0]
        for name, step in (("rho_Ice", 0), ("h_Ice", 0.005), ("h_Ice", -0.005))
    )
    return _part("Ice", t)[0], rho, (warmer - colder) / 0.01


def food(t, shares, t_freeze):
    shares = dict(zip(PARTS, np.array(shares) / sum(shares), strict=True))
    rho = 1 / sum(share / _part(name, 20)[1] for name, share in shares.items())
    freezable = max(shares["Water"] - 0.4 * shares["Protein"], 0) * (t < t_freeze)
    ice, freezing = (freezable * (1 - t_freeze / t), -freezable * t_freeze / t**2) if freezable else (0, 0)
    shares |= {"Ice": ice, "Water": shares["Water"] - ice}
    x, (k, density, cp) = np.array(list(shares.values())), np.transpose([_part(name, t) for name in shares])
    return np.average(k, weights=x / density), rho, x @ cp + 333_600 * freezing


def heat_to_freeze(warm, cold, shares, t_freeze):
    """In J/kg, from IAPWS's enthalpies of ice and of water, which may be supercooled."""
    from CoolProp.CoolProp import HAProps_Aux, PropsSI

    (water, protein), solids = shares[:2], dict(zip(PARTS[1:], shares[1:], strict=True))
    ice = (water - 0.4 * protein) * (1 - t_freeze / cold)
    before, after = (PropsSI("H", "T|liquid", t + 273.15, "P", 101325, "Water") for t in (warm, cold))
    of_ice = HAProps_Aux("h_Ice", cold + 273.15, 101325, 0)[0]
    cp_solids = sum(share * _part(name, (warm + cold) / 2)[2] for name, share in solids.items())
    return water * before - (water - ice) * after - ice * of_ice + cp_solids * (warm - cold)


def _with_middles(anchors):
    return sorted([*anchors, *((first + last) / 2 for first, last in pairwise(anchors))])


def _table(name, temperatures, properties):
    """A row halfway between two others leaves the curve a little, to keep its integral."""
    return [
        [exactly(header) for header in HEADER],
        *(
            [exactly(name), near(t, 1e-8), *(near(value, relative=7e-3) for value in properties(t))]
            for t in temperatures
        ),
    ]


@reference("stainless steel (EN 1993-1-2)")
def material_curve(name):
    need(name == "stainless steel (EN 1993-1-2)", "#VALUE!")
    return _table(name, _with_middles([20, *range(100, 1300, 100)]), stainless_steel)


@reference(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)
def food_curve(*arguments):
    *shares, t_freeze = arguments
    need(min(shares) >= 0 and abs(sum(shares) - 1) <= 0.02 and -30 <= t_freeze <= -0.01)
    frozen = np.geomspace(-40, t_freeze - 1e-9, math.ceil(math.log(-40 / t_freeze) / 0.15) + 1)
    temperatures = _with_middles(frozen.tolist()) + _with_middles([t_freeze, 20, 60, 100, 150])
    return _table("food", temperatures, lambda t: food(t, shares, t_freeze))
