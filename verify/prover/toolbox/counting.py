"""Powers, factorials, binomial coefficients, harmonic numbers and the sums that have names."""

_STIRLING = "sqrt(2 pi n) (n/e)^n"
_ENTROPY = "(n^n/(k^k (n - k)^(n - k)))"
_TERM = "binomial(n, j) p^j (1 - p)^(n - j)"
_ROBBINS, _BINOMIAL, _ENTROPIC = (
    "Stirling's formula with Robbins's error terms",
    "a standard bound on binomial coefficients",
    "the entropy bound on binomial coefficients",
)
_EXPONENTIAL = "the tangent bound on the exponential function"
_INTEGRAL, _EULER = "comparison with an integral", "the Euler-Maclaurin formula"

LINES = {
    "factorial": [
        ("the definition of the factorial", "n! >= 1; n in 0.."),
        ("the definition of the factorial", "n! >= 2^(n - 1); n in 0.."),
        ("the definition of the factorial", "n! <= n^n; n in 0.."),
        ("the exponential series", "n! >= (n/e)^n; n in 0.."),
        ("Stirling's formula", f"n! > {_STIRLING}; n in [0, inf)"),
        (_ROBBINS, f"n! > {_STIRLING} exp(1/(12n + 1)); n in 1.."),
        (_ROBBINS, f"n! < {_STIRLING} exp(1/(12n)); n in (0, inf)"),
        ("Stirling's series", f"n! > {_STIRLING} exp(1/(12n) - 1/(360 n^3)); n in (0, inf)"),
        ("Stirling's series", f"n! < {_STIRLING} exp(1/(12n) - 1/(360 n^3) + 1/(1260 n^5)); n in (0, inf)"),
    ],
    "gamma": [("the functional equation of the gamma function", "Gamma(x) = x!/x; x in (0, inf)")],
    "binomial": [
        (_BINOMIAL, "binomial(n, k) >= 0; n in 0..; k in Z"),
        (_BINOMIAL, "binomial(n, k) >= 1; n in 0..; k in 0..n"),
        (_BINOMIAL, "binomial(n, k) <= n^k; n in 0..; k in 0.."),
        (_BINOMIAL, "binomial(n, k) <= (e n/k)^k; n in 0..; k in 1.."),
        (_BINOMIAL, "binomial(n, k) <= n^k/k!; n in 0..; k in 0.."),
        (_BINOMIAL, "binomial(n, k) >= (n/k)^k; n in 1..; k in 1..n"),
        (_BINOMIAL, "binomial(n, k) >= (n/k)^(k - 1) (n - k + 1); n in 1..; k in 1..n"),
        (_BINOMIAL, "binomial(n, k) >= (n - k + 1)^k/k!; n in 0..; k in 0..n"),
        ("the binomial theorem", "binomial(n, k) <= 2^n; n in 0..; k in Z"),
        ("Wallis's product", "binomial(n, k) < 2^n/sqrt(pi n/2); n in 1..; k in Z"),
        ("Wallis's product", "binomial(2m, m) < 4^m/sqrt(pi (m + 1/4)); m in 0.."),
        ("Wallis's product", "binomial(2m, m) > 4^m/sqrt(pi (m + 1/3)); m in 0.."),
        (
            "the unimodality of binomial coefficients",
            "binomial(n, k) <= binomial(n, m); n in 0..; k in Z; m in (n - 1)/2..(n + 1)/2",
        ),
        (_ENTROPIC, f"binomial(n, k) <= {_ENTROPY}; n in 0..; k in 0..n"),
        (_ENTROPIC, f"binomial(n, k) >= {_ENTROPY}/(n + 1); n in 0..; k in 0..n"),
        (_ENTROPIC, f"binomial(n, k) < {_ENTROPY} sqrt(n/(2 pi k (n - k))); n in 2..; k in 1..n - 1"),
        (_ENTROPIC, f"binomial(n, k) >= {_ENTROPY} sqrt(n/(8 k (n - k))); n in 2..; k in 1..n - 1"),
        ("the definition of binomial coefficients", "binomial(n, k) = n!/(k! (n - k)!); n in 0..; k in 0..n"),
    ],
    "Harmonic": [
        (_INTEGRAL, "H(n) <= 1 + ln(n); n in 1.."),
        (_INTEGRAL, "H(n) >= ln(n + 1); n in 0.."),
        (_INTEGRAL, "H(n) <= H(k) + ln(n/k); k in 1..; n in k.."),
        (_INTEGRAL, "H(n) >= H(k) + ln((n + 1)/(k + 1)); k in 0..; n in k.."),
        (_EULER, "H(n) > ln(n + 1/2) + euler_gamma; n in [0, inf)"),
        (_EULER, "H(n) < ln(n + 1/2) + euler_gamma + 1/(24 (n + 1/2)^2); n in [0, inf)"),
        (_EULER, "H(n) < ln(n) + euler_gamma + 1/(2n); n in (0, inf)"),
        (_EULER, "H(n) > ln(n) + euler_gamma + 1/(2n) - 1/(12 n^2); n in (0, inf)"),
        (_EULER, "H(n) < ln(n) + euler_gamma + 1/(2n) - 1/(12 n^2) + 1/(120 n^4); n in (0, inf)"),
    ],
    "zeta": [
        (_INTEGRAL, "zeta(s) < s/(s - 1); s in (1, inf)"),
        (_INTEGRAL, "zeta(s) > 1/(s - 1) + 1/2; s in (1, inf)"),
        (_INTEGRAL, "zeta(s) < 1 + 2^-s (s + 1)/(s - 1); s in (1, inf)"),
        ("the first terms of its series", "zeta(s) > 1 + 2^-s; s in (1, inf)"),
    ],
    "Sum": [
        ("the binomial theorem", "sum(binomial(n, j), j=0..n) = 2^n; n in 0.."),
        ("the binomial theorem", "sum(binomial(n, j) x^j, j=0..n) = (1 + x)^n; n in 0..; x in R"),
        (
            "the binomial theorem",
            "sum(binomial(n, j) x^j y^(n - j), j=0..n) = (x + y)^n; n in 0..; x in R; y in R",
        ),
        ("the binomial law", f"sum({_TERM}, j=k..n) = binom_tail(k, n, p); n in 0..; p in [0, 1]; k in 0..n"),
        ("the binomial law", f"sum({_TERM}, j=0..k) = binom_cdf(k, n, p); n in 0..; p in [0, 1]; k in 0..n"),
        ("the binomial theorem", "sum(binomial(n, j), j=0..k) <= (e n/k)^k; n in 1..; k in 1..n"),
        ("the binomial theorem", "sum(binomial(n, j), j=0..k) <= (n + 1)^k; n in 0..; k in 0.."),
        (_ENTROPIC, f"sum(binomial(n, j), j=0..k) <= {_ENTROPY}; n in 0..; k in 0..n/2"),
        ("the exponential series", "sum(x^j/j!, j=0..m) <= exp(x); x in [0, inf); m in 0.."),
        ("the exponential series", "sum(1/j!, j=0..m) < e; m in 0.."),
        ("the series of the zeta function", "sum(1/j^s, j=1..m) < zeta(s); s in (1, inf); m in 0.."),
        ("the series of the zeta function", "sum(j^-s, j=1..m) < zeta(s); s in (1, inf); m in 0.."),
        ("Euler's sum of the inverse squares", "sum(1/j^2, j=1..m) < pi^2/6; m in 0.."),
    ],
    "Pow": [
        (_EXPONENTIAL, "b^n <= exp(n (b - 1)); b in [0, inf); n in [0, inf)"),
        (_EXPONENTIAL, "b^n >= exp(n (1 - 1/b)); b in (0, inf); n in [0, inf)"),
        (
            "a Taylor bound on the logarithm",
            "b^n >= exp(-n ((1 - b) + (1 - b)^2)); b in [1/3, 1]; n in [0, inf)",
        ),
        ("Bernoulli's inequality", "b^n >= 1 + n (b - 1); b in [0, inf); n in [1, inf)"),
    ],
    "Min": [
        ("the definition of a minimum", "min(a, b) <= a; a in R; b in R"),
        ("the definition of a minimum", "min(a, b) <= b; a in R; b in R"),
    ],
    "Max": [
        ("the definition of a maximum", "max(a, b) >= a; a in R; b in R"),
        ("the definition of a maximum", "max(a, b) >= b; a in R; b in R"),
    ],
}
