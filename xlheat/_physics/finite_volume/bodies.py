"""Problems as the solver takes them: their schedule, materials, meshes and inflows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.finite_volume import layered_mesh
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.enthalpy import Enthalpy, diffusion_times
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.inflows import Inflow, boundary
from xlheat._physics.finite_volume.network import PERFECT, Network
from xlheat._physics.finite_volume.sources import FixedTemperature, Generation, inflow_of
from xlheat._physics.finite_volume.symmetry import folded
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.body import Material
from xlheat._physics.problem.cycle import period_of
from xlheat._physics.problem.model import K_FOR_TIME_SCALES, LATEST, Problem
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.problem.sources import Curing, Load, SelfHeating

_TIME_OF_A_FIRE = 600.0  # In so many seconds, every fire curve has made most of its rise.
_THINNEST_IN_BLOCKS = 1e-5  # A grid that resolved less than this share of a block would be too large.


class Mesh(Protocol):
    """One body's mesh on one refinement level."""

    network: Network

    def moved(self, values: Floats, other: Any) -> Floats:
        """Interpolates values from the nodes of another mesh of the same body to this mesh's nodes."""

    def temperatures(
        self, history: History, first_region: int, moments: Moments, positions: Floats
    ) -> Floats:
        """[moment, position]. The history may hold several bodies, and this one begins at `first_region`."""


