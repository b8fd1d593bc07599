"""Time each case in a new process, with cold caches, and report time and peak memory."""

from __future__ import annotations

import argparse
import csv
import os
import re
import subprocess
import sys
from statistics import median

from cases import CASES, Case

# Only the last line of a statement is timed. The memory is that of the whole process.
_MEASURE = """
{before}
import resource as _resource, sys as _sys, time as _time
_start = _time.perf_counter()
{timed}
_seconds = _time.perf_counter() - _start
_peak = max(_resource.getrusage(who).ru_maxrss for who in (_resource.RUSAGE_SELF, _resource.RUSAGE_CHILDREN))
print(_seconds, _peak / (2**30 if _sys.platform == "darwin" else 2**20))
"""
REPEAT_BELOW_SECONDS = 3
HEADER = ["Job", "Seconds", "GiB", "Target", "Met"]


def _run(case: Case, statement: str) -> tuple[float, float]:
    *before, timed = statement.split("\n")
    code = _MEASURE.format(before="\n".join([case.prelude, case.setup, *before]), timed=timed)
    output = subprocess.run([sys.executable, "-c", code], check=True, stdout=subprocess.PIPE)
    seconds, gib = output.stdout.split()[-2:]
    return float(seconds), float(gib)


def measure(case: Case) -> tuple[float, float]:
    """Return the seconds and GiB of the slowest statement; a short one is the median of three."""
    first, statement = max((_run(case, statement), statement) for statement in case.statements)
    runs = [first] + [_run(case, statement) for _ in range(2 * (first[0] < REPEAT_BELOW_SECONDS))]
    return median(seconds for seconds, _ in runs), max(gib for _, gib in runs)


def _read(name: str | None) -> list[list[str]]:
    if name is None or not os.path.exists(name):
        return []
    with open(name, encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def main() -> None:
    """Run the cases that the command line selects."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="matched in 'group: name'")
    parser.add_argument(
        "--csv", metavar="FILE", help="also put the rows in FILE, which keeps its others"
    )
    arguments = parser.parse_args()
    rows = {row[0]: row for row in _read(arguments.csv)}
    layout = "{:<72} {:>8} {:>5} {:>7} {}"
    print(layout.format(*HEADER))
    for case in CASES:
        if re.search(arguments.pattern, f"{case.group}: {case.name}"):
            seconds, gib = measure(case)
            target = (
                case.ratio * float(rows[case.against][1]) if case.against in rows else case.target
            )
            verdict = (
                ["", ""]
                if target is None
                else [f"{target:.4g}", "yes" if seconds <= target else "no"]
            )
            shown = f"{seconds:.{2 if seconds < 10 else 3}g}" if seconds < 999 else f"{seconds:.0f}"
            rows[case.name] = [case.name, shown, f"{gib:.1f}", *verdict]
            print(layout.format(*rows[case.name]), flush=True)
            if arguments.csv:
                with open(arguments.csv, "w", encoding="utf-8") as file:
                    known = (rows[case.name] for case in CASES if case.name in rows)
                    csv.writer(file, lineterminator="\n").writerows([HEADER, *known])


if __name__ == "__main__":
    main()
