"""The rules of a column, at its end by the joint."""
