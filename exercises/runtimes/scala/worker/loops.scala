package reductio.worker

// The JVM makes a class for each function value when it first meets it, and no archive can hold
// Scala's. That takes longer than most cases do, so the worker's usual paths have none.

private inline def eachBelow(count: Int)(inline visit: Int => Unit): Unit =
  val end = count
  var index = 0
  while index < end do
    visit(index)
    index += 1

/** Visits each item with its index. */
private inline def eachOf[T](items: List[T])(inline visit: (Int, T) => Unit): Unit =
  var rest = items
  var index = 0
  while rest ne Nil do
    visit(index, rest.head)
    rest = rest.tail
    index += 1
