"""Run ``python -m sage_peak`` as the command ``sage-peak``."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
