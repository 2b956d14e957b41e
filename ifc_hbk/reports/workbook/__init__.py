"""The workbook: a summary, then tables to filter."""

from ifc_hbk.reports.workbook.book import write_workbook

__all__ = ["write_workbook"]
