package blackbox

import "strings"

// Each family adds a type constructor of the given name, with its introductions and eliminations.
var families = []func(s *signature, name string){
	product, sum, function, cell, universal, existential, recursive, record, variant, exception,
}

func product(s *signature, name string) {
	first, second := s.shape(), s.shape()
	inferred := s.oneIn(2)
	if inferred && s.subtyping { // no other shape is sure to match a subtype too
		first, second = bare, bare
	}
	typ := s.constructor(name, first.variance, second.variance)
	a, b := first.of("T1"), second.of("T2")
	fields, held := "(!e1, !e2)", "v2"
	if s.oneIn(3) {
		fields, held = "(!e1, e2)", "e2"
	}
	var pair string
	if inferred {
		pair = s.introduce("pair"+name+fields, typ, "e1 : "+a, "e2 : "+b)
	} else {
		pair = s.introduce("pair"+name+"[T1, T2]"+fields, typ, s.fits("e1", a), s.fits("e2", b))
	}
	s.eliminate("second"+name, typ, "", b)(pair, held)
	switch s.random.IntN(3) {
	case 0:
		s.eliminate("split"+name, typ, ", x y. e3", "S", "x : "+a+", y : "+b+" |- e3 : S")(pair, "e3[v1/x, "+held+"/y]")
	case 1:
		s.eliminate("copy"+name, typ, "", typ)(pair, pair)
	case 2:
		constant := s.introduce("first"+name+"[S1, S2]", name+"(S1, S2) -> "+first.of("S1"))
		s.add("steps", constant+" "+pair+" ~> v1")
	}
}

func sum(s *signature, name string) {
	first, second := s.shape(), s.shape()
	typ := s.constructor(name, first.variance, second.variance)
	a, b := first.of("T1"), second.of("T2")
	left := s.introduce("left"+name+"[T1, T2](!e)", typ, s.fits("e", a))
	right := s.introduce("right"+name+"[T1, T2](!e)", typ, s.fits("e", b))
	one, other, both := "S", "S", "S"
	if s.subtyping {
		one, other, both = "S1", "S2", "join(S1, S2)"
	}
	step := s.eliminate("case"+name, typ, ", x. e1, y. e2", both, "x : "+a+" |- e1 : "+one, "y : "+b+" |- e2 : "+other)
	step(left, "e1[v/x]")
	step(right, "e2[v/y]")
}

func function(s *signature, name string) {
	from, to := s.shape(), s.shape()
	typ := s.constructor(name, -from.variance, to.variance)
	a, b := from.of("T1"), to.of("T2")
	value := s.introduce("fun"+name+"[T1, T2](x. e)", typ, s.fits("x : "+a+" |- e", b))
	if s.oneIn(3) {
		s.eliminate("call"+name, typ, ", e1", b, s.fits("e1", a))(value, "e[e1/x]")
	} else {
		s.eliminate("call"+name, typ, ", !e1", b, s.fits("e1", a))(value, "e[v1/x]")
	}
}

func cell(s *signature, name string) {
	s.add("declarations", "location a")
	typ := s.constructor(name, invariant)
	s.add("steps", s.form("new"+name+"[T1](!e)", typ, s.fits("e", "T1"))+" ~> a    %new a v")
	s.eliminate("read"+name, typ, "", "T1")("a", "v    %read a v")
	s.eliminate("write"+name, typ, ", !e", "Unit", s.fits("e", "T1"))("a", "unit    %write a v")
}

// binder adds the type "name(X. T)" and returns it.
func (s *signature) binder(name string, v variance) string {
	typ := name + "(X. T)"
	s.add("declarations", "typename X")
	s.add("type", "X", typ)
	if s.subtyping && v != invariant {
		s.add("subtyping", inference(name+"(X. S) <: "+typ, vary(v, "S", "T")...))
	}
	return typ
}

func universal(s *signature, name string) {
	body := s.shape()
	if s.subtyping {
		body = bare
	}
	typ := s.binder(name, body.variance)
	value := s.introduce("gen"+name+"(X. e)", typ, "X |- e : "+body.of("T"))
	s.eliminate("inst"+name, typ, ", S", body.of("T[S/X]"))(value, "e[S/X]")
}

