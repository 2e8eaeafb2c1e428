import pytest


def proof(text):
    return rf"\begin{{lemma}}Let $0 < q < 1$.\end{{lemma}}\begin{{proof}}{text}\end{{proof}}"


@pytest.mark.parametrize(
    ("text", "where"),
    [
        (r"If $nq \ge 1$, then $2nq \ge 2$. Otherwise, $(nq)^2 \le nq$.", {"n*q < 1"}),
        (r"If $nq \ge 1$, then $2nq \ge 2$; otherwise $(nq)^2 \le nq$.", {"n*q < 1"}),
        (r"If $n = 1$, we are done. Otherwise, $n^2 \ge 2n$.", {"n != 1"}),
        (r"If $nq \ge 1$, we wait. If the offspring is better, we stop. Otherwise, $(nq)^2 \le nq$.", set()),
        (r"Let $k \le n$. Suppose $k = n$. Then we stop. If not, $nk < n^2$.", {"k != n", "k <= n"}),
        (r"We have $2^k \le k!$ except for $k \in \{1,2\}$.", {"k != 1", "k != 2"}),
        (r"\begin{description}\item[Case $nq > 1$.] Then $(nq)^2 > nq$.\end{description}", {"n*q > 1"}),
        (r"If $nq > 1$, we stop. In either case, $(nq)^2 > nq$.", set()),
        ("Case 2: $nq > 1$. We stop.\n\nCombining the above, $(nq)^2 > nq$.", set()),
        (r"Case 2: $nq > 1$. We stop. Combining the above, $(nq)^2 > nq$.", {"n*q > 1"}),
        (r"Assume that $nq > n$. Then $2nq > 2n$, which is absurd. Hence $(nq)^2 \le nq$.", set()),
        (r"Assume for a contradiction that $nq > 2$. Hence $(nq)^2 \ge 4$.", {"n*q > 2"}),
        (r"For the first claim, $nq \le 1$. For the second claim, $(nq)^2 \ge nq$.", set()),
    ],
)
def test_the_last_link_stands_in_its_own_case(asked, text, where):
    assert set(asked(proof(text))[-1].readings[-1].where) == where


def test_unless_assumes_the_opposite(asked):
    assert asked(proof(r"We have $(nq)^2 \le nq$ unless $nq > 1$."))[0].readings[-1].where == ("n*q <= 1",)


def test_a_refuted_supposition_gives_the_range_back(asked):
    text = r"Suppose $q > 1$. Then $1 - q < 0$, a contradiction. Therefore $q^2 \ge q$."
    assert asked(proof(text))[-1].readings[-1].over == ("q in (0, 1)",)


def test_an_announced_contradiction_excuses_nothing_before_it(asked):
    assert not asked(proof(r"Thus $(1+q)(1-q) \ge 1$. Assume for a contradiction that $q > 1$."))[0].denied


@pytest.mark.parametrize(
    ("text", "declared"),
    [
        (r"We have $2^k \le k!$.", True),
        ("Case $k = 1$: we stop.\n\nStill $k^3 = k$.", False),
        (r"If $k$ is a power of two, then $\lceil \log_2 k \rceil = \log_2 k$.", False),
        (r"Choose $k$ maximal such that $2^k \le 100$. Then $2^{k+1} > 100$.", False),
        (r"If $k \ge 4$, we stop. If $k \le 1$, we wait. Otherwise, $k! \le 6$.", False),
    ],
)
def test_a_range_that_the_words_narrow_refutes_nothing(asked, text, declared):
    assert asked("% lemmacheck: for k in 1..\n" + proof(text))[-1].declared is declared


def test_an_assumption_made_throughout_holds_in_the_lemmas(asked):
    text = r"Throughout, $n \ge 2$ is the size. " + proof(r"We have $n^2 \ge 2n$.")
    assert asked(text)[-1].readings[-1].over == ("n in 2..",)


@pytest.mark.parametrize(("claim", "evidence"), [(r"y + 1 \ge 1", "conditional"), (r"y \ge z", "proved")])
def test_a_link_does_not_pass_by_a_claim_that_is_accused(checked, claim, evidence):
    last = checked(
        proof(rf"Let $y$ be a real number and $z > 0$. Then ${claim}$. Also $e^y \ge 1$.")
    ).results[-1]
    assert last.evidence == evidence
    assert bool(last.fact("manuscript.after_a_slip")) == (evidence == "conditional")


def test_a_number_of_offspring_is_not_excused_by_being_small(checked):
    [result] = checked(proof(r"Let $\lambda \in \mathbb{N}$. Then $(1-q)^\lambda \le 1 - q\lambda$.")).results
    assert result.evidence == "suspect"


@pytest.mark.parametrize(
    ("claim", "evidence"), [(r"K^2 = O(n)", "suspect"), (r"e^{-K/\sqrt n} = O(n^{-50})", "conditional")]
)
def test_a_constant_does_not_shrink_with_n(checked, claim, evidence):
    [result] = checked(proof(rf"Let $K = c \sqrt n \ln n$ for a constant $c > 0$. Then ${claim}$.")).results
    assert result.evidence == evidence
