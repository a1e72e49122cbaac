package termlaws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A brokenCase is an item that could not be read, and a use of one of its names.
type brokenCase struct {
	before, use string
	broken      syntax.Broken
	standsIn    bool // the use refers to the broken item
}

func (c brokenCase) String() string { return c.before + "⟨an unreadable item⟩; " + c.use }

func (c Config) brokenItems() law.Search {
	a := []syntax.Name{{Text: "a"}}
	var all []brokenCase
	for _, before := range []string{"", "let a = 1; type a = Int; "} {
		all = append(all,
			brokenCase{before, "a", syntax.Broken{Names: a}, true},
			brokenCase{before, "a", syntax.Broken{Inner: a}, before == ""},
			brokenCase{before, "1 :: a", syntax.Broken{Aliases: a}, true})
	}
	cases := law.Cases[brokenCase]{Small: slices.Values(all), SmallMethod: "a name, an inner name and an alias of such an item, each new and shadowing"}
	return law.ForAll(cases, func(one brokenCase) law.Verdict {
		one.broken.Err = source.Errorf(source.Syntax, source.Span{}, "unreadable")
		checked, _ := c.derive(slices.Concat(parse(one.before), []syntax.Item{&one.broken}, parse(one.use)))
		switch last := checked.Items[len(checked.Items)-1]; {
		case len(checked.Diagnostics) != 1:
			return law.Fail("it has one error, but %d are reported", len(checked.Diagnostics))
		case len(checked.Items) != strings.Count(one.before, "let")+len(one.broken.Names)+1:
			return law.Fail("%d names and expressions are listed", len(checked.Items))
		case last.Derivation.Unfounded != one.standsIn || (last.Type == gradual.Unknown) != one.standsIn:
			return law.Fail("whether the use counts as ? and rests on the error should be %t", one.standsIn)
		}
		return law.Pass()
	})
}

// embeddingReadsBack checks ⌈e⌉ as "agt embed" prints it.
func (c Config) embeddingReadsBack(p program) law.Verdict {
	embedded, closed := p.embed()
	if !closed {
		return law.Vacuous()
	}
	items := embedded.parsed()
	checked, err := c.derive(items)
	if err != nil {
		return law.Fail("its embedding, once printed, is rejected: %v", err)
	}
	results := checked.Items
	for _, item := range items {
		if _, declares := item.(*syntax.Data); declares {
			continue
		}
		if b, defines := item.(*syntax.Binding); defines && b.Rec {
			results = results[len(b.Defs):]
		} else if first := results[0]; first.Type != gradual.Unknown {
			return law.Fail("in its embedding, %s has type %v", syntax.Format(item), first.Type)
		} else {
			results = results[1:]
		}
	}
	return law.Pass()
}

// preciseErrors takes each form twice, since a checker may remember its first meeting.
func preciseErrors() law.Search {
	cases := law.Cases[string]{SmallMethod: "each form, twice over, and then with a further error", Small: slices.Values(nestings(1))}
	return law.ForAll(cases, func(form string) law.Verdict {
		items := parse(fmt.Sprintf(`\x: none. (%s, %[1]s, 1 unbound)`, form))
		want := reference.Check(gradual.Paper, items).Errors + imprecise(items[0])
		got := typecheck.Config{Precise: true}.CheckItems(slices.Values(items)).Diagnostics
		if len(got) != want {
			return law.Fail("%s has %d errors, but the precise system reports %d", formatItems(items), want, len(got))
		}
		if !slices.IsSortedFunc(got, func(a, b *source.Diagnostic) int { return a.Span.Start - b.Span.Start }) {
			return law.Fail("the errors of %s are not in source order", formatItems(items))
		}
		return law.Pass()
	})
}

// imprecise counts the annotations that have a "?" or are left out.
func imprecise(item syntax.Item) (count int) {
	syntax.Map(item, func(e syntax.Expr) syntax.Expr {
		count += imprecise(e)
		return e
	}, func(t syntax.Type) syntax.Type {
		if t == nil || !usesAlias(t) && !syntax.Meaning(t, nil).IsPrecise() {
			count++
		}
		return t
	})
	return count
}
