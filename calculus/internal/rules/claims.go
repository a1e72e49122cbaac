package rules

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/tag"
	"example.com/agt/source"
)

// A Claim is a conjecture: for all values of the metavariables in its premises, the conclusion holds.
type Claim struct {
	Name  string // "" if its bar has none
	False bool   // whether it is expected to be refuted

	Premises   []*Judgement
	Conclusion *Judgement

	// Metas has one occurrence of each metavariable and type variable, whose Number is its index here.
	Metas []*Tree

	// Place is its bar, or its only line. After [ReadAll] that is in the file where it was written.
	Place source.Span
}

// The relations that only claims have.
const (
	StepsTo   Relation = "~>"        // a term, and a pattern
	RunsTo    Relation = "~>*"       // a term, and a pattern
	Fails     Relation = "~>* error" // a term
	AsPrecise Relation = "[="        // two types or two terms
	Precise   Relation = "%precise"  // a type or a term
)

// A Judgement is a premise or the conclusion of a claim. Some relations have no Right side.
type Judgement struct {
	Left, Right *Tree
	Relation    Relation
	Negated     bool
	Span        source.Span
}

// String returns the judgement as it was written.
func (j *Judgement) String() string { return printable(j.Span.Text()) }

// Judgements lists the premises, and then the conclusion.
func (c *Claim) Judgements() []*Judgement { return append(slices.Clip(c.Premises), c.Conclusion) }

// A WrittenClaim is a claim as far as it can be read without a grammar.
type WrittenClaim struct {
	Name                     string
	Tags                     tag.Tags
	Premises                 []source.Span
	Conclusion, Place, Whole source.Span

	last      source.Span // the conclusion with its tags
	faultyTag *source.Diagnostic
}

func (c *WrittenClaim) cutTags(line source.Span) source.Span {
	rest, problem := c.Tags.Cut(line)
	c.faultyTag = cmp.Or(c.faultyTag, problem)
	return rest
}

// WrittenClaims lists the claims of one file, with the faults in its layout and its tags.
func WrittenClaims(file *source.File) (claims []WrittenClaim, faults []*source.Diagnostic) {
	r := &reader{Definition: &Definition{File: file}}
	if r.readOutline(); len(r.faults) > 0 {
		return nil, r.faults
	}
	for _, s := range r.sections["claims"] {
		for _, block := range s.Rules {
			claims = append(claims, r.claimsOf(block)...)
		}
	}
	for _, claim := range claims {
		if claim.faultyTag != nil {
			r.report(claim.faultyTag)
		}
	}
	return claims, r.faults
}

// claimsOf returns the one claim of a block with a bar, or else one for each line.
func (r *reader) claimsOf(block blockRule) (claims []WrittenClaim) {
	if block.Below == nil {
		for _, example := range block.Lines {
			c := WrittenClaim{last: r.span(example.Token)}
			c.Conclusion = c.cutTags(c.last)
			c.Place, c.Whole = c.Conclusion, c.last
			claims = append(claims, c)
		}
		return claims
	}
	c := WrittenClaim{Place: r.span(block.Below.Bar), last: r.span(block.Below.Conclusion.Token)}
	name := c.cutTags(c.Place)
	c.Conclusion = c.cutTags(c.last)
	for _, line := range block.Lines {
		c.Premises = append(c.Premises, splitPremises(r.span(line.Token))...)
	}
	c.Name, c.Whole = ruleName(name.Text()), append(slices.Clip(c.Premises), c.Place)[0].Through(c.last)
	return []WrittenClaim{c}
}

func (r *reader) readClaims() {
	for _, s := range r.sections["claims"] {
		for _, block := range s.Rules {
			earlier := len(r.faults)
			for _, written := range r.claimsOf(block) {
				r.readClaim(r.unlessRemainder(written))
			}
			if block.Below == nil {
				r.blameShortBar(block.Lines, earlier)
			}
		}
	}
}

// unlessRemainder puts back what only looks like a tag, as in "let points = 2 in 7 %points ~>* 1".
func (r *reader) unlessRemainder(c WrittenClaim) WrittenClaim {
	if c.Conclusion == c.last || !r.Grammar.Programs.Reserves("%") {
		return c
	}
	if _, problem := r.readJudgement(c.Conclusion); problem != nil {
		text, isFalse := strings.CutSuffix(c.last.Text(), "%false")
		c.Conclusion, c.Tags.False, c.faultyTag = r.File.Span(c.last.Start, c.last.Start+len(text)), c.Tags.False || isFalse, nil
	}
	return c
}

