"""A call about a bar, a short cylinder or a box, with the values that it must give."""

from typing import NamedTuple

ACCURACY = 2e-3  # of the span
HEAT_ACCURACY = 5e-3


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
    allowed: float  # xlheat's stated accuracy, in the unit of the values
    doubt: float = 0.0  # how far the values themselves may be from the truth
    source: str = ""

    @property
    def arguments(self):
        return self.body.arguments(*self.question)


def temperatures(name, body, times, positions, values, span, doubt=0.0, source=""):
    return Call(name, "SIMULATE_TEMP", body, ([times], [positions]), values, ACCURACY * span, doubt, source)


def heat_rates(name, body, time, watts, doubt=0.0, source=""):
    """`watts` maps each surface to the heat that flows in through it."""
    asked = [["result", "position", "time"], *(["heat rate", surface, time] for surface in watts)]
    allowed = HEAT_ACCURACY * max(map(abs, watts.values()))
    return Call(
        name, "SIMULATE_RESULT", body, (asked,), [[w] for w in watts.values()], allowed, doubt, source
    )
