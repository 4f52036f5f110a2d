"""The translator keeps Python's meaning, and refuses all that Excel might not take."""

import re
import textwrap

import pytest
from xlsxwriter.worksheet import Worksheet

from tests.cases.case import Case
from tests.portable.engines import ENGINES, results
from xlheat._catalog import functions
from xlheat._hosts.portable import language, names_for, portable_functions
from xlheat._hosts.portable.language import require
from xlheat._hosts.portable.library import Library
from xlheat._hosts.portable.limits import NotPortable, check_names
from xlheat._hosts.portable.marks import EDITION, HELPER_PREFIX, DefinedName
from xlheat._hosts.portable.translate import constant
from xlheat._hosts.portable.wrappers import wrappers
from xlheat._version import __version__


def translated(source, name="PROBE"):
    library = Library()
    library.define_wrappers(source)
    library.add(name)
    names = [DefinedName(title, formula, "", False) for title, formula in library.formulas.items()]
    check_names(names)
    return names


def probe(body, parameters="a, b"):
    return f"def PROBE({parameters}):\n{textwrap.indent(body, '    ')}"


# Where Excel's rules differ from Python's, or an engine's from Excel's.
EXPRESSIONS = [
    *("-a**2", "(-a) ** 2", "a**-2", "a**b**2", "(a**b) ** 2", "a - (b - 1)", "a / (b * 4)", "a - -2"),
    *("-(a + b) * 3", "1e-20 * a == 0", "1e-20 * a < 1e-20 * b", "not a > b", "a if a > b else -b"),
    *("a > b and 1 / (a - a) > 1", "a < b or 1 / (a - a) > 1", 'f"{a + b}{a}"', "'\"<&'"),
]


@pytest.mark.parametrize("engine", ENGINES)
def test_an_expression_means_what_it_does_in_python(engine):
    source = "\n".join(f"def PROBE_{n}(a, b): return {text}" for n, text in enumerate(EXPRESSIONS))
    titles = [f"PROBE_{n}" for n in range(len(EXPRESSIONS))]
    names = [name for title in titles for name in translated(source, title)]
    got = results(engine, [Case("", title, (2.0, 3.0), [[0]], 0, 0) for title in titles], names)
    assert got == [[[eval(text, {"a": 2, "b": 3})]] for text in EXPRESSIONS]


def test_a_name_is_stored_as_excel_stores_it():
    (name,) = translated(probe("x1 = a * 2\nreturn x1 if ISOMITTED(b) else b", "a, b=None"))
    assert name.formula == (
        "_xlfn.LAMBDA(_xlpm.a_,_xlop.b_,_xlfn.LET(_xlpm.x1_,_xlpm.a_*2,"
        "IF(_xlfn.ISOMITTED(_xlpm.b_),_xlpm.x1_,_xlpm.b_)))"
    )


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("for x in a:\n    return x", "not a statement"),
        ("a += 1\nreturn a", "not a statement"),
        ("x, y = a, b\nreturn x", "not a statement"),
        ("if a:\n    return 1\nelse:\n    return 2", "not a statement"),
        ("return lambda x: x", "not a statement"),
        ("return a\nreturn b", "not a statement"),
        ("x = a", "ends without `return`"),
        ("if a:\n    x = 1\nreturn b", "ends without `return`"),
        ("a = 1\nreturn a", "declared twice"),
        ("A = 1\nreturn a", "declared twice"),
        ("return MAP(a, lambda b: b)", "declared twice"),
        ("x = MAP(a, lambda Y: Y)\nreturn MAP(x, lambda y: y)", "differ only in letter case"),
        ("return a % b", "not an expression"),
        ("return a[0]", "not an expression"),
        ("return 0 < a < b", "not an expression"),
        ("return None", "not an expression"),
        ("return f'{a:.2f}'", "not an expression"),
        ("return BESSELJ(a, 0)", "is unknown"),
        ("return MAX(a, default=b)", "not a call"),
        ("return SQRT(a, b)", "wrong number of arguments"),
        ("return height(a, b)", "wrong number of arguments"),
        ("return PROBE(b, a)", "calls itself"),
        ("return [a, b]", "can't stand in a formula"),
        ("return 1e-310", "can't stand in a formula"),
        ("return 1e308", "can't stand in a formula"),
        ("return 1j", "can't stand in a formula"),
        ("return '\\x07'", "control character"),
        ("θ = a\nreturn θ", "can't be a name"),
    ],
)
def test_what_is_outside_the_subset_is_refused(body, words):
    with pytest.raises(NotPortable, match=words):
        translated(probe(body))


