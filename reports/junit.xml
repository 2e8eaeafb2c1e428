<?xml version="1.0" encoding="utf-8"?>
<!-- Written by lemmacheck, report format 1. -->
<testsuites name="Runtime Analysis for Self-adaptive Mutation Rates, by Doerr, Witt and Yang" tests="299" failures="45" errors="0" skipped="6" time="99.550">
  <testsuite name="lemma-1" tests="3" failures="0" errors="0" skipped="0" time="0.210">
    <testcase name="lemma-1.a" classname="lemma-1" time="0.020">
      <system-out>Title: The exponential lies above its tangent
Claim: 1 + x &lt;= exp(x)
For: x in (-inf, inf)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 0
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-1.a --at x=0</system-out>
    </testcase>
    <testcase name="lemma-1.b" classname="lemma-1" time="0.040">
      <system-out>Title: Two exponentials below 1 − x
Claim: exp(-x - x^2) &lt;= 1 - x and exp(-3*y/2) &lt;= 1 - y
For: x in [0, 2/3]; y in [0, 1/2]
Read as: The second estimate has a range of its own, so its variable is called y.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 0, y = 0
Compared: exp(-x - x^2) &lt;= 1 - x
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-1.b --at x=0 --at y=0</system-out>
    </testcase>
    <testcase name="lemma-1.c" classname="lemma-1" time="0.150">
      <system-out>Title: Weierstrass's product inequality
Claim: 1 - total &lt;= none
For: independent events with the given chances (tried with m in 1..8, chances[m] in [0, 1])
Where: total: the sum of the chances p; none: the product of all 1 − p: that no event occurs
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously on all 437 admissible instances tried.
Tightest point: chances = [0.5, 0]
Left side: 0.5
Right side: 0.5
Slack: 0
Replay: lemmacheck check lemma-1.c --at 'chances=[0.5, 0]'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-2" tests="1" failures="0" errors="0" skipped="0" time="0.570">
    <testcase name="theorem-2" classname="theorem-2" time="0.570">
      <system-out>Title: Both tails of a sum of independent variables
Claim: above &lt;= exp(-Delta^2/(2*(variance + b*Delta/3))) and below &lt;= exp(-Delta^2/(2*(variance + b*Delta/3)))
For: a sum X of independent variables of m kinds; each kind has three values, weights for them, and a number of copies (tried with m in 1..2, Delta in [0, inf), values[m][3] in 0..4, weights[m][3] in 0..100, copies[m] in 1..200); variance + b*Delta &gt; 0
Where: above: Pr[X ≥ E X + Δ]; below: Pr[X ≤ E X − Δ]; variance: the variance σ² of X; b: the largest distance of a summand from its mean
Read as: The deviation λ is called Δ, to keep it apart from the number of offspring. The bound grows with b, so b is the least that the hypothesis allows. For a constant sum the exponent can divide by zero, and nothing is taken to be claimed there.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously on all 391 admissible instances tried.
Tightest point: Delta = 1.01, values = [[0, 2, 0], [2, 0, 2]], weights = [[2, 0, 3], [80, 97, 9]], copies = [3, 1]
Compared: above &lt;= exp(-Delta^2/(2*(variance + b*Delta/3)))
Left side: 0.478495
Right side: 0.685223
Slack: 0.2067 (relative 0.302)
Replay: lemmacheck check theorem-2 --at Delta=1.01 --at 'values=[[0, 2, 0], [2, 0, 2]]' --at 'weights=[[2, 0, 3], [80, 97, 9]]' --at 'copies=[3, 1]'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-3" tests="3" failures="1" errors="0" skipped="0" time="1.040">
    <testcase name="theorem-3" classname="theorem-3" time="0.150">
      <failure type="refuted" message="False on the witness, an instance that meets the hypothesis.">Title: Variable drift, given the present value
Claim: time &lt;= x_min/h_min + integral
For: a process that shows the value of one of m hidden states; it starts by the start weights, moves by the weights, or to 0 by the exit weights, and is at 0 from the deadline on (tried with m in 1..5, deadline in 1..8, values[m] in (0, 10], weights[m][m] in 0..20, exits[m] in 0..20, start[m] in 0..20); h_min &gt; 0
Where: time: E[T | X_0 = x], where x is the value of the last state; x_min: the least positive value; h_min: h(x_min), for the largest increasing h that stays below the drift given X_t; integral: the integral of 1/h from x_min to x
Read as: The drift is conditioned on X_t alone, as printed, and the bound is for each starting value. Since h has no value at 0, x and x′ are positive.
Note: Among the instances is a process with memory. From 2 it goes to 1, waits there a step and goes to 0; from 3 it goes to 1 and at once to 0, which makes up the drift at 1.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False on the witness, an instance that meets the hypothesis.
Witness: deadline = 3, values = [1, 1, 3, 2], weights = [[0, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0]], exits = [0, 0, 0, 0], start = [0, 0, 2, 1]
Left side: 3
Right side: 2.5
Slack: -0.5 (relative -0.167)
Replay: lemmacheck check theorem-3 --at deadline=3 --at 'values=[1, 1, 3, 2]' --at 'weights=[[0, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0]]' --at 'exits=[0, 0, 0, 0]' --at 'start=[0, 0, 2, 1]'</failure>
    </testcase>
    <testcase name="theorem-3.as-meant" classname="theorem-3" time="0.460">
      <system-out>Title: Variable drift, for every history
Claim: time &lt;= x_min/h_min + integral
For: a process that shows the value of one of m hidden states; it starts by the start weights, moves by the weights, or to 0 by the exit weights, and is at 0 from the deadline on (tried with m in 1..5, deadline in 1..8, values[m] in (0, 10], weights[m][m] in 0..20, exits[m] in 0..20, start[m] in 0..20); h_min &gt; 0
Where: time: E[T | X_0 = x], where x is the value of the last state; x_min: the least positive value; h_min: h(x_min), for the largest increasing h that stays below the drift given the whole history; integral: the integral of 1/h from x_min to x
Read as: The drift is at least h(X_t) whatever happened before, as drift theorems usually ask.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of theorem-3
Found: Holds rigorously on all 334 admissible instances tried.
Tightest point: deadline = 3, values = [1, 2, 3], weights = [[0, 0, 0], [1, 0, 0], [0, 1, 0]], exits = [1, 0, 0], start = [0, 0, 1]
Left side: 3
Right side: 3
Slack: 0
Replay: lemmacheck check theorem-3.as-meant --at deadline=3 --at 'values=[1, 2, 3]' --at 'weights=[[0, 0, 0], [1, 0, 0], [0, 1, 0]]' --at 'exits=[1, 0, 0]' --at 'start=[0, 0, 1]'</system-out>
    </testcase>
    <testcase name="theorem-3.fixed-start" classname="theorem-3" time="0.430">
      <system-out>Title: Variable drift, given the present value, from a fixed start
Claim: time &lt;= x_min/h_min + integral
For: a process that shows the value of one of m hidden states; it starts in the last state, moves by the weights, or to 0 by the exit weights, and is at 0 from the deadline on (tried with m in 1..5, deadline in 1..8, values[m] in (0, 10], weights[m][m] in 0..20, exits[m] in 0..20); h_min &gt; 0
Where: time: E[T | X_0 = x], where x is the value of the last state; x_min: the least positive value; h_min: h(x_min), for the largest increasing h that stays below the drift given X_t; integral: the integral of 1/h from x_min to x
Read as: The drift is conditioned on X_t alone, but X_0 is fixed and 0 is never left. Theorem 16 needs this form, since it averages the drift over the rates.
Note: With g for the bound as a function of x, the mean of g(X_t) falls by at least Pr[T &gt; t] in step t. Summing over t needs no condition on the past.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of theorem-3
Found: Holds rigorously on all 369 admissible instances tried.
Tightest point: deadline = 3, values = [1, 2, 3], weights = [[0, 0, 0], [1, 0, 0], [0, 1, 0]], exits = [1, 0, 0]
Left side: 3
Right side: 3
Slack: 0
Replay: lemmacheck check theorem-3.fixed-start --at deadline=3 --at 'values=[1, 2, 3]' --at 'weights=[[0, 0, 0], [1, 0, 0], [0, 1, 0]]' --at 'exits=[1, 0, 0]'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-4" tests="1" failures="0" errors="0" skipped="0" time="0.370">
    <testcase name="lemma-4" classname="lemma-4" time="0.370">
      <system-out>Title: Knowing X ≥ k adds at most k to the mean
Claim: binom_mean_above(k, n, p) &lt;= n*p + k
For: n in 1..inf; k in 0..n; p in [0, 1]; p &gt; 0 or k = 0
Read as: For p = 0 and k ≥ 1 the condition has probability 0, and nothing is taken to be claimed.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 1, k = 0, p = 0
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-4 --at n=1 --at k=0 --at p=0</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-5" tests="2" failures="1" errors="0" skipped="0" time="0.400">
    <testcase name="theorem-5" classname="theorem-5" time="0.050">
      <failure type="refuted" message="False on the witness, an instance that meets the hypothesis.">Title: Hajek's bound, with Y − 1 in the second hypothesis
Claim: tail &lt;= rho^t*z^(y_0 - b) + (1 - rho^t)/(1 - rho)*D_1*z^(a - b)
For: a process Y that shows the value of one of m hidden states; it starts in the first and moves by the weights, and z is e^η (tried with m in 1..4, z in (1, inf), a in -4..4, t in 0..10, values[m] in -6..6, weights[m][m] in 0..100); rho != 1
Where: tail: Pr[Y_t ≥ b]; y_0: the value at the start; b: the value of the last state; rho: the largest E[z^(Y' − Y)] from a state with Y &gt; a, where Y' is the next value; D_1: the largest E[z^(Y' − 1)] from a state with Y ≤ a
Read as: Time is called t. As in Lemma 6, η is positive, and the bound needs ρ ≠ 1 to have a value. It grows with ρ and D, so they are the least that the hypotheses allow.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False on the witness, an instance that meets the hypothesis.
Witness: z = 2, a = 0, t = 1, values = [0], weights = [[0]]
Left side: 1
Right side: 0.5
Slack: -0.5 (relative -0.5)
Replay: lemmacheck check theorem-5 --at z=2 --at a=0 --at t=1 --at 'values=[0]' --at 'weights=[[0]]'</failure>
    </testcase>
    <testcase name="theorem-5.as-meant" classname="theorem-5" time="0.350">
      <system-out>Title: Hajek's bound, with Y − a in the second hypothesis
Claim: tail &lt;= rho^t*z^(y_0 - b) + (1 - rho^t)/(1 - rho)*D_a*z^(a - b)
For: a process Y that shows the value of one of m hidden states; it starts in the first and moves by the weights, and z is e^η (tried with m in 1..4, z in (1, inf), a in -4..4, t in 0..10, values[m] in -6..6, weights[m][m] in 0..100); rho != 1
Where: tail: Pr[Y_t ≥ b]; y_0: the value at the start; b: the value of the last state; rho: the largest E[z^(Y' − Y)] from a state with Y &gt; a, where Y' is the next value; D_a: the largest E[z^(Y' − a)] from a state with Y ≤ a
Read as: The 1 in the exponent of the second hypothesis stands for a. Lemma 6 takes a = 1, where the two forms agree.
Note: The mean of z^Y is at most ρ times what it was a step before, plus D z^a. Markov's inequality does the rest.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of theorem-5
Found: Holds rigorously on all 432 admissible instances tried.
Tightest point: z = 168301, a = 1, t = 1, values = [4, -6, 4], weights = [[4, 2, 70], [0, 80, 0], [1, 46, 88]]
Both sides: 0.973684, to the digits shown; the slack tells them apart
Slack: 5.629e-53 (relative 5.78e-53)
Replay: lemmacheck check theorem-5.as-meant --at z=168301 --at a=1 --at t=1 --at 'values=[4, -6, 4]' --at 'weights=[[4, 2, 70], [0, 80, 0], [1, 46, 88]]'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-6" tests="11" failures="1" errors="0" skipped="0" time="1.430">
    <testcase name="lemma-6" classname="lemma-6" time="0.150">
      <failure type="refuted" message="False on the witness, an instance that meets the hypothesis.">Title: Occupation bound, given only the side of 1
Claim: tail &lt;= 11*(e*p)^k
For: a process that is 0 or shows the value, counted in halves, of one of m hidden states; it leaves 0 with the chances in start, moves with those in moves, and falls to 0 otherwise and after time t (tried with m in 1..5, t in 1..6, halves[m] in 1..30, start[m] in [0, 1], moves[m][m] in [0, 1]); k &gt; 1; p &lt;= 1/25
Where: tail: Pr[X_t ≥ 1 + k]; k: the value of the last state, less 1; p: the least p, rounded up, that meets both hypotheses given only whether X_t &gt; 1
Read as: The hypotheses are conditioned on the events X_t &gt; 1 and X_t ≤ 1 and on nothing else, as printed.
Note: Among the instances is a process with two ways to exceed 1. The rare one jumps high and then climbs for certain; the common one falls back at once, which keeps the average over both low.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False on the witness, an instance that meets the hypothesis.
Witness: t = 2, halves = [3, 13, 24], start = [0.001, 1e-16, 0], moves = [[0, 0, 0], [0, 0, 1], [0, 0, 0]]
Left side: 1e-16
Right side: 6.65897e-17
Slack: -3.341e-17 (relative -0.334)
Replay: lemmacheck check lemma-6 --at t=2 --at 'halves=[3, 13, 24]' --at 'start=[0.001, 1e-16, 0]' --at 'moves=[[0, 0, 0], [0, 0, 1], [0, 0, 0]]'</failure>
    </testcase>
    <testcase name="lemma-6.as-meant" classname="lemma-6" time="0.240">
      <system-out>Title: Occupation bound, for every history
Claim: tail &lt;= 11*(e*p)^k
For: a process that is 0 or shows the value, counted in halves, of one of m hidden states; it leaves 0 with the chances in start, moves with those in moves, and falls to 0 otherwise and after time t (tried with m in 1..5, t in 1..6, halves[m] in 1..30, start[m] in [0, 1], moves[m][m] in [0, 1]); k &gt; 1; p &lt;= 1/25
Where: tail: Pr[X_t ≥ 1 + k]; k: the value of the last state, less 1; p: the least p, rounded up, that meets both hypotheses given the whole history
Read as: The hypotheses hold whatever happened before, as Theorem 5 asks.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of lemma-6
Found: Holds rigorously on all 222 admissible instances tried.
Tightest point: t = 6, halves = [2, 3, 4, 5], start = [0.032, 0.0064, 0.00128, 0.00032], moves = [[0.032, 0.0064, 0.00128, 0.00032], [0.16, 0.032, 0.0064, 0.0016], [0.8, 0.16, 0.032, 0.008], [0, 0.8, 0.16, 0.04]]
Left side: 0.000353982
Right side: 0.394389
Slack: 0.394 (the right side is about 1100 times the left)
Replay: lemmacheck check lemma-6.as-meant --at t=6 --at 'halves=[2, 3, 4, 5]' --at 'start=[0.032, 0.0064, 0.00128, 0.00032]' --at 'moves=[[0.032, 0.0064, 0.00128, 0.00032], [0.16, 0.032, 0.0064, 0.0016], [0.8, 0.16, 0.032, 0.008], [0, 0.8, 0.16, 0.04]]'</system-out>
    </testcase>
    <testcase name="lemma-6.present-value" classname="lemma-6" time="0.240">
      <system-out>Title: Occupation bound, given the present value
Claim: tail &lt;= 11*(e*p)^k
For: a process that is 0 or shows the value, counted in halves, of one of m hidden states; it leaves 0 with the chances in start, moves with those in moves, and falls to 0 otherwise and after time t (tried with m in 1..5, t in 1..6, halves[m] in 1..30, start[m] in [0, 1], moves[m][m] in [0, 1]); k &gt; 1; p &lt;= 1/25
Where: tail: Pr[X_t ≥ 1 + k]; k: the value of the last state, less 1; p: the least p, rounded up, that meets both hypotheses given X_t
Read as: The hypotheses hold given each value of X_t, though perhaps not for every history.
Note: The Markov chain with the same transitions from each value has the same law at each time.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of lemma-6
Found: Holds rigorously on all 201 admissible instances tried.
Tightest point: t = 6, halves = [2, 3, 4, 5], start = [0.032, 0.0064, 0.00128, 0.00032], moves = [[0.032, 0.0064, 0.00128, 0.00032], [0.16, 0.032, 0.0064, 0.0016], [0.8, 0.16, 0.032, 0.008], [0, 0.8, 0.16, 0.04]]
Left side: 0.000353982
Right side: 0.394389
Slack: 0.394 (the right side is about 1100 times the left)
Replay: lemmacheck check lemma-6.present-value --at t=6 --at 'halves=[2, 3, 4, 5]' --at 'start=[0.032, 0.0064, 0.00128, 0.00032]' --at 'moves=[[0.032, 0.0064, 0.00128, 0.00032], [0.16, 0.032, 0.0064, 0.0016], [0.8, 0.16, 0.032, 0.008], [0, 0.8, 0.16, 0.04]]'</system-out>
    </testcase>
    <testcase name="lemma-6.moment-below" classname="lemma-6" time="0.200">
      <system-out>Title: The moment D, from at most 1
Claim: moment &lt;= rounded = cells &lt;= tails &lt;= 1 + w^4*p/(1 - w^4*p)
For: one step Y = X_(t+1) − 1, which takes m values, counted in quarters, with the given chances and is a quarter below 0 otherwise; w is e^(λ/4) (tried with m in 1..4, w in (1, inf), quarters[m] in -6..16, chances[m] in [0, 1]); p &lt;= 1/25; w^4*p &lt; 1
Where: moment: E[e^(λY)]; rounded: the same with Y rounded up to a multiple of 1 that is at least 0; cells: the sum of e^(λc) Pr[Y is rounded to c]; tails: the same with 1 for c = 0, and Pr[Y &gt; c − 1] for the other c; p: the least p, rounded up, with Pr[Y ≥ a] ≤ p^(a+1) for all a ≥ 0
Read as: In the last sum X_t stands for X_(t+1). The proof's later choice of λ is positive and makes the series converge, which is assumed here.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously on all 262 admissible instances tried.
Tightest point: w = 38.03, quarters = [0, 3], chances = [0, 2.755e-13]
Compared: cells &lt;= tails
Left side: 1.0000005762709
Right side: 1.0000005762712
Slack: 2.755e-13 (relative 2.76e-13)
Replay: lemmacheck check lemma-6.moment-below --at w=38.03 --at 'quarters=[0, 3]' --at 'chances=[0, 2.755e-13]'</system-out>
    </testcase>
    <testcase name="lemma-6.moment-above" classname="lemma-6" time="0.170">
      <system-out>Title: The moment ρ, from above 1
Claim: moment &lt;= rounded = cells &lt;= tails &lt;= 1/w^2 + p^(1/2)/(1 - w^2*p^(1/2))
For: one step Y = X_(t+1) − X_t, which takes m values, counted in quarters, with the given chances and is a quarter below -1/2 otherwise; w is e^(λ/4) (tried with m in 1..4, w in (1, inf), quarters[m] in -6..16, chances[m] in [0, 1]); p &lt;= 1/25; w^4*p &lt; 1
Where: moment: E[e^(λY)]; rounded: the same with Y rounded up to a multiple of 1/2 that is at least -1/2; cells: the sum of e^(λc) Pr[Y is rounded to c]; tails: the same with 1 for c = -1/2, and Pr[Y &gt; c − 1/2] for the other c; p: the least p, rounded up, with Pr[Y ≥ a] ≤ p^(a+1) for all a ≥ -1/2
Read as: The proof's later choice of λ is positive and makes the series converge, which is assumed here.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously on all 253 admissible instances tried.
Tightest point: w = 16331, quarters = [-1, -6, 0], chances = [1.087e-18, 0.6, 0]
Compared: cells &lt;= tails
Left side: 3.74950936372623854e-9
Right side: 3.74950936372623855e-9
Slack: 4.076e-27 (relative 1.09e-18)
Replay: lemmacheck check lemma-6.moment-above --at w=16331 --at 'quarters=[-1, -6, 0]' --at 'chances=[1.087e-18, 0.6, 0]'</system-out>
    </testcase>
    <testcase name="lemma-6.first-term" classname="lemma-6" time="0.060">
      <system-out>Title: The first term of ρ, rewritten
Claim: exp(-eta/2) = p^(1/2)/(exp(eta)*p)^(1/2)
For: p in (0, 1/25]; eta in (0, inf)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 4e-14, eta = 1e-12
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-6.first-term --at p=4e-14 --at eta=1e-12</system-out>
    </testcase>
    <testcase name="lemma-6.choice" classname="lemma-6" time="0.070">
      <system-out>Title: The choice of λ
Claim: eta &gt; 0 and exp(eta)*p = 1/e
For: p in (0, 1/25]
Where: eta = ln(1/(e*p))
Read as: The choice needs p &gt; 0. For p = 0 the process stays below 1.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 4e-14
Compared: exp(eta)*p = 1/e
Left side: 0.367879
Right side: 0.367879
Slack: 0
Replay: lemmacheck check lemma-6.choice --at p=4e-14</system-out>
    </testcase>
    <testcase name="lemma-6.rho" classname="lemma-6" time="0.160">
      <system-out>Title: ρ is below 0.84
Claim: p^(1/2)/(exp(eta)*p)^(1/2) + p^(1/2)/(1 - (exp(eta)*p)^(1/2)) &lt;= exp(1/2)*p^(1/2) + p^(1/2)/(1 - exp(-1/2)) &lt;= exp(1/2)/5 + (1/5)/(1 - exp(-1/2)) &lt; 0.84
For: p in (0, 1/25]
Where: eta = ln(1/(e*p))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 4e-14
Compared: p^(1/2)/(exp(eta)*p)^(1/2) + p^(1/2)/(1 - (exp(eta)*p)^(1/2)) &lt;= exp(1/2)*p^(1/2) + p^(1/2)/(1 - exp(-1/2))
Left side: 8.38043e-7
Right side: 8.38043e-7
Slack: 0
Replay: lemmacheck check lemma-6.rho --at p=4e-14</system-out>
    </testcase>
    <testcase name="lemma-6.d" classname="lemma-6" time="0.090">
      <system-out>Title: D is below 1.6
Claim: 1 + exp(eta)*p/(1 - exp(eta)*p) &lt;= 1 + (1/e)/(1 - 1/e) &lt; 1.6
For: p in (0, 1/25]
Where: eta = ln(1/(e*p))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 4e-14
Compared: 1 + exp(eta)*p/(1 - exp(eta)*p) &lt;= 1 + (1/e)/(1 - 1/e)
Left side: 1.58198
Right side: 1.58198
Slack: 0
Replay: lemmacheck check lemma-6.d --at p=4e-14</system-out>
    </testcase>
    <testcase name="lemma-6.hajek" classname="lemma-6" time="0.050">
      <system-out>Title: Theorem 5's bound, simplified
Claim: rho^t*exp(-eta*(1 + k - x_0)) + 1/(1 - rho)*D*exp(-eta*k) &lt;= (e*p)^k + 1.6/(1 - 0.84)*(e*p)^k
For: p in (0, 1/25]; k in (1, inf); t in 1..inf; x_0 in (-inf, 1]; rho in (0, 0.84); D in (0, 1.6)
Where: eta = ln(1/(e*p))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 4e-14, k = 1.000000000001, t = 1, x_0 = 1, rho = 0.83999999999916, D = 1.5999999999984
Left side: 1.17865e-12
Right side: 1.19604e-12
Slack: 1.74e-14 (relative 0.0146)
Replay: lemmacheck check lemma-6.hajek --at p=4e-14 --at k=1.000000000001 --at t=1 --at x_0=1 --at rho=0.83999999999916 --at D=1.5999999999984</system-out>
    </testcase>
    <testcase name="lemma-6.eleven" classname="lemma-6" time="0.000">
      <system-out>Title: The constant 11
Claim: 1 + 1.6/(1 - 0.84) = 11
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 11
Right side: 11
Slack: 0
Replay: lemmacheck check lemma-6.eleven</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-7" tests="5" failures="1" errors="0" skipped="0" time="1.160">
    <testcase name="lemma-7" classname="lemma-7" time="0.210">
      <system-out>Title: State i has probability at most q_i
Claim: occupied &lt;= q_i
For: a walk from state 1 that goes up from state j with at most the j-th chance p_j, which is 0 past m (tried with m in 1..5, i in 1..6, t in 0..24, chances[m] in [0, 1)); margin &gt;= 0
Where: occupied: the probability of state i at time t, at its largest over all ways to depend on the past; margin: the least p_(j−1) − p_j/(1 − p_j) over j ≥ 2; q_i: the product of p_j/(1 − p_j) over j &lt; i
Read as: The bounds p_j are below 1, so that the product has a meaning.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously on all 231 admissible instances tried.
Tightest point: i = 2, t = 17, chances = [3.3e-7, 2.178e-9, 4.447e-12]
Left side: 3.3e-7
Right side: 3.300001e-7
Slack: 1.082e-13 (relative 3.28e-7)
Replay: lemmacheck check lemma-7 --at i=2 --at t=17 --at 'chances=[3.3e-7, 2.178e-9, 4.447e-12]'</system-out>
    </testcase>
    <testcase name="lemma-7.inflow" classname="lemma-7" time="0.050">
      <failure type="refuted" message="False on the witness, an instance that meets the hypothesis.">Title: The mass that enters state i, with p_i for the step up
Claim: occupied &lt;= q_below*p_i + q_above
For: a walk from state 1 that goes up from state j with at most the j-th chance p_j, which is 0 past m (tried with m in 1..5, i in 1..6, t in 0..24, chances[m] in [0, 1)); i &gt;= 2; t &gt;= 1; margin &gt;= 0
Where: occupied: the probability of state i at time t, at its largest over all ways to depend on the past; margin: the least p_(j−1) − p_j/(1 − p_j) over j ≥ 2; p_i: the i-th chance; q_below: q_(i−1); q_above: q_(i+1)
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False on the witness, an instance that meets the hypothesis.
Witness: i = 2, t = 1, chances = [0.1]
Left side: 0.1
Right side: 0
Slack: -0.1
Replay: lemmacheck check lemma-7.inflow --at i=2 --at t=1 --at 'chances=[0.1]'</failure>
    </testcase>
    <testcase name="lemma-7.inflow.repair" classname="lemma-7" time="0.690">
      <system-out>Title: The mass that enters state i, with p_(i−1) for the step up
Claim: occupied &lt;= q_below*p_below + q_above
For: a walk from state 1 that goes up from state j with at most the j-th chance p_j, which is 0 past m (tried with m in 1..5, i in 1..6, t in 0..24, chances[m] in [0, 1)); i &gt;= 2; t &gt;= 1; margin &gt;= 0
Where: occupied: the probability of state i at time t, at its largest over all ways to depend on the past; margin: the least p_(j−1) − p_j/(1 − p_j) over j ≥ 2; p_below: p_(i−1); q_below: q_(i−1); q_above: q_(i+1)
Note: State i is entered from state i − 1, whose chance of going up is at most p_(i−1).
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-7.inflow
Found: Holds rigorously on all 204 admissible instances tried.
Tightest point: i = 2, t = 14, chances = [0.333]
Left side: 0.333
Right side: 0.333
Slack: 0
Replay: lemmacheck check lemma-7.inflow.repair --at i=2 --at t=14 --at 'chances=[0.333]'</system-out>
    </testcase>
    <testcase name="lemma-7.chain" classname="lemma-7" time="0.120">
      <system-out>Title: The displayed chain
Claim: q_below*p_i + q_above = q_below*(p_i + p_below/(1 - p_below)*p_i/(1 - p_i)) &lt;= q_below*(p_i/(1 - p_i) + p_below/(1 - p_below)*p_i/(1 - p_i)) = q_below*(p_i*(1 - p_below)/((1 - p_below)*(1 - p_i)) + p_below/(1 - p_below)*p_i/(1 - p_i)) &lt;= q_below*p_i/((1 - p_below)*(1 - p_i)) &lt;= q_below*p_below/(1 - p_below) = q_i
For: p_below in [0, 1); p_i in [0, 1); q_below in [0, inf); p_below &gt;= p_i/(1 - p_i)
Where: q_i = q_below*p_below/(1 - p_below); q_above = q_i*p_i/(1 - p_i)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p_below = 0, p_i = 0, q_below = 0
Compared: q_below*p_i + q_above = q_below*(p_i + p_below/(1 - p_below)*p_i/(1 - p_i))
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-7.chain --at p_below=0 --at p_i=0 --at q_below=0</system-out>
    </testcase>
    <testcase name="lemma-7.inflow.repair-chain" classname="lemma-7" time="0.090">
      <system-out>Title: The induction step, from p_(i−1)
Claim: q_below*p_below + q_above = q_i*(1 - p_below + p_i/(1 - p_i)) &lt;= q_i
For: p_below in [0, 1); p_i in [0, 1); q_below in [0, inf); p_below &gt;= p_i/(1 - p_i)
Where: q_i = q_below*p_below/(1 - p_below); q_above = q_i*p_i/(1 - p_i)
Note: The bracket is at most 1 exactly under the lemma's hypothesis.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: a repair of lemma-7.inflow
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p_below = 0, p_i = 0, q_below = 0
Compared: q_below*p_below + q_above = q_i*(1 - p_below + p_i/(1 - p_i))
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-7.inflow.repair-chain --at p_below=0 --at p_i=0 --at q_below=0</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-8" tests="10" failures="1" errors="0" skipped="0" time="11.150">
    <testcase name="theorem-8.polynomial" classname="theorem-8" time="1.510">
      <system-out>Title: The expected run time, for polynomial λ
Claim: time_to(0) &lt;= O(n/ln(λ) + n*ln(n)/λ)
Where: F = 32
Read as: The run starts from a random string, with the worst rate. The constant in O is the quotient E[T]/(n/ln λ + n ln(n)/λ). The chain is solved on the states that runs reach. Its upper bound assumes that the other runs, of probability about 1e-12, take on average at most 1000 × (mean + n + the longest stay in one state) more generations; `lemmacheck solve` states this with its numbers.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = √n the constant in O does not get worse (2.06 at n = 32768), and the trend is good along λ = n too. It applies from the first size tried, n = 2048, λ = 46.
Tightest point: n = 32768, λ = 182
Compared: time_to(0) &lt;= 2.08*(n/ln(λ) + n*ln(n)/λ)
Left side: 16830.6
Right side: 16990.8
Replay: lemmacheck check theorem-8.polynomial --at n=32768 --at lam=182</system-out>
    </testcase>
    <testcase name="theorem-8.logarithmic" classname="theorem-8" time="1.630">
      <system-out>Title: The expected run time, for λ = C ln n
Claim: time_to(0) &lt;= O(n/ln(λ) + 2*e*n*ln(n/λ + 2)/λ)
Where: F = 32
Read as: The bound is the sum of those in Theorems 16 and 23. It is at most a constant times the printed one, so it implies that. The printed quotient (theorem-8.quotient) mixes two terms with different constants, and drifts with their shares at the pace of 1/ln ln n, which no ladder can follow to its end. So the second term has its own constant here: near the optimum, a generation improves with probability about λk/(2en). This form was chosen with the computed times in view. The paper names no C; 10 and 20 lie on either side of the 4e that Lemma 22's proof needs. The chain is solved on the states that runs reach. Its upper bound assumes that the other runs, of probability about 1e-12, take on average at most 1000 × (mean + n + the longest stay in one state) more generations; `lemmacheck solve` states this with its numbers.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the constant in O does not get worse (1.49 at n = 32768), and the trend is good along λ = 10 ln n too. It applies from the first size tried, n = 2048, λ = 153.
Tightest point: n = 32768, λ = 208
Compared: time_to(0) &lt;= 1.51*(n/ln(λ) + 2*e*n*ln(n/λ + 2)/λ)
Left side: 15625.9
Right side: 15829.9
Replay: lemmacheck check theorem-8.logarithmic --at n=32768 --at lam=208</system-out>
    </testcase>
    <testcase name="theorem-8.quotient" classname="theorem-8" time="2.800">
      <system-out>Title: E[T]/(n/ln λ + n ln(n)/λ) against n, for λ = 20 ln n and n up to 2^15
Claim: time_quotient() &lt;= 2*e
For: n in powers of 2 in [2^11, 2^15]
Where: F = 32; λ = ceil(20*ln(n))
Read as: The paper names no constant. Near the optimum, half of the offspring have the rate 1, and each of these improves with probability about k/(en). That alone takes about 2e n ln(n)/λ generations.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: all its 5 points were evaluated.
Tightest point: n = 32768
Left side: 2.00921
Right side: 5.43656
Slack: 3.427 (relative 0.63)
Replay: lemmacheck check theorem-8.quotient --at n=32768</system-out>
    </testcase>
    <testcase name="theorem-8.quotient-by-c" classname="theorem-8" time="2.040">
      <system-out>Title: E[T]/(n/ln λ + n ln(n)/λ) against C, for λ = C ln n and n = 2048
Claim: time_quotient() &gt;= 1
For: C in 3..12
Where: F = 32; n = 2048; λ = ceil(C*ln(n))
Read as: The plot shows what a small C costs. The theorem promises nothing there, so the relation asks the converse: that its bound, with the constant 1, does not overstate the time.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: all its 10 points were evaluated.
Tightest point: C = 12
Left side: 2.09156
Right side: 1
Slack: 1.092 (relative 0.522)
Replay: lemmacheck check theorem-8.quotient-by-c --at C=12</system-out>
    </testcase>
    <testcase name="theorem-8.least-c" classname="theorem-8" time="1.880">
      <system-out>Title: How small C can be in practice: the least λ/ln n with a quotient of at most 4
Claim: fewest_offspring(4)/ln(n) &lt;= -1/ln(1 - 1/(2*e))
For: n in powers of 2 in [2^11, 2^14]
Where: F = 32
Read as: The left side is that least C. The limit 4 is our choice of a run that is still fast. The paper names no C. All offspring miss the parent's fitness with probability about (1 − 1/(2e))^λ, and the right side, about 4.92, is the C at which that is 1/n. Below it, losses outnumber gains at the last distances once n is large. The chain is solved on the states that runs reach. Its upper bound assumes that the other runs, of probability about 1e-12, take on average at most 1000 × (mean + n + the longest stay in one state) more generations; `lemmacheck solve` states this with its numbers.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: all its 4 points were evaluated.
Tightest point: n = 8192
Left side: 3.66223
Right side: 4.91964
Slack: 1.257 (relative 0.256)
Replay: lemmacheck check theorem-8.least-c --at n=8192</system-out>
    </testcase>
    <testcase name="theorem-8.any-start" classname="theorem-8" time="0.880">
      <system-out>Title: The bound holds from every distance and rate, as a restart needs
Claim: worst_time_to(0) &lt;= O(B)
Where: F = 32; B = n/ln(λ) + n*ln(n)/λ
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in O does not get worse (1.54 at n = 6912). It applies from the first size tried, n = 2048, λ = 2048.
Tightest point: n = 6912, λ = 6912
Compared: worst_time_to(0) &lt;= 1.56*B
Left side: 1221.13
Right side: 1233.42
Replay: lemmacheck check theorem-8.any-start --at n=6912 --at lam=6912</system-out>
    </testcase>
    <testcase name="theorem-8.hand-over" classname="theorem-8" time="0.100">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: Theorem 16 delivers a rate below 0.6 ln λ
Claim: r &lt; 0.6*ln(λ)
For: λ in 2..inf; r in powers of F in [F, (7/9)*ln(λ)]
Where: F = 32
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: λ = 1e18, r = 32
Left side: 32
Right side: 24.8679
Slack: -7.132 (relative -0.223)
Replay: lemmacheck check theorem-8.hand-over --at lam=1e18 --at r=32</failure>
    </testcase>
    <testcase name="theorem-8.hand-over.as-meant" classname="theorem-8" time="0.130">
      <system-out>Title: Theorem 16's argument delivers 0.6 ln λ just as well, which Theorem 23 accepts
Claim: (10/9)*U_x &lt; 0.6 &lt; 7/9 and λ^(1 - (23/22)*0.6/U_x) + (3/4)^λ &lt;= o(1)
For: x in [0, 1/ln(λ)]
Where: U_x = (2 - x)/(22*(1 - 2*x)^2)
Read as: Theorems 16 and 23 both have 7/9, so the proof needs no other constant. x = k/n, which is o(1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the intended reading of theorem-8.hand-over
Found: Along λ → ∞ the o(1) term tends to 0 (8.12e-5887 at λ = 2.63e999). It holds from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^3320, x = 4.345466990629407e-4
Compared: λ^(1 - (23/22)*0.6/U_x) + (3/4)^λ &lt;= 1
Left side: 8.12318e-5887
Right side: 1
Replay: lemmacheck check theorem-8.hand-over.as-meant --at 'lam=2^3320' --at x=4.345466990629407e-4</system-out>
    </testcase>
    <testcase name="theorem-8.near-time" classname="theorem-8" time="0.120">
      <system-out>Title: The repaired time of Theorem 23 is within the bound
Claim: n*ln(n/λ + 2)/λ &lt;= O(n*ln(n)/λ) and ln(ln(λ)) &lt;= O(n/ln(λ))
For: λ in [ln(n), n^10]
Read as: n^10 stands for n^O(1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from theorem-23.repair
Found: Along n → ∞ the constant in O does not get worse (1 at n = 10^(2.3e477)). It applies from the first size tried, n = 4100.
Tightest point: n = 2^(45*2^1582), λ ≈ 5.29043e477
Compared: n*ln(n/λ + 2)/λ &lt;= 1.01*(n*ln(n)/λ)
Left side: 10^(2.298e477)
Right side: 10^(2.298e477)
Replay: lemmacheck check theorem-8.near-time --at 'n=2^(45*2^1582)' --at lam=5.290431739765514000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000003579885307e477</system-out>
    </testcase>
    <testcase name="theorem-8.evaluations" classname="theorem-8" time="0.060">
      <system-out>Title: λ evaluations in each generation
Claim: λ*B = n*λ/ln(λ) + n*ln(n)
For: n in 2..inf; λ in 2..inf
Where: B = n/ln(λ) + n*ln(n)/λ
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2, λ = 2
Left side: 7.15707
Right side: 7.15707
Slack: 0
Replay: lemmacheck check theorem-8.evaluations --at n=2 --at lam=2</system-out>
    </testcase>
  </testsuite>
  <testsuite name="definition-9" tests="5" failures="1" errors="0" skipped="0" time="2.630">
    <testcase name="definition-9.monotone" classname="definition-9" time="0.250">
      <system-out>Title: L and U increase with the distance
Claim: L(k) &lt; L(m) and U(k) &lt; U(m)
For: n in 2*F^2..inf; λ in 8..inf; k in (n/ln(λ), n/2); m in (k, n/2)
Where: F = 32
Read as: R(k) is read as U(k). The range of k is empty for λ &lt; 8.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 280 points tried.
Tightest point: n = 2067, λ = 8, k = 1033.499999999961, m ≈ 1033.5
Compared: L(k) &lt; L(m)
Left side: 0.0184567534109258777014416227
Right side: 0.0184567534109258777014416231
Slack: 4.114e-28 (relative 2.23e-26)
Replay: lemmacheck check definition-9.monotone --at n=2067 --at lam=8 --at k=1033.499999999961 --at m=1033.499999999961000000000039</system-out>
    </testcase>
    <testcase name="definition-9.parent-copy" classname="definition-9" time="2.070">
      <failure type="refuted" message="False for all large sizes: the family “the low rate is 2 ln λ” is admissible, and the claim fails on it in the limit, whatever the o(1) term is.">Title: At rates of order ln λ, some offspring copies the parent
Claim: (1 - (1 - r/(F*n))^n/2 - (1 - F*r/n)^n/2)^λ &lt;= o(1)
For: r in [1, 2*F*ln(λ)]
Where: F = 32
Read as: The left side is the chance that every offspring flips a bit. The text has r = O(ln λ), with no limit on the constant, and 2F stands for it.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “the low rate is 2 ln λ” is admissible, and the claim fails on it in the limit, whatever the o(1) term is.
Witness: n = 10^6, λ = 10^6, r = 2*32*ln(10^6)
Compared: (1 - (1 - r/(F*n))^n/2 - (1 - F*r/n)^n/2)^λ &lt;= 1/8
Left side: 1
Right side: 0.125
Slack: -0.875 (relative -0.875)
Replay: lemmacheck check definition-9.parent-copy --at 'n=10^6' --at 'lam=10^6' --at 'r=2*32*ln(10^6)'</failure>
    </testcase>
    <testcase name="definition-9.parent-copy.as-meant" classname="definition-9" time="0.170">
      <system-out>Title: At rates up to ln λ, some offspring copies the parent
Claim: (1 - (1 - r/(F*n))^n/2 - (1 - F*r/n)^n/2)^λ &lt;= o(1)
For: r in [1, ln(λ)]
Where: F = 32
Read as: r = O(ln λ) is read as r ≤ ln λ, the limit that the text names after Lemma 10.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the intended reading of definition-9.parent-copy
Found: Along λ = 10 ln n the o(1) term tends to 0 (4.24e-499 at n = 8.75e99), and the trend is good along λ = √n and λ = n too. The term is below 1 from the first size tried, n = 1e6, λ = 139.
Tightest point: n = 2^332, λ = 2302, r = 7.741533589281827
Compared: (1 - (1 - r/(F*n))^n/2 - (1 - F*r/n)^n/2)^λ &lt;= 4.28e-499
Left side: 4.24152e-499
Right side: 4.28e-499
Replay: lemmacheck check definition-9.parent-copy.as-meant --at 'n=2^332' --at lam=2302 --at r=7.741533589281827</system-out>
    </testcase>
    <testcase name="definition-9.linear-rates" classname="definition-9" time="0.110">
      <system-out>Title: Within √(n ln λ) of n/2, the rate U(k) ln λ is of order n
Claim: U_k*ln(λ) &gt;= Omega(n) and U_k*ln(λ) &lt;= O(n) and ln(λ) = o(sqrt(n))
For: c in [1, 10]
Where: k = n/2 - c*sqrt(n*ln(λ)); U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: The constant in k = n/2 − Θ(√(n ln λ)) is taken between 1 and 10.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in Ω does not get worse (0.00017 at n = 8.75e99). It applies from the first size tried, n = 4100, λ = 4100.
Tightest point: n = 2^332, λ = 2^332, c = 10
Compared: U_k*ln(λ) &gt;= 1.69e-4*n
Left side: 1.49131e96
Right side: 1.47858e96
Replay: lemmacheck check definition-9.linear-rates --at 'n=2^332' --at 'lam=2^332' --at c=10</system-out>
    </testcase>
    <testcase name="definition-9.deviation" classname="definition-9" time="0.030">
      <system-out>Title: From 7n/20 on, the flips of wrong bits deviate by an order of √r
Claim: r/6 &lt;= (k*r/n)*(1 - r/n) &lt;= r/2
For: n in 1..inf; k in [7*n/20, n/2); r in (0, n/2]
Read as: Variances are compared, and Θ is given the constants 1/6 and 1/2.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, k = 0.49999999999985, r = 5e-13
Compared: (k*r/n)*(1 - r/n) &lt;= r/2
Left side: 2.5e-13 − 2e-25
Right side: 2.5e-13
Slack: 2e-25 (relative 8e-13)
Replay: lemmacheck check definition-9.deviation --at n=1 --at k=0.49999999999985 --at r=5e-13</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-10" tests="40" failures="7" errors="0" skipped="0" time="10.980">
    <testcase name="lemma-10.a" classname="lemma-10" time="1.560">
      <system-out>Title: A low rate rises
Claim: all_best_high(k, r) &gt;= 1 - O(ln(λ)^3/λ^(1/(4*ln(ln(λ)))))
For: k in 1..n; r in [F, L_k*ln(λ)]; n/ln(λ) &lt; k
Where: F = 32; L_k = 1/(F*ln(e*n/k))
Read as: The lemma sets no upper limit on k, while Definition 9 stops at n/2. L(k) is read as its formula, and every k up to n is checked.
Note: For k &lt; n/2 the hypothesis needs ln λ &gt; F² ln(2e) = 1733.78, and it reaches down to k = n/ln λ only from ln λ ≈ 10500 on. Along λ = C ln n that takes an n too large even for its logarithm to be carried, so a power of ln n stands in for slow growth.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = ln¹⁰⁰ n the constant in O does not get worse (1.73e-7299 at n = 10^(8.42e129)), and the trend is good along λ = n too. With the constant 1 the bound is not trivial from the first size tried, n = 10^(1.024e17), λ = 1.711e1737.
Tightest point: n = 2^(323*2^425), λ ≈ 5.99258e13028, k ≈ 10^(8.425e129), r = 82.8985936737687
Compared: all_best_high(k, r) &gt;= 1 - ln(λ)^3/λ^(1/(4*ln(ln(λ))))
Left side: 1
Right side: 1
Replay: lemmacheck check lemma-10.a --at 'n=2^(323*2^425)' --at 'lam=456185490816071813*2^43222' --at 'k=2459576607296641*2^27986634725031974988869618171194251131561536729574648555627028266828833825663033632559741661613658866420542535641667303148707905470' --at r=82.8985936737687</system-out>
    </testcase>
    <testcase name="lemma-10.b" classname="lemma-10" time="0.410">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: A high rate falls
Claim: all_best_low(k, r) &gt;= 1 - λ^(1 - (23/22)*r/(U_k*ln(λ)))
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: U(k) is read as its formula also for k ≤ n/ln λ, which Definition 9 leaves out: the lemma sets no lower limit on k, and Lemmas 15 and 19 use it there.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 3000, λ = 100, k = 700, r = 32
Left side: 1 − 7.88861e-31
Right side: 1 ± 1e-37
Slack: -7.889e-31
Replay: lemmacheck check lemma-10.b --at n=3000 --at lam=100 --at k=700 --at r=32</failure>
    </testcase>
    <testcase name="lemma-10.b.large-n" classname="lemma-10" time="0.420">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_low(k,r) &lt;= 1 - 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 10 points, with C = 10, 1000.">Title: A high rate falls, for large n
Claim: all_best_low(k, r) &gt;= 1 - λ^(1 - (23/22)*r/(U_k*ln(λ)))
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: The family has k = n/4, so that it does not depend on how U(k) is read below n/ln λ.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
This is: the form for large sizes of lemma-10.b
Found: False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_low(k,r) &lt;= 1 - 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 10 points, with C = 10, 1000.
Witness: k = 1.3e11, n = 5.2e11, λ = 270, r = 1024
Left side: 1 − 5.2711e-82
Right side: 1 ± 1e-88
Slack: -5.271e-82
Replay: lemmacheck check lemma-10.b.large-n --at k=1.3e11 --at n=5.2e11 --at lam=270 --at r=1024</failure>
    </testcase>
    <testcase name="lemma-10.b.repair" classname="lemma-10" time="0.650">
      <system-out>Title: A high rate falls, unless no offspring with the low rate does well
Claim: all_best_low(k, r) &gt;= 1 - λ^(1 - (23/22)*r/(U_k*ln(λ))) - (3/4)^λ
For: n in 2*F^2..inf; λ in 2..inf; k in 0..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Note: Raise the proof's threshold β by √(r/F). By Cantelli's inequality an offspring draws the low rate and reaches it with probability at least 1/4, at every n. Where the bound is positive, this narrows the gap Δ by at most 2%, which leaves 23 of the 23.95 in Bernstein's exponent.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-10.b
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 29780, λ = 1358, k = 0, r = 79.782236
Both sides: 1, to the digits shown; the slack tells them apart
Slack: 2.154e-170 (relative 2.15e-170)
Replay: lemmacheck check lemma-10.b.repair --at n=29780 --at lam=1358 --at k=0 --at r=79.782236</system-out>
    </testcase>
    <testcase name="lemma-10.a.expansion" classname="lemma-10" time="0.300">
      <system-out>Title: q and Q as sums, of which the first 3r terms carry most
Claim: q(k, i, r) = sum(binomial(k, i + j)*binomial(n - k, j)*p^(i + 2*j)*(1 - p)^(n - i - 2*j), j=0..k - i) and Q(k, i, r) = sum(q(k, j, r), j=i..k) and q(k, i, r) &lt;= (9/8)*sum(P[Bin(k, p) = i + j]*P[Bin(n - k, p) = j], j=0..3*r)
For: n in 2..16; k in 0..n; i in 0..k; r in 1..n/2
Where: p = r/n
Note: The sums are compared term by term in exact fractions, hence the small n.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 2, k = 0, i = 0, r = 1
Compared: q(k, i, r) = sum(binomial(k, i + j)*binomial(n - k, j)*p^(i + 2*j)*(1 - p)^(n - i - 2*j), j=0..k - i)
Left side: 0.25
Right side: 0.25
Slack: 0
Replay: lemmacheck check lemma-10.a.expansion --at n=2 --at k=0 --at i=0 --at r=1</system-out>
    </testcase>
    <testcase name="lemma-10.a.no-flip" classname="lemma-10" time="0.040">
      <system-out>Title: The chance that the other bits stay
Claim: (n - i)*ln(1 - p) &gt;= n*ln(1 - p) &gt;= -n*p - (n*p)^2/n
For: n in 1..inf; p in (0, 2/3); i in 0..n
Read as: p stands for Fr/n, and logarithms are compared.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, p = 6.7e-13, i = 0
Compared: (n - i)*ln(1 - p) &gt;= n*ln(1 - p)
Left side: -6.7e-13
Right side: -6.7e-13
Slack: 0
Replay: lemmacheck check lemma-10.a.no-flip --at n=1 --at p=6.7e-13 --at i=0</system-out>
    </testcase>
    <testcase name="lemma-10.a.poisson-limit" classname="lemma-10" time="0.250">
      <system-out>Title: At these rates, the chance of no flip is almost exponential
Claim: (F*r)^2/n = O(ln(λ)^2/n) and (1 - F*r/n)^(n - i) = (1 - o(1))*exp(-F*r) and (1 - F*r/n)^n/(1 - r/(F*n))^n &gt;= (1 - o(1))*exp(-(F - 1/F)*r) and (1 - F*r/n)^n/(1 - r/(F*n))^n &gt; exp(-F*r)
For: r in [F, ln(λ)/(F*ln(2*e))]; i in 0..2*ln(λ)
Where: F = 32
Read as: The distance does not occur, so r takes every value that some k &lt; n/2 admits.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in O does not get worse (0.349 at n = 2.69e24383). It applies from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, r = 1036.25297371497, i = 0
Compared: (F*r)^2/n = 0.352*(ln(λ)^2/n)
Left side: 4.08868e-24375
Right side: 4.12586e-24375
Replay: lemmacheck check lemma-10.a.poisson-limit --at 'n=2^81000' --at 'lam=2^81000' --at r=1036.25297371497 --at i=0</system-out>
    </testcase>
    <testcase name="lemma-10.a.binomial" classname="lemma-10" time="0.070">
      <system-out>Title: A lower bound on the binomial coefficient
Claim: binomial(k, i) &gt; (k/i)^(i - 1)*(k - i)
For: k in 6..inf; i in 3..k - 3
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 280 points tried.
Tightest point: k = 6.984e12, i = 3
Left side: 5.67756e37
Right side: 3.78504e37
Slack: 1.893e37 (relative 0.333)
Replay: lemmacheck check lemma-10.a.binomial --at k=6984000000000 --at i=3</system-out>
    </testcase>
    <testcase name="lemma-10.a.factor-two" classname="lemma-10" time="0.010">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The bound on the binomial coefficient against twice (k/i)^i
Claim: (k - i)*i/k &gt; 2
For: k in 6..inf; i in 3..k - 3
Read as: Both sides are divided by (k/i)^i. The proof states this for all 2 &lt; i &lt; k − 2.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: k = 6, i = 3
Left side: 1.5
Right side: 2
Slack: -0.5 (relative -0.25)
Replay: lemmacheck check lemma-10.a.factor-two --at k=6 --at i=3</failure>
    </testcase>
    <testcase name="lemma-10.a.factor-two.large-n" classname="lemma-10" time="0.040">
      <system-out>Title: The bound on the binomial coefficient against twice (k/i)^i, for large k
Claim: (k - i)*i/k &gt; 2
For: k in 6..inf; i in 3..k - 3
Read as: In the lemma k exceeds n/ln λ, so it grows with n.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the form for large sizes of lemma-10.a.factor-two
Found: Along k → ∞ the margin stays positive (0.405 at k = 1.27e30). It holds from the first size tried, k = 4100.
Tightest point: k = 2^100, i = 3
Left side: 3
Right side: 2
Slack: 1 (relative 0.333)
Replay: lemmacheck check lemma-10.a.factor-two.large-n --at 'k=2^100' --at i=3</system-out>
    </testcase>
    <testcase name="lemma-10.a.one-term" classname="lemma-10" time="0.240">
      <system-out>Title: Gaining i by flipping i wrong bits and no other
Claim: Q(k, i, F*r) &gt;= q(k, i, F*r) &gt;= binomial(k, i)*(F*r/n)^i*(1 - F*r/n)^(n - i) &gt;= (k*F*r/(i*n))^i*exp(-F*r)
For: k in 1..n; r in [F, L_k*ln(λ)]; i in i_0..2*ln(λ); n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k)); i_0 = max((F - 1)*r, ln(λ)/(8*ln(ln(λ))))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin tends to 0 from above (1.62e-7 at n = 2.69e24383). It holds from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, k ≈ 4.79003e24378, r = 32, i = 112289
Compared: Q(k, i, F*r) &gt;= q(k, i, F*r)
Left side: 6.070828e-714051
Right side: 6.070827e-714051
Slack: 9.86e-714058 (relative 1.62e-7)
Replay: lemmacheck check lemma-10.a.one-term --at 'n=2^81000' --at 'lam=2^81000' --at 'k=672882440109253333*2^80925' --at r=32 --at i=112289</system-out>
    </testcase>
    <testcase name="lemma-10.a.first-case" classname="lemma-10" time="0.310">
      <system-out>Title: The gain ln λ/(8 ln ln λ) is likely enough
Claim: F*r &lt;= 2*i and i*ln(x*F*r/i) - F*r &gt;= i*ln(x/i) - F*r &gt;= -i*ln(l^2) - 2*i &gt; -4*i*ln(l) = -l/2 &gt;= ln(l) - l
For: l in [e, inf); x in (1/l, 1/2); r in [F, l/(F*ln(e/x))]; i &gt;= (F - 1)*r
Where: F = 32; i = l/(8*ln(l))
Read as: l stands for ln λ and x for k/n.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives; interval branch and bound, with exact signs where it stalls.
Tightest point: l = 1.68e43, x ≈ 5.95238e-44, r = 6.80618583486433e38
Compared: -4*i*ln(l) = -l/2
Left side: -8.4e42
Right side: -8.4e42
Slack: 0
Replay: lemmacheck check lemma-10.a.first-case --at l=1.68e43 --at x=62500000000063/1050000000000000000000000000000000000000000000000000000000 --at r=6.80618583486433e38</system-out>
    </testcase>
    <testcase name="lemma-10.a.second-case" classname="lemma-10" time="0.500">
      <system-out>Title: The gain (F − 1) r is likely enough
Claim: (x*F*r/i)^i*exp(-F*r) &gt;= (F/(F - 1))^((F - 1)*r)*(x/e)^(F*r) &gt;= 2^r*(x/e)^(F*r) &gt;= l*exp(-l)
For: l in [e, inf); x in (1/l, 1/2); r in [F, l/(F*ln(e/x))]; i &gt;= l/(8*ln(l))
Where: F = 32; i = (F - 1)*r
Read as: l stands for ln λ and x for k/n.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 245 points tried.
Tightest point: l = 5749, x = 0.4999999999995, r = 32
Compared: (F/(F - 1))^((F - 1)*r)*(x/e)^(F*r) &gt;= 2^r*(x/e)^(F*r)
Left side: 5.07824e-740
Right side: 4.5782e-744
Slack: 5.078e-740 (the left side is about 11000 times the right)
Replay: lemmacheck check lemma-10.a.second-case --at l=5749 --at x=0.4999999999995 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-10.a.least-gain" classname="lemma-10" time="0.080">
      <system-out>Title: The lower limit for i*
Claim: Q(k, i_0, F*r) &gt;= ln(λ)/λ
For: k in 1..n; r in [F, L_k*ln(λ)]; n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k)); i_0 = max((F - 1)*r, ln(λ)/(8*ln(ln(λ))))
Read as: The proof treats i_0 as a whole number. Here the gain must reach it, which rounds it up.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin stays positive (6290 at n = 2.69e24383). It holds from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, k ≈ 4.82931e24378, r = 147.09914912897
Left side: 2.42218e-21649
Right side: 2.08767e-24379
Slack: 2.422e-21649 (the left side is about 1.2e2730 times the right)
Replay: lemmacheck check lemma-10.a.least-gain --at 'n=2^81000' --at 'lam=2^81000' --at 'k=84799992581640807*2^80928' --at r=147.09914912897</system-out>
    </testcase>
    <testcase name="lemma-10.a.flips" classname="lemma-10" time="0.060">
      <system-out>Title: The expected number of flips at the high rate
Claim: F*r &lt;= l/ln(2*e) &lt;= l
For: l in [e, inf); x in (1/l, 1/2); r in [F, l/(F*ln(e/x))]
Where: F = 32
Read as: l stands for ln λ and x for k/n.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: l = 2.879e102, x = 0.4999999999995, r = 5.31369930700254e100
Compared: F*r &lt;= l/ln(2*e)
Left side: 1.700383778241e102
Right side: 1.700383778242e102
Slack: 1.004e90 (relative 5.91e-13)
Replay: lemmacheck check lemma-10.a.flips --at l=2.879e102 --at x=0.4999999999995 --at r=5.31369930700254e100</system-out>
    </testcase>
    <testcase name="lemma-10.a.greatest-gain" classname="lemma-10" time="0.120">
      <failure type="refuted" message="False for all large sizes: the family “k is near n/2 and r near its limit” is admissible, and the claim fails on it in the limit. This rests on Q(k, floor(ln(lam)) + 1, F r) &gt;= lam^(-0.9) (flipping ⌊ln λ⌋ + 1 wrong bits and no other has probability λ^−c, with c → 0.852), verified at 4 points.">Title: The upper limit ln λ for i*
Claim: Q(k, floor(ln(λ)) + 1, F*r) &lt; ln(λ)/λ
For: k in 1..n; r in [F, L_k*ln(λ)]; n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k))
Read as: i* ≤ ln λ says that the next whole gain is less likely than ln(λ)/λ.
Note: The family grows with r, so it passes through every power of F.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k is near n/2 and r near its limit” is admissible, and the claim fails on it in the limit. This rests on Q(k, floor(ln(lam)) + 1, F r) &gt;= lam^(-0.9) (flipping ⌊ln λ⌋ + 1 wrong bits and no other has probability λ^−c, with c → 0.852), verified at 4 points.
Witness: r = 32, n = 2^2560, λ = 2^2560, k = 31*2^2554
Left side: 1.13128e-597
Right side: 4.09521e-768
Slack: -1.131e-597 (the left side is about 2.8e170 times the right)
Replay: lemmacheck check lemma-10.a.greatest-gain --at r=32 --at 'n=2^2560' --at 'lam=2^2560' --at 'k=31*2^2554'</failure>
    </testcase>
    <testcase name="lemma-10.a.greatest-gain.repair" classname="lemma-10" time="0.070">
      <system-out>Title: The upper limit 2 ln λ for i*
Claim: Q(k, 2*ln(λ), F*r) &lt; ln(λ)/λ
For: k in 1..n; r in [F, L_k*ln(λ)]; n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k))
Note: With a mean of at most ln λ/ln(2e), Chernoff's bound gives 2 ln λ flips a probability below λ^−1.02. The proof needs only i* = O(ln λ), and its later steps are checked up to 2 ln λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-10.a.greatest-gain
Found: Along λ = n the margin stays positive (77100 at n = 2.69e24383). It holds from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, k = 1099511627775*2^80959, r = 1036.252973714413
Left side: 1.71932e-57871
Right side: 2.08767e-24379
Slack: 2.088e-24379 (the right side is about 1.2e33492 times the left)
Replay: lemmacheck check lemma-10.a.greatest-gain.repair --at 'n=2^81000' --at 'lam=2^81000' --at 'k=1099511627775*2^80959' --at r=1036.252973714413</system-out>
    </testcase>
    <testcase name="lemma-10.a.two-rates" classname="lemma-10" time="0.200">
      <system-out>Title: How much likelier a gain is at the high rate
Claim: q(k, i, F*r)/q(k, i, r/F) &gt;= F^(2*i)*(1 - F*r/n)^n/(1 - r/(F*n))^n and Q(k, i, F*r)/Q(k, i, r/F) &gt;= F^(2*i)*exp(-F*r)
For: k in 1..n; r in [F, L_k*ln(λ)]; i in i_0..2*ln(λ); n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k)); i_0 = max((F - 1)*r, ln(λ)/(8*ln(ln(λ))))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin tends to 0 from above (0.000166 at n = 2.69e24383). It holds from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, k = 5256894063351027*2^80932, r = 32, i = 112289
Compared: q(k, i, F*r)/q(k, i, r/F) &gt;= F^(2*i)*(1 - F*r/n)^n/(1 - r/(F*n))^n
Left side: 1.94379e337579
Right side: 1.94346e337579
Slack: 3.233e337575 (relative 0.000166)
Replay: lemmacheck check lemma-10.a.two-rates --at 'n=2^81000' --at 'lam=2^81000' --at 'k=5256894063351027*2^80932' --at r=32 --at i=112289</system-out>
    </testcase>
    <testcase name="lemma-10.a.advantage" classname="lemma-10" time="0.050">
      <system-out>Title: The high rate's advantage as a power of λ
