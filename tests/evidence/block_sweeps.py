"""What must hold for any bar, short cylinder or box, on seeded bodies."""

import math

import numpy as np

import xlheat
from tests.evidence import finding
from tests.evidence.bodies import SHARE
from tests.references.conduction import theta
from tests.references.simulate.block_mesh import AXES, SIDES, SIZES
from tests.references.simulate.body_calls import ACCURACY, HEAT_ACCURACY
from tests.references.simulate.hard_bodies import CONCRETE, STEEL
from tests.references.simulate.random_bodies import RandomBody, point
from tests.references.simulate.statement import table

SHAPES = "bar", "short cylinder", "box"


def _axes(shape):
    """Each one's coordinate, its size, its sides, and the shape that it is alone."""
    return [
        (name, size, [*filter(None, sides)], "cylinder" if name == "r" else "wall")
        for name, size, sides in zip(AXES[shape], SIZES[shape], SIDES[shape], strict=True)
    ]


def against_the_product(seed):
    """Half of the bodies have a block of their own material within them, which hides their symmetry."""
    random, shape = np.random.default_rng([seed, 1]), SHAPES[seed % 3]
    names, sizes, sides, alone = zip(*_axes(shape), strict=True)
    halves = 10 ** (random.uniform(-2.5, 0) + random.uniform(-0.5, 0.5, len(names)))
    k, biots = 10 ** random.uniform(-1, 2), 10 ** random.uniform(-1.5, 2, len(names))
    times = np.sort(10 ** random.uniform(-1.7, 0.5, 2)) * halves.min() ** 2 * 2e6 / k
    rows = 1 + seed // 3 % 2
    lengths = {size: [0.7 * half, 2 * half][-rows:] for size, half in zip(sizes, halves, strict=True)}
    lengths[names[-1]] = [0.3 * halves[-1], 0][-rows:]
    layers = table(**lengths, k=k, rho=2000, cp=1000, T_initial=120)
    outer = table(side=[*map(", ".join, sides)], h=biots * k / halves, T_fluid=20)
    shares = [*random.uniform(0, 1, (3, len(names))), np.zeros(len(names)), np.ones(len(names))]
    positions = [*(point(names, share * halves) for share in shares), "mean"]

    def exact(time, where):
        factors = zip(alone, biots, k / 2e6 * time / halves**2, where, strict=True)
        return 20 + 100 * math.prod(float(theta(*each)) for each in factors)

    expected = np.array([[exact(t, where) for where in [*shares, ["mean"] * len(names)]] for t in times])
    found = xlheat.simulate_temp(shape, layers, "insulated", outer, times, positions)
    volume = np.prod(2 * halves) * (math.pi / 2 * halves[0] if shape == "short cylinder" else 1)
    heats = 2e6 * volume * (expected[:, -1] - 120)
    missed = np.sum(xlheat.simulate_heat(shape, layers, "insulated", outer, times), axis=1) - heats
    return [*(abs(found - expected) / 100 / ACCURACY).flat, *abs(missed / heats[-1] / HEAT_ACCURACY)]


