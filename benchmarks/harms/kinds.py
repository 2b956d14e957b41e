"""The register of harms and of harmless changes. A kind's docstring is its argument."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from benchmarks.harms.case import BARE, DRAWN, Case
from benchmarks.harms.frame import Place
from sample_models.frame import Frame

STANDARDS = ("sni-2847-2019", "sni-2847-2013", "aci-318-19", "aci-352r-02")
# Those that descend from ACI 318-14, for a clause that is new there.
SINCE_2014 = ("sni-2847-2019", "aci-318-19")
# It edits the case. A harm gives the joints that may not pass.
Change: TypeAlias = Callable[[Case], Iterable[Place] | None]


class Kind(NamedTuple):
    name: str
    change: Change
    frames: tuple[Frame, ...]
    standards: tuple[str, ...]
    harmful: bool

    @property
    def argument(self) -> str:
        return " ".join((self.change.__doc__ or "").split())


KINDS: dict[str, Kind] = {}


def harm(*frames: Frame, standards: tuple[str, ...] = STANDARDS) -> Callable[[Change], Change]:
    return _registered(frames or (DRAWN, BARE), standards, harmful=True)


def harmless(*frames: Frame) -> Callable[[Change], Change]:
    return _registered(frames or (DRAWN, BARE), STANDARDS, harmful=False)


def _registered(frames: tuple[Frame, ...], standards: tuple[str, ...], *, harmful: bool) -> Callable[[Change], Change]:
    def register(change: Change) -> Change:
        name = f"{change.__module__.rpartition('.')[2]}.{change.__name__}".replace("_", "-")
        KINDS[name] = Kind(name, change, frames, standards, harmful)
        return change

    return register
