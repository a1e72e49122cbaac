package laws

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// shapesFor finds, for each argument of a function, the types that its clauses tell apart. Those
// are its patterns, in which a metavariable may be compared with any part of an argument, or be
// passed on to another function. A recursion is followed for so many levels.
func (s subject) shapesFor(f *rules.Function, arguments []*tree, levels int) [][]*tree {
	finder := shapeFinder{subject: s, effort: 200, levels: levels}
	for _, argument := range arguments {
		for node := range argument.All() {
			if !slices.ContainsFunc(finder.parts, func(other *tree) bool { return notation.Equal(node, other) }) && !node.Is(notation.Unknown) {
				finder.parts = append(finder.parts, node)
			}
		}
	}
	for _, part := range finder.parts {
		if part.Is(notation.Label) {
			finder.labels = lifted.MergeLabels(finder.labels, []*tree{part})
		}
	}
	finder.labels = s.withOneMore(finder.labels)
	shapes := finder.ofCall(f, nil)
	for i, argument := range arguments {
		shapes[i] = slices.DeleteFunc(append(shapes[i], arguments...), func(t *tree) bool { return t.Sort() != argument.Sort() })
	}
	return shapes
}

type shapeFinder struct {
	subject
	parts  []*tree // of the arguments, labels included
	labels []*tree // those that a row which ranges is given
	effort int     // how many more calls may be followed, since each may make several
	levels int
}

// ofCall works backwards from the shapes that are wanted of a call's result.
func (f *shapeFinder) ofCall(function *rules.Function, wanted []*tree) [][]*tree {
	shapes := make([][]*tree, len(function.Call.Slots))
	if function.IsRecursive {
		f.levels--
		defer func() { f.levels++ }()
	}
	f.effort--
	if f.effort < 0 || f.levels < 0 {
		return shapes
	}
	for _, clause := range function.Static {
		demands, seen := make([][]*tree, len(clause.Metas)), make([]bool, len(clause.Metas))
		for _, meta := range notation.List(clause.Inputs()).Metas() {
			if seen[meta.Number] || !meta.IsType() {
				f.demand(meta, f.parts, demands)
			}
			seen[meta.Number] = true
		}
		f.demand(clause.Result(), wanted, demands)
		for _, p := range slices.Backward(clause.Premises) {
			f.demandOf(p, demands)
		}
		most := 1
		for _, list := range demands {
			most = max(most, len(list))
		}
		for k := range most {
			value := func(meta *tree, entry int) *tree {
				switch demanded := demands[meta.Number]; {
				case meta.Family && !meta.IsType():
					return f.labels[entry]
				case len(demanded) > 0:
					return demanded[k%len(demanded)]
				case meta.IsType():
					return meta.Sort().Unknown
				}
				return f.labels[0]
			}
			for i, shape := range f.patternsWith(clause, len(f.labels), value) {
				shapes[i] = append(shapes[i], shape)
			}
		}
	}
	return shapes
}

// demandOf asks of the given places of a premise whatever may decide it.
func (f *shapeFinder) demandOf(p *rules.Premise, demands [][]*tree) {
	if call := p.AsCall(); call != nil {
		f.demand(call, nil, demands)
		return
	}
	for _, given := range p.Given() {
		wanted := slices.Clip(f.parts)
		for _, side := range p.Arguments {
			if side.Is(notation.Declared) && side.Computed() == nil && side.Form.Row == nil && !side.HasBinder() {
				wanted = append(wanted, side.MapMetas(func(meta *tree) *tree { return meta.Sort().Unknown }))
			}
		}
		f.demand(given, wanted, demands)
	}
}

// demand passes the shapes that are wanted of a type of a clause down to its metavariables.
func (f *shapeFinder) demand(t *tree, wanted []*tree, demands [][]*tree) {
	switch {
	case t.Is(notation.Meta):
		for _, shape := range wanted {
			if shape.Sort() == t.Sort() && !slices.ContainsFunc(demands[t.Number], func(other *tree) bool { return notation.Equal(shape, other) }) {
				demands[t.Number] = append(demands[t.Number], shape)
			}
		}
	case t.Is(notation.Call):
		for i, shapes := range f.ofCall(f.FunctionOf(t.Form), wanted) {
			f.demand(t.Parts[i], shapes, demands)
		}
	case t.Is(notation.Declared):
		var below []*tree
		for _, shape := range wanted {
			below = append(below, shape.Parts...)
		}
		for _, part := range t.Parts {
			f.demand(part, below, demands)
		}
	default: // a bound or a substitution
		for _, part := range t.Parts {
			f.demand(part, slices.Concat(wanted, f.parts), demands)
		}
	}
}
