"""Terms with the manuscript's definitions and laws put in, and a name for whatever nothing defines."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from verify.manuscript.context.premises import NAME, Premise, function_name, meaning_name, variable_name
from verify.manuscript.formulas.cursor import Unreadable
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
    indexed: frozenset[str]
    """The unknown families that stand under a sum or a product."""


class Meanings:
    def __init__(
        self,
        premises: Iterable[Premise],
        names: Names,
        log: str,
        special: Iterable[str],
        sequences: Iterable[str] = (),
    ) -> None:
        """`special` holds those of H, Gamma, Phi and zeta that are taken for the usual functions.

        `sequences` holds the unknown families, such as p_i, that are to be given arbitrary values.
        """
        self.sequences = set(sequences)
        self.names, self.log, self.special = names, log, set(special)
        self.meant: dict[str, Premise] = {}
        for premise in premises:
            if premise.kind in ("definition", "law") and premise.head is not None:
                self.meant.setdefault(premise.name, premise)
                if _indices(premise.head):
                    self.meant.setdefault(_family(premise.head), premise)
        self.lets: dict[str, tuple[str, WrittenTerm]] = {}
        """For each name that has one, "=" or "~" and its meaning. Each comes after those that it uses."""
        self._used: list[Premise] = []
        self._has_log = self._random = False
        self._indexed: set[str] = set()
        self._open: list[str] = []
        self._steps = 0
        self._resolved: dict[WrittenTerm, Resolved | Unreadable] = {}
        self._dependencies: dict[WrittenTerm, frozenset[str]] = {}

    def resolved(self, term: WrittenTerm) -> Resolved:
        if term not in self._resolved:
            self._steps, self._used, self._has_log, self._indexed = 0, [], False, set()
            try:
                found = self._resolve(term, frozenset())
                self._resolved[term] = Resolved(
                    found, self.variables(found), tuple(self._used), self._has_log, frozenset(self._indexed)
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
        """The symbols of a term that is not yet resolved, and those of their definitions."""
        if term not in self._dependencies:
            found: set[str] = set()
            waiting = list(symbols_in(term))
            while waiting:
                if (name := waiting.pop()) not in found:
                    found.add(name)
                    waiting += symbols_in(self.meant[name].term) if name in self.meant else ()
            self._dependencies[term] = frozenset(found)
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
        if (family := _sequence(term)) and not self._random:
            if family in self.sequences:
                return self._resolve(_arbitrary(term), bound)
            if bound and not self.depends_on(term).isdisjoint(bound):
                self._indexed.add(family)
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
        if meaning_name(term) != function_name(term) and (
            meaning := self._defined(term, written(term), bound)
        ):
            return meaning
        premise = self.meant.get(function_name(term))
        if meaning := (premise and self._applied(premise, term, bound)) or self._member(term, bound):
            return meaning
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
        general = self.depends_on(premise.term).issuperset(map(written, _head(premise.head).parts))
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
        body = premise.term
        for _ in range(8):
            inner = {
                name: self.meant[name].term
                for name in symbols_in(body) - values.keys()
                if name in self.meant
                and self.meant[name].kind == "definition"
                and not self.depends_on(self.meant[name].term).isdisjoint(values)
            }
            if not inner or len(written(body)) > _MOST_STEPS:
                break
            body = substituted(body, inner)
        return self._meaning(premise, term, substituted(body, values), bound)

    def _meaning(
        self, premise: Premise, term: WrittenTerm, body: WrittenTerm, bound: frozenset[str]
    ) -> WrittenTerm | None:
        is_law = premise.kind == "law"
        varies = bool(bound) and not self.depends_on(body).isdisjoint(bound)
        if body.kind == "opaque":
            return None
        if is_law and not self._random:
            raise Unreadable("random", written(term))
        if is_law and varies:
            raise _NoValue
        self._open.append(premise.name)
        try:
            meaning = self._resolve(body, bound)
        finally:
            self._open.pop()
        self._used.append(premise)
        name = self.names.of(term) if is_law or (term.kind == "symbol" and not varies) else ""
        if not is_law and (name != written(term) or self._is_random(meaning)):
            return meaning
        self.lets.setdefault(name, ("~" if is_law else "=", meaning))
        return symbol(name)

    def _is_random(self, resolved: WrittenTerm) -> bool:
        if not self._random:
            return False
        laws = any(self.lets[name][0] == "~" for name in self.reached(resolved) if name in self.lets)
        return laws or any(part.kind == "law" for part in walk(resolved))

    def _moment(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        """It has a value only if every random variable in it has a law. A capital letter is taken for one."""
        before, self._random = self._random, True
        try:
            inside = replace(term, parts=tuple(self._resolve(part, bound) for part in term.parts))
            free = [
                self.names.terms[name] for name in self.variables(inside) - bound if name in self.names.terms
            ]
            parameters = self.reached(
                *(law for sign, law in self.abbreviations(inside).values() if sign == "~")
            )
            if self._is_random(inside) and all(_is_parameter(s) or written(s) in parameters for s in free):
                return inside
        except _NoValue:
            pass
        finally:
            self._random = before
        return self._defined(term, written(term), bound) or self._unknown(term, bound)

    def _series(self, term: WrittenTerm, bound: frozenset[str]) -> WrittenTerm:
        index, first, last, body = term.parts
        if not NAME.fullmatch(written(index)):
            return self._unknown(term, bound)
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


def _sequence(term: WrittenTerm) -> str:
    """The name of the family, for an unknown such as p_i or f(i, j) whose indices are numbers."""
    indices = _subscripts(term) if term.kind in ("symbol", "call") else ()
    labelled = any(i.kind == "opaque" or (i.kind == "number" and not i.text.isdigit()) for i in indices)
    head = _head(term)
    return head.text + head.marks if indices and not labelled else ""


def _arbitrary(term: WrittenTerm) -> WrittenTerm:
    """1/(1 + a + (i − b)²) for p_i. It lies in (0, 1), and obeys no identity that an author could mean."""
    # q_j(k) has nothing to do with q(k).
    name = _sequence(term) + "sub" * (term.kind == "call" and bool(_head(term).parts))
    label = number(re.sub(r"\W|_", "", name.replace("'", "prime")))
    height, centre = (WrittenTerm("symbol", name, (label,)) for name in "ab")
    squares = []
    for count, index in enumerate(_subscripts(term), 1):
        shift = centre if count == 1 else combined("/", centre, number(count))
        squares.append(combined("^", combined("+", index, combined("minus", shift)), number(2)))
    return combined("/", number(1), combined("+", number(1), height, *squares))


def _is_parameter(term: WrittenTerm) -> bool:
    return (
        term.kind == "symbol"
        and not (len(term.text) == 1 and term.text.isupper())
        and not any(part.kind != "number" for part in term.parts)
    )