Claim: 2*i*ln(F) - F*r &gt;= 2*i*ln(F) - F*i/(F - 1) &gt; 3*i &gt; l/(4*ln(l))
For: l in [e, inf); r in [F, inf); i in [0, inf); i &gt;= (F - 1)*r; i &gt;= l/(8*ln(l))
Where: F = 32
Read as: l stands for ln λ, and logarithms are compared.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: l = 2.718281828459046, r = 32, i = 992
Compared: 2*i*ln(F) - F*r &gt;= 2*i*ln(F) - F*i/(F - 1)
Left side: 5852.02
Right side: 5852.02
Slack: 0
Replay: lemmacheck check lemma-10.a.advantage --at l=2.718281828459046 --at r=32 --at i=992</system-out>
    </testcase>
    <testcase name="lemma-10.a.neighbours" classname="lemma-10" time="0.070">
      <system-out>Title: The quotients of neighbouring terms of q
Claim: P[Bin(k, p) = i + j + 1]*P[Bin(n - k, p) = j + 1]/t = ((k - i - j)/(i + j + 1))*((n - k - j)/(j + 1))*p^2/(1 - p)^2 and P[Bin(k, p) = i + j + 1]*P[Bin(n - k, p) = j]/t = (k - i - j)*p/((i + j + 1)*(1 - p))
For: n in 2..16; k in 1..n; i in 0..k - 1; j in 0..min(k - i - 1, n - k); r in 1..n/2
Where: p = r/n; t = P[Bin(k, p) = i + j]*P[Bin(n - k, p) = j]
Note: The identities are compared in exact fractions, hence the small n.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 120 points tried.
Tightest point: n = 2, k = 1, i = 0, j = 0, r = 1
Compared: P[Bin(k, p) = i + j + 1]*P[Bin(n - k, p) = j + 1]/t = ((k - i - j)/(i + j + 1))*((n - k - j)/(j + 1))*p^2/(1 - p)^2
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-10.a.neighbours --at n=2 --at k=1 --at i=0 --at j=0 --at r=1</system-out>
    </testcase>
    <testcase name="lemma-10.a.term-ratio" classname="lemma-10" time="0.020">
      <system-out>Title: The terms of q fall quickly
Claim: k*(n - k)*p^2/(1 - p)^2 &lt;= r^2
For: n in 2..inf; k in 0..n; r in (0, n/2]
Where: p = r/n
Read as: The denominator (i + j + 1)(j + 1) is cancelled, and i = j = 0, where the left side is largest.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2, k = 1, r = 1
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-10.a.term-ratio --at n=2 --at k=1 --at r=1</system-out>
    </testcase>
    <testcase name="lemma-10.a.nine-eighths" classname="lemma-10" time="0.010">
      <system-out>Title: The terms of q after the first 3r, as a geometric series
Claim: r^2/((i + j + 1)*(j + 1)) &lt; 1/9 and 1 + (1/9)/(1 - 1/9) = 9/8
For: r in (0, inf); i in [0, inf); j in [3*r, inf)
Read as: The proof says j &gt; 3r, and its series also needs j = 3r.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: r = 1e-12, i = 0, j = 3e-12
Compared: 1 + (1/9)/(1 - 1/9) = 9/8
Left side: 1.125
Right side: 1.125
Slack: 0
Replay: lemmacheck check lemma-10.a.nine-eighths --at r=1e-12 --at i=0 --at j=3e-12</system-out>
    </testcase>
    <testcase name="lemma-10.a.next-gain" classname="lemma-10" time="0.430">
      <system-out>Title: One more unit of gain, from the first 3r terms
Claim: q(k, i + 1, r) &gt;= (8/9)*((k - i - 3*r)/(i + 3*r + 1))*(p/(1 - p))*q(k, i, r)
For: n in 2..inf; k in 1..n; r in 1..n/2; i in 0..k - 3*r
Where: p = r/n
Read as: r stands for the high rate Fr, and p for its flip probability.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 1.98e36, k = 8.21e35, r = 1, i = 3.205e18
Both sides: 10^(-5.914e19), to the digits shown; the slack tells them apart
Slack: 10^(-5.914e19) (relative 0.111)
Replay: lemmacheck check lemma-10.a.next-gain --at n=1.98e36 --at k=8.21e35 --at r=1 --at i=3.205e18</system-out>
    </testcase>
    <testcase name="lemma-10.a.next-gain-order" classname="lemma-10" time="0.350">
      <system-out>Title: One more unit of gain costs a factor of order ln² λ at most
Claim: q(k, i + 1, F*r)/q(k, i, F*r) &gt;= Omega(k*r/(i*n)) and k*r/(i*n) &gt;= Omega(1/ln(λ)^2) and Q(k, i, F*r)/Q(k, i + 1, F*r) = O(ln(λ)^2)
For: k in 1..n; r in [F, L_k*ln(λ)]; i in i_0..2*ln(λ); n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k)); i_0 = max((F - 1)*r, ln(λ)/(8*ln(ln(λ))))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in Ω levels off (16 at n = 2.69e24383). It applies from the first size tried, n = 3.019e4816, λ = 3.019e4816.
Tightest point: n = 2^81000, λ = 2^81000, k = 5256894063351027*2^80932, r = 32, i = 112289
Compared: k*r/(i*n) &gt;= 15.8*(1/ln(λ)^2)
Left side: 5.07577e-9
Right side: 5.01229e-9
Replay: lemmacheck check lemma-10.a.next-gain-order --at 'n=2^81000' --at 'lam=2^81000' --at 'k=5256894063351027*2^80932' --at r=32 --at i=112289</system-out>
    </testcase>
    <testcase name="lemma-10.a.low-rate-fails" classname="lemma-10" time="0.170">
      <system-out>Title: An offspring with the low rate rarely gains i*
Claim: Q(k, i, r/F)/Q(k, i + 1, F*r) = O(ln(λ)^2/λ^(1/(4*ln(ln(λ)))))
For: k in 1..n; r in [F, L_k*ln(λ)]; i in i_0..2*ln(λ); n/ln(λ) &lt; k; k &lt; n/2
Where: F = 32; L_k = 1/(F*ln(e*n/k)); i_0 = max((F - 1)*r, ln(λ)/(8*ln(ln(λ))))
Read as: This is the bound on Q(k, i*, r/F), divided by Q(k, i* + 1, Fr) &lt; ln(λ)/λ. The exponent printed as 1/4(ln ln λ) is read as 1/(4 ln ln λ).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in O does not get worse (5.26e-4789 at n = 9.96e120411). It applies from the first size tried, n = 1.583e42144, λ = 1.583e42144.
Tightest point: n = 2^(4e5), λ = 2^(4e5), k ≈ 4.32263e120406, r ≈ 82.2367, i = 2766
Compared: Q(k, i, r/F)/Q(k, i + 1, F*r) = ln(λ)^2/λ^(1/(4*ln(ln(λ))))
Left side: 4.48195e-7180
Right side: 8.52407e-2392
Replay: lemmacheck check lemma-10.a.low-rate-fails --at 'n=2^(4e5)' --at 'lam=2^(4e5)' --at 'k=5123686753110245*2^399930' --at r=82.2366571090834204916726 --at i=2766</system-out>
    </testcase>
    <testcase name="lemma-10.a.high-rate-succeeds" classname="lemma-10" time="0.050">
      <system-out>Title: Some offspring with the high rate gains i*
Claim: (1 - ln(λ)/(2*λ))^λ &lt;= λ^(-1/2) = o(ln(λ)^3/λ^(1/(4*ln(ln(λ)))))
Read as: The chance ln(λ)/(2λ) of one offspring is read as a lower bound.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (3.45e-53 at λ = 8.75e99). It holds from the first size tried, λ = 4100.
Tightest point: λ = 2^332
Compared: λ^(-1/2) = 3.48e-53*(ln(λ)^3/λ^(1/(4*ln(ln(λ)))))
Left side: 1.06911e-50
Right side: 1.0799e-50
Replay: lemmacheck check lemma-10.a.high-rate-succeeds --at 'lam=2^332'</system-out>
    </testcase>
    <testcase name="lemma-10.b.median" classname="lemma-10" time="0.470">
      <system-out>Title: Half of the time, X exceeds its mean minus 1
Claim: P[Bin(k, mu/k) &gt; mu - 1] &gt;= 1/2
For: k in 1..inf; mu in (0, k/(2*F^2)]
Where: F = 32
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: k = 7.42635533693243601e127, mu ≈ 9.98465e122
Left side: 0.5 ± 1e-40
Right side: 0.5
Slack: 4.209e-63 (relative 8.42e-63)
Replay: lemmacheck check lemma-10.b.median --at k=7.42635533693243601e127 --at mu=9.98464990000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000001e122</system-out>
    </testcase>
    <testcase name="lemma-10.b.below-mean" classname="lemma-10" time="0.590">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “the mean of Y is a whole number” is admissible, and the claim fails on it in the limit. This rests on P[Bin(n - k, p) &lt; mu - 1] &lt;= 1/2 - (5/4)/sqrt(2 pi mu) (Y is almost Poisson with a whole mean m, so P[Y ≤ m − 2] = 1/2 − (4/3 + o(1))/√(2πm)), verified at 10 points, with C = 10, 1000.">Title: The chance that Y is more than 1 below its mean
Claim: P[Bin(n - k, p) &lt; mu - 1] &gt;= 1/2 - s
For: k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ); mu &gt;= 1
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); p = r/(F*n); mu = (n - k)*p; s = sqrt((n - k)/(2*pi*floor(mu)*(n - k - floor(mu))))
Read as: The mean of Y is at least 1, as the proof has just noted that it grows.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “the mean of Y is a whole number” is admissible, and the claim fails on it in the limit. This rests on P[Bin(n - k, p) &lt; mu - 1] &lt;= 1/2 - (5/4)/sqrt(2 pi mu) (Y is almost Poisson with a whole mean m, so P[Y ≤ m − 2] = 1/2 − (4/3 + o(1))/√(2πm)), verified at 10 points, with C = 10, 1000.
Witness: r = 1024, k = 1048576, n = 4194304, λ = 153
Left side: 0.391698
Right side: 0.418566
Slack: -0.02687 (relative -0.0642)
Replay: lemmacheck check lemma-10.b.below-mean --at r=1024 --at k=1048576 --at n=4194304 --at lam=153</failure>
    </testcase>
    <testcase name="lemma-10.b.below-mean.repair" classname="lemma-10" time="0.610">
      <system-out>Title: The chance that Y is more than 1 below its mean, with twice the correction
