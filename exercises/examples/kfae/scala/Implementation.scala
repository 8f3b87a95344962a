/** The KFAE machine. */
object Implementation extends Template {
  def reduce(k: Cont, s: Stack): (Cont, Stack) = (k, s) match
    case (Frame.Eval(env, e) :: k, s) => eval(env, e, k, s)
    case (Frame.Add :: k, b :: a :: s) => (k, Value.Num(number(a) + number(b)) :: s)
    case (Frame.Mul :: k, b :: a :: s) => (k, Value.Num(number(a) * number(b)) :: s)
    case (Frame.App :: k, v :: callee :: s) =>
      callee match
        case Value.Closure(x, body, env) => (Frame.Eval(env + (x -> v), body) :: k, s)
        case Value.Cont(savedK, savedS)  => (savedK, v :: savedS)
        case Value.Num(_)                => error("not a function")
    case _ => noRule()

  private def eval(env: Env, e: Expr, k: Cont, s: Stack): (Cont, Stack) =
    def operands(first: Expr, second: Expr, operator: Frame) =
      (Frame.Eval(env, first) :: Frame.Eval(env, second) :: operator :: k, s)
    e match
      case Expr.Num(n)       => (k, Value.Num(n) :: s)
      case Expr.Add(a, b)    => operands(a, b, Frame.Add)
      case Expr.Mul(a, b)    => operands(a, b, Frame.Mul)
      case Expr.Id(x)        => (k, env.getOrElse(x, error(s"free identifier: $x")) :: s)
      case Expr.Fun(x, body) => (k, Value.Closure(x, body, env) :: s)
      case Expr.App(f, a)    => operands(f, a, Frame.App)
      case Expr.Vcc(x, body) => (Frame.Eval(env + (x -> Value.Cont(k, s)), body) :: k, s)

  private def number(value: Value): BigInt = value match
    case Value.Num(n) => n
    case _            => error("invalid operation")
}
