"""The nominal fires of EN 1991-1-2."""

from typing import Any, NamedTuple

import numpy as np

ISO_834, HYDROCARBON, EXTERNAL = "ISO 834", "hydrocarbon", "external"
# These fires level off. Each has its final rise in K, then the weight and rate per minute of each term.
_LEVELLING = {HYDROCARBON: (1080, 0.325, 0.167, 0.675, 2.5), EXTERNAL: (660, 0.687, 0.32, 0.313, 3.8)}


def gas_temperature(name: str, seconds: Any) -> Any:
    """In °C, for times from 0 on."""
    minutes = seconds / 60
    if name == ISO_834:
        return 20 + 345 * np.log10(8 * minutes + 1)
    rise, slow, slow_rate, quick, quick_rate = _LEVELLING[name]
    return 20 - rise * (slow * np.expm1(-slow_rate * minutes) + quick * np.expm1(-quick_rate * minutes))


class Fire(NamedTuple):
    name: str
    zero_celsius: float  # on the scale of the problem's temperatures
    is_seen: bool  # whether the face radiates to it, and not to other surroundings

    def at(self, seconds: Any) -> Any:
        return self.zero_celsius + gas_temperature(self.name, np.maximum(seconds, 0))
