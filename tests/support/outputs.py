"""Reading the workbook, the JUnit file and the markers with other people's libraries."""

import io
from dataclasses import replace

import ifcopenshell
import openpyxl
from lxml import etree

from ifc_hbk.api import Report
from sample_models.frame import Frame

SMALL = Frame(bays_x=(5000,), bays_y=(), heights=(4000,), slab=0)


def bytes_of(report, kind):
    stream = io.BytesIO()
    report._outputs.stream(kind, stream)
    return stream.getvalue()


def json_of(outputs):
    return Report(outputs).to_dict()


def altered(report, **changes):
    """The same results in other findings, such as with a revision or in another language."""
    findings = replace(report._findings, **changes)
    return Report(replace(report._outputs, findings=findings))


def with_options(report, **options):
    return altered(report, options=replace(report._findings.options, **options))


def workbook_of(report):
    return openpyxl.load_workbook(io.BytesIO(bytes_of(report, "xlsx")))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def junit_of(report):
    return etree.fromstring(bytes_of(report, "junit"))


def markers_of(report):
    return ifcopenshell.file.from_string(bytes_of(report, "ifc").decode("ascii"))
