"""The linear system of a grid, against scipy's sparse LU."""

import numpy as np
import pytest
from scipy.sparse import coo_array, diags_array
from scipy.sparse.linalg import spsolve

from xlheat._physics.finite_volume.sparse import SparseSystem


@pytest.mark.parametrize("shape", [(12, 30), (70, 70), (16, 14, 18)])
@pytest.mark.parametrize("tolerance", [1e-9, 1e-2])
def test_it_is_solved_and_loses_no_heat_however_soon_it_stops(shape, tolerance):
    random, nodes = np.random.default_rng(0), np.arange(np.prod(shape)).reshape(shape)
    lines = (np.moveaxis(nodes, axis, 0) for axis in range(len(shape)))
    ends = np.hstack([[each[:-1].ravel(), each[1:].ravel()] for each in lines])
    G = np.where(ends[0] < nodes.size / 3, 1000, 1) * random.uniform(0.5, 2, ends.shape[1])  # steel on wool
    coefficients = np.tile(G, 2) * random.uniform(0.9, 1.1, nodes.size)[ends.ravel()]
    own, heat = random.uniform(0.01, 0.1, (2, nodes.size))
    sent = coo_array((coefficients, (ends[::-1].ravel(), ends.ravel())))
    expected = spsolve((diags_array(own + sent.sum(axis=0)) - sent).tocsc(), heat)

    found = SparseSystem(nodes.size, ends, G, np.zeros(len(G), bool)).solve(
        own, coefficients, heat, tolerance
    )
    assert found == pytest.approx(expected, abs=10 * tolerance)
    assert own @ found == pytest.approx(heat.sum(), rel=1e-9)
