package migrate

import (
	"encoding/binary"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// This file holds back the types that would change how a program ends. The package's
// comment says why these two guards are enough.

// guardCasts holds back each constructor that would meet a use that rejects it.
func (a *analysis) guardCasts() {
	for _, p := range a.points {
		if p.entrance != nil && a.Omit != AnnotationGuard {
			a.guardAnnotation(p)
		}
		if len(p.uses) == 0 || a.Omit == UseGuard {
			continue
		}
		// An operator, a call and the like look only at the value in hand. If that can be of
		// two kinds, its type stays "?" as it is.
		outline := common(p.values)
		for _, use := range p.uses {
			if !use.annotation && !gradual.Subtype(outline, use.outline) {
				a.hold(p, only(outline.Head()), &cause{reason: Fails, value: p.values[0], use: use})
			}
		}
	}
}

// guardAnnotation must heed every value, since a cast to a written type compares the
// parts of two function types at once, whether or not the function is ever called.
func (a *analysis) guardAnnotation(p *point) {
	if p == a.lost {
		a.hold(p.entrance, everyHead, tooMany)
		return
	}
	for _, v := range p.entrance.values {
		if v == a.anything {
			p.refuses, p.why = true, tooMany
		} else if !gradual.Subtype(v.outline, p.written.outline) {
			p.refuses, p.why = true, &cause{reason: Fails, value: v, use: p.written}
			a.hold(p.entrance, only(v.outline.Head()), p.why)
		}
	}
}

const everyHead = ^heads(0)

// hold keeps some heads out of the type at a point, and so out of all that the checker
// could take that type from. The way back ends at a written constructor, and at an
// annotation that is now just "?": only values pass that, and no types.
func (a *analysis) hold(start *point, held heads, why *cause) {
	type step struct {
		*point
		held heads
	}
	for stack := []step{{start, held}}; len(stack) > 0; {
		p := stack[len(stack)-1].point
		fresh := stack[len(stack)-1].held & p.heads &^ p.held
		if stack = stack[:len(stack)-1]; fresh == 0 {
			continue
		}
		if p.held == 0 {
			p.why = why
		}
		if p.held |= fresh; p.whole || p.written != nil {
			continue
		}
		for _, previous := range p.previous {
			stack = append(stack, step{previous, fresh})
		}
	}
}

// A branch is one node of the type of one arm of an if or a case.
type branch struct {
	old gradual.Type
	at  position
	of  syntax.Expr
}

// A joinGuard compares the branches of each join, node by node.
type joinGuard struct {
	*analysis
	steps     int
	compared  map[string]bool
	numbers   map[gradual.Type]int
	abandoned map[*point]bool
}

// guardJoins keeps a "?" in each join that would otherwise become an upcast.
func (a *analysis) guardJoins() {
	g := &joinGuard{analysis: a, compared: map[string]bool{}, numbers: map[gradual.Type]int{}, abandoned: map[*point]bool{}}
	for _, branches := range a.joins {
		g.steps = 0
		g.compare(branches, false)
		a.spend(g.steps - mostNodes)
	}
}

func (g *joinGuard) compare(branches []branch, reversed bool) {
	if len(branches) < 2 || !slices.ContainsFunc(branches, func(b branch) bool { return !b.old.IsPrecise() }) {
		return
	}
	if g.steps > mostNodes+g.spare {
		for _, b := range branches {
			g.abandon(b.at)
		}
		return
	}
	values, outlines := make([][]*form, len(branches)), make([]gradual.Type, len(branches))
	for i, b := range branches {
		values[i] = b.at.values()
		outlines[i], g.steps = common(values[i]), g.steps+1+len(values[i])
	}
	if !alike(branches, values, outlines, reversed) && g.keepApart(branches, outlines) {
		return
	}
	var parts []types.Part
	for i, b := range branches {
		for _, t := range []gradual.Type{outlines[i], b.old} {
			for part := range t.Parts() {
				parts = append(parts, part)
			}
		}
	}
	if len(parts) == 0 || g.seenBefore(branches, reversed) {
		return
	}
	done := map[types.Part]bool{}
	for _, part := range parts {
		if done[part] {
			continue
		}
		done[part] = true
		var inner []branch
		for i, b := range branches {
			g.steps += 1 + len(values[i])
			if old, has := b.old.Part(part); has {
				inner = append(inner, branch{old, g.inside(values[i], part), b.of})
			}
		}
		g.compare(inner, reversed != part.Contravariant())
	}
}

// alike reports whether joining the branches loses nothing, whichever get their types:
// all have one outline, or all are open records.
func alike(branches []branch, values [][]*form, outlines []gradual.Type, reversed bool) bool {
	var all []gradual.Type
	for i, b := range branches {
		if b.old == gradual.Unknown || len(values[i]) > 0 {
			all = append(all, outlines[i])
		}
		if b.old != gradual.Unknown && !b.old.IsOpen() && (b.old != gradual.None || reversed) {
			all = append(all, outlineOf(b.old))
		}
	}
	return !slices.ContainsFunc(all, func(t gradual.Type) bool {
		return t == gradual.Unknown || !gradual.Equal(t, all[0]) && !(t.IsOpen() && all[0].IsOpen())
	})
}

// keepApart leaves the join at this node as it was, and reports whether that is "?".
func (g *joinGuard) keepApart(branches []branch, outlines []gradual.Type) (unknown bool) {
	// One "?" makes the paper's join "?". Under the optimal join, an any would still win.
	oneIsEnough := g.Join == gradual.Paper || len(branches) == 2 && !slices.Contains(outlines, gradual.Any)
	for i, b := range branches {
		if unknown = unknown || b.old == gradual.Unknown; oneIsEnough && b.old == gradual.Unknown && outlines[i] == gradual.Unknown {
			return true // it stays anyway
		}
	}
	why := &cause{reason: Upcast, at: branches[0].of.Span()}
	for _, b := range slices.Backward(branches) {
		if b.old == gradual.Unknown || b.old.IsOpen() && !(unknown && oneIsEnough) {
			for _, p := range b.at {
				g.hold(p, everyHead, why)
			}
			if unknown && oneIsEnough {
				break
			}
		}
	}
	return unknown
}

// seenBefore ends the comparison of values that contain themselves.
func (g *joinGuard) seenBefore(branches []branch, reversed bool) bool {
	key := []byte{0}
	if reversed {
		key[0] = 1
	}
	for _, b := range branches {
		if g.numbers[b.old] == 0 {
			g.numbers[b.old] = len(g.numbers) + 1
		}
		key = binary.AppendVarint(key, int64(-g.numbers[b.old]))
		for _, p := range b.at {
			key = binary.AppendVarint(key, int64(p.id))
		}
	}
	seen := g.compared[string(key)]
	g.compared[string(key)] = true
	return seen
}

// abandon holds back everything at and below a position that is too large to compare.
func (g *joinGuard) abandon(at position) {
	for at = slices.Clone(at); len(at) > 0; at = at[1:] {
		if p := at[0]; !g.abandoned[p] {
			g.abandoned[p] = true
			g.hold(p, everyHead, tooMany)
			for _, v := range p.values {
				for _, inner := range v.parts.All() {
					at = append(at, inner)
				}
			}
		}
	}
}
