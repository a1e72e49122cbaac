package whilelaws

import (
	"context"
	"strings"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/metatheory/internal/lawkit"
)

// A Domain is an abstraction of the integers, ready for the laws of the group
// "while". Only [NewDomain] makes one.
type Domain interface {
	label() string
	instances(domainLaw) lawkit.Instances
	analyze(context.Context, while.Command) (*invariants, error)
}

// NewDomain names a domain.
func NewDomain[V any](name string, d while.Domain[V]) Domain { return namedDomain[V]{name, d} }

type namedDomain[V any] struct {
	name string
	while.Domain[V]
}

func (d namedDomain[V]) label() string { return d.name }

func (c Config) domains() []Domain {
	if len(c.Domains) > 0 {
		return c.Domains
	}
	return []Domain{NewDomain("sign", domain.Signs{}), NewDomain("parity", domain.Parities{}), NewDomain("interval", domain.Intervals{})}
}

// signs returns the domain that the laws about signs are to check.
func (c Config) signs() while.Domain[domain.Sign] {
	for _, d := range c.Domains {
		if signs, ok := d.(namedDomain[domain.Sign]); ok {
			return signs.Domain
		}
	}
	return domain.Signs{}
}

func (c Config) describeDomains() string {
	var names []string
	for _, d := range c.domains() {
		names = append(names, d.label())
	}
	return "in " + strings.Join(names, ", ")
}

// invariants are a [while.Analysis] without its type parameter.
type invariants struct {
	warnings []while.Warning
	at       func(point while.Command) invariant
}

type invariant interface {
	Contains(while.Store) bool
	String() string
}

func (d namedDomain[V]) analyze(ctx context.Context, program while.Command) (*invariants, error) {
	analysis, err := while.Analyze(ctx, d.Domain, program)
	if err != nil {
		return nil, err
	}
	return &invariants{analysis.Warnings, func(point while.Command) invariant { return analysis.At(point) }}, nil
}
