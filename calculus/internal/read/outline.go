package read

import (
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// The grammar of one section. Nothing in it nests, and one token settles every choice.
type (
	sectionRule struct {
		Roots        []rootRule        `parser:"  ( 'name' | 'number' | 'location' | 'typename' | 'label' ) @@ ( ','? @@ )*"`
		Gradual      *gradualRule      `parser:"| 'gradual' @@"`
		Declared     []rootRule        `parser:"| ( 'type' | 'term' | 'value' | 'exception' | 'context' ) @@ ( ',' @@ )* Define"`
		Alternatives []alternativeRule `parser:"    Or? @@ ( Or @@ )*"`
		Rules        []blockRule       `parser:"| ( 'subtyping' | 'rules' | 'gradual rules' | 'claims' | 'steps' ) ( Blank | @@ )*"`
		Lines        []lineRule        `parser:"| ( 'extends' | 'functions' | 'judgements' ) @@*"`
	}
	gradualRule struct {
		Roots   []rootRule        `parser:"@@ ( ','? @@ )*"`
		Forms   []alternativeRule `parser:"( Define Or? @@ ( Or @@ )*"`
		Clauses []lineRule        `parser:"  @@* )?"`
	}
	rootRule struct {
		Token lexer.Token `parser:"@Word"`
	}
	alternativeRule struct {
		Items  []itemRule  `parser:"@@+"`
		Fixity *fixityRule `parser:"@@?"`
	}
	itemRule struct {
		Token lexer.Token `parser:"@( Word | Symbol | Quoted | Digits )"`
	}
	fixityRule struct {
		Word  lexer.Token `parser:"@Fixity"`
		Level lexer.Token `parser:"@Digits"`
	}
	// Lines without a bar under them are axioms.
	blockRule struct {
		Lines []lineRule `parser:"( @@*"`
		Below *belowRule `parser:"  @@? )!"`
	}
	belowRule struct {
		Bar        lexer.Token `parser:"@Bar"`
		Conclusion lineRule    `parser:"@@"`
	}
	lineRule struct {
		Token lexer.Token `parser:"@Line"`
	}
)

var sectionParser = sync.OnceValue(func() *participle.Parser[sectionRule] {
	return participle.MustBuild[sectionRule](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
})

type section struct {
	*sectionRule
	keyword source.Span
	end     int // of its last line that is not blank
}

func (r *reader) readOutline() {
	if len(r.File.Text()) > rules.MaxFileSize {
		r.Fault(source.Limit, r.File.Span(0, 0), "a calculus file can have at most %d MiB", rules.MaxFileSize>>20)
		return
	}
	r.sections = map[string][]*section{}
	for _, tokens := range r.cut() {
		r.tokens = append(r.tokens, tokens...)
		for tokens[len(tokens)-1].Type == blankToken {
			tokens = tokens[:len(tokens)-1]
		}
		s := &section{keyword: r.span(tokens[0]), end: r.span(tokens[len(tokens)-1]).End}
		stream, err := lexer.Upgrade(&tokenStream{tokens, s.end})
		if err == nil {
			s.sectionRule, err = sectionParser().ParseFromLexer(stream)
		}
		if located, ok := errors.AsType[participle.Error](err); ok {
			r.explainMisfit(tokens, located.Position().Offset)
		}
		r.sections[tokens[0].Value] = append(r.sections[tokens[0].Value], s)
	}
}

// explainMisfit says what is wrong with a section that stops fitting at an offset.
func (r *reader) explainMisfit(tokens []lexer.Token, offset int) {
	at := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Pos.Offset >= offset })
	if at < 0 {
		at = len(tokens)
	}
	keyword, before, misfit := tokens[0].Value, tokens[max(at-1, 0)], tokens[min(at, len(tokens)-1)]
	defined := slices.ContainsFunc(tokens[:at], func(t lexer.Token) bool { return t.Type == defineToken })
	switch place := r.span(misfit); {
	case keyword == "functions":
		r.Fault(source.Syntax, place, "a clause has no bar").Hintf("write it on one line, as `dom(T1 -> T2) = T1`")
	case keyword == "judgements":
		r.Fault(source.Syntax, place, "this section only declares the judgements").Hintf("their rules go under `rules`")
	case isByLine(keyword):
		r.Fault(source.Syntax, r.span(before), "this bar has no conclusion under it").Hintf("write the conclusion on the next line")
	case keyword == "typename" && boundSign.MatchString(misfit.Value):
		r.Report(boundedVariable.at(place))
	case keyword == "typename" && kindSign.MatchString(misfit.Value):
		r.Report(typeOperators.at(place))
	case keyword == "gradual" && !defined:
		r.Fault(source.Syntax, place, "`gradual` takes a list of metavariables, or one and its new forms").Hintf("write it as `gradual a, b`, or as `gradual T ::= ? | …`")
	case !slices.Contains([]string{"type", "term", "value", "exception", "context", "gradual"}, keyword):
		r.Fault(source.Syntax, place, "`%s` takes a list of metavariables", keyword).Hintf("write it as `%s a, b`", keyword)
	case !defined:
		d := r.Fault(source.Syntax, place, "expected the metavariables of this `%s`, and then `::=`", keyword)
		if at > 1 && before.Type == wordToken && slices.Contains([]string{"=", ":=", ":"}, misfit.Value) {
			d.Fix("write `::=`", source.Edit{Span: place, Text: "::="})
		} else {
			d.Hintf("write it as `%s a, b ::= … | …`", keyword)
		}
	case before.Type == fixityToken:
		r.Fault(source.Syntax, r.span(before), "%s needs a level", source.Quote(before.Value)).Hintf("write a number after it; a greater one binds tighter")
	case at < len(tokens) && misfit.Type == defineToken && needsNoGrammar.MatchString(before.Value+misfit.Value):
		r.Fault(source.Syntax, place, "a section has only one `::=`").Hintf("%s", noGrammarHint)
	case at < len(tokens) && misfit.Type == defineToken:
		r.Fault(source.Syntax, place, "a section has only one `::=`").Hintf("start the next section in the first column")
	case before.Type == orToken || before.Type == defineToken:
		r.Fault(source.Syntax, r.span(before), "no alternative comes after this").Hintf("remove it, or write `\"|\"` if the bar is a token of the form")
	default:
		r.Fault(source.Syntax, place, "an alternative ends with its level").Hintf("put `|` before the next alternative")
	}
}

// tokenKinds tells participle the names of the tokens. It never sees the text.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Word": wordToken, "Symbol": symbolToken, "Quoted": quotedToken, "Define": defineToken, "Or": orToken,
		"Fixity": fixityToken, "Digits": digitsToken, "Line": lineToken, "Bar": barToken, "Blank": blankToken,
	}
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type tokenStream struct {
	rest []lexer.Token
	end  int
}

func (s *tokenStream) Next() (next lexer.Token, _ error) {
	if len(s.rest) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: s.end}), nil
	}
	next, s.rest = s.rest[0], s.rest[1:]
	return next, nil
}
