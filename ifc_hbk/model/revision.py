"""What has become of each topic since the previous BCF."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple


class Change(StrEnum):
    NEW = "new"
    REOPENED = "reopened"
    OPEN = "open"
    MENDED = "mended"
    CLOSED = "closed"  # by a person, though it still fails
    WAIVED = "waived"  # accepted or excluded by the settings
    UNCHECKED = "unchecked"  # a rule that raised it gives no verdict now
    MISSING = "missing"  # its joint was not found


class TopicChange(NamedTuple):
    guid: str
    title: str
    change: Change
    joints: tuple[str, ...]  # the ids of those of its joints that this run found
    status: str
    assignee: str | None = None


@dataclass(frozen=True, eq=False)
class Revision:
    """Topics that were closed before and stay so, and other people's topics, are not listed."""

    file: str
    topics: tuple[TopicChange, ...]
    total: int = 0  # in the new BCF, listed or not

    @cached_property
    def counts(self) -> dict[Change, int]:
        counts = Counter(topic.change for topic in self.topics)
        return {change: counts[change] for change in Change}
