package rules

import (
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

func (r *reader) readPremise(text source.Span) (*Premise, *source.Diagnostic) {
	p := r.Grammar.Rules.Parser(text)
	premise := r.premiseAt(p)
	if premise != nil && p.AtEnd() {
		premise.Span = text
		return premise, r.checkBounds(premise)
	}
	if problem := r.explainUnsupported(text); problem != nil {
		return nil, problem
	}
	if premise != nil {
		gap := r.File.Span(len(strings.TrimRightFunc(r.File.Text()[:p.Peek().Span.Start], unicode.IsSpace)), 0)
		p.Accept(",")
		if next := p.Peek(); r.premiseAt(r.Grammar.Rules.Parser(r.File.Span(next.Span.Start, text.End))) != nil {
			gap.End = next.Span.Start
			return nil, source.Errorf(source.Syntax, next.Span, "another premise seems to start here").
				Fix("put two or more spaces between premises", source.Edit{Span: gap, Text: "    "})
		}
	}
	tokens := slices.Collect(r.Grammar.Rules.Tokens(text))
	if slices.ContainsFunc(tokens, func(t notation.Token) bool { return t.Is("∈") }) || r.startsWithMeta(tokens, notation.Names) && len(tokens) > 1 && !slices.ContainsFunc(tokens, isTurnstile) {
		return nil, source.Errorf(source.Syntax, text, "a premise cannot look a name up, or test membership").
			Hintf("only the rule for variables looks in the context, so give the form a subterm `e` for the name; an entry of a row is found by the pattern `{..., l: T, ...}`")
	}
	if r.startsWithMeta(tokens, notation.Values) {
		return nil, source.Errorf(source.Syntax, tokens[0].Span, "%s stands for a value, and a typing rule speaks of terms", source.Quote(tokens[0].Text)).
			Hintf("write %s, here and in the conclusion", source.Quote(r.Grammar.Term.Roots[0]))
	}
	if whole, problem := r.readConclusion(text); problem == nil && premise == nil {
		return nil, source.Errorf(source.Syntax, whole.Left.Span, "a premise must be about one subterm, named by its metavariable").
			Hintf("if this line is a rule of its own, put a blank line after it")
	}
	return nil, p.Error()
}

func isTurnstile(t notation.Token) bool { return t.Is("|-", "⊢") }

func (r *reader) startsWithMeta(tokens []notation.Token, kind notation.Kind) bool {
	if len(tokens) == 0 || tokens[0].Class != notation.Word {
		return false
	}
	root, ok := r.Grammar.MemberRootOf(tokens[0].Text)
	return ok && root.Sort.Kind == kind
}

var relations = map[Relation][]string{
	Subtype: {"<:"}, Equals: {"="}, ConsistentSubtype: {"<~", "≲"}, Consistent: {"~", "∼"}, Matches: {"|>", "▷", "⊳"},
}

// premiseAt reads as much as makes a premise, or returns nil.
func (r *reader) premiseAt(p *notation.Parser) *Premise {
	g := r.Grammar
	context, written := r.contextAt(p)
	start := p.Mark()
	if r.startsWithMeta([]notation.Token{p.Peek()}, notation.Terms) {
		if term := p.ReadAtom(g.Term); p.Accept(":") {
			if pattern := p.Read(g.Types[0]); pattern != nil {
				return &Premise{Context: context, Left: term, Relation: HasType, Right: pattern, before: written}
			}
		}
		return nil
	}
	for _, sort := range g.Types {
		p.Rewind(start)
		left := p.Read(sort)
		for _, relation := range []Relation{Subtype, Equals, ConsistentSubtype, Consistent, Matches} {
			if left == nil || !p.Accept(relations[relation]...) {
				continue
			}
			if right := p.Read(sort); right != nil {
				return &Premise{Left: left, Relation: relation, Right: right, before: written}
			}
			break
		}
	}
	return nil
}

// readConclusion reads "term : type". The last ":" ends the term, unless it is the type's own.
func (r *reader) readConclusion(text source.Span) (*Premise, *source.Diagnostic) {
	g := r.Grammar
	p := g.Rules.Parser(text)
	context, written := r.contextAt(p)
	if len(context) > 0 {
		return nil, source.Errorf(source.Syntax, context[0].Name.Span, "a conclusion cannot bind names").
			Hintf("bind a name in the premise of the subterm that may use it, as in `x : T1 |- e : T2`")
	}
	tokens := slices.Collect(g.Rules.Tokens(text))[p.Mark():]
	var first *source.Diagnostic
	for i, colon := range slices.Backward(tokens) {
		if !colon.Is(":") {
			continue
		}
		term, problem := g.Rules.ParserOf(tokens[:i], colon.Span).Whole(g.Term)
		if problem == nil {
			conclusion := &Premise{Left: term, Relation: HasType, Span: text, before: written}
			if conclusion.Right, problem = g.Rules.ParserOf(tokens[i+1:], colon.Span).Whole(g.Types[0]); problem == nil {
				return conclusion, r.checkBounds(conclusion)
			}
		}
		if first == nil {
			first = problem
		}
	}
	if first != nil {
		return nil, first
	}
	return nil, source.Errorf(source.Syntax, text, "a typing rule concludes `term : type`").
		Hintf("put a bar of three or more dashes between a rule's premises and its conclusion; rules of subtyping go under `subtyping`")
}

// checkBounds refuses "A -> B ∨ C", which people read in two ways.
func (r *reader) checkBounds(p *Premise) *source.Diagnostic {
	for _, t := range append(p.Uses(), p.Left, p.Right) {
		for node := range t.All() {
			if !isBound(node) || !node.Form.IsInfix() {
				continue
			}
			for _, part := range node.Parts {
				bare := part.Span.Start == node.Span.Start || part.Span.End == node.Span.End
				if bare && part.Form.IsInfix() && part.Form != node.Form {
					return source.Errorf(source.Syntax, node.Span, "it is not clear how this groups").
						Fix("add parentheses", insert(r.File, part.Span.Start, "("), insert(r.File, part.Span.End, ")"))
				}
			}
		}
	}
	return nil
}

// isBound reports whether t is a join, a meet, a both or an either.
func isBound(t *Tree) bool { return notation.Join <= t.Form.Role && t.Form.Role <= notation.Either }
