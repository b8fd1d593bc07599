"""Sage's usual global names together with ours, in a whole Sage or in a modular one.

The prompt of passagemath starts without ``QQ`` or ``Partition``; this module supplies them.

EXAMPLES::

    sage: from sage_peak.all import *
    sage: PeakAlgebra(QQ, 3)
    Peak algebra of order 3 over Rational Field
"""

import sage_peak as _package

from .sage_loader import global_names as _global_names

globals().update(_global_names())
globals().update({name: getattr(_package, name) for name in _package.__all__})
