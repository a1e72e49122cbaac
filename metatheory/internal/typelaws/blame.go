package typelaws

import (
	"context"
	"fmt"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
	"example.com/agt/types"
)

// evidenceBlame gives each link of a chain its index as its origin, and splits the
// chain in two at each place.
func (c Config) evidenceBlame(ctx context.Context) law.Search {
	c.Depth-- // a chain costs several times what it does in the other laws
	return c.chains(ctx, 2, "", func(*universe) func(typeCase) law.Verdict {
		return func(chain typeCase) law.Verdict {
			links := make([]partial, len(chain.types))
			for i, s := range chain.types {
				links[i].Evidence = c.Casts.NewEvidence(s, source.Span{Start: i})
			}
			verdict := law.Vacuous()
			for split := 1; split < len(links) && verdict.Failure == ""; split++ {
				a, b := composeAll(c.Casts, links[:split]), composeAll(c.Casts, links[split:])
				if a.undefined || b.undefined {
					continue
				}
				if _, conflict := c.Casts.Compose(a.Evidence, b.Evidence); conflict != nil {
					verdict = judgeConflict(chain.types, split, conflict)
				}
			}
			return verdict
		}
	})
}

func composeAll(casts eval.Casts, links []partial) partial {
	whole := links[0]
	for _, link := range links[1:] {
		whole = compose(casts, whole, link)
	}
	return whole
}

func judgeConflict(chain []gradual.Type, split int, c *gradual.Conflict) law.Verdict {
	earlier, later := c.Sub.Origin.Start, c.Super.Origin.Start
	if c.Reversed {
		earlier, later = later, earlier
	}
	cited := fmt.Sprintf("composed at the ∘ after link %d, the conflict cites link %d and then link %d", split, earlier+1, later+1)
	if earlier >= split || later < split {
		return law.Fail("%s, which are not one from each side in that order", cited)
	}
	sub, subFound := partAt(chain[c.Sub.Origin.Start], c.Sub.Path)
	super, superFound := partAt(chain[c.Super.Origin.Start], c.Super.Path)
	switch {
	case !subFound || !superFound || !slices.Equal(c.Sub.Path, c.Path) || !slices.Equal(c.Super.Path, c.Path):
		return law.Fail("%s, but not at a part that both have", cited)
	case sub.Head() != c.Sub.Head || super.Head() != c.Super.Head || sub.Name() != c.Sub.Name || super.Name() != c.Super.Name:
		return law.Fail("%s as %v and %v, but there they are %v and %v", cited, c.Sub.Head, c.Super.Head, sub, super)
	case c.Reversed != reverses(c.Path):
		return law.Fail("%s, and has the direction wrong", cited)
	case !failsAtRoot(sub, super, c.Missing):
		return law.Fail("%s, but %v and %v do not conflict in the way that it says", cited, sub, super)
	case !citesFirst(chain, split, c.Sub, c) || !citesFirst(chain, split, c.Super, c):
		return law.Fail("%s, but a value meets the same demand at an earlier link", cited)
	}
	return law.Verdict{Outcome: lawkit.Either(c.Reversed, "under a domain", "in order")}
}

// citesFirst reports whether a link is the first on its side of the split to have its
// head at its path, and to stand as it does on a missing field. Under a domain, the
// links are met from the last to the first.
func citesFirst(chain []gradual.Type, split int, cited gradual.Link, c *gradual.Conflict) bool {
	stance := func(s gradual.Type) [3]bool {
		part, found := partAt(s, cited.Path)
		_, lists := part.Fields()[c.Missing]
		return [3]bool{found && part.Head() == cited.Head && part.Name() == cited.Name, lists, c.Missing != "" && !lists && part.IsOpen()}
	}
	at := cited.Origin.Start
	for i, s := range chain {
		if (i < split) == (at < split) && i != at && (i > at) == c.Reversed && stance(s) == stance(chain[at]) {
			return false
		}
	}
	return true
}

func reverses(path []types.Part) (reversed bool) {
	for _, p := range path {
		reversed = reversed != (p == types.Dom)
	}
	return reversed
}

// failsAtRoot reports whether sub <:♯ super fails by their heads, or else for want
// of the missing field.
func failsAtRoot(sub, super gradual.Type, missing string) bool {
	if missing == "" {
		return (sub.Head() != super.Head() || sub.Name() != super.Name()) && !pairwisePlausible([]gradual.Type{sub, super})
	}
	_, has := sub.Part(types.Field(missing))
	_, needs := super.Fields()[missing]
	return sub.Head() == types.RecordHead && !has && needs
}

func partAt(s gradual.Type, path []types.Part) (part gradual.Type, found bool) {
	for _, p := range path {
		whole := s
		if s, found = s.Part(p); !found || whole.Head() != p.Head() {
			return s, false
		}
	}
	return s, true
}
