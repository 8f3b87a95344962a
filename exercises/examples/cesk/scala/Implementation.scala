/** The CESK machine. */
object Implementation extends Template {
  import Control.*
  import Frame.*

  def reduce(c: Control, store: Store, k: Cont): (Control, Store, Cont) = (c, k) match
    case (Eval(env, expr), k) =>
      val (next, rest) = eval(env, expr, store, k)
      (next, store, rest)
    case (Return(value), frame :: k) => resume(value, store, frame, k)
    case (Return(_), Nil)            => noRule()

  private def eval(env: Env, expr: Expr, store: Store, k: Cont): (Control, Cont) =
    def unbound(x: String) = error(s"unbound variable: $x")
    expr match
      case Expr.Num(n)             => (Return(Value.Num(n)), k)
      case Expr.Var(x)             => (Return(env.get(x).flatMap(store.get).getOrElse(unbound(x))), k)
      case Expr.Lam(x, body)       => (Return(Value.Closure(x, body, env)), k)
      case Expr.App(fun, arg)      => (Eval(env, fun), Arg(arg, env) :: k)
      case Expr.Add(left, right)   => (Eval(env, left), Right(right, env) :: k)
      case Expr.Seq(first, second) => (Eval(env, first), Then(second, env) :: k)
      case Expr.Set(x, value)      => (Eval(env, value), Assign(env.getOrElse(x, unbound(x))) :: k)

  private def resume(value: Value, store: Store, frame: Frame, k: Cont): (Control, Store, Cont) =
    frame match
      case Arg(arg, env) => (Eval(env, arg), store, Call(value) :: k)
      case Call(Value.Closure(x, body, env)) =>
        val addr = store.fresh
        (Eval(env + (x -> addr), body), store + (addr -> value), k)
      case Call(_)           => error("not a function")
      case Right(right, env) => (Eval(env, right), store, Plus(value) :: k)
      case Plus(left)        => (Return(Value.Num(number(left) + number(value))), store, k)
      case Then(second, env) => (Eval(env, second), store, k)
      case Assign(addr)      => (Return(value), store.updated(addr, value), k)

  private def number(value: Value): BigInt = value match
    case Value.Num(n) => n
    case _            => error("not a number")
}
