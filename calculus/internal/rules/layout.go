package rules

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/source"
)

// eachRule reads the rules of every section with the keyword, and passes on those that parse.
func (r *reader) eachRule(keyword string, add func(*Rule)) {
	count := 0
	var all []*Rule
	one := func(lines []lineRule, name string, conclusion, at source.Span) {
		if count++; !r.within(maxRules, count, at, "rules under `"+keyword+"`") ||
			!r.within(maxNodes, len(slices.Collect(r.Grammar.Rules.Tokens(at))), at, "tokens in a rule") ||
			keyword != "subtyping" && r.readVariableRule(lines, name, conclusion, at) {
			return
		}
		if rule := r.readRule(lines, conclusion, at, keyword); rule != nil {
			rule.Name, all = name, append(all, rule)
			add(rule)
		}
	}
	for _, s := range r.sections[keyword] {
		for _, block := range s.Rules {
			if block.Below == nil {
				earlier := len(r.faults)
				for _, axiom := range block.Lines {
					text, name := cutName(r.span(axiom.Token), func(whole source.Span) bool {
						_, problem := r.readConclusionOf(whole, keyword)
						return problem == nil
					})
					one(nil, name, text, r.span(axiom.Token))
				}
				r.blameShortBar(block.Lines, earlier)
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
}

func ruleName(bar string) string {
	return printable(unwrap(strings.TrimSpace(strings.TrimLeft(bar, barRunes))))
}

// cutName takes the name off a line such as "S <: S    (S-Refl)", unless the line reads as it is.
func cutName(line source.Span, reads func(source.Span) bool) (rest source.Span, name string) {
	texts := splitPremises(line)
	last := texts[len(texts)-1].Text()
	if len(texts) == 1 || unwrap(last) == last || reads(line) {
		return line, ""
	}
	return line.Through(texts[len(texts)-2]), printable(unwrap(last))
}

// unwrap takes off the brackets that enclose a whole name, as in (App). Those of Diff[left] and (>>=)-E are part of it.
func unwrap(name string) string {
	depth := 0
	for i, c := range name {
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if depth > 0 {
			continue
		}
		if i > 1 && i == len(name)-1 {
			return name[1:i]
		}
		break
	}
	return name
}

// blameShortBar looks for a bar of two dashes among lines that have failed as axioms.
func (r *reader) blameShortBar(lines []lineRule, earlier int) {
	if last := len(lines) - 1; last > 0 && len(r.faults) > earlier {
		between := r.File.Span(r.span(lines[last-1].Token).End, r.span(lines[last].Token).Start)
		if _, next, _ := strings.Cut(between.Text(), "\n"); strings.Contains(next, "--") {
			at := between.End - len(next) + strings.Index(next, "--")
			r.faults = r.faults[:earlier]
			r.fault(source.Syntax, r.File.Span(at, at+2), "two dashes start a comment, so this rule has no bar").
				Fix("a bar has three or more", insert(r.File, at, "-"))
		}
	}
}

func printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
}

func (r *reader) readRule(lines []lineRule, conclusion, at source.Span, keyword string) *Rule {
	rule, sound := &Rule{Span: at}, true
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
		r.report(problem)
	}
	if !sound || problem != nil {
		return nil
	}
	return rule
}

func (r *reader) readConclusionOf(text source.Span, keyword string) (*Premise, *source.Diagnostic) {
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
func (r *reader) readPremises(line source.Span) (premises []*Premise) {
	var texts []source.Span
	for _, text := range splitPremises(line) {
		texts = append(texts, r.splitAtDots(text)...)
	}
	for i, text := range texts {
		if r.isDots(text.Text()) {
			premises = append(premises, &Premise{Span: text})
			continue
		}
		premise, problem := r.readPremise(text)
		if problem != nil {
			r.report(r.explainSplit(texts, i, problem))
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

// explainSplit looks whether a faulty premise is part of one that wide spaces have cut up.
func (r *reader) explainSplit(texts []source.Span, faulty int, problem *source.Diagnostic) *source.Diagnostic {
	for first := faulty; first >= max(faulty-1, 0); first-- {
		for last := max(faulty, first+1); last < min(len(texts), first+8); last++ {
			whole := texts[first].Through(texts[last])
			if _, still := r.readPremise(whole); still == nil {
				return source.Errorf(source.Syntax, whole, "two spaces or a tab end a premise, so this one is cut up").
					Fix("use single spaces inside a premise", source.Edit{Span: whole, Text: strings.Join(strings.Fields(whole.Text()), " ")})
			}
		}
	}
	return problem
}
