"""Lists every verdict and number that differs between two JSON reports, or two folders of them."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import orjson

_NAMES = ("rule", "standard", "direction", "member")
_VALUES = ("status", "ratio", "demand", "capacity")


def differences(before: Path, after: Path) -> Iterator[str]:
    if not (before.is_file() and after.is_file()):
        yield f"{after if before.is_file() else before} is missing"
        return
    old, new = (Counter(_facts(orjson.loads(path.read_bytes()))) for path in (before, after))
    changed = [(fact, before) for fact in old - new] + [(fact, after) for fact in new - old]
    yield from (f"{fact} only in {path}" for fact, path in sorted(changed))


def _facts(report: dict[str, Any]) -> Iterator[str]:
    for joint in report["joints"]:
        yield f"{joint['label']}: {joint['status']}"
        for result in joint["results"]:
            yield f"{joint['label']}: {' '.join(str(result.get(key)) for key in (*_NAMES, *_VALUES))}"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.compare", description=__doc__)
    parser.add_argument("before", type=Path)
    parser.add_argument("after", type=Path)
    given = parser.parse_args(arguments)
    names = {path.relative_to(folder) for folder in (given.before, given.after) for path in folder.rglob("*.json")}
    pairs = [(given.before / name, given.after / name) for name in sorted(names)] or [(given.before, given.after)]
    found = [difference for pair in pairs for difference in differences(*pair)]
    print(*found, f"{len(found)} differences in {len(pairs)} pairs of reports", sep="\n")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
