package laws

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A step may give a subterm a smaller type. If a form such as "ref e" copies that type into an
// invariant place, its own type then changes to one that is no subtype. The cure is an annotation.

// A narrowing is a part that has become a strict subtype, in an invariant slot of a declared form.
type narrowing struct {
	constructor *notation.Form
	slot        int
	from, to    *tree
}

// narrowingHint returns "" unless that is what a step has done, to the whole term or to a closed part of it.
func (s subject) narrowingHint(before, after *tree) string {
	if notation.Equal(before, after) || before.Form.Sort != s.Grammar.Term {
		return ""
	}
	typeOf := s.typeOf(typing.Checker{System: typing.Static})
	old, oldErr := typeOf(before)
	changed, changedErr := typeOf(after)
	if oldErr == nil && changedErr == nil {
		found, only := s.narrowings(old.tree, changed.tree)
		if !only || len(found) == 0 {
			return ""
		}
		return s.suggestAnnotation(found[0], after)
	}
	if before.Form != after.Form {
		return ""
	}
	for slot := range before.Parts {
		if hint := s.narrowingHint(before.Parts[slot], after.Parts[slot]); hint != "" {
			return hint
		}
	}
	return ""
}

// narrowings compares a type before and after a step, and reports whether only narrowings keep
// the second from being a subtype of the first.
func (s subject) narrowings(before, after *tree) (found []narrowing, only bool) {
	subtyping := lifted.Static{Order: s.Order}
	if !before.IsType() || subtyping.Subtype(after, before) {
		return nil, before.IsType() || notation.Equal(before, after)
	}
	if before.Form != after.Form {
		return nil, false
	}
	for slot, from := range before.Parts {
		to, variance := after.Parts[slot], s.Order.SlotVariance(before.Form, slot)
		if variance == lifted.Contravariant {
			if !subtyping.Subtype(from, to) {
				return nil, false
			}
			continue
		}
		within, only := s.narrowings(from, to)
		if !only {
			return nil, false
		}
		if variance == lifted.Invariant && len(within) == 0 && !notation.Equal(from, to) {
			declared, _ := before.Form.DeclaredSlot(slot)
			within = []narrowing{{before.Form.Head(), declared, from, to}}
		}
		found = append(found, within...)
	}
	return found, true
}

// suggestAnnotation looks in a term for a form that fills the invariant slot with the type of a subterm.
func (s subject) suggestAnnotation(n narrowing, term *tree) string {
	for node := range term.All() {
		if !s.Grammar.Has(node.Form.Head()) {
			continue
		}
		for _, rule := range s.Of(node.Form).Static {
			if s.copiesInto(rule, n) {
				return fmt.Sprintf("the step narrows %v to %v inside `%v`, which is invariant there. The usual cure is an annotation: "+
					"let `%v` say the type that it puts there, and ask only for a subtype of that", s.show(n.from), s.show(n.to), n.constructor, node.Form.Head())
			}
		}
	}
	return ""
}

func (s subject) copiesInto(rule *rules.Rule, n narrowing) bool {
	isInferred := func(meta *tree) bool { return !rule.Conclusion.Term().Has(meta) }
	built := s.TypeIn(rule.Result())
	return built.Form.Head() == n.constructor && slices.ContainsFunc(built.Parts[built.Form.Slot(n.slot, 0)].Metas(), isInferred)
}
