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
	Judgements                     []*Judgement // about terms; the first checks programs
	Subtyping, Rules, GradualRules []*Rule
	Functions                      []*Function // and then the relations on types
	Values, Exceptions, Contexts   []*Tree
	Steps                          []*Step
	Claims                         []*Claim

	// IsTranslated is set if the file says something as a book does, which the fields above say in another way.
	// Dissolved has, by section, the lines of which that leaves no rule, such as a congruence.
	IsTranslated      bool
	Dissolved         map[string][]*Typed
	Productions       []Production
	TypedVariableRule *Typed

	// Start has by place what the first judgement is given for a program.
	Start []*Tree
	// AnyTerm is a form whose one slot is all of it. A rule for any term is a rule for this form.
	AnyTerm *notation.Form
	// OfNames is the result that a name has in a run, with "?" in the place of its type.
	OfNames *Tree

	VariableRule string // the name of the usual rule for variables, or "" if they do not have it
	ByHandEnd    int    // where the last "gradual rules" section ends, or 0

	Order *lifted.Order
	Forms []*Form // in the order of the grammar's terms, and then AnyTerm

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
	// subterm is cast to. Conditions has the side premises that this does not see to, or all those of a relation's rule.
	Asks       []*Tree
	Conditions []*Premise

	Typed *Typed

	// Casts is set in a derived rule.
	Casts *Casts
}

// A Typed is a rule or a step as its author typed it. Figures show that, if the file has had to be translated.
type Typed struct {
	Name       string
	Span       source.Span
	Premises   []source.Span
	Conclusion source.Span

	Bare []int // where each line starts that is about a term, and has no Γ
}

// A Production is a section of the grammar, as it was typed.
type Production struct {
	Keyword             string
	Roots, Alternatives []source.Span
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

// Patterns lists the Inputs, and then those for the types that a typing rule is given.
func (r *Rule) Patterns() []*Tree {
	if r.Conclusion.Term() == nil {
		return r.Inputs()
	}
	return slices.Concat(r.Inputs(), r.Conclusion.GivenTypes())
}

// Result returns that of the conclusion: the type of its term, or the right side of a clause.
func (r *Rule) Result() *Tree { return r.Conclusion.Result() }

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

// A Claim is a conjecture: for all values of the metavariables in its premises, the conclusion holds.
// Its Name is "" if its bar has none.
type Claim struct {
	Rule
	False bool // whether it is expected to be refuted
	// Place is its bar, or its only line, in the file where it was written.
	Place source.Span
}

// A RuleSet has the rules for one form of term, or for one judgement about types.
type RuleSet struct {
	// Derived has the gradual rule for each of Static. Gradual is the same, but where the file has
	// rules ByHand for a judgement, which take the place of those.
	Static, Derived, Gradual, ByHand []*Rule

	// Cases has the static rules of a form as a run sees them: with their calls written out, but for those
	// of tables and recursive ones, and their equations solved. Casting has the derived rules that say where casts go.
	Cases, Casting []*Rule
}

// A Form is a form of term with its rules and steps. The variable need have none.
type Form struct {
	*notation.Form
	RuleSet

	// The contexts are in the order in which a run tries them. EndsEarly is set if the form may
	// be a value or an exception before all of them have been tried.
	Values, Exceptions, Contexts []Shape
	EndsEarly                    bool
	Steps                        []*Step

	// Transparent is set if all that the form does is to give the value of its one subterm,
	// as an ascription does.
	Transparent bool
}

// Concluding picks the rules of one judgement.
func Concluding(j *Judgement, all []*Rule) []*Rule {
	isOther := func(rule *Rule) bool { return rule.Conclusion.Judgement != j }
	if !slices.ContainsFunc(all, isOther) {
		return all
	}
	return slices.DeleteFunc(slices.Clone(all), isOther)
}

// Of returns all that the file says of one form of term.
func (d *Definition) Of(f *notation.Form) *Form { return d.Forms[f.Index] }

// FormOf returns the form that a typing rule is about.
func (d *Definition) FormOf(rule *Rule) *notation.Form {
	switch form := rule.Conclusion.Term().Form; form {
	case d.Grammar.Number.Meta:
		return d.Grammar.Numeral
	case d.Grammar.Name.Meta:
		return d.Grammar.Variable
	default:
		return form.Head()
	}
}

// TitleOf returns the name of a rule, if the file gives it none.
func (d *Definition) TitleOf(rule *Rule) string {
	if j := rule.Conclusion.Judgement; j.Call != nil {
		return j.Sign()
	}
	f := d.FormOf(rule)
	switch first, width := utf8.DecodeRuneInString(f.Items[0].Text); {
	case f.Role == notation.Variable:
		return "Var"
	case f == d.AnyTerm:
		return "Any"
	case f.Role == notation.Numeral:
		return "Num"
	case f.Items[0].Sort != nil || !unicode.IsLetter(first) || first == 'λ':
		return f.String()
	default:
		return string(unicode.ToUpper(first)) + f.Items[0].Text[width:]
	}
}

// Sets lists the rules of each form, and then those of each relation on types.
func (d *Definition) Sets() (sets []*RuleSet) {
	for _, f := range d.Forms {
		sets = append(sets, &f.RuleSet)
	}
	for _, f := range d.Functions {
		if f.IsRelation() {
			sets = append(sets, &f.RuleSet)
		}
	}
	return sets
}

// SetOf returns the one of those that a rule belongs to.
func (d *Definition) SetOf(rule *Rule) *RuleSet {
	if call := rule.Conclusion.Judgement.Call; call != nil {
		return &d.FunctionOf(call).RuleSet
	}
	return &d.Of(d.FormOf(rule)).RuleSet
}

// InOrder lists some rules of every set, as the file orders them.
func (d *Definition) InOrder(of func(*RuleSet) []*Rule) (all []*Rule) {
	for _, set := range d.Sets() {
		all = append(all, of(set)...)
	}
	slices.SortStableFunc(all, func(a, b *Rule) int { return a.Span.Start - b.Span.Start })
	return all
}

// Renumbered returns a copy of a rule that has been rewritten, with metavariables of its own.
func (r *Rule) Renumbered() *Rule {
	apart := func(t *Tree) *Tree { return t.MapMetas(func(meta *Tree) *Tree { return new(*meta) }) }
	rule := r.Map(apart)
	rule.Metas = NumberMetas(rule.Trees()...)
	return rule
}

// Map returns a rule with each tree replaced.
func (r *Rule) Map(f func(*Tree) *Tree) *Rule {
	mapped := *r
	mapped.Premises, mapped.Conclusion = nil, r.Conclusion.Map(f)
	for _, p := range r.Premises {
		mapped.Premises = append(mapped.Premises, p.Map(f))
	}
	return &mapped
}

// Dissolve notes a line of which translating leaves no rule.
func (d *Definition) Dissolve(section string, typed *Typed) {
	d.IsTranslated, d.Dissolved[section] = true, append(d.Dissolved[section], typed)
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
