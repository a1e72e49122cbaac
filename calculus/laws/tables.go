package laws

import (
	"iter"

	"example.com/agt/calculus"
	"example.com/agt/calculus/internal/gen"
)

// A Table sets a lifted operation on types beside its specification.
type Table struct {
	Name, Specification string

	// Rows has one for each choice of small arguments, unless their members are too many to try.
	Rows iter.Seq[Row]
}

// A Row is a lifted operation at some gradual arguments. Everything is in the notation of the
// calculus, and a result may be "undefined".
type Row struct {
	Arguments []string

	// Lifted is the result that the checker uses, and Best the one that the specification asks for.
	Lifted, Best string
	Differs      bool

	// Witnesses are members of the arguments, whose static results together force Best.
	Witnesses []Witness
}

// A Witness is the static operation at some precise arguments.
type Witness struct {
	Arguments []string
	Result    string
}

// Tables lists the functions of a calculus, and then the join and the meet of its first sort of
// types. It makes the comparison that the laws such as function-optimal make.
func Tables(c *calculus.Calculus) (tables []Table) {
	s := subjectFor(c)
	for _, op := range append(s.functions(), s.join(), s.meet()) {
		tables = append(tables, Table{op.name, op.specification, s.rowsOf(op)})
	}
	return tables
}

func (s subject) rowsOf(op operation) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for arguments := range gen.Combinations(s.smallArguments(op, 60, 2500)) {
			c, ok := s.calculate(op, arguments)
			if !ok {
				continue
			}
			row := Row{Arguments: s.printAll(arguments), Lifted: s.printResult(c.found), Best: s.printResult(c.best), Differs: !c.agrees()}
			for _, members := range c.witnesses {
				row.Witnesses = append(row.Witnesses, Witness{s.printAll(members), s.printResult(op.static(c.solver, members))})
			}
			if !yield(row) {
				return
			}
		}
	}
}
