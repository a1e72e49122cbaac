package cli

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
)

// A mark is one row of "agt test". If the machine has failed, it has only an error.
type mark struct {
	marking.Result
	err error
}

// showMarks prints each row as soon as those before it have come. A table must wait for them all.
func (s *session) showMarks(ctx context.Context, f testFlags, files []input, coming []chan mark) {
	var marks []mark
	progress := newProgress(s)
	for i, file := range files {
		m, came := await(ctx, coming[i], func() {
			progress.say(fmt.Sprintf("testing %d of %d: %s", i+1, len(files), render.Harmless(file.name)))
		})
		progress.clear()
		if !came {
			break
		}
		if m.err != nil {
			m.File, m.Failure = file.name, m.err.Error()
			s.exitWith(exitUsage)
		} else if !m.OK {
			s.exitWith(exitRejected)
		}
		marks = append(marks, m)
		s.showMark(f, m)
		for _, warning := range m.WarningsDrawn {
			s.warnOnce(warning)
		}
		if s.stdout.Flush() != nil {
			return
		}
	}
	if f.asCSV {
		s.printf("%s", gradebook(marks))
	} else if !f.asJSON && !f.gradescope {
		s.printf("%s\n", tally(marks))
	}
	if ctx.Err() != nil {
		s.complain(ctx.Err())
	}
}

func (s *session) showMark(f testFlags, m mark) {
	switch {
	case f.asCSV:
		return
	case f.gradescope && m.err != nil:
		s.complain(m.err)
		return
	case f.gradescope:
		writeJSON(s, gradescope(m.Result))
	case f.asJSON && m.err != nil:
		writeJSON(s, report.NoMark{File: m.File, Failure: m.Failure})
	case f.asJSON:
		writeJSON(s, m.Mark)
	default:
		s.printf("%s", strings.TrimSuffix(s.markRow(m), "\n"))
	}
	s.printf("\n")
}

func tally(marks []mark) string {
	passed, unmarked := 0, 0
	for _, m := range marks {
		if m.err != nil {
			unmarked++
		} else if m.OK {
			passed++
		}
	}
	text := fmt.Sprintf("%s: %d passed, %d failed", render.Plural(len(marks), "file"), passed, len(marks)-passed-unmarked)
	if unmarked > 0 {
		text += fmt.Sprintf(", %d not marked", unmarked)
	}
	return text + "."
}

// await calls waiting now and then, until a mark comes or the context ends.
func await(ctx context.Context, coming <-chan mark, waiting func()) (m mark, came bool) {
	for {
		select {
		case m := <-coming:
			return m, ctx.Err() == nil // a worker that was killed for Ctrl-C has not failed
		case <-ctx.Done():
			return m, false
		case <-time.After(50 * time.Millisecond):
			waiting()
		}
	}
}

func (m mark) hasPoints() bool {
	return slices.ContainsFunc(m.Checks, func(c report.Check) bool { return c.Points != 1 })
}

func points(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

func (s *session) markRow(r mark) string {
	verdict := s.out.Bad("FAIL")
	var facts []string
	switch {
	case r.err != nil:
		verdict, facts, r.FailureDrawn = s.out.Accent("ERR "), []string{"not marked"}, render.Hang("", render.Harmless(r.Failure))
	case r.OK:
		verdict, facts = s.out.Good("ok  "), []string{render.Plural(r.Total, r.Unit)}
	case r.Total > 0:
		facts = []string{render.Count(r.Passed) + " of " + render.Plural(r.Total, r.Unit)}
	}
	if r.hasPoints() {
		facts = append(facts, points(r.Score)+" of "+points(r.MaxScore)+" points")
	}
	if len(r.LeftOut) > 0 {
		facts = append(facts, fmt.Sprint(len(r.LeftOut), " left out"))
	}
	if len(r.Warnings) > 0 {
		facts = append(facts, render.Plural(len(r.Warnings), "warning"))
	}
	row := verdict + "  " + render.Harmless(r.File)
	if len(facts) > 0 {
		row += "  " + s.out.Faint("("+strings.Join(facts, ", ")+")")
	}
	row += "\n"
	for line := range strings.Lines(r.FailureDrawn) {
		row += "      " + line
	}
	return row
}
