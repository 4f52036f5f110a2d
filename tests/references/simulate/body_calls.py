"""A call about a bar, a short cylinder or a box, with the values that it must give."""

from typing import NamedTuple

import numpy as np

ACCURACY = 2e-3  # of the span
HEAT_ACCURACY = 5e-3
TIME_ACCURACY = 0.01  # where something freezes


class Body(NamedTuple):
    shape: str
    layers: list
    outer: object
    inner: object = "insulated"
    properties: list | None = None

    def arguments(self, *question):
        stated = self.shape, self.layers, self.inner, self.outer, *question, 0, "C"
        return (*stated, self.properties) if self.properties else stated


class Call(NamedTuple):
    name: str
    function: str
    body: Body
    question: tuple
    values: list  # rows, as the function gives them
    allowed: object  # xlheat's stated accuracy, in the unit of the values: one number, or one for each
    doubt: object = 0.0  # how far the values themselves may be from the truth
    source: str = ""

    @property
    def arguments(self):
        return self.body.arguments(*self.question)

    def shares(self, found):
        """Each error, over what the stated accuracy and the doubt allow together."""
        return np.abs(np.subtract(found, self.values)).ravel() / np.ravel(self.allowed + self.doubt)


def temperatures(name, body, times, positions, values, span, doubt=0.0, source="", drift=0.0):
    """`drift` is what each changes by in 1% of its time, which is allowed instead where something freezes."""
    allowed = np.maximum(ACCURACY * span, drift)
    return Call(name, "SIMULATE_TEMP", body, ([times], [positions]), values, allowed, doubt, source)


def heats(name, body, times, joules, doubt):
    """`joules` have come in through the outside by each time, and there is no void."""
    allowed = HEAT_ACCURACY * max(map(abs, joules))
    return Call(name, "SIMULATE_HEAT", body, ([times],), [[0, each] for each in joules], allowed, doubt)


def heat_rates(name, body, time, watts, doubt=0.0, source=""):
    """`watts` maps each surface to the heat that flows in through it."""
    asked = [["result", "position", "time"], *(["heat rate", surface, time] for surface in watts)]
    allowed = HEAT_ACCURACY * max(map(abs, watts.values()))
    values = [[each] for each in watts.values()]
    return Call(name, "SIMULATE_RESULT", body, (asked,), values, allowed, doubt, source)


def time_to(name, body, target, limit, seconds, doubt=0.0):
    """When the centre of a body that freezes falls to `target`."""
    question = target, "centre", limit
    return Call(name, "SIMULATE_TIME", body, question, [[seconds]], TIME_ACCURACY * seconds, doubt)
