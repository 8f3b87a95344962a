"""The KFAE machine."""

from kit.kfae import *


def reduce(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match k:
        case Cons(Eval(env, e), rest):
            return evaluate(env, e, rest, s)
        case Cons(AddFrame(), rest):
            return rest, arithmetic(s, lambda a, b: a + b)
        case Cons(MulFrame(), rest):
            return rest, arithmetic(s, lambda a, b: a * b)
        case Cons(AppFrame(), rest):
            return apply(rest, s)
        case _:
            raise NoRule()


def evaluate(env: Env, e: Expr, k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match e:
        case Num(n):
            return k, Cons(NumValue(n), s)
        case Add(a, b):
            return operands(env, a, b, Cons(AddFrame(), k)), s
        case Mul(a, b):
            return operands(env, a, b, Cons(MulFrame(), k)), s
        case Id(x):
            if x not in env:
                raise FreeIdentifier(x)
            return k, Cons(env[x], s)
        case Fun(x, body):
            return k, Cons(Closure(x, body, env), s)
        case App(f, a):
            return operands(env, f, a, Cons(AppFrame(), k)), s
        case Vcc(x, body):
            return Cons(Eval(env | {x: ContValue(k, s)}, body), k), s


def apply(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    match s:
        case Cons(v, Cons(Closure(x, body, env), rest)):
            return Cons(Eval(env | {x: v}, body), k), rest
        case Cons(v, Cons(ContValue(saved_k, saved_s), rest)):
            return saved_k, Cons(v, saved_s)
        case _:
            raise NotAFunction()


def operands(env: Env, first: Expr, second: Expr, k: Cont) -> Cont:
    return Cons(Eval(env, first), Cons(Eval(env, second), k))


def arithmetic(s: Stack, operator: Callable[[int, int], int]) -> Stack:
    match s:
        case Cons(NumValue(right), Cons(NumValue(left), rest)):
            return Cons(NumValue(operator(left, right)), rest)
        case _:
            raise InvalidOperation()
