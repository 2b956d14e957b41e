"""Keeping each stage's value. A stage is a plain function, and runs again when one of its arguments differs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar, TypeVarTuple, cast

from ifc_hbk.ifc.asked import is_open_model
from ifc_hbk.model.hands import Hands
from ifc_hbk.model.progress import Progress

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


@dataclass(frozen=True)
class Stages:
    kept: dict[tuple[Callable[..., Any], bool], tuple[object, Any]] = field(default_factory=dict)
    contents: Mapping[object, str | None] = field(default_factory=dict)  # each file's hash
    ran: list[str] = field(default_factory=list)
    is_trial: bool = False

    @property
    def of_trial(self) -> "Stages":
        """A trial's values are kept beside the model's, which serve it wherever it changes nothing."""
        return replace(self, is_trial=True)

    def __call__(self, stage: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        known = self._known(arguments)
        for is_trial in dict.fromkeys((False, self.is_trial)):
            if (kept := self.kept.get((stage, is_trial))) and kept[0] == known:
                return cast(T, kept[1])
        self.ran.append(stage.__name__)
        value = stage(*arguments)
        self.kept[stage, self.is_trial] = known, value
        return value

    def _known(self, argument: object) -> object:
        """A file is known by its content. A pipe or an open model may have changed unseen, so it equals nothing."""
        if isinstance(argument, Path):
            return argument, self.contents.get(argument) or object()
        if isinstance(argument, Progress | Hands):  # they change nothing but the time
            return None
        if type(argument) is tuple:
            return tuple(map(self._known, argument))
        return object() if is_open_model(argument) else argument
