package reductio

import java.io.{BufferedOutputStream, DataInputStream, DataOutputStream, OutputStream, PrintStream}
import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Paths}

import dotty.tools.dotc.Driver
import dotty.tools.dotc.core.Contexts.Context
import dotty.tools.dotc.interfaces.Diagnostic
import dotty.tools.dotc.reporting.Reporter
import dotty.tools.dotc.util.{Property, SourcePosition}

/** Keeps the Scala compiler loaded, and runs it once for each request.
  *
  * A request is a list of files to write, each a path and its bytes, and a list of arguments for
  * `scalac`. The reply is any number of errors (`E`) and warnings (`W`), and then how the run
  * ended: success (`S`), failure (`F`), a macro (`M`) or a crash (`C`). A number takes four bytes.
  * Lists, bytes and UTF-8 text come after their length.
  */
object CompileServer:
  private val runtime = Runtime.getRuntime
  private val requests = DataInputStream(System.in)
  private val replies = DataOutputStream(BufferedOutputStream(System.out))

  def main(arguments: Array[String]): Unit =
    val errors = System.err
    val nowhere = PrintStream(new OutputStream { def write(byte: Int) = () })
    // Nobody reads these while the compiler runs, so a full pipe would stop it.
    System.setOut(nowhere)
    System.setErr(nowhere)
    Thread.setDefaultUncaughtExceptionHandler { (_, error) =>
      errors.println(error)
      runtime.halt(1)
    }
    Thread(null, () => while true do serve(), "compiler", 16L << 20).start()

  private def serve(): Unit =
    for _ <- 1 to requests.readInt() do
      val path = Paths.get(readText())
      Files.createDirectories(path.getParent)
      Files.write(path, readBytes())
    val arguments = Array.fill(requests.readInt())(readText())
    Files.createDirectories(Paths.get(arguments(arguments.indexOf("-d") + 1)))
    replies.writeByte(compile(arguments))
    replies.flush()
    // The next file then gets a new compiler, and is not slowed by what this one has left.
    if isHalfFull && { System.gc(); isHalfFull } then runtime.halt(0)

  private def isHalfFull: Boolean = runtime.totalMemory - runtime.freeMemory > runtime.maxMemory / 2

  /** Each run has a new context, so it knows no symbol of an earlier one. */
  private def compile(arguments: Array[String]): Char =
    val macros = NoMacros()
    val reporter = Reporter.fromSimpleReporter(send(_))
    val ending =
      try if Scalac(macros).process(arguments, reporter, null).hasErrors then 'F' else 'S'
      catch case _: (Exception | AssertionError | StackOverflowError | LinkageError) => 'C'
    if macros.wasAsked then 'M' else ending

  /** Its file, the place's start and end in UTF-16 units, and the message. */
  private def send(diagnostic: Diagnostic): Unit =
    if diagnostic.level >= Diagnostic.WARNING then
      val message = diagnostic.message
      val (file, start, end) = diagnostic.position.orElse(null) match
        case place: SourcePosition if place.outermost.exists =>
          (place.outermost.source.name, place.outermost.point, place.outermost.end)
        case _ => ("", 0, 0)
      replies.writeByte(if diagnostic.level == Diagnostic.ERROR then 'E' else 'W')
      writeText(file)
      replies.writeInt(start)
      replies.writeInt(end)
      writeText(message)

  private def readBytes(): Array[Byte] =
    val bytes = new Array[Byte](requests.readInt())
    requests.readFully(bytes)
    bytes

  private def readText(): String = String(readBytes(), UTF_8)

  private def writeText(text: String): Unit =
    val bytes = text.take(10000).getBytes(UTF_8)
    replies.writeInt(bytes.length)
    replies.write(bytes)

/** A macro is the one way in which a file can make the compiler call code of its choice. */
private class NoMacros extends ClassLoader(null):
  var wasAsked: Boolean = false

  override def loadClass(name: String, resolve: Boolean): Class[?] =
    wasAsked = true
    throw ClassNotFoundException(name)

private class Scalac(macros: NoMacros) extends Driver:
  override def setup(arguments: Array[String], root: Context) =
    super.setup(arguments, root).map((files, context) => (files, withoutMacros(context)))

  /** The key of the macros' class loader is private, so it is found by its value. */
  private def withoutMacros(context: Context): Context =
    val keys = context.moreProperties.collect { case (key, _: ClassLoader) => key }
    require(keys.nonEmpty, "cannot turn macros off")
    keys.foldLeft(context.fresh) { (fresh, key) =>
      fresh.setProperty(key.asInstanceOf[Property.Key[ClassLoader]], macros)
    }
