"""Tables and series as people type them, by the rules of docs/reference/tables.md.

1. `sheet` takes any container apart into columns of cells.
2. `layout` finds the header, and `rows` the rows of values.
3. `headers` and `units` read the header against `columns`, and `grid` turns the `cells` into numbers.
4. `times` reads the columns of time, with `dates` and `time_parts`.
5. Each table's schema says which columns it needs: `layers`, `faces`, `properties`, `readings`, `series`;
   and for a bar, short cylinder or box, `blocks`, `sides` and `points`.
6. `statement` joins a call's tables into a Problem, on one `clock`.
7. `checks` refuses what was read but isn't plausible. It changes nothing.

A number is used by a rule that the docs state, or refused. No stage guesses from the physics.
`description` puts a statement into words, and `export` serves LOG_READINGS.
"""
