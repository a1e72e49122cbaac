package read

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A book carries a store through every step, and a store typing through every rule. The core has neither:
//
//	ref v | μ ⟶ l | (μ, l ↦ v)      is   ref v ~> l      %new l v
//	!l | μ ⟶ v | μ  if μ(l) = v     is   !l ~> v         %read l v
//	l := v | μ ⟶ unit | [l ↦ v]μ    is   l := v ~> unit  %write l v

// A store has a name, and perhaps a cell that it gives some content.
type store struct {
	name          string
	cell, content *tree
	span          source.Span
}

var (
	storeName       = regexp.MustCompile(`^(\pL|mu|sigma|store|heap)$`)
	storeTypingName = regexp.MustCompile(`^(Σ|Sigma)['′]*$`)
)

func (r *reader) isStoreName(token notation.Token) bool {
	_, isMeta := r.Grammar.MemberRootOf(token.Text)
	return !isMeta && storeName.MatchString(notation.Stem(token.Text)) && (token.Class == notation.Word || notation.IsTight(token.Text))
}

// readStore reads μ, or any of μ[l ↦ v], [l ↦ v]μ and (μ, l ↦ v). It returns nil for anything else.
func (r *reader) readStore(tokens []notation.Token) *store {
	s, p := &store{}, r.Grammar.Steps.ParserOf(tokens, source.Span{})
	for p.Peek().Class != notation.End {
		switch token := p.Peek(); {
		case s.cell == nil && r.startsWithMeta([]notation.Token{token}, notation.Locations):
			s.cell = p.Read(r.Grammar.Location)
			if p.AcceptMapsTo() {
				s.content = p.Read(r.Grammar.Term)
			}
			if s.content == nil {
				return nil
			}
			continue
		case s.name == "" && r.isStoreName(token), token.Text == "′", token.Text == "'":
			s.name += token.Text
		case !strings.Contains("()[]{},∪⊎∈", token.Text):
			return nil
		}
		p.Skip()
	}
	if s.name == "" {
		return nil
	}
	s.span = tokens[0].Span.Through(tokens[len(tokens)-1].Span)
	return s
}

// cutStore parts "e | μ", "⟨e, μ⟩" or "μ; e". If there is no store, it returns the tokens as they are.
func (r *reader) cutStore(tokens []notation.Token) ([]notation.Token, *store) {
	ways := [][]notation.Token{tokens}
	if last := len(tokens) - 1; last > 0 && closers[tokens[0].Text] == tokens[last].Text {
		ways = [][]notation.Token{tokens[1:last], tokens}
	}
	for _, inner := range ways {
		for _, at := range outsideBrackets(inner, "|", ",", ";", "/") {
			if s := r.readStore(inner[at+1:]); s != nil {
				return inner[:at], s
			}
			if s := r.readStore(inner[:at]); s != nil {
				return inner[at+1:], s
			}
		}
	}
	return tokens, nil
}

// outsideBrackets lists where some tokens have one of the texts. It returns nil if their brackets do not pair off.
func outsideBrackets(tokens []notation.Token, texts ...string) (places []int) {
	depth := 0
	for i, token := range tokens {
		switch {
		case strings.Contains("([{", token.Text):
			depth++
		case strings.Contains(")]}", token.Text):
			depth--
		case depth == 0 && slices.Contains(texts, token.Text):
			places = append(places, i)
		}
		if depth < 0 {
			return nil
		}
	}
	return places
}

// lookupIn finds a μ(l), and returns its place and its cell.
func (r *reader) lookupIn(tokens []notation.Token) (at int, cell *tree) {
	for at := 0; at+3 < len(tokens); at++ {
		if r.isStoreName(tokens[at]) && tokens[at+1].Is("(") && r.startsWithMeta(tokens[at+2:], notation.Locations) && tokens[at+3].Is(")") {
			return at, r.Grammar.Steps.ParserOf(tokens[at+2:], source.Span{}).Read(r.Grammar.Location)
		}
	}
	return 0, nil
}

