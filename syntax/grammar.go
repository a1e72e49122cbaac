package syntax

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// This file is the participle grammar: every form that begins with a keyword
// or a bracket. Its two recursive symbols, Expr and Type, are chains of
// operators over those forms. They are read by precedence climbing, through
// participle.ParseTypeWith, which is also where depth is limited.
//
// The first token decides between alternatives, so nothing backtracks. Only an alias
// and a data type start alike, and declaresData looks ahead to tell them apart.

type aliasRule struct {
	Name lexer.Token `parser:"'type' @Name"`
	Type Type        `parser:"'=' @@"`
}

type dataRule struct {
	Defs []dataDefRule `parser:"'type' @@ ('and' @@)*"`
}

type dataDefRule struct {
	Name     lexer.Token   `parser:"@Name '='"`
	Barred   bool          `parser:"@'|'?"`
	Variants []variantRule `parser:"@@ ('|' @@)*"`
}

type variantRule struct {
	Name   lexer.Token `parser:"@Name"`
	Fields []fieldType `parser:"@@*"`
}

// A fieldType is a type that needs no parentheses.
type fieldType interface{ Type }

type letRule struct {
	Rec  bool      `parser:"'let' @'rec'?"`
	Defs []defRule `parser:"@@ ('and' @@)*"`
	Body Expr      `parser:"('in' @@)?"`
}

type defRule struct {
	Name   lexer.Token `parser:"@Name"`
	Params []paramRule `parser:"@@*"`
	Result Type        `parser:"(':' @@)?"`
	Body   Expr        `parser:"'=' @@"`
}

type paramRule struct {
	Bare   lexer.Token `parser:"  @Name"`
	Opened bool        `parser:"| @'('"`
	Name   lexer.Token `parser:"  @Name"`
	Type   Type        `parser:"  ':' @@"`
	Closed bool        `parser:"  @')'"`
}

type lambdaRule struct {
	Params []paramRule `parser:"'\\\\' @@+"`
	Type   Type        `parser:"(':' @@)?"`
	Body   Expr        `parser:"'.' @@"`
}

type ifRule struct {
	Cond Expr `parser:"'if' @@"`
	Then Expr `parser:"'then' @@"`
	Else Expr `parser:"'else' @@"`
}

// A "| inr" after the arms belongs to an enclosing case on a sum.
type caseRule struct {
	Operand   Expr        `parser:"'case' @@ 'of' '|'?"`
	Arms      []armRule   `parser:"( @@ ((?! '|' 'inr') '|' @@)*"`
	LeftName  lexer.Token `parser:"| 'inl' @Name"`
	Left      Expr        `parser:"  '=>' @@"`
	RightName lexer.Token `parser:"  '|' 'inr' @Name"`
	Right     Expr        `parser:"  '=>' @@ )"`
}

type armRule struct {
	Constructor lexer.Token `parser:"@Name"`
	Names       []nameRule  `parser:"@@*"`
	Body        Expr        `parser:"'=>' @@"`
}

type nameRule struct {
	Name lexer.Token `parser:"@Name"`
}

type tupleRule struct {
	Components []Expr `parser:"'(' @@ (',' @@)* ')'"`
}

type recordRule struct {
	Fields []fieldRule `parser:"'{' @@* '}'"`
}

type fieldRule struct {
	Label lexer.Token `parser:"@Name"`
	Value Expr        `parser:"'=' @@"`
	Comma bool        `parser:"@','?"`
}

type groupTypeRule struct {
	Type Type `parser:"'(' @@ ')'"`
}

type recordTypeRule struct {
	Fields []fieldTypeRule `parser:"'{' @@*"`
	Row    lexer.Token     `parser:"@'?'? '}'"`
}

type fieldTypeRule struct {
	Label lexer.Token `parser:"@Name"`
	Type  Type        `parser:"':' @@"`
	Comma bool        `parser:"@','?"`
}

// A grammar has a participle parser for each form.
type grammar struct {
	alias      *participle.Parser[aliasRule]
	data       *participle.Parser[dataRule]
	let        *participle.Parser[letRule]
	lambda     *participle.Parser[lambdaRule]
	ifElse     *participle.Parser[ifRule]
	caseOf     *participle.Parser[caseRule]
	tuple      *participle.Parser[tupleRule]
	record     *participle.Parser[recordRule]
	groupType  *participle.Parser[groupTypeRule]
	recordType *participle.Parser[recordTypeRule]
}

func newGrammar(p *parser) grammar {
	options := []participle.Option{
		participle.Lexer(definition{}),
		participle.UseLookahead(0),
		participle.ParseTypeWith(p.expr),
		participle.ParseTypeWith(p.annotation),
		participle.ParseTypeWith(p.fieldType),
	}
	return grammar{
		participle.MustBuild[aliasRule](options...),
		participle.MustBuild[dataRule](options...),
		participle.MustBuild[letRule](options...),
		participle.MustBuild[lambdaRule](options...),
		participle.MustBuild[ifRule](options...),
		participle.MustBuild[caseRule](options...),
		participle.MustBuild[tupleRule](options...),
		participle.MustBuild[recordRule](options...),
		participle.MustBuild[groupTypeRule](options...),
		participle.MustBuild[recordTypeRule](options...),
	}
}
