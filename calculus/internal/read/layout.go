package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A rule is laid out as on paper: premises side by side, a bar, and a conclusion. Only wide spaces
// tell two premises apart, and lines without a bar are axioms. So a slip in the layout first shows as a
// premise that does not read, and this file looks for the slip before it reports that.

// rulesIn returns the one rule of a block with a bar, or else one for each line. It is told whether a line reads as it is.
func (r *reader) rulesIn(block blockRule, reads func(source.Span) bool) (all []*rules.Typed) {
	if block.Below == nil {
		for _, axiom := range block.Lines {
			text, name := cutName(r.span(axiom.Token), reads)
			all = append(all, &rules.Typed{Name: name, Span: r.span(axiom.Token), Conclusion: text})
		}
		return all
	}
	typed := &rules.Typed{Name: ruleName(block.Below.Bar.Value), Conclusion: r.span(block.Below.Conclusion.Token)}
	for _, line := range block.Lines {
		typed.Premises = append(typed.Premises, splitPremises(r.span(line.Token))...)
	}
	typed.Span = append(slices.Clip(typed.Premises), r.span(block.Below.Bar))[0].Through(typed.Conclusion)
	return []*rules.Typed{typed}
}

// rulesUnder reads the rules of every section with the keyword.
func (r *reader) rulesUnder(keyword string) (all []*rules.Rule) {
	count := 0
	reads := func(whole source.Span) bool {
		_, problem := r.readConclusionOf(whole, keyword)
		return problem == nil
	}
	for _, s := range r.sections[keyword] {
		for _, block := range s.Rules {
			earlier, before := len(r.Faults), len(all)
			for _, typed := range r.rulesIn(block, reads) {
				count++
				switch {
				case !r.Within(rules.MaxRules, count, typed.Span, "rules under `"+keyword+"`"):
				case !r.Within(rules.MaxNodes, len(r.Grammar.Rules.Tokens(typed.Span)), typed.Span, "tokens in a rule"):
				case keyword != "subtyping" && r.isUsualVariableRule(typed):
				case keyword == "rules" && r.isAboutCells(typed.Conclusion),
					keyword == "subtyping" && slices.ContainsFunc(typed.Premises, isPermutation): // the order of entries never matters
					r.Dissolve(keyword, typed)
				default:
					all = append(all, r.readRule(typed, keyword)...)
				}
			}
			if block.Below == nil && (r.FaultsSince(earlier) || slices.ContainsFunc(all[before:], r.looksLikePremise)) {
				r.blameShortBar(block.Lines, earlier)
			}
		}
	}
	r.warnOfContexts(all)
	return all
}

func ruleName(bar string) string {
	return rules.Printable(rules.Unwrap(strings.TrimPrefix(strings.TrimSpace(strings.TrimLeft(bar, barRunes)), ":: ")))
}

// cutName takes the name off a line such as "S <: S    (S-Refl)", unless the line reads as it is.
func cutName(line source.Span, reads func(source.Span) bool) (rest source.Span, name string) {
	texts := splitPremises(line)
	last := texts[len(texts)-1].Text()
	if len(texts) == 1 || rules.Unwrap(last) == last || reads(line) {
		return line, ""
	}
	return line.Through(texts[len(texts)-2]), rules.Printable(rules.Unwrap(last))
}

// looksLikePremise reports whether an axiom would say something of every term, or of any two types.
func (r *reader) looksLikePremise(axiom *rules.Rule) bool {
	left, right := axiom.Conclusion.Sides()
	term := axiom.Conclusion.Term()
	return term != nil && term.Form == r.AnyTerm || left.StandsForType() && right.StandsForType() && left.Text != right.Text
}

// blameShortBar looks for a bar of two dashes among lines that make no sense as axioms.
func (r *reader) blameShortBar(lines []lineRule, earlier int) {
	if last := len(lines) - 1; last > 0 {
		between := r.File.Span(r.span(lines[last-1].Token).End, r.span(lines[last].Token).Start)
		if _, next, _ := strings.Cut(between.Text(), "\n"); strings.Contains(next, "--") {
			at := between.End - len(next) + strings.Index(next, "--")
			r.Faults = r.Faults[:earlier]
			r.Fault(source.Syntax, r.File.Span(at, at+2), "two dashes start a comment, so this rule has no bar").
				Fix("a bar has three or more", insert(r.File, at, "-"))
		}
	}
}

