"""Assessing many designs."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial

from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.verdicts import Assessor, Readings
from ifc_hbk.pipeline.workers import spread
from ifc_hbk.rules.diagrams import diagrams


def assess_all(readings: Sequence[Readings], options: Options, progress: Progress) -> dict[Readings, Assessment]:
    """Each distinct one once."""
    distinct, found = list(dict.fromkeys(readings)), {}
    with closing(spread(distinct, _assessing(options), partial(_assessing, options), options.cores)) as assessed:
        for one, assessment in zip(progress.track("rules", distinct), assessed, strict=True):
            found[one] = replace(assessment, diagrams=partial(diagrams, one[0], options.ranges))
    return found


def _assessing(options: Options) -> Callable[[Readings], Assessment]:
    return Assessor(options).assess
