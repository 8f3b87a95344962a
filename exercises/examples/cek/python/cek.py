"""The CEK machine."""

from kit.cek import *


def reduce(state: State) -> State:
    match state:
        case Eval(expr, env, k):
            return evaluate(expr, env, k)
        case Return(value, k):
            return resume(value, k)


def evaluate(expr: Expr, env: Env, k: Cont) -> State:
    match expr:
        case Num(n):
            return Return(NumValue(n), k)
        case Var(x):
            if x not in env:
                raise Unbound(x)
            return Return(env[x], k)
        case Lam(x, body):
            return Return(Closure(x, body, env), k)
        case App(fun, arg):
            return Eval(fun, env, Arg(arg, env, k))
        case Add(left, right):
            return Eval(left, env, Right(right, env, k))


def resume(value: Value, k: Cont) -> State:
    match k:
        case Arg(arg, env, rest):
            return Eval(arg, env, Call(value, rest))
        case Call(Closure(x, body, env), rest):
            return Eval(body, env | {x: value}, rest)
        case Call():
            raise NotAFunction()
        case Right(right, env, rest):
            return Eval(right, env, Plus(value, rest))
        case Plus(NumValue(n), rest) if isinstance(value, NumValue):
            return Return(NumValue(n + value.number), rest)
        case Plus():
            raise NotANumber()
        case Halt():
            raise NoRule()
