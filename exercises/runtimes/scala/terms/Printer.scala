package reductio.terms

/** Writes terms in the rules' notation. */
private final class Printer(terms: Terms):
  private val out = java.lang.StringBuilder()

  def text: String = out.toString

  /** `left` and `right` are the lowest levels that the term's edges may have without brackets. */
  def write(term: Any, sort: Int, left: Int, right: Int): Unit = terms.sorts(sort) match
    case Sort.Number | Sort.Name   => add(term.toString)
    case Sort.Address              => add(s"@$term")
    case Sort.Mapping(_, from, to) => entries(term.asInstanceOf[Map[Any, Any]], from, to)
    case data: Sort.Data =>
      val constructor = terms.constructors(terms.constructorOf(term, data))
      import constructor.{isOpenLeft, isOpenRight, level}
      if isOpenLeft && level < left || isOpenRight && level < right then
        add(data.open)
        pieces(term, constructor, 0, 0)
        add(data.close)
      else pieces(term, constructor, left, right)

  private def pieces(term: Any, constructor: Constructor, left: Int, right: Int): Unit =
    for (piece, index) <- constructor.notation.zipWithIndex do
      piece match
        case literal: String => add(literal)
        case part: Part =>
          val isFirst = index == 0 && constructor.isOpenLeft
          val isLast = index == constructor.notation.length - 1 && constructor.isOpenRight
          write(
            terms.field(term, part.field),
            constructor.fields(part.field),
            if isFirst then left else part.left,
            if isLast then right else part.right
          )

  private def entries(map: Map[Any, Any], from: Int, to: Int): Unit =
    add(if map.isEmpty then "∅" else "[")
    for ((key, value), index) <- map.toSeq.sortWith(isBefore(from)).zipWithIndex do
      if index > 0 then add(", ")
      write(key, from, 0, 0)
      add(" ↦ ")
      write(value, to, 0, 0)
    if map.nonEmpty then add("]")

  private def isBefore(keys: Int)(one: (Any, Any), other: (Any, Any)): Boolean =
    (one._1, other._1) match
      case (one: BigInt, other: BigInt) => one < other
      case (one: Int, other: Int)       => one < other
      case (one, other)                 => terms.text(one, keys) < terms.text(other, keys)

  private def add(text: String): Unit = out.append(text): Unit
