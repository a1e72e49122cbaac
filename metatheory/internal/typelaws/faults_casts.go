package typelaws

import (
	"cmp"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
	"example.com/agt/types"
)

// A CastFault is a mistake in evidence.
type CastFault = lawkit.Fault[eval.Casts]

// CastsIgnoringNone are evidence in which a cast to none checks nothing.
var CastsIgnoringNone eval.Casts = wrongEvidence{eval.Exact{}, erase(gradual.None)}

// CastFaults returns the planted ones.
func CastFaults() []CastFault {
	return []CastFault{
		evidenceFault("cast-forgets-any", "a cast to any leaves no evidence, so an upcast can be undone", erase(gradual.Any)),
		evidenceFault("cast-ignores-none", "a cast to none checks nothing", erase(gradual.None)),
		evidenceFault("shallow-casts", "a cast checks only the outermost constructor", func(s gradual.Type) gradual.Type {
			return s.MapParts(func(types.Part, gradual.Type) gradual.Type { return gradual.Unknown })
		}),
		evidenceFault("cast-hides-nothing", "a closed record type leaves further fields in reach", func(s gradual.Type) gradual.Type {
			if s.Head() == types.RecordHead {
				return gradual.OpenRecord(s.Fields())
			}
			return s
		}),
		evidenceFault("cast-skips-inr", "a cast to a sum says nothing of its right side", func(s gradual.Type) gradual.Type {
			return s.WithPart(types.Right, gradual.Unknown)
		}),
		evidenceFault("inl-excludes-inr", "the side that an injection does not hold is taken to be any, not none", func(s gradual.Type) gradual.Type {
			if right, _ := s.Part(types.Right); s.Head() == types.SumHead && right == gradual.None {
				return s.WithPart(types.Right, gradual.Any)
			}
			return s
		}),
		evidenceFault("ground-is-any", "a use of ? as a function casts it to any -> any, not to ? -> ?", func(s gradual.Type) gradual.Type {
			if gradual.Equal(s, gradual.Ground(types.Dom)) {
				return gradual.Arrow(gradual.Any, gradual.Any)
			}
			return s
		}),
		composeFault("last-cast-wins", "a value remembers only its latest cast", func(a, b, _ gradual.Evidence) gradual.Evidence {
			return cmp.Or(b, a)
		}),
		composeFault("first-cast-wins", "a cast is checked and then forgotten", func(a, b, _ gradual.Evidence) gradual.Evidence {
			return cmp.Or(a, b)
		}),
		composeFault("cast-forgets-domain", "composition keeps nothing about a function's argument", func(_, _, right gradual.Evidence) gradual.Evidence {
			return right.MapParts(func(p types.Part, part gradual.Evidence) gradual.Evidence {
				if p == types.Dom {
					return gradual.Evidence{}
				}
				return part
			})
		}),
	}
}

// DataCastFaults returns those that concern data types.
func DataCastFaults() []CastFault {
	return []CastFault{evidenceFault("data-cast-by-name", "a cast takes two data types for one if a later declaration has reused the name", func(s gradual.Type) gradual.Type {
		if s.Head() == types.DataHead {
			return gradual.Data(types.Name{Text: s.Name().Text})
		}
		return s
	})}
}

func erase(leaf gradual.Type) func(gradual.Type) gradual.Type {
	return func(s gradual.Type) gradual.Type {
		if s == leaf {
			return gradual.Unknown
		}
		return s
	}
}

// wrongEvidence blurs every node of a type before it makes evidence of it.
type wrongEvidence struct {
	eval.Casts
	blur func(gradual.Type) gradual.Type
}

func evidenceFault(name, description string, blur func(gradual.Type) gradual.Type) CastFault {
	return CastFault{Name: name, Description: description, Plant: func(right eval.Casts) eval.Casts { return wrongEvidence{right, blur} }}
}

func (w wrongEvidence) NewEvidence(s gradual.Type, origin source.Span) gradual.Evidence {
	return w.Casts.NewEvidence(w.blurred(s), origin)
}

func (w wrongEvidence) blurred(s gradual.Type) gradual.Type {
	return w.blur(s.MapParts(func(_ types.Part, part gradual.Type) gradual.Type { return w.blurred(part) }))
}

// wrongComposition fails when it should, but spoils what it keeps.
type wrongComposition struct {
	eval.Casts
	spoil func(a, b, right gradual.Evidence) gradual.Evidence
}

func composeFault(name, description string, spoil func(a, b, right gradual.Evidence) gradual.Evidence) CastFault {
	return CastFault{Name: name, Description: description, Plant: func(right eval.Casts) eval.Casts { return wrongComposition{right, spoil} }}
}

func (w wrongComposition) Compose(a, b gradual.Evidence) (gradual.Evidence, *gradual.Conflict) {
	right, conflict := w.Casts.Compose(a, b)
	return w.spoil(a, b, right), conflict
}
