"""`@quantity`: one Python function becomes a symbol for claims and a function to any precision."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from typing import Any

import mpmath
import sympy

from simulate.support.errors import InputError
from verify.arithmetic.digits import correct_digits
from verify.arithmetic.nodes import Applied, Definition
from verify.arithmetic.substitute import names_in
from verify.arithmetic.vocabulary import default_vocabulary
from verify.language.exact import exact
from verify.language.parse import parse_expression


class Quantity:
    """Called with symbols it is an expression; with numbers alone, an mpmath number.

    >>> import sympy
    >>> Q(sympy.Symbol("k"), 1, 1)  # for a claim; n is ambient
    Q(k, 1, 1, n)
    >>> float(Q(1, 1, 1, n=2))
    0.25
    >>> low, high = Q.enclosure(30, 2, 3, n=100)
    >>> 0.0459 < low <= high < 0.046
    True
    """

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self.__name__, self.__doc__ = definition.name, definition.compute.__doc__
        self.node = sympy.FunctionClass(definition.name, (Applied,), {"definition": definition})

    def __call__(self, *arguments: Any, digits: int = 15, **ambient: Any) -> Any:
        expression = self.symbolic(*arguments, **ambient)
        if names_in(expression) - _constants().keys():
            return expression
        if names_in(*map(exact, (*arguments, *ambient.values()))):
            return expression
        return correct_digits(expression, _constants(), digits).mpf()

    def enclosure(self, *arguments: Any, digits: int = 15, **ambient: Any) -> tuple[mpmath.mpf, mpmath.mpf]:
        return correct_digits(self.symbolic(*arguments, **ambient), _constants(), digits).mpf_enclosure()

    def symbolic(self, *arguments: Any, **ambient: Any) -> sympy.Expr:
        name, parameters = self.definition.name, self.definition.parameters
        if len(arguments) != len(parameters):
            raise InputError(
                f"{name}({', '.join(parameters)}) takes {len(parameters)} arguments, not {len(arguments)}"
            )
        # One set of sizes can be handed to every quantity, also to those that read only some of them.
        if unknown := ambient.keys() - {*self.definition.ambient} - default_vocabulary().ambient:
            raise InputError(f"{name} has no parameter {min(unknown)}")
        rest = [ambient.get(key, sympy.Symbol(key)) for key in self.definition.ambient]
        return self.node(*map(exact, (*arguments, *rest)), evaluate=False)

    def __repr__(self) -> str:
        return f"<quantity {self.definition.name}({', '.join(self.definition.parameters)})>"


def _constants() -> dict[str, sympy.Basic]:
    return {name: exact(value) for name, value in default_vocabulary().constants.items()}


def quantity(
    compute: Callable[..., Any] | None = None,
    *,
    latex: str | None = None,
    sample: Callable[..., Any] | None = None,
    sample_at: Sequence[Mapping[str, Any]] = (),
    probability: bool = False,
    plain: Callable[..., Any] | None = None,
    bound: str | None = None,
    equals: str | Sequence[str] = (),
    at_ties: str | None = None,
) -> Any:
    """Make a quantity of a Python function, so that the claims that list it in `using` can call it.

    The function gets exact rationals (flint's `fmpq`) or balls (`arb`), works at Arb's current precision, and
    returns a value that encloses the truth. Its keyword-only parameters are ambient: they come from the claim.

    >>> @quantity(probability=True)
    ... def no_flip(*, n):
    ...     return (1 - 1 / n) ** int(n)
    >>> float(no_flip(n=2))
    0.25
    >>> lemma = claim("lemma-1", over="n in 2..30", using=[no_flip], holds="no_flip() >= 1/4")
    >>> check(lemma)["lemma-1"].evidence
    'proved'

    - `latex` is its symbol in a report.
    - `probability` says that a bound on it is trivial outside (0, 1), and is to be reported so.
    - `sample` estimates it by simulation. A check of a whole paper that uses the quantity compares the two at
      each point of `sample_at`.
    - `plain` is the same function in plain mpmath, with the ambient values as its last arguments. It confirms a
      witness, and goes into its script.
    - `bound` is an expression in its parameters that is at least its absolute value. An infinite sum needs one.
    - `equals` is its definition as a formula with a domain, as in "1/(1 - x); x in [0, 1)", or a list of such.
      Proofs take it on trust, as searches take the function, and the two are compared at some points.
    - `at_ties` is a formula that equals it wherever both are defined, for ties that no enclosure can settle.
    """

    def define(function: Callable[..., Any]) -> Quantity:
        given = inspect.signature(function).parameters.values()
        parameters = tuple(p.name for p in given if p.kind is not p.KEYWORD_ONLY)
        ambient = tuple(p.name for p in given if p.kind is p.KEYWORD_ONLY)
        return Quantity(
            Definition(
                function.__name__,
                parameters,
                ambient,
                latex,
                function,
                sample,
                probability,
                sample_at,
                plain,
                bound=None if bound is None else parse_expression(bound, names=parameters + ambient),
                at_ties=None if at_ties is None else parse_expression(at_ties, names=parameters + ambient),
                equals=(equals,) if isinstance(equals, str) else tuple(equals),
            )
        )

    return define(compute) if compute else define


class Samplers:
    """The samplers of a module, which is imported only when one is called: numpy would slow every start."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Callable[..., Any]:
        return lambda *arguments, **ambient: getattr(import_module(self._module), name)(*arguments, **ambient)
