"""Lemma 1: elementary estimates."""

from verify import Statement, claim, generic
from verify.paper.instances.variables import EVENTS

tangent = claim(
    "lemma-1.a", line=238, title="The exponential lies above its tangent", over="x in R", holds="1 + x <= e^x"
)

from_below = claim(
    "lemma-1.b",
    line=239,
    title="Two exponentials below 1 − x",
    over=["x in [0, 2/3]", "y in [0, 1/2]"],
    holds=["e^(-x - x^2) <= 1 - x", "e^(-3y/2) <= 1 - y"],
    reading="The second estimate has a range of its own, so its variable is called y.",
)

weierstrass = generic(
    "lemma-1.c", line=240, title="Weierstrass's product inequality", over=EVENTS, holds="1 - total <= none"
)

STATEMENT = Statement(
    "lemma-1",
    [tangent, from_below, weierstrass],
    line=236,
    title="Elementary estimates",
    about="Trades powers and products of probabilities for exponentials and sums.",
)
