package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// Unknowns lists the metavariables of t, which may be nil, that have no value yet. A type
// variable stands for itself, and is never among them.
func Unknowns(t *Tree, known func(meta *Tree) bool) (metas []*Tree) {
	for _, meta := range t.Metas() {
		isListed := slices.ContainsFunc(metas, func(other *Tree) bool { return other.Number == meta.Number })
		if meta.Form.Sort.Kind != notation.TypeNames && !known(meta) && !isListed {
			metas = append(metas, meta)
		}
	}
	return metas
}

// Sides returns the side of j that must have a value before j can be decided, and the other one.
// If that is a pattern, deciding j gives values to its metavariables.
func (j *Judgement) Sides(known func(meta *Tree) bool) (given, other *Tree, isPattern bool) {
	switch j.Relation {
	case HasType, StepsTo, RunsTo, Matches:
		return j.Left, j.Right, true
	case Equals:
		// A bare metavariable is best found from the other side.
		leftIsOpen := len(Unknowns(j.Left, known)) > 0 && (j.Left.Is(notation.Meta) || len(Unknowns(j.Right, known)) == 0)
		if dotted(j.Right) == nil && (leftIsOpen || dotted(j.Left) != nil) {
			return j.Right, j.Left, true
		}
		return j.Left, j.Right, true
	}
	return j.Left, j.Right, false
}

// Needs lists the metavariables that have no value yet, and without which j cannot be decided.
func (j *Judgement) Needs(known func(meta *Tree) bool) []*Tree {
	given, other, isPattern := j.Sides(known)
	inputs := []*Tree{given}
	if isPattern {
		inputs = append(inputs, Computed(other)...)
	} else if other != nil {
		inputs = append(inputs, other)
	}
	return Unknowns(notation.List(inputs), known)
}

// Metas lists each occurrence of a metavariable in j.
func (j *Judgement) Metas() []*Tree { return append(j.Left.Metas(), j.Right.Metas()...) }

// checkClaim sees that a claim can be searched. A premise can always be given values, unless it is
// negated. A negated one and the conclusion are only decided, so they must find what is new in them.
func (r *reader) checkClaim(claim *Claim) *source.Diagnostic {
	valued := make([]bool, len(claim.Metas))
	known := func(meta *Tree) bool { return valued[meta.Number] }
	for i, j := range claim.Judgements() {
		if problem := r.checkJudgement(j, known); problem != nil {
			return problem
		}
		if j.Negated && j != claim.Conclusion {
			if problem := r.checkNegated(claim, i, known); problem != nil {
				return problem
			}
		}
		if needs := j.Needs(known); len(needs) > 0 && (j.Negated || j == claim.Conclusion) {
			return source.Errorf(source.Type, needs[0].Span, "no premise gives %s its values, and %s cannot find them", quote(needs[0]), source.Quote(j.String())).
				Hintf("%s", r.premiseToAdd(claim, needs[0], j))
		}
		for _, meta := range j.Metas() {
			valued[meta.Number] = valued[meta.Number] || !j.Negated
		}
	}
	return nil
}

// checkNegated refuses a metavariable that is new in a negated premise, and is used after it.
func (r *reader) checkNegated(claim *Claim, index int, known func(*Tree) bool) *source.Diagnostic {
	negated := claim.Premises[index]
	for _, meta := range slices.Concat(Unknowns(negated.Left, known), Unknowns(negated.Right, known)) {
		for _, later := range claim.Judgements()[index+1:] {
			if later.Negated || !slices.ContainsFunc(later.Metas(), func(other *Tree) bool { return other.Number == meta.Number }) {
				continue
			}
			d := source.Errorf(source.Type, meta.Span, "%s is new in this `%%not`, which gives it no value", quote(meta)).Notef(later.Span, "it is used here")
			if later == claim.Conclusion {
				return d.Hintf("%s", r.premiseToAdd(claim, meta, negated))
			}
			return d.Hintf("move the premise %s before the `%%not`", source.Quote(later.String()))
		}
	}
	return nil
}

