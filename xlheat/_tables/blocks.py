"""The sizes and places in the `layers` of a bar, short cylinder or box, and what is wrong with them."""

import math
from collections.abc import Mapping

import numpy as np

from xlheat._catalog.cells import NA, NUM, VALUE
from xlheat._catalog.errors import Refusal, listed
from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.problem.blocks import MOST_CELLS, Blocks, TooManyCells
from xlheat._tables.block_shapes import BlockShape
from xlheat._tables.cells import BLANK, is_unknown
from xlheat._tables.columns import CENTRES, SIZES
from xlheat._tables.grid import Grid
from xlheat._tables.groups import key_of
from xlheat._tables.values import read_values


class BadGeometry(Refusal):
    """A refusal that other sizes might avoid, so a search for a size can go on."""

    def __init__(self, reason: str, code: str = VALUE) -> None:
        super().__init__(reason, code)


class BlocksTable:
    """`grid` has every row, with values only for the lengths."""

    def __init__(self, grid: Grid, shape: BlockShape) -> None:
        self.grid, self.shape, self.is_void = grid, shape, voids_in(grid)
        self._refuse_other_columns()
        if not any(column in grid for column in shape.sizes):
            grid.faults.add(f"A {shape.name} needs the columns {listed([*shape.sizes])} in {grid.table}.")
            grid.faults.refuse_if_any()
        for column in (*shape.sizes, "thickness"):
            read_values(grid, column, math.nan)
        for column in shape.centre:
            read_values(grid, column, 0.0)
        for row in range(len(grid)):
            self._check_row(row)
        grid.faults.refuse_if_any()
        self._known = None if grid.unknowns else self._checked(self._unchecked(grid.values))

    def blocks(self, values: Mapping[str, Floats]) -> Blocks:
        """Builds the blocks with the unknowns put in. If one is still NaN, the geometry isn't checked."""
        if self._known:
            return self._known
        blocks = self._unchecked(values)
        return self._checked(blocks) if blocks.is_known else blocks

    def row(self, index: int) -> str:
        name = self.grid.name_of(index)
        return self.grid.row(index) + f' ("{name}")' * bool(name)

    def _refuse_other_columns(self) -> None:
        grid, shape = self.grid, self.shape
        for column in [each for each in (*SIZES, *CENTRES) if each not in shape.sizes + shape.centre]:
            cells = grid.cells(column)
            if ((cells.sorts != BLANK) & (cells.values != 0)).any():
                grid.faults.add(
                    f"A {shape.name} has no use for {grid.header_of(column)}: its sizes are"
                    f" {listed([*shape.sizes])}, and its centre is at {listed([*shape.centre])}."
                )
        grid.faults.refuse_if_any()

    def _check_row(self, row: int) -> None:
        grid, sizes = self.grid, self.shape.sizes
        blank = [column for column in sizes if grid.is_blank(column, row)]
        if grid.is_blank("thickness", row):
            if blank:
                wrap = " For a wrap, type only a thickness." * (row > 0 and len(blank) == len(sizes))
                code = NA if all(column in grid for column in blank) else VALUE
                grid.faults.add(f"The block in {self.row(row)} needs a {listed(blank, 'and a')}.{wrap}", code)
        elif len(blank) < len(sizes):
            grid.faults.add(
                f"The block in {self.row(row)} has both sizes and a thickness. A block has only its"
                f" {listed([*sizes])}, and a wrap only its thickness."
            )
        elif not row:
            grid.faults.add(
                f"The wrap in {self.row(row)} has no block above it. Rows go from the inside out."
            )
        elif any(grid.values[column][row] != 0 for column in self.shape.centre):
            grid.faults.add(
                f"The wrap in {self.row(row)} has a centre, but goes around all above it. Clear that."
            )
        for column in grid.columns if self.is_void[row] else ():
            cells = grid.cells(column)
            is_heat = column in ("generation", "contact_resistance") and abs(cells.values[row]) > 0
            if is_heat or (is_unknown(cells.raw[row]) and column not in grid.values):
                grid.faults.add(f"{grid.holds(column, row)}, but that row is a void. Clear it.")

    def _unchecked(self, values: Mapping[str, Floats]) -> Blocks:
        shape, none = self.shape, np.zeros(len(self.grid))
        wraps = np.where(self.grid.cells("thickness").sorts == BLANK, 0, values["thickness"])
        sizes = np.column_stack([values[column] for column in shape.sizes])
        centres = np.column_stack([values.get(column, none) for column in shape.coordinates])
        return Blocks(shape.is_round, sizes, centres, wraps, self.is_void)

    def _checked(self, blocks: Blocks) -> Blocks:
        try:
            rows = blocks.rows
        except TooManyCells as refusal:
            raise BadGeometry(
                f"The edges of the blocks in {self.grid.table} cut the body into {refusal.count:,} cells, but"
                f" the limit is {MOST_CELLS:,}. Use fewer blocks, or line their edges up.",
                NUM,
            ) from None
        for row in np.setdiff1d(range(len(self.grid)), rows)[:1]:
            if blocks.depths[row] < 1e-10 * max(np.abs(each).max() for each in blocks.edges):
                raise BadGeometry(
                    f"The block in {self.row(row)} is too thin beside the others. Check its units."
                )
            raise BadGeometry(
                f"The block in {self.row(row)} is wholly hidden by the rows above it. Rows go from the inside"
                " out, and where two overlap the earlier wins: move it up, or mend its size or its centre."
            )
        if len(self.grid) > 1:
            self._refuse_gaps(blocks)
        return blocks

    def _refuse_gaps(self, blocks: Blocks) -> None:
        from scipy import ndimage  # it is slow to load

        rows = blocks.rows
        pieces = ndimage.label(rows >= 0, np.ones((3,) * rows.ndim))[0]
        for row in np.unique(rows[(pieces != pieces[rows == 0][0]) & (rows >= 0)])[:1]:
            raise BadGeometry(
                f"The block in {self.row(row)} doesn't touch that in {self.row(0)}, nor any that does. Sizes"
                f" are whole, and {listed([*self.shape.centre])} give a block's centre. If they are meant to"
                " be apart, fill the space with a void."
            )
        spaces = ndimage.label(rows < 0)[0]
        for space in np.setdiff1d(spaces, [0, spaces.flat[-1]])[:1]:
            around = np.setdiff1d(rows[ndimage.binary_dilation(spaces == space)], -1)
            cell = np.argwhere(spaces == space)[-1]
            unit = self.grid.unit(self.shape.sizes[0])
            middle = (
                edges[i - 1 : i + 1].mean() / unit.factor for edges, i in zip(blocks.edges, cell, strict=True)
            )
            where = ", ".join(
                f"{name}={x + 0.0:.6g}" for name, x in zip(self.shape.coordinates, middle, strict=True)
            )
            raise BadGeometry(
                f"There is an enclosed gap at {where}, beside {listed([*map(self.row, around[:4])])}, which"
                ' no row fills. Mend their sizes; or add a row for it, with the material "void" if it is a'
                " hole."
            )


def voids_in(grid: Grid) -> Flags:
    return np.array([key_of(cell) == "void" for cell in grid.cells("material").raw])
