package reductio.worker

import java.io.OutputStream

import reductio.terms.Fields

/** Runs jobs and sends their replies. */
private final class Jobs[S](exercise: Exercise[S], answer: Answer, replies: OutputStream):
  private val (unsent, state) = (Writer(), Writer())
  private var isEager = false
  private var statesSent = 0L

  def ready(): Unit =
    unsent.frame(unsent.byte('R'))
    unsent.moveTo(replies)

  def runAll(jobs: Reader, isEager: Boolean): Unit =
    this.isEager = isEager
    answer.beginRequest()
    while jobs.hasMore do
      val steps = jobs.number()
      eachBelow(3)(_ => jobs.number(): Unit)
      val ending = run(jobs.part(), steps)
      reply:
        unsent.byte('E')
        unsent.number(statesSent)
        eachBelow(8)(_ => unsent.byte(0))
        ending.write(unsent)
    unsent.moveTo(replies)

  private def run(start: Reader, steps: Long): Ending =
    if start.number() != 1 then sys.error("the harness speaks another version of the protocol")
    val (isMachine, function, table) = (start.byte() == 's', start.index(), Table(exercise.terms))
    var parts = table.read(start)
    statesSent = 0
    Stubs.first = None
    def step(student: S): Unit =
      parts = outputs(exercise.call(student, function, Fields(parts)), function)
      if Stubs.first.nonEmpty then throw Stubs.first.get
      state.clear()
      table.write(parts, exercise.outputs(function), state)
      statesSent += 1
      reply:
        unsent.byte('S')
        unsent.part(state)
    val ending =
      try
        val student = answer.student.asInstanceOf[S]
        if !isMachine then step(student)
        else
          while !exercise.isLast(student, Fields(parts)) do
            if statesSent == steps then throw Ended(Ending.OutOfSteps)
            step(student)
        Ending.Finished
      catch case thrown: Throwable => endingOf(thrown)
    if Stubs.first.isEmpty then ending else endingOf(Stubs.first.get)

  private def outputs(result: Any, function: Int): Array[Any] =
    (exercise.outputs(function).length, result) match
      case (0, holds)     => if holds == true then new Array(0) else throw Ended(Ending.Stuck)
      case (1, only)      => Array[Any](only)
      case (count, tuple: Product) if tuple.productArity == count =>
        val parts = new Array[Any](count)
        eachBelow(count)(index => parts(index) = tuple.productElement(index))
        parts
      case (count, other) => throw Ended(Crash.misplaced(other, s"Tuple$count"))

  private def endingOf(thrown: Throwable): Ending =
    // An object that failed to load would give another error the next time.
    if Crash.isFromLoading(thrown) then answer.unload()
    thrown match
      case ended: Ended => ended.ending
      case _ =>
        try
          exercise.ending(thrown) match
            case Some(ending) => ending
            case None         => Crash.of(thrown)
        catch case _: Throwable => Ending.Crash(thrown.getClass.getName, 0)

  private inline def reply(inline contents: Unit): Unit =
    unsent.frame(contents)
    if isEager || unsent.size >= (32 << 10) then unsent.moveTo(replies)
