package hint

import (
	"fmt"
	"slices"
	"testing"
)

// NumberRows ends each row's advice with "№" and its index, for the rest of a
// test, and returns the patterns of the rows.
func NumberRows(t *testing.T) (patterns []string) {
	original := table
	t.Cleanup(func() { table = original })
	table = slices.Clone(table)
	for i := range table {
		table[i].advice += fmt.Sprint("№", i, "№")
		patterns = append(patterns, table[i].pattern)
	}
	return patterns
}
