"""The mathematics of a claim: variables, a hypothesis, and relations. It is written once, as text or sympy."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import Any

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import Call, Rule, node
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.definitions import Let, meanings_of, parse_meaning, read_let, with_functions
from verify.claims.shapes import Shape, as_inequality, moving_variable, read_shape
from verify.claims.vocabulary import vocabulary_for
from verify.language.exact import exact
from verify.language.functions import Function
from verify.language.limits import check_limits
from verify.language.quantity import Quantity
from verify.language.random_nodes import Distributed, Dominated, Draw, Named, Probability, is_random
from verify.probability import lowered
from verify.probability.domination import as_tails, threshold
from verify.processes.process import Process
from verify.results import Formula, QuantityMeaning


class Undeclared(InputError):
    """A claim mentions a name that has neither a range nor a value."""

    def __init__(self, name: str) -> None:
        super().__init__(f'{name} has no range: declare it, as in "{name} in [0, 1]"')
        self.name = name


def real(name: Any, low: Any = -sympy.oo, high: Any = sympy.oo, *, ends: str = "[]") -> Variable:
    """A real interval as the range of a variable, for a claim that is written in sympy.

    `ends` is "[]", "(]", "[)" or "()", and says which ends belong to it. In text, the range below is "x in (0, 1)".

    >>> import sympy
    >>> x = sympy.Symbol("x")
    >>> check(claim("lemma-1", over=real(x, 0, 1, ends="()"), holds=x**2 < x))["lemma-1"].evidence
    'proved'
    """
    if ends not in ("[]", "(]", "[)", "()"):
        raise InputError(f"ends = {ends!r}, but it must be one of [], (], [) and ()")
    name = language.canonical_name(str(name))
    return Variable(name, exact(low), exact(high), open_low=ends[0] == "(", open_high=ends[1] == ")")


def integer(name: Any, low: Any = -sympy.oo, high: Any = sympy.oo) -> Variable:
    """The integers from `low` to `high` as the range of a variable, for a claim that is written in sympy.

    A bound may use earlier variables. In text, the range below is "n in 4..20".

    >>> import sympy
    >>> n = sympy.Symbol("n")
    >>> check(claim("lemma-1", over=integer(n, 4, 20), holds=n**2 <= 2**n))["lemma-1"].evidence
    'proved'
    """
    return replace(real(name, low, high), integer=True)


@dataclass(frozen=True)
class Inequality:
    variables: tuple[Variable, ...]
    where: tuple[sympy.Basic, ...]
    holds: tuple[Relational, ...]
    let: Mapping[str, sympy.Expr] = field(default_factory=dict)
    """Abbreviations and named constants; each may use those before it."""
    using: tuple[Quantity | Vocabulary | Process, ...] = ()

    @classmethod
    def read(
        cls,
        *,
        holds: Any,
        over: Any = (),
        where: Any = (),
        let: Let = None,
        using: Sequence[Quantity | Vocabulary | Process] = (),
        parameters: Iterable[str] = (),
    ) -> "Inequality":
        """Each of `over`, `where` and `holds` is one item or a list; `parameters` get their values elsewhere."""
        using = listed(using)
        for given in using:
            if not isinstance(given, Quantity | Vocabulary | Process):
                raise InputError(f"using lists {getattr(given, '__name__', given)}, which needs @quantity")
        let = read_let(let)
        declared = [
            v.name if isinstance(v, Variable) else language.range_name(_as_text(v)) for v in listed(over)
        ]
        declared += [*let, *parameters]
        if repeated := [name for name in declared if declared.count(name) > 1]:
            raise InputError(f"{repeated[0]} is declared twice")
        vocabulary = vocabulary_for(using)
        states = [
            x + prime
            for p in using
            if isinstance(p, Process)
            for x in p.dynamics.state
            for prime in ("", "'")
        ]
        context = (with_functions(vocabulary.by_name, let), (*declared, *vocabulary.constants, *states))

        def read(given: Any, parser: Any) -> Any:
            return parser(given, *context) if isinstance(given, str | Function) else _built(given)

        shapes = [shape for given in listed(holds) if (shape := read_shape(given))]
        if shapes and listed(holds)[1:]:
            raise InputError(
                f"a claim that a function is {shapes[0].kind} stands alone; give it a claim of its own"
            )
        relations = () if shapes else listed(holds)

        inequality = cls(
            tuple(v if isinstance(v, Variable) else language.parse_range(v, *context) for v in listed(over)),
            tuple(read(condition, language.parse_condition) for condition in listed(where)),
            tuple(link for given in relations for link in _links(read(given, language.parse_relations))),
            {name: read(meaning, parse_meaning) for name, meaning in let.items()},
            tuple(using),
        )
        for shape in shapes:
            # In "h is convex", h is a function of the variable.
            bare = isinstance(let.get(language.canonical_name(shape.function)), Function)
            argument = f"({moving_variable(shape, inequality.variables).name})" * bare
            inequality = inequality._with_shape(
                shape, read(shape.function + argument, language.parse_expression)
            )
        inequality = inequality._with_thresholds(declared)
        if not inequality.holds:
            raise InputError("a claim needs a relation that is to hold")
        if let:
            whole = inequality.expanded
            ranges = [part for variable in whole.variables for part in _parts(variable)]
            for part in (*inequality.meanings.values(), *ranges, *whole.where, *whole.holds):
                check_limits(part)
        if unknown := inequality.expanded.names - {*declared, *(v.name for v in inequality.variables)}:
            raise Undeclared(min(unknown))
        return inequality

    def _with_shape(self, shape: Shape, function: sympy.Expr) -> "Inequality":
        x = moving_variable(shape, self.variables).name
        moving = meanings_of(
            {key: self.let[key] for key in self.let if x in names_in(self.meanings[key])}, {}
        )
        taken = {*self.let, *self.names, *names_in(function), *(v.name for v in self.variables)}
        variables, where, link = as_inequality(
            shape, function, self.variables, self.where, lambda part: substitute(part, moving), taken
        )
        return replace(self, variables=variables, where=where, holds=(link,))

    def _with_thresholds(self, taken: Iterable[str]) -> "Inequality":
        """X ⪯ Y speaks of every threshold, which becomes a further variable t."""
        variables, holds, taken = list(self.variables), list(self.holds), {*taken, *self.names}
        for i, link in enumerate(holds):
            if isinstance(link, Dominated):
                name = next(name for k in count() if (name := "t" + "'" * k) not in taken)
                taken.add(name)
                # Constants stay names, since `--at` may change them.
                drawn = meanings_of(
                    {key: x for key, x in self.let.items() if self.meanings[key].has(Named, Rule)}, {}
                )
                variable, level = threshold(name, substitute(link.lhs, drawn))
                variables.append(variable)
                holds[i] = Dominated(link.lhs, link.rhs, level)
        return replace(self, variables=tuple(variables), holds=tuple(holds))

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return vocabulary_for(self.using)

    @cached_property
    def expanded(self) -> "Inequality":
        """The same with its abbreviations written out, and each variable after those that its bounds mention."""
        variables = [
            replace(v, low=lowered(v.low), high=lowered(v.high))
            for v in (variable.substituted(self.meanings) for variable in self.variables)
        ]
        where = tuple(lowered(substitute(part, self.meanings)) for part in self.where)
        links = (substitute(link, self.meanings) for link in self.holds)
        holds = tuple(lowered(as_tails(link) if isinstance(link, Dominated) else link) for link in links)
        return Inequality(_ordered(variables), where, holds, {}, self.using)

    @cached_property
    def meanings(self) -> dict[str, sympy.Expr]:
        taken = {variable.name for variable in self.variables} | self.let.keys()
        constants = self.vocabulary.constants
        return meanings_of(
            self.let, {name: exact(constants[name]) for name in constants if name not in taken}
        )

    @property
    def random(self) -> list[str]:
        """The names in `let` that stand for random variables."""
        return [name for name in self.let if isinstance(self.meanings[name], Named)]

    @property
    def names(self) -> set[str]:
        ranges = [part for variable in self.variables for part in _parts(variable)]
        return names_in(*ranges, *self.where, *self.holds, *self.let.values())

    @property
    def constants(self) -> set[str]:
        """Names with a fixed value, which `--at` may change."""
        return self._from_vocabulary | {
            name for name, x in self.let.items() if not (names_in(x) or x.has(Draw, Rule))
        }

    @property
    def assumed(self) -> set[str]:
        """Constants that the claim leaves undeclared, and that have the default vocabulary's value."""
        return set() if any(isinstance(given, Vocabulary) for given in self.using) else self._from_vocabulary

    @property
    def _from_vocabulary(self) -> set[str]:
        declared = {variable.name for variable in self.variables} | self.let.keys()
        return (self.vocabulary.constants.keys() & self.names) - declared

    def with_constants(self, values: Mapping[str, Any]) -> "Inequality":
        changed = {name: exact(value) for name, value in values.items() if name in self.constants}
        return replace(self, let={**changed, **self.let, **changed}) if changed else self

    def description(self, also: Iterable[str] = ()) -> dict[str, Any]:
        """The fields of a result that say what was checked. It defines the names that it uses, and `also`."""
        used = replace(self, let={}).names | set(also)
        for name, meaning in reversed(list(self.let.items())):
            used |= names_in(meaning) if name in used else set()
        definitions = {name: self.meanings[name] for name in sorted(self.constants - self.let.keys())} | {
            **self.let
        }
        return {
            "formula": formula(list(self.holds)),
            "hypothesis": [formula(part) for part in (*self.variables, *self.where)],
            "definitions": [
                _definition(sympy.Symbol(name), meaning)
                for name, meaning in definitions.items()
                if name in used
            ]
            + [_domination(link) for link in self.holds if isinstance(link, Dominated)],
            "notation": _notation(self.holds),
        }

    @property
    def quantities(self) -> set[type[Applied]]:
        whole = self.expanded
        return {type(call) for part in (*whole.where, *whole.holds) for call in part.atoms(Applied)}


