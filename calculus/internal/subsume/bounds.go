package subsume

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A translation is that of one rule.
type translation struct {
	*subsumption
	declarative, rule *rules.Rule

	fixed       map[string]bool    // the metavariables that the term's own annotations settle
	unknowns    []*unknown         // the others
	added       [][]*rules.Premise // to follow each premise
	mayBeBottom []place
	at          int // the premise at hand
}

type place struct{ premise, place int }

// An unknown is a metavariable that subsumption leaves a choice of.
type unknown struct {
	meta   *tree
	bounds map[lifted.Variance][]bound // a covariant place gives a lower one, and an invariant place the very type
	uses   map[lifted.Variance]bool

	invariantIn *tree // a type that the rule builds around it, for a message
}

type bound struct {
	typ     *tree
	premise int
}

func newTranslation(s *subsumption, declarative *rules.Rule) *translation {
	x := &translation{subsumption: s, declarative: declarative, rule: declarative.Renumbered(), fixed: map[string]bool{}, added: make([][]*rules.Premise, len(declarative.Premises))}
	x.fix(notation.List(declarative.Patterns()))
	return x
}

func (x *translation) fix(t *tree) {
	for _, meta := range t.Metas() {
		x.fixed[meta.Text] = true
	}
}

// isSettled reports whether a pattern can be computed without a choice.
func (x *translation) isSettled(t *tree) bool {
	return t.Dotted() == nil && !slices.ContainsFunc(t.Metas(), func(meta *tree) bool { return (meta.StandsForType() || meta.Family) && !x.fixed[meta.Text] })
}

func (x *translation) unknown(meta *tree) *unknown {
	at := slices.IndexFunc(x.unknowns, func(u *unknown) bool { return u.meta.Text == meta.Text })
	if at < 0 {
		at, x.unknowns = len(x.unknowns), append(x.unknowns, &unknown{meta: meta, bounds: map[lifted.Variance][]bound{}, uses: map[lifted.Variance]bool{}})
	}
	return x.unknowns[at]
}

// follow lets a premise find whatever type its subterm has, and notes what that says of the rule's metavariables.
func (x *translation) follow(p *rules.Premise) {
	for _, b := range p.Context {
		x.use(b.Type, lifted.Covariant)
	}
	switch left, right := p.Sides(); {
	case p.Judgement == rules.Subtype:
		x.use(left, lifted.Covariant)
		x.use(right, lifted.Contravariant)
	case p.Judgement == rules.Equals && (x.isSettled(left) || x.isSettled(right)), p.Judgement == rules.Lookup:
		x.fix(notation.List(p.Arguments))
	case p.Judgement == rules.Equals:
		x.use(notation.List(p.Arguments), lifted.Invariant)
	default:
		x.use(notation.List(p.GivenTypes()), lifted.Invariant)
		for i, pattern := range p.Arguments {
			if slices.Contains(x.places[p.Judgement], i) {
				p.Arguments[i] = x.loosen(pattern, spot{way: lifted.Covariant, inRow: p.Each, place: i})
			} else if p.Judgement.Places[i].Mode == rules.Found {
				x.loosen(pattern, spot{way: lifted.Invariant})
			}
		}
	}
}

// A spot is where a part of a pattern stands.
type spot struct {
	way   lifted.Variance
	inRow bool
	place int // of the judgement, or -1 under a constructor

	isShaped bool // whether the type here is sure to have the pattern's constructors
}

// loosen returns a pattern for any type that could be subsumed to one that matches the given pattern.
func (x *translation) loosen(pattern *tree, at spot) *tree {
	least := x.Order.Extreme(-at.way, pattern.Sort())
	switch {
	case pattern.StandsForType() && !x.fixed[pattern.Text]:
		u, found := x.unknown(pattern), pattern
		if at.way != lifted.Invariant {
			found = x.fresh(pattern, at)
		}
		u.bounds[at.way] = append(u.bounds[at.way], bound{found, x.at})
		return found
	case at.way == lifted.Invariant && !pattern.Is(notation.Declared), at.way != lifted.Invariant && least != nil && least.Form == pattern.Form:
		x.use(pattern, lifted.Invariant)
		return pattern
	case at.way != lifted.Invariant && (x.isSettled(pattern) || pattern.IsComputed()):
		found := x.fresh(pattern, at)
		x.use(pattern, -at.way)
		x.relate(at.way, found, pattern, x.at)
		return found
	case at.way == lifted.Invariant || at.isShaped:
	case x.mayLackEntries(pattern, at.way), least != nil && (at.place < 0 || at.inRow || x.bindsNames()):
		return x.shaped(pattern, at)
	case least != nil:
		x.mayBeBottom = append(x.mayBeBottom, place{x.at, at.place})
	}
	return x.loosenParts(pattern, at)
}

