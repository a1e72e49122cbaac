package notation_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// randomNotation writes a grammar whose forms share a few tokens, so that they get in each other's way.
func randomNotation(r *rand.Rand) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	tokens := []string{`"|"`, "<", ">", "[", "]", ",", ":", ".", "*", "-", "!", "=", "of", "in", "{", "}", "::", "->", "to", "@", "#", "&"}
	r.Shuffle(len(tokens), func(i, j int) { tokens[i], tokens[j] = tokens[j], tokens[i] })
	tokens = tokens[:4+r.IntN(len(tokens)-3)]
	forms := func(count int, shapes ...string) (text string) {
		for range count {
			text += " |"
			items := strings.Fields(pick(shapes...))
			separator, sign := pick(tokens...), pick(tokens...)
			for _, item := range items {
				if item == "_" {
					item = pick(tokens...)
				}
				text += " " + strings.NewReplacer("S", separator, "=", sign).Replace(item)
			}
			if items[0] != "_" || r.IntN(3) == 0 {
				text += fmt.Sprintf(" %s %d", pick("%left", "%right"), r.IntN(4))
			}
		}
		return text
	}
	return "name x\nnumber n\ntypename X\nlabel l\n" +
		"type T ::= Int | X" + forms(1+r.IntN(3), "T _ T", "_ T", "T _", "_ T _", "T T", "_ X _ T", "_ T _ T _", "_ l1 = T1 S ... S ln = Tn _") +
		"\nterm e ::= x | n" + forms(2+r.IntN(4), "e e", "e e", "e _ e", "e _ e", "_ e", "e _", "_ e _", "_ e _ e _", "_ e _ e", "e _ e _ e", "e _ T", "e _ T _",
		"_ x _ T _ e", "_ X _ e", "e _ l", "_ n", "_ e e", "_ l1 = e1 S ... S ln = en _", "_ e _ l1 x1 = e1 S ... S ln xn = en") + "\nrules\n"
}

// randomText writes a member of a sort, with most of its parts in parentheses.
func randomText(r *rand.Rand, sort *notation.Sort, depth int) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	switch {
	case sort.Kind == notation.Names:
		return pick("f", "y")
	case sort.Kind == notation.Numbers:
		return pick("1", "20", "-3")
	case sort.Kind == notation.TypeNames:
		return pick("A", "B")
	case sort.Kind == notation.Labels:
		return fmt.Sprint(pick("a", ""), r.IntN(50))
	case sort.Kind == notation.Types && r.IntN(8) == 0:
		return "?"
	}
	f := sort.Forms[r.IntN(2)]
	if depth > 0 && r.IntN(5) > 0 {
		f = sort.Forms[2+r.IntN(len(sort.Forms)-2)]
	}
	var words []string
	for _, item := range f.Items {
		switch {
		case item.Text == notation.Dots:
			words = words[:len(words)-1] // which leaves two entries, and one separator
		case item.Sort == nil:
			words = append(words, item.Text)
		case item.Sort.Kind <= notation.Terms:
			words = append(words, "("+randomText(r, item.Sort, depth-1)+")")
		default:
			words = append(words, randomText(r, item.Sort, 0))
		}
	}
	return strings.Join(words, " ")
}

func parse(g *notation.Grammar, text string) *notation.Tree {
	for term := range g.Terms(source.NewFile("", text)) {
		return term
	}
	return nil
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	notations, terms := 150, 0
	if os.Getenv("AGT_LONG_TESTS") != "" {
		notations *= 40
	}
	for seed := range uint64(notations) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := randomNotation(r)
		d := load.Files(source.NewFile("", text))
		faults := d.Faults
		if faults[0].Kind == source.Syntax { // other than that the forms have no rules
			continue
		}
		for range 40 {
			written := randomText(r, d.Grammar.Term, 1+r.IntN(4))
			term := parse(d.Grammar, written)
			if term == nil {
				continue
			}
			terms++
			printed := d.Grammar.Print(term)
			if again := parse(d.Grammar, printed); again == nil || !notation.Equal(again, term) {
				t.Errorf("with seed %d and\n%s%s\nis printed as\n%s", seed, text, written, printed)
				break
			}
		}
	}
	if t.Logf("checked on %d terms", terms); terms < 10*notations {
		t.Errorf("only %d terms could be read", terms)
	}
}
