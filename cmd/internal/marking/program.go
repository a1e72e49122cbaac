package marking

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/source"
)

func (m marker) markProgram(ctx context.Context) {
	submission := m.Submission.source()
	if !m.HasLecturer() {
		for _, e := range expectationsOf(submission) {
			m.add(e.check())
		}
	}
	l, err := m.languageOf(submission)
	switch {
	case err != nil:
		m.abandon(m.failure(err))
	case m.HasLecturer():
		m.markItems(ctx, l.NewSession(), submission)
	default:
		m.markComments(ctx, l, submission)
	}
}

// markComments treats a file as "agt run" does, so its first error ends it. Each comment must be
// true, and each error must have one.
func (m marker) markComments(ctx context.Context, l language.Language, file *source.File) {
	session := l.NewSession()
	program := session.Load(file)
	if m.Fault != "" { // a session runs on the fast machine, in which nothing can be planted
		program = l.Load(file)
	}
	m.warn(append(program.Report().Warnings, nearMisses(file)...))
	if m.refusesUnknown(program.Report()) {
		return
	}
	var o observation
	o.record(program.Report())
	o.run(ctx, l, program)

	expectations := expectationsOf(file)
	unforeseen := slices.DeleteFunc(slices.Clone(o.mistakes), func(wrong mistake) bool { return o.isForeseen(wrong, expectations) })
	for i, e := range expectations {
		f := m.judge(session, o, e)
		if f != nil && len(unforeseen) > 0 && (unforeseen[0].item <= o.itemBefore(e.at) || !program.Report().Accepted()) {
			f = m.failure(unforeseen[0].Diagnostic)
		}
		m.decide(i, f)
	}
	if len(unforeseen) > 0 {
		m.note(m.failure(unforeseen[0].Diagnostic))
	} else if len(expectations) == 0 {
		m.note(plainFailure("there is nothing to test: no item has a comment such as `--> 20 : Int`"))
	}
}

// refusesUnknown fails every check if the precise system has met a "?", which no comment can
// excuse. Only its words tell that error from the other type errors.
func (m marker) refusesUnknown(checked language.Report) bool {
	const words = "has no `?`"
	for _, d := range checked.Diagnostics {
		inNote := slices.ContainsFunc(d.Notes, func(n source.Note) bool { return strings.Contains(n.Message, words) })
		if m.Precise && (inNote || strings.Contains(d.Message, words)) {
			m.abandon(m.failure(d))
			return true
		}
	}
	return false
}

func (m marker) languageOf(file *source.File) (l language.Language, err error) {
	// Half of the memory is left for all else, so that a run meets its own limit, which has a place.
	usual := builtin.Language{Settings: language.Settings{Precise: m.Precise, Fuel: m.Calls, Memory: m.Memory / 2}, Join: m.Join}
	if m.Fault != "" {
		if usual, err = Plant(usual, m.Fault); err != nil {
			return nil, err
		}
	}
	if m.Calculus == nil {
		l, err = custom.Select(file, usual, m.openCalculus)
	} else {
		chosen := custom.Language{Settings: usual.Settings}
		chosen.Calculus, err = custom.Read(m.Calculus.input())
		l = chosen
	}
	if chosen, isCalculus := l.(custom.Language); isCalculus && err == nil {
		m.warn(chosen.Calculus.Warnings())
		chosen.Fuel = m.Steps
		l = chosen
	}
	return l, err
}

// openCalculus reads what a submission names. That must be in its own folder, and none of the lecturer's
// files, whose hidden checks an error would quote.
func (m marker) openCalculus(path string) (*source.File, error) {
	file, err := custom.OpenWithin(m.Submission.Name)(path)
	if err == nil && slices.ContainsFunc(m.With, func(f File) bool { return f.Text == file.Text() }) {
		return nil, fmt.Errorf("%s is a file of checks", path)
	}
	return file, err
}

// An observation is what came of the items of one file.
type observation struct {
	items    []outcome
	mistakes []mistake
}

// An outcome is an item with its value, if the run got to one.
type outcome struct {
	language.Item
	accepted bool // whether its program was, so that its type is true
	value    language.Value
}

