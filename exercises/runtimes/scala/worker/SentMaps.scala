package reductio.worker

import scala.collection.immutable.{HashMap, ReductioTrie as Trie}

/** The maps of one sort that the harness has, so that a new one can go as changes to an old one. */
private final class SentMaps:
  import SentMaps.*

  /** For each node of their trees, a map that has it. */
  private val owners = java.util.HashMap[Trie, Sent]()

  /** The entries of `map`, without most of those that the harness has. */
  def newEntries(map: Map[Any, Any]): Entries = map match
    case map: HashMap[Any, Any] if map.size > Small =>
      var found: Entries = Nil
      walk(Trie.of(map), _.eachEntry((key, value) => found ::= (key, value)), _ => ())
      found
    case _ => map.toList

  /** The records that make `map`, which is the last of them. The first gets this `number`. */
  def send(map: Map[Any, Any], number: Int): List[Record] =
    val records = map match
      case map: HashMap[Any, Any] if map.size > Small => recordsOf(map, number)
      case _                                          => List(Record(NoBase, map.toList))
    remember(map, number + records.length - 1)
    records

  def remember(map: Map[Any, Any], number: Int): Unit = map match
    case map: HashMap[Any, Any] if map.size > Small =>
      val sent = Sent(map, number)
      walk(Trie.of(map), owners.put(_, sent): Unit, _ => ())
    case _ => ()

  private def recordsOf(map: HashMap[Any, Any], number: Int): List[Record] =
    var relatives = List.empty[Sent]
    walk(Trie.of(map), _ => (), owner => relatives ::= owner)
    val tried = relatives.distinct.sortBy(-_.number).iterator.map(it => (it, changes(map, it.map)))
    // The protocol cannot remove a key, so the base must have none that `map` lacks.
    def fits(base: Sent, changes: Entries) =
      base.map.size + changes.count((key, _) => !base.map.contains(key)) == map.size
    tried.find(fits.tupled) match
      case Some((base, changes))     => List(Record(base.number, changes))
      case None if relatives.isEmpty => List(Record(NoBase, map.toList))
      case None                      =>
        // What the relatives have in common is sent alone, so that the next of them has a base.
        val own = changes(map, relatives.head.map)
        val common = map.removedAll(own.map(_._1))
        val sent = Sent(common, number)
        def claim(node: Trie): Unit =
          owners.put(node, sent)
          node.eachChild(claim)
        claim(Trie.of(common))
        List(Record(NoBase, common.toList), Record(number, own))

  private def changes(map: HashMap[Any, Any], base: HashMap[Any, Any]): Entries =
    var found: Entries = Nil
    Trie.of(map).eachEntryBeyond(Trie.of(base)): (key, value) =>
      val isKept = base.get(key).exists(_.asInstanceOf[AnyRef] eq value.asInstanceOf[AnyRef])
      if !isKept then found ::= (key, value)
    found

  /** Visits the nodes that no sent map has, and the owners of those just below them. */
  private def walk(node: Trie, onNew: Trie => Unit, onOld: Sent => Unit): Unit =
    owners.get(node) match
      case null =>
        onNew(node)
        node.eachChild(walk(_, onNew, onOld))
      case owner => onOld(owner)

private object SentMaps:
  type Entries = List[(Any, Any)]

  /** A map, as changes to the node numbered `base`. */
  final class Record(val base: Int, val changes: Entries)

  private final val NoBase = -1

  /** Up to this size, a map goes whole. */
  private final val Small = 16

  private final class Sent(val map: HashMap[Any, Any], val number: Int)
