"""Large valid cases, to measure how validation grows with the number of steps."""

from pathlib import Path

SHAPES = ("chain", "overlap", "burst")

DOMAIN = """(define (domain harbour)
  (:requirements :typing :durative-actions :duration-inequalities)
  (:types ship crane)
  (:predicates (moored ?s - ship) (unloaded ?s - ship) (spare ?c - crane) (daylight))
  (:durative-action unload :parameters (?s - ship ?c - crane)
    :duration (>= ?duration 2)
    :condition (and (at start (moored ?s)) (at start (spare ?c)) (over all (daylight)))
    :effect (and (at start (not (moored ?s))) (at start (not (spare ?c)))
                 (at end (unloaded ?s)) (at end (spare ?c)))))
"""


def write_shape(shape: str, steps: int, folder: Path) -> None:
    """In a chain one crane serves the ships in turn. Otherwise each ship has its own, and the
    steps all overlap with different starts, or all start and end together in a burst."""
    cranes = 1 if shape == "chain" else steps
    spacing = {"chain": 3, "overlap": 1, "burst": 0}[shape]
    duration = steps if shape == "overlap" else 2

    def each(pattern: str, count: int) -> str:
        return "".join(pattern.format(i) + "\n" for i in range(count))

    folder.mkdir(parents=True, exist_ok=True)
    (folder / "domain.pddl").write_text(DOMAIN)
    (folder / "problem.pddl").write_text(
        "(define (problem rush) (:domain harbour)\n"
        f"(:objects {each('s{}', steps)} - ship {each('c{}', cranes)} - crane)\n"
        f"(:init (daylight) {each('(moored s{})', steps)} {each('(spare c{})', cranes)})\n"
        f"(:goal (and {each('(unloaded s{})', steps)})))\n"
    )
    (folder / "plan.txt").write_text(
        "".join(
            f"{spacing * i}.25: (unload s{i} c{i % cranes}) [{duration}.375]\n"
            for i in range(steps)
        )
    )
