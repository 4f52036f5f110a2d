"""Tables and series as people type them. docs/tables.md says what they may look like.

`arguments` has the types that a function declares, `statement` joins a call's tables into a problem, and
`logs` reads what was measured. Beneath them, `sheet` takes any container apart into columns, `layout` finds
the header, `headers` and `units` read it, `cells` and `dates` read what is under it, and `grid` joins these.
"""
