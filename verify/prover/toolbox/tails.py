"""Probabilities of binomial and Poisson variables. A threshold k may be any real number unless it has a range."""

_BIN, _POI = "n in 0..; p in [0, 1]", "mu in [0, inf)"
_TWO = "a in 0..; b in 0..; p in [0, 1]; where a + b >= 1"
_TAIL, _CDF = "binom_tail(k, n, p)", "binom_cdf(k, n, p)"
_DIFFERENCE = "binom_difference_tail(k, a, b, p)"
_AXIOMS, _SUPPORT, _COMPLEMENT = (
    "the range of a probability",
    "the range of the variable",
    "the opposite event",
)
_MOMENTS = "Markov's inequality for the moment generating function"
_CHERNOFF, _BERNSTEIN, _HOEFFDING = "Chernoff's bound", "Bernstein's inequality", "Hoeffding's inequality"
_ONE_TERM, _MEDIAN = "a single term of the tail", "the position of the median"
_COUPLING = "monotonicity in the parameters"
_RELATIVE_ENTROPY = "(n p/k)^k (n (1 - p)/(n - k))^(n - k)"

LINES = {
    "binom_pmf": [
        (_AXIOMS, f"binom_pmf(k, n, p) >= 0; {_BIN}; k in R"),
        (_AXIOMS, f"binom_pmf(k, n, p) <= 1; {_BIN}; k in R"),
        ("the binomial law", f"binom_pmf(k, n, p) = binomial(n, k) p^k (1 - p)^(n - k); {_BIN}; k in 0..n"),
        (
            "the binomial law",
            "binom_pmf(k, n, p) = binomial(n, k) p^k (1 - p)^(n - k); n in 0..; p in (0, 1); k in Z",
        ),
        (_ONE_TERM, f"binom_pmf(k, n, p) <= {_TAIL}; {_BIN}; k in R"),
        (_ONE_TERM, f"binom_pmf(k, n, p) <= {_CDF}; {_BIN}; k in R"),
    ],
    "binom_tail": [
        (_SUPPORT, f"{_TAIL} = 1; {_BIN}; k in (-inf, 0]"),
        (_SUPPORT, f"{_TAIL} = 0; {_BIN}; k in (n, inf)"),
        (_AXIOMS, f"{_TAIL} >= 0; {_BIN}; k in R"),
        (_AXIOMS, f"{_TAIL} <= 1; {_BIN}; k in R"),
        ("Markov's inequality", f"{_TAIL} <= n p/k; {_BIN}; k in (0, inf)"),
        ("the union bound", f"{_TAIL} <= binomial(n, k) p^k; {_BIN}; k in 0.."),
        (_ONE_TERM, f"{_TAIL} >= binom_pmf(k, n, p); {_BIN}; k in Z"),
        (_ONE_TERM, f"{_TAIL} >= p^k; {_BIN}; k in 0..n"),
        (_ONE_TERM, f"{_TAIL} >= p^n; {_BIN}; k in (-inf, n]"),
        (_COMPLEMENT, f"{_TAIL} = 1 - (1 - p)^n; {_BIN}; k in (0, 1]"),
        (_MEDIAN, f"{_TAIL} >= 1/2; {_BIN}; k in R; where ceil(k) <= n p"),
        (_MEDIAN, f"{_TAIL} <= 1/2; {_BIN}; k in R; where ceil(k) >= n p + 1"),
        (
            _CHERNOFF,
            f"{_TAIL} <= exp(-d^2 n p/(2 + 2d/3)); {_BIN}; k in R; d in [0, inf); where k >= (1 + d) n p",
        ),
        (
            _CHERNOFF,
            f"{_TAIL} <= (e^d/(1 + d)^(1 + d))^(n p); {_BIN}; k in R; d in [0, inf); where k >= (1 + d) n p",
        ),
        (_HOEFFDING, "binom_tail(n p + d, n, p) <= exp(-2 d^2/n); n in 1..; p in [0, 1]; d in [0, inf)"),
        (_BERNSTEIN, f"binom_tail(n p + d, n, p) <= exp(-d^2/(2 (n p + d/3))); {_BIN}; d in (0, inf)"),
        (
            _BERNSTEIN,
            "binom_tail(n p + d, n, p) <= exp(-d^2/(2 (1 - p)(n p + d/3))); n in 0..; p in [0, 1); d in (0, inf)",
        ),
        (
            _BERNSTEIN,
            f"binom_tail(n p + d, n, p) <= exp(-d^2/(2 (n p (1 - p) + d/3))); {_BIN}; d in (0, inf)",
        ),
        (_CHERNOFF, f"{_TAIL} <= (e n p/k)^k; {_BIN}; k in (0, inf)"),
        (_CHERNOFF, f"{_TAIL} <= exp(k - n p) (n p/k)^k; {_BIN}; k in (0, inf); where k >= n p"),
        (_CHERNOFF, f"{_TAIL} <= {_RELATIVE_ENTROPY}; {_BIN}; k in (0, n); where k >= n p"),
        ("a bound for the last value", f"{_TAIL} <= p^n; {_BIN}; k in (n - 1, inf)"),
        (
            "Cantelli's inequality",
            f"binom_tail(n p + d, n, p) <= n p (1 - p)/(n p (1 - p) + d^2); {_BIN}; d in (0, inf)",
        ),
        (
            "Chebyshev's inequality",
            f"{_TAIL} <= n p (1 - p)/min(k - n p, n p - j)^2 - binom_cdf(j, n, p); {_BIN}; "
            "k in (n p, inf); j in (-inf, n p)",
        ),
        (_MOMENTS, f"{_TAIL} <= (1 - p + p z)^n/z^k; {_BIN}; k in R; z in [1, inf)"),
        (_MOMENTS, f"{_TAIL} <= exp(-t k) (1 - p + p exp(t))^n; {_BIN}; k in R; t in [0, inf)"),
        (
            "comparison with a geometric series",
            f"{_TAIL} <= binom_pmf(k, n, p) (k + 1)(1 - p)/(k + 1 - (n + 1) p); {_BIN}; k in 0..n; "
            "where k + 1 > (n + 1) p",
        ),
        (_COUPLING, f"{_TAIL} <= binom_tail(j, m, q); {_BIN}; k in R; j in (-inf, k]; m in n..; q in [p, 1]"),
        (_COUPLING, f"binom_tail(floor(k) + 1, n, p) <= {_TAIL}; {_BIN}; k in R"),
        (_COMPLEMENT, f"binom_tail(floor(k) + 1, n, p) = 1 - {_CDF}; {_BIN}; k in R"),
        (_COMPLEMENT, f"{_TAIL} = 1 - binom_cdf(k - 1, n, p); {_BIN}; k in Z"),
        (_COMPLEMENT, f"{_TAIL} >= 1 - {_CDF}; {_BIN}; k in R"),
    ],
    "binom_cdf": [
        (_SUPPORT, f"{_CDF} = 0; {_BIN}; k in (-inf, 0)"),
        (_SUPPORT, f"{_CDF} = 1; {_BIN}; k in [n, inf)"),
        ("the binomial law", f"{_CDF} = (1 - p)^n; {_BIN}; k in [0, 1)"),
        (_AXIOMS, f"{_CDF} >= 0; {_BIN}; k in R"),
        (_AXIOMS, f"{_CDF} <= 1; {_BIN}; k in R"),
        (_ONE_TERM, f"{_CDF} >= binom_pmf(k, n, p); {_BIN}; k in Z"),
        (_MEDIAN, f"{_CDF} >= 1/2; {_BIN}; k in R; where floor(k) >= n p"),
        (_CHERNOFF, f"{_CDF} <= exp(-d^2 n p/2); {_BIN}; k in R; d in [0, 1]; where k <= (1 - d) n p"),
        (
            _CHERNOFF,
            f"{_CDF} <= (e^-d/(1 - d)^(1 - d))^(n p); {_BIN}; k in R; d in [0, 1]; where k <= (1 - d) n p",
        ),
        (_HOEFFDING, "binom_cdf(n p - d, n, p) <= exp(-2 d^2/n); n in 1..; p in [0, 1]; d in [0, inf)"),
        (_CHERNOFF, "binom_cdf(n p - d, n, p) <= exp(-d^2/(2 n p)); n in 1..; p in (0, 1]; d in [0, inf)"),
        (_CHERNOFF, f"{_CDF} <= exp(k - n p) (n p/k)^k; {_BIN}; k in (0, n p]"),
        (_CHERNOFF, f"{_CDF} <= {_RELATIVE_ENTROPY}; {_BIN}; k in (0, n); where k <= n p"),
        (_MOMENTS, f"{_CDF} <= exp(t k) (1 - p + p exp(-t))^n; {_BIN}; k in R; t in [0, inf)"),
        (_COUPLING, f"binom_cdf(ceil(k) - 1, n, p) <= {_CDF}; {_BIN}; k in R"),
        (_COUPLING, f"binom_cdf(j, m, q) <= {_CDF}; {_BIN}; k in R; j in (-inf, k]; m in n..; q in [p, 1]"),
        ("counting the failures", f"{_CDF} = binom_tail(n - k, n, 1 - p); {_BIN}; k in R"),
        (_COMPLEMENT, f"binom_cdf(ceil(k) - 1, n, p) = 1 - {_TAIL}; {_BIN}; k in R"),
        (_COMPLEMENT, f"{_CDF} = 1 - binom_tail(k + 1, n, p); {_BIN}; k in Z"),
        (_COMPLEMENT, f"{_CDF} >= 1 - {_TAIL}; {_BIN}; k in R"),
    ],
    "binom_mean_above": [
        (_SUPPORT, f"binom_mean_above(k, n, p) = n p; {_BIN}; k in (-inf, 0]"),
        (
            "summation by parts",
            f"binom_mean_above(k, n, p) = n p + k (1 - p) binom_pmf(k, n, p)/{_TAIL}; n in 1..; p in (0, 1); k in 1..n",
        ),
        (
            "the independence of the trials after the k-th success",
            "binom_mean_above(k, n, p) <= k + (n - k) p; n in 0..; p in (0, 1]; k in 0..n",
        ),
        (_SUPPORT, "binom_mean_above(k, n, p) >= max(k, n p); n in 0..; p in (0, 1]; k in [0, n]"),
    ],
    "binom_difference_tail": [
        (_AXIOMS, f"{_DIFFERENCE} >= 0; {_TWO}; k in R"),
        (_AXIOMS, f"{_DIFFERENCE} <= 1; {_TWO}; k in R"),
        ("leaving out what is subtracted", f"{_DIFFERENCE} <= binom_tail(k, a, p); {_TWO}; k in R"),
        (_ONE_TERM, f"{_DIFFERENCE} >= binom_tail(k, a, p) (1 - p)^b; {_TWO}; k in R"),
        (
            _HOEFFDING,
            f"binom_difference_tail((a - b) p + d, a, b, p) <= exp(-2 d^2/(a + b)); {_TWO}; d in [0, inf)",
        ),
        (
            _BERNSTEIN,
            "binom_difference_tail((a - b) p + d, a, b, p) <= exp(-d^2/(2 (1 - p)((a + b) p + d/3))); "
            "a in 0..; b in 0..; p in [0, 1/2]; d in [0, inf); where a + b >= 1; where (a + b) p + d > 0",
        ),
        (
            _BERNSTEIN,
            "binom_difference_tail((a - b) p + d, a, b, p) <= exp(-d^2/(2 ((a + b) p (1 - p) + d/3))); "
            f"{_TWO}; d in (0, inf)",
        ),
        (
            _MOMENTS,
            f"{_DIFFERENCE} <= exp(-t k) (1 - p + p exp(t))^a (1 - p + p exp(-t))^b; {_TWO}; k in R; t in [0, inf)",
        ),
        (_COMPLEMENT, f"{_DIFFERENCE} >= 1 - binom_difference_tail(-k, b, a, p); {_TWO}; k in R"),
    ],
    "poisson_pmf": [("Poisson's law", f"poisson_pmf(k, mu) = exp(-mu) mu^k/k!; {_POI}; k in 0..")],
    "poisson_tail": [
        (_SUPPORT, f"poisson_tail(k, mu) = 1; {_POI}; k in (-inf, 0]"),
        (_COMPLEMENT, f"poisson_tail(k, mu) = 1 - exp(-mu); {_POI}; k in (0, 1]"),
        (_AXIOMS, f"poisson_tail(k, mu) >= 0; {_POI}; k in R"),
        (_AXIOMS, f"poisson_tail(k, mu) <= 1; {_POI}; k in R"),
        ("Markov's inequality", f"poisson_tail(k, mu) <= mu/k; {_POI}; k in (0, inf)"),
        ("the union bound", f"poisson_tail(k, mu) <= mu^k/k!; {_POI}; k in 0.."),
        (_ONE_TERM, f"poisson_tail(k, mu) >= poisson_pmf(k, mu); {_POI}; k in Z"),
        (_MEDIAN, f"poisson_tail(k, mu) >= 1/2; {_POI}; k in R; where ceil(k) <= mu"),
        (_BERNSTEIN, f"poisson_tail(mu + d, mu) <= exp(-d^2/(2 (mu + d/3))); {_POI}; d in (0, inf)"),
        (_CHERNOFF, f"poisson_tail(k, mu) <= exp(k - mu) (mu/k)^k; {_POI}; k in (0, inf); where k >= mu"),
        (
            "Chebyshev's inequality",
            f"poisson_tail(k, mu) <= mu/min(k - mu, mu - j)^2 - poisson_cdf(j, mu); {_POI}; "
            "k in (mu, inf); j in (-inf, mu)",
        ),
        (_MOMENTS, f"poisson_tail(k, mu) <= exp(mu (exp(t) - 1) - t k); {_POI}; k in R; t in [0, inf)"),
        (
            "comparison with a geometric series",
            f"poisson_tail(k, mu) <= poisson_pmf(k, mu) (k + 1)/(k + 1 - mu); {_POI}; k in 0..; where k + 1 > mu",
        ),
        (_COUPLING, f"poisson_tail(floor(k) + 1, mu) <= poisson_tail(k, mu); {_POI}; k in R"),
        (_COMPLEMENT, f"poisson_tail(k, mu) >= 1 - poisson_cdf(k, mu); {_POI}; k in R"),
    ],
    "poisson_cdf": [
        (_SUPPORT, f"poisson_cdf(k, mu) = 0; {_POI}; k in (-inf, 0)"),
        ("Poisson's law", f"poisson_cdf(k, mu) = exp(-mu); {_POI}; k in [0, 1)"),
        (_AXIOMS, f"poisson_cdf(k, mu) >= 0; {_POI}; k in R"),
        (_AXIOMS, f"poisson_cdf(k, mu) <= 1; {_POI}; k in R"),
        (_ONE_TERM, f"poisson_cdf(k, mu) >= poisson_pmf(k, mu); {_POI}; k in Z"),
        (_MEDIAN, f"poisson_cdf(k, mu) >= 1/2; {_POI}; k in R; where floor(k) >= mu"),
        (_CHERNOFF, "poisson_cdf(mu - d, mu) <= exp(-d^2/(2 mu)); mu in (0, inf); d in [0, inf)"),
        (_CHERNOFF, f"poisson_cdf(k, mu) <= exp(k - mu) (mu/k)^k; {_POI}; k in (0, mu]"),
        (_MOMENTS, f"poisson_cdf(k, mu) <= exp(mu (exp(-t) - 1) + t k); {_POI}; k in R; t in [0, inf)"),
        (_COUPLING, f"poisson_cdf(ceil(k) - 1, mu) <= poisson_cdf(k, mu); {_POI}; k in R"),
        (_COMPLEMENT, f"poisson_cdf(k, mu) >= 1 - poisson_tail(k, mu); {_POI}; k in R"),
    ],
}
