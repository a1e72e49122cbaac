type body = { x : int; y : int; speed : int }

let step b = { x = (b.x + b.speed) mod 1000; y = b.y + b.x; speed = b.speed }
let rec repeat n b = if n = 0 then b else repeat (n - 1) (step b)

let () = print_int (repeat 1000000 { x = 0; y = 0; speed = 7 }).y
