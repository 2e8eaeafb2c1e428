"""Text with random variables as a tree or a value."""

from flint import ctx, fmpq

from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.substitute import substitute
from verify.arithmetic.values import number
from verify.claims.definitions import meanings_of, read_let
from verify.claims.vocabulary import vocabulary_for
from verify.language import parse_expression
from verify.probability import lowered

VOCABULARY = vocabulary_for().by_name


def read(text, *let):
    declared = read_let(let)
    names = [*declared, *"kmpt"]
    trees = {name: parse_expression(meaning, VOCABULARY, names) for name, meaning in declared.items()}
    return lowered(substitute(parse_expression(text, VOCABULARY, names), meanings_of(trees, {})))


def value(text, *let, bits=128, **point):
    with ctx.workprec(bits):
        return number(evaluate(read(text, *let), {name: fmpq(x) for name, x in point.items()}))
