package notation

import (
	"iter"
	"slices"

	"example.com/agt/source"
)

// maxTokens bounds one term of a program, all of which is held while it is read.
const maxTokens = 2_000_000

// Terms reads a program: one or more terms with ";;" between them. It yields each
// term, or why that one could not be read.
func (g *Grammar) Terms(file *source.File) iter.Seq2[*Tree, *source.Diagnostic] {
	return func(yield func(*Tree, *source.Diagnostic) bool) {
		var tokens []Token
		count := 0
		finish := func() bool {
			if len(tokens) == 0 {
				return true
			}
			term, problem := g.readTerm(tokens)
			tokens, count = tokens[:0], count+1
			return yield(term, problem)
		}
		for token := range g.Programs.Scan(file.Span(0, len(file.Text()))) {
			if !token.Is(";;") {
				if len(tokens) <= maxTokens {
					if len(tokens) == cap(tokens) { // append alone grows a long slice by only a quarter
						tokens = slices.Grow(tokens, min(len(tokens), maxTokens-len(tokens)))
					}
					tokens = append(tokens, token)
				}
			} else if !finish() {
				return
			}
		}
		if finish() && count == 0 {
			yield(nil, source.Errorf(source.Syntax, file.Span(0, 0), "expected a term, but the program is empty"))
		}
	}
}

func (g *Grammar) readTerm(tokens []Token) (*Tree, *source.Diagnostic) {
	if len(tokens) > maxTokens {
		return nil, source.Errorf(source.Limit, tokens[0].Span, "this term has more than %d tokens", maxTokens)
	}
	term, problem := g.Programs.ParserOf(tokens, source.Span{}).Whole(g.Term)
	if problem != nil {
		if problem.Span.Text() == ";" && !g.Programs.Reserves(";") {
			problem.Fix("terms are separated by `;;`", source.Edit{Span: problem.Span, Text: ";;"})
		}
		return nil, problem
	}
	return g.Settle(term)
}

// ReadType reads a whole file as a type of the given sort.
func (g *Grammar) ReadType(sort *Sort, file *source.File) (*Tree, *source.Diagnostic) {
	t, problem := g.Programs.ReadFile(sort, file)
	if problem != nil {
		return nil, problem
	}
	t, problem = g.Settle(t)
	if problem != nil {
		return nil, problem
	}
	if free := t.First(func(node *Tree) bool { return node.Is(TypeVariable) }); free != nil {
		return nil, source.Errorf(source.Scope, free.Span, "the type variable %s is not bound", source.Quote(free.Text))
	}
	return t, nil
}

// Settle checks a term or a type that has just been read, and gives its types their inner form.
func (g *Grammar) Settle(t *Tree) (*Tree, *source.Diagnostic) {
	if len(g.TypeNames) > 0 || g.HasRows() {
		b := binding{depths: map[string][]int{}}
		t = b.tree(t)
		if b.problem != nil {
			return nil, b.problem
		}
	}
	return t, g.checkUnknowns(t)
}

func (g *Grammar) checkUnknowns(t *Tree) *source.Diagnostic {
	misplaced := t.First(func(node *Tree) bool { return node.Is(Unknown) && !node.Form.Sort.Gradual })
	if misplaced == nil {
		return nil
	}
	var gradual []string
	for _, s := range g.Types {
		if s.Gradual {
			gradual = append(gradual, g.Noun(s))
		}
	}
	problem := source.Errorf(source.Syntax, misplaced.Span, "`?` cannot stand for %s", g.Noun(misplaced.Form.Sort))
	if gradual == nil {
		return problem.Notef(source.Span{}, "no `gradual` section of this calculus lists it")
	}
	return problem.Notef(source.Span{}, "in this calculus it stands only for %s", OneOf(gradual))
}
