package reductio.worker

import java.io.OutputStream

import reductio.terms.Fields

/** Runs jobs and sends their replies. `load` runs the student's file afresh and gives its object. */
private final class Jobs[S](exercise: Exercise[S], load: () => S, replies: OutputStream):
  private val (unsent, state) = (Writer(), Writer())
  private var loaded: Option[S] = None
  private var isEager = false
  private var statesSent = 0L

  def ready(): Unit =
    unsent.frame(unsent.byte('R'))
    unsent.moveTo(replies)

  /** Forgets all that the student's code has stored. */
  def unload(): Unit = loaded = None

  def answer(jobs: Reader, isEager: Boolean): Unit =
    this.isEager = isEager
    while jobs.hasMore do
      val steps = jobs.number()
      for _ <- 1 to 3 do jobs.number()
      val ending = run(jobs.part(), steps)
      reply:
        unsent.byte('E')
        unsent.number(statesSent)
        for _ <- 1 to 8 do unsent.byte(0)
        ending.write(unsent)
    unsent.moveTo(replies)

  private def run(start: Reader, steps: Long): Ending =
    require(start.number() == 1, "the harness speaks another version of the protocol")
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
        val student = loaded.getOrElse(load())
        loaded = Some(student)
        if !isMachine then step(student)
        else
          while !exercise.isLast(student, Fields(parts)) do
            if statesSent == steps then throw Ended(Ending.OutOfSteps)
            step(student)
        Ending.Finished
      catch case thrown: Throwable => endingOf(thrown)
    Stubs.first.fold(ending)(Crash.of)

  private def outputs(result: Any, function: Int): Array[Any] =
    (exercise.outputs(function).length, result) match
      case (0, holds)     => if holds == true then Array.empty else throw Ended(Ending.Stuck)
      case (1, only)      => Array(only)
      case (count, tuple: Product) if tuple.productArity == count =>
        Array.tabulate[Any](count)(tuple.productElement)
      case (count, other) => throw Ended(Crash.misplaced(other, s"Tuple$count"))

  private def endingOf(thrown: Throwable): Ending =
    // An object that failed to load gives another error the next time.
    if thrown.isInstanceOf[Error] then unload()
    thrown match
      case ended: Ended => ended.ending
      case _ =>
        try exercise.ending(thrown).getOrElse(Crash.of(thrown))
        catch case _: Throwable => Ending.Crash(thrown.getClass.getName, 0)

  private inline def reply(inline contents: Unit): Unit =
    unsent.frame(contents)
    if isEager || unsent.size >= (32 << 10) then unsent.moveTo(replies)
