package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// Each function here runs one rule of the grammar and builds its node.

func (p *parser) lambdaForm(in tokens) (Expr, error) {
	first := in.Peek()
	rule, err := read(p, in, p.lambda, &p.openForms)
	if err != nil {
		return nil, err
	}
	params := p.params(rule.Params)
	if rule.Type != nil {
		if len(params) > 1 || params[0].Type != nil {
			return nil, source.Errorf(source.Syntax, rule.Type.Span(), "it is unclear which parameter this annotates")
		}
		params[0].Type = rule.Type
	}
	return abstract(p.since(first, in).At, params, rule.Body), nil
}

// abstract wraps body in a lambda for each parameter. The outermost gets the
// whole span, and the others start at their parameters.
func abstract(whole source.Span, params []Param, body Expr) Expr {
	for i, param := range slices.Backward(params) {
		span := whole
		if i > 0 {
			span = param.Name.At.Through(whole)
		}
		body = &Lambda{Place{span}, param, body}
	}
	return body
}

func (p *parser) params(rules []paramRule) []Param {
	var params []Param
	for i := range rules {
		name := &rules[i].Bare
		if rules[i].Opened {
			name = &rules[i].Name
		}
		params = append(params, Param{p.name(name), rules[i].Type})
	}
	return params
}

func (p *parser) aliasForm(in tokens) (Item, error) {
	first := in.Peek()
	rule, err := read(p, in, p.alias, new(int))
	if err != nil {
		return nil, err
	}
	return &Alias{p.since(first, in), p.name(&rule.Name), rule.Type}, nil
}

// letForm returns a *Let, or a *Binding if no "in" follows.
func (p *parser) letForm(in tokens, depth *int) (Item, error) {
	first := in.Peek()
	rule, err := read(p, in, p.let, depth)
	if err != nil {
		return nil, err
	}
	place := p.since(first, in)
	binding := &Binding{Place: place, Rec: rule.Rec}
	for i, def := range rule.Defs {
		name := p.name(&def.Name)
		switch {
		case rule.Rec && len(def.Params) == 0:
			return nil, source.Errorf(source.Syntax, name.At, "a definition under `let rec` needs a parameter")
		case !rule.Rec && i > 0:
			return nil, source.Errorf(source.Syntax, name.At, "`and` joins definitions only under `let rec`")
		}
		binding.Defs = append(binding.Defs, Def{name, p.params(def.Params), def.Result, def.Body})
	}
	if rule.Body == nil {
		return binding, nil
	}
	binding.At = place.At.Through(binding.Defs[len(binding.Defs)-1].Body.Span())
	return &Let{place, binding, rule.Body}, nil
}

func (p *parser) letIn(in tokens) (Expr, error) {
	item, err := p.letForm(in, &p.openForms)
	if err != nil {
		return nil, err
	}
	if let, ok := item.(*Let); ok {
		return let, nil
	}
	return nil, expected("`in`", in.Peek())
}

func (p *parser) ifForm(in tokens) (Expr, error) {
	first := in.Peek()
	rule, err := read(p, in, p.ifElse, &p.openForms)
	if err != nil {
		return nil, err
	}
	return &If{p.since(first, in), rule.Cond, rule.Then, rule.Else}, nil
}

func (p *parser) caseForm(in tokens) (Expr, error) {
	first := in.Peek()
	rule, err := read(p, in, p.caseOf, &p.openForms)
	if err != nil {
		return nil, err
	}
	if len(rule.Arms) > 0 {
		return &Match{p.since(first, in), rule.Operand, p.arms(rule.Arms)}, nil
	}
	left, right := Branch{p.name(&rule.LeftName), rule.Left}, Branch{p.name(&rule.RightName), rule.Right}
	return &Case{p.since(first, in), rule.Operand, left, right}, nil
}

func (p *parser) tupleForm(in tokens) (Expr, error) {
	first := in.Peek()
	rule, err := read(p, in, p.tuple, &p.openParentheses)
	if err != nil {
		return nil, err
	}
	last := len(rule.Components) - 1
	tuple := rule.Components[last]
	for i, component := range slices.Backward(rule.Components[:last]) {
		place := Place{component.Span().Through(tuple.Span())}
		if i == 0 {
			place = p.since(first, in)
		}
		tuple = &Pair{place, component, tuple}
	}
	return tuple, nil
}

func (p *parser) recordForm(in tokens) (Expr, error) {
	first := in.Peek()
	rule, err := read(p, in, p.record, &p.openForms)
	if err != nil {
		return nil, err
	}
	record := &Record{Place: p.since(first, in)}
	var labels labelList
	for _, field := range rule.Fields {
		if err := labels.add(p, &field.Label, field.Comma); err != nil {
			return nil, err
		}
		record.Fields = append(record.Fields, Field{p.name(&field.Label), field.Value})
	}
	return record, nil
}

// A labelList checks what the grammar leaves open: that the entries of a
// record are distinct and have commas between them.
type labelList struct {
	seen         map[string]source.Span
	commaMissing bool
}

func (l *labelList) add(p *parser, label *lexer.Token, commaFollows bool) error {
	if l.commaMissing {
		return expected("`,`", label)
	}
	if earlier, twice := l.seen[label.Value]; twice {
		return source.Errorf(source.Syntax, p.spanOf(label), "the label %s is given twice", source.Quote(label.Value)).
			Notef(earlier, "it is first given here")
	}
	if l.seen == nil {
		l.seen = map[string]source.Span{}
	}
	l.seen[label.Value], l.commaMissing = p.spanOf(label), !commaFollows
	return nil
}
