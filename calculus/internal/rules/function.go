package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A Function is a judgement about types alone, with its rules. One under "functions" is given its
// arguments and finds its result. Each clause is a rule without premises, so it is followed and
// lifted as any other is:
//
//	dom(T1 -> T2) = T1        becomes        dom(T) = T1   if T |> T1 -> T2
//
// A relation under "judgements" is a partial function too. If it finds nothing, its result is a
// constant, and it holds where it is defined.
type Function struct {
	*Judgement
	RuleSet
	Name        string
	IsRecursive bool // whether it may come back to itself
}

// IsRelation reports whether f is declared under "judgements".
func (f *Function) IsRelation() bool { return f.Span.File != nil }

// NewFunction returns the function, as yet without clauses, whose calls have a form.
func NewFunction(call *notation.Form) *Function {
	j := &Judgement{Call: call, Items: append(slices.Clone(call.Items), notation.Item{Text: "=", Space: true}, notation.Item{Sort: call.Sort, Space: true})}
	j.Places = append(slices.Repeat([]Place{given(AnyType)}, len(call.Slots)), found(AnyType))
	return &Function{Judgement: j, Name: call.Items[0].Text}
}

// AsPremise returns what a call says if it has a result. If that is nil, each found place is a blank.
func (f *Function) AsPremise(arguments []*Tree, result *Tree) *Premise {
	p := f.Of()
	for _, place := range f.Places {
		switch {
		case place.Mode == Given:
			p.Arguments, arguments = append(p.Arguments, arguments[0]), arguments[1:]
		case result == nil:
			p.Arguments = append(p.Arguments, notation.Literally("_"))
		default:
			p.Arguments = append(p.Arguments, f.Unpack(result, place))
		}
	}
	return p
}

// Callees lists each call that a rule makes, of a function or of a relation.
func (r *Rule) Callees() (calls []*Tree) {
	for _, p := range r.Premises {
		if call := p.AsCall(); call != nil {
			calls = append(calls, call)
		}
	}
	for node := range notation.List(r.Trees()).All() {
		if node.Is(notation.Call) {
			calls = append(calls, node)
		}
	}
	return calls
}

// AsCall returns the call that a premise about a relation makes, or else nil.
func (p *Premise) AsCall() *Tree {
	if p.Judgement.Call == nil {
		return nil
	}
	return notation.New(p.Judgement.Call, p.Given()...).At(p.Span)
}

// IsTable reports whether a function takes and gives only constants, and few enough to try them all.
func (f *Function) IsTable() bool {
	const mostArguments = 400
	arguments := 1
	for _, sort := range f.Call.Slots {
		arguments = min(arguments*len(sort.Forms), mostArguments+1)
	}
	return arguments <= mostArguments && !f.IsRelation() && !slices.ContainsFunc(append(slices.Clip(f.Call.Slots), f.Call.Sort), func(sort *notation.Sort) bool {
		return !sort.HasOnlyConstants()
	})
}

// FunctionOf returns the function that a call is of.
func (d *Definition) FunctionOf(call *notation.Form) *Function { return d.Functions[call.Index] }
