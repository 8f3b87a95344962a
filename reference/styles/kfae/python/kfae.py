"""The KFAE machine, with a case for each rule."""

from kit.kfae import *


def reduce(k: Cont, s: Stack) -> tuple[Cont, Stack]:
    assert isinstance(k, Cons)
    frame, k = k.head, k.tail
    if isinstance(frame, Eval):
        env = frame.environment
        match frame.expression:
            case Num(n):
                return k, Cons(NumValue(n), s)
            case Add(a, b):
                return Cons(Eval(env, a), Cons(Eval(env, b), Cons(AddFrame(), k))), s
            case Mul(a, b):
                return Cons(Eval(env, a), Cons(Eval(env, b), Cons(MulFrame(), k))), s
            case Id(x) if x in env:
                return k, Cons(env[x], s)
            case Id(x):
                raise FreeIdentifier(x)
            case Fun(x, e):
                return k, Cons(Closure(x, e, env), s)
            case App(f, a):
                return Cons(Eval(env, f), Cons(Eval(env, a), Cons(AppFrame(), k))), s
            case Vcc(x, e):
                return Cons(Eval(env | {x: ContValue(k, s)}, e), k), s
    assert isinstance(s, Cons) and isinstance(s.tail, Cons)
    first, second, s = s.tail.head, s.head, s.tail.tail
    match frame, first, second:
        case AddFrame(), NumValue(n1), NumValue(n2):
            return k, Cons(NumValue(n1 + n2), s)
        case MulFrame(), NumValue(n1), NumValue(n2):
            return k, Cons(NumValue(n1 * n2), s)
        case AppFrame(), Closure(x, e, env), _:
            return Cons(Eval(env | {x: second}, e), k), s
        case AppFrame(), ContValue(saved_k, saved_s), _:
            return saved_k, Cons(second, saved_s)
        case AppFrame(), _, _:
            raise NotAFunction()
        case _:
            raise InvalidOperation()
