package index

import (
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// listData takes what the checker made of each type of an item.
func listData(c *contents, item *syntax.Data, declared []*typecheck.DataType, aliases map[string]*Symbol) {
	end := len(c.file.Text())
	for i, def := range item.Defs {
		whole := def.Name.At.Through(item.At)
		if i+1 < len(item.Defs) {
			whole.End = strings.LastIndex(c.file.Text()[:item.Defs[i+1].Name.At.Start], "and")
		}
		symbol := c.bind(def.Name.At, Type, declared[i].Type, c.file.Span(item.At.Start, end))
		symbol.variants, aliases[def.Name.Text] = c.file.Span(def.Name.At.End, max(whole.End, def.Name.At.End)), symbol
		var names []string
		for _, constructor := range declared[i].Constructors {
			c.bind(constructor.Name.At, Constructor, constructor.Type, c.file.Span(item.At.End, end))
			names = append(names, constructor.Name.Text)
		}
		detail := strings.Join(names[:min(len(names), 8)], " | ")
		c.outline = append(c.outline, Entry{def.Name.Text, detail, Type, whole, def.Name.At})
	}
}

func listArms(c *contents, e *syntax.Match, d *typecheck.Derivation) {
	c.cases = append(c.cases, d)
	for i, constructor := range d.Arms {
		if constructor != nil {
			c.use(e.Arms[i].Constructor.At, constructor.Name.At)
		}
	}
}

// constructorsAt lists those that the arm which starts at a word may have, if one does.
// They are the ones that its case still lacks, or all if there is no telling its type.
func (b *builtIn) constructorsAt(c *contents, word source.Span) (found []Completion, startsArm bool) {
	i := slices.IndexFunc(c.cases, func(d *typecheck.Derivation) bool {
		return slices.ContainsFunc(d.Term.(*syntax.Match).Arms, func(arm syntax.Arm) bool { return arm.Constructor.At.Start == word.Start })
	})
	if i < 0 {
		return nil, false
	}
	d := c.cases[i]
	of := d.Premises[0].Type
	if first := slices.IndexFunc(d.Arms, func(arm *typecheck.Constructor) bool { return arm != nil }); first >= 0 {
		of = d.Arms[first].Of.Type
	}
	for _, data := range b.checked.DataTypes {
		for _, constructor := range data.Constructors {
			if data.Name.At.Start < word.Start && gradual.Subtype(of, data.Type) && !slices.Contains(d.Arms, constructor) {
				found = append(found, Completion{constructor.Name.Text, constructor.Type.Abbreviate(language.TypeNodes), Constructor})
			}
		}
	}
	if len(d.Arms) > 1 {
		return found, true
	}
	if gradual.Subtype(of, gradual.Sum(gradual.Unknown, gradual.Unknown)) {
		found = append(found, completions(Keyword, "inl")...)
	}
	return found, true
}

// cutShort keeps the first lines of a long declaration.
func cutShort(text string) string {
	const longest = 2000
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + " …"
	}
	return strings.TrimRight(text, " \n")
}
