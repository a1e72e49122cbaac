package migrate

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A declaration gives a name to a type. It is an alias or a data type.
type declaration struct {
	name    string
	meaning gradual.Type
}

// names are the declarations that are in scope, as one reads down a program.
type names struct {
	read     int
	meanings map[string]gradual.Type
	similar  map[likeness][]string
}

// A likeness is the same for equal types, and cheap for large ones.
type likeness struct {
	start string
	size  int
}

func likenessOf(t gradual.Type) likeness { return likeness{t.Abbreviate(few * few), t.Size()} }

func newNames() *names {
	return &names{meanings: map[string]gradual.Type{}, similar: map[likeness][]string{}}
}

// advance takes in those of the declarations that it has not yet read.
func (n *names) advance(declared []declaration) {
	for ; n.read < len(declared); n.read++ {
		d := declared[n.read]
		n.meanings[d.name] = d.meaning
		if d.meaning != gradual.Unknown {
			key := likenessOf(d.meaning)
			n.similar[key] = append(n.similar[key], d.name)
		}
	}
}

// of returns a name that means t here, or "". A data type's own comes first, and then the latest alias.
func (n *names) of(t gradual.Type) string {
	if own := t.Name().Text; own != "" && gradual.Equal(n.meanings[own], t) {
		return own
	}
	if len(n.similar) == 0 {
		return ""
	}
	candidates := n.similar[likenessOf(t)]
	for _, name := range slices.Backward(candidates[max(len(candidates)-mostNodes, 0):]) {
		if gradual.Equal(n.meanings[name], t) {
			return name
		}
	}
	return ""
}

// spell returns an annotation for t. It counts down the nodes left, to below zero if there
// are too many or a data type has no name.
func (n *names) spell(t gradual.Type, left *int) syntax.Type {
	if name := n.of(t); name != "" {
		return &syntax.TypeName{Name: name}
	}
	if *left--; t.Head() == types.DataHead {
		*left = -1
	}
	if *left < 0 {
		return &syntax.TypeForm{}
	}
	written := &syntax.TypeForm{Head: t.Head(), Open: t.IsOpen()}
	for part, inner := range t.Parts() {
		written.Parts = append(written.Parts, syntax.TypePart{Part: part, Type: n.spell(inner, left)})
	}
	return written
}
