package marking

import (
	"cmp"
	"context"
	"regexp"
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// A handIn is what a lecturer's items need to know of a submitted program.
type handIn struct {
	observation
	file    *source.File
	broken  map[string]*source.Diagnostic // why a name is not defined
	unnamed *source.Diagnostic            // the first error that may have cost a name, but does not say which
}

// markItems checks and runs each of the lecturer's items by itself, with what the submission defines.
func (m marker) markItems(ctx context.Context, session language.Session, submission *source.File) {
	h, goOn := m.define(ctx, session, submission)
	if !goOn {
		return
	}
	first := 0 // the number of the file's first check
	for _, file := range m.additions(false) {
		var o observation
		checks, unanswered := m.withAnswers(session, h, file)
		decide := func(i int) { m.decide(first+i, cmp.Or(unanswered[i], m.judgeCheck(session, h, o, checks, i))) }
		decided := 0
		for program := range session.LoadEach(file) {
			checked := program.Report()
			for ; decided < len(checks) && len(checked.Items) > 0 && checks[decided].at.Start < checked.Items[0].Span.Start; decided++ {
				decide(decided) // so that it counts if this item uses up the budget
			}
			o.record(checked)
			o.run(ctx, session, program)
		}
		for i := range checks { // again, since a later item may have run into an error on its line
			decide(i)
		}
		if len(checks) == 0 && len(o.mistakes) > 0 {
			m.note(m.failure(o.mistakes[0].Diagnostic))
		}
		first += len(checks)
	}
}

var word = regexp.MustCompile(`[A-Za-z_][A-Za-z0-9_']*`)

// define takes each item by itself, so that one with an error takes no other definition with it.
// It does not run what nothing can use, so a stray loop costs nothing.
func (m marker) define(ctx context.Context, session language.Session, file *source.File) (h handIn, goOn bool) {
	mentions := map[string]int{}
	for _, f := range append(m.additions(false), file) {
		for _, w := range word.FindAllString(f.Text(), -1) {
			mentions[w]++
		}
	}
	isUsed := func(item language.Item) bool { return item.Name != "" && mentions[item.Name] != 1 }

	h = handIn{file: file, broken: map[string]*source.Diagnostic{}}
	for program := range session.LoadEach(file) {
		checked, earlier := program.Report(), len(h.mistakes)
		m.warn(checked.Warnings)
		if m.refusesUnknown(checked) {
			return h, false
		}
		h.record(checked)
		if len(checked.Items) == 0 || slices.ContainsFunc(checked.Items, isUsed) { // a type is no item
			h.run(ctx, session, program)
		}
		if len(h.mistakes) == earlier {
			continue
		}
		cause := h.causeOf(h.mistakes[earlier].Diagnostic)
		for _, item := range checked.Items {
			h.broken[item.Name] = cause
		}
		if len(checked.Items) == 0 || cause.Kind == source.Syntax {
			h.unnamed = cmp.Or(h.unnamed, cause)
		}
	}
	return h, true
}

// causeOf follows a name that is not defined back to the submission's error, if it has one.
func (h handIn) causeOf(d *source.Diagnostic) *source.Diagnostic {
	if d.Kind != source.Scope {
		return d
	}
	return cmp.Or(h.broken[d.Span.Text()], h.unnamed, d)
}

// withAnswers gives each question the words of the submission's comment on the same item.
func (m marker) withAnswers(session language.Session, h handIn, file *source.File) (checks []expectation, unanswered []*failure) {
	checks = expectationsOf(file)
	unanswered = make([]*failure, len(checks))
	if !slices.ContainsFunc(checks, expectation.isQuestion) {
		return checks, unanswered
	}
	var asked observation
	for program := range session.LoadEach(file) {
		asked.record(program.Report())
	}
	own := expectationsOf(h.file)
	for i, question := range checks {
		at := asked.itemBefore(question.at)
		if !question.isQuestion() || at < 0 {
			continue
		}
		item := asked.items[at].Span
		found := slices.IndexFunc(own, func(e expectation) bool {
			at := h.itemBefore(e.at)
			return !e.isQuestion() && at >= 0 && sameText(h.items[at].Span.Text(), item.Text())
		})
		switch {
		case found >= 0:
			checks[i].text, checks[i].answer = own[found].text, &answer{own[found].at, question.text == ":"}
		case h.unnamed != nil:
			unanswered[i] = m.failure(h.unnamed)
		default:
			unanswered[i] = m.failureAt(item, "there is no answer to this: keep the item as it is, and complete its comment")
		}
	}
	return checks, unanswered
}

// judgeCheck also fails a check for an error in the items since the check before it. The last
// check answers for the items after it too.
func (m marker) judgeCheck(l language.Language, h handIn, o observation, checks []expectation, i int) *failure {
	for _, wrong := range o.mistakes {
		at := wrong.Span
		if wrong.item >= 0 && wrong.item < len(o.items) {
			at = o.items[wrong.item].Span
		}
		isEarlier, isLater := i > 0 && at.Start < checks[i-1].at.Start, i+1 < len(checks) && at.Start > checks[i].at.Start
		if isEarlier || isLater || o.isForeseen(wrong, checks) {
			continue
		}
		if cause := h.causeOf(wrong.Diagnostic); cause != wrong.Diagnostic {
			f := m.failure(cause)
			f.isOwn = true
			return f
		}
		if at.File != wrong.Span.File && !slices.ContainsFunc(wrong.Notes, func(n source.Note) bool { return n.Span.File == at.File }) {
			wrong.Notef(at, "this is the item being run")
		}
		return m.failure(wrong.Diagnostic)
	}
	return m.judge(l, o, checks[i])
}