// premiseToAdd words a premise that lets a metavariable range over its whole sort.
func (r *reader) premiseToAdd(claim *Claim, meta *Tree, before *Judgement) string {
	premise := meta.Text + " = " + meta.Text
	switch sort := meta.Form.Sort; {
	case sort.Kind == notation.Types && sort.Gradual:
		premise = meta.Text + " [= ?"
	case sort.Kind == notation.Terms || sort.Kind == notation.Values:
		typ := r.Grammar.Types[0].Roots[0]
		for slices.ContainsFunc(claim.Metas, func(other *Tree) bool { return other.Text == typ }) {
			typ += "'"
		}
		premise = meta.Text + " : " + typ
	}
	place := "above the bar"
	if before != claim.Conclusion {
		place = "before the `%not`"
	} else if len(claim.Premises) == 0 {
		place = "with a bar under it"
	}
	return "to claim this for every " + quote(meta) + ", add the premise " + source.Quote(premise) + " " + place
}

// checkJudgement refuses what a rule may have, but a claim cannot.
func (r *reader) checkJudgement(j *Judgement, known func(*Tree) bool) *source.Diagnostic {
	given, other, isPattern := j.Sides(known)
	for _, side := range []*Tree{given, other} {
		if side == nil {
			continue
		}
		canMatch := isPattern && side == other
		for node := range side.All() {
			switch kind := node.Form.Sort.Kind; {
			case node.Ranges():
				return cannotRange(node.Span)
			case node.Form.Spread.HasDots() && !canMatch, node.IsComputed() && dotted(node) != nil:
				return source.Errorf(source.Type, node.Span, "these dots stand for entries that nothing gives, so this can only be a pattern").
					Hintf("put a metavariable here, and add a premise that has it on the left of `=` and this row on the right")
			case kind == notation.Contexts, kind == notation.Exceptions, kind == notation.Locations && !canMatch:
				return source.Errorf(source.Type, node.Span, "%s stands for %s, and a claim cannot range over those", quote(node), r.Grammar.Noun(node.Form.Sort)).
					Hintf("write the form out, with a metavariable such as %s for each subterm", source.Quote(r.Grammar.Term.Roots[0]))
			}
		}
		if _, problem := r.Grammar.Settle(side); problem != nil {
			return problem
		}
		if problem := r.checkScope(side, nil, !side.IsType()); problem != nil {
			return problem
		}
	}
	if j.Right == nil {
		return nil
	}
	return r.checkBounds(&Premise{Left: j.Left, Right: j.Right})
}

// checkScope sees that a term is closed. A type may have free variables if they are declared:
// any other word there is more likely a slip.
func (r *reader) checkScope(t *Tree, bound []*Tree, inTerm bool) *source.Diagnostic {
	isBound := slices.ContainsFunc(bound, func(name *Tree) bool { return name.Text == t.Text && name.Form == t.Form })
	_, isDeclared := r.Grammar.RootOf(t.Text)
	switch {
	case isBound:
		return nil
	case t.Is(notation.Variable):
		return source.Errorf(source.Scope, t.Span, "the name %s is not bound", quote(t)).
			Hintf("in a claim a name stands for itself; to range over terms, write a metavariable such as %s", source.Quote(r.Grammar.Term.Roots[0]))
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames && (inTerm || !isDeclared):
		return source.Errorf(source.Scope, t.Span, "the type variable %s is not bound", quote(t)).
			Hintf("in a claim a type variable stands for itself; to range over types, write a metavariable such as %s", source.Quote(t.Sort().Roots[0]))
	}
	for slot, part := range t.Parts {
		switch kind := t.Form.Slots[slot].Kind; {
		case t.Is(notation.Substitute) && slot == 0:
			if problem := r.checkScope(part, append(slices.Clip(bound), t.Parts[2]), inTerm); problem != nil {
				return problem
			}
		case kind == notation.TypeNames && t.IsType():
			bound = append(slices.Clip(bound), part)
		case kind <= notation.Terms:
			inner := slices.Clip(bound)
			if kind == notation.Terms {
				for _, name := range r.Binds(t.Form, slot) {
					inner = append(inner, t.Parts[name])
				}
			}
			if problem := r.checkScope(part, inner, inTerm); problem != nil {
				return problem
			}
		}
	}
	return nil
}
