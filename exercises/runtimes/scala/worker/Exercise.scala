package reductio.worker

import reductio.terms.{Fields, Sort, Terms}

/** What the worker must know of an exercise. `S` is the type of the student's object. */
abstract class Exercise[S](val terms: Terms):
  /** For each function, the sorts of its outputs. */
  val outputs: IndexedSeq[Seq[Int]]

  /** Inputs are in the order of the function's notation. Several outputs are a tuple. */
  def call(student: S, function: Int, inputs: Fields): Any

  def isLast(student: S, state: Fields): Boolean

  /** The ending, if `thrown` is the kit's way to give an error or to say that no rule applies. */
  def ending(thrown: Throwable): Option[Ending]

  /** What `body` hands to its continuation. */
  protected final def handedOver[T](function: Int)(body: (T => T) => T): T =
    var handed = List.empty[T]
    var answer: Any = null
    def misuse(message: String) = Ended(Ending.Misuse(message))
    def calledTwice = misuse("the continuation was called more than once")
    def dropped = misuse("the continuation's answer was not returned")
    def continuation(output: T): T =
      handed ::= output
      if handed.length > 1 then throw calledTwice
      answer = answers(function).find(_ != output).getOrElse(output)
      answer.asInstanceOf[T]
    val returned =
      try body(continuation)
      catch
        case _: Throwable if handed.length > 1                              => throw calledTwice
        case thrown: Throwable if handed.nonEmpty && ending(thrown).nonEmpty => throw dropped
    handed match
      case Nil                                => throw misuse("the continuation was not called")
      case List(output) if answer == returned => output
      case List(_)                            => throw dropped
      case _                                  => throw calledTwice

  /** What a function's continuation may answer. The student's code may look at the answer, so it
    * is a real term. It differs from the output, so that returning the output instead is noticed.
    */
  private lazy val answers: IndexedSeq[LazyList[Any]] = outputs.map: sorts =>
    for
      depth <- LazyList.range(0, terms.sorts.length + 2)
      mark <- LazyList(740_000_321, 740_000_322)
      parts <- samples(sorts, depth, mark)
    yield if parts.length == 1 then parts(0) else Tuple.fromArray(parts)

  private def samples(sorts: Seq[Int], depth: Int, mark: Int): LazyList[Array[Any]] =
    sorts.foldLeft(LazyList(Array.empty[Any])): (starts, sort) =>
      val next = sample(sort, depth, mark).take(2)
      starts.flatMap(start => next.map(start :+ _)).take(2)

  private def sample(sort: Int, depth: Int, mark: Int): LazyList[Any] = terms.sorts(sort) match
    case Sort.Number     => LazyList(BigInt(mark))
    case Sort.Name       => LazyList(s"answer$mark")
    case Sort.Address    => LazyList(mark)
    case _ if depth == 0 => LazyList.empty
    case Sort.Mapping(_, from, to) =>
      samples(List(from, to), depth - 1, mark).map(it => Map(it(0) -> it(1))) :+ Map.empty
    case data: Sort.Data =>
      // A constructor with no fields is last, since the student's code may return it by chance.
      for
        id <- LazyList.from(data.constructors.sortBy(terms.constructors(_).fields.isEmpty))
        fields <- samples(terms.constructors(id).fields, depth - 1, mark)
      yield terms.make(id, Fields(fields))
