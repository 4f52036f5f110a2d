"""Tables and series as people type them, by the rules of docs/reference/tables.md.

1. `sheet` takes any container apart into columns, and `cells` sorts those into numbers, blanks and the rest.
2. `layout` finds the header. `headers` reads it against `columns`, with `unit_parser` and `units`.
3. `grid` holds the table's own columns, in the rows that `rows` finds to have values.
4. `values` reads the numbers, and `times` the times, with `dates` and `time_parts`. `ordering` checks their
   order and bridges gaps, `groups` gathers the rows that share a name, and `faults` collects what is wrong.
5. Each table has a reader that says which columns it needs:
   - `layers`, with `blocks` and `block_shapes` for a bar, short cylinder or box;
   - `faces`, with `stages` for fires and curves of h, and `sides` for the sides of blocks;
   - `properties`, `sources`, `readings`, `results` and `points`;
   - `series` for the two ranges of FIT_H and FIT_ALPHA, with `time_headers`.
6. `statement` joins a call's tables into a Problem, on one `clock`. `agreement` checks that they fit
   together, `materials` and `material_names` supply properties, and `unknowns` lists the question marks.
7. `checks` refuses what was read but isn't plausible. It changes nothing.

A number is used by a rule that the docs state, or refused. No stage guesses from the physics.

The other modules serve a function's other arguments and its results:

- `measures` reads an argument with its own unit, `places` has the words for positions, and `placing` finds
  them in the body.
- `questions` turns a row of `results` into a question for the physics.
- `description` and `cautions` put a statement into words for SIMULATE_DESCRIBE.
- `export_columns` and `export` choose and read the columns of a logger's file for LOG_READINGS.
"""
