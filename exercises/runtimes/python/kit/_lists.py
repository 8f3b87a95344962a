"""Linked lists, so that pushing an item copies nothing."""

from __future__ import annotations

from ._constructors import constructor, notation
from ._terms import Term
from ._typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, NoReturn, TypeAlias  # noqa: F401

T = TypeVar("T", covariant=True)


class _List(Term, Generic[T]):
    __slots__ = ("_length",)
    _length: int

    def __bool__(self) -> bool:
        return type(self) is Cons

    def __iter__(self) -> Iterator[T]:
        rest: Any = self
        while rest:
            yield rest.head
            rest = rest.tail

    def __len__(self) -> int:
        uncounted = []
        rest: Any = self
        while rest and not hasattr(rest, "_length"):
            uncounted.append(rest)
            rest = rest.tail
        length: int = rest._length if rest else 0
        for cell in reversed(uncounted):
            length += 1
            object.__setattr__(cell, "_length", length)
        return length


@constructor
class Nil(_List["NoReturn"]):
    """The empty list."""


@constructor
class Cons(_List[T]):
    """`head :: tail`"""

    head: T
    tail: List[T]


notation(Nil, ["[]"])
notation(Cons, [("head", 0), " :: ", ("tail", 0)])

if TYPE_CHECKING:
    List: TypeAlias = Nil | Cons[T]
else:
    List = _List