@pytest.mark.parametrize("parameters", ["*a", "**a", "a=1", "*, a", "a, /"])
def test_only_plain_and_optional_parameters_are_taken(parameters):
    with pytest.raises(NotPortable, match="plain parameters"):
        translated(probe("return 1", parameters))


@pytest.mark.parametrize("rows", [[], [[]], [[1], [1, 2]], [[1], 2], [1, [2]], [[[1]]], [float("nan")]])
def test_an_array_must_be_a_rectangle_of_values(rows):
    with pytest.raises(NotPortable):
        constant(rows)


def refusing(a):
    require(a > 1, "a is too small.")
    return a


def loses_a_refusal(a):
    return 2 * refusing(a)


def test_a_refusal_cannot_be_lost_in_arithmetic():
    library = Library()
    library.define_wrappers("def PROBE(a): return loses_a_refusal(a)", loses_a_refusal)
    with pytest.raises(NotPortable, match="must be assigned or returned"):
        library.add("PROBE")


def test_a_kernel_must_take_the_declared_arguments():
    with pytest.raises(NotPortable, match="must take h, length, k"):
        wrappers(functions()["BIOT_NUMBER"], language.Kernel(lambda h, k, length: 0, None, ()))


def named(name="fine", formula="1", comment=""):
    return [DefinedName(name, formula, comment, False)]


@pytest.mark.parametrize(
    ("make", "most", "words"),
    [
        (lambda n: named(formula="1" * n), 8191, "8192 characters"),  # and the = that Excel shows
        (lambda n: named(formula="{" + ";".join(["0.5"] * n) + "}"), 1260, "16384"),  # 9 bytes, and 4 a sign
        (lambda n: named(formula="&".join([f'"{"a" * 10}"'] * n)), 606, "16384"),  # 23 bytes
        (lambda n: named(formula="ABS(" * n + "1" + ")" * n), 64, "levels deep"),
        (lambda n: named(formula=f"SUM({','.join('1' * n)})"), 254, "arguments"),
        (lambda n: named(formula=f'"{"(" * n}"'), 255, "a text has"),
        (lambda n: named(comment="θ" * n), 255, "the comment has"),
        (lambda n: named(comment="\U0001d703" * n), 127, "the comment has"),
        (lambda n: named(name="n" * n), 255, "can't be a name"),
    ],
)
def test_each_of_excels_limits_is_reached_and_not_passed(make, most, words):
    check_names(make(most))
    with pytest.raises(NotPortable, match=words):
        check_names(make(most + 1))


@pytest.mark.parametrize(
    ("names", "words"),
    [
        *((named(word), "looks like a cell") for word in ("x1", "r", "C", "R2C3", "XFD9", "true", "a b")),
        *((named(formula=f"_xlfn.LAMBDA(_xlpm.{word},1)"), "looks like a cell") for word in ("x1", "r", "c")),
        (named("fine") + named("FINE"), "letter case"),
        (named(formula="_xlfn.LAMBDA(_xlpm.a,_xlop.A,1)"), "letter case"),
        (named(formula="_xlfn.LAMBDA([_xlpm.b],1)"), "without brackets"),
    ],
)
def test_names_that_excel_would_repair_are_refused(names, words):
    with pytest.raises(NotPortable, match=words):
        check_names(names)


def test_the_edition_calls_only_what_it_defines_and_functions_as_excel_stores_them():
    """XlsxWriter knows which functions need `_xlfn.`. Without it Excel gives #NAME?."""
    names = names_for(portable_functions())
    code = re.sub(r'"[^"]*"', "", " ".join(name.formula for name in names))
    called = set(re.findall(r"([\w.]+)\(", code)) - {name.name for name in names}
    sheet = Worksheet()
    sheet.use_future_functions = True
    for stored in (word for word in called if not word.startswith("_xlpm.")):
        bare = stored.removeprefix("_xlfn.").removeprefix("_xlws.")
        assert bare.isupper() and sheet._prepare_formula(f"={bare}(") == f"{stored}("


def test_functions_have_help_and_helpers_are_hidden_and_versioned():
    assert __version__.replace(".", "_") in HELPER_PREFIX
    for name in names_for(portable_functions()):
        if name.name in portable_functions():
            assert not name.hidden and name.comment.startswith(functions()[name.name].doc.purpose[:20])
        else:
            assert name.hidden and (name.name.startswith(HELPER_PREFIX) or name.name == EDITION)
