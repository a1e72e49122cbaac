package typecheck

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/hint"
	"example.com/agt/internal/namesake"
	"example.com/agt/internal/shape"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// The errors in the arms of a case, and those that concern data types elsewhere.

func patternOf(arm syntax.Arm) source.Span {
	if len(arm.Names) == 0 {
		return arm.Constructor.At
	}
	return arm.Constructor.At.Through(arm.Names[len(arm.Names)-1].At)
}

func (env *environment) unknownConstructor(e *syntax.Match, i int) *source.Diagnostic {
	arm := e.Arms[i]
	name := arm.Constructor
	switch {
	case arm.IsWildcard() && len(e.Arms) == 1:
		return source.Errorf(source.Type, name.At, "the first arm decides the data type, so it must name a constructor")
	case name.Text == "_" && len(arm.Names) > 0:
		return source.Errorf(source.Scope, patternOf(arm), "`_` stands for the constructors that are left, and cannot name their fields")
	case arm.IsWildcard():
		return source.Errorf(source.Scope, name.At, "`_` can only be the last arm").
			Hintf("it takes every constructor that no other arm has, so move it to the end")
	}
	d := env.suspect(source.Errorf(source.Scope, name.At, "unknown constructor %s", source.Quote(name.Text)), hint.UnknownConstructor)
	if env.worthSuggesting() {
		var known []string
		for s := env.scope; s != nil; s = s.outer {
			known = slices.AppendSeq(known, maps.Keys(s.constructors))
		}
		env.didYouMean(d, name.Text, known)
	}
	if len(d.Hints) == 0 && i == len(e.Arms)-1 && len(arm.Names) == 0 && !token.IsCapital(name.Text) {
		d.Hintf("an arm cannot name the whole value; the arm for all other constructors is `_`")
	}
	return d
}

func (env *environment) foreignArm(e *syntax.Match, arm syntax.Arm, its, decided *DataType) *source.Diagnostic {
	shown := namesake.TellApart(its.Type, decided.Type)
	d := source.Errorf(source.Type, arm.Constructor.At, "%s is a constructor of %s, but this `case` is on %s",
		source.Quote(arm.Constructor.Text), show(shown[0]), show(shown[1])).
		Notef(e.Arms[0].Constructor.At, "the first arm decides the data type")
	env.noteNamesakes(d, its.Type, decided.Type)
	env.wordsCompared += len(decided.Constructors)
	if env.worthSuggesting() && slices.ContainsFunc(decided.Constructors, func(c *Constructor) bool { return c.Name.Text == arm.Constructor.Text }) {
		d.Notef(env.findConstructor(arm.Constructor.Text).Name.At, "this later constructor has taken the name")
	}
	return d
}

func (env *environment) repeatedArm(e *syntax.Match, arm syntax.Arm, earlier source.Span) *source.Diagnostic {
	d := source.Errorf(source.Type, arm.Constructor.At, "this `case` already has an arm for %s", source.Quote(arm.Constructor.Text)).
		Notef(earlier, "that arm is here")
	if env.worthSuggesting() && slices.ContainsFunc(e.Arms, func(other syntax.Arm) bool {
		env.wordsCompared++
		return other.Constructor.Text == arm.Constructor.Text && slices.ContainsFunc(other.Names, env.looksNested)
	}) {
		d.Hintf(hint.NoNesting)
	}
	return d
}

// looksNested reports whether an arm binds the name of a constructor, as in "Cons x Nil".
func (env *environment) looksNested(bound syntax.Name) bool {
	return env.findConstructor(bound.Text) != nil
}

// watchBinder keeps a warning for such a name, which its author may have taken for a pattern.
func (env *environment) watchBinder(bound syntax.Name, advice string) {
	if env.looksNested(bound) {
		env.unmatched = append(env.unmatched, source.Errorf(source.Type, bound.At,
			"this %s is a new name, which takes any value; it is not the constructor", source.Quote(bound.Text)).Hintf("%s", advice))
	}
}