Claim: P[Bin(n - k, p) &lt; mu - 1] &gt;= 1/2 - 2*s
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ); mu &gt;= 1
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); p = r/(F*n); mu = (n - k)*p; s = sqrt((n - k)/(2*pi*floor(mu)*(n - k - floor(mu))))
Note: The median of Y is at most ⌈μ⌉, and by Stirling's formula the values ⌈μ⌉ and ⌈μ⌉ − 1 each have probability at most s. The next step has room for the factor 2.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-10.b.below-mean
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 3.76855438e100, λ = 9, k = 1, r ≈ 2.64796e97
Both sides: 0.5, to the digits shown; the slack tells them apart
Slack: 2.924e-49 (relative 5.85e-49)
Replay: lemmacheck check lemma-10.b.below-mean.repair --at n=3.76855438e100 --at lam=9 --at k=1 --at r=333260020872726300000000000000000000000000000000000000000000000000000000000000000000000000000000402710922011500000000000000000000000000000000000000000000000000000000000000000000000000000000000000000/12585543799999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999</system-out>
    </testcase>
    <testcase name="lemma-10.b.two-fifths" classname="lemma-10" time="0.660">
      <system-out>Title: The mean of Y grows, so the correction leaves 2/5
Claim: mu &gt;= Omega(ln(λ)) and mu &lt; (n - k)/2 and 1/2 - s &gt; 2/5 and 1/2 - 2*s &gt; 2/5
For: k in 1..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); p = r/(F*n); mu = (n - k)*p; s = sqrt((n - k)/(2*pi*floor(mu)*(n - k - floor(mu))))
Note: The last relation is the one before it with twice the correction. The mean can be as small as ln(λ)/352, hence the sizes.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in Ω does not get worse (0.00284 at n = 10^(4.34e11)). It applies from the first size tried, n = 8.22e43463, λ = 8.22e43463.
Tightest point: n = 2^1443109011456, λ = 2^1443109011456, k ≈ 10^(4.347e10), r = 90935176593.7615
Compared: mu &gt;= 0.00281*ln(λ)
Left side: 2.84172e9
Right side: 2.81081e9
Replay: lemmacheck check lemma-10.b.two-fifths --at 'n=2^1443109011456' --at 'lam=2^1443109011456' --at 'k=30383538159*2^144418275240' --at r=90935176593.7615</system-out>
    </testcase>
    <testcase name="lemma-10.b.one-fifth" classname="lemma-10" time="0.230">
      <system-out>Title: An offspring with the low rate often reaches the threshold
Claim: Q(k, -beta, r/F) &gt; 1/5
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); beta = (n - 2*k)*r/(F*n)
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 308 points tried.
Tightest point: n = 1.515719148529e16, λ = 3.188e15, k = 1, r = 32
Left side: 0.367879
Right side: 0.2
Slack: 0.1679 (relative 0.456)
Replay: lemmacheck check lemma-10.b.one-fifth --at n=1.515719148529e16 --at lam=3188000000000000 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-10.b.bernstein" classname="lemma-10" time="0.490">
      <system-out>Title: An offspring with the high rate rarely reaches the threshold
Claim: Q(k, -beta, F*r) &lt;= exp(-Delta^2/(2*(F*r*(1 - F*r/n) + Delta/3)))
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); beta = (n - 2*k)*r/(F*n); Delta = (n - 2*k)*(F^2 - 1)*r/(F*n)
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 5.501e36, λ = 2, k ≈ 2.64887e36, r = 35.04061374333756
Left side: 0.110743
Right side: 0.470155
Slack: 0.3594 (relative 0.764)
Replay: lemmacheck check lemma-10.b.bernstein --at n=5.501e36 --at lam=2 --at k=2648867866999999999999999999999999999 --at r=35.04061374333756</system-out>
    </testcase>
    <testcase name="lemma-10.b.exponent" classname="lemma-10" time="0.120">
      <system-out>Title: Bernstein's exponent, simplified
Claim: (n - 2*k)*F*r/n - beta = Delta and Delta^2/(2*(F*r*(1 - F*r/n) + Delta/3)) &gt;= (1/2)*(F^2 - 1)^2*(n - 2*k)^2*r^2/(F^2*n^2*(F*r + (n - 2*k)*(F^2 - 1)*r/(3*F*n))) = (1/2)*(F^2 - 1)^2*(n - 2*k)^2*r/(F^3*n^2 + F*n*(n - 2*k)*(F^2 - 1)/3) &gt;= (3/2)*(F^2 - 1)^2*(n - 2*k)^2*r/(3*F^3*n^2 + F^3*n*(n - 2*k)) = (3/4)*(F^2 - 1)^2*(n - 2*k)^2*r/(F^3*n*(2*n - k))
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); beta = (n - 2*k)*r/(F*n); Delta = (n - 2*k)*(F^2 - 1)*r/(F*n)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, k = 1, r = 32
Compared: (n - 2*k)*F*r/n - beta = Delta
Left side: 1022
Right side: 1022
Slack: 0
Replay: lemmacheck check lemma-10.b.exponent --at n=2048 --at lam=2 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-10.b.constant" classname="lemma-10" time="0.000">
      <system-out>Title: The constant 23.9
Claim: (3/4)*(F^2 - 1)^2/F^3 &gt; 23.9
Where: F = 32
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 23.9531
Right side: 23.9
Slack: 0.05315 (relative 0.00222)
Replay: lemmacheck check lemma-10.b.constant</system-out>
    </testcase>
    <testcase name="lemma-10.b.power" classname="lemma-10" time="0.270">
      <failure type="refuted" message="False at the witness: the sides are equal, and the claim excludes that.">Title: The tail bound as a power of λ
Claim: exp(-23.9*(n - 2*k)^2*r/(n*(2*n - k))) &lt; λ^(-23.9*x/22)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); x = r/(U_k*ln(λ))
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the sides are equal, and the claim excludes that.
Witness: n = 3000, λ = 2, k = 1, r = 32
Left side: 1.31675e-166
Right side: 1.31675e-166
Slack: 0
Replay: lemmacheck check lemma-10.b.power --at n=3000 --at lam=2 --at k=1 --at r=32</failure>
    </testcase>
    <testcase name="lemma-10.b.power.as-meant" classname="lemma-10" time="0.070">
      <system-out>Title: The tail bound as a power of λ, with equality
Claim: -23.9*(n - 2*k)^2*r/(n*(2*n - k)) = -(23.9*x/22)*ln(λ)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); x = r/(U_k*ln(λ))
Read as: The second &lt; of that line is read as =, and the logarithms of the sides are compared.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-10.b.power
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, k = 1, r = 32
Left side: -381.747
Right side: -381.747
Slack: 0
Replay: lemmacheck check lemma-10.b.power.as-meant --at n=2048 --at lam=2 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-10.b.one-tenth" classname="lemma-10" time="0.010">
      <system-out>Title: The chance that no offspring with the low rate reaches the threshold
Claim: (1/2)*(2/5) = 1/5 and (1/2)*(1/5) = 1/10 and -λ/9 &lt;= λ*ln(1 - 1/10) &lt;= -λ/10
For: λ in 2..inf
Read as: Reaching β means Z ≤ β, though the text here says at least β. Logarithms are compared, and Θ is given the constants 1/10 and 1/9.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: λ = 2
Compared: (1/2)*(2/5) = 1/5
Left side: 0.2
Right side: 0.2
Slack: 0
Replay: lemmacheck check lemma-10.b.one-tenth --at lam=2</system-out>
    </testcase>
    <testcase name="lemma-10.b.combined" classname="lemma-10" time="0.470">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 10 points, with C = 10, 1000.">Title: The two ways for the high rate to win, combined
Claim: all_best_high(k, r) &lt; λ^(1 - 23.9*x/22)
For: k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); x = r/(U_k*ln(λ))
Read as: The printed bound has the further factor 1 − exp(−Θ(λ)). It is below 1, and is left out.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 10 points, with C = 10, 1000.
Witness: k = 1.3e11, n = 5.2e11, λ = 270, r = 1024
Left side: 5.2711e-82
Right side: 1.09292e-1516
Slack: -5.271e-82 (the left side is about 4.8e1434 times the right)
Replay: lemmacheck check lemma-10.b.combined --at k=1.3e11 --at n=5.2e11 --at lam=270 --at r=1024</failure>
    </testcase>
    <testcase name="lemma-10.b.combined.repair" classname="lemma-10" time="0.470">
      <system-out>Title: The two ways for the high rate to win, added
Claim: any_best_high(k, r) &lt;= λ^(1 - 23.9*x/22) + (9/10)^λ
For: k in 1..n; r in powers of F in [F, n/(2*F)]; k &lt; n/2; r &gt;= U_k*ln(λ)
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2); x = r/(U_k*ln(λ))
Note: A best offspring has the high rate only if one with that rate reaches the threshold, or none with the low rate does. This also covers ties, which the lemma's event excludes.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-10.b.combined
Found: Along λ = 10 ln n the margin stays positive (4.28 at n = 1e19). 3 evaluations were too costly or too wide to use. It holds from the first size tried, n = 1e6, λ = 139.
Tightest point: n = 10^19, λ = 438, k = 4999999983036597789, r = 2^55
Left side: [0.00811021, 0.00816716]
Right side: 0.591343
Slack: 0.5832 (relative 0.986)
Replay: lemmacheck check lemma-10.b.combined.repair --at 'n=10^19' --at lam=438 --at k=4999999983036597789 --at 'r=2^55'</system-out>
    </testcase>
    <testcase name="lemma-10.b.room" classname="lemma-10" time="0.040">
      <system-out>Title: The room between 23.9 and 23
Claim: λ^(-23.9*x/22)/λ^(-23*x/22) = o(1)
For: x in [1, λ]
Read as: x stands for r/(U(k) ln λ). The quotient falls as x grows, so x is taken up to λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (1.3e-41 at λ = 2.63e999). The term is below 1 from the first size tried, λ = 4100.
Tightest point: λ = 2^3320, x = 1
Compared: λ^(-23.9*x/22)/λ^(-23*x/22) = 1.32e-41
Left side: 1.30213e-41
Right side: 1.32e-41
Replay: lemmacheck check lemma-10.b.room --at 'lam=2^3320' --at x=1</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-11" tests="26" failures="4" errors="0" skipped="0" time="2.340">
    <testcase name="lemma-11" classname="lemma-11" time="0.100">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: One offspring gains s with probability λ^−0.98
Claim: Q(k, s, r) &gt;= λ^(-gamma)
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in (0, n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12; s = alpha*(min(ln(λ), r) + (n - 2*k)*r/n)
Read as: The lemma sets no lower limit on r, so every positive rate is checked.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 3000, λ = 100, k = 1100, r = 1e-12
Left side: 3.66667e-13
Right side: 0.0109648
Slack: -0.01096 (the right side is about 3e10 times the left)
Replay: lemmacheck check lemma-11 --at n=3000 --at lam=100 --at k=1100 --at r=1e-12</failure>
    </testcase>
    <testcase name="lemma-11.as-meant" classname="lemma-11" time="0.090">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The same for the rates that the algorithm uses
Claim: Q(k, s, r) &gt;= λ^(-gamma)
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in [1, n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12; s = alpha*(min(ln(λ), r) + (n - 2*k)*r/n)
Read as: r ≥ 1 is added: no offspring of Algorithm 1 has a lower rate.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
This is: the intended reading of lemma-11
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 3000, λ = 3, k = 1100, r = 1
Left side: 0.181383
Right side: 0.340738
Slack: -0.1594 (relative -0.468)
Replay: lemmacheck check lemma-11.as-meant --at n=3000 --at lam=3 --at k=1100 --at r=1</failure>
    </testcase>
    <testcase name="lemma-11.large-n" classname="lemma-11" time="0.120">
      <system-out>Title: The same for large n
Claim: Q(k, s, r) &gt;= λ^(-gamma)
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in [1, n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12; s = alpha*(min(ln(λ), r) + (n - 2*k)*r/n)
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the form for large sizes of lemma-11.as-meant
Found: Along λ = 10 ln n the margin stays positive (5.06 at n = 1e48), and the trend is good along λ = n too. It holds from the first size tried, n = 2048, λ = 77.
Tightest point: n = 10^48, λ = 1106, k = 3.5e47, r = 6.489356650076183
Left side: 0.163663
Right side: 0.00104021
Slack: 0.1626 (the left side is about 160 times the right)
Replay: lemmacheck check lemma-11.large-n --at 'n=10^48' --at lam=1106 --at k=3.5e47 --at r=6.489356650076183</system-out>
    </testcase>
    <testcase name="lemma-11.repair" classname="lemma-11" time="0.180">
      <system-out>Title: The same from λ = 7 on
Claim: Q(k, s, r) &gt;= λ^(-gamma)
For: n in 2*F^2..inf; λ in 7..inf; k in kappa*n..n/2; r in [1, n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12; s = alpha*(min(ln(λ), r) + (n - 2*k)*r/n)
Note: The limit on λ comes from k = 7n/20 and r = 1, where a gain is least likely for small λ. It rests on the search alone: the proof's estimates need ln λ in the thousands.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-11.as-meant
Found: Holds rigorously at all 241 points tried.
Tightest point: n = 2060, λ = 7, k = 721, r = 1
Left side: 0.171298
Right side: 0.148526
Slack: 0.02277 (relative 0.133)
Replay: lemmacheck check lemma-11.repair --at n=2060 --at lam=7 --at k=721 --at r=1</system-out>
    </testcase>
    <testcase name="lemma-11.small-gain" classname="lemma-11" time="0.020">
      <system-out>Title: Below the rate 1/(2α), s is less than 1
Claim: s &lt;= alpha*(r + d*r) &lt;= alpha*(2*r) &lt; 1
For: l in (0, inf); d in (0, 1 - 2*kappa]; r in [1, 1/(2*alpha))
Where: alpha = 10^-4; kappa = 7/20; s = alpha*(min(l, r) + d*r)
Read as: l stands for ln λ and d for (n − 2k)/n.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: l = 11910000, d = 3e-13, r = 4999.999999995
Compared: s &lt;= alpha*(r + d*r)
Left side: 0.5
Right side: 0.5
Slack: 0
Replay: lemmacheck check lemma-11.small-gain --at l=11910000 --at d=3e-13 --at r=4999.999999995</system-out>
    </testcase>
    <testcase name="lemma-11.one-suffices" classname="lemma-11" time="0.010">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: A gain of 1 against a gain of s
Claim: -1 &gt; -s
For: l in (0, inf); d in (0, 1 - 2*kappa]; r in [1, 1/(2*alpha))
Where: alpha = 10^-4; kappa = 7/20; s = alpha*(min(l, r) + d*r)
Read as: The printed k − 1 &gt; k − s, without k. l stands for ln λ and d for (n − 2k)/n.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: l = 1, d = 0.3, r = 1
Left side: -1
Right side: -0.00013
Slack: -0.9999
Replay: lemmacheck check lemma-11.one-suffices --at l=1 --at d=0.3 --at r=1</failure>
    </testcase>
    <testcase name="lemma-11.one-suffices.as-meant" classname="lemma-11" time="0.020">
      <system-out>Title: A gain of 1 is more than a gain of s
Claim: -1 &lt; -s
For: l in (0, inf); d in (0, 1 - 2*kappa]; r in [1, 1/(2*alpha))
Where: alpha = 10^-4; kappa = 7/20; s = alpha*(min(l, r) + d*r)
Read as: The &gt; is read as &lt;, which is what the argument uses.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-11.one-suffices
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: l = 1.242e109, d = 0.3, r = 4999.999999995
Left side: -1
Right side: -0.65
Slack: 0.35 (relative 0.35)
Replay: lemmacheck check lemma-11.one-suffices.as-meant --at l=1.242e109 --at d=0.3 --at r=4999.999999995</system-out>
    </testcase>
    <testcase name="lemma-11.one-flip" classname="lemma-11" time="0.100">
      <system-out>Title: Flipping one wrong bit and no other
Claim: one &gt;= Omega(exp(-r)) and one &lt;= O(exp(-r)) and λ^(-gamma) = o(exp(-r))
For: x in [kappa, 1/2); r in [1, 1/(2*alpha))
Where: alpha = 10^-4; gamma = 0.98; kappa = 7/20; one = x*r*exp((n - 1)*ln(1 - r/n))
Read as: x stands for k/n.
Note: e^−r passes λ^−0.98 for all these rates only from ln λ = 5000/0.98 on, hence the sizes.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in O does not get worse (2500 at n = 8.31e19265). The term is below 1 from the rung n = 1.738e2408, λ = 1.738e2408.
Tightest point: n = 2^64000, λ = 2^64000, x = 0.49999999999985, r = 4999.999999995
Compared: one &lt;= 2520*exp(-r)
Left side: 8.42424e-2169
Right side: 8.49163e-2169
Replay: lemmacheck check lemma-11.one-flip --at 'n=2^64000' --at 'lam=2^64000' --at x=0.49999999999985 --at r=4999.999999995</system-out>
    </testcase>
    <testcase name="lemma-11.below-mean" classname="lemma-11" time="0.050">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The chance that Y is at most its mean
Claim: P[Bin(n - k, p) &lt;= (n - k)*p] = 2/5
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in [1/(2*alpha), n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; p = r/n
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 1000000, λ = 2, k = 499000, r = 5000
Left side: 0.505314
Right side: 0.4
Slack: -0.1053 (relative -0.208)
Replay: lemmacheck check lemma-11.below-mean --at n=1000000 --at lam=2 --at k=499000 --at r=5000</failure>
    </testcase>
    <testcase name="lemma-11.below-mean.as-meant" classname="lemma-11" time="0.210">
      <system-out>Title: Y is at most its mean with probability at least 2/5
Claim: P[Bin(n - k, p) &lt;= (n - k)*p] &gt;= 2/5
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in [1/(2*alpha), n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; p = r/n
Read as: The = is read as ≥, as in the next line of the proof.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of lemma-11.below-mean
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 467200, λ = 279419550000, k = 228974, r = 5002.92514715
Left side: 0.497331
Right side: 0.4
Slack: 0.09733 (relative 0.196)
Replay: lemmacheck check lemma-11.below-mean.as-meant --at n=467200 --at lam=279419550000 --at k=228974 --at r=5002.92514715</system-out>
    </testcase>
    <testcase name="lemma-11.split" classname="lemma-11" time="0.120">
      <system-out>Title: A gain of s, from a large X and an ordinary Y
Claim: Q(k, s, r) &gt;= P[Bin(k, p) &gt;= u + (n - 2*k)*p + s]*P[Bin(n - k, p) &lt;= (n - k)*p]
For: n in 2*F^2..inf; λ in 2..inf; k in kappa*n..n/2; r in [1/(2*alpha), n/(2*F)]; k &gt;= kappa*n; k &lt; n/2; r &lt;= n^2*ln(λ)/(beta*(n - 2*k)^2)
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; s = alpha*(min(ln(λ), r) + (n - 2*k)*r/n); p = r/n; u = k*p
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin stays positive (0.687 at n = 1e10). It holds from the first size tried, n = 1e6, λ = 1e6.
Tightest point: n = 10^10, λ = 10^10, k = 4999999999, r = 5001.36
Left side: 0.497179
Right side: 0.25
Slack: 0.2472 (relative 0.497)
Replay: lemmacheck check lemma-11.split --at 'n=10^10' --at 'lam=10^10' --at k=4999999999 --at r=5001.36</system-out>
    </testcase>
    <testcase name="lemma-11.deviation" classname="lemma-11" time="0.040">
      <system-out>Title: The mean u is at least 1750, and δ stays below it
Claim: u &gt;= kappa/(2*alpha) &gt;= 1750 and A + 1 &lt;= (1 + alpha)*d*r + alpha*r + 1 &lt;= ((1 + alpha)*(3/10) + alpha)*r + 1 = ((3 + 13*alpha)/10)*(2/(1 - d))*u + 1 &lt; ((3 + 13*alpha)/10)*(3*u) + 1 &lt; 0.91*u + 1 &lt;= u - 313/2
For: d in (0, 1 - 2*kappa]; r in [1/(2*alpha), inf); m in (0, r]
Where: alpha = 10^-4; kappa = 7/20; u = (1 - d)*r/2; A = (1 + alpha)*d*r + alpha*m
Read as: d stands for (n − 2k)/n and m for min(ln λ, r). As δ = ⌈A⌉, the chain starts from A + 1.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: d = 3e-13, r = 5000, m = 1e-12
Compared: kappa/(2*alpha) &gt;= 1750
Left side: 1750
Right side: 1750
Slack: 0
Replay: lemmacheck check lemma-11.deviation --at d=3e-13 --at r=5000 --at m=1e-12</system-out>
    </testcase>
    <testcase name="lemma-11.above-mean" classname="lemma-11" time="0.090">
      <system-out>Title: X exceeds its mean with probability over 2/5
Claim: 1/2 - P[Bin(k, p) &gt; u] &lt; sqrt(k/(2*pi*floor(u)*(k - floor(u)))) &lt; sqrt(1/(2*u)) and 1/2 - sqrt(1/(2*u)) &gt; 2/5
For: u in [m, m + 1]; k in 2*F*u..m^3
Where: F = 32; p = u/k
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along u → ∞ the margin stays positive (0.223 at m = 1e10). It holds from the first size tried, m = 1750.
Tightest point: m = 10^10, u = 10^10, k = 6.4e11
Compared: 1/2 - sqrt(1/(2*u)) &gt; 2/5
Left side: 0.499993
Right side: 0.4
Slack: 0.09999 (relative 0.2)
Replay: lemmacheck check lemma-11.above-mean --at 'm=10^10' --at 'u=10^10' --at k=6.4e11</system-out>
    </testcase>
    <testcase name="lemma-11.falling" classname="lemma-11" time="0.020">
      <system-out>Title: Above the mean, the probabilities of X fall
Claim: ((k - x)/(x + 1))*(p/(1 - p)) &lt;= (u - u*p)/(u - u*p + 1 - p) &lt; 1
For: u in [1750, inf); k in 2*F*u..inf; x in u..k
Where: F = 32; p = u/k
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: u = 1750, k = 112000, x = 1750
Compared: ((k - x)/(x + 1))*(p/(1 - p)) &lt;= (u - u*p)/(u - u*p + 1 - p)
Left side: 0.999429
Right side: 0.999429
Slack: 0
Replay: lemmacheck check lemma-11.falling --at u=1750 --at k=112000 --at x=1750</system-out>
    </testcase>
    <testcase name="lemma-11.blocks" classname="lemma-11" time="0.340">
      <system-out>Title: Two blocks of δ values, each against one of its ends
Claim: P[Bin(k, p) &gt;= u + delta] &gt;= delta*P[Bin(k, p) = w] and P[Bin(k, p) &gt;= u] - P[Bin(k, p) &gt;= u + delta] &lt;= delta*P[Bin(k, p) = v]
For: u in [m, m + 1]; k in 2*F*u..m^3; delta in 2..0.91*u + 1
Where: F = 32; p = u/k; v = ceil(u); w = v + 2*delta
Read as: δ = 1 is left out: there each right side is one term of the sum on its left.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along u → ∞ the margin tends to 0 from above (5e-11 at m = 1e10). It holds from the first size tried, m = 1750.
Tightest point: m = 10^10, u = 10000000001, k ≈ 1e30, delta = 2
Compared: P[Bin(k, p) &gt;= u] - P[Bin(k, p) &gt;= u + delta] &lt;= delta*P[Bin(k, p) = v]
Left side: 7.978845607e-6
Right side: 7.978845608e-6
Slack: 3.989e-16 (relative 5e-11)
Replay: lemmacheck check lemma-11.blocks --at 'm=10^10' --at u=10000000001 --at k=999999999999999999715395008700 --at delta=2</system-out>
    </testcase>
    <testcase name="lemma-11.neighbours" classname="lemma-11" time="0.020">
      <system-out>Title: The quotient of two neighbouring probabilities
Claim: P[Bin(k, p) = x + 1]/P[Bin(k, p) = x] = ((k - x)/(x + 1))*(p/(1 - p))
For: k in 2..10; u in 1..k - 1; x in u..k
Where: p = u/k
Note: The identity is compared in exact fractions, hence the small k.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: all its 210 points were evaluated.
Tightest point: k = 2, u = 1, x = 1
Left side: 0.5
Right side: 0.5
Slack: 0
Replay: lemmacheck check lemma-11.neighbours --at k=2 --at u=1 --at x=1</system-out>
    </testcase>
    <testcase name="lemma-11.product" classname="lemma-11" time="0.070">
      <system-out>Title: The product of 2δ such quotients, factor by factor
Claim: (k - v - j)*p/(1 - p) &gt;= (k - (v - 1) - 2*delta)*u/(k - u) &gt;= (1 - 2*delta/(k - u))*u
For: u in [1750, inf); delta in 1..0.91*u + 1; k in 2*F*u..inf; v in [u, u + 1); j in 0..2*delta - 1
Where: F = 32; p = u/k
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: u = 1750, delta = 1, k = 112000, v = 1750, j = 1
Compared: (k - v - j)*p/(1 - p) &gt;= (k - (v - 1) - 2*delta)*u/(k - u)
Left side: 1749.98
Right side: 1749.98
Slack: 0
Replay: lemmacheck check lemma-11.product --at u=1750 --at delta=1 --at k=112000 --at v=1750 --at j=1</system-out>
    </testcase>
    <testcase name="lemma-11.robbins" classname="lemma-11" time="0.020">
      <system-out>Title: Robbins's bounds on the factorial
Claim: 1/(12*m + 1) &lt;= ln(m!/(sqrt(2*pi*m)*(m/e)^m)) &lt;= 1/(12*m)
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along u → ∞ the margin tends to 0 from above (3.33e-22 at m = 1e10). It holds from the first size tried, m = 1750.
Tightest point: m = 10^10
Compared: ln(m!/(sqrt(2*pi*m)*(m/e)^m)) &lt;= 1/(12*m)
Left side: 8.333333333333333333331e-12
Right side: 8.333333333333333333333e-12
Slack: 2.778e-33 (relative 3.33e-22)
Replay: lemmacheck check lemma-11.robbins --at 'm=10^10'</system-out>
    </testcase>
    <testcase name="lemma-11.factorials" classname="lemma-11" time="0.040">
      <system-out>Title: The quotient of the two factorials
Claim: m!/w! &gt;= sqrt(m/w)*m^m*exp(2*delta)/w^w
For: delta in 1..0.91*m + 1
Where: w = m + 2*delta
Read as: m stands for ũ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along u → ∞ the margin tends to 0 from above (1.67e-21 at m = 1e10). It holds from the first size tried, m = 1750.
Tightest point: m = 10^10, delta = 1
Left side: 9.9999999970000000007e-21
Right side: 9.99999999700000000068e-21
Slack: 1.667e-41 (relative 1.67e-21)
Replay: lemmacheck check lemma-11.factorials --at 'm=10^10' --at delta=1</system-out>
    </testcase>
    <testcase name="lemma-11.first-logarithm" classname="lemma-11" time="0.100">
      <system-out>Title: The first term of the exponent
Claim: 2*delta/(k - u) &lt;= 2*delta/(2*F*u - u) &lt;= 2*delta/(63*u) &lt; 2/63 &lt; 1/2 and 2*delta*ln(1 - 2*delta/(k - u)) &gt;= -6*delta^2/(k - u) &gt;= -6*delta^2/(2*F*u - u) &gt;= -delta^2/(10*u)
For: u in [1750, inf); delta in 1..0.91*u + 1; k in 2*F*u..inf
Where: F = 32
Read as: The = before 2δ/(63u) is checked as ≤, so that it also applies to a larger F.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: u = 1750, delta = 1, k = 112000
Compared: 2*delta/(k - u) &lt;= 2*delta/(2*F*u - u)
Left side: 1.81406e-5
Right side: 1.81406e-5
Slack: 0
Replay: lemmacheck check lemma-11.first-logarithm --at u=1750 --at delta=1 --at k=112000</system-out>
    </testcase>
    <testcase name="lemma-11.second-logarithm" classname="lemma-11" time="0.050">
      <system-out>Title: The second term of the exponent, and the bases of its powers
Claim: (2*delta + 1)/w &lt; (2*delta + 1)/(3*delta + 2) &lt; 2/3 and -(2*delta + 1) - (2*delta + 1)^2/w &gt;= -2*delta - 4*delta^2/u - 3 and 12*v + 1 &lt; 12*w and v/w &gt;= u/w &gt;= 1 - (2*delta + 1)/w and v/w &gt;= 1/3
For: u in [1750, inf); delta in 1..0.91*u + 1; v in [u, u + 1)
Where: w = v + 2*delta
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: u = 1750, delta = 1, v = 1750
Compared: v/w &gt;= u/w
Left side: 0.998858
Right side: 0.998858
Slack: 0
Replay: lemmacheck check lemma-11.second-logarithm --at u=1750 --at delta=1 --at v=1750</system-out>
    </testcase>
    <testcase name="lemma-11.estimate" classname="lemma-11" time="0.010">
      <system-out>Title: Lemma 1(b) for the second term
Claim: ln(1 - y) &gt;= -y - y^2
For: y in (0, 2/3)
Read as: y stands for (2δ + 1)/(ũ + 2δ), and both sides are divided by ũ + 2δ.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: y = 6.7e-13
Left side: -6.7e-13 − 2.2445e-25
Right side: -6.7e-13 − 4.489e-25
Slack: 2.244e-25 (relative 3.35e-13)
Replay: lemmacheck check lemma-11.estimate --at y=6.7e-13</system-out>
    </testcase>
    <testcase name="lemma-11.quotient" classname="lemma-11" time="0.150">
      <system-out>Title: The quotient of the two probabilities, in closed form
Claim: P[Bin(k, p) = w]/P[Bin(k, p) = v] &gt;= sqrt(v/w)*exp(-41*delta^2/(10*u) - 3)
For: u in [m, m + 1]; k in 2*F*u..m^3; delta in 1..0.91*u + 1
Where: F = 32; p = u/k; v = ceil(u); w = v + 2*delta
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along u → ∞ the margin stays positive (3 at m = 1e10). It holds from the first size tried, m = 1750.
Tightest point: m = 10^10, u = 10000000000.1169, k = 640000000018, delta = 1
Left side: 1
Right side: 0.0497871
Slack: 0.9502 (the left side is about 20 times the right)
Replay: lemmacheck check lemma-11.quotient --at 'm=10^10' --at u=10000000000.1169 --at k=640000000018 --at delta=1</system-out>
    </testcase>
    <testcase name="lemma-11.exponent" classname="lemma-11" time="0.320">
      <system-out>Title: That exponent in terms of ln λ
Claim: 41*r/(10*u) &lt;= 82/7 and (A + 1)^2/r &lt;= A^2/r + 2*(1 + alpha)*d + 2*alpha + 1/r &lt;= (1 + alpha)^2*d^2*r + 2*(1 + alpha)*d*alpha*l + alpha^2*l + 1 &lt;= (1 + alpha)^2*l/beta + 3*(1 + alpha)*alpha*l/5 + alpha^2*l + 1
For: d in (0, 1 - 2*kappa]; r in [1/(2*alpha), inf); m in (0, r]; l in [m, inf); beta*d^2*r &lt;= l
Where: alpha = 10^-4; kappa = 7/20; beta = 12; u = (1 - d)*r/2; A = (1 + alpha)*d*r + alpha*m
Read as: d stands for (n − 2k)/n and m for min(ln λ, r). As δ = ⌈A⌉, the chain starts from A + 1. l is ln λ, and the two factors of 41δ²/(10u) are bounded one by one.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 322 points tried.
Tightest point: d = 3e-13, r = 5000, m = 5000, l = 5000
Compared: (A + 1)^2/r &lt;= A^2/r + 2*(1 + alpha)*d + 2*alpha + 1/r
Left side: 0.00045
Right side: 0.00045
Slack: 0
Replay: lemmacheck check lemma-11.exponent --at d=3e-13 --at r=5000 --at m=5000 --at l=5000</system-out>
    </testcase>
    <testcase name="lemma-11.constant" classname="lemma-11" time="0.000">
      <system-out>Title: The constants 0.978 and 0.98
Claim: (41/(10*kappa))*((1 + alpha)^2/beta + 2*(1 - 2*kappa)*(1 + alpha)*alpha + alpha^2) &lt; 0.978 &lt; gamma
Where: alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12
Read as: The factor of ln λ, with 82/7 and 3/5 written in terms of κ = 7/20.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Compared: (41/(10*kappa))*((1 + alpha)^2/beta + 2*(1 - 2*kappa)*(1 + alpha)*alpha + alpha^2) &lt; 0.978
Left side: 0.977089
Right side: 0.978
Slack: 0.0009112 (relative 0.000932)
Replay: lemmacheck check lemma-11.constant</system-out>
    </testcase>
    <testcase name="lemma-11.conclusion" classname="lemma-11" time="0.050">
      <system-out>Title: The bound on the quotient outgrows λ^−0.98
Claim: λ^(-gamma) = o(sqrt(1/3)*exp(-3 - 0.978*ln(λ) - 82/7))
Where: gamma = 0.98
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (5.02e-81 at λ = 8.22e43463). The term is below 1 from the rung λ = 1.71e6030.
Tightest point: λ = 2^144384
Compared: λ^(-gamma) = 5.07e-81*(sqrt(1/3)*exp(-3 - 0.978*ln(λ) - 82/7))
Left side: 2.30889e-42595
Right side: 2.32996e-42595
Replay: lemmacheck check lemma-11.conclusion --at 'lam=2^144384'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="definition-12" tests="5" failures="0" errors="0" skipped="0" time="0.440">
    <testcase name="definition-12.above" classname="definition-12" time="0.140">
      <system-out>Title: Rates above r_u meet the lower limit of Lemma 10(b)
Claim: r_u(k) &gt; U(k)*ln(λ)
For: n in 2*F^2..inf; λ in 8..inf; k in (n/ln(λ), n/2)
Where: F = 32
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 292 points tried.
Tightest point: n = 2048, λ = 5.976e31, k = 343.7
Left side: 15.3399
Right side: 13.8059
Slack: 1.534 (relative 0.1)
Replay: lemmacheck check definition-12.above --at n=2048 --at lam=5.976e31 --at k=343.7</system-out>
    </testcase>
    <testcase name="definition-12.below" classname="definition-12" time="0.120">
      <system-out>Title: Rates below r_l meet the upper limit of Lemma 10(a)
Claim: r_l(k) &lt;= L(k)*ln(λ)
For: n in 2*F^2..inf; λ in 8..inf; k in (n/ln(λ), n/2)
Where: F = 32
Read as: The definition's opening line asks for k &gt; n/ln λ, but r_l also has a case for smaller k. There r_l = F, and the algorithm has no rate below it.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 2048, λ = 8, k = 984.879814580239
Left side: 0.0187583
Right side: 0.0375166
Slack: 0.01876 (relative 0.5)
Replay: lemmacheck check definition-12.below --at n=2048 --at lam=8 --at k=984.879814580239</system-out>
    </testcase>
    <testcase name="definition-12.monotone" classname="definition-12" time="0.120">
      <system-out>Title: r_u does not decrease with the distance
Claim: r_u(k) &lt;= r_u(m)
For: n in 2*F^2..inf; λ in 8..inf; k in (n/ln(λ), n/2); m in (k, n/2)
Where: F = 32
Read as: r_u is defined only for k &gt; n/ln λ. Lemmas 13(c) and 15 use it below that too, where its second case is read as going on.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 2048, λ = 7290687000000000, k = 56.07060971312496, m = 56.07060971318096
Left side: 4.072732300163
Right side: 4.072732300164
Slack: 4.148e-13 (relative 1.02e-13)
Replay: lemmacheck check definition-12.monotone --at n=2048 --at lam=7290687000000000 --at k=56.07060971312496 --at m=56.07060971318096</system-out>
    </testcase>
    <testcase name="definition-12.ratio" classname="definition-12" time="0.030">
      <system-out>Title: The quotient of r_u and U(k) ln λ from 7n/20 on
Claim: n^2/(12*(n - 2*k)^2*U_k) = 22*n/(12*(2*n - k)) &gt;= 22/(12*(2 - 0.35)) = 10/9
For: n in 1..inf; k in [7*n/20, n/2)
Where: U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, k = 0.35
Compared: n^2/(12*(n - 2*k)^2*U_k) = 22*n/(12*(2*n - k))
Left side: 1.11111
Right side: 1.11111
Slack: 0
Replay: lemmacheck check definition-12.ratio --at n=1 --at k=0.35</system-out>
    </testcase>
    <testcase name="definition-12.pieces" classname="definition-12" time="0.030">
      <system-out>Title: Both cases of r_u increase, down to k = 0, and they meet at 7n/20
Claim: 1/(1 - 2*x)^2 &lt; 1/(1 - 2*y)^2 and (2 - x)/(1 - 2*x)^2 &lt; (2 - y)/(1 - 2*y)^2 and (10/9)*(2 - 7/20)/22 = 1/12
For: x in [0, 1/2); y in (x, 1/2)
Read as: x and y stand for distances divided by n, and common factors are cancelled.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 0, y = 5e-13
Compared: (10/9)*(2 - 7/20)/22 = 1/12
Left side: 0.0833333
Right side: 0.0833333
Slack: 0
Replay: lemmacheck check definition-12.pieces --at x=0 --at y=5e-13</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-13" tests="24" failures="5" errors="0" skipped="0" time="8.780">
    <testcase name="lemma-13.a" classname="lemma-13" time="1.070">
      <system-out>Title: A rate that is too high loses no more than one offspring with the rate r/F
Claim: gain(k, r) &gt;= -(1 + o(1))*d*rho
For: k in 1..n/2; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; n/2; r &gt;= F*cases(r_b, k &gt;= kappa*n, r_c)
Where: F = 32; kappa = 7/20; beta = 12; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); r_c = 10*U_k*ln(λ)/9
Read as: Definition 12 gives no r_u(k) for k ≤ n/ln λ, so its formula for k &lt; 7n/20 is read as reaching down to n/λ. r is the parent's rate, from F to n/(2F).
Note: The first offspring with the rate r/F, or any if there is none, gives (F² − 1) 2^−λ for the o(1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (9.24e-13 at n = 1e15), and the trend is good along λ = 10 ln n too. The term is below 1 from the first size tried, n = 10000, λ = 10000.
Tightest point: n = 10^15, λ = 10^15, k = 2, r = 1.5625e13
Compared: gain(k, r) &gt;= -(1 + 9.33e-13)*d*rho
Left side: [-4.88282e11, -4.88243e11]
Right side: -4.88281e11
Replay: lemmacheck check lemma-13.a --at 'n=10^15' --at 'lam=10^15' --at k=2 --at r=1.5625e13</system-out>
    </testcase>
    <testcase name="lemma-13.b" classname="lemma-13" time="1.320">
      <system-out>Title: A good rate gains, from k = 7n/20 on
Claim: gain(k, r) &gt;= (1 - o(1))*i
For: k in kappa*n..n/2; r in [F, n/(2*F)]; k &lt; n/2; r &lt;= F*r_b
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); i = alpha*(d*rho + min(ln(λ), rho))
Read as: r is the parent's rate, from F to n/(2F).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term is not needed (-6270 at n = 1e15), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10000, λ = 93.
Tightest point: n = 10^15, λ = 346, k = 356560010171000, r = 189.4347527472267
Compared: gain(k, r) &gt;= (1 - (-6200))*i
Left side: 4.72865
Right side: 4.67848
Replay: lemmacheck check lemma-13.b --at 'n=10^15' --at lam=346 --at k=356560010171000 --at r=189.4347527472267</system-out>
    </testcase>
    <testcase name="lemma-13.c" classname="lemma-13" time="0.470">
      <failure type="refuted" message="False for all large sizes: the family “k is just above n/λ and r = F²” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on gain(k,r) &lt;= 2F exp(-F) (about F e^−F of the λ offspring improve, on average, and almost never by more than 1), verified at 6 points.">Title: A good rate gains, between n/λ and 7n/20
Claim: gain(k, r) &gt;= (1 - o(1))*i
For: k in 1..kappa*n; r in powers of F in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Read as: Definition 12 gives no r_u(k) for k ≤ n/ln λ, so its formula for k &lt; 7n/20 is read as reaching down to n/λ. r is the parent's rate, from F to n/(2F). The lemma's own range of k goes that far, and so does its use in Theorem 16.
Note: The family lies below n/ln λ, but does not depend on that formula: any r_u(k) ≥ r_l(k) = F admits its rate. Definition 12's own range is checked as lemma-13.c.repair-defined-range.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k is just above n/λ and r = F²” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on gain(k,r) &lt;= 2F exp(-F) (about F e^−F of the λ offspring improve, on average, and almost never by more than 1), verified at 6 points.
Witness: λ = 2^480, n = 2^960, k = 2^481, r = 1024
Compared: gain(k, r) &gt;= (1 - 1/8)*i
Left side: 4.05253e-13
Right side: 0.0273186
Slack: -0.02732 (the right side is about 6.7e10 times the left)
Replay: lemmacheck check lemma-13.c --at 'lam=2^480' --at 'n=2^960' --at 'k=2^481' --at r=1024</failure>
    </testcase>
    <testcase name="lemma-13.c.repair" classname="lemma-13" time="0.730">
      <system-out>Title: The same, limited by the distance and by the number of offspring that improve
Claim: gain(k, r) &gt;= (1 - o(1))*min(i, k, λ*k*rho*exp(-rho)/(4*n))
For: k in 1..kappa*n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Note: For i &gt; 1/2 the proof works with min(⌈i⌉, k). Otherwise one flip is enough: x = λkρe^−ρ/(2n) offspring have it and no other, on average, and 1 − e^−x ≥ min(1, x)/2. The term k matters only for λ &gt; n^F.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.c
Found: Along λ = √n the o(1) term is not needed (-0.932 at n = 1.04e1174), and the trend is good along λ = 10 ln n too. The term is below 1 from the first size tried, n = 1.072e301, λ = 3.273e150.
Tightest point: k ≈ 2.02953e643, r = 4368.927683529352, n = 2^3900, λ = 1.019744906537894e587
Compared: gain(k, r) &gt;= (1 - (-0.923))*min(i, k, λ*k*rho*exp(-rho)/(4*n))
Left side: 0.0667421
Right side: 0.0664143
Replay: lemmacheck check lemma-13.c.repair --at k=20295346828450159190044573764645755748341295210600034919748459707001010068509065943213583823772166967462042784103763637869351090954625782876203211988310544579965510791613751610277808244671984298494767888997038824522864572675463557658623796813353924348590754872609713882066849374529621190134697632718633123813364490777785937820984741067638327511375674946003219766486371340832443451332003710675662418310723284580829877995526107588970204474403214103118553336262929293553821919268012126800644113318740690554142713844495988645781430351295556645495112945191356637739507018003238090745645409059684459096030814890595855626510119470672894149510478623029 --at r=4368.927683529352 --at 'n=2^3900' --at lam=1.019744906537894e587</system-out>
    </testcase>
    <testcase name="lemma-13.c.repair-far" classname="lemma-13" time="0.360">
      <system-out>Title: The printed bound, from k = n/λ^(7/8) on
Claim: gain(k, r) &gt;= (1 - o(1))*min(i, k)
For: k in 1..kappa*n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c; k &gt;= n/λ^(7/8)
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Note: From that distance on, one offspring gains min(⌈i⌉, k) with probability λ^−0.98, as the proof needs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.c
Found: Along λ = √n the o(1) term is not needed (-13.7 at n = 1.04e1174). The term is below 1 from the first size tried, n = 1.072e301, λ = 3.273e150.
Tightest point: k ≈ 9.84186e903, r = 4368.927683529352, n = 2^3900, λ = 1.019744906537894e587
Compared: gain(k, r) &gt;= (1 - (-13.6))*min(i, k)
Left side: 1
Right side: 0.990255
Replay: lemmacheck check lemma-13.c.repair-far --at k=9841855377288934860559434931580895704871803644031344386447727035398244671955729727204129730947194220360192695872799306963744149515529054254822255363889632333157630220534281820743555194862233325470116855689882301883480060003972534667975062487986039944510884687584939827891481086543669561499962418869749511361291457635210900316235348611746400953634604765105774838792014898449774169622212018056968317172337707516419251011611748774447109087474688537349929852333334002635362477122725796943885740554877769152300020853721293459124193841130405251207396132239287768275610904316438940875973119623551063902963658961285388880227777830346688751125093205665744605410841172764506997915825329229767839079065795665763359524186526500032667060012431586686589850309339436794344357345196605974892753255996438188436779576574895032497075323075822359126721160668760017148262292659284800593103606868783193780244375993523676540752 --at r=4368.927683529352 --at 'n=2^3900' --at lam=1.019744906537894e587</system-out>
    </testcase>
    <testcase name="lemma-13.c.repair-defined-range" classname="lemma-13" time="0.680">
      <system-out>Title: The printed bound where Definition 12 gives r_u, from k = n/ln λ on
Claim: gain(k, r) &gt;= (1 - o(1))*i
For: k in 1..kappa*n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c; k &gt; n/ln(λ)
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Note: There, rounding i up costs a factor of at most e ln λ, which the step from 0.93 to 0.94 absorbs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.c
Found: Along λ = √n the o(1) term is not needed (-20 at n = 1.04e1174). The term is below 1 from the first size tried, n = 1.072e301, λ = 3.273e150.
Tightest point: k ≈ 3.4316e1173, r = 640.992535445796, n = 2^3900, λ = 1.019744906537894e587
Compared: gain(k, r) &gt;= (1 - (-19.8))*i
Left side: 420.418
Right side: 416.645
Replay: lemmacheck check lemma-13.c.repair-defined-range --at k=3431602925552924085287820390332511851399774251301343232938750067427582759870585076773451015186692943992394630539183380796734418976303208641813560840593712391357274608551153662521685846695977427197391210149733773700647376091581174194368029600423832744228754586241322832160539176746559637687378320314218638413933299409389312531917837595042990410967305700562241675773704091147205846608460187166836122111282934301071219730387709186764054952704511018104878474847817381698608900129098863107943635095054116676124474341347677445536084321390505084198464656622755561891902745567650453519901059815624850872385746825319598639395207839843176074472673071380011092707961220805928860628023493631673979603177846846948708414260289369001439068129600043662292382300458409387937023293692009525292629514166684150139462852231586817135106798936419059214196343517534348680326902421927512466678495638413012129634292533917325838232440744378139266521914039454664381783350466857587921003540599094572168206726844185168262319694978994634156430401601321225964097786651138139166567941043295243009191119655847439674880725757796724052966703818908972192750333733440128869769212214241888506179074078591028381614 --at r=640.992535445796 --at 'n=2^3900' --at lam=1.019744906537894e587</system-out>
    </testcase>
    <testcase name="lemma-13.a.some-low" classname="lemma-13" time="0.010">
      <system-out>Title: Some offspring draws the rate r/F
Claim: 2^(-λ) = o(1/n^3)
Note: Along λ = C ln n this asks for C &gt; 3/ln 2.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (6.98e-60 at n = 1e15). The term is below 1 from the first size tried, n = 10000, λ = 93.
Tightest point: n = 10^15, λ = 346
Compared: 2^(-λ) = 7.05e-60*(1/n^3)
Left side: 6.97624e-105
Right side: 7.05e-105
Replay: lemmacheck check lemma-13.a.some-low --at 'n=10^15' --at lam=346</system-out>
    </testcase>
    <testcase name="lemma-13.a.mean-loss" classname="lemma-13" time="0.120">
      <system-out>Title: The expected loss of one offspring
Claim: sum(-j*q(k, j, rho), j=k - n..k) = (n - 2*k)*rho/n
For: n in 2..16; k in 0..n; rho in 1..n/2
Note: The sum is taken in exact fractions, hence the small n.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 120 points tried.
Tightest point: n = 2, k = 0, rho = 1
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-13.a.mean-loss --at n=2 --at k=0 --at rho=1</system-out>
    </testcase>
    <testcase name="lemma-13.a.none-low" classname="lemma-13" time="0.140">
      <system-out>Title: A loss of n when no offspring draws r/F is of lower order
Claim: n*2^(-λ) = o(d*rho)
For: k in 1..n/2; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; n/2; r &gt;= F*cases(r_b, k &gt;= kappa*n, r_c)
Where: F = 32; kappa = 7/20; beta = 12; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); r_c = 10*U_k*ln(λ)/9
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (9.35e-90 at n = 1e15). The term is below 1 from the first size tried, n = 10000, λ = 93.
Tightest point: n = 10^15, λ = 346, k = 129890173395405, r = 32.24943297308336
Compared: n*2^(-λ) = 9.45e-90*(d*rho)
Left side: 6.97624e-90
Right side: 7.0496e-90
Replay: lemmacheck check lemma-13.a.none-low --at 'n=10^15' --at lam=346 --at k=129890173395405 --at r=32.24943297308336</system-out>
    </testcase>
    <testcase name="lemma-13.b.one-gains" classname="lemma-13" time="0.110">
      <system-out>Title: Lemma 11 at the rate r/F
Claim: Q(k, i, rho) &gt;= λ^(-gamma) and d*rho = O(i)
For: k in kappa*n..n/2; r in [F, n/(2*F)]; k &lt; n/2; r &lt;= F*r_b
Where: F = 32; alpha = 10^-4; gamma = 0.98; kappa = 7/20; beta = 12; rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); i = alpha*(d*rho + min(ln(λ), rho))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the constant in O levels off (10000 at n = 1e15). It holds from the first size tried, n = 10000, λ = 93.
Tightest point: n = 10^15, λ = 346, k = 499999909780199, r = 1.5625e13
Compared: d*rho = 10100*i
Left side: 88105.3
Right side: 88992.2
Replay: lemmacheck check lemma-13.b.one-gains --at 'n=10^15' --at lam=346 --at k=499999909780199 --at r=1.5625e13</system-out>
    </testcase>
    <testcase name="lemma-13.some-gains" classname="lemma-13" time="0.020">
      <system-out>Title: One of λ offspring succeeds, in (b) and (c)
Claim: exp(λ*ln(1 - λ^(-gamma)/2)) = O(exp(-λ^(1 - gamma)/2)) and exp(-λ^(1 - gamma)/2) = o(1/ln(λ))
Where: gamma = 0.98
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in O does not get worse (1 at λ = 2.63e999). The term is below 1 from the rung λ = 2.571e61.
Tightest point: λ = 2^3320
Compared: exp(λ*ln(1 - λ^(-gamma)/2)) = 1.01*exp(-λ^(1 - gamma)/2)
Left side: 10^(-2.114e19)
Right side: 10^(-2.114e19)
Replay: lemmacheck check lemma-13.some-gains --at 'lam=2^3320'</system-out>
    </testcase>
    <testcase name="lemma-13.b.failure" classname="lemma-13" time="1.140">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “k is next to n/2 and r at its cap” is admissible, and the claim fails on it in the limit. This rests on loss(k,r)/(1 - best_tail(k,i,r)) &gt;= sqrt(n)/(200 lam) (the gains spread over Θ(√n) values, so the best of λ that are all below i is Θ(√n/λ) below it), verified at 4 points, with C = 10.">Title: The loss, given that no offspring gains i
Claim: loss(k, r)/(1 - best_tail(k, i, r)) &lt;= d*rho + i
For: k in kappa*n..n/2; r in [F, n/(2*F)]; k &lt; n/2; r &lt;= F*r_b
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); i = alpha*(d*rho + min(ln(λ), rho))
Read as: The proof takes E[Δ | Δ &lt; i] ≥ −(n − 2k)r/(Fn), an offspring's mean without that condition. As Δ &lt; i there, this implies the bound on the loss that is checked.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “k is next to n/2 and r at its cap” is admissible, and the claim fails on it in the limit. This rests on loss(k,r)/(1 - best_tail(k,i,r)) &gt;= sqrt(n)/(200 lam) (the gains spread over Θ(√n) values, so the best of λ that are all below i is Θ(√n/λ) below it), verified at 4 points, with C = 10.
Witness: k = 10^8, n = 200000002, λ = 192, r = 1048576
Left side: 1.81221
Right side: 0.000853462
Slack: -1.811 (the left side is about 2100 times the right)
Replay: lemmacheck check lemma-13.b.failure --at 'k=10^8' --at n=200000002 --at lam=192 --at r=1048576</failure>
    </testcase>
    <testcase name="lemma-13.b.failure.repair" classname="lemma-13" time="0.550">
      <system-out>Title: The expected loss is of lower order
Claim: loss(k, r) = o(i)
For: k in kappa*n..n/2; r in [F, n/(2*F)]; k &lt; n/2; r &lt;= F*r_b
Where: F = 32; alpha = 10^-4; kappa = 7/20; beta = 12; rho = r/F; d = (n - 2*k)/n; r_b = n^2*ln(λ)/(beta*(n - 2*k)^2); i = alpha*(d*rho + min(ln(λ), rho))
Note: A median of an offspring's gain is within 1 of its mean. So with probability 1 − (3/4)^λ one with the rate r/F loses at most d·rho + 1. The loss is then at most (d·rho + 1) P[Δ &lt; i] + n (3/4)^λ, which is o(i) if C &gt; 1/ln(4/3).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.b.failure
Found: Along λ = 10 ln n the o(1) term tends to 0 (1.02e-17 at n = 1e15). The term is below 1 from the first size tried, n = 10000, λ = 93.
Tightest point: n = 10^15, λ = 346, k = 499999335953299, r = 8838995240944.21
Compared: loss(k, r) = 1.03e-17*i
Left side: [2.96411e-16, 3.34655e-16]
Right side: 3.77855e-16
Replay: lemmacheck check lemma-13.b.failure.repair --at 'n=10^15' --at lam=346 --at k=499999335953299 --at r=8838995240944.21</system-out>
    </testcase>
    <testcase name="lemma-13.c.rate-limit" classname="lemma-13" time="0.020">
      <system-out>Title: Below 7n/20, r_u is less than 0.93 ln λ
Claim: (10/9)*(2 - x)/(22*(1 - 2*x)^2) &lt; 1/(beta*(1 - 2*kappa)^2) = 25/27 &lt; 0.93
For: x in (0, kappa)
Where: kappa = 7/20; beta = 12
Read as: x stands for k/n, and all sides are divided by ln λ.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 3.5e-13
Compared: 1/(beta*(1 - 2*kappa)^2) = 25/27
Left side: 0.925926
Right side: 0.925926
Slack: 0
Replay: lemmacheck check lemma-13.c.rate-limit --at x=3.5e-13</system-out>
    </testcase>
    <testcase name="lemma-13.c.no-flip" classname="lemma-13" time="0.040">
      <system-out>Title: The chance that the other bits stay
Claim: rho = o(sqrt(n)) and (1 - rho/n)^n &gt;= (1 - o(1))*exp(-rho)
For: rho in [1, 0.93*ln(λ)]
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (5.86e-17 at n = 1e64). The term is below 1 from the first size tried, n = 10000, λ = 10000.
Tightest point: n = 10^64, λ = 10^64, rho = 131.9298647350055
Compared: (1 - rho/n)^n &gt;= (1 - 5.92e-17)*exp(-rho)
Left side: 5.0534473737141063e-58
Right side: 5.053447373714106e-58
Replay: lemmacheck check lemma-13.c.no-flip --at 'n=10^64' --at 'lam=10^64' --at rho=131.9298647350055</system-out>
    </testcase>
    <testcase name="lemma-13.c.one-term" classname="lemma-13" time="0.080">
      <failure type="refuted" message="False for all large sizes: the family “i is far below 1” is admissible, and the claim fails on it in the limit. This rests on Q(k,i,rho)/(binomial(k,i) (rho/n)^i (1 - rho/n)^n) &lt;= 1/sqrt(lam) (a gain of i takes a whole flip, of probability below 2/λ, while the divisor is about λ^(−1/F)), verified at 6 points.">Title: Gaining i by flipping i wrong bits and no other
Claim: Q(k, i, rho)/(binomial(k, i)*(rho/n)^i*(1 - rho/n)^n) &gt;= 1
For: k in 1..kappa*n; r in powers of F in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Read as: i need not be whole, so the binomial coefficient is read by the Gamma function. Rounding i down would give 0 wherever i &lt; 1, and no gain.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “i is far below 1” is admissible, and the claim fails on it in the limit. This rests on Q(k,i,rho)/(binomial(k,i) (rho/n)^i (1 - rho/n)^n) &lt;= 1/sqrt(lam) (a gain of i takes a whole flip, of probability below 2/λ, while the divisor is about λ^(−1/F)), verified at 6 points.
Witness: λ = 2^480, n = 2^960, k = 2^481, r = 32
Left side: 2.00004e-140
Right side: 1
Slack: -1 (the right side is about 5e139 times the left)
Replay: lemmacheck check lemma-13.c.one-term --at 'lam=2^480' --at 'n=2^960' --at 'k=2^481' --at r=32</failure>
    </testcase>
    <testcase name="lemma-13.c.one-term.repair" classname="lemma-13" time="0.110">
      <system-out>Title: The same with i rounded up
Claim: Q(k, j, rho) &gt;= (1 - o(1))*binomial(k, j)*(rho/n)^j*(1 - rho/n)^n
For: k in 1..kappa*n; r in powers of F in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k))); j = min(ceil(i), k)
Note: For a whole j ≤ k, the right side is at most the chance that j wrong bits flip and no other.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.c.one-term
Found: Along λ = √n the o(1) term tends to 0 (1.5e-13 at n = 1.04e1174). The term is below 1, and the bound not trivial, from the first size tried, n = 1.072e301, λ = 3.273e150.
Tightest point: n = 2^3900, λ = 1.019744906537894e587, k ≈ 6.79983e751, r = 1024
Compared: Q(k, j, rho) &gt;= (1 - 1.52e-13)*binomial(k, j)*(rho/n)^j*(1 - rho/n)^n
Left side: 2.6499749977003e-435
Right side: 2.6499749976999e-435
Replay: lemmacheck check lemma-13.c.one-term.repair --at 'n=2^3900' --at lam=1.019744906537894e587 --at k=6.7998339663610855710769580000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000101974490653789299999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999997881869722545959299424567e751 --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-13.c.binomial" classname="lemma-13" time="0.130">
      <failure type="refuted" message="False for all large sizes: the family “i is far below 1” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on binomial(k,i) (i/k)^i &lt;= 0.95 (the left side tends to i^i/Γ(1 + i) at i = 1/F), verified at 6 points.">Title: The binomial coefficient against (k/i)^i
