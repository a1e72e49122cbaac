package eval

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/types"
)

// ascriptions returns the types that a term must be ascribed, between its own and
// a last one, for its value to have been through the given evidence.
func ascriptions(own gradual.Type, e gradual.Evidence, last gradual.Type) (needed []gradual.Type) {
	then := func(e gradual.Evidence, t gradual.Type) gradual.Evidence {
		composed, _ := gradual.Compose(e, gradual.NewEvidence(t, source.Span{}))
		return composed
	}
	sofar := then(gradual.Evidence{}, own)
	wanted, _ := gradual.Compose(sofar, e)
	for _, t := range spell(e) {
		if then(sofar, last).Equal(then(wanted, last)) {
			break
		}
		if next := then(sofar, t); !next.Equal(sofar) {
			needed, sofar = append(needed, t), next
		}
	}
	return needed
}

// spell returns a chain of types that e sums up.
func spell(e gradual.Evidence) (chain []gradual.Type) {
	if e.MetNone() {
		chain = append(chain, gradual.None)
	}
	if e.Head() == types.DataHead {
		chain = append(chain, gradual.Data(e.Name()))
	} else if e.Head() != gradual.UnknownHead {
		chain = append(chain, spellShape(e)...)
	}
	if e.MetAny() {
		chain = append(chain, gradual.Any)
	}
	return chain
}

// spellShape sets the chains of the parts side by side, with "?" where one has ended.
func spellShape(e gradual.Evidence) (chain []gradual.Type) {
	ofPart, length := map[types.Part][]gradual.Type{}, 1
	var blanks []gradual.Type
	all, visible := map[string]gradual.Type{}, map[string]gradual.Type{}
	for p, part := range e.Parts() {
		if ofPart[p] = spell(part); p.Contravariant() {
			slices.Reverse(ofPart[p])
		}
		length, blanks, all[p.Label()] = max(length, len(ofPart[p])), append(blanks, gradual.Unknown), gradual.Unknown
		if admits(e, p) {
			visible[p.Label()] = gradual.Unknown
		}
	}
	outline := gradual.OpenRecord(all)
	if e.Head() != types.RecordHead {
		outline = gradual.New(e.Head(), blanks...)
	}
	for i := range length {
		chain = append(chain, outline.MapParts(func(p types.Part, unknown gradual.Type) gradual.Type {
			if i < len(ofPart[p]) {
				return ofPart[p][i]
			}
			return unknown
		}))
	}
	if e.Head() == types.RecordHead && !e.MetAny() && !admits(e, types.Field("")) { // no program has that label
		chain = append(chain, gradual.Record(visible))
	}
	return chain
}

// admits reports whether a part can still be taken of a value with this evidence.
func admits(e gradual.Evidence, p types.Part) bool {
	_, conflict := gradual.Compose(e, gradual.NewEvidence(gradual.Ground(p), source.Span{}))
	return conflict == nil
}
