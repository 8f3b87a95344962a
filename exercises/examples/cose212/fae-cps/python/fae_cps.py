"""FAE, with continuations as data and as functions."""

from kit.fae_cps import *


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


def apply(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match s:
        case Cons(v, Cons(CloV(x, body, env), rest)):
            return EvalK(env | {x: v}, body, k), rest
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


def interp_cps(e: Expr, env: Env, k: Callable[[Value], Answer]) -> Answer:
    match e:
        case Num(n):
            return k(NumV(n))
        case Add(left, right):
            return both(left, right, env, lambda a, b: k(NumV(number(a) + number(b))))
        case Mul(left, right):
            return both(left, right, env, lambda a, b: k(NumV(number(a) * number(b))))
        case Id(x):
            return k(lookup(env, x))
        case Fun(x, body):
            return k(CloV(x, body, env))
        case App(fun, arg):

            def call(callee: Value, v: Value) -> Answer:
                if not isinstance(callee, CloV):
                    raise NotAFunction()
                return interp_cps(callee.body, callee.env | {callee.param: v}, k)

            return both(fun, arg, env, call)


def both(first: Expr, second: Expr, env: Env, then: Callable[[Value, Value], Answer]) -> Answer:
    """Evaluates two expressions in order, and goes on with both values."""
    return interp_cps(first, env, lambda a: interp_cps(second, env, lambda b: then(a, b)))


def number(value: Value) -> int:
    if not isinstance(value, NumV):
        raise Invalid()
    return value.number
