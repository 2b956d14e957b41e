"""Beams, columns, walls and slabs."""
