// Package read turns the text of a calculus file into the core, which is package rules. It knows
// the many ways in which people write one thing, and nothing of what makes a rule sensible.
//
// A file is cut into sections (lines.go, outline.go). Those with a grammar come first (grammar.go),
// since the rest is in the notation that they declare: functions, judgements (declarations.go),
// rules (layout.go, premises.go), steps and claims.
//
// What a book prints in another way is translated on the way: sections.go, indexes.go, congruence.go,
// conditions.go and stores.go. Only subsumption has to wait until subtyping is known.
package read

import (
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

type tree = notation.Tree

type reader struct {
	*rules.Definition
	tokens   []lexer.Token
	sections map[string][]*section  // by keyword
	contexts map[int]writtenContext // by where their premise starts

	ofConclusions, ofRules, ofClaims repertoire
}

// File reads a calculus file, as far as it has no faults.
func File(file *source.File) *rules.Definition { return readAll(file).Definition }

func readAll(file *source.File) *reader {
	r := &reader{contexts: map[int]writtenContext{}}
	r.Definition = &rules.Definition{File: file, Grammar: notation.NewGrammar(), VariableRule: "Var", Dissolved: map[string][]*rules.Typed{}}
	r.Stages(r.readOutline, r.readGrammar, r.checkGrammar, r.warnOfSubscripts, r.readMembers, r.readFunctions, r.readDeclarations, r.readClasses, r.readRules, r.readReduction, r.readClaims)
	return r
}

func (r *reader) readRules() {
	r.Subtyping = r.rulesUnder("subtyping")
	r.Rules = r.rulesUnder("rules")
	r.GradualRules = r.rulesUnder("gradual rules")
	for _, s := range r.sections["gradual rules"] {
		r.ByHandEnd = s.end
	}
}

func insert(file *source.File, at int, text string) source.Edit {
	return source.Edit{Span: file.Span(at, at), Text: text}
}
