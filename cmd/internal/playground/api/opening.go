package api

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/law"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// An opening puts a counterexample in a pane. Its keys are those of a link.
type opening struct {
	Pane     string `json:"pane"`
	Program  string `json:"program,omitempty"`
	S        string `json:"s,omitempty"`
	T        string `json:"t,omitempty"`
	While    string `json:"while,omitempty"`
	Domain   string `json:"domain,omitempty"`
	Precise  bool   `json:"precise,omitempty"`
	Evidence string `json:"evidence,omitempty"`
	Term     string `json:"term,omitempty"`
	Custom   bool   `json:"custom,omitempty"`
}

// openingFor reads the command that shows a case. It returns nil if no pane does the same.
func openingFor(c *law.Counterexample) *opening {
	name, last := "", len(c.Command)-1
	if last >= 0 {
		name = c.Command[0]
	}
	flag := func(name string) string {
		if i := slices.Index(c.Command, name); i >= 0 && i < last {
			return c.Command[i+1]
		}
		return ""
	}
	switch program, precise := cmp.Or(c.Program, flag("-e")), slices.Contains(c.Command, "--precise"); {
	case name == "relate":
		return &opening{Pane: "types", S: c.Command[last-1], T: c.Command[last]}
	case name == "mu":
		return &opening{Pane: "types", S: c.Command[last], T: c.Command[last]}
	case program == "":
		return nil
	case name == "analyze" || slices.Contains(c.Command, "--while"):
		return &opening{Pane: "while", While: program, Domain: flag("--domain")}
	case name == "embed":
		return &opening{Pane: "run", Program: embedding(program)}
	case name == "trace":
		return &opening{Pane: "steps", Program: program, Precise: precise, Evidence: flag("--evidence")}
	default:
		return &opening{Pane: "run", Program: program, Precise: precise}
	}
}

func embedding(program string) string {
	var items []string
	for item := range typecheck.EmbedItems(syntax.Parse(source.NewFile("", program))) {
		items = append(items, syntax.Format(item))
	}
	return strings.Join(items, ";\n")
}

// inCalculus turns o into the opening of a case from a user's calculus. A program
// that is only to be run stays in the Calculus pane, beside the law.
func (o *opening) inCalculus() {
	o.Term, o.Program, o.Custom = o.Program, "", o.Pane != "run"
	if !o.Custom {
		o.Pane = "calculus"
	}
}