func existential(s *signature, name string) {
	body := s.shape()
	typ := s.binder(name, body.variance)
	value := s.introduce("pack"+name+"[S, R](!e)", "R", typ+" = R", s.fits("e", body.of("T[S/X]")))
	// The result is annotated, since X could escape in a subtype of the one that is found.
	s.eliminate("open"+name, typ, ", R1, X x. e1", "R1", s.fits("X, x : "+body.of("T")+" |- e1", "R1"))(value, "e1[S/X][v/x]")
}

func recursive(s *signature, name string) {
	body := s.shape()
	typ := s.binder(name, invariant)
	value := s.introduce("fold"+name+"[R](!e)", "R", typ+" = R", s.fits("e", body.of("T[R/X]")))
	s.eliminate("unfold"+name, typ, "", body.of("T["+typ+"/X]"))(value, "v")
}

// each spells out a premise or an entry for a whole row. It has "#" for the index.
func each(text, dots string) string {
	return strings.ReplaceAll(text, "#", "1") + dots + strings.ReplaceAll(text, "#", "n")
}

// row adds a type with a row. The ends are what a subtype and a supertype may have beyond the
// entries that they share.
func (s *signature) row(name string, v variance, subEnd, superEnd string) {
	of := func(letter, end string) string { return name + "{" + each("l#: "+letter+"#", ", ..., ") + end + "}" }
	s.add("declarations", "label l")
	s.add("type", of("T", ""))
	switch {
	case !s.subtyping:
	case v != invariant:
		s.add("subtyping", inference(of("S", subEnd)+" <: "+of("T", superEnd), each(vary(v, "S#", "T#")[0], "  ...  ")))
	case subEnd != superEnd:
		s.add("subtyping", of("T", subEnd)+" <: "+of("T", superEnd))
	}
}

func (s *signature) width() string {
	if s.oneIn(3) {
		return ""
	}
	return ", ..."
}

func record(s *signature, name string) {
	field := s.shape()
	if s.subtyping {
		field = bare
	}
	s.row(name, field.variance, s.width(), "")
	with := func(entries string) string { return "record" + name + "{" + entries + "}" }
	s.form(with(each("l# = e#", ", ..., ")), name+"{l1: T1, ..., ln: Tn}", each("e# : "+field.of("T#"), "  ...  "))
	held := "e"
	if !s.oneIn(3) {
		held = "v"
		s.add("context", with("..., l = E, ..."))
	}
	s.add("value", with(each("l# = "+held+"#", ", ..., ")))
	s.eliminate("get"+name, name+"{..., l: T, ...}", ", l", field.of("T"))(with("..., l = "+held+", ..."), held)
}

func variant(s *signature, name string) {
	content := s.shape()
	s.row(name, content.variance, "", s.width())
	value := s.introduce("tag"+name+"[R](l, !e)", "R", name+"{..., l: T, ...} = R", s.fits("e", content.of("T")))
	// Under subtyping the arms are annotated, since the subject may come to have fewer tags.
	arm, result, typ := "l# x#. e#", "S", "S"
	if s.subtyping {
		arm, result, typ = "l# x#:T#. e#", "S#", "join(S1, ..., Sn)"
	}
	s.form("match"+name+"(!e){"+each(arm, ", ..., ")+"}", typ,
		s.fits("e", name+"{l1: T1, ..., ln: Tn}"), each("x# : "+content.of("T#")+" |- e# : "+result, "  ...  "))
	s.add("steps", "match"+name+"("+value+"){..., "+strings.ReplaceAll(strings.Replace(arm, "e#", "e1", 1), "#", "")+", ...} ~> e1[v/x]")
}

// An exception is the one family without a constructor. It carries a type of some shape.
func exception(s *signature, name string) {
	carried := s.shape().of("Int")
	raised := s.form("raise"+name+"[T](!e)", "T", s.fits("e", carried))
	s.add("exception", raised)
	try := s.form("try"+name+"[S](!e0, x. e1)", "S", s.fits("e0", "S"), s.fits("x : "+carried+" |- e1", "S"))
	s.add("steps", try+" ~> v0", strings.Replace(try, "v0", raised, 1)+" ~> e1[v/x]")
}
