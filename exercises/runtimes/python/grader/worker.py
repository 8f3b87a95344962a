"""Answers the harness's requests, by docs/protocol.md."""

from __future__ import annotations

import gc
import marshal
import os
import sys
from operator import length_hint

from kit._typing import TYPE_CHECKING

from . import hooks, system
from .calls import Student
from .endings import FINISHED, OUT_OF_STEPS, Ended, ending_of
from .table import Table
from .wire import frame, number, read_bytes, read_number

if TYPE_CHECKING:
    from types import CodeType

    from .exercise import Exercise

VERSION = 1
# Terms have no cycles, so the collector seldom finds anything.
OBJECTS_BETWEEN_COLLECTIONS = 10_000
PLENTY = 1 << 40


def serve(exercise: Exercise, compiled: str) -> None:
    """`compiled` is the path of what the compiler wrote."""
    gc.disable()
    with open(compiled, "rb") as file:
        code, modules = marshal.loads(file.read())
    worker = Worker(exercise, code)
    system.adapt_python()
    # Otherwise the first case in each process would pay for them.
    for module in modules:
        try:
            __import__(module)
        except Exception:
            # The file's own `import` fails again, with its line.
            pass
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    system.run_on_large_stack(worker.serve)


class Worker:
    def __init__(self, exercise: Exercise, code: CodeType) -> None:
        self.exercise, self.code = exercise, code
        self.requests, self.replies = system.take_streams()
        self.table = Table(exercise)

    def serve(self) -> None:
        held_at_start = system.mapped_bytes()
        self.replies.write(frame(b"R"))
        self.replies.flush()
        while length := int.from_bytes(self.requests.read(4), "little"):
            request = iter(self.requests.read(length))
            eager, memory, prints = next(request), read_number(request), read_number(request)
            # Only an eager request may have so little memory that earlier ones' leavings matter.
            system.allow_memory(system.mapped_bytes() if eager else held_at_start, memory)
            self.table.most_depth = sys.getrecursionlimit() // 4
            system.allow_prints(prints)
            student = Student(self.code, self.exercise)
            while length_hint(request):
                steps, _, _, _ = [read_number(request) for _ in range(4)]
                self.run(student, read_bytes(request), steps, eager == 1)
            student.names.clear()
            system.allow_memory(held_at_start, PLENTY)
            os.write(2, system.END_OF_OUTPUT)
            self.replies.flush()

    def run(self, student: Student, start: bytes, steps: int, eager: bool) -> None:
        source = iter(start)
        if read_number(source) != VERSION:
            raise ValueError("the harness speaks another version of the protocol")
        is_machine, function = (
            chr(next(source)) == "s",
            self.exercise.functions[read_number(source)],
        )
        parts = self.table.read(source)
        write, send, flush = (
            self.table.writer(function.outputs),
            self.replies.write,
            self.replies.flush,
        )
        fatal, unmatched = hooks.fatal, hooks.unmatched
        taken = 0
        try:
            if student.failure:
                raise Ended(student.failure)
            call, parts_of = student.plain(function), student.parts(function)
            done = self.exercise.done if is_machine else None
            is_done = student.plain(done) if done else lambda *parts: taken == 1
            while not is_done(*parts):
                if taken == steps:
                    raise Ended(OUT_OF_STEPS)
                if unmatched:
                    unmatched.clear()
                parts = parts_of(call(*parts))
                if fatal:
                    break
                state = write(parts)
                state = b"S" + number(len(state)) + state
                send(len(state).to_bytes(4, "little") + state)
                taken += 1
                if eager:
                    flush()
            if fatal:
                raise fatal[0]
            ending = FINISHED
        except MemoryError:
            # There may be no room even to call a function of our own.
            os._exit(system.OUT_OF_MEMORY_EXIT)
        except BaseException as error:
            cause = fatal.get(0, error)
            system.die_of(cause)
            ending = ending_of(cause, function.name, student.line_of(function))
        fatal.clear()
        unmatched.clear()
        self.table.empty()
        send(frame(b"E" + number(taken) + bytes(8) + ending))
        if eager:
            flush()
