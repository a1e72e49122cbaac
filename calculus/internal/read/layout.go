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

// rulesUnder reads the rules of every section with the keyword.
func (r *reader) rulesUnder(keyword string) (all []*rules.Rule) {
	count := 0
	one := func(lines []lineRule, name string, conclusion, at source.Span) {
		count++
		if !r.Within(rules.MaxRules, count, at, "rules under `"+keyword+"`") ||
			!r.Within(rules.MaxNodes, len(r.Grammar.Rules.Tokens(at)), at, "tokens in a rule") ||
			keyword != "subtyping" && r.isUsualVariableRule(lines, name, conclusion, at) {
			return
		}
		if rule := r.readRule(lines, conclusion, at, keyword); rule != nil {
			rule.Name, all = name, append(all, rule)
		}
	}
	for _, s := range r.sections[keyword] {
		for _, block := range s.Rules {
			if block.Below == nil {
				earlier, before := len(r.Faults), len(all)
				for _, axiom := range block.Lines {
					text, name := cutName(r.span(axiom.Token), func(whole source.Span) bool {
						_, problem := r.readConclusionOf(whole, keyword)
						return problem == nil
					})
					one(nil, name, text, r.span(axiom.Token))
				}
				if r.FaultsSince(earlier) || slices.ContainsFunc(all[before:], r.looksLikePremise) {
					r.blameShortBar(block.Lines, earlier)
				}
				continue
			}
			first := block.Below.Bar
			if len(block.Lines) > 0 {
				first = block.Lines[0].Token
			}
			one(block.Lines, ruleName(block.Below.Bar.Value), r.span(block.Below.Conclusion.Token), r.span(first).Through(r.span(block.Below.Conclusion.Token)))
		}
	}
	r.warnOfContexts(all)
	return all
}

func ruleName(bar string) string {
	return rules.Printable(rules.Unwrap(strings.TrimSpace(strings.TrimLeft(bar, barRunes))))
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

func (r *reader) readRule(lines []lineRule, conclusion, at source.Span, keyword string) *rules.Rule {
	rule, sound := &rules.Rule{Span: at}, true
	for _, line := range lines {
		premises := r.readPremises(r.span(line.Token))
		rule.Premises, sound = append(rule.Premises, premises...), sound && premises != nil
	}
	if sound {
		rule.Premises, sound = r.gatherEach(rule.Premises)
	}
	var problem *source.Diagnostic
	rule.Conclusion, problem = r.readConclusionOf(conclusion, keyword)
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
	rule.Metas = rules.NumberMetas(rule.Trees()...)
	if problem := r.explainRule(rule, keyword); problem != nil {
		r.Report(problem)
		return nil
	}
	return rule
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

// readPremises reads one line of premises, or reports its first fault and returns nil.
func (r *reader) readPremises(line source.Span) (premises []*rules.Premise) {
	var texts []source.Span
	for _, text := range splitPremises(line) {
		texts = append(texts, r.splitAtDots(text)...)
	}
	for i, text := range texts {
		if r.Grammar.IsDots(text.Text()) {
			premises = append(premises, &rules.Premise{Span: text})
			continue
		}
		premise, problem := r.readPremise(text)
		if problem != nil {
			r.Report(r.explainSpacing(r.Grammar.Rules, texts, i, problem, r.readPremise))
			return nil
		}
		premises = append(premises, premise)
	}
	return premises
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
			if whole := texts[first].Through(texts[last]); reads(whole) {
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
