package reductio.worker

import java.io.{ByteArrayInputStream, ByteArrayOutputStream, DataInputStream, File}
import scala.util.Try

import reductio.terms.*

/** Does what a worker and a typical answer do. The JVM archives the classes that this loads, so
  * that real workers start in a fraction of the time.
  */
object Rehearsal:
  private enum Term:
    case Leaf(number: BigInt, name: String, address: Int)
    case Scope(terms: Map[String, Term])

  private object Syntax extends Terms:
    val sorts: IndexedSeq[Sort] = Vector(
      Sort.Number,
      Sort.Name,
      Sort.Address,
      Sort.Data("Term", classOf[Term], List(0, 1), "(", ")"),
      Sort.Mapping("Scope", 1, 3)
    )
    val constructors: IndexedSeq[Constructor] = Vector(
      Constructor(3, List(0, 1, 2), List(Part(0), Part(2)), binders = List(Binder(1, 0))),
      Constructor(3, List(4), List("scope", Part(0)))
    )
    def make(constructor: Int, field: Fields): Any =
      if constructor == 0 then Term.Leaf(field(0), field(1), field(2)) else Term.Scope(field(0))

  private object Growing extends Exercise[Any](Syntax):
    val outputs: IndexedSeq[List[Int]] = Vector(List(3, 4))
    def isLast(student: Any, state: Fields): Boolean = false
    def ending(thrown: Throwable): Option[Ending] = None
    def call(student: Any, function: Int, input: Fields): Any =
      val scope = input[Map[String, Term]](1)
      val number = BigInt(7).pow(scope.size) * 3 + 1
      val address = scope.map(_._1.length -> 0).keySet.maxOption.fold(0)(_ + 1)
      val leaf = scope.getOrElse("x", Term.Leaf(number, Syntax.text(input[Term](0), 3), address))
      println(s"$leaf ${Try(scope("y")).toOption} ${Syntax.substitute(leaf, 3, "x", leaf, 0)}")
      handedOver((leaf, scope), (leaf, scope)): k =>
        ((scope.size, leaf): @unchecked) match
          case (size, _) if size < 40 => k((Term.Scope(Map.empty), scope + (s"x$size" -> leaf)))

  def main(arguments: Array[String]): Unit =
    Streams()
    val (start, request, bytes) = (Writer(), Writer(), ByteArrayOutputStream())
    List[Int](1, 's', 0, 'I', 1, '1', 'N', 1, 'x', 'A', 0, 'C', 0, 3, 0, 1, 2).foreach(start.byte)
    List[Int]('M', 4, 0, 0, 'P', 2, 3, 4).foreach(start.byte)
    request.frame:
      List(1, 1 << 28, 100, 100, 0, 0, 0).foreach(request.number(_))
      request.part(start)
    request.moveTo(bytes)
    val ownJar = File(getClass.getProtectionDomain.getCodeSource.getLocation.toURI)
    val answer = new Answer(ownJar.getPath, mayKeepState = false):
      override def student: Any = Try(super.student)
    val jobs = Jobs(Growing, answer, ByteArrayOutputStream())
    jobs.ready()
    val frames = DataInputStream(ByteArrayInputStream(bytes.toByteArray))
    Reader.frame(frames).foreach(Worker.serve(_, jobs))
