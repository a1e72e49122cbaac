package read

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Each line under "judgements" is a notation with a metavariable in each place, and then what it finds:
//
//	Γ ⊢ e : T ! f    %finds T, f
//
// A file that declares no judgement about terms has "e : T    %finds T".

const mostJudgements, mostPlaces = 100, 8

func (r *reader) readDeclarations() {
	g := r.Grammar
	var declared []*rules.Judgement
	for _, s := range r.sections["judgements"] {
		for _, line := range s.Lines {
			if !r.Within(mostJudgements, len(declared)+1, r.span(line.Token), "judgements") {
				return
			}
			if j, problem := r.readDeclaration(r.span(line.Token), declared); problem != nil {
				r.Report(problem)
			} else {
				declared = append(declared, j)
			}
		}
	}
	var usual []*rules.Judgement
	if r.Judgements == nil {
		usual = []*rules.Judgement{{IsTyping: true,
			Items:  []notation.Item{{Text: g.Term.Roots[0], Sort: g.Term}, {Text: ":", Space: true}, {Text: g.Types[0].Roots[0], Sort: g.Types[0], Space: true}},
			Places: []rules.Place{{Takes: rules.Term}, {Mode: rules.Found, Takes: rules.OneSort, Sort: g.Types[0], InResult: true}}}}
		r.Judgements, r.Start = usual, make([]*tree, 2)
	}
	if len(r.Faults) > 0 {
		return
	}
	r.layOutResults()
	r.listJudgements(declared, usual)
	r.AnyTerm = notation.NewForm(notation.NewSort(notation.Terms), []notation.Item{{Text: g.Term.Roots[0], Sort: g.Term}}, notation.Fixity{})
	r.AnyTerm.Index = len(g.Term.Forms)
}

func (r *reader) readDeclaration(line source.Span, earlier []*rules.Judgement) (*rules.Judgement, *source.Diagnostic) {
	clauses := [][]lexer.Token{nil} // the notation, and then each directive
	for _, token := range r.appendWords(nil, line) {
		if token.Type == fixityToken {
			clauses = append(clauses, nil)
		}
		clauses[len(clauses)-1] = append(clauses[len(clauses)-1], token)
	}
	j := &rules.Judgement{Span: line}
	names, problem := r.readNotation(j, r.withoutContext(clauses[0]))
	start := make([]*tree, len(j.Places))
	for i := 1; i < len(clauses) && problem == nil; i++ {
		problem = r.readModes(j, names, clauses[i], start)
	}
	if problem == nil {
		problem = r.checkDistinct(j, earlier)
	}
	if problem != nil {
		return nil, problem
	}
	for _, item := range j.Items {
		if item.Sort == nil {
			r.Grammar.AddSign(item.Text)
		}
	}
	if j.IsTyping && r.Judgements == nil {
		r.Start = start
		problem = r.checkStart(j, names)
	} else if slices.ContainsFunc(start, func(t *tree) bool { return t != nil }) {
		problem = source.Errorf(source.Syntax, line, "only the first judgement about terms checks programs, so only that has a `%%start`").Hintf("remove it")
	}
	if j.IsTyping {
		r.Judgements = append(r.Judgements, j)
		return j, problem
	}
	return j, cmp.Or(problem, r.addRelation(j))
}

// withoutContext takes off a leading "Γ ⊢", or the "Γ;" before some places that stand with it.
func (r *reader) withoutContext(tokens []lexer.Token) []lexer.Token {
	is := func(at int, texts ...string) bool {
		return at < len(tokens) && slices.Contains(texts, tokens[at].Value)
	}
	if is(1, "|", ";", ",") && is(2, "Σ", "Sigma") { // a store typing
		if _, isMeta := r.Grammar.RootOf(tokens[2].Value); !isMeta {
			tokens = slices.Delete(tokens, 1, 3)
		}
	}
	if is(0, "|-", "⊢") {
		return tokens[1:]
	}
	hasTurnstile := slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Value == "|-" || t.Value == "⊢" })
	if !hasTurnstile || !is(1, "|-", "⊢", ";", ",", "|") || tokens[0].Type != wordToken {
		return tokens
	}
	if root, isMeta := r.Grammar.RootOf(tokens[0].Value); isMeta && root.Sort.Kind == notation.Types {
		return tokens
	}
	return tokens[2:]
}

