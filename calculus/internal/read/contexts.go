package read

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A premise always has the context of its conclusion, and what it binds besides. So the Γ that a
// paper writes can be left out, and is passed over if it is there. This file reads what stands before
// a turnstile, and warns where passing over it changes the rule.

// A writtenContext is what stands before a judgement or a condition. It is zero if there is no turnstile.
type writtenContext struct {
	span    source.Span // up to the end of the turnstile
	name    source.Span // the Γ, if there is one
	untyped source.Span // a name that has no type after it
	binds   bool        // whether it gives a name a type
	isEmpty bool        // whether it is the turnstile alone, or has a word for "nothing"
}

var wordsForEmpty = []string{"ε", "ϵ", "ø", "empty", "emp", "nil", "emptyset"}

// contextAt reads "Γ, X, x : A |-" or any part of it, if that is what comes next.
func (r *reader) contextAt(p *notation.Parser) (context []rules.Binding, written writtenContext) {
	start, more := p.Mark(), true
	first := []notation.Token{p.Peek()}
	isPlace := r.hasTurnstile() && r.startsWithMeta(first, notation.Types)
	if first[0].Class == notation.Word && !r.startsWithMeta(first, notation.Names) && !r.startsWithMeta(first, notation.TypeNames) && !isPlace {
		p.Skip()
		written.name, more = first[0].Span, p.Peek().Is(",") && p.Accept(",")
	}
	for more && p.Peek().Class == notation.Word && !(r.hasTurnstile() && r.startsWithMeta([]notation.Token{p.Peek()}, notation.Types)) {
		name := p.Peek().Span
		b, ok := r.bindingAt(p)
		if !ok {
			written.untyped = name
			break
		}
		context, more = append(context, b), p.Accept(",")
		if each, isRow := r.restOfRow(p, b); isRow {
			context[len(context)-1], more = each, p.Accept(",")
		}
		written.binds = written.binds || b.Type != nil
	}
	if written.untyped == first[0].Span { // a Γ whose letter is also one for names
		written.name, written.untyped = written.untyped, source.Span{}
	}
	if end := p.Peek(); r.hasTurnstile() && p.Mark() > start && !isTurnstile(end) { // the judgement's own places come next
		if end.Text == ";" || end.Text == "|" {
			p.Skip()
		}
		written.span = first[0].Span.Through(end.Span)
		return context, written
	}
	if turnstile := p.Peek(); (len(context) > 0 || isTurnstile(turnstile)) && p.Accept("|-", "⊢") {
		written.span = first[0].Span.Through(turnstile.Span)
		written.isEmpty = written.span == turnstile.Span || slices.Contains(wordsForEmpty, strings.ToLower(written.name.Text()))
		return context, written
	}
	p.Rewind(start)
	return nil, writtenContext{}
}

// restOfRow reads the "..., xn : Tn" or the "i∈1..n" after a first binding, if that comes next.
func (r *reader) restOfRow(p *notation.Parser, first rules.Binding) (each rules.Binding, isRow bool) {
	start := p.Mark()
	if _, index := notation.RangeAt(p.Peek().Text); p.Peek().Class == notation.Range && first.Type != nil {
		p.Skip()
		ranges := func(other string) bool { return other == index }
		each, r.IsTranslated = rules.Binding{Name: r.Grammar.Ranging(first.Name, ranges), Type: r.Grammar.Ranging(first.Type, ranges)}, true
	} else if r.Grammar.IsDots(p.Peek().Text) {
		p.Skip()
		p.Accept(",")
		last, _ := r.bindingAt(p)
		each = rules.Binding{Name: notation.Generalize(first.Name, last.Name), Type: notation.Generalize(first.Type, last.Type)}
	}
	each.Each = each.Name != nil && each.Name.Family && each.Type != nil
	if !each.Each {
		p.Rewind(start)
	}
	return each, each.Each
}

func (r *reader) hasTurnstile() bool {
	return slices.ContainsFunc(r.ofRules.judgements, (*rules.Judgement).HasTurnstile)
}

func (r *reader) bindingAt(p *notation.Parser) (b rules.Binding, ok bool) {
	g := r.Grammar
	if root, _ := g.MemberRootOf(p.Peek().Text); root.Sort != nil && root.Sort.Kind == notation.TypeNames {
		b.Name = p.Read(root.Sort)
		return b, b.Name != nil
	}
	b.Name = p.Read(g.Name)
	if b.Name != nil && p.Accept(":") {
		b.Type = p.Read(g.Types[0])
	}
	return b, b.Type != nil
}

