"""Ids that are the same in every run. Stored BCF files depend on them, so the recipe must never change."""

import uuid
from collections.abc import Container

_NAMESPACE = uuid.UUID("6f1d2c0e-8a47-5b93-9c55-1f0c7e2b4d68")


def stable_id(*parts: str | int) -> str:
    return str(uuid.uuid5(_NAMESPACE, encodable("\x1f".join(map(str, parts)))))


def encodable(text: str) -> str:
    """A command line can hold what UTF-8 cannot."""
    return text.encode("utf-8", "backslashreplace").decode()


def unused_id(wanted: str, taken: Container[str]) -> str:
    """A new joint may stand where another stood before the model was moved, and must not get that one's topic."""
    while wanted in taken:
        wanted = stable_id(wanted, "again")
    return wanted
