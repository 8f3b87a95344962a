package reductio.worker

import java.io.{DataInputStream, EOFException, OutputStream}
import java.nio.charset.StandardCharsets.UTF_8
import java.util.Arrays

/** Reads the protocol's numbers and texts. They come from the harness, so they are trusted. */
private final class Reader(bytes: Array[Byte], private var at: Int, end: Int):
  def hasMore: Boolean = at < end

  def byte(): Int =
    at += 1
    bytes(at - 1) & 0xff

  def number(): Long =
    val low = byte()
    if low < 0x80 then low else (low & 0x7f) | number() << 7

  def index(): Int = number().toInt

  def text(): String =
    val length = index()
    at += length
    new String(bytes, at - length, length, UTF_8)

  /** The next bytes, which begin with their length. */
  def part(): Reader =
    val length = index()
    at += length
    Reader(bytes, at - length, at)

private object Reader:
  /** The next frame, unless the harness has hung up. */
  def frame(input: DataInputStream): Option[Reader] =
    try
      val bytes = new Array[Byte](Integer.reverseBytes(input.readInt()))
      input.readFully(bytes)
      Some(Reader(bytes, 0, bytes.length))
    catch case _: EOFException => None

private final class Writer:
  private var bytes = new Array[Byte](1 << 10)
  private var length = 0

  def size: Int = length

  def clear(): Unit = length = 0

  def byte(value: Int): Unit =
    reserve(1)
    bytes(length) = value.toByte
    length += 1

  def number(value: Long): Unit =
    if value >>> 7 == 0 then byte(value.toInt)
    else
      byte(value.toInt | 0x80)
      number(value >>> 7)

  def text(value: String): Unit =
    val encoded = value.getBytes(UTF_8)
    counted(encoded, encoded.length)

  def part(other: Writer): Unit = counted(other.bytes, other.length)

  inline def frame(inline contents: Unit): Unit =
    val start = beginFrame()
    contents
    endFrame(start)

  def beginFrame(): Int =
    reserve(4)
    length += 4
    length

  def endFrame(start: Int): Unit =
    val size = length - start
    bytes(start - 4) = size.toByte
    bytes(start - 3) = (size >> 8).toByte
    bytes(start - 2) = (size >> 16).toByte
    bytes(start - 1) = (size >> 24).toByte

  def moveTo(output: OutputStream): Unit =
    output.write(bytes, 0, length)
    clear()

  private def counted(more: Array[Byte], count: Int): Unit =
    number(count)
    reserve(count)
    System.arraycopy(more, 0, bytes, length, count)
    length += count

  private def reserve(count: Int): Unit =
    if length + count > bytes.length then bytes = Arrays.copyOf(bytes, 2 * (length + count))
