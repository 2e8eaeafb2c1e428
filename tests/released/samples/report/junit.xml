<?xml version="1.0" encoding="utf-8"?>
<!-- Written by lemmacheck, report format 1. -->
<testsuites name="A draft" tests="6" failures="1" errors="0" skipped="0" time="0.730">
  <testsuite name="lemma-1" tests="5" failures="1" errors="0" skipped="0" time="0.350">
    <testcase name="lemma-1.a" classname="lemma-1" time="0.190">
      <system-out>Claim: double(x) &lt;= c
For: x in [0, 1]
Where: c = 3
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: x = 1
Left side: 2
Right side: 3
Slack: 1 (relative 0.333)
Replay: lemmacheck check program.py lemma-1.a --at x=1</system-out>
    </testcase>
    <testcase name="lemma-1.b" classname="lemma-1" time="0.030">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Claim: exp(-x - x^2) &lt;= 1 - x
For: x in [0, 0.7]
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: x = 0.7
Left side: 0.304221
Right side: 0.3
Slack: -0.004221 (relative -0.0139)
Replay: lemmacheck check program.py lemma-1.b --at x=0.7</failure>
    </testcase>
    <testcase name="lemma-1.c" classname="lemma-1" time="0.120">
      <system-out>Claim: exp(-x - x^2) &lt;= 1 - x
For: x in [0, 2/3]
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: a repair of lemma-1.b
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 0
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check program.py lemma-1.c --at x=0</system-out>
    </testcase>
    <testcase name="lemma-1.f" classname="lemma-1" time="0.010">
      <system-out>Claim: F^2 &gt;= 2
Where: F = 32
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 1024
Right side: 2
Slack: 1022 (the left side is about 510 times the right)
Replay: lemmacheck check program.py lemma-1.f</system-out>
    </testcase>
    <testcase name="lemma-1.t" classname="lemma-1" time="0.000">
      <system-out>Claim: 2*c &lt;= F
Where: F = 32; c = 10
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 20
Right side: 32
Slack: 12 (relative 0.375)
Replay: lemmacheck check program.py lemma-1.t</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-2" tests="1" failures="0" errors="0" skipped="0" time="0.380">
    <testcase name="lemma-2" classname="lemma-2" time="0.380">
      <system-out>Claim: ln(n) &lt;= o(n)
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along n → ∞ the o(1) term tends to 0 (10^(-2.3e477) at n = 10^(2.3e477)). The term is below 1 from the first size tried, n = 4100.
Tightest point: n = 2^(45*2^1582)
Compared: ln(n) &lt;= n
Left side: 5.29043e477
Right side: 10^(2.298e477)
Replay: lemmacheck check program.py lemma-2 --at 'n=2^(45*2^1582)'</system-out>
    </testcase>
  </testsuite>
</testsuites>
