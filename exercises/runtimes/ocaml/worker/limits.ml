(* The limits on memory and the stack. A worker that meets one dies, so no handler can hide it. *)

let word_bytes = Sys.word_size / 8

let out_of_memory (line : int) : 'a =
  Place.note "memory ran out here" line;
  Unix._exit 86

let stack_overflow (line : int) : 'a =
  Place.note "the stack overflowed here" line;
  prerr_string "\nworker: stack overflow\n";
  flush stderr;
  Unix._exit 2

(* The heap. What is live is at most what was live when last counted, and what has been added since.
   Only when that is too much is it counted again. *)

let added_words () : int =
  let _, _, major = Gc.counters () in
  int_of_float major

let spare_words = (1 lsl 20) / word_bytes
let own_words = ref 0
let most_words = ref max_int
let counted_words = ref 0
let added_when_counted = ref 0

let count () : unit =
  added_when_counted := added_words ();
  Gc.full_major ();
  counted_words := (Gc.stat ()).live_words

let check_heap () : unit =
  let since = added_words () - !added_when_counted in
  if !counted_words + since > !most_words && since > !most_words / 4 then (
    count ();
    if !counted_words > !most_words then out_of_memory (Place.current_line ()))

(* The top-level values of a file that was loaded earlier are never freed. This keeps them from
   being charged to later requests, and tells whether they have become many. *)
let excuse_leftovers () : bool =
  if added_words () - !added_when_counted > spare_words / 2 then (
    most_words := max_int;
    count ();
    own_words := !counted_words + spare_words);
  !own_words > 16 * spare_words

(* A value that is dropped at once is finalised by the next minor collection. *)
let rec check_after_each_collection () : unit =
  let check () =
    check_after_each_collection ();
    check_heap ()
  in
  Gc.finalise_last check (ref 0)

(* The stack. The run-time system doubles it as needed, never shrinks it, and raises
   [Stack_overflow] when it may not double again. Since that may be caught, the last doubling counts
   as an overflow. *)

let stack_words = ref 0

let rec power_of_two_from (least : int) (power : int) : int =
  if power >= least then power else power_of_two_from least (2 * power)

(* A little less than the size that the stack has now, found by filling it. *)
let stack_size () : int =
  let frame_words = 8 and settings = Gc.get () in
  let rec fill frames = try fill (frames + 1) with Stack_overflow -> frames in
  Gc.set { settings with stack_limit = 1 };
  let frames = fill 0 in
  Gc.set settings;
  frames * frame_words

(* What [work] gives, unless it overflowed the stack. Finding that out is slow, and is left out if
   [work] was too quick to have written the stack even at a word a nanosecond. *)
let watching_stack (work : unit -> 'a) : 'a =
  let before = Unix.gettimeofday () in
  let result = work () in
  let seconds = Float.abs (Unix.gettimeofday () -. before) in
  if seconds *. 1e9 > float (!stack_words / 2) && stack_size () > !stack_words / 4 * 3 then
    stack_overflow 0;
  result

(* The least that any request allows. *)
let small_stack_words = 1 lsl 17
let has_large_stack () : bool = stack_size () > small_stack_words / 2

let start () : unit =
  own_words := added_words () + spare_words;
  check_after_each_collection ();
  ignore (Gc.create_alarm check_heap)

(* With little memory the stack is small too, so that endless recursion ends quickly. *)
let allow (bytes : int) : unit =
  let words = bytes / word_bytes in
  most_words := !own_words + words;
  stack_words := power_of_two_from (min (words / 2) (1 lsl 25)) small_stack_words;
  Gc.set
    {
      (Gc.get ()) with
      stack_limit = !stack_words;
      (* Each minor collection reads the whole stack, so a run that may go deep has fewer. *)
      minor_heap_size = power_of_two_from (min (words / 128) (1 lsl 22)) (1 lsl 18);
      (* Compaction would move the terms that [Identity] has filed. *)
      max_overhead = 1_000_000;
      space_overhead = 200;
    }
