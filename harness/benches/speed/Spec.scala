package kuplrg

import org.scalatest.funsuite.AnyFunSuite

import scala.annotation.tailrec
import scala.io.Source

/** What a course would write for sbt: each program's result, and none of its states. */
class Spec extends AnyFunSuite:
  import Expr.*

  private def read(words: Iterator[String]): Expr = words.next() match
    case "Num" => Num(BigInt(words.next()))
    case "Add" => Add(read(words), read(words))
    case "Mul" => Mul(read(words), read(words))
    case "Id"  => Id(words.next())
    case "Fun" => Fun(words.next(), read(words))
    case "App" => App(read(words), read(words))
    case _     => Vcc(words.next(), read(words))

  @tailrec private def run(k: Cont, s: Stack): String =
    if k == Cont.EmptyK then s.head.str
    else
      val (nextK, nextS) = Implementation.reduce(k, s)
      run(nextK, nextS)

  test("every program") {
    for line <- Source.fromResource("programs").getLines() do
      val (program, expected) = line.span(_ != '\t')
      val start = Cont.EvalK(Map(), read(program.split(' ').iterator), Cont.EmptyK)
      try assert(run(start, Nil) == expected.trim)
      catch case PLError(message) => assert(message.startsWith(expected.trim))
  }
