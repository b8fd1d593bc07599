"""Write the tables of the manual; ``make tables`` runs this."""

from __future__ import annotations

import csv
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sage_peak.all import QQ, PeakAlgebra

ORDERS = range(2, 9)
# The name of each table, its last degree, and how to compute an entry from a component.
TABLES: dict[str, tuple[int, Callable[[Any], Any]]] = {
    "dimension": (20, lambda A: A.dimension()),
    "simples": (20, lambda A: len(A.simple_module_parameterization())),
    "arrows": (20, lambda A: A.quiver(proof=True).size()),
    "loewy_length": (20, lambda A: A.loewy_length(proof=True)),
    "relations": (12, lambda A: len(A.presentation().relations())),
    "global_dimension": (12, lambda A: A.global_dimension()),
}


def main() -> None:
    """Finish one order before the next, since the tables of an order share their work."""
    columns: dict[str, list[list[Any]]] = {name: [] for name in TABLES}
    for r in ORDERS:
        print(f"order {r}", flush=True)
        for name, (last, entry) in TABLES.items():
            values = [entry(PeakAlgebra(QQ, r).component(n)) for n in range(last, 0, -1)]
            columns[name].append([f"r = {r}", *reversed(values)])
    for name, (last, _) in TABLES.items():
        with (Path(__file__).parent / "tables" / f"{name}.csv").open("w", encoding="utf-8") as file:
            rows = zip(["n", *range(1, last + 1)], *columns[name], strict=True)
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
