package reductio.worker

import java.io.*

/** The student's prints. They go to standard error, until a request has had all that is kept. */
object Prints extends OutputStream:
  private val out = FileOutputStream(FileDescriptor.err)
  @volatile private var left = 0L

  def isOpen: Boolean = left > 0

  override def write(byte: Int): Unit = write(Array(byte.toByte), 0, 1)

  override def write(bytes: Array[Byte], from: Int, length: Int): Unit =
    if isOpen then
      val kept = bytes.slice(from, from + left.min(length).toInt)
      left -= kept.length
      out.write(kept.map(byte => if byte == EndOfPrints then '?'.toByte else byte))

  private[worker] def allow(bytes: Long): Unit = left = bytes

  private[worker] def finish(): Unit =
    left = 0
    out.write(EndOfPrints)

  private final val EndOfPrints: Byte = -1

/** Takes standard input and output for the protocol, and leaves the student's code others. */
private final class Streams:
  val requests = DataInputStream(FileInputStream(take(FileDescriptor.in, FileDescriptor())))
  val replies = FileOutputStream(take(FileDescriptor.out, FileDescriptor.err))

  private val prints = PrintStream(Prints, true, "UTF-8")
  System.setIn(ByteArrayInputStream(Array.emptyByteArray))
  System.setOut(prints)
  System.setErr(prints)

  /** Java has no `dup`, so the numbers within the descriptors are moved. */
  private def take(standard: FileDescriptor, substitute: FileDescriptor): FileDescriptor =
    val taken = FileDescriptor()
    for field <- classOf[FileDescriptor].getDeclaredFields do
      if field.getName == "fd" || field.getName == "handle" then
        field.setAccessible(true)
        field.set(taken, field.get(standard))
        field.set(standard, field.get(substitute))
    taken
