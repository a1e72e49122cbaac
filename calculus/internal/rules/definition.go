// Package rules is the core: a calculus as data. Package read fills it from a file, check and
// derive complete it, and all that comes after sees only this.
//
// A [Judgement] is a notation with modes, a [Premise] is a judgement with arguments, and a [Rule]
// is premises over a conclusion. Typing rules, the clauses of functions and claims are all rules.
package rules

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Tree is a term, a type or a pattern.
type Tree = notation.Tree

// A Definition is what a calculus file says, and what follows from that. It is not
// changed once it has been loaded.
type Definition struct {
	File    *source.File
	Files   []*source.File // whose texts, one after the other, are that of File
	Grammar *notation.Grammar
	Findings

	// These are in the order of the file.
	Subtyping, Rules, GradualRules []*Rule
	Functions                      []*Function
	Values, Exceptions, Contexts   []*Tree
	Steps                          []*Step
	Claims                         []*Claim

	VariableRule string // the name of the rule for variables
	ByHandEnd    int    // where the last "gradual rules" section ends, or 0

	Order *lifted.Order
	Forms []*Form // in the order of the grammar's terms

	// Gaps are warnings about the goals that a step's argument for preservation leaves without a proof.
	Gaps []*source.Diagnostic
}

// A Rule is an inference rule.
type Rule struct {
	Name       string
	Span       source.Span
	Premises   []*Premise
	Conclusion *Premise
	// Metas has one occurrence of each metavariable, whose Number is its index here.
	// A derived rule numbers the metavariables that it keeps as its static rule does.
	Metas []*Tree

	// Asks and Conditions are set in one of a form's Cases. Asks has by slot the type that each
	// subterm is cast to. Conditions has the side premises that this does not see to.
	Asks       []*Tree
	Conditions []*Premise

	// Casts is set in a derived rule.
	Casts *Casts
}

// Lines lists the premises, and then the conclusion.
func (r *Rule) Lines() []*Premise { return append(slices.Clip(r.Premises), r.Conclusion) }

// Trees lists all that is written in a rule, in the order in which a checker comes to it.
func (r *Rule) Trees() []*Tree {
	trees := r.Conclusion.Given()
	for _, p := range r.Premises {
		trees = append(trees, p.Trees()...)
	}
	if found := r.Conclusion.Found(); found != nil {
		trees = append(trees, found)
	}
	return trees
}

// Inputs lists the patterns for what a rule is given: the parts of its term, or the arguments of a clause.
func (r *Rule) Inputs() []*Tree {
	if term := r.Conclusion.Term(); term != nil {
		return term.Parts
	}
	return r.Conclusion.Given()
}

// Result returns what the rule finds: the type of its term, or the right side of a clause.
func (r *Rule) Result() *Tree { return r.Conclusion.Found() }

// PremiseOf returns the premise about the subterm in a slot.
func (r *Rule) PremiseOf(slot int) *Premise {
	return r.Premises[slices.IndexFunc(r.Premises, func(p *Premise) bool { return p.Term() != nil && p.Slot == slot })]
}

// Casts are what the run time takes from a rule. The types in them are written in the
// metavariables of the derived rule, and go by the slot of the subterm.
type Casts struct {
	Static, Case *Rule // what it is derived from, and which of its form's Cases that is or comes from
	// Demands has the type that each subterm is cast to.
	Demands []*Tree
	// Own, if set, says more of the term than the conclusion does. Under "T1 + T2 = T", a term
	// of type T is a sum even where T is "?", and its value must start with that evidence.
	Own *Tree
	// Tests is nil, or has types that the subterms must also be able to pass. A test
	// leaves no evidence behind.
	Tests []*Tree
}

// A Function is a partial function on types: a judgement that is given its arguments, and finds its
// result. Each clause is a rule without premises, so it is followed and lifted as any other is:
//
//	dom(T1 -> T2) = T1        becomes        dom(T) = T1   if T |> T1 -> T2
type Function struct {
	*Judgement
	Name            string
	Call            *notation.Form
	Static, Derived []*Rule
}

