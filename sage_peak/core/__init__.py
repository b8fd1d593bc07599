"""The algorithms, on plain Python and NumPy data. Nothing here imports Sage, or is public."""
