"""Refusing, with a reason, the methods that an object inherits from Sage and cannot honour."""

from __future__ import annotations

from collections.abc import Callable
from inspect import getattr_static
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


class NotApplicableError(NotImplementedError, TypeError, ValueError):
    """A method does not apply. Sage's generic code expects one of the three base classes."""


def not_applicable(name: str, subject: Any, advice: str) -> NotApplicableError:
    """Return the error for the method ``name`` of a parent or of an element."""
    parent = subject.parent()
    what = f"the {subject}" if isinstance(parent, type) else f"elements of the {parent}"
    return NotApplicableError(f"{name}() does not apply to {what}: {advice}")


class Refusal:
    """Takes the place of an inherited method. Where none is inherited, it adds none."""

    def __init__(self, owner: type, name: str, advice: str, bare: bool) -> None:
        self._owner, self._name, self._advice, self.bare = owner, name, advice, bare

    def __get__(self, subject: Any, owner: Any = None) -> Any:
        if subject is None:
            return self
        classes = type(subject).__mro__
        if not any(self._name in vars(c) for c in classes[classes.index(self._owner) + 1 :]):
            raise AttributeError(self._name)

        def method(*arguments: Any, **keywords: Any) -> Any:
            if self.bare and (arguments or keywords):
                return getattr(super(self._owner, subject), self._name)(*arguments, **keywords)
            raise not_applicable(self._name, subject, self._advice)

        return method


def _is_offered(subject: Any, name: str) -> bool:
    found = getattr_static(subject, name, None)
    if isinstance(found, Refusal):
        return found.bare and hasattr(subject, name)
    return name != "element_class" or hasattr(subject, name)


def refuses(names: str, advice: str, bare: bool = False) -> Callable[[Class], Class]:
    """Return a class decorator that refuses the inherited methods ``names``.

    The ``advice`` gives the reason and says what to use. The methods leave tab completion, and a
    subclass may define them again. With ``bare``, only a call without arguments is refused.
    """

    def decorate(cls: Any) -> Any:
        for name in names.split():
            setattr(cls, name, Refusal(cls, name, advice, bare))
        cls.__dir__ = lambda self: [n for n in super(cls, self).__dir__() if _is_offered(self, n)]
        return cls

    return decorate


def together(*decorators: Callable[[Any], Any]) -> Callable[[Class], Class]:
    """Return the class decorator that applies all the ``decorators``."""

    def decorate(cls: Any) -> Any:
        for decorator in decorators:
            cls = decorator(cls)
        return cls

    return decorate


has_no_variables = refuses(
    "inject_variables latex_name latex_variable_names variable_name variable_names",
    "it has no named variables; elements come from an index, as in S[2, 1]",
)

has_no_generators = refuses(
    "gens_dict gens_dict_recursive objgen objgens",
    "it has no finite list of generators; use basis() on a basis, or iterate over a set of indices",
)

is_no_number_ring = together(
    refuses(
        "epsilon is_integrally_closed localization zeta zeta_order",
        "it is meant for rings of numbers; ask base_ring()",
    ),
    refuses(
        "free_module has_standard_involution",
        "Sage has it for other kinds of ring; use basis() and monomial_coefficients()",
    ),
    refuses(
        "magma_generators semigroup_generators",
        "it is not used as a semigroup; use algebra_generators()",
    ),
    refuses(
        "addition_table cayley_graph multiplication_table",
        "there are too many elements to list; name some with elements=[...]",
        bare=True,
    ),
    refuses(
        "regular_representation representation trivial_representation",
        "it is meant for groups and semigroups; use the modules of a component(n)",
    ),
)

has_no_ideals = refuses(
    "ideal ideal_monoid nilradical principal_ideal quo quotient quotient_ring unit_ideal zero_ideal",
    "Sage cannot decide membership in its ideals; for the internal product, use component(n)",
)
