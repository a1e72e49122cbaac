package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

// A replCommand is an input that starts with a colon.
type replCommand struct {
	name, argument, purpose string
	do                      func(r *repl, argument string)
}

func allReplCommands() []replCommand {
	return []replCommand{
		{"type", "EXPR", "show its type, and run nothing", func(r *repl, text string) { r.showTypes(r.language.Check(r.file(text))) }},
		{"derive", "EXPR", "show its typing derivation", func(r *repl, text string) { r.showDerivations(r.language.Load(r.file(text)), render.Layout{}) }},
		{"trace", "EXPR", "run it one step at a time", (*repl).trace},
		{"relate", "S, T", "compare two types", (*repl).relate},
		{"load", "FILE", "run a file and keep its definitions", (*repl).load},
		{"help", "", "show this list", (*repl).help},
		{"quit", "", "leave", func(r *repl, _ string) { r.done = true }},
	}
}

// findReplCommand returns the first command that starts with the word after the
// colon, or nil if the input is no command.
func findReplCommand(input string) (command *replCommand, argument string) {
	text, hasColon := strings.CutPrefix(strings.TrimSpace(input), ":")
	argument = strings.TrimLeftFunc(text, unicode.IsLetter)
	if word := text[:len(text)-len(argument)]; hasColon && word != "" {
		for _, command := range allReplCommands() {
			if strings.HasPrefix(command.name, word) {
				return &command, strings.TrimSpace(argument)
			}
		}
	}
	return nil, ""
}

// meantCommand knows how other interpreters are asked for help, or to leave. It
// returns "" for an input that is a program here, since a user may define "exit".
func (r *repl) meantCommand(input string) string {
	meanings := map[string]string{"help": ":help", "?": ":help", "exit": ":quit", "quit": ":quit"}
	word := strings.TrimLeft(strings.TrimSuffix(strings.TrimRight(strings.TrimSpace(input), "; "), "()"), ":#.")
	if meant := meanings[strings.ToLower(word)]; meant != "" && !slices.Contains(r.language.Names(), word) && !r.language.Check(r.file(input)).Accepted() {
		return meant
	}
	return ""
}

// obey carries out one input.
func (r *repl) obey(input string) {
	r.inputs++
	if meant := r.meantCommand(input); meant != "" {
		input = meant
	}
	switch command, argument := findReplCommand(input); {
	case command != nil && argument == "" && command.argument != "":
		r.complain(fmt.Errorf("write :%s %s", command.name, command.argument))
	case command != nil:
		command.do(r, argument)
	case strings.HasPrefix(strings.TrimSpace(input), ":"):
		r.complain(fmt.Errorf("there is no command %s; :help lists them", source.Quote(strings.Fields(input)[0])))
	default:
		r.define(r.file(input))
	}
}

func (r *repl) file(text string) *source.File {
	return source.NewFile(fmt.Sprintf("<input %d>", r.inputs), text)
}

// define runs nothing of a file that is rejected.
func (r *repl) define(file *source.File) {
	const shownNodes = 1000 // more would only scroll the session away
	ctx, stop := interruptible()
	defer stop()
	if !r.language.Traits().Runs {
		r.showTypes(r.language.Load(file).Report())
		return
	}
	program := r.language.Load(file)
	checked := program.Report()
	if !r.accepted(checked) {
		return
	}
	items := checked.Items
	for value, err := range program.Run(ctx) {
		if err != nil {
			r.complain(err)
			return
		}
		text, _ := value.Abbreviate(shownNodes)
		r.showValue(items[0].Name, text, items[0].Type.Abbreviate(shownNodes))
		items = items[1:]
	}
}

func (r *repl) trace(text string) {
	r.showTextTrace(r.language.Load(r.file(text)), render.Layout{}, defaultSteps, "agt trace --steps shows more")
}

func (r *repl) load(path string) {
	file, err := fileInput(strings.Trim(path, `"'`)).read()
	if err != nil {
		r.complain(err)
		return
	}
	named, _ := custom.Select(file, builtin.Language{}, custom.OpenFile)
	if _, inCalculus := named.(custom.Language); inCalculus && r.language.Traits().IsBuiltIn {
		r.caution("the first line of %s names a calculus, but this repl was started without --calculus", file.Name())
	}
	r.define(file)
}

func (r *repl) relate(text string) {
	first, second, found := r.splitTypes(text)
	if !found {
		r.complain(errors.New("write two types, as in :relate ? -> Int, Bool -> any"))
		return
	}
	if parsed, failures := r.language.ParseTypes(r.file(strings.TrimSpace(first)), r.file(strings.TrimSpace(second))); failures != nil {
		r.diagnose(failures[0])
	} else {
		r.showRelations(r.language, parsed[0], parsed[1])
	}
}

// splitTypes cuts where the first type can go no further, so the comma is optional.
func (r *repl) splitTypes(text string) (first, second string, found bool) {
	syntaxError := func(text string) *source.Diagnostic {
		if _, failures := r.language.ParseTypes(source.NewFile("", text)); failures != nil && failures[0].Kind == source.Syntax {
			return failures[0]
		}
		return nil
	}
	stop := syntaxError(text)
	if stop == nil {
		return "", "", false
	}
	if first, second = text[:stop.Span.Start], text[stop.Span.Start:]; syntaxError(first) != nil {
		return text, "", true // the first has a syntax error, best shown in the whole text
	}
	return first, strings.TrimPrefix(second, ","), true
}

func (r *repl) help(string) {
	row := func(input, purpose string) { r.printf("%s%s\n", render.Pad(input, 16), purpose) }
	traits := r.language.Traits()
	row("EXPR", map[bool]string{true: "run it", false: "show its type"}[traits.Runs])
	if traits.IsBuiltIn {
		row("let x = EXPR", "run it and keep the name; so too let rec and type")
	} else {
		row("x = EXPR", "the same, and keep the name; so too Name = TYPE")
	}
	for _, command := range allReplCommands() {
		row(":"+command.name+" "+command.argument, command.purpose)
	}
	r.printf("A command may be shortened, as in :t. An empty line ends an incomplete input.\n")
}

// complete lists the commands or the names that start with word.
func (r *repl) complete(before, word string) []string {
	var candidates []string
	switch {
	case strings.TrimSpace(before) == ":":
		for _, command := range allReplCommands() {
			candidates = append(candidates, command.name+" ")
		}
	case word == "":
		return []string{"  "} // a tab that indents
	default:
		candidates = r.language.Names()
	}
	return slices.DeleteFunc(candidates, func(candidate string) bool { return !strings.HasPrefix(candidate, word) })
}
