// Package migrate finds the annotations that a program can have, without running it.
//
// The type for a "?" is the abstraction of the values that can reach it. There is a
// file for each step:
//
//	build.go     makes a graph of the program's derivation
//	flow.go      sends the values through the graph
//	uses.go      supposes a value where none arrives
//	guard.go     holds back the types that would change how the program ends
//	abstract.go  reads a type off the values
//	edits.go     writes it into the text
//
// # Why each item ends as it did
//
// More precise annotations can only add errors: that is the gradual guarantee. A type
// error or a failed cast is a conflict between two links in one chain of types, and each
// chain is a path in the graph. So it is enough that no new link conflicts with another.
//
//   - A new link covers all that comes before it. Written types flow through the graph
//     as values do, and the link is the ⊔ of whatever arrives.
//   - For the same reason, any new link after it covers it in turn.
//   - An old link after it may well reject it. The first guard finds those, and keeps a "?"
//     between the two. A value that passes that "?" fails there as it always did.
//   - The checker makes links of its own, at joins. The second guard lets a join change only
//     where its branches agree, and there the join adds nothing to them.
//
// By the guarantee again, any part of the edits is as safe as all of them.
package migrate

import (
	"slices"
	"sort"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A Config chooses the join under which a program is to keep its meaning.
type Config struct {
	Join gradual.Joins

	// Omit plants a fault, to show that the laws need each step.
	Omit Step
}

// A Step is one that [Config.Omit] can leave out.
type Step int

// The steps.
const (
	UseGuard Step = iota + 1
	AnnotationGuard
	JoinGuard
	Repetition
)

// A Result has its places in the file that was given.
type Result struct {
	// Errors are those of the program. If there are any, only Warnings is set besides.
	Errors, Warnings []*source.Diagnostic

	File        *source.File // the annotated program
	Annotations []Annotation
	Remarks     []Remark
	Failing     []*source.Diagnostic // casts that fail if they are reached
}

// An Annotation is one that has become more precise. Its edits can be made without the others.
type Annotation struct {
	Owner string      // as in "the result of `f`"
	Span  source.Span // of the old annotation, or of the name that had none
	Type  string
	Edits []source.Edit
}

// Edits returns those of all the annotations, in source order.
func (r *Result) Edits() (edits []source.Edit) {
	for _, a := range r.Annotations {
		edits = append(edits, a.Edits...)
	}
	slices.SortStableFunc(edits, func(a, b source.Edit) int { return a.Span.Start - b.Span.Start })
	return edits
}

// These bound the time. Nearly all programs are done in two rounds of one attempt.
const mostRounds, mostAttempts = 12, 12

// An annotation that has changed in more rounds than this is taken to grow without end.
const mostChanges = 3

// A version is the program with some annotations. It has an entry for each site.
type version struct {
	file        *source.File
	annotations []Annotation
	remaining   [][]remaining
}

// Migrate annotates a program. If an annotation grows without end, it tries again and leaves that one
// as it was. Then it does to the result what a second migration would.
func (c Config) Migrate(file *source.File) *Result {
	items, checked := c.check(file, true)
	result := &Result{Errors: checked.Diagnostics, Warnings: checked.Warnings}
	if checked.Err() != nil {
		return result
	}
	a := c.analyse(items, checked)
	result.Failing = a.failingCasts()
	m := migration{file: file, original: withoutPoints(a.sites)}
	start := version{file: file, annotations: make([]Annotation, len(m.original))}
	var end version
	for range mostAttempts {
		if a == nil {
			a = c.analyse(c.check(start.file, true))
		}
		var growing []int
		analysed := a
		a = nil // so that its graph can be freed
		end, growing, result.Errors = m.attempt(analysed, start)
		if result.Errors != nil {
			return result
		}
		if growing == nil && (m.endless == nil || end.file == start.file) {
			break
		}
		m.endless = slices.Sorted(slices.Values(slices.Concat(m.endless, growing)))
		if growing == nil {
			start, m.endless = end, nil
		}
	}
	result.File, result.Annotations = end.file, made(end.annotations)
	result.remark(m.original, end.remaining)
	return result
}

type migration struct {
	file     *source.File
	original []site
	endless  []int // the sites that are left as they are, in order
}

// attempt goes over its own result until nothing changes, since a new annotation is a use that may settle
// another "?". It ends early if some sites are growing, and returns them.
func (m *migration) attempt(a *analysis, v version) (_ version, growing []int, faults []*source.Diagnostic) {
	changes := map[int]int{}
	for round, c := 1, a.Config; ; round++ {
		p := a.propose(m.original, v.annotations, m.endless)
		v.remaining = p.remaining
		if len(p.changed) == 0 {
			return v, nil, nil
		}
		next := m.file.Apply((&Result{Annotations: made(p.annotations)}).Edits()...)
		again := c.Omit != Repetition && slices.ContainsFunc(p.remaining, func(left []remaining) bool { return left != nil })
		items, checked := c.check(next, again)
		tooLarge := slices.ContainsFunc(checked.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind == source.Limit })
		tooLarge = tooLarge || len(next.Text()) > source.MaxFileSize
		for _, i := range p.changed {
			changes[i]++
			if changes[i] > mostChanges {
				growing = append(growing, i)
			}
		}
		if tooLarge || growing != nil || round == mostRounds {
			for _, i := range p.changed {
				v.remaining[i] = []remaining{{cause: tooMany}}
			}
			return v, growing, nil
		}
		if checked.Err() != nil {
			return v, nil, []*source.Diagnostic{
				source.Errorf(source.Type, m.file.Span(0, 0), "by a fault in agt, the annotated program is rejected: %s", checked.Diagnostics[0].Message),
			}
		}
		v = version{file: next, annotations: p.annotations}
		if !again {
			return v, nil, nil
		}
		a = c.analyse(items, checked)
	}
}

