"""The extension's preferences, and its words in the language that they choose."""

from typing import Any

import bpy  # type: ignore[import-not-found]

from ..host.words import Words, packed_words

EXTENSION = __package__.rpartition(".")[0]
_WORDS = packed_words()
# Blender fixes the names of properties and operators when they are registered.
english = _WORDS["en"]


def preferences() -> Any:
    return bpy.context.preferences.addons[EXTENSION].preferences


def words() -> Words:
    return _WORDS[preferences().lang]