Claim: binomial(k, i)*(i/k)^i &gt;= 1 - o(1)
For: k in 1..kappa*n; r in powers of F in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Read as: The factors that the two sides share are cancelled.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “i is far below 1” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on binomial(k,i) (i/k)^i &lt;= 0.95 (the left side tends to i^i/Γ(1 + i) at i = 1/F), verified at 6 points.
Witness: λ = 2^480, n = 2^960, k = 2^481, r = 32
Compared: binomial(k, i)*(i/k)^i &gt;= 1 - 1/128
Left side: 0.913016
Right side: 0.992188
Slack: -0.07917 (relative -0.0798)
Replay: lemmacheck check lemma-13.c.binomial --at 'lam=2^480' --at 'n=2^960' --at 'k=2^481' --at r=32</failure>
    </testcase>
    <testcase name="lemma-13.c.binomial.repair" classname="lemma-13" time="0.070">
      <system-out>Title: The same for a whole number
Claim: binomial(k, j) &gt;= (k/j)^j
For: k in 1..inf; j in 1..k
Note: Each of the j factors (k − m)/(j − m) is at least k/j.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-13.c.binomial
Found: Holds rigorously at all 275 points tried.
Tightest point: k = 1, j = 1
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-13.c.binomial.repair --at k=1 --at j=1</system-out>
    </testcase>
    <testcase name="lemma-13.c.powers" classname="lemma-13" time="0.260">
      <system-out>Title: That term as a power of λ
Claim: i*(1 - y + ln(rho/i)) - rho &gt; -i*y - 0.94*l &gt;= -(1/F + 0.94)*l
For: l in (0, inf); y in (1 - ln(kappa), 1 + l); rho in [1, 0.93*l]
Where: F = 32; kappa = 7/20; i = min(rho, l/(F*y))
Read as: l stands for ln λ and y for ln(en/k), and logarithms are compared. The room of at least 0.01 ln λ in the first link takes up the factor 1 − o(1).
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 310 points tried.
Tightest point: l = 4, y = 4.999999999997, rho = 3.72
Compared: -i*y - 0.94*l &gt;= -(1/F + 0.94)*l
Left side: -3.885
Right side: -3.885
Slack: 0
Replay: lemmacheck check lemma-13.c.powers --at l=4 --at y=4.999999999997 --at rho=3.72</system-out>
    </testcase>
    <testcase name="lemma-13.c.constant" classname="lemma-13" time="0.000">
      <system-out>Title: The exponent stays below 0.98
Claim: 1/F + 0.94 &lt; gamma
Where: F = 32; gamma = 0.98
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 0.97125
Right side: 0.98
Slack: 0.00875 (relative 0.00893)
Replay: lemmacheck check lemma-13.c.constant</system-out>
    </testcase>
    <testcase name="lemma-13.c.likely" classname="lemma-13" time="0.340">
      <failure type="refuted" message="False for all large sizes: the family “k is just above n/λ” is admissible, and the claim fails on it in the limit. This rests on Q(k,i,rho) &lt;= 2/lam (any gain takes a flip of one of the k wrong bits), verified at 6 points.">Title: One offspring gains i with probability λ^−0.98
Claim: Q(k, i, rho) &gt; λ^(-gamma)
For: k in 1..kappa*n; r in powers of F in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; gamma = 0.98; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k is just above n/λ” is admissible, and the claim fails on it in the limit. This rests on Q(k,i,rho) &lt;= 2/lam (any gain takes a flip of one of the k wrong bits), verified at 6 points.
Witness: λ = 2^480, n = 2^960, k = 2^481, r = 32
Left side: 2.35688e-145
Right side: 2.48594e-142
Slack: -2.484e-142 (the right side is about 1100 times the left)
Replay: lemmacheck check lemma-13.c.likely --at 'lam=2^480' --at 'n=2^960' --at 'k=2^481' --at r=32</failure>
    </testcase>
    <testcase name="lemma-13.c.likely.repair" classname="lemma-13" time="0.120">
      <system-out>Title: The same from k = n/λ^(7/8) on
Claim: Q(k, min(i, k), rho) &gt; λ^(-gamma)
For: k in 1..kappa*n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c; k &gt;= n/λ^(7/8)
Where: F = 32; gamma = 0.98; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Note: Rounding i up costs a factor k/(en). That is harmless for k &gt; n/ln λ. Below, r/F ≤ 0.102 ln λ, and the chance of ⌈i⌉ flips is at least λ^(−7/8 − o(1)).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-13.c.likely
Found: Along λ = √n the margin stays positive (10.3 at n = 1.04e1174). It holds from the first size tried, n = 1.072e301, λ = 3.273e150.
Tightest point: n = 2^3900, λ = 1.019744906537894e587, k = 2.424113710332199e660, r = 4368.927683529351
Left side: 1.61811e-571
Right side: 5.39111e-576
Slack: 1.618e-571 (the left side is about 30000 times the right)
Replay: lemmacheck check lemma-13.c.likely.repair --at 'n=2^3900' --at lam=1.019744906537894e587 --at k=2.424113710332199e660 --at r=4368.927683529351</system-out>
    </testcase>
    <testcase name="lemma-13.c.rare-loss" classname="lemma-13" time="0.890">
      <system-out>Title: Losses contribute little
Claim: d*rho = O(ln(λ)) and loss(k, r) = o(1) and i &gt;= Omega(1)
For: k in 1..kappa*n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; kappa*n; r &lt;= F*r_c
Where: F = 32; kappa = 7/20; U_k = n*(2*n - k)/(22*(n - 2*k)^2); rho = r/F; d = (n - 2*k)/n; r_c = 10*U_k*ln(λ)/9; i = min(rho, ln(λ)/(F*ln(e*n/k)))
Read as: The contribution of the failures is read as the expected loss of the best offspring.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = √n the constant in Ω does not get worse (0.0307 at n = 1e52). It applies from the first size tried, n = 1e16, λ = 1e8.
Tightest point: n = 10^52, λ = 10^26, k ≈ 1e26, r ≈ 193.51
Compared: i &gt;= 0.0304
Left side: 0.0307366
Right side: 0.0304
Replay: lemmacheck check lemma-13.c.rare-loss --at 'n=10^52' --at 'lam=10^26' --at k=100000000000000000000000001 --at r=193.5101815526307999999999999999999999999999999999999999</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-14" tests="7" failures="1" errors="0" skipped="0" time="0.700">
    <testcase name="lemma-14.lower" classname="lemma-14" time="0.160">
      <system-out>Title: An offspring is rarely much better than its mean
Claim: Q(k, Delta - (n - 2*k)*r/n, r) &lt;= exp(-Delta^2/(2*(1 - p)*(r + Delta/3)))
For: n in 1..inf; k in 0..n; r in [0, n/2]; Delta in [0, inf); r + Delta &gt; 0
Where: p = r/n
Read as: The k ones are the distance k, and Z is minus the gain. The lemma gives Δ no range, so it has that of Theorem 2, Δ ≥ 0. At r = Δ = 0 the exponent is 0/0, and nothing is taken to be claimed.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 2, k = 0, r = 1.821316e-6, Delta = 1.354000516e-10
Left side: 0.999998
Right side: 1
Slack: 1.821e-6 (relative 1.82e-6)
Replay: lemmacheck check lemma-14.lower --at n=2 --at k=0 --at r=1.821316e-6 --at Delta=1.354000516e-10</system-out>
    </testcase>
    <testcase name="lemma-14.upper" classname="lemma-14" time="0.450">
      <system-out>Title: An offspring is rarely much worse than its mean
Claim: Q(n - k, (n - 2*k)*r/n + Delta, r) &lt;= exp(-Delta^2/(2*(1 - p)*(r + Delta/3)))
For: n in 1..inf; k in 0..n; r in [0, n/2]; Delta in [0, inf); r + Delta &gt; 0
Where: p = r/n
Read as: Swapping zeros and ones makes the increase Z at distance k the gain at distance n − k. The range of Δ is as for the lower tail.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 1, k = 1, r = 2.22768549e-7, Delta = 2.226505e-7
Left side: 0.9999998
Right side: 0.9999999
Slack: 1.393e-7 (relative 1.39e-7)
Replay: lemmacheck check lemma-14.upper --at n=1 --at k=1 --at r=2.22768549e-7 --at Delta=2.226505e-7</system-out>
    </testcase>
    <testcase name="lemma-14.mean" classname="lemma-14" time="0.010">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The mean of Z, with n − 2k zeros
Claim: -k*p + (n - 2*k)*p = (n - 2*k)*p
For: n in 1..inf; k in 0..n; r in [0, n/2]
Where: p = r/n
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 1, k = 1, r = 0.5
Left side: -1
Right side: -0.5
Slack: -0.5 (relative -0.5)
Replay: lemmacheck check lemma-14.mean --at n=1 --at k=1 --at r=0.5</failure>
    </testcase>
    <testcase name="lemma-14.mean.as-meant" classname="lemma-14" time="0.010">
      <system-out>Title: The mean of Z, with n − k zeros
Claim: -k*p + (n - k)*p = (n - 2*k)*p
For: n in 1..inf; k in 0..n; r in [0, n/2]
Where: p = r/n
Read as: The middle term counts the n − k zeros.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-14.mean
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, k = 0, r = 0
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-14.mean.as-meant --at n=1 --at k=0 --at r=0</system-out>
    </testcase>
    <testcase name="lemma-14.variance" classname="lemma-14" time="0.020">
      <system-out>Title: The variance of Z
Claim: n*(p*(1 - p)^2 + (1 - p)*p^2) = n*p*(1 - p) = (1 - p)*r
For: n in 1..inf; r in [0, n/2]
Where: p = r/n
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, r = 0
Compared: n*(p*(1 - p)^2 + (1 - p)*p^2) = n*p*(1 - p)
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-14.variance --at n=1 --at r=0</system-out>
    </testcase>
    <testcase name="lemma-14.centred" classname="lemma-14" time="0.030">
      <system-out>Title: Each centred flip has mean 0 and lies within 1 − p of it
Claim: (-1 + p)*p + p*(1 - p) = 0 and p - 1 &lt;= -p &lt;= p &lt;= 1 - p
For: p in [0, 1/2]
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 0
Compared: (-1 + p)*p + p*(1 - p) = 0
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-14.centred --at p=0</system-out>
    </testcase>
    <testcase name="lemma-14.exponent" classname="lemma-14" time="0.020">
      <system-out>Title: Theorem 2's exponent with b = 1 − p and σ² = (1 − p) r
Claim: 2*((1 - p)*r + (1 - p)*Delta/3) = 2*(1 - p)*(r + Delta/3)
For: n in 1..inf; r in [0, n/2]; Delta in [0, inf)
Where: p = r/n
Read as: The sum in the last display runs over the centred flips, which add up to Z − E Z.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, r = 0, Delta = 0
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check lemma-14.exponent --at n=1 --at r=0 --at Delta=0</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-15" tests="22" failures="4" errors="0" skipped="0" time="9.840">
    <testcase name="lemma-15.first" classname="lemma-15" time="2.910">
      <system-out>Title: Above 1, X falls by at least 1/2, and rises are exponentially rare
Claim: P_y &lt;= O(λ^(-c*(a + 1)))
For: k in 0..(n - 1)/2; r in [F^2, n/(2*F)]; a in [-1/2, inf); r &gt; F^(1 + tau)*R_k
Where: F = 32; c = 10; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); tau = log(3/sqrt(10), F); X = log(r/R_k, F) - tau; y = X + a; r_1 = max(F, r/F); r_2 = min(F*r, n/(2*F)); u_1 = r_1/(F^(tau + y)*ln(λ)); z_1 = max(1/sqrt(12*u_1), (1 + sqrt(1 + 475.2*u_1))/(79.2*u_1)); i_1 = k - n*(1 - z_1)/2; u_2 = r_2/(F^(tau + y)*ln(λ)); z_2 = max(1/sqrt(12*u_2), (1 + sqrt(1 + 475.2*u_2))/(79.2*u_2)); i_2 = k - n*(1 - z_2)/2; P_y = best_tail(k, i_1, r) + min(rate_up(k, r), best_tail(k, i_2, r))
Read as: c serves as the constant in Ω; the best one nears its limit too slowly for a ladder to show it. Since a + 1 ≥ 1/2, the factor in O costs only a little of c. C = 10^4 puts the whole ladder above λ ≈ 34000; below that, the rate F, which cannot fall, has X &gt; 1 at small distances. A smaller C only moves the onset, to ln n ≈ 34000/C. The bound is asked of every state (k, r). r_u is read as going on below n/ln λ, and as infinite from n/2 on. P_y is a union bound on the probability that the next X is at least y: the gain reaches i_1, or the rate rises and the gain reaches i_2. z_j is the value of 1 − 2k/n at which r_u = u_j ln λ. The rate F is left to lemma-15.lowest-rate, by which it never has X &gt; 1.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10^4 ln n the constant in O does not get worse (2.37e-122 at n = 1e48), and the trend is good along λ = n too. 23 evaluations were too costly or too wide to use. It applies from the first size tried, n = 1e12, λ = 276311.
Tightest point: n = 10^48, λ = 1105241, k ≈ 4.9271e47, r = 165605.9983693008, a = 1
Compared: P_y &lt;= 2.39e-122*λ^(-c*(a + 1))
Left side: 3.20338e-243
Right side: 3.23041e-243
Replay: lemmacheck check lemma-15.first --at 'n=10^48' --at lam=1105241 --at k=492709999999999999999999999999999999999999999999 --at r=165605.9983693008 --at a=1</system-out>
    </testcase>
    <testcase name="lemma-15.second" classname="lemma-15" time="4.100">
      <system-out>Title: From at most 1, X rarely passes 1