// NewFunction returns the function, as yet without clauses, whose calls have a form.
func NewFunction(call *notation.Form) *Function {
	j := &Judgement{Items: append(slices.Clone(call.Items), notation.Item{Text: "=", Space: true}, notation.Item{Sort: call.Sort, Space: true})}
	j.Places = append(slices.Repeat([]Place{{Given, AnyType}}, len(call.Slots)), Place{Found, AnyType})
	return &Function{Judgement: j, Name: call.Items[0].Text, Call: call}
}

// IsTable reports whether a function takes and gives only constants, and few enough to try them all.
func (f *Function) IsTable() bool {
	const mostArguments = 400
	arguments := 1
	for _, sort := range f.Call.Slots {
		arguments = min(arguments*len(sort.Forms), mostArguments+1)
	}
	return arguments <= mostArguments && !slices.ContainsFunc(append(slices.Clip(f.Call.Slots), f.Call.Sort), func(sort *notation.Sort) bool {
		return sort.Kind != notation.Types || slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool { return f.Role != notation.Declared || len(f.Slots) > 0 })
	})
}

// FunctionOf returns the function that a call is of.
func (d *Definition) FunctionOf(call *notation.Form) *Function { return d.Functions[call.Index] }

// A Claim is a conjecture: for all values of the metavariables in its premises, the conclusion holds.
// Its Name is "" if its bar has none.
type Claim struct {
	Rule
	False bool // whether it is expected to be refuted
	// Place is its bar, or its only line, in the file where it was written.
	Place source.Span
}

// A Form is a form of term with its rules and steps. The variable has none of its own.
type Form struct {
	*notation.Form
	// Derived has the gradual rule for each of Static. Gradual is the same,
	// unless the file has rules for the form ByHand.
	Static, Derived, Gradual []*Rule
	ByHand                   bool
	// Cases has the static rules as a run sees them: with their calls written out, but for those of
	// tables, and their equations solved. Casting has the derived rules that say where casts go.
	Cases, Casting []*Rule

	// The contexts are in the order in which a run tries them. EndsEarly is set if the form may
	// be a value or an exception before all of them have been tried.
	Values, Exceptions, Contexts []Shape
	EndsEarly                    bool
	Steps                        []*Step
	// Transparent is set if all that the form does is to give the value of its one subterm,
	// as an ascription does.
	Transparent bool
}

// Of returns all that the file says of one form of term.
func (d *Definition) Of(f *notation.Form) *Form { return d.Forms[f.Index] }

// FormOf returns the form that a typing rule is about.
func (d *Definition) FormOf(rule *Rule) *notation.Form {
	if term := rule.Conclusion.Term(); !term.Is(notation.Meta) {
		return term.Form.Head()
	}
	return d.Grammar.Numeral
}

// Title is the name of a rule for a form, if the file gives it none.
func (d *Definition) Title(f *notation.Form) string {
	switch first, width := utf8.DecodeRuneInString(f.Items[0].Text); {
	case f.Role == notation.Variable:
		return d.VariableRule
	case f.Role == notation.Numeral:
		return "Num"
	case f.Items[0].Sort != nil || !unicode.IsLetter(first) || first == 'λ':
		return f.String()
	default:
		return string(unicode.ToUpper(first)) + f.Items[0].Text[width:]
	}
}

// InOrder lists some rules of every form, as the file orders them.
func (d *Definition) InOrder(of func(*Form) []*Rule) (all []*Rule) {
	for _, f := range d.Forms {
		all = append(all, of(f)...)
	}
	slices.SortStableFunc(all, func(a, b *Rule) int { return a.Span.Start - b.Span.Start })
	return all
}

// NumberMetas gives each metavariable in some trees, which may be nil, its index. It returns the list of them.
func NumberMetas(trees ...*Tree) (metas []*Tree) {
	indexes := map[string]int64{}
	for _, t := range trees {
		for _, meta := range t.Metas() {
			if _, seen := indexes[meta.Text]; !seen {
				indexes[meta.Text], metas = int64(len(metas)), append(metas, meta)
			}
			meta.Number = indexes[meta.Text]
		}
	}
	return metas
}
