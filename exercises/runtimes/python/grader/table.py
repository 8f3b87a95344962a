"""Reads a job's terms, and writes each node that the harness lacks.

Nodes are known by identity. That is sound because only the kit's own classes are taken, and they
never change. Each sort has its own numbers, so a node that has one is known to be of that sort.
"""

from __future__ import annotations

from kit._maps import Map
from kit._typing import TYPE_CHECKING

from .endings import TOO_MANY_DIGITS, Ended, Misfit
from .exercise import ADDRESS, INT, NAME, Exercise
from .wire import number, numbers, read_bytes, read_number, text

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any

    # Writes a term that lies this deep below the one that was asked for, and gives its number.
    Send = Callable[[Any, int], bytes]

# The table is emptied when it has this many nodes more than GROWTH times those of a whole state.
SPARE_NODES, GROWTH = 1 << 14, 5
# A map that is more changes than this from a known one is sent in two halves.
MOST_CHANGES = 16
# A number of 100,000 digits has no more.
MOST_BITS = 332_193


class Deep(Exception):
    """A term lies too deep to recurse into, so it must be sent first."""

    def __init__(self, send: Send, term: object) -> None:
        self.first = send, term


class Table:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        # Holding a node keeps its id its own.
        self.nodes: list[Any] = []
        self.known: list[dict[int, bytes]] = [{} for _ in exercise.sorts]
        self.records: list[bytes] = []
        # How far sending may recurse.
        self.most_depth = 100
        self.empty()
        shapes: list[dict[type, Any]] = [{} for _ in exercise.sorts]
        self.senders = [self.sender(sort, shape) for sort, shape in enumerate(shapes)]
        for at, it in enumerate(exercise.constructors):
            fields = zip(it.kind._fields, it.fields)
            shapes[it.sort][it.kind] = (
                b"C" + number(at) + number(len(it.fields)),
                [(name, self.known[sort].get, self.senders[sort]) for name, sort in fields],
            )

    def empty(self) -> None:
        self.nodes.clear()
        self.records.clear()
        for known in self.known:
            known.clear()
        self.next_number = numbers().__next__
        self.room = SPARE_NODES

    def read(self, source: Iterator[int]) -> Sequence[Any]:
        """A job's inputs. The table must be empty."""
        nodes, known, constructors = self.nodes, self.known, self.exercise.constructors
        next_number = self.next_number
        node: object
        while (record := chr(next(source))) != "P":
            if record == "C":
                constructor, fields = constructors[read_number(source)], []
                for _ in range(next(source)):
                    at = next(source)
                    fields.append(nodes[at if at < 128 else at - 128 + (read_number(source) << 7)])
                sort, node = constructor.sort, constructor.kind(*fields)
            elif record == "I":
                sort, node = INT, int(read_bytes(source))
            elif record == "N":
                sort, node = NAME, read_bytes(source).decode()
            elif record == "A":
                sort, node = ADDRESS, (read_number(source) + 2**63) % 2**64 - 2**63
            else:
                sort, _, count = read_number(source), read_number(source), read_number(source)
                pairs = [nodes[read_number(source)] for _ in range(2 * count)]
                node = Map(zip(pairs[::2], pairs[1::2]))
            known[sort][id(node)] = next_number()
            nodes.append(node)
        self.room = GROWTH * len(nodes) + SPARE_NODES
        return [nodes[read_number(source)] for _ in range(read_number(source))]

    def writer(self, sorts: Sequence[int]) -> Callable[[Sequence[object]], bytes]:
        """Gives the records of a state, or of a judgement's outputs."""
        nodes, records = self.nodes, self.records
        head = b"P" + number(len(sorts))
        places = [(at, self.known[sort].get, self.senders[sort]) for at, sort in enumerate(sorts)]

        def write(parts: Sequence[object]) -> bytes:
            if is_full := len(nodes) > self.room:
                self.empty()
                records.append(b"F")
            record = head
            for at, known, send in places:
                part = parts[at]
                try:
                    record += known(id(part)) or send(part, 0)
                except Deep as deep:
                    record += _send_deep([(send, part), deep.first])
            if is_full:
                self.room = GROWTH * len(nodes) + SPARE_NODES
            records.append(record)
            state = b"".join(records)
            records.clear()
            return state

        return write

    def sender(self, sort: int, shapes: dict[type, Any]) -> Send:
        nodes, records, sent = self.nodes, self.records, self.known[sort]
        expected, entries = self.exercise.sorts[sort].name, self.exercise.sorts[sort].entries

        def send_constructor(term: Any, depth: int) -> bytes:
            try:
                record, fields = shapes[type(term)]
            except KeyError:
                raise Misfit(term, expected) from None
            if depth > self.most_depth:
                raise Deep(send_constructor, term)
            try:
                for name, known, send in fields:
                    part = getattr(term, name)
                    record += known(id(part)) or send(part, depth + 1)
            except Misfit as misfit:
                raise misfit.at(f"the `{name}` of a {type(term).__name__}") from None
            records.append(record)
            sent[id(term)] = new = self.next_number()
            nodes.append(term)
            return new

        def send_other(term: Any, depth: int) -> bytes:
            kind = type(term)
            if sort == INT and kind is int:
                if term.bit_length() > MOST_BITS:
                    raise Ended(TOO_MANY_DIGITS)
                # Decimal takes time that grows with the square of the length.
                record = b"I" + text(hex(term) if term.bit_length() > 64 else str(term))
            elif sort == NAME and kind is str:
                record = b"N" + text(term)
            elif sort == ADDRESS and kind is int:
                if not -(2**63) <= term < 2**64:
                    raise Misfit(term, "an address of 64 bits")
                record = b"A" + number(term % 2**64)
            elif entries and kind is Map:
                if depth > self.most_depth:
                    raise Deep(send_other, term)
                record = self.map_record(term, sort, entries, depth + 1)
            else:
                raise Misfit(term, expected)
            records.append(record)
            sent[id(term)] = new = self.next_number()
            nodes.append(term)
            return new

        return send_other if entries or sort <= ADDRESS else send_constructor

    def map_record(
        self, term: Map[Any, Any], sort: int, entries: tuple[int, int], depth: int
    ) -> bytes:
        known = self.known[sort]
        newer, base = [], term
        while id(base) not in known and base._before is not None:
            newer.append(base)
            base = base._before
        if len(newer) > MOST_CHANGES:
            # The older maps may be parts of this state too, and each would repeat the changes.
            base = newer[len(newer) // 2]
            del newer[len(newer) // 2 :]
        start, changes = 0, None
        if newer:
            try:
                spelt = known.get(id(base)) or self.senders[sort](base, depth)
                start = read_number(iter(spelt)) + 1
                changes = dict([it._change for it in reversed(newer)])
            except (Misfit, Ended):
                # What is wrong there may have been replaced since.
                pass
        changes = changes or term._named_parts()
        record = [b"M", number(sort), number(start), number(len(changes))]
        try:
            for entry in changes.items():
                for part, its in zip(entry, entries):
                    record.append(self.known[its].get(id(part)) or self.senders[its](part, depth))
        except Misfit as misfit:
            raise misfit.at(f"an entry of {self.exercise.sorts[sort].name}") from None
        return b"".join(record)


def _send_deep(pending: list[tuple[Send, object]]) -> bytes:
    """Sends the terms from the last to the first, and gives the number of the first."""
    while pending:
        send, term = pending[-1]
        try:
            sent = send(term, 0)
            pending.pop()
        except Deep as deep:
            pending.append(deep.first)
    return sent
