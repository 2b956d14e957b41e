"""What every host does: start the command, wait for it without blocking, and read its verdict.

This package and `revit` are valid as Python 2.7 and 3, and use the standard library alone.
"""
