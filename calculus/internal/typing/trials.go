package typing

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// With one judgement that is given nothing, each subterm is checked once. With modes, a term may be asked
// several questions: by the rival rules of a form, or by a rule for any term once the form's own has
// failed. Such a check is a trial, whose errors count only if its rule is chosen. Its outcome is
// remembered, or else nested terms would take exponential time.

type trials struct {
	outcomes map[asked][]*outcome
	scopes   map[asked][]*Assumption // so that two ways into one scope come to the same
	atoms    map[asked]Type
	effort   int // how many more may be made
}

// Rules that bind a name at different types can still double the trials at each level.
const mostTrials, trialsPerNode = 100_000, 20

// An asked is a term or a name, in a scope.
type asked struct {
	tree  *notation.Tree
	scope *Assumption
}

type outcome struct {
	Derivation
	isSound  bool // whether its question was
	failures []Failure
}

// answer tries the rules of the term's form, and then those for any term.
func (c *Checker) answer(q Question, term *notation.Tree, isSound bool) Derivation {
	if c.Untyped {
		q = c.VagueFor(term.Form)
	}
	if c.outcomes == nil {
		return c.byAnyRule(q, term, isSound)
	}
	key := asked{term, c.innermost}
	at := slices.IndexFunc(c.outcomes[key], func(o *outcome) bool { return o.isSound == isSound && c.SameQuestion(o.Question, q) })
	if at >= 0 {
		return c.adopt(c.outcomes[key][at])
	}
	c.effort -= 1 + len(c.outcomes[key])/50
	if c.effort < 0 {
		c.Gradual.GaveUp = fmt.Sprintf("there are more than %d ways to check the parts of this term", mostTrials)
	}
	if c.Gradual.GaveUp != "" {
		return Derivation{Question: q, Term: term, Type: q.Blank(), Failed: true}
	}
	o := c.trial(func() Derivation { return c.byAnyRule(q, term, isSound) })
	o.isSound, c.outcomes[key] = isSound, append(c.outcomes[key], o)
	return c.adopt(o)
}

func (c *Checker) byAnyRule(q Question, term *notation.Tree, isSound bool) Derivation {
	if len(c.Of(c.AnyTerm).Static) == 0 || term.Is(notation.Cell) || len(c.Rules(c.System, q.Judgement, c.AnyTerm)) == 0 {
		return c.byOwnRules(q, term, isSound)
	}
	asAnyTerm := func() Derivation { return c.byOwnRules(q, notation.New(c.AnyTerm, term).At(term.Span), isSound) }
	all := c.System.Of(&c.Of(term.Form).RuleSet)
	switch own := rules.Concluding(q.Judgement, all); {
	case len(own) == 0 && !c.hasUsualRule(q, term.Form):
		return asAnyTerm()
	case len(own) == len(all) && !term.Is(notation.Variable): // no other judgement could hold of it
		return c.byOwnRules(q, term, isSound)
	}
	first := c.trial(func() Derivation { return c.byOwnRules(q, term, isSound) })
	if first.failures != nil {
		if second := c.trial(asAnyTerm); second.failures == nil {
			return c.adopt(second)
		}
	}
	return c.adopt(first)
}

// trial makes a check, and keeps its errors apart.
func (c *Checker) trial(check func() Derivation) *outcome {
	if c.outcomes == nil {
		c.outcomes, c.scopes, c.atoms = map[asked][]*outcome{}, map[asked][]*Assumption{}, map[asked]Type{}
	}
	outer := c.Failures
	c.Failures = nil
	o := &outcome{Derivation: check()}
	o.failures, c.Failures = c.Failures, outer
	return o
}

func (c *Checker) adopt(o *outcome) Derivation {
	const most = 1000 // since each level copies them
	c.Failures = append(c.Failures, o.failures[:min(len(o.failures), most)]...)
	return o.Derivation
}

// checkByRivals is for a form with several rules, which may ask different things of a subterm. Each
// subterm is checked in the end for the ⊔ of what those that apply give it.
func (c *Checker) checkByRivals(d *Derivation, system System, types []Type, subterm Subterms) {
	rivals := c.trial(func() Derivation {
		rivals := *d
		c.decide(&rivals, system, types, func(slot int, _ []Type, q Question) Type {
			o := c.trial(func() Derivation { return c.answer(q, d.Term.Parts[slot], d.Sound) })
			switch {
			case o.failures != nil:
				return nil
			case c.Untyped:
				return c.Unknown()
			case o.isVague && q.Gives(c.Grammar.Types[0]): // so that no rule takes its own word for a precise type
				return c.WithType(o.Type, c.Grammar.Types[0].Unknown)
			}
			return o.Type
		})
		return rivals
	})
	*d = rivals.Derivation
	if d.Failed { // and an error within a subterm says more than that no rule applies
		earlier := len(c.Failures)
		c.checkRest(d.Term, subterm)
		if len(c.Failures) == earlier {
			c.adopt(rivals)
		}
		return
	}
	for slot, sort := range d.Term.Form.Slots {
		if sort == c.Grammar.Term {
			subterm(slot, nil, c.eitherQuestion(d.Attempts, slot))
		}
	}
}

// eitherQuestion takes the judgement of the first attempt, and covers what all those give that ask it.
func (c *Checker) eitherQuestion(attempts []Attempt, slot int) (all Question) {
	for _, a := range attempts {
		var declared int
		declared, a.Entry = a.Form.DeclaredSlot(slot)
		q, _ := c.QuestionOf(&a, a.Rule.PremiseOf(declared))
		if all.Judgement == nil {
			all = q
		}
		for place := 0; place < len(q.Given) && q.Judgement == all.Judgement; place++ {
			all.Given[place] = c.Gradual.Either(all.Given[place], q.Given[place])
		}
	}
	return all
}

// shared returns an assumption that is the same for each trial which makes it.
func (c *Checker) shared(a Assumption) *Assumption {
	key := asked{a.Name, a.Outer}
	for _, earlier := range c.scopes[key] {
		if earlier.StandIn == a.StandIn && c.same(earlier.Type, a.Type) {
			return earlier
		}
	}
	if c.scopes != nil {
		c.scopes[key] = append(c.scopes[key], &a)
	}
	return &a
}

// atomFor does the same for the variable that a type name stands for.
func (c *Checker) atomFor(name *notation.Tree) Type {
	key := asked{name, c.innermost}
	atom := c.atoms[key]
	if atom == nil {
		atom = c.newAtom(name)
	}
	if c.atoms != nil {
		c.atoms[key] = atom
	}
	return atom
}
