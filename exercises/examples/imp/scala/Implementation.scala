/** A small-step semantics for while loops. */
object Implementation extends Template {
  import Arith.*
  import Command.*

  def reduce(c: Command, store: Store): (Command, Store) = c match
    case Assign(x, a)  => (Skip, store + (x -> evaluate(store, a)))
    case Seq(Skip, c2) => (c2, store)
    case Seq(c1, c2) =>
      val (next, changed) = reduce(c1, store)
      (Seq(next, c2), changed)
    case If(b, c1, c2)  => (if decide(store, b) == Test.True then c1 else c2, store)
    case While(b, body) => (If(b, Seq(body, c), Skip), store)
    case Skip           => noRule()

  def evaluate(store: Store, a: Arith): BigInt = a match
    case Num(n)      => n
    case Var(x)      => store.getOrElse(x, error(s"unset variable: $x"))
    case Add(a1, a2) => evaluate(store, a1) + evaluate(store, a2)
    case Sub(a1, a2) => evaluate(store, a1) - evaluate(store, a2)
    case Mul(a1, a2) => evaluate(store, a1) * evaluate(store, a2)
}
