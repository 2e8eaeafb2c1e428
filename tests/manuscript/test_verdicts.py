import pytest

from verify.manuscript.template import notes_template
from verify.manuscript.tex.files import Files

TRUE = [
    r"Then \[ \prod_{i=1}^{n-1} 1-p = (1-p)^{n-1}. \]",
    r"Let $w_i(k) = 3k$. Then $w_i^2(k+1) - w^2_i(k) = 18k + 9$.",
    r"If we pick $Z(n) = 1$, it is slow. So we choose $Z(n) = 4n$. Then $n/Z(n) < 1/3$.",
    r"For all $x \in \mathbb{R}$, $1 + x \le e^x$.",
    r"We have \[ \sum_{i=1}^n i = \frac{n(n+1)}{2}. \]",
    r"Since $k \le n/2$, we have $k(n-k) \ge kn/2$.",
    r"Then $k(n-k) \ge kn/2$, where we used that $k \le n/2$.",
    r"Let $f(x) = x^2 + 1$. Then $f(x+1) - f(x) = 2x + 1$.",
    r"With $p = r/n$ we get $np(1-p) = r(1 - r/n)$.",
    r"Hence $(1 - q) \Pr[A] + q \Pr[A] = \Pr[A]$.",
    r"Thus \[ \sum_{i=1}^{n} (a_i - a_{i-1}) = a_n - a_0. \]",
    r"Let $X$ be binomially distributed with parameters $n$ and $p$. Then $\E[X] = np$.",
    r"\[ (a+b)^2 = (a+b)(a+b) = \] \[ = a^2 + 2ab + b^2 \]",
    r"Hence \[ \sum_{x \in S} 2f(x) + 1 = 1 + 2 \sum_{y \in S} f(y). \]",
    r"So $E(E + 1) = E^2 + E$.",
    r"So $1/2n \cdot 4 = 2n$.",
    r"We have $n^2 + n = O(n^2)$ and $1/e \approx 0.368$.",
    r"For $n = 1$ we have $2^n = n + 1$.",
    r"\[ x^2 \le x, \qquad 0 \le x \le 1. \]",
    r"So $1 + 2 + 3 + ... + n = n(n+1)/2$.",
    r"For $1 \le k \le n$ we have $n(n-1) \cdots (n-k+1) = n!/(n-k)!$.",
    r"So $\frac{1}{1 \cdot 2} + \dots + \frac{1}{n(n+1)} = 1 - \frac{1}{n+1}$.",
    r"For $0 < q < 1$ we have $1 + q + \dots + q^n \le 1/(1-q)$.",
    r"Thus $\mu \left[ x^2/2 \right]_a^{2a} = 3 \mu a^2/2$.",
    r"Hence \[ 2 d_{a}^{} \le 3 d_a (\text{by the last step}) \]",
    r"So $\Pr[A \cup B] \le \Pr[A] + \Pr[B]$.",
    r"So $\Pr[A] = \Pr[A \cap B] + \Pr[A \cap \bar{B}]$.",
    r"So $\Pr[X \ge a] \le \E[X]/a$.",
    r"So $\Pr[2X - n \ge k \mid \mathcal{F}_t] = \Pr[X \ge (n+k)/2 \mid \mathcal{F}_t]$.",
    r"So $\E[\sum_{i=1}^n 2X_i + 1] = 1 + 2\sum_{i=1}^n \E[X_i]$.",
    r"So $\E[X] = \Pr[A] \E[X \mid A] + \Pr[\bar A] \E[X \mid \bar A]$.",
    r"Let $t(n)_j$ denote the $j$-th term $n^j/j!$. Then $t(n)_{j+1}/t(n)_j = n/(j+1)$.",
    r"Let $f(x) = x^2 e^{2x}$. Then $f'(y) = 2y(1 + y)e^{2y}$.",
    r"Let $X$ be geometrically distributed with parameter $p$. Then $\Pr[X > t] = (1-p)^t$.",
    r"Let $X \sim \Bin(n, p)$, and let $A$ be the event that $X \ge 1$. Then $\Pr[A] = 1 - (1-p)^n$.",
    r"All logarithms are to the base 2. So $\log 8 = 3$.",
]
SLIPS = [
    (r"Let $f(x) = x^2 + 2x^3 - 5x$. Hence $f(2) = 11$.", "10"),
    (r"Let $f(x) = x \ln x$. Then $f''(x) = 2/x$.", ""),
    (r"We have \[ \sum_{i=1}^n i = \frac{n(n-1)}{2}. \]", "n + 1"),
    (r"Hence $(a+b)^2 = a^2 + ab + b^2$.", "2*a*b"),
    (r"Let $n \ge 2$. Then $(1 - 1/n)^n \ge 1/e$.", "≤"),
    (r"Thus \[ \sum_{i=1}^{n} (a_i - a_{i-1}) \cdot 2 = a_n - a_0. \]", ""),
    (r"So $q \Pr[A] + (1 + q) \Pr[A] = \Pr[A]$.", ""),
    (r"Let $X \sim \Bin(n, p)$. Then $\Pr[X = 1] = np(1-p)^n$.", "n - 1"),
    (r"For all $x \in [0, 1]$ we have $e^{-x-x^2} \le 1 - x$.", None),
    (r"Let $1 \le k \le n$. Then $\binom{n}{k} \le (n/k)^k$.", ""),
    (r"Let $X \sim \Bin(n, 1/3)$. Then $\Pr[X \le n/3] = 2/5$.", None),
    (r"Let $X \sim \Bin(n, p)$. Then $\Var[X] \le np^2$.", None),
    (r"So $1 + 2 + \dots + n = n(n-1)/2$.", ""),
    (r"Let $p_t \in [1/n, 1 - 1/n]$. Then $2p_t(1 - p_t)/n \le 1/(4n)$.", None),
    (r"Therefore $n \log n = O(n)$.", None),
    (r"So $1 - (1 - \Pr[A])^n \le 1 - e^{-n \Pr[A]}$.", "≥"),
    (r"So $n(F_2^2 - F_4) \ge n F_2^2$.", ""),
    (r"So $(1-q) a_i + q(a_i + 1) = a_{i+1} + q$.", "a_i"),
    (r"So $\sum_{i=1}^n 2a_i = 2 \sum_{i=1}^n a_{i+1}$.", "a_{i}"),
    (r"So $\Pr[A] = 1 + \Pr[\bar A]$.", "1 - P[not A]"),
    (r"So $\Pr[X \ge a] \ge \E[X]/a$.", "≤"),
    (r"So $\E[2Z + 3] = 2\E[Z] + 6$.", "+ 3"),
    (r"So $\frac{3}{6000x} + x = x + \frac{3}{7000x}$.", "6000"),
    (r"So $\sum_{i=1}^n (1 + a_i) \ge \sum_{i=1}^n e^{a_i}$.", "≤"),
    (r"We need that $1 - x \ge e^{-x}$.", "≤"),
    (r"Hence $1 + x \le e^{x/2}$.", "x"),
    (r"So $kn^2 + n = o(kn^2)$.", "Theta"),
    (r"So $(1 + \epsilon)^2 = 1 + O(\epsilon^2)$.", None),
    (r"Let $k^2 \le n$ and $k \ge 2n$. Then $(k + x)^2 = k^2 + kx + x^2$.", "2"),
]
CONDITIONAL = [
    (r"We get \[ \sum_{n=4}^\infty 4n 3^{n-1} (1-0.9)^n = 0.0683265. \]", {}),
    (r"Hence $1 + \frac14 8^D \le 8^D$.", None),
    (r"We use $e^{\eps} \le 1 + \eps + \eps^2$.", {"conditions": ["epsilon <= 1.793"]}),
    (r"Then $(1 - 1/n)^n \ge 1/4$.", {"conditions": ["n >= 2"]}),
    (r"Clearly $2^n \ge n^2$.", {"conditions": ["n >= 4"]}),
    (r"Hence $k^2 + n^2 \le 2n^2$.", {"conditions": ["k <= n"]}),
    (r"So $\log 8 = 3$.", {}),
    (r"Thus $1/e = 0.368$.", {}),
    (r"We have $(n-1)^2 + 1 < n^2$.", None),
    (r"So $0 \le n \E[X]$.", {"conditions": ["E[X] > 0"]}),
    (r"So $1/p^2 \le 1/p$.", {"conditions": ["p >= 2"]}),
    (r"So $e^\lambda \le 1 + 2\lambda$.", {"conditions": ["lam <= 1/4"]}),
    (r"So $D - 48z - 24 \ge D - 50z$.", {"conditions": ["z >= 12"]}),
    (r"So $(1 + \epsilon)^2 = 1 + O(\epsilon)$.", {"name": "epsilon", "large": False}),
    (r"So $(1 - p)^n = 1 - \Theta(np)$.", {"conditions": ["p = 1/n"]}),
]
INNOCENT = [
    r"It goes from $w(k) = 2^h$ to $w(k+1) = 2^{h-1}$. Hence \[ w^2(k+1) \le 2^{2h-2}. \]",
    r"Let $f(x) = x^2 + 2x^3 - 5x$. The curve meets the axis there, hence $f(x) = 0$.",
    r"So \[ 2^{\operatorname{polylog}(N)} T_1 + T_2 \le 2^{\operatorname{polylog}(N)} T_1. \]",
    r"We solve $x^2 - 3x + 2 = 0$.",
    r"Suppose that $2k + 1 = n - k$. If $n^2 < n$, we are done.",
    r"This would give $1 < 0$, a contradiction.",
    r"Choose $t$ such that $e^{-t} + t \le 1/2$.",
    r"Then $r' = 2r$ with probability $1/2$, and $r' = r/2$ otherwise.",
    r"We have $T(n) = 2T(n/2) + n$.",
    r"Hence $\Pr[A \cup B] \le \Pr[A] + \Pr[B]$ and $\E[T] \le en \ln n$.",
    r"It follows that $e^{i\pi} + 1 = 0$.",
    r"Thus $k \le n/2$ and $x \Pr[A] + x^2 \Pr[A] = x + x^2$.",
    r"It is not true that $(a+b)^2 = a^2 + b^2$.",
    r"In the field with two elements we compute modulo two, so $1 + 1 = 0$.",
    r"The lengths are $|0| = 1$ and $|101| = 3$, and $011 + 1 = 100$.",
    r"Then $\frac{d}{dx} x^2 = 2x$.",
    r"So $\E[X^2] = \E[X]$ and $n \E[X_{t+1}] = n \E[X_t]$.",
    r"So $n \exp(\max_x f(x)) < n \exp(-\min_x g(x))$.",
    r"Then $X_t < n/2$. Later $X_t > n/2 + 1$.",
    r"Let $C = 12$. So $C + 1 = 5$.",
    r"Suppose that $k > n$. Then $2n + 1 > 3k$. So $2 < 1$. This is a contradiction.",
    r"We would have $x + 1 \le x$.",
    r"\begin{algorithmic} \State $2 = 3$ \end{algorithmic} \iffalse $1 = 2$ \fi % $3 = 4$",
]
NEITHER_PASSED_NOR_ACCUSED = [
    r"\Pr[X \ge a] = \Pr[X > a]",
    r"\Pr[X = 1] \le \Pr[X = 2]",
    r"\Pr[X = 1000] \le \Pr[X < 7]",
    r"\Pr[X \ge 0] = \Pr[X > 0]",
    r"\Pr[X \ge 1000] \le \Pr[X > 1000] + \Pr[X < 2]",
    r"\Pr[A \cup B] = \Pr[A] + \Pr[B]",
    r"\Pr[A \cap B] = \Pr[A] \Pr[B]",
    r"\Pr[A \mid B] \le \Pr[A]",
    r"\E[X^2] = \E[X]^2",
    r"\E[1/X] \le 1/\E[X]",
    r"\Pr[X \ge a/97] = \Pr[X > a/97]",
    r"q(k) \le \sum_{j=0}^{k} q(k)_j",
    r"\Pr[X \ge -a] \le \Pr[X \ge -a/2]",
    r"1 \cdot 2 \cdots 2n = (2n)!",
    r"p \cdot 2p \cdots np = n! p^n",
    r"n + (n + k) + \dots + 2n = 3n(n + k)/(2k)",
    r"1 + 3 + \dots + (2n-1) = n^2",
    r"2 + \dots + 2n = n(n+1)",
    r"1 + 2 + \dots + 2^n = 2^{n+1} - 1",
]