// readNotation gives a judgement its items and its places, all of them given. It returns the metavariable of each place.
func (r *reader) readNotation(j *rules.Judgement, tokens []lexer.Token) (names []source.Span, _ *source.Diagnostic) {
	g, end := r.Grammar, 0
	for i, token := range tokens {
		at := r.span(token)
		item := notation.Item{Text: strings.Replace(token.Value, "⊢", "|-", 1), Space: i > 0 && at.Start > end}
		root, isMeta := g.RootOf(token.Value)
		place := rules.Place{Takes: rules.OneSort, Sort: root.Sort}
		switch {
		case token.Type == quotedToken && len(strings.Fields(token.Value)) == 1 && len(token.Value) > 2:
			item.Text = token.Value[1 : len(token.Value)-1]
		case token.Type == wordToken && !isMeta && isContextName.MatchString(token.Value):
			return nil, contextAsPlace(at, slices.ContainsFunc(tokens[i:], func(t lexer.Token) bool { return t.Value == "|-" || t.Value == "⊢" }))
		case token.Type == wordToken && !isMeta && i == 2 && j.Items[0].Sort != g.Term && kindSign.MatchString(tokens[1].Value):
			return nil, typeOperators.at(at)
		case isMeta && root.Sort.Kind == notation.TypeNames && boundSign.MatchString(j.Span.Text()):
			return nil, boundedVariable.at(at)
		case token.Type == wordToken && !isMeta && utf8.RuneCountInString(notation.Stem(token.Value)) == 1:
			return nil, source.Errorf(source.Scope, at, "%s is no metavariable", source.Quote(token.Value)).
				Hintf("declare it with a `type` section; if it is meant as a token, put it in quotes")
		case strings.ContainsFunc(token.Value, func(c rune) bool { return c == '"' || !unicode.IsPrint(c) }):
			return nil, source.Errorf(source.Syntax, at, "this cannot be a token")
		case !isMeta:
		case root.Sort == g.Term && j.IsTyping:
			return nil, source.Errorf(source.Syntax, at, "at most one place of a judgement is a term").Hintf("reduction goes under `steps`")
		case root.Sort != g.Term && root.Sort.Kind != notation.Types:
			return nil, source.Errorf(source.Syntax, at, "a place of a judgement holds a term or a type, and %s stands for %s", source.Quote(token.Value), g.Noun(root.Sort)).
				Hintf("an effect, a label or a length is a type of another sort, declared with a `type` section")
		case i > 0 && j.Items[i-1].Sort != nil:
			return nil, source.Errorf(source.Syntax, at, "two places of a judgement need a token between them")
		case slices.ContainsFunc(names, func(name source.Span) bool { return name.Text() == token.Value }):
			return nil, source.Errorf(source.Scope, at, "%s stands in two places", source.Quote(token.Value)).Hintf("give each place its own metavariable")
		case len(names) == mostPlaces:
			return nil, source.Errorf(source.Limit, at, "a judgement can have at most %d places", mostPlaces)
		default:
			if root.Sort == g.Term {
				place, j.IsTyping = rules.Place{Takes: rules.Term}, true
			}
			item.Sort, j.Places, names = root.Sort, append(j.Places, place), append(names, at)
		}
		j.Items, end = append(j.Items, item), at.End
	}
	if len(j.Places) == 0 || len(j.Places) == len(j.Items) {
		return nil, source.Errorf(source.Syntax, j.Span, "a judgement has a token, and a metavariable in each place").Hintf("write it as `e ⇒ T    %%finds T`")
	}
	return names, nil
}

var isContextName = regexp.MustCompile(`^([ΓΔΘΨΩΣ]|Gamma|Delta|Sigma)`)

func contextAsPlace(at source.Span, isBeforeTurnstile bool) *source.Diagnostic {
	if !isBeforeTurnstile {
		return contextAsResult.at(at)
	}
	return secondContext.at(at)
}

