"""Quivers, Loewy layers and q-Cartan matrices as Sage graphics and tables.

Lengths are in characters, and each figure gets the size at which its text fits that unit.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial, wraps
from inspect import signature
from typing import Any

import numpy as np
from sage.graphs.digraph import DiGraph
from sage.misc.table import table
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebras.arguments import sage_label
from ..core.cartan import CartanMatrix, Quiver
from ..core.family import Family
from ..core.layout import LABEL_HEIGHT, Layout, layered_layout
from ..core.words import Word
from ..formats import cartan_html, grid, label_texts, title

FONT_POINTS = 10
INCHES_PER_CHARACTER = 0.092
LARGEST_INCHES = 100
MOST_NUMBERED_ROWS = 60
LINE_COLOUR, MULTIPLE_COLOUR = "#456789", "#c8321e"
_FIGURE_OPTIONS = {"figsize", "title", "dpi", "transparent"}


def _scale(width: float, height: float) -> float:
    """Return the factor by which a picture and its text must shrink to stay drawable."""
    return min(1.0, LARGEST_INCHES / (max(width, height) * INCHES_PER_CHARACTER))


def _figure(parts: Iterable[Any], box: Sequence[float], inches: float, options: Any) -> Any:
    """Join ``parts`` in a figure that shows ``box``, with ``inches`` to the unit of length."""
    from sage.plot.graphics import Graphics

    figure = Graphics()
    for part in parts:
        for primitive in part:
            figure.add_primitive(primitive)
    xmin, xmax, ymin, ymax = box
    figure.set_axes_range(xmin=xmin, xmax=xmax, ymin=ymin, ymax=ymax)
    # Sage leaves a margin around the axes, and trims it when it saves.
    size = [abs(xmax - xmin) * inches + 0.5, abs(ymax - ymin) * inches + 0.5]
    figure._set_extra_kwds({"figsize": size, "axes": False, "aspect_ratio": 1, **options})
    return figure


def _draw(layout: Layout, texts: Sequence[str], heads: bool, options: dict[str, Any]) -> Any:
    from sage.plot.arrow import arrow2d
    from sage.plot.line import line2d
    from sage.plot.text import text

    centres = list(layout.positions.values())
    xs = [x for route in layout.routes for x, _ in route]
    xs += [x + len(label) / 2 for (x, _), label in zip(centres, texts, strict=True)]
    right, bottom = max(xs, default=0) + 1, max((y for _, y in centres), default=0) + LABEL_HEIGHT
    scale = _scale(right, bottom)
    parts = [
        text(label, (x, -y), color="black", fontsize=FONT_POINTS * scale)
        for (x, y), label in zip(centres, texts, strict=True)
    ]
    for route, multiplicity in zip(layout.routes, layout.multiplicities, strict=True):
        points = [(x, -y) for x, y in route]
        colour = MULTIPLE_COLOUR if multiplicity > 1 else LINE_COLOUR
        if heads:
            style = {"width": 0.9 * scale, "arrowsize": 2 * scale, "color": colour}
            parts.append(arrow2d(points[-2], points.pop(), **style))
        if len(points) > 1:
            parts.append(line2d(points, color=colour, thickness=0.9 * scale))
    return _figure(parts, (-1, right, -bottom, LABEL_HEIGHT), INCHES_PER_CHARACTER * scale, options)


def loewy_picture(
    family: Family,
    layers: list[dict[Word, int]],
    links: Iterable[tuple[int, Word, Word]],
    options: dict[str, Any],
) -> Any:
    """Draw each layer as a row of labels with their multiplicities."""
    nodes = [(k, nu) for k, layer in enumerate(layers) for nu in layer]
    place = {node: i for i, node in enumerate(nodes)}
    texts = [
        family.label_text(nu) + f" (\u00d7{layers[k][nu]})" * (layers[k][nu] > 1) for k, nu in nodes
    ]
    edges = dict.fromkeys(sorted((place[k, a], place[k + 1, b]) for k, a, b in links), 1)
    layout = layered_layout([k for k, _ in nodes], texts, edges, aside=False)
    return _draw(layout, texts, False, options)


def labelled_table(matrix: CartanMatrix) -> Any:
    """Return a table of Sage's that also shows as HTML in a plain Python kernel."""
    rows: list[list[Any]] = grid(matrix, ".")
    ring = PolynomialRing(ZZ, "q")
    for (i, j), coefficients in matrix.entries.items():
        rows[i + 1][j + 1] = ring(list(coefficients))
    result = table(rows, header_row=True, header_column=True)
    result._repr_html_ = partial(str, cartan_html(matrix))
    return result


