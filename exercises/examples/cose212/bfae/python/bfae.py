"""An interpreter with boxes."""

from kit.bfae import *


def interp(e: Expr, env: Env, mem: Mem) -> tuple[Value, Mem]:
    match e:
        case Num(n):
            return NumV(n), mem
        case Add(left, right):
            return arithmetic(left, right, env, mem, lambda a, b: a + b)
        case Mul(left, right):
            return arithmetic(left, right, env, mem, lambda a, b: a * b)
        case Id(x):
            if x not in env:
                raise Free(x)
            return env[x], mem
        case Fun(x, body):
            return CloV(x, body, env), mem
        case App(fun, arg):
            callee, mem = interp(fun, env, mem)
            if not isinstance(callee, CloV):
                raise NotAFunction()
            v, mem = interp(arg, env, mem)
            return interp(callee.body, callee.env | {callee.param: v}, mem)
        case NewBox(content):
            v, mem = interp(content, env, mem)
            addr = fresh(mem)
            return BoxV(addr), mem | {addr: v}
        case GetBox(target):
            addr, mem = address(target, env, mem)
            if addr not in mem:
                raise NotABox()
            return mem[addr], mem
        case SetBox(target, content):
            addr, mem = address(target, env, mem)
            v, mem = interp(content, env, mem)
            return v, mem | {addr: v}
        case Seq(first, second):
            _, mem = interp(first, env, mem)
            return interp(second, env, mem)


def arithmetic(
    left: Expr, right: Expr, env: Env, mem: Mem, operator: Callable[[int, int], int]
) -> tuple[Value, Mem]:
    a, mem = number(left, env, mem)
    b, mem = number(right, env, mem)
    return NumV(operator(a, b)), mem


def number(e: Expr, env: Env, mem: Mem) -> tuple[int, Mem]:
    v, mem = interp(e, env, mem)
    if not isinstance(v, NumV):
        raise Invalid()
    return v.number, mem


def address(e: Expr, env: Env, mem: Mem) -> tuple[Addr, Mem]:
    v, mem = interp(e, env, mem)
    if not isinstance(v, BoxV):
        raise NotABox()
    return v.addr, mem
