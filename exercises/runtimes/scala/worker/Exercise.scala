package reductio.worker

import reductio.terms.{Fields, Terms}

/** What the worker must know of an exercise. `S` is the type of the student's object. */
abstract class Exercise[S](val terms: Terms):
  /** For each function, the sorts of its outputs. */
  val outputs: IndexedSeq[List[Int]]

  /** Inputs are in the order of the function's notation. Several outputs are a tuple. */
  def call(student: S, function: Int, inputs: Fields): Any

  def isLast(student: S, state: Fields): Boolean

  /** The ending, if `thrown` is the kit's way to give an error or to say that no rule applies. */
  def ending(thrown: Throwable): Option[Ending]

  /** What `body` hands to its continuation.
    *
    * The student's code may look at the continuation's answer, so that is a real term. It is one
    * that differs from the output, so that returning the output instead is noticed.
    */
  protected final inline def handedOver[T](usual: T, other: T)(inline body: (T => T) => T): T =
    val continuation = Continuation(usual, other)
    val returned =
      try body(continuation)
      catch case thrown: Throwable => throw continuation.explain(thrown, ending(thrown).nonEmpty)
    continuation.output(returned)

final class Continuation[T](usual: T, other: T) extends (T => T):
  private var handed = List.empty[T]
  private var answer = usual

  def apply(output: T): T =
    handed ::= output
    if handed.tail.nonEmpty then throw calledTwice
    if output == usual then answer = other
    answer

  def output(returned: T): T = handed match
    case Nil                                 => throw misuse("the continuation was not called")
    case output :: Nil if answer == returned => output
    case _ :: Nil                            => throw dropped
    case _                                   => throw calledTwice

  /** An error is an ordinary one only before the continuation is called. */
  def explain(thrown: Throwable, isError: Boolean): Throwable = handed match
    case _ :: _ :: _         => calledTwice
    case _ :: Nil if isError => dropped
    case _                   => thrown

  private def calledTwice = misuse("the continuation was called more than once")
  private def dropped = misuse("the continuation's answer was not returned")
  private def misuse(message: String): Throwable = Ended(Ending.Misuse(message))
