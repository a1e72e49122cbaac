package typecheck

import (
	"example.com/agt/gradual"
	"example.com/agt/types"
)

// A system is all that the rules may know about types T.
type system[T any] interface {
	Subtype(s, t T) bool
	Join(s, t T) T
	Part(s T, p types.Part) (T, bool)

	construct(head types.Head, parts ...T) T
	record(fields map[string]T) T
	size(T) int

	// Annotations and results are gradual types in both systems.
	fromGradual(gradual.Type) (T, bool)
	toGradual(T) gradual.Type

	// faulty is the type of a term with an error. It must cause no further error.
	faulty() T
}

type gradualSystem struct{ Operators }

func (gradualSystem) construct(head types.Head, parts ...gradual.Type) gradual.Type {
	return gradual.New(head, parts...)
}
func (gradualSystem) record(fields map[string]gradual.Type) gradual.Type {
	return gradual.Record(fields)
}
func (gradualSystem) size(s gradual.Type) int                         { return s.Size() }
func (gradualSystem) fromGradual(s gradual.Type) (gradual.Type, bool) { return s, true }
func (gradualSystem) toGradual(s gradual.Type) gradual.Type           { return s }
func (gradualSystem) faulty() gradual.Type                            { return gradual.Unknown }

// A preciseSystem remembers its conversions, so that each use of a name with a
// large type does not copy that type.
type preciseSystem struct {
	precise map[gradual.Type]types.Type
	gradual map[types.Type]gradual.Type
}

func newPreciseSystem() system[types.Type] {
	return preciseSystem{map[gradual.Type]types.Type{}, map[types.Type]gradual.Type{}}
}

func (preciseSystem) Subtype(s, t types.Type) bool                       { return types.Subtype(s, t) }
func (preciseSystem) Join(s, t types.Type) types.Type                    { return types.Join(s, t) }
func (preciseSystem) Part(s types.Type, p types.Part) (types.Type, bool) { return s.Part(p) }

func (preciseSystem) construct(head types.Head, parts ...types.Type) types.Type {
	return types.New(head, parts...)
}
func (preciseSystem) record(fields map[string]types.Type) types.Type { return types.Record(fields) }
func (preciseSystem) size(t types.Type) int                          { return t.Size() }

// There is no "?" here, but none also fits every use.
func (preciseSystem) faulty() types.Type { return types.None }

func (p preciseSystem) fromGradual(s gradual.Type) (types.Type, bool) {
	t, ok := p.precise[s]
	if !ok {
		if t, ok = gradual.Precise(s); ok {
			p.precise[s], p.gradual[t] = t, s
		}
	}
	return t, ok
}

func (p preciseSystem) toGradual(t types.Type) gradual.Type {
	s, ok := p.gradual[t]
	if !ok {
		s = gradual.Eta(t)
		p.precise[s], p.gradual[t] = t, s
	}
	return s
}