def heat_map(matrix: CartanMatrix, options: dict[str, Any]) -> Any:
    """Draw a square for each non-zero entry, coloured by its highest power of q."""
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap
    from sage.plot.line import line2d
    from sage.plot.matrix_plot import matrix_plot
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text

    texts, cell = label_texts(matrix), 2.4
    size, margin = len(texts), (max(map(len, texts)) + 1) / cell
    depths = np.full((size, size), -1)
    for place, coefficients in matrix.entries.items():
        depths[place] = len(coefficients) - 1
    count = int(depths.max()) + 1
    colours = [colormaps["YlOrRd"](0.1 + 0.65 * k / max(count - 1, 1))[:3] for k in range(count)]
    scale = _scale(cell * (size + margin + 4), 0)
    font = {"color": "black", "fontsize": FONT_POINTS * scale}
    palette = ListedColormap([(0.96, 0.96, 0.96), *colours])
    parts = [matrix_plot(depths[::-1], cmap=palette, vmin=-1.5, vmax=count - 0.5, flip_y=False)]
    for i, label in enumerate(texts):
        parts.append(text(label, (-0.8, size - 1 - i), horizontal_alignment="right", **font))
        parts.append(text(label, (i, size - 0.2), rotation=90, vertical_alignment="bottom", **font))
    if size <= MOST_NUMBERED_ROWS:
        for (i, j), coefficients in matrix.entries.items():
            number = str(sum(coefficients))
            points = FONT_POINTS * min(0.9, 2 / len(number))
            parts.append(text(number, (j, size - 1 - i), color="black", fontsize=points))
        for k in np.arange(size + 1) - 0.5:
            for ends in ([(k, -0.5), (k, size - 0.5)], [(-0.5, k), (size - 0.5, k)]):
                parts.append(line2d(ends, color="white", thickness=0.8))
    for k, colour in enumerate(colours):
        x, y = size + 0.5, size - 1 - k
        corners = [(x, y - 0.4), (x + 0.8, y - 0.4), (x + 0.8, y + 0.4), (x, y + 0.4)]
        parts.append(polygon2d(corners, rgbcolor=colour))
        parts.append(text(f"$q^{{{k}}}$", (x + 1.1, y), horizontal_alignment="left", **font))
    box = -0.5 - margin, size + 3, -0.5, size + margin
    caption = {} if matrix.proved else {"title": "not proved"}
    return _figure(parts, box, cell * INCHES_PER_CHARACTER * scale, {**caption, **options})


def _in_order_of_labels(name: str) -> Any:
    """Return a method of Sage's graphs, with the order of the labels as its default."""
    inherited = getattr(DiGraph, name)
    names = [*signature(inherited).parameters]

    @wraps(inherited)
    def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
        marks = self.get_vertices()
        if (
            "vertices" not in names[: len(arguments) + 1]
            and keywords.get("vertices") is None
            and all(map(_is_mark, marks.values()))
        ):
            keywords["vertices"] = sorted(marks, key=lambda vertex: marks[vertex][1])
        return inherited(self, *arguments, **keywords)

    method.__doc__ = f"Return Sage's ``{name}``, by default in the order of the labels."
    return method


def _is_mark(mark: Any) -> bool:
    return isinstance(mark, tuple) and len(mark) == 3


class QuiverGraph(DiGraph):
    """A directed graph that draws itself in layers, with the labels in the paper's short form.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: Q = NSym(QQ).component(4).quiver()
        sage: isinstance(Q, DiGraph), Q.size()
        (True, 2)
    """

    adjacency_matrix = am = _in_order_of_labels("adjacency_matrix")
    kirchhoff_matrix = laplacian_matrix = _in_order_of_labels("kirchhoff_matrix")
    distance_matrix = _in_order_of_labels("distance_matrix")
    incidence_matrix = _in_order_of_labels("incidence_matrix")

    def plot(self, **options: Any) -> Any:
        """Draw the quiver in layers, with multiple arrows in red and isolated vertices below.

        The options ``figsize``, ``title``, ``dpi`` and ``transparent`` keep this picture. Any
        other one, or a change that makes the graph no longer layered, gives Sage's own drawing.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 3).component(6).quiver().plot()
            Graphics object consisting of ... graphics primitives
        """
        marks = self.get_vertices()
        edges = list(self.edge_iterator(labels=False))
        layered = all(map(_is_mark, marks.values()))
        if (
            set(options) - _FIGURE_OPTIONS
            or not layered
            or any(marks[a][0] >= marks[b][0] for a, b in edges)
        ):
            return super().plot(**options)
        vertices = sorted(marks, key=marks.__getitem__)
        place = {vertex: i for i, vertex in enumerate(vertices)}
        texts = [marks[vertex][2] for vertex in vertices]
        arrows = Counter(sorted((place[a], place[b]) for a, b in edges))
        layout = layered_layout([marks[vertex][0] for vertex in vertices], texts, arrows)
        caption = {"title": "not proved"} if "not proved" in self.name() else {}
        return _draw(layout, texts, True, {**caption, **options})

    def show(self, method: str = "matplotlib", **options: Any) -> Any:
        """Show the result of :meth:`plot`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 3).component(4).quiver().show()
        """
        if method != "matplotlib":
            return super().show(method, **options)
        return self.plot(**options).show()


def quiver_graph(quiver: Quiver) -> QuiverGraph:
    """Return the graph of a quiver; each vertex carries its level, its position and its text."""
    family = quiver.family
    vertices = [sage_label(family, label) for label in quiver.labels]
    graph = QuiverGraph(multiedges=True, loops=bool(quiver.p), name=title(quiver))
    graph.add_vertices(vertices)
    graph.add_edges(
        (vertices[i], vertices[j]) for (i, j), count in quiver.arrows.items() for _ in range(count)
    )
    for i, (vertex, label) in enumerate(zip(vertices, quiver.labels, strict=True)):
        graph.set_vertex(vertex, (family.level(label), i, family.label_text(label)))
    return graph
