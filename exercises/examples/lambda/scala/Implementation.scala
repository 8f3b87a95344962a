/** Call by value, by substitution. */
object Implementation extends Template {
  import Term.*

  def reduce(t: Term): Term = t match
    case App(Abs(x, body), u) if is_value(u) => body.substitute(x, u)
    case App(t, u) if is_value(t)            => App(t, reduce(u))
    case App(t, u)                           => App(reduce(t), u)
    case _                                   => error("stuck")
}
