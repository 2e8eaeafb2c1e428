"""The (1+1) EA on OneMax. The state k is the number of zeros."""

from verify import claim, multiplicative_drift, process

T = process(
    "T",
    start={"k": "Bin(n, 1/2)"},
    let=["X ~ Bin(k, 1/n)", "Y ~ Bin(n - k, 1/n)"],
    step={"k": "k - max(X - Y, 0)"},
    until="k = 0",
)

time = claim("time", over="n in 2..200", using=[T], holds="E[T] <= e n H(n)", control="E[T] <= 2 n H(n)")
gain = claim(
    "gain",
    over=["n in 2..", "k in 1..n"],
    using=[T],
    holds="drift(T, k) >= k/(e n)",
    control="drift(T, k) >= k/(2.7 n)",
)
theorem = multiplicative_drift("theorem", T, "k", delta="1/(e n)", over="n in 2..40", control="1/(2 n)")
