"""Links about things that no formula defines. Each true one has a false twin, which must not be accepted."""

import pytest

from verify.claims.settings import Settings
from verify.manuscript.context.asking import Manuscript
from verify.manuscript.context.fingerprints import Fingerprints
from verify.manuscript.context.links import read_links
from verify.manuscript.judging.pointwise import pointwise_answer
from verify.manuscript.tex.document import read_document
from verify.manuscript.tex.files import Files
from verify.report.sentences.manuscript import remedy

LEMMA = r"\begin{lemma} We have $p_i \ge i/(2n)$. \end{lemma} "


def ways(report):
    """How the last link was accepted, if it was."""
    link = report.chains[-1].links[-1]
    accepted = [
        r for r in report.results if r.id == link.result and r.evidence not in ("suspect", "undecided")
    ]
    return [fact.kind.removeprefix("manuscript.") for result in accepted for fact in result.facts]


@pytest.mark.parametrize(
    ("text", "true", "false", "way"),
    [
        (LEMMA + r"So $1/p_{k+1} \le 2n/(@)$.", "k+1", "k+2", "follows"),
        (LEMMA + r"So $(1 - p_1)^n @ (1 - 1/(2n))^n$.", r"\le", r"\ge", "follows"),
        (LEMMA + r"So $\sum_{j=1}^n 1/p_j \le \sum_{j=1}^n @/j$.", "2n", "n", "follows"),
        (r"We have $E[T] \le n + n = 2n$. Hence $E[T] = O(@)$.", "n", r"\sqrt n", "follows"),
        (r"So $\max_{0 \le y \le 1} y(1-y) \le @$.", "1/4", "1/5", "termwise"),
        (r"So $\sum_{i \ge 1} a_i/@ \le \frac12 \sum_{i \ge 1} a_i$.", "(i+1)", "i", "termwise"),
        (r"So $\sum_{i \ge @} a_i \le \sum_{i \ge 1} a_i$.", "2", "0", "termwise"),
        (r"We have $\E[X] \le n$. So $\Pr[X \ge 2n] \le @$.", "1/2", "1/3", "follows"),
        (r"We have $\E[Y \mid X = s] \le s/2$. So $\E[X - Y \mid X = s] \ge @$.", "s/2", "s", "follows"),
    ],
)
def test_a_step_is_accepted_and_its_false_twin_is_not(checked, text, true, false, way):
    assert way in ways(checked(text.replace("@", true)))
    assert ways(checked(text.replace("@", false))) == []


@pytest.mark.parametrize(
    ("text", "true", "false"),
    [
        (r"So $\E[X^2] @ \E[X]^2$.", r"\ge", r"\le"),
        (r"So $\E[|X|] @ \E[X]$.", r"\ge", r"\le"),
        (r"So $\Pr[A \mid B] = \Pr[A \cap B]/\Pr[@]$.", "B", "A"),
        (r"So $\Pr[\neg A] + \Pr[@] = 1$.", "A", "B"),
        (r"So $\E[X - Y \mid X = s] = @ - \E[Y \mid X = s]$.", "s", "2s"),
        (r"Let $Z$ be an integer. Then $\E[Z] = \sum_{i=@}^\infty \Pr[Z \ge i]$.", "1", "0"),
        (r"So $\Pr[\bigcup_{i=1}^n A_i] \le \sum_{i=@}^n \Pr[A_i]$.", "1", "2"),
        (r"Let $X$ and $Y$ be @. Then $\E[XY] = \E[X] \E[Y]$.", "independent", "not independent"),
        (r"With $\mu = \E[X]$, Chernoff's bound gives $\Pr[X \le \mu/2] \le e^{-\mu/@}$.", "8", "2"),
    ],
)
def test_a_step_between_unknown_laws_holds_and_its_false_twin_does_not(asked, monkeypatch, text, true, false):
    monkeypatch.setattr("verify.manuscript.judging.pointwise._DRAWS", 80)

    def holds(filling):
        readings = asked(text.replace("@", filling))[-1].pointwise
        return any(pointwise_answer(reading, Settings(seconds=10, depth=0.01)) for reading in readings)

    assert (holds(true), holds(false)) == (True, False)


def test_the_values_for_an_unknown_sequence_can_have_one_that_outweighs_all_others(checked):
    assert "arbitrary" not in ways(checked(r"So $x_2 \le x_1 + x_3 + \sum_{i=4}^5 x_i$."))


@pytest.mark.parametrize(
    "text",
    [
        r"We have $\Pr[A] \le 1/n$. Hence $\Pr[A] \le 1/n$.",
        r"\begin{lemma} $p_i \ge 1/n$. \end{lemma} \begin{proof} So $1/p_i \le n$. \end{proof}",
        r"So $1/p_i \le n$, and hence $p_i \ge 1/n$.",
        r"We have $p_i \le 1/n$. So $1/p_i \le n$.",
    ],
)
def test_a_claim_does_not_follow_from_itself_or_from_a_bound_the_other_way(asked, text):
    bounded = [q for q in asked(text) if "1/p_i" in getattr(q, "printed", "1/p_i")]
    assert bounded and not any(getattr(question, "steps", ()) for question in bounded)


