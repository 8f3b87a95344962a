"""The KFAE machine, with continuations as nested data."""

from kit.kfae import *


def reduce(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match k:
        case EvalK(env, expr, rest):
            return evaluate(env, expr, rest, s)
        case AddK(rest):
            return rest, arithmetic(s, lambda a, b: a + b)
        case MulK(rest):
            return rest, arithmetic(s, lambda a, b: a * b)
        case AppK(rest):
            return apply(rest, s)
        case EmptyK():
            raise NoRule()


def evaluate(env: Env, expr: Expr, k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match expr:
        case Num(n):
            return k, Cons(NumV(n), s)
        case Add(left, right):
            return operands(env, left, right, AddK(k)), s
        case Mul(left, right):
            return operands(env, left, right, MulK(k)), s
        case Id(x):
            return k, Cons(lookup(env, x), s)
        case Fun(x, body):
            return k, Cons(CloV(x, body, env), s)
        case App(fun, arg):
            return operands(env, fun, arg, AppK(k)), s
        case Vcc(x, body):
            return EvalK(env | {x: ContV(k, s)}, body, k), s


def apply(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match s:
        case Cons(v, Cons(CloV(x, body, env), rest)):
            return EvalK(env | {x: v}, body, k), rest
        case Cons(v, Cons(ContV(saved_k, saved_s), rest)):
            return saved_k, Cons(v, saved_s)
        case _:
            raise NotAFunction()


def operands(env: Env, first: Expr, second: Expr, k: Cont) -> Cont:
    return EvalK(env, first, EvalK(env, second, k))


def arithmetic(s: Stack, operator: Callable[[int, int], int]) -> Stack:
    match s:
        case Cons(NumV(right), Cons(NumV(left), rest)):
            return Cons(NumV(operator(left, right)), rest)
        case _:
            raise Invalid()


def lookup(env: Env, x: str) -> Value:
    if x not in env:
        raise Free(x)
    return env[x]
