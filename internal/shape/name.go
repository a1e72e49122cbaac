package shape

import (
	"fmt"
	"strings"
)

// A Name tells a data type from every other. It is a value and not an address, so
// two checks of one program, or of two versions of it, agree on its types.
type Name struct {
	Text    string
	Earlier int // how many data types were declared with that text before this one
}

// Numbered is the spelling for a message that also has a namesake: "List/2".
func (n Name) Numbered() string { return fmt.Sprintf("%s/%d", n.Text, n.Earlier+1) }

// Against spells n for a message that also has other.
func (n Name) Against(other Name) string {
	if n.Text == other.Text && n != other {
		return n.Numbered()
	}
	return n.Text
}

// NounAgainst is [Noun], but calls a data type by its name, in a message that also has other.
func NounAgainst(h Head, name, other Name) string {
	switch {
	case h != Data:
		return Noun(h)
	case strings.IndexAny(name.Text, "AEIOaeio") == 0:
		return "an `" + name.Against(other) + "`"
	}
	return "a `" + name.Against(other) + "`"
}
