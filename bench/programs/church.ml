type numeral = (int -> int) -> int -> int

let one : numeral = fun f x -> f x
let next (n : numeral) : numeral = fun f x -> f (n f x)
let times (m : numeral) (n : numeral) : numeral = fun f -> m (n f)

let rec factorial left n = if left = 0 then one else times n (factorial (left - 1) (next n))

let () = print_int (factorial 9 one (fun i -> i + 1) 0)
