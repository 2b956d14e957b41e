"""Accepts the present reports of the samples, and prints what changed. Read that before you commit them."""

from tests.golden.reports import FOLDER, GOLDEN, accept, accepted, differences, present

for name in GOLDEN:
    old, new = accepted(name) if (FOLDER / f"{name}.json.xz").exists() else None, present(name)
    if old != new:
        print(*differences(old, new, name), sep="\n")
        accept(name, new)
