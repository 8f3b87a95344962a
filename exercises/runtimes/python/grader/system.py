"""The process around a student's code: its streams, its stack and its memory."""

from __future__ import annotations

import _thread
import builtins
import os
import sys

from kit._typing import TYPE_CHECKING

from . import hooks

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, BinaryIO, NoReturn

if sys.platform == "linux":
    import resource

OUT_OF_MEMORY_EXIT = 86
END_OF_OUTPUT = b"\xff"
BATCH_BYTES = 32 << 10
LAST_WORDS = b"\nPython has overflowed its stack\n"

# Before 3.11 every call takes room on the C stack. Windows gives less than 256 MiB.
STACK_BYTES = (1 << 30, 255 << 20, 16 << 20)
# With little memory the stack is shallow too, so that endless recursion ends quickly.
BYTES_FOR_EACH_CALL = 512
FEWEST_CALLS, MOST_CALLS = 1_000, 2_000_000
# Python asks the system for a megabyte at a time.
SPARE_BYTES = 2 << 20

_print, _prints, _set_recursion_limit = print, sys.stderr, sys.setrecursionlimit


def take_streams() -> tuple[BinaryIO, BinaryIO]:
    """The requests and the replies. Prints then go to standard error, and input is empty."""
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb", BATCH_BYTES)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return requests, replies


def adapt_python() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # Files often set a limit that they think is high, and that is lower than the cases need.
    vars(sys).update(setrecursionlimit=lambda limit: None)
    # Without `site` there is no `exit`.
    vars(builtins).update(print=print_within_limit, exit=sys.exit, quit=sys.exit)


def print_within_limit(
    *values: object, sep: str | None = " ", end: str | None = "\n", file: Any = None, flush: Any = 0
) -> None:
    """Formats nothing that will not be kept, so a forgotten `print` cannot make a case too slow."""
    stream: Any = file or sys.stdout
    if stream is not _prints:
        _print(*values, sep=sep, end=end, file=file, flush=flush)
    elif hooks.may_print:
        line = (" " if sep is None else sep).join([str(value) for value in values])
        line += "\n" if end is None else end
        stream.write(line)
        allow_prints(sum(hooks.may_print) - max(len(line), 1))


def allow_prints(count: int) -> None:
    hooks.may_print[:] = [count] if count > 0 else []


def run_on_large_stack(work: Callable[[], object]) -> NoReturn:
    def run() -> None:
        code = OUT_OF_MEMORY_EXIT
        try:
            work()
            code = 0
        except BaseException as error:
            die_of(error)
            sys.__excepthook__(type(error), error, error.__traceback__)
            code = 1
        finally:
            os._exit(code)

    for size in STACK_BYTES:
        try:
            _thread.stack_size(size)
            _thread.start_new_thread(run, ())
        except (ValueError, RuntimeError):
            continue
        forever = _thread.allocate_lock()
        while True:
            forever.acquire()
    sys.exit("cannot start a thread")


def die_of(error: BaseException) -> None:
    """Ends the process if `error` is a limit or an exit, as it would in a compiled language."""
    if isinstance(error, RecursionError):
        os.write(2, LAST_WORDS)
        os._exit(1)
    if isinstance(error, (MemoryError, SystemError)):
        os._exit(OUT_OF_MEMORY_EXIT)
    if isinstance(error, SystemExit):
        os._exit(error.code % 256 if isinstance(error.code, int) else int(error.code is not None))


def mapped_bytes() -> int | None:
    """The size of the address space, on a system that can limit it."""
    try:
        with open("/proc/self/maps", "rb") as maps:
            ranges = [line.partition(b" ")[0].split(b"-") for line in maps]
    except OSError:
        return None
    return sum(int(end, 16) - int(start, 16) for start, end in ranges)


def allow_memory(held: int | None, allowed: int) -> None:
    """Lets what runs next hold `allowed` bytes more than `held`, and as much again for its calls."""
    _set_recursion_limit(min(FEWEST_CALLS + allowed // BYTES_FOR_EACH_CALL, MOST_CALLS))
    if sys.platform == "linux" and held is not None:
        _, most = resource.getrlimit(resource.RLIMIT_AS)
        wanted = held + 2 * allowed + SPARE_BYTES
        soft = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
        resource.setrlimit(resource.RLIMIT_AS, (soft, most))
