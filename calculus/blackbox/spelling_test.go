package blackbox

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A spelling is the text of a calculus, taken apart just enough to say its typing rules in other words.
type spelling struct {
	rest         string // all but the typing rules
	rules        []rule
	functions    []string // the clauses that were added
	letter       string   // for types of the first sort
	metavariable *regexp.Regexp
	names        int // how many were made up
}

type rule struct {
	premises       []string
	bar, term, typ string
}

var (
	comment      = regexp.MustCompile(`(?m)(^| )--( .*)?$`)
	typingRules  = regexp.MustCompile(`(?m)^rules\n(( .*)?\n)*`)
	blankLine    = regexp.MustCompile(`\n\s*\n`)
	premiseBreak = regexp.MustCompile(`\s\s+`)
	substitution = regexp.MustCompile(`\[[^\]]*/`)
	word         = regexp.MustCompile(`[\pL\d]+`)
)

func takeApart(text string) *spelling {
	text = comment.ReplaceAllString(text, "")
	letters := lettersOf("type", text)
	s := &spelling{
		rest:         typingRules.ReplaceAllString(text, ""),
		letter:       letters[0],
		metavariable: metavariableOf(letters),
	}
	for _, section := range typingRules.FindAllString(text, -1) {
		for _, block := range blankLine.Split(strings.TrimSpace(strings.TrimPrefix(section, "rules")), -1) {
			s.rules = append(s.rules, ruleOf(strings.Split(block, "\n")))
		}
	}
	return s
}

// lettersOf lists the letters that some sections declare.
func lettersOf(sections, text string) (letters []string) {
	for _, match := range regexp.MustCompile(`(?m)^(?:`+sections+`) (.*?) ::=`).FindAllStringSubmatch(text, -1) {
		letters = append(letters, strings.Split(match[1], ", ")...)
	}
	return letters
}

// metavariableOf matches a word that is one of the letters, and then its suffix.
func metavariableOf(letters []string) *regexp.Regexp {
	return regexp.MustCompile(`^(` + strings.Join(letters, "|") + `)(\d*|n)$`)
}

func ruleOf(lines []string) rule {
	r := rule{bar: "---"}
	last := len(lines) - 1
	r.term, r.typ, _ = cutType(strings.TrimSpace(lines[last]))
	if last > 0 {
		r.bar = strings.TrimSpace(lines[last-1])
	}
	if last > 1 {
		// A premise for each entry of a row stays in one piece.
		above := strings.ReplaceAll(strings.Join(lines[:last-1], "  "), "  ...  ", " ... ")
		r.premises = premiseBreak.Split(strings.TrimSpace(above), -1)
	}
	return r
}

// cutType splits "x : S |- e : T" at its last colon.
func cutType(judgement string) (subject, typ string, found bool) {
	i := strings.LastIndex(judgement, " : ")
	if i < 0 {
		return "", "", false
	}
	return judgement[:i], judgement[i+len(" : "):], true
}

func (s *spelling) String() string {
	text := s.rest
	if len(s.functions) > 0 {
		text += "\nfunctions\n  " + strings.Join(s.functions, "\n  ") + "\n"
	}
	text += "\nrules\n"
	for _, r := range s.rules {
		text += fmt.Sprintf("  %s\n  %s\n  %s : %s\n\n", strings.Join(r.premises, "    "), r.bar, r.term, r.typ)
	}
	return text
}

// metavariables lists those for types in a text, each once.
func (s *spelling) metavariables(text string) (found []string) {
	for _, w := range word.FindAllString(text, -1) {
		if s.metavariable.MatchString(w) && !slices.Contains(found, w) {
			found = append(found, w)
		}
	}
	return found
}

func (s *spelling) fresh() string {
	s.names++
	return fmt.Sprint(s.letter, 100+s.names)
}

// define adds a function with one clause, and returns its name.
func (s *spelling) define(patterns, result string) string {
	s.names++
	name := fmt.Sprint("helper", s.names)
	s.functions = append(s.functions, fmt.Sprintf("%s(%s) = %s", name, patterns, result))
	return name
}

// needs lists the metavariables that must have values before a premise.
func (s *spelling) needs(premise string) []string {
	var given, pattern string
	switch {
	case strings.Contains(premise, " <: "), isForEach(premise):
		given = premise
	case strings.Contains(premise, " = "):
		pattern, given, _ = strings.Cut(premise, " = ")
	default:
		given, pattern, _ = cutType(premise)
	}
	if substitution.MatchString(pattern) {
		given = premise
	}
	return s.metavariables(given)
}

func isForEach(premise string) bool { return strings.Contains(premise, " ... ") }

// isPlain reports whether a type has no label, binder or substitution.
func isPlain(typ string) bool { return !strings.ContainsAny(typ, ":./") }
