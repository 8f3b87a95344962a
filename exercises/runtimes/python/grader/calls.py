"""Loads a student's file, and calls its functions as the harness sees them."""

from __future__ import annotations

import os
import sys

from kit._continuations import with_continuation
from kit._maps import frozen
from kit._typing import TYPE_CHECKING

from . import hooks
from .endings import STUCK, Ended, Misfit, crash, describe, line_of
from .system import OUT_OF_MEMORY_EXIT, die_of

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from types import CodeType
    from typing import Any

    from .exercise import Exercise, Function


class Student:
    """The file, newly loaded, so that its globals, defaults and caches start afresh."""

    def __init__(self, code: CodeType, exercise: Exercise) -> None:
        self.exercise = exercise
        # Dataclasses look their module up.
        sys.modules["submission"] = module = type(sys)("submission")
        self.names = vars(module)
        self.names.update(hooks.NAMES, __file__=hooks.FILE)
        # How every job ends, if the file cannot be loaded.
        self.failure: bytes | None = None
        try:
            exec(code, self.names)
            if hooks.fatal:
                raise hooks.fatal[0]
        except MemoryError:
            os._exit(OUT_OF_MEMORY_EXIT)
        except BaseException as error:
            die_of(error)
            hooks.fatal.clear()
            self.failure = crash(f"as the file was loaded: {describe(error)}", line_of(error))

    def line_of(self, function: Function) -> int:
        code = getattr(self.names.get(function.name), "__code__", None)
        return code.co_firstlineno if code and code.co_filename == hooks.FILE else 0

    def own(self, name: str) -> Any:
        if name not in self.names:
            raise NameError(f"the file does not define `{name}`")
        return self.names[name]

    def plain(self, function: Function) -> Callable[..., Any]:
        """Takes the inputs in the notation's order, and has no continuation."""
        code = function.given or self.own(function.name)
        takes, handed = function.takes, [self.own(name) for name in function.handed]
        if function.continuation:
            return lambda *inputs: with_continuation(
                lambda k: code(*[inputs[at] for at in takes], *handed, k)
            )
        if handed or takes != sorted(takes):
            return lambda *inputs: code(*[inputs[at] for at in takes], *handed)
        return code

    def parts(self, function: Function) -> Callable[[Any], Sequence[Any]]:
        """Turns what a function gives into one term for each output."""
        sorts = [self.exercise.sorts[sort] for sort in function.outputs]
        count, has_maps = len(sorts), any(sort.entries for sort in sorts)
        expected = f"tuple[{', '.join(sort.name for sort in sorts)}]"

        def several(result: Any) -> Sequence[Any]:
            if not isinstance(result, tuple) or len(result) != count:
                raise Misfit(result, expected)
            return [*map(frozen, result)] if has_maps else result

        return _test if count == 0 else (lambda it: (frozen(it),)) if count == 1 else several


def _test(holds: object) -> Sequence[Any]:
    if holds is False:
        raise Ended(STUCK)
    if holds is not True:
        raise Misfit(holds, "bool")
    return ()
