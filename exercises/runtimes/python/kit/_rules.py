"""What rules need besides terms: errors and division."""


class Error(Exception):
    """Why a program cannot go on. Its message is its `words`, and then its arguments."""

    words = ""

    def __str__(self) -> str:
        shown = ", ".join(map(str, self.args))
        return f"{self.words}: {shown}" if self.words and shown else self.words or shown


class NoRule(Error):
    """No rule applies. When a premise raises this, the next rule is tried."""

    words = "no rule applies"


def quotient(a: int, b: int) -> int:
    """`a / b`, rounded towards zero. Python's `//` rounds down."""
    whole = abs(a) // abs(b)
    return whole if (a < 0) == (b < 0) else -whole


def remainder(a: int, b: int) -> int:
    """What `quotient` leaves, which has the sign of `a`. Python's `%` gives the sign of `b`."""
    return a - b * quotient(a, b)
