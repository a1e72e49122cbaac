// Package namesake words messages about two data types that have one name. A type
// prints as its name alone, so "List is not a subtype of List" would be nonsense.
package namesake

import (
	"cmp"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// searchedNodes is more than any message shows of a type.
const searchedNodes = 400

// Among lists, in order, the data types in the given types that share a name with another.
func Among(all ...gradual.Type) (shared []types.Name) {
	var found []types.Name
	for _, s := range all {
		renamed(s, new(searchedNodes), func(name types.Name) types.Name {
			found = append(found, name)
			return name
		})
	}
	slices.SortFunc(found, compare)
	found = slices.Compact(found)
	for i, name := range found {
		if i > 0 && found[i-1].Text == name.Text || i+1 < len(found) && found[i+1].Text == name.Text {
			shared = append(shared, name)
		}
	}
	return shared
}

func compare(a, b types.Name) int {
	return cmp.Or(cmp.Compare(a.Text, b.Text), a.Earlier-b.Earlier)
}

// TellApart returns the types for printing only, with a number on each namesake:
// "List/1" and "List/2".
func TellApart(all ...gradual.Type) []gradual.Type {
	shared, told := Among(all...), slices.Clone(all)
	for i := 0; len(shared) > 0 && i < len(all); i++ {
		told[i] = renamed(all[i], new(searchedNodes), func(name types.Name) types.Name {
			if _, found := slices.BinarySearchFunc(shared, name, compare); found {
				name.Text = name.Numbered()
			}
			return name
		})
	}
	return told
}

func renamed(s gradual.Type, nodesLeft *int, rename func(types.Name) types.Name) gradual.Type {
	switch *nodesLeft--; {
	case *nodesLeft < 0:
		return s
	case s.Head() == types.DataHead:
		return gradual.Data(rename(s.Name()))
	}
	return s.MapParts(func(_ types.Part, part gradual.Type) gradual.Type { return renamed(part, nodesLeft, rename) })
}
