"""What all terms share. Nothing here recurses, so a term may be as deep as it likes."""

from __future__ import annotations

from ._typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any, ClassVar, TypeAlias

    # The names that two terms bind at one place, and those bound further out.
    Binders: TypeAlias = "tuple[str, str, Binders] | None"
    # Text, or a part with the lowest level at which it needs no brackets.
    Piece: TypeAlias = "str | tuple[Any, int]"

NEVER_BRACKETED = 65535
# Text stops with `…` here, since shared parts can make a small term's text endless.
MOST_PIECES = 20_000


class Term:
    """A piece of syntax, a value, a list or a map. It never changes.

    Terms that differ only in their choice of bound names are equal.
    """

    __slots__ = ("_free", "_hash")

    _fields: ClassVar[tuple[str, ...]] = ()
    _level: ClassVar[int] = NEVER_BRACKETED
    _notation: ClassVar[Sequence[Piece]] = ()
    # Each pair is the field that holds a name, and the field in which it is bound.
    _binds: ClassVar[Sequence[tuple[str, str]]] = ()
    # The constructor of its sort's variables.
    _variable: ClassVar[type[Term] | None] = None

    def __eq__(self, other: object) -> bool:
        return _equal(self, other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(summary(self, "_hash", lambda term: term._hash_of_parts()))

    def __str__(self) -> str:
        return _text(self, lambda term: term._as_written(), str)

    def __repr__(self) -> str:
        return _text(self, lambda term: term._as_python(), repr)

    def __copy__(self) -> object:
        return self

    def __deepcopy__(self, memo: object) -> object:
        return self.__copy__()

    def _named_parts(self) -> dict[Any, Any]:
        return {field: getattr(self, field) for field in self._fields}

    def _hash_of_parts(self) -> int:
        parts = self._named_parts()
        for binder, _ in self._binds:
            parts[binder] = None
        is_variable = self._variable is type(self)
        hashes = () if is_variable else (hash(it) for it in parts.items() if it[1] is not None)
        return hash((type(self).__name__, sum(hashes)))

    def _as_written(self) -> list[Piece]:
        return [
            piece if isinstance(piece, str) else (getattr(self, piece[0]), piece[1])
            for piece in self._notation
        ]

    def _as_python(self) -> list[Piece]:
        parts = separated([(part, 0)] for part in self._named_parts().values())
        return [type(self).__name__ + "(", *parts, ")"]


def summary(root: Term, slot: str, of: Callable[[Term], object]) -> Any:
    """`of(root)`. It is kept in `slot`, and is worked out for the parts first."""
    pending = [root]
    while not hasattr(root, slot):
        term = pending.pop()
        if hasattr(term, slot):
            continue
        parts = term._named_parts().values()
        missing = [part for part in parts if isinstance(part, Term) and not hasattr(part, slot)]
        if missing:
            pending += [term, *missing]
        else:
            object.__setattr__(term, slot, of(term))
    return getattr(root, slot)


def separated(items: Iterable[list[Piece]]) -> list[Piece]:
    return [piece for item in items for piece in (", ", *item)][1:]


def _equal(first: object, second: object) -> bool:
    pending: list[tuple[Any, Any, Binders]] = [(first, second, None)]
    # Parts that are shared are compared once.
    seen: dict[tuple[int, int, int], Binders] = {}
    while pending:
        a, b, bound = pending.pop()
        if a is b and bound is None or (id(a), id(b), id(bound)) in seen:
            continue
        if type(a) is not type(b) or not isinstance(a, Term):
            if a != b:
                return False
            continue
        seen[id(a), id(b), id(bound)] = bound
        ours, theirs = a._named_parts(), b._named_parts()
        if ours.keys() != theirs.keys():
            return False
        for field, part in ours.items():
            if a._variable is type(a):
                if not _same_variable(part, theirs[field], bound):
                    return False
            elif all(field != binder for binder, _ in a._binds):
                inner = bound
                for binder, scope in a._binds:
                    if scope == field and (inner or ours[binder] != theirs[binder]):
                        inner = (ours[binder], theirs[binder], inner)
                pending.append((part, theirs[field], inner))
    return True


def _same_variable(x: str, y: str, bound: Binders) -> bool:
    while bound:
        ours, theirs, bound = bound
        if x == ours or y == theirs:
            return x == ours and y == theirs
    return x == y


def _text(root: Term, pieces: Callable[[Term], list[Piece]], plain: Callable[[object], str]) -> str:
    text: list[str] = []
    pending: list[Piece] = [(root, 0)]
    for _ in range(MOST_PIECES):
        if not pending:
            return "".join(text)
        piece = pending.pop()
        if isinstance(piece, str):
            text.append(piece)
            continue
        part, lowest = piece
        if not isinstance(part, Term):
            text.append(plain(part))
        elif part._level < lowest:
            pending += [")", (part, 0), "("]
        else:
            pending += reversed(pieces(part))
    return "".join(text) + "…"
