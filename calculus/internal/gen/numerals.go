package gen

import (
	"maps"
	"math"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// criticalNumerals lists sets of numerals on which a step may start or cease to apply: those of
// its pattern, those at which the two sides of a guard meet, and their neighbours.
func criticalNumerals(step *rules.Step) (sets [][]int64) {
	written := numeralsIn(step.Left)
	for _, n := range written {
		sets = append(sets, neighbours(written, n)...)
	}
	others, together := []int64{0, 1, 2}, slices.Clip(written)
	for round := range min(len(step.When), 2) { // what one guard asks of a number may matter to another
		for _, guard := range step.When {
			for _, m := range meetings(guard, others) {
				sets = append(sets, neighbours(slices.Concat(written, m.others), m.at)...)
				if round == 0 && len(m.others) == 0 {
					others, together = append(others, m.at-1, m.at, m.at+1), append(together, m.at)
				}
			}
		}
	}
	if len(step.When) > 1 && len(together) > 0 {
		sets = append(sets, neighbours(together, together[0])...)
	}
	return sets
}

// neighbours lists a set with a number, with the one before it, and with the one after.
func neighbours(set []int64, middle int64) (sets [][]int64) {
	for _, n := range []int64{middle - 1, middle, middle + 1} {
		sets = append(sets, slices.Compact(slices.Sorted(slices.Values(append(slices.Clip(set), n)))))
	}
	return sets
}

func numeralsIn(t *tree) (found []int64) {
	for node := range t.All() {
		if node.Is(notation.Numeral) {
			found = append(found, node.Number)
		}
	}
	return found
}

// A meeting is a value of one metavariable at which the sides of a guard meet or cross, when the
// other metavariables have some value.
type meeting struct {
	at     int64
	others []int64
}

func meetings(guard *tree, others []int64) (found []meeting) {
	metas := map[int64]bool{}
	for _, meta := range guard.Metas() {
		metas[meta.Number] = true
	}
	for _, varied := range slices.Sorted(maps.Keys(metas)) {
		for _, other := range others {
			gap := func(n int64) float64 {
				value := func(meta *tree) float64 {
					if meta.Number == varied {
						return float64(n)
					}
					return float64(other)
				}
				return estimate(guard.Parts[0], value) - estimate(guard.Parts[1], value)
			}
			for _, n := range crossings(gap) {
				found = append(found, meeting{n, slices.Repeat([]int64{other}, min(len(metas)-1, 1))})
			}
			if len(metas) == 1 {
				break
			}
		}
	}
	return found
}

// crossings finds the first few places on either side of 0 at which a function changes its sign.
// It tries each small number, and further out takes strides and halves them.
func crossings(f func(int64) float64) (found []int64) {
	const mostPerSide, everyUpTo, furthest = 4, 1024, 1 << 53
	for _, side := range []int64{1, -1} {
		sign := func(n int64) float64 { return max(min(f(side*n), 1), -1) }
		count := 0
		for low := int64(0); low < furthest && count < mostPerSide; {
			high := low + 1 + low/everyUpTo*64
			if sign(high) != sign(low) {
				for high-low > 1 {
					if middle := (low + high) / 2; sign(middle) == sign(low) {
						low = middle
					} else {
						high = middle
					}
				}
				found = append(found, side*high)
				count++
			}
			low = high
		}
	}
	return found
}

// estimate does a guard's arithmetic in floating point, which cannot overflow.
func estimate(t *tree, value func(meta *tree) float64) float64 {
	switch t.Form.Role {
	case notation.Numeral:
		return float64(t.Number)
	case notation.Meta:
		return value(t)
	case notation.Compute:
		return estimate(t.Parts[0], value)
	}
	a, b := estimate(t.Parts[0], value), estimate(t.Parts[1], value)
	switch operator := t.Form.Items[1].Text; {
	case operator == "+":
		return a + b
	case operator == "-":
		return a - b
	case operator == "*":
		return a * b
	case b == 0:
		return 0
	case operator == "/":
		return math.Trunc(a / b)
	}
	return math.Mod(a, b)
}
