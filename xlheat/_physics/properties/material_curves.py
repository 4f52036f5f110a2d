"""Materials whose properties follow temperature, as rows between which each property runs linearly."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats

Law = Callable[[Floats], Floats]  # a property as a function of T in °C


class Curve(NamedTuple):
    """T is in °C and rises, and a T that stands twice is a jump. The rest is SI."""

    name: str
    T: Floats
    k: Floats
    rho: Floats
    cp: Floats
    source: str
    latent_heat: float | None = None
    T_melt: float | None = None

    @property
    def valid(self) -> tuple[float, float]:
        """The coldest and the hottest temperature for which the source gives values."""
        return float(self.T[0]), float(self.T[-1])


def rows_from_laws(anchors: Sequence[float] | Floats, k: Law, rho: Law, cp: Law) -> Floats:
    """The columns T, k, rho and cp of rows that keep ∫k dT and ∫cp dT from each anchor to the next.

    A row at an anchor lies on the laws. Straight lines between such rows would overstate a peak's heat,
    so where a law bends there is a row halfway, whose value m makes (first + 2m + last)/4 the law's mean.
    """
    ends = np.asarray(anchors, float)
    middles, half_widths = (ends[1:] + ends[:-1]) / 2, np.diff(ends) / 2
    points, weights = np.polynomial.legendre.leggauss(8)
    on_anchors, halfway = [ends], [middles]
    bends = np.zeros(middles.size, bool)
    for law in (k, rho, cp):
        mean = law(middles[:, None] + half_widths[:, None] * points) @ weights / 2
        values = law(ends)
        chord = (values[1:] + values[:-1]) / 2
        bends |= np.abs(mean - chord) > 1e-9 * mean
        on_anchors.append(values)
        halfway.append(2 * mean - chord)
    columns = np.hstack([on_anchors, np.array(halfway)[:, bends]])
    return columns[:, np.argsort(columns[0])]


def constant(value: float) -> Law:
    return lambda T: np.full_like(T, value)


def _polynomial(*coefficients: float) -> Law:
    return lambda T: np.asarray(np.polynomial.polynomial.polyval(T, coefficients), float)


def _lines(*corners: tuple[float, float]) -> Law:
    return lambda T: np.interp(T, *np.transpose(corners))


def _curve(name: str, columns: Floats, source: str, *melting: float) -> Curve:
    columns.flags.writeable = False  # the curves are shared
    T, k, rho, cp = columns
    return Curve(name, T, k, rho, cp, source, *melting)


def _carbon_steel() -> Curve:
    def k(T: Floats) -> Floats:
        return np.where(T < 800, 54 - 3.33e-2 * T, 27.3)

    def cp(T: Floats) -> Floats:
        laws: list[Law | float] = [
            _polynomial(425, 0.773, -1.69e-3, 2.22e-6),
            lambda T: 666 + 13002 / (738 - T),
            lambda T: 545 + 17820 / (T - 731),
            650,
        ]
        return np.piecewise(T, [T < 600, (T >= 600) & (T < 735), (T >= 735) & (T < 900)], laws)

    # The anchors crowd towards the peak at 735 °C, with gaps in proportion to the distance from a law's pole.
    rising = [20, 100, 200, 300, 400, 500, 600, 640, 668, 688, 702, 712, 719, 724, 728, 731, 733, 734]
    falling = [735, 736, 738, 740.5, 744, 749, 756, 766, 780, 800, 826, 860, 900, 1200]
    return _curve(
        "carbon steel (EN 1993-1-2)",
        rows_from_laws(rising + falling, k, constant(7850), cp),
        "EN 1993-1-2, the thermal properties of carbon steel.",
    )


def _stainless_steel() -> Curve:
    k, cp = _polynomial(14.6, 1.27e-2), _polynomial(450, 0.280, -2.91e-4, 1.34e-7)
    return _curve(
        "stainless steel (EN 1993-1-2)",
        rows_from_laws([20, *range(100, 1201, 100)], k, constant(7850), cp),
        "EN 1993-1-2, the thermal properties of stainless steel.",
    )


CONCRETE = "concrete (EN 1992-1-2)"
USUAL_MOISTURE, USUAL_LIMIT = "1.5% moisture", "lower k"
CONCRETE_PEAK_CP = {"dry": None, USUAL_MOISTURE: 1470, "3% moisture": 2020}
CONCRETE_K = {
    USUAL_LIMIT: _polynomial(1.36, -0.136e-2, 0.0057e-4),
    "upper k": _polynomial(2, -0.2451e-2, 0.0107e-4),
}
_CONCRETE_RHO = 2300  # at 20 °C. The standard leaves it to the designer.


def _concrete(name: str, moisture: str, limit: str) -> Curve:
    k, peak = CONCRETE_K[limit], CONCRETE_PEAK_CP[moisture]
    shares = ((115, 1), (200, 0.98), (400, 0.95), (1200, 0.88))
    rho = _lines(*((T, share * _CONCRETE_RHO) for T, share in shares))
    drying = [(100, 900)] if peak is None else [(100, peak), (115, peak)]
    cold = rows_from_laws([20, 100], k, rho, constant(900))
    hot = rows_from_laws(
        [100, 115, *range(200, 1201, 100)], k, rho, _lines(*drying, (200, 1000), (400, 1100))
    )
    return _curve(
        name,
        np.hstack([cold[:, :-1] if peak is None else cold, hot]),
        f"EN 1992-1-2, the thermal properties of concrete: {moisture}, {limit}, {_CONCRETE_RHO} kg/m³.",
    )


def _water_and_ice() -> Curve:
    rows = [
        (-40, 2.632, 922.2, 1804.5),
        (-30, 2.498, 920.9, 1877.0),
        (-20, 2.385, 919.6, 1949.8),
        (-10, 2.292, 918.2, 2023.1),
        (0, 2.220, 916.7, 2096.7),
        (0, 0.5557, 999.8, 4219.4),
        (10, 0.5788, 999.7, 4195.2),
        (20, 0.5980, 998.2, 4184.1),
        (40, 0.6285, 992.2, 4179.4),
        (60, 0.6510, 983.2, 4185.0),
        (80, 0.6670, 971.8, 4196.8),
        (100, 0.6772, 958.4, 4215.7),
    ]
    source = "IAPWS's formulations for water and ice at 1 atm, and Choi and Okos's k of ice, from CoolProp."
    return _curve("water and ice", np.transpose(rows), source, 333_400.0, 0.0)


@cache
def curves() -> dict[str, Curve]:
    """By name."""
    found = [
        _carbon_steel(),
        _stainless_steel(),
        _concrete(CONCRETE, USUAL_MOISTURE, USUAL_LIMIT),
        *(
            _concrete(f"{CONCRETE}, {moisture}, {limit}", moisture, limit)
            for moisture in CONCRETE_PEAK_CP
            for limit in CONCRETE_K
        ),
        _water_and_ice(),
    ]
    return {curve.name: curve for curve in found}