def against_layers(seed):
    """Heat flows along one axis, through concrete, steel, a board and a wax, with a contact and a load."""
    random, shape = np.random.default_rng([seed, 2]), SHAPES[seed % 3]
    axis = random.integers(len(AXES[shape]))
    name, size, sides, alone = _axes(shape)[axis]
    kinds = [
        (CONCRETE, None, None, None, None, None, None),
        (STEEL, None, None, None, None, None, None),
        (None, 0.3, 800, 1200, None, None, None),
        (None, 0.5, 900, 2000, 1e5, 60, 110),
    ]
    columns = "material", "k", "rho", "cp", "latent_heat", "T_solidus", "T_liquidus"
    chosen = [kinds[each] for each in random.permutation(4)[:3]]
    materials = dict(zip(columns, zip(*chosen, strict=True), strict=True)) | {
        "T_initial": random.uniform(10, 40, 3),
        "generation": [random.uniform(0, 2e4), 0, 0],
        "contact_resistance": [random.choice([0, 0.01]), 0, 0],
    }
    thickness = 10 ** random.uniform(-2.7, -1.4, 3)
    edges = np.r_[0, np.cumsum(thickness)]
    lengths = {each: random.uniform(0.05, 0.5) for each in SIZES[shape]}
    lengths |= {size: 2 * edges[1:]} if name == "r" else {size: thickness, name: edges[1:] - thickness / 2}
    air = {"h": [random.uniform(3, 30)], "T_fluid": [20], "emissivity": [0]}
    fire = {"h": [random.uniform(10, 50)], "T_fluid": ["ISO 834"], "emissivity": [random.uniform(0.3, 0.9)]}
    faces = [*[air][: len(sides) - 1], fire, {"h": [0], "T_fluid": [20], "emissivity": [0]}]
    outer = table(side=[*sides, "others"], **{key: [each[key][0] for each in faces] for key in air})
    times, places = np.sort(random.uniform(300, 3600, 2)), [0, *random.uniform(0, edges[-1], 3), edges[-1]]
    names = AXES[shape]
    points = [point(names, np.where(np.arange(len(names)) == axis, x, 0.02)) for x in places]
    body = shape, table(**lengths, **materials), "insulated", outer
    found = xlheat.simulate_temp(*body, times, [*points, "mean"], 0, "C")
    inner = "insulated" if name == "r" else table(**air)
    layered = alone, table(thickness=thickness, **materials), inner, table(**fire)
    earlier, expected, later = (
        np.array(xlheat.simulate_temp(*layered, times * shift, [*places, "mean"], 0, "C"))
        for shift in (0.99, 1, 1.01)
    )
    span = xlheat.fire_curve("ISO 834", times[-1]) - min(20, *materials["T_initial"])
    drift = abs(later - earlier) / 2 * (kinds[-1] in chosen)
    return (abs(found - expected) / np.maximum(ACCURACY * span, drift)).flat


def turned_and_mirrored(seed):
    body = RandomBody(seed, 3 if seed % 4 == 3 else 2)
    random, dimension = body.random, body.dimension
    points = body.cells[random.integers(len(body.cells), size=5)]
    motion = np.roll(range(dimension), 1 + seed % 2), [-1, *random.choice([-1, 1], dimension - 1)], 3.3
    plain, turned = (
        xlheat.simulate_temp(*tables, [body.time / 3, body.time], [*map(written, points), "mean"], 0, "C")
        for tables, written in (body.stated(), body.stated(*motion))
    )
    return (abs(np.subtract(plain, turned)) / ACCURACY / np.ptp([*body.fluid, *body.start])).flat


def energy(seed):
    """The volumes are counted on the lattice."""
    body = RandomBody(seed, 3 if seed % 4 == 3 else 2)
    tables, _ = body.stated()
    parts = [f"mean of part {row}" for row in range(len(body.k))]
    means = np.ravel(xlheat.simulate_temp(*tables, body.time, parts, 0, "C"))
    stored, made = (
        body.volumes * body.capacity * (means - body.start),
        body.volumes * body.generation * body.time,
    )
    entered = np.sum(xlheat.simulate_heat(*tables, body.time, 0, "C"))
    return [abs(stored.sum() - made.sum() - entered) / max(abs(stored).sum(), made.sum()) / HEAT_ACCURACY]


SWEEPS = {
    against_the_product: (
        "SIMULATE_TEMP, SIMULATE_HEAT",
        "the product of series in mpmath",
        "bars, short cylinders and boxes, with Bi from 0.03 to 100 on each axis and Fo from 0.02 to 3",
    ),
    against_layers: (
        "SIMULATE_TEMP",
        "xlheat's own layers, which other rows check",
        "bars, short cylinders and boxes with insulated sides, of three changing materials in a fire",
    ),
    turned_and_mirrored: (
        "SIMULATE_TEMP",
        "the same body, turned, mirrored and moved",
        "bars and boxes of unlike blocks, with other surroundings on each side",
    ),
    energy: (
        "SIMULATE_HEAT",
        "the heat that is stored, less what is made",
        "bars and boxes of unlike blocks, with other surroundings on each side",
    ),
}


def findings(count=60):
    for sweep, (functions, reference, swept) in SWEEPS.items():
        shares = [share for seed in range(count) for share in sweep(seed)]
        yield finding(functions, reference, f"{count} seeded {swept}", SHARE, shares, 1)


def sample():
    return findings(6)