def formula(part: Any) -> Formula:
    return Formula(text=language.to_text(part), latex=language.to_latex(part))


def _notation(relations: Sequence[sympy.Basic]) -> list[QuantityMeaning]:
    """Of the quantities that the relations show by their names, and that have a docstring."""
    found = []
    for kind in sorted({type(call) for part in relations for call in part.atoms(Applied)}, key=str):
        definition = kind.definition
        meaning = " ".join((definition.compute.__doc__ or "").strip().split("\n\n")[0].split())
        if meaning and definition.written is None:
            names = (*definition.parameters, *definition.ambient)
            symbol = formula(kind(*map(sympy.Symbol, names), evaluate=False))
            if symbol.text.startswith(definition.name):
                found.append(QuantityMeaning(symbol=symbol, meaning=meaning))
    return found


def _definition(name: sympy.Symbol, meaning: sympy.Expr) -> Formula:
    if isinstance(meaning, Rule):
        return formula(node(sympy.Eq, node(Call, name, *meaning.args[1:]), meaning.args[0]))
    return formula(node(Distributed if is_random(meaning) else sympy.Eq, name, meaning))


def _domination(link: Dominated) -> Formula:
    """What ⪯ means, which shows the reader of a witness what its t is."""
    *sides, t = link.args
    short, long = (
        formula(link),
        formula(node(sympy.Le, *[node(Probability, node(sympy.Ge, x, t)) for x in sides])),
    )
    return Formula(
        text=f"{short.text} means {long.text}", latex=rf"{short.latex} \;\text{{means}}\; {long.latex}"
    )


def listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, list | tuple) else [given]


def _as_text(given: Any) -> str:
    if not isinstance(given, str):
        raise InputError(f'{given!r} is not a range: write "x in [0, 1]", real(x, 0, 1) or integer(n, 1, 9)')
    return given


def _built(given: Any) -> sympy.Basic:
    """An expression made with Python's operators. Its symbols lose their assumptions: ranges say those."""
    if isinstance(given, bool | sympy.logic.boolalg.BooleanAtom):
        raise InputError(f"Python has already reduced a relation to {given}; write the relation as text")
    expression = exact(given)
    plain = {name: sympy.Symbol(language.canonical_name(name)) for name in names_in(expression)}
    return substitute(expression, plain)


def _links(given: Any) -> list[Relational]:
    links = list(given.args) if isinstance(given, sympy.And) else listed(given)
    for link in links:
        if not isinstance(link, Relational):
            raise InputError(f"{language.to_text(link)} is not a relation such as a <= b")
    return links


def _parts(variable: Variable) -> list[sympy.Expr]:
    return [part for part in (variable.low, variable.high, variable.base) if part is not None]


def _ordered(variables: list[Variable]) -> tuple[Variable, ...]:
    needs = {v.name: names_in(*_parts(v)) & {w.name for w in variables} for v in variables}
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        raise InputError(f"the ranges of {', '.join(error.args[1][1:])} depend on themselves") from None
    ordered: dict[str, Variable] = {}
    while len(ordered) < len(variables):
        ready = next(v for v in variables if v.name not in ordered and needs[v.name] <= ordered.keys())
        ordered[ready.name] = ready
    return tuple(ordered.values())
