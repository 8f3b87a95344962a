"""A type checker and an interpreter for TFAE."""

from kit.tfae import *


def type_check(e: Expr, types: TypeEnv) -> Type:
    match e:
        case Num():
            return NumT()
        case Add(left, right):
            return numbers(left, right, types)
        case Mul(left, right):
            return numbers(left, right, types)
        case Val(x, init, body):
            return type_check(body, types | {x: type_check(init, types)})
        case Id(x):
            if x not in types:
                raise Wrong(x)
            return types[x]
        case Fun(x, ty, body):
            result = type_check(body, types | {x: ty})
            return ArrowT(ty, result)
        case App(fun, arg):
            arrow = type_check(fun, types)
            if not isinstance(arrow, ArrowT):
                raise Wrong(arrow)
            expect(arg, types, arrow.param_ty)
            return arrow.ret_ty


def numbers(left: Expr, right: Expr, types: TypeEnv) -> Type:
    expect(left, types, NumT())
    return expect(right, types, NumT())


def expect(e: Expr, types: TypeEnv, ty: Type) -> Type:
    if type_check(e, types) != ty:
        raise Wrong(ty)
    return ty


def interp(e: Expr, env: Env) -> Value:
    match e:
        case Num(n):
            return NumV(n)
        case Add(a, b):
            return NumV(number(a, env) + number(b, env))
        case Mul(a, b):
            return NumV(number(a, env) * number(b, env))
        case Val(x, init, body):
            return interp(body, env | {x: interp(init, env)})
        case Id(x):
            if x not in env:
                raise Wrong(x)
            return env[x]
        case Fun(x, _, body):
            return CloV(x, body, env)
        case App(fun, arg):
            match interp(fun, env):
                case CloV(x, body, saved):
                    return interp(body, saved | {x: interp(arg, env)})
                case other:
                    raise Wrong(other)


def number(e: Expr, env: Env) -> int:
    match interp(e, env):
        case NumV(n):
            return n
        case other:
            raise Wrong(other)
