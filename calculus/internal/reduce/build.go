package reduce

import (
	"maps"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// recipe settles what the match says of a part of the right side. If that is put for a name, the
// name's type is read in the given environment.
func (x *match) recipe(t *compile.Template, env *environment) *recipe {
	r := &recipe{kind: t.Kind, place: place{slot: -1}}
	switch {
	case t.Kind == rules.Use || t.Kind == rules.Itself:
		r.place = x.matched(t)
		x.substitute(r, t)
	case t.Kind == rules.Number:
		r.code, r.sum = x.formCode(t), x.sum(t.Sums[0])
	case t.IsOpen || t.Kind == rules.Variable: // its subterms may mention a name that the step binds, and have to become code
		x.isRepeatable = false
		r.kind, r.term = rules.Use, closure(x.uncastCode(t), nil)
	case len(t.Tree.Form.Slots) == 0 && !t.Tree.Ranges():
		r.code = x.formCode(t)
		r.kind, r.term = rules.Use, x.ready(closure(r.code, nil))
	default:
		r.code = x.formCode(t)
		r.parts = make([]*recipe, len(r.code.parts))
		x.eachSlot(t, r.code.tree.Form, func(slot, written int) {
			switch {
			case r.code.parts[slot] == nil:
			case written == keptSlot:
				r.parts[slot] = &recipe{kind: rules.Use, place: x.placeOf(&x.registers[t.Of.Index], slot)}
			default:
				r.parts[slot] = x.recipe(t.Parts[written], nil)
			}
		})
	}
	x.addCasts(r, t, env)
	return r
}

// matched returns the place of the term that a template uses.
func (x *match) matched(t *compile.Template) place {
	r, slot := &x.registers[t.Register], t.Slot
	if slot < 0 && r.path == nil && t.Of.Parent != nil && t.Of.Kind == rules.AnyTerm {
		r, slot = &x.registers[t.Of.Parent.Index], r.slot
	}
	switch {
	case slot >= 0 && x.pathTo(r, slot) != nil:
		return place{path: x.pathTo(r, slot), slot: -1}
	case slot < 0 && t.Register == 0 && r.code.holes != nil: // a plan has the redex apart from its operands
		r = &register{term: r.term}
	}
	return x.placeOf(r, slot)
}

func (x *match) placeOf(r *register, slot int) place {
	if r.path == nil {
		x.isRepeatable = false
		return place{slot: slot, term: r.term}
	}
	return place{path: r.path, slot: slot}
}

// substitute gives a recipe the substitutions that the step makes in its term. They are all made at
// once, each for its own binder.
func (x *match) substitute(r *recipe, t *compile.Template) {
	env := r.find(&x.terms).env
	if extended := x.extendTypes(t, env); extended != env {
		env, r.types = extended, extended.types
	}
	for i := range t.Replacements {
		if s := &t.Replacements[i]; s.Term != nil && x.reaches(s, t) {
			x.forNames(s, func(b *binder) { r.bindings = append(r.bindings, binding{b.key, x.recipe(s.Term, env)}) })
		}
	}
}

// reaches reports whether the binder of a replacement is around the term that was matched.
func (x *match) reaches(s *compile.Replacement, t *compile.Template) bool {
	return !t.Of.Parent.UnderBinder || s.In.Parent.Index >= x.registers[t.Of.Index].closedAt
}

func (x *match) extendTypes(t *compile.Template, env *environment) *environment {
	for i := range t.Replacements {
		if s := &t.Replacements[i]; s.Type != nil && x.reaches(s, t) {
			env = x.bindType(env, x.binderOf(s.In, s.Index).atom, x.fillType(s.Type))
		}
	}
	return env
}

// code makes a part of a form that the step builds. It may mention that form's binders.
func (x *match) code(t *compile.Template, env *environment) *code {
	if t.Kind != rules.Variable && t.Kind != rules.Build && !t.UnderBinder || t.Kind == rules.Build && t.IsEager && len(x.building) == 0 {
		return x.quoteCode(x.keep(x.make(x.recipe(t, env), &x.terms)))
	}
	made := x.uncastCode(t)
	for _, c := range t.Casts {
		if x.isFor(c) && c.Kind != rules.Afresh {
			made = x.castCode(made, x.evidenceIn(c, env))
		}
	}
	return made
}

func (x *match) uncastCode(t *compile.Template) *code {
	switch t.Kind {
	case rules.Variable:
		b := x.building[nameIn(t.Tree, x.leaves.Entry)]
		if b == nil { // the step lets it out of its scope
			b = x.newBinder(x.fillLeaf(t.Tree), nil)
		}
		return x.variableCode(b, x.Grammar.NewVariable(b.name).At(x.redex.code.tree.Span))
	case rules.Use:
		return x.moved(t)
	}
	return x.buildForm(t)
}

// buildForm makes the code of a form, with its subterms and the casts of its rule.
func (x *match) buildForm(t *compile.Template) *code {
	made := *x.formCode(t)
	s, f := new(*made.site), made.tree.Form
	made.site, s.binders = s, make([][]*binder, len(f.Slots))
	made.parts = make([]*code, len(f.Slots))
	x.eachSlot(t, f, func(slot, written int) {
		if f.Slots[slot] != x.Grammar.Term {
			return
		}
		if written == keptSlot {
			made.parts[slot] = x.quoteCode(x.keep(x.resolve(x.registers[t.Of.Index].part(slot))))
			return
		}
		outer := x.building
		for i, name := range f.BoundIn(slot) {
			declared, entry := f.DeclaredSlot(name)
			b := x.newBinder(s.tree.Parts[name], s.boundType(slot, i, name))
			s.binders[slot] = append(s.binders[slot], b)
			if i == 0 {
				x.building = cloned(outer)
			}
			if t.Tree.Ranges() {
				name = declared
			}
			x.building[nameIn(t.Tree.Parts[name], entry)] = b
		}
		made.parts[slot] = x.castCode(x.code(t.Parts[written], nil), x.demand(s, slot))
		x.building = outer
	})
	return x.newCode(made)
}

func nameIn(meta *tree, entry int) builtName {
	if !meta.Family {
		entry = 0
	}
	return builtName{meta.Number, entry}
}

func cloned(binders map[builtName]*binder) map[builtName]*binder {
	clone := map[builtName]*binder{}
	maps.Copy(clone, binders)
	return clone
}

// keptSlot is in the place of a template's slot, for an entry that an update leaves as it is.
const keptSlot = -1

// eachSlot calls a function with each slot of a form that is built, and the slot of the template
// that it comes from. A row that ranges has an entry for each that the left side has matched.
func (x *match) eachSlot(t *compile.Template, f *notation.Form, do func(slot, written int)) {
	outer := x.leaves.Entry
	for slot := range f.Slots {
		written, entry := slot, 0
		if t.Tree.Ranges() || t.Updates() {
			written, entry = f.DeclaredSlot(slot)
		}
		if t.Updates() && f.InEntry(written) && x.registers[t.Of.Index].code.tree.Label(entry).Text != x.leaves.Label(t.Tree.Label(0)).Text {
			written = keptSlot
		}
		if t.Tree.Ranges() && written == f.Row.First {
			x.leaves.Entry = entry
			x.turnToEntry()
		}
		do(slot, written)
		if t.Tree.Ranges() && slot == f.Row.First+f.Entries*f.Row.Width-1 {
			x.leaves.Entry = outer
			x.turnToEntry()
		}
	}
}

// A builtForm remembers what the typing rules say of a form that is the same each time.
type builtForm struct {
	template *compile.Template
	code     *code
}

// formCode returns the code of a form that the step builds, without its subterms. It types the
// form as the checker would, with each metavariable of a term at "?".
func (x *match) formCode(t *compile.Template) *code {
	origin := x.redex.code.origin
	for i := range origin.built {
		if origin.built[i].template == t {
			return origin.built[i].code
		}
	}
	return x.typeForm(t, origin)
}

func (x *match) typeForm(t *compile.Template, origin *site) *code {
	f := t.Tree.Form
	if t.Kind == rules.Number {
		f = x.Grammar.Numeral
	} else if t.Tree.Ranges() {
		f = f.WithRow(x.leaves.Entries(), notation.Exact)
	} else if t.Updates() {
		f = x.registers[t.Of.Index].code.tree.Form
	}
	written, leaves, types := make([]*tree, len(f.Slots)), make([]*tree, len(f.Slots)), make([]typing.Type, len(f.Slots))
	x.eachSlot(t, f, func(slot, from int) {
		switch part := t.Parts[max(from, 0)]; {
		case from == keptSlot:
			matched := x.registers[t.Of.Index]
			leaves[slot], types[slot] = matched.code.leaves[slot], x.Unknown()
			if f.Slots[slot].Kind == notation.Types {
				leaves[slot] = x.instantiateType(leaves[slot], matched.env)
			}
		case t.Sums[from] != nil:
			leaves[slot] = x.Grammar.NewNumeral(x.compute(new(x.sum(t.Sums[from])), &x.terms)).At(origin.tree.Span)
			x.isRepeatable = x.isRepeatable && t.IsFixed
		case part == nil:
			leaves[slot] = x.fillLeaf(t.Tree.Parts[from])
		case part.Kind == rules.Build || part.Kind == rules.Number:
			leaves[slot], types[slot] = origin.tree, x.formCode(part).typ
		default:
			leaves[slot], types[slot] = origin.tree, x.Unknown()
		}
		written[slot] = leaves[slot]
		if f.Slots[slot].Kind == notation.TypeNames {
			written[slot] = &tree{Form: f.Slots[slot].Leaf, Text: leaves[slot].WrittenName()}
		}
	})
	form := notation.New(f, written...)
	form.Span = origin.tree.Span
	if f.Row != nil && x.err == nil {
		if _, repeated := form.RepeatedLabel(); repeated != nil {
			x.err = source.Errorf(source.Stuck, form.Span, "step %s would give the label %s twice", x.step.Name, source.Quote(repeated.Text))
		}
	}
	made := x.newForm(form, leaves, x.casts(f, leaves, types))
	made.origin, made.binders, made.parts = origin, make([][]*binder, len(f.Slots)), make([]*code, len(f.Slots))
	for slot, sort := range f.Slots {
		if sort == x.Grammar.Term { // it only holds the demand, and the place of the subterm
			made.parts[slot] = &code{kind: castCode, evidence: x.demand(made.site, slot)}
		}
	}
	made.withOperands()
	if t.IsFixed {
		origin.built = append(origin.built, builtForm{t, &made})
	}
	return &made
}

// fillLeaf makes a part of the right side that is no term, and no numeral.
func (x *match) fillLeaf(t *tree) *tree {
	g, at := x.Grammar, x.redex.code.tree.Span
	switch {
	case t.Form.Sort == g.Name:
		if x.leaves.Value(t) == nil {
			x.leaves.Set(t, g.NewVariable(g.FreshName(x.names())))
		}
		return x.leaves.Value(t).At(at)
	case t.Form.Sort.Kind == notation.TypeNames:
		return x.leaves.Atom(t, notation.Stem(t.Text))
	}
	return x.fillType(t)
}

// fillType makes a type of the right side. Where a call or a bound is undefined, the static
// calculus is stuck, and the gradual one has let through types that turn out not to fit.
func (x *match) fillType(t *tree) *tree {
	filled := x.Evaluate(&x.leaves, t)
	if filled != nil {
		x.checkSize(filled.Size())
		return filled
	}
	kind := source.Cast
	if x.Precise {
		kind = source.Stuck
	}
	if x.err == nil {
		x.err = source.Errorf(kind, x.redex.code.tree.Span, "step %s needs the type %s, which is undefined for %s", x.step.Name, x.Grammar.Quote(t), x.quote(x.redex))
	}
	return t.Sort().Unknown
}

func (x *match) names() (texts []string) {
	for _, meta := range x.step.Metas {
		if name := x.leaves.Value(meta); name != nil && !slices.Contains(texts, name.Text) {
			texts = append(texts, name.Text)
		}
	}
	return texts
}
