package reductio.worker

import java.lang.reflect.InvocationTargetException
import java.util.zip.ZipFile

/** The student's classes. If they `mayKeepState`, each request gets new ones. */
private class Answer(jar: String, mayKeepState: Boolean):
  private var archive: Option[ZipFile] = None
  private var loaded: Option[Any] = None
  private var printsOfLoading = new Array[Byte](0)

  /** A request shows the same prints, whether it is the one that loads the classes or not. */
  def beginRequest(): Unit =
    if mayKeepState then unload()
    else if loaded.nonEmpty && printsOfLoading.length > 0 then Prints.write(printsOfLoading)

  def unload(): Unit = loaded = None

  /** Loading it runs the student's code, which may throw anything. */
  def student: Any =
    if loaded.isEmpty then
      val earlier = Prints.soFar.length
      try loaded = Some(Loader().loadClass("ReductioEntry").getMethod("implementation").invoke(null))
      catch case wrapped: InvocationTargetException => throw wrapped.getCause
      val prints = Prints.soFar
      printsOfLoading = java.util.Arrays.copyOfRange(prints, earlier, prints.length)
    loaded.get

  private final class Loader extends ClassLoader(classOf[Answer].getClassLoader):
    override def findClass(name: String): Class[?] =
      // The worker may have started before the compiler wrote the jar.
      if archive.isEmpty then archive = Some(ZipFile(jar))
      val entry = archive.get.getEntry(name.replace('.', '/').concat(".class"))
      if entry == null then throw ClassNotFoundException(name)
      val bytes = new Array[Byte](entry.getSize.toInt)
      java.io.DataInputStream(archive.get.getInputStream(entry)).readFully(bytes)
      defineClass(name, bytes, 0, bytes.length)
