"""The statement of a problem, in SI units. Nothing here depends on how it is solved."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.faces import Face, Timed, temperatures_in
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.sources import Load, Source

EARLIEST, LATEST = 1e-30, 1e20  # the times other than 0 that can be asked for
# A stirred layer has an infinite k, so its time scale L²/α is estimated with this one, in W/(m·K).
K_FOR_TIME_SCALES = 1e3

_LONGEST_FIRE = 86400.0  # A fire counts among the given temperatures with its value after so many seconds.


@dataclass(frozen=True)
class Problem:
    body: Body
    faces: tuple[Face, ...]  # in the order of the body's, the inner first
    absolute_zero: float  # on the scale of the temperatures
    # "given" is the body's t_initial. "steady" is the state under the tables' values just before time zero.
    # "periodic" is the cycle of the tables, which then repeat from their first row to their last.
    initial_condition: Literal["given", "steady", "periodic"] = "given"
    sources: tuple[Source | None, ...] = ()  # empty, or an entry for each layer or block
    # In a steady initial condition these layers keep their t_initial, and only the others are steady.
    fixed_layers: tuple[int, ...] = ()

    @property
    def layered(self) -> LayeredBody:
        """The body, for code that handles only layers."""
        assert isinstance(self.body, LayeredBody)
        return self.body

    @property
    def loads(self) -> list[Load]:
        return [source for source in self.sources if isinstance(source, Load)]

    @property
    def timed_tables(self) -> list[Timed]:
        return [*self.faces, *self.loads]

    @property
    def given_initial(self) -> Floats:
        return self.body.t_initial[slice(None) if self.initial_condition == "given" else [*self.fixed_layers]]

    @property
    def given_temperatures(self) -> Floats:
        """The initial, fluid and radiant temperatures that have an effect, from every row of the tables."""
        given = [self.given_initial, *(load.t_fluid for load in self.loads if load.loss.any())]
        for face in self.faces:
            given += map(temperatures_in, [face.columns, *(curve.columns for curve in face.curves)])
            given += [fire.at(np.array([_LONGEST_FIRE])) for _, fire in face.stages if fire]
        return np.concatenate(given)

    @property
    def heat_signs(self) -> Floats:
        """Values whose signs show whether the sources can add heat, remove it, or both."""
        return np.concatenate(
            [self.body.generation, *(source.heat_signs for source in self.sources if source)]
        )

    @property
    def needs_a_mesh(self) -> bool:
        """Whether the problem needs the finite-volume solver, because the exact solver can't answer it."""
        changes = any(self.body.materials) or any(self.sources) or any(face.stages for face in self.faces)
        return changes or bool(self.fixed_layers) or not isinstance(self.body, LayeredBody)
