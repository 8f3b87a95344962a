"""The CESK machine."""

from kit.cesk import *


def reduce(c: Control, store: Store, k: Cont) -> tuple[Control, Store, Cont]:
    match c, k:
        case Eval(env, expr), _:
            return evaluate(env, expr, store, k)
        case Return(value), Cons(frame, rest):
            return resume(value, frame, store, rest)
        case _:
            raise NoRule()


def evaluate(env: Env, expr: Expr, store: Store, k: Cont) -> tuple[Control, Store, Cont]:
    match expr:
        case Num(n):
            return Return(NumValue(n)), store, k
        case Var(x):
            if x not in env or env[x] not in store:
                raise Unbound(x)
            return Return(store[env[x]]), store, k
        case Lam(x, body):
            return Return(Closure(x, body, env)), store, k
        case App(fun, arg):
            return Eval(env, fun), store, Cons(Arg(arg, env), k)
        case Add(left, right):
            return Eval(env, left), store, Cons(Right(right, env), k)
        case Seq(first, second):
            return Eval(env, first), store, Cons(Then(second, env), k)
        case Set(x, new):
            if x not in env:
                raise Unbound(x)
            return Eval(env, new), store, Cons(Assign(env[x]), k)


def resume(value: Value, frame: Frame, store: Store, k: Cont) -> tuple[Control, Store, Cont]:
    match frame:
        case Arg(arg, env):
            return Eval(env, arg), store, Cons(Call(value), k)
        case Call(Closure(x, body, env)):
            addr = fresh(store)
            return Eval(env | {x: addr}, body), store | {addr: value}, k
        case Call():
            raise NotAFunction()
        case Right(right, env):
            return Eval(env, right), store, Cons(Plus(value), k)
        case Plus(NumValue(n)) if isinstance(value, NumValue):
            return Return(NumValue(n + value.number)), store, k
        case Plus():
            raise NotANumber()
        case Then(second, env):
            return Eval(env, second), store, k
        case Assign(addr):
            return Return(value), store | {addr: value}, k
