"""Lazy generating series, whose terms do not commute. The parents import this on first use."""
