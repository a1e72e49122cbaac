package builtin

import (
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/namesake"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// word puts into words a derivation of the precise system or of the gradual one.
func word(d *typecheck.Derivation, precise bool) *language.Derivation {
	w := wording{contexts: map[*typecheck.Assumption]*language.Assumption{}}
	if !precise {
		w.prefix, w.sharp = "G-", "♯"
	}
	return w.derivation(d)
}

type wording struct {
	prefix, sharp string // of the names of rules, and of operators
	contexts      map[*typecheck.Assumption]*language.Assumption
}

func (w wording) derivation(d *typecheck.Derivation) *language.Derivation {
	worded := &language.Derivation{
		Rule: w.prefix + string(d.Rule), Span: d.Term.Span(),
		Context: w.context(d.Context), Term: typeset(syntax.Format(abbreviate(d.Term)), false),
	}
	for _, premise := range d.Premises {
		worded.Premises = append(worded.Premises, w.derivation(premise))
	}
	for _, c := range d.Conditions {
		condition := language.Condition{Text: wordCondition(c, w.sharp), Holds: c.Holds, Projection: c.Kind == typecheck.PartCondition}
		if c.Evidence != nil {
			condition.Evidence = typeset(c.Evidence.String(), true)
		}
		worded.Conditions = append(worded.Conditions, condition)
	}
	if missing := w.unmet(d); missing != nil {
		worded.Conditions = append(worded.Conditions, language.Condition{Text: missing})
	}
	switch {
	case d.Failed:
		worded.Status = language.Failed
	case d.Unfounded:
		worded.Status = language.Unfounded
	default:
		worded.Type = typesetType(d.Type, language.TypeNodes)
	}
	return worded
}

// unmet words what a rule lacks, if none of its premises and side conditions shows that.
func (w wording) unmet(d *typecheck.Derivation) formula.Formula {
	if !d.Unfounded || slices.ContainsFunc(d.Conditions, func(c typecheck.Condition) bool { return !c.Holds }) ||
		!d.Failed && slices.ContainsFunc(d.Premises, func(p *typecheck.Derivation) bool { return p.Unfounded }) {
		return nil
	}
	isAType := func(annotation syntax.Type) formula.Formula {
		written, kind := "?", "precise type"
		if annotation != nil {
			written = syntax.Format(annotation)
		}
		subject := typeset(written, true)
		if len(written) > 60 {
			subject = formula.Fill("the annotation")
		}
		if w.sharp != "" {
			kind = "type"
		}
		return formula.Fill("% is % "+kind, subject, formula.Formula{formula.New(formula.Word, "a")})
	}
	switch e := d.Term.(type) {
	case *syntax.Var:
		if d.Failed {
			return formula.Fill("% ∈ Γ", typeset(e.Name, false))
		}
		return formula.Fill("% is typed", typeset(e.Name, false))
	case *syntax.Lambda:
		if d.Premises[0].Context.StandIn {
			return isAType(e.Param.Type)
		}
	case *syntax.Ascribe:
		return isAType(e.Type)
	case *syntax.Let:
		return formula.Fill("the names differ")
	case *syntax.Match:
		return formula.Fill("the arms cover one data type exactly")
	}
	return formula.Fill("the type is within the limit on size")
}

func (w wording) context(a *typecheck.Assumption) *language.Assumption {
	if a != nil && w.contexts[a] == nil {
		w.contexts[a] = &language.Assumption{Name: a.Name.Text, Span: a.Name.At, Outer: w.context(a.Outer)}
		if !a.StandIn {
			w.contexts[a].Type = a.Type
		}
	}
	return w.contexts[a]
}

// abbreviate keeps the top of a term, as many whole levels as fit.
func abbreviate(e syntax.Expr) syntax.Expr {
	levels := 0
	for level, nodes := []syntax.Node{e}, 0; len(level) > 0 && nodes+len(level) <= language.TermNodes; levels++ {
		nodes += len(level)
		var next []syntax.Node
		for _, n := range level {
			next = append(next, slices.DeleteFunc(syntax.Children(n), func(child syntax.Node) bool {
				_, annotation := child.(syntax.Type)
				return annotation
			})...)
		}
		level = next
	}
	return keepLevels(e, levels)
}

func keepLevels(e syntax.Expr, levels int) syntax.Expr {
	if record, ok := e.(*syntax.Record); ok && len(record.Fields) > language.TermNodes {
		return &syntax.Var{Name: "{…}"}
	}
	if match, ok := e.(*syntax.Match); ok && len(match.Arms) > language.TermNodes {
		return &syntax.Var{Name: "case …"}
	}
	if levels == 0 && len(syntax.Children(e)) > 0 {
		return &syntax.Var{Name: "…"}
	}
	return syntax.Map(e, func(subterm syntax.Expr) syntax.Expr { return keepLevels(subterm, levels-1) }, func(t syntax.Type) syntax.Type {
		if t != nil && syntax.Size(t) > language.TypeNodes {
			return &syntax.TypeName{Name: "…"}
		}
		return t
	})
}

var partOperators = map[types.Part]string{
	types.Dom: "dom", types.Cod: "cod", types.Fst: "fst", types.Snd: "snd", types.Left: "left", types.Right: "right",
}

func wordCondition(c typecheck.Condition, sharp string) formula.Formula {
	told := namesake.TellApart(c.Left, c.Right, c.Result)
	c.Left, c.Right, c.Result = told[0], told[1], told[2]
	left, right, result := typesetType(c.Left, language.TypeNodes), typesetType(c.Right, language.TypeNodes), typesetType(c.Result, language.TypeNodes)
	switch c.Kind {
	case typecheck.SubtypeCondition:
		return formula.Fill("% % %", left, formula.Formula{formula.New(formula.Sign, "<:"+sharp)}, right)
	case typecheck.JoinCondition:
		return formula.Fill("% ∨"+sharp+" % = %", operand(c.Left), operand(c.Right), result)
	}
	part := formula.Fill(partOperators[c.Part]+sharp+" %", operand(c.Left))
	if c.Part.Head() == types.RecordHead {
		part = formula.Fill("%.%", operand(c.Left), formula.Formula{formula.New(formula.Label, c.Part.Label())})
	}
	if !c.Holds {
		return formula.Fill("% is defined", part)
	}
	return formula.Fill("% = %", part, result)
}

func operand(s gradual.Type) formula.Formula {
	if s.Size() > 1 && s.Head() != types.RecordHead {
		return formula.Fill("(%)", typesetType(s, language.TypeNodes))
	}
	return typesetType(s, language.TypeNodes)
}
