package render

import (
	"slices"
	"strings"

	"example.com/agt/cmd/internal/report"
)

// Calculations draws a table, with ≠ between results that differ. Witnesses
// stand beside their row if all fit in [Width], and otherwise under it. The origin
// is that of the operator beside the calculated one, such as "written".
func (s Style) Calculations(rows []report.Calculation, origin string) string {
	if len(rows) == 0 {
		return ""
	}
	heading := []string{"ARGUMENT"}
	if len(rows[0].Arguments) == 2 {
		heading = []string{"LEFT", "RIGHT"}
	}
	for count := len(rows[0].Arguments); count > 2 && len(heading) < count; {
		heading = append(heading, "")
	}
	cells := [][]string{append(heading, "CALCULATED", "", strings.ToUpper(origin))}
	notes := [][]string{{"WITNESSES"}}
	for _, row := range rows {
		mark := " "
		if row.Differs {
			mark = "≠"
		}
		cells = append(cells, slices.Concat(row.Arguments, []string{row.Calculated, mark, row.Written}))
		notes = append(notes, witnesses(row))
	}
	lines := aligned(cells)
	beside := !slices.ContainsFunc(notes, func(note []string) bool { return Columns(lines[0]+strings.Join(note, "; ")) > Width })

	var table strings.Builder
	for i, line := range lines {
		var under []string
		if beside {
			line += strings.Join(notes[i], "; ")
		} else {
			under = notes[i]
		}
		line = strings.TrimRight(line, " ")
		if i == 0 {
			line = s.Faint(line)
		} else if rows[i-1].Differs {
			line = s.Bad(line)
		}
		table.WriteString(line + "\n")
		for _, note := range under {
			table.WriteString(s.Faint("    "+note) + "\n")
		}
	}
	return table.String()
}

func witnesses(row report.Calculation) (all []string) {
	for _, w := range row.Witnesses {
		argument := strings.Join(w.Arguments, ", ")
		if len(w.Arguments) > 1 {
			argument = "(" + argument + ")"
		}
		all = append(all, Harmless(argument+" ↦ "+w.Result))
	}
	return all
}

// aligned pads each cell to the width of its column, and a gap.
func aligned(cells [][]string) []string {
	lines := make([]string, len(cells))
	for column := range cells[0] {
		width := 0
		for _, row := range cells {
			width = max(width, Columns(row[column]))
		}
		for i, row := range cells {
			lines[i] += Pad(Harmless(row[column]), width+2)
		}
	}
	return lines
}
