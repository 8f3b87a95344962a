(* The bytes of the protocol, which docs/protocol.md describes. *)

type reader = { bytes : string; mutable at : int }

let is_spent (input : reader) : bool = input.at = String.length input.bytes

let byte (input : reader) : char =
  input.at <- input.at + 1;
  input.bytes.[input.at - 1]

(* The 64th bit is lost, so a negative address comes back as itself. *)
let rec number (input : reader) : int =
  let at = input.at in
  let low = Char.code input.bytes.[at] in
  input.at <- at + 1;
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

(* Bytecode pays for each call, so this has fewer layers than [Buffer]. *)
type writer = { mutable room : bytes; mutable length : int }

let writer () : writer = { room = Bytes.create 4096; length = 0 }

let grow (out : writer) (more : int) : unit =
  out.room <- Bytes.extend out.room 0 (out.length + more)

let rec add_number (out : writer) (n : int) : unit =
  let room = out.room and at = out.length in
  if at + 3 > Bytes.length room then (
    grow out 3;
    add_number out n)
  else if n < 0x80 then (
    Bytes.unsafe_set room at (Char.unsafe_chr n);
    out.length <- at + 1)
  else (
    Bytes.unsafe_set room at (Char.unsafe_chr (n lor 0x80));
    if n < 0x4000 then (
      Bytes.unsafe_set room (at + 1) (Char.unsafe_chr (n lsr 7));
      out.length <- at + 2)
    else (
      Bytes.unsafe_set room (at + 1) (Char.unsafe_chr ((n lsr 7) lor 0x80));
      Bytes.unsafe_set room (at + 2) (Char.unsafe_chr (n lsr 14));
      out.length <- at + 3;
      if n >= 0x200000 then (
        out.length <- at + 2;
        add_number out (n lsr 14))))

let add_letter (out : writer) (letter : char) : unit = add_number out (Char.code letter)

let add_raw (out : writer) (bytes : string) : unit =
  let length = String.length bytes in
  if out.length + length > Bytes.length out.room then grow out length;
  Bytes.unsafe_blit_string bytes 0 out.room out.length length;
  out.length <- out.length + length

(* A negative one goes as its 64 bits. *)
let add_address (out : writer) (address : int) : unit =
  if address >= 0 then add_number out address
  else
    let seven_bits i = Char.chr ((address asr (7 * i)) land 127 lor 128) in
    add_raw out (String.init 9 seven_bits ^ "\001")

let add_bytes (out : writer) (bytes : string) : unit =
  add_number out (String.length bytes);
  add_raw out bytes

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
let add_text ?(most = max_int) (out : writer) (text : string) : unit =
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

let head = writer ()

(* Sends [letter] and then [body] as one frame, and empties [body]. *)
let write_frame (channel : out_channel) (letter : char) (body : writer) : unit =
  head.length <- 4;
  add_number head (Char.code letter);
  if letter = 'S' then add_number head body.length;
  Bytes.set_int32_le head.room 0 (Int32.of_int (head.length - 4 + body.length));
  output channel head.room 0 head.length;
  output channel body.room 0 body.length;
  body.length <- 0