Claim: P_y &lt;= O(λ^(-c*(a + 1)))
For: k in 0..(n - 1)/2; r in [F, n/(2*F)]; a in (0, inf); r &lt;= F^(1 + tau)*R_k
Where: F = 32; c = 1/4; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); tau = log(3/sqrt(10), F); y = 1 + a; r_1 = max(F, r/F); r_2 = min(F*r, n/(2*F)); u_1 = r_1/(F^(tau + y)*ln(λ)); z_1 = max(1/sqrt(12*u_1), (1 + sqrt(1 + 475.2*u_1))/(79.2*u_1)); i_1 = k - n*(1 - z_1)/2; u_2 = r_2/(F^(tau + y)*ln(λ)); z_2 = max(1/sqrt(12*u_2), (1 + sqrt(1 + 475.2*u_2))/(79.2*u_2)); i_2 = k - n*(1 - z_2)/2; P_y = best_tail(k, i_1, r) + min(rate_up(k, r), best_tail(k, i_2, r))
Read as: c serves as the constant in Ω; the best one nears its limit too slowly for a ladder to show it. Since a + 1 ≥ 1/2, the factor in O costs only a little of c. C = 10^4 puts the whole ladder above λ ≈ 34000; below that, the rate F, which cannot fall, has X &gt; 1 at small distances. A smaller C only moves the onset, to ln n ≈ 34000/C. The bound is asked of every state (k, r). r_u is read as going on below n/ln λ, and as infinite from n/2 on. P_y is a union bound on the probability that the next X is at least y: the gain reaches i_1, or the rate rises and the gain reaches i_2. z_j is the value of 1 − 2k/n at which r_u = u_j ln λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10^4 ln n the constant in O does not get worse (0.0108 at n = 1e48), and the trend is good along λ = n too. 8 evaluations were too costly or too wide to use. It applies from the first size tried, n = 1e12, λ = 276311.
Tightest point: k = 4.9e47, r = 2750.581823782098, a = 10^-6, n = 10^48, λ = 1105241
Compared: P_y &lt;= 0.0109*λ^(-c*(a + 1))
Left side: 0.000334302
Right side: 0.000336171
Replay: lemmacheck check lemma-15.second --at k=4.9e47 --at r=2750.581823782098 --at 'a=10^-6' --at 'n=10^48' --at lam=1105241</system-out>
    </testcase>
    <testcase name="lemma-15.threshold" classname="lemma-15" time="0.000">
      <failure type="refuted" message="False: the enclosures of the sides are disjoint.">Title: X = τ is the ratio r/r_u = 3/√10
Claim: F^(tau + tau) = 3/sqrt(10)
Where: F = 32; tau = log(3/sqrt(10), F)
Read as: X = τ means log_F(r/r_u) = 2τ.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False: the enclosures of the sides are disjoint.
Witness: the claim's only point
Left side: 0.9
Right side: 0.948683
Slack: -0.04868 (relative -0.0513)
Replay: lemmacheck check lemma-15.threshold</failure>
    </testcase>
    <testcase name="lemma-15.threshold.as-meant" classname="lemma-15" time="0.080">
      <system-out>Title: X ≥ τ means r/r_u ≥ 9/10, which is what Lemma 10(b) needs
Claim: (3/sqrt(10))^2 = 9/10 and (9/10)*R_k/ln(λ) &gt;= U_k
For: n in 2*F^2..inf; λ in 2..inf; k in [0, n/2)
Where: F = 32; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: The ratio is F^(2τ), the square of the printed one.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-15.threshold
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, k = 0
Compared: (3/sqrt(10))^2 = 9/10
Left side: 0.9
Right side: 0.9
Slack: 0
Replay: lemmacheck check lemma-15.threshold.as-meant --at n=2048 --at lam=2 --at k=0</system-out>
    </testcase>
    <testcase name="lemma-15.rate-rises" classname="lemma-15" time="0.060">
      <system-out>Title: From X ≥ τ the rate rises with probability λ^−Ω(1), by the repaired Lemma 10(b)
Claim: λ^(1 - (23/22)*u) + (3/4)^λ &lt;= λ^(-Omega(1))
For: u in [1, inf)
Read as: u stands for r/(U(k) ln λ). This is the proof's only use of Lemma 10(b).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-10.b.repair
Found: Along λ → ∞ the constant in Ω does not get worse (0.0455 at λ = 2.63e999). It applies from the first size tried, λ = 1e6.
Tightest point: λ = 2^3320, u = 1
Compared: λ^(1 - (23/22)*u) + (3/4)^λ &lt;= λ^(-0.045)
Left side: 3.7311e-46
Right side: 1.06199e-45
Replay: lemmacheck check lemma-15.rate-rises --at 'lam=2^3320' --at u=1</system-out>
    </testcase>
    <testcase name="lemma-15.lowest-rate" classname="lemma-15" time="0.060">
      <system-out>Title: The rate F, which cannot fall, has X &lt; 1
Claim: F &lt; F^(1 + tau)*R_k
For: k in [0, n/2)
Where: F = 32; n = 2*F^2; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); tau = log(3/sqrt(10), F)
Read as: The proof takes the next rate to be Fr or r/F, although Algorithm 1 keeps it at F or above. That does no harm once this holds. Only k/n matters.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the margin stays positive (3.09 at λ = 8.75e99). It holds from the rung λ = 640000.
Tightest point: λ = 2^332, k = 0
Left side: 32
Right side: 705.667
Slack: 673.7 (the right side is about 22 times the left)
Replay: lemmacheck check lemma-15.lowest-rate --at 'lam=2^332' --at k=0</system-out>
    </testcase>
    <testcase name="lemma-15.case-1.rates" classname="lemma-15" time="0.120">
      <system-out>Title: Near n/2 no rate has X ≥ 1
Claim: n^2*ln(λ)/(12*D^2) &gt;= n/(24*F) and 12 &lt; F^(1 + tau)
For: n in 2*F^2..inf; λ in 2..inf; u in (0, 1]
Where: F = 32; D = u*sqrt(2*F*n*ln(λ)); tau = log(3/sqrt(10), F)
Read as: The second link compares the largest rate, n/(2F), with n/(24F). The event that this rules out is X_{t+1} − X_t ≥ a; the text has &lt;.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, u = 1
Compared: n^2*ln(λ)/(12*D^2) &gt;= n/(24*F)
Left side: 2.66667
Right side: 2.66667
Slack: 0
Replay: lemmacheck check lemma-15.case-1.rates --at n=2048 --at lam=2 --at u=1</system-out>
    </testcase>
    <testcase name="lemma-15.case-1.distance" classname="lemma-15" time="0.160">
      <system-out>Title: How far from n/2 the run must get for X ≥ 1 + a
Claim: (n/(2*F))/(n^2*ln(λ)/(12*D^2)) = 3*F^(1 + a)/sqrt(10)
For: n in 2*F^2..inf; λ in 2..inf; a in (0, inf)
Where: F = 32; D = sqrt(16*F^(1 + a)*n*ln(λ)/sqrt(10))
Read as: D is n − 2k at the threshold; the text has n − k. Below 7n/20, r_u is larger than this formula, so the condition stays necessary.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, a = 1e-12
Left side: 30.3579
Right side: 30.3579
Slack: 0
Replay: lemmacheck check lemma-15.case-1.distance --at n=2048 --at lam=2 --at a=1e-12</system-out>
    </testcase>
    <testcase name="lemma-15.case-1.jump" classname="lemma-15" time="0.030">
      <system-out>Title: The jump that this takes, in units of √(n ln λ)
Claim: (4*F^((1 + a)/2)/10^(1/4) - sqrt(2*F))/2 &gt; 6*F^(a/2) - 4 &gt; 2
For: a in (0, inf)
Where: F = 32
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: a = 1e-12
Compared: 6*F^(a/2) - 4 &gt; 2
Left side: 2.00000000001
Right side: 2
Slack: 1.04e-11 (relative 5.2e-12)
Replay: lemmacheck check lemma-15.case-1.jump --at a=1e-12</system-out>
    </testcase>
    <testcase name="lemma-15.case-1.mean" classname="lemma-15" time="0.350">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The distance grows on average
Claim: gain(k, r) &lt; 0
For: n in 2*F^2..inf; λ in 2..inf; k in 0..(n - 1)/2; r in powers of F in [F, n/(2*F)]; (n - 2*k)^2 &lt; 2*F*n*ln(λ)
Where: F = 32
Read as: E(k_{t+1} − k_t) &gt; 0, where k_{t+1} belongs to the best offspring.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 4000, λ = 100, k = 1900, r = 32
Left side: 12.4571
Right side: 0
Slack: -12.46
Replay: lemmacheck check lemma-15.case-1.mean --at n=4000 --at lam=100 --at k=1900 --at r=32</failure>
    </testcase>
    <testcase name="lemma-15.case-1.mean.as-meant" classname="lemma-15" time="0.770">
      <system-out>Title: One offspring loses on average, so Lemma 14 limits its gain
Claim: Q(k, Delta, r) &lt; exp(-Delta^2/(2*(n/2 + Delta/3)))
For: n in 2*F^2..inf; k in 0..(n - 1)/2; r in [1, n/2]; Delta in (0, k]
Where: F = 32
Read as: The mean is that of a single offspring, with the rate r. The union bound then adds the factor λ.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of lemma-15.case-1.mean
Found: Holds rigorously at all 334 points tried.
Tightest point: n = 61720000, k = 30859999, r = 10448570.7, Delta = 1
Left side: 0.499886
Right side: 1
Slack: 0.5001 (relative 0.5)
Replay: lemmacheck check lemma-15.case-1.mean.as-meant --at n=61720000 --at k=30859999 --at r=10448570.7 --at Delta=1</system-out>
    </testcase>
    <testcase name="lemma-15.case-1.tail" classname="lemma-15" time="0.150">
      <system-out>Title: That jump has probability λ^−Ω(1 + a)
Claim: Delta^2/(2*(n/2 + Delta/3)) &gt; Delta^2/(n + Delta) and ln(λ) - Delta^2/(n + Delta) &lt;= -Omega(1 + a)*ln(λ)
For: a in (0, inf)
Where: F = 32; Delta = (6*F^(a/2) - 4)*sqrt(n*ln(λ))
Read as: Both links are written for the exponents.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in Ω does not get worse (3 at n = 1e96), and the trend is good along λ = 10 ln n too. It holds from the first size tried, n = 1e6, λ = 1e6.
Tightest point: n = 10^96, λ = 10^96, a = 10^-12
Compared: ln(λ) - Delta^2/(n + Delta) &lt;= -(2.97*(1 + a))*ln(λ)
Left side: -663.145
Right side: -656.513
Replay: lemmacheck check lemma-15.case-1.tail --at 'n=10^96' --at 'lam=10^96' --at 'a=10^-12'</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.ratio" classname="lemma-15" time="0.320">
      <failure type="refuted" message="False for all large sizes: the family “k = n/4 and m = n/5” is admissible, and the claim fails on it in the limit.">Title: r_u changes as (n − 2k)^−2 does
Claim: R_k/R_m &gt;= (n - 2*m)^2/(n - 2*k)^2
For: k in [0, n/2); m in [0, k); (n - 2*k)^2 &gt;= 2*F*n*ln(λ)
Where: F = 32; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); R_m = (n^2*ln(λ)/(12*(n - 2*m)^2))*max(1, (2 - m/n)/(2 - 7/20))
Read as: The text has an equation. This is one half of it, and the repair is the other.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k = n/4 and m = n/5” is admissible, and the claim fails on it in the limit.
Witness: n = 82000, λ = 82000, k = 20500, m = 16400
Left side: 1.4
Right side: 1.44
Slack: -0.04 (relative -0.0278)
Replay: lemmacheck check lemma-15.case-2.ratio --at n=82000 --at lam=82000 --at k=20500 --at m=16400</failure>
    </testcase>
    <testcase name="lemma-15.case-2.ratio.repair" classname="lemma-15" time="0.150">
      <system-out>Title: r_u falls no faster than (n − 2k)^−2 does
Claim: R_k/R_m &lt;= (n - 2*m)^2/(n - 2*k)^2
For: n in 2*F^2..inf; λ in 2..inf; k in [0, n/2); m in [0, k)
Where: F = 32; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20)); R_m = (n^2*ln(λ)/(12*(n - 2*m)^2))*max(1, (2 - m/n)/(2 - 7/20))
Note: Below 7n/20, r_u has the further factor (2 − k/n)/1.65, which grows as k falls. The proof needs only this direction.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: a repair of lemma-15.case-2.ratio
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, k = 1023.999999999, m = 1023.999999998
Left side: 4
Right side: 4
Slack: 0
Replay: lemmacheck check lemma-15.case-2.ratio.repair --at n=2048 --at lam=2 --at k=1023.999999999 --at m=1023.999999998</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.events" classname="lemma-15" time="0.010">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: σ² ≥ F^(a − τ) covers the event σ² ≥ F^(a − 1)
Claim: a - 1 &gt;= a - tau
For: a in (2, inf)
Where: F = 32; tau = log(3/sqrt(10), F)
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: a = 3
Left side: 2
Right side: 3.0152
Slack: -1.015 (relative -0.337)
Replay: lemmacheck check lemma-15.case-2.events --at a=3</failure>
    </testcase>
    <testcase name="lemma-15.case-2.events.as-meant" classname="lemma-15" time="0.020">
      <system-out>Title: The remaining events are covered with (a + 1)/4 in place of a
Claim: a + 1 &gt;= (a + 1)/4 - tau and b - 1 &gt;= (b + 1)/4 - tau
For: a in [-1/2, inf); b in (2, inf)
Where: F = 32; tau = log(3/sqrt(10), F)
Read as: The bound λ^−Ω(a + 1) is proved for every a ≥ 0, so it may be used at a constant fraction of a + 1. b is an a above 2.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-15.case-2.events
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: a = -0.5, b = 2.000000000002
Compared: b - 1 &gt;= (b + 1)/4 - tau
Left side: 1
Right side: 0.7652
Slack: 0.2348 (relative 0.235)
Replay: lemmacheck check lemma-15.case-2.events.as-meant --at a=-0.5 --at b=2.000000000002</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.s" classname="lemma-15" time="0.030">
      <system-out>Title: s is above 1/40, and grows at least linearly in a
Claim: s &gt;= (10/9)^(1/4) - 1 &gt; 1/40 and s &gt;= (1 + a)/40
For: a in [0, inf)
Where: F = 32; s = F^(a/2)*(10/9)^(1/4) - 1
Read as: F^(−τ/2) is written out as (10/9)^(1/4), and 1/40 serves as the constant of s = Ω(1 + a).
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: a = 0
Compared: s &gt;= (10/9)^(1/4) - 1
Left side: 0.0266901
Right side: 0.0266901
Slack: 0
Replay: lemmacheck check lemma-15.case-2.s --at a=0</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.bernstein" classname="lemma-15" time="0.390">
      <system-out>Title: Lemma 14 and a union bound, for a jump of s(n − 2k)/2
Claim: Q(k, s*D/2, p*n) &lt;= exp(-Delta^2/(2*(1 - p)*(p*n + Delta/3)))
For: n in 2*F^2..inf; λ in 2..inf; k in 0..(n - 1)/2; p in (0, 1/2]; s in (1/40, inf); (n - 2*k)^2 &gt;= 2*F*n*ln(λ)
Where: F = 32; D = n - 2*k; Delta = (s/2 + p)*D
Read as: Written for one offspring, with mutation probability p.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 18343000, λ = 2, k = 9157237, p = 0.0192340000005, s = 0.025025100000025
Left side: 0.0619287
Right side: 0.306038
Slack: 0.2441 (relative 0.798)
Replay: lemmacheck check lemma-15.case-2.bernstein --at n=18343000 --at lam=2 --at k=9157237 --at p=0.0192340000005 --at s=0.025025100000025</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.split" classname="lemma-15" time="0.040">
      <system-out>Title: Bernstein's exponent, by which of pn and Δ is larger
Claim: Delta^2/(2*(1 - p)*(u*Delta + Delta/3)) &gt; Delta/(2*(1 + 1/3)) &gt; Delta/3 and Delta^2/(2*(1 - p)*(Delta/u + Delta/3)) &gt;= Delta^2/(2*(1 - p)*(Delta/u)*(1 + 1/3)) &gt; Delta^2/(3*(1 - p)*(Delta/u))
For: p in (0, 1/2]; Delta in (0, inf); u in (0, 1]
Read as: pn is uΔ in the first chain and Δ/u in the second.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: p = 5e-13, Delta = 1e-12, u = 1
Compared: Delta^2/(2*(1 - p)*(Delta/u + Delta/3)) &gt;= Delta^2/(2*(1 - p)*(Delta/u)*(1 + 1/3))
Left side: 3.75e-13
Right side: 3.75e-13
Slack: 0
Replay: lemmacheck check lemma-15.case-2.split --at p=5e-13 --at Delta=1e-12 --at u=1</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.minimum" classname="lemma-15" time="0.020">
      <system-out>Title: The least of (s/2 + p)²/(p(1 − p))
Claim: (s/2 + p)^2/((1 - p)*p) &gt;= (s/2 + p_0)^2/((1 - p_0)*p_0) = s*(2 + s) &gt; 2*s
For: s in (1/40, inf); p in (0, 1/2]
Where: p_0 = s/(2*(s + 1))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: s = 0.025000000000025, p = 5e-13
Compared: (s/2 + p_0)^2/((1 - p_0)*p_0) = s*(2 + s)
Left side: 0.050625
Right side: 0.050625
Slack: 0
Replay: lemmacheck check lemma-15.case-2.minimum --at s=0.025000000000025 --at p=5e-13</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.constants" classname="lemma-15" time="0.000">
      <system-out>Title: The factors 4 and 42 in the two exponents
Claim: sqrt(2*F)/2 &gt;= 4 and sqrt(2*F)/6 &gt;= 1 and 2*(2*F)/3 &gt; 42 and 42/40 &gt; 1
Where: F = 32
Read as: The second link is Δ/3 ≥ s√(n ln λ). By the last, the exponent outweighs the union bound's factor λ.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Compared: sqrt(2*F)/2 &gt;= 4
Left side: 4
Right side: 4
Slack: 0
Replay: lemmacheck check lemma-15.case-2.constants</system-out>
    </testcase>
    <testcase name="lemma-15.case-2.tail" classname="lemma-15" time="0.070">
      <system-out>Title: A jump by the factor 1 + s has probability λ^−Ω(s)
Claim: ln(λ) - min(s*sqrt(n*ln(λ)), 42*s*ln(λ)) &lt;= -Omega(s)*ln(λ)
For: s in [1/40, inf)
Read as: Written for the exponents.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the constant in Ω does not get worse (2 at n = 1e96), and the trend is good along λ = n too. It applies from the first size tried, n = 1e6, λ = 139.
Tightest point: n = 10^96, λ = 2211, s = 0.025
Compared: ln(λ) - min(s*sqrt(n*ln(λ)), 42*s*ln(λ)) &lt;= -(1.98*s)*ln(λ)
Left side: -0.38506
Right side: -0.381209
Replay: lemmacheck check lemma-15.case-2.tail --at 'n=10^96' --at lam=2211 --at s=0.025</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-16" tests="26" failures="2" errors="0" skipped="0" time="7.900">
    <testcase name="theorem-16.first" classname="theorem-16" time="4.940">
      <system-out>Title: The expected time to the distance n/λ
Claim: time_to(n/λ) &lt;= O(n/ln(λ))
Where: F = 32
Read as: The run starts from a random string, with the worst rate. The chain is solved on the states that runs reach. Its upper bound assumes that the other runs, of probability about 1e-12, take on average at most 1000 × (mean + n + the longest stay in one state) more generations; `lemmacheck solve` states this with its numbers.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = √n the constant in O does not get worse (1.76 at n = 32768), and the trend is good along λ = 20 ln n and λ = n too. It applies from the first size tried, n = 2048, λ = 46.
Tightest point: n = 32768, λ = 182
Compared: time_to(n/λ) &lt;= 1.78*(n/ln(λ))
Left side: 11097.3
Right side: 11208.1
Replay: lemmacheck check theorem-16.first --at n=32768 --at lam=182</system-out>
    </testcase>
    <testcase name="theorem-16.second" classname="theorem-16" time="0.290">
      <system-out>Title: The run arrives at 2n/λ with a low rate
Claim: late(2*n/λ, max(F, (7/9)*ln(λ)), 2*n/ln(λ)) &lt;= o(1)
Where: F = 32
Read as: 2 serves as the constant in t′ = O(n/log λ). No rate is below F, so the printed event is empty until λ = e^(9F/7) ≈ 7·10^17, which no chain reaches. Until then the lowest rate stands in for (7/9) ln λ. On this ladder every state has that rate, so only the distance and the time are tested. The bound on the rate is left to the steps under this claim.
Note: Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (2.84e-27 at n = 6912). The term is below 1, and the bound not trivial, from the first size tried, n = 2048, λ = 2048.
Tightest point: n = 6912, λ = 6912
Compared: late(2*n/λ, max(F, (7/9)*ln(λ)), 2*n/ln(λ)) &lt;= 2.86e-27
Left side: [-1.09176e-35, 2.83581e-27]
Right side: 2.86e-27
Replay: lemmacheck check theorem-16.second --at n=6912 --at lam=6912</system-out>
    </testcase>
    <testcase name="theorem-16.first.start" classname="theorem-16" time="0.100">
      <system-out>Title: A random string is O(√n) beyond n/2 on average
Claim: (m/2)*binomial(2*m, m)/4^m &lt;= sqrt(2*m)/4
For: m in 1..inf
Read as: The left side is the mean of max(k − n/2, 0) for n = 2m, and 1/4 serves as the constant.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 257 points tried.
Tightest point: m = 4.204e17
Left side: 1.82905e8
Right side: 2.29238e8
Slack: 4.633e7 (relative 0.202)
Replay: lemmacheck check theorem-16.first.start --at m=4.204e17</system-out>
    </testcase>
    <testcase name="theorem-16.first.above-the-mean" classname="theorem-16" time="0.060">
      <system-out>Title: An offspring gains 1 more than its mean with constant probability
Claim: Q(k, (2*k - n)*r/n + 1, r) &gt;= Omega(1)
For: k in 0..n; r in [2, n/2]
Read as: The proof uses this on both sides of n/2.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along n → ∞ the constant in Ω does not get worse (0.135 at n = 1e20). With the constant 1 the bound is not trivial from the first size tried, n = 100000.
Tightest point: n = 10^20, k = 1, r = 2
Compared: Q(k, (2*k - n)*r/n + 1, r) &gt;= 0.134
Left side: 0.135335
Right side: 0.134
Replay: lemmacheck check theorem-16.first.above-the-mean --at 'n=10^20' --at k=1 --at r=2</system-out>
    </testcase>
    <testcase name="theorem-16.first.mean-below" classname="theorem-16" time="0.020">
      <system-out>Title: An offspring's mean distance is below n/2
Claim: k - (k - (n - k))*r/n = k*(1 - r/n) + (n - k)*r/n &lt; n/2
For: n in 1..inf; k in [0, n/2); r in [0, n/2)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 1, k = 0, r = 0
Compared: k - (k - (n - k))*r/n = k*(1 - r/n) + (n - k)*r/n
Left side: 0
Right side: 0
Slack: 0
Replay: lemmacheck check theorem-16.first.mean-below --at n=1 --at k=0 --at r=0</system-out>
    </testcase>
    <testcase name="theorem-16.first.half" classname="theorem-16" time="0.460">
      <system-out>Title: The run improves from k ≥ n/2 and stays below n/2 otherwise, except with probability exp(−Ω(λ))
Claim: best_tail(k, min(1, k - (n - 1)/2), r) &gt;= 1 - exp(-λ/5)
For: n in 2*F^2..inf; λ in 1..inf; k in 0..n; r in [F, n/(2*F)]
Where: F = 32
Read as: 1/5 serves as the constant, so that this is 1 − o(1/n²) for C &gt; 10.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 4.686e108, λ = 34, k = 5.985e41, r ≈ 2.151e29
Left side: 1
Right side: 0.998886
Slack: 0.001114 (relative 0.00111)
Replay: lemmacheck check theorem-16.first.half --at n=4.686e108 --at lam=34 --at k=5.985e41 --at r=215100000000000000000000000032</system-out>
    </testcase>
    <testcase name="theorem-16.first.return" classname="theorem-16" time="0.020">
      <system-out>Title: The drift from k ≥ n/2 is at least 1/2, and returns to n/2 cost o(1) generations a phase
Claim: 1 - (n + 1)*exp(-λ/5) &gt;= 1/2 and exp(-λ/5) &lt;= o(1/n^2)
Read as: exp(−λ/5) is the bound of theorem-16.first.half, and a failure loses at most n. It falls in λ, so the smallest λ decides.
Note: A phase has O(n) generations, and getting below n/2 again takes O(n) more.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the o(1) term tends to 0 (1.44e-1999 at n = 2.63e999). It holds from the first size tried, n = 4100, λ = 167.
Tightest point: n = 2^3320, λ = 46025
Compared: exp(-λ/5) &lt;= 1.45e-1999*(1/n^2)
Left side: 2.0859e-3998
Right side: 2.09989e-3998
Replay: lemmacheck check theorem-16.first.return --at 'n=2^3320' --at lam=46025</system-out>
    </testcase>
    <testcase name="theorem-16.first.rate-falls" classname="theorem-16" time="0.010">
      <system-out>Title: A rate above F r_u falls in each of O(ln n) generations, by the repaired Lemma 10(b)
Claim: ln(n)*(λ^(1 - (23/22)*(10/9)*F) + (3/4)^λ) &lt;= o(1)
Where: F = 32
Read as: The text has r_{t−1} for r_{t+1}. The left side falls in λ, so the smallest λ decides.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-10.b.repair
Found: Along λ = 20 ln n the o(1) term tends to 0 (4.94e-166 at n = 2.63e999). The term is below 1 from the first size tried, n = 4100, λ = 167.
Tightest point: n = 2^3320, λ = 46025
Compared: ln(n)*(λ^(1 - (23/22)*(10/9)*F) + (3/4)^λ) &lt;= 4.99e-166
Left side: 4.93709e-166
Right side: 4.99e-166
Replay: lemmacheck check theorem-16.first.rate-falls --at 'n=2^3320' --at lam=46025</system-out>
    </testcase>
    <testcase name="theorem-16.first.occupation" classname="theorem-16" time="0.060">
      <system-out>Title: Lemma 6's bound also holds for levels 0 &lt; a ≤ 1
Claim: hajek_bound(t, 1 + a, 1, 0.84, 1.6, ln(1/(e*p)), 1) &lt;= 11*(e*p)^a
For: p in (0, 1/25]; a in (0, 1]; t in 1..inf
Read as: Lemma 6 is stated for a &gt; 1, and used here from a = −τ ≈ 0.015 on. This is the last line of its proof.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: p = 4e-14, a = 1e-12, t = 6.99e17
Left side: 10
Right side: 11
Slack: 1 (relative 0.0909)
Replay: lemmacheck check theorem-16.first.occupation --at p=4e-14 --at a=1e-12 --at t=6.99e17</system-out>
    </testcase>
    <testcase name="theorem-16.first.occupation-exponent" classname="theorem-16" time="0.070">
      <system-out>Title: With p = λ^−c, that bound is λ^−Ω(a)
Claim: ln(11) + a*(1 - c*ln(λ)) &lt;= -Omega(a)*ln(λ)
For: c in [1/100, 1]; a in [-tau, inf)
Where: F = 32; tau = log(3/sqrt(10), F)
Read as: Written for the exponents, from the smallest a that the proof uses. As a → 0 the factor 11 makes the bound trivial.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in Ω does not get worse (0.01 at λ = 10^(1.02e17)). It applies from the first size tried, λ = 3.433e799.
Tightest point: λ = 2^(151*2^51), c = 0.01, a = 0.015200309344505
Compared: ln(11) + a*(1 - c*ln(λ)) &lt;= -(0.0099*a)*ln(λ)
Left side: -3.58249e13
Right side: -3.54666e13
Replay: lemmacheck check theorem-16.first.occupation-exponent --at 'lam=2^(151*2^51)' --at c=0.01 --at a=0.015200309344505</system-out>
    </testcase>
    <testcase name="theorem-16.first.top-rate" classname="theorem-16" time="0.360">
      <failure type="refuted" message="False for all large sizes: the family “k = 2n/λ and r ≈ 3 ln λ” is admissible, and the claim fails on it in the limit, whatever the constant in Ω is. This rests on gain(k,r) &lt;= 2 (r/F) exp(-r/F) (with ρ = r/F, about ρ e^−ρ of the λ offspring improve, and almost never by more than 1), verified at 4 points.">Title: The highest good rate gains Ω((n − 2k) r/n)
Claim: gain(k, r) &gt;= Omega((n - 2*k)*r/n)
For: k in 1..n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; 7*n/20; R_k &lt; r; r &lt;= F*R_k
Where: F = 32; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20))
Read as: The distances below 7n/20; from there on this is Lemma 13(b). r_u is read as going on below n/ln λ, as in Lemma 13(c).
Note: The proof uses it to outweigh the losses at too high rates.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k = 2n/λ and r ≈ 3 ln λ” is admissible, and the claim fails on it in the limit, whatever the constant in Ω is. This rests on gain(k,r) &lt;= 2 (r/F) exp(-r/F) (with ρ = r/F, about ρ e^−ρ of the λ offspring improve, and almost never by more than 1), verified at 4 points.
Witness: r = 1024, λ = 2^512, n = 2^1024, k = 2^513
Compared: gain(k, r) &gt;= 0.001*((n - 2*k)*r/n)
Left side: 4.05253e-13
Right side: 1.024
Slack: -1.024 (the right side is about 2.5e12 times the left)
Replay: lemmacheck check theorem-16.first.top-rate --at r=1024 --at 'lam=2^512' --at 'n=2^1024' --at 'k=2^513'</failure>
    </testcase>
    <testcase name="theorem-16.first.top-rate.repair" classname="theorem-16" time="0.100">
      <system-out>Title: Below 7n/20, the expected loss from a rise of the rate is of lower order than the gain before it
Claim: (λ^(1 - (23/22)*u) + (3/4)^λ)*F*rho &lt;= o(min(1/F, rho*exp(-rho)/4))
For: x in [0, 7/20]; u in [1, 10*F/9]
Where: F = 32; U_x = (2 - x)/(22*(1 - 2*x)^2); rho = u*U_x*ln(λ)/F
Read as: The rate is r = u U(k) ln λ, with x = k/n and ρ = r/F. The left side is the chance of a rise, times the loss that Lemma 13(a) allows at the rate Fr. The right side is below the repaired gain of Lemma 13(c).
Note: Each loss is charged to the generation in which the rate rose, so the rate's distribution is not needed. From 7n/20 on, Lemma 13(b) makes the gain a constant share of that loss, and any o(1) chance will do.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of theorem-16.first.top-rate, redone from lemma-10.b.repair and lemma-13.c.repair
Found: Along λ → ∞ the o(1) term tends to 0 (10^(-1.99e15) at λ = 10^(1.02e17)). The term is below 1 from the first size tried, λ = 3.433e799.
Tightest point: λ = 2^(151*2^51), x = 0.35, u = 1
Compared: (λ^(1 - (23/22)*u) + (3/4)^λ)*F*rho &lt;= min(1/F, rho*exp(-rho)/4)
Left side: 10^(-4.653e15)
Right side: 10^(-2.666e15)
Replay: lemmacheck check theorem-16.first.top-rate.repair --at 'lam=2^(151*2^51)' --at x=0.35 --at u=1</system-out>
    </testcase>
    <testcase name="theorem-16.first.higher-rates" classname="theorem-16" time="0.040">
      <system-out>Title: The losses at the rates above the highest good one form a vanishing geometric series
Claim: F*λ^(c*tau)/(1 - F*λ^(-c)) &lt;= o(1)
For: c in [1/100, 1]
Where: F = 32; tau = log(3/sqrt(10), F)
Read as: This is the sum of F^i λ^(−c (i − 1 − τ)) over i ≥ 1, in units of the loss at the highest good rate.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (10^(-1.56e13) at λ = 10^(1.02e17)). The term is below 1 from the rung λ = 3.3e82920.
Tightest point: λ = 2^(151*2^51), c = 0.01
Compared: F*λ^(c*tau)/(1 - F*λ^(-c)) &lt;= 1
Left side: 10^(-1.556e13)
Right side: 1
Replay: lemmacheck check theorem-16.first.higher-rates --at 'lam=2^(151*2^51)' --at c=0.01</system-out>
    </testcase>
    <testcase name="theorem-16.first.good-rates" classname="theorem-16" time="0.590">
      <failure type="refuted" message="False for all large sizes: the family “k = 2n/λ and r ≈ 3 ln λ” is admissible, and the claim fails on it in the limit, whatever the constant in Ω is. This rests on gain(k,r) &lt;= 2 (r/F) exp(-r/F) (with ρ = r/F, about ρ e^−ρ of the λ offspring improve, and almost never by more than 1), verified at 4 points.">Title: Every good rate gains Ω(ln λ/ln(n/k))
Claim: gain(k, r) &gt;= Omega(ln(λ)/ln(n/k))
For: k in 1..n; r in [F, n/(2*F)]; n/λ &lt; k; k &lt; n/ln(λ); r &lt;= F*R_k
Where: F = 32; R_k = (n^2*ln(λ)/(12*(n - 2*k)^2))*max(1, (2 - k/n)/(2 - 7/20))
Read as: The distances below n/ln λ, where r_l = F; the larger ones have their own step. r_u is read as going on below n/ln λ, as in Lemma 13(c).
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “k = 2n/λ and r ≈ 3 ln λ” is admissible, and the claim fails on it in the limit, whatever the constant in Ω is. This rests on gain(k,r) &lt;= 2 (r/F) exp(-r/F) (with ρ = r/F, about ρ e^−ρ of the λ offspring improve, and almost never by more than 1), verified at 4 points.
Witness: r = 1024, λ = 2^512, n = 2^1024, k = 2^513
Compared: gain(k, r) &gt;= 0.001*(ln(λ)/ln(n/k))
Left side: 4.05253e-13
Right side: 0.00100196
Slack: -0.001002 (the right side is about 2.5e9 times the left)
Replay: lemmacheck check theorem-16.first.good-rates --at r=1024 --at 'lam=2^512' --at 'n=2^1024' --at 'k=2^513'</failure>
    </testcase>
    <testcase name="theorem-16.first.good-rates.repair" classname="theorem-16" time="0.120">
      <system-out>Title: Up to n/ln λ, every good rate gains Ω(min(1, λ^0.89 k/n))
Claim: min(rho, ln(λ)/(F*ln(e/x)), λ*x*rho*exp(-rho)/4) &gt;= Omega(min(1, λ^0.89*x))
For: x in [1/λ, 1/ln(λ)]; rho in [1, (10/9)*U_x*ln(λ)]
Where: F = 32; U_x = (2 - x)/(22*(1 - 2*x)^2)
Read as: Lemma 13(c)'s repaired gain, for x = k/n and ρ = r/F. Its term k is at least 1.
Note: There are only n/ln λ such distances, so this smaller drift is enough.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of theorem-16.first.good-rates, redone from lemma-13.c.repair
Found: Along λ → ∞ the constant in Ω does not get worse (1 at λ = 10^(1.02e17)). It applies from the first size tried, λ = 3.433e799.
Tightest point: λ = 2^(151*2^51), x = 4.242949011675387e-18, rho = 1
Compared: min(rho, ln(λ)/(F*ln(e/x)), λ*x*rho*exp(-rho)/4) &gt;= 0.99*min(1, λ^0.89*x)
Left side: 1
Right side: 0.99
Replay: lemmacheck check theorem-16.first.good-rates.repair --at 'lam=2^(151*2^51)' --at x=4.242949011675387e-18 --at rho=1</system-out>
    </testcase>
    <testcase name="theorem-16.first.good-rates-further-out" classname="theorem-16" time="0.100">
      <system-out>Title: From n/ln λ to 7n/20, every good rate gains Ω(ln λ/ln(n/k))
