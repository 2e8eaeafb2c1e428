"""Why the negative drift theorem needs its condition on jumps. Three claims here fail, as they should.

Both processes drift away from 0. Mutation without selection takes exponentially long to get there. The other
process falls to 0 in one jump with probability 1/(4n), and so takes at most 4n steps on average.
"""

from verify import negative_drift, process

mutation = process("T", start={"k": "n"}, step={"k": "k - Bin(k, 1/n) + Bin(n - k, 1/n)"}, until="k = 0")
falling = process(
    "S",
    start={"x": "n"},
    step={"x": "cases(0, Ber(1/(4n)) = 1, min(x - 1 + 3 Ber(2/3), 2n))"},
    until="x = 0",
)

short_jumps = negative_drift(
    "short-jumps", mutation, "k", between=(0, "n/4"), epsilon="1/2", over="n in 5..60", control="3/4"
)
long_jumps = negative_drift(
    "long-jumps", falling, "x", between=(0, "n"), epsilon="1/2", r=4, over="n in powers of 2 in [2, 512]"
)
