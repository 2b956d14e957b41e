"""Thin shells around the command, for other people's programs. `python -m plugins` packs them."""
