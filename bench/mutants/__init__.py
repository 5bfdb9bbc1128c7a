"""Mutate the reference semantics, and count the generated cases until each mutant shows.

`schemata` writes a copy of src/semantics in which any one mutant can be switched on. The C++ files
here run generated cases on that copy. `excuses` reads the lists of mutants that no case can show,
and `report` holds the results against them. docs/mutants.md has the method.
"""