def test_a_factor_of_unknown_sign_is_named(asked):
    [step] = asked(r"We have $p_i \le 1/n$. So $(n - k) p_i \le 1 - k/n$.")[-1].steps
    assert (step.bounds, [proviso.doubt for proviso in step.provisos]) == (("p_i <= 1/n",), ["n - k >= 0"])


@pytest.mark.parametrize(
    "formula",
    [
        r"q^{p_i} \le q^{1/n}",
        r"\log_{1/2} p_i \le \log_{1/2}(1/n)",
        r"\sum_{i=1}^\infty \Pr[X \ge i] \le 10 \Pr[X \ge 1]",
    ],
)
def test_neither_an_impossible_sign_nor_a_cut_sum_lets_a_false_step_through(checked, formula):
    assert not {"follows", "few_laws"} & {*ways(checked(rf"We have $p_i \le 1/n$. So ${formula}$."))}


@pytest.mark.parametrize(
    ("words", "law"),
    [
        (r"Let $X$ follow a geometric law with success probability $p$.", "Geom(p)"),
        (r"$X$ is binomially distributed with parameters $m$ and $p = 1/n$.", "Bin(m, 1/n)"),
        (
            r"Let $X$ be the sum of $n$ independent indicator variables with success probability $q$.",
            "Bin(n, q)",
        ),
        (r"Let $X$ be chosen uniformly at random from $[n]$.", "Unif(1..n)"),
        (
            r"Each bit flips with probability $1/n$. Let $X$ be the number of flips among the $k$ ones.",
            "Bin(k, 1/n)",
        ),
        (
            r"Let $X_i \sim \mathrm{Geom}(i/n)$ be independent, and $X = \sum_{i=1}^n X_i$.",
            "sum(Geom(i/n), i=1..n)",
        ),
        (r"Let $X_i \sim \mathrm{Geom}(i/n)$, and $X = \sum_{i=1}^n X_i$.", None),
        (r"$X$ is dominated by a geometric law with success probability $p$.", None),
        (r"Let $X$ be geometrically distributed with mean $n$.", None),
        (r"We mutate with rate $r$. Let $X$ be the number of flips among the $k$ ones.", None),
        (r"Bits flip with probability $1/n$. Let $X$ be the number of flips in $k$ steps.", None),
        (
            r"Bits flip with probability $1/n$. Let $X$ be the number of flips in $k$ bits of the best child.",
            None,
        ),
    ],
)
def test_a_law_is_read_from_words_that_give_it_exactly(asked, words, law):
    question = asked(words + r" Then $\Pr[X \ge 2] \le 1/2$.")[-1]
    assert [reading.let for reading in getattr(question, "readings", ())[:1]] == [(f"X ~ {law}",)] * bool(law)


def test_a_function_that_only_names_a_probability_differs_from_argument_to_argument(asked):
    [reading, *_] = asked(r"Let $q(r) := \Pr[A]$. Then $2q(2r) \le 2q(r)$.")[-1].readings
    left, right = reading.holds.split(" <= ")
    assert left != right


@pytest.mark.parametrize(
    "unknown",
    [
        r"\Pr[X_{t+1} \ge \lambda \land Y = 0]",
        r"\|x\|_1",
        r"\max_{x \in S} f(x)",
        r"\Delta^{(k)}",
        r"T(n, k+1)",
    ],
)
def test_the_remedy_for_an_unknown_works_when_pasted(asked, unknown):
    claim = rf"So ${unknown} \le 1/2$."
    [cause] = asked(claim)
    comment = remedy(cause).replace("in …", "in (0, 1/3)").replace("…", "1/3")
    [question] = asked(f"{comment}\n{claim}")
    assert question.declared


def test_a_fingerprint_changes_with_the_question_and_not_with_the_place(tex):
    def last(text):
        document = read_document(Files(tex(text + r"\begin{lemma} So $f(k+1)/p_k \le 2n$. \end{lemma}")))
        link = read_links(document, [])[-1]
        return Fingerprints().of(link), ascii(Manuscript(document).ask(link))

    before = [
        LEMMA,
        LEMMA.replace("2n", "3n"),
        LEMMA + r"Let $k \le n$. ",
        LEMMA + r"Let $k < n$. ",
        LEMMA + r"Let $f(x) := x$. ",
        LEMMA + r"Take $f + 1$. ",
        LEMMA + "% lemmacheck: for n in 2..\n",
    ]
    found = [last(text) for text in before]
    assert len({fingerprint for fingerprint, _ in found}) >= len({question for _, question in found}) >= 5
    assert len(dict(found)) == len(set(found))
    assert last("Some words. More of them.\n\n" + LEMMA) == found[0]
