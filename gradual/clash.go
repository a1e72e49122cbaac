package gradual

import (
	"fmt"

	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// A Clash is the innermost reason why s <:♯ t fails.
type Clash struct {
	// Path leads from the two types to the parts that clash.
	Path []types.Part

	// Sub <:♯ Super is what would have to hold there. If Reversed, the path goes
	// through an odd number of domains, so Sub is the part of t.
	Sub, Super Type
	Reversed   bool

	// Missing is the label of Super that Sub lacks, if that is the reason.
	Missing string
}

// Explain returns why s <:♯ t fails, or nil if it holds.
func Explain(s, t Type) *Clash {
	var relation subtyping
	if relation.holds(s, t) {
		return nil
	}
	clash := &Clash{Sub: s, Super: t}
	for clash.descend(&relation) {
	}
	return clash
}

// descend moves to the first pair of parts that is not related, if there is one.
func (c *Clash) descend(relation *subtyping) bool {
	if !sameConstructor(c.Sub, c.Super) {
		return false
	}
	for p, super := range c.Super.Parts() {
		sub, ok := c.Sub.Part(p)
		if !ok {
			c.Missing = p.Label()
			return false
		}
		if p.Contravariant() {
			sub, super = super, sub
		}
		if !relation.holds(sub, super) {
			c.Path, c.Sub, c.Super = append(c.Path, p), sub, super
			c.Reversed = c.Reversed != p.Contravariant()
			return true
		}
	}
	return false
}

// String explains the clash in a phrase.
func (c *Clash) String() string {
	const nodes = 24
	sub, super := c.Sub.Abbreviate(nodes), c.Super.Abbreviate(nodes)
	if c.Sub.Head() == types.DataHead && c.Super.Head() == types.DataHead {
		sub, super = c.Sub.Name().Against(c.Super.Name()), c.Super.Name().Against(c.Sub.Name())
	}
	reason := fmt.Sprintf("`%s` is not a subtype of `%s`", sub, super)
	if c.Missing != "" {
		reason = fmt.Sprintf("`%s` has no field `%s`", sub, c.Missing)
	}
	if len(c.Path) == 0 {
		return reason
	}
	return "in " + shape.Describe(c.Path) + ", " + reason
}
