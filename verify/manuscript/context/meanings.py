"""Terms with the manuscript's definitions and laws put in, and a name for whatever nothing defines."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from verify.manuscript.context.definitions import symbols_behind, with_definitions
from verify.manuscript.context.premises import NAME, Premise, function_name, variable_name
from verify.manuscript.context.sequences import arbitrary, family_of
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.derivatives import derivative
from verify.manuscript.formulas.terms import (
    INFINITY,
    MOMENTS,
    ORDERS_OF_GROWTH,
    SERIES,
    WrittenTerm,
    combined,
    function,
    number,
    substituted,
    symbol,
    symbols_in,
    walk,
    written,
)

_MOST_STEPS = 5000
"""Definitions that each use the last one twice would otherwise double without end."""


class _NoValue(Exception):
    """The term depends on an index or a random variable in a way that we do not know."""


@dataclass
class Names:
    """What each variable's name stands for."""

    terms: dict[str, WrittenTerm] = field(default_factory=dict)

    def of(self, term: WrittenTerm) -> str:
        self.terms[name := variable_name(term)] = term
        return name


@dataclass(frozen=True)
class Resolved:
    term: WrittenTerm
    variables: frozenset[str]
    """Its free names, with each abbreviation written out."""
    used: tuple[Premise, ...]
    has_log: bool
    indexed: dict[str, str]
    """The unknown families that stand under a sum or a product, each with the member that does."""


