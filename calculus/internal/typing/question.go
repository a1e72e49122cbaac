package typing

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Question is what is asked of a term: a judgement, and by place the types that it is given.
type Question struct {
	*rules.Judgement
	Given []Type // nil if it is given none
}

// Start returns the question that is asked of a program.
func (s *Solver) Start() Question { return Question{s.Judgements[0], s.Definition.Start} }

// Vague returns the question that gives "?" in each place.
func Vague(j *rules.Judgement) Question {
	q := Question{Judgement: j}
	for i, place := range j.Places {
		if place.IsGivenType() {
			q.Set(i, place.Sort.Unknown)
		}
	}
	return q
}

// VagueFor returns such a question for which a form has a rule. That is all that is known of a form
// that a step builds, or that stands under an error.
func (s *Solver) VagueFor(f *notation.Form) Question {
	if f.Role != notation.Cell && len(s.Of(f).Static) > 0 {
		return Vague(s.Of(f).Static[0].Conclusion.Judgement)
	}
	return Vague(s.Judgements[0])
}

// Set gives a question its type in one place.
func (q *Question) Set(place int, t Type) {
	if q.Given == nil {
		q.Given = make([]Type, len(q.Places))
	}
	q.Given[place] = t
}

// Blank returns the result of a term that has failed: what it was given, and "?" for the rest.
func (q Question) Blank() Type {
	if q.Given == nil {
		return q.Judgement.Blank
	}
	return q.Pack(q.Given)
}

// Answered returns the judgement that a question about a term has come to. Without a result, it has a blank in each found place.
func (q Question) Answered(term *notation.Tree, result Type) *rules.Premise {
	p := q.Of()
	for i, place := range q.Places {
		switch {
		case place.Takes == rules.Term:
			p.Arguments = append(p.Arguments, term)
		case place.Mode == rules.Given:
			p.Arguments = append(p.Arguments, q.Given[i])
		case result == nil:
			p.Arguments = append(p.Arguments, notation.Literally("✗"))
		default:
			p.Arguments = append(p.Arguments, q.Unpack(result, place))
		}
	}
	return p
}

// QuestionOf returns what a premise asks of its term, and false if a type that it gives is undefined.
func (s *Solver) QuestionOf(a *Attempt, p *rules.Premise) (q Question, exists bool) {
	q.Judgement = p.Judgement
	for i, place := range q.Places {
		if place.IsGivenType() {
			q.Set(i, s.Evaluate(a, p.Arguments[i]))
			if q.Given[i] == nil {
				return q, false
			}
		}
	}
	return q, true
}

func (s *Solver) same(a, b Type) bool { return a == b || a != nil && b != nil && s.Static.Equal(a, b) }

// SameQuestion reports whether two questions are one.
func (s *Solver) SameQuestion(a, b Question) bool {
	return a.Judgement == b.Judgement && slices.EqualFunc(a.Given, b.Given, s.same)
}

func arePrecise(types []Type) bool {
	return !slices.ContainsFunc(types, func(t Type) bool { return t != nil && !t.IsPrecise() })
}
