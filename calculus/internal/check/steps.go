package check

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) addStep(step *rules.Step) {
	if problem := c.checkStep(step); problem != nil {
		c.Report(problem)
		return
	}
	c.warnOfRepeatedNames(step.Right, step.Content)
	form := c.Of(step.Left.Form)
	form.Steps = append(form.Steps, step)
}

// nameSteps calls a step without a name after its form's rule, with a number if the form has several.
func nameSteps(f *rules.Form) {
	for i, step := range f.Steps {
		if step.Name != "" {
			continue
		}
		step.Name = strings.TrimPrefix(f.Static[0].Name, "T-")
		if len(f.Steps) > 1 {
			step.Name += fmt.Sprintf("-%d", i+1)
		}
	}
}

// checkStep sees that the right side of a step needs nothing that the left does not give.
func (c *checker) checkStep(step *rules.Step) *source.Diagnostic {
	if !step.Left.Is(notation.Declared) {
		return source.Errorf(source.Type, step.Left.Span, "the left side of a step must be a form of term").Hintf("write a step for each form")
	}
	s := scoping{checker: c, step: step, known: make([]bool, len(step.Metas))}
	step.Scopes = make([][]*tree, len(step.Metas))
	s.learn(step.Left, nil)
	switch step.Effect {
	case "%new":
		s.use(step.Content, nil)
		s.newCell()
	case "%read":
		s.use(step.Cell, nil)
		s.learn(step.Content, nil)
	case "%write":
		s.use(step.Cell, nil)
		s.use(step.Content, nil)
	}
	for _, test := range step.When {
		s.use(test, nil)
	}
	if step.Right != nil && !step.Right.Is(notation.Raise) {
		s.use(step.Right, nil)
	}
	return s.problem
}

// A scoping follows the metavariables of a step from the left side to the right.
type scoping struct {
	*checker
	step    *rules.Step
	known   []bool
	problem *source.Diagnostic // the first
}

func (s *scoping) refuse(kind source.Kind, at *tree, message, hint string) {
	if s.problem == nil {
		s.problem = source.Errorf(kind, at.Span, "%s", message).Hintf("%s", hint)
	}
}

// under returns the names that are bound in one part of t.
func (s *scoping) under(t *tree, slot int, scope []*tree) []*tree {
	if t.Form.Sort == s.Grammar.Term && t.Is(notation.Declared) {
		return slices.Concat(scope, t.BoundIn(slot))
	}
	return scope
}

func (s *scoping) learn(pattern *tree, scope []*tree) {
	form := pattern.Form
	switch {
	case pattern.Is(notation.Meta):
		s.known[pattern.Number], s.step.Scopes[pattern.Number] = true, scope
	case form.Role != notation.Declared && form.Role != notation.Numeral && form.Role != notation.Label, form.Spread == notation.Open:
		s.refuse(source.Type, pattern, rules.Quote(pattern)+" cannot be matched", "a pattern has only forms of the static calculus, numerals and metavariables")
		return
	case !pattern.IsType() && (form.Spread == notation.RangingAmong || form.Spread == notation.Among && form.Entries != 1):
		s.refuse(source.Type, pattern, "a step matches all the entries of a term, or one of them", "write the row as it is declared, or one entry between dots, as in `{..., l = v, ...}`")
	case form.Spread == notation.Among && form.BindsRow():
		s.refuse(source.Type, pattern, "this form binds the names of all its entries, so a step cannot match just one", "write the row as it is declared")
	case pattern.Ranges():
		for _, part := range pattern.Entry(0) {
			if i := slices.IndexFunc(part.Metas(), func(meta *tree) bool { return !meta.Family }); i >= 0 && !pattern.IsType() {
				s.refuse(source.Type, part.Metas()[i], "the entries of a row cannot share a metavariable on the left side of a step", "give it the suffixes `1` and `n`")
			}
		}
	}
	for i, part := range pattern.Parts {
		s.learn(part, s.under(pattern, i, scope))
	}
}

