/** The KFAE machine, with one flat case for each rule. */
object Implementation extends Template {
  import Expr.{Fun, Id, Vcc}
  import Frame.Eval
  import Value.Closure

  def reduce(k: Cont, s: Stack): (Cont, Stack) = (k, s) match
    case (Eval(_, Expr.Num(n)) :: k, s)      => (k, Value.Num(n) :: s)
    case (Eval(env, Expr.Add(a, b)) :: k, s) => (Eval(env, a) :: Eval(env, b) :: Frame.Add :: k, s)
    case (Eval(env, Expr.Mul(a, b)) :: k, s) => (Eval(env, a) :: Eval(env, b) :: Frame.Mul :: k, s)
    case (Eval(env, Expr.App(f, a)) :: k, s) => (Eval(env, f) :: Eval(env, a) :: Frame.App :: k, s)
    case (Eval(env, Fun(x, e)) :: k, s)      => (k, Closure(x, e, env) :: s)
    case (Eval(env, Vcc(x, e)) :: k, s)      => (Eval(env + (x -> Value.Cont(k, s)), e) :: k, s)
    case (Eval(env, Id(x)) :: k, s) => (k, env.getOrElse(x, error(s"free identifier: $x")) :: s)

    case (Frame.Add :: k, Value.Num(b) :: Value.Num(a) :: s) => (k, Value.Num(a + b) :: s)
    case (Frame.Mul :: k, Value.Num(b) :: Value.Num(a) :: s) => (k, Value.Num(a * b) :: s)
    case ((Frame.Add | Frame.Mul) :: _, _ :: _ :: _)         => error("invalid operation")

    case (Frame.App :: k, v :: Closure(x, e, env) :: s) => (Eval(env + (x -> v), e) :: k, s)
    case (Frame.App :: _, v :: Value.Cont(k, s) :: _)   => (k, v :: s)
    case (Frame.App :: _, _ :: _ :: _)                  => error("not a function")

    case _ => noRule()
}
