package reductio.worker

/** The process that runs a student's functions. It speaks the protocol of docs/protocol.md.
  *
  * Its arguments are the name of the exercise's object, the jar of the student's classes, and
  * `fresh` if those must be loaded anew for each request or else `kept`.
  */
object Worker:
  private final val OutOfMemory = 86

  /** What the JVM, the libraries and the student's classes hold in any job. */
  private final val OwnBytes = 8L << 20
  private final val MostStackBytes = 1L << 30
  private final val StackForEachByte = 4

  private val runtime = Runtime.getRuntime

  def main(arguments: Array[String]): Unit =
    val streams = Streams()
    val exercise = Class.forName(arguments(0).concat("$")).getField("MODULE$").get(null)
    val answer = Answer(arguments(1), mayKeepState = arguments(2) == "fresh")
    val jobs = Jobs(exercise.asInstanceOf[Exercise[Any]], answer, streams.replies)
    jobs.ready()
    var request = Reader.frame(streams.requests)
    while request.nonEmpty do
      serve(request.get, jobs)
      request = Reader.frame(streams.requests)
    runtime.halt(0)

  /** Runs the jobs on a new thread, while this one holds them to their memory. */
  private[worker] def serve(request: Reader, jobs: Jobs[?]): Unit =
    val (isEager, memory) = (request.byte() == 1, request.number())
    Prints.allow(request.number())
    val work: Runnable = () =>
      try jobs.runAll(request, isEager)
      catch
        case thrown: Throwable =>
          thrown.printStackTrace()
          runtime.halt(1)
    // With little memory the stack is small too, so that endless recursion ends quickly.
    val stack = Math.min(memory, MostStackBytes / StackForEachByte) * StackForEachByte
    val thread = Thread(null, work, "student", stack)
    thread.start()
    var checkAt = memory + OwnBytes
    while { thread.join(millisecondsToWait(thread)); thread.isAlive } do
      if usedBytes > checkAt then
        System.gc()
        val live = usedBytes
        if live > memory + OwnBytes then runtime.halt(OutOfMemory)
        checkAt = Math.max(checkAt, 2 * live)
    Prints.finish()

  /** Checks take CPU time, which would hide from the harness that the student's code sleeps. */
  private def millisecondsToWait(thread: Thread): Long =
    if thread.getState == Thread.State.RUNNABLE then 4 else 500

  private def usedBytes: Long = runtime.totalMemory - runtime.freeMemory
