package kuplrg

/** FAE, with continuations as data and as functions. */
object Implementation extends Template {
  import Cont.*
  import Expr.*
  import Value.*

  def reduce(k: Cont, s: Stack): (Cont, Stack) = (k, s) match
    case (EvalK(env, expr, k), s) =>
      expr match
        case Num(n)           => (k, NumV(n) :: s)
        case Add(left, right) => (operands(env, left, right, AddK(k)), s)
        case Mul(left, right) => (operands(env, left, right, MulK(k)), s)
        case Id(x)            => (k, lookUp(x, env) :: s)
        case Fun(x, body)     => (k, CloV(x, body, env) :: s)
        case App(fun, arg)    => (operands(env, fun, arg, AppK(k)), s)
    case (AddK(k), right :: left :: s) => (k, NumV(number(left) + number(right)) :: s)
    case (MulK(k), right :: left :: s) => (k, NumV(number(left) * number(right)) :: s)
    case (AppK(k), v :: callee :: s) =>
      callee match
        case CloV(x, body, env) => (EvalK(env + (x -> v), body, k), s)
        case NumV(_)            => error(s"not a function: ${callee.str}")
    case _ => noRule()

  private def operands(env: Env, first: Expr, second: Expr, k: Cont): Cont =
    EvalK(env, first, EvalK(env, second, k))

  def interpCPS(expr: Expr, env: Env, k: Value => Value): Value = expr match
    case Num(n)           => k(NumV(n))
    case Add(left, right) => both(left, right, env)((a, b) => k(NumV(number(a) + number(b))))
    case Mul(left, right) => both(left, right, env)((a, b) => k(NumV(number(a) * number(b))))
    case Id(x)            => k(lookUp(x, env))
    case Fun(x, body)     => k(CloV(x, body, env))
    case App(fun, arg) =>
      both(fun, arg, env):
        case (CloV(x, body, saved), v) => interpCPS(body, saved + (x -> v), k)
        case (other, _)                => error(s"not a function: ${other.str}")

  /** Evaluates two expressions in order, and goes on with both values. */
  private def both(first: Expr, second: Expr, env: Env)(rest: (Value, Value) => Value): Value =
    interpCPS(first, env, a => interpCPS(second, env, b => rest(a, b)))

  private def lookUp(x: String, env: Env): Value = env.getOrElse(x, error(s"free identifier: $x"))

  private def number(value: Value): BigInt = value match
    case NumV(n) => n
    case _       => error(s"invalid operation: ${value.str}")
}
