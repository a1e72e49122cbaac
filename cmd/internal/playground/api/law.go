package api

import (
	"context"
	"errors"
	"fmt"

	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
	"example.com/agt/metatheory"
)

// seed is the default of "agt verify", so that it gives the same results.
const seed = 1

// A lawRequest with a fault and no law looks for a law that catches the fault.
type lawRequest struct {
	Law   string  `json:"law"`
	Fault string  `json:"fault"`
	Join  string  `json:"join"`
	Rules *string `json:"rules,omitempty"` // of the calculus whose law it is
}

type lawAnswer struct {
	report.Law
	Open *opening `json:"open,omitempty"`
}

func checkLaw(ctx context.Context, r lawRequest) (answer lawAnswer, err error) {
	call := render.VerifyCall{Config: metatheory.Config{Seed: seed}, Fault: r.Fault}
	if call.Join, err = parseJoin(r.Join); err != nil {
		return answer, err
	}
	var found *law.Counterexample
	if r.Rules != nil {
		result, err := r.searchCalculus(ctx)
		if err != nil {
			return answer, err
		}
		answer.Law, found, call.Calculus = report.LawOf(result), result.Counterexample, rulesName
	} else {
		result, err := r.search(ctx, call.Config)
		if err != nil {
			return answer, badRequest(err)
		}
		answer.Law, found = report.LawOf(result), result.Counterexample
	}
	answer.Reproduce = call.Reproduce(answer.Law)
	if found != nil {
		answer.Open = openingFor(found)
	}
	if answer.Open != nil && r.Rules != nil {
		answer.Open.inCalculus()
	}
	return answer, nil
}

var errGroup = errors.New("name one law, not a group")

func (r lawRequest) search(ctx context.Context, config metatheory.Config) (none law.Result, err error) {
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
	named, err := metatheory.Select(r.Law)
	if err != nil {
		return none, err
	}
	if named[0].Name != r.Law {
		return none, errGroup
	}
	return named[0].Check(ctx, config), nil
}

func (r lawRequest) searchCalculus(ctx context.Context) (none law.Result, err error) {
	if r.Fault != "" || r.Join != "" {
		return none, badRequest(errors.New("a fault and a join are for the built-in language; change the rules instead"))
	}
	c, err := readCalculus(*r.Rules)
	if err != nil {
		return none, err
	}
	all, leftOut := laws.For(c)
	for _, l := range leftOut {
		if l.Name == r.Law {
			return none, badRequest(fmt.Errorf("%s does not apply: %s", l.Name, l.Reason))
		}
	}
	named, err := law.Select(all, r.Law)
	if err == nil && named[0].Name != r.Law {
		err = errGroup
	}
	if err != nil {
		return none, badRequest(err)
	}
	return named[0].Check(ctx, law.Options{Seed: seed}), nil
}
