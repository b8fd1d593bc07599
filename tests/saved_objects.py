"""The objects whose saved forms are kept in ``data/saved``; run this file to add a sample.

A sample is never replaced: it stands for the files that users have saved.
"""

import sys

from helpers import TESTS, algebra, bases, dense

from sage_peak.all import QQ, ZZ, Zmod, save


def objects():
    found = {}
    for name in ("sym", "mr", "bsym", "peak2", "ideal2"):
        parent = algebra(name)
        A = parent.component(3)
        found[name] = [parent, A, A(dense(parent.Z(), 3)), A.radical_power(1)]
        found[name] += [dense(basis, 2) / 3 for basis in bases(parent)]
    A = algebra("peak4").component(6)
    P, S = A.projective_module([3, 2, 1]), A.simple_module([3, 2, 1])
    found["modules"] = [P, P[1, 3, 2], S, 2 * S.an_element(), P.socle(), P.radical().basis()[1]]
    found["results"] = [
        A.presentation(),
        S.projective_resolution(),
        A.peirce_summand(A.idempotent([6]), 1),
    ]
    found["labels"] = [
        algebra("mr").component(3).projective_module([[2], [1]]),
        algebra("bsym").component(3).simple_module([0, 2, 1]),
    ]
    found["indices"] = [module.indices() for module in (P, S, A, algebra("ideal3").T())]
    found["rings"] = [dense(algebra("peak3", ring).T(), 4) for ring in (ZZ, Zmod(7))]
    found["rings"].append(algebra("peak3", Zmod(7)).S(2)[3, 1])
    return found


def with_classes_of_sage():
    """Return objects that also hold classes which Sage may not keep from version to version."""
    A = algebra("peak3").component(5)
    return [
        A.quiver(),
        A.q_cartan_matrix(),
        QQ["q"].gen() * A.one(),
        algebra("mr").S()[2].coproduct(),
    ]


if __name__ == "__main__":
    save(objects(), str(TESTS / "data" / "saved" / sys.argv[1]))
