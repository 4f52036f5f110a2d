"""Wall, cylinder and sphere without dimensions: the eigenvalues, and the Heisler and Gröber charts."""

import math
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.arguments import Number
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import Biot, BodyShape, Fourier, Position, Pure
from xlheat._functions.rules import position_in
from xlheat._physics.analytic import finite, products
from xlheat._physics.analytic.eigenvalues import coefficient, eigenvalue
from xlheat._physics.analytic.products import Factor
from xlheat._physics.elementwise import either, filled, where

__all__ = [
    "coeff1",
    "coeff_n",
    "heisler_bi",
    "heisler_flux",
    "heisler_fo",
    "heisler_position",
    "heisler_q",
    "heisler_theta",
    "lambda1",
    "lambda_n",
]

_CATEGORY = "Wall, cylinder and sphere, without dimensions"
_MOST_TERMS = 10_000
_Index = Annotated[Pure, Number("Which one: 1 is the first. Up to 10,000.", 1, _MOST_TERMS, whole=True)]
_Terms = Annotated[
    Pure,
    Number(
        "Leave it out for the exact result. Otherwise the number of terms of the series: 1 is the textbook's"
        " one-term approximation.",
        1,
        _MOST_TERMS,
        whole=True,
    ),
]
_OneTerm = Annotated[
    Pure,
    Number("Leave it out for the exact result, or give 1 for the one-term approximation.", 1, 1, whole=True),
]
_Theta = Annotated[Pure, Number("θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.", 0, 1)]
_ROUNDING = 1 + 1e-12  # A rounded θ may pass that of the centre or the surface by this factor.


@cell_function(_CATEGORY)
def lambda1(shape: BodyShape, bi: Biot) -> Any:
    """The first eigenvalue λ₁ of a wall, cylinder or sphere.

    At Bi = 0 it is 0.

    Equation:
        λ₁ is the first root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its λ₁ is:
        =LAMBDA1("wall", 0.24) -> 0.4711
        The row of the textbook's table for Bi = 1 has:
        =LAMBDA1({"wall","cylinder","sphere"}, 1) -> {0.8603, 1.2558, 1.5708}
    """
    return eigenvalue(shape, bi, filled(bi, 1))


@cell_function(_CATEGORY)
def lambda_n(shape: BodyShape, bi: Biot, n: _Index) -> Any:
    """The n-th eigenvalue λₙ of a wall, cylinder or sphere.

    Equation:
        λₙ is the n-th root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its first three eigenvalues are:
        =LAMBDA_N("wall", 0.24, {1;2;3}) -> {0.4711; 3.216; 6.321}
    """
    return eigenvalue(shape, bi, n)


@cell_function(_CATEGORY)
def coeff1(shape: BodyShape, bi: Biot) -> Any:
    """The coefficient A₁ of the one-term approximation for a wall, cylinder or sphere.

    Equation:
        θ ≈ A₁ exp(−λ₁²Fo) at the centre
        wall:     A₁ = 4 sin λ₁ / (2λ₁ + sin 2λ₁)
        cylinder: A₁ = 2J₁(λ₁) / (λ₁(J₀(λ₁)² + J₁(λ₁)²))
        sphere:   A₁ = 4(sin λ₁ − λ₁ cos λ₁) / (2λ₁ − sin 2λ₁)
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its A₁ is:
        =COEFF1("wall", 0.24) -> 1.0368
    """
    return coefficient(shape, bi, filled(bi, 1))


@cell_function(_CATEGORY)
def coeff_n(shape: BodyShape, bi: Biot, n: _Index) -> Any:
    """The n-th coefficient Aₙ of the series for a wall, cylinder or sphere.

    `HEISLER_THETA` gives the series in which it stands.

    Equation:
        wall:     Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        cylinder: Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        sphere:   Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        An egg in boiling water is a sphere with Bi = 47.8. The first three coefficients of its series are:
        =COEFF_N("sphere", 47.8, {1;2;3}) -> {1.996; -1.984; 1.964}
    """
    return coefficient(shape, bi, n)


@cell_function(_CATEGORY)
def heisler_theta(
    shape: BodyShape, bi: Biot, fo: Fourier, position: Position = 0.0, terms: _Terms = None
) -> Any:
    """θ = (T − T_fluid)/(T_initial − T_fluid) in a wall, cylinder or sphere: the Heisler charts, exact at any
    Bi and Fo.

    With `terms` the series is cut there, whatever Fo is, and may then leave 0 to 1. A negative position in a
    wall is the mirror point.

    Equation:
        θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and its centre has
        61% of the way still to go:
        =HEISLER_THETA("wall", 0.24, 2.4) -> 0.6086
        An egg in boiling water is a sphere with Bi = 47.8. After 200 s Fo is only 0.048, which is too early
        for one term: that puts θ at the centre over 1.
        =HEISLER_THETA("sphere", 47.8, 0.048, "centre", 1) -> 1.267
    """
    position = position_in(shape, position, "position")
    if terms is None:
        return finite.theta(shape, bi, np.sqrt(fo), position)
    return finite.truncated_theta(shape, bi, np.sqrt(fo), position, terms)


