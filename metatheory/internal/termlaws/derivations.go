package termlaws

import (
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
)

// sideConditions is how many each rule has. An operator has one for each operand,
// and Match one for each arm.
var sideConditions = map[typecheck.Rule]int{"App": 3, "If": 2, "Coe": 1, "Proj": 1, "Field": 1, "Case": 3}

// derivationTrue checks what a student is shown. The types in it are the business of
// checker-agrees.
func (c Config) derivationTrue(p program) law.Verdict {
	checked, rejected := c.derive(p.items())
	failures := 0
	var falsehood string
	var visit func(d *typecheck.Derivation)
	visit = func(d *typecheck.Derivation) {
		due := sideConditions[d.Rule]
		if slices.Contains([]typecheck.Rule{"Arith", "Compare", "Logic"}, d.Rule) {
			due = len(d.Premises)
		} else if d.Rule == "Match" {
			due = len(d.Arms)
		}
		if !d.Unfounded && len(d.Conditions) != due {
			falsehood = fmt.Sprintf("the rule %s has %d side conditions, and not %d", d.Rule, len(d.Conditions), due)
		}
		for _, condition := range d.Conditions {
			if !aboutPremises(d, condition) || !c.statesTheTruth(condition) || !condition.Holds && !d.Failed {
				falsehood = fmt.Sprintf("the rule %s has a wrong side condition on %v", d.Rule, condition.Left)
			}
		}
		restsOnError := d.Failed || d.Refers != nil && d.Refers.StandIn ||
			slices.ContainsFunc(d.Premises, func(premise *typecheck.Derivation) bool { return premise.Unfounded })
		if restsOnError != d.Unfounded {
			falsehood = fmt.Sprintf("whether the rule %s rests on an error is given as %t", d.Rule, d.Unfounded)
		}
		if d.Failed {
			failures++
		}
		for _, premise := range d.Premises {
			visit(premise)
		}
	}
	for _, item := range checked.Items {
		visit(item.Derivation)
	}
	switch {
	case falsehood != "":
		return law.Fail("in its derivation, %s", falsehood)
	case (failures > 0) != (rejected != nil):
		return law.Fail("%d rules of its derivation are marked as failed, but it has %d errors", failures, len(checked.Diagnostics))
	}
	return law.Verdict{Outcome: lawkit.Either(rejected == nil, "accepted", "rejected")}
}

// aboutPremises reports whether a condition is about the types of d's premises. One
// that holds must not be about a type that only stands in after an error.
func aboutPremises(d *typecheck.Derivation, condition typecheck.Condition) bool {
	has := func(premise *typecheck.Derivation, s gradual.Type) bool {
		return gradual.Equal(premise.Type, s) && !(condition.Holds && premise.Unfounded)
	}
	if condition.Kind == typecheck.JoinCondition {
		if d.Rule == "Match" { // its left side may be the join so far
			return slices.ContainsFunc(d.Premises[2:], func(arm *typecheck.Derivation) bool { return has(arm, condition.Right) }) &&
				(has(d.Premises[1], condition.Left) || slices.ContainsFunc(d.Conditions, func(earlier typecheck.Condition) bool {
					return earlier.Kind == typecheck.JoinCondition && earlier.Result == condition.Left
				}))
		}
		return has(d.Premises[1], condition.Left) && has(d.Premises[2], condition.Right)
	}
	return slices.ContainsFunc(d.Premises, func(premise *typecheck.Derivation) bool { return has(premise, condition.Left) })
}

func (c Config) statesTheTruth(condition typecheck.Condition) bool {
	switch condition.Kind {
	case typecheck.SubtypeCondition:
		return condition.Holds == c.Operators.Subtype(condition.Left, condition.Right)
	case typecheck.JoinCondition:
		return condition.Holds && gradual.Equal(condition.Result, c.Operators.Join(condition.Left, condition.Right))
	}
	part, exists := c.Operators.Part(condition.Left, condition.Part)
	return condition.Holds == exists && (!exists || gradual.Equal(condition.Result, part))
}
