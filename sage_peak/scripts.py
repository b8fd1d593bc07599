"""Running a Sage script under any Sage; the command ``sage`` of a modular one cannot."""

from __future__ import annotations

import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType


def run_script(source: str, name: str, arguments: Sequence[str]) -> int:
    """Run the text of the file ``name`` as the main program, and return its exit status."""
    names = vars(import_module("sage_peak.all"))
    from sage.repl.preparse import preparse_file
    from sage.repl.user_globals import set_globals

    # As the module __main__, its own classes and functions can be saved and sent to workers.
    main = sys.modules["__main__"] = ModuleType("__main__")
    vars(main).update({key: value for key, value in names.items() if key[0] != "_"}, __file__=name)
    set_globals(vars(main))  # where load() and inject_shorthands() put their names
    sys.argv = [name, *arguments]
    sys.path.insert(0, os.path.dirname(os.path.abspath(name)))
    try:
        code = source if name.endswith(".py") else preparse_file(source, numeric_literals=False)
        exec(compile(code, name, "exec"), vars(main))
    except Exception as error:
        ours = error.__traceback__
        traceback.print_exception(type(error), error, ours and ours.tb_next)
        return 1
    return 0
