# Written by docs/build_reference.py from the declarations. Change those, not this.
# An array's overload takes numbers too, for the arguments that aren't arrays:
# mypy: disable-error-code="overload-overlap"
"""Exact transient heat conduction: the functions of the xlheat add-in, for Python.

Each cell function is here under its name in lower case. Numbers give a float, arrays broadcast, and
bad input raises InputError.
"""

from collections.abc import Mapping, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.errors import InputError as InputError

__version__: str

class _HasArray(Protocol):
    def __array__(self) -> NDArray[Any]: ...

# Text may spell a number. A list that mixes words and numbers is a list of objects to a type checker.
_Number: TypeAlias = float | np.floating[Any] | np.integer[Any] | Decimal | Fraction | str
_Date: TypeAlias = date | time | timedelta | np.datetime64 | np.timedelta64
_Flag: TypeAlias = bool | np.bool_ | _Number
_Array: TypeAlias = Sequence[object] | _HasArray
_Table: TypeAlias = _Array | Mapping[Any, object]

@overload
def biot_number(h: _Number | Literal["inf"], length: _Number, k: _Number) -> float:
    """The Biot number hL/k, which compares a body's own resistance to heat with that of its surface.

    For h = `inf` a cell shows the word `inf`, so that it can be passed on. Python gives `math.inf`.

    Equation:
        Bi = hL/k

    Args:
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        length: Half-thickness or radius; or volume over surface area, to judge a lumped body. Above 0. SI unit: m.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, sections 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools from both faces in moving air:
        =BIOT_NUMBER(80, 0.15, 50)  gives  0.24
    """
@overload
def biot_number(h: _Number | Literal["inf"] | _Array, length: _Number | _Array, k: _Number | _Array) -> NDArray[np.float64]:
    """The Biot number hL/k, which compares a body's own resistance to heat with that of its surface.

    For h = `inf` a cell shows the word `inf`, so that it can be passed on. Python gives `math.inf`.

    Equation:
        Bi = hL/k

    Args:
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        length: Half-thickness or radius; or volume over surface area, to judge a lumped body. Above 0. SI unit: m.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, sections 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools from both faces in moving air:
        =BIOT_NUMBER(80, 0.15, 50)  gives  0.24
    """

@overload
def fourier_number(alpha: _Number, time: _Number, length: _Number) -> float:
    """The Fourier number αt/L², which measures time by how far heat has soaked in.

    Equation:
        Fo = αt/L²

    Args:
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        time: Time since the start, from 0 up. SI unit: s.
        length: Half-thickness or radius; or volume over surface area, to judge a lumped body. Above 0. SI unit: m.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, has cooled from both faces for an hour:
        =FOURIER_NUMBER(15E-6, 3600, 0.15)  gives  2.4
    """
@overload
def fourier_number(alpha: _Number | _Array, time: _Number | _Array, length: _Number | _Array) -> NDArray[np.float64]:
    """The Fourier number αt/L², which measures time by how far heat has soaked in.

    Equation:
        Fo = αt/L²

    Args:
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        time: Time since the start, from 0 up. SI unit: s.
        length: Half-thickness or radius; or volume over surface area, to judge a lumped body. Above 0. SI unit: m.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, has cooled from both faces for an hour:
        =FOURIER_NUMBER(15E-6, 3600, 0.15)  gives  2.4
    """

@overload
def diffusivity(k: _Number, rho: _Number, cp: _Number) -> float:
    """Thermal diffusivity α = k/(ρc), which decides how fast a change of temperature spreads.

    Equation:
        α = k/(ρc)

    Args:
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, after equation 4-10.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Aluminium has a k of 240 W/(m·K), a density of 2700 kg/m³ and a specific heat of 900 J/(kg·K):
        =DIFFUSIVITY(240, 2700, 900)  gives  9.877E-05
    """
@overload
def diffusivity(k: _Number | _Array, rho: _Number | _Array, cp: _Number | _Array) -> NDArray[np.float64]:
    """Thermal diffusivity α = k/(ρc), which decides how fast a change of temperature spreads.

    Equation:
        α = k/(ρc)

    Args:
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, after equation 4-10.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Aluminium has a k of 240 W/(m·K), a density of 2700 kg/m³ and a specific heat of 900 J/(kg·K):
        =DIFFUSIVITY(240, 2700, 900)  gives  9.877E-05
    """

@overload
def effusivity(k: _Number, rho: _Number, cp: _Number) -> float:
    """Thermal effusivity √(kρc), which decides how warm or cold a material feels.

    Equation:
        e = √(kρc)

    Args:
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).

    SI unit of the result:
        W·√s/(m²·K)

    Source:
        Çengel and Ghajar, section 4-3, "Contact of Two Semi-Infinite Solids".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Aluminium feels cold, because its effusivity is over twenty times that of skin:
        =EFFUSIVITY(240, 2700, 900)  gives  24150
    """
@overload
def effusivity(k: _Number | _Array, rho: _Number | _Array, cp: _Number | _Array) -> NDArray[np.float64]:
    """Thermal effusivity √(kρc), which decides how warm or cold a material feels.

    Equation:
        e = √(kρc)

    Args:
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).

    SI unit of the result:
        W·√s/(m²·K)

    Source:
        Çengel and Ghajar, section 4-3, "Contact of Two Semi-Infinite Solids".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Aluminium feels cold, because its effusivity is over twenty times that of skin:
        =EFFUSIVITY(240, 2700, 900)  gives  24150
    """

@overload
def lumped_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], rho: _Number, cp: _Number, lc: _Number, k: _Number | None = None) -> float:
    """Temperature of a lumped body: one that is small or conductive enough to be all at one temperature.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        T = T_fluid + (T_initial − T_fluid) exp(−t/τ),  τ = ρc·Lc/h

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.
        k: Thermal conductivity of the solid. If it is given, h·Lc/k over 0.1 is refused. SI unit: W/(m·K).

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, leaves an oven at 350 °C. After half an hour in air at 30 °C it is at:
        =LUMPED_TEMP(1800, 350, 30, 80, 2700, 900, 1/44, 240)  gives  53.59
    """
@overload
def lumped_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, rho: _Number | _Array, cp: _Number | _Array, lc: _Number | _Array, k: _Number | _Array | None = None) -> NDArray[np.float64]:
    """Temperature of a lumped body: one that is small or conductive enough to be all at one temperature.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        T = T_fluid + (T_initial − T_fluid) exp(−t/τ),  τ = ρc·Lc/h

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.
        k: Thermal conductivity of the solid. If it is given, h·Lc/k over 0.1 is refused. SI unit: W/(m·K).

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, leaves an oven at 350 °C. After half an hour in air at 30 °C it is at:
        =LUMPED_TEMP(1800, 350, 30, 80, 2700, 900, 1/44, 240)  gives  53.59
    """

@overload
def lumped_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], rho: _Number, cp: _Number, lc: _Number, k: _Number | None = None) -> float:
    """Time for a lumped body to reach T_target.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        t = τ ln((T_initial − T_fluid)/(T_target − T_fluid)),  τ = ρc·Lc/h

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.
        k: Thermal conductivity of the solid. If it is given, h·Lc/k over 0.1 is refused. SI unit: W/(m·K).

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, takes about 32 minutes to cool from 350 °C to 50 °C in air at 30 °C:
        =LUMPED_TIME(50, 350, 30, 80, 2700, 900, 1/44, 240)  gives  1914
    """
@overload
def lumped_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, rho: _Number | _Array, cp: _Number | _Array, lc: _Number | _Array, k: _Number | _Array | None = None) -> NDArray[np.float64]:
    """Time for a lumped body to reach T_target.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        t = τ ln((T_initial − T_fluid)/(T_target − T_fluid)),  τ = ρc·Lc/h

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.
        k: Thermal conductivity of the solid. If it is given, h·Lc/k over 0.1 is refused. SI unit: W/(m·K).

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, takes about 32 minutes to cool from 350 °C to 50 °C in air at 30 °C:
        =LUMPED_TIME(50, 350, 30, 80, 2700, 900, 1/44, 240)  gives  1914
    """

@overload
def lumped_tau(h: _Number | Literal["inf"], rho: _Number, cp: _Number, lc: _Number) -> float:
    """Time constant of a lumped body: the time in which it goes 63% of the way.

    Equation:
        τ = ρc·Lc/h

    Args:
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-1, where it is 1/b.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, has a volume of 1/44 m³ for each m² of its surface. In moving air:
        =LUMPED_TAU(80, 2700, 900, 1/44)  gives  690.3
    """
@overload
def lumped_tau(h: _Number | Literal["inf"] | _Array, rho: _Number | _Array, cp: _Number | _Array, lc: _Number | _Array) -> NDArray[np.float64]:
    """Time constant of a lumped body: the time in which it goes 63% of the way.

    Equation:
        τ = ρc·Lc/h

    Args:
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        rho: Density of the solid, above 0. SI unit: kg/m³.
        cp: Specific heat of the solid, above 0. SI unit: J/(kg·K).
        lc: Volume over surface area, above 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-1, where it is 1/b.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium bar, 100 mm across and 500 mm long, has a volume of 1/44 m³ for each m² of its surface. In moving air:
        =LUMPED_TAU(80, 2700, 900, 1/44)  gives  690.3
    """

@overload
def lambda1(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"]) -> float:
    """The first eigenvalue λ₁ of a wall, cylinder or sphere.

    At Bi = 0 it is 0.

    Equation:
        λ₁ is the first root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its λ₁ is:
        =LAMBDA1("wall", 0.24)  gives  0.4711
        The row of the textbook's table for Bi = 1 has:
        =LAMBDA1({"wall","cylinder","sphere"}, 1)  gives  {0.8603, 1.2558, 1.5708}
    """
@overload
def lambda1(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array) -> NDArray[np.float64]:
    """The first eigenvalue λ₁ of a wall, cylinder or sphere.

    At Bi = 0 it is 0.

    Equation:
        λ₁ is the first root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its λ₁ is:
        =LAMBDA1("wall", 0.24)  gives  0.4711
        The row of the textbook's table for Bi = 1 has:
        =LAMBDA1({"wall","cylinder","sphere"}, 1)  gives  {0.8603, 1.2558, 1.5708}
    """

@overload
def lambda_n(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], n: _Number) -> float:
    """The n-th eigenvalue λₙ of a wall, cylinder or sphere.

    Equation:
        λₙ is the n-th root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        n: Which one: 1 is the first. Up to 10,000.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its first three eigenvalues are:
        =LAMBDA_N("wall", 0.24, {1;2;3})  gives  {0.4711; 3.216; 6.321}
    """
@overload
def lambda_n(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, n: _Number | _Array) -> NDArray[np.float64]:
    """The n-th eigenvalue λₙ of a wall, cylinder or sphere.

    Equation:
        λₙ is the n-th root of
        wall:     λ tan λ = Bi
        cylinder: λJ₁(λ)/J₀(λ) = Bi
        sphere:   1 − λ cot λ = Bi

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        n: Which one: 1 is the first. Up to 10,000.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its first three eigenvalues are:
        =LAMBDA_N("wall", 0.24, {1;2;3})  gives  {0.4711; 3.216; 6.321}
    """

@overload
def coeff1(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"]) -> float:
    """The coefficient A₁ of the one-term approximation for a wall, cylinder or sphere.

    Equation:
        θ ≈ A₁ exp(−λ₁²Fo) at the centre
        wall:     A₁ = 4 sin λ₁ / (2λ₁ + sin 2λ₁)
        cylinder: A₁ = 2J₁(λ₁) / (λ₁(J₀(λ₁)² + J₁(λ₁)²))
        sphere:   A₁ = 4(sin λ₁ − λ₁ cos λ₁) / (2λ₁ − sin 2λ₁)

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its A₁ is:
        =COEFF1("wall", 0.24)  gives  1.0368
    """
@overload
def coeff1(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array) -> NDArray[np.float64]:
    """The coefficient A₁ of the one-term approximation for a wall, cylinder or sphere.

    Equation:
        θ ≈ A₁ exp(−λ₁²Fo) at the centre
        wall:     A₁ = 4 sin λ₁ / (2λ₁ + sin 2λ₁)
        cylinder: A₁ = 2J₁(λ₁) / (λ₁(J₀(λ₁)² + J₁(λ₁)²))
        sphere:   A₁ = 4(sin λ₁ − λ₁ cos λ₁) / (2λ₁ − sin 2λ₁)

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Tables 4-1 and 4-2.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. Its A₁ is:
        =COEFF1("wall", 0.24)  gives  1.0368
    """

@overload
def coeff_n(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], n: _Number) -> float:
    """The n-th coefficient Aₙ of the series for a wall, cylinder or sphere.

    `HEISLER_THETA` gives the series in which it stands.

    Equation:
        wall:     Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        cylinder: Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        sphere:   Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        n: Which one: 1 is the first. Up to 10,000.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An egg in boiling water is a sphere with Bi = 47.8. The first three coefficients of its series are:
        =COEFF_N("sphere", 47.8, {1;2;3})  gives  {1.996; -1.984; 1.964}
    """
@overload
def coeff_n(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, n: _Number | _Array) -> NDArray[np.float64]:
    """The n-th coefficient Aₙ of the series for a wall, cylinder or sphere.

    `HEISLER_THETA` gives the series in which it stands.

    Equation:
        wall:     Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        cylinder: Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        sphere:   Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        n: Which one: 1 is the first. Up to 10,000.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An egg in boiling water is a sphere with Bi = 47.8. The first three coefficients of its series are:
        =COEFF_N("sphere", 47.8, {1;2;3})  gives  {1.996; -1.984; 1.964}
    """

@overload
def heisler_theta(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], fo: _Number, position: _Number | Literal["centre", "surface", "mean"] | None = 0.0, terms: _Number | None = None) -> float:
    """θ = (T − T_fluid)/(T_initial − T_fluid) in a wall, cylinder or sphere: the Heisler charts, exact at any Bi and Fo.

    With `terms` the series is cut there, whatever Fo is, and may then leave 0 to 1. A negative position in a
    wall is the mirror point.

    Equation:
        θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.
        terms: Leave it out for the exact result. Otherwise the number of terms of the series: 1 is the textbook's one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and its centre has 61% of the way still to go:
        =HEISLER_THETA("wall", 0.24, 2.4)  gives  0.6086
        An egg in boiling water is a sphere with Bi = 47.8. After 200 s Fo is only 0.048, which is too early for one term: that puts θ at the centre over 1.
        =HEISLER_THETA("sphere", 47.8, 0.048, "centre", 1)  gives  1.267
    """
