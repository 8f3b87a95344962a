package reductio.worker

import scala.util.control.ControlThrowable

/** How a job ended. A line is in the student's file, or 0. */
enum Ending:
  case Finished, Stuck, OutOfSteps, TooManyDigits
  case Error(message: String)
  case Misuse(message: String)
  case Crash(message: String, line: Int)
  case Stub(line: Int)

  private[worker] def write(out: Writer): Unit =
    def record(tag: Char, texts: String*): Unit =
      out.byte(tag)
      eachBelow(texts.length)(index => out.text(texts(index)))
    this match
      case Finished        => record('v', "")
      case Stuck           => record('s')
      case OutOfSteps      => record('o')
      case TooManyDigits   => record('n')
      case Misuse(message) => record('e', "continuation", message)
      // That is more than the words of any error in a rules file.
      case Error(message) => record('e', "", String.valueOf(message).take(9_000))
      case Crash(message, line) =>
        record('p', message.take(500))
        out.number(line)
      case Stub(line) =>
        record('t', "")
        out.number(line)

/** Ends a job at once. */
private final class Ended(val ending: Ending) extends ControlThrowable

/** `???` comes here, so that a stub counts even if the student's code catches what it throws. */
object Stubs:
  @volatile private[worker] var first: Option[Throwable] = None

  def reach(): Nothing =
    val error = NotImplementedError()
    if first.isEmpty then first = Some(error)
    throw error