class Meanings:
    def __init__(
        self,
        premises: Iterable[Premise],
        names: Names,
        log: str,
        special: Iterable[str],
        sequences: Iterable[str] = (),
        scaled: bool = False,
    ) -> None:
        """`special` holds those of H, Gamma, Phi and zeta that are taken for the usual functions.

        `sequences` holds the unknown families, such as p_i, that are to be given arbitrary values, of any size
        if `scaled`.
        """
        self.sequences, self.scaled = set(sequences), scaled
        self.names, self.log, self.special = names, log, set(special)
        self.meant: dict[str, Premise] = {}
        self.independent = self.dependent = False
        for premise in premises:
            self.independent |= premise.kind == "independent"
            self.dependent |= premise.kind == "dependent"
            if premise.kind in ("definition", "law") and premise.head is not None:
                self.meant.setdefault(premise.name, premise)
                if _indices(premise.head):
                    self.meant.setdefault(_family(premise.head), premise)
        self.lets: dict[str, tuple[str, WrittenTerm]] = {}
        """For each name that has one, "=" or "~" and its meaning. Each comes after those that it uses."""
        self._used: list[Premise] = []
        self._has_log = self._random = False
        self._indexed: dict[str, str] = {}
        self._open: list[str] = []
        self._single: set[str] = set()
        self._steps = 0
        self._resolved: dict[WrittenTerm, Resolved | Unreadable] = {}
        self._dependencies: dict[WrittenTerm, frozenset[str]] = {}

    def resolved(self, term: WrittenTerm) -> Resolved:
        if term not in self._resolved:
            self._steps, self._used, self._has_log, self._indexed = 0, [], False, {}
            try:
                found = self._resolve(term, frozenset())
                self._resolved[term] = Resolved(
                    found, self.variables(found), tuple(self._used), self._has_log, self._indexed
                )
            except (_NoValue, Unreadable) as error:
                self._resolved[term] = error if isinstance(error, Unreadable) else Unreadable("incomplete")
        outcome = self._resolved[term]
        if isinstance(outcome, Unreadable):
            raise outcome
        return outcome

    def abbreviations(self, *terms: WrittenTerm) -> dict[str, tuple[str, WrittenTerm]]:
        """Those that the resolved terms need, each after those that it uses."""
        found: dict[str, tuple[str, WrittenTerm]] = {}
        for name in sorted({name for term in terms for name in symbols_in(term)} & self.lets.keys()):
            found |= self.abbreviations(self.lets[name][1]) | {name: self.lets[name]}
        return found

    def variables(self, term: WrittenTerm) -> frozenset[str]:
        return frozenset(self.reached(term) - self.lets.keys())

    def reached(self, *terms: WrittenTerm) -> set[str]:
        found: set[str] = set()
        waiting = [name for term in terms for name in symbols_in(term)]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += symbols_in(self.lets[name][1]) if name in self.lets else ()
        return found

    def depends_on(self, term: WrittenTerm) -> frozenset[str]:
        """For a term that is not yet resolved."""
        if term not in self._dependencies:
            self._dependencies[term] = symbols_behind(term, self.meant)
        return self._dependencies[term]

    def _resolve(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        self._steps += 1
        if self._steps > _MOST_STEPS or len(written(term)) > _MOST_STEPS or len(self._open) > 20:
            raise Unreadable("size")
        match term.kind:
            case "number":
                if term == INFINITY:
                    raise Unreadable("symbol", "\\infty")
                return term
            case "symbol":
                return self._symbol(term, bound)
            case "call":
                return self._call(term, bound)
            case "opaque":
                return self._defined(term, written(term), bound) or self._unknown(term, bound)
            case "over":
                return self._defined(term, written(term), bound) or self._over(term, bound)
            case "derivative":
                return self._derivative(term.parts[1], term.parts[0], term.parts[0], bound)
            case "law" if not self._random:
                raise Unreadable("symbol", term.text)
            case "function" if term.text == "log" and len(term.parts) == 1:
                self._has_log = True
                base = () if self.log == "e" else (number(self.log),)
                return function("log" if base else "ln", self._resolve(term.parts[0], bound), *base)
            case kind if kind in MOMENTS:
                return self._moment(term, bound)
            case kind if kind in SERIES:
                return self._series(term, bound)
        random = self._random or (term.kind == "typed" and "[" in term.text)
        before, self._random = self._random, random
        try:
            return term.having([self._resolve(part, bound) for part in term.parts])
        finally:
            self._random = before

    def _unknown(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        if (bound or self.sequences) and not self._random and (family := family_of(term)):
            if family in self.sequences:
                return self._resolve(arbitrary(term, self.scaled), bound)
            if bound and not self.depends_on(term).isdisjoint(bound):
                self._indexed.setdefault(family, written(term))
        if (bound and not self.depends_on(term).isdisjoint(bound)) or (
            self._random and term.kind != "symbol"
        ):
            raise _NoValue
        return symbol(self.names.of(term))

    def _symbol(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        name = written(term)
        if name in bound or (name in ("e", "pi") and name not in self.meant):
            return symbol(name)
        if meaning := self._defined(term, name, bound):
            return meaning
        if meaning := self._member(term, bound):
            return meaning
        if term.text == "H" and len(term.parts) == 1 and not term.marks and "H" in self.special:
            return function("H", self._resolve(term.parts[0], bound))
        return self._unknown(term, bound)

    def _call(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        head, *arguments = term.parts
        name = written(head)
        if meaning := self._defined(term, written(term), bound):
            return meaning
        premise = self.meant.get(function_name(term))
        if meaning := (premise and self._applied(premise, term, bound)) or self._member(term, bound):
            return meaning
        if head.marks.endswith("'") and len(arguments) == 1:
            plain = term.having((replace(head, marks=head.marks[:-1]), point := symbol("x'''")))
            if written(head).rstrip("'") + "/1" in self.meant:
                with suppress(Unreadable):
                    return self._derivative(plain, point, arguments[0], bound)
        if term.text == "typed" and (len(name) > 1 or name in (*ORDERS_OF_GROWTH, "H", "C")):
            return self._resolve(
                WrittenTerm(
                    "law" if name[0].isupper() and self._random else "function", name, tuple(arguments)
                ),
                bound,
            )
        if term.text == "typed" and len(arguments) == 1:
            return self._resolve(combined("*", head, arguments[0]), bound)
        if name in self.special - {"H"} and len(arguments) == 1:
            return function(name, self._resolve(arguments[0], bound))
        return self._unknown(term, bound)

    def _member(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm | None:
        """p_{i+1} or q_3(k), where p_i or q_j(k) is defined in terms of its index."""
        premise = self.meant.get(_family(term)) if _head(term).parts else None
        if premise is None or premise.head is None:
            return None
        indices = map(written, _head(premise.head).parts)
        general = premise.kind == "law" or self.depends_on(premise.term).issuperset(indices)
        return self._applied(premise, term, bound) if general else None

    def _defined(self, term: WrittenTerm, name: str, bound: frozenset[str]) -> WrittenTerm | None:
        premise = self.meant.get(name)
        if premise is None:
            return None
        if name in self._open:
            raise Unreadable("circular", name)
        return self._meaning(premise, term, premise.term, bound)

    def _applied(self, premise: Premise, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm | None:
        """A function's or a family's value. Its parameters reach into other definitions, as r does into p = r/n."""
        if premise.head is None or premise.name in self._open:
            return None
        pairs = zip(_subscripts(premise.head), _subscripts(term), strict=True)
        values = {
            written(p): v for p, v in pairs if p != v or p not in _head(term).parts or term.kind != "call"
        }
        body = with_definitions(premise.term, values.keys(), self.meant)
        # p(r) := P[A] depends on r, though we do not see how.
        hidden = (
            name for name, value in values.items() if written(value) != name and name not in symbols_in(body)
        )
        if any(hidden) and any(part.kind in (*MOMENTS, "opaque") for part in walk(body)):
            return None
        return self._meaning(premise, term, substituted(body, values), bound)

    def _meaning(
        self, premise: Premise, term: WrittenTerm, body: WrittenTerm, bound: frozenset[str]
    ) -> WrittenTerm | None:
        is_law = premise.kind == "law"
        varies = bool(bound) and not (
            self.depends_on(body) | symbols_in(term) if is_law else self.depends_on(body)
        ).isdisjoint(bound)
        if body.kind == "opaque":
            return None
        if is_law and not self._random:
            raise Unreadable("random", written(term))
        if is_law and varies and written(term) not in self._single:
            raise _NoValue
        self._open.append(premise.name)
        before, self._single = self._single, self._drawn_once(body) if self._random else set()
        try:
            meaning = self._resolve(body, bound)
        finally:
            self._open.pop()
            self._single = before
        self._used.append(premise)
        if is_law and varies:
            return meaning
        # A sum of independent variables is one draw, however often its name is used.
        is_law |= self._random and any(part.kind == "law" for part in walk(meaning)) and body.kind == "sum"
        name = (
            self.names.of(term)
            if is_law or (term.kind == "symbol" and not varies and bound.isdisjoint(symbols_in(term)))
            else ""
        )
        if not is_law and (name != written(term) or self._is_random(meaning)):
            return meaning
        self.lets.setdefault(name, ("~" if is_law else "=", meaning))
        return symbol(name)

    def _drawn_once(self, term: WrittenTerm) -> set[str]:
        """The members of families whose law can stand in their place, though it changes with an index."""
        members = [
            part for part in walk(term) if part.kind == "symbol" and part.parts and part.text[0].isupper()
        ]
        summed = any(part.kind in SERIES for part in walk(term))
        return {written(members[0])} if len(members) == 1 and (self.independent or not summed) else set()

    def _is_random(self, resolved: WrittenTerm) -> bool:
        if not self._random:
            return False
        laws = any(self.lets[name][0] == "~" for name in self.reached(resolved) if name in self.lets)
        return laws or any(part.kind == "law" for part in walk(resolved))

    def _moment(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        """It has a value only if every random variable in it has a law. A capital letter is taken for one."""
        before, self._random = (self._random, self._single), True
        self._single = self._drawn_once(term)
        try:
            inside = replace(term, parts=tuple(self._resolve(part, bound) for part in term.parts))
            free = [
                self.names.terms[name] for name in self.variables(inside) - bound if name in self.names.terms
            ]
            parameters = self.reached(
                *(law for sign, law in self.abbreviations(inside).values() if sign == "~")
            )
            if self.dependent and sum(sign == "~" for sign, _ in self.abbreviations(inside).values()) > 1:
                raise _NoValue  # their joint law is not known
            if self._is_random(inside) and all(_is_parameter(s) or written(s) in parameters for s in free):
                return inside
        except _NoValue:
            pass
        finally:
            self._random, self._single = before
        return self._defined(term, written(term), bound) or self._unknown(term, bound)

    def _derivative(
        self, body: WrittenTerm, variable: WrittenTerm, at: WrittenTerm, bound: frozenset[str]
    ) -> WrittenTerm:
        name = written(variable)
        try:
            inside = self._resolve(body, bound | {name})
        except _NoValue:
            raise Unreadable("derivative") from None
        if len(written(inside)) > _MOST_STEPS / 5:  # each derivative is several times as long
            raise Unreadable("size")
        if name not in symbols_in(inside):  # then it is a symbol that depends on the variable unseen
            raise Unreadable("derivative")
        return substituted(derivative(inside, name), {name: self._resolve(at, bound)})

    def _over(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        """A sum over a set that we do not know is taken from 1 to its size."""
        scope, body = term.parts[:2]
        indices = term.marks.split()
        if term.text != "sum" or len(indices) > 1 or not bound.isdisjoint(symbols_in(scope) - {*indices}):
            return self._unknown(term, bound)
        size = WrittenTerm("opaque", f"|{{{written(scope)}}}|")
        return self._series(combined("sum", symbol(indices[0]), number(1), size, body), bound)

    def _series(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        index, first, last, body = term.parts
        if meaning := self._defined(term, written(term), bound):
            return meaning
        # The language refuses an index such as n_{k*}, and a name a_w under a sum over w.
        if not NAME.fullmatch(written(index)) or written(index) in self.sequences:
            fresh = symbol(f"{index.text}{len(bound)}0")
            index, body = fresh, substituted(body, {written(index): fresh})
        ends = [end if INFINITY in (end, *end.parts) else self._resolve(end, bound) for end in (first, last)]
        try:
            inside = self._resolve(body, bound | {written(index)})
        except _NoValue:
            return self._unknown(term, bound)
        return replace(term, parts=(symbol(written(index)), *ends, inside))


def _head(term: WrittenTerm) -> WrittenTerm:
    return term.parts[0] if term.kind == "call" else term


def _indices(defined: WrittenTerm) -> bool:
    """Whether it has subscripts, and only letters as subscripts and arguments."""
    subscripted = _head(defined).kind == "symbol" and bool(_head(defined).parts)
    return subscripted and all(part.kind == "symbol" for part in _subscripts(defined))


def _family(term: WrittenTerm) -> str:
    head = _head(term)
    return f"{head.text}{head.marks}_/{len(head.parts)}/{len(_subscripts(term))}"


def _subscripts(term: WrittenTerm) -> tuple[WrittenTerm, ...]:
    return (*term.parts[0].parts, *term.parts[1:]) if term.kind == "call" else term.parts


def _is_parameter(term: WrittenTerm) -> bool:
    return (
        term.kind == "symbol"
        and not (len(term.text) == 1 and term.text.isupper())
        and not any(part.kind != "number" for part in term.parts)
    )
