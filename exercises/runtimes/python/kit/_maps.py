"""Maps that share their entries, so that extending one copies little."""

from __future__ import annotations

from collections.abc import Mapping

from ._terms import Term, separated
from ._typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from collections.abc import ItemsView, Iterable, Iterator, KeysView, ValuesView
    from typing import Any, NoReturn, TypeAlias

    from ._terms import Piece

    # A leaf, or a branch for each value of the next bits of a key's hash.
    Tree: TypeAlias = "dict[Any, Any] | list[Tree]"
    # The newest key and the older ones, or a dict whose keys are all of them.
    Order: TypeAlias = "tuple[Any, Order] | dict[Any, Any]"

K = TypeVar("K")
V = TypeVar("V")

BITS = 5
WIDTH = 1 << BITS
HASH_BITS = 64
# A map forgets how it was made once its changes outnumber its entries by this many.
SPARE_CHANGES = 16


class Map(Term, Mapping[K, V]):
    """A `dict` that never changes. `Map()` is empty, and `env | {x: v}` is `env[x ↦ v]`."""

    # It is `_before` with one `_change`. So the grader is sent only what is new.
    __slots__ = ("_before", "_change", "_changes", "_order", "_size", "_tree")
    _before: Map[K, V] | None
    _change: tuple[K, V]

    def __init__(self, entries: Mapping[K, V] | Iterable[tuple[K, V]] = ()) -> None:
        leaf: dict[Any, Any] = dict(entries)
        if dict in map(type, leaf.values()):
            leaf = {key: frozen(value) for key, value in leaf.items()}
        self._tree: Tree = leaf
        self._order: Order = leaf
        self._size = len(leaf)
        self._before, self._changes = None, 0

    def __getitem__(self, key: K) -> V:
        tree = self._tree
        value: V = (tree if isinstance(tree, dict) else _leaf(tree, key))[key]
        return value

    def __contains__(self, key: object) -> bool:
        tree = self._tree
        return key in (tree if isinstance(tree, dict) else _leaf(tree, key))

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[K]:
        return iter(self._named_parts())

    def keys(self) -> KeysView[K]:
        return self._named_parts().keys()

    def values(self) -> ValuesView[V]:
        return self._named_parts().values()

    def items(self) -> ItemsView[K, V]:
        return self._named_parts().items()

    def __or__(self, changes: Mapping[K, V]) -> Map[K, V]:
        old = self
        for key, value in changes.items():
            if type(value) is dict:
                value = frozen(value)
            if old._changes > old._size + SPARE_CHANGES:
                old._before, old._changes = None, 0
            new: Map[K, V] = object.__new__(Map)
            new._tree = _put(old._tree, key, value, 0)
            if key in old:
                new._order, new._size = old._order, old._size
            else:
                new._order, new._size = (key, old._order), old._size + 1
            new._before, new._change, new._changes = old, (key, value), old._changes + 1
            old = new
        return old

    def __ror__(self, first: Mapping[K, V]) -> Map[K, V]:
        return Map(first) | self

    def copy(self) -> dict[K, V]:
        """A `dict` of your own, which you may change. A term takes one in place of a `Map`."""
        return dict(self._named_parts())

    __copy__ = copy

    def __eq__(self, other: object) -> bool:
        return Term.__eq__(self, frozen(other))

    __hash__ = Term.__hash__

    if not TYPE_CHECKING:

        def __setitem__(self, *entry: object) -> NoReturn:
            raise TypeError("a Map cannot be changed; `old | {key: value}` gives a new one")

        __delitem__ = update = __setitem__

    def _named_parts(self) -> dict[Any, Any]:
        if isinstance(self._tree, dict):
            return self._tree
        newest, order = [], self._order
        while isinstance(order, tuple):
            key, order = order
            newest.append(key)
        entries = dict.fromkeys([*order, *reversed(newest)])
        pending = list(self._tree)
        for tree in pending:
            if isinstance(tree, dict):
                entries.update(tree)
            else:
                pending += tree
        return entries

    def _as_written(self) -> list[Piece]:
        entries = separated([(key, 0), " ↦ ", (value, 0)] for key, value in self.items())
        return ["[", *entries, "]"] if entries else ["∅"]

    def _as_python(self) -> list[Piece]:
        entries = separated([(key, 0), ": ", (value, 0)] for key, value in self.items())
        return ["Map({", *entries, "})"]


def fresh(memory: Mapping[int, object]) -> int:
    """An address that is no key of `memory`."""
    address = len(memory)
    while address in memory:
        address += 1
    return address


def frozen(value: Any) -> Any:
    return Map(value) if type(value) is dict else value


def _leaf(tree: Tree, key: object) -> dict[Any, Any]:
    bits = hash(key)
    while isinstance(tree, list):
        tree, bits = tree[bits % WIDTH], bits >> BITS
    return tree


def _put(tree: Tree, key: object, value: object, used_bits: int) -> Tree:
    if isinstance(tree, list):
        branches = tree.copy()
    elif len(tree) < WIDTH or used_bits >= HASH_BITS:
        leaf = tree.copy()
        leaf[key] = value
        return leaf
    else:
        leaves: list[dict[Any, Any]] = [{} for _ in range(WIDTH)]
        for old in tree:
            leaves[(hash(old) >> used_bits) % WIDTH][old] = tree[old]
        branches = [*leaves]
    at = (hash(key) >> used_bits) % WIDTH
    branches[at] = _put(branches[at], key, value, used_bits + BITS)
    return branches
