package rules

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Function is a partial function on types. Each clause is kept as a rule without premises,
// whose conclusion has the call on its left, so the solver follows it and the deriver lifts it:
//
//	dom(T1 -> T2) = T1        becomes        dom(T) = T1   if T |> T1 -> T2
type Function struct {
	Name            string
	Call            *notation.Form
	Static, Derived []*Rule
}

// FunctionOf returns the function that a call is of.
func (d *Definition) FunctionOf(call *notation.Form) *Function { return d.Functions[call.Index] }

func (r *reader) readFunctions() {
	count := 0
	for _, s := range r.sections["functions"] {
		for _, line := range s.Lines {
			at, tokens := r.span(line.Token), slices.Collect(r.Grammar.Rules.Tokens(r.span(line.Token)))
			if count++; !r.within(maxRules, count, at, "clauses") || !r.within(maxNodes, len(tokens), at, "tokens in a clause") {
				return
			}
			if problem := r.readClause(at, tokens); problem != nil {
				r.report(problem)
			}
		}
	}
}

func (r *reader) readClause(at source.Span, tokens []notation.Token) *source.Diagnostic {
	name := tokens[0]
	if problem := r.checkFunctionName(at, tokens); problem != nil {
		return problem
	}
	p := r.Grammar.Rules.ParserOf(tokens[2:], at)
	index := slices.IndexFunc(r.Functions, func(f *Function) bool { return f.Name == name.Text })
	var patterns []*Tree
	var sorts []*notation.Sort
	for more := true; more; more = p.Accept(",") {
		pattern, sort := r.readOfAnySort(p, append(slices.Clip(r.Grammar.Types), r.Grammar.Label), ",", ")")
		if pattern == nil {
			return p.Error()
		}
		patterns, sorts = append(patterns, pattern), append(sorts, sort)
	}
	closed := p.Accept(")")
	if rest := strings.Fields(r.File.Text()[p.Peek().Span.Start:at.End]); closed && index >= 0 && slices.Equal(rest, []string{"undefined", "otherwise"}) {
		return nil // as papers say, and as it is in any case
	}
	if !closed || !p.Accept("=") {
		return p.Error()
	}
	result, sort := r.readOfAnySort(p, r.Grammar.Types)
	if result == nil {
		problem := p.Error()
		if word := problem.Span.Text(); word == "if" || word == "when" || word == "otherwise" {
			return guardedClause.at(problem.Span)
		}
		return problem
	}
	if index < 0 {
		index = len(r.Functions)
		r.Functions = append(r.Functions, &Function{Name: name.Text, Call: r.Grammar.AddFunction(name.Text, sort, sorts)})
		r.Functions[index].Call.Index, r.Functions[index].Call.Span = index, name.Span
	}
	function := r.Functions[index]
	if function.Call.Sort != sort || !slices.Equal(function.Call.Slots, sorts) {
		return source.Errorf(source.Type, at, "this clause does not take and give the same sorts as the first clause of %s", source.Quote(name.Text)).
			Notef(function.Call.Span, "here is the first").Hintf("give this function another name")
	}
	call := notation.New(function.Call, patterns...)
	call.Span = name.Span
	return r.addClause(function, &Rule{Name: name.Text, Span: at, Conclusion: &Premise{Left: call, Relation: Equals, Right: result, Span: at}})
}

func (r *reader) checkFunctionName(at source.Span, tokens []notation.Token) *source.Diagnostic {
	name := tokens[0]
	_, isMeta := r.Grammar.MemberRootOf(name.Text)
	again := slices.IndexFunc(tokens[1:], func(t notation.Token) bool { return t.Text == name.Text })
	inTypes := slices.ContainsFunc(r.Grammar.Types, func(sort *notation.Sort) bool {
		return slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool { return f.Items[0].Text == name.Text })
	})
	switch {
	case len(tokens) < 2 || !tokens[1].Is("(") || r.File.SkipWord(name.Span.Start) != name.Span.End:
		return source.Errorf(source.Syntax, at, "a clause starts with the name of its function and `(`").Hintf("write it as `dom(T1 -> T2) = T1`")
	case isMeta || inTypes || slices.Contains([]string{"join", "meet", "both", "either"}, name.Text):
		return source.Errorf(source.Scope, name.Span, "%s already has a meaning in types", source.Quote(name.Text)).Hintf("give the function another name")
	case again >= 0:
		return noRecursion(tokens[again+1].Span)
	}
	return nil
}

