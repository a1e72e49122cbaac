package argue

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// The types of an argument are those of the calculus, with three more kinds of node: an unknown, a
// join or a meet that cannot be worked out, and a call of a table (tables.go) or of a recursive
// function (calls.go). A "?" is a part of a result of which its judgement says nothing.
//
// An unknown that may mention type variables has them for its parts. So T[S/X] needs no node of its
// own: if T is the unknown T(X), then it is T(S).

// unknowns is what an argument knows of its own names.
type unknowns struct {
	// metas has a type, an atom or a label for each metavariable of the step. Of a row that
	// ranges there is one entry, which stands for any.
	metas notation.Valuation

	made    map[*notation.Form]unknown
	taken   map[string]bool
	written []spelling
}

type unknown struct {
	name      string
	variables []*tree
}

// A spelling is how the step writes a type or a label, and so how a run can come by it.
type spelling struct{ meant, written *tree }

func (a *argument) newName(name string) string {
	for a.taken[name] {
		name += "'"
	}
	a.taken[name] = true
	return name
}

func (a *argument) newUnknown(sort *notation.Sort, name string, variables []*tree) *tree {
	form := &notation.Form{Sort: sort, Role: notation.Operator, Level: notation.Closed}
	for _, variable := range variables {
		form.Slots = append(form.Slots, variable.Form.Sort)
	}
	a.made[form] = unknown{name, variables}
	return notation.New(form, variables...)
}

func (a *argument) unknownOf(sort *notation.Sort, variables []*tree) *tree {
	return a.newUnknown(sort, a.newName(sort.Roots[0]), variables)
}

func (a *argument) isUnknown(t *tree) bool {
	_, isMade := a.made[t.Form]
	return isMade
}

// nameMetas gives each metavariable of the step's left side what it stands for.
func (a *argument) nameMetas() {
	a.made, a.taken, a.metas = map[*notation.Form]unknown{}, map[string]bool{}, notation.NewValuation(len(a.step.Metas))
	a.metas.SetEntries(1)
	a.metas.OpenRow()
	for _, meta := range a.step.Metas {
		a.taken[meta.Text] = true
		switch sort := meta.Form.Sort; sort.Kind {
		case notation.TypeNames:
			a.addInstance(a.metas.Atom(meta, meta.Text))
		case notation.Labels:
			a.metas.Set(meta, &tree{Form: sort.Leaf, Text: meta.Text})
		}
	}
	for _, meta := range a.step.Metas {
		if meta.StandsForType() {
			a.metas.Set(meta, a.newUnknown(meta.Sort(), meta.Text, a.atomsOf(&a.metas, a.step.Scopes[meta.Number])))
		}
		if value := a.metas.Value(meta); value != nil {
			a.written = append(a.written, spelling{value, meta})
		}
	}
}

// atomsOf passes over the names of terms.
func (a *argument) atomsOf(v *notation.Valuation, names []*tree) (atoms []*tree) {
	for _, name := range names {
		if name.IsType() {
			atoms = append(atoms, v.Atom(name, name.Text))
		}
	}
	return atoms
}

// invent makes an unknown for each metavariable of a rule's type that has no value yet. It may
// mention the variables that are bound around it.
func (a *argument) invent(v *notation.Valuation, t *tree, variables []*tree, mayMention func(meta, variable *tree) bool) {
	switch {
	case t.Is(notation.Meta) && v.Value(t) != nil:
	case t.StandsForType():
		visible := slices.DeleteFunc(slices.Clone(variables), func(variable *tree) bool { return !mayMention(t, variable) })
		v.Set(t, a.newUnknown(t.Sort(), a.newName(t.Text), visible))
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.Labels:
		v.Set(t, &tree{Form: t.Form.Sort.Leaf, Text: a.newName(t.Text)})
	case t.Is(notation.Meta) && t.IsType():
		v.Atom(t, a.newName(t.Text))
	}
	for slot, part := range t.Parts {
		inner := slices.Clip(variables)
		for _, name := range t.Form.BoundIn(slot) {
			inner = append(inner, v.Value(t.Parts[name]))
		}
		v.For(t.Ranges(), func() bool {
			a.invent(v, part, inner, mayMention)
			return true
		})
	}
}

// instantiate fills in a type of a rule or of the step, and works out what can be.
func (a *argument) instantiate(v *notation.Valuation, t *tree) *tree {
	fill := func(part *tree) *tree { return a.instantiate(v, part) }
	switch {
	case t.Is(notation.Meta) && v.Value(t) != nil:
		return v.Value(t)
	case t.Is(notation.Meta):
		a.invent(v, t, nil, nil)
		return cmp.Or(v.Value(t), t.Form.Sort.Unknown)
	case t.IsBound():
		return a.bound(t.Form, a.withOthers(v, t, v.Members(fill, t.Parts...)))
	case len(t.Parts) == 0 && t.Form.Row == nil:
		return t
	}
	switch built := v.Build(t, fill); {
	case built == nil:
		return a.unknownOf(t.Sort(), nil)
	case built.Is(notation.Substitute):
		return a.substitute(built.Parts[0], built.Replacements())
	case built.Is(notation.Call):
		return a.call(built)
	case built.Form.Spread.HasDots():
		return built.WithEntries(built.Entries(), notation.Open)
	default:
		return built
	}
}