@pytest.mark.parametrize("formula", NEITHER_PASSED_NOR_ACCUSED)
def test_what_hangs_on_an_unknown_law_or_pattern_is_unread(checked, formula):
    report = checked(f"So ${formula}$.")
    assert (report.results, len(report.unread)) == ([], 1)


@pytest.mark.parametrize("text", TRUE)
def test_a_true_link_passes_under_the_context_that_the_text_gives(checked, text):
    report = checked(text)
    assert {result.status for result in report.results} == {"pass"}
    assert all(unread.cause.values.get("plain") for unread in report.unread)


@pytest.mark.parametrize(("text", "mended"), SLIPS)
def test_a_slip_is_a_suspect_with_a_witness_and_its_edit(checked, text, mended):
    [result] = checked(text).results
    assert (result.status, result.evidence) == ("open", "suspect")
    assert mended is None or (result.witness and mended in result.fact("manuscript.edit")["new"])


@pytest.mark.parametrize(("text", "values"), CONDITIONAL)
def test_a_missing_hypothesis_is_named(checked, text, values):
    [result] = checked(text).results
    assert (result.status, result.evidence) == ("open", "conditional")
    assert values is None or result.facts[0].values == values


@pytest.mark.parametrize("text", INNOCENT)
def test_nobody_is_accused_of_what_the_text_does_not_claim(checked, text):
    assert not [result for result in checked(text).results if result.evidence in ("suspect", "refuted")]


