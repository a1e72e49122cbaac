let rec random n seed = if n = 0 then [] else seed :: random (n - 1) ((seed * 75 + 74) mod 65537)

let rec merge (a : int list) b =
  match a, b with
  | [], _ -> b
  | _, [] -> a
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys

let rec deal list a b = match list with [] -> (a, b) | x :: rest -> deal rest (x :: b) a

let rec sort list length =
  if length < 2 then list else
  let a, b = deal list [] [] in
  merge (sort a ((length + 1) / 2)) (sort b (length / 2))

let rec digest list sum = match list with [] -> sum | x :: rest -> digest rest ((sum * 31 + x) mod 1000003)

let () = print_int (digest (sort (random 30000 1) 30000) 0)