class Bodies:
    """One problem, or several with the same layers and initial condition, which are solved side by side."""

    def __init__(self, problems: Sequence[Problem], end: float = 10 * LATEST) -> None:
        problems, self.region_of, self._shares = folded(problems)
        self.problems, self.initial_condition = problems, problems[0].initial_condition
        self.of_blocks, self.accuracy = isinstance(problems[0].body, BlockBody), problems[0].body.accuracy
        end = period_of(problems[0]) if self.initial_condition == "periodic" else end
        sources = [each for problem in problems for each in problem.sources or [None] * len(problem.body.k)]
        self.schedule = Schedule([face for problem in problems for face in problem.faces], end, sources)
        self.materials = list(map(_materials, problems))
        self.region_materials = [each for layers in self.materials for each in layers]
        self.melts = any(problem.body.melting_layers for problem in problems)
        self.cures = any(isinstance(source, Curing) for source in sources)
        # Unlike `melts`, this also counts a high peak in cp, such as a food's.
        self.has_latent_heat = any(each.has_latent_heat for each in self.region_materials)
        self.has_sharp_fronts = any(each.sharp for each in self.materials[0])
        if self.of_blocks:
            diffusivities = [each.diffusivity for each in self.materials[0]]
            self.diffusion_times = problems[0].body.thickness ** 2 / diffusivities
        else:
            self.diffusion_times = diffusion_times(problems[0].body, self.materials[0])
        self.diffusion_time = float(self.diffusion_times.max())
        # The least time after a discontinuity in which heat gets far enough for a mesh to follow it.
        thinnest = _THINNEST_IN_BLOCKS if self.of_blocks else layered_mesh.THINNEST
        self.earliest_possible = thinnest**2 * self.diffusion_time

    def moments(self, times: Floats) -> Moments:
        # A time that misses that of a jump by rounding alone is that time, and so before the jump.
        intervals = self.schedule.interval_of(times * (1 - 1e-15))
        origins, ends = self.schedule.origins[intervals], self.schedule.breaks[intervals + 1]
        return origins + 1j * (np.minimum(times, ends) - origins)

    def passed_by_fronts(self, positions: Floats) -> Flags:
        if self.of_blocks:
            return np.full(len(positions), self.has_sharp_fronts)
        return layered_mesh.passed_by_fronts(self.problems[0], self.materials[0], positions)

    def shares_of(self, faces: Sequence[int]) -> Floats:
        """For each `exchanging` face, the share of its heat that passes these faces of the unfolded body."""
        return self._shares[list(faces)].sum(axis=0)[self.schedule.exchanging]

    def inflows(self, network: Network, schedule: Schedule, shortest_time: float) -> list[Inflow]:
        """One for each of the schedule's `exchanging` faces; then the sources."""
        k = np.array([each.material.k.max() for each in self.region_materials])[network.region_of]
        beside = k * network.total_at_nodes(network.shape_factors)
        # A stirred layer must follow a fixed temperature within the shortest time, whatever draws on it.
        capacity = np.concatenate([problem.body.heat_capacity for problem in self.problems])
        stirred = beside.max() + capacity[network.region_of] * network.volumes / shortest_time
        beside, zero = np.where(beside > 0, beside, stirred), self.problems[0].absolute_zero
        surfaces, inflows = list(network.boundaries.values()), list[Inflow]()
        for i in schedule.exchanging:
            fixed_h = PERFECT * float((beside[surfaces[i].nodes] / surfaces[i].areas).max())
            inflows.append(boundary(surfaces[i], zero, schedule, i, fixed_h))
        generation = np.concatenate([problem.body.generation for problem in self.problems])
        if generation.any():
            inflows.append(Generation(generation[network.region_of] * network.volumes))
        return inflows + [
            inflow_of(schedule, i, network, zero) for i, each in enumerate(schedule.sources) if each
        ]

    def fixed_layers(self, balance: HeatBalance) -> list[FixedTemperature]:
        network, layers = balance.network, len(self.materials[0])
        linked = balance.conduction.at_nodes + network.total_at_nodes(
            network.conductances * network.is_contact
        )
        return [
            FixedTemperature(network.regions[index * layers + layer], linked, problem.body.t_initial[layer])
            for index, problem in enumerate(self.problems)
            for layer in problem.fixed_layers
        ]

    @property
    def stays_steady(self) -> bool:
        problem, tables = self.problems[0], self.problems[0].timed_tables
        changes = any(len(table.time) > 1 for table in tables) or any(face.has_fire for face in problem.faces)
        return self.initial_condition == "steady" and not (changes or self.cures or problem.fixed_layers)

    @property
    def time_of_a_loss(self) -> float:
        """The least ρ·cp/loss. Along a rod, heat gets only as far as it does in that time."""
        problem = self.problems[0]
        losses = [each.loss.max() if isinstance(each, Load) else 0.0 for each in problem.sources]
        return float((problem.body.heat_capacity / losses).min()) if any(losses) else np.inf

    def least_span(self, time: float) -> float:
        """A low estimate of the span of temperatures by that time, for use before any are solved for."""
        problem, schedule = self.problems[0], self.schedule
        if any(face.has_fire for face in schedule.faces):  # it would go on rising to the schedule's end
            schedule = Schedule(schedule.faces, max(time, _TIME_OF_A_FIRE), schedule.sources)
        body, given = problem.body, np.r_[schedule.temperatures, problem.given_initial]
        R, C = body.resistance_and_capacity
        lasts = min(time, R * C or np.inf, self.time_of_a_loss)
        heat = np.abs(body.generation) * lasts  # in a unit volume of each layer
        for layer, source in enumerate(problem.sources):
            if isinstance(source, Load):
                generation = np.abs(schedule.loads[layer][0]).max(axis=1)
                heat[layer] += (generation * np.minimum(np.diff(schedule.breaks), lasts)).max()
            elif isinstance(source, SelfHeating):
                heat[layer] += np.abs(source.generation).min() * lasts
            elif isinstance(source, Curing):
                heat[layer] += source.heat[-1] * min((R * C or np.inf) / source.age[-1], 1)
        generated = heat @ body.volumes / body.outer_area
        # A tenth of a rough estimate of the sources' rise is safely low.
        rise = 0.1 * (np.abs(schedule.fluxes).max() * lasts + generated) / C
        return float(max(span_of(given) if given.size else 0, rise) or 1)


def span_of(T: Floats) -> float:
    """The hottest less the coldest, but never so little that a share of it is lost in rounding."""
    return max(float(np.ptp(T)), 1e-6 * float(np.abs(T).max()))


def _materials(problem: Problem) -> list[Enthalpy]:
    body = problem.body
    enthalpies = []
    for i, T in enumerate(body.t_initial.tolist()):
        constant = Material(*np.array([[T], [body.k[i]], [body.heat_capacity[i]], [1.0]]))
        material = (body.materials and body.materials[i]) or constant
        if np.isinf(body.k[i]):
            material = replace(material, k=np.full(len(material.T), K_FOR_TIME_SCALES))
        enthalpies.append(Enthalpy(material, T))
    return enthalpies
