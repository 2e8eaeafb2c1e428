"""The probabilistic toolbox of runtime analysis, one claim for each standard result.

    lemmacheck check examples/toolbox.py

The results go by their usual names, and the formulas are our own. Where one was taken from a source, its
comment says so. B. Doerr, "Probabilistic Tools for the Analysis of Randomized Optimization Heuristics"
(arXiv 1801.06733), is a survey of this material.

Where a size has an upper end here, the result holds beyond it too; the end only keeps the check short.
"""

from verify import Vocabulary, claim, every, generic


def result(id, holds, over, **options):
    """A claim that knows none of the built-in paper's names, such as q, L and F."""
    return claim(id, holds=holds, over=over, using=[Vocabulary()], **options)


# Elementary estimates

exp_lower = result("exp.lower", "1 + x <= exp(x)", "x in R")
exp_upper = result("exp.upper", "exp(x) <= 1 + x + x^2", "x in [-1, 1]")
bernoulli = result("bernoulli-inequality", "1 + n x <= (1 + x)^n", ["n in 1..", "x in [-1, inf)"])
no_flip = result("no-flip", "(1 - 1/n)^n <= 1/e <= (1 - 1/n)^(n-1)", "n in 2..")
amplified = result("amplification", "1 - (1-p)^m >= p m/(1 + p m)", ["m in 1..", "p in [0, 1]"])
harmonic = result("harmonic", "ln(n + 1) <= H(n) <= 1 + ln(n)", "n in 1..")
factorial = result("factorial", "(n/e)^n <= n! <= e n (n/e)^n", "n in 1..")
robbins = result(
    "stirling-robbins",
    "s exp(1/(12n + 1)) <= n! <= s exp(1/(12n))",
    "n in 1..",
    let="s = sqrt(2 pi n) (n/e)^n",
)
coefficient = result("coefficient", "(n/k)^k <= binomial(n, k) <= (e n/k)^k", ["n in 1..", "k in 1..n"])
central = result("coefficient.central", "binomial(2n, n) <= 4^n/sqrt(pi n)", "n in 1..")

# The binomial law


def binomial(id, holds, *over, p="[0, 1]", **options):
    return result(id, holds, ["n in 1..", f"p in {p}", *over], let="X ~ Bin(n, p)", **options)


moments = binomial("binomial.moments", "E[X] = n p and Var[X] = n p (1-p)")
generating = binomial("binomial.generating", "E[exp(t X)] <= exp(n p (e^t - 1))", "t in R")
reciprocal = binomial("binomial.reciprocal", "E[1/(X + 1)] <= 1/((n + 1) p)", p="(0, 1]")
none = binomial("binomial.none", "1 - n p <= P[X = 0] <= exp(-n p)")
some = binomial("binomial.some", "n p/(1 + n p) <= P[X >= 1] <= n p")
subsets = binomial("binomial.subsets", "P[X >= k] <= binomial(n, k) p^k", "k in 0..n")
subsets_simple = binomial("binomial.subsets-simple", "P[X >= k] <= (e n p/k)^k", "k in 1..n")
deviation = binomial("binomial.mean-deviation", "E[|X - n p|] <= sqrt(n p (1-p))")
overshoot = binomial("binomial.overshoot", "E[X | X >= k] <= k + (n - k) p", "k in 0..n", p="(0, 1]")
one_flip = result("binomial.one-flip", "P[Bin(n, 1/n) = 1] >= 1/e", "n in 2..")
improvement = result(
    "binomial.improvement",
    "k/(e n) <= P[X > Y] <= k/n",
    ["n in 2..", "k in 1..n"],
    let=["X ~ Bin(k, 1/n)", "Y ~ Bin(n - k, 1/n)"],
)

# Chernoff and Hoeffding bounds

