package claims

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
	"example.com/agt/source"
)

// print gives the value of each metavariable of the premises. A claim without any is its own case.
func (p *plan) print(ctx context.Context, c drawn) string {
	t := p.newTrial(ctx)
	t.assume(c)
	var equations []string
	for _, meta := range p.claim.Metas {
		if t.known(meta) && p.atoms[meta.Number] == nil {
			equations = append(equations, meta.Text+" = "+p.text(t.Value(meta)))
		}
	}
	if len(equations) == 0 {
		return p.claim.Conclusion.String()
	}
	return strings.Join(equations, ",  ")
}

func (p *plan) text(t *tree) string { return p.Grammar.Print(t.Abbreviate(400)) }

// show prints a side with the values so far, and computes nothing.
func (t *trial) show(side *tree) string {
	var put func(*tree) *tree
	put = func(node *tree) *tree {
		if node.Is(notation.Meta) && t.known(node) && t.atoms[node.Number] == nil {
			return t.Value(node)
		}
		return node.Map(put)
	}
	return t.text(put(side))
}

// explain says what is so, in the place of a conclusion that fails.
func (t *trial) explain(m move, f finding) string {
	first := cmp.Or(m.Term(), m.Given()[0])
	given := t.fill(first)
	switch {
	case given == nil:
		return t.show(first) + " is undefined"
	case m.Judgement == rules.Precise && m.Negated:
		return t.text(given) + " has no ?"
	case m.Judgement == rules.Precise:
		return t.text(given) + " has a ?"
	case m.Term() != nil && (m.Judgement.Span.File == nil || f.err != nil):
		return t.text(given) + " " + t.outcome(m, f)
	}
	shown := notation.Text(t.Pieces(m.Written.Map(func(side *tree) *tree { return notation.Literally(t.show(side)) })))
	verdict := shown + " does not hold"
	if m.Negated {
		verdict = shown + " holds"
	}
	if call := m.AsCall(); call != nil {
		f.found = t.fill(call)
	}
	if f.found != nil && m.Found() != nil && !m.Negated {
		verdict += "\nit finds " + t.text(t.Shown(m.Judgement, f.found))
	}
	for _, computed := range notation.List(m.Written.Arguments).Computed() {
		if value := t.fill(computed); value != nil {
			verdict += "\n" + t.show(computed) + " is " + t.text(value)
		} else {
			verdict += "\n" + t.show(computed) + " is undefined"
		}
	}
	return verdict + t.remindOfClosedTerms(m)
}

func (t *trial) outcome(m move, f finding) string {
	switch kind := kindOf(f.err); {
	case kind == source.Cast:
		return "fails a cast: " + message(f.err)
	case kind == source.Raised:
		return "raises an error: " + message(f.err)
	case kind == source.Stuck:
		return "gets stuck: " + message(f.err)
	case kind != "":
		return "is ill typed: " + message(f.err)
	case f.err != nil:
		return f.err.Error()
	}
	verb := cmp.Or(map[*rules.Judgement]string{rules.StepsTo: "steps to ", rules.RunsTo: "runs to ", rules.Fails: "runs to "}[m.Judgement], "has type ")
	if m.Negated || m.Found() == nil {
		return verb + t.text(f.found)
	}
	return verb + t.text(f.found) + ", and not " + t.show(m.Found()) + t.remindOfClosedTerms(m)
}

func message(err error) string { return err.(*source.Diagnostic).Message }

// remindOfClosedTerms forestalls the surprise that \x:Int. x does not match \x:T. e.
func (t *trial) remindOfClosedTerms(m move) string {
	if m.Found() == nil || m.Negated || m.Found().IsType() {
		return ""
	}
	for node := range m.Found().All() {
		for slot, part := range node.Parts {
			if node.IsType() || node.Form.Slots[slot].Kind != notation.Terms || len(node.Form.BoundIn(slot)) == 0 {
				continue
			}
			for _, meta := range t.unknowns(part) {
				if meta.Form.Sort.Kind == notation.Terms {
					return "\n" + meta.Text + " stands for a closed term, even under a binder"
				}
			}
		}
	}
	return ""
}

// addCommand finds a command that shows the conclusion or, failing that, the last premise about a term.
func (p *plan) addCommand(ctx context.Context, c drawn, found *law.Counterexample) {
	t := p.newTrial(ctx)
	t.assume(c)
	commands := map[*rules.Judgement][]string{
		p.Judgements[0]: {"check"}, rules.StepsTo: {"trace", "--precise"}, rules.RunsTo: {"run"}, rules.Fails: {"run"},
	}
	for _, j := range slices.Backward(p.claim.Lines()) {
		written := cmp.Or(j.Term(), j.Arguments[0])
		left := t.fill(written)
		if left == nil || written.Dotted() != nil || hasCell(left) || left.HasVariables() && left.IsType() {
			continue
		}
		if command := commands[j.Judgement]; command != nil {
			if _, err := t.follow(t.solver.Start(), left); err != nil {
				command = commands[p.Judgements[0]] // nothing else takes a term that is ill typed
			}
			found.Program = p.Grammar.Print(left)
			found.Command = append(slices.Clip(command), "-e", found.Program)
			return
		}
		if j == p.claim.Conclusion && left.IsType() && len(j.Given()) == 2 && j.Judgement.Span.File == nil {
			if right := t.fill(j.Arguments[1]); right != nil && !right.HasVariables() {
				found.Command = []string{"relate", p.Grammar.Print(left), p.Grammar.Print(right)}
				return
			}
		}
	}
}
