"""The protocol's numbers, texts and frames."""

from __future__ import annotations

from itertools import chain, count, islice

from kit._typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

SMALL = [bytes([n]) for n in range(128)]
FOLLOWED = [bytes([n]) for n in range(128, 256)]


def number(n: int) -> bytes:
    return SMALL[n] if n < 128 else FOLLOWED[n & 127] + number(n >> 7)


def numbers() -> Iterator[bytes]:
    """`number(0)`, `number(1)` and so on, in a fraction of the time."""
    larger = (map(bytes.__add__, FOLLOWED, [number(high)] * 128) for high in count(1))
    return chain(SMALL, chain.from_iterable(larger))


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
