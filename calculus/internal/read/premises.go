package read

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// readPremise reads a premise of a rule: a judgement about one subterm, or a condition on types.
func (r *reader) readPremise(text source.Span) (*rules.Premise, *source.Diagnostic) {
	if lookup := r.readLookup(text); lookup != nil {
		return lookup, nil
	}
	p, problem := r.readInContext(text, r.ofRules)
	if problem == nil && (p.Term() == nil || p.Term().Form == r.Grammar.Term.Meta) {
		return p, r.checkBounds(p.Trees()...)
	}
	tokens := r.Grammar.Rules.Tokens(text)
	isLookup := r.startsWithMeta(tokens, notation.Names) && len(tokens) > 1 && !slices.ContainsFunc(tokens, isTurnstile)
	switch unsupported := r.explainUnsupported(text); {
	case unsupported != nil:
		return nil, unsupported
	case isLookup || slices.ContainsFunc(tokens, func(t notation.Token) bool { return t.Is("∈") }):
		return nil, rules.NoLookup(text)
	case r.startsWithMeta(tokens, notation.Values):
		return nil, source.Errorf(source.Syntax, tokens[0].Span, "%s stands for a value, and a typing rule speaks of terms", source.Quote(tokens[0].Text)).
			Hintf("write %s, here and in the conclusion", source.Quote(r.Grammar.Term.Roots[0]))
	case problem == nil:
		return nil, source.Errorf(source.Syntax, p.Term().Span, "a premise must be about one subterm, named by its metavariable").
			Hintf("if this line is a rule of its own, put a blank line after it")
	}
	return nil, problem
}

// readConclusion reads that of a typing rule.
func (r *reader) readConclusion(text source.Span) (*rules.Premise, *source.Diagnostic) {
	p, problem := r.readInContext(text, r.ofConclusions)
	switch {
	case problem != nil:
		return nil, problem
	case p.Term() != nil && p.Term().Form == r.Grammar.Term.Meta && r.Grammar.ClassOf(p.Term()) == nil && len(p.Context) == 0:
		at := slices.Index(p.Arguments, p.Term())
		p.Arguments[at] = notation.New(r.AnyTerm, p.Term()).At(p.Term().Span)
	case len(p.Context) == 1 && p.Term().Form == r.Grammar.Name.Meta && p.Context[0].Name.Text == p.Term().Text:
	case len(p.Context) > 0:
		return nil, source.Errorf(source.Syntax, p.Context[0].Name.Span, "a conclusion cannot bind names").
			Hintf("bind a name in the premise of the subterm that may use it, as in `x : T1 |- e : T2`")
	}
	return p, r.checkBounds(p.Trees()...)
}

func (r *reader) readInContext(text source.Span, allowed repertoire) (*rules.Premise, *source.Diagnostic) {
	tokens := r.ruleTokens(text)
	parser := r.Grammar.Rules.ParserOf(tokens, r.File.Span(text.Start, text.Start))
	context, written := r.contextAt(parser)
	r.contexts[text.Start] = written
	p, problem := r.readJudgement(r.Grammar.Rules, text, tokens[parser.Mark():], allowed)
	if problem != nil && !written.isWritten() && !r.hasTurnstile() && slices.ContainsFunc(tokens, isTurnstile) { // it is the context that does not read
		parser.Read(r.Grammar.Name)
		problem = parser.Error()
	}
	if problem == nil && p.Term() != nil {
		p.Context = context
	}
	return p, problem
}

func isTurnstile(t notation.Token) bool { return t.Is("|-", "⊢") }

func (r *reader) startsWithMeta(tokens []notation.Token, kind notation.Kind) bool {
	if len(tokens) == 0 || tokens[0].Class != notation.Word {
		return false
	}
	root, ok := r.Grammar.MemberRootOf(tokens[0].Text)
	return ok && root.Sort.Kind == kind
}

// checkBounds refuses "A -> B ∨ C", which people read in two ways.
func (r *reader) checkBounds(trees ...*tree) *source.Diagnostic {
	for node := range notation.List(trees).All() {
		if !node.IsBound() || !node.Form.IsInfix() {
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
	return nil
}
