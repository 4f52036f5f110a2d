"""The values that a search for one unknown tries first, and the coordinate along which it moves."""

import math

import numpy as np

# The least and the greatest plausible size, in SI.
_PLAUSIBLE = {
    "thickness": (1e-4, 3.0),
    **dict.fromkeys(["width", "height", "depth", "diameter"], (3e-3, 3.0)),
    "k": (1e-2, 1e3),
    "rho": (1.0, 2e4),
    "cp": (1e2, 1e4),
    "alpha": (1e-8, 1e-3),
    "h": (1.0, 1e5),
    "contact_resistance": (1e-5, 10.0),
    "latent_heat": (1e3, 3e6),
    "loss": (10.0, 1e7),
    "activation_energy": (1e4, 1e5),
    "flux": (1e2, 1e6),
    "generation": (1e2, 1e8),
    "temperature_coefficient": (1e-3, 1e-2),
    "enthalpy": (1e4, 1e6),
    "heat": (1e6, 1e9),
    "adiabatic_rise": (10.0, 100.0),
}
# A temperature's scale is linear within the first of these of a typical one. It is plausible within the last.
_TEMPERATURE_CHANGES = 30.0, 1500.0
_AMPLITUDES = "flux", "generation", "heat", "adiabatic_rise"
_SCANNED = 6
_FURTHER = 30.0, 1e3, 1e6  # If that scan finds nothing, each of its ends moves out by these factors.


class Axis:
    """The coordinate u is the logarithm of a positive unknown, and otherwise an asinh about an origin."""

    def __init__(
        self, name: str, low: float, high: float, is_chosen: tuple[bool, bool], typical: float
    ) -> None:
        """`is_chosen` says which of the limits are the user's. `typical` is one of the given temperatures."""
        self._low, self._high, is_temperature = low, high, name.startswith("T")
        self.is_linear = is_temperature or name in _AMPLITUDES  # temperatures follow it in proportion
        self._is_logarithm = name in _PLAUSIBLE and low > 0
        if is_temperature or name in _PLAUSIBLE:
            self._origin = typical if is_temperature else 0.0
            self._size, reach = _PLAUSIBLE.get(name, _TEMPERATURE_CHANGES)
        else:  # a time or a fraction, all of whose range is plausible
            self._origin, reach = low, high - low
            self._size = reach / (30 if name == "time" else 3)
        first = low if is_chosen[0] else max(self._size if self._is_logarithm else self._origin - reach, low)
        last = high if is_chosen[1] else min(self._origin + reach, high)
        if first >= last and (is_chosen[0] or first == low):  # the limit lies beyond the plausible values
            last = self._beyond(first, _FURTHER[1])
        elif first >= last:
            first = self._beyond(last, 1 / _FURTHER[1])
        count = _SCANNED + (first < self._origin < last)
        inner = np.linspace(self.u(first), self.u(last), count)[1:-1].tolist()
        self.first_values = [first, *map(self.value, inner), last]
        self.further_values = [
            (self._beyond(first, 1 / times), self._beyond(last, times)) for times in _FURTHER
        ]

    def _beyond(self, value: float, times: float) -> float:
        return (
            value
            if value == (self._high if times > 1 else self._low)
            else self.value(self.u(value) + math.log(times))
        )

    def u(self, value: float) -> float:
        return math.log(value) if self._is_logarithm else math.asinh((value - self._origin) / self._size)

    def value(self, u: float) -> float:
        u = min(max(u, -700), 700)
        value = math.exp(u) if self._is_logarithm else self._origin + self._size * math.sinh(u)
        return min(max(value, self._low), self._high)

    def distance(self, one: float, other: float) -> float:
        return abs(self.u(one) - self.u(other))

    def between(self, one: float, other: float, share: float = 0.5) -> float:
        return self.value(self.u(one) + share * (self.u(other) - self.u(one)))

    def straightened(self, value: float) -> float:
        """The value in the coordinate along which a result is the most nearly linear."""
        return value if self.is_linear else self.u(value)

    def from_straightened(self, x: float) -> float:
        return min(max(x, self._low), self._high) if self.is_linear else self.value(x)