func (r *reader) readClaim(written WrittenClaim) {
	if written.faultyTag != nil {
		r.report(written.faultyTag)
		return
	}
	claim := &Claim{Name: written.Name, False: written.Tags.False, Place: written.Place}
	texts := append(slices.Clip(written.Premises), written.Conclusion)
	tokens := 0
	for _, text := range texts {
		tokens += len(slices.Collect(r.Grammar.Claims.Tokens(text)))
	}
	if !r.within(maxRules, len(r.Claims)+1, claim.Place, "claims") || !r.within(maxNodes, tokens, claim.Place, "tokens in a claim") {
		return
	}
	if strings.Contains(claim.Name, "%") {
		r.fault(source.Syntax, claim.Place, "after the name of a claim may come only `%%false`, `%%name`, `%%points` and `%%hidden`").Hintf("write the bar as `----- Name    %%false`")
		return
	}
	var judgements []*Judgement
	var trees []*Tree
	for i, text := range texts {
		j, problem := r.readJudgement(text)
		if problem != nil {
			r.report(r.explainSpacing(texts[:len(texts)-1], i, problem))
			return
		}
		judgements, trees = append(judgements, j), append(trees, j.Left, j.Right)
	}
	claim.Premises, claim.Conclusion, claim.Metas = judgements[:len(texts)-1], judgements[len(texts)-1], number(trees...)
	if problem := r.checkClaim(claim); problem != nil {
		r.report(problem)
		return
	}
	r.Claims = append(r.Claims, claim)
}

// explainSpacing looks whether a faulty premise is two that stand too close, or half of one.
func (r *reader) explainSpacing(premises []source.Span, faulty int, problem *source.Diagnostic) *source.Diagnostic {
	reads := func(text source.Span) bool {
		_, problem := r.readJudgement(text)
		return problem == nil
	}
	if faulty >= len(premises) {
		return problem
	}
	for first := max(faulty-1, 0); first <= faulty && first+1 < len(premises); first++ {
		if whole := premises[first].Through(premises[first+1]); reads(whole) {
			return source.Errorf(source.Syntax, whole, "two spaces or a tab end a premise, so this one is cut up").
				Fix("use single spaces inside a premise", source.Edit{Span: whole, Text: strings.Join(strings.Fields(whole.Text()), " ")})
		}
	}
	const farthest = 40 // each try reads the whole line
	text := premises[faulty]
	tokens := slices.Collect(r.Grammar.Claims.Tokens(text))
	for i := 1; i < min(len(tokens), farthest); i++ {
		last := tokens[i-1]
		if last.Is(",") && i > 1 {
			last = tokens[i-2]
		}
		if reads(text.Through(last.Span)) && reads(tokens[i].Span.Through(text)) {
			return source.Errorf(source.Syntax, tokens[i].Span, "another premise seems to start here").
				Fix("put two or more spaces between premises", source.Edit{Span: r.File.Span(last.Span.End, tokens[i].Span.Start), Text: "    "})
		}
	}
	return problem
}

func (r *reader) readJudgement(text source.Span) (*Judgement, *source.Diagnostic) {
	j, tokens := &Judgement{Span: text}, slices.Collect(r.Grammar.Claims.Tokens(text))
	if j.Negated = len(tokens) > 0 && tokens[0].Is("%not"); j.Negated {
		tokens = tokens[1:]
	}
	for i, token := range tokens {
		switch {
		case token.Is("%false"):
			return nil, source.Errorf(source.Syntax, token.Span, "`%%false` belongs after the name of the claim").Hintf("write the bar as `----- Name    %%false`")
		case token.Is("%not") && i == 0:
			return nil, source.Errorf(source.Syntax, token.Span, "a judgement can have only one `%%not`").Hintf("remove both")
		case r.isLastMember(token) && slices.ContainsFunc(tokens[:i], func(t notation.Token) bool { return r.isDots(t.Text) }):
			return nil, cannotRange(token.Span)
		case token.Is("|-", "⊢") && !r.Grammar.Programs.Reserves(token.Text):
			return nil, source.Errorf(source.Syntax, token.Span, "a claim is about closed terms, so it has no context").
				Hintf("write `e : T`; to give a name a type, put the term under a form that binds it")
		}
	}
	if len(tokens) > 0 && tokens[0].Is("%precise") {
		j.Relation = Precise
		return j, r.readSides(j, r.sortsOfClaims(), tokens[1:], nil, tokens[0].Span)
	}
	return j, r.readRelation(j, tokens)
}

