package custom

import (
	"slices"
	"strconv"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// A definer writes out what the signs of one gradual calculus mean.
type definer struct {
	sorts []outline.Production // of types
}

// definitionsOf defines γ, precision and consistency, and each further sign that the gradual calculus uses.
func definitionsOf(e Excerpt) (all []language.Definition) {
	d := definer{slices.DeleteFunc(e.productions(), func(p outline.Production) bool { return p.Keyword != "type" })}
	var used formula.Formula
	for _, pair := range e.rules {
		for _, rule := range pair.Gradual {
			used = slices.Concat(used, slices.Concat(rule.Premises...), rule.Conclusion)
		}
	}
	uses := func(text string) bool {
		return slices.ContainsFunc(used, func(t formula.Token) bool { return t.Text == text && t.Kind <= formula.Function })
	}
	define := func(needed bool, name string, statements ...string) {
		definition := language.Definition{Name: name}
		for _, statement := range statements {
			definition.Statements = append(definition.Statements, d.statement(statement))
		}
		if needed {
			all = append(all, definition)
		}
	}
	const members = "T1′~∈~γ(T1), T2′~∈~γ(T2)"
	all = append(all, language.Definition{Name: "Members", Statements: d.members()})
	define(true, "Precision", "T1 ⊑ T2  ⇔  γ(T1) ⊆ γ(T2)")
	define(true, "Consistency", "T1 ∼ T2  ⇔  γ(T1) ∩ γ(T2) ≠ ∅")
	define(uses("<~") || len(e.subtyping) > 0, "Subtyping", "T1 ≲ T2  ⇔  T1′ <: T2′¦for some "+members)
	define(uses("both") || uses("|>"), "Both", "T1 ⊓ T2 = the T with γ(T) = γ(T1) ∩ γ(T2),¦if T1 ∼ T2")
	define(uses("either") || len(e.functions) > 0 || d.added() != nil, "Either", "T1 ⊔ T2 = the most precise T with¦γ(T1) ∪ γ(T2) ⊆ γ(T)")
	for _, bound := range []string{"join", "meet"} {
		define(uses(bound), strings.ToUpper(bound[:1])+bound[1:],
			bound+"♯(T1, T2) = the most precise T with¦"+bound+"(T1′, T2′)~∈~γ(T)¦for all "+members+"¦that have one, if any do")
	}
	if len(e.functions) > 0 {
		all = append(all, d.lifting(slices.DeleteFunc(slices.Clone(e.functions), func(line outline.Clause) bool { return line.Right == nil })))
	}
	matches := "T ⊓ P[?] = P,"
	if d.added() != nil {
		matches = "T ⊓ P[?] ⊑ P,¦and the parts of P are as precise as that allows,"
	}
	define(uses("|>"), "Matching", "T ▷ P  ⇔  "+matches+"¦where P[?] is the pattern P¦with ? for each part that it leaves open")
	order, parts := " = ", "evidence with parts has one chain for each"
	if len(e.subtyping) > 0 {
		order, parts = " <: ", parts+",¦reversed if the part is contravariant,¦and with = for <: if it is invariant"
	}
	define(len(e.steps) > 0, "Evidence",
		"ε sums up one chain of types,¦and ⟨T⟩ is the chain of T alone", parts,
		"ε1 ∘ ε2 = the chain T1, …, Tₙ of ε1 and then ε2,¦if T1′"+order+"…"+order+"Tₙ′¦for some T1′~∈~γ(T1), …, Tₙ′~∈~γ(Tₙ)",
		"ε1 ∘ ε2 fails otherwise")
	return all
}

// statement fills in a template that has T for a type, and a ¦ between its clauses.
func (d definer) statement(template string) (clauses []formula.Formula) {
	for clause := range strings.SplitSeq(template, "¦") {
		f := formula.Fill(clause)
		for i, t := range f {
			if decoration, isType := strings.CutPrefix(t.Text, "T"); isType {
				f[i] = formula.Meta(d.sorts[0].Roots[0] + decoration)
			}
		}
		clauses = append(clauses, f.OnPaper())
	}
	return clauses
}

func (d definer) lifting(clauses []outline.Clause) language.Definition {
	var lifted []formula.Formula
	for i, clause := range clauses {
		if i == 0 || functionName(clause) != functionName(clauses[i-1]) {
			lifted = append(lifted, formula.Fill("%(…)", clause.Left[:1].Lifted().OnPaper()))
		}
	}
	statement := d.statement("the ⊔ of the results of¦all clauses that might match")
	if slices.ContainsFunc(clauses, func(clause outline.Clause) bool { return clause.IsRecursive }) {
		statement = append(statement, d.statement("(the least solution, where one calls itself)")...)
	}
	return language.Definition{Name: "Lifting", Statements: [][]formula.Formula{slices.Insert(statement, 0, formula.Fill("% =", formula.Join(lifted, ", ")))}}
}

// added lists the unions and choices of all sorts.
func (d definer) added() (all []outline.Added) {
	for _, sort := range d.sorts {
		all = append(all, sort.Added...)
	}
	return all
}

// members defines γ, with an equation for each form of types.
func (d definer) members() (statements [][]formula.Formula) {
	everything := "γ(?) = all static types"
	if len(d.sorts) > 1 {
		everything += " of its sort"
	}
	if slices.ContainsFunc(d.sorts, func(sort outline.Production) bool { return sort.Gradual }) {
		statements = append(statements, d.statement(everything))
	}
	for _, added := range d.added() {
		clauses := []formula.Formula{formula.Fill("γ(%) =", spell(added.Clause[0])), formula.Fill("γ(%)", spell(added.Clause[1]))}
		for _, alternative := range added.Clause[2:] {
			clauses = append(clauses, formula.Fill("∪ γ(%)", spell(alternative)))
		}
		statements = append(statements, clauses)
	}
	chosen := len(statements)
	var constants []formula.Formula
	for _, sort := range d.sorts {
		for _, form := range slices.Concat(sort.Forms, sort.OpenRows) {
			gradual, member, conditions := d.withParts(spell(form))
			if conditions == nil {
				constants = append(constants, formula.Fill("γ(%)~=~{%},", gradual, member))
				continue
			}
			statements = append(statements, []formula.Formula{formula.Fill("γ(%) =", gradual), formula.Fill("{% |", member), formula.Fill("%}", conditions)})
		}
	}
	if last := len(constants) - 1; last >= 0 {
		constants[last] = constants[last][:len(constants[last])-1]
		statements = slices.Insert(statements, chosen, constants)
	}
	return statements
}

// withParts tells the parts of a form apart, and returns it with a member: T₁ → T₂ with T₁′ → T₂′, where
// T₁′ ∈ γ(T₁), T₂′ ∈ γ(T₂). A member of an open row has "…" for its further entries.
func (d definer) withParts(form formula.Formula) (gradual, member, conditions formula.Formula) {
	gradual, member = slices.Clone(form), slices.Clone(form)
	var each []formula.Formula
	hasRow, seen := form.Has("…"), map[string]int{}
	for i, t := range form {
		root := strings.TrimRight(t.Text, "₀₁₂₃₄₅₆₇₈₉ₙ'′")
		isPart := func(sort outline.Production) bool { return slices.Contains(sort.Roots, root) }
		switch {
		case t.Kind == formula.Sign && t.Text == "?":
			member[i] = formula.New(formula.Sign, "…")
		case t.Kind == formula.Sign && t.Text == "…":
			each = append(each, formula.Fill("…"))
		case t.Kind == formula.Metavariable && slices.ContainsFunc(d.sorts, isPart):
			name := t.Text
			if !hasRow {
				seen[root]++
				name = formula.Meta(root + strconv.Itoa(seen[root])).Paper
			}
			part, itsMember := formula.New(t.Kind, name), formula.New(t.Kind, name+"′")
			each = append(each, formula.Fill("%~∈~γ(%)", formula.Formula{itsMember}, formula.Formula{part}))
			part.Script, itsMember.Script = t.Script, t.Script
			gradual[i], member[i] = part, itsMember
		}
	}
	return gradual, member, formula.Join(each, ", ")
}

// definitionsText writes them as comments, since no file can hold them.
func definitionsText(definitions []language.Definition) string {
	const room = 76
	var blocks []string
	for _, definition := range definitions {
		block := "-- " + definition.Name
		for _, statement := range definition.Statements {
			line := "--  "
			for i, clause := range statement {
				if i > 0 && len([]rune(line+clause.String())) > room {
					block, line = block+"\n"+line, "--      "
				}
				line += " " + clause.String()
			}
			block += "\n" + line
		}
		blocks = append(blocks, block+"\n")
	}
	return strings.Join(blocks, "\n")
}
