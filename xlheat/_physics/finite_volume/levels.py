"""A layered body's refinement levels. Level 0 has the pilot's steps, and each later one halves every cell
and step of the last.

A level depends only on the problem and on the earliest time that it resolves, never on how far it has been
stepped. So cells share it, and no answer depends on what was asked before.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.finite_volume import layered_mesh, starts
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.inflows import Inflow, boundary
from xlheat._physics.finite_volume.network import PERFECT, Network, side_by_side
from xlheat._physics.finite_volume.sources import FixedTemperature, Generation, inflow_of
from xlheat._physics.finite_volume.stepping import Control, Divided, Pilot, steps
from xlheat._physics.problem.cycle import period_of
from xlheat._physics.problem.model import K_FOR_TIME_SCALES, LATEST, Material, Problem
from xlheat._physics.problem.positions import points_among
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.problem.sources import Curing, Load, SelfHeating

# Of the span: the error of one of the pilot's steps. Measured, as the constants in `stepping.py` are.
_SMOOTH_SHARE, _MELTING_SHARE = 4e-3, 1e-2
# A temperature has a corner wherever its age passes a row of a curing test, which only short steps resolve.
_CURING_SHARE = 2.5e-4
# Of the span: how nearly a period must close. That is a tenth of the stated accuracy, or less.
_SMOOTH_CLOSURE, _MELTING_CLOSURE = 5e-6, 2e-4
_NEWTON_FOR_SLOPES = 1e-2  # of its usual tolerance, with latent heat. Measured: less gains little
_TIME_OF_A_FIRE = 600.0  # seconds, in which each gets most of the way up
_BATCH = 100_000  # temperatures that are read at once. Each takes 16 values, so this is about 13 MB an array


class Bodies:
    """One problem, or several with the same layers and initial condition, which are solved side by side."""

    def __init__(self, problems: Sequence[Problem], end: float = 10 * LATEST) -> None:
        self.problems, self.initial_condition = problems, problems[0].initial_condition
        end = period_of(problems[0]) if self.initial_condition == "periodic" else end
        sources = [each for problem in problems for each in problem.sources or [None] * len(problem.body.k)]
        self.schedule = Schedule([face for problem in problems for face in problem.faces], end, sources)
        self.materials = list(map(_materials, problems))
        self.of_regions = [each for layers in self.materials for each in layers]
        self.melts = any(problem.body.melting_layers for problem in problems)
        self.diffusion_times = layered_mesh.diffusion_times(problems[0].body, self.materials[0])
        self.diffusion_time = float(self.diffusion_times.max())
        # The least time after a discontinuity in which heat gets far enough for a mesh to follow it.
        self.earliest_possible = layered_mesh.THINNEST**2 * self.diffusion_time

    def moments(self, times: Floats) -> Moments:
        # A time that misses that of a jump by rounding alone is that time, and so before the jump.
        intervals = self.schedule.interval_of(times * (1 - 1e-15))
        origins, ends = self.schedule.origins[intervals], self.schedule.breaks[intervals + 1]
        return origins + 1j * (np.minimum(times, ends) - origins)

    def passed_by_fronts(self, positions: Floats) -> Flags:
        """Within a layer that has a sharp melting point. Its edges don't count, unless they are insulated."""
        problem, (points, _) = self.problems[0], points_among(positions)
        layers, depths = problem.body.locate(points)
        first = (depths == 0) & (not problem.inner.is_insulated)
        last = (layers < len(self.materials[0]) - 1) | (not problem.outer.is_insulated)
        on_edge = first | (last & (depths == problem.body.thickness[layers]))
        sharp = np.array([each.sharp for each in self.materials[0]])
        return np.where(points >= 0, sharp[layers] & ~on_edge, sharp.any())

    def inflows(self, network: Network, schedule: Schedule, shortest_time: float) -> list[Inflow]:
        """One for each of the schedule's `exchanging` faces; then the sources."""
        k = np.array([each.material.k.max() for each in self.of_regions])[network.region_of]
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
    def time_of_a_loss(self) -> float:
        """The least ρ·cp/loss. Along a rod, heat gets only as far as it does in that time."""
        problem = self.problems[0]
        losses = [each.loss.max() if isinstance(each, Load) else 0.0 for each in problem.sources]
        return float((problem.body.heat_capacity / losses).min()) if any(losses) else np.inf

    def least_span(self, time: float) -> float:
        """Of the temperatures, before any are solved for."""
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
        generated = heat @ body.volumes / body.area(body.edges[-1:])[0]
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


