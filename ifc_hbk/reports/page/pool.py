"""The data that the page's script reads, with each distinct value stored once."""

import base64
import zlib
from functools import partial
from hashlib import blake2b
from itertools import chain
from typing import IO

import orjson


class Pool:
    """It only grows, so a place that was remembered stays right. The values wait in a file, and not in memory."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool, self._places = spool, dict[bytes, int]()

    def add(self, value: object) -> int:
        """The place at which the script finds it."""
        text, end = _json(value), len(self._places)
        if (place := self._places.setdefault(blake2b(text, digest_size=16).digest(), end)) == end:
            self._spool.write(b"," + text if end else text)
        return place

    def named(self, **values: object) -> int:
        return self.add(values)

    def packed(self, **named: object) -> str:
        """Deflated JSON in base64, in which no name can be read as markup. It ends the pool."""
        self._places.clear()
        self._spool.seek(0)
        pieces = chain([_json(named)[:-1], b',"pool":['], iter(partial(self._spool.read, 1 << 20), b""), [b"]}"])
        packer = zlib.compressobj(4)
        return base64.b64encode(b"".join(map(packer.compress, pieces)) + packer.flush()).decode("ascii")


def _json(value: object) -> bytes:
    return orjson.dumps(value, default=list, option=orjson.OPT_SERIALIZE_NUMPY)
