package theorylaws

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
)

// The theorems about connections quantify over posets and the maps between them.
// A case of one is a diagram: two small posets, A and B, and some maps.

// An order is a poset of small numbers. Entry x has a bit for each x′ ⊑ x, or is
// zero if x was shrunk away. Smaller elements have smaller numbers.
type order []uint

func (o order) leq(x, y int) bool { return o[y]>>x&1 == 1 }

func (o order) whole() (mask uint) {
	for _, below := range o {
		mask |= below
	}
	return mask
}

func elementsOf(mask uint) (elements []int) {
	for ; mask != 0; mask &= mask - 1 {
		elements = append(elements, bits.TrailingZeros(mask))
	}
	return elements
}

func (o order) poset() galois.Poset[int] {
	return galois.Poset[int]{Elements: slices.Values(elementsOf(o.whole())), Leq: o.leq}
}

// downSets lists the downward-closed subsets.
func (o order) downSets() []uint {
	sets := []uint{0}
	for x, below := range o {
		for _, set := range sets {
			if below&^set == 1<<x {
				sets = append(sets, set|below)
			}
		}
	}
	return sets
}

// strictPairs lists each x ⊏ x′.
func (o order) strictPairs() (pairs [][2]int) {
	for above, below := range o {
		for _, x := range elementsOf(below &^ (1 << above)) {
			pairs = append(pairs, [2]int{x, above})
		}
	}
	return pairs
}

// An arrow declares a map of a diagram.
type arrow struct {
	name     string
	from, to int  // inA or inB
	toSets   bool // its results are downward-closed sets
	wild     bool // it need not be monotone
}

const inA, inB = 0, 1

// A diagram keeps each result as a set, which for an element y is ret(y).
type diagram struct {
	orders [2]order
	arrows []arrow
	images [][]uint
}

// buildDiagram asks choose for a number below n at each decision. It fails if the
// results so far leave a monotone map no way on.
func buildDiagram(sizes []int, arrows []arrow, choose func(n int) int) (d diagram, ok bool) {
	d.arrows = arrows
	for side := range d.orders {
		for x := range sizes[choose(len(sizes))] {
			below := d.orders[side].downSets()
			d.orders[side] = append(d.orders[side], below[choose(len(below))]|1<<x)
		}
	}
	for _, a := range arrows {
		results := []uint(d.orders[a.to])
		if a.toSets {
			results = d.orders[a.to].downSets()
		}
		var images []uint
		for x := range d.orders[a.from] {
			var least uint
			for earlier, image := range images {
				if !a.wild && d.orders[a.from].leq(earlier, x) {
					least |= image
				}
			}
			allowed := slices.DeleteFunc(slices.Clone(results), func(result uint) bool { return least&^result != 0 })
			if len(allowed) == 0 {
				return d, false
			}
			images = append(images, allowed[choose(len(allowed))])
		}
		d.images = append(d.images, images)
	}
	return d, true
}

// allDiagrams makes every sequence of decisions, as an odometer does.
func allDiagrams(sizes []int, arrows []arrow) (all []diagram) {
	var decisions, limits []int
	for {
		limits = limits[:0]
		d, ok := buildDiagram(sizes, arrows, func(n int) int {
			if limits = append(limits, n); len(decisions) < len(limits) {
				decisions = append(decisions, 0)
			}
			return decisions[len(limits)-1]
		})
		if ok {
			all = append(all, d)
		}
		last := len(decisions) - 1
		for ; last >= 0 && decisions[last] == limits[last]-1; last-- {
		}
		if last < 0 {
			slices.SortStableFunc(all, func(a, b diagram) int { return cmp.Compare(a.size(), b.size()) })
			return all
		}
		decisions = decisions[:last+1]
		decisions[last]++
	}
}

func (d diagram) size() int {
	return bits.OnesCount(d.orders[inA].whole()) + bits.OnesCount(d.orders[inB].whole())
}

// smaller lists the diagram without each element that is no result of a function.
func (d diagram) smaller() (all []diagram) {
	for side, o := range d.orders {
		for _, x := range elementsOf(o.whole()) {
			if without, ok := d.without(side, x); ok {
				all = append(all, without)
			}
		}
	}
	return all
}

func (d diagram) without(side, x int) (smaller diagram, ok bool) {
	erased := func(sets []uint) (rest []uint) {
		for _, set := range sets {
			rest = append(rest, set&^(1<<x))
		}
		return rest
	}
	smaller = diagram{d.orders, d.arrows, slices.Clone(d.images)}
	smaller.orders[side] = erased(d.orders[side])
	smaller.orders[side][x] = 0
	for i, a := range d.arrows {
		if a.to != side {
			continue
		}
		isX := func(argument int) bool { return d.function(i)(argument) == x }
		if !a.toSets && slices.ContainsFunc(elementsOf(smaller.orders[a.from].whole()), isX) {
			return smaller, false
		}
		smaller.images[i] = erased(d.images[i])
	}
	return smaller, smaller.orders[side].whole() != 0
}

// function returns a map to elements.
func (d diagram) function(i int) func(int) int {
	return func(x int) int { return bits.Len(d.images[i][x]) - 1 }
}

// specification returns a map to sets.
func (d diagram) specification(i int) func(int) finite.Set[int] {
	results, table := d.orders[d.arrows[i].to].poset(), make([]finite.Set[int], len(d.images[i]))
	for x, image := range d.images[i] {
		table[x] = finite.Down(results, elementsOf(image)...)
	}
	return func(x int) finite.Set[int] { return table[x] }
}

// connection takes a map as η. The correspondence leaves only one μ for it.
func (d diagram) connection(i int) galois.Connection[int, int] {
	eta := d.function(i)
	return galois.Connection[int, int]{
		Concrete: d.orders[inA].poset(), Abstract: d.orders[inB].poset(),
		Eta: eta, Mu: func(y, x int) bool { return d.orders[inB].leq(eta(x), y) },
	}
}

// ordered reports whether both posets have some x ⊏ x′, and the first map, if
// there is one, keeps such a pair apart.
func (d diagram) ordered() bool {
	if len(d.orders[inA].strictPairs()) == 0 || len(d.orders[inB].strictPairs()) == 0 {
		return false
	}
	return len(d.arrows) == 0 || slices.ContainsFunc(d.orders[d.arrows[0].from].strictPairs(), func(pair [2]int) bool {
		return d.images[0][pair[0]] != d.images[0][pair[1]]
	})
}

func (d diagram) String() string {
	var parts []string
	for side, o := range d.orders {
		text := fmt.Sprintf("%c = %v", 'A'+side, finite.Down(o.poset(), elementsOf(o.whole())...))
		for _, pair := range o.strictPairs() {
			text += fmt.Sprintf(", %d ⊑ %d", pair[0], pair[1])
		}
		parts = append(parts, text)
	}
	for i, a := range d.arrows {
		var entries []string
		for _, x := range elementsOf(d.orders[a.from].whole()) {
			result := fmt.Sprint(d.function(i)(x))
			if a.toSets {
				result = d.specification(i)(x).String()
			}
			entries = append(entries, fmt.Sprintf("%s(%d) = %s", a.name, x, result))
		}
		parts = append(parts, strings.Join(entries, ", "))
	}
	return strings.Join(parts, "; ")
}