@pytest.mark.parametrize(
    ("bound", "follows"), [("2/n", True), ("1/n^2", False), (r"\exp(\max_x f(x))", False)]
)
def test_a_bound_on_an_unknown_is_held_against_the_chain_of_its_proof(checked, bound, follows):
    report = checked(
        rf"\begin{{lemma}} We have $\Pr[A] \le {bound}$. \end{{lemma}}"
        r"\begin{proof} We have $\Pr[A] \le 2/(2n) = 1/n$. \end{proof}"
    )
    assert [result.evidence for result in report.results[:-1]] == ["conditional"] * follows
    assert len(report.unread) == 2 - follows


def test_the_notes_ask_for_an_unknown_that_only_a_chain_bounds(tex):
    path = tex(
        r"\begin{lemma} So $\Pr[A] \le 2/n$. \end{lemma} \begin{proof} So $\Pr[A] \le 1/n$. \end{proof}"
    )
    assert "# let P[A] = …" in notes_template(Files(path))


def test_only_a_link_without_guesses_is_refuted(checked):
    claim = r"Then $(1 - 1/n)^n \ge 1/4$."
    assert checked(r"So $\frac12 + \frac13 = \frac25$.").results[0].evidence == "refuted"
    [result] = checked("% lemmacheck: for n in 1..\n" + claim).results
    assert (result.status, result.evidence, result.witness.point) == ("fail", "refuted", {"n": "1"})
    assert checked("% lemmacheck: for n in 2..\n" + claim).results[0].status == "pass"
    assert (
        checked("% lemmacheck: for n in 1..\nLet $n$ be large enough. " + claim).results[0].evidence
        == "conditional"
    )
    assert checked("% lemmacheck: for n in 1..\n" + r"So $nx + x = nx$.").results[0].evidence == "suspect"


