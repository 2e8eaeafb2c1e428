"""Theorem 3: variable drift."""

from verify import Statement, generic
from verify.paper.instances.drift import descents
from verify.paper.instances.markov import history, present_value

as_printed = generic(
    "theorem-3",
    line=270,
    title="Variable drift, given the present value",
    over=descents(present_value, "X_t", random_start=True),
    where="h_min > 0",
    holds="time <= x_min/h_min + integral",
    near=[
        {
            "values": [1, 1, 3, 2],
            "weights": [[0, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0]],
            "exits": [1, 0, 0, 0],
            "deadline": 3,
            "start": [0, 0, 9, 1],
        }
    ],
    reading="The drift is conditioned on X_t alone, as printed, and the bound is for each starting value. "
    "The text generalises the usual theorem on purpose, to a function of the state. "
    "Since h has no value at 0, x and x′ are positive.",
    note="Among the instances is a process with memory. From 2 it goes to 1, waits there a step and goes to 0; "
    "from 3 it goes to 1 and at once to 0, which makes up the drift at 1.",
)

for_every_history = as_printed.but(
    "theorem-3.as-meant",
    title="Variable drift, for every history",
    means="theorem-3",
    over=descents(history, "the whole history", random_start=True),
    reading="The drift is at least h(X_t) whatever happened before, as drift theorems usually ask.",
)

from_a_fixed_start = as_printed.but(
    "theorem-3.fixed-start",
    title="Variable drift, given the present value, from a fixed start",
    means="theorem-3",
    over=descents(present_value, "X_t", random_start=False),
    reading="The drift is conditioned on X_t alone, but X_0 is fixed and 0 is never left. Theorem 16 needs this "
    "form, since it averages the drift over the rates.",
    note="With g for the bound as a function of x, the mean of g(X_t) falls by at least Pr[T > t] in step t. "
    "Summing over t needs no condition on the past.",
)

STATEMENT = Statement(
    "theorem-3",
    [as_printed, from_a_fixed_start, for_every_history],
    line=259,
    title="Variable drift",
    about="Turns the expected progress at each distance into an expected time; Theorem 16 ends with it.",
)
