// Package while is the first case study of Darais and Van Horn's paper
// (section 4): a small imperative language, its semantics, and an abstract
// interpreter for it that is generic in how integers are described.
//
//	c = "skip" | x ":=" a | c ";" c | "{" c "}" | "(" c ")"
//	  | "if" b "then" c "else" c | "while" b "do" c
//	a = integer | x | "rand" [ "(" a "," a ")" ] | "-" a
//	  | a ("+" | "-" | "*" | "/") a | "(" a ")"
//	b = "true" | "false" | a ("<" | "=" | ">" | "<=" | ">=" | "!=") a
//	  | "not" b | b ("&&" | "||") b | "(" b ")"
//
// A body without braces is one command. A comment runs from "--" to the end of
// the line. The spellings of the paper and of textbooks, such as ≔ ≤ <> ¬ ∧,
// are read too.
//
// The concrete and the abstract side mirror each other, and a Galois connection
// relates each pair of values:
//
//	concrete              abstract                  connection
//	*big.Int              V, from a [Domain]        [Integers]
//	bool                  [Truth]                   [Booleans]
//	[Store]               [Env]                     [Interpreter.Environments]
//	[Machine.Arith]  ⇓a   [Interpreter.Arith]  A♯
//	[Machine.Bool]   ⇓b   [Interpreter.Bool]   B♯
//	[Machine.Step]   ↦c   [Interpreter.Step]   C♯
//	[Machine.Run]         [Analyze]
//
// [Parse] and [Format] go between text and trees. Package domain has the signs,
// parities and intervals.
package while
