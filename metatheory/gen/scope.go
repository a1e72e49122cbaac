package gen

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A variable's intended type is what it will really hold. Its annotation may say less.
type variable struct {
	name               string
	declared, intended gradual.Type
}

var names = []string{"a", "b", "c", "d", "e"}

// with brings a variable into scope, under a name that may shadow another.
func (b builder) with(declared, intended gradual.Type) (builder, syntax.Name) {
	name := names[b.bound%b.names]
	b.bound++
	b = b.without(name)
	b.scope = append(b.scope, variable{name, declared, intended})
	return b, syntax.Name{Text: name}
}

func (b builder) without(name string) builder {
	b.scope = slices.DeleteFunc(slices.Clone(b.scope), func(v variable) bool { return v.name == name })
	return b
}

// someVariable favours the innermost, so that parameters get used.
func (b builder) someVariable() variable {
	return b.scope[max(b.below(len(b.scope)), b.below(len(b.scope)))]
}

// mention is a use of v. Now and then it goes through a cast, so that one value is
// seen at several types.
func (b builder) mention(v variable) Typed {
	t := Typed{&syntax.Var{Name: v.name}, v.declared}
	if b.oneIn(8) {
		return b.castTo(t, b.annotation(v.intended, 2))
	}
	return t
}

func (b builder) variable(goal gradual.Type, size int) Typed {
	if t, ok := b.use(goal, size); ok {
		return t
	}
	return b.introduce(goal, size)
}

// use finds a variable for the goal, or one that gives the goal when it is
// applied or taken apart.
func (b builder) use(goal gradual.Type, size int) (Typed, bool) {
	for i, start := 0, b.below(len(b.scope)+1); i < len(b.scope); i++ {
		v := b.scope[(start+len(b.scope)-1-i)%len(b.scope)]
		path, found := b.pathTo(goal, v.intended, size > 1 || !b.inArgument)
		if !found {
			continue
		}
		t, intended := b.mention(v), v.intended
		for _, p := range path {
			t, intended = b.take(t, intended, p, size/len(path))
		}
		return b.fitting(t, goal), true
	}
	return Typed{}, false
}

// pathTo finds a part of s that fits the goal.
func (b builder) pathTo(goal, s gradual.Type, mayCall bool) ([]types.Part, bool) {
	if gradual.Subtype(s, goal) {
		return nil, true
	}
	var paths [][]types.Part
	for _, p := range usableParts(s) {
		if p == types.Cod && !mayCall {
			continue
		}
		part, _ := s.Part(p)
		if rest, found := b.pathTo(goal, part, mayCall); found {
			paths = append(paths, append([]types.Part{p}, rest...))
		}
	}
	if paths == nil {
		return nil, false
	}
	return pick(b.chooser, paths...), true
}

// usableParts lists what one call or one projection can get from a value of type s.
func usableParts(s gradual.Type) (parts []types.Part) {
	dom, _ := s.Part(types.Dom)
	for p := range s.Parts() {
		if p != types.Dom && p.Head() != types.SumHead && (p != types.Cod || inhabited(dom)) {
			parts = append(parts, p)
		}
	}
	return parts
}

// take calls or projects t, and returns that with its intended type.
func (b builder) take(t Typed, intended gradual.Type, p types.Part, size int) (Typed, gradual.Type) {
	part, _ := intended.Part(p)
	if p != types.Cod {
		return b.projected(t, p), part
	}
	dom, _ := intended.Part(types.Dom)
	b.inArgument = true
	return b.applied(t, b.term(dom, size)), part
}

// observe takes t apart until what is left can be printed. Only then does a wrong
// function, or a wrong cast on one, show in the result.
func (b builder) observe(t Typed, intended gradual.Type) Typed {
	if parts := usableParts(intended); len(parts) > 0 && (intended.Head() == types.ArrowHead || !b.oneIn(3)) {
		return b.observe(b.take(t, intended, pick(b.chooser, parts...), 1))
	}
	if intended.Head() == types.DataHead && !b.shallow && !b.oneIn(3) {
		return b.observeData(t, intended)
	}
	if intended.Head() != types.SumHead || b.oneIn(3) {
		return t
	}
	left, _ := intended.Part(types.Left)
	right, _ := intended.Part(types.Right)
	return b.cases(t, left, right, func(inner builder) Typed {
		held := inner.scope[len(inner.scope)-1]
		return inner.observe(inner.mention(held), held.intended)
	})
}
