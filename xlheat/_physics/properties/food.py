"""A food's properties from its composition, after Choi and Okos, with the ice that forms as it cools."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from xlheat._physics.arithmetic import Floats
from xlheat._physics.properties.material_curves import Curve, constant, rows_from_laws

_COLDEST, _HOTTEST = -40.0, 150.0  # °C, the range of the polynomials
_LATENT_HEAT = 333_600.0  # J/kg
_BOUND_WATER = 0.4  # kg that never freezes, for each kg of protein
_LOG_STEP = 0.15  # between anchors, in ln |T|: it keeps the lines between rows within 0.6% of cp


class _Part(NamedTuple):
    """Polynomials in T, in °C."""

    k: Polynomial
    rho: Polynomial
    cp: Polynomial


def _part(*coefficients: tuple[float, ...]) -> _Part:
    return _Part(*map(Polynomial, coefficients))


_ICE = _part((2.2196, -6.2489e-3, 1.0154e-4), (916.89, -0.13071), (2062.3, 6.0769))
# Its cp serves below 0 °C too. Supercooled water's is higher, but with a constant latent heat the heat to
# freeze is already 2% high, and that cp would add to it.
_WATER = _part(
    (0.57109, 1.7625e-3, -6.7036e-6), (997.18, 3.1439e-3, -3.7574e-3), (4176.2, -9.0864e-2, 5.4731e-3)
)
_SOLIDS = {
    "protein": _part((0.17881, 1.1958e-3, -2.7178e-6), (1329.9, -0.5184), (2008.2, 1.2089, -1.3129e-3)),
    "fat": _part((0.18071, -2.7604e-4, -1.7749e-7), (925.59, -0.41757), (1984.2, 1.4733, -4.8008e-3)),
    "carbohydrate": _part((0.20141, 1.3874e-3, -4.3312e-6), (1599.1, -0.31046), (1548.8, 1.9625, -5.9399e-3)),
    "fibre": _part((0.18331, 1.2497e-3, -3.1683e-6), (1311.5, -0.36589), (1845.9, 1.8306, -4.6509e-3)),
    "ash": _part((0.32962, 1.4011e-3, -2.9069e-6), (2423.8, -0.28063), (1092.6, 1.8896, -3.6817e-3)),
}


def food(water: float, solids: dict[str, float], T_f: float) -> Curve:
    """From mass fractions that sum to 1, and the first freezing point, which is below 0 °C."""
    # Sizes are fixed, so a density that changed would lose mass.
    rho = 1 / (water / _WATER.rho(20) + sum(x / _SOLIDS[name].rho(20) for name, x in solids.items()))

    def rows(anchors: list[float] | Floats, freezable: float) -> Floats:
        def parts(T: Floats) -> list[tuple[Floats | float, _Part]]:
            # x_ice = (x_water − 0.4 x_protein)(1 − T_f/T)
            ice = freezable * (1 - T_f / np.minimum(T, T_f))
            return [(ice, _ICE), (water - ice, _WATER), *((x, _SOLIDS[name]) for name, x in solids.items())]

        def k(T: Floats) -> Floats:
            # k = Σ vᵢkᵢ / Σ vᵢ, with vᵢ = xᵢ/ρᵢ: the parts conduct side by side.
            volumes, conductivities = np.array(
                [(x / part.rho(T), part.k(T)) for x, part in parts(T)]
            ).swapaxes(0, 1)
            return (volumes * conductivities).sum(axis=0) / volumes.sum(axis=0)

        def cp(T: Floats) -> Floats:
            # cp = Σ xᵢcpᵢ − L dx_ice/dT
            latent = -_LATENT_HEAT * freezable * T_f / np.minimum(T, T_f) ** 2
            return latent + sum(x * part.cp(T) for x, part in parts(T))

        return rows_from_laws(anchors, k, constant(rho), cp)

    steps = math.ceil(math.log(_COLDEST / T_f) / _LOG_STEP)
    frozen = rows(np.geomspace(_COLDEST, T_f, steps + 1), max(water - _BOUND_WATER * solids["protein"], 0))
    fresh = rows([T_f, 20, 60, 100, _HOTTEST], 0)
    T, k, density, cp = np.hstack([frozen, fresh])
    return Curve("food", T, k, density, cp, "Choi and Okos's equations.")
