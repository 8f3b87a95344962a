"""How a job ends, and the words for what went wrong."""

from __future__ import annotations

from kit._continuations import Misuse
from kit._rules import Error, NoRule
from kit._terms import Term

from . import hooks
from .wire import number, text

FINISHED = b"v" + text("")
STUCK = b"s"
OUT_OF_STEPS = b"o"
TOO_MANY_DIGITS = b"n"

# More than the words of any error in a rules file.
MOST_ERROR_CHARS = 4_500
MOST_CRASH_CHARS = 500
MOST_VALUE_CHARS = 60


class Ended(Exception):
    def __init__(self, ending: bytes) -> None:
        self.ending = ending


class Misfit(Exception):
    """A function's result holds a value of the wrong type."""

    def __init__(self, value: object, expected: str) -> None:
        self.value, self.expected = value, expected
        self.place: str | None = None

    def at(self, place: str) -> Misfit:
        """The innermost place is the one that is named."""
        self.place = self.place or place
        return self


def ending_of(error: BaseException, function: str, line: int) -> bytes:
    """`function` is the one that the harness called, and `line` is where that is defined."""
    if isinstance(error, Ended):
        return error.ending
    if type(error) is NoRule:
        return STUCK
    if isinstance(error, Error):
        return b"e" + text("") + text(_message(error)[:MOST_ERROR_CHARS])
    if isinstance(error, NotImplementedError):
        return b"t" + text(_message(error)[:MOST_CRASH_CHARS]) + number(line_of(error))
    if isinstance(error, Misuse):
        if error.returned is not None or not hooks.unmatched:
            return b"e" + text("continuation") + text(str(error))
        is_about_none = True
    elif isinstance(error, Misfit):
        is_about_none, found = error.value is None, _described(error.value)
        place = f" as {error.place}" if error.place else ""
        message = f"`{function}` gave {found}{place}, where {error.expected} belongs"
    else:
        message = describe(error)
        is_about_none = isinstance(error, (TypeError, AttributeError)) and "NoneType" in message
    if is_about_none and hooks.unmatched:
        line, subject = hooks.unmatched[0]
        return crash(f"missing case: this `match` has none for {_short(subject)}", line)
    return crash(message, line_of(error) or line)


def crash(message: str, line: int) -> bytes:
    # An object's address differs from run to run.
    first, *rest = message[: 2 * MOST_CRASH_CHARS].split(" at 0x")
    message = first + "".join(piece.lstrip("0123456789abcdefABCDEF") for piece in rest)
    return b"p" + text(message[:MOST_CRASH_CHARS]) + number(line)


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {_message(error)}".removesuffix(": ")


def line_of(error: BaseException) -> int:
    """The innermost line of the student's file that it passed through, or 0."""
    innermost, trace = None, error.__traceback__
    while trace:
        if trace.tb_frame.f_code.co_filename == hooks.FILE:
            innermost = trace
        trace = trace.tb_next
    return innermost and innermost.tb_lineno or 0


def _message(error: BaseException) -> str:
    try:
        return str(error)
    except Exception:
        return error.words if isinstance(error, Error) else ""


def _described(value: object) -> str:
    if value is None or isinstance(value, Term):
        return _short(value)
    return f"the {type(value).__name__} {_short(value)}"


def _short(value: object) -> str:
    try:
        shown = repr(value)
    except Exception:
        shown = "…"
    return shown if len(shown) <= MOST_VALUE_CHARS else shown[:MOST_VALUE_CHARS] + "…"
