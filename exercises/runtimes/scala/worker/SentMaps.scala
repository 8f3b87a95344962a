package reductio.worker

import scala.collection.immutable.{HashMap, ReductioTrie as Trie}

/** The maps of one sort that the harness has, so that a new one can go as changes to an old one. */
private final class SentMaps:
  import SentMaps.*

  /** For each node of their trees, a map that has it. */
  private val owners = java.util.HashMap[Trie, Sent]()

  /** Visits the entries of `map`, but may skip those that the harness has. */
  def eachNewEntry(map: Map[Any, Any])(visit: (Any, Any) => Unit): Unit = map match
    case map: HashMap[Any, Any] => walk(Trie.of(map), _.eachEntry(visit), _ => ())
    case _                      => map.foreachEntry(visit)

  /** Sends `map` by one or two calls of `write`, and gives its number. */
  def send(map: Map[Any, Any])(write: Write): Int = map match
    case map: HashMap[Any, Any] =>
      val (base, changes) = baseOf(map, write)
      remember(map, write(base, changes))
    case _ => write(None, map.toList)

  def remember(map: HashMap[Any, Any], number: Int): Int =
    val sent = Sent(map, number)
    walk(Trie.of(map), owners.put(_, sent): Unit, _ => ())
    number

  private def baseOf(map: HashMap[Any, Any], write: Write): (Option[Int], Entries) =
    var relatives = List.empty[Sent]
    walk(Trie.of(map), _ => (), owner => relatives ::= owner)
    val tried = relatives.distinct.sortBy(-_.number).iterator.map(it => (it, changes(map, it.map)))
    // The protocol cannot remove a key, so the base must have none that `map` lacks.
    def fits(base: Sent, changes: Entries) =
      base.map.size + changes.count((key, _) => !base.map.contains(key)) == map.size
    tried.find(fits.tupled) match
      case Some((base, changes))     => (Some(base.number), changes)
      case None if relatives.isEmpty => (None, map.toList)
      case None                      =>
        // What the relatives have in common is sent alone, so that the next of them has a base.
        val own = changes(map, relatives.head.map)
        val common = map.removedAll(own.map(_._1))
        val sent = Sent(common, write(None, common.toList))
        def claim(node: Trie): Unit =
          owners.put(node, sent)
          node.eachChild(claim)
        claim(Trie.of(common))
        (Some(sent.number), own)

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

  /** Writes a map as its base's number and its changes, and gives its own number. */
  type Write = (Option[Int], Entries) => Int

  private final class Sent(val map: HashMap[Any, Any], val number: Int)