Claim: min(rho, ln(λ)/(F*ln(e/x)), λ*x*rho*exp(-rho)/4) &gt;= Omega(ln(λ)/ln(1/x))
For: x in [1/ln(λ), 7/20]; rho in [ln(λ)/(2*F^2*ln(e/x)), (10/9)*U_x*ln(λ)]
Where: F = 32; U_x = (2 - x)/(22*(1 - 2*x)^2)
Read as: Lemma 13(c)'s repaired gain, for x = k/n and ρ = r/F. Its term k is far above ln λ here. The rates are those from r_l to F r_u.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-13.c.repair
Found: Along λ → ∞ the constant in Ω does not get worse (0.00025 at λ = 10^(1.02e17)). It applies from the first size tried, λ = 3.433e799.
Tightest point: λ = 2^(151*2^51), x = 0.35, rho = 56141764559596.85
Compared: min(rho, ln(λ)/(F*ln(e/x)), λ*x*rho*exp(-rho)/4) &gt;= 2.48e-4*(ln(λ)/ln(1/x))
Left side: 5.61418e13
Right side: 5.5676e13
Replay: lemmacheck check theorem-16.first.good-rates-further-out --at 'lam=2^(151*2^51)' --at x=0.35 --at rho=56141764559596.85</system-out>
    </testcase>
    <testcase name="theorem-16.first.good-rates-in-the-middle" classname="theorem-16" time="0.090">
      <system-out>Title: From 7n/20 on, Lemma 13(b) gives every good rate the gain Ω(ln λ/ln(n/k))
Claim: 10^-4*((1 - 2*x)*rho + min(ln(λ), rho)) &gt;= Omega(ln(λ)/ln(1/x))
For: x in [7/20, 1/2); rho in [ln(λ)/(2*F^2*ln(e/x)), ln(λ)/(12*(1 - 2*x)^2)]
Where: F = 32
Read as: x = k/n and ρ = r/F.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in Ω does not get worse (2e-8 at λ = 10^(1.02e17)). It applies from the first size tried, λ = 3.433e799.
Tightest point: λ = 2^(151*2^51), x = 0.49999999999985, rho = 67968474580324.65
Compared: 10^-4*((1 - 2*x)*rho + min(ln(λ), rho)) &gt;= 1.98e-8*(ln(λ)/ln(1/x))
Left side: 6.79685e9
Right side: 6.73243e9
Replay: lemmacheck check theorem-16.first.good-rates-in-the-middle --at 'lam=2^(151*2^51)' --at x=0.49999999999985 --at rho=67968474580324.65</system-out>
    </testcase>
    <testcase name="theorem-16.first.antiderivative" classname="theorem-16" time="0.060">
      <system-out>Title: k ln n − k ln k + k is an antiderivative of ln(n/k)
Claim: (b - a)*ln(n/b) &lt;= (b*ln(n) - b*ln(b) + b) - (a*ln(n) - a*ln(a) + a) &lt;= (b - a)*ln(n/a)
For: n in 1..inf; a in (0, n); b in (a, n]
Read as: Its difference quotients lie between the integrand's values at their ends.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 6.58e23, a = 1531425.530000000001, b = 1531425.530001500001
Compared: (b - a)*ln(n/b) &lt;= (b*ln(n) - b*ln(b) + b) - (a*ln(n) - a*ln(a) + a)
Left side: 6.09026734584857e-5
Right side: 6.09026734584864e-5
Slack: 7.346e-19 (relative 1.21e-14)
Replay: lemmacheck check theorem-16.first.antiderivative --at n=6.58e23 --at a=1531425.530000000001 --at b=1531425.530001500001</system-out>
    </testcase>
    <testcase name="theorem-16.first.integral" classname="theorem-16" time="0.020">
      <system-out>Title: The integral from n/λ to n/2 is Θ(n)
Claim: I_n &lt;= O(1) and I_n &gt;= Omega(1)
Where: I_n = (1 + ln(2))/2 - (1 + ln(λ))/λ
Read as: I_n is the integral divided by n.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in Ω does not get worse (0.847 at λ = 10^(2.3e477)). It applies from the first size tried, λ = 4100.
Tightest point: λ = 2^(45*2^1582)
Compared: I_n &gt;= 0.838
Left side: 0.846574
Right side: 0.838
Replay: lemmacheck check theorem-16.first.integral --at 'lam=2^(45*2^1582)'</system-out>
    </testcase>
    <testcase name="theorem-16.first.time" classname="theorem-16" time="0.020">
      <system-out>Title: Variable drift with the repaired gains still gives O(n/ln λ)
Claim: (1 + 0.11*ln(λ))/λ^0.89 + 1/ln(λ) + (1 + ln(2))/(2*ln(λ)) &lt;= O(1/ln(λ))
Read as: Divided by n, the terms are the time below n/λ^0.89, from there to n/ln λ, and from there to n/2.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-13.c.repair
Found: Along λ → ∞ the constant in O does not get worse (1.85 at λ = 10^(2.3e477)). It applies from the first size tried, λ = 4100.
Tightest point: λ = 2^(45*2^1582)
Compared: (1 + 0.11*ln(λ))/λ^0.89 + 1/ln(λ) + (1 + ln(2))/(2*ln(λ)) &lt;= 1.87*(1/ln(λ))
Left side: 3.4904e-478
Right side: 3.53468e-478
Replay: lemmacheck check theorem-16.first.time --at 'lam=2^(45*2^1582)'</system-out>
    </testcase>
    <testcase name="theorem-16.first.lead-in" classname="theorem-16" time="0.020">
      <system-out>Title: The O(√n) and O(ln n) generations at the start are of lower order
Claim: sqrt(n) + ln(n) &lt;= o(n/ln(λ))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n^10 the o(1) term tends to 0 (10^(-1.15e477) at n = 10^(2.3e477)). The term is below 1 from the rung n = 1.158e77, λ = 4.333e770.
Tightest point: n = 2^(45*2^1582), λ = 2^(225*2^1583)
Compared: sqrt(n) + ln(n) &lt;= n/ln(λ)
Left side: 10^(1.149e477)
Right side: 10^(2.298e477)
Replay: lemmacheck check theorem-16.first.lead-in --at 'n=2^(45*2^1582)' --at 'lam=2^(225*2^1583)'</system-out>
    </testcase>
    <testcase name="theorem-16.second.limit" classname="theorem-16" time="0.060">
      <system-out>Title: For k = o(n), r_u is below ln(λ)/9
Claim: (10/9)*U_x = (10/9)*(2/22) + o(1) and (10/9)*U_x &lt; 1/9
For: x in [0, 1/ln(λ)]
Where: U_x = (2 - x)/(22*(1 - 2*x)^2)
Read as: x = k/n, and 1/ln λ stands for o(1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (6.68e-479 at λ = 10^(2.3e477)). The term is below 1 from the first size tried, λ = 1.607e60.
Tightest point: λ = 2^(45*2^1582), x = 1.890204900449812e-478
Compared: (10/9)*U_x = (10/9)*(2/22) + 6.75e-479
Left side: 0.10101
Right side: 0.10101
Replay: lemmacheck check theorem-16.second.limit --at 'lam=2^(45*2^1582)' --at x=1.890204900449812e-478</system-out>
    </testcase>
    <testcase name="theorem-16.second.room" classname="theorem-16" time="0.020">
      <system-out>Title: The algorithm has a rate below (7/9) ln λ, and (7/9) F ln λ is a level that it rarely passes
Claim: F &lt;= (7/9)*ln(λ) and (7/9)*F &gt;= F^(1 + 1/2 + tau)/9
Where: F = 32; tau = log(3/sqrt(10), F)
Read as: The second link is the occupation bound at a = 1/2. The next sentence of the proof has (7/9) ln λ for (7/9) F ln λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the margin stays positive (0.266 at λ = 1.61e60). It holds from the rung λ = 4.836e24.
Tightest point: λ = 2^200
Compared: (7/9)*F &gt;= F^(1 + 1/2 + tau)/9
Left side: 24.8889
Right side: 19.0811
Slack: 5.808 (relative 0.233)
Replay: lemmacheck check theorem-16.second.room --at 'lam=2^200'</system-out>
    </testcase>
    <testcase name="theorem-16.second.copy" classname="theorem-16" time="0.050">
      <system-out>Title: With the rate (7/9) ln λ, an offspring is a copy with probability above λ^(−8/9)
Claim: (1 - (7/9)*ln(λ)/n)^n &gt;= (1 - o(1))*λ^(-7/9) and (1 - (7/9)*ln(λ)/n)^n &gt; λ^(-8/9)
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the o(1) term tends to 0 (4.59e-16 at n = 10^(2.3e477)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 4100, λ = 167.
Tightest point: n = 2^(45*2^1582), λ = ceil(20*ln(2^(45*2^1582)))
Compared: (1 - (7/9)*ln(λ)/n)^n &gt;= (1 - 4.64e-16)*λ^(-7/9)
Left side: 2.663007988861767e-373
Right side: 2.663007988861766e-373
Replay: lemmacheck check theorem-16.second.copy --at 'n=2^(45*2^1582)' --at 'lam=ceil(20*ln(2^(45*2^1582)))'</system-out>
    </testcase>
    <testcase name="theorem-16.second.no-loss" classname="theorem-16" time="0.180">
      <system-out>Title: So the distance does not grow
Claim: best_tail(k, 0, r) &gt;= 1 - (1 - λ^(-8/9)/2)^λ and (1 - λ^(-8/9)/2)^λ &lt;= o(1)
For: k in 0..2*n/λ; r in [F, (7/9)*F*ln(λ)]
Where: F = 32
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = √n the o(1) term tends to 0 (9.6e-14 at n = 1e32), and the trend is good along λ = n too. It holds from the first size tried, n = 1e12, λ = 1e6.
Tightest point: n = 10^32, λ = 10^16, k = 2, r = 916.940552587851
Compared: (1 - λ^(-8/9)/2)^λ &lt;= 9.7e-14
Left side: 9.60207e-14
Right side: 9.7e-14
Replay: lemmacheck check theorem-16.second.no-loss --at 'n=10^32' --at 'lam=10^16' --at k=2 --at r=916.940552587851</system-out>
    </testcase>
    <testcase name="theorem-16.second.last-fall" classname="theorem-16" time="0.040">
      <system-out>Title: A rate above (7/9) ln λ rises with probability at most λ^(1 − 7·23/22), by the repaired Lemma 10(b)
Claim: λ^(1 - (23/22)*u) + (3/4)^λ &lt;= λ^(1 - (23/22)*7)
For: x in [0, 1/ln(λ)]
Where: U_x = (2 - x)/(22*(1 - 2*x)^2); u = (7/9)/U_x
Read as: x = k/n, and 1/ln λ stands for o(1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-10.b.repair
Found: Along λ → ∞ the margin stays positive (3710 at λ = 2.63e999). It holds from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^3320, x = 4.345466990629407e-4
Left side: 5.73663e-7927
Right side: 3.05735e-6315
Slack: 3.057e-6315 (the right side is about 5.3e1611 times the left)
Replay: lemmacheck check theorem-16.second.last-fall --at 'lam=2^3320' --at x=4.345466990629407e-4</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-17" tests="13" failures="2" errors="0" skipped="0" time="2.400">
    <testcase name="lemma-17" classname="lemma-17" time="0.570">
      <system-out>Title: One offspring near the optimum
Claim: (1 - o(1))*(k*r/n)*exp(-r) &lt; p_minus(k, r) &lt; (1 + o(1))*(k*r/n)*exp(-r) and (1 - o(1))*exp(-r) &lt; p_zero(k, r) &lt; (1 + o(1))*exp(-r) and (1 - o(1))*exp(-r) &lt; p_prime(k, r) &lt; (1 + o(1))*exp(-r)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Read as: r = o(λ^(1/4)) is checked for 0 &lt; r ≤ λ^(1/4)/ln λ.
Note: The estimates also need r² = o(n). The hypothesis gives that, as 1 ≤ k ≤ 3n/λ needs λ ≤ 3n.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (1.45e-11 at n = 1e40), and the trend is good along λ = 10 ln n too. The term is below 1, and the bound not trivial, from the first size tried, n = 1e10, λ = 1e10.
Tightest point: n = 10^40, λ = 10^40, k = 3, r ≈ 8.91312e7
Compared: (1 - 1.46e-11)*(k*r/n)*exp(-r) &lt; p_minus(k, r)
Left side: 3.10205744257e-38709228
Right side: 3.10205744261e-38709228
Replay: lemmacheck check lemma-17 --at 'n=10^40' --at 'lam=10^40' --at k=3 --at r=89131217.5228708995126692360907</system-out>
    </testcase>
    <testcase name="lemma-17.one-flip" classname="lemma-17" time="0.110">
      <system-out>Title: Flipping one wrong bit and no other
Claim: k*p*(1 - p)^(n - 1) &gt;= (1 - o(1))*k*p*exp(-r)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: p = r/n
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (2.19e-16 at n = 10^(2.5e34)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(1.616e8), λ = 3.721e9.
Tightest point: n = 2^(2^116), λ ≈ 5.75844e35, k ≈ 10^(2.501e34), r = 951.859739000001
Compared: k*p*(1 - p)^(n - 1) &gt;= (1 - 2.21e-16)*k*p*exp(-r)
Left side: 1.2240089472764995e-446
Right side: 1.2240089472764992e-446
Replay: lemmacheck check lemma-17.one-flip --at 'n=2^(2^116)' --at lam=575844148499788315766465192295299035 --at 'k=4696162227939837*2^83076749736557242056487941267521366' --at r=951.859739000001</system-out>
    </testcase>
    <testcase name="lemma-17.small-terms" classname="lemma-17" time="0.170">
      <system-out>Title: Terms that vanish
Claim: k*r/n &lt;= o(1) and z/(1 - z) = o(1) and z^(3/2) &lt;= o(k*r/n)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: z = k*r^2/n
Read as: z/(1 − z) is the sum of all powers of z = kr²/n, which the estimate of p₀ needs to vanish.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (0.000255 at n = 10^(2.5e34)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(1.616e8), λ = 3.721e9.
Tightest point: n = 2^(2^116), λ ≈ 5.75844e35, k ≈ 10^(2.501e34), r = 10579358.57012652
Compared: z^(3/2) &lt;= 2.58e-4*(k*r/n)
Left side: 1.408e-32
Right side: 1.42199e-32
Replay: lemmacheck check lemma-17.small-terms --at 'n=2^(2^116)' --at lam=575844148499788315766465192295299035 --at 'k=997988482338324185*2^83076749736557242056487941267521359' --at r=10579358.57012652</system-out>
    </testcase>
    <testcase name="lemma-17.cases" classname="lemma-17" time="0.070">
      <failure type="refuted" message="False at the witness: the sides are equal, and the claim excludes that.">Title: The improvements, split by the number of flips
Claim: p_minus(k, r) &lt; few + many
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]; λ &gt;= 10*ln(n)
Where: F = 32; p = r/n; few = k*p*(1 - p)^(n - 1) + (k*(k - 1)/2)*p^2*(1 - p)^(n - 2); many = sum(sum(binomial(k, x)*binomial(n - k, i - x)*p^i*(1 - p)^(n - i), x=floor(i/2) + 1..i), i=3..2*k - 1)
Read as: `few` is P[X ∈ {1, 2}, Y = 0], and `many` is the sum of P[X + Y = i, X &gt; Y].
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the sides are equal, and the claim excludes that.
Witness: n = 3000, λ = 6000, k = 1, r = 1
Left side: 0.000122647
Right side: 0.000122647
Slack: 0
Replay: lemmacheck check lemma-17.cases --at n=3000 --at lam=6000 --at k=1 --at r=1</failure>
    </testcase>
    <testcase name="lemma-17.cases.as-meant" classname="lemma-17" time="0.030">
      <system-out>Title: The same with ≤
Claim: X + Y &lt;= 2*k - 1 and min(Y, 3 - X - Y) &lt;= 0
For: k in 1..inf; X in 1..k; Y in 0..X - 1
Read as: &lt; is read as ≤, which says that the cases cover every improvement: at most 2k − 1 bits flip, and Y = 0 unless at least three do.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: the intended reading of lemma-17.cases
Found: Holds on the whole domain: exact signs of factors and derivatives; interval branch and bound, with exact signs where it stalls.
Tightest point: k = 1, X = 1, Y = 0
Compared: X + Y &lt;= 2*k - 1
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-17.cases.as-meant --at k=1 --at X=1 --at Y=0</system-out>
    </testcase>
    <testcase name="lemma-17.two-flips" classname="lemma-17" time="0.010">
      <system-out>Title: The ways to flip two wrong bits
Claim: k*(k - 1)/2 &lt; k^2/2
For: k in 1..inf
Read as: This makes the second link strict; the factors that its sides share are cancelled.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: k = 1.8769146558e102
Both sides: 1.7614e204, to the digits shown; the slack tells them apart
Slack: 9.385e101 (relative 5.33e-103)
Replay: lemmacheck check lemma-17.two-flips --at k=1.8769146558e102</system-out>
    </testcase>
    <testcase name="lemma-17.largest-term" classname="lemma-17" time="0.310">
      <system-out>Title: Among i flips that improve, the most even split is the likeliest
Claim: (k - x)*(i - x) &lt;= (x + 1)*(n - k - i + x + 1) and ceil(i/2) &lt;= i - 1
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; i in 3..2*k - 1; x in ceil(i/2)..min(i - 1, k - 1); λ &gt;= 10*ln(n)
Where: F = 32
Read as: Checked term by term: C(k, x) C(n − k, i − x) does not rise from x to x + 1, and at most i − 1 values of x exceed i/2.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 343 points tried.
Tightest point: n = 2048, λ = 77, k = 79, i = 3, x = 2
Compared: ceil(i/2) &lt;= i - 1
Left side: 2
Right side: 2
Slack: 0
Replay: lemmacheck check lemma-17.largest-term --at n=2048 --at lam=77 --at k=79 --at i=3 --at x=2</system-out>
    </testcase>
    <testcase name="lemma-17.powers" classname="lemma-17" time="0.180">
      <failure type="refuted" message="False at the witness: the sides are equal, and the claim excludes that.">Title: Binomial coefficients become powers
Claim: two_terms + sum((i - 1)*p^i*(1 - p)^(n - i)*binomial(k, ceil(i/2))*binomial(n - k, floor(i/2)), i=3..2*k - 1) &lt; gathered + sum(p^i*(1 - p)^(n - i)*(k*n)^(i/2), i=3..2*k - 1)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]; λ &gt;= 10*ln(n)
Where: F = 32; p = r/n; two_terms = k*p*(1 - p)^(n - 1) + (k^2*p^2/2)*(1 - p)^(n - 2); gathered = k*p*(1 - p)^(n - 2)*(1 - p + k*p/2)
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the sides are equal, and the claim excludes that.
Witness: n = 3000, λ = 6000, k = 1, r = 1
Left side: 0.000122667
Right side: 0.000122667
Slack: 0
Replay: lemmacheck check lemma-17.powers --at n=3000 --at lam=6000 --at k=1 --at r=1</failure>
    </testcase>
    <testcase name="lemma-17.powers.as-meant" classname="lemma-17" time="0.180">
      <system-out>Title: The same with ≤
Claim: (i - 1)*binomial(k, ceil(i/2))*binomial(n - k, floor(i/2)) &lt;= (k*n)^(i/2)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; i in 3..2*k - 1; λ &gt;= 10*ln(n)
Where: F = 32
Read as: Both sums are empty at k = 1, so &lt; is read as ≤. The terms before the sums are the same on both sides, and the sums are compared term by term.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: the intended reading of lemma-17.powers
Found: Holds rigorously at all 288 points tried.
Tightest point: n = 1.037e75, λ = 1728, k ≈ 1.80035e72, i = 4
Left side: 2.60509e294
Right side: 3.48554e294
Slack: 8.805e293 (relative 0.253)
Replay: lemmacheck check lemma-17.powers.as-meant --at n=1.037e75 --at lam=1728 --at k=1800347222222222222222222222222222222222222222222222222222222222222222222 --at i=4</system-out>
    </testcase>
    <testcase name="lemma-17.leading-term" classname="lemma-17" time="0.200">
      <system-out>Title: One and two flips give the leading term
Claim: gathered &lt; (1 + o(1))*k*p*(1 - p)^n and k*p*(1 - p)^n &lt; (1 + o(1))*k*p*exp(-r)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: p = r/n; gathered = k*p*(1 - p)^(n - 2)*(1 - p + k*p/2)
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (4.25e-16 at n = 1e40), and the trend is good along λ = 10 ln n too. The term is below 1 from the first size tried, n = 1e10, λ = 1e10.
Tightest point: n = 10^40, λ = 10^40, k = 3, r = 929.636737130775038036
Compared: gathered &lt; (1 + 4.3e-16)*k*p*(1 - p)^n
Left side: 5.12070104797497e-441
Right side: 5.12070104797498e-441
Replay: lemmacheck check lemma-17.leading-term --at 'n=10^40' --at 'lam=10^40' --at k=3 --at r=929.636737130775038036</system-out>
    </testcase>
    <testcase name="lemma-17.more-flips" classname="lemma-17" time="0.100">
      <system-out>Title: Three or more flips add nothing to it
Claim: (1 - p)^n*y^3/(1 - y) &lt;= o(k*p*exp(-r))
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: p = r/n; y = sqrt(k*r^2/n)/(1 - p)
Read as: The sum is geometric with ratio y, and is checked with all its terms up to infinity.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (0.000255 at n = 10^(2.5e34)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(1.616e8), λ = 3.721e9.
Tightest point: n = 2^(2^116), λ ≈ 5.75844e35, k ≈ 10^(2.501e34), r = 10579358.57012652
Compared: (1 - p)^n*y^3/(1 - y) &lt;= 2.58e-4*(k*p*exp(-r))
Left side: 1.25754e-4594589
Right side: 1.27003e-4594589
Replay: lemmacheck check lemma-17.more-flips --at 'n=2^(2^116)' --at lam=575844148499788315766465192295299035 --at 'k=997988482338324185*2^83076749736557242056487941267521359' --at r=10579358.57012652</system-out>
    </testcase>
    <testcase name="lemma-17.no-flip" classname="lemma-17" time="0.190">
      <system-out>Title: Flipping no bit, or none of the right ones
Claim: (1 - p)^n &gt;= (1 - o(1))*exp(-r) and (1 - p)^(n - k) = (1 + o(1))*exp(-r)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: p = r/n
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (3.31e-16 at n = 10^(2.5e34)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(1.616e8), λ = 3.721e9.
Tightest point: n = 2^(2^116), λ ≈ 5.75844e35, k = 1, r = 978.7387663893605444966
Compared: (1 - p)^(n - k) = (1 + 3.34e-16)*exp(-r)
Left side: 8.69269681088541e-426
Right side: 8.69269681088542e-426
Replay: lemmacheck check lemma-17.no-flip --at 'n=2^(2^116)' --at lam=575844148499788315766465192295299035 --at k=1 --at r=978.7387663893605444966</system-out>
    </testcase>
    <testcase name="lemma-17.ties" classname="lemma-17" time="0.280">
      <system-out>Title: The ways to be equally good lie between a copy and a geometric sum
Claim: (1 - p)^n &lt; p_zero(k, r) &lt; exp(-r)*(1 + z*(1 - z^k)/(1 - z))
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: p = r/n; z = k*r^2/n
Read as: The sum of (kr²/n)^i is written in closed form.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the margin tends to 0 from above (3.28e-65 at n = 1e40), and the trend is good along λ = n too. It holds from the first size tried, n = 1e10, λ = 231.
Tightest point: n = 10^40, λ = 922, k = 1, r = 8.1e-13
Compared: p_zero(k, r) &lt; exp(-r)*(1 + z*(1 - z^k)/(1 - z))
Both sides: 1, to the digits shown; the slack tells them apart
Slack: 3.28e-65 (relative 3.28e-65)
Replay: lemmacheck check lemma-17.ties --at 'n=10^40' --at lam=922 --at k=1 --at r=8.1e-13</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-18" tests="5" failures="1" errors="0" skipped="0" time="0.610">
    <testcase name="lemma-18" classname="lemma-18" time="0.180">
      <failure type="refuted" message="False for all large sizes: the family “λ is so large that r passes √n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on (1 - p_prime(k, r/F)/2)^lam &gt;= exp(-(lam/4) e^(-r/F)) ((1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n), verified at 6 points.">Title: Some offspring keeps every right bit
Claim: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - o(1))*exp(-r/F))
For: k in 0..n; r in powers of F in [F, n/(2*F)]; r &lt;= λ^(1/4)/ln(λ)
Where: F = 32
Read as: The printed r = o(λ^(−1/4)), which no rate meets, is read as o(λ^(1/4)) and checked for r ≤ λ^(1/4)/ln λ. Both sides are written for the opposite event. The lemma limits neither k nor λ.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “λ is so large that r passes √n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on (1 - p_prime(k, r/F)/2)^lam &gt;= exp(-(lam/4) e^(-r/F)) ((1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n), verified at 6 points.
Witness: n = 2^66, λ = 2^198, k = 1, r = 1099511627776
Compared: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - 1/16)*exp(-r/F))
Both sides: 1, to the digits shown; the slack tells them apart
Slack: -10^(-1.492e10)
Replay: lemmacheck check lemma-18 --at 'n=2^66' --at 'lam=2^198' --at k=1 --at r=1099511627776</failure>
    </testcase>
    <testcase name="lemma-18.as-meant" classname="lemma-18" time="0.210">
      <system-out>Title: The same in the near region
Claim: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - o(1))*exp(-r/F))
For: k in 1..3*n/λ; r in [F, n/(2*F)]; r &lt;= λ^(1/4)/ln(λ)
Where: F = 32
Read as: The section's hypothesis 0 &lt; k ≤ 3n/λ is added, as in Lemma 17. It implies λ ≤ 3n.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the intended reading of lemma-18
Found: Along λ = 10 ln n the o(1) term tends to 0 (8.9e-10 at n = 10^(5.66e51)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(4.644e12), λ = 1.069e14.
Tightest point: n = 2^(201*2^166), λ = ceil(10*ln(2^(201*2^166))), k = 1, r = 155352168088.0036
Compared: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - 8.99e-10)*exp(-r/F))
Left side: 1
Right side: 1
Replay: lemmacheck check lemma-18.as-meant --at 'n=2^(201*2^166)' --at 'lam=ceil(10*ln(2^(201*2^166)))' --at k=1 --at r=155352168088.0036</system-out>
    </testcase>
    <testcase name="lemma-18.repair" classname="lemma-18" time="0.090">
      <system-out>Title: An explicit form for every rate
Claim: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*exp(-r/F - r^2/(F^2*n)))
For: n in 2*F^2..inf; λ in 2..inf; k in 0..n; r in [F, n/(2*F)]
Where: F = 32
Note: Lemma 1(b) at x = r/(Fn), then Lemma 1(a). Lemma 21 needs a bound for all rates up to the cap.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-18
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 159990000000, λ = 233924, k = 0, r = 681.07924
Left side: 0.9999332232282
Right side: 0.9999332232283
Slack: 1.041e-13 (relative 1.56e-9)
Replay: lemmacheck check lemma-18.repair --at n=159990000000 --at lam=233924 --at k=0 --at r=681.07924</system-out>
    </testcase>
    <testcase name="lemma-18.one-offspring" classname="lemma-18" time="0.100">
      <system-out>Title: Lemma 17 at the rate r/F
Claim: p_prime(k, r/F) &gt;= (1 - o(1))*exp(-r/F)
For: k in 1..3*n/λ; r in (0, λ^(1/4)/ln(λ)]
Where: F = 32
Read as: The proof cites p′ from Lemma 17, so that lemma's hypothesis is in force.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the o(1) term tends to 0 (4.52e-13 at n = 1e40), and the trend is good along λ = 10 ln n too. The term is below 1, and the bound not trivial, from the first size tried, n = 1e10, λ = 1e10.
Tightest point: n = 10^40, λ = 10^40, k = 3, r = 108573620.4724384
Compared: p_prime(k, r/F) &gt;= (1 - 4.56e-13)*exp(-r/F)
Left side: 1.3096117551113e-1473529
Right side: 1.3096117551107e-1473529
Replay: lemmacheck check lemma-18.one-offspring --at 'n=10^40' --at 'lam=10^40' --at k=3 --at r=108573620.4724384</system-out>
    </testcase>
    <testcase name="lemma-18.all-offspring" classname="lemma-18" time="0.030">
      <system-out>Title: A power becomes an exponential
Claim: (1 - x/2)^λ &lt;= exp(-λ*x/2)
For: λ in 1..inf; x in [0, 1]
Read as: x stands for the probability (1 − o(1)) e^(−r/F).
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: λ = 1, x = 0
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-18.all-offspring --at lam=1 --at x=0</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-19" tests="19" failures="4" errors="0" skipped="0" time="7.950">
    <testcase name="lemma-19.first" classname="lemma-19" time="1.590">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “a copy made with the rate Fr wins” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on all_best_high(k,r) &gt;= exp(-2F r)/sqrt(n) (one offspring with the rate Fr copies the parent with probability about e^(−Fr)/2, and as e^(r/F) &gt; 2C, no other is as good with probability at least 1/√n), verified at 18 points, with C = 10, 1, 1000.">Title: The chance of a rise, for r &lt; ln λ
Claim: all_best_high(k, r) &lt;= (1 + o(1))*(λ*k*F*r/n)*exp(-F*r)
For: k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]; r &lt; ln(λ)
Where: F = 32
Note: The hypothesis admits r = F only from λ = e^32 on, and r = F² from λ = e^1024 on, hence the sizes.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “a copy made with the rate Fr wins” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on all_best_high(k,r) &gt;= exp(-2F r)/sqrt(n) (one offspring with the rate Fr copies the parent with probability about e^(−Fr)/2, and as e^(r/F) &gt; 2C, no other is as good with probability at least 1/√n), verified at 18 points, with C = 10, 1, 1000.
Witness: n = 2^(363*2^1478), λ = ceil(10*ln(2^(363*2^1478))), k = 1, r = 1024
Compared: all_best_high(k, r) &lt;= (1 + 1)*(λ*k*F*r/n)*exp(-F*r)
Left side: 10^(-5.786e433)
Right side: 10^(-9.138e446)
Slack: -10^(-5.786e433) (the left side is about 10^(9.138e446) times the right)
Replay: lemmacheck check lemma-19.first --at 'n=2^(363*2^1478)' --at 'lam=ceil(10*ln(2^(363*2^1478)))' --at k=1 --at r=1024</failure>
    </testcase>
    <testcase name="lemma-19.first.repair" classname="lemma-19" time="1.280">
      <system-out>Title: The same, plus the chance that no offspring with the rate r/F keeps the fitness
Claim: all_best_high(k, r) &lt;= (λ*k*F*r/n)*exp(-F*r) + exp(-λ*exp(-r/F)/2)
For: λ in ceil(exp(F))..inf; n in ceil(λ/3)..inf; k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32
Note: This is what the proof shows before it drops the second term. No o(1) is needed: only half of the offspring have the rate Fr, and F ≤ r &lt; ln λ makes λ larger than e^F.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-19.first
Found: Holds rigorously at all 241 points tried.
Tightest point: λ = 6.11e17, n = 4.593e35, k = 1, r = 32.0000000000000002653
Left side: 1.30516e-460
Right side: 2.61033e-460
Slack: 1.305e-460 (relative 0.5)
Replay: lemmacheck check lemma-19.first.repair --at lam=6.11e17 --at n=4.593e35 --at k=1 --at r=32.0000000000000002653</system-out>
    </testcase>
    <testcase name="lemma-19.first.repair-lowest-rate" classname="lemma-19" time="0.410">
      <system-out>Title: The printed bound at r = F, where Lemma 22 uses it
Claim: all_best_high(k, F) &lt;= (1 + o(1))*(λ*k*F^2/n)*exp(-F^2)
For: k in 1..3*n/λ; λ &gt;= 2*e*ln(n)
Where: F = 32
Note: At r = F the dropped term is exp(−λ/(2e)) ≤ 1/n = o(λk/n). The hypothesis r &lt; ln λ is not needed.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-19.first
Found: Along λ = 10 ln n the o(1) term is not needed (-0.5 at n = 10^(6.4e36)), and the trend is good along λ = n too. The term is below 1, and the bound not trivial, from the first size tried, n = 10^(8.677e16), λ = 1.998e18.
Tightest point: n = 2^(2^124), λ ≈ 1.47416e38, k = 58
Compared: all_best_high(k, F) &lt;= (1 - 0.495)*(λ*k*F^2/n)*exp(-F^2)
Left side: 10^(-6.402e36)
Right side: 10^(-6.402e36)
Replay: lemmacheck check lemma-19.first.repair-lowest-rate --at 'n=2^(2^124)' --at lam=147416102015945808836215089227596552750 --at k=58</system-out>
    </testcase>
    <testcase name="lemma-19.second" classname="lemma-19" time="0.230">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The chance of a rise, for every rate
Claim: all_best_high(k, r) &lt;= exp(-9*r)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]; k &lt;= n
Where: F = 32
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 3000, λ = 100, k = 1, r = 32
Left side: 7.88861e-31
Right side: 8.37894e-126
Slack: -7.889e-31 (the left side is about 9.4e94 times the right)
Replay: lemmacheck check lemma-19.second --at n=3000 --at lam=100 --at k=1 --at r=32</failure>
    </testcase>
    <testcase name="lemma-19.second.large-n" classname="lemma-19" time="0.330">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 16 points, with C = 10, 1, 1000.">Title: The same for large n
Claim: all_best_high(k, r) &lt;= exp(-9*r)
For: n in 2*F^2..inf; λ in 2..inf; k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]; k &lt;= n
Where: F = 32
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
This is: the form for large sizes of lemma-19.second
Found: False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 16 points, with C = 10, 1, 1000.
Witness: n = 1.3e11, λ = 256, k = 1, r = 1024
Left side: 8.63617e-78
Right side: 3.48381e-4003
Slack: -8.636e-78 (the left side is about 2.5e3925 times the right)
Replay: lemmacheck check lemma-19.second.large-n --at n=1.3e11 --at lam=256 --at k=1 --at r=1024</failure>
    </testcase>
    <testcase name="lemma-19.second.repair" classname="lemma-19" time="0.500">
      <system-out>Title: The same, plus the chance that no offspring with the rate r/F does well
Claim: all_best_high(k, r) &lt;= exp(-9*r) + (3/4)^λ
For: n in 2*F^2..inf; λ in 80..inf; k in 1..3*n/λ; r in [F, n/(2*F)]
Where: F = 32
Note: From the repaired first bound for r &lt; ln λ, and from the repaired Lemma 10(b) for larger r. For λ ≥ C ln n the added term is at most n^(−C/4), and λ ≥ 80 once n is large.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: a repair of lemma-19.second
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 2048, λ = 80, k = 1, r = 32
Left side: 8.27181e-25
Right side: 1.01135e-10
Slack: 1.011e-10 (the right side is about 1.2e14 times the left)
Replay: lemmacheck check lemma-19.second.repair --at n=2048 --at lam=80 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-19.constant-chance" classname="lemma-19" time="0.090">
      <system-out>Title: At k = Θ(n/λ) the lowest rate still rises with constant probability
Claim: all_best_high(k, F) &gt;= Omega(1)
For: k in ceil(n/λ)..3*n/λ
Where: F = 32
Read as: A remark before the lemma, checked at r = F.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the constant in Ω does not get worse (8.16e-443 at n = 1e80). With the constant 1 the bound is not trivial from the first size tried, n = 1e20, λ = 1e20.
Tightest point: n = 10^80, λ = 10^80, k = 1
Compared: all_best_high(k, F) &gt;= 8.08e-443
Left side: 8.16275e-443
Right side: 8.08e-443
Replay: lemmacheck check lemma-19.constant-chance --at 'n=10^80' --at 'lam=10^80' --at k=1</system-out>
    </testcase>
    <testcase name="lemma-19.first.small-rate" classname="lemma-19" time="0.050">
      <system-out>Title: Lemmas 17 and 18 apply, also to the rate Fr
Claim: F*r &lt;= o(λ^(1/4))
For: r in [F, ln(λ))
Where: F = 32
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (1.85e-11 at n = 10^(1.18e56)), and the trend is good along λ = n too. The term is below 1 from the first size tried, λ = 1.998e18.
Tightest point: λ ≈ 2.71935e57, r = 132.247742117582
Compared: F*r &lt;= 1.87e-11*λ^(1/4)
Left side: 4231.93
Right side: 4270.29
Replay: lemmacheck check lemma-19.first.small-rate --at lam=2719347106232011034048476931390496353352715560422584840669 --at r=132.247742117582</system-out>
    </testcase>
    <testcase name="lemma-19.first.one-offspring" classname="lemma-19" time="0.300">
      <system-out>Title: Lemma 17 at the two rates
