"""python -m tests.fuzz [--count N] [--seed S] [NAME…]. With --count 1, a name and a seed give one claim again."""

import argparse
import random
import sys

from tests.fuzz.harness import Tally, generators

_COLUMNS = ["claims", "true proved", "true certified", "true supported", "false refuted", "seconds"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="families or generators, such as sharp or sharp.peak")
    parser.add_argument("--count", type=int, default=50_000)
    parser.add_argument("--seed", type=int, default=0, help="of the first claim")
    parser.add_argument("--evenly", action="store_true", help="ignore the weights")
    parser.add_argument(
        "--verbose", action="store_true", help="list open true claims and near misses that pass"
    )
    options = parser.parse_args()
    known = generators()
    names = [name for name in known if not options.names or {name, name.split(".")[0]} & {*options.names}]
    if not names:
        parser.error(f"the generators are {', '.join(known)}")
    weights, tally = [1 if options.evenly else known[name][1] for name in names], Tally()
    try:
        for seed in range(options.seed, options.seed + options.count):
            (name,) = random.Random(seed).choices(names, weights)
            before = len(tally.wrong)
            tally.add(name, known[name][0], seed, second_opinions=True)
            for line in tally.wrong[before:]:
                print("WRONG", line, flush=True)
    except KeyboardInterrupt:
        print("Interrupted; these are the counts so far.")
    _print(tally, options.verbose)
    total = tally.total
    return bool(tally.wrong) or 100 * len(tally.missed) > total["1%"] + total["logarithm"]


def _print(tally, verbose):
    for line in tally.missed + tally.other * verbose:
        print(line)
    print(f"{'':34}", *(f"{column:>14}" for column in _COLUMNS))
    for name, counts in [*sorted(tally.counts.items()), ("all", tally.total)]:
        print(f"{name:34}", *(f"{counts[column]:14.0f}" for column in _COLUMNS))
    print(f"wrong: {len(tally.wrong)}")
    for what, count in sorted(tally.total.items()):
        if what not in _COLUMNS:
            print(f"{what}: {count}")


if __name__ == "__main__":
    sys.exit(main())
