package marking

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sort"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/source"
)

// markProgram treats the submission as "agt run" does, so its first error ends it. Each of the
// lecturer's items is then checked and run by itself, with what the submission has defined.
func (m *marker) markProgram(ctx context.Context) {
	submission, additions := m.Submission.source(), m.additions()
	for _, file := range append(additions, submission) {
		m.Total += len(expectationsOf(file))
	}
	l, err := m.languageOf(submission)
	if err != nil {
		m.failWith(err)
		return
	}
	m.begin(m.Result, "")
	session := l.NewSession()
	program := session.Load(submission)
	if m.Fault != "" { // a session runs on the fast machine, in which nothing can be planted
		program = l.Load(submission)
	}
	if checked := program.Report(); m.Precise && !checked.Accepted() {
		m.failWith(checked.Diagnostics[0]) // or a comment could excuse each "?"
	}
	own := m.observe(ctx, l, slices.Values([]language.Program{program}))
	goOn := m.compare(session, submission, own)
	m.begin(m.Result, "")
	if goOn && len(additions) > 0 && len(own.mistakes) > 0 {
		session = defineAll(ctx, l, submission)
	}
	for _, file := range additions {
		goOn = goOn && m.compare(session, file, m.observe(ctx, l, session.LoadEach(file)))
	}
	if m.Total == 0 {
		m.failWith(errors.New("there is nothing to test: no item has a comment such as `--> 20 : Int`"))
	}
}

// defineAll runs each item by itself, so that one with an error takes no other definition with it.
func defineAll(ctx context.Context, l language.Language, file *source.File) language.Session {
	session := l.NewSession()
	for program := range session.LoadEach(file) {
		if program.Report().Accepted() && l.Traits().Runs {
			for range program.Run(ctx) {
			}
		}
	}
	return session
}

func (m *marker) languageOf(file *source.File) (l language.Language, err error) {
	// Half of the memory is left for all else, so that a run meets its own limit, which has a place.
	usual := builtin.Language{Settings: language.Settings{Precise: m.Precise, Fuel: m.Calls, Memory: m.Memory / 2}, Join: m.Join}
	if m.Fault != "" {
		if usual, err = Plant(usual, m.Fault); err != nil {
			return nil, err
		}
	}
	if m.Calculus == nil {
		l, err = custom.Select(file, usual, custom.OpenFile)
	} else {
		chosen := custom.Language{Settings: usual.Settings}
		chosen.Calculus, err = custom.Read(m.Calculus.File.source())
		l = chosen
	}
	if chosen, isCalculus := l.(custom.Language); isCalculus && err == nil {
		m.warn(chosen.Calculus.Warnings())
		chosen.Fuel = m.Steps
		l = chosen
	}
	return l, err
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

func (m *marker) observe(ctx context.Context, l language.Language, programs iter.Seq[language.Program]) (o observation) {
	for program := range programs {
		checked, next := program.Report(), len(o.items)
		m.warn(checked.Warnings)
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
		if !checked.Accepted() || !l.Traits().Runs {
			continue
		}
		for value, err := range program.Run(ctx) {
			if d, failed := errors.AsType[*source.Diagnostic](err); failed {
				o.mistakes = append(o.mistakes, mistake{d, next})
			} else if err != nil {
				m.failWith(err)
			} else {
				o.items[next].value = value
				next++
			}
		}
	}
	return o
}

// compare holds a file to its comments: each must be true, and each error must have one. It
// returns false if the file met a limit that it did not expect, since more of that would be slow.
func (m *marker) compare(l language.Language, file *source.File, o observation) (goOn bool) {
	expectations := expectationsOf(file)
	foresees := func(e expectation, wrong mistake) bool {
		onItsLine := wrong.Span.File == file && file.Position(wrong.Span.Start).Line == e.line
		return e.errorKind() == wrong.Kind && (onItsLine || wrong.item >= 0 && wrong.item == o.itemBefore(e.at))
	}
	unforeseen := slices.DeleteFunc(slices.Clone(o.mistakes), func(wrong mistake) bool {
		return slices.ContainsFunc(expectations, func(e expectation) bool { return foresees(e, wrong) })
	})
	for _, e := range expectations {
		item := o.itemBefore(e.at)
		if len(unforeseen) > 0 && (unforeseen[0].item <= item || !o.items[unforeseen[0].item].accepted) {
			m.failOnMistake(o, unforeseen[0])
		}
		switch {
		case slices.ContainsFunc(o.mistakes, func(wrong mistake) bool { return foresees(e, wrong) }):
			m.Passed++
		case item < 0:
			m.failAt(e.at, "this comment comes before any item")
		default:
			m.compareResult(l, e, o.items[item])
		}
	}
	if len(unforeseen) > 0 {
		m.failOnMistake(o, unforeseen[0])
	}
	return !slices.ContainsFunc(unforeseen, func(wrong mistake) bool { return wrong.Kind == source.Limit })
}

// failOnMistake names the lecturer's item, if the error that it ran into lies in the submission.
func (m *marker) failOnMistake(o observation, wrong mistake) {
	if wrong.item >= 0 && wrong.item < len(o.items) {
		at := o.items[wrong.item].Span
		if at.File != wrong.Span.File && !slices.ContainsFunc(wrong.Notes, func(n source.Note) bool { return n.Span.File == at.File }) {
			wrong.Notef(at, "this is the item being run")
		}
	}
	m.failWith(wrong.Diagnostic)
}

func (m *marker) compareResult(l language.Language, e expectation, item outcome) {
	const shownNodes = 100
	var value string
	if item.value != nil {
		// A value with more nodes than the comment has characters cannot be what it says.
		value, _ = item.value.Abbreviate(max(len(e.text), shownNodes))
	}
	said := "nothing"
	if e.text != "" {
		said = source.Quote(e.text)
	}
	switch {
	case item.accepted && e.errorKind() == "" && e.describes(l, item.Item, value):
		m.Passed++
	case item.value != nil:
		m.failAt(e.at, "the comment says %s, but the result is %s", said, source.Quote(fmt.Sprint(value, " : ", item.Type.Abbreviate(shownNodes))))
	case item.accepted && !l.Traits().Runs:
		m.failAt(e.at, "the comment says %s, but the calculus has no steps, so the result is %s", said, source.Quote(": "+item.Type.Abbreviate(shownNodes)))
	case item.accepted:
		m.failAt(e.at, "the comment says %s, but the run has ended in an error by then", said)
	case e.errorKind() != "":
		m.failAt(e.at, "the comment says %s, but this item has none, and a program with errors is not run", said)
	default:
		m.failAt(e.at, "the comment says %s, but a program with errors is not run", said)
	}
}
