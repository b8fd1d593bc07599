"""The depth filtration of a family: which contents to work on, in what order, and what to keep."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import groupby

from .caches import remembered
from .depth import Summary, Task, filter_content
from .family import Family
from .lie import LieBasis
from .modular import PRIME_BOUND, primes_below, random_prime
from .progress import Progress
from .settings import require_memory, rounded, worker_count
from .words import Word, content_of, is_lyndon, rearrangements, splittings, witt
from .workers import run_tasks

IDLE_BYTES = 2**28  # how much is kept of the bases that the current job no longer needs
HEAVY_DIMENSION = 300  # below it the interpreter does most of the work, and threads do not pay


@dataclass(frozen=True)
class Plan:
    """The contents whose bases are needed to filter one content; see :class:`Task`."""

    derivations: list[tuple[Word, Word]]
    brackets: list[tuple[Word, Word]]

    def inputs(self) -> set[Word]:
        """Return the contents that the plan reads."""
        return {source for _, source in self.derivations}.union(*self.brackets)


def _cost(content: Word) -> float:
    size = witt(content)
    return size * (1 + size / 300 + (size / 1500) ** 2)


def require_room(contents: Iterable[Word]) -> None:
    """Refuse to filter ``contents`` if that would take too much memory."""
    levels: Counter[tuple[int, int]] = Counter()
    largest = 0
    for content in contents:
        size = witt(content)
        largest = max(largest, size)
        levels[sum(content), len(content)] += size * size * len(content)
    # A content reads the bases of the two lengths before it. The factors are measured.
    stored = max((sum(levels[n, k - i] for i in range(3)) for n, k in list(levels)), default=0)
    require_memory(
        2 * stored + 30 * min(worker_count(), 2) * largest**2,
        f"the depth filtration, with Lie components of dimension up to {rounded(largest)},",
    )


class Filtration:
    """The depths of Lie elements in one family, computed on demand and remembered.

    A content enters the store only when it is finished, so an interrupt leaves it sound.

    >>> from sage_peak.core.family import peak
    >>> Filtration(peak(4), proof=True).dimensions((3, 2, 1))
    {1: 1, 2: 1}
    """

    def __init__(self, family: Family, proof: bool, prime: int | None = None) -> None:
        self.family, self.proof = family, proof
        # A proof needs no luck, and a fixed prime makes the choice of arrows reproducible.
        self._prime = prime or (next(primes_below(PRIME_BOUND)) if proof else random_prime())
        self._summaries: dict[Word, Summary] = {}
        self._generators: dict[Word, tuple[Word, ...]] = {}
        self._bases: dict[Word, LieBasis] = {}
        self._readers: Counter[Word] = Counter()

    def dimensions(self, content: Word) -> dict[int, int]:
        """Return the dimension of each depth that occurs."""
        if self._is_open(content):
            self.prepare([content])
        if content in self._summaries:
            return self._summaries[content].dimensions
        depth, size = self.family.uniform_depth(content), witt(content)
        return {depth: size} if size and depth is not None else {}

    def generators(self, content: Word) -> tuple[Word, ...]:
        """Return Lyndon words whose brackets are a basis of depth one."""
        if content not in self._generators:
            if 1 not in self.dimensions(content):
                found: tuple[Word, ...] = ()
            elif content in self._summaries:
                found = self._summaries[content].generators
            else:
                found = tuple(filter(is_lyndon, rearrangements(content)))[::-1]
            self._generators[content] = found
        return self._generators[content]

    def prepare(self, contents: Iterable[Word]) -> None:
        """Filter ``contents`` in one job, which shares work and cores among them."""
        wanted = sorted(filter(self._is_open, contents), key=sum)
        if not wanted:
            return
        require_room(wanted)
        with Progress("depth filtration", sum(map(_cost, wanted))) as progress:
            for _, group in groupby(wanted, key=sum):
                self._build([c for c in group if c not in self._summaries], progress)

    def _is_open(self, content: Word) -> bool:
        """Return whether the depths of ``content`` take linear algebra that is not done yet."""
        return (
            content not in self._summaries
            and self.family.uniform_depth(content) is None
            and content[0] != content[-1]
        )

    def _plan(self, content: Word) -> Plan:
        plan = Plan([], [])
        absorbed = self.family.type_of(content) is None
        for part, rest in splittings(content)[1:-1]:
            if part[0] == part[-1]:
                continue
            letter = self.family.type_of(part)
            if letter is not None:
                generators = self.generators(part)
                if generators and any(a != letter for a in rest):
                    source = content_of((letter, *rest))
                    plan.derivations.extend((generator, source) for generator in generators)
            elif absorbed and part >= rest and rest[0] != rest[-1]:
                plan.brackets.append((part, rest))
        return plan

    def _build(self, contents: Collection[Word], progress: Progress) -> None:
        """Compute the bases of ``contents``, and first those that they read and we lack."""
        plans: dict[Word, Plan] = {}
        held: Counter[Word] = Counter()
        try:
            waiting = list(contents)
            while waiting:
                content = waiting.pop()
                if content not in plans:
                    plans[content] = self._plan(content)
                    inputs = plans[content].inputs()
                    held.update(inputs)
                    self._readers.update(inputs)
                    waiting.extend(c for c in inputs if c not in self._bases)
            asked = set(contents)

            def deliver(result: tuple[Summary, LieBasis]) -> None:
                summary, basis = result
                self._bases[basis.content] = basis
                self._summaries[basis.content] = summary
                inputs = plans[basis.content].inputs()
                held.subtract(inputs)
                self._readers.subtract(inputs)
                progress.advance(_cost(basis.content) if basis.content in asked else 0)

            for _, level in groupby(sorted(plans, key=len), key=len):
                sizes = {content: witt(content) for content in level}
                ordered = sorted(sizes, key=sizes.__getitem__, reverse=True)
                tasks = [self._task(content, plans[content]) for content in ordered]
                run_tasks(filter_content, tasks, deliver, sizes[ordered[0]] >= HEAVY_DIMENSION)
                del tasks
                self._evict()
        finally:
            self._readers.subtract(held)

    def _task(self, content: Word, plan: Plan) -> Task:
        derivations = tuple((g, self._bases[source]) for g, source in plan.derivations)
        brackets = tuple((self._bases[a], self._bases[b]) for a, b in plan.brackets)
        return Task(content, derivations, brackets, self._prime, self.proof)

    def _evict(self) -> None:
        """Drop idle bases over the budget; absorbed ones last, since higher degrees read them."""
        idle = [basis for c, basis in self._bases.items() if self._readers[c] <= 0]
        excess = sum(basis.nbytes for basis in idle) - IDLE_BYTES
        if excess > 0:
            idle.sort(key=lambda b: (self.family.type_of(b.content) is None, -b.nbytes))
            for basis in idle:
                if excess <= 0:
                    break
                excess -= basis.nbytes
                del self._bases[basis.content]


@remembered(4)
def filtration(family: Family, proof: bool) -> Filtration:
    """Return the shared filtration of a family."""
    return Filtration(family, proof)
