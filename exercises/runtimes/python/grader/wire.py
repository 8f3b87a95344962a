"""The protocol's numbers, texts and frames."""

from __future__ import annotations

from itertools import islice

from kit._typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

SMALL = [bytes([n]) for n in range(128)]


def number(n: int) -> bytes:
    if n < 128:
        return SMALL[n]
    if n < 1 << 14:
        return bytes((n & 127 | 128, n >> 7))
    return bytes((n & 127 | 128,)) + number(n >> 7)


def text(words: str) -> bytes:
    encoded = words.encode(errors="backslashreplace")
    return number(len(encoded)) + encoded


def frame(contents: bytes) -> bytes:
    return len(contents).to_bytes(4, "little") + contents


def read_number(source: Iterator[int]) -> int:
    n = next(source)
    return n if n < 128 else n - 128 + (read_number(source) << 7)


def read_bytes(source: Iterator[int]) -> bytes:
    return bytes(islice(source, read_number(source)))
