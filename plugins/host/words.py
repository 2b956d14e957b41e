"""The sentences of a plug-in. A packed one carries those of the catalogues as JSON."""

from __future__ import unicode_literals

import io
import json
import os

FILE = "words.json"
LANGUAGES = (("en", "English"), ("id", "Bahasa Indonesia"))


class Words(object):
    def __init__(self, sentences):
        # type: (dict[str, str]) -> None
        self._sentences = sentences

    def __call__(self, key, **values):
        # type: (str, **object) -> str
        return self._sentences["plugin." + key].format(**values)

    def rule(self, rule):
        # type: (str) -> str
        """A later command may have rules that this plug-in does not know."""
        return self._sentences.get("rule." + rule, rule)

    def status(self, status):
        # type: (str) -> str
        return self._sentences["status." + status]

    def ratio(self, value):
        # type: (float) -> str
        """A failing ratio is never shown as 1.00."""
        digits = "{:.3f}" if 1 < value < 1.005 else "{:.2f}"
        return digits.format(value).replace(".", self._sentences["decimal_mark"])


def packed_words():
    # type: () -> dict[str, Words]
    with io.open(os.path.join(os.path.dirname(__file__), FILE), encoding="utf-8") as stream:
        return {code: Words(sentences) for code, sentences in json.load(stream).items()}