class Level(NamedTuple):
    bodies: Bodies
    spacing: layered_mesh.Spacing
    history: History

    def temperatures(self, moments: Moments, positions: Floats, index: int = 0) -> Floats:
        """[moment, position] in one of the bodies."""
        place = self.history, index * len(self.spacing), self.bodies.problems[index].body, self.spacing
        values = len(positions) + self.history.balance.network.size * (positions.dtype == object)
        batches = np.array_split(moments, min(1 + len(moments) * values // _BATCH, max(len(moments), 1)))
        return np.concatenate([layered_mesh.temperatures(*place, batch, positions) for batch in batches])


class Levels:
    """They resolve every time from `earliest` after a discontinuity. `for_slopes` is for bodies that differ
    little, whose differences must stand clear of rounding and of what Newton's method leaves."""

    def __init__(self, bodies: Bodies, earliest: float, for_slopes: bool = False) -> None:
        self.bodies, schedule = bodies, bodies.schedule
        self._precision = np.float64 if for_slopes else np.float32
        self._newton_tightening = _NEWTON_FOR_SLOPES if for_slopes and bodies.melts else 1
        lengths = np.diff(schedule.breaks)
        # What a table does in its first interval after a discontinuity is resolved, however short that is.
        first_lengths = lengths[schedule.breaks.searchsorted(schedule.origins)]
        self.earliest = np.maximum(np.minimum(earliest, first_lengths), bodies.earliest_possible)
        # The mesh also resolves the shortest interval, down to 1e-3 of the earliest time. The heat of a
        # briefer one has spread 30 times as deep by then, so its first depth no longer matters.
        self._shortest = float(np.clip(lengths.min(), 1e-3 * self.earliest.min(), self.earliest.min()))
        self._shortest = max(min(self._shortest, bodies.time_of_a_loss), bodies.earliest_possible)
        self._share = _MELTING_SHARE if bodies.melts else _SMOOTH_SHARE
        self._cures = any(isinstance(source, Curing) for source in schedule.sources)
        if self._cures and not bodies.melts:
            self._share = _CURING_SHARE
        self._span = bodies.least_span(float(self.earliest.max()))
        self.solved: list[Level] = []

    @property
    def nbytes(self) -> int:
        return sum(level.history.nbytes for level in self.solved)

    def level(self, number: int, most_work: float) -> Level:
        """They are asked for in order. Only a periodic one is stepped here."""
        if number == len(self.solved):
            self.solved.append(self._new_level(2**number, most_work))
        return self.solved[number]

    def _new_level(self, parts: int, most_work: float) -> Level:
        bodies, schedule = self.bodies, self.bodies.schedule
        is_periodic = bodies.initial_condition == "periodic"
        spacing = layered_mesh.graded(bodies.problems[0], bodies.materials[0], self._shortest, parts)
        each = zip(bodies.problems, bodies.materials, strict=True)
        network = side_by_side(
            [layered_mesh.layered_network(p.body, m, spacing, self._shortest) for p, m in each]
        )
        balance = HeatBalance(network, bodies.of_regions, bodies.inflows(network, schedule, self._shortest))

        def history(state: Floats, coarser: History | None) -> History:
            control: Control = Pilot(balance, schedule, self._share, self._span, self.earliest)
            if coarser:
                of_the_pilot = len(self.solved) == (0 if is_periodic else 1)
                control = Divided(coarser.stops(), min(parts, 2), self._share / parts, of_the_pilot)
            control.newton_share *= self._newton_tightening
            return History(
                balance, steps(balance, schedule.breaks, state, control), self._precision, self._cures
            )

        def periodic(H: Floats, coarser: History | None, tolerance: float) -> History:
            def solved_from(H: Floats) -> History:
                period = history(balance.state_at_enthalpies(H), coarser)
                period.reach(bodies.moments(schedule.breaks[-1:]).item(), len(schedule.breaks) - 2, most_work)
                return period

            return starts.periodic_history(solved_from, H, schedule, tolerance)

        _, old_spacing, last = self.solved[-1] if self.solved else (bodies, spacing, None)
        if not is_periodic:
            return Level(bodies, spacing, history(self._initial_state(balance), last))
        # Steps that adapt differ from one period to the next, so they can't close it well. The pilot only
        # comes near, and level 0 then repeats its steps.
        last = last or periodic(self._initial_state(balance)[balance.H], None, 10 * self._share)
        H = layered_mesh.on_other_nodes(last.last_state[last.balance.H], old_spacing, spacing)
        closure = _MELTING_CLOSURE if bodies.melts else _SMOOTH_CLOSURE
        return Level(bodies, spacing, periodic(H, last, closure))

    def _initial_state(self, balance: HeatBalance) -> Floats:
        bodies, network = self.bodies, balance.network
        if bodies.initial_condition == "given":
            T = np.concatenate([problem.body.t_initial for problem in bodies.problems])[network.region_of]
        else:
            end = starts.FOR_EVER * float(bodies.problems[0].body.thickness.sum() ** 2)
            fixed, is_steady = bodies.fixed_layers(balance), bodies.initial_condition == "steady"
            constant = bodies.schedule.constant(bodies.initial_condition, end, bool(fixed))
            inflows = bodies.inflows(network, constant, self._shortest)
            T = starts.steady_temperatures(balance, inflows, fixed, constant, self._span, is_steady)
        return balance.state_at_temperatures(T)