func noRecursion(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Scope, at, "a function can call only those that are defined before it, and not itself").
		Hintf("calculus files have no recursive functions; `join` and `meet` are built in, and follow the `subtyping` section")
}

// readOfAnySort reads a tree of the first sort that reaches one of the given tokens, or the end.
func (r *reader) readOfAnySort(p *notation.Parser, sorts []*notation.Sort, before ...string) (*Tree, *notation.Sort) {
	start := p.Mark()
	for _, sort := range sorts {
		p.Rewind(start)
		if len(sort.Roots) == 0 {
			continue
		}
		if t := p.Read(sort); t != nil && (p.Peek().Is(before...) || before == nil && p.AtEnd()) {
			return t, sort
		}
	}
	return nil, nil
}

func (r *reader) addClause(function *Function, clause *Rule) *source.Diagnostic {
	clause.Metas = number(clause.Conclusion.Left, clause.Conclusion.Right)
	for node := range clause.Conclusion.Right.All() {
		if node.Is(notation.Call) && node.Form.Index >= function.Call.Index {
			return noRecursion(node.Span)
		}
	}
	if problem := r.checkMembers(clause.Metas); problem != nil || !r.checkStatic(clause) || !r.checkAlgorithmic(clause) {
		return problem
	}
	r.warnOfRepeatedNames(clause.Conclusion.Right)
	for _, earlier := range function.Static {
		if overlap(earlier, clause) {
			return source.Errorf(source.Type, clause.Span, "this clause of %s overlaps with an earlier one", source.Quote(function.Name)).
				Notef(earlier.Span, "some arguments match this one too").Hintf("give each clause its own constructors; their order does not count")
		}
	}
	function.Static = append(function.Static, clause)
	return nil
}

// overlap reports whether the left sides of two clauses unify. Rows with dots are taken to overlap.
func overlap(a, b *Rule) bool {
	u := unifier{values: map[side]side{}}
	return u.unify(side{a.Conclusion.Left, a, ""}, side{b.Conclusion.Left, b, ""})
}

// A side is a pattern of one clause or, as a key, the name of one of its metavariables.
type side struct {
	tree   *Tree
	clause *Rule
	name   string
}

func (s side) key() side       { return side{clause: s.clause, name: s.tree.Text} }
func (s side) part(i int) side { return side{tree: s.tree.Parts[i], clause: s.clause} }

type unifier struct{ values map[side]side }

func (u unifier) resolve(s side) side {
	for s.tree.Is(notation.Meta) && u.values[s.key()].tree != nil {
		s = u.values[s.key()]
	}
	return s
}

func (u unifier) unify(a, b side) bool {
	a, b = u.resolve(a), u.resolve(b)
	if standsForType(b.tree) {
		a, b = b, a
	}
	switch {
	case standsForType(a.tree) && standsForType(b.tree) && a.key() == b.key():
		return true
	case standsForType(a.tree):
		if u.occurs(a, b, map[side]bool{}) {
			return false
		}
		u.values[a.key()] = b
		return true
	case a.tree.Form.Row != nil:
		exact := a.tree.Form.Spread == notation.Exact && b.tree.Form.Spread == notation.Exact
		return a.tree.Form.Head() == b.tree.Form.Head() && (!exact || a.tree.Form == b.tree.Form)
	case a.tree.Form != b.tree.Form:
		return a.tree.Form.Sort.Kind == notation.Labels
	}
	for i := range a.tree.Parts {
		if !u.unify(a.part(i), b.part(i)) {
			return false
		}
	}
	return true
}

func (u unifier) occurs(meta, in side, seen map[side]bool) bool {
	if in = u.resolve(in); seen[in] {
		return false
	}
	seen[in] = true
	for i := range in.tree.Parts {
		if u.occurs(meta, in.part(i), seen) {
			return true
		}
	}
	return standsForType(in.tree) && in.key() == meta.key()
}
