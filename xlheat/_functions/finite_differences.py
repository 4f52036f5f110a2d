"""Finite differences as they are taught."""

import math
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.arguments import Flag, Number, Series
from xlheat._catalog.cells import NA, NUM, VALUE, CellError
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require
from xlheat._catalog.evaluate import require_room
from xlheat._functions.glossary import (
    Conductivity,
    Degrees,
    Diffusivity,
    Metres,
    Pure,
    Seconds,
    WattsPerCubicMetre,
    WattsPerSquareMetre,
    WattsPerSquareMetreKelvin,
    positive,
    up_to_infinity,
)
from xlheat._functions.rules import biot_number_of
from xlheat._physics.analytic import finite_differences
from xlheat._physics.analytic.finite_differences import Face
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats, ratio

__all__ = ["fd_amplification", "fd_max_step", "fd_table"]

_CATEGORY = "Finite differences"
_MOST_NODES = 10_000
_Scheme = Annotated[
    Pure,
    Number(
        '"explicit", "implicit", "crank-nicolson", or the weight of the new time level, from 0 to 1.',
        0,
        1,
        words={"explicit": 0.0, "implicit": 1.0, "crank-nicolson": 0.5},
    ),
]
_Start = Annotated[
    Degrees,
    Series(
        "The temperature of each node at time zero, from the left face to the right, as a row or a column.",
        Number(""),
    ),
]
_Spacing = Annotated[Metres, positive("Distance between nodes: the thickness over (nodes − 1). Above 0.")]
_Step = Annotated[Seconds, positive("Time step, above 0.")]
_Steps = Annotated[Pure, Number("Number of time steps. The table has one row more.", 0, whole=True)]
_Nodes = Annotated[
    Pure, Number("Number of nodes, with the two on the faces: from 2 to 10,000.", 2, _MOST_NODES, whole=True)
]
_Convection = Annotated[
    WattsPerSquareMetreKelvin,
    up_to_infinity('Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face.'),
]
_Fluid = Annotated[Degrees, Number("Temperature of the fluid at this face, or of the face if that is held.")]
_Generation = Annotated[WattsPerCubicMetre, Number("Heat generated per unit volume and time.")]
_Flux = Annotated[WattsPerSquareMetre, Number("Heat flux into this face, beside the convection.")]
_AllowUnstable = Annotated[
    Any, Flag("TRUE lets a step over the stability limit run, to show what goes wrong.")
]


def _require_stable(weight: float, dt: float, explicit_limit: Floats) -> None:
    if weight < 0.5:
        limit = float(explicit_limit / (1 - 2 * weight))
        require(
            dt <= limit * ON_THE_LIMIT,
            "dt is {dt}, but this scheme's limit for stability is {limit}. Take a shorter step or the"
            " implicit scheme, or set allow_unstable to TRUE to see what goes wrong.",
            dt=dt,
            limit=limit,
        )


def _step_numbers(dx: float, dt: float, k: float, alpha: float, *faces: float) -> list[float]:
    """Fo, then Fo·Bi for the h of each face. A face at a fixed temperature gets 0."""
    numbers = [
        ratio([alpha, dt], [dx, dx]),
        *(ratio([alpha, dt, h], [dx, k]) if h < math.inf else 0 for h in faces),
    ]
    require(
        max(numbers) < 1e307,
        "dx is {dx} and dt is {dt}, which puts αdt/dx² or αh·dt/(k·dx) over the range of numbers, 1e307.",
        dx=dx,
        dt=dt,
    )
    return [float(number) for number in numbers]


def _as_rows(table: Floats, overflow: str) -> list[list[Any]]:
    cells = (table + 0.0).astype(object)
    cells[~np.isfinite(table)] = CellError(NUM, overflow)
    return cells.tolist()


