package kuplrg

/** The KFAE machine, with continuations as nested data. */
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
        case Vcc(x, body)     => (EvalK(env + (x -> ContV(k, s)), body, k), s)
    case (AddK(k), right :: left :: s) => (k, NumV(number(left) + number(right)) :: s)
    case (MulK(k), right :: left :: s) => (k, NumV(number(left) * number(right)) :: s)
    case (AppK(k), v :: callee :: s) =>
      callee match
        case CloV(x, body, env)    => (EvalK(env + (x -> v), body, k), s)
        case ContV(savedK, savedS) => (savedK, v :: savedS)
        case NumV(_)               => error(s"not a function: ${callee.str}")
    case _ => noRule()

  private def operands(env: Env, first: Expr, second: Expr, k: Cont): Cont =
    EvalK(env, first, EvalK(env, second, k))

  private def lookUp(x: String, env: Env): Value = env.getOrElse(x, error(s"free identifier: $x"))

  private def number(value: Value): BigInt = value match
    case NumV(n) => n
    case _       => error(s"invalid operation: ${value.str}")
}
