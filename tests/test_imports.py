"""Imports run one way: hosts → functions → tables → catalog and physics. Those inside functions count too."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parents[1]
# The two solvers are reached only through solve/.
PHYSICS = {
    "_physics",
    *(f"_physics.{name}" for name in ("analytic", "properties", "problem", "solve", "fits")),
}
# What each part may import besides itself. The first part that a module's name starts with is its own.
MAY_IMPORT = {
    "_version": set(),
    "_files": set(),
    "_engine": set(),
    "_physics.analytic": {"_physics", "_physics.problem"},
    "_physics.properties": {"_physics"},
    "_physics.problem": {"_physics"},
    "_physics.laplace": {"_physics", "_physics.problem"},
    "_physics.finite_volume": {"_physics", "_physics.problem"},
    "_physics.solve": {"_physics", "_physics.problem", "_physics.laplace", "_physics.finite_volume"},
    "_physics.fits": {"_physics", "_physics.problem", "_physics.solve"},
    "_physics": set(),
    "_catalog": set(),
    "_tables": {"_catalog", "_physics", "_physics.problem", "_physics.properties"},
    "_functions": {"_catalog", "_tables", *PHYSICS, "_version"},
    "_hosts.installing": {"_files", "_version"},
    "_hosts.portable": {"_catalog", "_functions", "_tables", *PHYSICS, "_files", "_version"},
    "_hosts.calc": {"_catalog", "_engine", "_hosts.portable", "_files", "_version"},
    "_hosts.excel": {"_catalog", "_hosts.installing", "_hosts.portable", "_files", "_version"},
    "_hosts.libreoffice": {"_catalog", "_hosts.installing", "_hosts.portable", "_files", "_version"},
    "_hosts": set(),
    "_cli": {"_hosts.installing", "_hosts.calc", "_hosts.excel", "_hosts.libreoffice", "_files", "_version"},
    "__main__": {"_cli"},
    "__init__": {"_catalog", "_functions", "_version"},
}


def name_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


FILES = {name_of(path): path for path in (ROOT / "xlheat").rglob("*.py")}


def imported_by(path):
    package = ".".join(path.parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in FILES else source


IMPORTS = {module: set(imported_by(path)) & FILES.keys() for module, path in FILES.items()}


def part_of(module):
    name = module.removeprefix("xlheat").lstrip(".") or "__init__"
    return next((part for part in MAY_IMPORT if f"{name}.".startswith(f"{part}.")), name)


def test_imports_run_one_way():
    assert {part_of(module) for module in FILES} == MAY_IMPORT.keys()
    assert "xlheat._engine.book.macros" in IMPORTS["xlheat._engine.book.reading"]  # within a function
    against = [
        f"{module} imports {other}"
        for module, others in IMPORTS.items()
        for other in others
        if part_of(other) not in {part_of(module), *MAY_IMPORT[part_of(module)]}
    ]
    assert against == []
    TopologicalSorter(MAY_IMPORT).prepare()
    TopologicalSorter(IMPORTS).prepare()  # a CycleError names the modules
