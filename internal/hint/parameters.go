package hint

import (
	"slices"
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// The holes and mends that rewrite the parameters of a function.

// recursiveStart passes over "let rec", or what stands for it elsewhere.
func (s *search) recursiveStart(from int) int {
	switch {
	case s.at(from).Is("let", "val") && s.at(from+1).Is("rec"):
		return from + 2
	case s.at(from).Is("letrec", "and", "rec") && !s.at(from-1).Is("let", "val"):
		return from + 1
	}
	return from
}

func (s *search) asRecursiveStart(r run) string {
	if s.at(r.from).Is("and") {
		return "and"
	}
	return "let rec"
}

// tuple is a list of two or more parameters.
func (s *search) tuple(from int) []int {
	return slices.DeleteFunc(s.list(from), func(to int) bool { return len(s.split(run{from, to}, ",")) < 2 })
}

// parameters cuts up what starts at from, as far as it is like "x (y: Int) z: Int -> Int".
func (s *search) parameters(from, limit int) (all []run) {
	for from < limit {
		t, to := s.at(from), s.group(from)
		annotated := t.Is("(") && s.at(from+1).Kind == token.Name && s.at(from+2).Is(":")
		if to == from || !annotated && t.Kind != token.Name {
			break
		}
		for more := !annotated && s.at(to).Is(":"); more && to < limit; more = s.at(to).Is("->", "*", "+") {
			to = s.group(to + 1)
		}
		all, from = append(all, run{from, to}), to
	}
	return all
}

// mixed passes over several parameters, unless the last may be a record, as in "\x:Int r.a".
func (s *search) mixed(from int) int {
	all := s.parameters(from, s.limit(from))
	if len(all) < 2 {
		return from
	}
	last := all[len(all)-1]
	if last.to == last.from+1 && s.atom(last.from) > last.to {
		return from
	}
	return last.to
}

func (s *search) asEnclosedBinders(r run) string {
	var binders []string
	for _, parameter := range s.parameters(r.from, r.to) {
		binders = append(binders, s.enclosed(parameter))
	}
	return strings.Join(binders, " ")
}

// signed shares out a function's type among its parameters and its result. A
// parameter that has an annotation keeps it.
func (s *search) signed(parameters []run, signature run) (text string, ok bool) {
	for s.at(signature.from).Is("(") && s.group(signature.from) == signature.to {
		signature = run{signature.from + 1, signature.to - 1}
	}
	parts := s.texts(s.split(signature, "->"))
	if len(parts) <= len(parameters) {
		return "", false
	}
	for i, parameter := range parameters {
		if parameter.to == parameter.from+1 {
			text += " (" + s.text(parameter) + ": " + parts[i] + ")"
		} else {
			text += " " + s.annotated(parameter)
		}
	}
	return text + " : " + strings.Join(parts[len(parameters):], " -> "), true
}

// annotated writes "x:Int" as a definition has it.
func (s *search) annotated(parameter run) string {
	if !s.at(parameter.from + 1).Is(":") {
		return s.text(parameter)
	}
	return "(" + s.at(parameter.from).Value + ": " + s.text(run{parameter.from + 2, parameter.to}) + ")"
}

// mergeSignature moves the types of a signature line into the definition below it.
// Its holes are the name, the type, and the head of the definition.
func mergeSignature(s *search, m match) (source.Edit, bool) {
	head, start := m.holes[2].run, "let "
	if s.at(head.from - 1).Is("rec") {
		start += "rec "
	}
	name := s.at(head.from).Value
	typed, ok := s.signed(s.parameters(head.from+1, head.to), m.holes[1].run)
	edit, whole := s.replace(m, start+name+typed+" =")
	return edit, ok && whole && name == s.text(m.holes[0].run)
}

// recursive moves the parameters of a lambda before the "=". Its holes are the start of the
// definition, its name, its type, the parameters, and perhaps the type of the last of them.
func recursive(s *search, m match) (source.Edit, bool) {
	signature, text, ok := m.holes[2].run, "", true
	parameters := s.parameters(m.holes[3].from, m.replaced.to-1)
	if signature.from < signature.to {
		text, ok = s.signed(parameters, run{signature.from + 1, signature.to})
	} else {
		for _, parameter := range parameters {
			text += " " + s.annotated(parameter)
		}
	}
	edit, whole := s.replace(m, s.expand("$1 $2", m)+text+" =")
	return edit, ok && whole && len(parameters) > 0 && parameters[len(parameters)-1].to == m.replaced.to-1
}

// opened returns a name for a tuple of parameters, and what takes it apart.
func (s *search) opened(tuple run) (name, lets string) {
	name = s.fresh("pair")
	return name, strings.Join(takeApart(name, s.texts(s.split(tuple, ",")), false), " in ") + " in"
}

// tupleLambda has as its holes the parameters before a tuple, those in it, and those after it.
func tupleLambda(s *search, m match) (source.Edit, bool) {
	name, lets := s.opened(m.holes[1].run)
	return s.replace(m, `\`+s.expandEach(m, "$1", name, "$3")+". "+lets)
}

func curriedLambda(s *search, m match) (source.Edit, bool) {
	return s.replace(m, `\`+s.expandEach(m, "$1", "$2", "$3")+".")
}

// tupleParameter is for the last parameter of a definition. Its holes are the head and the tuple.
func tupleParameter(s *search, m match) (source.Edit, bool) {
	if !s.at(m.replaced.to).Is("=") || len(s.split(m.holes[1].run, ",")) < 2 {
		return source.Edit{}, false
	}
	name, lets := s.opened(m.holes[1].run)
	m.replaced.to++
	return s.replace(m, s.text(m.holes[0].run)+" "+name+" = "+lets)
}
