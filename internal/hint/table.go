package hint

import (
	"slices"
	"strings"

	"example.com/agt/internal/token"
)

// A row is one slip that people make. In its advice, %s is the text of the edit.
// A row with no mend only states a fact of the language.
type row struct {
	when    func(*search) bool
	pattern string // see pattern.go
	advice  string
	mend    mend
}

func misparsed(s *search) bool { return s.Gone == nil }
func afterType(s *search) bool { return s.AfterType }

// misread is for a slip that may also happen to parse, as "f x = 1" does.
func misread(s *search) bool { return misparsed(s) || s.Cause == UnknownName }

func on(causes ...Cause) func(*search) bool {
	return func(s *search) bool { return slices.Contains(causes, s.Cause) }
}

// inDeclaration is for a syntax error in a data type.
func inDeclaration(s *search) bool {
	return misparsed(s) && s.at(0).Is("type") && s.at(2).Is("=") && (s.at(3).Kind == token.Name || s.at(3).Is("|")) &&
		slices.ContainsFunc(s.tokens[:s.beyond], func(t token.Token) bool { return t.Is("|") })
}

func either(a, b func(*search) bool) func(*search) bool {
	return func(s *search) bool { return a(s) || b(s) }
}

// misreadArm is for the arms of a sum, which may happen to parse as those of a data type.
var misreadArm = either(misparsed, on(UnknownConstructor))

// undeclared is for an unknown word that the program has not had before, with a capital.
func undeclared(causes ...Cause) func(*search) bool {
	return func(s *search) bool {
		return on(causes...)(s) && !strings.Contains(s.textBefore(s.Item.Start), s.capitalized(run{s.wrong, s.wrong + 1}))
	}
}

var unknownName, unknownType = on(UnknownName), on(UnknownType, VariableAsType)

// The advice for a pattern in the place of a name. The checker gives it too.
const (
	OnlyArms  = "only the arms of a `case` look at constructors, as in `case e of Nil => a | Cons h t => b`"
	NoNesting = "there are no nested patterns: give the field a name, and test that with an `if`, or with a `case` in parentheses"
)

// The advice that several rows share.
const (
	lambda           = "a function starts with `\\`, and a dot ends its parameters: write %s"
	definition       = "a definition starts with `let`, and `=` comes before its body: write %s"
	parameters       = "each parameter stands by itself, with parentheses only around an annotated one: write %s"
	onlyRec          = "a definition can use its own name only under `let rec`: write %s"
	recFunction      = "a definition under `let rec` has its parameters before the `=`: write %s"
	onlyFunctions    = "only functions can be recursive, and their parameters come before the `=`, as in `let rec f (x: Int) : Int = e`"
	conditional      = "the whole form is `if c then a else b`: write %s"
	caseForm         = "the whole form is `case e of inl x => a | inr y => b`"
	logic            = "the logical operators are `not`, `&&` and `||`: write %s"
	components       = "the components of a pair are taken with `fst` and `snd`: write %s"
	product          = "the type of a pair has `*` between its parts: write %s"
	arrow            = "the type of a function has `->` after each parameter's type: write %s"
	sum              = "a choice of two types is a sum, whose values are made with `inl` and `inr`: write %s"
	field            = "a field gets its value with `=`: write %s"
	polymorphic      = "there are no type variables; the unknown type allows any value: write %s"
	typeThenDot      = "a dot ends the parameter's type: write %s"
	reserved         = "this word is reserved; choose another name, such as %s"
	reservedSpelling = "this word is reserved, as another way to write `$1`; choose another name here and where it is used, such as %s"
	noModules        = "there are no modules; a program is one file"
	noParameter      = "a function needs a parameter, if only `_`: write %s"
	noPolymorphism   = "there is no polymorphism; the unknown type `?` allows any value"
	useWhile         = "for a WHILE program, use `agt run --while` or `agt analyze`"
	noLists          = "lists are not built in; declare them, as in `type List = Nil | Cons Int List`"
	noStrings        = "there are no strings or characters"
	noFractions      = "the language has only integers; `/` and `%` give quotient and remainder"
	noPatterns       = "a pattern is only a constructor with names, as in `case e of Nil => a | Cons h t => b`; test an integer or a boolean with `if`"
	dataForm         = "a data type is declared as in `type List = Nil | Cons Int List`"
	matchForm        = "the whole form is `case e of Nil => a | Cons h t => b`"
	fields           = "the fields of a constructor stand side by side: write %s"
	loneConstructor  = "a data type with one constructor needs a `|` before it: write %s"
	noTypeParameters = "there are no type parameters; give each field a type of its own, or `?` to let it hold anything"
	noSignature      = "there are no signature lines; the types go into the definition"
	noMutation       = "a variable never changes, but a later `let` may reuse its name"
	notBuiltIn       = "this function is not built in: define it first, with %s"
)

