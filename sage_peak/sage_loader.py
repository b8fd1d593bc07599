"""Starting Sage, whole or modular, before any of its modules is imported."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.util import find_spec

# A modular Sage has no sage.all, and its modules import well only after these.
MODULAR_PARTS = (
    "passagemath_modules",
    "passagemath_combinat",
    "passagemath_flint",
    "passagemath_graphs",
)

_ADVICE = (
    "this part of sage_peak needs SageMath. Without a Sage of your own, run"
    ' pip install ".[passagemath]" in a clone of sage_peak, or'
    ' pip install "sage_peak[passagemath] @ git+URL" with the URL of its repository.'
    " The command sage-peak works without Sage."
)


def load_sage() -> None:
    """Import Sage, or raise an ``ImportError`` that says how to install it."""
    if "sage.all" in sys.modules:
        return
    try:
        modular = all(find_spec(part) for part in MODULAR_PARTS)
        for name in MODULAR_PARTS if modular else ("sage.all",):
            import_module(name)
    except ImportError as error:
        raise ImportError(_ADVICE) from error
