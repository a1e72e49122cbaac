package notation

import "strings"

// Dots stand for the entries of a row that are not written.
const Dots = "..."

// HasRows reports whether the file has labels or indexes, without which no form has a row.
func (g *Grammar) HasRows() bool { return len(g.Label.Roots) > 0 }

// IsDots reports whether a text is the dots of a row. In a file without rows, they are a token like any other.
func (g *Grammar) IsDots(text string) bool { return g.HasRows() && (text == Dots || text == "…") }

// A rule writes T1, ..., Tn for a family of metavariables, one for each entry of a row. A
// tree has the family once, with this mark in the place of the suffix.
const familyMark = "ᵢ"

// FamilyName returns the name of the family whose first member is stem + "1".
func FamilyName(stem string) string { return stem + familyMark }

// MemberName returns the name of one member of a family.
func MemberName(family, suffix string) string { return strings.Replace(family, familyMark, suffix, 1) }

// FamilyOf returns the name of the family that has a first and a last member, such as T1 and Tn.
func FamilyOf(first, last string) (family string, ok bool) {
	for at := range first {
		for _, suffixes := range [][2]string{{"1", "n"}, {"₁", "ₙ"}, {"₁", "n"}} {
			if primes, found := strings.CutPrefix(first[at:], suffixes[0]); found && last == first[:at]+suffixes[1]+primes {
				return first[:at] + familyMark + primes, true
			}
		}
	}
	return "", false
}

// Generalize returns the tree of which two are the first and the last member, or nil. The
// metavariables that differ become families, and the others are shared by all entries.
func Generalize(first, last *Tree) *Tree {
	if first == nil || last == nil || first.Form != last.Form {
		return nil
	}
	if first.Is(Meta) && first.Text != last.Text {
		family, ok := FamilyOf(first.Text, last.Text)
		if !ok {
			return nil
		}
		return &Tree{Form: first.Form, Text: family, Span: first.Span, Family: true}
	}
	if first.Text != last.Text || first.Number != last.Number {
		return nil
	}
	parts := make([]*Tree, len(first.Parts))
	for i := range parts {
		parts[i] = Generalize(first.Parts[i], last.Parts[i])
		if parts[i] == nil {
			return nil
		}
	}
	return first.With(parts...)
}

// Member returns t with the member that has a suffix in the place of each family. The
// families of a row inside t are that row's own, and stay.
func (t *Tree) Member(suffix string) *Tree {
	if t.Family {
		return &Tree{Form: t.Form, Text: MemberName(t.Text, suffix), Number: t.Number, Span: t.Span}
	}
	return t.Map(func(part *Tree) *Tree {
		if part.Ranges() {
			return part
		}
		return part.Member(suffix)
	})
}

// Ranges reports whether t runs through the entries of a row, as join(T1, ..., Tn)'s argument does.
func (t *Tree) Ranges() bool { return t.Is(Each) || t.Form.Spread.Ranges() }

// Varies reports whether t, which may be nil, means something else for each entry of a row.
func (t *Tree) Varies() bool {
	if t == nil || t.Ranges() {
		return false
	}
	for _, part := range t.Parts {
		if part.Varies() {
			return true
		}
	}
	return t.Family
}

// NewEach returns "T1, ..., Tn" for a type that varies, to be an argument of join or its kin.
func NewEach(t *Tree) *Tree {
	each := New(t.Sort().each, t)
	each.Span = t.Span
	return each
}

// List returns a tree that only prints as some others, with commas between them.
func List(trees []*Tree) *Tree {
	if len(trees) == 0 {
		return Literally("")
	}
	return New(NewSign(NewSort(Types), Operator, Closed, strings.Repeat("_, ", len(trees)-1)+"_"), trees...)
}