upper = binomial("chernoff.upper", "P[X >= (1+d) n p] <= (e^d/(1+d)^(1+d))^(n p)", "d in [0, inf)")
upper_any = binomial("chernoff.upper-any", "P[X >= (1+d) n p] <= exp(-d^2 n p/(2 + d))", "d in [0, inf)")
upper_small = binomial("chernoff.upper-small", "P[X >= (1+d) n p] <= exp(-d^2 n p/3)", "d in [0, 1]")
upper_large = binomial("chernoff.upper-large", "P[X >= (1+d) n p] <= exp(-d n p/3)", "d in [1, inf)")
upper_far = binomial("chernoff.upper-far", "P[X >= k] <= 2^-k", "k in [0, inf)", where="k >= 2 e n p")
lower = binomial("chernoff.lower", "P[X <= (1-d) n p] <= (e^-d/(1-d)^(1-d))^(n p)", "d in [0, 1)")
lower_simple = binomial("chernoff.lower-simple", "P[X <= (1-d) n p] <= exp(-d^2 n p/2)", "d in [0, 1]")
two_sided = binomial("chernoff.two-sided", "P[|X - n p| >= d n p] <= 2 exp(-d^2 n p/3)", "d in [0, 1]")
entropy = binomial(
    "chernoff.entropy", "P[X >= a n] <= ((p/a)^a ((1-p)/(1-a))^(1-a))^n", "a in [p, 1)", p="(0, 1)"
)
additive_upper = binomial("hoeffding.upper", "P[X >= n p + t] <= exp(-2 t^2/n)", "t in [0, inf)")
additive_lower = binomial("hoeffding.lower", "P[X <= n p - t] <= exp(-2 t^2/n)", "t in [0, inf)")
additive_both = binomial("hoeffding.two-sided", "P[|X - n p| >= t] <= 2 exp(-2 t^2/n)", "t in [0, inf)")
lemma = result("hoeffding.lemma", "E[exp(t (Ber(p) - p))] <= exp(t^2/8)", ["p in [0, 1]", "t in R"])
records = result(
    "chernoff.records",
    "P[sum(Ber(1/i), i=1..n) >= 2 H(n)] <= exp(-H(n)/3)",
    "n in 1..100",
)

# The Poisson and hypergeometric laws

POISSON = {"over": ["mu in (0, inf)", "t in [0, inf)"], "let": "X ~ Poi(mu)"}
poisson_upper = result("poisson.upper", "P[X >= mu + t] <= exp(-t^2/(2 (mu + t)))", **POISSON)
poisson_lower = result("poisson.lower", "P[X <= mu - t] <= exp(-t^2/(2 mu))", **POISSON)
poisson_far = result(
    "poisson.far", "P[Poi(mu) >= k] <= exp(-mu) (e mu/k)^k", ["mu in (0, inf)", "k in [mu, inf)"]
)
poisson_mode = result("poisson.mode", "P[Poi(n) = n] <= 1/sqrt(2 pi n)", "n in 1..")
URN = ["N in 2..", "M in 0..N", "m in 1..N"]
urn_variance = result("hypergeometric.variance", "Var[Hyp(N, M, m)] <= Var[Bin(m, M/N)]", URN)
urn_tail = result(
    "hypergeometric.tail",
    "P[Hyp(N, M, m) >= m M/N + t] <= exp(-2 t^2/m)",
    ["N in 2..10^4", *URN[1:], "t in [0, m]"],
)

# Waiting times and coupon collecting

WAIT = {"over": ["p in (0, 1]", "k in 0.."], "let": "T ~ Geom(p)"}
wait_moments = result("geometric.moments", "E[Geom(p)] = 1/p and Var[Geom(p)] <= 1/p^2", "p in (0, 1]")
wait_tail = result("geometric.tail", "P[T > k] <= exp(-p k)", **WAIT)
wait_head = result("geometric.head", "P[T <= k] <= p k", **WAIT)
memoryless = result("geometric.memoryless", "P[T > k + 3 | T > k] = P[T > 3]", **WAIT, where="p < 1")
WAITS = ["n in 1..", "p in (0, 1]"]
waits_upper = result(
    "geometric.sum-upper",
    "P[sum_of(n, Geom(p)) >= (1+d) n/p] <= exp(-n (d - ln(1+d)))",
    [*WAITS, "d in [0, inf)"],
)
waits_lower = result(
    "geometric.sum-lower", "P[sum_of(n, Geom(p)) <= (1-d) n/p] <= exp(-d^2 n/2)", [*WAITS, "d in [0, 1]"]
)
COUPONS = "T ~ sum(Geom(i/n), i=1..n)"
coupon_mean = result("coupons.mean", "n ln(n) <= E[T] <= n (1 + ln(n))", "n in 1..", let=COUPONS)
coupon_variance = result("coupons.variance", "Var[T] <= pi^2 n^2/6", "n in 1..1000", let=COUPONS)
coupon_upper = result(
    "coupons.upper", "P[T > ceil(n ln(n) + c n)] <= exp(-c)", ["n in 1..60", "c in [0, 100]"], let=COUPONS
)
coupon_lower = result(
    "coupons.lower",
    "P[T < (n-1) ln(n) - c (n-1)] <= exp(-exp(c))",
    ["n in 2..60", "c in [0, 4]"],
    let=COUPONS,
)

