"""Substitution without capture."""

from __future__ import annotations

from ._maps import Map
from ._terms import Term, summary
from ._typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from typing import Any

T = TypeVar("T")


def substitute(term: T, name: str, new: Term, variable: type[Term] | None = None) -> T:
    """`term[new/name]`. Bound names are changed where they would capture one of `new`'s.

    `variable` is the constructor of the uses to replace. By default it is that of `new`'s sort.
    """
    result: T = _Substitution(name, new, variable or new._variable).apply(term)
    return result


class _Substitution:
    """If `new` is a name, every use of `name` is renamed to it, whatever its sort."""

    def __init__(self, name: str, new: Term | str, variable: type[Term] | None) -> None:
        self.name, self.new, self.variable = name, new, variable
        # A part that is shared is visited once. Keeping it keeps its id its own.
        self.done: dict[int, tuple[Term, Term]] = {}

    def apply(self, term: Any) -> Any:
        if self.name not in _free(term):
            return term
        kind = type(term)
        if term._variable is kind:
            if isinstance(self.new, str):
                return kind(self.new)
            return self.new if kind is self.variable else term
        if id(term) not in self.done:
            parts = dict(term._named_parts())
            hidden = [scope for binder, scope in term._binds if parts[binder] == self.name]
            for binder, scope in term._binds:
                if scope not in hidden and self.name in _free(parts[scope]):
                    self.avoid_capture(term, parts, parts[binder])
            for field, part in parts.items():
                if field not in hidden:
                    parts[field] = self.apply(part)
            self.done[id(term)] = term, Map(parts) if kind is Map else kind(*parts.values())
        return self.done[id(term)][1]

    def avoid_capture(self, term: Term, parts: dict[str, Any], old: str) -> None:
        incoming = {self.new} if isinstance(self.new, str) else _free(self.new)
        if old not in incoming:
            return
        taken = {self.name, *incoming}
        for binder, scope in term._binds:
            taken |= {parts[binder], *_free(parts[scope])}
        stem, number = old.rstrip("0123456789'"), 1
        while (unused := f"{stem}{number}") in taken:
            number += 1
        for binder, scope in [pair for pair in term._binds if parts[pair[0]] == old]:
            parts[scope] = _Substitution(old, unused, None).apply(parts[scope])
            parts[binder] = unused


def _free(term: Any) -> frozenset[str]:
    names: frozenset[str] | None = getattr(term, "_free", None)
    if names is None:
        names = summary(term, "_free", _free_in_parts) if isinstance(term, Term) else frozenset()
    return names


def _free_in_parts(term: Term) -> frozenset[str]:
    parts = term._named_parts()
    if term._variable is type(term):
        return frozenset(parts.values())
    free: frozenset[str] = frozenset()
    for field, part in parts.items():
        names = _free(part)
        for binder, scope in term._binds:
            if scope == field and parts[binder] in names:
                names -= {parts[binder]}
        # A set is shared where it can be.
        if not names <= free:
            free = names if free <= names else free | names
    return free
