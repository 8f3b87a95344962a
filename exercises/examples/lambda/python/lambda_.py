"""Call by value, by substitution."""

from kit.lambda_ import *


def reduce(term: Term) -> Term:
    match term:
        case App(Abs(x, body), u) if is_value(u):
            return substitute(body, x, u)
        case App(Abs() as value, u):
            return App(value, reduce(u))
        case App(t, u):
            return App(reduce(t), u)
        case _:
            raise Stuck()