Claim: p_minus(k, F*r) &lt;= (1 + o(1))*(F*k*r/n)*exp(-F*r) and p_zero(k, r/F) &gt;= (1 - o(1))*exp(-r/F)
For: k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (1.53e-13 at n = 10^(1.18e56)), and the trend is good along λ = n too. The term is below 1, and the bound not trivial, from the first size tried, n = 10^(8.677e16), λ = 1.998e18.
Tightest point: n = 2^(2^188), λ = ceil(10*ln(2^(2^188))), k ≈ 10^(1.181e56), r = 131.227742117582
Compared: p_minus(k, F*r) &lt;= (1 + 1.54e-13)*(F*k*r/n)*exp(-F*r)
Left side: 8.67631810477e-1878
Right side: 8.67631810478e-1878
Replay: lemmacheck check lemma-19.first.one-offspring --at 'n=2^(2^188)' --at 'lam=ceil(10*ln(2^(2^188)))' --at 'k=997988482338324185*2^392318858461667547739736838950479151006397215279002156807' --at r=131.227742117582</system-out>
    </testcase>
    <testcase name="lemma-19.first.union" classname="lemma-19" time="0.030">
      <system-out>Title: A union bound over the offspring with the rate Fr
Claim: (1 - x/2)^λ &gt;= 1 - λ*x
For: λ in 1..inf; x in [0, 1]
Read as: x stands for p₋(Fr).
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: λ = 1, x = 0
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-19.first.union --at lam=1 --at x=0</system-out>
    </testcase>
    <testcase name="lemma-19.first.no-tie" classname="lemma-19" time="0.300">
      <system-out>Title: The chance that no offspring with the rate r/F ties with the parent
Claim: (1 - p_zero(k, r/F)/2)^λ &lt;= exp(-(1 - o(1))*(λ/2)*exp(-r/F)) and λ*exp(-r/F) &gt;= λ^(1 - 1/F)
For: k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the margin stays positive (3.13e-12 at n = 10^(1.18e56)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(8.677e16), λ = 1.998e18.
Tightest point: n = 2^(2^188), λ = ceil(10*ln(2^(2^188))), k = 1, r = 132.247742117582
Compared: λ*exp(-r/F) &gt;= λ^(1 - 1/F)
Left side: 4.3615175636e55
Right side: 4.3615175635e55
Slack: 1.364e44 (relative 3.13e-12)
Replay: lemmacheck check lemma-19.first.no-tie --at 'n=2^(2^188)' --at 'lam=ceil(10*ln(2^(2^188)))' --at k=1 --at r=132.247742117582</system-out>
    </testcase>
    <testcase name="lemma-19.first.two-failures" classname="lemma-19" time="0.660">
      <system-out>Title: The rate rises only if the high rate improves or the low rate does not tie
Claim: all_best_high(k, r) &lt;= λ*p_minus(k, F*r) + (1 - p_zero(k, r/F)/2)^λ
For: λ in ceil(exp(F))..inf; n in ceil(λ/3)..inf; k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32
Read as: Written for the opposite event, with the exact probabilities that the steps before estimate.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: λ = 78962960182685, n = 8.36e42, k = 1, r = 32
Left side: 9.26697e-472
Right side: 1.85339e-471
Slack: 9.267e-472 (relative 0.5)
Replay: lemmacheck check lemma-19.first.two-failures --at lam=78962960182685 --at n=8.36e42 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-19.first.absorbed" classname="lemma-19" time="0.330">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “λ is logarithmic” is admissible, and the claim fails on it in the limit, whatever the o(1) term is.">Title: The second failure probability is absorbed in the o(1)
Claim: exp(-λ^(1 - 1/F)) &lt;= o(B)
For: k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32; B = (λ*k*F*r/n)*exp(-F*r)
Read as: In the proof's favour, the factor (1 − o(1))/2 in the exponent is taken as 1.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “λ is logarithmic” is admissible, and the claim fails on it in the limit, whatever the o(1) term is.
Witness: n = 2^(151*2^51), λ = 235685132498242311, k = 1, r = 32
Compared: exp(-λ^(1 - 1/F)) &lt;= B/1267650600228229401496703205376
Left side: 10^(-2.932e16)
Right side: 10^(-1.024e17)
Slack: -10^(-2.932e16) (the left side is about 10^(7.303e16) times the right)
Replay: lemmacheck check lemma-19.first.absorbed --at 'n=2^(151*2^51)' --at lam=235685132498242311 --at k=1 --at r=32</failure>
    </testcase>
    <testcase name="lemma-19.first.absorbed.repair" classname="lemma-19" time="0.140">
      <system-out>Title: The same for λ ≥ (ln n)^1.1
Claim: exp(-λ^(1 - 1/F)/3) &lt;= o(B)
For: k in 1..3*n/λ; r in [F, ln(λ)); λ &gt;= ln(n)^1.1
Where: F = 32; B = (λ*k*F*r/n)*exp(-F*r)
Note: B ≥ λ^(−F)/n, and 1.1·(1 − 1/F) &gt; 1.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-19.first.absorbed
Found: Along λ = (ln n)^1.1 the o(1) term tends to 0 (10^(-9.22e37) at n = 10^(1.18e56)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(8.677e16), λ = 1.073e19.
Tightest point: n = 2^(2^188), λ = ceil(ln(2^(2^188))^1.1), k ≈ 10^(1.181e56), r = 142.9396727270468
Compared: exp(-λ^(1 - 1/F)/3) &lt;= B
Left side: [-10^(-1.989e59), 10^(-1.989e59)]
Right side: 10^(-1.022e37)
Replay: lemmacheck check lemma-19.first.absorbed.repair --at 'n=2^(2^188)' --at 'lam=ceil(ln(2^(2^188))^1.1)' --at 'k=165*2^392318858461667547705775448522342490935141256111520218924' --at r=142.9396727270468</system-out>
    </testcase>
    <testcase name="lemma-19.second.from-first" classname="lemma-19" time="0.320">
      <system-out>Title: For r &lt; ln λ the first bound is below the second
Claim: 2*B &lt;= exp(-9*r)
For: λ in ceil(exp(F))..inf; n in ceil(λ/3)..inf; k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32; B = (λ*k*F*r/n)*exp(-F*r)
Read as: The factor 1 + o(1) is taken as 2.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 300 points tried.
Tightest point: λ = 4.359e16, n = 1.453e16, k = 1, r = 32
Left side: 1.17734e-441
Right side: 8.37894e-126
Slack: 8.379e-126 (the right side is about 7.1e315 times the left)
Replay: lemmacheck check lemma-19.second.from-first --at lam=4.359e16 --at n=1.453e16 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-19.second.from-first-repaired" classname="lemma-19" time="0.530">
      <system-out>Title: So is the repaired first bound
Claim: 2*B + exp(-λ*exp(-r/F)/2) &lt;= exp(-9*r)
For: λ in ceil(exp(F))..inf; n in ceil(λ/3)..inf; k in 1..3*n/λ; r in [F, ln(λ))
Where: F = 32; B = (λ*k*F*r/n)*exp(-F*r)
Note: The added term is at most exp(−λ^(1−1/F)/2), while e^(−9r) &gt; λ^(−9).
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: redone from lemma-19.first.repair
Found: Holds rigorously at all 300 points tried.
Tightest point: λ = 78962960182684, n = 26320986727562, k = 1, r = 32
Left side: 1.17734e-441
Right side: 8.37894e-126
Slack: 8.379e-126 (the right side is about 7.1e315 times the left)
Replay: lemmacheck check lemma-19.second.from-first-repaired --at lam=78962960182684 --at n=26320986727562 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-19.second.threshold" classname="lemma-19" time="0.230">
      <system-out>Title: U(k) tends to 1/11, so Lemma 10(b) applies from r = ln λ on
Claim: U_k = 1/11 + o(1) and U_k &lt;= 1 and k &lt; n/2
For: k in 1..3*n/λ
Where: U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: U(k) is read as its formula, since Definition 9 leaves out the near region.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (5.4e-20 at n = 10^(1.18e56)), and the trend is good along λ = n too. The term is below 1 from the first size tried, n = 10^(8.677e16), λ = 1.998e18.
Tightest point: n = 2^(2^188), λ = ceil(10*ln(2^(2^188))), k ≈ 10^(1.181e56)
Compared: U_k = 1/11 + 5.45e-20
Left side: 0.09090909090909090909
Right side: 0.09090909090909090915
Replay: lemmacheck check lemma-19.second.threshold --at 'n=2^(2^188)' --at 'lam=ceil(10*ln(2^(2^188)))' --at 'k=979411133872105797*2^392318858461667547739736838950479151006397215279002156807'</system-out>
    </testcase>
    <testcase name="lemma-19.second.exponent" classname="lemma-19" time="0.170">
      <system-out>Title: For r ≥ ln λ the bound of Lemma 10(b) is below the second bound
Claim: ln(λ) - (23/22)*r/U_k &lt;= -9*r
For: k in 1..3*n/λ; r in [max(F, ln(λ)), n/(2*F)]
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: The logarithms of the two bounds are compared.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the margin stays positive (0.154 at n = 10^(1.18e56)), and the trend is good along λ = n too. It holds from the first size tried, n = 10^(8.677e16), λ = 1.998e18.
Tightest point: n = 2^(2^188), λ = ceil(10*ln(2^(2^188))), k ≈ 10^(1.181e56), r = 132.2477421176821
Left side: -1388.6
Right side: -1190.23
Slack: 198.4 (relative 0.143)
Replay: lemmacheck check lemma-19.second.exponent --at 'n=2^(2^188)' --at 'lam=ceil(10*ln(2^(2^188)))' --at 'k=898346340551362073*2^392318858461667547739736838950479151006397215279002156807' --at r=132.2477421176821</system-out>
    </testcase>
    <testcase name="lemma-19.second.from-lemma-10-repaired" classname="lemma-19" time="0.460">
      <system-out>Title: For r ≥ ln λ the repaired Lemma 10(b) gives the repaired second bound
Claim: r &gt;= U_k*ln(λ) and ln(λ) - (23/22)*r/U_k &lt;= -9*r
For: n in 2*F^2..inf; λ in 80..inf; k in 1..3*n/λ; r in [max(F, ln(λ)), n/(2*F)]
Where: F = 32; U_k = n*(2*n - k)/(22*(n - 2*k)^2)
Read as: Both repairs add (3/4)^λ, so the exponents of the other terms are compared.
Note: λ ≥ 80 gives k/n ≤ 3/80 and so 23/(22 U(k)) &gt; 10.
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
This is: redone from lemma-10.b.repair
Found: Holds rigorously at all 275 points tried.
Tightest point: n = 2168048, λ = 80, k = 81301, r = 32
Compared: ln(λ) - (23/22)*r/U_k &lt;= -9*r
Left side: -316.505
Right side: -288
Slack: 28.51 (relative 0.0901)
Replay: lemmacheck check lemma-19.second.from-lemma-10-repaired --at n=2168048 --at lam=80 --at k=81301 --at r=32</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-20" tests="7" failures="2" errors="0" skipped="0" time="2.170">
    <testcase name="lemma-20" classname="lemma-20" time="0.300">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The chance of the rate F^i
Claim: rate_chance(k, i, t) &lt;= exp(-8*F^(i - 1))
For: n in 2*F^2..inf; λ in 2..inf; k in 0..min(n, 2*n/λ); i in 2..log(n/(2*F), F); t in 1..inf
Where: F = 32
Read as: k is the distance at the start. The event is that after t generations the rate is F^i, and the distance has stayed from 1 to 3n/λ. This is the weakest reading: conditioning on the latter, or going on at the optimum, only raises the probability.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: n = 100000, λ = 2, k = 2, i = 2, t = 1
Left side: 0.25
Right side: 6.61626e-112
Slack: -0.25 (the left side is about 3.8e110 times the right)
Replay: lemmacheck check lemma-20 --at n=100000 --at lam=2 --at k=2 --at i=2 --at t=1</failure>
    </testcase>
    <testcase name="lemma-20.large-n" classname="lemma-20" time="0.480">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr, until the rate is above λ²” is admissible, and the claim fails on it in the limit. This rests on straight_climb(k,i) &gt;= 2^(-lam (i - 1))/2 (that has probability 2^(−λ(i−1)). The run then loses at most 2F^i = O(λ²) bits in expectation, far fewer than n/λ, and finds the optimum with probability at most λi/n), verified at 18 points, with C = 1, 10, 1000.">Title: The same for large n
Claim: straight_climb(k, i) &lt;= exp(-8*F^(i - 1))
For: n in 2*F^2..inf; λ in 2..inf; k in 0..min(n, 2*n/λ); i in 2..log(n/(2*F), F)
Where: F = 32
Read as: Only one path to the rate F^i is counted, so this follows from the lemma: in the first i − 1 generations, every offspring draws the high rate.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
This is: the form for large sizes of lemma-20
Found: False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr, until the rate is above λ²” is admissible, and the claim fails on it in the limit. This rests on straight_climb(k,i) &gt;= 2^(-lam (i - 1))/2 (that has probability 2^(−λ(i−1)). The run then loses at most 2F^i = O(λ²) bits in expectation, far fewer than n/λ, and finds the optimum with probability at most λi/n), verified at 18 points, with C = 1, 10, 1000.
Witness: n = 2^84, λ = 59, k = 1, i = 4
Left side: 5.22024e-54
Right side: 2.02925e-113848
Slack: -5.22e-54 (the left side is about 2.6e113794 times the right)
Replay: lemmacheck check lemma-20.large-n --at 'n=2^84' --at lam=59 --at k=1 --at i=4</failure>
    </testcase>
    <testcase name="lemma-20.repair" classname="lemma-20" time="1.160">
      <system-out>Title: The same, plus twice the term that the repair of Lemma 19 adds
Claim: rate_chance(k, i, t) &lt;= exp(-8*F^(i - 1)) + 2*(3/4)^λ
For: t in 1..3
Where: F = 32; i = 2
Read as: The exact chain is followed for i = 2 and three generations, from the nearest and the farthest start. The induction in lemma-20.walk-repaired covers every start, level and time, for λ ≥ 80.
Note: With p_j = exp(−9F^j) + (3/4)^λ ≤ 1/4, the product of 2p_j over j &lt; i bounds the chance of the rate F^i at all times. Its last factor is below this bound.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-20
Found: Along λ = 10 ln n, from k = 2n/λ the margin stays positive (61.5 at n = 3e6), and the trend is good along λ = 10 ln n, from k = 1 too. It holds from the first size tried, n = 100000, λ = 116, k = 1724.
Tightest point: n = 3e6, λ = 150, k = 40000, t = 3
Left side: 7.00649e-46
Right side: 3.63262e-19
Slack: 3.633e-19 (the right side is about 5.2e26 times the left)
Replay: lemmacheck check lemma-20.repair --at n=3e6 --at lam=150 --at k=40000 --at t=3</system-out>
    </testcase>
    <testcase name="lemma-20.falling" classname="lemma-20" time="0.110">
      <system-out>Title: The chances of a rise fall fast enough for Lemma 7
Claim: p_i/(1 - p_i) &lt;= p_before
For: i in 2..inf
Where: F = 32; a = 9; p_i = exp(-a*F^i); p_before = exp(-a*F^(i - 1))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: i = 2
Left side: 3.48381e-4003
Right side: 8.37894e-126
Slack: 8.379e-126 (the right side is about 2.4e3877 times the left)
Replay: lemmacheck check lemma-20.falling --at i=2</system-out>
    </testcase>
    <testcase name="lemma-20.last-factor" classname="lemma-20" time="0.020">
      <system-out>Title: No factor of Lemma 7's product exceeds 1, so the last one bounds it
Claim: p_i/(1 - p_i) &lt;= 1
For: i in 1..inf
Where: F = 32; a = 9; p_i = exp(-a*F^i)
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: i = 1
Left side: 8.37894e-126
Right side: 1
Slack: 1 (the right side is about 1.2e125 times the left)
Replay: lemmacheck check lemma-20.last-factor --at i=1</system-out>
    </testcase>
    <testcase name="lemma-20.exponent" classname="lemma-20" time="0.070">
      <system-out>Title: The last factor is below the lemma's bound
Claim: p_before/(1 - p_before) &lt;= exp(-b*F^(i - 1))
For: i in 2..inf
Where: F = 32; a = 9; b = 8; p_before = exp(-a*F^(i - 1))
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: i = 2
Left side: 8.37894e-126
Right side: 6.61626e-112
Slack: 6.616e-112 (the right side is about 7.9e13 times the left)
Replay: lemmacheck check lemma-20.exponent --at i=2</system-out>
    </testcase>
    <testcase name="lemma-20.walk-repaired" classname="lemma-20" time="0.030">
      <system-out>Title: The induction, with the repaired chances of a rise
Claim: 1/2 + 2*p &lt;= 1 and 2*exp(-a*r) &lt;= exp(-b*r)
For: λ in 80..inf; r in [F, inf)
Where: F = 32; a = 9; b = 8; p = exp(-a*r) + (3/4)^λ
Note: The repaired chances do not fall as Lemma 7 requires, but q_i = ∏_{j&lt;i} 2p_j needs no such thing. The rate F^i is entered from below with probability at most q_(i−1) p_(i−1) = q_i/2, and from above, or from itself at the cap, with at most 2p_i q_i.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: redone from lemma-19.second.repair
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: λ = 80, r = 32
Compared: 1/2 + 2*p &lt;= 1
Left side: 0.5
Right side: 1
Slack: 0.5 (relative 0.5)
Replay: lemmacheck check lemma-20.walk-repaired --at lam=80 --at r=32</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-21" tests="17" failures="1" errors="0" skipped="0" time="2.390">
    <testcase name="lemma-21" classname="lemma-21" time="0.580">
      <system-out>Title: The chance of passing 3n/λ again
Claim: leaves(k) &lt;= o(1)
Where: F = 32
Read as: The run starts at the rate F and the largest distance allowed, and ends at the optimum. Passing 3n/λ at any time is counted, not only in the first nλ generations. The rate can rise only if n ≥ 2F³: the sizes with λ = √n meet this, while those that are affordable with λ = 10 ln n do not.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the o(1) term tends to 0 (3.78e-26 at n = 16317), and the trend is good along λ = √n too. The term is below 1, and the bound not trivial, from the first size tried, λ = 77, n = 2208, k = 57.
Tightest point: λ = 97, n = 16317, k = 336
Compared: leaves(k) &lt;= 3.82e-26
Left side: 3.78087e-26
Right side: 3.82e-26
Replay: lemmacheck check lemma-21 --at lam=97 --at n=16317 --at k=336</system-out>
    </testcase>
    <testcase name="lemma-21.keeps" classname="lemma-21" time="0.210">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “the rate passes √n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on (1 - p_prime(k, r/F)/2)^lam &gt;= exp(-(lam/4) e^(-r/F)) ((1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n), verified at 18 points, with C = 1, 10, 1000.">Title: Lemma 18, at every rate up to the cap
Claim: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - o(1))*exp(-r/F))
For: k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]
Where: F = 32
Read as: Written for the opposite event. Lemma 18 itself covers only r = o(λ^(1/4)).
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “the rate passes √n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on (1 - p_prime(k, r/F)/2)^lam &gt;= exp(-(lam/4) e^(-r/F)) ((1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n), verified at 18 points, with C = 1, 10, 1000.
Witness: n = 10^12, λ = 28, k = 1, r = 1073741824
Compared: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - 1/16)*exp(-r/F))
Both sides: 1, to the digits shown; the slack tells them apart
Slack: -2.865e-14572504
Replay: lemmacheck check lemma-21.keeps --at 'n=10^12' --at lam=28 --at k=1 --at r=1073741824</failure>
    </testcase>
    <testcase name="lemma-21.keeps.repair" classname="lemma-21" time="0.330">
      <system-out>Title: The same for the rates below F^i*
Claim: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - o(1))*exp(-r/F))
For: k in 1..3*n/λ; r in [F, F*ln(λ)/2]
Where: F = 32
Note: Here (r/F)²/n → 0. At higher rates the proof bounds this probability by 1 anyway.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-21.keeps
Found: Along λ = n the o(1) term tends to 0 (-4.88e-501 at n = 2.63e999), and the trend is good along λ = 10 ln n and λ = √n too. The term is below 1 from the first size tried, n = 100000, λ = 100000.
Tightest point: n = 2^3320, λ = 2^3320, k = 1, r = 36819.97823134429
Compared: (1 - p_prime(k, r/F)/2)^λ &lt;= exp(-(λ/2)*(1 - (-4.83e-501))*exp(-r/F))
Left side: 10^(-1.113e499)
Right side: 10^(-1.113e499)
Replay: lemmacheck check lemma-21.keeps.repair --at 'n=2^3320' --at 'lam=2^3320' --at k=1 --at r=36819.97823134429</system-out>
    </testcase>
    <testcase name="lemma-21.wrong-flips" classname="lemma-21" time="0.170">
      <system-out>Title: Lemma 4 for an offspring with the rate r/F that has a wrong flip
Claim: binom_mean_above(1, n - k, r/(F*n)) &lt;= 1 + r/F
For: n in 2*F^2..inf; k in 0..n - 1; r in [F, n/(2*F)]
Where: F = 32
Verdict: pass (certified). It holds rigorously at every point tried, which does not prove it for the other points.
Found: Holds rigorously at all 240 points tried.
Tightest point: n = 1.505e104, k = 0, r = 2.3515625e102
Both sides: 7.34863e100, to the digits shown; the slack tells them apart
Slack: 1 (relative 1.36e-101)
Replay: lemmacheck check lemma-21.wrong-flips --at n=1.505e104 --at k=0 --at r=2.3515625e102</system-out>
    </testcase>
    <testcase name="lemma-21.either-rate" classname="lemma-21" time="0.010">
      <system-out>Title: At either rate, at most rF wrong flips are expected
Claim: 1 + r/F &lt;= r*F
For: r in [F, inf)
Where: F = 32
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: r = 32
Left side: 2
Right side: 1024
Slack: 1022 (the right side is about 510 times the left)
Replay: lemmacheck check lemma-21.either-rate --at r=32</system-out>
    </testcase>
    <testcase name="lemma-21.least-factor" classname="lemma-21" time="0.020">
      <system-out>Title: That needs only F ≥ √2
Claim: 1 + r/f &lt;= r*f
For: f in [sqrt(2), inf); r in [f, inf)
Read as: f stands for any value of F.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: f = 1.414213562373096, r = 1.414213562373096
Left side: 2
Right side: 2 + 2.6904e-15
Slack: 2.69e-15 (relative 1.34e-15)
Replay: lemmacheck check lemma-21.least-factor --at f=1.414213562373096 --at r=1.414213562373096</system-out>
    </testcase>
    <testcase name="lemma-21.loss" classname="lemma-21" time="0.190">
      <system-out>Title: The expected loss at the rate r
Claim: loss(k, r) &lt;= λ*r*F*(1 - p_prime(k, r/F)/2)^λ
For: k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]
Where: F = 32
Read as: With the exact probability that no offspring with the rate r/F keeps all 0-bits.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the margin stays positive (12.5 at n = 1e11). It holds from the first size tried, n = 100000, λ = 116.
Tightest point: n = 10^11, λ = 254, k = 1, r = 32
Left side: 3.77963e-23
Right side: 9.83066e-18
Slack: 9.831e-18 (the right side is about 260000 times the left)
Replay: lemmacheck check lemma-21.loss --at 'n=10^11' --at lam=254 --at k=1 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-21.negative-drift" classname="lemma-21" time="0.560">
      <system-out>Title: The same with the estimate of Lemma 18
Claim: loss(k, r) &lt;= λ*r*F*exp(-(λ/2)*exp(-r/F))
For: k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]
Where: F = 32
Read as: The factor 1 − o(1) is taken as 1, which only strengthens the bound.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 10 ln n the margin stays positive (12.5 at n = 1e11). It holds from the first size tried, n = 100000, λ = 116.
Tightest point: n = 10^11, λ = 254, k = 1, r = 1073741824
Left side: [3.35392e7, 3.35396e7]
Right side: 8.72737e12
Slack: 8.727e12 (the right side is about 260000 times the left)
Replay: lemmacheck check lemma-21.negative-drift --at 'n=10^11' --at lam=254 --at k=1 --at r=1073741824</system-out>
    </testcase>
    <testcase name="lemma-21.high-levels" classname="lemma-21" time="0.000">
      <system-out>Title: From i* on, exp(2F^(i−1)) is at least λ
Claim: 2*F^(-shift) &gt;= 1
Where: F = 32; shift = 1/5
Read as: F^(i−1) ≥ F^(−1/5) ln λ is put in, and ln λ cancelled.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-21.high-levels</system-out>
    </testcase>
    <testcase name="lemma-21.high-term" classname="lemma-21" time="0.080">
      <system-out>Title: A term from i* on
Claim: -8*x + ln(F^2*x) = -8*x*(1 - o(1)) and -8*x + ln(λ*F^2*x) &lt;= -6*x*(1 - o(1))
For: x in [ln(λ)/2, inf)
Where: F = 32
Read as: x stands for F^(i−1), and logarithms are compared.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (1.8e-8 at λ = 10^(2.11e8)). The term is below 1 from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^700448768, x = 242757044.3329437
Compared: -8*x + ln(λ*F^2*x) &lt;= -6*x*(1 - 1.82e-8)
Left side: -1.45654224e9
Right side: -1.456542239e9
Replay: lemmacheck check lemma-21.high-term --at 'lam=2^700448768' --at x=242757044.3329437</system-out>
    </testcase>
    <testcase name="lemma-21.high-sum" classname="lemma-21" time="0.140">
      <system-out>Title: The sum of these terms
Claim: 6*(F - 1)*x &gt;= ln(2) and ln(2) - 6*x &lt;= -6*x*(1 - o(1)) and ln(2) - 6*x &lt;= -3*(1 - o(1))*ln(λ)
For: x in [ln(λ)/2, F*ln(λ)/2]
Where: F = 32
Read as: x stands for F^(i*−1). By the first link each term is at most half the one before, so the sum is at most 2 exp(−6x). Logarithms are compared.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (4.76e-10 at λ = 10^(2.11e8)). It holds from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^700448768, x = 242757044.3329437
Compared: ln(2) - 6*x &lt;= -6*x*(1 - 4.81e-10)
Left side: -1.456542265305e9
Right side: -1.456542265297e9
Replay: lemmacheck check lemma-21.high-sum --at 'lam=2^700448768' --at x=242757044.3329437</system-out>
    </testcase>
    <testcase name="lemma-21.low-levels" classname="lemma-21" time="0.000">
      <system-out>Title: Below i*, λ exp(−F^(i−1)) is at least √λ
Claim: 2*F^(-shift) &lt;= 1
Where: F = 32; shift = 1/5
Read as: F^(i−1) &lt; F^(−1/5) ln λ is put in, and logarithms are compared.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 1
Right side: 1
Slack: 0
Replay: lemmacheck check lemma-21.low-levels</system-out>
    </testcase>
    <testcase name="lemma-21.low-term" classname="lemma-21" time="0.040">
      <system-out>Title: The other factor of a term below i*
Claim: exp(-8*x)*λ*F^2*x &lt;= O(λ)
For: x in [1, ln(λ)/2]
Where: F = 32
Read as: x stands for F^(i−1).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in O does not get worse (0.344 at λ = 10^(2.11e8)). It applies from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^700448768, x = 1
Compared: exp(-8*x)*λ*F^2*x &lt;= 0.347*λ
Left side: 1.34842e210856089
Right side: 1.3621e210856089
Replay: lemmacheck check lemma-21.low-term --at 'lam=2^700448768' --at x=1</system-out>
    </testcase>
    <testcase name="lemma-21.low-sum" classname="lemma-21" time="0.020">
      <system-out>Title: The number of these terms, and their sum
Claim: log(ln(λ), F) + 1 - shift &lt;= O(ln(ln(λ))) and ln(ln(λ))*λ*exp(-sqrt(λ)/3) &lt;= o(λ^-3)
Where: F = 32; shift = 1/5
Read as: The factor (1 − o(1))/2 in the exponent is taken as 1/3.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in O does not get worse (0.329 at λ = 10^(2.11e8)). It applies from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^700448768
Compared: log(ln(λ), F) + 1 - shift &lt;= 0.332*ln(ln(λ))
Left side: 6.57099
Right side: 6.64024
Replay: lemmacheck check lemma-21.low-sum --at 'lam=2^700448768'</system-out>
    </testcase>
    <testcase name="lemma-21.lowest-term" classname="lemma-21" time="0.010">
      <system-out>Title: The term for the rate F, whose probability is only bounded by 1
Claim: λ*F^2*exp(-λ/(3*e)) &lt;= o(λ^-3)
Where: F = 32
Read as: The factor (1 − o(1))/2 in the exponent is taken as 1/3.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the o(1) term tends to 0 (10^(-1.02e38) at λ = 10^(2.11e8)). The term is below 1 from the first size tried, λ = 1.268e30.
Tightest point: λ = 2^700448768
Compared: λ*F^2*exp(-λ/(3*e)) &lt;= λ^-3
Left side: [-10^(-3.486e76), 10^(-3.486e76)]
Right side: 1.65332e-632568269
Replay: lemmacheck check lemma-21.lowest-term --at 'lam=2^700448768'</system-out>
    </testcase>
    <testcase name="lemma-21.markov" classname="lemma-21" time="0.010">
      <system-out>Title: Markov's inequality, and the room that is left at t = nλ
Claim: t/(λ^3*(t/λ^2)) &lt;= 1/λ and 2*n/λ + n*λ/λ^2 &lt;= 3*n/λ
For: n in 2*F^2..inf; λ in 2..inf; t in 1..inf
Where: F = 32
Read as: The o(1) in the exponents is left out on both sides.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: n = 2048, λ = 2, t = 1
Compared: t/(λ^3*(t/λ^2)) &lt;= 1/λ
Left side: 0.5
Right side: 0.5
Slack: 0
Replay: lemmacheck check lemma-21.markov --at n=2048 --at lam=2 --at t=1</system-out>
    </testcase>
    <testcase name="lemma-21.sum-repaired" classname="lemma-21" time="0.020">
      <system-out>Title: What the repair of Lemma 20 adds to the expected loss
Claim: 2*(3/4)^λ*λ*F*rates &lt;= o(λ^-3)
Where: F = 32; rates = (n/(2*F))*F/(F - 1)
Note: A rate r costs at most λrF, and the rates sum to less than n. For λ ≥ 4 ln n, n (3/4)^λ ≤ exp(−0.03 λ). So the expected loss stays at λ^(−3+o(1)).
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-20.repair
Found: Along λ = n the o(1) term tends to 0 (10^(-1.58e29) at n = 1.27e30), and the trend is good along λ = 4 ln n too. The term is below 1 from the first size tried, n = 4100, λ = 4100.
Tightest point: n = 2^100, λ = 2^100
Compared: 2*(3/4)^λ*λ*F*rates &lt;= λ^-3
Left side: [-10^(-1.584e29), 10^(-1.584e29)]
Right side: 4.90909e-91
Replay: lemmacheck check lemma-21.sum-repaired --at 'n=2^100' --at 'lam=2^100'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="lemma-22" tests="24" failures="3" errors="0" skipped="0" time="6.250">
    <testcase name="lemma-22" classname="lemma-22" time="0.190">
      <system-out>Title: The time by which the optimum is found with probability 3/4
Claim: time_quantile(k, F, 3/4) &lt;= O(n*ln(n/λ + 2)/λ)
Where: F = 32
Read as: The run starts at the rate F and the largest distance allowed. A run that passes 3n/λ counts as never finishing, which can only lengthen the time.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n/20 the constant in O does not get worse (9.03 at n = 1e8), and the trend is good along λ = 2n and λ = √n and λ = 20 ln n too. It applies from the first size tried, n = 100000, λ = 5000, k = 40.
Tightest point: n = 10^8, λ = 5e6, k = 40
Compared: time_quantile(k, F, 3/4) &lt;= 9.12*(n*ln(n/λ + 2)/λ)
Left side: 558
Right side: 563.806
Replay: lemmacheck check lemma-22 --at 'n=10^8' --at lam=5e6 --at k=40</system-out>
    </testcase>
    <testcase name="lemma-22.drift.every-state" classname="lemma-22" time="2.670">
      <system-out>Title: The drift of g, at every state of the near region
Claim: least_drift(gamma) &gt;= delta*λ/n
Where: F = 32; gamma = 2*F; delta = 1/10
Read as: The least of E[g − g′]/g over all distances from 1 to 3n/λ and all rates, from the exact chain. As in the proof, a step that leaves the region counts with its full potential.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n/100 the margin stays positive (0.346 at n = 1e8), and the trend is good along λ ≈ 20 log₂ n and λ = 2n too. 1 evaluation was too costly or too wide to use. It holds from the first size tried, n = 100000, λ = 1000.
Tightest point: n = 10^8, λ = 10^6
Left side: 0.00141367
Right side: 0.001
Slack: 0.0004137 (relative 0.293)
Replay: lemmacheck check lemma-22.drift.every-state --at 'n=10^8' --at 'lam=10^6'</system-out>
    </testcase>
    <testcase name="lemma-22.drift" classname="lemma-22" time="0.830">
      <system-out>Title: The drift of g, at larger sizes
Claim: g_drift(k, r) &gt;= g(k, r)*delta*λ/n
For: k in 1..3*n/λ; r in powers of F in [F, n/(2*F)]
Where: F = 32; delta = 1/10
Read as: Both sides are subtracted from g(k,r), and r_(r+1) is read as r_(t+1). The proof takes C in λ ≥ C ln n large enough; any C &gt; 4e does.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin stays positive (0.346 at n = 1e17), and the trend is good along λ = 20 ln n too. It holds from the first size tried, n = 100000, λ = 100000.
Tightest point: n = 10^17, λ = 10^17, k = 3, r = 32
Left side: 0.424099
Right side: 0.3
Slack: 0.1241 (relative 0.293)
Replay: lemmacheck check lemma-22.drift --at 'n=10^17' --at 'lam=10^17' --at k=3 --at r=32</system-out>
    </testcase>
    <testcase name="lemma-22.one-good-flip" classname="lemma-22" time="0.160">
      <system-out>Title: An offspring with the rate 1 improves by flipping one bit
Claim: best_tail(k, 1, F) &gt;= 1 - (1 - k/(2*e*n))^λ
For: k in 1..3*n/λ
Where: F = 32
Read as: The first two links of the chain in one. The second by itself is lemma-22.one-over-e.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = n the margin tends to 0 from above (4.55e-18 at n = 1e17), and the trend is good along λ = 20 ln n too. It holds from the first size tried, n = 100000, λ = 100000.
Tightest point: n = 10^17, λ = 10^17, k = 1
Left side: 0.168014046058861429
Right side: 0.168014046058861428
Slack: 7.652e-19 (relative 4.55e-18)
Replay: lemmacheck check lemma-22.one-good-flip --at 'n=10^17' --at 'lam=10^17' --at k=1</system-out>
    </testcase>
    <testcase name="lemma-22.one-over-e" classname="lemma-22" time="0.010">
      <system-out>Title: The chance of flipping no other bit
Claim: (1 - x)*ln(1 - x) &gt;= -x
For: x in (0, 1/2]
Read as: x stands for 1/n. Logarithms are compared, and divided by n.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 5e-13
Left side: -5e-13 + 1.25e-25
Right side: -5e-13
Slack: 1.25e-25 (relative 2.5e-13)
Replay: lemmacheck check lemma-22.one-over-e --at x=5e-13</system-out>
    </testcase>
    <testcase name="lemma-22.some-offspring" classname="lemma-22" time="0.030">
      <system-out>Title: The chance that one of λ offspring does so
Claim: 1 - y &lt;= exp(-y) and 1 - exp(-x) &gt;= 2*x/3 and 3/(2*e) &lt; 3/4
For: x in (0, 3/(2*e)]; y in (0, 1)
Read as: x stands for kλ/(2en), and y for x/λ. The first link is raised to the power λ.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 5.5e-13, y = 1e-12
Compared: 1 - y &lt;= exp(-y)
Left side: 0.999999999999
Right side: 0.9999999999990000000000005
Slack: 5e-25 (relative 5e-25)
Replay: lemmacheck check lemma-22.some-offspring --at x=5.5e-13 --at y=1e-12</system-out>
    </testcase>
    <testcase name="lemma-22.small-loss" classname="lemma-22" time="0.010">
      <system-out>Title: The expected loss at the rate F
