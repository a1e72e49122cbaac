package read

import (
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Papers have much that a calculus file cannot say. This file recognizes the commonest of it in a text that
// has failed to read, since "expected `:`" would send its author looking for a slip of the pen.

// A refusal says what calculus files cannot do, and what to do instead.
type refusal struct{ cannot, instead string }

func (r refusal) at(place source.Span) *source.Diagnostic {
	return source.Errorf(source.Syntax, place, "calculus files cannot %s", r.cannot).Hintf("%s", r.instead)
}

var (
	contextAsResult = refusal{"have a context as the result of a judgement, as linear types do",
		"every premise gets the whole context, and none changes it; a judgement can find types of any sort, such as an effect"}
	secondContext = refusal{"split a context, or have a second one",
		"write one `Γ`, which holds names and type variables alike; every premise gets all of it, so a calculus cannot be linear"}
	negation = refusal{"say that two types differ, or that a premise does not hold",
		"give the form several rules, with the special case first: the first that applies decides"}
	freshness = refusal{"say that a name is fresh",
		"remove this: a bound name hides any other, and a type variable that escapes from its binder is an error already"}
	typeEquivalence = refusal{"have an equivalence of types besides renaming",
		"write `=`; a recursive type needs `fold` and `unfold`, and a function on types goes under `functions`"}
	boundedVariable = refusal{"put a bound on a type variable",
		"write the variable alone: it is related only to itself, the top and the bottom; where a bound would do, take an argument of the bound's type"}
	amberRule = refusal{"have the Amber rule, which assumes that one type variable is a subtype of another",
		"remove this rule: recursive types are then subtypes only if they are equal"}
	equiRecursion = refusal{"have equi-recursive types, which are equal to their unfoldings",
		"make them iso-recursive, with the forms `fold[T] e` and `unfold e`"}
	typeOperators = refusal{"have type operators or kinds",
		"declare each operator as a form of types, such as `List T`, or as a function under `functions`"}
	guardedClause = refusal{"put a condition on a clause",
		"say it with patterns, in which a metavariable may repeat, as in `equate(T, T) = T`; or make it a premise of the rule that calls the function"}
	rowVariable = refusal{"have a variable for the rest of a row",
		"write `{..., l: T, ...}` for a row that has an entry, and give the rows width subtyping"}
	conditionInStep = refusal{"put this condition on a step",
		"a condition compares numbers, defines one as in `n3 = n1 + n2`, or reads the store as in `μ(l) = v`; say the rest with patterns, since the first step that matches is taken"}
	contextInStep = refusal{"let a step change its context",
		"write the redex alone: a step is taken in any context, `error` ends the whole run, and an `exception` leaves the contexts around it"}
	dependentTypes = refusal{"have a numeral, a name or a term in a type",
		"declare a second sort of types for what it stands for, such as `type N ::= Zero | Succ N`"}
)

var unsupportedSections = map[string]refusal{
	"kind": typeOperators, "kinds": typeOperators, "kinding": typeOperators,
	"equivalence": typeEquivalence,
}

// The signs that give a text away. They are looked for in the text, since most are no tokens.
var (
	negationSign   = regexp.MustCompile(`!=|/=|<>|≠|≢|≁|≮|</:|¬|^not\b`)
	freshnessSign  = regexp.MustCompile(`∉|\bnotin\b|\bnot in\b|\bfresh\b|\b(FV|FTV|fv|ftv)\(`)
	wellFormedSign = regexp.MustCompile(`\s(ok|wf|type)$`)
	judgementSign  = regexp.MustCompile(`^(<==?|==?>|[⇐⇒⟸⟹↑↓⇑⇓◁▷])`)
	afterTypeSign  = regexp.MustCompile(`^([!&|/@⊣▷⇝↝]|~>|-\|)`)
	kindSign       = regexp.MustCompile(`::|∷|: *[*★]`)
	restOfRowSign  = regexp.MustCompile(`\{[^{}|]*:[^{}|]*\|[^{}|:]+\}`)
	boundSign      = regexp.MustCompile(`<:|:>|<=|≤`)
)

// explainUnsupported returns nil unless it knows what a premise or a conclusion that failed to read was meant to say.
func (r *reader) explainUnsupported(text source.Span) *source.Diagnostic {
	tokens := r.ruleTokens(text)
	p := r.Grammar.Rules.ParserOf(tokens, text)
	if turnstile := slices.IndexFunc(tokens, isTurnstile); turnstile > 0 && !r.hasTurnstile() {
		if _, written := r.contextAt(p); !written.isWritten() {
			return r.explainContext(tokens[:turnstile], tokens[turnstile+1:])
		}
	} else {
		r.contextAt(p)
	}
	start, rest := p.Mark(), func() source.Span { return r.File.Span(p.Peek().Span.Start, text.End) }
	whole := rest()
	if p.Read(r.Grammar.Term) != nil {
		if sign := judgementSign.FindString(rest().Text()); sign != "" {
			return r.unlessDeclared(r.File.Span(rest().Start, rest().Start+len(sign)), "e "+sign+" T")
		}
		if p.Accept(":") && p.Read(r.Grammar.Types[0]) != nil && afterTypeSign.MatchString(rest().Text()) {
			sign := afterTypeSign.FindString(rest().Text())
			if sign == "⊣" || sign == "-|" {
				return contextAsResult.at(rest())
			}
			return r.unlessDeclared(r.File.Span(rest().Start, rest().Start+len(sign)), "e : T "+sign+" f    %finds T, f")
		}
	}
	p.Rewind(start)
	isType := p.Read(r.Grammar.Types[0]) != nil
	switch {
	case freshnessSign.MatchString(whole.Text()):
		return freshness.at(whole)
	case restOfRowSign.MatchString(whole.Text()) && r.Grammar.HasRows():
		return rowVariable.at(whole)
	case slices.ContainsFunc(tokens[start:], func(t notation.Token) bool { return t.Is(":") }) && !isType: // its signs may be a term's own
		return nil
	case negationSign.MatchString(whole.Text()):
		return negation.at(whole)
	case isType && strings.HasPrefix(rest().Text(), "≡"):
		return typeEquivalence.at(whole)
	case isType && boundSign.MatchString(rest().Text()) && !strings.Contains(rest().Text(), "<:"):
		if r.Grammar.Rules.Reserves(boundSign.FindString(rest().Text())) {
			return nil
		}
		return source.Errorf(source.Syntax, whole, "subtyping has only the sign `<:`").
			Hintf("write `S <: T`, with the subtype first; another relation is declared under `judgements`")
	case isType && kindSign.MatchString(rest().Text()):
		return typeOperators.at(whole)
	case isType && (wellFormedSign.MatchString(whole.Text()) || start > 0 && p.AtEnd()):
		return source.Errorf(source.Syntax, whole, "the file declares no judgement about a type alone").
			Hintf("agt sees to it that every type variable is in scope, so this can often go; or else declare it under `judgements`, and give it rules")
	}
	return nil
}

// unlessDeclared returns nil if some judgement has a sign, since the fault then lies elsewhere.
func (r *reader) unlessDeclared(sign source.Span, declaration string) *source.Diagnostic {
	for _, j := range r.ofRules.judgements {
		if slices.ContainsFunc(j.Items, func(item notation.Item) bool { return item.Text == sign.Text() }) {
			return nil
		}
	}
	return source.Errorf(source.Syntax, sign, "no judgement has the sign %s", source.Quote(sign.Text())).
		Hintf("declare one in a section `judgements`, with a line such as `%s`", declaration)
}

// explainContext looks at what stands before a turnstile, and is no context that we can read.
func (r *reader) explainContext(context, judgement []notation.Token) *source.Diagnostic {
	at := context[0].Span.Through(context[len(context)-1].Span)
	gammas := 0
	for i, token := range context {
		_, isMeta := r.Grammar.MemberRootOf(token.Text)
		if token.Class == notation.Word && !isMeta && (i == 0 || strings.Contains(",;|+∘·⊎∪", context[i-1].Text)) {
			gammas++
		}
	}
	isSubtyping := !slices.ContainsFunc(judgement, func(t notation.Token) bool { return t.Is(":") })
	switch {
	case boundSign.MatchString(at.Text()) && isSubtyping && r.startsWithMeta(context[len(context)-1:], notation.TypeNames):
		return amberRule.at(at)
	case boundSign.MatchString(at.Text()):
		return boundedVariable.at(at)
	case kindSign.MatchString(at.Text()):
		return typeOperators.at(at)
	case wellFormedSign.MatchString(at.Text()) && len(r.Grammar.TypeNames) > 0:
		last := context[len(context)-1].Span
		return source.Errorf(source.Syntax, last, "a type variable stands alone in a context").Fix("remove this", source.Edit{Span: last})
	case gammas > 1 && r.bindsUndeclaredName(context):
		return nil
	case gammas > 1:
		return secondContext.at(at)
	case len(r.Grammar.TypeNames) == 0 && slices.ContainsFunc(context, isCapital) && !strings.Contains(at.Text(), ":"):
		return source.Errorf(source.Syntax, at, "a context holds names with their types, and this file declares no type variables").
			Hintf("declare them with a line such as `typename X`")
	case len(context) == 1 && strings.Contains("∅·.•◇⋅", context[0].Text), at.Text() == "[]", at.Text() == "{}":
		return refusal{"ask for an empty context", "write `Γ` or nothing: every premise has all the names that its conclusion has"}.at(at)
	}
	return nil
}

func isCapital(t notation.Token) bool { return len(t.Text) == 1 && "A" <= t.Text && t.Text <= "Z" }

// bindsUndeclaredName spots the y of "Γ, y : T", which is a slip and not a second context.
func (r *reader) bindsUndeclaredName(context []notation.Token) bool {
	for i, token := range context[:len(context)-1] {
		if _, isMeta := r.Grammar.MemberRootOf(token.Text); token.Class == notation.Word && !isMeta && context[i+1].Is(":") {
			return true
		}
	}
	return false
}

// explainRule returns nil unless a rule that has been read says what calculus files cannot.
func (r *reader) explainRule(rule *rules.Rule, keyword string) *source.Diagnostic {
	if keyword == "subtyping" {
		return explainSubtyping(rule)
	}
	if term := rule.Conclusion.Term(); term != nil && term.Form == r.AnyTerm && unfolds(rule) {
		return equiRecursion.at(rule.Conclusion.Span)
	}
	return r.checkMembers(rule.Metas)
}

// explainSubtyping returns nil unless a rule under "subtyping" asks more of binders than we have.
func explainSubtyping(rule *rules.Rule) *source.Diagnostic {
	for _, p := range rule.Premises {
		if p.Judgement.Call != nil {
			return source.Errorf(source.Type, p.Span, "subtyping cannot rest on another relation").Hintf("relate the parts with `<:`, and give that its rules here")
		}
	}
	sub, super := rule.Conclusion.Sides()
	isVariable := func(t *tree) bool { return t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames }
	isSubstitution := func(t *tree) bool { return t.Is(notation.Substitute) }
	for _, p := range rule.Lines() {
		left, right := p.Sides()
		substitutes := isSubstitution(left) || isSubstitution(right)
		switch {
		case substitutes && (slices.ContainsFunc(sub.Parts, (*tree).HasBinder) && !sub.IsComputed() || slices.ContainsFunc(super.Parts, (*tree).HasBinder) && !super.IsComputed()):
			return typeOperators.at(p.Span)
		case substitutes && unfolds(rule):
			return equiRecursion.at(p.Span)
		case isVariable(left) && isVariable(right) && left.Text != right.Text:
			return amberRule.at(p.Span)
		case isVariable(left) != isVariable(right):
			return boundedVariable.at(p.Span)
		}
	}
	for slot, part := range sub.Parts {
		if sub.Form == super.Form && isVariable(part) && part.Text != super.Parts[slot].Text {
			return source.Errorf(source.Type, super.Parts[slot].Span, "both sides must bind the same variable, since calculus files cannot relate two, as the Amber rule does").
				Fix("write "+rules.Quote(part), source.Edit{Span: super.Parts[slot].Span, Text: part.Span.Text()})
		}
	}
	return nil
}

// unfolds reports whether a rule has a type like T[mu X. T/X].
func unfolds(rule *rules.Rule) bool {
	return slices.ContainsFunc(notation.List(rule.Trees()).Computed(), func(t *tree) bool { return t.Is(notation.Substitute) && t.Parts[1].HasBinder() })
}
