(* The standard library's prints, as a student's file sees them in a worker.

   Each is passed on at once, so that it shows even if the code then hangs. Once a request has
   printed all that will be kept they do nothing, so that a forgotten one costs little. *)

open struct
  let last_kept = ref 0
  let printed () : int = pos_out stdout + pos_out stderr

  let print (channel : out_channel) (text : string) : unit =
    if printed () < !last_kept then (
      output_string channel text;
      flush channel)

  let format (channel : out_channel) (format : ('a, out_channel, unit) format) : 'a =
    if printed () < !last_kept then Printf.kfprintf flush channel format
    else Printf.ifprintf channel format
end

let allow_prints (bytes : int) : unit = last_kept := printed () + bytes
let print_string (text : string) : unit = print stdout text
let print_endline (text : string) : unit = print stdout (text ^ "\n")
let print_newline () : unit = print stdout "\n"
let print_char (c : char) : unit = print stdout (String.make 1 c)
let print_int (n : int) : unit = print stdout (string_of_int n)
let prerr_string (text : string) : unit = print stderr text
let prerr_endline (text : string) : unit = print stderr (text ^ "\n")

module Printf = struct
  include Printf

  let printf (text : ('a, out_channel, unit) format) : 'a = format stdout text
  let eprintf (text : ('a, out_channel, unit) format) : 'a = format stderr text
end