Claim: λ*F^2*exp(-λ/(2*e)) &lt;= O(n^-2)
Where: F = 32
Read as: The factor 1 + o(1) in the exponent is left out. The proof takes C in λ ≥ C ln n large enough; any C &gt; 4e does.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the constant in O does not get worse (2.26e-23 at n = 1e17), and the trend is good along λ = √n too. It applies from the first size tried, n = 100000, λ = 231.
Tightest point: n = 10^17, λ = 783
Compared: λ*F^2*exp(-λ/(2*e)) &lt;= 2.29e-23/n^2
Left side: 2.26405e-57
Right side: 2.29e-57
Replay: lemmacheck check lemma-22.small-loss --at 'n=10^17' --at lam=783</system-out>
    </testcase>
    <testcase name="lemma-22.net-gain" classname="lemma-22" time="0.210">
      <system-out>Title: The expected gain at the rate F
Claim: gain(k, F) &gt;= λ*k/(3*e*n) - O(n^-2)
For: k in 1..3*n/λ
Where: F = 32
Read as: The proof takes C in λ ≥ C ln n large enough; any C &gt; 4e does.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the constant in O does not get worse (-4.8e18 at n = 1e17), and the trend is good along λ = n too. It applies from the first size tried, n = 100000, λ = 231.
Tightest point: n = 10^17, λ = 783, k = 1
Compared: gain(k, F) &gt;= λ*k/(3*e*n) - (-4.75e18/n^2)
Left side: 1.44025e-15
Right side: 1.43517e-15
Replay: lemmacheck check lemma-22.net-gain --at 'n=10^17' --at lam=783 --at k=1</system-out>
    </testcase>
    <testcase name="lemma-22.next-rate" classname="lemma-22" time="0.090">
      <failure type="refuted" message="False for all large sizes: the family “λ = n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on all_best_high(k,F) &lt;= (3/4) B (only half of the offspring draw the rate F², so the probability is about B/2), verified at 6 points.">Title: The expected rate after the rate F
Claim: all_best_high(k, F) = (1 + o(1))*B
For: k in 1..3*n/λ
Where: F = 32; B = (λ*k/n)*F^2*exp(-F^2)
Read as: F is subtracted from both sides, and the rest divided by F² − F.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “λ = n” is admissible, and the claim fails on it in the limit, whatever the o(1) term is. This rests on all_best_high(k,F) &lt;= (3/4) B (only half of the offspring draw the rate F², so the probability is about B/2), verified at 6 points.
Witness: n = 2^50, λ = 2^50, k = 1
Compared: all_best_high(k, F) = (1 - 1/32)*B
Left side: 8.16275e-443
Right side: 1.90091e-442
Slack: -1.085e-442 (relative -0.571)
Replay: lemmacheck check lemma-22.next-rate --at 'n=2^50' --at 'lam=2^50' --at k=1</failure>
    </testcase>
    <testcase name="lemma-22.next-rate.as-meant" classname="lemma-22" time="0.090">
      <system-out>Title: The same as an upper bound
Claim: all_best_high(k, F) &lt;= (1 + o(1))*B
For: k in 1..3*n/λ
Where: F = 32; B = (λ*k/n)*F^2*exp(-F^2)
Read as: The printed = is read as ≤, which is what Lemma 19 gives and the next line uses. The o(1) is small only for λ far above F^8; lemma-22.lowest-rate-repaired covers smaller λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: the intended reading of lemma-22.next-rate
Found: Along λ = n the o(1) term is not needed (-0.584 at n = 1e30). The term is below 1, and the bound not trivial, from the first size tried, n = 1e15, λ = 1e15.
Tightest point: n = 10^30, λ = 10^30, k = 1
Compared: all_best_high(k, F) &lt;= (1 - 0.578)*B
Left side: 8.16275e-443
Right side: 8.28062e-443
Replay: lemmacheck check lemma-22.next-rate.as-meant --at 'n=10^30' --at 'lam=10^30' --at k=1</system-out>
    </testcase>
    <testcase name="lemma-22.lowest-rate" classname="lemma-22" time="0.000">
      <system-out>Title: At the rate F, the gain outweighs the risk of a rise
Claim: 1/(3*e) - gamma*(F - 1)*F^3*exp(-F^2) &gt; delta
Where: F = 32; gamma = 2*F; delta = 1/10
Read as: Divided by λk/n. A strict inequality leaves room for the o(1).
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 0.122626
Right side: 0.1
Slack: 0.02263 (relative 0.184)
Replay: lemmacheck check lemma-22.lowest-rate</system-out>
    </testcase>
    <testcase name="lemma-22.lowest-rate-repaired" classname="lemma-22" time="0.130">
      <system-out>Title: The same from the repaired first bound of Lemma 19
Claim: x/(3*e) - λ*F^2*exp(-λ/(2*e)) - gamma*(F^2 - F)*rise &gt;= delta*x
For: k in 1..3*n/λ
Where: F = 32; gamma = 2*F; delta = 1/10; x = λ*k/n; rise = 2*x*F^2*exp(-F^2) + exp(-λ/(2*e))
Read as: The factor 1 + o(1) is taken as 2. The proof takes C in λ ≥ C ln n large enough; any C &gt; 4e does.
Note: The added term exp(−λ/(2e)) is smaller than the expected loss, which the proof already pays for.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-19.first.repair and lemma-19.first.repair-lowest-rate
Found: Along λ = 20 ln n the margin stays positive (0.204 at n = 1e17), and the trend is good along λ = n too. It holds from the first size tried, n = 100000, λ = 231.
Tightest point: n = 10^17, λ = 783, k = 8082681993
Left side: 7.76071e-6
Right side: 6.32874e-6
Slack: 1.432e-6 (relative 0.184)
Replay: lemmacheck check lemma-22.lowest-rate-repaired --at 'n=10^17' --at lam=783 --at k=8082681993</system-out>
    </testcase>
    <testcase name="lemma-22.first-offspring" classname="lemma-22" time="0.320">
      <system-out>Title: The winner loses no more than the first offspring flips
Claim: gain(k, r) + F*r &gt;= 0
For: k in 1..3*n/λ; r in powers of F in [F^2, n/(2*F)]
Where: F = 32
Read as: The text gives Fr as the expected number of flips. That offspring may draw the rate r/F, so Fr is read as an upper bound, which is all that the proof uses.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 20 ln n the margin stays positive (32800 at n = 6.87e10). It holds from the first size tried, n = 2.097e6, λ = 292.
Tightest point: n = 68719476736, λ = 500, k = 1, r = 1024
Left side: 32750.7
Right side: 0
Slack: 32750
Replay: lemmacheck check lemma-22.first-offspring --at n=68719476736 --at lam=500 --at k=1 --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-22.next-higher-rate" classname="lemma-22" time="0.240">
      <failure type="refuted" message="False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 18 points, with C = 1, 10, 1000.">Title: The expected rate after a higher rate
Claim: all_best_high(k, r) &lt;= exp(-a*r)*F/(F - 1/F)
For: k in 1..3*n/λ; r in powers of F in [F^2, n/(2*F^2)]
Where: F = 32; a = 9
Read as: Below the cap, E r′ = r/F + (Fr − r/F) P[rise]. The printed bound is solved for P[rise].
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes and every C &gt; 0: the family “every offspring draws the rate Fr” is admissible, and the claim fails on it in the limit. This rests on all_best_high(k,r) &gt;= 2^(-lam) (with probability 2^−λ no offspring draws the rate r/F), verified at 18 points, with C = 1, 10, 1000.
Witness: n = 10^12, λ = 28, k = 1, r = 1024
Left side: 3.72529e-9
Right side: 3.48722e-4003
Slack: -3.725e-9 (the left side is about 1.1e3994 times the right)
Replay: lemmacheck check lemma-22.next-higher-rate --at 'n=10^12' --at lam=28 --at k=1 --at r=1024</failure>
    </testcase>
    <testcase name="lemma-22.next-higher-rate.repair" classname="lemma-22" time="0.050">
      <system-out>Title: The same, plus the term that the repair of Lemma 19 adds
Claim: all_best_high(k, r) &lt;= (exp(-a*r) + (3/4)^λ)*F/(F - 1/F)
For: k in 1..3*n/λ; r in powers of F in [F^2, n/(2*F^2)]
Where: F = 32; a = 9
Note: That is, E r′ ≤ Fr (exp(−9r) + (3/4)^λ) + r/F.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of lemma-22.next-higher-rate
Found: Along λ = 20 ln n the margin stays positive (206 at n = 1e11). It holds from the first size tried, n = 1e8, λ = 369.
Tightest point: n = 10^11, λ = 507, k = 1, r = 1024
Left side: 2.38667e-153
Right side: 4.53403e-64
Slack: 4.534e-64 (the right side is about 1.9e89 times the left)
Replay: lemmacheck check lemma-22.next-higher-rate.repair --at 'n=10^11' --at lam=507 --at k=1 --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-22.factored" classname="lemma-22" time="0.010">
      <failure type="refuted" message="False at the witness: the enclosures of the sides are disjoint.">Title: The factor r is taken out
Claim: -F*r + gamma*(r - F*r*exp(-a*r) - r/F) &gt;= r*(-F + gamma - F*exp(-a*F^2) - 1/F)
For: r in [F^2, inf)
Where: F = 32; gamma = 2*F; a = 9
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False at the witness: the enclosures of the sides are disjoint.
Witness: r = 2000
Left side: 60000
Right side: 63937.5
Slack: [-3938, -3937] (relative -0.0616)
Replay: lemmacheck check lemma-22.factored --at r=2000</failure>
    </testcase>
    <testcase name="lemma-22.factored.repair" classname="lemma-22" time="0.020">
      <system-out>Title: The same with γ kept on the last two terms
Claim: F*exp(-a*r) &lt;= F*exp(-a*F^2) and c &gt;= 29
For: r in [F^2, inf)
Where: F = 32; gamma = 2*F; a = 9; c = -F + gamma - gamma*F*exp(-a*F^2) - gamma/F
Read as: The drift is at least cr. The first link is the only term that differs between the two sides.
Note: The drift is just below 30r, so 29r replaces the printed 31r. The end of the chain needs only 13r.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: a repair of lemma-22.factored
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: r = 1024
Compared: F*exp(-a*r) &lt;= F*exp(-a*F^2)
Left side: 1.11482e-4001
Right side: 1.11482e-4001
Slack: 0
Replay: lemmacheck check lemma-22.factored.repair --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-22.thirty-one" classname="lemma-22" time="0.010">
      <system-out>Title: From there to 32² + 30r
Claim: F*exp(-a*F^2) &lt;= 1/F and -F + gamma - 2/F &gt;= 31 and 31*r &gt;= F^2 + 30*r and F^2 &gt;= 32^2
For: r in [F^2, inf)
Where: F = 32; gamma = 2*F; a = 9
Read as: Terms and factors that both sides of a link share are left out.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: r = 1024
Compared: 31*r &gt;= F^2 + 30*r
Left side: 31744
Right side: 31744
Slack: 0
Replay: lemmacheck check lemma-22.thirty-one --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-22.higher-rate" classname="lemma-22" time="0.020">
      <system-out>Title: That is the drift asked for
Claim: 32^2 + 30*r &gt;= delta*(x + gamma*y*r)
For: x in (0, 3]; y in (0, 2]; r in [F^2, inf)
Where: F = 32; gamma = 2*F; delta = 1/10
Read as: x stands for λk/n and y for λ/n.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 3, y = 2, r = 2.67733e14
Left side: 8.03199e15
Right side: 3.42698e15
Slack: 4.605e15 (relative 0.573)
Replay: lemmacheck check lemma-22.higher-rate --at x=3 --at y=2 --at r=267733000000000</system-out>
    </testcase>
    <testcase name="lemma-22.higher-rate-repaired" classname="lemma-22" time="0.040">
      <system-out>Title: The whole case r &gt; F, from the repaired second bound of Lemma 19
Claim: -F + gamma*(1 - F*rise - 1/F) &gt;= delta*(3/r + 2*gamma)
For: λ in 80..inf; r in [F^2, inf)
Where: F = 32; gamma = 2*F; delta = 1/10; a = 9; rise = exp(-a*r) + (3/4)^λ
Read as: Divided by r, with λk/n ≤ 3 and λ ≤ 2n put in.
Note: The added term costs γF (3/4)^λ &lt; 10^−6 of a slack of 17.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
This is: redone from lemma-19.second.repair
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: λ = 80, r = 1024
Left side: 30
Right side: 12.8003
Slack: 17.2 (relative 0.573)
Replay: lemmacheck check lemma-22.higher-rate-repaired --at lam=80 --at r=1024</system-out>
    </testcase>
    <testcase name="lemma-22.tail" classname="lemma-22" time="0.060">
      <system-out>Title: After t generations the expected potential is at most 1/e²
Claim: ln(1 - y) &lt;= -y and ln(x) - 2*delta*t/x &lt;= -2
For: x in [1, inf); y in (0, 1)
Where: delta = 1/10; t = (x/(2*delta))*(2 + ln(x))
Read as: x stands for 2n/λ, which bounds g at the start, and y for λ/(10n). Logarithms are compared, and t is not rounded up. A positive g is at least 1, so this also bounds P[g &gt; 0].
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: exact signs of factors and derivatives.
Tightest point: x = 1, y = 1e-12
Compared: ln(x) - 2*delta*t/x &lt;= -2
Left side: -2
Right side: -2
Slack: 0
Replay: lemmacheck check lemma-22.tail --at x=1 --at y=1e-12</system-out>
    </testcase>
    <testcase name="lemma-22.short" classname="lemma-22" time="0.140">
      <system-out>Title: That time is the lemma's, and within the reach of Lemma 21
Claim: t_0 &lt;= O(n*ln(n/λ + 2)/λ) and t_0 &lt;= O(n) and n &lt;= o(n*λ)
Where: t_0 = ceil((10*n/λ)*(2 + ln(2*n/λ)))
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 2n the constant in O does not get worse (21.8 at n = 8.75e99), and the trend is good along λ = 10 ln n and λ = √n too. It applies from the first size tried, n = 4100, λ = 8200.
Tightest point: n = 2^332, λ = 2^333
Compared: t_0 &lt;= 22*(n*ln(n/λ + 2)/λ)
Left side: 10
Right side: 10.0792
Replay: lemmacheck check lemma-22.short --at 'n=2^332' --at 'lam=2^333'</system-out>
    </testcase>
    <testcase name="lemma-22.three-quarters" classname="lemma-22" time="0.000">
      <system-out>Title: The probability leaves room for the o(1) of Lemma 21
Claim: 1 - 1/exp(2) &gt; 3/4
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 0.864665
Right side: 0.75
Slack: 0.1147 (relative 0.133)
Replay: lemmacheck check lemma-22.three-quarters</system-out>
    </testcase>
    <testcase name="lemma-22.found" classname="lemma-22" time="0.920">
      <system-out>Title: The optimum is found within that time
Claim: found_within(k, F, t_0) &gt;= 3/4
Where: F = 32; t_0 = ceil((10*n/λ)*(2 + ln(2*n/λ)))
Read as: From the largest distance allowed, and without passing 3n/λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ = 2n the margin stays positive (0.262 at n = 1e8), and the trend is good along λ = n/20 and λ = √n and λ = 20 ln n too. It holds from the first size tried, n = 100000, λ = 200000, k = 1.
Tightest point: n = 10^8, λ = 2e8, k = 1
Left side: 0.974747
Right side: 0.75
Slack: 0.2247 (relative 0.231)
Replay: lemmacheck check lemma-22.found --at 'n=10^8' --at lam=2e8 --at k=1</system-out>
    </testcase>
  </testsuite>
  <testsuite name="theorem-23" tests="8" failures="2" errors="0" skipped="0" time="0.850">
    <testcase name="theorem-23" classname="theorem-23" time="0.320">
      <failure type="refuted" message="False for all large sizes: the family “λ = n, from the highest rate allowed” is admissible, and the claim fails on it in the limit, whatever the constant in O is. This rests on time_quantile(k, r, 1/2) &gt;= log(r, F) - 1 (the rate falls by at most the factor F a generation, and while the offspring's rates are at least F, the optimum is found with a total probability below 2F e^(−F)), verified at 5 points.">Title: The time by which the optimum is found with probability 1/2
Claim: time_quantile(k, r, 1/2) &lt;= O(n*ln(n/λ + 2)/λ)
For: k in 0..min(n, 2*n/λ); r in powers of F in [F, (7/9)*ln(λ)]
Where: F = 32
Read as: k and r are the distance and the rate at the start. Being at the optimum at time t is read as having found it by then, which asks for less. The standing assumption λ = n^O(1) admits λ = n.
Note: The rate is at least F, so the hypothesis needs ln λ ≥ 9F/7, and a start above F needs ln λ ≥ 9F²/7. That is past any practical size and the exact chain, so the time is enclosed by estimates along single paths.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “λ = n, from the highest rate allowed” is admissible, and the claim fails on it in the limit, whatever the constant in O is. This rests on time_quantile(k, r, 1/2) &gt;= log(r, F) - 1 (the rate falls by at most the factor F a generation, and while the offspring's rates are at least F, the optimum is found with a total probability below 2F e^(−F)), verified at 5 points.
Witness: n = exp(exp(15)), λ = exp(exp(15)), k = 1, r = 1048576
Compared: time_quantile(k, r, 1/2) &lt;= n*ln(n/λ + 2)/λ
Left side: [3.99999, 13.0001]
Right side: 1.09861
Slack: [-11.91, -2.901] (relative -1.6)
Replay: lemmacheck check theorem-23 --at 'n=exp(exp(15))' --at 'lam=exp(exp(15))' --at k=1 --at r=1048576</failure>
    </testcase>
    <testcase name="theorem-23.repair" classname="theorem-23" time="0.350">
      <system-out>Title: The same, plus the time that the rate takes to come down
Claim: found_within(k, r, t) &gt;= 1/2 and t &lt;= O(n*ln(n/λ + 2)/λ + ln(ln(λ)))
For: k in 0..min(n, 2*n/λ); r in powers of F in [F, (7/9)*ln(λ)]
Where: F = 32; t_0 = ceil((10*n/λ)*(2 + ln(2*n/λ))); t = t_0 + ceil(ln(ln(λ)))
Note: The proof's first phase takes under log_F ln λ generations, and Lemma 22 bounds the second. The added term matters only if λ is within a factor ln ln n of n, and it is far below the n/ln λ of Theorem 8.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of theorem-23
Found: Along λ = n/ln n the constant in O does not get worse (10.2 at n = 10^(5.16e48)), and the trend is good along λ = n and λ = n^(3/4) too. It holds from the first size tried, n = 4.108e1294, λ = 1.378e1291.
Tightest point: n = exp(exp(113)), λ = ceil(exp(exp(113))/ln(exp(exp(113)))), k = 2.378518045656401e49, r = 2^160
Compared: t &lt;= 10.3*(n*ln(n/λ + 2)/λ + ln(ln(λ)))
Left side: 1.37589e52
Right side: 1.38418e52
Replay: lemmacheck check theorem-23.repair --at 'n=exp(exp(113))' --at 'lam=ceil(exp(exp(113))/ln(exp(exp(113))))' --at k=2.378518045656401e49 --at 'r=2^160'</system-out>
    </testcase>
    <testcase name="theorem-23.descent" classname="theorem-23" time="0.000">
      <system-out>Title: The rate falls in every generation until it is F
Claim: exp(-a*F^2)/(1 - exp(-a*(F^3 - F^2))) &lt;= 0.001
Where: F = 32; a = 9
Read as: The geometric series on the left bounds the sum of exp(−9F^i) over i ≥ 2, for every R*.
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 3.48381e-4003
Right side: 0.001
Slack: 0.001 (the right side is about 2.9e3999 times the left)
Replay: lemmacheck check theorem-23.descent</system-out>
    </testcase>
    <testcase name="theorem-23.descent-repaired" classname="theorem-23" time="0.010">
      <system-out>Title: The same from the repaired second bound of Lemma 19
Claim: 2*exp(-9*F^2) + (R - 1)*(3/4)^λ &lt;= 0.001
Where: F = 32; r_0 = (7/9)*ln(λ); R = log(r_0, F)
Note: The printed sum is below twice its first term, and the repair adds (3/4)^λ in each of R* − 1 generations.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: redone from lemma-19.second.repair
Found: Along λ → ∞ the margin stays positive (9210 at λ = 10^(1.17e43)). It holds from the first size tried, λ = 4.485e599.
Tightest point: λ = 2^(445*2^136)
Left side: 6.96763e-4003
Right side: 0.001
Slack: 0.001 (the right side is about 1.4e3999 times the left)
Replay: lemmacheck check theorem-23.descent-repaired --at 'lam=2^(445*2^136)'</system-out>
    </testcase>
    <testcase name="theorem-23.no-loss" classname="theorem-23" time="0.080">
      <system-out>Title: No fitness is lost on the way
Claim: r_0 &lt;= o(λ^(1/4)) and 1 - 0.001 - (R - 1)*exp(-(λ/3)*exp(-r_0/F)) &gt;= 5/6 and R - 1 &lt;= O(ln(ln(λ)))
Where: F = 32; r_0 = (7/9)*ln(λ); R = log(r_0, F)
Read as: At the highest start rate allowed. The factor (1 − o(1))/2 in the exponent is taken as 1/3.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: Along λ → ∞ the constant in O levels off (0.278 at λ = 10^(1.17e43)). The term is below 1 from the first size tried, λ = 4.485e599.
Tightest point: λ = 2^(445*2^136)
Compared: R - 1 &lt;= 0.281*ln(ln(λ))
Left side: 27.7813
Right side: 28.0999
Replay: lemmacheck check theorem-23.no-loss --at 'lam=2^(445*2^136)'</system-out>
    </testcase>
    <testcase name="theorem-23.both-phases" classname="theorem-23" time="0.000">
      <system-out>Title: Both phases succeed
Claim: (5/6)*(3/4) &gt;= 1/2
Verdict: pass (proved). It holds on the whole stated domain; nothing is said about points outside that domain.
Found: Holds on the whole domain: both sides were evaluated rigorously.
Tightest point: the claim's only point
Left side: 0.625
Right side: 0.5
Slack: 0.125 (relative 0.2)
Replay: lemmacheck check theorem-23.both-phases</system-out>
    </testcase>
    <testcase name="theorem-23.total-time" classname="theorem-23" time="0.080">
      <failure type="refuted" message="False for all large sizes: the family “λ = n” is admissible, and the claim fails on it in the limit, whatever the constant in O is.">Title: The first phase fits into the time of Lemma 22
Claim: R - 1 &lt;= O(n*ln(n/λ + 2)/λ)
Where: F = 32; r_0 = (7/9)*ln(λ); R = log(r_0, F)
Read as: The proof ends with the time of the second phase alone, which takes this for granted.
Verdict: fail (refuted). It is false as stated, which does not rule out a slightly weaker form.
Found: False for all large sizes: the family “λ = n” is admissible, and the claim fails on it in the limit, whatever the constant in O is.
Witness: n = exp(exp(8)), λ = exp(exp(8))
Compared: R - 1 &lt;= n*ln(n/λ + 2)/λ
Left side: 1.2358
Right side: 1.09861
Slack: -0.1372 (relative -0.111)
Replay: lemmacheck check theorem-23.total-time --at 'n=exp(exp(8))' --at 'lam=exp(exp(8))'</failure>
    </testcase>
    <testcase name="theorem-23.total-time.repair" classname="theorem-23" time="0.010">
      <system-out>Title: The same, plus ln ln λ
Claim: R - 1 &lt;= O(n*ln(n/λ + 2)/λ + ln(ln(λ)))
Where: F = 32; r_0 = (7/9)*ln(λ); R = log(r_0, F)
Note: R* ≤ log_F ln λ.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
This is: a repair of theorem-23.total-time
Found: Along λ = n the constant in O levels off (0.276 at n = 10^(5.16e48)). It applies from the first size tried, n = 4.108e1294, λ = 4.108e1294.
Tightest point: n = exp(exp(113)), λ = exp(exp(113))
Compared: R - 1 &lt;= 0.279*(n*ln(n/λ + 2)/λ + ln(ln(λ)))
Left side: 31.5324
Right side: 31.8335
Replay: lemmacheck check theorem-23.total-time.repair --at 'n=exp(exp(113))' --at 'lam=exp(exp(113))'</system-out>
    </testcase>
  </testsuite>
  <testsuite name="experiments" tests="15" failures="1" errors="0" skipped="6" time="16.990">
    <testcase name="experiments.rate-falls" classname="experiments" time="0.130">
      <system-out>Title: The rate is higher early in a run than near its end
Claim: 1 &lt; A/B
Where: A = mean rate at distances from n/4 on; B = mean rate at distances up to n/10
Read as: The text describes one run. It is read as a claim about the mean over runs in that setting.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds: A/B is 1.1758, within [1.1132, 1.2386]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 1000.
Tightest point: the claim's only point
Left side: 1
Right side: [1.1132, 1.23861]
Slack: [0.1132, 0.2387]
Replay: lemmacheck check experiments.rate-falls --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.large-factor" classname="experiments" time="0.000">
      <skipped message="undecided: Of its 10 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is estimated as 1.5719, but not bounded. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.">Title: F = 32 is slower than F = 1.2
Claim: 1 &lt; A/B
For: lam in {100, 200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with F = 32; B = mean generations with F = 1.2
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
Found: Of its 10 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is estimated as 1.5719, but not bounded. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.half-wasted" classname="experiments" time="2.050">
      <skipped message="undecided: Of its 10 settings, this effort tries 1. It holds: at lam = 1000, A/B is 0.95124. Judged without sampling, from two-sided bounds, which assume that the rare runs left out of a large chain do not decide the mean. Use --effort standard, which tries every setting.">Title: F = 32 is close to the static EA with half the offspring
Claim: 0.95 &lt; A/B &lt; 1.05
For: lam in {100, 200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with F = 32; B = mean generations of the static EA with λ/2
Read as: Very close is read as within 5%, at every λ of Figure 2.
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
Found: Of its 10 settings, this effort tries 1. It holds: at lam = 1000, A/B is 0.95124. Judged without sampling, from two-sided bounds, which assume that the rare runs left out of a large chain do not decide the mean. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.small-factor" classname="experiments" time="0.790">
      <skipped message="undecided: Of its 10 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is estimated as 1.1227, but not bounded. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5 or more, below the full size of 100. Use --effort standard, which tries every setting.">Title: F = 1.05 is slower than F = 1.2
Claim: 1 &lt; A/B
For: lam in {100, 200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with F = 1.05; B = mean generations with F = 1.2
Read as: The text calls F = 1.05 clearly inferior, and shows no data. This is read as slower than the nearest factor shown, at every λ of Figure 2.
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
Found: Of its 10 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is estimated as 1.1227, but not bounded. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5 or more, below the full size of 100. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.beats-fitness-dependent" classname="experiments" time="0.290">
      <skipped message="undecided: Of its 9 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is 0.98512, within [-0.16194, 2.3822]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.">Title: F = 1.2 is faster than the fitness-dependent rate from λ = 200 on
Claim: A/B &lt; 1
For: lam in {200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with F = 1.2; B = mean generations with the fitness-dependent rate
Read as: The text says only that this appears to be so. It is tested at every λ of Figure 3 from 200 on.
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
Found: Of its 9 settings, this effort tries 3. The data cannot tell at all 3 settings; for instance at lam = 200, A/B is 0.98512, within [-0.16194, 2.3822]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.random-ties-help" classname="experiments" time="6.890">
      <skipped message="undecided: Of its 8 settings, this effort tries 2. The data cannot tell at all 2 settings; for instance at lam = 500, A/B is 0.94024, within [0.28386, 2.3697]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.">Title: For F = 1.2, random ties are faster above λ = 200
Claim: A/B &lt; 1
For: lam in {300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with random ties; B = mean generations with low ties
Read as: Tested at every λ of Figure 4 from 300 on.
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
Found: Of its 8 settings, this effort tries 2. The data cannot tell at all 2 settings; for instance at lam = 500, A/B is 0.94024, within [0.28386, 2.3697]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 5, below the full size of 100. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.ties-indifferent" classname="experiments" time="1.560">
      <failure type="refuted" message="Of its 20 settings, this effort tries 1. It fails: at F = 2, lam = 100, A/B is 1.0462, within [1.0318, 1.0609]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 32, below the full size of 100.">Title: For F = 2 and F = 32, the two tie rules are within 2% of each other
Claim: 0.98 &lt; A/B &lt; 1.02
For: F in {2, 32}; lam in {100, 200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with random ties; B = mean generations with low ties
Read as: The text says only that its Figure 4 shows no significant difference. What that figure shows is not tested here. This claim is our sharper form: it is about the true means, at every λ of the figure. The 2% is ours too, and is about two standard errors of a comparison of 100 runs each at λ = 100.
Note: No theorem depends on this remark.
Verdict: fail (refuted). The stated test rejects it in this set-up, which says nothing about other set-ups.
Found: Of its 20 settings, this effort tries 1. It fails: at F = 2, lam = 100, A/B is 1.0462, within [1.0318, 1.0609]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 32, below the full size of 100.
Witness: F = 2, λ = 100
Compared: A/B &lt; 1.02
Left side: [1.03178, 1.06093]
Right side: 1.02
Slack: [-0.04093, -0.01178]
Replay: lemmacheck check experiments.ties-indifferent --at F=2 --at lam=100 --effort quick --seed 0</failure>
    </testcase>
    <testcase name="experiments.ties-indifferent.repair" classname="experiments" time="1.460">
      <skipped message="undecided: Of its 18 settings, this effort tries 1. The data cannot tell: at F = 2, lam = 200, A/B is 1.014, within [0.99983, 1.0284]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 32, below the full size of 100. Use --effort standard, which tries every setting.">Title: The same from λ = 200 on
Claim: 0.98 &lt; A/B &lt; 1.02
For: F in {2, 32}; lam in {200, 300, 400, 500, 600, 700, 800, 900, 1000}
Where: A = mean generations with random ties; B = mean generations with low ties
Note: Random ties let the rate rise from 2 to 4 near the optimum. No offspring is then a copy of the parent with probability about (1 − e^−2/2)^λ, which is 10^−3 at λ = 100 and 10^−6 at λ = 200.
Verdict: open (undecided). Neither a pass nor a failure was established, so it may be true or false.
This is: a repair of experiments.ties-indifferent
Found: Of its 18 settings, this effort tries 1. The data cannot tell: at F = 2, lam = 200, A/B is 1.014, within [0.99983, 1.0284]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 32, below the full size of 100. Use --effort standard, which tries every setting.</skipped>
    </testcase>
    <testcase name="experiments.random-ties-raise-rate" classname="experiments" time="0.670">
      <system-out>Title: Random ties lead to higher rates
Claim: 1 &lt; A/B
Where: A = mean rate with random ties; B = mean rate with low ties
Read as: The text describes two runs. It is read as a claim about the mean over runs in that setting.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds: A/B is 1.8456, within [1.4635, 2.3572]. Judged by a t test at each setting, at the level 9e-10 in all, on samples of 100.
Tightest point: the claim's only point
Left side: 1
Right side: [1.46346, 2.35724]
Slack: [0.4634, 1.358]
Replay: lemmacheck check experiments.random-ties-raise-rate --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.table-1" classname="experiments" time="0.000">
      <system-out>Title: Table 1 agrees with the paper
Claim: 0.975 &lt; A/B &lt; 1.025
For: init in {min, max}; ties in {low, random}
Where: A = mean generations; B = the number in the paper
Read as: The paper's numbers are means of 100 runs. Agreement is read as within 2.5%, which is about six of their standard errors.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 4 settings; most narrowly at init = min, ties = random, A/B is 0.99164, within [0.98605, 0.99722]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 400.
Tightest point: init = min, ties = random
Compared: 0.975 &lt; A/B
Left side: 0.975
Right side: [0.986054, 0.997217]
Slack: [0.01105, 0.02222]
Replay: lemmacheck check experiments.table-1 --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.high-start" classname="experiments" time="2.140">
      <system-out>Title: Starting at the highest rate helps a little
Claim: 0.9 &lt; A/B &lt; 1
For: ties in {low, random}
Where: A = mean generations from r_max; B = mean generations from r_min
Read as: A moderate improvement is read as one of less than 10%, in the setting of Table 1.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 2 settings; most narrowly at ties = random, A/B is 0.98603, within [0.97841, 0.99371]. Judged by two one-sided t tests (equivalence) at each setting, at the level 9e-10 in all, on samples of 400.
Tightest point: ties = random
Compared: A/B &lt; 1
Left side: [0.978408, 0.993714]
Right side: 1
Slack: [0.006286, 0.0216]
Replay: lemmacheck check experiments.high-start --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.below-threshold" classname="experiments" time="0.220">
      <system-out>Title: Well below the threshold in λ, the static (1,λ) EA is very slow
Claim: 1 &lt; A/B
For: n in {100, 200, 400}
Where: A = mean generations with λ = ⌊λ*/3⌋; B = n^3
Read as: The text prints the threshold as a logarithm to the base (e − 1)/e, which is negative and would exclude no λ. It is read with the base e/(e − 1), which gives λ* = 2.18 ln n. Finite sizes cannot show exponential growth, so the time is held against n^3.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 3 settings; most narrowly at n = 100, A/B is 41.196. Judged without sampling, from two-sided bounds.
Tightest point: n = 100
Left side: 1
Right side: 41.196
Slack: 40.2 (the right side is about 41 times the left)
Replay: lemmacheck check experiments.below-threshold --at n=100 --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.above-threshold" classname="experiments" time="0.030">
      <system-out>Title: From the threshold on, it needs at most twice the evaluations of the (1+1) EA's e n ln n
Claim: A/B &lt; 2
For: n in {100, 200, 400}
Where: A = mean generations with λ = ⌈λ*⌉; B = e n ln(n)/λ
Read as: The text prints the threshold as a logarithm to the base (e − 1)/e, which is negative and would exclude no λ. It is read with the base e/(e − 1), which gives λ* = 2.18 ln n. The factor 2 is ours.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 3 settings; most narrowly at n = 400, A/B is 1.0907. Judged without sampling, from two-sided bounds.
Tightest point: n = 400
Left side: 1.09068
Right side: 2
Slack: 0.9093
Replay: lemmacheck check experiments.above-threshold --at n=400 --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.plus-gets-stuck" classname="experiments" time="0.520">
      <system-out>Title: Under plus selection, a good parent with a high rate is stuck
Claim: 1 &lt; A/B
For: n in {50, 100, 150}
Where: A = mean generations from distance 1 and r_max; B = 2^(n/4)
Read as: The text says that this can take exponential time. The bound 2^(n/4) and the setting, λ = 50 and F = 1.2, are ours.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 3 settings; most narrowly at n = 50, A/B is 64.594. Judged without sampling, from two-sided bounds.
Tightest point: n = 50
Left side: 1
Right side: 64.5936
Slack: 63.59 (the right side is about 65 times the left)
Replay: lemmacheck check experiments.plus-gets-stuck --at n=50 --effort quick --seed 0</system-out>
    </testcase>
    <testcase name="experiments.comma-recovers" classname="experiments" time="0.240">
      <system-out>Title: Under comma selection, the same start does little harm
Claim: A/B &lt; 2
For: n in {50, 100, 150}
Where: A = mean generations from distance 1 and r_max; B = mean generations from a random start
Read as: This is the text's reason for comma selection. The factor 2 and the setting are ours.
Verdict: pass (supported). A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.
Found: It holds at all 3 settings; most narrowly at n = 50, A/B is 1.2201. Judged without sampling, from two-sided bounds.
Tightest point: n = 50
Left side: 1.22013
Right side: 2
Slack: 0.7799
Replay: lemmacheck check experiments.comma-recovers --at n=50 --effort quick --seed 0</system-out>
    </testcase>
  </testsuite>
</testsuites>
