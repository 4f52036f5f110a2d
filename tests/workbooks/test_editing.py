"""Every template in real LibreOffice, as people edit, save and reopen it.

The results are those of a fresh copy with the same inputs. Only an edit that damages the sheet may
instead turn the status from green.
"""

import random
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks.editing import (
    GREEN,
    Edited,
    EditedTable,
    agree,
    numbers_typed_in,
    tables_of,
    template,
)
from tests.workbooks.reading import (
    CALCULATING,
    NAMES,
    calc_sheets,
    calculated,
    every_workbook,
    inputs_of,
    loaded,
    pasted,
    path_of,
)

RELEASED = Path(__file__).parents[1] / "released/templates"
SUFFIXES = (".xlsx", ".ods")
# Each table's workbook, and its place among the tables there.
TABLES = {
    "readings": ("cooling-curve", 0),
    "mix": ("curing-concrete", 0),
    "layers": ("layered-wall", 0),
    "weather": ("layered-wall", 1),
    "boiling curve": ("quench", 0),
}
# An area to paste into, and a framed table. test_guards.py shows that the others are framed too.
ONE_OF_EACH_KIND = ["readings", "layers"]


def table_named(label):
    name, index = TABLES[label]
    return name, tables_of(path_of(name))[index]


def test_every_table_is_listed():
    found = [(name, index) for name in NAMES for index in range(len(tables_of(path_of(name))))]
    assert found == list(TABLES.values())


@pytest.fixture
def opened(office, tmp_path):
    return lambda name: Edited(office, name if isinstance(name, Path) else path_of(name), tmp_path)


def change_an_input_of_each_sheet(edited, factor):
    """By its name, since rows may have moved."""
    for title, (first, *_) in numbers_typed_in(edited.path).items():
        name = next(name for name, *place in edited.names if place == [title, first.address])
        edited.book.set(f"{title}!{name}", first.value * factor)
        edited.settings[first.where] = first.value * factor


def ordinary_edits(rows, place, chance):
    """Does one edit at the first, a middle or the last row, and then yields its description."""

    def chosen():
        filled = list(rows.shown())
        return filled[{"first": 0, "middle": chance.randrange(1, len(filled) - 1), "last": -1}[place]]

    def last():
        return max(rows.shown())

    values = rows.shown()[row := chosen()]
    rows.delete(row)
    yield f"row {row} deleted"
    rows.insert(row)
    yield f"an empty row inserted at {row}"
    rows.type_in(row, values)
    yield f"row {row} typed in"

    values = rows.shown()[row := min(chosen(), last() - 1)]
    rows.delete(row)
    rows.insert(last() + 1)
    rows.move(row, last(), row + 1, whole_rows=chance.random() < 0.5)
    yield f"the rows from {row} cut and pasted one down"
    rows.type_in(row, values)
    yield f"the gap in row {row} typed in"

    row = max(chosen(), min(rows.shown()) + 1)
    rows.move(row, last(), row - 1, whole_rows=chance.random() < 0.5)
    yield f"the rows from {row} cut and pasted one up, over another"
    rows.move(row := chosen(), row, last() + 1)
    yield f"row {row} cut and pasted below the others"


def edit_save_and_reopen(edited, table, place, saves):
    """Returns, for each step, whether the status was green."""
    chance, rows, green = random.Random(f"{table}{place}"), EditedTable(edited, table), []

    def check(step):
        assert not edited.wrong_names(rows.fresh_copy()), step
        green.append(edited.is_green())

    for step in ordinary_edits(rows, place, chance):
        check(step)
    for suffix in chance.sample(SUFFIXES, saves):
        edited.save_and_reopen(suffix)
        change_an_input_of_each_sheet(edited, chance.uniform(1.01, 1.03))
        check(f"saved as {suffix}, reopened and changed")
    return green


@pytest.mark.parametrize(
    ("label", "place", "saves"),
    [
        *((label, place, 0) for label in ONE_OF_EACH_KIND for place in ("first", "last")),
        *((label, "middle", 2) for label in ONE_OF_EACH_KIND),
        ("weather", "first", 0),
        ("boiling curve", "last", 0),
        ("mix", "last", 0),
    ],
)
def test_rows_are_inserted_deleted_cut_and_pasted(opened, label, place, saves):
    name, table = table_named(label)
    with opened(name) as edited:
        green = edit_save_and_reopen(edited, table, place, saves)
    assert all(green[:6]), green  # the seventh puts a row out of order, which a table may object to