// isLastMember reports whether a token is a metavariable such as Tn.
func (r *reader) isLastMember(token notation.Token) bool {
	_, isPlain := r.Grammar.RootOf(token.Text)
	_, isMember := r.Grammar.MemberRootOf(token.Text)
	return token.Class == notation.Word && isMember && !isPlain
}

func cannotRange(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Syntax, at, "in a claim a label stands for itself, so a row cannot range from 1 to n").
		Hintf("list some entries, or let a metavariable stand for the whole")
}

// sortsOfClaims lists what the two sides of "=" may be.
func (r *reader) sortsOfClaims() []*notation.Sort {
	return append(r.Grammar.Sorts(), r.Grammar.Number)
}

// readRelation tries each sign outside brackets as the one in the middle, since a term may have
// ":" or "=" of its own. Of the errors, it returns the one that got farthest.
func (r *reader) readRelation(j *Judgement, tokens []notation.Token) (farthest *source.Diagnostic) {
	g := r.Grammar
	for _, sign := range []struct {
		relation  Relation
		spellings []string
		sorts     []*notation.Sort
	}{
		{RunsTo, notation.RunArrows, []*notation.Sort{g.Term}},
		{StepsTo, notation.StepArrows, []*notation.Sort{g.Term}},
		{AsPrecise, notation.PrecisionSigns, g.Sorts()},
		{Subtype, relations[Subtype], g.Types},
		{ConsistentSubtype, relations[ConsistentSubtype], g.Types},
		{Consistent, relations[Consistent], g.Types},
		{Matches, relations[Matches], g.Types},
		{HasType, []string{":"}, []*notation.Sort{g.Term}},
		{Equals, relations[Equals], r.sortsOfClaims()},
	} {
		for _, at := range signsAmong(tokens, sign.spellings) {
			right := tokens[at+1:]
			if j.Relation = sign.relation; j.Relation == RunsTo && len(right) == 1 && right[0].Text == "error" {
				j.Relation = Fails
			}
			problem := r.readSides(j, sign.sorts, tokens[:at], right, tokens[at].Span)
			if problem == nil || !g.Programs.Reserves(tokens[at].Text) { // which no term could have
				return problem
			}
			farthest = farther(farthest, problem)
		}
	}
	if farthest == nil {
		return source.Errorf(source.Syntax, j.Span, "this is no judgement").
			Hintf("write `e : T`, `e1 ~> e2`, `e ~>* v`, `e ~>* error`, `%%precise A`, or one of `<:`, `<~`, `~`, `|>`, `=` and `[=` between two types")
	}
	return farthest
}

// signsAmong returns where a sign stands outside brackets, last first. If the brackets do not
// pair off, it returns every place.
func signsAmong(tokens []notation.Token, spellings []string) (places []int) {
	var all []int
	depth := 0
	for i, token := range slices.Backward(tokens) {
		switch {
		case token.Is(")", "]", "}"):
			depth++
		case token.Is("(", "[", "{"):
			depth--
		case token.Is(spellings...):
			if all = append(all, i); depth == 0 {
				places = append(places, i)
			}
		}
	}
	if depth != 0 {
		return all
	}
	return places
}

// readSides reads both sides in the first of the sorts that fits.
func (r *reader) readSides(j *Judgement, sorts []*notation.Sort, left, right []notation.Token, sign source.Span) (farthest *source.Diagnostic) {
	g := r.Grammar
	for _, sort := range sorts {
		var problem *source.Diagnostic
		j.Left, problem = g.Claims.ParserOf(left, sign).Whole(sort)
		if problem == nil && j.Left.Is(notation.Variable) { // more likely a metavariable that was not declared
			problem = r.checkScope(j.Left, nil, true)
		}
		if j.Right = nil; problem == nil && j.Relation != Precise && j.Relation != Fails {
			if j.Relation == HasType {
				sort = g.Types[0]
			}
			j.Right, problem = g.Claims.ParserOf(right, sign).Whole(sort)
		}
		if problem == nil {
			return nil
		}
		farthest = farther(farthest, problem)
	}
	return farthest
}

func farther(a, b *source.Diagnostic) *source.Diagnostic {
	if a == nil || b.Span.Start > a.Span.Start {
		return b
	}
	return a
}
