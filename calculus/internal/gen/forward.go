package gen

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// This file starts from a value, and builds a term around it: one that names it and takes it apart
// (bind, use), or sends it through other types (relay). Such terms make casts meet at run time.

// A continuation makes the term under a binder, given the new variable.
type continuation func(variable, request) typed

// bind makes a value, gives it a name, and uses it: (\x:T. … x …) value.
func (w *drawing) bind(r request) typed {
	share := 2 + w.Below(r.size/2)
	value := typed{}
	if len(w.builders) > 0 && !w.oneIn(4) {
		builder := pick(w.Draw, w.builders)
		for tries := 0; tries < 4 && (tries == 0 || value.found() && bindsIdly(value.typ)); tries++ {
			value = w.form(builder, request{w.anything, r.scope, max(share-tries, 3)}, sketch{})
		}
	}
	if !value.found() {
		value = w.term(request{w.anything, r.scope, share})
	}
	return w.pass(value, nil, r.sized(r.size-share+1), w.use)
}

// narrow puts the bottom where a term is taken apart. No value has that type, so it takes a function:
//
//	(\f:Bot -> T. \x:Bot. … f x …) (\x:Bot. x)
func (w *drawing) narrow(bottom Type, r request) typed {
	if len(w.abstractions) == 0 || len(w.eliminators) == 0 {
		return typed{}
	}
	identity := w.form(pick(w.Draw, w.abstractions), request{w.anything, r.scope, 2}, sketch{annotation: bottom, others: w.upTo(r.scope, w.justMention)})
	if !identity.found() {
		return typed{}
	}
	taker := pick(w.Draw, w.eliminators)
	wider := w.mapParts(identity.typ, func(_ Draw, slot int, part Type) Type {
		if part.Form == bottom.Form && w.Order.SlotVariance(identity.typ.Form, slot) == lifted.Covariant {
			return taker.wants
		}
		return part
	})
	if w.oneIn(2) {
		return w.pass(identity, wider, r, w.use)
	}
	return w.pass(identity, wider, r, func(f variable, r request) typed {
		callAndTake := func(_ variable, r request) typed {
			calls := w.eliminatorsOf(f.typ)
			if len(calls) == 0 || !slices.Contains(r.scope.variables, f) {
				return typed{}
			}
			return w.fill(taker, w.fill(pick(w.Draw, calls), w.justMention(f, r), request{w.anything, r.scope, 2}), r)
		}
		return w.form(pick(w.Draw, w.abstractions), r, sketch{annotation: bottom, others: w.upTo(r.scope, callAndTake)})
	})
}

// fill builds a form around a value.
func (w *drawing) fill(o opening, value typed, r request) typed {
	if !value.found() {
		return typed{}
	}
	return w.form(o.recipe, r, sketch{slot: o.slot, given: value})
}

// pass hands a value to a new variable. The variable's type is planned from takenAs, if that is set.
func (w *drawing) pass(value typed, takenAs Type, r request, then continuation) typed {
	if !value.found() || len(w.receivers) == 0 {
		return typed{}
	}
	o := pick(w.Draw, w.receivers)
	return w.form(o.recipe, r, sketch{slot: o.slot, given: value, takenAs: takenAs, others: w.upTo(r.scope, then)})
}

// upTo returns a way to make subterms that heads straight for a binder, and then continues.
func (w *drawing) upTo(outer scope, then continuation) func(request) typed {
	return func(r request) typed {
		if r.scope.depth > outer.depth {
			return then(r.scope.newest(), r)
		}
		for _, recipe := range w.abstractions {
			if lifted.SameHead(recipe.gives, r.goal) && r.size > -2 {
				return w.form(recipe, r, sketch{others: w.upTo(outer, then)})
			}
		}
		return w.term(r)
	}
}

func (w *drawing) justMention(v variable, _ request) typed {
	if !w.Grammar.Has(w.Grammar.Variable) {
		return typed{}
	}
	return w.mention(v)
}

