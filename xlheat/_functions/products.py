"""Products of one-dimensional solutions, without dimensions."""

import math
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.arguments import Word
from xlheat._catalog.cells import VALUE
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import SHAPE_WORDS, Biot, Fourier, Pure, place
from xlheat._functions.rules import position_in
from xlheat._physics.analytic import finite, products
from xlheat._physics.analytic.products import Factor
from xlheat._physics.elementwise import Values, filled, where
from xlheat._physics.shapes import SPHERE
from xlheat._tables.places import SURFACE

__all__ = ["product_q", "product_theta"]

_CATEGORY = "Products"
_SEMI_INFINITE = "semi-infinite"
_FINITE_WORDS = {word: shape for word, shape in SHAPE_WORDS.items() if shape is not SPHERE}
_FiniteShape = Annotated[Any, Word('"wall" or "cylinder".', _FINITE_WORDS)]
_FactorShape = Annotated[
    Any, Word('"wall", "cylinder" or "semi-infinite".', {**_FINITE_WORDS, _SEMI_INFINITE: _SEMI_INFINITE})
]
_FactorPosition = Annotated[
    Pure,
    place(
        'x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L,'
        ' from 0 up, or "surface".'
    ),
]


def _given(*factors: tuple[Any, ...]) -> tuple[tuple[Any, ...], ...]:
    """The two or three factors that were given, each as (shape, Bi, Fo, …). They must make a body."""
    if all(part is None for part in factors[2]):
        factors = factors[:2]
    for name, part in zip(("shape_3", "Bi_3", "Fo_3"), factors[-1], strict=False):
        require(part is not None, f"{name} is missing: a third factor needs shape_3, Bi_3 and Fo_3.", VALUE)
    directions = sum(1 if shape is _SEMI_INFINITE else shape.dimension for shape, *_ in factors)
    require(
        directions <= 3,
        f"The shapes take {directions} directions, but a body has 3. A cylinder takes two.",
        VALUE,
    )
    return factors


def _factor(shape: Any, bi: Values, position: Values, name: str) -> Factor:
    position = filled(bi, 0) if position is None else position
    if shape is not _SEMI_INFINITE:
        return Factor(shape, bi, position_in(shape, position, name))
    require(
        position > -math.inf,
        f'{name} must be a depth or "surface": a semi-infinite solid has no centre or mean.',
        VALUE,
    )
    require(position >= 0, f"{name} is {{depth}}, but a depth must be from 0 up.", depth=position)
    return Factor(None, bi, where(position == SURFACE, 0, position))


@cell_function(_CATEGORY)
def product_theta(
    shape_1: _FactorShape,
    bi_1: Biot,
    fo_1: Fourier,
    position_1: _FactorPosition,
    shape_2: _FactorShape,
    bi_2: Biot,
    fo_2: Fourier,
    position_2: _FactorPosition,
    shape_3: _FactorShape = None,
    bi_3: Biot = None,
    fo_3: Fourier = None,
    position_3: _FactorPosition = None,
) -> Any:
    """θ in the intersection of two or three walls, cylinders and semi-infinite solids.

    A cylinder takes two of the three directions, and the others one each. No body has a sphere as a factor. A
    semi-infinite factor may use any length L in its Bi, Fo and position. `position_3` is 0 if left out.

    Equation:
        θ = θ₁θ₂θ₃, where each factor is HEISLER_THETA, or 1 − ERFC_CONV for a semi-infinite solid
    Unit: none
    Source: Çengel and Ghajar, the summary of chapter 4, on the product solution.
    Examples:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an
        hour in air, θ at its centre is:
        =PRODUCT_THETA("wall", 0.24, 2.4, 0, "cylinder", 0.16, 5.4, 0) -> 0.1201
    """
    given = _given(
        (shape_1, bi_1, fo_1, position_1),
        (shape_2, bi_2, fo_2, position_2),
        (shape_3, bi_3, fo_3, position_3),
    )
    factors = [_factor(shape, bi, at, f"position_{n}") for n, (shape, bi, _, at) in enumerate(given, 1)]
    return math.prod(map(Factor.theta, factors, [np.sqrt(fo) for _, _, fo, _ in given]))


@cell_function(_CATEGORY)
def product_q(
    shape_1: _FiniteShape,
    bi_1: Biot,
    fo_1: Fourier,
    shape_2: _FiniteShape,
    bi_2: Biot,
    fo_2: Fourier,
    shape_3: _FiniteShape = None,
    bi_3: Biot = None,
    fo_3: Fourier = None,
) -> Any:
    """Q/Qmax of a body that is the intersection of two or three walls and cylinders.

    Equation:
        Q/Qmax = q₁ + q₂(1 − q₁) + q₃(1 − q₁)(1 − q₂), where each q is HEISLER_Q of a factor
    Unit: none
    Source: Çengel and Ghajar, the summary of chapter 4, on heat in two and three dimensions.
    Examples:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an
        hour in air it has given up 89% of its heat:
        =PRODUCT_Q("wall", 0.24, 2.4, "cylinder", 0.16, 5.4) -> 0.8887
    """
    given = _given((shape_1, bi_1, fo_1), (shape_2, bi_2, fo_2), (shape_3, bi_3, fo_3))
    return products.combined_change([finite.heat(shape, bi, np.sqrt(fo)) for shape, bi, fo in given])
