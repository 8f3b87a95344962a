package scala.collection.immutable

/** A node of a `HashMap`'s tree. A map shares most of its nodes with the one that it was made
  * from, which only this package can see.
  */
final class ReductioTrie private (private val node: MapNode[Any, Any]):
  override def hashCode: Int = System.identityHashCode(node)

  override def equals(other: Any): Boolean = other match
    case other: ReductioTrie => node eq other.node
    case _                   => false

  /** Those that it holds itself. */
  def eachEntry(visit: (Any, Any) => Unit): Unit =
    var index = 0
    while index < node.payloadArity do
      visit(node.getKey(index), node.getValue(index))
      index += 1

  def eachChild(visit: ReductioTrie => Unit): Unit =
    var index = 0
    while index < node.nodeArity do
      visit(ReductioTrie(node.getNode(index)))
      index += 1

  /** Its entries at any depth, but for those in nodes that it shares with `other`. */
  def eachEntryBeyond(other: ReductioTrie)(visit: (Any, Any) => Unit): Unit =
    (node, other.node) match
      case (ours, theirs) if ours eq theirs => ()
      case (ours: BitmapIndexedMapNode[Any, Any], theirs: BitmapIndexedMapNode[Any, Any]) =>
        eachEntry(visit)
        var places = ours.nodeMap
        while places != 0 do
          val place = Integer.lowestOneBit(places)
          places ^= place
          val child = ours.getNode(ours.nodeIndex(place))
          if (theirs.nodeMap & place) == 0 then child.foreachEntry(visit)
          else
            val counterpart = theirs.getNode(theirs.nodeIndex(place))
            if child ne counterpart then
              ReductioTrie(child).eachEntryBeyond(ReductioTrie(counterpart))(visit)
      case (ours, _) => ours.foreachEntry(visit)

object ReductioTrie:
  def of(map: HashMap[Any, Any]): ReductioTrie = ReductioTrie(map.rootNode)
