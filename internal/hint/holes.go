package hint

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/internal/suggest"
	"example.com/agt/internal/token"
)

// A hole is a word of a pattern that stands for many runs of tokens. The text of
// an edit refers to the holes of its pattern as $1, $2 and so on.
type hole struct {
	ends   func(s *search, from int) []int // where such a run may end, in the order to try
	reword func(s *search, r run) string   // puts it in our syntax; nil keeps it as it is
}

var holes = map[string]hole{
	"NAME":       {ends: one(func(_ *search, t token.Token) bool { return t.Kind == token.Name })},
	"INTEGER":    {ends: one(func(_ *search, t token.Token) bool { return t.Kind == token.Integer })},
	"FRACTION":   {ends: one(func(_ *search, t token.Token) bool { return t.Kind == token.Invalid && isDigit(t.Value[0]) })},
	"CAPITAL":    {ends: spelt(func(text string) bool { return unicode.IsUpper(firstRune(text)) })},
	"LETTER":     {ends: spelt(func(text string) bool { return utf8.RuneCountInString(strings.TrimRight(text, "0123456789'")) == 1 })},
	"TYPENAME":   {ends: one(func(_ *search, t token.Token) bool { return unicode.IsUpper(firstRune(t.Value)) })},
	"COMPARISON": {ends: one(func(_ *search, t token.Token) bool { return t.Is("<", "<=", ">", ">=", "==", "=", "!=") })},
	"TYPE": {ends: one(func(_ *search, t token.Token) bool {
		return unicode.IsUpper(firstRune(t.Value)) || t.Is("?", "any", "none", "(", "{")
	})},
	"TYPEATOM":     {ends: one(func(_ *search, t token.Token) bool { return t.StartsTypeAtom() })},
	"TYPEARGUMENT": {ends: one(func(_ *search, t token.Token) bool { return t.StartsTypeAtom() || t.Is("<", "[") })},
	"ABSTRACTION":  {ends: spelt(func(text string) bool { return firstRune(text) == 'Λ' })},
	"TERM":         {ends: one(startsTerm)},
	"ACCENT":       {ends: one(func(_ *search, t token.Token) bool { return unicode.IsMark(firstRune(t.Value)) })},
	"UNSEEN":       {ends: one(func(_ *search, t token.Token) bool { return unicode.Is(unicode.Cf, firstRune(t.Value)) })},

	"PREFIX":   {ends: one(func(_ *search, t token.Token) bool { return t.Is(prefixWords...) })},
	"DECLARER": {ends: one(func(_ *search, t token.Token) bool { return t.Is(declarers...) })},

	// What starts a recursive definition, and what should have.
	"RECURSIVE": {single((*search).recursiveStart), (*search).asRecursiveStart},
	"LET":       {one(func(_ *search, t token.Token) bool { return t.Is("let") }), (*search).asRecursiveStart},

	// For data types; see declarations.go.
	"DECLARED":  {ends: one((*search).isDeclared)},
	"LOWERCASE": {spelt(func(text string) bool { return unicode.IsLower(firstRune(text)) }), (*search).capitalized},
	"VARIABLES": {ends: (*search).typeVariables},
	"VARIANT":   {ends: single((*search).variant)},
	"PRODUCT":   {single((*search).variant), (*search).asFields},

	// The wrong name again.
	"SAME": {ends: one(func(s *search, t token.Token) bool { return t.Value == s.at(s.wrong).Value })},

	// A reserved word; one that is not the printed spelling; a name that is nearly one.
	"KEYWORD": {ends: one(isReserved)},
	"SYNONYM": {one(func(s *search, t token.Token) bool { return isReserved(s, t) && t.Span(s.file).Text() != t.Value }),
		func(s *search, r run) string { return s.at(r.from).Value }},
	"TYPO": {one(func(_ *search, t token.Token) bool { return misspelt(t) != "" }),
		func(s *search, r run) string { return misspelt(s.at(r.from)) }},

	"STRING": {one(func(_ *search, t token.Token) bool { return t.Kind == token.ForeignString }),
		func(s *search, r run) string { return strings.Trim(s.text(r), `"`) }},
	"COMMENT": {one(func(_ *search, t token.Token) bool { return t.Kind == token.ForeignComment }), (*search).asComment},
	"DIVISOR": {one(mayDivide), func(s *search, r run) string { return s.text(r)[1:] }},

	"ATOM":      {ends: single((*search).atom)},
	"CALL":      {ends: single((*search).call)},
	"OPERAND":   {ends: single((*search).operand)},
	"REST":      {ends: single((*search).rest)},
	"OPEN":      {ends: startingWith((*search).rest, `\`, "if", "let", "case")},
	"PREFIXED":  {ends: startingWith((*search).call, prefixWords...)},
	"ANY":       {ends: (*search).balanced},
	"BINDERS":   {ends: (*search).binders},
	"LIST":      {(*search).list, (*search).asBinders},
	"TUPLE":     {(*search).tuple, (*search).asBinders},
	"MIXED":     {single((*search).mixed), (*search).asEnclosedBinders},
	"RESULT":    {(*search).result, (*search).asResult},
	"UNION":     {(*search).union, func(s *search, r run) string { return strings.Join(s.texts(s.split(r, "|")), " + ") }},
	"FACTORS":   {(*search).balanced, joinedBy(" * ")},
	"ARGUMENTS": {(*search).balanced, joinedBy(" ")},
}

var prefixWords = []string{"not", "fst", "snd", "inl", "inr"}

// declarers start a definition in other languages, but would also do as the name of a function.
var declarers = []string{"fn", "func", "function", "fun", "defun", "defn", "proc", "local", "auto", "final", "static", "set", "mut"}

func one(fits func(*search, token.Token) bool) func(*search, int) []int {
	return func(s *search, from int) []int {
		if from < len(s.tokens) && fits(s, s.tokens[from]) {
			return []int{from + 1}
		}
		return nil
	}
}

// spelt is a hole for a name that passes a test.
func spelt(fits func(string) bool) func(*search, int) []int {
	return one(func(_ *search, t token.Token) bool { return t.Kind == token.Name && fits(t.Value) })
}

// single is a hole for the run that skip passes over, unless that is empty.
func single(skip func(*search, int) int) func(*search, int) []int {
	return func(s *search, from int) []int {
		if to := skip(s, from); to > from {
			return []int{to}
		}
		return nil
	}
}

func startingWith(skip func(*search, int) int, words ...string) func(*search, int) []int {
	return single(func(s *search, from int) int {
		if !s.at(from).Is(words...) {
			return from
		}
		return skip(s, from)
	})
}

// startsTerm reports whether t looks more like the start of a term than of a type.
func startsTerm(_ *search, t token.Token) bool {
	return t.StartsAtom() && !unicode.IsUpper(firstRune(t.Value)) || t.Is(`\`, "if", "let", "case", "not", "fst", "snd", "inl", "inr", "-", "!")
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isReserved(s *search, t token.Token) bool {
	return t.Kind == token.Symbol && s.file.SkipWord(t.Start) > t.Start && !t.StartsLine(s.file)
}

// misspelt returns the keyword that a name may be a slip for. Any name of two
// letters is close to "if", "in" or "of", so it must differ only in its case.
func misspelt(t token.Token) string {
	if t.Kind != token.Name {
		return ""
	}
	near := suggest.Nearest(t.Value, slices.Values([]string{"let", "rec", "in", "if", "then", "else", "case", "of", "type"}))
	if len(t.Value) < 3 && !strings.EqualFold(near, t.Value) {
		return ""
	}
	return near
}

// mayDivide tells Python's "x // 2" from a comment, which mostly starts a line or has two words.
func mayDivide(s *search, t token.Token) bool {
	if !strings.HasPrefix(t.Value, "//") || t.StartsLine(s.file) {
		return false
	}
	first := token.At(s.file, t.Start+len("//"))
	second := token.At(s.file, first.End)
	return first.Start < t.End && (second.Start >= t.End || second.Kind != token.Name)
}
