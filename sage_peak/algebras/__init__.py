"""The graded parents and their bases. Import them from :mod:`sage_peak`."""

from ..sage_loader import load_sage

load_sage()