func counted(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (env *environment) wrongNames(arm syntax.Arm, of *Constructor) *source.Diagnostic {
	d := source.Errorf(source.Type, patternOf(arm), "%s has %s, but this arm has %s",
		source.Quote(of.Name.Text), counted(len(of.Fields), "field"), counted(len(arm.Names), "name")).
		Notef(of.Name.At, "it is declared here")
	switch lacking := len(of.Fields) - len(arm.Names); {
	case slices.ContainsFunc(arm.Names, env.looksNested):
		d.Hintf(hint.NoNesting)
	case lacking < 0 && len(of.Fields) == 1 && of.Fields[0].Type.Head() == types.PairHead:
		d.Hintf("its one field is a pair, for `fst` and `snd` to take apart; separate fields are declared side by side, without `*`")
	case lacking > 0 && d.Span.File != nil:
		blanks := strings.Repeat(" _", lacking)
		d.Fix("each field needs a name, if only `_`: write "+source.Quote(d.Span.Text()+blanks), insert(d.Span.File, d.Span.End, blanks))
	}
	return d
}

func (r *rule[T]) missingArms(e *syntax.Match, c coverage) *source.Diagnostic {
	const mostAdded = 100
	var missing []*Constructor
	var names []string
	count := len(c.of.Constructors) - len(c.covered)
	for _, constructor := range c.of.Constructors {
		if _, covered := c.covered[constructor]; !covered {
			missing, names = append(missing, constructor), append(names, source.Quote(constructor.Name.Text))
		}
		if len(missing) == mostAdded {
			break
		}
	}
	file, head := e.At.File, e.At
	if file != nil {
		head.End = token.At(file, skipClosing(e.Operand.Span())).End
	}
	d := source.Errorf(source.Type, head, "this `case` has no arm for %s", listed(names, count, "or"))
	if file == nil || r.explainSwallowed(d, e) {
		return d
	}
	d.Notef(c.of.Name.At, "%s is declared here", show(c.of.Type))
	_, hasUnknown := r.fromGradual(gradual.Unknown)
	switch {
	case slices.ContainsFunc(missing, func(c *Constructor) bool { return r.findConstructor(c.Name.Text) != c }):
		d.Hintf("a later data type has a constructor of the same name, so only a last arm `_ => …` can take this one")
	case !hasUnknown || count > mostAdded:
		d.Hintf("add an arm for each, or a last arm `_ => …` for all the rest")
	default:
		d.Fix("add the missing arms, or a last arm `_ => …` for all the rest", addArms(e, missing))
	}
	return d
}

// listed joins the first of so many phrases as a sentence does, and counts the rest if they are many.
func listed(phrases []string, count int, conjunction string) string {
	const most = 8
	if count > most {
		phrases = append(phrases[:most-1:most-1], fmt.Sprintf("%d more", count-most+1))
	}
	last := len(phrases) - 1
	if last == 0 {
		return phrases[0]
	}
	return strings.Join(phrases[:last], ", ") + " " + conjunction + " " + phrases[last]
}

// unwritten is the body of an added arm. Its type leaves the join of the arms as it
// was, and if it is ever reached, the run stops there.
const unwritten = "{} :: ? :: none"

// addArms writes arms in the layout of the last one.
func addArms(e *syntax.Match, missing []*Constructor) source.Edit {
	file, last := e.At.File, e.Arms[len(e.Arms)-1].Constructor.At
	before, separator := file.Text()[strings.LastIndexByte(file.Text()[:last.Start], '\n')+1:last.Start], " | "
	switch strings.TrimSpace(before) {
	case "|":
		separator = "\n" + before
	case "":
		separator = "\n" + strings.TrimSuffix(before, "  ") + "| "
	}
	var arms []string
	for _, c := range missing {
		arms = append(arms, blankArm(c)+unwritten)
	}
	if innerMatch(e) != nil { // it would take any arm written after it
		return insert(file, last.Start, strings.Join(arms, separator)+separator)
	}
	return insert(file, e.At.End, separator+strings.Join(arms, separator))
}

// innerMatch returns the case at the end of e's last arm, unless parentheses close that.
func innerMatch(e *syntax.Match) *syntax.Match {
	for n := syntax.Node(e); ; {
		children := syntax.Children(n)
		if len(children) == 0 || children[len(children)-1].Span().End != e.At.End {
			return nil
		}
		n = children[len(children)-1]
		if inner, ok := n.(*syntax.Match); ok {
			return inner
		}
	}
}

// explainSwallowed looks for the arms that e lacks at the end of a case inside it.
// The errors that they would cause there follow from the same slip, and are left out.
func (env *environment) explainSwallowed(d *source.Diagnostic, e *syntax.Match) bool {
	if !env.worthSuggesting() {
		return false
	}
	for inner, direct := innerMatch(e), true; inner != nil; inner, direct = innerMatch(inner), false {
		env.wordsCompared += len(inner.Arms)
		own := env.ownArms(inner)
		if own == len(inner.Arms) || !slices.ContainsFunc(inner.Arms[own:], func(arm syntax.Arm) bool {
			found := env.findConstructor(arm.Constructor.Text)
			return arm.IsWildcard() || found != nil && found.Of == env.findConstructor(e.Arms[0].Constructor.Text).Of
		}) {
			continue
		}
		enter(&env.swallowed, inner, own)
		const advice = "a `case` takes every arm that follows it, so put the inner one in parentheses"
		file := d.Span.File
		d.Notef(patternOf(inner.Arms[own]), "from this arm on, all belong to the inner `case` on line %d", file.Position(inner.At.Start).Line)
		if direct {
			d.Fix(advice, insert(file, inner.At.Start, "("), insert(file, endOfParentheses(inner.Arms[own-1].Body.Span()), ")"))
		} else {
			d.Hintf(advice)
		}
		return true
	}
	return false
}

// ownArms counts the arms of a case up to the first that it has no use for.
func (env *environment) ownArms(e *syntax.Match) int {
	first, seen := env.findConstructor(e.Arms[0].Constructor.Text), map[*Constructor]bool{}
	for i, arm := range e.Arms {
		switch found := env.findConstructor(arm.Constructor.Text); {
		case first == nil:
			return len(e.Arms)
		case len(seen) == len(first.Of.Constructors), found != nil && (found.Of != first.Of || seen[found]):
			return i
		case arm.IsWildcard():
			return i + 1
		case found != nil:
			seen[found] = true
		}
	}
	return len(e.Arms)
}

// endOfParentheses returns the offset after a node and the parentheses that close there.
func endOfParentheses(node source.Span) int {
	end := node.End
	for t := token.At(node.File, end); t.Is(")"); t = token.At(node.File, end) {
		end = t.End
	}
	return end
}

// hintAtMatch is for a value of a data type that is compared, or taken apart in another way.
func (env *environment) hintAtMatch(d *source.Diagnostic, have gradual.Type) {
	if data := env.findDataType(have.Name().Text); data != nil && gradual.Equal(data.Type, have) && len(data.Constructors) > 0 {
		d.Hintf("look into a value of a data type by its constructors, as in %s", source.Quote("case e of "+blankArm(data.Constructors[0])+"…"))
	}
}

func blankArm(c *Constructor) string {
	return c.Name.Text + strings.Repeat(" _", len(c.Fields)) + " => "
}

// hintAtRecursiveAlias offers a data type in place of an alias that mentions itself.
func hintAtRecursiveAlias(d *source.Diagnostic, alias *syntax.Alias) {
	file, name := d.Span.File, alias.Name.Text
	constructor := name
	if !token.IsCapital(name) {
		constructor = "Make_" + name
	}
	start := token.At(file, token.At(file, alias.Name.At.End).End).Start
	opener, closer := "| "+constructor+" ", ""
	if _, bare := alias.Type.(*syntax.TypeName); bare {
		d.Fix("a data type with one constructor needs a `|` before it: write "+source.Quote("type "+name+" = | "+constructor),
			source.Edit{Span: file.Span(start, alias.At.End), Text: "| " + constructor})
		return
	}
	if shape.Precedence(alias.Type.(*syntax.TypeForm).Head) > 0 {
		opener, closer = opener+"(", ")"
	}
	written := file.Span(start, alias.At.End).Text()
	if len(written) > 60 || strings.Contains(written, "\n") {
		written = "…"
	}
	d.Fix(fmt.Sprintf("an alias cannot mention itself, but a data type can: write `type %s = %s`", name, opener+written+closer),
		insert(file, start, opener), insert(file, alias.At.End, closer))
	d.Fix("or keep the alias, and write `?` where the type recurs", source.Edit{Span: d.Span, Text: "?"})
}

// noteNamesakes points to the declarations of data types that a message has numbered.
func (env *environment) noteNamesakes(d *source.Diagnostic, shown ...gradual.Type) {
	for _, name := range namesake.Among(shown...) {
		for declared := env.findDataType(name.Text); declared != nil && env.worthSuggesting(); declared = declared.shadows {
			env.wordsCompared++
			if declared.Type.Name() == name {
				d.Notef(declared.Name.At, "`%s` is declared here; each declaration makes a new type", name.Numbered())
			}
		}
	}
}
