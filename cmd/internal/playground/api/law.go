package api

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/metatheory"
)

// A lawRequest with a fault and no law looks for a law that catches the fault.
type lawRequest struct {
	Law   string `json:"law"`
	Fault string `json:"fault"`
	Join  string `json:"join"`
}

type lawAnswer struct {
	report.Law
	Open *opening `json:"open,omitempty"`
}

// An opening puts a counterexample in a pane. Its keys are those of a link.
type opening struct {
	Pane    string `json:"pane"`
	Program string `json:"program,omitempty"`
	S       string `json:"s,omitempty"`
	T       string `json:"t,omitempty"`
	While   string `json:"while,omitempty"`
	Domain  string `json:"domain,omitempty"`
}

func checkLaw(ctx context.Context, r lawRequest) (lawAnswer, error) {
	join, err := parseJoin(r.Join)
	if err != nil {
		return lawAnswer{}, err
	}
	// These are the defaults of "agt verify", so that it gives the same result.
	result, err := r.search(ctx, metatheory.Config{Join: join, Cases: metatheory.DefaultCases, Seed: 1})
	if err != nil {
		return lawAnswer{}, badRequest(err)
	}
	answer := lawAnswer{Law: report.NewLaw(result)}
	command := []string{"agt", "verify", result.Law.Name}
	if join != gradual.Paper {
		command = append(command, "--join", join.String())
	}
	if r.Fault != "" {
		command = append(command, "--fault", r.Fault)
	}
	if answer.Reproduce = render.Shell(command...); result.Counterexample != nil {
		answer.Open = openingFor(result.Counterexample)
	}
	return answer, nil
}

func (r lawRequest) search(ctx context.Context, config metatheory.Config) (none metatheory.Result, err error) {
	if r.Fault != "" {
		fault, err := metatheory.FindFault(r.Fault)
		if err != nil {
			return none, err
		}
		config = fault.Plant(config)
	}
	if r.Law == "" && r.Fault != "" {
		results := metatheory.Hunt(ctx, metatheory.Laws(), config)
		return results[len(results)-1], nil
	}
	laws, err := metatheory.Select(r.Law)
	if err != nil {
		return none, err
	}
	if laws[0].Name != r.Law {
		return none, errors.New("name one law, not a group")
	}
	return laws[0].Check(ctx, config), nil
}

// openingFor returns nil if no pane shows cases of that kind.
func openingFor(c *metatheory.Counterexample) *opening {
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
	switch program := cmp.Or(c.Program, flag("-e")); {
	case name == "relate":
		return &opening{Pane: "types", S: c.Command[last-1], T: c.Command[last]}
	case name == "mu":
		return &opening{Pane: "types", S: c.Command[last], T: c.Command[last]}
	case program == "":
		return nil
	case name == "analyze" || slices.Contains(c.Command, "--while"):
		return &opening{Pane: "while", While: program, Domain: flag("--domain")}
	case name == "trace":
		return &opening{Pane: "steps", Program: program}
	default:
		return &opening{Pane: "run", Program: program}
	}
}
