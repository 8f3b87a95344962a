(* The bytes of the protocol, which docs/protocol.md describes. *)

type reader = { bytes : string; mutable at : int }

let is_spent (input : reader) : bool = input.at = String.length input.bytes

let byte (input : reader) : char =
  input.at <- input.at + 1;
  input.bytes.[input.at - 1]

(* The 64th bit is lost, so a negative address comes back as itself. *)
let rec number (input : reader) : int =
  let low = Char.code input.bytes.[input.at] in
  input.at <- input.at + 1;
  if low < 128 then low else low - 128 + (number input lsl 7)

(* One that is too large for an [int] is as good as endless. *)
let amount (input : reader) : int =
  let start = input.at in
  let n = number input in
  if n < 0 || input.at - start > 9 then max_int else n

let text (input : reader) : string =
  let length = number input in
  input.at <- input.at + length;
  String.sub input.bytes (input.at - length) length

let read_frame (channel : in_channel) : reader =
  let length = Int32.to_int (String.get_int32_le (really_input_string channel 4) 0) in
  { bytes = really_input_string channel (length land 0xffff_ffff); at = 0 }

let rec add_number (out : Buffer.t) (n : int) : unit =
  if n < 128 then Buffer.add_char out (Char.unsafe_chr n)
  else (
    Buffer.add_char out (Char.unsafe_chr (n land 127 lor 128));
    add_number out (n lsr 7))

(* A negative one goes as its 64 bits. *)
let add_address (out : Buffer.t) (address : int) : unit =
  if address >= 0 then add_number out address
  else (
    for i = 0 to 8 do
      Buffer.add_uint8 out ((address asr (7 * i)) land 127 lor 128)
    done;
    Buffer.add_uint8 out 1)

let add_bytes (out : Buffer.t) (bytes : string) : unit =
  add_number out (String.length bytes);
  Buffer.add_string out bytes

(* The length of the UTF-8 character at [i], or 0 if there is none. *)
let character_length (text : string) (i : int) : int =
  let has n low high = i + n < String.length text && low <= text.[i + n] && text.[i + n] <= high in
  let follows n = has n '\x80' '\xbf' in
  match text.[i] with
  | '\x00' .. '\x7f' -> 1
  | '\xc2' .. '\xdf' when follows 1 -> 2
  | '\xe0' when not (has 1 '\xa0' '\xbf') -> 0
  | '\xed' when not (has 1 '\x80' '\x9f') -> 0
  | '\xe0' .. '\xef' when follows 1 && follows 2 -> 3
  | '\xf0' when not (has 1 '\x90' '\xbf') -> 0
  | '\xf4' when not (has 1 '\x80' '\x8f') -> 0
  | '\xf0' .. '\xf4' when follows 1 && follows 2 && follows 3 -> 4
  | _ -> 0

(* At most [most] characters. An OCaml string may hold any bytes, and those that are not UTF-8 are
   read as Latin-1. *)
let add_text ?(most = max_int) (out : Buffer.t) (text : string) : unit =
  let clean = Buffer.create 16 in
  let rec copy i left =
    if i < String.length text && left > 0 then (
      let length = character_length text i in
      if length = 0 then Buffer.add_utf_8_uchar clean (Uchar.of_char text.[i])
      else Buffer.add_substring clean text i length;
      copy (i + max 1 length) (left - 1))
  in
  copy 0 most;
  add_bytes out (Buffer.contents clean)

let write_frame (channel : out_channel) (head : Buffer.t) (body : Buffer.t) : unit =
  let length = Buffer.length head + Buffer.length body in
  for i = 0 to 3 do
    output_byte channel (length lsr (8 * i))
  done;
  Buffer.output_buffer channel head;
  Buffer.output_buffer channel body