@overload
def heisler_theta(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, fo: _Number | _Array, position: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, terms: _Number | _Array | None = None) -> NDArray[np.float64]:
    """θ = (T − T_fluid)/(T_initial − T_fluid) in a wall, cylinder or sphere: the Heisler charts, exact at any Bi and Fo.

    With `terms` the series is cut there, whatever Fo is, and may then leave 0 to 1. A negative position in a
    wall is the mirror point.

    Equation:
        θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.
        terms: Leave it out for the exact result. Otherwise the number of terms of the series: 1 is the textbook's one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and its centre has 61% of the way still to go:
        =HEISLER_THETA("wall", 0.24, 2.4)  gives  0.6086
        An egg in boiling water is a sphere with Bi = 47.8. After 200 s Fo is only 0.048, which is too early for one term: that puts θ at the centre over 1.
        =HEISLER_THETA("sphere", 47.8, 0.048, "centre", 1)  gives  1.267
    """

@overload
def heisler_q(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], fo: _Number, terms: _Number | None = None) -> float:
    """Q/Qmax, the share of all its heat that a wall, cylinder or sphere has exchanged: the Gröber chart.

    Equation:
        Q/Qmax = 1 − Σ Aₙ exp(−λₙ²Fo) g(λₙ), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        g(λ) is (sin λ)/λ for a wall, 2J₁(λ)/λ for a cylinder, and 3(sin λ − λ cos λ)/λ³ for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        terms: Leave it out for the exact result. Otherwise the number of terms of the series: 1 is the textbook's one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, and equation 4-34 with those beside it.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and it has given up 41% of its heat:
        =HEISLER_Q("wall", 0.24, 2.4)  gives  0.4137
    """
@overload
def heisler_q(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, fo: _Number | _Array, terms: _Number | _Array | None = None) -> NDArray[np.float64]:
    """Q/Qmax, the share of all its heat that a wall, cylinder or sphere has exchanged: the Gröber chart.

    Equation:
        Q/Qmax = 1 − Σ Aₙ exp(−λₙ²Fo) g(λₙ), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        g(λ) is (sin λ)/λ for a wall, 2J₁(λ)/λ for a cylinder, and 3(sin λ − λ cos λ)/λ³ for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        terms: Leave it out for the exact result. Otherwise the number of terms of the series: 1 is the textbook's one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, and equation 4-34 with those beside it.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4, and it has given up 41% of its heat:
        =HEISLER_Q("wall", 0.24, 2.4)  gives  0.4137
    """

@overload
def heisler_flux(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], fo: _Number) -> float:
    """Flux into the surface of a wall, cylinder or sphere, times L / (k (T_fluid − T_initial)).

    It stays finite for a held surface once Fo is above 0.

    Equation:
        qL / (k(T_fluid − T_initial)) = Bi·θ(surface), with θ from HEISLER_THETA

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, the condition at the surface in equation 4-12, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4. Times k(T_fluid − T_initial)/L, this is its flux:
        =HEISLER_FLUX("wall", 0.24, 2.4)  gives  0.1301
    """
@overload
def heisler_flux(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, fo: _Number | _Array) -> NDArray[np.float64]:
    """Flux into the surface of a wall, cylinder or sphere, times L / (k (T_fluid − T_initial)).

    It stays finite for a held surface once Fo is above 0.

    Equation:
        qL / (k(T_fluid − T_initial)) = Bi·θ(surface), with θ from HEISLER_THETA

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, the condition at the surface in equation 4-12, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. After an hour Fo is 2.4. Times k(T_fluid − T_initial)/L, this is its flux:
        =HEISLER_FLUX("wall", 0.24, 2.4)  gives  0.1301
    """

@overload
def heisler_fo(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], theta: _Number, position: _Number | Literal["centre", "surface", "mean"] | None = 0.0, terms: _Number | None = None) -> float:
    """The Fourier number at which a wall, cylinder or sphere reaches θ.

    By one term, an Fo below 0 is `#NUM!`.

    Equation:
        Fo solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.
        terms: Leave it out for the exact result, or give 1 for the one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. From 400 °C in air at 20 °C, its centre is down to 50 °C when Fo is:
        =HEISLER_FO("wall", 0.24, (50-20)/(400-20))  gives  11.60
    """
@overload
def heisler_fo(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, theta: _Number | _Array, position: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, terms: _Number | _Array | None = None) -> NDArray[np.float64]:
    """The Fourier number at which a wall, cylinder or sphere reaches θ.

    By one term, an Fo below 0 is `#NUM!`.

    Equation:
        Fo solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.
        terms: Leave it out for the exact result, or give 1 for the one-term approximation.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate, 300 mm thick, cools in air with Bi = 0.24. From 400 °C in air at 20 °C, its centre is down to 50 °C when Fo is:
        =HEISLER_FO("wall", 0.24, (50-20)/(400-20))  gives  11.60
    """

@overload
def heisler_bi(shape: Literal["wall", "cylinder", "sphere"] | str, fo: _Number, theta: _Number, position: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """The Biot number that gives θ at this Fo in a wall, cylinder or sphere: h from one reading.

    Equation:
        Bi solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        fo: Fourier number αt/L², from 0 up.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate at 400 °C is put in air at 20 °C. When Fo is 2.4, a thermocouple at its centre reads 250 °C:
        =HEISLER_BI("wall", 2.4, (250-20)/(400-20))  gives  0.2429
    """
@overload
def heisler_bi(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, fo: _Number | _Array, theta: _Number | _Array, position: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """The Biot number that gives θ at this Fo in a wall, cylinder or sphere: h from one reading.

    Equation:
        Bi solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        fo: Fourier number αt/L², from 0 up.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.
        position: x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean". If left out: 0.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel plate at 400 °C is put in air at 20 °C. When Fo is 2.4, a thermocouple at its centre reads 250 °C:
        =HEISLER_BI("wall", 2.4, (250-20)/(400-20))  gives  0.2429
    """

@overload
def heisler_position(shape: Literal["wall", "cylinder", "sphere"] | str, bi: _Number | Literal["inf"], fo: _Number, theta: _Number) -> float:
    """The position x/L at which θ stands in a wall, cylinder or sphere.

    Equation:
        position solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An egg at 5 °C goes into water at 95 °C, with Bi = 47.8. When Fo is 0.1, it has reached 70 °C outside this share of its radius:
        =HEISLER_POSITION("sphere", 47.8, 0.1, (70-95)/(5-95))  gives  0.7315
    """
@overload
def heisler_position(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, bi: _Number | Literal["inf"] | _Array, fo: _Number | _Array, theta: _Number | _Array) -> NDArray[np.float64]:
    """The position x/L at which θ stands in a wall, cylinder or sphere.

    Equation:
        position solves θ = Σ Aₙ exp(−λₙ²Fo) f(λₙ·position), with λₙ from LAMBDA_N and Aₙ from COEFF_N
        f(z) is cos z for a wall, J₀(z) for a cylinder, and (sin z)/z for a sphere

    Args:
        shape: "wall", "cylinder" or "sphere".
        bi: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo: Fourier number αt/L², from 0 up.
        theta: θ = (T − T_fluid)/(T_initial − T_fluid), from 0 to 1.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An egg at 5 °C goes into water at 95 °C, with Bi = 47.8. When Fo is 0.1, it has reached 70 °C outside this share of its radius:
        =HEISLER_POSITION("sphere", 47.8, 0.1, (70-95)/(5-95))  gives  0.7315
    """

@overload
def product_theta(shape_1: Literal["wall", "cylinder", "semi-infinite"] | str, bi_1: _Number | Literal["inf"], fo_1: _Number, position_1: _Number | Literal["centre", "surface", "mean"], shape_2: Literal["wall", "cylinder", "semi-infinite"] | str, bi_2: _Number | Literal["inf"], fo_2: _Number, position_2: _Number | Literal["centre", "surface", "mean"], shape_3: Literal["wall", "cylinder", "semi-infinite"] | str | None = None, bi_3: _Number | Literal["inf"] | None = None, fo_3: _Number | None = None, position_3: _Number | Literal["centre", "surface", "mean"] | None = None) -> float:
    """θ in the intersection of two or three walls, cylinders and semi-infinite solids.

    A cylinder takes two of the three directions, and the others one each. No body has a sphere as a factor. A
    semi-infinite factor may use any length L in its Bi, Fo and position. `position_3` is 0 if left out.

    Equation:
        θ = θ₁θ₂θ₃, where each factor is HEISLER_THETA, or 1 − ERFC_CONV for a semi-infinite solid

    Args:
        shape_1: "wall", "cylinder" or "semi-infinite".
        bi_1: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_1: Fourier number αt/L², from 0 up.
        position_1: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".
        shape_2: "wall", "cylinder" or "semi-infinite".
        bi_2: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_2: Fourier number αt/L², from 0 up.
        position_2: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".
        shape_3: "wall", "cylinder" or "semi-infinite".
        bi_3: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_3: Fourier number αt/L², from 0 up.
        position_3: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, the summary of chapter 4, on the product solution.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an hour in air, θ at its centre is:
        =PRODUCT_THETA("wall", 0.24, 2.4, 0, "cylinder", 0.16, 5.4, 0)  gives  0.1201
    """
@overload
def product_theta(shape_1: Literal["wall", "cylinder", "semi-infinite"] | str | _Array, bi_1: _Number | Literal["inf"] | _Array, fo_1: _Number | _Array, position_1: _Number | Literal["centre", "surface", "mean"] | _Array, shape_2: Literal["wall", "cylinder", "semi-infinite"] | str | _Array, bi_2: _Number | Literal["inf"] | _Array, fo_2: _Number | _Array, position_2: _Number | Literal["centre", "surface", "mean"] | _Array, shape_3: Literal["wall", "cylinder", "semi-infinite"] | str | _Array | None = None, bi_3: _Number | Literal["inf"] | _Array | None = None, fo_3: _Number | _Array | None = None, position_3: _Number | Literal["centre", "surface", "mean"] | _Array | None = None) -> NDArray[np.float64]:
    """θ in the intersection of two or three walls, cylinders and semi-infinite solids.

    A cylinder takes two of the three directions, and the others one each. No body has a sphere as a factor. A
    semi-infinite factor may use any length L in its Bi, Fo and position. `position_3` is 0 if left out.

    Equation:
        θ = θ₁θ₂θ₃, where each factor is HEISLER_THETA, or 1 − ERFC_CONV for a semi-infinite solid

    Args:
        shape_1: "wall", "cylinder" or "semi-infinite".
        bi_1: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_1: Fourier number αt/L², from 0 up.
        position_1: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".
        shape_2: "wall", "cylinder" or "semi-infinite".
        bi_2: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_2: Fourier number αt/L², from 0 up.
        position_2: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".
        shape_3: "wall", "cylinder" or "semi-infinite".
        bi_3: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_3: Fourier number αt/L², from 0 up.
        position_3: x/L from the centre, or "centre", "surface" or "mean". In a semi-infinite factor: depth/L, from 0 up, or "surface".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, the summary of chapter 4, on the product solution.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an hour in air, θ at its centre is:
        =PRODUCT_THETA("wall", 0.24, 2.4, 0, "cylinder", 0.16, 5.4, 0)  gives  0.1201
    """

@overload
def product_q(shape_1: Literal["wall", "cylinder"] | str, bi_1: _Number | Literal["inf"], fo_1: _Number, shape_2: Literal["wall", "cylinder"] | str, bi_2: _Number | Literal["inf"], fo_2: _Number, shape_3: Literal["wall", "cylinder"] | str | None = None, bi_3: _Number | Literal["inf"] | None = None, fo_3: _Number | None = None) -> float:
    """Q/Qmax of a body that is the intersection of two or three walls and cylinders.

    Equation:
        Q/Qmax = q₁ + q₂(1 − q₁) + q₃(1 − q₁)(1 − q₂), where each q is HEISLER_Q of a factor

    Args:
        shape_1: "wall" or "cylinder".
        bi_1: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_1: Fourier number αt/L², from 0 up.
        shape_2: "wall" or "cylinder".
        bi_2: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_2: Fourier number αt/L², from 0 up.
        shape_3: "wall" or "cylinder".
        bi_3: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_3: Fourier number αt/L², from 0 up.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, the summary of chapter 4, on heat in two and three dimensions.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an hour in air it has given up 89% of its heat:
        =PRODUCT_Q("wall", 0.24, 2.4, "cylinder", 0.16, 5.4)  gives  0.8887
    """
@overload
def product_q(shape_1: Literal["wall", "cylinder"] | str | _Array, bi_1: _Number | Literal["inf"] | _Array, fo_1: _Number | _Array, shape_2: Literal["wall", "cylinder"] | str | _Array, bi_2: _Number | Literal["inf"] | _Array, fo_2: _Number | _Array, shape_3: Literal["wall", "cylinder"] | str | _Array | None = None, bi_3: _Number | Literal["inf"] | _Array | None = None, fo_3: _Number | _Array | None = None) -> NDArray[np.float64]:
    """Q/Qmax of a body that is the intersection of two or three walls and cylinders.

    Equation:
        Q/Qmax = q₁ + q₂(1 − q₁) + q₃(1 − q₁)(1 − q₂), where each q is HEISLER_Q of a factor

    Args:
        shape_1: "wall" or "cylinder".
        bi_1: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_1: Fourier number αt/L², from 0 up.
        shape_2: "wall" or "cylinder".
        bi_2: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_2: Fourier number αt/L², from 0 up.
        shape_3: "wall" or "cylinder".
        bi_3: Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf" one held at the fluid's temperature.
        fo_3: Fourier number αt/L², from 0 up.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, the summary of chapter 4, on heat in two and three dimensions.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel billet, 200 mm across and 300 mm high, is where a wall and a long cylinder cross. After an hour in air it has given up 89% of its heat:
        =PRODUCT_Q("wall", 0.24, 2.4, "cylinder", 0.16, 5.4)  gives  0.8887
    """

@overload
def wall_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_thickness: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Temperature in a plane wall, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. After an hour its surface is at:
        =WALL_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.15, "surface")  gives  226.1
    """
@overload
def wall_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_thickness: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a plane wall, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. After an hour its surface is at:
        =WALL_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.15, "surface")  gives  226.1
    """

@overload
def wall_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_thickness: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Time for a plane wall to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. Its centre takes nearly five hours to reach 50 °C:
        =WALL_TIME(50, 400, 20, 80, 50, 15E-6, 0.15)  gives  17401
    """
@overload
def wall_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_thickness: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a plane wall to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. Its centre takes nearly five hours to reach 50 °C:
        =WALL_TIME(50, 400, 20, 80, 50, 15E-6, 0.15)  gives  17401
    """

@overload
def wall_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_thickness: _Number) -> float:
    """Heat that a plane wall has taken in so far, through one face, per unit area. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·L·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·(sin λₙ)/λₙ)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.

    SI unit of the result:
        J/m²

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. In the first hour, each m² of each face gives off about 79 MJ:
        =WALL_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.15)  gives  -7.860E+07
    """
