package notation

import (
	"iter"
	"slices"

	"example.com/agt/source"
)

// maxTokens bounds one term of a program, all of which is held while it is read.
const maxTokens = 2_000_000

// maxTypeBinders bounds how many are nested. Each copies the type under it, down to its variable.
const maxTypeBinders = 1000

// Terms reads one or more terms with ";;" between them, by the grammar alone. It yields each
// term, or why that one could not be read.
func (g *Grammar) Terms(file *source.File) iter.Seq2[*Tree, *source.Diagnostic] {
	return func(yield func(*Tree, *source.Diagnostic) bool) {
		for tokens, problem := range g.items(file) {
			phrase := Phrase{Problem: problem}
			if problem == nil {
				phrase = g.read(g.Term, g.Programs.ParserOf(tokens, source.Span{}), nil)
			}
			if !yield(phrase.Tree, phrase.Problem) {
				return
			}
		}
	}
}

// items cuts a program at each ";;". The tokens of one item are overwritten by those of the next.
func (g *Grammar) items(file *source.File) iter.Seq2[[]Token, *source.Diagnostic] {
	return func(yield func([]Token, *source.Diagnostic) bool) {
		var tokens []Token
		count := 0
		finish := func() bool {
			if len(tokens) == 0 {
				return true
			}
			item := tokens
			tokens, count = tokens[:0], count+1
			if len(item) > maxTokens {
				return yield(nil, source.Errorf(source.Limit, item[0].Span, "this term has more than %d tokens", maxTokens))
			}
			return yield(item, nil)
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

// read takes all of a parser's tokens for a term, or for a closed type.
func (g *Grammar) read(sort *Sort, p *Parser, defined *Defined) (phrase Phrase) {
	p.defined = defined
	phrase.Tree, phrase.Problem = p.Whole(sort)
	if problem := phrase.Problem; problem != nil {
		if sort == g.Term && problem.Span.Text() == ";" && !g.Programs.Reserves(";") {
			problem.Fix("terms are separated by `;;`", source.Edit{Span: problem.Span, Text: ";;"})
		}
		return phrase
	}
	phrase.Tree, phrase.Problem = g.Settle(phrase.Tree)
	if phrase.Problem == nil {
		phrase.expand(defined)
	}
	if phrase.Problem == nil && phrase.Tree.Depth() > maxTypeBinders {
		phrase.Problem = tooManyBinders(phrase.Tree, 0)
	}
	if phrase.Problem == nil && sort != g.Term && phrase.Tree.HasVariables() {
		free := phrase.Tree.First(func(node *Tree) bool { return node.Is(TypeVariable) })
		phrase.Problem = source.Errorf(source.Scope, free.Span, "the type variable %s is not bound", source.Quote(free.Text))
	}
	if phrase.Problem != nil {
		phrase.Tree = nil
	}
	return phrase
}

// ReadType reads a whole file as a type of the given sort.
func (g *Grammar) ReadType(sort *Sort, file *source.File) (*Tree, *source.Diagnostic) {
	return g.ReadTypeAfter(sort, file, nil)
}

// ReadTypeAfter is like ReadType, but knows of some definitions.
func (g *Grammar) ReadTypeAfter(sort *Sort, file *source.File, defined *Defined) (*Tree, *source.Diagnostic) {
	phrase := g.read(sort, g.Programs.Parser(file.Span(0, len(file.Text()))), defined)
	return phrase.Tree, phrase.Problem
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
	if misplaced.IsOmitted() {
		problem.Message = "this name needs an annotation, since " + problem.Message
	}
	if gradual == nil {
		return problem.Notef(source.Span{}, "no `gradual` section of this calculus lists it")
	}
	return problem.Notef(source.Span{}, "in this calculus it stands only for %s", OneOf(gradual))
}

func tooManyBinders(t *Tree, around int) *source.Diagnostic {
	for _, sort := range t.Form.Slots {
		if sort.Kind == TypeNames {
			around++
		}
	}
	if around > maxTypeBinders {
		return source.Errorf(source.Limit, t.Span, "more than %d binders of type variables are nested here", maxTypeBinders)
	}
	for _, part := range t.Parts {
		if problem := tooManyBinders(part, around); problem != nil {
			return problem
		}
	}
	return nil
}
