package paritylaws

import (
	"example.com/agt/galois/parity"
	"example.com/agt/metatheory/internal/lawkit"
)

// Faults returns mistakes in the two analyzers.
func Faults() []lawkit.Fault[Config] {
	return []lawkit.Fault[Config]{
		{Name: "succ-any-is-even", Description: "succ♯ answers odd for even, and even for all else", Plant: func(c Config) Config {
			c.Succ = func(p parity.Parity) parity.Parity {
				if p == parity.Even {
					return parity.Odd
				}
				return parity.Even
			}
			return c
		}},
		{Name: "max-prefers-odd", Description: "max♯(even, odd) = odd, as if 1 > 0 settled it", Plant: func(c Config) Config {
			c.Max = func(p, q parity.Parity) parity.Parity { return max(p, q) }
			return c
		}},
	}
}