func made(annotations []Annotation) []Annotation {
	return slices.DeleteFunc(slices.Clone(annotations), func(a Annotation) bool { return a.Edits == nil })
}

func (c Config) check(file *source.File, derive bool) ([]syntax.Item, *typecheck.Program) {
	items := slices.Collect(syntax.Parse(file))
	return items, typecheck.Config{Operators: c.Join, Derive: derive}.CheckItems(slices.Values(items))
}

// withoutPoints lets the graph of the first round be freed.
func withoutPoints(sites []site) []site {
	sites = slices.Clone(sites)
	for i := range sites {
		sites[i].point = nil
	}
	return sites
}

// A proposal has an entry for each site, and lists those that it changes.
type proposal struct {
	annotations []Annotation
	remaining   [][]remaining
	changed     []int
}

// propose does one round. Its edits are to the original text, and replace those made so far.
func (a *analysis) propose(original []site, sofar []Annotation, endless []int) proposal {
	a.suppose()
	a.guardCasts()
	if a.Omit != JoinGuard {
		a.guardJoins()
	}
	p := proposal{annotations: slices.Clone(sofar), remaining: make([][]remaining, len(sofar))}
	inScope, enclosing := newNames(), map[*form]int{}
	for i, s := range a.sites {
		inScope.advance(a.declared[:s.declared])
		b := abstraction{analysis: a, names: inScope, enclosing: enclosing}
		t := b.refine(s.typ, position{s.point}, false)
		_, isEndless := slices.BinarySearch(endless, i)
		if p.remaining[i] = b.remaining; b.exhausted() || isEndless {
			p.remaining[i] = []remaining{{cause: tooMany}}
		} else if !gradual.Equal(t, s.typ) {
			if annotation, written := inScope.annotate(original[i], t); written {
				p.annotations[i], p.changed = annotation, append(p.changed, i)
			} else {
				p.remaining[i] = []remaining{{cause: &cause{reason: OutOfScope}}}
			}
		}
		a.spend(b.steps - mostNodes)
	}
	return p
}

// remark words what remains, and puts all in source order.
func (r *Result) remark(original []site, all [][]remaining) {
	before := r.unedit()
	for i, left := range all {
		for _, each := range left {
			remark := each.remark(original[i])
			for j, note := range remark.Notes {
				remark.Notes[j].Span = remark.Span.File.Span(before(note.Span.Start, false), before(note.Span.End, true))
			}
			r.Remarks = append(r.Remarks, remark)
		}
	}
	slices.SortStableFunc(r.Remarks, func(a, b Remark) int { return a.Span.Start - b.Span.Start })
	slices.SortStableFunc(r.Annotations, func(a, b Annotation) int { return a.Span.Start - b.Span.Start })
}

// unedit returns a function from offsets in the annotated text to those in the original.
// One inside an edit goes to the start or the end of what was replaced.
func (r *Result) unedit() func(offset int, isEnd bool) int {
	edits := r.Edits()
	ends, growth := make([]int, len(edits)), 0
	for i, edit := range edits {
		growth += len(edit.Text) - len(edit.Span.Text())
		ends[i] = edit.Span.End + growth
	}
	return func(offset int, isEnd bool) int {
		i := sort.SearchInts(ends, offset+1)
		if i < len(edits) && offset > ends[i]-len(edits[i].Text) {
			if isEnd {
				return edits[i].Span.End
			}
			return edits[i].Span.Start
		}
		if i == 0 {
			return offset
		}
		return offset - ends[i-1] + edits[i-1].Span.End
	}
}
