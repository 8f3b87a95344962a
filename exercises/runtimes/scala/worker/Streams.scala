package reductio.worker

import java.io.*
import java.util.Arrays

/** The student's prints. They go to standard error, until a request has had all that is kept. */
object Prints extends OutputStream:
  private val out = FileOutputStream(FileDescriptor.err)
  private val sent = ByteArrayOutputStream()
  @volatile private var left = 0L

  def isOpen: Boolean = left > 0

  override def write(byte: Int): Unit = write(Array(byte.toByte), 0, 1)

  override def write(bytes: Array[Byte], from: Int, length: Int): Unit =
    if isOpen then
      val kept = Arrays.copyOfRange(bytes, from, from + Math.min(left, length).toInt)
      eachBelow(kept.length)(index => if kept(index) == EndOfPrints then kept(index) = '?')
      left -= kept.length
      sent.write(kept)
      out.write(kept)

  private[worker] def allow(bytes: Long): Unit =
    left = bytes
    sent.reset()

  private[worker] def soFar: Array[Byte] = sent.toByteArray

  private[worker] def finish(): Unit =
    left = 0
    out.write(EndOfPrints)

  private final val EndOfPrints: Byte = -1

/** Takes standard input and output for the protocol, and leaves the student's code others. */
private final class Streams:
  val requests = DataInputStream(FileInputStream(take(FileDescriptor.in, FileDescriptor())))
  val replies = FileOutputStream(take(FileDescriptor.out, FileDescriptor.err))

  private val prints = PrintStream(Prints, true, "UTF-8")
  System.setIn(ByteArrayInputStream(new Array[Byte](0)))
  System.setOut(prints)
  System.setErr(prints)

  /** Java has no `dup`, so the numbers within the descriptors are moved. */
  private def take(standard: FileDescriptor, substitute: FileDescriptor): FileDescriptor =
    val taken = FileDescriptor()
    val fields = classOf[FileDescriptor].getDeclaredFields
    eachBelow(fields.length): index =>
      val field = fields(index)
      if field.getName == "fd" || field.getName == "handle" then
        field.setAccessible(true)
        field.set(taken, field.get(standard))
        field.set(standard, field.get(substitute))
    taken
