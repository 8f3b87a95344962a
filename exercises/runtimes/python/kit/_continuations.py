"""The last continuation of a judgement in continuation-passing style."""

from __future__ import annotations

from ._maps import frozen
from ._rules import Error
from ._typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from collections.abc import Callable

    from typing_extensions import TypeVarTuple, Unpack

    Inputs = TypeVarTuple("Inputs")

T = TypeVar("T")


class Answer:
    """What a continuation gives back. Return the one that you get."""


class Misuse(Exception):
    """A function broke its promise to call its continuation once and return its answer."""

    def __init__(self, message: str, returned: object) -> None:
        super().__init__(message)
        self.returned = returned


def with_continuation(
    function: Callable[[Unpack[Inputs], Callable[[T], Answer]], Answer], *inputs: Unpack[Inputs]
) -> T:
    """What `function(*inputs, k)` hands to its continuation `k`."""
    outputs: list[T] = []
    answer = Answer()

    def k(output: T) -> Answer:
        outputs.append(frozen(output))
        return answer

    returned: object
    try:
        returned = function(*inputs, k)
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
