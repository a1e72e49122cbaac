package cli

import (
	"context"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"time"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
)

// A mark is one row of "agt test".
type mark struct {
	marking.Result
	unreadable bool
}

// showMarks prints each row as soon as those before it have come.
func (s *session) showMarks(ctx context.Context, f testFlags, files []input, marks []chan mark) {
	table := csv.NewWriter(s.stdout)
	if f.asCSV {
		table.Write([]string{"file", "ok", "passed", "total", "failure"})
	}
	progress, passed, shown := newProgress(s), 0, 0
	for ; shown < len(files); shown++ {
		m, came := await(ctx, marks[shown], func() {
			progress.say(fmt.Sprintf("testing %d of %d: %s", shown+1, len(files), render.Harmless(files[shown].name)))
		})
		if progress.clear(); !came {
			break
		}
		switch {
		case m.OK:
			passed++
		case m.unreadable:
			s.exitWith(exitUsage)
		default:
			s.exitWith(exitRejected)
		}
		switch {
		case f.asJSON:
			writeJSON(s, m.Mark)
			s.printf("\n")
		case f.asCSV:
			table.Write([]string{textCell(m.File), strconv.FormatBool(m.OK), strconv.Itoa(m.Passed), strconv.Itoa(m.Total), textCell(m.Failure)})
			table.Flush()
		default:
			s.printf("%s", s.markRow(m.Result))
		}
		for _, warning := range m.WarningsDrawn {
			s.warnOnce(warning)
		}
		if s.stdout.Flush() != nil {
			return
		}
	}
	if !f.asJSON && !f.asCSV {
		s.printf("%s: %d passed, %d failed.\n", render.Plural(shown, "file"), passed, shown-passed)
	}
	if ctx.Err() != nil {
		s.complain(ctx.Err())
	}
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

func (s *session) markRow(r marking.Result) string {
	verdict, noun := s.out.Good("ok  "), "result"
	if !r.OK {
		verdict = s.out.Bad("FAIL")
	}
	if marking.IsCalculus(r.File) {
		noun = "law"
	}
	var facts []string
	if r.OK {
		facts = append(facts, render.Plural(r.Total, noun))
	} else if r.Total > 0 {
		facts = append(facts, render.Count(r.Passed)+" of "+render.Plural(r.Total, noun))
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

// textCell keeps a spreadsheet from taking a student's text for a formula.
func textCell(text string) string {
	text = render.Harmless(text)
	if start := strings.TrimLeft(text, " "); start != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(start)[0]) {
		return "'" + text
	}
	return text
}