@overload
def wall_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_thickness: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a plane wall has taken in so far, through one face, per unit area. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·L·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·(sin λₙ)/λₙ)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_thickness: Half the thickness; or all of it, if one face is insulated, and that face is then the centre. SI unit: m.

    SI unit of the result:
        J/m²

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. In the first hour, each m² of each face gives off about 79 MJ:
        =WALL_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.15)  gives  -7.860E+07
    """

@overload
def cylinder_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Temperature in a long cylinder, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. After an hour its axis is at:
        =CYLINDER_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1)  gives  95.01
    """
@overload
def cylinder_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a long cylinder, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. After an hour its axis is at:
        =CYLINDER_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1)  gives  95.01
    """

@overload
def cylinder_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Time for a long cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. Its axis takes about an hour and a half to reach 50 °C:
        =CYLINDER_TIME(50, 400, 20, 80, 50, 15E-6, 0.1)  gives  5587
    """
@overload
def cylinder_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a long cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. Its axis takes about an hour and a half to reach 50 °C:
        =CYLINDER_TIME(50, 400, 20, 80, 50, 15E-6, 0.1)  gives  5587
    """

@overload
def cylinder_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number) -> float:
    """Heat that a long cylinder has taken in so far, per unit length. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·πL²·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·2J₁(λₙ)/λₙ)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.

    SI unit of the result:
        J/m

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. In the first hour, each metre gives off about 32 MJ:
        =CYLINDER_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1)  gives  -3.224E+07
    """
@overload
def cylinder_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a long cylinder has taken in so far, per unit length. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·πL²·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·2J₁(λₙ)/λₙ)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.

    SI unit of the result:
        J/m

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. In the first hour, each metre gives off about 32 MJ:
        =CYLINDER_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1)  gives  -3.224E+07
    """

@overload
def sphere_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Temperature in a sphere, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. After ten minutes its centre is at:
        =SPHERE_TEMP(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  50.17
    """
@overload
def sphere_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a sphere, at the centre unless you say where. It can't be chained for heating and then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. After ten minutes its centre is at:
        =SPHERE_TEMP(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  50.17
    """

@overload
def sphere_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Time for a sphere to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. Its centre sets, at 70 °C, after about 14 minutes:
        =SPHERE_TIME(70, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  861.5
    """
@overload
def sphere_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a sphere to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. Its centre sets, at 70 °C, after about 14 minutes:
        =SPHERE_TIME(70, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  861.5
    """

@overload
def sphere_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number) -> float:
    """Heat that a sphere has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·(4πL³/3)·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·3(sin λₙ − λₙ cos λₙ)/λₙ³)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. In ten minutes it takes in about 20 kJ:
        =SPHERE_HEAT(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  20441
    """
@overload
def sphere_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a sphere has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·(4πL³/3)·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·3(sin λₙ − λₙ cos λₙ)/λₙ³)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. In ten minutes it takes in about 20 kJ:
        =SPHERE_HEAT(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025)  gives  20441
    """

@overload
def short_cylinder_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, half_height: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Temperature in a short cylinder, at the centre unless you say where. It can't be chained for heating and then cooling: use SHORT_CYLINDER_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `SHORT_CYLINDER_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. After 15 minutes the middle of its top is at:
        =SHORT_CYLINDER_TEMP(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06, "centre", "surface")  gives  62.12
    """
@overload
def short_cylinder_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, half_height: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a short cylinder, at the centre unless you say where. It can't be chained for heating and then cooling: use SHORT_CYLINDER_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `SHORT_CYLINDER_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. After 15 minutes the middle of its top is at:
        =SHORT_CYLINDER_TEMP(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06, "centre", "surface")  gives  62.12
    """

@overload
def short_cylinder_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, half_height: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Time for a short cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "short cylinder".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. Its centre takes about 22 minutes to reach 50 °C:
        =SHORT_CYLINDER_TIME(50, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06)  gives  1296
    """
