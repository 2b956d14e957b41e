"""The standards' ids, in the files that cannot import them: the plug-ins run in their hosts' Python, not in ours."""

import re
from collections.abc import Sequence
from pathlib import Path

_ROOT = Path(__file__).parents[1]
HOST, ACTION = _ROOT / "plugins" / "host" / "command.py", _ROOT / "action.yml"


def files_listing(standards: Sequence[str]) -> dict[Path, str]:
    """The text that each file should have. The first standard is the default."""
    *most, last = f"{standards[0]} (the default)", *standards[1:]
    lines = "".join(f'    "{name}",\n' for name in standards)
    return {
        HOST: _replaced(HOST, r"(?<=^STANDARDS = \()[^)]*", f"\n{lines}"),
        ACTION: _replaced(ACTION, r"(?<=^    description: One a line, of ).*", f"{', '.join(most)} and {last}"),
    }


def _replaced(path: Path, pattern: str, listed: str) -> str:
    text, count = re.subn(pattern, listed, path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    if count != 1:
        raise ValueError(f"{path} should list the standards once, and does so {count} times")
    return text
