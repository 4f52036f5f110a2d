"""Exact transient heat conduction: the functions of the xlheat add-in, for Python.

Each cell function is here under its name in lower case. Numbers give a float, arrays broadcast, and
bad input raises InputError.
"""

# ruff: noqa: F403, I001
# In the order of the reference page. Each module's __all__ names its functions.
from xlheat._catalog.errors import InputError as InputError
from xlheat._functions.numbers import *
from xlheat._functions.lumped import *
from xlheat._functions.heisler import *
from xlheat._functions.products import *
from xlheat._functions.bodies import *
from xlheat._functions.semi_infinite import *
from xlheat._functions.fins import *
from xlheat._functions.finite_differences import *
from xlheat._functions.simulate import *
from xlheat._functions.design import *
from xlheat._functions.histories import *
from xlheat._functions.fitting import *
from xlheat._functions.simulate_fit import *
from xlheat._functions.logs import *
from xlheat._functions.materials import *
from xlheat._functions.material_curves import *
from xlheat._functions.coefficients import *
from xlheat._functions.help import *
from xlheat._version import __version__ as __version__
