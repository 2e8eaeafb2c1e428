import pytest

from simulate.support.errors import InputError
from verify.manuscript.judging import verdict

PAPER = r"""\begin{lemma}\label{a}
Then $(1 - 1/n)^n \ge 1/4$.
\end{lemma}
\begin{proof}
\begin{align}\label{eq}
  2^n &\ge 2n \\
      &\ge n + 2.
\end{align}
\end{proof}
Also $n^2 \ge 2n$.
"""


def outcomes(report):
    found = {r.source.line: "pass" if r.status == "pass" else r.evidence for r in report.results}
    return [found.get(line, "unread") for line in (2, 6, 7, 10)]


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        ("", "conditional pass conditional conditional"),
        ("for n in 1..  # everywhere", "refuted pass refuted refuted"),
        ("[a]\nfor n in 2..", "pass pass pass conditional"),
        ("[Lemma 1]\nskip\n[line 10]\nwhere n > 1", "unread unread unread pass"),
        ("[eq]\nlet n = 1", "conditional pass refuted conditional"),
        ("[line 7]\nskip a definition", "conditional pass unread conditional"),
        ("[line 4]\nfor n in 2..", "conditional pass pass conditional"),
        ("[lines 7-10]\nfor n in 2..", "conditional pass pass pass"),
    ],
)
def test_a_heading_opens_a_scope(checked, notes, expected):
    assert outcomes(checked(PAPER, notes)) == expected.split()


def test_a_comment_holds_to_the_end_of_its_statement_s_proof(checked):
    report = checked(PAPER.replace("{a}", "{a} % lemmacheck: for n in 2.."))
    assert outcomes(report) == ["pass", "pass", "pass", "conditional"]
    report = checked(PAPER.replace("{proof}\n", "{proof} % lemmacheck: skip the next display\n", 1))
    assert outcomes(report) == ["conditional", "unread", "unread", "conditional"]


def test_a_note_gives_meaning_to_what_the_text_only_describes(checked):
    text = r"Then $\E[Z(k)] = kp$, so $g(2) + \Pr[A] = 1$."
    assert len(checked(text).unread) == 2
    report = checked(text, "let Z(m) ~ Bin(m, p)\nlet g(j) = sum(i, i=1..j)/4, \\Pr[A] = 1/4")
    assert [result.status for result in report.results] == ["pass", "pass"]


@pytest.mark.parametrize(
    "notes",
    [
        "for n",
        "for n in 2...[",
        "where n <",
        "let p",
        "assume n",
        "[nowhere]",
        "[line 99]",
        "format 2",
        "log x",
    ],
)
def test_a_bad_note_is_named_with_its_line(checked, notes):
    with pytest.raises(InputError, match=r"paper\.notes:2: "):
        checked(PAPER, "\n" + notes)


def test_the_cache_follows_the_content_and_the_context(checked, monkeypatch):
    judged, answer = [], verdict.answer
    monkeypatch.setattr(
        verdict, "answer", lambda question, settings: judged.append(1) or answer(question, settings)
    )

    def count(*arguments, **options):
        judged.clear()
        return checked(*arguments, **options), len(judged)

    assert count(PAPER)[1] == 4
    moved, again = count("\n" + PAPER)
    assert (again, moved.results[0].source.line) == (0, 3)
    assert count(PAPER.replace("1/4", "1/5"))[1] == 1
    assert count(PAPER, "[line 10]\nfor n in 2..")[1] == 1
    assert count(PAPER, fresh=True)[1] == 4
    monkeypatch.setattr("simulate.support.cache._code", lambda: ["other code"])
    assert count(PAPER)[1] == 4
