"""One or several IFC files as one Structure."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ifc_hbk.ifc import notes
from ifc_hbk.ifc.asked import Asked, Model
from ifc_hbk.ifc.bars.elements import BarCollector
from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.limits import DEFAULT_LIMITS, Limits
from ifc_hbk.ifc.file.opening import distinct, open_model
from ifc_hbk.ifc.members.classify import sift
from ifc_hbk.ifc.members.elements import Members
from ifc_hbk.ifc.members.facts import as_asked, read_facts
from ifc_hbk.ifc.members.slabs import distinct_slabs, read_slabs
from ifc_hbk.ifc.places import read_grids, read_placement, read_storeys
from ifc_hbk.model.datum import Datum
from ifc_hbk.model.memo import for_now
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.structure import Element, Facts, Slab, Structure


@np.errstate(all="ignore")  # spoilt numbers overflow, and are then refused by the limits
def read_structure(
    models: Sequence[Model], progress: Progress, limits: Limits = DEFAULT_LIMITS, asked: Asked | None = None
) -> Structure:
    members, collector, others, implausible = Members(), BarCollector(limits), Counter[str](), set[str]()
    files, storeys, grids, unread = [], [], [], []
    slabs: list[Slab] = []
    facts: dict[Element, Facts] = {}
    placement, datum, asked = None, None, asked or Asked()
    models, repeated = distinct(models)
    for model in models:
        progress.stage("opening")
        reading = Reading(open_model(model, progress, limits), progress, limits)
        members.read(reading)
        with for_now():
            collector.read(reading)
        slabs += read_slabs(reading)
        storeys += read_storeys(reading)
        grids += read_grids(reading)
        placement = placement or read_placement(reading)
        datum = datum or reading.datum
        if asked.properties or asked.materials:
            facts |= read_facts(reading, members.products, asked.properties)
        files.append(reading.info)
        unread += reading.unread
        others += notes.census(reading.file)
        implausible |= reading.materials.implausible
        del reading  # closes this file before the next is opened
    slabs = distinct_slabs(slabs)
    frame = sift(members, slabs)
    frame = frame._replace(beams=as_asked(frame.beams, facts, asked), columns=as_asked(frame.columns, facts, asked))
    bars, bar_notes = collector.finish()
    return Structure(
        files=tuple(files),
        columns=frame.columns,
        beams=frame.beams,
        bearers=frame.bearers,
        slabs=tuple(slabs),
        bars=bars,
        storeys=tuple(storeys),
        grids=tuple(grids),
        unread=tuple(unread),
        facts=facts,
        placement=placement,
        datum=datum or Datum(),
        strays=frame.strays,
        notes=(
            *notes.why_nothing(frame, bars, unread, others),
            *notes.of_unread(unread),
            *notes.of_files(repeated, files, frame, bars),
            *notes.of_members(frame),
            *notes.of_strengths(frame, bars, implausible),
            *bar_notes,
        ),
    )
