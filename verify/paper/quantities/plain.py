"""The quantities straight from their definitions, for the scripts that confirm a witness."""

from mpmath import binomial, e, exp, fprod, fsum, log, mp, mpf, sqrt

from verify.arithmetic.script import round_down, round_up


def flips(bits: mpf, p: mpf) -> dict[int, mpf]:
    # The law of Bin(bits, p), without the tails that are below the precision.
    mean, reach = bits * p, sqrt(6 * mp.dps * bits * p) + 2 * mp.dps
    counts = range(int(max(mean - reach, 0)), int(min(mean + reach, bits)) + 1)
    law, ways = {}, binomial(bits, counts[0])
    for j in counts:
        law[j], ways = ways * p**j * (1 - p) ** (bits - j), ways * (bits - j) / (j + 1)
    return {j: mass for j, mass in law.items() if mass > mp.eps}


def one_offspring(k: mpf, r: mpf, n: mpf) -> dict[int, mpf]:
    # The law of the gain: wrong bits that flip, less correct bits that flip.
    good, bad = flips(k, r / n), flips(n - k, r / n)
    law = dict.fromkeys(range(min(good) - max(bad), max(good) - min(bad) + 1), mpf(0))
    for a in good:
        for b in range(min(bad), max(bad) + 1):
            law[a - b] += good[a] * bad[b]
    return law


def best_gains(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> list[tuple[int, mpf, mpf, mpf]]:
    # For each gain i, the chances that one offspring gains less, gains i with rate r/F, and gains i with rate Fr.
    low, high, below, rows = one_offspring(k, r / F, n), one_offspring(k, r * F, n), mpf(0), []
    for i in sorted({*low, *high}):
        rows.append((i, below, low.get(i, mpf(0)) / 2, high.get(i, mpf(0)) / 2))
        below += rows[-1][2] + rows[-1][3]
    return rows


def q(k: mpf, i: mpf, r: mpf, n: mpf) -> mpf:
    return one_offspring(k, r, n).get(int(i), mpf(0))


def Q(k: mpf, i: mpf, r: mpf, n: mpf) -> mpf:
    return fsum(mass for j, mass in one_offspring(k, r, n).items() if j >= round_up(i))


def p_minus(k: mpf, r: mpf, n: mpf) -> mpf:
    return Q(k, 1, r, n)


def p_zero(k: mpf, r: mpf, n: mpf) -> mpf:
    return q(k, 0, r, n)


def p_prime(k: mpf, r: mpf, n: mpf) -> mpf:
    return (1 - r / n) ** (n - k)


def all_best_high(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return fsum((less + high) ** lam - less**lam for _, less, _, high in best_gains(k, r, n, lam, F))


def all_best_low(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return fsum((less + low) ** lam - less**lam for _, less, low, _ in best_gains(k, r, n, lam, F))


def any_best_high(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return 1 - all_best_low(k, r, n, lam, F)


def any_best_low(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return 1 - all_best_high(k, r, n, lam, F)


def rate_up_random(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    rows = [row for row in best_gains(k, r, n, lam, F) if row[3]]
    return fsum(((less + low + high) ** lam - less**lam) * high / (low + high) for _, less, low, high in rows)


def best_tail(k: mpf, i: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return 1 - (1 - (Q(k, i, r / F, n) + Q(k, i, r * F, n)) / 2) ** lam


def gain(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    rows = best_gains(k, r, n, lam, F)
    return fsum(i * ((less + low + high) ** lam - less**lam) for i, less, low, high in rows)


def loss(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    rows = best_gains(k, r, n, lam, F)
    return fsum(max(-i, 0) * ((less + low + high) ** lam - less**lam) for i, less, low, high in rows)


def L(k: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return 1 / (F * log(e * n / k))


def U(k: mpf, n: mpf, lam: mpf) -> mpf:
    return n * (2 * n - k) / (22 * (n - 2 * k) ** 2)


def r_l(k: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return L(k, n, lam, F) * log(lam) / 2 if k >= n / log(lam) else F


def r_u(k: mpf, n: mpf, lam: mpf) -> mpf:
    return n**2 * log(lam) / (12 * (n - 2 * k) ** 2) if 20 * k >= 7 * n else 10 * U(k, n, lam) * log(lam) / 9


def r_max(n: mpf, F: mpf) -> mpf:
    return F ** round_down(log(n / (2 * F), F))


def g(k: mpf, r: mpf, F: mpf) -> mpf:
    return k + 2 * F * (r - F)


def next_g(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    low, high = (min(max(F, rate), r_max(n, F)) for rate in (r / F, r * F))
    return g(k - gain(k, r, n, lam, F), low + (high - low) * all_best_high(k, r, n, lam, F), F)


def g_drift(k: mpf, r: mpf, n: mpf, lam: mpf, F: mpf) -> mpf:
    return g(k, r, F) - next_g(k, r, n, lam, F)


def hajek_bound(t: mpf, b: mpf, a: mpf, rho: mpf, D: mpf, eta: mpf, y0: mpf) -> mpf:
    return rho**t * exp(eta * (y0 - b)) + (1 - rho**t) / (1 - rho) * D * exp(eta * (a - b))


def occupation_bound(k: mpf, p: mpf) -> mpf:
    return 11 * (e * p) ** k


def walk_bound(i: mpf, p: mpf, s: mpf) -> mpf:
    return fprod(p ** (s**j) / (1 - p ** (s**j)) for j in range(int(i) - 1))


def rate_bound(i: mpf, F: mpf) -> mpf:
    return exp(-8 * F ** (i - 1))
