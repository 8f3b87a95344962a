package kuplrg

/** An interpreter with boxes. */
object Implementation extends Template {
  import Expr.*
  import Value.*

  def interp(expr: Expr, env: Env, mem: Mem): (Value, Mem) = expr match
    case Num(n)           => (NumV(n), mem)
    case Add(left, right) => arithmetic(left, right, env, mem)(_ + _)
    case Mul(left, right) => arithmetic(left, right, env, mem)(_ * _)
    case Id(x)            => (env.getOrElse(x, error(s"free identifier: $x")), mem)
    case Fun(x, body)     => (CloV(x, body, env), mem)
    case App(fun, arg) =>
      interp(fun, env, mem) match
        case (CloV(x, body, saved), mem1) =>
          val (v, mem2) = interp(arg, env, mem1)
          interp(body, saved + (x -> v), mem2)
        case (other, _) => error(s"not a function: ${other.str}")
    case NewBox(content) =>
      val (v, mem1) = interp(content, env, mem)
      val addr = mem1.fresh
      (BoxV(addr), mem1 + (addr -> v))
    case GetBox(box) =>
      val (addr, mem1) = address(box, env, mem)
      (mem1.getOrElse(addr, error("not a box")), mem1)
    case SetBox(box, content) =>
      val (addr, mem1) = address(box, env, mem)
      val (v, mem2) = interp(content, env, mem1)
      (v, mem2 + (addr -> v))
    case Seq(first, second) =>
      val (_, mem1) = interp(first, env, mem)
      interp(second, env, mem1)

  private def arithmetic(left: Expr, right: Expr, env: Env, mem: Mem)(
      operator: (BigInt, BigInt) => BigInt
  ): (Value, Mem) =
    val (a, mem1) = number(left, env, mem)
    val (b, mem2) = number(right, env, mem1)
    (NumV(operator(a, b)), mem2)

  private def number(expr: Expr, env: Env, mem: Mem): (BigInt, Mem) = interp(expr, env, mem) match
    case (NumV(n), mem) => (n, mem)
    case (other, _)     => error(s"invalid operation: ${other.str}")

  private def address(expr: Expr, env: Env, mem: Mem): (Addr, Mem) = interp(expr, env, mem) match
    case (BoxV(addr), mem) => (addr, mem)
    case (other, _)        => error(s"not a box: ${other.str}")
}
