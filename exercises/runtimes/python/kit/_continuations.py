"""The last continuation of a judgement in continuation-passing style."""

from __future__ import annotations

from ._maps import frozen
from ._rules import Error
from ._typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from collections.abc import Callable

T = TypeVar("T")


class Answer:
    """What a continuation gives back. Return the one that you get."""


class Misuse(Exception):
    """A function broke its promise to call its continuation once and return its answer."""

    def __init__(self, message: str, returned: object) -> None:
        super().__init__(message)
        self.returned = returned


def with_continuation(function: Callable[[Callable[[T], Answer]], Answer]) -> T:
    """What `function` hands to its continuation."""
    outputs: list[T] = []
    answer = Answer()

    def k(output: T) -> Answer:
        outputs.append(frozen(output))
        return answer

    returned: object
    try:
        returned = function(k)
    except Error as error:
        if not outputs:
            raise
        returned = error
    if not outputs:
        raise Misuse("the continuation was not called", returned)
    if len(outputs) > 1:
        raise Misuse("the continuation was called more than once", returned)
    if returned is not answer:
        raise Misuse("the continuation's answer was not returned", returned)
    return outputs[0]
