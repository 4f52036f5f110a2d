"""Small networks for the stepper's own tests, made without the layered mesh."""

import numpy as np

from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.inflows import TimedBoundary
from xlheat._physics.finite_volume.network import Network, Surface
from xlheat._physics.finite_volume.stepping import Divided, Pilot, Stop, steps
from xlheat._physics.problem.body import Material
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.schedule import Schedule


def constant(k=1.0, c=1.0, **melting):
    return Material(*np.array([[0.0], [k], [c], [1.0]]), **melting)


def face(time=0, h=0, t_fluid=0, flux=0, emissivity=0):
    columns = np.broadcast_arrays(*map(np.atleast_1d, (time, h, t_fluid, flux, emissivity, t_fluid)))
    return Face(*np.array(columns, float))


def rectangle(width, height, across, up):
    """Nodes on its edges and corners too, row by row. Its boundaries are "right" and "top"."""
    dx, dy = width / across, height / up if up else 0
    widths = dx * np.r_[0.5, np.ones(across - 1), 0.5]
    heights = dy * np.r_[0.5, np.ones(up - 1), 0.5] if up else np.array([height])
    nodes = np.arange((across + 1) * (up + 1)).reshape(up + 1, across + 1)
    links = np.hstack(
        [[nodes[:, :-1].ravel(), nodes[:, 1:].ravel()], [nodes[:-1].ravel(), nodes[1:].ravel()]]
    )
    factors = np.r_[np.repeat(heights / dx, across), np.tile(widths, up) / (dy or 1)]
    boundaries = {"right": Surface(nodes[:, -1], heights), "top": Surface(nodes[-1], widths)}
    return Network(np.outer(heights, widths).ravel(), 0 * nodes.ravel(), links, factors, boundaries)


class Run:
    """A network of one material, with a face for some of its boundaries, from a uniform temperature."""

    def __init__(self, network, material, initial, end, sources=(), **faces):
        self.schedule = schedule = Schedule(list(faces.values()) or [face()], end)
        lengths = np.diff(schedule.breaks)
        inflows = [
            TimedBoundary(network.boundaries[name], -273.15, schedule.values[..., i], lengths, np.inf)
            for i, name in enumerate(faces)
        ]
        self.balance = HeatBalance(network, [Enthalpy(material, initial)], [*inflows, *sources])
        self.first = self.balance.state_at_temperatures(np.full(network.size, float(initial)))

    def _steps(self, control):
        return list(steps(self.balance, self.schedule.breaks, self.first, control))

    def adaptive(self, share, span):
        return self._steps(
            Pilot(self.balance, self.schedule, share, span, np.diff(self.schedule.breaks) / 100)
        )

    def divided(self, clocks, parts):
        """The last state, where each of the steps that end at these clocks is taken in so many parts."""
        stops = [Stop(0.0, clock, 0, span=1.0) for clock in (0.0, *clocks)]
        return self._steps(Divided(stops, parts, 1e-10, of_the_pilot=False))[-1][1]
