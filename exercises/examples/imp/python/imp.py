"""A small-step semantics for while loops."""

from kit.imp import *


def reduce(c: Command, store: Store) -> tuple[Command, Store]:
    match c:
        case Assign(x, a):
            return Skip(), store | {x: evaluate(store, a)}
        case Seq(Skip(), c2):
            return c2, store
        case Seq(c1, c2):
            rest, changed = reduce(c1, store)
            return Seq(rest, c2), changed
        case If(b, c1, c2):
            return c1 if decide(store, b, evaluate) == True_() else c2, store
        case While(b, body):
            return If(b, Seq(body, c), Skip()), store
        case Skip():
            raise NoRule()


def evaluate(store: Store, a: Arith) -> int:
    match a:
        case Num(n):
            return n
        case Var(x):
            if x not in store:
                raise Unset(x)
            return store[x]
        case Add(a1, a2):
            return evaluate(store, a1) + evaluate(store, a2)
        case Sub(a1, a2):
            return evaluate(store, a1) - evaluate(store, a2)
        case Mul(a1, a2):
            return evaluate(store, a1) * evaluate(store, a2)