def test_a_context_that_leaves_only_ties_makes_no_pass(checked):
    [result] = checked(r"Assume that $n^2 \le n$. Then $(1 - 1/n)^{n-1} \ge n$.").results
    assert result.status != "pass"


def test_a_false_claim_that_leaves_one_value_does_not_prove_the_next(checked):
    results = checked(r"\begin{proof} So $1/(2n) \ge 1/2$. Hence $2 \cdot n! = (2n)!$. \end{proof}").results
    assert results[-1].fact("manuscript.conditional") == {"conditions": ["n = 1"]}


def test_a_link_in_a_thin_domain_gets_a_verdict(checked):
    domain = r"Let $k < n/2$, $r \ge 5000$ and $r \le n^2/(12(n - 2k)^2)$. "
    results = checked(
        domain + r"Then $\lceil kr/n \rceil \le r/2 + 1$ and $\lceil kr/n \rceil \le r/3$."
    ).results
    assert [result.status == "pass" for result in results] == [True, False]


def test_the_built_in_paper_does_not_show_through(checked):
    report = checked(r"Then $2F + L = 64 + L$, and so $Q(1, 2, 3) \le 1$.")
    assert "pass" not in {result.status for result in report.results}
    assert report.unread[-1].cause.values["names"] == ["Q(1, 2, 3)"]
