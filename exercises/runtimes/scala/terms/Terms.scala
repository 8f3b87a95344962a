package reductio.terms

/** What the terms of one sort are. Sorts and constructors are known by their numbers. */
enum Sort:
  case Number, Name, Address

  /** An enum or a list, whose terms are put in `open` and `close` where they need brackets. */
  case Data(name: String, kind: Class[?], constructors: Seq[Int], open: String, close: String)
  case Mapping(name: String, from: Int, to: Int)

/** A field in a notation, with the lowest levels that its left and right edges may have. */
final case class Part(field: Int, left: Int = 0, right: Int = 0)

/** The name in the field numbered `name` is bound in the field numbered `scope`. */
final case class Binder(name: Int, scope: Int)

final class Constructor(
    val sort: Int,
    val fields: List[Int],
    val notation: Seq[String | Part],
    val level: Int = 0,
    val isOpenLeft: Boolean = false,
    val isOpenRight: Boolean = false,
    val binders: Seq[Binder] = Nil,
    val isVariable: Boolean = false
)

/** Terms that take the type of the place where they are used. */
final class Fields(terms: Array[Any]):
  def apply[T](index: Int): T = terms(index).asInstanceOf[T]

/** A language's syntax, as a table. */
abstract class Terms:
  val sorts: IndexedSeq[Sort]
  val constructors: IndexedSeq[Constructor]
  def make(constructor: Int, fields: Fields): Any

  final def constructorOf(term: Any, sort: Sort.Data): Int = sort.constructors(term match
    case term: scala.reflect.Enum => term.ordinal
    case _                        => if term.asInstanceOf[List[?]].isEmpty then 0 else 1
  )

  final def field(term: Any, index: Int): Any = term.asInstanceOf[Product].productElement(index)

  final def text(term: Any, sort: Int): String =
    val printer = Printer(this)
    printer.write(term, sort, 0, 0)
    printer.text

  /** `term[replacement/name]`, where `variable` is the constructor of the uses to replace. */
  final def substitute[T](term: T, sort: Int, name: String, replacement: Any, variable: Int): T =
    Binding(this).substitute(term, sort, name, replacement, variable).asInstanceOf[T]

  /** Whether two terms differ at most in the choice of bound names. */
  final def areAlike(one: Any, other: Any, sort: Int): Boolean =
    Binding(this).areAlike(one, other, sort, Nil, Nil)
