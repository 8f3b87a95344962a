package reductio.terms

import java.util.IdentityHashMap

/** Bound names: substitution, and equality up to their choice. Shared parts are visited once. */
private final class Binding(terms: Terms):
  import terms.{constructorOf, constructors, field, sorts}

  private lazy val knownFree = IdentityHashMap[Any, Set[String]]()

  def substitute(term: Any, sort: Int, name: String, replacement: Any, variable: Int): Any =
    val brought = free(replacement, constructors(variable).sort)
    Substitution(name, brought, (id, use) => if id == variable then replacement else use)(term, sort)

  /** `ours` and `theirs` are the names that are bound around each term, the nearest first. */
  def areAlike(one: Any, other: Any, sort: Int, ours: List[String], theirs: List[String]): Boolean =
    sorts(sort) match
      case _ if one.asInstanceOf[AnyRef].eq(other.asInstanceOf[AnyRef]) && ours == theirs => true
      case Sort.Mapping(_, _, to) =>
        entries(one).keySet == entries(other).keySet &&
        entries(one).forall((key, value) => areAlike(value, entries(other)(key), to, ours, theirs))
      case data: Sort.Data if constructorOf(one, data) == constructorOf(other, data) =>
        val constructor = constructors(constructorOf(one, data))
        def isAlike(index: Int): Boolean =
          constructor.binders.exists(_.name == index) || areAlike(
            field(one, index),
            field(other, index),
            constructor.fields(index),
            boundIn(one, constructor, index) ::: ours,
            boundIn(other, constructor, index) ::: theirs
          )
        if constructor.isVariable then
          val binder = ours.indexOf(nameAt(one, 0))
          binder == theirs.indexOf(nameAt(other, 0)) && (binder >= 0 || isAlike(0))
        else constructor.fields.indices.forall(isAlike)
      case _: Sort.Data => false
      case _            => one == other

  private def free(term: Any, sort: Int): Set[String] = sorts(sort) match
    case Sort.Mapping(_, _, to) =>
      once(knownFree, term)(entries(term).valuesIterator.flatMap(free(_, to)).toSet)
    case data: Sort.Data =>
      val constructor = constructors(constructorOf(term, data))
      if constructor.isVariable then Set(nameAt(term, 0))
      else
        once(knownFree, term):
          constructor.fields.indices.foldLeft(Set.empty[String]): (names, index) =>
            val within = free(field(term, index), constructor.fields(index))
            names ++ (within -- boundIn(term, constructor, index))
    case _ => Set.empty

  /** Replaces each free use of `name` with a term whose free names are `brought`. */
  private final class Substitution(name: String, brought: Set[String], replace: (Int, Any) => Any):
    private val done = IdentityHashMap[Any, Any]()

    def apply(term: Any, sort: Int): Any = sorts(sort) match
      case _ if !free(term, sort)(name) => term
      case Sort.Mapping(_, _, to) =>
        once(done, term)(entries(term).transform((_, value) => apply(value, to)))
      case data: Sort.Data =>
        val id = constructorOf(term, data)
        if constructors(id).isVariable then replace(id, term)
        else once(done, term)(terms.make(id, Fields(fields(term, constructors(id)))))
      case _ => term

    private def fields(term: Any, constructor: Constructor): Array[Any] =
      val parts = Array.tabulate[Any](constructor.fields.length)(field(term, _))
      def freeIn(index: Int) = free(parts(index), constructor.fields(index))
      def isReached(index: Int) = !boundIn(term, constructor, index).contains(name)
      for Binder(binder, scope) <- constructor.binders do
        val old = parts(binder).asInstanceOf[String]
        if brought(old) && isReached(scope) && freeIn(scope)(name) then
          val own = constructor.binders.map(other => parts(other.name).asInstanceOf[String])
          val unused = nameLike(old, brought ++ own ++ parts.indices.flatMap(freeIn))
          val rename = Substitution(old, Set(unused), (id, _) => terms.make(id, Fields(Array(unused))))
          for same <- constructor.binders if nameAt(term, same.name) == old do
            parts(same.scope) = rename(parts(same.scope), constructor.fields(same.scope))
            parts(same.name) = unused
      for index <- parts.indices if isReached(index) do
        parts(index) = apply(parts(index), constructor.fields(index))
      parts

  private def nameLike(old: String, taken: Set[String]): String =
    val stem = old.take(old.lastIndexWhere(letter => !letter.isDigit && letter != '\'') + 1)
    Iterator.from(1).map(stem + _).filterNot(taken).next()

  private def boundIn(term: Any, constructor: Constructor, index: Int): List[String] =
    constructor.binders.toList.collect { case Binder(name, `index`) => nameAt(term, name) }

  private def nameAt(term: Any, index: Int): String = field(term, index).asInstanceOf[String]

  private def entries(map: Any): Map[Any, Any] = map.asInstanceOf[Map[Any, Any]]

  private inline def once[T](known: IdentityHashMap[Any, T], term: Any)(inline work: T): T =
    if !known.containsKey(term) then known.put(term, work): Unit
    known.get(term)
