"""Declaring the constructors of a sort."""

from __future__ import annotations

from ._maps import Map
from ._terms import NEVER_BRACKETED, Term
from ._typing import TYPE_CHECKING, TypeVar, dataclass_transform

if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ._terms import Piece

T = TypeVar("T", bound=Term)


@dataclass_transform(frozen_default=True, eq_default=False)
def constructor(declared: type[T]) -> type[T]:
    """Like `@dataclass(frozen=True, slots=True)`, but quicker to import and to call.

    A `dict` that is given for a field is copied into a `Map`, so that no term can change.
    """
    fields = tuple(declared.__annotations__)
    body = {
        name: value
        for name, value in vars(declared).items()
        if name not in ("__dict__", "__weakref__")
    }
    body.update(__slots__=fields, __match_args__=fields, _fields=fields)
    body.update(__setattr__=_refuse_change, __delattr__=_refuse_change)
    made: Any = type(declared.__name__, declared.__bases__, body)
    if fields:
        made.__init__ = _initializer(made, fields)
    result: type[T] = made
    return result


def notation(
    constructor: type[Term],
    pieces: Sequence[Piece],
    level: int = NEVER_BRACKETED,
    binds: Sequence[tuple[str, str]] = (),
    variable: type[Term] | None = None,
) -> None:
    """Says how a constructor is written, and how it treats names."""
    constructor._notation = pieces
    constructor._level = level
    constructor._binds = binds
    constructor._variable = variable


def _initializer(made: type, fields: tuple[str, ...]) -> object:
    # Fields never start with `_`, so these names are free.
    scope: dict[str, Any] = {"_type": type, "_dict": dict, "_Map": Map}
    lines = [f"def __init__(_self, {', '.join(fields)}):"]
    for name in fields:
        scope[f"_set_{name}"] = getattr(made, name).__set__
        lines.append(f" _set_{name}(_self, _Map({name}) if _type({name}) is _dict else {name})")
    exec("\n".join(lines), scope)  # noqa: S102
    scope["__init__"].__qualname__ = made.__name__
    return scope["__init__"]


def _refuse_change(term: Term, name: str, value: object = None) -> None:
    raise AttributeError(f"a {type(term).__name__} cannot be changed; build a new one")
