package lawkit

import (
	"context"
	"fmt"
	"iter"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

// An Instance is a law at one case. It carries its own check, so that one search
// can range over cases of several Go types, as those of different domains are.
type Instance struct {
	Nodes   int
	Text    func() string
	Check   func() law.Verdict
	Smaller func() []Instance // may be nil
}

// Instances are the two stages of a search. There need be no random one.
type Instances struct {
	Small                     iter.Seq[Instance]
	Draw                      func(*rapid.T) Instance
	SmallMethod, RandomMethod string
}

// OnInstances checks each of the instances that prepare gives for a configuration.
func OnInstances[Config any](c Config, prepare func(Config) Instances) law.Search {
	return law.Deferred(func(context.Context) law.Search {
		stages := prepare(c)
		cases := law.Cases[Instance]{
			Small: stages.Small, SmallMethod: stages.SmallMethod, RandomMethod: stages.RandomMethod, ParallelDraws: true,
			Size:  func(i Instance) int { return i.Nodes },
			Print: func(i Instance) string { return i.Text() },
			Smaller: Listed(func(i Instance) []Instance {
				if i.Smaller == nil {
					return nil
				}
				return i.Smaller()
			}),
		}
		if stages.Draw != nil {
			cases.Random = law.Generator(stages.Draw)
		}
		return law.ForAll(cases, func(i Instance) law.Verdict { return i.Check() })
	})
}

// AtEach makes an instance of each value, which has the given number of nodes.
func AtEach[T any](values iter.Seq[T], nodes int, check func(T) law.Verdict) iter.Seq[Instance] {
	return Map(values, func(value T) Instance {
		return Instance{Nodes: nodes, Text: func() string { return fmt.Sprint(value) }, Check: func() law.Verdict { return check(value) }}
	})
}