@overload
def short_cylinder_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, half_height: _Number | _Array, r: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a short cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "short cylinder".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. Its centre takes about 22 minutes to reach 50 °C:
        =SHORT_CYLINDER_TIME(50, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06)  gives  1296
    """

@overload
def short_cylinder_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, half_height: _Number) -> float:
    """Heat that a short cylinder has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "short cylinder".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_cylinder(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 2π·radius²·half_height
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. In 15 minutes it gives off about 177 kJ:
        =SHORT_CYLINDER_HEAT(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06)  gives  -176534
    """
@overload
def short_cylinder_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, radius: _Number | _Array, half_height: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a short cylinder has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "short cylinder".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_cylinder(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 2π·radius²·half_height
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. In 15 minutes it gives off about 177 kJ:
        =SHORT_CYLINDER_HEAT(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06)  gives  -176534
    """

@overload
def box_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_x: _Number, half_y: _Number, half_z: _Number | Literal["inf"], x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, y: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Temperature in a box or a long bar, at the centre unless you say where. It can't be chained for heating and then cooling: use BOX_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `BOX_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side along z, above 0. "inf" makes a long bar. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        y: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. After an hour its centre is at:
        =BOX_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  94.12
    """
@overload
def box_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_x: _Number | _Array, half_y: _Number | _Array, half_z: _Number | Literal["inf"] | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, y: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a box or a long bar, at the centre unless you say where. It can't be chained for heating and then cooling: use BOX_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `BOX_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side along z, above 0. "inf" makes a long bar. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        y: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. After an hour its centre is at:
        =BOX_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  94.12
    """

@overload
def box_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_x: _Number, half_y: _Number, half_z: _Number | Literal["inf"], x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, y: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> float:
    """Time for a box or a long bar to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "box".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side along z, above 0. "inf" makes a long bar. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        y: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. Its centre takes about an hour and a half to reach 50 °C:
        =BOX_TIME(50, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  5469
    """
@overload
def box_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_x: _Number | _Array, half_y: _Number | _Array, half_z: _Number | Literal["inf"] | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, y: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a box or a long bar to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "box".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side along z, above 0. "inf" makes a long bar. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        y: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. Its centre takes about an hour and a half to reach 50 °C:
        =BOX_TIME(50, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  5469
    """

@overload
def box_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_x: _Number, half_y: _Number, half_z: _Number) -> float:
    """Heat that a box has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "box".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_wall(mean)·θ_wall(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 8·half_x·half_y·half_z
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side in this direction. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. In the first hour it gives off about 25 MJ:
        =BOX_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  -2.510E+07
    """
@overload
def box_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, half_x: _Number | _Array, half_y: _Number | _Array, half_z: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a box has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "box".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_wall(mean)·θ_wall(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 8·half_x·half_y·half_z
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side in this direction. Above 0. SI unit: m.

    SI unit of the result:
        J

    Source:
        Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. In the first hour it gives off about 25 MJ:
        =BOX_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2)  gives  -2.510E+07
    """

@overload
def erfc_conv(xi: _Number, beta: _Number | Literal["inf"]) -> float:
    """(T − T_initial)/(T_fluid − T_initial) in a semi-infinite solid under convection. This is 1 − θ.

    It is worked out in a form that keeps its digits at any β, where the formula as printed overflows.

    Equation:
        1 − θ = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)

    Args:
        xi: ξ = depth/(2√(αt)), from 0 up.
        beta: β = h√(αt)/k, from 0 up. "inf" is a surface held at T_fluid.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A thick concrete wall has been in a hot gas until β is 1. At the depth where ξ is 0.5, it has come 23% of the way:
        =ERFC_CONV(0.5, 1)  gives  0.2290
    """
@overload
def erfc_conv(xi: _Number | _Array, beta: _Number | Literal["inf"] | _Array) -> NDArray[np.float64]:
    """(T − T_initial)/(T_fluid − T_initial) in a semi-infinite solid under convection. This is 1 − θ.

    It is worked out in a form that keeps its digits at any β, where the formula as printed overflows.

    Equation:
        1 − θ = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)

    Args:
        xi: ξ = depth/(2√(αt)), from 0 up.
        beta: β = h√(αt)/k, from 0 up. "inf" is a surface held at T_fluid.

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A thick concrete wall has been in a hot gas until β is 1. At the depth where ξ is 0.5, it has come 23% of the way:
        =ERFC_CONV(0.5, 1)  gives  0.2290
    """

@overload
def semi_temp(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Temperature in a semi-infinite solid under convection, or with its surface held (h = "inf").

    With a held surface any positive k serves. It can't be chained for heating and then cooling, because the
    solid must start at one temperature throughout. For that, use `SIMULATE_TEMP` with a thick wall.

    Equation:
        (T − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days, a pipe 1 m down is at:
        =SEMI_TEMP(60*86400, 20, -15, "inf", 0.52, 1.4E-7, 1)  gives  5.772
    """
@overload
def semi_temp(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a semi-infinite solid under convection, or with its surface held (h = "inf").

    With a held surface any positive k serves. It can't be chained for heating and then cooling, because the
    solid must start at one temperature throughout. For that, use `SIMULATE_TEMP` with a thick wall.

    Equation:
        (T − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days, a pipe 1 m down is at:
        =SEMI_TEMP(60*86400, 20, -15, "inf", 0.52, 1.4E-7, 1)  gives  5.772
    """

@overload
def semi_time(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Time for a semi-infinite solid to reach T_target at a depth.

    Equation:
        t solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. A pipe 0.5 m down reaches 0 °C after this many days:
        =SEMI_TIME(0, 20, -15, "inf", 0.52, 1.4E-7, 0.5)/86400  gives  32.26
    """
@overload
def semi_time(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Time for a semi-infinite solid to reach T_target at a depth.

    Equation:
        t solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. A pipe 0.5 m down reaches 0 °C after this many days:
        =SEMI_TIME(0, 20, -15, "inf", 0.52, 1.4E-7, 0.5)/86400  gives  32.26
    """

@overload
def semi_depth(t_target: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, time: _Number) -> float:
    """Depth at which T_target stands in a semi-infinite solid: how deep the frost goes.

    Equation:
        depth solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        time: Time since the start, from 0 up. SI unit: s.

    SI unit of the result:
        m

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3, and Example 4-6.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days it is under 0 °C down to:
        =SEMI_DEPTH(0, 20, -15, "inf", 0.52, 1.4E-7, 60*86400)  gives  0.6818
    """
@overload
def semi_depth(t_target: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, time: _Number | _Array) -> NDArray[np.float64]:
    """Depth at which T_target stands in a semi-infinite solid: how deep the frost goes.

    Equation:
        depth solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        t_target: Temperature to be reached. SI unit: °C or K.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        time: Time since the start, from 0 up. SI unit: s.

    SI unit of the result:
        m

    Source:
        Çengel and Ghajar, section 4-3, cases 1 and 3, and Example 4-6.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days it is under 0 °C down to:
        =SEMI_DEPTH(0, 20, -15, "inf", 0.52, 1.4E-7, 60*86400)  gives  0.6818
    """

@overload
def semi_flux(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Heat flux inwards at a depth in a semi-infinite solid.

    Equation:
        q = −k ∂T/∂x = h(T_fluid − T_initial) exp(2ξβ + β²) erfc(ξ + β)
        q = k(T_fluid − T_initial) exp(−ξ²)/√(παt), where the surface is held
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        W/m²

    Source:
        Çengel and Ghajar, section 4-3, equation 4-44, and the slope of case 3.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After a day, it is losing heat at:
        =SEMI_FLUX(86400, 20, -15, "inf", 0.52, 1.4E-7)  gives  -93.36
    """
@overload
def semi_flux(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Heat flux inwards at a depth in a semi-infinite solid.

    Equation:
        q = −k ∂T/∂x = h(T_fluid − T_initial) exp(2ξβ + β²) erfc(ξ + β)
        q = k(T_fluid − T_initial) exp(−ξ²)/√(παt), where the surface is held
        ξ = depth/(2√(αt)),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        W/m²

    Source:
        Çengel and Ghajar, section 4-3, equation 4-44, and the slope of case 3.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After a day, it is losing heat at:
        =SEMI_FLUX(86400, 20, -15, "inf", 0.52, 1.4E-7)  gives  -93.36
    """

@overload
def semi_heat(time: _Number, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, alpha: _Number) -> float:
    """Heat that a semi-infinite solid has taken in so far, per unit area.

    Equation:
        Q = (T_fluid − T_initial)(k/α)√(αt) (2/√π − (1 − exp(β²) erfc β)/β),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.

    SI unit of the result:
        J/m²

    Source:
        Çengel and Ghajar, section 4-3, the flux at the surface in cases 1 and 3, integrated over time.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. In the first day, each m² gives off about 16 MJ:
        =SEMI_HEAT(86400, 20, -15, "inf", 0.52, 1.4E-7)  gives  -1.613E+07
    """
@overload
def semi_heat(time: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, alpha: _Number | _Array) -> NDArray[np.float64]:
    """Heat that a semi-infinite solid has taken in so far, per unit area.

    Equation:
        Q = (T_fluid − T_initial)(k/α)√(αt) (2/√π − (1 − exp(β²) erfc β)/β),  β = h√(αt)/k

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or of the surface if that is held. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.

    SI unit of the result:
        J/m²

    Source:
        Çengel and Ghajar, section 4-3, the flux at the surface in cases 1 and 3, integrated over time.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        Soil is at 20 °C when a frost brings its surface to −15 °C. In the first day, each m² gives off about 16 MJ:
        =SEMI_HEAT(86400, 20, -15, "inf", 0.52, 1.4E-7)  gives  -1.613E+07
    """

@overload
def semi_temp_under_flux(time: _Number, t_initial: _Number, flux: _Number, k: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Temperature in a semi-infinite solid under a constant surface flux.

    Equation:
        T = T_initial + (flux/k)(√(4αt/π) exp(−ξ²) − depth·erfc ξ),  ξ = depth/(2√(αt))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        flux: Constant heat flux into the surface. SI unit: W/m².
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, case 2; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A heater puts 2000 W/m² into a thick concrete floor at 20 °C. After 20 minutes its surface is at:
        =SEMI_TEMP_UNDER_FLUX(1200, 20, 2000, 1.65, 7.5E-7)  gives  61.03
    """
@overload
def semi_temp_under_flux(time: _Number | _Array, t_initial: _Number | _Array, flux: _Number | _Array, k: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a semi-infinite solid under a constant surface flux.

    Equation:
        T = T_initial + (flux/k)(√(4αt/π) exp(−ξ²) − depth·erfc ξ),  ξ = depth/(2√(αt))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        flux: Constant heat flux into the surface. SI unit: W/m².
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, case 2; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A heater puts 2000 W/m² into a thick concrete floor at 20 °C. After 20 minutes its surface is at:
        =SEMI_TEMP_UNDER_FLUX(1200, 20, 2000, 1.65, 7.5E-7)  gives  61.03
    """

@overload
def semi_temp_after_pulse(time: _Number, t_initial: _Number, energy: _Number, k: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Temperature in a semi-infinite solid after a pulse of energy on its surface.

    At time zero itself the solid is at T_initial.

    Equation:
        T = T_initial + energy·exp(−ξ²)/(k√(πt/α)),  ξ = depth/(2√(αt))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        energy: Energy per unit area that the surface takes in at time zero. SI unit: J/m².
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, case 4; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A flash puts 100 kJ/m² into a steel block at 20 °C. One second later its surface is at:
        =SEMI_TEMP_AFTER_PULSE(1, 20, 100000, 50, 15E-6)  gives  24.37
    """
@overload
def semi_temp_after_pulse(time: _Number | _Array, t_initial: _Number | _Array, energy: _Number | _Array, k: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Temperature in a semi-infinite solid after a pulse of energy on its surface.

    At time zero itself the solid is at T_initial.

    Equation:
        T = T_initial + energy·exp(−ξ²)/(k√(πt/α)),  ξ = depth/(2√(αt))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        energy: Energy per unit area that the surface takes in at time zero. SI unit: J/m².
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, case 4; PyChemEngg, SemiInfinite.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module heattransfer.transient. Free at https://github.com/profhsgill/pychemengg

    In a cell:
        A flash puts 100 kJ/m² into a steel block at 20 °C. One second later its surface is at:
        =SEMI_TEMP_AFTER_PULSE(1, 20, 100000, 50, 15E-6)  gives  24.37
    """

@overload
def semi_temp_periodic(time: _Number, t_mean: _Number, amplitude: _Number, period: _Number, alpha: _Number, depth: _Number | Literal["surface"] | None = 0.0) -> float:
    """Settled temperature in a semi-infinite solid whose surface is at T_mean + amplitude·sin(2π·time/period).

    Equation:
        T = T_mean + amplitude·exp(−m·depth)·sin(2π·time/period − m·depth),  m = √(π/(α·period))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_mean: Mean temperature of the surface. SI unit: °C or K.
        amplitude: How far the surface swings each way from T_mean. SI unit: K.
        period: Time of one full swing, above 0. SI unit: s.
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Langtangen and Linge, the problem "Oscillating surface temperature of the earth".
        H. P. Langtangen and S. Linge, Finite Difference Computing with PDEs, the chapter on diffusion. Free at https://github.com/hplgit/fdm-book

    In a cell:
        The ground swings 8 K each way about 10 °C every day. When its surface is warmest, the surface and the soil 100 mm down are at:
        =SEMI_TEMP_PERIODIC(21600, 10, 8, 86400, 5E-7, {0, 0.1})  gives  {18.00, 12.24}
    """
@overload
def semi_temp_periodic(time: _Number | _Array, t_mean: _Number | _Array, amplitude: _Number | _Array, period: _Number | _Array, alpha: _Number | _Array, depth: _Number | Literal["surface"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """Settled temperature in a semi-infinite solid whose surface is at T_mean + amplitude·sin(2π·time/period).

    Equation:
        T = T_mean + amplitude·exp(−m·depth)·sin(2π·time/period − m·depth),  m = √(π/(α·period))

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_mean: Mean temperature of the surface. SI unit: °C or K.
        amplitude: How far the surface swings each way from T_mean. SI unit: K.
        period: Time of one full swing, above 0. SI unit: s.
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        depth: Depth under the surface, from 0 up. If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Langtangen and Linge, the problem "Oscillating surface temperature of the earth".
        H. P. Langtangen and S. Linge, Finite Difference Computing with PDEs, the chapter on diffusion. Free at https://github.com/hplgit/fdm-book

    In a cell:
        The ground swings 8 K each way about 10 °C every day. When its surface is warmest, the surface and the soil 100 mm down are at:
        =SEMI_TEMP_PERIODIC(21600, 10, 8, 86400, 5E-7, {0, 0.1})  gives  {18.00, 12.24}
    """

@overload
def penetration_depth(time: _Number, alpha: _Number, fraction: _Number | None = 0.01) -> float:
    """Depth that has seen a fraction (1%) of a step in surface temperature. A thicker body is semi-infinite.

    Equation:
        depth solves erfc(depth/(2√(αt))) = fraction, which for 1% gives 3.643√(αt)

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        fraction: Share of the step that counts as felt: above 0, up to 1. If left out: 0.01.

    SI unit of the result:
        m

    Source:
        Çengel and Ghajar, section 4-3, case 1, equation 4-45.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An hour after its surface is heated, a concrete wall has felt it to a depth of about 190 mm:
        =PENETRATION_DEPTH(3600, 7.5E-7)  gives  0.1893
    """
@overload
def penetration_depth(time: _Number | _Array, alpha: _Number | _Array, fraction: _Number | _Array | None = 0.01) -> NDArray[np.float64]:
    """Depth that has seen a fraction (1%) of a step in surface temperature. A thicker body is semi-infinite.

    Equation:
        depth solves erfc(depth/(2√(αt))) = fraction, which for 1% gives 3.643√(αt)

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        fraction: Share of the step that counts as felt: above 0, up to 1. If left out: 0.01.

    SI unit of the result:
        m

    Source:
        Çengel and Ghajar, section 4-3, case 1, equation 4-45.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An hour after its surface is heated, a concrete wall has felt it to a depth of about 190 mm:
        =PENETRATION_DEPTH(3600, 7.5E-7)  gives  0.1893
    """

@overload
def contact_temp(t_a: _Number, effusivity_a: _Number, t_b: _Number, effusivity_b: _Number) -> float:
    """Temperature where two semi-infinite solids touch: the mean of theirs, weighted by effusivity.

    The contact is taken to be perfect.

    Equation:
        T = (e_a·T_a + e_b·T_b)/(e_a + e_b), where e = √(kρc) is the effusivity

    Args:
        t_a: Temperature of solid a before they touch. SI unit: °C or K.
        effusivity_a: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).
        t_b: Temperature of solid b before they touch. SI unit: °C or K.
        effusivity_b: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, equation 4-49.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A hand at 35 °C touches aluminium at 15 °C. Its skin is at once at:
        =CONTACT_TEMP(35, 1100, 15, 24000)  gives  15.88
    """
@overload
def contact_temp(t_a: _Number | _Array, effusivity_a: _Number | _Array, t_b: _Number | _Array, effusivity_b: _Number | _Array) -> NDArray[np.float64]:
    """Temperature where two semi-infinite solids touch: the mean of theirs, weighted by effusivity.

    The contact is taken to be perfect.

    Equation:
        T = (e_a·T_a + e_b·T_b)/(e_a + e_b), where e = √(kρc) is the effusivity

    Args:
        t_a: Temperature of solid a before they touch. SI unit: °C or K.
        effusivity_a: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).
        t_b: Temperature of solid b before they touch. SI unit: °C or K.
        effusivity_b: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 4-3, equation 4-49.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A hand at 35 °C touches aluminium at 15 °C. Its skin is at once at:
        =CONTACT_TEMP(35, 1100, 15, 24000)  gives  15.88
    """

@overload
def contact_flux(time: _Number, t_a: _Number, effusivity_a: _Number, t_b: _Number, effusivity_b: _Number) -> float:
    """Heat flux from solid a into solid b, where two semi-infinite solids touch.

    Equation:
        q = (T_a − T_b) / ((1/e_a + 1/e_b)√(πt)), where e = √(kρc) is the effusivity

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_a: Temperature of solid a before they touch. SI unit: °C or K.
        effusivity_a: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).
        t_b: Temperature of solid b before they touch. SI unit: °C or K.
        effusivity_b: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).

    SI unit of the result:
        W/m²

    Source:
        Çengel and Ghajar, section 4-3, equations 4-44 and 4-49.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A hand at 35 °C touches aluminium at 15 °C. One second later it is losing heat at:
        =CONTACT_FLUX(1, 35, 1100, 15, 24000)  gives  11868
    """
@overload
def contact_flux(time: _Number | _Array, t_a: _Number | _Array, effusivity_a: _Number | _Array, t_b: _Number | _Array, effusivity_b: _Number | _Array) -> NDArray[np.float64]:
    """Heat flux from solid a into solid b, where two semi-infinite solids touch.

    Equation:
        q = (T_a − T_b) / ((1/e_a + 1/e_b)√(πt)), where e = √(kρc) is the effusivity

    Args:
        time: Time since the start, from 0 up. SI unit: s.
        t_a: Temperature of solid a before they touch. SI unit: °C or K.
        effusivity_a: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).
        t_b: Temperature of solid b before they touch. SI unit: °C or K.
        effusivity_b: Effusivity √(kρc) of that solid, above 0. SI unit: W·√s/(m²·K).

    SI unit of the result:
        W/m²

    Source:
        Çengel and Ghajar, section 4-3, equations 4-44 and 4-49.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A hand at 35 °C touches aluminium at 15 °C. One second later it is losing heat at:
        =CONTACT_FLUX(1, 35, 1100, 15, 24000)  gives  11868
    """

@overload
def fin_temp(x: _Number, t_base: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, length: _Number | Literal["inf"], perimeter: _Number, area: _Number, tip: Literal["convective", "insulated", "corrected"] | str | None = "convective") -> float:
    """Steady temperature along a fin of constant section, at a distance x from its base.

    The fin must be thin: h·area/(k·perimeter) up to about 0.1.

    Equation:
        (T − T_fluid)/(T_base − T_fluid) = (cosh m(L − x) + β sinh m(L − x)) / (cosh mL + β sinh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area

    Args:
        x: Distance from the base, from 0 to the length. SI unit: m.
        t_base: Temperature of the base. SI unit: °C or K.
        t_fluid: Temperature of the fluid. SI unit: °C or K.
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 3-6, equations 3-64 and 3-70.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. Its tip is at:
        =FIN_TEMP(0.05, 100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  72.70
    """
@overload
def fin_temp(x: _Number | _Array, t_base: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, length: _Number | Literal["inf"] | _Array, perimeter: _Number | _Array, area: _Number | _Array, tip: Literal["convective", "insulated", "corrected"] | str | _Array | None = "convective") -> NDArray[np.float64]:
    """Steady temperature along a fin of constant section, at a distance x from its base.

    The fin must be thin: h·area/(k·perimeter) up to about 0.1.

    Equation:
        (T − T_fluid)/(T_base − T_fluid) = (cosh m(L − x) + β sinh m(L − x)) / (cosh mL + β sinh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area

    Args:
        x: Distance from the base, from 0 to the length. SI unit: m.
        t_base: Temperature of the base. SI unit: °C or K.
        t_fluid: Temperature of the fluid. SI unit: °C or K.
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 3-6, equations 3-64 and 3-70.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. Its tip is at:
        =FIN_TEMP(0.05, 100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  72.70
    """

@overload
def fin_heat_rate(t_base: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, length: _Number | Literal["inf"], perimeter: _Number, area: _Number, tip: Literal["convective", "insulated", "corrected"] | str | None = "convective") -> float:
    """Steady heat rate into a fin at its base: positive where the base is hotter than the fluid.

    Equation:
        Q = √(hPkA) (T_base − T_fluid)(tanh mL + β)/(1 + β tanh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area

    Args:
        t_base: Temperature of the base. SI unit: °C or K.
        t_fluid: Temperature of the fluid. SI unit: °C or K.
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        W

    Source:
        Çengel and Ghajar, section 3-6, equation 3-65, and "Convection from Fin Tip".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. It carries off:
        =FIN_HEAT_RATE(100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  4.547
    """
@overload
def fin_heat_rate(t_base: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, length: _Number | Literal["inf"] | _Array, perimeter: _Number | _Array, area: _Number | _Array, tip: Literal["convective", "insulated", "corrected"] | str | _Array | None = "convective") -> NDArray[np.float64]:
    """Steady heat rate into a fin at its base: positive where the base is hotter than the fluid.

    Equation:
        Q = √(hPkA) (T_base − T_fluid)(tanh mL + β)/(1 + β tanh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area

    Args:
        t_base: Temperature of the base. SI unit: °C or K.
        t_fluid: Temperature of the fluid. SI unit: °C or K.
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        W

    Source:
        Çengel and Ghajar, section 3-6, equation 3-65, and "Convection from Fin Tip".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. It carries off:
        =FIN_HEAT_RATE(100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  4.547
    """

@overload
def fin_efficiency(h: _Number | Literal["inf"], k: _Number, length: _Number | Literal["inf"], perimeter: _Number, area: _Number, tip: Literal["convective", "insulated", "corrected"] | str | None = "convective") -> float:
    """A fin's heat rate over the rate if it were all at the base's temperature, from 0 to 1.

    Equation:
        η = Q / (h·A_fin·(T_base − T_fluid)), with Q from FIN_HEAT_RATE
        A_fin = perimeter·length, plus the tip's area unless that is insulated
        With an insulated tip, η = tanh(mL)/(mL),  L = length,  m = √(h·perimeter/(k·area))

    Args:
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 3-6, "Fin Efficiency".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, in moving air has an efficiency of:
        =FIN_EFFICIENCY(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  0.7531
    """
@overload
def fin_efficiency(h: _Number | Literal["inf"] | _Array, k: _Number | _Array, length: _Number | Literal["inf"] | _Array, perimeter: _Number | _Array, area: _Number | _Array, tip: Literal["convective", "insulated", "corrected"] | str | _Array | None = "convective") -> NDArray[np.float64]:
    """A fin's heat rate over the rate if it were all at the base's temperature, from 0 to 1.

    Equation:
        η = Q / (h·A_fin·(T_base − T_fluid)), with Q from FIN_HEAT_RATE
        A_fin = perimeter·length, plus the tip's area unless that is insulated
        With an insulated tip, η = tanh(mL)/(mL),  L = length,  m = √(h·perimeter/(k·area))

    Args:
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 3-6, "Fin Efficiency".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, in moving air has an efficiency of:
        =FIN_EFFICIENCY(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  0.7531
    """

@overload
def fin_effectiveness(h: _Number | Literal["inf"], k: _Number, length: _Number | Literal["inf"], perimeter: _Number, area: _Number, tip: Literal["convective", "insulated", "corrected"] | str | None = "convective") -> float:
    """A fin's heat rate over the rate of the bare base that it covers, with the same h.

    Equation:
        ε = Q / (h·area·(T_base − T_fluid)), with Q from FIN_HEAT_RATE

    Args:
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 3-6, "Fin Effectiveness".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, in moving air sheds 31 times the heat of the bare spot:
        =FIN_EFFECTIVENESS(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  30.88
    """
@overload
def fin_effectiveness(h: _Number | Literal["inf"] | _Array, k: _Number | _Array, length: _Number | Literal["inf"] | _Array, perimeter: _Number | _Array, area: _Number | _Array, tip: Literal["convective", "insulated", "corrected"] | str | _Array | None = "convective") -> NDArray[np.float64]:
    """A fin's heat rate over the rate of the bare base that it covers, with the same h.

    Equation:
        ε = Q / (h·area·(T_base − T_fluid)), with Q from FIN_HEAT_RATE

    Args:
        h: Heat transfer coefficient of the sides and the tip, from 0 up. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        length: Length from base to tip, above 0. "inf" is a very long fin. SI unit: m.
        perimeter: Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate. SI unit: m.
        area: Area of the cross-section: πD²/4 for a pin, width × thickness for a plate. SI unit: m².
        tip: "convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter. If left out: "convective".

    SI unit of the result:
        none

    Source:
        Çengel and Ghajar, section 3-6, "Fin Effectiveness".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        An aluminium pin, 5 mm across and 50 mm long, in moving air sheds 31 times the heat of the bare spot:
        =FIN_EFFECTIVENESS(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4)  gives  30.88
    """

def fd_table(scheme: _Number | Literal["explicit", "implicit", "crank-nicolson"], t_start: _Number | _Array, dx: _Number, dt: _Number, steps: _Number, k: _Number, alpha: _Number, h_left: _Number | Literal["inf"], t_left: _Number, h_right: _Number | Literal["inf"], t_right: _Number, generation: _Number | None = 0.0, flux_left: _Number | None = 0.0, flux_right: _Number | None = 0.0, allow_unstable: _Flag | None = False) -> list[list[float]]:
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

    Args:
        scheme: "explicit", "implicit", "crank-nicolson", or the weight of the new time level, from 0 to 1.
        t_start: The temperature of each node at time zero, from the left face to the right, as a row or a column. SI unit: °C or K.
        dx: Distance between nodes: the thickness over (nodes − 1). Above 0. SI unit: m.
        dt: Time step, above 0. SI unit: s.
        steps: Number of time steps. The table has one row more.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        h_left: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. SI unit: W/(m²·K).
        t_left: Temperature of the fluid at this face, or of the face if that is held. SI unit: °C or K.
        h_right: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. SI unit: W/(m²·K).
        t_right: Temperature of the fluid at this face, or of the face if that is held. SI unit: °C or K.
        generation: Heat generated per unit volume and time. If left out: 0. SI unit: W/m³.
        flux_left: Heat flux into this face, beside the convection. If left out: 0. SI unit: W/m².
        flux_right: Heat flux into this face, beside the convection. If left out: 0. SI unit: W/m².
        allow_unstable: TRUE lets a step over the stability limit run, to show what goes wrong. If left out: FALSE.

    SI unit of the result:
        °C or K

    Source:
        Çengel and Ghajar, section 5-5, Example 5-5; Langtangen and Linge, "The unifying θ rule".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        H. P. Langtangen and S. Linge, Finite Difference Computing with PDEs, the chapter on diffusion. Free at https://github.com/hplgit/fdm-book

    In a cell:
        A uranium plate, 40 mm thick and at 200 °C, generates 5 MW/m³. Its left face is put in iced water, and its right face is in air at 30 °C. With three nodes, two steps of 15 s give:
        =FD_TABLE("explicit", {0, 200, 200}, 0.02, 15, 2, 28, 12.5E-6, "inf", 0, 45, 30, 5E6)  gives  {0, 200, 200; 0, 139.7, 228.4; 0, 149.3, 172.8}
    """

@overload
def fd_max_step(dx: _Number, k: _Number, alpha: _Number, h_left: _Number | Literal["inf"] | None = 0.0, h_right: _Number | Literal["inf"] | None = 0.0) -> float:
    """The textbook's longest stable step for the explicit scheme.

    h is the larger finite one of the two, and 0 if neither is finite. Up to this step no node's old
    temperature has a negative coefficient, so the table can't overshoot.

    Equation:
        dt = dx² / (2α(1 + h·dx/k))

    Args:
        dx: Distance between nodes: the thickness over (nodes − 1). Above 0. SI unit: m.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        h_left: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. If left out: 0. SI unit: W/(m²·K).
        h_right: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. If left out: 0. SI unit: W/(m²·K).

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 5-5, "Stability Criterion for Explicit Method".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A uranium plate, 40 mm thick, has three nodes. Its left face is held, and its right face is in air. The longest step is:
        =FD_MAX_STEP(0.02, 28, 12.5E-6, "inf", 45)  gives  15.5
    """
@overload
def fd_max_step(dx: _Number | _Array, k: _Number | _Array, alpha: _Number | _Array, h_left: _Number | Literal["inf"] | _Array | None = 0.0, h_right: _Number | Literal["inf"] | _Array | None = 0.0) -> NDArray[np.float64]:
    """The textbook's longest stable step for the explicit scheme.

    h is the larger finite one of the two, and 0 if neither is finite. Up to this step no node's old
    temperature has a negative coefficient, so the table can't overshoot.

    Equation:
        dt = dx² / (2α(1 + h·dx/k))

    Args:
        dx: Distance between nodes: the thickness over (nodes − 1). Above 0. SI unit: m.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        h_left: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. If left out: 0. SI unit: W/(m²·K).
        h_right: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. If left out: 0. SI unit: W/(m²·K).

    SI unit of the result:
        s

    Source:
        Çengel and Ghajar, section 5-5, "Stability Criterion for Explicit Method".
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A uranium plate, 40 mm thick, has three nodes. Its left face is held, and its right face is in air. The longest step is:
        =FD_MAX_STEP(0.02, 28, 12.5E-6, "inf", 45)  gives  15.5
    """

def fd_amplification(scheme: _Number | Literal["explicit", "implicit", "crank-nicolson"], nodes: _Number, dx: _Number, dt: _Number, k: _Number, alpha: _Number, h_left: _Number | Literal["inf"], h_right: _Number | Literal["inf"]) -> list[list[float]]:
    """Eigenvalues of the finite-difference step matrix, as a column, the largest in magnitude first.

    Each is the factor by which one step multiplies one pattern of temperatures. A negative one makes its
    pattern change sign at every step, and one below −1 makes it grow. Held nodes are left out.

    Equation:
        factor = (1 − (1 − w)·Fo·μ) / (1 + w·Fo·μ), where w is the weight of the scheme and Fo = α·dt/dx²
        μ is an eigenvalue of FD_TABLE's −Δ/Fo; between held faces it is 4 sin²(nπ/(2(nodes − 1)))

    Args:
        scheme: "explicit", "implicit", "crank-nicolson", or the weight of the new time level, from 0 to 1.
        nodes: Number of nodes, with the two on the faces: from 2 to 10,000.
        dx: Distance between nodes: the thickness over (nodes − 1). Above 0. SI unit: m.
        dt: Time step, above 0. SI unit: s.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        h_left: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. SI unit: W/(m²·K).
        h_right: Heat transfer coefficient of this face. 0 is insulated, and "inf" holds the face. SI unit: W/(m²·K).

    SI unit of the result:
        none

    Source:
        Langtangen and Linge, "Analysis of schemes for the diffusion equation", for w = 0, ½ and 1. Other weights follow from "The unifying θ rule".
        H. P. Langtangen and S. Linge, Finite Difference Computing with PDEs, the chapter on diffusion. Free at https://github.com/hplgit/fdm-book

    In a cell:
        A uranium plate, 40 mm thick, has three nodes. Its left face is held, and its right face is in air. An explicit step of 20 s is too long, since one factor is under −1:
        =FD_AMPLIFICATION("explicit", 3, 0.02, 20, 28, 12.5E-6, "inf", 45)  gives  {-1.154; 0.6140}
    """

def simulate_temp(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, times: _Number | _Date | _Array, positions: _Number | Literal["inner", "outer", "mean", "centre", "surface", "corner", "max", "min", "difference", "max of brick", "x=110, y=110"] | _Array, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[float]]:
    """Temperatures in a layered wall, cylinder or sphere, or in a bar, short cylinder or box, under convection, flux and radiation that may change in time: times down, positions across.

    There is no mesh or step to choose. Temperatures are within 1e-4 of the span of all those that are
    given or reached, or 2e-3 with latent heat and in bars, cans and boxes (docs/reference/bodies.md). The call uses the
    units of its tables. On a contact resistance the result is that of the earlier row, and "mean" is the
    average by volume.

    Equation:
        ρc ∂T/∂t = r⁻ⁿ ∂/∂r (rⁿ k ∂T/∂r) + generation,  n = 0, 1, 2 for a wall, cylinder, sphere
        ρc ∂T/∂t = ∇·(k ∇T) + generation,  for a bar, short cylinder or box
        The generation is that of layers, and that of sources
        A face at T takes in h (T_fluid − T) + flux + εσ (T_surroundings⁴ − T⁴)
        ε is the emissivity, σ = 5.670E-8 W/(m²·K⁴), and the fourth powers are of temperatures in K

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        times: One or more times, in any order: in the unit of the tables' time columns (s if there are none), as "13 h", or as dates if the tables have them. SI unit: s.
        positions: Distances from a wall's inner face, or a radius, as 50 or "50 mm"; or "x=110, y=110"; or "inner", "outer", "centre", "surface", "corner", "mean", "max", "min" or "difference"; or such as "max of brick". Or a table of x, y, z or r. SI unit: m.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        °C or K, or °F if the tables are in °F

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid"; with constant properties it is solved by the Laplace transform, as in Carr and Turner.
        E. J. Carr and I. W. Turner, "A semi-analytical solution for multilayer diffusion in a composite medium consisting of a large number of layers", Applied Mathematical Modelling 40 (2016), pages 7034 to 7050.
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        A room at 20 °C has a wall of 100 mm of brick, with 50 mm of foam outside, all at 20 °C. The air outside drops to −5 °C. After 6 and 24 hours, the inner face and the back of the brick are at:
        =SIMULATE_TEMP("wall", {"thickness [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20; 50,0.04,30,1400,20}, {"h","T_fluid"; 8,20}, {"h","T_fluid"; 25,-5}, {"6 h"; "24 h"}, {"inner", 100})  gives  {18.92, 17.33; 18.03, 16.03}
    """

@overload
def simulate_time(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, t_target: _Number, position: _Number | Literal["inner", "outer", "mean", "centre", "surface", "corner", "max", "min", "difference", "max of brick", "x=110, y=110"], time_limit: _Number | _Date, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> float:
    """The time at which a place in a layered wall, cylinder or sphere, or in a bar, short cylinder or box, first reaches T_target, under convection, flux and radiation that may change in time.

    A target that is reached and left again counts, however briefly. One that isn't reached within
    time_limit is #NUM!. At the time given, the temperature is as close to the target as SIMULATE_TEMP is
    accurate. The time is in the unit of the tables' time columns, and is a date if they hold dates.

    Equation:
        The least t at which T(position, t) = T_target, with T as in SIMULATE_TEMP

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        t_target: Temperature to be reached. SI unit: °C or K.
        position: Distance from a wall's inner face, or a radius, as 50 or "50 mm"; or "x=110, y=110"; or "inner", "outer", "centre", "surface", "corner", "mean", "max", "min" or "difference"; or such as "max of brick". SI unit: m.
        time_limit: How long to wait for T_target: in the unit of the tables' time columns (s if there are none), as "13 h", or as a date if the tables have them. SI unit: s.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        s, or that of the tables' times

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        An egg, 50 mm across and at 5 °C, is put into water at 95 °C. Its centre reaches 70 °C after this many seconds:
        =SIMULATE_TIME("sphere", {"thickness","k","rho","cp","T_initial"; 0.025,0.627,993,4178,5}, "insulated", {"h","T_fluid"; 1200,95}, 70, "centre", "1 h")  gives  861
    """
@overload
def simulate_time(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str | _Array, layers: _Table, inner: _Table, outer: _Table, t_target: _Number | _Array, position: _Number | Literal["inner", "outer", "mean", "centre", "surface", "corner", "max", "min", "difference", "max of brick", "x=110, y=110"] | _Array, time_limit: _Number | _Date | _Array, inner_radius: _Number | _Array | None = 0, unit: Literal["C", "K", "F"] | str | _Array | None = None, properties: _Table | None = None, sources: _Table | None = None) -> NDArray[np.float64]:
    """The time at which a place in a layered wall, cylinder or sphere, or in a bar, short cylinder or box, first reaches T_target, under convection, flux and radiation that may change in time.

    A target that is reached and left again counts, however briefly. One that isn't reached within
    time_limit is #NUM!. At the time given, the temperature is as close to the target as SIMULATE_TEMP is
    accurate. The time is in the unit of the tables' time columns, and is a date if they hold dates.

    Equation:
        The least t at which T(position, t) = T_target, with T as in SIMULATE_TEMP

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        t_target: Temperature to be reached. SI unit: °C or K.
        position: Distance from a wall's inner face, or a radius, as 50 or "50 mm"; or "x=110, y=110"; or "inner", "outer", "centre", "surface", "corner", "mean", "max", "min" or "difference"; or such as "max of brick". SI unit: m.
        time_limit: How long to wait for T_target: in the unit of the tables' time columns (s if there are none), as "13 h", or as a date if the tables have them. SI unit: s.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        s, or that of the tables' times

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        An egg, 50 mm across and at 5 °C, is put into water at 95 °C. Its centre reaches 70 °C after this many seconds:
        =SIMULATE_TIME("sphere", {"thickness","k","rho","cp","T_initial"; 0.025,0.627,993,4178,5}, "insulated", {"h","T_fluid"; 1200,95}, 70, "centre", "1 h")  gives  861
    """

def simulate_heat(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, times: _Number | _Date | _Array, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[float]]:
    """Heat taken in so far by a body of layers or blocks: times down, and across the heat through the inner face, or the voids, and through all other surfaces.

    It is in joules, whatever the tables' units are. It is positive into the body, and within 1e-3 of the
    largest heat in the result, 2e-3 with latent heat, or 5e-3 in blocks. Generated heat is not part of it.

    Equation:
        Q = area · ∫ q dt, where q is the flux into the body through that face

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        times: One or more times, in any order: in the unit of the tables' time columns (s if there are none), as "13 h", or as dates if the tables have them. SI unit: s.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        J/m² for a wall, J/m for a cylinder or bar, J for a sphere, short cylinder or box

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        The air outside a wall of brick and foam drops from 20 °C to −5 °C. In the next 24 hours each square metre takes 0.97 MJ from the room, and loses 1.48 MJ to the outside:
        =SIMULATE_HEAT("wall", {"thickness [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20; 50,0.04,30,1400,20}, {"h","T_fluid"; 8,20}, {"h","T_fluid"; 25,-5}, "24 h")  gives  {9.73E+05, -1.483E+06}
    """

def simulate_liquid(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, times: _Number | _Date | _Array, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[float]]:
    """The liquid fraction by volume of each layer or block that has latent heat, from 0 for frozen solid to 1 for all melted: times down, and those layers across.

    It is within 2e-3, or 5e-3 in blocks. Sizes are fixed, and the liquid doesn't flow.

    Equation:
        H(T) = ∫ ρc dT + ρ · latent_heat · f,  ∂H/∂t = r⁻ⁿ ∂/∂r (rⁿ k ∂T/∂r) + generation
        The liquid fraction f rises evenly from 0 at T_solidus to 1 at T_liquidus. The result is its mean.

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        times: One or more times, in any order: in the unit of the tables' time columns (s if there are none), as "13 h", or as dates if the tables have them. SI unit: s.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        none

    Source:
        EnergyPlus, section "Conduction Finite Difference Solution Algorithm", for the method of enthalpy. That the fraction rises evenly is xlheat's own assumption.
        US Department of Energy, EnergyPlus Engineering Reference. Free at https://github.com/NREL/EnergyPlus

    In a cell:
        Water 100 mm deep and at 0 °C lies on a plate that is held at −10 °C. With the properties of ice, this share of it is still liquid after 1 and 6 hours:
        =SIMULATE_LIQUID("wall", {"thickness [mm]","k","rho","cp","T_initial","latent_heat","T_melt", "liquid_initial"; 100,2.2,917,2100,0,333400,0,1}, {"T_surface"; -10}, "insulated", {"1 h"; "6 h"})  gives  {0.77; 0.45}
    """

def simulate_describe(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[str]]:
    """The problem as it was understood, in two columns of text, for a checker to print beside the result.

    It solves nothing. It gives the units of the call; each layer's size and properties, with their units and
    source; each face's columns, rows and span of time; each row and column that was passed over; and
    cautions. A ? is shown as unknown. Tables that SIMULATE_TEMP can't read give the same error here.
    The page Tables (docs/reference/tables.md) has the rules.

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    In a cell:
        The first row says how thick a wall was taken to be:
        =INDEX(SIMULATE_DESCRIBE("wall", {"d [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20}, {"h","T_fluid"; 10,60}, "insulated"), 1, 2)  gives  "wall, 0.1 m thick; 1 layer"
    """

def simulate_result(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, results: _Table, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[float]]:
    """A column of results for a body of layers or blocks: temperatures, peaks, times to rise or fall, lethalities and heat rates, one for each row of a table.

    Each looks from the start to its own time, and no peak is missed for being brief. A row with no answer is
    an error in its own cell. Temperatures are as accurate as those of SIMULATE_TEMP, a lethality is within
    1%, and a heat rate within 1e-3 of the largest so far; in blocks, within 2% and 5e-3. The page
    Results and sizing (docs/reference/design.md) has more.

    Equation:
        peak = the greatest T(position, t) for t from 0 to time, with T as in SIMULATE_TEMP
        lethality = ∫ 10^((T − T_reference)/z_value) dt, by default with 121.1 °C and 10 K, which gives F0
        heat rate = area · the flux into the body through that face

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        results: A table of result, position and time; if needed, T_target, T_reference and z_value. A result is temperature, peak, lowest, time of peak, time to rise, time to fall, lethality or heat rate.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        the call's degrees; for a time, that of the column time; for a lethality, minutes; for a heat rate, W/m² for a wall, W/m for a cylinder or bar, and W for the others

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid"; Dairy Science, equation 1, for the lethal rate.
        Dairy Science and Food Technology, "Calculator for determining the F value of a thermal process". https://www.dairyscience.info/calculators-models/134-f-value-thermal-process.html
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        An egg is taken out of water at 95 °C after 600 s, and left in air. Its centre goes on warming to this peak, at this many seconds:
        =SIMULATE_RESULT("sphere", {"thickness","k","rho","cp","T_initial"; 0.025,0.627,993,4178,5}, "insulated", {"time","h","T_fluid"; 600,1200,95; 600,10,20}, {"result","position","time"; "peak","centre","1 h"; "time of peak","centre","1 h"})  gives  {74.4; 1.15E+03}
    """

@overload
def simulate_solve(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, target: _Table, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> float:
    """The one value of ? at which a result meets its target: type ? over a thickness, the end of a hold, or any other number in the tables of SIMULATE_TEMP.

    Every ? is the same value, and no first guess is needed. With it, the result is within its own accuracy
    of the target. If no value meets the target, or several do, it is #NUM!, and the reason says what was
    found. The page Results and sizing (docs/reference/design.md) has more.

    Equation:
        The p at which result(p) = target, with the result as in SIMULATE_RESULT

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        target: A header and one row, as in the results of SIMULATE_RESULT, with a column target; if wanted, low and high, to bound the search.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        that of the column in which ? stands

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        A board keeps 5 mm of steel at 550 °C after 90 minutes of the standard fire, if it is so many millimetres thick:
        =SIMULATE_SOLVE("wall", {"thickness [mm]","k","rho","cp","T_initial [°C]"; 5,45,7850,600,20; "?",0.12,500,1100,20}, "insulated", {"h","T_fluid","emissivity"; 25,"ISO 834",0.8}, {"result","position","time","target"; "temperature","inner","90 min",550})  gives  22.1
    """
@overload
def simulate_solve(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str | _Array, layers: _Table, inner: _Table, outer: _Table, target: _Table, inner_radius: _Number | _Array | None = 0, unit: Literal["C", "K", "F"] | str | _Array | None = None, properties: _Table | None = None, sources: _Table | None = None) -> NDArray[np.float64]:
    """The one value of ? at which a result meets its target: type ? over a thickness, the end of a hold, or any other number in the tables of SIMULATE_TEMP.

    Every ? is the same value, and no first guess is needed. With it, the result is within its own accuracy
    of the target. If no value meets the target, or several do, it is #NUM!, and the reason says what was
    found. The page Results and sizing (docs/reference/design.md) has more.

    Equation:
        The p at which result(p) = target, with the result as in SIMULATE_RESULT

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        target: A header and one row, as in the results of SIMULATE_RESULT, with a column target; if wanted, low and high, to bound the search.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        that of the column in which ? stands

    Source:
        FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
        NIST, Fire Dynamics Simulator Technical Reference Guide. Free at https://github.com/firemodels/fds

    In a cell:
        A board keeps 5 mm of steel at 550 °C after 90 minutes of the standard fire, if it is so many millimetres thick:
        =SIMULATE_SOLVE("wall", {"thickness [mm]","k","rho","cp","T_initial [°C]"; 5,45,7850,600,20; "?",0.12,500,1100,20}, "insulated", {"h","T_fluid","emissivity"; 25,"ISO 834",0.8}, {"result","position","time","target"; "temperature","inner","90 min",550})  gives  22.1
    """

@overload
def fire_curve(name: Literal["ISO 834", "hydrocarbon", "external"] | str, time: _Number) -> float:
    """The temperature of the gas in a nominal fire, in °C.

    The same names may stand for T_fluid in a face's table of any SIMULATE function.

    Equation:
        ISO 834:      T = 20 + 345 log₁₀(8t + 1), with t in minutes
        hydrocarbon:  T = 20 + 1080 (1 − 0.325 exp(−0.167t) − 0.675 exp(−2.5t))
        external:     T = 20 + 660 (1 − 0.687 exp(−0.32t) − 0.313 exp(−3.8t))

    Args:
        name: "ISO 834", "hydrocarbon" or "external".
        time: The time since the fire began. SI unit: s.

    SI unit of the result:
        °C

    Source:
        EN 1991-1-2, its nominal temperature-time curves.
        Eurocode 1, part 1-2 (2002), actions on structures exposed to fire. Its curves were read in several public programs that follow it, and not in the standard itself.

    In a cell:
        After an hour, the standard fire has reached:
        =FIRE_CURVE("ISO 834", 3600)  gives  945.3
    """
@overload
def fire_curve(name: Literal["ISO 834", "hydrocarbon", "external"] | str | _Array, time: _Number | _Array) -> NDArray[np.float64]:
    """The temperature of the gas in a nominal fire, in °C.

    The same names may stand for T_fluid in a face's table of any SIMULATE function.

    Equation:
        ISO 834:      T = 20 + 345 log₁₀(8t + 1), with t in minutes
        hydrocarbon:  T = 20 + 1080 (1 − 0.325 exp(−0.167t) − 0.675 exp(−2.5t))
        external:     T = 20 + 660 (1 − 0.687 exp(−0.32t) − 0.313 exp(−3.8t))

    Args:
        name: "ISO 834", "hydrocarbon" or "external".
        time: The time since the fire began. SI unit: s.

    SI unit of the result:
        °C

    Source:
        EN 1991-1-2, its nominal temperature-time curves.
        Eurocode 1, part 1-2 (2002), actions on structures exposed to fire. Its curves were read in several public programs that follow it, and not in the standard itself.

    In a cell:
        After an hour, the standard fire has reached:
        =FIRE_CURVE("ISO 834", 3600)  gives  945.3
    """

def short_cylinder_temp_history(times: _Number | _Date | _Array, t_initial: _Number, fluid: _Table, h: _Number | Literal["inf"], k: _Number, alpha: _Number, radius: _Number, half_height: _Number, r: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> list[list[float]]:
    """Temperatures in a short cylinder, such as a can, in a fluid whose temperature changes: a column with one for each time.

    h is constant, and the units are SI. T_initial is on the scale of the fluid's table, and the result is
    within 1e-8 of the span of the temperatures. A time given twice in the table is a jump.

    Equation:
        T(t) = T_fluid(t) − (T_fluid(0) − T_initial)·θ(t) − ∫₀ᵗ θ(t − τ) dT_fluid(τ)
        θ = θ_cylinder·θ_wall, as in SHORT_CYLINDER_TEMP

    Args:
        times: One or more times, in any order: in the unit of the tables' time columns (s if there are none), as "13 h", or as dates if the tables have them. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        fluid: A table with a header row: time and T_fluid. Values run linearly between rows.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        radius: Radius, which is half the diameter. Above 0. SI unit: m.
        half_height: Half the height. Above 0. SI unit: m.
        r: Distance from the axis or the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Watts, section 8.3, equation 8.7 (Duhamel's theorem); Çengel and Ghajar, summary of chapter 4.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        R. G. Watts, Essentials of Applied Mathematics for Scientists and Engineers, 2007.

    In a cell:
        A can 60 mm wide and 80 mm high, at 30 °C, spends 50 minutes in steam at 120 °C and then goes into water at 15 °C. Five minutes later its centre is hotter still:
        =SHORT_CYLINDER_TEMP_HISTORY({3000; 3300}, 30, {"time","T_fluid"; 3000,120; 3000,15}, "inf", 0.55, 1.4E-7, 0.03, 0.04)  gives  {113.549; 114.427}
    """

def box_temp_history(times: _Number | _Date | _Array, t_initial: _Number, fluid: _Table, h: _Number | Literal["inf"], k: _Number, alpha: _Number, half_x: _Number, half_y: _Number, half_z: _Number | Literal["inf"], x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, y: _Number | Literal["centre", "surface", "mean"] | None = 0.0, z: _Number | Literal["centre", "surface", "mean"] | None = 0.0) -> list[list[float]]:
    """Temperatures in a box or a long bar, in a fluid whose temperature changes: a column with one for each time.

    As `SHORT_CYLINDER_TEMP_HISTORY`.

    Equation:
        T(t) = T_fluid(t) − (T_fluid(0) − T_initial)·θ(t) − ∫₀ᵗ θ(t − τ) dT_fluid(τ)
        θ = θ_wall(x)·θ_wall(y)·θ_wall(z), as in BOX_TEMP

    Args:
        times: One or more times, in any order: in the unit of the tables' time columns (s if there are none), as "13 h", or as dates if the tables have them. SI unit: s.
        t_initial: Temperature of the whole body at time zero. SI unit: °C or K.
        fluid: A table with a header row: time and T_fluid. Values run linearly between rows.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        half_x: Half the side in this direction. Above 0. SI unit: m.
        half_y: Half the side in this direction. Above 0. SI unit: m.
        half_z: Half the side along z, above 0. "inf" makes a long bar. SI unit: m.
        x: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        y: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        z: Distance from the mid-plane, or "centre", "surface" or "mean". If left out: 0. SI unit: m.

    SI unit of the result:
        °C or K

    Source:
        Watts, section 8.3, equation 8.7 (Duhamel's theorem); Çengel and Ghajar, summary of chapter 4.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        R. G. Watts, Essentials of Applied Mathematics for Scientists and Engineers, 2007.

    In a cell:
        A steel block of 100 by 100 by 200 mm, at 20 °C, lies in a furnace that is brought to 800 °C in an hour. This is its centre after one hour and after two:
        =BOX_TEMP_HISTORY({3600; 7200}, 20, {"time","T_fluid"; 0,20; 3600,800}, 100, 40, 1E-5, 0.05, 0.05, 0.1)  gives  {607.2; 797.3}
    """

@overload
def fit_h(shape: Literal["wall", "cylinder", "sphere"] | str, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number, t_fluid: _Number, k: _Number, alpha: _Number, size: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, stats: Literal[False, 0] | None = False, start: _Number | _Date | None = None) -> float:
    """The heat transfer coefficient that best fits measured temperatures of a wall, cylinder or sphere.

    Least squares on temperature with the exact solution, from one reading or up to 200,000, with no first
    guess. If the log begins before the body meets the fluid, give start as "?". Readings that can't
    determine h, such as those of a centre that hasn't moved, and readings that no h fits, give #NUM!. The
    standard error covers the scatter of the readings, and not an error in the other arguments. Any
    consistent units serve; but if the times are dates or their header states a unit, the rest must be SI.

    Equation:
        h minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
        standard error = √(s²/Σ(∂T/∂h)²), with s² = S/(n − 1), where h alone is fitted

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A 300 mm steel plate cools from 400 °C in air at 20 °C, and its middle is read three times:
        =FIT_H("wall", {3600, 7200, 14400}, {251, 156, 67}, 400, 20, 50, 15E-6, 0.15)  gives  79.9
        After three seconds the middle hasn't moved, which says nothing about h:
        =FIT_H("wall", {1, 2, 3}, {400, 400, 400}, 400, 20, 50, 15E-6, 0.15)  gives  #NUM!
    """
@overload
def fit_h(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, k: _Number | _Array, alpha: _Number | _Array, size: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, stats: Literal[False, 0] | None = False, start: _Number | _Date | _Array | None = None) -> NDArray[np.float64]:
    """The heat transfer coefficient that best fits measured temperatures of a wall, cylinder or sphere.

    Least squares on temperature with the exact solution, from one reading or up to 200,000, with no first
    guess. If the log begins before the body meets the fluid, give start as "?". Readings that can't
    determine h, such as those of a centre that hasn't moved, and readings that no h fits, give #NUM!. The
    standard error covers the scatter of the readings, and not an error in the other arguments. Any
    consistent units serve; but if the times are dates or their header states a unit, the rest must be SI.

    Equation:
        h minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
        standard error = √(s²/Σ(∂T/∂h)²), with s² = S/(n − 1), where h alone is fitted

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A 300 mm steel plate cools from 400 °C in air at 20 °C, and its middle is read three times:
        =FIT_H("wall", {3600, 7200, 14400}, {251, 156, 67}, 400, 20, 50, 15E-6, 0.15)  gives  79.9
        After three seconds the middle hasn't moved, which says nothing about h:
        =FIT_H("wall", {1, 2, 3}, {400, 400, 400}, 400, 20, 50, 15E-6, 0.15)  gives  #NUM!
    """
@overload
def fit_h(shape: Literal["wall", "cylinder", "sphere"] | str, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number, t_fluid: _Number, k: _Number, alpha: _Number, size: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, stats: Literal[True, 1] = ..., start: _Number | _Date | None = None) -> list[list[float]]:
    """The heat transfer coefficient that best fits measured temperatures of a wall, cylinder or sphere.

    Least squares on temperature with the exact solution, from one reading or up to 200,000, with no first
    guess. If the log begins before the body meets the fluid, give start as "?". Readings that can't
    determine h, such as those of a centre that hasn't moved, and readings that no h fits, give #NUM!. The
    standard error covers the scatter of the readings, and not an error in the other arguments. Any
    consistent units serve; but if the times are dates or their header states a unit, the rest must be SI.

    Equation:
        h minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
        standard error = √(s²/Σ(∂T/∂h)²), with s² = S/(n − 1), where h alone is fitted

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A 300 mm steel plate cools from 400 °C in air at 20 °C, and its middle is read three times:
        =FIT_H("wall", {3600, 7200, 14400}, {251, 156, 67}, 400, 20, 50, 15E-6, 0.15)  gives  79.9
        After three seconds the middle hasn't moved, which says nothing about h:
        =FIT_H("wall", {1, 2, 3}, {400, 400, 400}, 400, 20, 50, 15E-6, 0.15)  gives  #NUM!
    """
@overload
def fit_h(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, k: _Number | _Array, alpha: _Number | _Array, size: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, stats: _Flag | _Array | None = False, start: _Number | _Date | _Array | None = None) -> Any:
    """The heat transfer coefficient that best fits measured temperatures of a wall, cylinder or sphere.

    Least squares on temperature with the exact solution, from one reading or up to 200,000, with no first
    guess. If the log begins before the body meets the fluid, give start as "?". Readings that can't
    determine h, such as those of a centre that hasn't moved, and readings that no h fits, give #NUM!. The
    standard error covers the scatter of the readings, and not an error in the other arguments. Any
    consistent units serve; but if the times are dates or their header states a unit, the rest must be SI.

    Equation:
        h minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
        standard error = √(s²/Σ(∂T/∂h)²), with s² = S/(n − 1), where h alone is fitted

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        alpha: Thermal diffusivity k/(ρc) of the solid, above 0. SI unit: m²/s.
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A 300 mm steel plate cools from 400 °C in air at 20 °C, and its middle is read three times:
        =FIT_H("wall", {3600, 7200, 14400}, {251, 156, 67}, 400, 20, 50, 15E-6, 0.15)  gives  79.9
        After three seconds the middle hasn't moved, which says nothing about h:
        =FIT_H("wall", {1, 2, 3}, {400, 400, 400}, 400, 20, 50, 15E-6, 0.15)  gives  #NUM!
    """

@overload
def fit_alpha(shape: Literal["wall", "cylinder", "sphere"] | str, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, size: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, stats: Literal[False, 0] | None = False, start: _Number | _Date | None = None) -> float:
    """The thermal diffusivity that best fits measured temperatures of a wall, cylinder or sphere.

    As `FIT_H`, but with h known. With h = "inf", as for a sample in a well-stirred bath, any k serves.

    Equation:
        α minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A potato, 50 mm across and at 20 °C, goes into boiling water. Its centre is read every five minutes:
        =FIT_ALPHA("sphere", {300, 600, 900}, {29, 58, 78}, 20, 100, "inf", 1, 0.025)  gives  1.4E-07
    """
@overload
def fit_alpha(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, size: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, stats: Literal[False, 0] | None = False, start: _Number | _Date | _Array | None = None) -> NDArray[np.float64]:
    """The thermal diffusivity that best fits measured temperatures of a wall, cylinder or sphere.

    As `FIT_H`, but with h known. With h = "inf", as for a sample in a well-stirred bath, any k serves.

    Equation:
        α minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A potato, 50 mm across and at 20 °C, goes into boiling water. Its centre is read every five minutes:
        =FIT_ALPHA("sphere", {300, 600, 900}, {29, 58, 78}, 20, 100, "inf", 1, 0.025)  gives  1.4E-07
    """
@overload
def fit_alpha(shape: Literal["wall", "cylinder", "sphere"] | str, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number, t_fluid: _Number, h: _Number | Literal["inf"], k: _Number, size: _Number, x: _Number | Literal["centre", "surface", "mean"] | None = 0.0, stats: Literal[True, 1] = ..., start: _Number | _Date | None = None) -> list[list[float]]:
    """The thermal diffusivity that best fits measured temperatures of a wall, cylinder or sphere.

    As `FIT_H`, but with h known. With h = "inf", as for a sample in a well-stirred bath, any k serves.

    Equation:
        α minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A potato, 50 mm across and at 20 °C, goes into boiling water. Its centre is read every five minutes:
        =FIT_ALPHA("sphere", {300, 600, 900}, {29, 58, 78}, 20, 100, "inf", 1, 0.025)  gives  1.4E-07
    """
@overload
def fit_alpha(shape: Literal["wall", "cylinder", "sphere"] | str | _Array, times: _Number | _Array, temperatures: _Number | _Array, t_initial: _Number | _Array, t_fluid: _Number | _Array, h: _Number | Literal["inf"] | _Array, k: _Number | _Array, size: _Number | _Array, x: _Number | Literal["centre", "surface", "mean"] | _Array | None = 0.0, stats: _Flag | _Array | None = False, start: _Number | _Date | _Array | None = None) -> Any:
    """The thermal diffusivity that best fits measured temperatures of a wall, cylinder or sphere.

    As `FIT_H`, but with h known. With h = "inf", as for a sample in a well-stirred bath, any k serves.

    Equation:
        α minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size

    Args:
        shape: "wall", "cylinder" or "sphere".
        times: The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's dates "date", and its clock times "clock". SI unit: s.
        temperatures: The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed over. SI unit: °C or K.
        t_initial: Temperature of the whole body at the start, or "?" to fit it. SI unit: °C or K.
        t_fluid: Temperature of the fluid, or "?" to fit it. SI unit: °C or K.
        h: Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid. SI unit: W/(m²·K).
        k: Thermal conductivity of the solid, above 0. SI unit: W/(m·K).
        size: Half the thickness of a wall, or the radius. Above 0. SI unit: m.
        x: Distance of the sensor from the centre, or "centre", "surface" or "mean". If left out: 0. SI unit: m.
        stats: TRUE gives a row: the value, its standard error and the root-mean-square residual. With any "?", the row goes on with the start, T_initial and T_fluid. If left out: FALSE.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.

    SI unit of the result:
        m²/s

    Source:
        Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A potato, 50 mm across and at 20 °C, goes into boiling water. Its centre is read every five minutes:
        =FIT_ALPHA("sphere", {300, 600, 900}, {29, 58, 78}, 20, 100, "inf", 1, 0.025)  gives  1.4E-07
    """

def simulate_fit(shape: Literal["wall", "cylinder", "sphere", "bar", "short cylinder", "box"] | str, layers: _Table, inner: _Table, outer: _Table, readings: _Table, start: _Number | _Date | None = None, inner_radius: _Number | None = 0, unit: Literal["C", "K", "F"] | str | None = None, properties: _Table | None = None, sources: _Table | None = None) -> list[list[Any]]:
    """The values that best fit measured temperatures: type ? over whatever you don't know in the tables of SIMULATE_TEMP.

    The result has a row for each unknown, with its name, value and standard error, and a last row with the
    root-mean-square residual. The same text in one column is one unknown, so ? all down h is one h, and ?1,
    ?2, ?3 down flux are a history. Up to 20 unknowns are fitted, with no first guess. Unknowns that the
    readings can't decide, and readings that no values fit, give #NUM! with the reason.

    Equation:
        the unknowns p minimise S = Σ (T_measured − T(p))² over the n readings
        standard errors = √diag(s²·(JᵀJ)⁻¹), with J = ∂T/∂p and s² = S/(n − the number of unknowns)

    Args:
        shape: "wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.
        layers: A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation, contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.
        inner: The inner face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. It is also that of a void. For a solid body it is "insulated".
        outer: The outer face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and T_surroundings; or T_surface, to hold it. Values run linearly between rows. For blocks, a column side may say where rows act.
        readings: The measured temperatures: a table with a column of time, and a column for each sensor, headed by its position. Blanks are passed over.
        start: When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0 or the earliest date. SI unit: s.
        inner_radius: Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out otherwise. SI unit: m.
        unit: "C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header states it.
        properties: Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy; if wanted, latent_heat and T_melt. A layer uses one by naming it under material.
        sources: Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference, loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat, activation_energy, T_reference.

    SI unit of the result:
        that of each unknown's column; the residual is in the call's degrees

    Source:
        SciPy, optimize.curve_fit, for the least squares. The temperatures are those of SIMULATE_TEMP.
        The SciPy reference manual. Free at https://docs.scipy.org

    In a cell:
        A 24 mm steel bar goes into a bath that cools from 70 °C to 58 °C, with a sensor on its axis and one 10 mm from it. h is about 3,000 W/(m²·K):
        =SIMULATE_FIT("cylinder", {"thickness","k","rho","cp","T_initial"; 0.012,20,8000,500,20}, "insulated", {"time","h","T_fluid"; 0,"?",70; 30,"?",66; 60,"?",58}, {"time","centre","10 mm"; 5,27.5,42.3; 10,41.2,51.5; 20,56.5,60.6; 60,61.4,60.3})  gives  {"h of outer", 3003, 3.4; "rms residual", 0.027, ""}
    """

def log_readings(log: _Table, time_column: _Number | Literal["automatic"] | None = "automatic", temperature_column: _Number | Literal["automatic"] | None = "automatic", time_unit: Literal["automatic", "s", "ms", "min", "h", "d", "clock or date"] | str | None = "automatic", describe: _Flag | None = False) -> list[list[Any]]:
    """The readings in a logger's export, as a header and two columns: seconds and temperatures.

    It finds the two columns, passes over titles, notes and gaps, and reads the rest as `FIT_H` does. Where
    several columns could be the sensor's, it gives #VALUE! until you choose one. Unlike `FIT_H`, it takes
    bare numbers for clock times, dates or Unix time if they look so: check its
    rules (docs/reference/tables.md) with describe. That gives 14 rows, each a label and a value.

    Equation:
        seconds = time × the seconds in its unit
        Dates count from the earliest, and clock times from the first. Temperatures stay as they are.

    Args:
        log: A logger's export as it is pasted, with its titles, headers and gaps.
        time_column: The column of the times, counted from 1 at the left of log. With 0 or "automatic" it is found. If left out: "automatic".
        temperature_column: The column of the temperatures, counted from 1 at the left of log. With 0 or "automatic" it is found. If left out: "automatic".
        time_unit: "s", "ms", "min", "h", "d" or "clock or date", in place of what the header says; or "automatic". If left out: "automatic".
        describe: TRUE gives what was read in place of the readings: which columns, which unit and why. If left out: FALSE.

    SI unit of the result:
        s, and the log's own scale of temperature

    In a cell:
        A logger counts its readings, and the sensor came loose for one of them:
        =LOG_READINGS({"No.","t/min","T/°C"; 1,0,80; 2,0.5,"OPEN"; 3,1,61.5})  gives  {"time [s]", "T [°C]"; 0, 80; 60, 61.5}
        The seventh row of the description says why the times have their unit:
        =INDEX(LOG_READINGS({"Time","Probe"; 0,80; 30,69; 60,61.5}, 0, 0, "automatic", TRUE), 7, 2)  gives  as no unit is stated
    """

@overload
def material_property(name: str, quantity: Literal["source"]) -> str:
    """A material's k, rho, cp, alpha or effusivity, in SI and near room temperature; or their source.

    An unknown name is #VALUE!, never the nearest match: `XLHEAT_WHY` offers the near names. A property that
    the tables lack is #N/A. Read `source` before relying on a value: it names the entry in full, with any
    caution. The refractories are the exception to room temperature: their tables start at 400 °C. `source`
    also takes the names of `MATERIAL_CURVE`.

    Equation:
        k, rho and cp are looked up;  alpha = k/(ρc);  effusivity = √(kρc)

    Args:
        name: A plain name such as "steel", or a full one from MATERIAL_NAMES.
        quantity: "k", "rho", "cp", "alpha" or "effusivity", all in SI, or "source".

    SI unit of the result:
        k in W/(m·K), rho in kg/m³, cp in J/(kg·K), alpha in m²/s, effusivity in W·√s/(m²·K)

    Source:
        ht package, the tables of its module insulation. Materials (docs/reference/materials.md) names the standard behind each, and the few entries that are added.
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        Structural steel has a conductivity of:
        =MATERIAL_PROPERTY("steel", "k")  gives  50
        A calc sheet can record where that figure came from:
        =MATERIAL_PROPERTY("steel", "source")  gives  "Metals, steel: DIN EN 12524 (2000) design values, from the ht package."
    """
@overload
def material_property(name: str, quantity: Literal["k", "rho", "cp", "alpha", "effusivity", "source"] | str) -> float:
    """A material's k, rho, cp, alpha or effusivity, in SI and near room temperature; or their source.

    An unknown name is #VALUE!, never the nearest match: `XLHEAT_WHY` offers the near names. A property that
    the tables lack is #N/A. Read `source` before relying on a value: it names the entry in full, with any
    caution. The refractories are the exception to room temperature: their tables start at 400 °C. `source`
    also takes the names of `MATERIAL_CURVE`.

    Equation:
        k, rho and cp are looked up;  alpha = k/(ρc);  effusivity = √(kρc)

    Args:
        name: A plain name such as "steel", or a full one from MATERIAL_NAMES.
        quantity: "k", "rho", "cp", "alpha" or "effusivity", all in SI, or "source".

    SI unit of the result:
        k in W/(m·K), rho in kg/m³, cp in J/(kg·K), alpha in m²/s, effusivity in W·√s/(m²·K)

    Source:
        ht package, the tables of its module insulation. Materials (docs/reference/materials.md) names the standard behind each, and the few entries that are added.
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        Structural steel has a conductivity of:
        =MATERIAL_PROPERTY("steel", "k")  gives  50
        A calc sheet can record where that figure came from:
        =MATERIAL_PROPERTY("steel", "source")  gives  "Metals, steel: DIN EN 12524 (2000) design values, from the ht package."
    """
@overload
def material_property(name: str | _Array, quantity: Literal["k", "rho", "cp", "alpha", "effusivity", "source"] | str | _Array) -> NDArray[Any]:
    """A material's k, rho, cp, alpha or effusivity, in SI and near room temperature; or their source.

    An unknown name is #VALUE!, never the nearest match: `XLHEAT_WHY` offers the near names. A property that
    the tables lack is #N/A. Read `source` before relying on a value: it names the entry in full, with any
    caution. The refractories are the exception to room temperature: their tables start at 400 °C. `source`
    also takes the names of `MATERIAL_CURVE`.

    Equation:
        k, rho and cp are looked up;  alpha = k/(ρc);  effusivity = √(kρc)

    Args:
        name: A plain name such as "steel", or a full one from MATERIAL_NAMES.
        quantity: "k", "rho", "cp", "alpha" or "effusivity", all in SI, or "source".

    SI unit of the result:
        k in W/(m·K), rho in kg/m³, cp in J/(kg·K), alpha in m²/s, effusivity in W·√s/(m²·K)

    Source:
        ht package, the tables of its module insulation. Materials (docs/reference/materials.md) names the standard behind each, and the few entries that are added.
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        Structural steel has a conductivity of:
        =MATERIAL_PROPERTY("steel", "k")  gives  50
        A calc sheet can record where that figure came from:
        =MATERIAL_PROPERTY("steel", "source")  gives  "Metals, steel: DIN EN 12524 (2000) design values, from the ht package."
    """

def material_names(containing: str | None = "") -> list[list[str]]:
    """The names that MATERIAL_PROPERTY knows, as a column in alphabetical order.

    Where no name contains the text, the result is #N/A.

    Args:
        containing: Text that the names must contain, in any letter case. All if left out.

    Source:
        ht package, the tables of its module insulation. Materials (docs/reference/materials.md) names the standard behind each, and the few entries that are added.
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        To find the full name of a white pine, list the names that contain "white":
        =MATERIAL_NAMES("white")  gives  {"Eastern white cedar"; "Eastern white pine"}
    """

def material_curve(name: str) -> list[list[Any]]:
    """A table of how the k, rho and cp of steel, concrete, or water and ice follow temperature, in °C.

    It is the `properties` table that `SIMULATE_TEMP` uses for a layer of this name, so that you can check it
    and plot it. The steels and concrete run from 20 °C to 1200 °C, and water and ice from −40 °C to 100 °C.
    Plain `concrete (EN 1992-1-2)` has 1.5% moisture, the lower limit of k, and 2300 kg/m³.

    Equation:
        Each property runs in a straight line from row to row, and a T that stands twice is a jump.
        The heat in a unit volume is ∫ρ·cp dT, and the rows keep that of the source's equations.

    Args:
        name: "carbon steel (EN 1993-1-2)", "stainless steel (EN 1993-1-2)", "water and ice", or "concrete (EN 1992-1-2)", which may go on with ", dry" or ", 3% moisture", and with ", upper k".

    SI unit of the result:
        T in °C, k in W/(m·K), rho in kg/m³, cp in J/(kg·K), latent_heat in J/kg

    Source:
        EN 1993-1-2 and EN 1992-1-2, their thermal properties; CoolProp, its water and ice. The equations are on the page Materials (docs/reference/materials.md).
        CoolProp 8.1, a free library of the properties of fluids. http://www.coolprop.org
        Eurocode 2, part 1-2 (2004), concrete structures in fire. Its figures were read in the free package magnelPy 0.3.4, and not in the standard itself.
        Eurocode 3, part 1-2 (2005), steel structures in fire. Its figures were read in Dlubal's knowledge base, article 001496, and in the source of OpenSees for fire, and not in the standard itself. https://www.dlubal.com/en/support-and-learning/support/knowledge-base/001496

    In a cell:
        The specific heat of structural steel, in the table's fifth column, peaks at 735 °C with:
        =MAX(INDEX(MATERIAL_CURVE("carbon steel (EN 1993-1-2)"), 0, 5))  gives  5000
    """

def food_curve(water: _Number, protein: _Number, fat: _Number, carbohydrate: _Number, fibre: _Number, ash: _Number, t_freeze: _Number) -> list[list[Any]]:
    """A table of how a food's k, rho and cp follow temperature as it freezes, from −40 °C to 150 °C, worked out from what it is made of.

    It is a `properties` table for `SIMULATE_TEMP`, whose material is `food`. The latent heat is in its cp, so
    give the layer none. The shares must sum to 1 within 0.02, and are scaled to sum to 1. rho stays at its
    value at 20 °C. The food has no air in it, and doesn't dry, boil or melt its fat.

    Equation:
        below T_freeze, the share of ice is x_ice = (water − 0.4·protein)(1 − T_freeze/T)
        cp = Σ xᵢ·cpᵢ − L·dx_ice/dT, with L = 333,600 J/kg
        1/ρ = Σ xᵢ/ρᵢ,  k = Σ (xᵢ/ρᵢ)kᵢ / Σ (xᵢ/ρᵢ), where xᵢ is each part's share of the mass

    Args:
        water: The share of water in the food's mass, from 0 to 1.
        protein: The share of protein in the food's mass, from 0 to 1.
        fat: The share of fat in the food's mass, from 0 to 1.
        carbohydrate: The share of carbohydrate, without the fibre, in the food's mass, from 0 to 1.
        fibre: The share of fibre in the food's mass, from 0 to 1.
        ash: The share of ash (the minerals) in the food's mass, from 0 to 1.
        t_freeze: Temperature at which ice first forms, from −30 °C to −0.01 °C. SI unit: °C.

    SI unit of the result:
        T in °C, k in W/(m·K), rho in kg/m³, cp in J/(kg·K)

    Source:
        Choi and Okos's equations for each part, as in CoolProp, its fluids whose names begin with Food; ASHRAE, "Ice Fraction", "Specific Heat" and "Thermal Conductivity".
        ASHRAE Handbook: Refrigeration (2006), chapter 9, "Thermal Properties of Foods". Its equations were read in public programs that follow it, and not in the handbook itself.
        CoolProp 8.1, a free library of the properties of fluids. http://www.coolprop.org

    In a cell:
        Lean beef is 72% water, 21% protein, 6% fat and 1% ash, and starts to freeze at −1.7 °C. Its k, in the table's third column, is about 0.5 W/(m·K) when fresh. Frozen hard, it reaches:
        =MAX(INDEX(FOOD_CURVE(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7), 0, 3))  gives  1.83
    """

@overload
def h_convection(surface: Literal["cylinder", "sphere", "vertical plate", "top", "bottom"] | str, size: _Number, t_surface: _Number, t_fluid: _Number, unit: Literal["C", "K", "F"] | str, fluid: Literal["air", "water", "steam", "nitrogen", "argon", "helium", "hydrogen", "carbon dioxide"] | str | None = "air", velocity: _Number | None = 0.0) -> float:
    """Mean h of a surface in still or moving air, water or gas at 1 atm, without radiation. Such an h is good to about 25%.

    Free convection is by Churchill and Chu (vertical plate, cylinder), Churchill (sphere) and McAdams (top,
    bottom). Forced flow is by Churchill and Bernstein (cylinder), Whitaker (sphere), and the laminar and
    mixed forms for a flat plate. Properties are at the film temperature, but Whitaker's are at T_fluid.

    Outside a correlation's range, or where the fluid would boil, freeze or condense, the result is `#NUM!`.
    The first call takes a few seconds, to load the fluids. h from the flow (docs/reference/convection.md) has each
    correlation and its range.

    Equation:
        h = (h_forced³ + h_free³)^(1/3),  each h = Nu·k/L
        Nu_forced follows Pr and Re = velocity·L/ν
        Nu_free follows Pr and Ra = gβ·|T_surface − T_fluid|·L³/(να)
        L is the diameter, or a plate's size; in free convection from a level plate, a quarter of its side

    Args:
        surface: "cylinder" (lying, with any flow across it), "sphere", "vertical plate", or the "top" or "bottom" of a level square plate.
        size: The radius (not the diameter) of a cylinder or sphere, the height of a vertical plate, or the side of a level one. Any flow runs along a plate's size. SI unit: m.
        t_surface: Temperature of the surface. SI unit: °C, K or °F.
        t_fluid: Temperature of the fluid, far from the surface. SI unit: °C, K or °F.
        unit: "C", "K" or "F": the scale of both temperatures. All else is SI, whichever it is.
        fluid: The fluid, at 1 atm: "air", "water", "steam", "nitrogen", "argon", "helium", "hydrogen", "carbon dioxide". Air is dry. If left out: "air".
        velocity: Speed of the fluid as it approaches. 0 is still fluid. If left out: 0. SI unit: m/s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, sections 7-2, 7-3, 9-3 and 9-6, and Example 9-2 for level plates, with the correlations of the ht package and the fluids of CoolProp.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        CoolProp 8.1, a free library of the properties of fluids. http://www.coolprop.org
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        A hot-water pipe, 80 mm across and at 70 °C, runs through a room at 20 °C:
        =H_CONVECTION("cylinder", 0.04, 70, 20, "C")  gives  5.97
        A steam pipe, 100 mm across and at 110 °C, stands in a wind of 8 m/s at 10 °C:
        =H_CONVECTION("cylinder", 0.05, 110, 10, "C", "air", 8)  gives  35.6
    """
@overload
def h_convection(surface: Literal["cylinder", "sphere", "vertical plate", "top", "bottom"] | str | _Array, size: _Number | _Array, t_surface: _Number | _Array, t_fluid: _Number | _Array, unit: Literal["C", "K", "F"] | str | _Array, fluid: Literal["air", "water", "steam", "nitrogen", "argon", "helium", "hydrogen", "carbon dioxide"] | str | _Array | None = "air", velocity: _Number | _Array | None = 0.0) -> NDArray[np.float64]:
    """Mean h of a surface in still or moving air, water or gas at 1 atm, without radiation. Such an h is good to about 25%.

    Free convection is by Churchill and Chu (vertical plate, cylinder), Churchill (sphere) and McAdams (top,
    bottom). Forced flow is by Churchill and Bernstein (cylinder), Whitaker (sphere), and the laminar and
    mixed forms for a flat plate. Properties are at the film temperature, but Whitaker's are at T_fluid.

    Outside a correlation's range, or where the fluid would boil, freeze or condense, the result is `#NUM!`.
    The first call takes a few seconds, to load the fluids. h from the flow (docs/reference/convection.md) has each
    correlation and its range.

    Equation:
        h = (h_forced³ + h_free³)^(1/3),  each h = Nu·k/L
        Nu_forced follows Pr and Re = velocity·L/ν
        Nu_free follows Pr and Ra = gβ·|T_surface − T_fluid|·L³/(να)
        L is the diameter, or a plate's size; in free convection from a level plate, a quarter of its side

    Args:
        surface: "cylinder" (lying, with any flow across it), "sphere", "vertical plate", or the "top" or "bottom" of a level square plate.
        size: The radius (not the diameter) of a cylinder or sphere, the height of a vertical plate, or the side of a level one. Any flow runs along a plate's size. SI unit: m.
        t_surface: Temperature of the surface. SI unit: °C, K or °F.
        t_fluid: Temperature of the fluid, far from the surface. SI unit: °C, K or °F.
        unit: "C", "K" or "F": the scale of both temperatures. All else is SI, whichever it is.
        fluid: The fluid, at 1 atm: "air", "water", "steam", "nitrogen", "argon", "helium", "hydrogen", "carbon dioxide". Air is dry. If left out: "air".
        velocity: Speed of the fluid as it approaches. 0 is still fluid. If left out: 0. SI unit: m/s.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, sections 7-2, 7-3, 9-3 and 9-6, and Example 9-2 for level plates, with the correlations of the ht package and the fluids of CoolProp.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.
        CoolProp 8.1, a free library of the properties of fluids. http://www.coolprop.org
        C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of each correlation. https://github.com/CalebBell/ht

    In a cell:
        A hot-water pipe, 80 mm across and at 70 °C, runs through a room at 20 °C:
        =H_CONVECTION("cylinder", 0.04, 70, 20, "C")  gives  5.97
        A steam pipe, 100 mm across and at 110 °C, stands in a wind of 8 m/s at 10 °C:
        =H_CONVECTION("cylinder", 0.05, 110, 10, "C", "air", 8)  gives  35.6
    """

@overload
def h_radiation(emissivity: _Number, t_surface: _Number, t_surroundings: _Number, unit: Literal["C", "K", "F"] | str) -> float:
    """The h that stands for radiation between a grey surface and large surroundings.

    Where the surroundings are at the fluid's temperature, add it to `H_CONVECTION`. It holds at this
    T_surface alone. In the `SIMULATE_…` functions, give either this or an emissivity, and never both.

    Equation:
        h = εσ(T² + T_s²)(T + T_s), with the surface's T and the surroundings' T_s in K,
        so that h(T − T_s) = εσ(T⁴ − T_s⁴)

    Args:
        emissivity: Emissivity of the surface, from 0 to 1.
        t_surface: Temperature of the surface. SI unit: °C, K or °F.
        t_surroundings: Temperature of the walls, sky or flames that it faces. SI unit: °C, K or °F.
        unit: "C", "K" or "F": the scale of both temperatures. All else is SI, whichever it is.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, the radiation in Example 9-1, divided by the difference in temperature.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A painted pipe at 70 °C, with an emissivity of 0.9, faces the walls of a room at 20 °C:
        =H_RADIATION(0.9, 70, 20, "C")  gives  6.614
    """
@overload
def h_radiation(emissivity: _Number | _Array, t_surface: _Number | _Array, t_surroundings: _Number | _Array, unit: Literal["C", "K", "F"] | str | _Array) -> NDArray[np.float64]:
    """The h that stands for radiation between a grey surface and large surroundings.

    Where the surroundings are at the fluid's temperature, add it to `H_CONVECTION`. It holds at this
    T_surface alone. In the `SIMULATE_…` functions, give either this or an emissivity, and never both.

    Equation:
        h = εσ(T² + T_s²)(T + T_s), with the surface's T and the surroundings' T_s in K,
        so that h(T − T_s) = εσ(T⁴ − T_s⁴)

    Args:
        emissivity: Emissivity of the surface, from 0 to 1.
        t_surface: Temperature of the surface. SI unit: °C, K or °F.
        t_surroundings: Temperature of the walls, sky or flames that it faces. SI unit: °C, K or °F.
        unit: "C", "K" or "F": the scale of both temperatures. All else is SI, whichever it is.

    SI unit of the result:
        W/(m²·K)

    Source:
        Çengel and Ghajar, the radiation in Example 9-1, divided by the difference in temperature.
        Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and Applications, 5th edition, McGraw-Hill, 2015.

    In a cell:
        A painted pipe at 70 °C, with an emissivity of 0.9, faces the walls of a room at 20 °C:
        =H_RADIATION(0.9, 70, 20, "C")  gives  6.614
    """

def xlheat_version() -> str:
    """The version of xlheat that is calculating, to record on a calc sheet.

    In a cell:
        A calc sheet can check that xlheat is there to calculate it:
        =IF(ISTEXT(XLHEAT_VERSION()), "xlheat is running", "xlheat is missing")  gives  xlheat is running
    """
