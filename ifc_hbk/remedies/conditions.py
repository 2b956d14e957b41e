"""What a changed design must meet."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from ifc_hbk.engine.checker import Job
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.edits import Changed

Condition: TypeAlias = tuple[Callable[[Job, JointDesign], bool], Job]


class AllHold:
    """The condition that stopped the last rung of a ladder is tried first, since it mostly stops the next one too."""

    def __init__(self, conditions: Iterable[Condition]) -> None:
        self._conditions = list(conditions)

    def __call__(self, changed: Changed) -> bool:
        for place, (holds, job) in enumerate(self._conditions):
            if not holds(job, changed.design):
                self._conditions.insert(0, self._conditions.pop(place))
                return False
        return True
