"""The workbook: a summary, then tables to filter."""
