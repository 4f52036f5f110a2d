"""The portable edition: xlheat's functions as named LAMBDA formulas, which need nothing installed."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from xlheat import _catalog
from xlheat._hosts.portable import kernels, language
from xlheat._hosts.portable.marks import EDITION, DefinedName
from xlheat._version import __version__

PROGRAMS = "Microsoft 365, Excel on the web or Excel 2024, or LibreOffice with xlheat's extension"
NO_LAMBDA = f"This program can't calculate this workbook. It needs {PROGRAMS}. Close it without saving."
_WHY = "XLHEAT_WHY"


@cache
def portable_functions() -> frozenset[str]:
    """The cell names of the functions that have a portable form."""
    for module in pkgutil.iter_modules(kernels.__path__):
        importlib.import_module(f"{kernels.__name__}.{module.name}")
    return frozenset({*language.KERNELS, _WHY})


def names_for(functions: Iterable[str]) -> list[DefinedName]:
    """All the names that a workbook needs to call `functions`. One that isn't portable is a KeyError.

    XLHEAT_WHY, if it is among them, can explain the others and no more.
    """
    wanted = frozenset(functions)
    if missing := wanted - portable_functions():
        raise KeyError(min(missing))
    return list(_names_for(wanted))


@cache
def _names_for(wanted: frozenset[str]) -> list[DefinedName]:
    # Imported here, since most runs only ask whether a name is ours.
    from xlheat._hosts.portable.library import Library
    from xlheat._hosts.portable.limits import check_names
    from xlheat._hosts.portable.wrappers import explainer, wrappers

    declared, library = _catalog.functions(), Library()
    with_kernels = [declared[name] for name in sorted(wanted - {_WHY})]
    for function in with_kernels:
        kernel = language.KERNELS[function.name]
        called = filter(None, [kernel.formula, kernel.shared])
        library.define_wrappers(wrappers(function, kernel), *called)
    if _WHY in wanted:
        library.define_wrappers(explainer(declared[_WHY], with_kernels or [declared["XLHEAT_VERSION"]]))
    for name in sorted(wanted):
        library.add(name)
    names = [
        DefinedName(name, formula, declared[name].summary if name in wanted else "", name not in wanted)
        for name, formula in sorted(library.formulas.items())
    ]
    names.append(DefinedName(EDITION, f'"{__version__}"', "", True))
    check_names(names)
    return names
