"""Placing the vertices of a layered graph so that labels and arrows do not overlap."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

Point = tuple[float, float]
Edge = tuple[int, int]

# Lengths are in units of the width of one character.
LABEL_HEIGHT = 2.2
_GAP = 2.0
_BEND_WIDTH = 1.5
_PARALLEL = 0.9


@dataclass(frozen=True)
class Layout:
    """The centre of each vertex and the points that each arrow passes; y grows downwards."""

    positions: dict[int, Point]
    routes: list[list[Point]]
    multiplicities: list[int]  # for each route, how many arrows join its two ends


def connected_components(count: int, edges: Iterable[Edge]) -> list[list[int]]:
    """Return the connected components of a graph on ``range(count)``, in increasing order.

    >>> connected_components(4, [(3, 1)])
    [[0], [1, 3], [2]]
    """
    parent = list(range(count))

    def root(v: int) -> int:
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for a, b in edges:
        parent[root(a)] = root(b)
    components: dict[int, list[int]] = {}
    for v in range(count):
        components.setdefault(root(v), []).append(v)
    return list(components.values())


def _crossings(rows: list[list[int]], below: dict[int, list[int]]) -> int:
    total = 0
    for upper, lower in pairwise(rows):
        place = {v: i for i, v in enumerate(lower)}
        seen = [0] * len(lower)
        for v in upper:
            total += sum(sum(seen[place[w] + 1 :]) for w in below[v])
            for w in below[v]:
                seen[place[w]] += 1
    return total


def _arrange(
    rows: list[list[int]], links: Collection[Edge], widths: list[float]
) -> dict[int, float]:
    """Order each row by the mean position of the neighbours; return centred abscissas."""
    above: dict[int, list[int]] = {v: [] for row in rows for v in row}
    below: dict[int, list[int]] = {v: [] for v in above}
    for a, b in links:
        below[a].append(b)
        above[b].append(a)
    spans = [sum(widths[v] + _GAP for v in row) for row in rows]
    x: dict[int, float] = {}

    def spread(i: int) -> None:
        # Short rows are stretched, which keeps the arrows steep.
        extra = min((max(spans) - spans[i]) / (len(rows[i]) + 1), 3 * _GAP + max(spans) / 12)
        left = -(spans[i] + extra * len(rows[i])) / 2
        for v in rows[i]:
            x[v] = left + (widths[v] + _GAP + extra) / 2
            left += widths[v] + _GAP + extra

    for i in range(len(rows)):
        spread(i)
    best = _crossings(rows, below), dict(x)
    for sweep in range(12):
        near = below if sweep % 2 else above
        for i in range(len(rows))[:: -1 if sweep % 2 else 1]:
            rows[i].sort(
                key=lambda v: sum(x[w] for w in near[v]) / len(near[v]) if near[v] else x[v]
            )
            spread(i)
        best = min(best, (_crossings(rows, below), dict(x)), key=lambda found: found[0])
    return best[1]


def layered_layout(
    levels: Sequence[int], texts: Sequence[str], edges: dict[Edge, int], aside: bool = True
) -> Layout:
    """Lay out vertices with these ``levels`` and ``texts``, and ``edges`` with multiplicities.

    Edges go to greater levels. Components stand side by side. Isolated vertices go below them
    if ``aside``, and otherwise in the top row.

    >>> layout = layered_layout([0, 1, 0], ["21", "3", "111"], {(0, 1): 2})
    >>> len(layout.routes), layout.positions[0][1] < layout.positions[1][1] < layout.positions[2][1]
    (2, True)
    """
    widths = [len(text) + 1.0 for text in texts]
    components = connected_components(len(levels), edges)
    isolated = [component[0] for component in components if aside and len(component) == 1]
    places: dict[int, tuple[float, int]] = {}
    chains: dict[Edge, list[int]] = {}
    right = widest = 0.0
    in_rows = (component for component in components if len(component) > 1 or not aside)
    for component in sorted(in_rows, key=len, reverse=True):
        row_of = {level: i for i, level in enumerate(sorted({levels[v] for v in component}))}
        rows = [[v for v in component if levels[v] == level] for level in row_of]
        members = set(component)
        links: list[Edge] = []
        for a, b in (edge for edge in edges if edge[0] in members):
            chain = chains[a, b] = [a]
            for row in rows[row_of[levels[a]] + 1 : row_of[levels[b]]]:
                row.append(len(widths))
                chain.append(len(widths))
                widths.append(_BEND_WIDTH + _PARALLEL * (edges[a, b] - 1) - _GAP / 2)
            chain.append(b)
            links.extend(pairwise(chain))
        x = _arrange(rows, links, widths)
        half = max(abs(x[v]) + widths[v] / 2 for v in x)
        places.update((v, (right + half + x[v], i)) for i, row in enumerate(rows) for v in row)
        right, widest = right + 2 * half + 2 * _GAP, max(widest, 2 * half)

    height = max(3.2 * LABEL_HEIGHT, widest / 4.5)
    positions = {v: (x, row * height) for v, (x, row) in places.items()}
    left, top = 0.0, max((y + 2.5 * LABEL_HEIGHT for _, y in positions.values()), default=0.0)
    for v in isolated:
        if left and left + widths[v] > max(right, 40):
            left, top = 0.0, top + 1.5 * LABEL_HEIGHT
        positions[v] = left + widths[v] / 2, top
        left += widths[v] + _GAP
    routes = _routes(chains, edges, positions, widths)
    multiplicities = [edges[edge] for edge in chains for _ in range(edges[edge])]
    return Layout({v: positions[v] for v in range(len(levels))}, routes, multiplicities)


def _routes(
    chains: dict[Edge, list[int]],
    edges: dict[Edge, int],
    positions: dict[int, Point],
    widths: list[float],
) -> list[list[Point]]:
    """Return a path for each arrow, with its own port under its source and over its target."""
    arrows = [
        (chain, k - (edges[e] - 1) / 2) for e, chain in chains.items() for k in range(edges[e])
    ]
    paths = [[(positions[v][0] + k * _PARALLEL, positions[v][1]) for v in c] for c, k in arrows]
    for end, neighbour, side in ((0, 1, 1), (-1, -2, -1)):
        sharing: dict[int, list[int]] = {}
        for i, (chain, _) in enumerate(arrows):
            sharing.setdefault(chain[end], []).append(i)
        for v, group in sharing.items():
            x, y = positions[v]
            group.sort(key=lambda i: (positions[arrows[i][0][neighbour]][0], arrows[i][1]))
            step = min(1.3 * _PARALLEL, (widths[v] + _GAP / 2) / len(group))
            for k, i in enumerate(group):
                paths[i][end] = x + (k - (len(group) - 1) / 2) * step, y + side * LABEL_HEIGHT / 2
    # A bend passes its row vertically, clear of the labels on both sides.
    half = LABEL_HEIGHT / 2
    return [[p[0], *((x, y + d) for x, y in p[1:-1] for d in (-half, half)), p[-1]] for p in paths]