// use makes a term that takes a variable apart. If what comes of that does not meet the goal, it
// gets a name, and the term goes on.
func (w *drawing) use(v variable, r request) typed {
	value := w.justMention(v, r)
	if !value.found() || !slices.Contains(r.scope.variables, v) || w.effort <= 0 {
		return w.term(r)
	}
	w.effort--
	w.lacking, r.size = nil, max(r.size, 2)
	last, fitting := w.eliminate(value, r)
	switch {
	case last == value && w.lacking != nil && len(w.abstractions) > 0 && r.size > 2: // assume what it needs
		assuming := sketch{annotation: w.lacking, others: func(r request) typed { return w.use(v, r) }}
		if made := w.form(pick(w.Draw, w.abstractions), r, assuming); made.found() {
			return made
		}
	case last != value && r.size > 2 && (!fitting.found() || v.typ.Form.IsBinder() || w.oneIn(4)):
		again := func(newer variable, r request) typed {
			if v.typ.Form.IsBinder() || w.oneIn(2) { // a polymorphic function is worth trying at another type
				return w.use(v, r)
			}
			return w.use(newer, r)
		}
		if made := w.pass(last, nil, r.sized(r.size*2/3), again); made.found() {
			return made
		}
	}
	if fitting.found() {
		return fitting
	}
	return w.term(r.sized(r.size - 1))
}

// eliminate takes a value apart, and then its part, and so on. It returns the last term that it
// made, and the last that meets the goal.
func (w *drawing) eliminate(value typed, r request) (last, fitting typed) {
	const longest = 5
	small := r.size <= 1
	for range longest {
		openings := w.eliminatorsOf(value.typ)
		if len(openings) == 0 || small && w.spare <= 0 {
			break
		}
		if small {
			w.spare--
		} else {
			r.size = max(r.size*2/3, 2)
		}
		o := pick(w.Draw, openings)
		sk := sketch{slot: o.slot, given: value}
		next := w.form(o.recipe, r, sk)
		if next.found() {
			fitting = next
		} else if !r.goal.Is(notation.Unknown) {
			if w.oneIn(2) {
				sk.annotation = r.goal // as in f [Int] 1
			}
			next = w.form(o.recipe, r.towards(w.anything), sk)
		}
		if !next.found() {
			break
		}
		// A form whose type owes nothing to its operand's, such as a sum, has used the value up.
		usedUp := o.gives.IsPrecise() || o.form.IsBinder()
		value = next
		if next == fitting && (small || usedUp || w.oneIn(5)) {
			break
		}
	}
	return value, fitting
}

func (w *drawing) eliminatorsOf(t Type) (found []opening) {
	for _, o := range w.eliminators {
		if consistent(t, o.wants) || !lifted.SameHead(t, o.wants) && w.Order.Below(t.Form, o.wants.Form) {
			found = append(found, o)
		}
	}
	return found
}

// relay makes a term, and sends its value through some other types on the way to where it is used.
func (w *drawing) relay(r request) typed {
	value := w.term(r.sized(r.size / 2))
	if !value.found() || len(w.carriers) == 0 {
		return value
	}
	if loose := w.loose; loose > 0 {
		w.loose = pick(w.Draw, []int{2, 3, 5})
		defer func() { w.loose = loose }()
	}
	return w.send(value, r, 1+w.Below(min(r.size/2, 3)))
}

// send puts a value through so many carriers, and returns the last term that meets the goal. Past
// a "?", it mostly goes back to the type that the value had, and at times to one that will fail.
func (w *drawing) send(value typed, r request, hops int) typed {
	original, fitting := value.typ, value
	for range hops {
		takenAs := value.typ
		if !w.oneIn(3) {
			takenAs = cmp.Or(both(takenAs, original), takenAs)
		}
		if next := w.hop(value, takenAs, r.scope, hops); next.found() {
			value = next
		}
		if consistent(value.typ, r.goal) {
			fitting = value
		}
	}
	return fitting
}

// hop puts a value through one carrier. If that wraps it, as a cell or a pair does, then the
// wrapper is sent on in its turn, and opened.
func (w *drawing) hop(value typed, takenAs Type, s scope, hops int) typed {
	r := request{w.anything, s, 2}
	if len(w.receivers) > 0 && w.oneIn(3) {
		return w.pass(value, takenAs, r, w.justMention)
	}
	o := pick(w.Draw, w.carriers)
	sk := sketch{slot: o.slot, given: value, takenAs: takenAs}
	if slices.Contains(w.receivers, o) {
		sk.others = w.upTo(s, w.justMention)
	}
	next := w.form(o.recipe, r.sized(2+w.Below(4)), sk)
	if !next.found() || !o.gives.Is(notation.Declared) {
		return next
	}
	_, opened := w.eliminate(w.send(next, r.towards(next.typ), hops-1), r.towards(takenAs))
	return opened
}
