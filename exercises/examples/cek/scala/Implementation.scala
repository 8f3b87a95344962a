/** The CEK machine. */
object Implementation extends Template {
  import Cont.*
  import State.*

  def reduce(state: State): State = state match
    case Eval(expr, env, k) => eval(expr, env, k)
    case Return(value, k)   => resume(value, k)

  private def eval(expr: Expr, env: Env, k: Cont): State = expr match
    case Expr.Num(n)           => Return(Value.Num(n), k)
    case Expr.Var(x)           => Return(env.getOrElse(x, error(s"unbound variable: $x")), k)
    case Expr.Lam(x, body)     => Return(Value.Closure(x, body, env), k)
    case Expr.App(fun, arg)    => Eval(fun, env, Arg(arg, env, k))
    case Expr.Add(left, right) => Eval(left, env, Right(right, env, k))

  private def resume(value: Value, k: Cont): State = k match
    case Arg(arg, env, k)                     => Eval(arg, env, Call(value, k))
    case Call(Value.Closure(x, body, env), k) => Eval(body, env + (x -> value), k)
    case Call(_, _)                           => error("not a function")
    case Right(right, env, k)                 => Eval(right, env, Plus(value, k))
    case Plus(left, k)                        => Return(Value.Num(number(left) + number(value)), k)
    case Halt                                 => noRule()

  private def number(value: Value): BigInt = value match
    case Value.Num(n) => n
    case _            => error("not a number")
}
