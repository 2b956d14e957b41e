"""A PNG file put together from bands that are each compressed once, so that pictures can share most of their rows."""

import struct
import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL import Image

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_ZLIB_HEADER, _LAST_BLOCK = b"\x78\x01", b"\x03\x00"
_ADLER_MODULUS = 65521


class Band(NamedTuple):
    width: int
    height: int
    deflated: bytes
    checksum: int


def band_of(indices: Image.Image) -> Band:
    """From an image whose values are places in a palette."""
    rows = np.zeros((indices.height, indices.width + 1), np.uint8)  # each starts with its filter, which is none
    rows[:, 1:] = np.asarray(indices)
    packer = zlib.compressobj(3, wbits=-15)
    return Band(*indices.size, packer.compress(rows.data) + packer.flush(zlib.Z_SYNC_FLUSH), zlib.adler32(rows.data))


def png_of(bands: Sequence[Band], palette: bytes) -> bytes:
    """The bands from the top down. The palette has three bytes for each colour."""
    head = struct.pack(">IIBBBBB", bands[0].width, sum(band.height for band in bands), 8, 3, 0, 0, 0)
    data = b"".join([_ZLIB_HEADER, *(band.deflated for band in bands), _LAST_BLOCK, _checksum(bands)])
    chunks = (b"IHDR" + head, b"PLTE" + palette, b"IDAT" + data, b"IEND")
    return _SIGNATURE + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


def _checksum(bands: Sequence[Band]) -> bytes:
    """Adler-32 of all their rows, from that of each band (RFC 1950)."""
    low, high = 1, 0
    for band in bands:
        high += (band.checksum >> 16) + (low - 1) * (band.width + 1) * band.height
        low += (band.checksum & 0xFFFF) - 1
    return struct.pack(">HH", high % _ADLER_MODULUS, low % _ADLER_MODULUS)
