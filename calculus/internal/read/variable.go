package read

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

var lookups = []string{"x:T∈Γ", "(x:T)∈Γ", "(x,T)∈Γ", "x↦T∈Γ", "Γ∋x:T", "Γ(x)=T", "T=Γ(x)", "Γx=T", "lookup(Γ,x)=T", "T=lookup(Γ,x)"}

// readLookup returns nil unless a premise is one of the lookups, with any pattern for its T.
func (r *reader) readLookup(text source.Span) *rules.Premise {
	g := r.Grammar
	tokens := g.Rules.Tokens(text)
	name := slices.IndexFunc(tokens, func(t notation.Token) bool { return r.startsWithMeta([]notation.Token{t}, notation.Names) })
	for start := 0; name >= 0 && start < min(len(tokens), 8); start++ {
		p := g.Rules.ParserOf(tokens[start:], text)
		typ, standIn := p.Read(g.Types[0]), notation.Token{Text: g.Types[0].Roots[0], Class: notation.Word}
		if typ != nil && slices.Contains(lookups, r.spelling(slices.Concat(tokens[:start], []notation.Token{standIn}, tokens[start+p.Mark():]), tokens[name], standIn)) {
			return &rules.Premise{Judgement: rules.Lookup, Arguments: []*tree{g.Rules.ParserOf(tokens[name:], text).Read(g.Name), typ}, Span: text}
		}
	}
	return nil
}

// usualVariableRules are the ways in which papers write the one rule that variables can have. They
// have no spaces, the premises end with "/", and Γ stands for any word that is no metavariable.
var usualVariableRules = func() []string {
	spellings := []string{"Γ,x:T⊢x:T", "x:T,Γ⊢x:T", "Γ,x:T,Γ⊢x:T", "x:T⊢x:T", "Γ⊢x:Γ(x)", "x∈dom(Γ)/Γ⊢x:Γ(x)"}
	for _, lookup := range append(lookups, "x∈dom(Γ)Γ(x)=T") {
		spellings = append(spellings, lookup+"/Γ⊢x:T", lookup+"/x:T")
	}
	return spellings
}()

// isUsualVariableRule reports whether a rule is about variables, in a file that declares no judgement
// about terms. There it must be the usual one, and all that is kept is its name.
func (r *reader) isUsualVariableRule(typed *rules.Typed) bool {
	g, at := r.Grammar, typed.Span
	tokens := r.ruleTokens(typed.Conclusion)
	judgement := tokens[slices.IndexFunc(tokens, isTurnstile)+1:]
	if r.Judgements[0].Span.File != nil || len(judgement) < 3 || !r.startsWithMeta(judgement, notation.Names) || !judgement[1].Is(":") {
		return false
	}
	variable, typ := judgement[0], judgement[2]
	if _, problem := g.Rules.ParserOf(judgement[2:], at).Whole(g.Types[0]); problem != nil && r.spelling(judgement, variable, typ) != "x:Γ(x)" {
		return false // a form such as x : T => e
	}
	var premises []notation.Token
	for _, text := range typed.Premises {
		premises = append(premises, g.Rules.Tokens(text)...)
	}
	spelling := strings.TrimPrefix(r.spelling(premises, variable, typ)+"/"+r.spelling(tokens, variable, typ), "/")
	switch {
	case !g.Has(g.Variable):
		r.Fault(source.Type, variable.Span, "this is a rule for variables, but they are not among the terms").
			Hintf("add the alternative %s to the `term` section", source.Quote(notation.Stem(variable.Text)))
	case !slices.Contains(usualVariableRules, spelling):
		r.Fault(source.Type, at, "variables have the usual rule, unless the file has a `judgements` section").
			Hintf("remove this rule, or write it as `x : T ∈ Γ` over `Γ ⊢ x : T`; for a variable that does more, add a form such as `use x`")
	default:
		r.VariableRule, r.TypedVariableRule = cmp.Or(typed.Name, r.VariableRule), typed
	}
	return true
}

// spelling writes tokens as [usualVariableRules] does.
func (r *reader) spelling(tokens []notation.Token, variable, typ notation.Token) string {
	var text strings.Builder
	for _, token := range tokens {
		root, isMeta := r.Grammar.MemberRootOf(token.Text)
		switch {
		case token.Text == variable.Text:
			text.WriteString("x")
		case token.Text == typ.Text && root.Sort == r.Grammar.Types[0]:
			text.WriteString("T")
		case isTurnstile(token):
			text.WriteString("⊢")
		case token.Text == "in":
			text.WriteString("∈")
		case token.Class == notation.Word && token.Text != "dom" && token.Text != "lookup" && (!isMeta || root.Sort.Kind == notation.Contexts):
			text.WriteString("Γ")
		default:
			text.WriteString(token.Text)
		}
	}
	return text.String()
}
