package read

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/tag"
	"example.com/agt/source"
)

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
	r := &reader{Definition: &rules.Definition{File: file}}
	r.readOutline()
	if len(r.Faults) > 0 {
		return nil, r.Faults
	}
	for _, s := range r.sections["claims"] {
		for _, block := range s.Rules {
			claims = append(claims, r.claimsOf(block)...)
		}
	}
	for _, claim := range claims {
		if claim.faultyTag != nil {
			r.Report(claim.faultyTag)
		}
	}
	return claims, r.Faults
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
			earlier := len(r.Faults)
			for _, written := range r.claimsOf(block) {
				r.readClaim(r.unlessRemainder(written))
			}
			if block.Below == nil && r.FaultsSince(earlier) {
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
	if _, problem := r.readClaimed(c.Conclusion); problem != nil {
		text, isFalse := strings.CutSuffix(c.last.Text(), "%false")
		c.Conclusion, c.Tags.False, c.faultyTag = r.File.Span(c.last.Start, c.last.Start+len(text)), c.Tags.False || isFalse, nil
	}
	return c
}

func (r *reader) readClaim(written WrittenClaim) {
	if written.faultyTag != nil {
		r.Report(written.faultyTag)
		return
	}
	claim := &rules.Claim{Rule: rules.Rule{Name: written.Name, Span: written.Whole}, False: written.Tags.False, Place: written.Place}
	texts := append(slices.Clip(written.Premises), written.Conclusion)
	tokens := 0
	for _, text := range texts {
		tokens += len(r.Grammar.Claims.Tokens(text))
	}
	if !r.Within(rules.MaxRules, len(r.Claims)+1, claim.Place, "claims") || !r.Within(rules.MaxNodes, tokens, claim.Place, "tokens in a claim") {
		return
	}
	if strings.Contains(claim.Name, "%") {
		r.Fault(source.Syntax, claim.Place, "after the name of a claim may come only `%%false`, `%%name`, `%%points` and `%%hidden`").Hintf("write the bar as `----- Name    %%false`")
		return
	}
	var lines []*rules.Premise
	var trees []*tree
	for i, text := range texts {
		p, problem := r.readClaimed(text)
		if problem != nil && i < len(written.Premises) {
			problem = r.explainSpacing(r.Grammar.Claims, written.Premises, i, problem, r.readClaimed)
		}
		if problem != nil {
			r.Report(problem)
			return
		}
		lines, trees = append(lines, p), append(trees, p.Arguments...)
	}
	claim.Premises, claim.Conclusion, claim.Metas = lines[:len(lines)-1], lines[len(lines)-1], rules.NumberMetas(trees...)
	r.Claims = append(r.Claims, claim)
}

// readClaimed reads a premise or the conclusion of a claim.
func (r *reader) readClaimed(text source.Span) (*rules.Premise, *source.Diagnostic) {
	tokens := r.Grammar.Claims.Tokens(text)
	isNegated := len(tokens) > 0 && tokens[0].Is("%not")
	if isNegated {
		tokens = tokens[1:]
	}
	for i, token := range tokens {
		switch {
		case token.Is("%false"):
			return nil, source.Errorf(source.Syntax, token.Span, "`%%false` belongs after the name of the claim").Hintf("write the bar as `----- Name    %%false`")
		case token.Is("%not") && i == 0:
			return nil, source.Errorf(source.Syntax, token.Span, "a judgement can have only one `%%not`").Hintf("remove both")
		case r.isLastMember(token) && slices.ContainsFunc(tokens[:i], func(t notation.Token) bool { return r.Grammar.IsDots(t.Text) }):
			return nil, cannotRange(token.Span)
		case isTurnstile(token) && !r.Grammar.Programs.Reserves(token.Text) && !r.hasTurnstile():
			return nil, source.Errorf(source.Syntax, token.Span, "a claim is about closed terms, so it has no context").
				Hintf("write `e : T`; to give a name a type, put the term under a form that binds it")
		}
	}
	p, problem := r.readJudgement(r.Grammar.Claims, text, tokens, r.ofClaims)
	if problem != nil {
		return nil, problem
	}
	p.Negated = isNegated
	if row := notation.List(p.Arguments).First((*tree).Ranges); row != nil {
		return nil, cannotRange(row.Span)
	}
	return p, r.checkBounds(p.Trees()...)
}

// isLastMember reports whether a token is a metavariable such as Tn.
func (r *reader) isLastMember(token notation.Token) bool {
	_, isPlain := r.Grammar.RootOf(token.Text)
	_, isMember := r.Grammar.LastRootOf(token.Text)
	return token.Class == notation.Word && isMember && !isPlain
}

func cannotRange(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Syntax, at, "in a claim a label stands for itself, so a row cannot range from 1 to n").
		Hintf("list some entries, or let a metavariable stand for the whole")
}
