package custom

import (
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
)

func (p program) Notation() language.Notation { return p.language.Notation() }

// Notation reads the role of each token off the forms that have it.
func (l Language) Notation() language.Notation {
	n := language.Notation{Functions: []string{"join", "meet", "both", "either"}, Lifted: !l.Precise}
	for _, clause := range l.Calculus.Functions() {
		n.Functions = append(n.Functions, functionName(clause))
	}
	grammar := l.Calculus.Grammar()
	var sorts []string
	for _, production := range grammar {
		sorts = append(sorts, production.Roots...)
	}
	for _, production := range grammar {
		if production.Keyword != "type" && production.Keyword != "term" {
			continue // the others only pick among these forms
		}
		for _, form := range production.Forms {
			for i, piece := range form {
				if piece.Kind == calculus.Token {
					spaced := i+1 < len(form) && form[i+1].Space
					n.Declare(piece.Text, language.Use{Role: role(form, i, sorts), InType: production.Keyword == "type", Spaced: spaced})
				}
			}
		}
	}
	return n
}

func functionName(clause calculus.Clause) string { return clause.Left[0].Text }

func role(form calculus.Formula, i int, sorts []string) language.Role {
	isSlot := func(piece calculus.Piece) bool { return piece.Kind == calculus.Metavariable }
	firstSlot := slices.IndexFunc(form, isSlot)
	switch {
	case len(form) == 1:
		return language.Constant
	case i == 0 && firstSlot > 0 && !slices.Contains(sorts, language.Root(form[firstSlot].Text)):
		return language.Binder // its first slot is no type and no term
	case i == 0 || i+1 == len(form) || !isSlot(form[i+1]):
		return language.Marker
	case isSlot(form[i-1]), form[i-1].Text == ")", form[i-1].Text == "]",
		strings.HasSuffix(form[i].Text, ">"): // an arrow may follow a word, as in "nil => e"
		return language.Infix
	}
	return language.Marker
}