// table has every hint about syntax and scope. The first row that fits wins, so
// a longer form comes before its parts.
var table = []row{
	// Comments and stray characters.
	{misparsed, "• DIVISOR", "if this is a division, write `/`, which gives an integer", to("$1")},
	{misparsed, "• DIVISOR", "if this is a comment, start it with `--`", commented},
	{misparsed, "• COMMENT", "a comment starts with `--` and runs to the end of its line", to("$1")},
	{misparsed, "^ • –¦—", "a word processor may have changed this: a comment starts with `--`", to("--")},
	{misparsed, "• –¦—", "a word processor may have changed this: minus is `-`", to("-")},
	{misparsed, "NAME • ’", "a word processor may have changed this: write %s", to("$1'")},
	{misparsed, "• UNSEEN", "this character is invisible: delete it", to("")},
	{misparsed, "• ACCENT", "this is a combining accent; an accented letter must be one character (Unicode NFC)", nil},
	{misparsed, "• \x1b", "this looks like a colour code, copied from a terminal", nil},

	// Signatures and declarations.
	{misread, "^ [val] NAME ::¦: ANY [;] [let] [rec] BINDERS = …", noSignature + ": write %s", mergeSignature},
	{misread, "^ [val] • NAME ::¦: ANY ->", noSignature + ", as in `let f (x: Int) : Int = x`", nil},
	{misparsed, "^ [val] NAME • : ATOM ->", noSignature + ", as in `let f (x: Int) : Int = x`", nil},
	{misread, "^ data¦datatype¦newtype¦type NAME VARIABLES = [|] CAPITAL …", noTypeParameters, nil},
	{misread, "^ data¦datatype¦newtype¦type VARIABLES NAME = [|] CAPITAL …", noTypeParameters, nil},
	{misread, "^ ‹ data¦datatype¦newtype NAME = › CAPITAL [ANY] | …", "a data type is declared with `type`: write %s", to("type $1 =")},
	{misread, "^ ‹ data¦datatype¦newtype NAME = [|] › CAPITAL …", "a data type is declared with `type`: write %s", to("type $1 = |")},
	{on(Name), "type¦and ‹ • rec NAME › =", "a data type can mention itself without `rec`: write %s", to("$1")},
	{on(Expression), "• type NAME =", "a type is declared only at the top level, as an item of its own", nil},
	{misread, "^ enum CAPITAL { …", dataForm, nil},
	{either(misparsed, unknownType), "‹ deriving ATOM › …", "nothing is derived, and every value can be printed: leave this out", to("")},
	{misparsed, "^ type NAME = ‹ CAPITAL • of PRODUCT › ¶", fields + ", with a `|` since there is one constructor", to("| $2 $3")},
	{misparsed, "=¦| ‹ CAPITAL • of PRODUCT ›", fields, to("$1 $2")},
	{misparsed, "=¦| ‹ CAPITAL ( ARGUMENTS ) › [=>¦->]", fields, to("$1 $2")},
	{inDeclaration, "=¦| ‹ CAPITAL ATOM • * PRODUCT ›", fields, to("$1 $2 $3")},
	{inDeclaration, "‹ ATOM • ->¦*¦+ VARIANT ›", "a field whose type has an operator needs parentheses: write %s", enclosed},
	{inDeclaration, "( NAME • :", "a field has a type but no name; for names, give the constructor one record, as in `Circle {radius: Int}`", nil},
	{on(Constructor), "• SYNONYM", reservedSpelling, primed},
	{on(Nothing, Type), "^ type NAME = ‹ SYNONYM › [ANY] | TYPENAME", strings.Replace(reservedSpelling, "$1", "$2", 1), primed},
	{on(Constructor), "• LOWERCASE", "a constructor starts with a capital: write %s", to("$1")},
	{misparsed, "type¦and ‹ NAME = CAPITAL › • TYPEATOM", loneConstructor, to("$1 = | $2")},
	{on("`|`"), "type¦and ‹ NAME = • CAPITAL ›", loneConstructor, to("$1 = | $2")},
	{on(Nothing), "^ type NAME = ANY ‹ • and › NAME =", "only data types are joined with `and`; an alias is an item of its own: write %s", to("type")},
	{on(Constructor), "and NAME = •", "only data types are joined with `and`; an alias is an item of its own", nil},
	{either(inDeclaration, unknownType), "^ type NAME = ANY ‹ › ^ ATOM …", "if a new item starts on the next line, end the declaration with %s", to(";")},
	{misread, "^ ‹ interface NAME › { …", "a record type gets a name with `type`: write %s", to("type $1 =")},
	{misread, "^ ‹ CAPITAL = › ATOM ->", "a type gets a name with `type`: write %s", to("type $1 =")},
	{misparsed, "^ ‹ CAPITAL = › Int¦Bool¦? …", "a type gets a name with `type`: write %s", to("type $1 =")},
	{misread, "^ class¦instance CAPITAL …", "there are no classes; a record of functions can stand for an object", nil},
	{misread, "^ import¦open¦module CAPITAL …", noModules, nil},
	{misread, "^ [from] [NAME] import NAME …", noModules, nil},
	{misread, "^ ‹ export const¦var › NAME …", noModules + ": write %s", to("let")},
	{misread, "^ ‹ export › let¦type¦function …", noModules + ": leave out `export`", to("")},
	{misparsed, "^ type • SYNONYM = SAME ¶ [;]", "this word is reserved, as another way to write `$1`, so the alias is not needed: delete it", to("")},
	{misparsed, "^ type [(] • '", noPolymorphism, nil},
	{on("`=`"), "^ type NAME • [<] NAME [NAME] [>] =", noPolymorphism, nil},

	// Definitions.
	{misread, "^ def¦function NAME ( LIST ) RESULT : return …", definition, to("let $1 $2$3 =")},
	{misread, "^ function NAME ( LIST ) RESULT { return ANY [;] }", definition, to("let $1 $2$3 = $4")},
	{misread, "^ ‹ def NAME ( LIST ) RESULT : › if", definition, to("let $1 $2$3 =")},
	{misread, "^ def¦function NAME ( [ANY] ) RESULT :¦{ …", "a definition is `let f x y = e`, whose body is one expression; `let z = a in e` names a step", nil},
	{misread, "RECURSIVE NAME RESULT = \\¦lambda¦fun¦fn¦function BINDERS ->¦=> …", recFunction, recursive},
	{misread, "RECURSIVE NAME RESULT = \\¦lambda¦fun BINDERS RESULT . …", recFunction, recursive},
	{misread, "« letrec NAME BINDERS RESULT = …", definition, to("let rec $1 $2$3 =")},
	{misread, "^ fun¦def¦rec¦Fixpoint NAME BINDERS RESULT =¦:= …", definition, to("let rec $1 $2$3 =")},
	{misread, "^ letrec¦fun¦def¦fn¦func¦function NAME ( LIST ) RESULT = …", definition, to("let rec $1 $2$3 =")},
	{misread, "« letrec NAME RESULT = …", onlyFunctions, nil},
	{misread, "^ DECLARER NAME [BINDERS] = …", "if `$1` is meant to start a definition, write %s", words("let $2", "$3", "=")},
	{misread, "^ DECLARER NAME [BINDERS] = …", "if it is the name of the function, write %s", words("let $1 $2", "$3", "=")},
	{misread, "^ ‹ const¦var¦val¦def¦define¦lett¦Let¦LET¦Definition › NAME …", "a definition starts with `let`: write %s", to("let")},
	{misread, "^ ‹ Type¦TYPE¦typedef¦typealias¦alias › CAPITAL = …", "a type gets a name with %s", to("type")},
	{misparsed, "^ • TYPE NAME =", "a definition starts with `let`, and its type follows its name: write %s", to("let $2 : $1 =")},
	{misparsed, "‹ let¦const¦var¦val (¦{ LIST )¦} = REST ›", "there are no patterns; each part gets a `let` of its own: write %s", destructure},
	{misread, "^ [(] LIST [)] = REST", "there are no patterns; each part gets a `let` of its own: write %s", destructure},
	{misread, "^ [let] [rec] NAME true¦false = …", noPatterns, nil},
	{misread, "^ [let] [rec] NAME INTEGER = …", noPatterns, nil},
	{on(Name, "`:`"), "( CAPITAL BINDERS )", OnlyArms, nil},
	{misparsed, "^ [let] [rec] BINDERS • | ANY =", "there are no guards; the body can be `if c then a else b`", nil},
	{misread, "^ BINDERS = …", definition, to("let $1 =")},
	{on(IllTyped), "^ NAME = …", definition, to("let $1 =")},
	{misread, "^ NAME ( LIST ) = …", definition, to("let $1 $2 =")},
	{misparsed, "^ NAME • : ANY =", definition, to("let $1 : $2 =")},
	{on("`=`"), "let [rec] BINDERS ‹ • ->¦:: ANY › =", "a result type follows one colon: write %s", to(": $2")},
	{on("`=`", Type), "let [rec] BINDERS ‹ :=¦==¦<-¦-> › TERM", "a definition has %s before its body", to("=")},
	{misparsed, "^ NAME :=¦<-¦≔", "a definition is written %s; " + useWhile, to("let $1 =")},
	{misparsed, "^ NAME += OPERAND", noMutation + ": write %s", to("let $1 = $1 + $2")},
	{misparsed, "NAME +=¦-=¦*=", noMutation, nil},
	{misparsed, "NAME :=¦≔", noMutation + "; " + useWhile, nil},
	{on(Name), "let ‹ • ( NAME : ANY ) › =", "the name that is defined has no parentheses: write %s", to("$1 : $2")},
	{misparsed, "let ‹ ( ) › =", "a definition needs a name, if only %s", to("_")},
	{on(Name), "NAME ( • )", noParameter, to("$1 _")},
	{on(Name, "`:`", "`)`"), "let¦rec¦and ‹ BINDERS ( LIST ) ›", parameters, to("$1 $2")},
	{on(Name, "`:`", "`)`"), "let¦rec¦and ‹ BINDERS ( LIST ) ›", "or, if the argument is one tuple, take it apart: write %s", tupleParameter},
	{on("`:`"), "(¦{¦, NAME ‹ • :: ›", "the type of a parameter or a field follows one colon: write %s", to(":")},
	{misparsed, "let¦rec¦function¦def NAME <¦[ TYPENAME …", noPolymorphism, nil},
	{misparsed, "‹ and • NAME › [BINDERS] =", "only `let rec` joins definitions with `and`: write %s", to("let $1")},
	{on(Disallowed), "rec¦and • NAME RESULT =", onlyFunctions, nil},
	{unknownName, "‹ let SAME BINDERS › RESULT = REST", onlyRec, to("let rec $1 $2")},
	{unknownName, "‹ LET SAME RESULT = \\ BINDERS RESULT . › REST", onlyRec, recursive},
	{unknownName, "let SAME RESULT = REST", "a definition can use its own name only under `let rec`, and with a parameter before the `=`", nil},
	{misread, "where BINDERS = …", "there is no `where`; local definitions come first, as in `let y = a in e`", nil},

	// Functions.
	{misread, "lambda¦fun¦fn NAME : ANY . …", lambda, to("\\$1:$2.")},
	{misparsed, "function [|] CAPITAL [BINDERS] -> …", OnlyArms, nil},
	{misread, "fun¦fn¦lambda¦function BINDERS ->¦=>¦. …", lambda, to("\\$1.")},
	{misparsed, "lambda LIST : …", lambda, to("\\$1.")},
	{misparsed, "fun¦fn¦\\¦lambda [BINDERS] ( TUPLE ) [BINDERS] ->¦=>¦.", "there are no patterns; name the tuple and take it apart: write %s", tupleLambda},
	{misparsed, "fun¦fn¦\\¦lambda [BINDERS] ( TUPLE ) [BINDERS] ->¦=>¦.", "or, to take the arguments one at a time, write %s", curriedLambda},
	{misparsed, "fun¦fn¦\\ ( LIST ) ->¦=>¦.", lambda, to("\\$1.")},
	{misparsed, "function [NAME] ( LIST ) RESULT { return ANY [;] }", lambda, to("\\$2. $4")},
	{misparsed, "« NAME => { return ANY [;] }", lambda, to("\\$1. $2")},
	{misparsed, "« ( LIST ) RESULT => { return ANY [;] }", lambda, to("\\$1. $3")},
	{misparsed, "« ( LIST ) RESULT =>", lambda, to("\\$1.")},
	{on(Nothing, "`)`", "`}`", "`in`"), "« NAME • =>¦->¦↦", lambda, to("\\$1.")},
	{on("`.`"), "\\ BINDERS • ->¦=>", lambda, to("\\$1.")},
	{on("`.`"), "\\ LIST .¦->", lambda, to("\\$1.")},
	{misparsed, "« NAME • : ANY .", lambda, to("\\$1:$2.")},
	{on("`.`"), "\\ NAME • :: ANY .¦->", "a parameter's type follows one colon: write %s", to("\\$1:$2.")},
	{misparsed, "\\ BINDERS ‹ NAME : • ANY › .", "an annotated parameter among several needs parentheses: write %s", to("($2: $3)")},
	{on(Disallowed), "\\ BINDERS : • ANY .", "a function has no place for a result type, but its body may end in `:: T`", nil},
	{on(Parameter), "\\ • \\ [\\]", "one backslash starts a function: write %s", to("\\")},
	{on(Parameter), "\\ • .", noParameter, to("\\_.")},
	{misparsed, "∀¦forall¦All NAME .", noPolymorphism, nil},
	{misread, "ABSTRACTION [NAME] .", noPolymorphism, nil},

	// Types.
	{on(Type), "• ' NAME", polymorphic, to("?")},
	{on(Type), "• *¦_", "the unknown type is %s", to("?")},
	{on(Type), "( • )", "the type with one value is the empty record: write %s", to("{}")},
	{on(Type), "• [", noLists, nil},
	{afterType, "Callable [ [ ANY ] , ANY ]", arrow, curriedType},
	{afterType, "( ANY ) => ATOM", arrow, curriedType},
	{afterType, "tuple¦Tuple [ FACTORS ]", product, to("($1)")},
	{afterType, "Optional [ ANY ]", sum, to("({} + $1)")},
	{afterType, "Maybe¦Option • ATOM", sum, to("({} + $1)")},
	{afterType, "ATOM • option", sum, to("({} + $1)")},
	{afterType, "Either • ATOM ATOM", sum, to("($1 + $2)")},
	{afterType, "DECLARED • TYPEARGUMENT", noTypeParameters, nil},
	{afterType, "list¦List¦Array •", noLists, nil},
	{afterType, "• list¦array¦[", noLists, nil},
	{afterType, "UNION", "there are no union types; the unknown type allows a value of either: write %s", to("?")},
	{afterType, "UNION", "or, for values made with `inl` and `inr`, write %s", to("$1")},
	{afterType, "( FACTORS )", product, to("($1)")},
	{on("`:`", "`}`"), "{ TYPENAME , TYPENAME }", product, to("($1 * $2)")},
	{on("`.`"), "\\ MIXED .", "an annotated parameter among several needs parentheses: write %s", to("\\$1.")},
	{afterType, "\\ NAME : ANY ‹ • =>¦, › TERM", typeThenDot, to(".")},
	{afterType, "• =>", arrow, to("->")},
	{on("`.`", Type), "‹ \\ NAME : ANY -> › TERM …", typeThenDot, to("\\$1:$2.")},
	{on("`.`"), "‹ \\ NAME : ANY › • TERM", typeThenDot, to("\\$1:$2.")},
	{on("`:`"), "{¦, ‹ NAME • = ›", "a record type lists its fields with `:`: write %s", to("$1:")},
	{on("`:`"), "NAME • ? :", "there are no optional fields; a `?` as the last entry allows further fields, as in `{x: Int, ?}`", nil},
	{on("`}`"), "‹ ? • , ANY › }", "the `?` of a row comes last: write %s", to("$1, ?")},
	{on("`}`"), "‹ • ...¦..¦… › }", "a `?` as the last entry allows further fields: write %s", to("?")},
	{on(UnknownType), "• Any", "for Python's `Any` or TypeScript's `any`, which allows every use, write %s", to("?")},
	{on(UnknownType), "• Any", "for the top type, their `object` and `unknown`, which allows none, write %s", to("any")},
	{on(UnknownType), "• None", "for a type with one value, like Python's `None`, write %s", to("{}")},
	{on(UnknownType), "• None", "for the type with no values, write %s", to("none")},
	{unknownType, "• NAME [ANY] [)¦}] [;] type SAME", "this type is declared only further down; data types that mention each other go in one item, joined by `and`", nil},
	{unknownType, "• Boolean¦boolean", "did you mean %s?", to("Bool")},
	{unknownType, "• Integer¦integer¦Nat¦nat¦ℕ¦number¦Number¦Num¦bigint", "did you mean %s?", to("Int")},
	{unknownType, "• Unit¦unit¦void¦null¦undefined", "the type with one value is the empty record: write %s", to("{}")},
	{unknownType, "• Top¦object¦Object¦unknown", "the type of all values, which allows no use, is %s", to("any")},
	{unknownType, "• Bot¦Bottom¦never¦Never¦NoReturn¦Void", "the type with no values is %s", to("none")},
	{unknownType, "• _¦dyn¦dynamic¦Dynamic¦Unknown", "the unknown type is %s", to("?")},
	{unknownType, "• String¦string¦str¦Char¦char", noStrings, nil},
	{unknownType, "• Float¦float¦Double¦double¦Real¦real", noFractions, nil},
	{undeclared(UnknownType, VariableAsType), "• List¦list", noLists, nil},
	{on(VariableAsType), ":: • NAME", "`::` gives an expression a type; " + noLists, nil},
	{unknownType, "• LETTER", polymorphic, to("?")},

	// Conditionals and case.
	{misparsed, "‹ if ANY : [return] › TERM", conditional, to("if $1 then")},
	{misparsed, "‹ if ( ANY ) { [return] ANY [;] } else { [return] ANY [;] } ›", conditional, to("if $1 then $2 else $3")},
	{misparsed, "else • : [return]", conditional, to("else")},
	{misparsed, "‹ elif ANY : [return] › TERM", conditional, to("else if $1 then")},
	{misparsed, "elif¦elsif¦elseif …", conditional, to("else if")},
	{on("`else`"), "then ANY ‹ return › …", conditional, to("else")},
	{on("`then`"), "‹ if ( ANY ) › ANY • else", conditional, to("if $1 then")},
	{misparsed, "« ANY • ? ANY :", conditional, to("if $1 then $2 else")},
	{misparsed, "« ANY • if ANY else", conditional, to("if $2 then $1 else")},
	{misparsed, "‹ • ; › then¦else¦of¦|", "a `;` ends the item: remove it", to("")},
	{misparsed, "‹ ; › • in¦and", "a `;` ends the item: remove it", to("")},
	{misreadArm, "match¦case ANY with¦of [|] inl¦Left NAME ->¦=>¦==> ANY [|] inr¦Right NAME ->¦=>¦==>", caseForm + ": write %s", to("case $1 of inl $2 => $3 | inr $4 =>")},
	{misreadArm, "match¦case ANY with¦of [|] inr¦Right NAME ->¦=>¦==> ANY [|] inl¦Left NAME ->¦=>¦==> REST", "the branch for `inl` comes first: write %s", to("case $1 of inl $4 => $5 | inr $2 => $3")},
	{on("`inr`"), "| ‹ • _ ->¦=> ›", caseForm + ": write %s", to("inr _ =>")},
	{on(Name), "inl¦inr ‹ • ( NAME ) ›", "a branch binds a bare name: write %s", to("$1")},
	{misparsed, "inl¦inr NAME ‹ ->¦==> ›", caseForm + ": write %s", to("=>")},
	{misread, "match¦case ANY with [|] CAPITAL [BINDERS] ->¦=> …", matchForm + ": write %s", words("case $1 of $2", "$3", "=>")},
	{misread, "match¦case ANY with [|] CAPITAL …", matchForm, nil},
	{on("`=>`"), "of¦| NAME [BINDERS] ‹ • ->¦==>¦=¦: ›", matchForm + ": write %s", to("=>")},
	{misparsed, "↵ CAPITAL [BINDERS] • =>¦->", "each further arm starts with a bar: write %s", words("| $1", "$2", "=>")},
	{misparsed, "‹ • , › NAME [BINDERS] =>", "each further arm starts with a bar: write %s", to(" |")},
	{on(Nothing, "`)`"), "CAPITAL [BINDERS] • =>", "if this is an arm of a `case`, it needs a `|` before it, and no `;`", nil},
	{on("`=>`"), "of¦| NAME [BINDERS] • |", "an arm has only one constructor; a last arm `_ => …` takes all that are left", nil},
	{misparsed, "• | [inl¦inr] BINDERS =>", "no `case` takes this arm: one on a sum has just `inl` and `inr`, and one on a data type has only constructors", nil},
	{on("`=>`"), "of¦| NAME [BINDERS] if¦when …", "an arm has no guard, but its body can be `if c then a else b`", nil},
	{on("`=>`"), "of¦| CAPITAL [BINDERS] ‹ • ( NAME : ANY ) ›", "the declaration gives each field its type: write %s", to("$3")},
	{either(on("`=>`"), unknownName), "‹ DECLARED . CAPITAL ›", "a constructor is written without its type: write %s", to("$2")},
	{on("`=>`"), "of¦| CAPITAL [BINDERS] • ATOM", NoNesting, nil},
	{on(FirstArm, Constructor), "of¦| ‹ • ( CAPITAL [BINDERS] ) ›", "an arm has no parentheses: write %s", words("$1", "$2")},
	{on(FirstArm), "of¦| ‹ • SYNONYM › [BINDERS] =>", reservedSpelling, primed},
	{on(FirstArm, Constructor), "of¦| • ATOM", noPatterns, nil},
	{misread, "match ANY with …", noPatterns, nil},
	{misparsed, "function • |", noPatterns, nil},
	{misparsed, "switch ( ANY ) { …", noPatterns, nil},
	{inDeclaration, "•", dataForm, nil},
	{on("`=>`"), "of¦| NAME [BINDERS] •", matchForm, nil},
	{on(FirstArm, Constructor, "`of`"), "•", matchForm + ", or on a sum `case e of inl x => a | inr y => b`", nil},
	{on("`inr`", "`=>`", "`|`"), "•", caseForm, nil},
	{misread, "^ while¦for ANY do¦:¦{¦in …", "there are no loops; a function under `let rec` can call itself", nil},

	// Operators and data.
	{misparsed, "===", "the test for equality is %s", to("==")},
	{misparsed, "!==¦/=¦<>¦=/=¦~=", "the test for inequality is %s", to("!=")},
	{misparsed, "=<", "the test for less or equal is %s", to("<=")},
	{misparsed, "|>", "there are no pipes; a function comes before its argument", nil},
	{misparsed, "**¦^", "there is no operator for powers", nil},
	{misparsed, "++¦@", "there are no lists or strings to join, and a variable never changes", nil},
	{misparsed, "+.¦-.¦*.¦/.", noFractions, nil},
	{misparsed, "• FRACTION", noFractions, nil},
	{misparsed, "• !¦¬¦~", logic, to("not")},
	{misparsed, "• &¦∧¦and", logic, to("&&")},
	{misparsed, "• |¦∨", logic, to("||")},
	{misread, "ATOM ‹ or › …", logic, to("||")},
	{misread, "ATOM ‹ `mod`¦`rem`¦mod › ATOM", "the remainder is %s, which has the sign of its left operand", to("%")},
	{misread, "ATOM ‹ `div`¦`quot`¦div¦÷ › ATOM", "the quotient is %s, which rounds toward zero", to("/")},
	{misparsed, "• $ REST", "an argument goes in parentheses: write %s", to("($1)")},
	{misparsed, "( • +¦*¦/¦==¦<¦>¦&&¦|| [INTEGER] )", "an operator is no function by itself; `\\a b. a + b` is one", nil},
	{misparsed, "OPERAND COMPARISON OPERAND • COMPARISON OPERAND", "join the two comparisons with `&&`: write %s", to("$1 $2 $3 && $3 $4 $5")},
	{on(IllTyped), "not CALL COMPARISON OPERAND", "`not` binds more tightly than a comparison: write %s", to("not ($1 $2 $3)")},
	{on(IllTyped), "not¦fst¦snd¦inl¦inr ‹ • CALL ›", "a prefix word takes just the next atom: write %s", to("($1)")},
	{on(IllTyped), "CAPITAL [ANY] ‹ • CALL ›", "as the field of a constructor, this needs parentheses: write %s", enclosed},
	{on(IllTyped), "« ATOM ==¦= true", "only integers are compared; a boolean is its own test: write %s", to("$1")},
	{on(IllTyped), "« ATOM ==¦= false", "only integers are compared: write %s", to("not $1")},
	{on(IllTyped), "• INTEGER ~ NAME", "a product needs its sign: write %s", to("$1 * $2")},
	{on(IllTyped), "• NAME . NAME", "a dot takes a field; to compose two functions, write %s", to("(\\x. $1 ($2 x))")},
	{misread, "INTEGER ~ NAME", "an integer is written in decimal digits alone: write %s", decimal},
	{misparsed, "‹ CAPITAL ~ ( • ) ›", "a constructor without fields is a value by itself: write %s", to("$1")},
	{misparsed, "( • )", "the value that says nothing is the empty record: write %s", to("{}")},
	{misparsed, "ATOM . • fst", components, to("(fst $1)")},
	{misparsed, "ATOM . • snd", components, to("(snd $1)")},
	{on(IllTyped), "• NAME . first", components, to("(fst $1)")},
	{on(IllTyped), "• NAME . second", components, to("(snd $1)")},
	{misparsed, "ATOM . • 0", components, to("(fst $1)")},
	{misparsed, "ATOM . • 1", "counting from 1, as Pierce does, this is the first component: write %s", to("(fst $1)")},
	{misparsed, "ATOM . • 1", "counting from 0, it is the second: write %s", to("(snd $1)")},
	{misparsed, "ATOM . • 2", components, to("(snd $1)")},
	{misparsed, "ATOM • [ 0 ]", components, to("(fst $1)")},
	{misparsed, "ATOM • [ 1 ]", components, to("(snd $1)")},
	{misparsed, "• #1", components, to("fst")},
	{misparsed, "• #2", components, to("snd")},
	{misparsed, "ATOM • [ STRING ]", "a field is taken with a dot: write %s", to("$1.$2")},
	{misparsed, "{¦, ‹ • STRING :¦= ›", field, to("$1 =")},
	{on("`=`"), "{¦,¦; ‹ NAME • : ›", field, to("$1 =")},
	{on("`=`"), "{¦, ‹ NAME › • ,¦}", field, to("$1 = $1")},
	{misparsed, "{ NAME • with¦{", "a record cannot be updated; a new one lists all its fields", nil},
	{misparsed, "{¦, • ...", "a record cannot be spread; a new one lists all its fields", nil},
	{on("`}`"), "{ • ANY , ANY }", "a pair is written in parentheses: write %s", to("($1, $2)")},
	{on("`}`"), "‹ • ; › [NAME] =¦:¦}", "fields are separated by %s", to(",")},
	{unknownName, "{¦, NAME = ANY ‹ › • NAME =", "fields are separated by %s", to(",")},
	{on("`,`"), "•", "fields are separated by %s", to(",")},
	{misparsed, "‹ , › • )", "a tuple has no comma at its end: remove it", to("")},
	{misparsed, "• < NAME =", dataForm, nil},
	{misparsed, "• ]¦[", noLists, nil},
	{misparsed, "• STRING", noStrings, nil},
	{on(Expression, Nothing, "`)`"), "• \"¦'¦“", noStrings, nil},
	{misread, "ATOM ‹ as › ATOM …", "an expression gets a type with %s", to("::")},
	{misread, "begin ANY end", "parentheses group an expression: write %s", to("($1)")},

	// Names that other languages have.
	{unknownName, "« • return", "a function's body is its result: leave out `return`", to("")},
	{unknownName, "• return", "a function's body is one expression, and there is no `return`", nil},
	{misread, "^ ‹ print¦print_int¦print_endline¦console.log¦putStrLn › ATOM", "`agt run` prints each top-level expression: leave this word out", to("")},
	{unknownName, "• print¦print_int¦print_endline¦console¦putStrLn", "nothing prints but `agt run`, which shows each top-level expression", nil},
	{unknownName, "‹ • end ›", "no word closes a `case` or a `let`: leave it out", to("")},
	{unknownName, "• fun¦fn¦lambda", "a function is written `\\x. e`, or `\\x:Int. e`", nil},
	{unknownName, "• unit¦null¦undefined", "the value that says nothing is the empty record: write %s", to("{}")},
	{unknownName, "• Left", "the two cases of a sum are `inl` and `inr`: write %s", to("inl")},
	{unknownName, "• Right", "the two cases of a sum are `inl` and `inr`: write %s", to("inr")},
	{undeclared(UnknownName, UnknownConstructor), "• Some¦Just¦None¦Nothing", "options are not built in; declare them, as in `type Option = None | Some Int`", nil},
	{undeclared(UnknownName, UnknownConstructor), "• nil¦cons¦Nil¦Cons", noLists, nil},
	{unknownName, "• ref", "there are no references; " + noMutation, nil},
	{unknownName, "• fix", "there is no `fix`; a function under `let rec` can call itself", nil},
	{unknownName, "• succ", notBuiltIn, define("let succ (n: Int) = n + 1")},
	{unknownName, "• pred", notBuiltIn, define("let pred (n: Int) = n - 1")},
	{unknownName, "• iszero", notBuiltIn, define("let iszero (n: Int) = n == 0")},
	{unknownName, "• abs", notBuiltIn, define("let abs (n: Int) = if n < 0 then -n else n")},
	{unknownName, "• max", notBuiltIn, define("let max (a: Int) (b: Int) = if a < b then b else a")},
	{unknownName, "• min", notBuiltIn, define("let min (a: Int) (b: Int) = if a < b then a else b")},
	{unknownName, "• NAME [ANY] [;] let¦and [rec] SAME", "this name is defined only further down; functions that call each other go under one `let rec`, joined by `and`", nil},

	// What is allowed, but looks like a slip.
	{on(Dangling), "‹ › •", "if it is a new item, put `;` before it", to(";")},
	{on(Dangling), "‹ › •", "if it is an argument, indent it further", indent},
	{on(Compared), "• CALL =", noMutation + ": write %s", to("let $1 =")},
	{on(Compared), "• CALL =", "if a comparison is meant, write %s", to("$1 ==")},
	{on(IllTyped), "NAME • ATOM ATOM", "this function takes one pair: write %s", to("$1 ($2, $3)")},
	{on(Tupled, IllTyped), "NAME • ( ARGUMENTS )", "each argument stands by itself: write %s", to("$1 $2")},
	{on(Tupled), "NAME • ( ARGUMENTS )", "if the pair is meant as one argument, put a second pair of parentheses around it", doubled},

	// Our own grammar.
	{on(Name, Parameter, Label, "`}`"), "• SYNONYM", reservedSpelling, primed},
	{on(Name, Parameter), "• KEYWORD", reserved, primed},
	{on("`=`"), "‹ • KEYWORD › [KEYWORD] [BINDERS] =", reserved, primed},
	{on("`}`", Label), "{¦,¦. ‹ • KEYWORD ›", reserved, primed},
	{on("`in`"), "‹ • ; ›", "inside an expression, the whole form is `let x = e in body`: write %s", to("in")},
	{on(Nothing), "‹ › ^ •", "if a new item starts here, end the one before it with %s", to(";")},
	{misparsed, "‹ • ›", "add the missing %s", closeBrackets},
	{misparsed, "‹ • : › TYPE", "to give an expression a type, write %s with two colons", to("::")},
	{misparsed, "• OPEN", "as an argument or an operand, this needs parentheses: write %s", to("($1)")},
	{misparsed, "• PREFIXED", "as an argument, this needs parentheses: write %s", to("($1)")},
	{misparsed, "• PREFIXED", "to pass the word itself as a function, write %s", wrapped},
	{misparsed, "not¦fst¦snd¦inl¦inr ‹ • - ATOM ›", "a negative operand needs parentheses: write %s", to("(-$1)")},
	{misparsed, "PREFIX", "`$1` needs an operand; as a function by itself, it is %s", wrapped},
	{misparsed, "TYPO …", "did you mean %s?", to("$1")},
	{on("`)`"), "• }¦]", "this bracket does not match the open one: write %s", to(")")},
	{on("`}`"), "• )¦]", "this bracket does not match the open one: write %s", to("}")},
	{on(Nothing), "• )¦} [)¦}] [)¦}]", "no bracket is open here: remove what closes one", to("")},
	{on("`)`"), "• ;", "there is no sequence of expressions; `let _ = a in b` computes `a` and then `b`", nil},
	{on("`else`"), "•", "an `if` needs both branches", nil},
	{on("`then`"), "•", "the whole form is `if c then a else b`", nil},
	{on("`in`"), "•", "inside an expression, the whole form is `let x = e in body`", nil},
	{on("`.`"), "•", "the whole form is `\\x. e`, or `\\x:Int. e`", nil},
}
