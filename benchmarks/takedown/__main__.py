"""Sets the takedown's range of Pu against PyNite's forces, and prints the figures of docs/validation.md."""

import argparse
import statistics
import sys

from benchmarks.takedown.trials import trial


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.takedown", description=__doc__)
    parser.add_argument("--frames", type=int, default=40)
    parser.add_argument("--seed", type=int, default=0, help="of the first frame")
    given = parser.parse_args()
    outcomes = {seed: trial(seed) for seed in range(given.seed, given.seed + given.frames)}
    print("| Loads | Frames | Most storeys | Columns | Combinations | Outside | Least room | Median width | 95 % |")
    print("|---" * 9 + "|")
    for name, odd in (("Widest", 0), ("Set", 1)):
        if own := [one for seed, one in outcomes.items() if seed % 2 == odd]:
            widths = [width for one in own for width in one.widths]
            counts = len(own), max(one.storeys for one in own), len(widths), sum(one.combinations for one in own)
            ratios = statistics.median(widths), statistics.quantiles(widths, n=20)[-1]
            cells = name, *counts, sum(len(one.outside) for one in own), f"{min(one.nearest for one in own):.1%}"
            print("|", " | ".join([*map(str, cells), *(f"{ratio:.2f}" for ratio in ratios)]), "|")
    sys.exit("\n".join(line for one in outcomes.values() for line in one.outside) or 0)


main()
