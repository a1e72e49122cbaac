package rules

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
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

func (r *reader) readClaims() {
	for _, s := range r.sections["claims"] {
		for _, block := range s.Rules {
			if block.Below != nil {
				bar := r.span(block.Below.Bar)
				name, isFalse := cutFalse(bar)
				claim := &Claim{Name: ruleName(name.Text()), False: isFalse, Place: bar}
				r.readClaim(claim, block.Lines, r.span(block.Below.Conclusion.Token))
				continue
			}
			earlier := len(r.faults)
			for _, example := range block.Lines {
				line, isFalse := cutFalse(r.span(example.Token))
				r.readClaim(&Claim{False: isFalse, Place: line}, nil, line)
			}
			r.blameShortBar(block.Lines, earlier)
		}
	}
}

func cutFalse(line source.Span) (rest source.Span, isFalse bool) {
	text, isFalse := strings.CutSuffix(line.Text(), "%false")
	return line.File.Span(line.Start, line.Start+len(strings.TrimRight(text, " \t"))), isFalse
}

func (r *reader) readClaim(claim *Claim, premises []lineRule, conclusion source.Span) {
	var texts []source.Span
	for _, line := range premises {
		texts = append(texts, splitPremises(r.span(line.Token))...)
	}
	texts = append(texts, conclusion)
	tokens := 0
	for _, text := range texts {
		tokens += len(slices.Collect(r.Grammar.Claims.Tokens(text)))
	}
	if !r.within(maxRules, len(r.Claims)+1, claim.Place, "claims") || !r.within(maxNodes, tokens, claim.Place, "tokens in a claim") {
		return
	}
	if strings.Contains(claim.Name, "%") {
		r.fault(source.Syntax, claim.Place, "after the name of a claim may come only `%%false`").Hintf("write the bar as `----- Name    %%false`")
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
