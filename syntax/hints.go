package syntax

import (
	"cmp"
	"slices"
	"strings"
)

// hint guesses what the author of a wrong token meant, or returns "".
func (s slip) hint() string { return cmp.Or(s.foreignHint(), s.grammarHint()) }

// foreignHint recognises the habits of other languages.
func (s slip) foreignHint() string {
	pair, first := s.back(1).Value+s.found.Value, s.back(len(s.before)).Value
	switch {
	case slices.Contains([]string{"def", "function", "const", "var", "val"}, first) && s.expected != anExpression && len(s.before) > 1:
		return "a definition is written `let f x y = e`"
	case first == "match":
		return "a sum is taken apart with `case e of inl x => a | inr y => b`"
	case s.foundOneOf("->", "=>", ":") && s.followsForeignLambda(), s.foundOneOf("=>") && s.expected == nothing:
		return "a function is written `\\x. e`, or `\\x:Int. e`"
	case strings.HasPrefix(s.file.Text()[s.found.Pos.Offset:], ":=") && s.expected == nothing:
		return "a definition is written `let x = e`; for a WHILE program, use `agt run --while` or `agt analyze`"
	case s.foundOneOf(",") && s.inParameters():
		return "each parameter stands by itself: `let f (x: Int) (y: Int) = e`, or `let f x y = e`"
	case s.foundOneOf("->") && s.expected == "`=`":
		return "a result type follows a colon: `let f (x: Int) : Int = e`"
	case s.foundOneOf("and") && s.expected != anExpression && len(s.before) > 0:
		return "the logical operators are `not`, `&&` and `||`"
	case pair == "/=" || pair == "<>" || pair == "===" || pair == "!==":
		return "the tests for equality are `==` and `!=`"
	case pair == "()":
		return "the value that says nothing is `{}`"
	case s.back(1).Value == "." && s.found.Type == integerToken:
		return "the components of a pair are `fst p` and `snd p`"
	case pair == "//" || pair == "(*" || pair == "{-" || s.foundOneOf("/") && len(s.before) == 0:
		return "a comment starts with `--`"
	}
	return ""
}

// inParameters reports whether the wrong token is in a bracket between "let" or "\" and the body.
func (s slip) inParameters() bool {
	for _, t := range slices.Backward(s.before) {
		if t.Value == "let" || t.Value == `\` || t.Value == "=" || t.Value == "." || t.Value == "{" {
			return (t.Value == "let" || t.Value == `\`) && s.unclosed() != nil
		}
	}
	return false
}

func (s slip) grammarHint() string {
	startsOpenForm := s.foundOneOf(`\`, "if", "case") || s.foundOneOf("let") && !s.startsItem()
	afterOperand := s.expected != anExpression && s.expected != aType && s.expected != aName && s.expected != aParameter
	switch {
	case s.isReservedAsName():
		return "this word is reserved; choose another name"
	case s.expected == "`.`" && s.foundOneOf("->", "=>"):
		return "a dot ends the parameters: write `\\x. e`"
	case s.expected == "`.`", s.expected == aType && s.inLambdaHeader():
		return "a dot ends the parameter's type: write `\\x:Int. e`"
	case s.foundOneOf(":") && s.expected == "`=`":
		return "a field gets its value with `=`, as in `{x = 1}`"
	case s.foundOneOf("=") && s.expected == "`:`":
		return "a record type lists its fields with `:`, as in `{x: Int}`"
	case s.foundOneOf(":") && afterOperand:
		return "to give an expression a type, write `e :: T` with two colons"
	case s.expected == nothing && s.atMargin() && !s.foundOneOf(")", "}", "in", "and", "else"):
		return "if a new item starts here, end the one before it with `;`"
	case s.foundOneOf(`\`) && afterOperand:
		return "a lambda used as an argument needs parentheses: `f (\\x. e)`"
	case startsOpenForm && (afterOperand || s.expected == anExpression), s.foundOneOf("-") && isPrefixWord(s.back(1).Value),
		isPrefixWord(s.found.Value) && afterOperand && s.expected != "`inl`":
		return "as an argument or an operand, this needs parentheses around it"
	case s.expected == "`inl`" || s.expected == "`inr`" || s.expected == "`=>`" || s.expected == "`|`":
		return "the whole form is `case e of inl x => a | inr y => b`"
	case s.expected == "`else`":
		return "an `if` needs both branches"
	case s.expected == "`in`":
		return "inside an expression, the whole form is `let x = e in body`"
	case s.foundOneOf(",") && s.expected == "`}`" && s.back(1).Value == "?":
		return "the `?` of a row comes last: `{x: Int, ?}`"
	case s.foundOneOf(";") && s.expected == "`}`" && s.closedLater():
		return "fields are separated by `,`"
	case s.foundOneOf(")", "}") && s.unclosed() == nil:
		return "no bracket is open here"
	}
	return ""
}

func (s slip) isReservedAsName() bool {
	startsField := s.expected == "`}`" && (s.back(1).Value == "{" || s.back(1).Value == ",") && !s.startsItem()
	return s.found.Type == symbolToken && s.file.SkipWord(s.found.Pos.Offset) > s.found.Pos.Offset &&
		(s.expected == aName || s.expected == aParameter || s.expected == "a label" || startsField)
}

// followsForeignLambda recognises "fun x y", "fn x" and "lambda x".
func (s slip) followsForeignLambda() bool {
	for n := 1; s.back(n).Type == nameToken || s.back(n).Value == "(" || s.back(n).Value == ")"; n++ {
		if word := s.back(n).Value; n > 1 && (word == "fun" || word == "fn" || word == "lambda" || word == "function") {
			return true
		}
	}
	return false
}

func (s slip) inLambdaHeader() bool {
	for _, t := range slices.Backward(s.before) {
		if t.Value == `\` || t.Value == "." {
			return t.Value == `\` && !s.foundOneOf(".", ")")
		}
	}
	return false
}
