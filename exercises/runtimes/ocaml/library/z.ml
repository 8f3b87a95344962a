(* Each number has one form, and the forms are laid out so that structural comparison orders them
   as numbers: it looks at the constructor, then at an array's length, then at its items. *)
type t =
  | Negative of int * int array  (** Minus the number of limbs; the limbs negated, highest first. *)
  | Small of int  (** With at most 18 digits. *)
  | Positive of int array  (** The limbs, highest first. *)

let most_digits = 100_000
let small_bound = Magnitude.base * Magnitude.base

let reversed (sign : int) (limbs : int array) : int array =
  let last = Array.length limbs - 1 in
  let copy = Array.make (last + 1) 0 in
  for i = 0 to last do
    copy.(i) <- sign * limbs.(last - i)
  done;
  copy

let make (sign : int) (size : Magnitude.t) : t =
  if Array.length size <= 2 then
    Small (sign * ((Magnitude.limb size 1 * Magnitude.base) + Magnitude.limb size 0))
  else if Magnitude.digits size > most_digits then Fatal.raise Fatal.Too_many_digits
  else if sign > 0 then Positive (reversed 1 size)
  else Negative (-Array.length size, reversed (-1) size)

let sign : t -> int = function Negative _ -> -1 | Small n -> compare n 0 | Positive _ -> 1

let magnitude : t -> Magnitude.t = function
  | Negative (_, limbs) -> reversed (-1) limbs
  | Small n -> Magnitude.of_int n
  | Positive limbs -> reversed 1 limbs

let zero = Small 0
let one = Small 1
let minus_one = Small (-1)

let of_int (n : int) : t =
  if -small_bound < n && n < small_bound then Small n else make (compare n 0) (Magnitude.of_int n)

let to_int : t -> int = function Small n -> n | _ -> failwith "Z.to_int: the number is too large"

let of_string (text : string) : t =
  let is_negative = String.starts_with ~prefix:"-" text in
  let digits = if is_negative then String.sub text 1 (String.length text - 1) else text in
  if digits = "" || not (String.for_all (fun c -> '0' <= c && c <= '9') digits) then
    invalid_arg "Z.of_string"
  else if String.length digits <= 2 * Magnitude.limb_digits then Small (int_of_string text)
  else make (if is_negative then -1 else 1) (Magnitude.of_string digits)

let to_string : t -> string = function
  | Small n -> string_of_int n
  | n -> (if sign n < 0 then "-" else "") ^ Magnitude.to_string (magnitude n)

let neg : t -> t = function Small n -> Small (-n) | n -> make (-sign n) (magnitude n)

let add (a : t) (b : t) : t =
  match (a, b) with
  | Small a, Small b -> of_int (a + b)
  | _ ->
      let x = magnitude a and y = magnitude b in
      if sign a = sign b then make (sign a) (Magnitude.add x y)
      else if Magnitude.compare x y > 0 then make (sign a) (Magnitude.sub x y)
      else make (sign b) (Magnitude.sub y x)

let sub (a : t) (b : t) : t = add a (neg b)

let mul (a : t) (b : t) : t =
  match (a, b) with
  | Small a, Small b when abs a < Magnitude.base && abs b < Magnitude.base -> Small (a * b)
  | _ ->
      let x = magnitude a and y = magnitude b in
      if Magnitude.digits x + Magnitude.digits y - 1 > most_digits then
        Fatal.raise Fatal.Too_many_digits
      else make (sign a * sign b) (Magnitude.mul x y)

let divide (a : t) (b : t) : t * t =
  match (a, b) with
  | _, Small 0 -> raise Division_by_zero
  | Small a, Small b -> (Small (a / b), Small (a mod b))
  | _ ->
      let quotient, rest = Magnitude.divide (magnitude a) (magnitude b) in
      (make (sign a * sign b) quotient, make (sign a) rest)

let div (a : t) (b : t) : t = fst (divide a b)
let rem (a : t) (b : t) : t = snd (divide a b)
let abs (n : t) : t = if sign n < 0 then neg n else n
let succ (n : t) : t = add n one
let pred (n : t) : t = sub n one
let equal : t -> t -> bool = ( = )
let compare : t -> t -> int = compare
let lt : t -> t -> bool = ( < )
let leq : t -> t -> bool = ( <= )
let gt : t -> t -> bool = ( > )
let geq : t -> t -> bool = ( >= )
let ( + ) = add
let ( - ) = sub
let ( * ) = mul
let ( / ) = div
let ( mod ) = rem
let ( ~- ) = neg
