"""Harms sound inputs, makes harmless changes, and prints how each kind was met. Ends with 1 if any trial went wrong."""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path

from benchmarks.harms.trials import CAUGHT, KINDS, SAME, WRONG, Bench, Outcome, Trial, trials_of

_PROGRAM = "python -m benchmarks.harms"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog=_PROGRAM, description=__doc__)
    parser.add_argument("names", nargs="*", metavar="KIND", help="such as hoops.*, or hoops.thinned:3 for one trial")
    parser.add_argument("--count", type=int, default=1000, help="of harms, and as many harmless changes")
    parser.add_argument("--each", type=int, help="so many of each kind instead")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keeps the last trial's files")
    given = parser.parse_args(arguments)
    trials = []
    for name, _, number in (name.partition(":") for name in given.names if ":" in name):
        trials += [Trial(KINDS[name], int(number))] if name in KINDS and number.isdigit() else []
    kinds = [kind for kind in KINDS.values() if any(fnmatch(kind.name, name) for name in given.names or ["*"])]
    for some in ([kind for kind in kinds if kind.harmful is harmful] for harmful in (True, False)):
        trials += trials_of(some, given.each * len(some) if given.each else given.count)
    if not trials:
        parser.error(f"no such kind; there are {', '.join(KINDS)}")
    outcomes = []
    with tempfile.TemporaryDirectory() as scratch:
        (folder := given.keep or Path(scratch)).mkdir(parents=True, exist_ok=True)
        bench = Bench(folder, given.seed)
        for trial in trials:
            outcomes.append(outcome := bench.run(trial))
            if outcome.word == WRONG or not kinds:
                print(f"{trial}: {outcome.word}: {outcome.detail}\n    {trial.kind.argument}", flush=True)
    print(*(_tables(outcomes) if kinds else []), sep="\n")
    if given.keep:
        print(outcomes[-1].command)
    if wrong := [outcome.trial for outcome in outcomes if outcome.word == WRONG]:
        print(f"To run one again: {_PROGRAM} {wrong[0]} --seed {given.seed} --keep DIR")
    return int(bool(wrong))


def _tables(outcomes: Sequence[Outcome]) -> Iterator[str]:
    for harmful, words, headings in ((True, CAUGHT, ("Harm", "Survived")), (False, (SAME,), ("Change", "Differs"))):
        counts: dict[str, Counter[str]] = {}
        for trial, word, *_ in outcomes:
            if trial.kind.harmful is harmful:
                counts.setdefault(f"`{trial.kind.name}`", Counter())[word] += 1
        if counts:
            yield f"\n| {headings[0]} | Trials | {' | '.join(map(str.capitalize, words))} | {headings[1]} |"
            yield "|---|" + "--:|" * (len(words) + 2)
            for name, found in (*counts.items(), (f"All {len(counts)} kinds", sum(counts.values(), Counter[str]()))):
                yield f"| {name} | {found.total()} | {' | '.join(str(found[word]) for word in (*words, WRONG))} |"


if __name__ == "__main__":
    sys.exit(main())
