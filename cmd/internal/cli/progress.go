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
	if p.enabled && time.Since(p.updated) > 200*time.Millisecond {
		p.updated, p.shown = time.Now(), true
		p.session.warn("\r" + render.Pad(fmt.Sprintf("%s: %s tried", p.label, render.Plural(tried, "case")), 60))
	}
}

func (p *progress) clear() {
	if p.shown {
		p.session.warn("\r" + render.Pad("", 60) + "\r")
	}
	p.updated, p.shown = time.Now(), false
}
