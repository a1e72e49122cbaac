package while

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of one command. Its first token settles every choice, so nothing
// backtracks. To keep it so, integers and conditions share one flat rule, for a
// "(" may open either; build.go sorts them and applies precedence.
//
// The Offset of a position is an index into the command's tokens.
type (
	commandRule struct {
		Pos, EndPos lexer.Position

		Assigned *expressionRule `parser:"  Name ':=' @@"`
		If       *ifRule         `parser:"| @@"`
		While    *whileRule      `parser:"| @@"`
		Group    bool            `parser:"| @Group | 'skip'"`
	}
	ifRule struct {
		Cond *expressionRule `parser:"'if' @@"`
		Then *commandRule    `parser:"'then' @@"`
		Else *commandRule    `parser:"'else' @@"`
	}
	whileRule struct {
		Cond *expressionRule `parser:"'while' @@"`
		Body *commandRule    `parser:"'do' @@"`
	}
	expressionRule struct {
		Operands []*operandRule `parser:"@@ ( ( '+' | '-' | '*' | '/' | '<' | '=' | '>' | '<=' | '>=' | '!=' | '&&' | '||' ) @@ )*"`
	}
	operandRule struct {
		Pos, EndPos lexer.Position

		Nots    []string          `parser:"@'!'*"`
		Minuses []string          `parser:"@'-'*"`
		Bounds  []*expressionRule `parser:"( 'rand' ( '(' @@ ',' @@ ')' )?"`
		Inner   *expressionRule   `parser:"| Name | Number | 'true' | 'false' | '(' @@ ')' )"`
	}
)

var grammar = sync.OnceValue(func() *participle.Parser[commandRule] {
	return participle.MustBuild[commandRule](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
})

// match parses tokens as one command. If they are none, it returns nil and the
// index of the first token that does not fit, or len(tokens) if they stop short.
func match(tokens []token) (rule *commandRule, misfit int) {
	stream, err := lexer.Upgrade(&tokenStream{tokens: tokens})
	if err == nil {
		rule, err = grammar().ParseFromLexer(stream)
	}
	if err == nil {
		return rule, 0
	}
	if located, ok := errors.AsType[participle.Error](err); ok {
		misfit = located.Position().Offset
	}
	return nil, misfit
}

// tokenKinds tells participle the names of the tokens. It never sees the text.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": nameToken, "Number": numberToken, "Group": groupToken}
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type tokenStream struct {
	tokens []token
	next   int
}

func (s *tokenStream) Next() (lexer.Token, error) {
	position := lexer.Position{Offset: s.next}
	if s.next == len(s.tokens) {
		return lexer.EOFToken(position), nil
	}
	t := s.tokens[s.next]
	s.next++
	return lexer.Token{Type: t.kind, Value: t.text, Pos: position}, nil
}
