"""How the harness describes an exercise to the worker. Sorts and functions go by their numbers."""

from __future__ import annotations

from kit._typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from kit._terms import Term

INT, NAME, ADDRESS = range(3)


class Sort:
    def __init__(self, name: str, entries: tuple[int, int] | None = None) -> None:
        self.name = name
        # The sorts of a map's keys and values.
        self.entries = entries


class Constructor:
    def __init__(self, kind: type[Term], sort: int, fields: Sequence[int]) -> None:
        self.kind, self.sort, self.fields = kind, sort, fields


class Function:
    def __init__(
        self,
        name: str,
        takes: Sequence[int],
        outputs: Sequence[int] = (),
        given: Callable[..., Any] | None = None,
        handed: Sequence[str] = (),
        continuation: bool = False,
    ) -> None:
        self.name, self.takes, self.outputs = name, takes, outputs
        # The kit's code, if the student does not write it, and the student's functions that it takes.
        self.given, self.handed = given, handed
        self.continuation = continuation


class Exercise:
    def __init__(
        self,
        sorts: Sequence[Sort],
        constructors: Sequence[Constructor],
        functions: Sequence[Function],
        done: Function | None = None,
    ) -> None:
        self.sorts, self.constructors = sorts, constructors
        self.functions, self.done = functions, done
