"""Large cases of P and E, beside the paper's hand-written quantities: python -m benchmarks.probability

Times are CPU seconds for 15 correct digits, without start-up.
"""

import time

from verify.claims.calculate import calculate
from verify.claims.vocabulary import vocabulary_for

GAIN = "Bin(10^6, 10^-5) - Bin(10^9, 10^-8)"
LARGE = [
    f"E[max_of(10^9, {GAIN})]",
    f"P[{GAIN} >= 355]",
    "E[max_of(1000, Bin(10^8, 1/2))]",
    "P[sum(Geom(i/1000), i=1..1000) > 14000]",
    "P[sum(Ber(1/i), i=1..1000) > 30]",
]
PEERS = {
    "P[Bin(k, r/n) - Bin(n - k, r/n) >= i]": "Q(k, i, r)",
    "P[Bin(n - k, (r + i)/n) = 0]": "p_prime(k, r + i)",
}
"""Each is summed over 200 values of i, so that the time to read it does not count."""


def seconds(text: str, *values: str) -> float:
    began = time.process_time()
    calculate(text, values, 15, vocabulary_for())
    return time.process_time() - began


def main() -> None:
    seconds("E[max_of(2, Bin(300, 1/2) - Poi(1))]")
    for text in LARGE:
        print(f"{seconds(text):6.3f} s  {text}")
    for pair in PEERS.items():
        own, peer = (seconds(f"sum({text}, i=1..200)", "n=10^9", "k=10^8", "r=50") for text in pair)
        print(f"{own / peer:6.1f} ×  {pair[0]} against {pair[1]}")


if __name__ == "__main__":
    main()