// A mistake is an error, which may lie in a function that was defined long before its item.
type mistake struct {
	*source.Diagnostic
	item int // the index of the item that has it or ran into it, or -1
}

// itemBefore returns the index of the last item that starts at or before a place, or -1.
func (o observation) itemBefore(at source.Span) int {
	return sort.Search(len(o.items), func(i int) bool { return o.items[i].Span.Start > at.Start }) - 1
}

func (o *observation) record(checked language.Report) {
	for _, item := range checked.Items {
		o.items = append(o.items, outcome{Item: item, accepted: checked.Accepted()})
	}
	for _, d := range checked.Diagnostics {
		if d.Kind == source.Syntax { // what cannot be read is no item
			o.mistakes = append(o.mistakes, mistake{d, -1})
		} else {
			o.mistakes = append(o.mistakes, mistake{d, o.itemBefore(d.Span)})
		}
	}
}

// run runs the program that was recorded last, if it can be run.
func (o *observation) run(ctx context.Context, l language.Language, program language.Program) {
	checked := program.Report()
	if !checked.Accepted() || !l.Traits().Runs {
		return
	}
	next := len(o.items) - len(checked.Items)
	for value, err := range program.Run(ctx) {
		if err == nil {
			o.items[next].value = value
			next++
			continue
		}
		d, placed := errors.AsType[*source.Diagnostic](err)
		if !placed {
			d = source.Errorf(source.Stuck, o.items[next].Span, "%v", err)
		}
		o.mistakes = append(o.mistakes, mistake{d, next})
	}
}

func (o observation) foresees(e expectation, wrong mistake) bool {
	onItsLine := wrong.Span.File == e.at.File && e.at.File.Position(wrong.Span.Start).Line == e.line
	return (onItsLine || wrong.item >= 0 && wrong.item == o.itemBefore(e.at)) && e.errorKind() == wrong.Kind
}

func (o observation) isForeseen(wrong mistake, expectations []expectation) bool {
	return slices.ContainsFunc(expectations, func(e expectation) bool { return o.foresees(e, wrong) })
}

// judge returns nil if a comment is true.
func (m marker) judge(l language.Language, o observation, e expectation) *failure {
	at := o.itemBefore(e.at)
	switch {
	case e.faultyTag != nil:
		return m.failure(e.faultyTag)
	case slices.ContainsFunc(o.mistakes, func(wrong mistake) bool { return o.foresees(e, wrong) }):
		return nil
	case at < 0:
		return m.failureAt(e.at, "this comment comes before any item")
	}
	const shownNodes = 100
	item, value := o.items[at], ""
	if item.value != nil {
		// A value with more nodes than the comment has characters cannot be what it says.
		value, _ = item.value.Abbreviate(max(len(e.text), shownNodes))
	}
	said, where := "nothing", e.at
	if e.text != "" {
		said = source.Quote(e.text)
	}
	if e.answer != nil {
		where = e.answer.at
	}
	if item.accepted && e.errorKind() == "" {
		switch givesValue, givesType := e.describes(l, item.Item, value); {
		case e.answer != nil && e.answer.needsType && givesValue && !givesType:
			return m.failureAt(where, "the comment says %s, but the question asks for the type", said)
		case e.answer != nil && !e.answer.needsType && givesType && !givesValue:
			return m.failureAt(where, "the comment says %s, but the question asks for the value, or the kind of error", said)
		case givesValue || givesType:
			return nil
		}
	}
	switch {
	case item.value != nil:
		return m.failureAt(where, "the comment says %s, but the result is %s", said, source.Quote(fmt.Sprint(value, " : ", item.Type.Abbreviate(shownNodes))))
	case item.accepted && !l.Traits().Runs:
		return m.failureAt(where, "the comment says %s, but the calculus has no steps, so the result is %s", said, source.Quote(": "+item.Type.Abbreviate(shownNodes)))
	case item.accepted:
		return m.failureAt(where, "the comment says %s, but the run has ended in an error by then", said)
	case e.errorKind() != "":
		return m.failureAt(where, "the comment says %s, but this item has none, and a program with errors is not run", said)
	}
	return m.failureAt(where, "the comment says %s, but a program with errors is not run", said)
}
