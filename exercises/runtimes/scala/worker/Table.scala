package reductio.worker

import java.util.{ArrayDeque, ArrayList, IdentityHashMap}

import reductio.terms.{Fields, Sort, Terms}

/** The nodes of one job. It reads the job's terms, and writes each node that the harness lacks. */
private final class Table(terms: Terms):
  import Table.*

  private val numbers = new Array[java.util.Map[Any, Integer]](terms.sorts.length)
  private val maps = new Array[SentMaps](terms.sorts.length)
  private var count = 0
  private var room = 0L
  private val pending = ArrayDeque[Node]()

  def read(input: Reader): Array[Any] =
    val nodes = ArrayList[Any]()
    def add(term: Any, sort: Int): Unit =
      nodes.add(term)
      remember(term, sort)
    def node(): Any = nodes.get(input.index())
    def list(): Array[Any] =
      val items = new Array[Any](input.index())
      eachBelow(items.length)(items(_) = node())
      items
    var record = input.byte()
    while record != 'P' do
      record match
        case 'I' => add(BigInt(input.text()), 0)
        case 'N' => add(input.text(), 1)
        case 'A' => add(input.index(), 2)
        case 'C' =>
          val id = input.index()
          add(terms.make(id, Fields(list())), terms.constructors(id).sort)
        case _ =>
          val (sort, base) = (input.index(), input.index())
          var map = if base == 0 then Map.empty[Any, Any] else entries(nodes.get(base - 1))
          eachBelow(input.index())(_ => map = map.updated(node(), node()))
          sentMaps(sort).remember(map, count)
          add(map, sort)
      record = input.byte()
    room = 3L * count + SpareNodes
    list()

  /** A state, or a judgement's outputs. It does not recurse, since a term may be very deep. */
  def write(parts: Array[Any], sorts: List[Int], out: Writer): Unit =
    val isFull = count > room
    if isFull then
      out.byte('F')
      count = 0
      eachBelow(numbers.length): sort =>
        numbers(sort) = null
        maps(sort) = null
    eachOf(sorts)((index, sort) => ask(parts(index), sort))
    while !pending.isEmpty do
      val node = pending.peek()
      if has(node.term, node.sort) then pending.pop(): Unit
      else if node.isOpened then writeNode(pending.pop(), out)
      else open(node)
    if isFull then room = 3L * count + SpareNodes
    out.byte('P')
    out.number(parts.length)
    eachOf(sorts)((index, sort) => refer(parts(index), sort, out))

  private def ask(term: Any, sort: Int): Unit =
    if !has(term, sort) then pending.push(Node(term, sort))

  /** Checks a node's sort, and asks for those that it refers to. */
  private def open(node: Node): Unit =
    node.isOpened = true
    (terms.sorts(node.sort), node.term) match
      case (Sort.Number, number: BigInt) =>
        if number.bitLength > SafeBits && number.abs >= BigInt(10).pow(MostDigits) then
          throw Ended(Ending.TooManyDigits)
      case (Sort.Name, _: String) | (Sort.Address, _: Int) => ()
      case (data: Sort.Data, term) if data.kind.isInstance(term) =>
        val fields = terms.constructors(terms.constructorOf(term, data)).fields
        eachOf(fields)((index, sort) => ask(terms.field(term, index), sort))
      case (Sort.Mapping(_, from, to), map: Map[?, ?]) =>
        eachOf(sentMaps(node.sort).newEntries(entries(map))): (_, entry) =>
          ask(entry._1, from)
          ask(entry._2, to)
      case (sort, term) => throw Ended(Crash.misplaced(term, nameOf(sort)))

  private def writeNode(node: Node, out: Writer): Unit =
    import node.{sort, term}
    terms.sorts(sort) match
      case Sort.Mapping(_, from, to) =>
        eachOf(sentMaps(sort).send(entries(term), count)): (_, record) =>
          out.byte('M')
          out.number(sort)
          out.number(record.base + 1)
          out.number(record.changes.length)
          eachOf(record.changes): (_, entry) =>
            refer(entry._1, from, out)
            refer(entry._2, to, out)
          count += 1
        numbersOf(sort).put(term, count - 1): Unit
      case data: Sort.Data =>
        val id = terms.constructorOf(term, data)
        val fields = terms.constructors(id).fields
        out.byte('C')
        out.number(id)
        out.number(fields.length)
        eachOf(fields)((index, sort) => refer(terms.field(term, index), sort, out))
        remember(term, sort)
      case Sort.Address =>
        out.byte('A')
        out.number(term.asInstanceOf[Int].toLong)
        remember(term, sort)
      case leaf =>
        out.byte(if leaf == Sort.Number then 'I' else 'N')
        out.text(term.toString)
        remember(term, sort)

  private def refer(term: Any, sort: Int, out: Writer): Unit =
    out.number(numbersOf(sort).get(term).longValue)

  private def has(term: Any, sort: Int): Boolean = numbersOf(sort).containsKey(term)

  private def remember(term: Any, sort: Int): Unit =
    numbersOf(sort).put(term, count)
    count += 1

  private def numbersOf(sort: Int): java.util.Map[Any, Integer] =
    if numbers(sort) == null then
      numbers(sort) = terms.sorts(sort) match
        case Sort.Name | Sort.Address => java.util.HashMap()
        case _                        => IdentityHashMap()
    numbers(sort)

  private def sentMaps(sort: Int): SentMaps =
    if maps(sort) == null then maps(sort) = SentMaps()
    maps(sort)

private object Table:
  /** The table is emptied when it has this many nodes more than thrice those of a whole state. */
  private final val SpareNodes = 1 << 16
  private final val MostDigits = 100_000

  /** No number of this many bits has too many digits. */
  private final val SafeBits = 332_192

  private final class Node(val term: Any, val sort: Int):
    var isOpened = false

  private def entries(map: Any): Map[Any, Any] = map.asInstanceOf[Map[Any, Any]]

  private def nameOf(sort: Sort): String = sort match
    case Sort.Number        => "BigInt"
    case Sort.Name          => "String"
    case Sort.Address       => "Addr"
    case sort: Sort.Data    => sort.name
    case sort: Sort.Mapping => sort.name
