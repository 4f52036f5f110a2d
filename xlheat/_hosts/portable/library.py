"""Translates the kernels and wrappers that some functions need, each into one defined name."""

import ast
import inspect
import sys
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from xlheat._hosts.portable import language
from xlheat._hosts.portable.kernels import cells
from xlheat._hosts.portable.limits import LONGEST_FORMULA, MOST_BYTES, NotPortable, parsed_size
from xlheat._hosts.portable.marks import HELPER_PREFIX
from xlheat._hosts.portable.translate import Callee, Translation, constant

_MARGIN = 200  # for the LAMBDA around a table's rows


class _Wrapper(NamedTuple):
    definition: ast.FunctionDef
    namespace: Mapping[str, Any]

    def __call__(self) -> None:
        """It is callable, as the translator expects of a function."""


class Library:
    def __init__(self) -> None:
        self.formulas: dict[str, str] = {}  # each after those that it calls
        self._callees: dict[int, Callee | None] = {}  # None while it is being translated
        self._namespace: dict[str, Any] = {**vars(language), **vars(cells)}

    def define_wrappers(self, source: str, *called: language.Formula) -> None:
        """They may call the functions of cells.py, those that are `called`, and any other wrapper."""
        self._namespace.update({function.__name__: function for function in called})
        for definition in ast.parse(source).body:
            assert isinstance(definition, ast.FunctionDef)
            self._namespace[definition.name] = _Wrapper(definition, self._namespace)

    def add(self, name: str) -> None:
        """A wrapper, with all that it calls."""
        self._callee(self._namespace[name])

    def _callee(self, function: Any) -> Callee:
        if id(function) not in self._callees:
            self._callees[id(function)] = None
            self._callees[id(function)] = self._translated(function)
        if callee := self._callees[id(function)]:
            return callee
        raise NotPortable("A function calls itself, which the engines don't agree on.")

    def _translated(self, function: Any) -> Callee:
        if isinstance(function, _Wrapper):
            definition, namespace = function
        elif function in language.TABLES:
            return Callee(self._define_table(function.__name__, function()), 0, False)
        elif inspect.isfunction(function):
            definition, namespace = _definitions(function.__module__)[function.__name__], function.__globals__
        else:
            raise NotPortable(f"{function!r} is neither a kernel's function nor one of Excel's.")
        translation = Translation(
            definition, namespace, self._callee, handles_refusals=isinstance(function, _Wrapper)
        )
        name = self._define(definition.name, translation.formula)
        return Callee(name, len(definition.args.args), translation.refuses)

    def _define(self, title: str, formula: str) -> str:
        name = title if title.isupper() else HELPER_PREFIX + title
        if name in self.formulas:
            raise NotPortable(f"Two functions are called {title}.")
        self.formulas[name] = formula
        return name

    def _define_table(self, title: str, rows: list[list[Any]]) -> str:
        """In parts that fit a formula. Each is a LAMBDA, since IronCalc has no named constants."""
        parts = [
            self._define(f"{title}_part_{number}", f"_xlfn.LAMBDA({constant(part)})") + "()"
            for number, part in enumerate(_in_parts(rows), 1)
        ]
        return self._define(title, f"_xlfn.LAMBDA(_xlfn.VSTACK({','.join(parts)}))")


def _in_parts(rows: list[list[Any]]) -> Iterator[list[list[Any]]]:
    start = length = size = 0
    for end, text in enumerate(map(constant, rows)):
        length, size = length + len(text), size + parsed_size(text)
        if length > LONGEST_FORMULA - _MARGIN or size > MOST_BYTES - _MARGIN:
            yield rows[start:end]
            start, length, size = end, len(text), parsed_size(text)
    yield rows[start:]


@cache
def _definitions(module: str) -> dict[str, ast.FunctionDef]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
