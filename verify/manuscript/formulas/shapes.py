"""When two terms are one thing at different arguments, as p_i and p_{j+1} are, or P[X ≥ a] and P[X ≥ 2k]."""

from collections.abc import Collection

from verify.manuscript.formulas.terms import WrittenTerm, number, symbols_in, written

_BLANK = number("·")


def is_letter(term: WrittenTerm) -> bool:
    """A small letter without decoration, which is how parameters and indices are written."""
    return term.kind == "symbol" and not term.parts and not term.marks and term.text[0].islower()


def shape_of(term: WrittenTerm) -> tuple[WrittenTerm, list[WrittenTerm]]:
    """The term with a blank for each of its arguments, and those arguments."""
    arguments: list[WrittenTerm] = []

    def blanked(part: WrittenTerm, is_head: bool = False) -> WrittenTerm:
        if part.kind in ("opaque", "over", "sum", "prod", "int"):
            arguments.extend(p for p in _letters(part) if p not in arguments)
            return part
        if not is_head and is_argument(part):
            arguments.append(part)
            return _BLANK
        return part.having(blanked(p, part.kind == "call" and at == 0) for at, p in enumerate(part.parts))

    return blanked(term, is_head=True), arguments


def _letters(term: WrittenTerm) -> list[WrittenTerm]:
    return [
        WrittenTerm("symbol", name) for name in sorted(symbols_in(term)) if len(name) == 1 and name.islower()
    ]


def is_argument(term: WrittenTerm) -> bool:
    """Whether it is made of numbers and small letters alone."""
    if term.kind == "number":
        return term.text[0].isdigit()  # and no label, such as the "min" of x_min
    if term.kind == "symbol":
        return is_letter(term)
    return term.kind in ("+", "minus", "*", "/", "^", "function") and all(map(is_argument, term.parts))


def matched(pattern: WrittenTerm, term: WrittenTerm, fixed: Collection[str]) -> dict[str, WrittenTerm] | None:
    """The values for the pattern's letters that turn it into the term. Those in `fixed` stand for themselves."""
    values: dict[str, WrittenTerm] = {}

    def match(general: WrittenTerm, special: WrittenTerm, is_head: bool = False) -> bool:
        if is_letter(general) and not is_head and general.text not in fixed and symbols_in(general):
            return values.setdefault(general.text, special) == special
        if (general.kind, general.text, general.marks) != (special.kind, special.text, special.marks):
            return False
        return len(general.parts) == len(special.parts) and all(
            match(a, b, general.kind == "call" and at == 0)
            for at, (a, b) in enumerate(zip(general.parts, special.parts, strict=True))
        )

    if not match(pattern, term, is_head=True):
        return None
    return {name: value for name, value in values.items() if written(value) != name}
