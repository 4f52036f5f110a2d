"""The body's transfer functions: its shells joined into a ladder network, and solved for each value of s.

There are three inputs. The first two are the faces' drives: a face takes in the flux
drive − h·(T − T_reference) with a constant h, where T_reference is the first layer's initial
temperature. The third is always 1, and stands for the initial temperatures and the generation.
Every result is indexed [output, input, s].
"""

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.shells import Shell, shell
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.positions import points_among
from xlheat._physics.shapes import MEAN

INPUTS = 3
# A solid core gets an insulated hole of this fraction of its radius, so that it is a shell like any other.
_PINHOLE = 1e-9
_SLOW = 1e-3  # Below this |q·thickness|, a term of a layer's mean would cancel, so it is scaled as q².


class Transfer:
    def __init__(self, body: LayeredBody, h: Floats, s: Complexes) -> None:
        self._body, self._s = body, s
        self._hole = np.zeros_like(body.thickness)
        self._hole[0] = _PINHOLE * body.thickness[0] if body.solid else 0.0
        self._radius, self._thickness = body.edges[:-1] + self._hole, body.thickness - self._hole
        self._q = np.sqrt(s * (body.heat_capacity / body.k)[:, None])
        self._shells = shell(body.dimension, self._radius, self._thickness, body.k, self._q)
        self._start = body.t_initial - body.t_initial[0]
        self._warming = (body.generation / body.heat_capacity)[:, None] / s
        self._join(h)

    def _join(self, h: Floats) -> None:
        """Reduce all that lies inward of each node to one admittance and one source; outward likewise."""
        body, shells = self._body, self._shells
        count = 2 * len(body.thickness)  # nodes: the two faces of each layer
        shunt = np.stack([shells.inner, shells.outer], axis=1).reshape(count, 1, -1)
        own = np.zeros((count, 1 + INPUTS, len(self._s)), complex)  # an admittance, then its sources
        own[:, :1] = shunt
        own[:, -1] = shunt[:, 0] * np.repeat(self._start[:, None] + self._warming, 2, axis=0)
        area = body.area(body.edges)
        contact = body.contact_resistance / area[1:]

        def through(link: int, side: Complexes) -> Complexes:
            if link % 2:
                return side / (1 + contact[link // 2] * side[0])
            across = shells.across[link // 2]
            return side * (across / (across + side[0]))

        inward, outward = np.zeros_like(own), np.zeros_like(own)
        inward[0, 0], inward[0, 1] = area[0] * h[0], area[0]
        outward[-1, 0], outward[-1, 2] = area[-1] * h[1], area[-1]
        for link in range(count - 1):
            inward[link + 1] = through(link, inward[link] + own[link])
            back = count - 2 - link
            outward[back] = through(back, outward[back + 1] + own[back + 1])
        total = inward + own + outward
        nodes = (total[:, 1:] / total[:, :1]).reshape(-1, 2, INPUTS, len(self._s))
        nodes[:, :, -1] -= self._start[:, None, None]
        self._rise = nodes  # [layer, its face, input, s], above that layer's initial temperature
        self._sides = (inward[0], own[0] + outward[0]), (outward[-1], own[-1] + inward[-1])

    def heat(self) -> Complexes:
        """The heat taken in through the inner face and through the outer."""
        rates = [
            (inside[0] * outside[1:] - outside[0] * inside[1:]) / (inside[0] + outside[0])
            for outside, inside in self._sides
        ]
        return np.array(rates) / self._s

    def face_rise(self) -> Complexes:
        return np.array([self._rise[0, 0], self._rise[-1, 1]])

    def rise(self, positions: Floats) -> Complexes:
        """The temperature at each position, less its initial one. A statistic must be a mean."""
        body, (positions, means) = self._body, points_among(positions)
        layer, depth = body.locate(positions)
        on_outer = depth == body.thickness[layer]
        result = self._rise[layer, on_outer.astype(int)]
        within = (depth - self._hole[layer] > 1e-100) & ~on_outer
        if within.any():
            layer, depth = layer[within], depth[within]
            k, q, below = body.k[layer], self._q[layer], depth - self._hole[layer]
            first = shell(body.dimension, self._radius[layer], below, k, q)
            second = shell(body.dimension, body.edges[layer] + depth, body.thickness[layer] - depth, k, q)
            shunt = first.outer + second.inner
            inflow = first.across[:, None] * self._rise[layer, 0]
            inflow += second.across[:, None] * self._rise[layer, 1]
            inflow[:, -1] += shunt * self._warming[layer]
            result[within] = inflow / (first.across + second.across + shunt)[:, None]
        if (positions == MEAN).any():
            result[positions == MEAN] = self._mean_rise(slice(None))
        for index, mean in means.items():
            result[index] = self._mean_rise(list(mean.layers))
        return result

    def _mean_rise(self, layers: slice | list[int]) -> Complexes:
        body = self._body
        hole = body.area(self._hole) * self._hole / body.dimension

        def shares(shells: Shell, q: Complexes) -> tuple[Complexes, Complexes]:
            capacity = (body.k * (body.volumes - hole))[:, None] * q**2
            return shells.inner / capacity, shells.outer / capacity

        inner, outer = shares(self._shells, self._q)
        # The share of the generated heat that stays falls as q², and would be lost in 1 − inner − outer.
        slow = (_SLOW / self._thickness)[:, None].astype(complex)
        slow_shares = shares(shell(body.dimension, self._radius, self._thickness, body.k, slow), slow)
        scaled = (1 - slow_shares[0] - slow_shares[1]) * (self._q / slow) ** 2
        stays = np.where(np.abs(self._q) < slow.real, scaled, 1 - inner - outer)
        means = inner[:, None] * self._rise[:, 0] + outer[:, None] * self._rise[:, 1]
        means[:, -1] += stays * self._warming
        return np.tensordot(body.volumes[layers] / body.volumes[layers].sum(), means[layers], 1)
