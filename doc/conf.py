"""The Sphinx configuration of the manual."""

import inspect
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic

import sage_peak
import sage_peak.all

project, author, release = "sage_peak", "The sage_peak developers", sage_peak.__version__
html_show_copyright = False
html_theme = "furo"
extensions = ["sphinx.ext.autodoc", "sphinx-mathjax-offline", "myst_nb"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage"
myst_enable_extensions = ["dollarmath"]
nb_execution_mode, nb_execution_timeout, nb_execution_raise_on_error = "force", 300, True

add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_inherit_docstrings = False
toc_object_entries_show_parents = "hide"

# Sage renames a nested class to "Outer.Inner", which autodoc would show as a mere alias.
for _parent in filter(inspect.isclass, map(vars(sage_peak.all).get, sage_peak.__all__)):
    for _member in filter(inspect.isclass, list(vars(_parent).values())):
        if _member.__module__.startswith("sage_peak"):
            _member.__name__ = _member.__name__.rpartition(".")[2]


class SageLexer(RegexLexer):
    """Sage sessions: Python after a prompt, and plain output elsewhere."""

    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def _skip(app: Any, what: str, name: str, member: Any, skip: bool, options: Any) -> bool:
    """Keep only what the package defines, and each basis under its long name alone."""
    ours = str(getattr(member, "__module__", "")).startswith("sage_peak")
    alias = (inspect.isclass(member) or inspect.isfunction(member)) and member.__name__.split(".")[
        -1
    ] != name
    return skip or alias or not ours or name in ("Element", "Bases")


def _signature(
    app: Any, what: str, name: str, member: Any, options: Any, found: str | None, result: Any
) -> tuple[str, None] | None:
    """Show a constructor only where users call it; other objects come from methods."""
    if what != "class" or not found:
        return None
    short = name.split(".")[-1]
    if short in sage_peak.__all__:
        return ("(R, r=2)" if short.startswith("Peak") else "(R)"), None
    return ("(q=None)" if short == "ThetaComplete" else ""), None


def setup(app: Any) -> None:
    """Register the hooks above."""
    app.add_lexer("sage", SageLexer)
    app.connect("autodoc-skip-member", _skip)
    app.connect("autodoc-process-signature", _signature)
