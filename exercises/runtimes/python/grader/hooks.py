"""What the code that `rewrite` adds to a student's file refers to.

It uses names that no file can spell, so that they meet none of the student's.
"""

from __future__ import annotations

FILE = "<submission>"

# No handler may turn one of these into an answer. Python 3.11 raises `SystemError` when it has no
# memory for a call.
FATAL = (NotImplementedError, RecursionError, MemoryError, SystemError, SystemExit)

# Each of these holds one item at most.
# What was raised inside a `try` or a `with`. Setting an item needs no room on the stack.
fatal: dict[int, BaseException] = {}
# The line and subject of the latest `match` that left its function without a result.
unmatched: list[tuple[int, object]] = []
# How many more bytes may be printed, if any.
may_print: list[int] = []


def note_unmatched(line: int, subject: object) -> None:
    # A `match` that is given the None from another is not the one at fault.
    parts = subject if isinstance(subject, tuple) else (subject,)
    if all(part is not None for part in parts):
        unmatched[:] = [(line, subject)]


NAMES = {
    "<FATAL>": FATAL,
    "<fatal>": fatal,
    "<note_unmatched>": note_unmatched,
    "<may_print>": may_print,
}