func (s *scoping) use(t *tree, scope []*tree) {
	if t.Form.Spread.HasDots() {
		s.checkUpdate(t)
	}
	switch role := t.Form.Role; {
	case t.Form.IsGradual():
		s.refuse(source.Type, t, "a step cannot mention "+t.Form.QuoteGradual(), "steps are those of the static calculus, and the casts are derived")
	case role == notation.Raise:
		s.refuse(source.Type, t, "`error` must be the whole right side", "give the failing case a step of its own")
	case role == notation.Meta:
		if !s.known[t.Number] && !slices.ContainsFunc(scope, func(name *tree) bool { return name.Number == t.Number }) {
			s.refuse(source.Scope, t, rules.Quote(t)+" has no value: it is not on the left side", "use the same metavariable on both sides")
		}
	}
	for i, part := range t.Parts {
		switch kind := t.Form.Slots[i].Kind; {
		case !t.Is(notation.Declared) || kind != notation.Names && kind != notation.TypeNames:
			s.use(part, s.under(t, i, scope))
		case t.IsType(): // a form may bind a new name
			scope = append(slices.Clip(scope), part)
		}
	}
}

// checkUpdate sees that a row with dots on the right side can have its other entries from the left.
func (s *scoping) checkUpdate(t *tree) {
	isOfRow := func(rule *rules.Rule) bool {
		return rule.Result().First((*tree).Ranges) != nil && rule.Result().Computed() == nil
	}
	switch {
	case t.IsType() || s.step.Updated(t) == nil:
		s.refuse(source.Type, t, onlyAPattern(t).Message, "write all the entries, or match a term's row by the same label, as in `set l of {..., l = v1, ...} to v2 ~> {..., l = v2, ...}`")
	case t.Form.IsBinder() || len(s.Of(t.Form).Static) != 1 || !isOfRow(s.Of(t.Form).Static[0]):
		s.refuse(source.Type, t, "a step can replace an entry only in a form like a record", "it must bind no name, and have one rule, whose type has an entry for each of the form's")
	}
}

// newCell finds the type of a cell's content within that of the form that makes it.
func (s *scoping) newCell() {
	if s.known[s.step.Cell.Number] {
		s.refuse(source.Scope, s.step.Cell, rules.Quote(s.step.Cell)+" is on the left side, so it is not new", "use another metavariable for the new cell")
	}
	s.known[s.step.Cell.Number] = true
	for _, rule := range s.Of(s.step.Left.Form).Static {
		paths := contentPaths(s.TypeIn(rule.Result()), s.Grammar.Types[0], nil)
		if len(paths) != 1 || s.step.ContentPath != nil && !slices.EqualFunc(paths[0], s.step.ContentPath, rules.Turn.SameAs) {
			s.refuse(source.Type, s.step.Left, "a form that makes a cell must have a type with one parameter, the type of the content",
				"let its rule conclude a type such as `Ref T`")
			return
		}
		s.step.ContentPath = paths[0]
	}
}

func contentPaths(t *tree, sort *notation.Sort, path []rules.Turn) (paths [][]rules.Turn) {
	if len(path) > 0 && t.Form.Sort == sort {
		return [][]rules.Turn{path}
	}
	for i, part := range t.Parts {
		if t.Is(notation.Declared) && t.Form.Row == nil && !t.HasBinder() {
			paths = append(paths, contentPaths(part, sort, append(slices.Clip(path), rules.NewTurn(t, i)))...)
		}
	}
	return paths
}

// warnOfRepeatedNames looks for e[v1/x, v2/x] in some trees, which may be nil.
func (c *checker) warnOfRepeatedNames(trees ...*tree) {
	for _, t := range trees {
		if t == nil {
			continue
		}
		c.warnOfRepeatedNames(t.Parts...)
		if !t.Is(notation.Substitute) {
			continue
		}
		var names []*tree
		for inner := t.Parts[0]; inner.Is(notation.Substitute) && !t.IsType(); inner = inner.Parts[0] { // in a type, they are made in turn
			names = append(names, inner.BoundIn(0)...)
		}
		for _, r := range t.Replacements() {
			if slices.ContainsFunc(names, r.Name.Has) {
				c.Warn(source.Scope, r.Name.Span, "%s is replaced twice at once, so one replacement is ignored", rules.Quote(r.Name)).Hintf("remove one of the two")
			}
			names = append(names, r.Name)
		}
	}
}
