package gen

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// Detour draws a gradual term in which a value knows more than its type says when it is used:
//
//	((\x:?. x) :: Int -> Int :: ? -> ?) true
//
// The value is made with "?" for its parts, cast to a more precise type, and cast back. Only then
// does it matter that a step passes the value's evidence on. It returns nil if it finds none.
func (d Draw) Detour() *tree {
	w := d.newDrawing(Gradual)
	w.chooseTheme(Gradual, d.critical)
	r := request{goal: w.anything, size: 2}
	through := func(value typed, takenAs Type, loose int, s scope) typed {
		defer func(outer int) { w.loose = outer }(w.loose)
		w.loose, w.spare = loose, spareForms
		return w.pass(value, takenAs, request{w.anything, s, 2}, w.justMention)
	}
	vague := func(r request) typed { return through(w.term(r.sized(1+w.Below(2))), nil, 1, r.scope) }
	for range 20 {
		builder := pick(d, w.recipes)
		if builder.gives.IsPrecise() || builder.gives.Is(notation.Unknown) && builder.form.Values == nil {
			continue
		}
		w.loose, w.effort, w.spare = 1+w.Below(2), 20, spareForms
		value := w.form(builder, r.sized(3), sketch{others: vague})
		if !value.found() || value.typ.IsPrecise() {
			continue
		}
		if union := value.typ.Form.Sort.Union; value.typ.Form.Sort.HasUnion() && d.oneIn(2) { // its evidence then has alternatives
			either := notation.New(union, d.Member(value.typ, 1), d.Member(value.typ, 1))
			value.term = d.Cast(d.Cast(value.term, new(lifted.Precision).Simplify(either)), value.typ)
			if d.oneIn(3) {
				return w.answering(value, scope{asked: w.Question}).term
			}
		} else {
			value = through(through(value, d.Member(value.typ, 1+d.Below(3)), 0, r.scope), nil, 2, r.scope)
		}
		if !value.found() || value.typ.Is(notation.Unknown) {
			continue
		}
		// One use is enough. After several, nearly every run would fail some other cast.
		w.loose, w.spare = 3, spareForms
		if uses := w.eliminatorsOf(value.typ); len(uses) > 0 {
			if used := w.fill(pick(d, uses), value, r.sized(2+d.Below(4))); used.found() {
				return w.answering(used, scope{asked: w.Question}).term
			}
		}
	}
	return nil
}
