"""The pictures of the manual, and its excerpt from the benchmark."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path

from matplotlib.figure import Figure

from sage_peak.all import GF, QQ, NSym, PeakAlgebra

BENCHMARK = Path(__file__).parent / "tables" / "benchmark.csv"
CURVES = {
    "Sage's generic code, Sym (q = 1 only)": r"Sage's generic Cartan matrix, Sym, n = (\d+)",
    "Sym over GF(2) or GF(3)": r"q-Cartan, Sym, n = (\d+), p = 2.*",
    "peak algebra, r = 5": r"q-Cartan, r = 5, n = (\d+)",
    "peak algebra, r = 3": r"q-Cartan, r = 3, n = (\d+)",
    "Sym": r"q-Cartan, Sym, n = (\d+)",
}
HEADLINES = (
    r"q-Cartan, r = [3-8], n = 2[24](, on two.*)?|q-Cartan, .*n = (28|40)"
    r"|q-Cartan, (Sym, n = 12|r = 2, n = 17), p.*|Relations and all Ext, Sym, n = 1[68]"
    r"|Dense product, Sym, n = 1\d|Matrix of an element.*|Coproduct.*|Ext\^2.*Sym.*|Spectrum.*"
)


def _rows() -> list[list[str]]:
    return list(csv.reader(BENCHMARK.read_text(encoding="utf-8").splitlines()))


def headlines() -> str:
    """Return the main rows of the benchmark, and any that miss their target."""
    (header, *rows), text = _rows(), io.StringIO()
    chosen = (row for row in rows if re.fullmatch(HEADLINES, row[0]) or row[-1] == "no")
    csv.writer(text, lineterminator="\n").writerows([header, *chosen])
    return text.getvalue()


def _growth() -> Figure:
    figure = Figure(figsize=(7, 3.8), layout="tight")
    axes = figure.subplots()
    for label, pattern in CURVES.items():
        found = ((re.fullmatch(pattern, row[0]), row[1]) for row in _rows())
        points = sorted((int(match[1]), float(seconds)) for match, seconds in found if match)
        axes.plot(*zip(*points, strict=True), marker="o", markersize=4, label=label)
    axes.set(xlabel="degree n", ylabel="seconds", yscale="log", xticks=range(4, 29, 4))
    axes.set_title("Time for the proved q-Cartan matrix")
    axes.grid(alpha=0.3)
    axes.legend(fontsize=8, loc="upper center")
    return figure


def draw(folder: Path) -> None:
    """Save the pictures in ``folder``."""
    PeakAlgebra(QQ, 3).component(9).quiver().plot().save(str(folder / "quiver.svg"))
    PeakAlgebra(QQ, 3).component(6).presentation().plot().save(str(folder / "presentation.svg"))
    NSym(GF(2)).component(4).presentation().plot().save(str(folder / "modular.svg"))
    _growth().savefig(folder / "growth.svg")