func (x *translation) loosenParts(pattern *tree, at spot) *tree {
	parts := slices.Clone(pattern.Parts)
	for slot, part := range parts {
		if pattern.Form.Slots[slot].Kind == notation.Types {
			parts[slot] = x.loosen(part, spot{at.way * x.Order.SlotVariance(pattern.Form, slot), at.inRow || pattern.Ranges() && pattern.Form.InEntry(slot), -1, at.isShaped})
		}
	}
	loose := pattern.With(parts...)
	if at.isShaped || at.way == lifted.Invariant || !x.hasLabels(pattern) || x.Order.Extreme(at.way, pattern.Form.Row.Fields) == nil {
		return loose
	}
	if pattern.Ranges() {
		return loose.WithEntries(loose.Entries(), notation.RangingAmong)
	}
	return loose.WithEntries(loose.Entries(), notation.Among)
}

// hasLabels reports whether a pattern is a row that does not just take the labels that it finds.
func (x *translation) hasLabels(pattern *tree) bool {
	return pattern.Form.Row != nil && (!pattern.Ranges() || x.fixed[pattern.Label(0).Text])
}

func (x *translation) mayLackEntries(pattern *tree, way lifted.Variance) bool {
	return x.hasLabels(pattern) && x.Order.Extreme(-way, pattern.Form.Row.Fields) != nil
}

// bindsNames reports whether the form can have only one rule.
func (x *translation) bindsNames() bool {
	return slices.ContainsFunc(x.rule.Premises, func(p *rules.Premise) bool { return p.Context != nil })
}

// shaped does without a rule for the bottom. It joins the type that is found with the least that matches:
//
//	e : T1 + T2      becomes      e : S    T1 + T2 = join(S, Bot + Bot)    S <: T1 + T2
func (x *translation) shaped(pattern *tree, at spot) *tree {
	found, least := x.fresh(pattern, at), x.leastMatch(pattern, at.way)
	if least == nil {
		x.Fault(source.Type, pattern.Span, "with subsumption a subterm may have a smaller type than any of the form %s, and no least one of that form lies above it", rules.Quote(pattern)).
			Hintf("give the form an annotation for this type, or the calculus a bottom and a top")
		return found
	}
	if pattern.Form.Spread == notation.Among && !x.mayLackEntries(pattern, at.way) {
		pattern = pattern.WithEntries(pattern.Entries(), notation.Exact)
	}
	role, _ := lifted.Directed(at.way, notation.Join, notation.Meet)
	first := len(x.added[x.at])
	at.isShaped = true
	loose := x.loosenParts(pattern, at)
	equation := x.condition(rules.Equals, loose, notation.New(x.Grammar.Sign(pattern.Sort(), role), found, least), x.at)
	x.added[x.at] = slices.Insert(x.added[x.at], first, equation)
	if loose.Dotted() == nil { // which holds, but is what a run casts by
		x.relate(at.way, found, loose, x.at)
	}
	return found
}

// leastMatch returns the least type that matches a pattern, or with Contravariant the greatest, or nil.
func (x *translation) leastMatch(pattern *tree, way lifted.Variance) *tree {
	switch {
	case !pattern.IsType() || x.isSettled(pattern):
		return pattern
	case way == lifted.Invariant || pattern.IsComputed() || pattern.Ranges() && !x.hasLabels(pattern):
		return nil
	case pattern.StandsForType():
		return x.Order.Extreme(-way, pattern.Sort())
	}
	parts := slices.Clone(pattern.Parts)
	for slot, part := range parts {
		if pattern.Form.Slots[slot].Kind == notation.Types {
			parts[slot] = x.leastMatch(part, way*x.Order.SlotVariance(pattern.Form, slot))
		}
		if parts[slot] == nil {
			return nil
		}
	}
	least := pattern.With(parts...)
	if least.Form.Spread == notation.Among {
		return least.WithEntries(least.Entries(), notation.Exact)
	}
	return least
}

func (x *translation) fresh(pattern *tree, at spot) *tree {
	suffix := ""
	if term := x.rule.Premises[x.at].Term(); term != nil {
		suffix = strings.TrimPrefix(term.Text, notation.Stem(term.Text))
	}
	meta := x.AddMeta(x.rule, pattern.Sort(), suffix, at.inRow)
	meta.Span = pattern.Span
	return meta
}

// relate adds sub <: super, or with Contravariant the reverse, after a premise.
func (x *translation) relate(way lifted.Variance, sub, super *tree, after int) {
	sub, super = lifted.Directed(way, sub, super)
	x.added[after] = append(x.added[after], x.condition(rules.Subtype, sub, super, after))
}

func (x *translation) condition(j *rules.Judgement, left, right *tree, after int) *rules.Premise {
	return &rules.Premise{Judgement: j, Arguments: []*tree{left, right}, Span: x.rule.Premises[after].Span, Each: left.Varies() || right.Varies(), Typed: x.rule.Premises[after].Typed}
}