func (w writtenContext) isWritten() bool { return w.span.File != nil }

// gamma returns the name of the context that w extends, or "".
func (w writtenContext) gamma() string {
	if w.isEmpty {
		return ""
	}
	return w.name.Text()
}

// A habit is how the rules of one section write their contexts. A judgement says something by departing from it.
type habit struct {
	gamma  string // the name that conclusions give the context, or else premises
	leaves bool   // whether some premise has no turnstile
}

func (r *reader) before(p *rules.Premise) writtenContext { return r.contexts[p.Span.Start] }

func (r *reader) habitOf(all []*rules.Rule) (h habit) {
	inPremises := ""
	for _, rule := range all {
		h.gamma = cmp.Or(h.gamma, r.before(rule.Conclusion).gamma())
		for _, p := range rule.Premises {
			if p.Term() != nil {
				inPremises = cmp.Or(inPremises, r.before(p).gamma())
				h.leaves = h.leaves || !r.before(p).isWritten()
			}
		}
	}
	h.gamma = cmp.Or(h.gamma, inPremises)
	return h
}

// warnOfContexts looks through the rules of one kind for contexts that say more than is read.
func (r *reader) warnOfContexts(all []*rules.Rule) {
	usual := r.habitOf(all)
	for _, rule := range all {
		for _, p := range rule.Lines() {
			switch w := r.before(p); {
			case !w.isWritten():
			case w.untyped.File != nil:
				r.Warn(source.Scope, w.untyped, "%s has no type here, so it is ignored and binds nothing", source.Quote(w.untyped.Text())).
					Hintf("write `%s : …` to bind it", w.untyped.Text())
			case slices.ContainsFunc(rule.Metas, func(meta *tree) bool { return meta.Text == w.name.Text() }):
				r.Warn(source.Scope, w.name, "%s is taken for the name of the context, so it is ignored here", source.Quote(w.name.Text())).
					Hintf("a context holds only `x : T` and type variables; put anything else, such as a label or an effect, into the type")
			case p.Term() == nil && w.binds:
				r.Warn(source.Scope, w.span, "a condition on types has no context, so this one is ignored").
					Hintf("bind the name in the premise of the subterm that may use it")
			case p.Term() == nil:
			case p == rule.Conclusion:
				r.warnOfConclusion(w, usual)
			default:
				r.warnOfPremise(p, rule, usual)
			}
		}
	}
}

func (r *reader) warnOfConclusion(w writtenContext, usual habit) {
	if w.gamma() == "" && usual.gamma != "" {
		r.Warn(source.Scope, w.span, "this conclusion is written without %s, but the rule is read as holding in every context", source.Quote(usual.gamma)).
			Hintf("calculus files cannot restrict a rule to some contexts; if it holds in all, write %s here", source.Quote(usual.gamma))
	}
}

func (r *reader) warnOfPremise(p *rules.Premise, rule *rules.Rule, usual habit) {
	w, whole := r.before(p), r.before(rule.Conclusion)
	gamma := whole.gamma()
	if !whole.isWritten() {
		gamma = usual.gamma
	}
	const sharing = "every premise has all the names that its conclusion has"
	switch {
	case w.gamma() != "" && gamma != "" && w.gamma() != gamma:
		r.Warn(source.Scope, w.name, "%s is read as the whole context, the same as %s", source.Quote(w.gamma()), source.Quote(gamma)).
			Notef(source.Span{}, "%s, so a variable may be used in several premises, or in none", sharing).
			Hintf("calculus files cannot split or change a context; if that is not meant, write %s here", source.Quote(gamma))
	case w.gamma() != "":
	case w.isEmpty && !whole.isEmpty && (gamma != "" || usual.leaves || w.name.File != nil), !w.isEmpty && whole.gamma() != "":
		written := "an empty context"
		if len(p.Context) > 0 {
			written = "only the names that it binds"
		}
		r.Warn(source.Scope, w.span, "this premise is written with %s, but is read with the whole context", written).
			Notef(source.Span{}, "%s, so %s may use any of them", sharing, rules.Quote(p.Term())).
			Hintf("calculus files cannot ask for a closed subterm; if that is not meant, write the context as in the conclusion")
	}
}