// readOfStore reads a condition that speaks of the store, and reports whether it is one.
func (s *stepReader) readOfStore(tokens []notation.Token) (isOne bool, problem *source.Diagnostic) {
	whole := tokens[0].Span.Through(tokens[len(tokens)-1].Span)
	equals := slices.IndexFunc(tokens, func(t notation.Token) bool { return t.Text == "=" })
	switch at, cell := s.lookupIn(tokens); {
	case cell != nil && (at == 0 && equals == 4 || at == equals+1 && at+4 == len(tokens)):
		content, problem := s.Grammar.Steps.ParserOf(slices.Delete(slices.Clone(tokens), min(at, equals), max(at+4, equals+1)), whole).Whole(s.Grammar.Term)
		return true, cmp.Or(problem, s.setEffect("%read", cell, content, whole))
	case s.readStore(tokens) != nil && s.readStore(tokens).cell != nil: // l ↦ v ∈ μ
		return true, s.setEffect("%read", s.readStore(tokens).cell, s.readStore(tokens).content, whole)
	case equals > 0 && s.after != nil && s.readStore(tokens[:equals]) != nil && s.readStore(tokens[:equals]).name == s.after.name && s.readStore(tokens[equals+1:]) != nil:
		s.after = s.readStore(tokens[equals+1:])
		return true, nil
	}
	at := slices.IndexFunc(tokens, func(t notation.Token) bool { return s.startsWithMeta([]notation.Token{t}, notation.Locations) })
	if at < 0 {
		return false, nil
	}
	// That a new cell is fresh, and an old one in the store, goes without saying.
	isNew := !s.step.Left.Has(&tree{Text: tokens[at].Text})
	return isNew == freshnessSign.MatchString(whole.Text()) && (isNew || strings.Contains(whole.Text(), "dom")), nil
}

// readUpdate makes an effect of the store on the right side.
func (s *stepReader) readUpdate() *source.Diagnostic {
	switch before, after := s.before, s.after; {
	case before == nil && after == nil:
		return nil
	case before == nil || after == nil:
		return source.Errorf(source.Syntax, cmp.Or(before, after).span, "only one side of this step has a store").Hintf("write it on both, or on neither")
	case before.cell != nil:
		return source.Errorf(source.Syntax, before.span, "the store on the left is a name alone").Hintf("say what a cell holds in a premise, as in `μ(l) = v`")
	case before.name != after.name:
		return source.Errorf(source.Scope, after.span, "nothing says what the store %s is", source.Quote(after.name)).
			Hintf("write `%[1]s` if the step leaves it as it is, or an update such as `[l ↦ v]%[1]s`", before.name)
	case after.cell == nil:
		return nil
	case s.step.Left.Has(after.cell):
		return s.setEffect("%write", after.cell, after.content, after.span)
	default:
		return s.setEffect("%new", after.cell, after.content, after.span)
	}
}

// ruleTokens cuts a line of a rule into its tokens, but for the "| Σ" before a turnstile.
func (r *reader) ruleTokens(text source.Span) []notation.Token {
	tokens := r.Grammar.Rules.Tokens(text)
	for i := range max(slices.IndexFunc(tokens, isTurnstile), 0) {
		_, isMeta := r.Grammar.RootOf(tokens[i].Text)
		if separator := max(i-1, 1-i); !isMeta && tokens[i].Class == notation.Word && storeTypingName.MatchString(tokens[i].Text) && strings.Contains("|;,", tokens[separator].Text) {
			r.IsTranslated = true
			return slices.Delete(tokens, min(i, separator), max(i, separator)+1)
		}
	}
	return tokens
}

// isAboutCells reports whether a conclusion gives a cell its type, which is that of the form that made it in any case.
func (r *reader) isAboutCells(conclusion source.Span) bool {
	p, problem := r.readConclusion(conclusion)
	return problem == nil && p.Term() != nil && p.Term().Form == r.Grammar.Location.Meta
}
