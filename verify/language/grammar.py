"""The operators, from the loosest (`or`) to the tightest (`!`), by recursive descent.

Where readers would disagree about a text, as about 1/2x, it is refused.
"""

from collections.abc import Callable
from itertools import pairwise, takewhile
from typing import Any

import sympy

from verify.arithmetic.nodes import BigO, LittleO
from verify.arithmetic.unevaluated import negative, node
from verify.language import calls, words
from verify.language.kinds import BRACKETS, RELATIONS, Token
from verify.language.random_nodes import Dominated
from verify.language.reader import Reader
from verify.language.tokens import literal

_RELATIONS = dict(zip(RELATIONS, (sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge, sympy.Eq, sympy.Ne), strict=True))
_RELATIONS |= {"⪯": Dominated, "⪰": lambda left, right, evaluate: Dominated(right, left)}
_ORDERS = ("o", "O", "Omega", "omega", "Theta")
_SIGNS = ("+", "-", "±")
_ROUNDINGS = {"⌊": sympy.floor, "⌈": sympy.ceiling}


class Parser(Reader):
    def condition(self) -> sympy.Basic:
        return self._as_condition(self.either())

    def expression(self) -> sympy.Expr:
        start = self.peek()
        return self._as_expression(self._sum(), start)

    def either(self) -> sympy.Basic:
        """An expression or a condition; inside a bracket, only what follows tells which."""
        return self._joined("or", sympy.Or, lambda: self._joined("and", sympy.And, self._negation))

    def _joined(self, word: str, kind: Any, part: Callable[[], sympy.Basic]) -> sympy.Basic:
        parts = [part()]
        if not self.at(word):
            return parts[0]
        self._as_condition(parts[0])
        while self.accept(word):
            parts.append(self._as_condition(part()))
        return node(kind, *[link for p in parts for link in (p.args if isinstance(p, kind) else [p])])

    def _negation(self) -> sympy.Basic:
        if not self.accept("not"):
            return self._chain()
        with self.nested():
            return node(sympy.Not, self._as_condition(self._negation()))

    def _chain(self) -> sympy.Basic:
        start, left, links = self.peek(), self._sum(), []
        while relation := self.accept(*_RELATIONS) or self._membership():
            if self.at(*RELATIONS):
                raise self.error("unknown relation; the relations are < <= > >= = !=", relation)
            right = self.expression()
            links.append(
                node(_RELATIONS.get(relation.kind, sympy.Eq), self._as_expression(left, start), right)
            )
            left = right
        return node(sympy.And, *links) if len(links) > 1 else links[0] if links else left

    def _membership(self) -> Token | None:
        """f ∈ O(g) says what f = O(g) does."""
        rest = self.tokens[self.position :]
        if self.at("in") and any(
            word.text in _ORDERS and after.kind == "(" for word, after in pairwise(rest)
        ):
            return self.take()
        return None

    def _sum(self) -> sympy.Basic:
        start, terms = self.peek(), [self.product()]
        while sign := self.accept(*_SIGNS):
            terms.append(self._with_sign(sign, self._as_expression(self.product(), sign)))
        return self._combined(sympy.Add, terms, start)

    def product(self) -> Any:
        start = self.peek()
        if sign := self.accept(*_SIGNS):
            return self._signed(sign, self.product)
        factors, divided = [self.power()], False
        while True:
            if operator := self.accept("*", "/"):
                factor, divided = self._signed_power(), operator.kind == "/"
                factors.append(node(sympy.Pow, factor, sympy.S.NegativeOne) if divided else factor)
            elif not self.at_factor():
                return self._combined(sympy.Mul, factors, start)
            elif divided:
                raise self.error("a/b c is ambiguous; write a/(b c) or (a/b) c")
            else:
                factors.append(self.power())

    def _signed_power(self) -> sympy.Expr:
        if sign := self.accept(*_SIGNS):
            return self._signed(sign, self._signed_power)
        start = self.peek()
        return self._as_expression(self.power(), start)

    def _signed(self, sign: Token, part: Callable[[], sympy.Basic]) -> sympy.Expr:
        with self.nested():
            value = self._as_expression(part(), sign)
        return self._with_sign(sign, value)

    def _with_sign(self, sign: Token, term: sympy.Expr) -> sympy.Expr:
        # o(f) and O(f) have either sign already, so that ± adds nothing to them.
        factors = term.args if term.is_Mul else [term]
        if sign.kind == "±" and not any(isinstance(factor, LittleO | BigO) for factor in factors):
            raise self.error("± stands only before o(…) or O(…); state the two signs as two claims", sign)
        return negative(term) if sign.kind == "-" else term

    def power(self) -> Any:
        with self.nested():
            start, base = self.peek(), self.primary()
            if self.accept("!"):
                if self.at("!"):
                    raise self.error("n!! is ambiguous; write (n!)! for the factorial of a factorial")
                base = node(sympy.factorial, self._as_expression(base, start))
            if not self.accept("^"):
                return base
            # Even among LaTeX, whoever types e^2x is likely to mean e^(2x).
            by_tex = self.latex and self.at("word", "number") and not (base is sympy.E and self.at("number"))
            if by_tex and self.at("word") and not words.is_known(self, self.peek().text):
                self.cut_first_character()
            base, exponent = self._as_expression(base, start), self._signed_power()
        monomial = base.is_Symbol and exponent.is_Integer and exponent.p > 0
        if self.peek(-1).kind in ("word", "number") and self._at_attached_word() and not (monomial or by_tex):
            raise self.error("a^bc is ambiguous; write a^(b c) or a^b * c")
        return node(sympy.exp, exponent) if base is sympy.E else node(sympy.Pow, base, exponent)

    def _at_attached_word(self) -> bool:
        return self.at("word") and self.peek().attached

    def primary(self) -> Any:
        if self.at("word", "∑", "∏", "∫"):
            return words.read_word(self)
        if self.at("number"):
            return self._number()
        if self.at("inf"):
            raise self.error("infinity can only be an end of a range, a sum or an integral")
        if self.at("|"):
            return self._absolute()
        if root := self.accept("√"):
            return node(sympy.Pow, self._radicand(root), sympy.S.Half)
        opening = self.expect(*BRACKETS, wanted="a number, a name or '('")
        with self.bars(False):
            inner = self.either()
            if infix := self.accept(r"\choose", r"\over"):
                form = calls.FORMS["binom" if infix.kind == r"\choose" else "frac"]
                inner = form(self._as_expression(inner, opening), self.expression())
        self.close(opening)
        if opening.kind in _ROUNDINGS:
            return node(_ROUNDINGS[opening.kind], self._as_expression(inner, opening))
        return inner

    def _number(self) -> sympy.Expr:
        raised = self.position > 0 and self.peek(-1).kind == "^"
        value, exponent = literal(self.take())
        if self.at("number") and not (raised and self.at_factor() and not self.peek().attached):
            raise self.error("two numbers in a row; write 100000 or 100_000, and * for a product")
        digits = self.peek(1).text
        if self.at_digit_comma() and digits[0] == "0" and digits[1:2].isdigit():
            raise self.unexpected("an operator")
        mantissa = sympy.Rational(value.numerator, value.denominator)
        if not exponent:
            return mantissa
        scale = node(sympy.Pow, sympy.Integer(10), sympy.Integer(exponent))
        return scale if value == 1 else node(sympy.Mul, mantissa, scale)

    def _radicand(self, root: Token) -> sympy.Expr:
        if self.at(*BRACKETS):
            with self.nested():
                return self._as_expression(self.primary(), root)
        radicand = self._as_expression(self.power(), root)
        if self._at_attached_word():
            raise self.error("√ab is ambiguous; write √(a b) or √a * b")
        return radicand

    def _absolute(self) -> sympy.Expr:
        opening = self.take()
        with self.bars(True):
            inner = self.expression()
        self.close(opening)
        rest = takewhile(lambda token: token.kind not in RELATIONS, self.tokens[self.position :])
        if self.at("word", *BRACKETS) and self.peek().attached and any(token.kind == "|" for token in rest):
            raise self.error("these bars can be paired in two ways; write abs(…)", self.peek(-1))
        return node(sympy.Abs, inner)

    def _combined(self, kind: type, parts: list[sympy.Basic], start: Token) -> sympy.Basic:
        return node(kind, *[self._as_expression(p, start) for p in parts]) if len(parts) > 1 else parts[0]

    def _as_expression(self, part: sympy.Basic, start: Token) -> sympy.Expr:
        if not isinstance(part, sympy.Expr):
            raise self.error("a condition is not a number; cases(1, condition, 0) makes it one", start)
        return part

    def _as_condition(self, part: sympy.Basic) -> sympy.Basic:
        if isinstance(part, sympy.Expr):
            raise self.unexpected("a relation such as <=")
        return part
