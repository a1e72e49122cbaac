package read

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A repertoire is the judgements that may stand somewhere, in the order in which they are tried,
// and what to say of a text that has the signs of none.
type repertoire struct {
	judgements    []*rules.Judgement
	message, hint string
}

var (
	conditions = []*rules.Judgement{rules.Subtype, rules.ConsistentSubtype, rules.Consistent, rules.Matches, rules.Equals}
	aboutRuns  = []*rules.Judgement{rules.Precise, rules.Fails, rules.RunsTo, rules.StepsTo, rules.AsPrecise}
)

// listJudgements takes those that the file declares, and the usual "e : T" if it has that.
func (r *reader) listJudgements(declared, usual []*rules.Judgement) {
	var quoted []string
	for _, j := range declared {
		quoted = append(quoted, r.QuotePremise(j.Schema()))
	}
	concludes, written := quoted, strings.Join(quoted, ", ")
	if usual != nil {
		concludes, written = append([]string{"`term : type`"}, quoted...), strings.Join(append([]string{"`e : T`"}, quoted...), ", ")
	}
	inRules := slices.Concat(conditions[:len(conditions)-1], usual, conditions[len(conditions)-1:]) // a term may have an "=" of its own
	r.ofConclusions = repertoire{slices.Concat(declared, usual), "a typing rule concludes " + notation.OneOf(concludes),
		"put a bar of three or more dashes between a rule's premises and its conclusion; rules of subtyping go under `subtyping`"}
	r.ofRules = repertoire{slices.Concat(declared, inRules), "this is no judgement", "write " + written + ", or `<:` or `=` between two types"}
	r.ofClaims = repertoire{slices.Concat(declared, aboutRuns, inRules), "this is no judgement",
		"write " + written + ", `e1 ~> e2`, `e ~>* v`, `e ~>* error`, `%precise A`, or one of `<:`, `<~`, `~`, `|>`, `=` and `[=` between two types"}
}

var otherSpellings = map[string][]string{
	"|-": {"⊢"}, "<~": {"≲"}, "~": {"∼"}, "|>": {"▷", "⊳"}, "~>": notation.StepArrows, "~>*": notation.RunArrows, "[=": notation.PrecisionSigns,
}

// readJudgement reads the tokens of a text as one of some judgements. A
// term may have ":" or "=" of its own, so it tries each way to lay a judgement's notation over the
// tokens. Of the errors, it returns the one that got farthest.
func (r *reader) readJudgement(dialect *notation.Dialect, text source.Span, tokens []notation.Token, allowed repertoire) (*rules.Premise, *source.Diagnostic) {
	var farthest *source.Diagnostic
	for _, j := range allowed.judgements {
		effort := 1000 // since the signs of a long notation may each come many times
		for _, places := range layOver(j.Items, tokens, text, &effort) {
			arguments, problem := r.readPlaces(dialect, j, places)
			if problem == nil {
				return &rules.Premise{Judgement: j, Arguments: arguments, Span: text}, nil
			}
			if j.Span.File == nil && !r.Grammar.Programs.Reserves(j.Sign()) && len(j.Places) > 1 { // nothing else has this sign, so it is the one that is meant
				return nil, farther(farthest, problem)
			}
			farthest = farther(farthest, problem)
		}
	}
	if farthest == nil && len(tokens) > 0 && tokens[0].Class != notation.Word && dialect.ParserOf(tokens, text).Read(r.Grammar.Term) == nil {
		_, farthest = dialect.ParserOf(tokens, text).Whole(r.Grammar.Types[0])
	}
	if farthest == nil {
		farthest = source.Errorf(source.Syntax, text, "%s", allowed.message).Hintf("%s", allowed.hint)
	}
	return nil, farthest
}

// A place is the tokens that an argument is read from, and where to point if there are none.
type place struct {
	tokens []notation.Token
	near   source.Span
}

// layOver lists the ways in which some tokens have the signs of a notation, as the places between those.
func layOver(items []notation.Item, tokens []notation.Token, near source.Span, effort *int) (ways [][]place) {
	*effort--
	switch {
	case *effort < 0:
		return nil
	case len(items) == 0 && len(tokens) == 0:
		return [][]place{nil}
	case len(items) == 0:
		return nil
	case items[0].Sort == nil && len(tokens) > 0 && spells(tokens[0], items[0]):
		return layOver(items[1:], tokens[1:], tokens[0].Span, effort)
	case items[0].Sort == nil:
		return nil
	case len(items) == 1:
		return [][]place{{{tokens, near}}}
	}
	for _, at := range signsAmong(tokens, items[1]) {
		for _, rest := range layOver(items[1:], tokens[at:], near, effort) {
			ways = append(ways, append([]place{{tokens[:at], tokens[at].Span}}, rest...))
		}
	}
	return ways
}

func spells(token notation.Token, sign notation.Item) bool {
	return token.Text == sign.Text || token.Is(otherSpellings[sign.Text]...)
}

// signsAmong returns where a sign stands outside brackets, last first. If the brackets do not
// pair off, it returns every place.
func signsAmong(tokens []notation.Token, sign notation.Item) (outside []int) {
	var all []int
	depth := 0
	for i, token := range slices.Backward(tokens) {
		if token.Is("(", "[", "{") {
			depth--
		}
		if spells(token, sign) {
			all = append(all, i)
		}
		if spells(token, sign) && depth == 0 {
			outside = append(outside, i)
		}
		if token.Is(")", "]", "}") {
			depth++
		}
	}
	if depth != 0 {
		return all
	}
	return outside
}

// readPlaces reads the arguments in the first sort that fits them all.
func (r *reader) readPlaces(dialect *notation.Dialect, j *rules.Judgement, places []place) (arguments []*tree, farthest *source.Diagnostic) {
	for choice := range r.sortsOf(dialect, j.Places[0]) {
		arguments = nil
		for i, p := range places {
			sorts := r.sortsOf(dialect, j.Places[i])
			argument, problem := dialect.ParserOf(p.tokens, p.near).Whole(sorts[min(choice, len(sorts)-1)])
			if problem == nil && argument.Is(notation.Variable) { // more likely a metavariable that was not declared
				problem = r.UnboundInClaim(argument)
			}
			if problem != nil {
				farthest = farther(farthest, problem)
				break
			}
			arguments = append(arguments, argument)
		}
		if len(arguments) == len(places) {
			return arguments, nil
		}
	}
	return nil, farthest
}

// sortsOf lists what may stand in a place. A rule compares only types.
func (r *reader) sortsOf(dialect *notation.Dialect, place rules.Place) []*notation.Sort {
	switch g, class := r.Grammar, place.Takes; {
	case class == rules.Term:
		return []*notation.Sort{g.Term}
	case class == rules.OneSort:
		return []*notation.Sort{place.Sort}
	case class == rules.AnyType || dialect == g.Rules:
		return g.Types
	case class == rules.TypeOrTerm:
		return g.Sorts()
	default:
		return append(g.Sorts(), g.Number)
	}
}

func farther(a, b *source.Diagnostic) *source.Diagnostic {
	if a == nil || b.Span.Start > a.Span.Start {
		return b
	}
	return a
}