// readModes reads "%finds T, f" or "%start f = None".
func (r *reader) readModes(j *rules.Judgement, names []source.Span, clause []lexer.Token, start []*tree) *source.Diagnostic {
	word, rest := clause[0], clause[1:]
	if word.Value != "%finds" && word.Value != "%start" {
		return source.Errorf(source.Syntax, r.span(word), "after a judgement may come only `%%finds` and `%%start`")
	}
	if len(rest) == 0 {
		return source.Errorf(source.Syntax, r.span(word), "%s needs a place of the judgement", source.Quote(word.Value))
	}
	for len(rest) > 0 {
		at := r.span(rest[0])
		i := slices.IndexFunc(names, func(name source.Span) bool { return name.Text() == at.Text() })
		switch {
		case i < 0:
			return source.Errorf(source.Scope, at, "%s is no place of this judgement", source.Quote(at.Text()))
		case j.Places[i].Takes == rules.Term:
			return source.Errorf(source.Type, at, "the term of a judgement is always the one that is being checked").Hintf("name only places that hold types")
		case word.Value == "%finds":
			j.Places[i].Mode, j.Places[i].InResult, rest = rules.Found, true, rest[1:]
		default:
			p := r.Grammar.Rules.Parser(r.File.Span(at.End, r.span(rest[len(rest)-1]).End))
			if p.Accept("=") {
				start[i] = p.Read(j.Places[i].Sort)
			}
			if start[i] == nil {
				return p.Error()
			}
			rest = slices.DeleteFunc(rest, func(t lexer.Token) bool { return t.Pos.Offset < p.Peek().Span.Start })
		}
		if len(rest) > 0 && rest[0].Value == "," {
			rest = rest[1:]
		}
	}
	return nil
}

// checkStart sees that the first judgement has a closed, static type for just the places that it is given.
func (r *reader) checkStart(j *rules.Judgement, names []source.Span) *source.Diagnostic {
	for i, place := range j.Places {
		switch written := r.Start[i]; {
		case written == nil && place.IsGivenType():
			return source.Errorf(source.Type, names[i], "nothing determines %s when a program is checked", source.Quote(names[i].Text())).
				Notef(source.Span{}, "the first judgement about terms checks whole programs").
				Hintf("add `%%finds %[1]s` if the rules work it out, or say what it is, as in `%%start %[1]s = %[2]s`", names[i].Text(), r.Grammar.Print(r.Grammar.Smallest()[place.Sort]))
		case written == nil:
		case place.Mode == rules.Found:
			return source.Errorf(source.Type, written.Span, "%s is found, so it needs no `%%start`", source.Quote(names[i].Text()))
		default:
			typ, _ := r.Grammar.ReadType(place.Sort, source.NewFile("", r.Grammar.Print(written)))
			if typ == nil || !typ.IsPrecise() {
				return source.Errorf(source.Type, written.Span, "a `%%start` is a closed type of the static calculus, with no metavariable and no `?`")
			}
			r.Start[i] = typ
		}
	}
	return nil
}

// checkDistinct refuses a notation that another judgement has.
func (r *reader) checkDistinct(j *rules.Judgement, earlier []*rules.Judgement) *source.Diagnostic {
	for _, other := range earlier {
		if slices.EqualFunc(j.Items, other.Items, func(a, b notation.Item) bool { return a.Sort == b.Sort && (a.Sort != nil || a.Text == b.Text) }) {
			return source.Errorf(source.Syntax, j.Span, "this judgement cannot be told apart from another").
				Notef(other.Span, "this is the other").Hintf("give it a token of its own")
		}
	}
	for _, other := range slices.Concat(conditions, aboutRuns) {
		sign := notation.Token{Class: notation.Reserved, Text: j.Items[1].Text}
		if len(j.Items) == 3 && len(other.Items) == 3 && spells(sign, other.Items[1]) {
			return source.Errorf(source.Scope, j.Span, "every calculus has the judgement %s", source.Quote(sign.Text)).
				Hintf("remove this line, or choose another sign; the rules of `<:` go under `subtyping`")
		}
	}
	return nil
}

// addRelation makes a function of a judgement about types.
func (r *reader) addRelation(j *rules.Judgement) *source.Diagnostic {
	var given []*notation.Sort
	var found []int
	for i, place := range j.Places {
		if place.Mode == rules.Given {
			given = append(given, place.Sort)
		} else {
			j.Places[i].Part, found = len(found), append(found, i)
		}
	}
	if given == nil {
		return source.Errorf(source.Type, j.Span, "this judgement is given nothing, so nothing determines what it finds").Hintf("leave a place out of `%%finds`")
	}
	r.setResult(j, found)
	j.Call = notation.NewCall(j.Sign(), j.Blank.Form.Sort, given)
	j.Call.Index, j.Call.Span = len(r.Functions), j.Span
	r.Functions = append(r.Functions, &rules.Function{Judgement: j, Name: j.Sign()})
	return nil
}
