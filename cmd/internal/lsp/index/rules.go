package index

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// rulesFile reads a calculus file. Its calculus is nil if that has faults.
type rulesFile struct {
	input    calculus.Input
	calculus *calculus.Calculus
}

func readRules(x *Index) reader {
	input := calculus.Input{File: x.File, Open: x.config.Open}
	c, faults := calculus.ReadInputs(input)
	x.Diagnostics = custom.PlacedIn(x.File, faults)
	if c != nil {
		x.Warnings = custom.PlacedIn(x.File, c.Warnings())
	}
	return rulesFile{input, c}
}

func (r rulesFile) list(c *contents) {
	c.addCalculusWords(calculus.Front.FileWords(r.input), r.calculus)
	for _, o := range c.occurrences {
		if o.Class == Metavariable && o.Defines {
			line := c.file.Line(c.file.Position(o.Span.Start).Line)
			c.outline = append(c.outline, Entry{o.Name, strings.Fields(line.Text())[0], Metavariable, line, o.Span})
		}
	}
	if r.calculus == nil {
		return
	}
	for _, clause := range calculus.Front.Outline(r.calculus).Functions() {
		c.outline = append(c.outline, Entry{clause.Left.String(), clause.Right.String(), Function, clause.Span, clause.Span})
	}
	rules := calculus.Front.Outline(r.calculus).Subtyping()
	for _, pair := range calculus.Front.Outline(r.calculus).Rules() {
		if rules = append(rules, pair.Static...); pair.ByHand {
			rules = append(rules, pair.Gradual...)
		}
	}
	for _, rule := range rules {
		if entry := (Entry{rule.Name, rule.Conclusion.String(), Rule, rule.Span, rule.Span}); rule.Span.File != nil {
			if entry.Name == "" {
				entry.Name, entry.Detail = entry.Detail, ""
			}
			c.outline = append(c.outline, entry)
		}
	}
	c.outline = slices.DeleteFunc(c.outline, func(entry Entry) bool { return entry.Head.File != c.file })
	slices.SortStableFunc(c.outline, func(a, b Entry) int { return a.Head.Start - b.Head.Start })
}

// hover shows, over a static rule, the gradual rules for its form. Elsewhere it shows what a metavariable ranges over.
func (r rulesFile) hover(_ context.Context, x *Index, offset int) (Hover, bool) {
	if r.calculus == nil {
		return Hover{}, false
	}
	for _, pair := range calculus.Front.Outline(r.calculus).Rules() {
		i := slices.IndexFunc(pair.Static, func(rule outline.Rule) bool { return rule.Span.File == x.File && holds(rule.Span, offset) })
		if i < 0 || pair.Gradual == nil {
			continue
		}
		var drawn []string
		for _, rule := range pair.Gradual {
			drawn = append(drawn, draw(rule))
		}
		prose := "This is what agt derives for the gradual language."
		if pair.ByHand {
			prose = "The file gives this by hand, under `gradual rules`."
		}
		return Hover{pair.Static[i].Span, strings.Join(drawn, "\n\n"), []string{prose}}, true
	}
	name, named := x.At(offset)
	for _, production := range calculus.Front.Outline(r.calculus).Grammar() {
		if named && slices.Contains(production.Roots, name.Name) {
			var forms []string
			for _, form := range production.Forms {
				forms = append(forms, form.String())
			}
			if production.Gradual {
				forms = append(forms, "?")
			}
			for _, added := range production.Added {
				forms = append(forms, added.Form.String())
			}
			return Hover{Span: name.Span, Code: production.Keyword + " " + name.Name + " ::= " + strings.Join(forms, " | ")}, true
		}
	}
	return Hover{}, false
}

func draw(rule outline.Rule) string {
	var premises []string
	for _, premise := range rule.Premises {
		premises = append(premises, premise.String())
	}
	above, below := strings.Join(premises, "    "), rule.Conclusion.String()
	bar := strings.Repeat("-", max(utf8.RuneCountInString(above), utf8.RuneCountInString(below)))
	return strings.TrimSpace(above + "\n" + strings.TrimSpace(bar+" "+rule.Name) + "\n" + below)
}

func (rulesFile) complete(_ context.Context, x *Index, word source.Span) []Completion {
	switch before := x.File.Text()[:word.Start]; {
	case before == "" || strings.HasSuffix(before, "\n"):
		return completions(Keyword, strings.Fields("extends name number location typename label type term gradual functions judgements subtyping rules value exception context steps claims")...)
	case strings.HasSuffix(before, "%"):
		return completions(Keyword, "left", "right", "prec", "finds", "start", "name", "when", "new", "read", "write")
	}
	return append(x.contents().mentioned(word, Metavariable, Keyword, Type), completions(Keyword, "join", "meet")...)
}