@pytest.mark.parametrize(
    "damage",
    [
        lambda rows, top, last: rows.move(top, last, top - 1),
        lambda rows, top, last: rows.move(top - 1, last, top),
        lambda rows, top, last: rows.move(last, last, rows.bottom + 1),
        lambda rows, top, last: rows.move(last, last, rows.bottom + 2),
        lambda rows, top, last: (rows.delete(rows.bottom + 1), rows.move(last, last, rows.bottom + 2)),
        lambda rows, top, last: rows.delete(top, rows.bottom - top + 1),
    ],
    ids=["onto the heading", "with the heading", "past the end", "further", "the end deleted", "all deleted"],
)
@pytest.mark.parametrize("label", ONE_OF_EACH_KIND)
def test_a_table_is_damaged(opened, label, damage):
    name, table = table_named(label)
    with opened(name) as edited:
        rows = EditedTable(edited, table)
        damage(rows, table.top, max(rows.shown()))
        assert not (edited.is_green() and edited.wrong_names(rows.fresh_copy()))


@pytest.mark.parametrize(("name", "down", "green"), [("layered-wall", 1, True), ("cooling-curve", -1, False)])
def test_the_templates_of_the_first_release_go_wrong(opened, name, down, green):
    """So these tests can fail. The cooling curve's h is wrong too, but its residuals give it away."""
    table = tables_of(RELEASED / f"{name}.xlsx")[0]
    with opened(RELEASED / f"{name}.xlsx") as edited:
        rows = EditedTable(edited, table)
        rows.move(table.top + 1, max(rows.shown()), table.top + 1 + down)
        if down > 0:
            rows.type_in(table.top + 1, rows.shown()[table.top])
        assert edited.wrong_names(rows.fresh_copy())
        assert edited.is_green() == green


@every_workbook
def test_formulas_are_typed_and_the_file_is_saved_and_reopened(opened, name):
    with opened(name) as edited:
        # Only typing at the keyboard raises the alert, which refuses every formula.
        places = [each.where for sheet in loaded(name) for each in inputs_of(sheet)]
        assert not edited.book.run(
            f"result = [at for at in {places} if cells(at).Validation.ShowErrorMessage]"
        )
        for found in numbers_typed_in(edited.path).values():
            for each in found if name == "steel-plate" else found[-1:]:
                edited.type_formula(each.where, each.value)
        # The .ods is saved from the .xlsx, so its cells show what either format lost.
        for suffix, factor, wrong in (
            (".xlsx", 1.02, edited.wrong_names),
            (".ods", 1.03, edited.wrong_cells),
        ):
            edited.save_and_reopen(suffix)
            change_an_input_of_each_sheet(edited, factor)
            assert not wrong(edited.fresh_copy()), suffix
            assert edited.is_green()
        for first, *_ in numbers_typed_in(edited.path).values():
            edited.set(first.where, None)
        assert not edited.wrong_cells(edited.fresh_copy())


@pytest.mark.parametrize("name", ["steel-plate", "calc-sheet", "worked-examples"])
def test_single_inputs_are_moved_deleted_and_given_bad_formulas(opened, name):
    """test_guards.py shows that every input of every template has this guard."""
    title, inputs = random.Random(name).choice(list(numbers_typed_in(path_of(name)).items()))
    first, second = (template(path_of(name))[title][each.address] for each in (inputs[0], inputs[-1]))
    with opened(name) as edited:

        def undone(steps=1):
            edited.book.run("book.UndoManager.undo();" * steps)
            return edited.is_green()

        edited.insert_row(title, second.row)
        assert edited.is_green()
        edited.delete_rows(title, second.row)
        for formula in ("=1/0", '="x"&1'):
            edited.book.enter(inputs[0].where, formula)
            assert not edited.is_green() and undone(), formula
        edited.delete_rows(title, second.row)
        assert not edited.is_green() and undone()
        for source, target in (
            (first.coordinate, second.offset(1).coordinate),
            (first.coordinate, first.offset(0, 1).coordinate),
            (f"A{first.row}:XFD{first.row}", f"A{second.row + (first == second)}"),
        ):
            edited.cut_and_paste(title, source, target)
            assert not edited.is_green() and undone(2), (source, target)


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("steel-plate", [{"T_target": 395}, {"h": "inf"}, {"T_target": 10}]),
        (
            "calc-sheet",
            [
                {"body": "box", "target_at": "corner", "material": "copper"},
                {"body": "one-sided wall", "target_at": "mean", "h": "inf"},
                {"body": "sphere", "units": "English", "time_unit": "h", "h": 2, "target_at": "point"},
                {"body": "long cylinder", "k": 30, "T_target": None},
                {"T_target": 0},
                {"material": "other"},
                {"rho": 7900, "cp": 460},
            ],
        ),
        (
            "steel-in-fire",
            [
                {"thickness": 150},
                {"thickness": 1, "emissivity": 0},
                {"steel": "carbon steel (EN 1993-1-2)", "thickness": 0},
            ],
        ),
        (
            "section-in-fire",
            [
                {"section": "filled tube", "top_side": "fire", "point_x": 4, "point_y": 100.5},
                {"section": "I-section under a slab"},  # which leaves the point outside
            ],
        ),
        (
            "freezing",
            [
                {"product": "water"},
                {"T_initial": 0, "T_target": -5},
                {"product": "food", "T_freeze": -9, "T_target": -20},
                {"shape": "short cylinder"},
            ],
        ),
        (
            "quench",
            [
                {"cooling": "moving air", "shape": "plate"},
                {"material": "carbon steel (EN 1993-1-2)", "cooling": "still air"},
                {"cooling": "boiling curve"},
            ],
        ),
        (
            "curing-concrete",
            [
                {"activation_energy": 0, "element": "wall", "cover_off": "never"},
                {"cover_thickness": 0, "k_cover": None, "k_ground": None},
                {"Mix!C12": 2},
            ],
        ),
        (
            "retort",
            [
                {"shape": "slab", "size": 20, "come_up": 0},
                {"target": 1e-9},
                {"T_retort": 60},
                {"shape": "can", "T_retort": 121, "target": 6},
            ],
        ),
        (
            "layered-wall",
            [
                {"Wall!I19": 0.18},
                {"Wall!I21": 0.18},
                {"Wall!H20": 0.84},
                {"Wall!E23": 20},
                {"Wall!B23": "brick", "Wall!I21": None},
            ],
        ),
        (
            "cooling-curve",
            [
                {"start": 3, "Readings!C15": None},
                {"Readings!C11": 77, "Readings!B12": "n/a"},
                {"T_fluid": 120},
            ],
        ),
    ],
)
def test_as_a_user_goes_on(opened, name, steps):
    with opened(name) as edited:
        for step in steps:
            for where, value in step.items():
                edited.set(where, value)
            assert not edited.wrong_cells(edited.fresh_copy()), step


