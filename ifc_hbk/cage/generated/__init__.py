"""Bars that only a schedule tells of, placed by the program."""