# Domination

more_likely = result(
    "domination.probability", "Bin(n, p) ⪯ Bin(n, q)", ["n in 1..", "p in [0, 1]", "q in [p, 1]"]
)
more_trials = result("domination.trials", "Bin(n, p) ⪯ Bin(n + 1, p)", ["n in 1..", "p in [0, 1]"])
by_poisson = result("domination.poisson", "Bin(n, p) ⪯ Poi(-n ln(1-p))", ["n in 1..", "p in [0, 1)"])
slower = result("domination.geometric", "Geom(q) ⪯ Geom(p)", ["p in (0, 1]", "q in [p, 1]"])
rounded_up = result("domination.exponential", "Exp(p) ⪯ Geom(1 - exp(-p))", "p in (0, inf)")
closer = result(
    "domination.mutation",
    "k - Bin(k, p) + Bin(n-k, p) ⪯ k + 1 - Bin(k+1, p) + Bin(n-k-1, p)",
    ["n in 1..30", "k in 0..n-1", "p in [0, 1/2]"],
)

# Anti-concentration

median = binomial("median", "P[X >= floor(n p)] >= 1/2 and P[X <= ceil(n p)] >= 1/2")
# These two are in the abstract of B. Doerr, "An Elementary Analysis of the Probability That a Binomial Random
# Variable Exceeds Its Expectation" (arXiv 1712.00519).
above_mean = binomial("above-mean", "P[X > E[X]] >= 1/4", p="[0.29/n, 1)")
above_by_one = binomial("above-mean.by-one", "P[X > E[X] + 1] >= 0.037", p="[1/n, 1 - 1/n)")
fair_mass = result("mass.fair", "P[Bin(n, 1/2) = k] <= sqrt(2/(pi n))", ["n in 1..", "k in 0..n"])
mode_mass = result("mass.mode", "P[Bin(n, k/n) = k] >= sqrt(n/(8 k (n-k)))", ["n in 2..", "k in 1..n-1"])
fair_tail = result(
    "reverse-chernoff", "P[Bin(2n, 1/2) >= n + t] >= exp(-8 t^2/n)/15", ["n in 1..", "t in 0..n/4"]
)

# Maxima and the normal law

mills = result(
    "normal.mills",
    "f t/(1 + t^2) <= P[Normal(0, 1) >= t] <= f/t",
    "t in (0, inf)",
    let="f = exp(-t^2/2)/sqrt(2 pi)",
)
normal_tail = result("normal.tail", "P[Normal(0, 1) >= t] <= exp(-t^2/2)/2", "t in [0, inf)")
normal_maximum = result("maximum.normal", "E[max_of(m, Normal(0, 1))] <= sqrt(2 ln(m))", "m in 2..10")
best_of = result(
    "maximum.binomial",
    "E[max_of(m, Bin(n, 1/2))] <= n/2 + sqrt(n ln(m)/2)",
    ["n in 1..200", "m in 2..10^9"],
)

# Statements about every variable of a kind


def for_every(id, kind, holds, **options):
    return generic(id, over=[every(kind), "t in (0, inf)"], holds=holds, **options)


markov = for_every("markov", "non-negative variable", "P[X >= t] <= E[X]/t")
chebyshev = for_every("chebyshev", "variable", "P[|X - E[X]| >= t] <= Var[X]/t^2")
cantelli = for_every("cantelli", "variable", "P[X >= E[X] + t] <= Var[X]/(Var[X] + t^2)")
paley_zygmund = for_every(
    "paley-zygmund",
    "non-negative variable",
    "P[X > t E[X]] >= (1-t)^2 E[X]^2/E[X^2]",
    where="t < 1 and b > 0",
)
chernoff = for_every("chernoff", "sum of terms in [0, 1]", "P[X >= (1+t) E[X]] <= exp(-t^2 E[X]/(2 + t))")
hoeffding = for_every(
    "hoeffding", "sum of bounded terms", "P[X >= E[X] + t] <= exp(-2 t^2/squares)", where="squares > 0"
)
bernstein = for_every(
    "bernstein", "sum of bounded terms", "P[X >= E[X] + t] <= exp(-t^2/(2 Var[X] + 2 b t/3))", where="b > 0"
)
azuma = for_every("azuma", "martingale", "P[X >= t] <= exp(-t^2/(2 squares))")
mcdiarmid = for_every(
    "mcdiarmid",
    "function of independent bits",
    "P[X >= E[X] + t] <= exp(-2 t^2/squares)",
    where="squares > 0",
)
