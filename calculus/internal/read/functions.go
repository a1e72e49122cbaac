package read

import (
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

var signature = regexp.MustCompile(`^[\pL\d_']+ *:.*(⇀|→|->|⟶|↪)`)

func (r *reader) readFunctions() {
	var lines []source.Span
	for _, s := range r.sections["functions"] {
		for _, line := range s.Lines {
			at := r.span(line.Token)
			if signature.MatchString(at.Text()) { // the clauses say which sorts a function takes and gives
				r.Dissolve("functions", &rules.Typed{Span: at, Conclusion: at})
			} else {
				lines = append(lines, at)
			}
		}
	}
	for i, at := range lines {
		if !r.Within(rules.MaxRules, i+1, at, "clauses") || !r.Within(rules.MaxNodes, len(r.Grammar.Rules.Tokens(at)), at, "tokens in a clause") {
			return
		}
	}
	for i, at := range lines {
		problem := r.declareAhead(lines[i:])
		if problem == nil {
			problem = r.readClause(at, true)
		}
		if problem != nil {
			r.Report(problem)
		}
	}
}

// declareAhead is for a function whose first clause calls it. Its sorts come from a clause that does not.
func (r *reader) declareAhead(lines []source.Span) *source.Diagnostic {
	name := r.Grammar.Rules.Tokens(lines[0])[0]
	isName := func(t notation.Token) bool { return t.Text == name.Text }
	for i, line := range lines {
		switch tokens := r.Grammar.Rules.Tokens(line); {
		case !isName(tokens[0]):
		case i == 0 && (!slices.ContainsFunc(tokens[1:], isName) || slices.ContainsFunc(r.Functions, func(f *rules.Function) bool { return f.Name == name.Text })):
			return nil
		case !slices.ContainsFunc(tokens[1:], isName):
			return r.readClause(line, false)
		}
	}
	return source.Errorf(source.Type, lines[0], "every clause of %s calls it again, so it is defined nowhere", source.Quote(name.Text)).Hintf("add a clause at which the recursion ends")
}

// readClause declares the function if it is new, and adds the clause to it if that is wanted.
func (r *reader) readClause(at source.Span, isWanted bool) *source.Diagnostic {
	tokens := r.Grammar.Rules.Tokens(at)
	name := tokens[0]
	if problem := r.checkFunctionName(at, tokens); problem != nil {
		return problem
	}
	p := r.Grammar.Rules.ParserOf(tokens[2:], at)
	index := slices.IndexFunc(r.Functions, func(f *rules.Function) bool { return f.Name == name.Text })
	var patterns []*tree
	var sorts []*notation.Sort
	for more := true; more; more = p.Accept(",") {
		pattern, sort := r.readOfAnySort(p, append(slices.Clip(r.Grammar.Types), r.Grammar.Label), ",", ")")
		if pattern == nil {
			return p.Error()
		}
		patterns, sorts = append(patterns, pattern), append(sorts, sort)
	}
	closed := p.Accept(")")
	if rest := strings.Fields(r.File.Text()[p.Peek().Span.Start:at.End]); closed && index >= 0 && slices.Equal(rest, []string{"undefined", "otherwise"}) {
		r.Dissolved["functions"] = append(r.Dissolved["functions"], &rules.Typed{Span: at, Conclusion: at})
		return nil // as papers say, and as it is in any case
	}
	if !closed || !p.Accept("=") {
		return p.Error()
	}
	result, sort := r.readOfAnySort(p, r.Grammar.Types)
	if result == nil {
		problem := p.Error()
		if word := problem.Span.Text(); word == "if" || word == "when" || word == "otherwise" {
			return guardedClause.at(problem.Span)
		}
		return problem
	}
	if index < 0 {
		index = len(r.Functions)
		r.Functions = append(r.Functions, rules.NewFunction(r.Grammar.AddFunction(name.Text, sort, sorts)))
		r.Functions[index].Call.Index, r.Functions[index].Call.Span = index, name.Span
	}
	function := r.Functions[index]
	if function.Call.Sort != sort || !slices.Equal(function.Call.Slots, sorts) {
		return source.Errorf(source.Type, at, "this clause does not take and give the same sorts as the first clause of %s", source.Quote(name.Text)).
			Notef(function.Call.Span, "here is the first").Hintf("give this function another name")
	}
	if !isWanted {
		return nil
	}
	conclusion := function.Of(append(patterns, result)...)
	conclusion.Span = at
	return r.addClause(function, &rules.Rule{Name: name.Text, Span: at, Conclusion: conclusion})
}

func (r *reader) checkFunctionName(at source.Span, tokens []notation.Token) *source.Diagnostic {
	name := tokens[0]
	_, isMeta := r.Grammar.MemberRootOf(name.Text)
	if _, index := r.Grammar.IndexOf(name.Text); index != "" && index != name.Text {
		isMeta = false
	}
	inTypes := slices.ContainsFunc(r.Grammar.Types, func(sort *notation.Sort) bool {
		return slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool { return f.Items[0].Text == name.Text })
	})
	switch {
	case len(tokens) < 2 || !tokens[1].Is("(") || r.File.SkipWord(name.Span.Start) != name.Span.End:
		return source.Errorf(source.Syntax, at, "a clause starts with the name of its function and `(`").Hintf("write it as `dom(T1 -> T2) = T1`")
	case isMeta || inTypes || slices.Contains([]string{"join", "meet", "both", "either"}, name.Text):
		return source.Errorf(source.Scope, name.Span, "%s already has a meaning in types", source.Quote(name.Text)).Hintf("give the function another name")
	}
	return nil
}

// readOfAnySort reads a tree of the first sort that reaches one of the given tokens, or the end.
func (r *reader) readOfAnySort(p *notation.Parser, sorts []*notation.Sort, before ...string) (*tree, *notation.Sort) {
	start := p.Mark()
	for _, sort := range sorts {
		p.Rewind(start)
		if len(sort.Roots) == 0 {
			continue
		}
		if t := p.Read(sort); t != nil && (p.Peek().Is(before...) || before == nil && p.AtEnd()) {
			return t, sort
		}
	}
	return nil, nil
}

func (r *reader) addClause(function *rules.Function, clause *rules.Rule) *source.Diagnostic {
	clause.Metas = rules.NumberMetas(clause.Trees()...)
	isLater := func(t *tree) bool { return t.Is(notation.Call) && t.Form.Index > function.Call.Index }
	if call := clause.Result().First(isLater); call != nil {
		return source.Errorf(source.Scope, call.Span, "a function can call only itself, and those that are defined before it").
			Hintf("move that function up; two that call each other are written as relations, under `judgements`")
	}
	function.Static = append(function.Static, clause)
	return r.checkMembers(clause.Metas)
}
