package reductio.worker

/** Words for what the student's code threw or returned. They are the same in every run. */
private object Crash:
  private final val StudentFile = "Implementation.scala"
  private final val MostChars = 160

  def of(thrown: Throwable): Ending = thrown match
    case _: NotImplementedError => Ending.Stub(line(thrown))
    case _: ExceptionInInitializerError if thrown.getCause != null => of(thrown.getCause)
    case _ => Ending.Crash(describe(thrown), line(thrown))

  /** The JVM wraps an exception that a class throws as it loads, but not an error. */
  def isFromLoading(thrown: Throwable): Boolean = thrown match
    case _: LinkageError => true
    case _: Error        => thrown.getStackTrace.exists(_.getMethodName == "<clinit>")
    case _               => false

  def misplaced(value: Any, expected: String): Ending =
    Ending.Crash(s"your function's result has ${brief(value)} where `$expected` belongs", 0)

  private def line(thrown: Throwable): Int =
    thrown.getStackTrace.find(_.getFileName == StudentFile).fold(0)(_.getLineNumber.max(0))

  private def describe(thrown: Throwable): String =
    val name = thrown.getClass.getName
    val kind = name.substring(name.lastIndexOf('.') + 1)
    thrown match
      // Its own message prints the whole value, whose shared parts can make that endless.
      case _: MatchError =>
        val unmatched = classOf[MatchError].getDeclaredField("obj")
        unmatched.setAccessible(true)
        s"$kind: no case fits ${brief(unmatched.get(thrown))}"
      case _ =>
        val message = Option(thrown.getMessage).filter(_.nonEmpty)
        message.fold(kind)(message => s"$kind: ${steady(message.take(1_000))}")

  /** Without addresses, and without the JVM's remarks on class loaders. */
  private def steady(text: String): String = text
    .replaceAll("""\$\$Lambda[$/\w]*|(?<=[\w$;])@\p{XDigit}{5,8}\b""", "")
    .replaceAll(""" \(\S+ (and \S+ are|is) in (unnamed )?module.*""", "")

  /** As `toString` has it, with the deep and the late parts left out. */
  private def brief(value: Any): String =
    val out = java.lang.StringBuilder()
    def items(name: String, items: Iterator[Any], depth: Int)(each: Any => Unit): Unit =
      out.append(name).append('(')
      var separator = ""
      while items.hasNext && depth < 4 && out.length < MostChars do
        out.append(separator)
        each(items.next())
        separator = ", "
      out.append(if items.hasNext then s"$separator…)" else ")"): Unit
    def add(depth: Int)(value: Any): Unit = value match
      case map: Map[?, ?] =>
        items("Map", map.iterator, depth): entry =>
          add(depth + 1)(entry.asInstanceOf[(Any, Any)]._1)
          out.append(" -> ")
          add(depth + 1)(entry.asInstanceOf[(Any, Any)]._2)
      case list: List[?] => items("List", list.iterator, depth)(add(depth + 1))
      case term: Product if term.productArity > 0 =>
        val name = if term.isInstanceOf[Tuple] then "" else term.productPrefix
        items(name, term.productIterator, depth)(add(depth + 1))
      case _ => out.append(steady(String.valueOf(value).take(MostChars))): Unit
    add(0)(value)
    out.toString