// withOthers puts an unknown for the entries of a row that the step does not show. It is the same
// wherever the rule has the same bound.
func (a *argument) withOthers(v *notation.Valuation, bound *tree, members []*tree) []*tree {
	for i, member := range members {
		if !member.Is(notation.Unknown) {
			continue
		}
		key := others{v, bound.Parts[len(bound.Parts)-1].Parts[0].Text}
		if a.others[key] == nil {
			a.others[key] = a.newUnknown(bound.Sort(), notation.Dots, nil)
		}
		members[i] = a.others[key]
	}
	return members
}

type others struct {
	of     *notation.Valuation
	family string
}

func (a *argument) substitute(t *tree, replacements []notation.Replacement) *tree {
	for _, r := range replacements {
		a.addInstance(r.With)
	}
	return t.Substitute(replacements...)
}

// bound returns the join or the meet of some types, which lies above or below each of them.
func (a *argument) bound(form *notation.Form, members []*tree) *tree {
	way := wayOf(form)
	if len(members) == 0 {
		return cmp.Or(a.Order.Extreme(-way, form.Sort), a.unknownOf(form.Sort, nil))
	}
	whole := members[0]
	for _, member := range members[1:] {
		whole = a.boundOfTwo(way, whole, member)
	}
	return whole
}

func wayOf(bound *notation.Form) lifted.Variance {
	if bound.Role == notation.Meet {
		return lifted.Contravariant
	}
	return lifted.Covariant
}

func (a *argument) boundOfTwo(way lifted.Variance, s, t *tree) *tree {
	switch {
	case notation.Equal(s, t) || a.isOutright(lifted.Directed(way, t, s)):
		return s
	case a.isOutright(lifted.Directed(way, s, t)):
		return t
	case s.Form == t.Form && s.Is(notation.Declared) && len(s.Form.Sort.Forms) == 1 && s.Form.Row == nil && !s.Form.IsBinder():
		// With no other form to go to, the bound goes part by part.
		parts := slices.Clone(s.Parts)
		for slot := range parts {
			if variance := a.Order.SlotVariance(s.Form, slot); variance == lifted.Invariant {
				a.assume(parts[slot], t.Parts[slot], nil, true)
			} else {
				parts[slot] = a.boundOfTwo(way*variance, parts[slot], t.Parts[slot])
			}
		}
		return s.With(parts...)
	}
	role, _ := lifted.Directed(way, notation.Join, notation.Meet)
	bound := notation.New(a.Grammar.Sign(s.Form.Sort, role), s, t)
	for _, member := range bound.Parts {
		sub, super := lifted.Directed(way, member, bound)
		a.assume(sub, super, nil, false)
	}
	return bound
}

// fit gives the new metavariables of a pattern the parts of a type. If that is not of the pattern's
// form, it looks for one that is, the given way along the facts. It checks nothing that a goal will.
func (a *argument) fit(v *notation.Valuation, pattern, t *tree, way lifted.Variance) bool {
	switch {
	case t.Is(notation.Unknown):
		return pattern.Is(notation.Unknown)
	case pattern.Is(notation.Meta) && v.Value(pattern) == nil:
		v.Set(pattern, t)
		return true
	case pattern.Is(notation.Meta), pattern.IsComputed(), pattern.Is(notation.Unknown), !pattern.IsType():
		return true
	}
	for _, other := range slices.Concat(a.reach(t, way), a.reach(t, -way)) {
		trial := v.Clone()
		if trial.Pair(pattern, other.typ, true, func(pattern, part *tree) bool { return a.fit(&trial, pattern, part, way) }) {
			*v = trial
			return true
		}
	}
	return false
}

// spell returns a type or a label as the step would write it, or nil if it cannot.
func (a *argument) spell(t *tree) *tree {
	for _, s := range a.written {
		if notation.Equal(s.meant, t) {
			return s.written
		}
	}
	isPlain := t.Is(notation.Declared) && t.Form.Row == nil && !t.Form.IsBinder() || t.IsComputed() || t.Is(notation.Label) && !a.taken[t.Text]
	parts := make([]*tree, len(t.Parts))
	for slot, part := range t.Parts {
		parts[slot] = a.spell(part)
	}
	if !isPlain || slices.Contains(parts, nil) {
		return nil
	}
	return t.With(parts...)
}

// show returns a type as a person would write it.
func (a *argument) show(t *tree) *tree {
	made, isUnknown := a.made[t.Form]
	switch {
	case t.Form.Spread == notation.Open:
		return t.Map(a.show).WithEntries(t.Map(a.show).Entries(), notation.Among)
	case !isUnknown:
		return t.Map(a.show)
	}
	name := &tree{Form: t.Form.Sort.Meta, Text: made.name}
	var replacements []notation.Replacement
	for i, variable := range made.variables {
		if part := t.Parts[i]; part.Text != variable.Text {
			replacements = append(replacements, notation.Replacement{With: a.show(part), Name: &tree{Form: variable.Form.Sort.Variable.Items[0].Sort.Meta, Text: variable.Text}})
		}
	}
	if replacements == nil {
		return name
	}
	return a.Grammar.Substitution(t.Form.Sort, name, replacements)
}
