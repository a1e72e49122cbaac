package syntax

import (
	"fmt"
	"iter"
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// Reparse lists the same items as [Parse]. Given those of an earlier version of
// the file, it is several times faster, since it copies each binding that an
// edit has left alone.
func Reparse(file *source.File, earlier []Item) iter.Seq[Item] {
	known := bindings{}
	for _, item := range earlier {
		if b, ok := item.(*Binding); ok && b.At.File != nil {
			known[b.At.Start] = b
			known[b.At.Start+len(file.Text())-len(b.At.File.Text())] = b
		}
	}
	return parse(file, known)
}

// bindings holds earlier ones by where they may start now: in their old place
// if they come before the edit, and as far from the end as they were if after.
type bindings map[int]*Binding

// at returns a copy of an earlier binding if the item at offset has its text.
func (known bindings) at(file *source.File, offset int) *Binding {
	b := known[offset]
	if b == nil || !strings.HasPrefix(file.Text()[offset:], b.At.Text()) {
		return nil
	}
	end := offset + len(b.At.Text())
	if next := token.At(file, end); next.Kind != token.End && !next.Is(";") && !(next.Is("let", "type") && next.Start > end) {
		return nil
	}
	return move{file, offset - b.At.Start}.binding(b)
}

// A move copies a tree to another place.
type move struct {
	file *source.File
	by   int
}

func (m move) place(p Place) Place { return Place{m.file.Span(p.At.Start+m.by, p.At.End+m.by)} }

func (m move) name(n Name) Name { return Name{m.place(n.Place), n.Text} }

func (m move) param(p Param) Param { return Param{m.name(p.Name), m.annotation(p.Type)} }

func (m move) branch(b Branch) Branch { return Branch{m.name(b.Name), m.expr(b.Body)} }

func (m move) arm(a Arm) Arm {
	return Arm{m.name(a.Constructor), mapped(a.Names, m.name), m.expr(a.Body)}
}

func (m move) binding(b *Binding) *Binding {
	return &Binding{m.place(b.Place), b.Rec, mapped(b.Defs, func(def Def) Def {
		return Def{m.name(def.Name), mapped(def.Params, m.param), m.annotation(def.Result), m.expr(def.Body)}
	})}
}

func (m move) expr(e Expr) Expr {
	switch e := e.(type) {
	case *Var:
		return &Var{m.place(e.Place), e.Name}
	case *Bool:
		return &Bool{m.place(e.Place), e.Value}
	case *Int:
		return &Int{m.place(e.Place), e.Value}
	case *Lambda:
		return &Lambda{m.place(e.Place), m.param(e.Param), m.expr(e.Body)}
	case *App:
		return &App{m.place(e.Place), m.expr(e.Func), m.expr(e.Arg)}
	case *If:
		return &If{m.place(e.Place), m.expr(e.Cond), m.expr(e.Then), m.expr(e.Else)}
	case *Ascribe:
		return &Ascribe{m.place(e.Place), m.expr(e.Operand), m.annotation(e.Type)}
	case *Unary:
		return &Unary{m.place(e.Place), e.Op, m.expr(e.Operand)}
	case *Binary:
		return &Binary{m.place(e.Place), e.Op, m.expr(e.Left), m.expr(e.Right)}
	case *Let:
		return &Let{m.place(e.Place), m.binding(e.Binding), m.expr(e.Body)}
	case *Pair:
		return &Pair{m.place(e.Place), m.expr(e.Fst), m.expr(e.Snd)}
	case *Record:
		return &Record{m.place(e.Place), mapped(e.Fields, func(f Field) Field { return Field{m.name(f.Label), m.expr(f.Value)} })}
	case *Project:
		return &Project{m.place(e.Place), e.Part, m.expr(e.Operand)}
	case *Inject:
		return &Inject{m.place(e.Place), e.Side, m.expr(e.Operand)}
	case *Case:
		return &Case{m.place(e.Place), m.expr(e.Operand), m.branch(e.Left), m.branch(e.Right)}
	case *Match:
		return &Match{m.place(e.Place), m.expr(e.Operand), mapped(e.Arms, m.arm)}
	}
	panic(fmt.Sprintf("syntax: a %T cannot be moved", e))
}

func (m move) annotation(t Type) Type {
	switch t := t.(type) {
	case *TypeName:
		return &TypeName{m.place(t.Place), t.Name}
	case *TypeForm:
		parts := mapped(t.Parts, func(p TypePart) TypePart { return TypePart{p.Part, m.annotation(p.Type)} })
		return &TypeForm{m.place(t.Place), t.Head, parts, t.Open}
	}
	return nil
}

func mapped[T any](all []T, f func(T) T) (results []T) {
	for _, each := range all {
		results = append(results, f(each))
	}
	return results
}
