"""The rows of a face's table that name a fire, or that make a curve of h against T_surface."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.faces import Column, Curve, Face, Stage
from xlheat._physics.problem.fires import EXTERNAL, HYDROCARBON, ISO_834, Fire
from xlheat._tables.cells import BLANK, OTHER
from xlheat._tables.grid import Grid
from xlheat._tables.ordering import bridged, check_order

FIRE_WORDS = {
    name: fire
    for fire, others in {ISO_834: ["ISO834", "standard"], HYDROCARBON: [], EXTERNAL: []}.items()
    for word in (fire, *others)
    for name in (word, f"{word} fire", f"{word} curve", f"{word} fire curve")
}
_FIRES = {plain_word(word): fire for word, fire in FIRE_WORDS.items()}
_LIKE_A_FIRE = re.compile(r"(?i)fire|hydro|parametric|\b(iso|astm|en|bs|din|ul|rws|rabt|hcm|e\s?119)(\b|\d)")


class Run(NamedTuple):
    """One curve, or the ordinary rows between two. A curve's `rows` are in the order of rising T_surface."""

    rows: list[int]
    is_curve: bool


def fires_in(grid: Grid) -> dict[int, str]:
    """Gives the fire that T_fluid names, for each row that names one."""
    cells = grid.cells("T_fluid")
    named = {row: _FIRES.get(plain_word(str(cells.raw[row]))) for row in cells.where(OTHER)}
    for row, fire in named.items():
        if not fire and _LIKE_A_FIRE.search(str(cells.raw[row])):
            raise Refusal(
                f'{grid.holds("T_fluid", row)}, but the fires are "ISO 834", "hydrocarbon" and "external".'
                " Give any other as rows of time and T_fluid.",
                VALUE,
            )
    return {row: fire for row, fire in named.items() if fire}


def runs_of(grid: Grid, times: Floats) -> list[Run]:
    """Groups the rows into curves and the rows between them. `times` has NaN for a ?.

    T_surface must have been read.
    """
    surface, texts = grid.cells("T_surface").sorts != BLANK, grid.unknowns.get("time", {})
    when: list[float | str] = times.tolist()
    for text, rows in texts.items():
        for row in rows:
            when[row] = text
    runs = []
    for key, group in groupby(range(len(grid)), lambda row: (when[row],) if surface[row] else None):
        rows, T = list(group), np.full(len(grid), np.nan)
        if key and len(rows) == 1 and grid.times:
            grid.faults.add(
                f"{grid.holds('T_surface', rows[0])}, but beside h it must be blank, or one of two or more"
                " rows with one time, which are a curve. To hold the face for a while, use an h of 1e9."
            )
        if key:
            T[rows] = grid.values["T_surface"][rows]
            rows = rows[::-1] if check_order(grid, "T_surface", T, may_fall=True) else rows
        runs.append(Run(rows, bool(key)))
    return runs


def check_runs(grid: Grid, runs: list[Run], times: Floats, fires: dict[int, str]) -> None:
    counted = times.copy()  # a curve counts as one row
    for rows, is_curve in runs:
        if is_curve:
            counted[sorted(rows)[1:]] = np.nan
            for row in [row for row in rows if fires.get(row) != fires.get(rows[0])][:1]:
                grid.faults.add(
                    f"{grid.holds('T_fluid', row)}, but a curve must name one fire in all rows or in none."
                )
        for column, gaps in grid.gaps.items():
            for row in np.intersect1d(gaps, [rows[0], rows[-1]]).tolist():
                grid.faults.add(
                    f"{grid.place(column, row)} needs a value: no gap is bridged to or across a curve."
                )
    check_order(grid, "time", counted, may_fall=False)
    for run, following in pairwise(runs):
        if run.is_curve and run is not runs[0] and times[run.rows[0]] == times[following.rows[0]]:
            grid.faults.add(
                f"{grid.holds('time', min(following.rows))}, so the curve before it would hold for no time."
                " A curve holds until the next row's time."
            )
    in_curves = {row for run in runs if run.is_curve for row in run.rows}
    for fire, group in groupby(range(len(grid)), fires.get):
        rows = list(group)
        begins, ends = max(times[rows[0]], 0) * bool(rows[0]), times[rows[-1] + (rows[-1] + 1 in in_curves)]
        # A lone row among ordinary ones lasts no time, even where its time is a ?.
        is_brief = ends <= begins or (0 < rows[0] == rows[-1] and rows[-1] + 1 not in in_curves)
        if fire and rows[-1] < len(grid) - 1 and is_brief and in_curves.isdisjoint(rows):
            grid.faults.add(
                f"{grid.holds('T_fluid', rows[-1])}, but that fire would burn for no time. Name it in a"
                " second row too, at the time until which it burns."
            )


def staged_face(
    grid: Grid,
    runs: Sequence[Run],
    fires: Mapping[int, str],
    values: Mapping[str, Floats],
    absolute_zero: float,
) -> Face:
    """`values` are its columns as the physics has them, with the unknowns put in."""
    none, sees_the_fluid = np.zeros(len(grid)), "T_surroundings" not in values
    time = np.maximum.accumulate(values.get("time", none))
    named = {
        name: values.get(name, none).copy()
        for name in ("h", "T_fluid", "flux", "emissivity", "T_surroundings")
    }
    burning = {name: Fire(name, absolute_zero + 273.15, sees_the_fluid) for name in set(fires.values())}
    for row, name in fires.items():
        named["T_fluid"][row] = burning[name].at(time[row])
    stages, rows_in_time, stage_of = [Stage()], list[Floats](), list[int]()

    def stage_for(curve: Curve | None, fire: str | None) -> int:
        stage = Stage(curve, burning[fire] if fire else None)
        plain = [i for i, each in enumerate(stages) if not each.curve and each.fire == stage.fire]
        if plain and not curve:
            return plain[0]
        stages.append(stage)
        return len(stages) - 1

    for index, (rows, is_curve) in enumerate(runs):
        along = np.maximum.accumulate(values["T_surface"][rows]) if is_curve else time[rows]
        columns = np.array(
            [
                bridged(column[rows], np.flatnonzero(np.isin(rows, grid.gaps.get(name, ()))), along)
                for name, column in named.items()
            ]
        )
        columns[Column.t_surroundings] = columns[Column.t_fluid if sees_the_fluid else Column.t_surroundings]
        if is_curve:
            own, within = (
                np.r_[time[rows[:1]], columns[:, 0]][:, None],
                [stage_for(Curve(along, columns), fires.get(rows[0]))],
            )
        else:
            own = np.vstack([along, columns])
            # A fire burns between two rows that name it, and goes on from the last row before a curve.
            within = [
                stage_for(None, fires.get(a) if fires.get(a) == fires.get(b) else None)
                for a, b in pairwise([*rows, rows[-1]])
            ]
        if not index:
            stage_of.append(within[0] if is_curve else stage_for(None, fires.get(rows[0])))
        rows_in_time.append(own)
        stage_of += within
        if index + 1 < len(runs):  # its last values hold until the next run takes over
            rows_in_time.append(np.r_[time[runs[index + 1].rows[:1]], own[1:, -1]][:, None])
            stage_of.append(within[-1])
    used, stage_indices = np.unique(stage_of, return_inverse=True)
    times, h, t_fluid, flux, emissivity, t_surroundings = np.hstack(rows_in_time)
    return Face(
        times, h, t_fluid, flux, emissivity, t_surroundings, tuple(stages[i] for i in used), stage_indices
    )
