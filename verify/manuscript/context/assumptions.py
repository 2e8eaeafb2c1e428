"""Premises from the shapes in which authors state them: k ∈ [1..n], p := r/n, X ~ Bin(n, p), "an integer k"."""

import re
from collections.abc import Iterator, Sequence

from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cursor import Unreadable, opaque
from verify.manuscript.formulas.notation import Notation
from verify.manuscript.formulas.symbols import cut
from verify.manuscript.formulas.terms import (
    INFINITY,
    MOMENTS,
    WrittenTerm,
    combined,
    has_orders_of_growth,
    number,
    relation,
    symbols_in,
    written,
)

_NUMBER_SET = re.compile(r"(?:\\math(?:bb|bf|cal))?([NZRQ])(.*)")
_ZERO = number(0)


def is_symbol(term: WrittenTerm) -> bool:
    return term.kind == "symbol" and bool(symbols_in(term))


def subject(link: WrittenTerm) -> WrittenTerm | None:
    """The symbol that a relation bounds, if it stands alone on one side."""
    left, right = (
        side.parts[0] if side.kind == "function" and side.text == "abs" else side for side in link.parts
    )
    lone = [
        side
        for side, other in ((left, right), (right, left))
        if is_symbol(side) and written(side) not in symbols_in(other)
    ]
    # In k ≤ n and n ≥ k alike it is k that has a range.
    return min(lone, key=lambda side: side.text in ("n", "N"), default=None)


def can_define(head: WrittenTerm, body: WrittenTerm) -> bool:
    """Whether head = body gives the head a meaning, and is no recurrence or equation to solve."""
    if has_orders_of_growth(body) or body == INFINITY:
        return False
    if head.kind == "call":
        return written(head.parts[0]) not in symbols_in(body)
    if head.kind in (*MOMENTS, "opaque"):
        return written(head) not in written(body)
    return is_symbol(head) and written(head) not in symbols_in(body)


def membership(member: WrittenTerm, texts: Sequence[str], notation: Notation) -> list[Premise]:
    """What `member ∈ texts` says."""
    try:
        return list(_membership(member, texts, notation))
    except Unreadable:
        return [Premise("unreadable", opaque(texts), member)]


def _membership(member: WrittenTerm, texts: Sequence[str], notation: Notation) -> Iterator[Premise]:
    def bound(low: WrittenTerm, sign: str, high: WrittenTerm) -> Iterator[Premise]:
        if not {low, high} & {INFINITY, combined("minus", INFINITY)}:
            yield Premise("condition", relation(low, sign, high), member)

    plain = [text for text in texts if text not in "{}"]
    if named := _NUMBER_SET.fullmatch("".join(plain)):
        kind, rest = named.groups()
        yield Premise("integer" if kind in "NZ" else "real", member, member)
        if rest.startswith("_") and len(pieces := texts[texts.index("_") + 1 :]) > 3:
            if pieces[1] not in ORDERS:
                raise Unreadable("symbol")
            yield from bound(member, ORDERS[pieces[1]], notation.term(pieces[2:-1]))
        elif rest in ("_+", "^+", "^*", "_1") or (kind == "N" and not rest):
            yield from bound(_ZERO, "<", member)
        elif rest in ("_0", "_0^+", "^+_0", "\\cup\\{0\\}"):
            yield from bound(_ZERO, "<=", member)
        elif rest:
            raise Unreadable("symbol")
        else:
            yield Premise("range", WrittenTerm("typed", "Z" if kind == "Z" else "R"), member)
    elif ends := notation.integers(texts):
        yield Premise("integer", member, member)
        yield from (*bound(ends[0], "<=", member), *bound(member, "<=", ends[1]))
    elif len(texts) > 2 and texts[0] in "([]" and texts[-1] in ")][" and len(cut(texts[1:-1], ",")) == 2:
        low, high = map(notation.term, cut(texts[1:-1], ","))
        yield Premise("real", member, member)
        yield from bound(low, "<=" if texts[0] == "[" else "<", member)
        yield from bound(member, "<=" if texts[-1] == "]" else "<", high)
    elif len(texts) > 2 and (texts[0], texts[-1]) == ("\\{", "\\}"):
        values = [notation.term(piece) for piece in cut(texts[1:-1], ",")]
        if all(value.text.isdigit() for value in values):
            yield Premise("integer", member, member)
            yield from bound(min(values, key=_size), "<=", member)
            yield from bound(member, "<=", max(values, key=_size))
        yield Premise("condition", combined("or", *(relation(member, "=", v) for v in values)), member)
    else:
        raise Unreadable("symbol")


def _size(value: WrittenTerm) -> tuple[int, str]:
    return len(value.text), value.text


_KIND_AFTER = re.compile(
    r"\W*(?:be|is|are|denotes?)\b((?: [\w-]+){0,4}?) (integer|real|natural|number of|constant)"
)
_KIND_BEFORE = re.compile(r"((?:[\w-]+ )?)(integer|real|natural|constant)s?(?: numbers?| constants?)?\s*$")
_PARITY = re.compile(r"\W*(?:be|is|are) (?:an? )?(even|odd|(?:a )?power of|prime|multiple|divisible)")
_EXTREMAL = re.compile(
    r"\s*(be |is |to be |as )?(the )?(m(ax|in)im(al|um)|largest|smallest|least|greatest)\b"
)


def described(member: WrittenTerm, before: str, after: str) -> Iterator[Premise]:
    """What the words around a symbol say: "let n be a positive integer", "for all real x"."""
    if found := _KIND_BEFORE.search(before) or _KIND_AFTER.match(after):
        adjectives, kind = found.groups()
        if "constant" in found[0]:
            yield Premise("constant", member, member)
        if kind != "constant":
            yield Premise("real" if kind == "real" else "integer", member, member)
        if re.search("non-?negative", adjectives):
            yield Premise("condition", relation(_ZERO, "<=", member), member)
        elif "positive" in adjectives:
            yield Premise("condition", relation(_ZERO, "<", member), member)
        elif kind == "real":
            yield Premise("range", WrittenTerm("typed", "R"), member)
    if re.search(r"\blet\s*$", before) and re.match(r"\s*be (an? )?(arbitrary|any)\b", after):
        yield Premise("afresh", member, member, introduces=True)
    parity = _PARITY.match(after) or re.search(r"\b(even|odd)(?: integers?| numbers?)?\s*$", before)
    if parity and parity[1] in ("even", "odd"):
        doubled = combined(
            "*", number(2), WrittenTerm("function", "floor", (combined("/", member, number(2)),))
        )
        yield Premise("integer", member, member)
        yield Premise("condition", relation(doubled, "=" if parity[1] == "even" else "<", member), member)
    elif parity or _EXTREMAL.match(after):
        yield Premise("unreadable", member, member)


_STANDS_FOR = re.compile(
    r"\s*(denotes?|be|stands? for|abbreviates?)"
    r"( the( _ ?-?th)? (term|item|summand|expression|quantity|ratio|fraction|sum|product))?\s*"
)


def definitions_in_words(terms: Sequence[WrittenTerm | None], afters: Sequence[str]) -> Iterator[Premise]:
    """As in "let a_j denote the j-th term …". `afters` holds the words after each formula."""
    for at, head in enumerate(terms):
        for body_at in range(at + 1, min(at + 3, len(terms))):
            body, words = terms[body_at], "_".join(afters[at:body_at])
            if not (head and body and _STANDS_FOR.fullmatch(" ".join(words.replace("_", " _").split()))):
                continue
            if body.parts and body.kind not in ("law", "symbol") and can_define(head, body):
                yield Premise("definition", body, head)
