package kuplrg

/** A type checker and an interpreter for TFAE. */
object Implementation extends Template {
  import Expr.*
  import Type.*
  import Value.*

  def typeCheck(expr: Expr, types: TypeEnv): Type = expr match
    case Num(_)             => NumT
    case Add(left, right)   => numbers(left, right, types)
    case Mul(left, right)   => numbers(left, right, types)
    case Val(x, init, body) => typeCheck(body, types + (x -> typeCheck(init, types)))
    case Id(x)              => types.getOrElse(x, error())
    case Fun(x, ty, body) =>
      val result = typeCheck(body, types + (x -> ty))
      ArrowT(ty, result)
    case App(fun, arg) =>
      typeCheck(fun, types) match
        case ArrowT(param, result) =>
          expect(arg, types, param)
          result
        case NumT => error()

  private def numbers(left: Expr, right: Expr, types: TypeEnv): Type =
    expect(left, types, NumT)
    expect(right, types, NumT)

  private def expect(expr: Expr, types: TypeEnv, ty: Type): Type =
    if typeCheck(expr, types) == ty then ty else error(s"${expr.str} is no ${ty.str}")

  def interp(expr: Expr, env: Env): Value = expr match
    case Num(n)             => NumV(n)
    case Add(left, right)   => NumV(number(left, env) + number(right, env))
    case Mul(left, right)   => NumV(number(left, env) * number(right, env))
    case Val(x, init, body) => interp(body, env + (x -> interp(init, env)))
    case Id(x)              => env.getOrElse(x, error())
    case Fun(x, _, body)    => CloV(x, body, env)
    case App(fun, arg) =>
      interp(fun, env) match
        case CloV(x, body, saved) => interp(body, saved + (x -> interp(arg, env)))
        case NumV(_)              => error()

  private def number(expr: Expr, env: Env): BigInt = interp(expr, env) match
    case NumV(n) => n
    case _       => error()
}
