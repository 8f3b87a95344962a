(* Natural numbers, as limbs of nine decimal digits. The lowest limb is first, and the last is
   not zero. *)

type t = int array

let limb_digits = 9
let base = 1_000_000_000
let length : t -> int = Array.length
let limb (a : t) (i : int) : int = if i < length a then a.(i) else 0

let trim (a : t) : t =
  let rec used n = if n > 0 && a.(n - 1) = 0 then used (n - 1) else n in
  let n = used (length a) in
  if n = length a then a else Array.sub a 0 n

(* The sign is ignored. *)
let of_int (n : int) : t =
  trim [| abs (n mod base); abs (n / base mod base); abs (n / base / base) |]

let compare (a : t) (b : t) : int =
  let rec from i =
    if i < 0 then 0 else if a.(i) = b.(i) then from (i - 1) else compare a.(i) b.(i)
  in
  if length a = length b then from (length a - 1) else compare (length a) (length b)

(* Adds [factor * a * base^shift] to [sum], which must have room and must not become negative. *)
let accumulate (sum : t) (factor : int) (a : t) (shift : int) : unit =
  (* With this added, no total is negative, so division rounds down. *)
  let bias = base * base and carry = ref 0 in
  for i = 0 to length a - 1 do
    let total = sum.(shift + i) + (factor * a.(i)) + !carry + bias in
    sum.(shift + i) <- total mod base;
    carry := (total / base) - base
  done;
  let i = ref (shift + length a) in
  while !carry <> 0 do
    let total = sum.(!i) + !carry + bias in
    sum.(!i) <- total mod base;
    carry := (total / base) - base;
    incr i
  done

let combine (a : t) (factor : int) (b : t) : t =
  let sum = Array.make (max (length a) (length b) + 1) 0 in
  Array.blit a 0 sum 0 (length a);
  accumulate sum factor b 0;
  trim sum

let add (a : t) (b : t) : t = combine a 1 b

(* [a] must be at least [b]. *)
let sub (a : t) (b : t) : t = combine a (-1) b
let scale (a : t) (factor : int) : t = combine [||] factor a

(* Long numbers are multiplied by Karatsuba's method. *)
let rec mul (a : t) (b : t) : t =
  if length a < length b then mul b a
  else
    let product = Array.make (length a + length b) 0 in
    (if length b < 24 then Array.iteri (fun i factor -> accumulate product factor a i) b
     else
       let half = length a / 2 in
       let split x =
         let cut = min half (length x) in
         (trim (Array.sub x 0 cut), Array.sub x cut (length x - cut))
       in
       let a0, a1 = split a and b0, b1 = split b in
       let low = mul a0 b0 and high = mul a1 b1 in
       accumulate product 1 low 0;
       accumulate product 1 (sub (mul (add a0 a1) (add b0 b1)) (add low high)) half;
       accumulate product 1 high (2 * half));
    trim product

let divide_by_limb (a : t) (divisor : int) : t * int =
  let quotient = Array.make (length a) 0 and rest = ref 0 in
  for i = length a - 1 downto 0 do
    let part = (!rest * base) + a.(i) in
    quotient.(i) <- part / divisor;
    rest := part mod divisor
  done;
  (trim quotient, !rest)

(* The quotient and the remainder, by long division. [b] must not be zero. *)
let divide (a : t) (b : t) : t * t =
  if compare a b < 0 then ([||], a)
  else
    (* With a large top limb in the divisor, a guess from the top limbs is at most three too low. *)
    let factor = base / (b.(length b - 1) + 1) in
    let b = scale b factor and rest = Array.append (scale a factor) [| 0 |] in
    let n = length b in
    let rec fits shift i =
      if i >= 0 && rest.(shift + i) = limb b i then fits shift (i - 1)
      else i < 0 || rest.(shift + i) > limb b i
    in
    let quotient = Array.make (length rest - n) 0 in
    for shift = length quotient - 1 downto 0 do
      let take times =
        accumulate rest (-times) b shift;
        quotient.(shift) <- quotient.(shift) + times
      in
      take (((rest.(shift + n) * base) + rest.(shift + n - 1)) / (b.(n - 1) + 1));
      while fits shift n do
        take 1
      done
    done;
    (trim quotient, fst (divide_by_limb (trim rest) factor))

let digits (a : t) : int =
  let top = length a - 1 in
  if top < 0 then 1 else (top * limb_digits) + String.length (string_of_int a.(top))

let to_string (a : t) : string =
  let text = Bytes.make (digits a) '0' in
  let write i limb =
    let part = string_of_int limb in
    let stop = Bytes.length text - (i * limb_digits) in
    Bytes.blit_string part 0 text (stop - String.length part) (String.length part)
  in
  Array.iteri write a;
  Bytes.unsafe_to_string text

(* [text] must hold only digits. *)
let of_string (text : string) : t =
  let read i =
    let stop = String.length text - (i * limb_digits) in
    let start = max 0 (stop - limb_digits) in
    int_of_string (String.sub text start (stop - start))
  in
  trim (Array.init ((String.length text + limb_digits - 1) / limb_digits) read)