@pytest.mark.parametrize(
    ("name", "calculated_cell"),
    [
        ("steel-plate", "L"),
        ("calc-sheet", "alpha"),
        ("calc-sheet", "T_centre"),
        ("layered-wall", "U_value"),
        ("layered-wall", "Wall!E3"),
    ],
)
def test_a_formula_is_typed_over(opened, name, calculated_cell):
    with opened(name) as edited:
        edited.set(calculated_cell, 1.1 * edited.book.value(calculated_cell))
        for status in (edited.book.value("status"), edited.fresh_copy().names["status"]):
            assert "typed over" in status


@pytest.mark.parametrize("name", CALCULATING)
def test_a_duplicated_sheet_follows_its_own_inputs_or_says_that_it_does_not(opened, name):
    with opened(name) as edited:
        for title, (first, *_) in list(numbers_typed_in(edited.path).items())[:3]:
            edited.book.run(f"book.Sheets.copyByName({title!r}, 'Twin', 0)")
            edited.book.set(f"Twin!{first.address}", 1.03 * first.value)
            assert edited.is_green()
            status = edited.book.value(f"Twin!{calc_sheets(name)[title]}")
            if "This sheet is a copy" not in status:
                fresh = calculated(name, {first.where: 1.03 * first.value})
                places = [address for _, sheet, address in edited.names if sheet == title]
                shown = zip(places, edited.book.values(f"Twin!{at}" for at in places), strict=True)
                wrong = [at for at, value in shown if not agree(value, fresh.cell(title, at))]
                assert not wrong, title
            edited.book.run("book.Sheets.removeByName('Twin')")
            assert edited.is_green()


def test_a_duplicated_log_says_so_and_sheets_may_be_put_in_another_order(opened):
    with opened("cooling-curve") as edited:
        edited.book.run("book.Sheets.copyByName('Readings', 'Twin', 0); book.Sheets.moveByName('Working', 0)")
        assert "This sheet is a copy" in edited.book.value("Twin!B2")
        assert edited.is_green() and edited.book.value("Readings!B2").startswith(GREEN)


def test_clock_times_among_the_walls_hours_are_noticed():
    for hours in [[15 / 24]], [[hour / 24] for hour in range(24)]:
        status = calculated("layered-wall", pasted("layered-wall", "hours", hours)).names["status"]
        assert "Type 15 for 15:00" in status
    assert (
        calculated("layered-wall", pasted("layered-wall", "hours", [[0.5]])).names["status"].startswith(GREEN)
    )


def arrays_in(path):
    return {
        (sheet.title, cells if ":" in cells else f"{cells}:{cells}")
        for sheet in openpyxl.load_workbook(path)
        for cells in sheet.array_formulae.values()
    }


@pytest.mark.parametrize("name", ["cooling-curve", "subjects", "self-test"])
def test_a_draft_with_blank_inputs_is_saved_with_all_its_arrays(office, tmp_path, name):
    """The extension does this alike for any workbook. These have many arrays, or one that spills."""
    blanks = {each.where: None for sheet in loaded(name) for each in inputs_of(sheet)}
    (tmp_path / "draft.xlsx").write_bytes(calculated(name, blanks).data)
    with office.open(tmp_path / "draft.xlsx") as book:
        book.save(tmp_path / "saved.xlsx")
    assert arrays_in(tmp_path / "saved.xlsx") == arrays_in(path_of(name))


def test_the_self_test_passes_on_opening(opened):
    with opened("self-test") as edited:
        assert edited.book.value("verdict").startswith("PASS")
