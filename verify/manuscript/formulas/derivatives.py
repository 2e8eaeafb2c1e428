"""The derivative of an elementary term."""

from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.terms import INFINITY, WrittenTerm, combined, function, number, symbols_in

_ZERO, _ONE, _TWO = number(0), number(1), number(2)


def derivative(term: WrittenTerm, name: str) -> WrittenTerm:
    if name not in symbols_in(term):
        return _ZERO
    parts = term.parts
    varying = [at for at, part in enumerate(parts) if name in symbols_in(part)]
    match term.kind:
        case "symbol" if not parts:
            return _ONE
        case "+" | "minus":
            return term.having(derivative(parts[at], name) for at in varying)
        case "*":
            return combined(
                "+", *(_times(*parts[:at], derivative(parts[at], name), *parts[at + 1 :]) for at in varying)
            )
        case "/":
            above = combined("/", derivative(parts[0], name), parts[1])
            below = combined("/", _times(parts[0], derivative(parts[1], name)), combined("^", parts[1], _TWO))
            return combined("+", *((above, combined("minus", below))[at] for at in varying))
        case "^":
            base, exponent = parts
            lowered = combined("^", base, combined("+", exponent, combined("minus", _ONE)))
            factors = (exponent, lowered), (term, function("ln", base))
            return combined("+", *(_times(*factors[at], derivative(parts[at], name)) for at in varying))
        case "sum" if varying == [3] and INFINITY not in parts:
            return term.having((*parts[:3], derivative(parts[3], name)))
        case "function" if varying == [0]:
            return _times(_outer(term), derivative(parts[0], name))
    raise Unreadable("derivative")


def _outer(term: WrittenTerm) -> WrittenTerm:
    inner = term.parts[0]
    match term.text:
        case "exp":
            return term
        case "ln":
            return combined("/", _ONE, inner)
        case "log" | "log2":
            return combined("/", _ONE, _times(inner, function("ln", (*term.parts, _TWO)[1])))
        case "sqrt":
            return combined("/", _ONE, _times(_TWO, term))
        case "sin" | "sinh" | "cosh":
            return function({"sin": "cos", "sinh": "cosh", "cosh": "sinh"}[term.text], inner)
        case "cos":
            return combined("minus", function("sin", inner))
    raise Unreadable("derivative")


def _times(*factors: WrittenTerm) -> WrittenTerm:
    kept = [factor for factor in factors if factor != _ONE] or [_ONE]
    return combined("*", *kept) if kept[1:] else kept[0]
