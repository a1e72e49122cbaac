package gen

import (
	"iter"
	"slices"
	"strconv"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// Terms lists closed terms of at most the given [syntax.Size], well typed or
// not, smallest first. It lists all those of the core, with true as the one
// literal. Then, up to two nodes smaller, come the terms that add one family of
// forms to it: integers and let; pairs; sums; records; and the data types that
// are Declared, if any.
func (l Language) Terms(maxSize int) iter.Seq[syntax.Expr] { return l.terms(maxSize, true) }

// UntypedTerms is [Language.Terms] without annotations and ascriptions.
func (l Language) UntypedTerms(maxSize int) iter.Seq[syntax.Expr] { return l.terms(maxSize, false) }

func (l Language) terms(maxSize int, annotated bool) iter.Seq[syntax.Expr] {
	return func(yield func(syntax.Expr) bool) {
		var enumerators []*enumerator
		for _, head := range []types.Head{types.ArrowHead, types.IntHead, types.PairHead, types.SumHead, types.RecordHead} {
			enumerators = append(enumerators, &enumerator{family: head, precise: l.Precise, annotated: annotated})
		}
		enumerators = enumerators[:[...]int{Core: 1, Ints: 2, Data: 5}[l.Level]]
		if l.Declared != nil {
			enumerators = append(enumerators, &enumerator{family: types.DataHead, declared: l.Declared, precise: l.Precise, annotated: annotated})
		}
		for size := 1; size <= maxSize; size++ {
			for i, en := range enumerators {
				if i > 0 && size > maxSize-2 {
					break
				}
				for _, e := range en.terms(size, 0) {
					if (i == 0 || e.beyondCore) && !yield(e.Expr) {
						return
					}
				}
			}
		}
	}
}

// An enumerator lists the terms of the core with one family of forms added.
type enumerator struct {
	family             types.Head
	declared           *Declarations
	precise, annotated bool
	known              map[[2]int][]listed
}

type listed struct {
	syntax.Expr
	beyondCore bool
}

func variableName(index int) syntax.Name { return syntax.Name{Text: "x" + strconv.Itoa(index)} }

// terms returns those of exactly the given size, over that many variables.
func (en *enumerator) terms(size, variables int) []listed {
	key := [2]int{size, variables}
	if en.known == nil {
		en.known = map[[2]int][]listed{}
	}
	if _, done := en.known[key]; !done && size > 0 {
		en.known[key] = slices.Concat(en.coreTerms(size, variables), en.familyTerms(size, variables))
	}
	return en.known[key]
}

// combine builds a form in every way that its subterms can have the given total
// size. Each subterm has the number of variables that scopes gives for it.
func (en *enumerator) combine(size int, beyondCore bool, scopes []int, build func(e []syntax.Expr) syntax.Expr) (all []listed) {
	chosen := make([]syntax.Expr, len(scopes))
	var from func(i, size int, beyondCore bool)
	from = func(i, size int, beyondCore bool) {
		if i == len(scopes) {
			if size == 0 {
				all = append(all, listed{build(chosen), beyondCore})
			}
			return
		}
		least := 1
		if i == len(scopes)-1 {
			least = size
		}
		for share := least; share <= size; share++ {
			for _, e := range en.terms(share, scopes[i]) {
				chosen[i] = e.Expr
				from(i+1, size-share, beyondCore || e.beyondCore)
			}
		}
	}
	from(0, size, beyondCore)
	return all
}

func (en *enumerator) coreTerms(size, n int) (all []listed) {
	if size == 1 {
		all = append(all, listed{Expr: &syntax.Bool{Value: true}})
		for i := range n {
			all = append(all, listed{Expr: &syntax.Var{Name: variableName(i).Text}})
		}
		return all
	}
	lambdas := func(size int, beyondCore bool, t syntax.Type) []listed {
		return en.combine(size, beyondCore, []int{n + 1}, func(e []syntax.Expr) syntax.Expr {
			return &syntax.Lambda{Param: syntax.Param{Name: variableName(n), Type: t}, Body: e[0]}
		})
	}
	if !en.annotated {
		all = lambdas(size-1, false, nil)
	}
	for share := 1; share < size-1 && en.annotated; share++ {
		for _, s := range en.types(share) {
			t, beyondCore := syntax.Annotation(s), !isCore(s)
			all = append(all, lambdas(size-1-share, beyondCore, t)...)
			all = append(all, en.combine(size-1-share, beyondCore, []int{n}, func(e []syntax.Expr) syntax.Expr {
				return &syntax.Ascribe{Operand: e[0], Type: t}
			})...)
		}
	}
	return slices.Concat(all,
		en.combine(size-1, false, []int{n, n}, func(e []syntax.Expr) syntax.Expr { return &syntax.App{Func: e[0], Arg: e[1]} }),
		en.combine(size-1, false, []int{n, n, n}, func(e []syntax.Expr) syntax.Expr { return &syntax.If{Cond: e[0], Then: e[1], Else: e[2]} }))
}

func (en *enumerator) familyTerms(size, n int) (all []listed) {
	add := func(build func(e []syntax.Expr) syntax.Expr, scopes ...int) {
		all = append(all, en.combine(size-1, true, scopes, build)...)
	}
	project := func(parts ...types.Part) {
		for _, p := range parts {
			add(func(e []syntax.Expr) syntax.Expr { return &syntax.Project{Part: p, Operand: e[0]} }, n)
		}
	}
	switch en.family {
	case types.IntHead:
		add(func([]syntax.Expr) syntax.Expr { return &syntax.Int{} })
		for _, op := range []syntax.Op{syntax.Div, syntax.Less, syntax.And} {
			add(func(e []syntax.Expr) syntax.Expr { return &syntax.Binary{Op: op, Left: e[0], Right: e[1]} }, n, n)
		}
		add(func(e []syntax.Expr) syntax.Expr {
			return &syntax.Let{Binding: &syntax.Binding{Defs: []syntax.Def{{Name: variableName(n), Body: e[0]}}}, Body: e[1]}
		}, n, n+1)
	case types.PairHead:
		add(func(e []syntax.Expr) syntax.Expr { return &syntax.Pair{Fst: e[0], Snd: e[1]} }, n, n)
		project(types.Fst, types.Snd)
	case types.SumHead:
		for _, side := range []types.Part{types.Left, types.Right} {
			add(func(e []syntax.Expr) syntax.Expr { return &syntax.Inject{Side: side, Operand: e[0]} }, n)
		}
		add(func(e []syntax.Expr) syntax.Expr {
			return &syntax.Case{Operand: e[0], Left: syntax.Branch{Name: variableName(n), Body: e[1]}, Right: syntax.Branch{Name: variableName(n), Body: e[2]}}
		}, n, n+1, n+1)
	case types.RecordHead:
		add(func([]syntax.Expr) syntax.Expr { return &syntax.Record{} })
		add(func(e []syntax.Expr) syntax.Expr {
			return &syntax.Record{Fields: []syntax.Field{{Label: syntax.Name{Text: "x"}, Value: e[0]}}}
		}, n)
		project(types.Field("x"))
	case types.DataHead:
		all = en.dataTerms(size, n)
	}
	return all
}

// types returns the annotations of exactly the given size.
func (en *enumerator) types(size int) (all []gradual.Type) {
	if size == 1 {
		all = []gradual.Type{gradual.Bool, gradual.None, gradual.Any, gradual.Unknown}
	}
	switch {
	case en.family == types.IntHead && size == 1:
		all = append(all, gradual.Int)
	case en.family == types.DataHead && size == 1:
		all = append(all, dataTypes...)
	case en.family == types.RecordHead && size == 1:
		all = append(all, gradual.Record(nil), gradual.OpenRecord(nil))
	case en.family == types.RecordHead:
		for _, field := range en.types(size - 1) {
			fields := map[string]gradual.Type{"x": field}
			all = append(all, gradual.Record(fields), gradual.OpenRecord(fields))
		}
	}
	for share := 1; share < size-1; share++ {
		for _, left := range en.types(share) {
			for _, right := range en.types(size - 1 - share) {
				all = append(all, gradual.Arrow(left, right))
				if en.family == types.PairHead || en.family == types.SumHead {
					all = append(all, gradual.New(en.family, left, right))
				}
			}
		}
	}
	return slices.DeleteFunc(all, func(s gradual.Type) bool { return en.precise && !s.IsPrecise() })
}

func isCore(s gradual.Type) bool {
	for _, part := range s.Parts() {
		if !isCore(part) {
			return false
		}
	}
	return s.Head() == types.ArrowHead || s == gradual.Bool || s == gradual.None || s == gradual.Any || s == gradual.Unknown
}
