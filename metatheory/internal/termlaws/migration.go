package termlaws

import (
	"context"
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/internal/migrate"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Migrator annotates a program, as [migrate.Config.Migrate] does.
type Migrator = func(migrate.Config, *source.File) *migrate.Result

// MigrationLaws returns the group "migration". A migration is made for one of our own
// joins, so these laws heed neither the operators nor the run time of c.
func MigrationLaws(c Config, join gradual.Joins, migrator Migrator) []law.Law {
	c.Operators = join
	onMigrated := func(check func(migration) law.Verdict) law.Search {
		return law.ForAll(c.toMigrate(), func(p program) law.Verdict {
			m := migration{Config: c, before: source.NewFile("", p.String())}
			m.migrate = func(file *source.File) *migrate.Result { return migrator(migrate.Config{Join: join}, file) }
			if _, err := c.derive(parse(m.before.Text())); err != nil {
				return law.Vacuous()
			}
			m.Result = m.migrate(m.before)
			return check(m)
		})
	}
	ifChanged := func(check func(migration) law.Verdict) law.Search {
		return onMigrated(func(m migration) law.Verdict {
			if len(m.Errors) > 0 || m.File.Text() == m.before.Text() {
				return law.Vacuous()
			}
			return check(m)
		})
	}
	return lawkit.InGroup("migration", []law.Law{
		{Name: "migration-precise", Statement: "migrate(e) ⊑ e", Search: ifChanged(migration.isMorePrecise), Cases: 500},
		{Name: "migration-typed", Statement: "migrate(e) is well typed if e is", Search: onMigrated(migration.isWellTyped), Cases: 500},
		{Name: "migration-ends-same", Statement: "each item of migrate(e) ends as that of e does", Search: ifChanged(migration.endsTheSame), Cases: 2000},
		{Name: "migration-idempotent", Statement: "migrate(migrate(e)) = migrate(e)", Search: ifChanged(migration.isFinal), Cases: 500},
	})
}

// MigrationFaults returns the planted faults of a migration.
func MigrationFaults() []lawkit.Fault[Migrator] {
	without := func(step migrate.Step) func(Migrator) Migrator {
		return func(right Migrator) Migrator {
			return func(c migrate.Config, file *source.File) *migrate.Result {
				c.Omit = step
				return right(c, file)
			}
		}
	}
	return []lawkit.Fault[Migrator]{
		{Name: "migrate-join-upcasts", Description: "a migration annotates both branches of a join, even if that becomes an upcast", Plant: without(migrate.JoinGuard)},
		{Name: "migrate-ignores-uses", Description: "a migration writes the type of what arrives, even if an operator or a call rejects it", Plant: without(migrate.UseGuard)},
		{Name: "migrate-ignores-casts", Description: "a migration writes the type of what arrives, even if a later annotation rejects it", Plant: without(migrate.AnnotationGuard)},
		{Name: "migrate-stops-early", Description: "a migration does not look again at what its own annotations settle", Plant: without(migrate.Repetition)},
		{Name: "migrate-starts-afresh", Description: "a migration forgets the annotations that the program has", Plant: func(right Migrator) Migrator {
			return func(c migrate.Config, file *source.File) *migrate.Result {
				return right(c, source.NewFile("", formatItems(erasedItems(parse(file.Text())))))
			}
		}},
	}
}

// toMigrate has programs with all of their annotations erased, with some loosened, and as they are.
func (c Config) toMigrate() law.Cases[program] {
	cases := c.terms(false).upTo(6).wellTyped("migrate")
	cases.Small = lawkit.Concat(cases.Small, lawkit.Map(slices.Values(migrationCorners), read))
	cases.SmallMethod += ", and some listed ones"
	written := cases.Random
	cases.Random = rapid.Custom(func(t *rapid.T) program {
		switch p := written.Draw(t, "program"); law.Below(t, 4) {
		case 0:
			return p
		case 1:
			return loosen(t, p)
		default:
			p.term, p.declared = erased(p.term), erasedItems(p.declared)
			return p
		}
	})
	cases.RandomMethod += "; half have their annotations erased"
	return cases
}

// migrationCorners are too large to be among all the small terms, and too rare for the random ones.
var migrationCorners = []string{
	`((\x. if true then x else 1) true :: ?) && true`,
	`((\x. if true then x else {}) {a = 1} :: ?).a`,
	`(if true then \x. x + 1 else \x: none. 1) 1`,
	`(\x. x :: Bool) 1`,
	`(\f. f 1 :: Bool) (\x. x)`,
	`let f x = x in (if true then 1 else f 1, f :: ? :: ? -> Bool)`,
	`let f s = s :: ? in let _ = \b. f (inr 1) in f (inl 1) :: Int + Bool`,
	`(\r: {a: Int, ?}. r.b) {a = 1}`,
	`let f x = 0 in (f (1, 1), \y. f y)`,
}

// erased leaves out the annotations that can be, and puts "?" for the others.
func erased[I syntax.Item](item I) I {
	var blank syntax.Type = syntax.Annotation(gradual.Unknown)
	switch item := syntax.Item(item).(type) {
	case *syntax.Alias:
		return syntax.Item(item).(I)
	case *syntax.Lambda:
		blank = nil
	case *syntax.Let:
		if item.Binding.Rec {
			blank = nil
		}
	}
	return syntax.Map(item, erased[syntax.Expr], func(syntax.Type) syntax.Type { return blank })
}

func erasedItems(items []syntax.Item) []syntax.Item {
	return slices.Collect(lawkit.Map(slices.Values(items), erased[syntax.Item]))
}

// A migration is that of a well-typed program.
type migration struct {
	Config
	*migrate.Result
	before  *source.File
	migrate func(*source.File) *migrate.Result
}

func (m migration) fail(format string, args ...any) law.Verdict {
	return law.Fail("it becomes %s\n%s", m.File.Text(), fmt.Sprintf(format, args...))
}

func (m migration) isMorePrecise() law.Verdict {
	before, after := parse(m.before.Text()), parse(m.File.Text())
	if formatItems(withoutTypes(before)) != formatItems(withoutTypes(after)) {
		return m.fail("which differs in more than its annotations")
	}
	if !slices.EqualFunc(meanings(after), meanings(before), gradual.Leq) {
		return m.fail("in which an annotation is not as precise as it was")
	}
	return law.Pass()
}

func withoutTypes(items []syntax.Item) (all []syntax.Item) {
	for _, item := range items {
		all = append(all, syntax.Map(item, blurred, func(syntax.Type) syntax.Type { return syntax.Annotation(gradual.Unknown) }))
	}
	return all
}

// meanings lists the annotations of a program, with each name looked up where it stands.
func meanings(items []syntax.Item) (all []gradual.Type) {
	named, declared := map[string]gradual.Type{}, map[string]int{}
	note := func(t syntax.Type) syntax.Type {
		all = append(all, syntax.Meaning(t, func(name *syntax.TypeName) gradual.Type { return named[name.Name] }))
		return t
	}
	var inTerm func(syntax.Expr) syntax.Expr
	inTerm = func(e syntax.Expr) syntax.Expr { return syntax.Map(e, inTerm, note) }
	for _, item := range items {
		if data, ok := item.(*syntax.Data); ok {
			for _, def := range data.Defs {
				named[def.Name.Text] = gradual.Data(types.Name{Text: def.Name.Text, Earlier: declared[def.Name.Text]})
				declared[def.Name.Text]++
			}
		}
		syntax.Map(item, inTerm, note)
		if alias, ok := item.(*syntax.Alias); ok {
			named[alias.Name.Text] = all[len(all)-1]
		}
	}
	return all
}

func (m migration) isWellTyped() law.Verdict {
	if len(m.Errors) > 0 { // a migration checks its own result
		return law.Fail("%s", m.Errors[0].Message)
	}
	if err := (typecheck.Config{Operators: m.Operators}).Check(m.File).Err(); err != nil {
		return m.fail("which is rejected: %v", err)
	}
	return law.Verdict{Vacuous: m.File.Text() == m.before.Text()}
}

func (m migration) endsTheSame() law.Verdict {
	before, after := m.endings(m.before), m.endings(m.File)
	var verdict law.Verdict
	for i := range min(len(before), len(after)) { // the shorter ends with an error
		if verdict = theorem.Agree(fmt.Sprintf("item %d", i+1), before[i], "its migration", after[i]); verdict.Failure != "" {
			return m.fail("%s", verdict.Failure)
		}
	}
	return verdict
}

// endings runs a program, and lists how its items end, up to the first error.
func (m migration) endings(file *source.File) (all []theorem.Ending) {
	checked, _ := m.derive(parse(file.Text()))
	for v, err := range (eval.Config{Fuel: fuel}).NewMachine().Values(context.Background(), checked) {
		all = append(all, endingOf(v, err))
	}
	return all
}

func (m migration) isFinal() law.Verdict {
	if again := m.migrate(m.File); again.File == nil || again.File.Text() != m.File.Text() {
		return m.fail("and migrating that makes %d more edits", len(again.Edits()))
	}
	return law.Pass()
}