// readRule returns several for one that is about a class of terms, and none after a fault.
func (r *reader) readRule(typed *rules.Typed, keyword string) []*rules.Rule {
	texts, wider := typed.Premises, ""
	if keyword == "subtyping" {
		texts, wider = r.withoutInclusion(texts)
	}
	rule := &rules.Rule{Name: typed.Name, Span: typed.Span, Typed: typed}
	premises, sound := r.readPremises(texts)
	if sound {
		rule.Premises, sound = r.gatherEach(premises)
	}
	var problem *source.Diagnostic
	rule.Conclusion, problem = r.readConclusionOf(typed.Conclusion, keyword)
	if problem != nil {
		r.Report(problem)
	}
	if !sound || problem != nil {
		return nil
	}
	if context := rule.Conclusion.Context; context != nil { // as in "Γ, x : T ⊢ x ⇒ T"
		lookup := &rules.Premise{Judgement: rules.Lookup, Arguments: []*tree{context[0].Name, context[0].Type}, Span: context[0].Name.Span.Through(context[0].Type.Span)}
		rule.Premises, rule.Conclusion.Context = slices.Insert(rule.Premises, 0, lookup), nil
	}
	for _, p := range slices.Concat(premises, []*rules.Premise{rule.Conclusion}) {
		if p.Judgement != nil && p.Judgement.IsTyping && r.before(p).name.File == nil && !r.before(p).isEmpty {
			typed.Bare = append(typed.Bare, p.Span.Start)
		}
	}
	r.withWidth(rule.Conclusion, wider)
	rule = r.withoutIndexes(rule)
	if problem := r.explainRule(rule, keyword); problem != nil {
		r.Report(problem)
		return nil
	}
	return r.forEachMember(rule)
}

func (r *reader) readConclusionOf(text source.Span, keyword string) (*rules.Premise, *source.Diagnostic) {
	if keyword == "subtyping" {
		return r.readPremise(text)
	}
	conclusion, problem := r.readConclusion(text)
	if problem != nil {
		problem = cmp.Or(r.explainUnsupported(text), problem)
	}
	return conclusion, problem
}

// readPremises reports the first fault among some premises, if there is one.
func (r *reader) readPremises(typed []source.Span) (premises []*rules.Premise, sound bool) {
	var texts []source.Span
	for _, text := range typed {
		if text := r.unquantified(text); text.Start < text.End {
			texts = append(texts, r.splitAtDots(text)...)
		}
	}
	for i, text := range texts {
		if r.Grammar.IsDots(text.Text()) {
			premises = append(premises, &rules.Premise{Span: text})
			continue
		}
		premise, problem := r.readPremise(text)
		if problem != nil {
			r.Report(r.explainSpacing(r.Grammar.Rules, texts, i, problem, r.readPremise))
			return nil, false
		}
		premises = append(premises, premise)
	}
	return premises, true
}

// splitPremises cuts a line at each tab, and at each run of two or more spaces.
func splitPremises(line source.Span) (texts []source.Span) {
	start, end, gap := line.Start, line.Start, 0
	for i, c := range line.Text() {
		switch {
		case c == '\t':
			gap += 2
		case unicode.IsSpace(c):
			gap++
		default:
			if gap >= 2 {
				texts, start = append(texts, line.File.Span(start, end)), line.Start+i
			}
			end, gap = line.Start+i+len(string(c)), 0
		}
	}
	return append(texts, line.File.Span(start, line.End))
}

// explainSpacing looks whether a faulty premise is part of one that wide spaces have cut up, or is
// two that stand too close.
func (r *reader) explainSpacing(dialect *notation.Dialect, texts []source.Span, faulty int, problem *source.Diagnostic,
	read func(source.Span) (*rules.Premise, *source.Diagnostic)) *source.Diagnostic {
	reads := func(text source.Span) bool {
		_, problem := read(text)
		return problem == nil
	}
	for first := faulty; first >= max(faulty-1, 0); first-- {
		for last := max(faulty, first+1); last < min(len(texts), first+8); last++ {
			if whole := texts[first].Through(texts[last]); !strings.Contains(whole.Text(), "\n") && reads(whole) {
				return source.Errorf(source.Syntax, whole, "two spaces or a tab end a premise, so this one is cut up").
					Fix("use single spaces inside a premise", source.Edit{Span: whole, Text: strings.Join(strings.Fields(whole.Text()), " ")})
			}
		}
	}
	const farthest = 40 // each try reads the whole text
	text := texts[faulty]
	tokens := dialect.Tokens(text)
	for i := 1; i < min(len(tokens), farthest); i++ {
		last := tokens[i-1]
		if last.Is(",") && i > 1 {
			last = tokens[i-2]
		}
		rest := tokens[i:min(len(tokens), i+farthest)]
		startsPremise := func(end notation.Token) bool { return reads(tokens[i].Span.Through(end.Span)) }
		if reads(text.Through(last.Span)) && slices.ContainsFunc(rest, startsPremise) {
			return source.Errorf(source.Syntax, tokens[i].Span, "another premise seems to start here").
				Fix("put two or more spaces between premises", source.Edit{Span: r.File.Span(last.Span.End, tokens[i].Span.Start), Text: "    "})
		}
	}
	return problem
}
