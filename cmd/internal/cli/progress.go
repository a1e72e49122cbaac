package cli

import (
	"fmt"
	"time"

	"example.com/agt/cmd/internal/render"
)

// A progress keeps one line of a terminal up to date during a long search.
type progress struct {
	session *session
	enabled bool
	label   string
	updated time.Time
	shown   bool
}

func newProgress(s *session) *progress {
	return &progress{session: s, enabled: isTerminal(s.stderr), updated: time.Now()}
}

func (p *progress) show(tried int) {
	p.say(fmt.Sprintf("%s: %s tried", render.Harmless(p.label), render.Plural(tried, "case")))
}

const progressWidth = 60

func (p *progress) say(text string) {
	if p.enabled && time.Since(p.updated) > 200*time.Millisecond {
		p.updated, p.shown = time.Now(), true
		p.session.warn("\r" + render.Pad(firstColumns(text, progressWidth), progressWidth))
	}
}

func (p *progress) clear() {
	if p.shown {
		p.session.warn("\r" + render.Pad("", progressWidth) + "\r")
	}
	p.updated, p.shown = time.Now(), false
}

// firstColumns cuts a text short, since a line that wraps cannot be written over.
func firstColumns(text string, columns int) string {
	runes := []rune(text)
	for runes = runes[:min(len(runes), columns)]; render.Columns(string(runes)) > columns; {
		runes = runes[:len(runes)-1]
	}
	return string(runes)
}