@cell_function(_CATEGORY)
def heisler_q(shape: BodyShape, bi: Biot, fo: Fourier, terms: _Terms = None) -> Any:
    """Q/Qmax, the share of all its heat that a wall, cylinder or sphere has exchanged: the Gröber chart.

    Equation:
        Q/Qmax = 1 − Σ Aₙ exp(−λₙ²Fo) g(λₙ), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        g(λ) is (sin λ)/λ for a wall, 2J₁(λ)/λ for a cylinder, and 3(sin λ − λ cos λ)/λ³ for a sphere
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1, and equation 4-34 with those beside it.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and it has given up
        41% of its heat:
        =HEISLER_Q("wall", 0.24, 2.4) -> 0.4137
    """
    if terms is None:
        return finite.heat(shape, bi, np.sqrt(fo))
    return finite.truncated_heat(shape, bi, np.sqrt(fo), terms)


@cell_function(_CATEGORY)
def heisler_flux(shape: BodyShape, bi: Biot, fo: Fourier) -> Any:
    """Flux into the surface of a wall, cylinder or sphere, times L / (k (T_fluid − T_initial)).

    It stays finite for a held surface once Fo is above 0.

    Equation:
        qL / (k(T_fluid − T_initial)) = Bi·θ(surface), with θ from HEISLER_THETA
    Unit: none
    Source: Çengel and Ghajar, section 4-2, the condition at the surface in equation 4-12, and Table 4-1.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4. Times k(T_fluid −
        T_initial)/L, this is its flux:
        =HEISLER_FLUX("wall", 0.24, 2.4) -> 0.1301
    """
    require(
        (bi < math.inf) | (fo > 0),
        "Fo is 0, but must be above 0: into a held surface the first flux is infinite.",
    )
    return finite.flux(shape, bi, np.sqrt(fo))


@cell_function(_CATEGORY)
def heisler_fo(
    shape: BodyShape, bi: Biot, theta: _Theta, position: Position = 0.0, terms: _OneTerm = None
) -> Any:
    """The Fourier number at which a wall, cylinder or sphere reaches θ.

    By one term, an Fo below 0 is `#NUM!`.

    Equation:
        Fo solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. From 400 °C in air at 20 °C, its centre is
        down to 50 °C when Fo is:
        =HEISLER_FO("wall", 0.24, (50-20)/(400-20)) -> 11.60
    """
    factor = Factor(shape, bi, position_in(shape, position, "position"))
    require((bi > 0) | (theta == 1), "theta {theta} is never reached: Bi is 0, so θ stays at 1.", theta=theta)
    require(
        (theta > 0) | products.has_fixed_temperature([factor]),
        "theta 0 is never reached: θ only approaches it.",
    )
    if terms is None:
        return products.sqrt_at_for([factor], -np.log(theta)) ** 2
    lam, log_amplitude = finite.first_term(shape, bi, factor.x)
    decayed = where(theta > 0, log_amplitude - np.log(theta), 0)
    require(
        decayed >= 0,
        "theta is {theta}, but one term starts from {start} there, so Fo would be below 0. Leave terms out.",
        theta=theta,
        start=np.exp(log_amplitude),
    )
    return where(decayed > 0, decayed / lam / lam, 0.0)


@cell_function(_CATEGORY)
def heisler_bi(shape: BodyShape, fo: Fourier, theta: _Theta, position: Position = 0.0) -> Any:
    """The Biot number that gives θ at this Fo in a wall, cylinder or sphere: h from one reading.

    Equation:
        Bi solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        A steel plate at 400 °C is put in air at 20 °C. When Fo is 2.4, a thermocouple at its centre reads
        250 °C:
        =HEISLER_BI("wall", 2.4, (250-20)/(400-20)) -> 0.2429
    """
    position = position_in(shape, position, "position")
    sqrt_fo = np.sqrt(fo)
    held = finite.theta(shape, filled(fo, math.inf), sqrt_fo, position)
    require(
        (theta == 1) | (theta > held),
        "theta {theta} is never reached by Fo {fo}: with a finite Bi, θ there stays above {held}.",
        theta=theta,
        fo=fo,
        held=held,
    )
    return either(theta < 1, products.biot_for, 0.0, shape, sqrt_fo, position, -np.log(theta))


@cell_function(_CATEGORY)
def heisler_position(shape: BodyShape, bi: Biot, fo: Fourier, theta: _Theta) -> Any:
    """The position x/L at which θ stands in a wall, cylinder or sphere.

    Equation:
        position solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere
    Unit: none
    Source: Çengel and Ghajar, section 4-2, Table 4-1.
    Examples:
        An egg at 5 °C goes into water at 95 °C, with Bi = 47.8. When Fo is 0.1, it has reached 70 °C outside
        this share of its radius:
        =HEISLER_POSITION("sphere", 47.8, 0.1, (70-95)/(5-95)) -> 0.7315
    """
    sqrt_fo = np.sqrt(fo)
    centre, surface = (finite.theta(shape, bi, sqrt_fo, filled(bi, x)) for x in (0, 1))
    on_held_surface = (theta == 0) & (bi == math.inf) & (fo > 0)
    require(
        on_held_surface | ((theta > 0) & (theta <= centre * _ROUNDING) & (theta * _ROUNDING >= surface)),
        "theta {theta} stands nowhere: θ runs from {centre} at the centre to {surface} at the surface.",
        theta=theta,
        centre=centre,
        surface=surface,
    )
    is_inside = (theta < centre) & (theta > surface)
    otherwise = where((theta >= centre) & ~on_held_surface, 1.0, 0.0)
    return 1 - either(is_inside, products.depth_for, otherwise, shape, bi, sqrt_fo, -np.log(theta))
