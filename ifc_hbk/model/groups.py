"""Sorting things into groups."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

Key = TypeVar("Key")
Item = TypeVar("Item")


def grouped(pairs: Iterable[tuple[Key, Item]]) -> defaultdict[Key, list[Item]]:
    """Keys and items stay in the order in which they came. Any other key has an empty group."""
    groups = defaultdict(list)
    for key, item in pairs:
        groups[key].append(item)
    return groups
