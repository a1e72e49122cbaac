package calculate

import (
	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/report"
)

// TablesOf lists the functions of a calculus, its join and its meet. Each is set beside
// agt's own lifting.
func TablesOf(c *calculus.Calculus) (tables []Table) {
	for _, table := range laws.Tables(c) {
		summary := "a function or a relation of the calculus, lifted"
		if table.Name == "join" || table.Name == "meet" {
			summary = "the gradual " + table.Name
		}
		tables = append(tables, Table{table.Name, summary, table.Specification, "a sample that has each type constructor",
			func() (all []report.Calculation) {
				for row := range table.Rows {
					all = append(all, calculationOf(row))
				}
				return all
			}})
	}
	return tables
}

func calculationOf(row laws.Row) report.Calculation {
	c := report.Calculation{Arguments: row.Arguments, Calculated: row.Best, Written: row.Lifted, Differs: row.Differs, Witnesses: []report.Witness{}}
	for _, w := range row.Witnesses {
		c.Witnesses = append(c.Witnesses, report.Witness(w))
	}
	return c
}
