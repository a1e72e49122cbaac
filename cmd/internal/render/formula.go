package render

import (
	"slices"

	"example.com/agt/internal/formula"
)

// nameWith makes a formula of a name that is in no language, with a sign after it.
func nameWith(name, sign string) formula.Formula {
	return formula.Fill("%"+sign, formula.Formula{formula.New(formula.Name, name)})
}

func columns(f formula.Formula) int { return Columns(f.String()) }

// firstOf is [firstBytes] for a formula.
func firstOf(f formula.Formula, bytes int) formula.Formula {
	for i, t := range f {
		if len(t.Text) > bytes {
			t.Text = firstBytes(t.Text, bytes)
			t.Paper = t.Text
			return append(f[:i:i], t)
		}
		bytes -= len(t.Text)
	}
	return f
}

// lastOf is [lastBytes] for a formula.
func lastOf(f formula.Formula, bytes int) formula.Formula {
	for i, t := range slices.Backward(f) {
		if len(t.Text) > bytes {
			t.Text = lastBytes(t.Text, bytes)
			t.Paper = t.Text
			return append(formula.Formula{t}, f[i+1:]...)
		}
		bytes -= len(t.Text)
	}
	return f
}

func trimmedRight(f formula.Formula) formula.Formula {
	for len(f) > 0 && f[len(f)-1].IsSpace() {
		f = f[:len(f)-1]
	}
	return f
}

func trimmedLeft(f formula.Formula) formula.Formula {
	for len(f) > 0 && f[0].IsSpace() {
		f = f[1:]
	}
	return f
}

// linesOf wraps f, and cuts it short: counting nodes does not bound its length,
// since a name can be of any size.
func linesOf(f formula.Formula, width int) []formula.Formula {
	const formulaBytes = 1000
	lines := wrap(firstOf(f, formulaBytes), width)
	for i, line := range lines {
		lines[i] = trimmedRight(line)
	}
	return lines
}

// wrap is [Wrap] for a formula. It breaks at a space that is no tie if it can. A phrase that is
// too long for a line is broken after a comma, or else at a tie, between tokens, or within one.
func wrap(f formula.Formula, width int) []formula.Formula {
	if columns(f) <= width {
		return []formula.Formula{f}
	}
	endsPhrase := []func(last, t formula.Token) bool{
		func(_, t formula.Token) bool { return t.Kind == formula.Space },
		func(last, t formula.Token) bool { return t.IsSpace() && last.Text == "," },
		func(_, t formula.Token) bool { return t.IsSpace() && t.Text != "" },
		func(_, _ formula.Token) bool { return true },
	}
	fits := func(line formula.Formula) bool { return columns(trimmedRight(line)) <= width }
	lines := []formula.Formula{nil}
	var add func(phrase formula.Formula, level int)
	add = func(phrase formula.Formula, level int) {
		switch longer := slices.Concat(lines[len(lines)-1], phrase); {
		case fits(longer):
			lines[len(lines)-1] = longer
		case fits(phrase) || level > len(endsPhrase):
			lines = append(lines, phrase)
		case level == len(endsPhrase):
			for _, text := range Wrap(phrase[0].Text, width) {
				add(formula.Formula{{Text: text, Paper: text, Kind: phrase[0].Kind, Script: phrase[0].Script}}, level+1)
			}
		default:
			start := 0
			for i, t := range phrase {
				if i+1 == len(phrase) || endsPhrase[level](phrase[max(i-1, 0)], t) {
					add(phrase[start:i+1], level+1)
					start = i + 1
				}
			}
		}
	}
	add(f, 0)
	return lines
}