@cell_function(_CATEGORY, table=True)
def fd_table(
    scheme: _Scheme,
    t_start: _Start,
    dx: _Spacing,
    dt: _Step,
    steps: _Steps,
    k: Conductivity,
    alpha: Diffusivity,
    h_left: _Convection,
    t_left: _Fluid,
    h_right: _Convection,
    t_right: _Fluid,
    generation: _Generation = 0.0,
    flux_left: _Flux = 0.0,
    flux_right: _Flux = 0.0,
    allow_unstable: _AllowUnstable = False,
) -> Any:
    """Finite-difference table of a wall, as by hand: one column a node, and one row a time from zero on.

    The end nodes lie on the faces, with half a cell each. The first row is `T_start` as given, and is the old
    level of the first step. A face with h = "inf" is at its T in every later row, whatever its flux.

    A step over `FD_MAX_STEP` / (1 − 2·weight) is refused unless `allow_unstable` is TRUE. From weight 0.5 on
    there is no limit.

    Equation:
        T_new = T_old + w·Δ(T_new) + (1 − w)·Δ(T_old), where w is the weight of the scheme
        inside:     Δᵢ = Fo (Tᵢ₋₁ − 2Tᵢ + Tᵢ₊₁ + generation·dx²/k),  Fo = α·dt/dx²
        left face:  Δ₀ = 2Fo (T₁ − T₀ + (h_left(T_left − T₀) + flux_left + generation·dx/2)·dx/k)
        The right face is its mirror image.
    Unit: °C or K
    Source: Çengel and Ghajar, section 5-5, Example 5-5; Langtangen and Linge, "The unifying θ rule".
    Examples:
        A uranium plate, 40 mm thick and at 200 °C, generates 5 MW/m³. Its left face is put in iced water, and
        its right face is in air at 30 °C. With three nodes, two steps of 15 s give:
        =FD_TABLE("explicit", {0, 200, 200}, 0.02, 15, 2, 28, 12.5E-6, "inf", 0, 45, 30, 5E6)
            -> {0, 200, 200; 0, 139.7, 228.4; 0, 149.3, 172.8}
    """
    start, errors = t_start
    if errors:
        # An error such as #DIV/0! can only have come from the cell itself, so it is reported first.
        node = min(errors, key=lambda node: (errors[node].code in (NA, NUM, VALUE), node))
        raise Refusal(f"In cell {node + 1} of the series, {errors[node].reason}", errors[node].code)
    require(start.size > 1, "T_start has one value, but needs at least 2: a node on each face.")
    require(steps < 1e9, "steps is {steps}, but the limit is 2,000,000 results in a call.", steps=steps)
    require_room((int(steps) + 1) * start.size)
    if not allow_unstable:
        _require_stable(scheme, dt, finite_differences.largest_step(dx, k, alpha, h_left, h_right))
    fo, *exchanges = _step_numbers(dx, dt, k, alpha, h_left, h_right)
    left, right = (
        Face(h == math.inf, exchange, fluid, float(ratio([flux, alpha, dt], [k, dx])))
        for h, exchange, fluid, flux in zip(
            (h_left, h_right), exchanges, (t_left, t_right), (flux_left, flux_right), strict=True
        )
    )
    rise = float(ratio([generation, alpha, dt], [k]))
    return _as_rows(
        finite_differences.march(start, int(steps), scheme, fo, rise, left, right),
        "The temperatures have grown past the range of numbers, 1e308, as they do where dt is unstable.",
    )


@cell_function(_CATEGORY)
def fd_max_step(
    dx: _Spacing, k: Conductivity, alpha: Diffusivity, h_left: _Convection = 0.0, h_right: _Convection = 0.0
) -> Any:
    """The textbook's longest stable step for the explicit scheme.

    h is the larger finite one of the two, and 0 if neither is finite. Up to this step no node's old
    temperature has a negative coefficient, so the table can't overshoot.

    Equation:
        dt = dx² / (2α(1 + h·dx/k))
    Unit: s
    Source: Çengel and Ghajar, section 5-5, "Stability Criterion for Explicit Method".
    Examples:
        A uranium plate, 40 mm thick, has three nodes. Its left face is held, and its right face is in air.
        The longest step is:
        =FD_MAX_STEP(0.02, 28, 12.5E-6, "inf", 45) -> 15.5
    """
    return finite_differences.largest_step(dx, k, alpha, h_left, h_right)


@cell_function(_CATEGORY, table=True)
def fd_amplification(
    scheme: _Scheme,
    nodes: _Nodes,
    dx: _Spacing,
    dt: _Step,
    k: Conductivity,
    alpha: Diffusivity,
    h_left: _Convection,
    h_right: _Convection,
) -> Any:
    """Eigenvalues of the finite-difference step matrix, as a column, the largest in magnitude first.

    Each is the factor by which one step multiplies one pattern of temperatures. A negative one makes its
    pattern change sign at every step, and one below −1 makes it grow. Held nodes are left out.

    Equation:
        factor = (1 − (1 − w)·Fo·μ) / (1 + w·Fo·μ), where w is the weight of the scheme and Fo = α·dt/dx²
        μ is an eigenvalue of FD_TABLE's −Δ/Fo; between held faces it is 4 sin²(nπ/(2(nodes − 1)))
    Unit: none
    Source: Langtangen and Linge, "Analysis of schemes for the diffusion equation", for w = 0, ½ and 1. Other
        weights follow from "The unifying θ rule".
    Examples:
        A uranium plate, 40 mm thick, has three nodes. Its left face is held, and its right face is in air. An
        explicit step of 20 s is too long, since one factor is under −1:
        =FD_AMPLIFICATION("explicit", 3, 0.02, 20, 28, 12.5E-6, "inf", 45) -> {-1.154; 0.6140}
    """
    require(
        nodes > 2 or min(h_left, h_right) < math.inf,
        "nodes is 2 and both faces are held, which leaves no node to solve for: give at least 3.",
    )
    fo, *_ = _step_numbers(dx, dt, k, alpha, h_left, h_right)
    bi_left, bi_right = (float(biot_number_of(h, dx, k)) for h in (h_left, h_right))
    return _as_rows(
        finite_differences.amplification(int(nodes), scheme, fo, bi_left, bi_right)[:, None],
        "The factor is too large for a number.",
    )
