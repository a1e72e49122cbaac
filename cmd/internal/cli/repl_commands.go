package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A replCommand is an input that starts with a colon.
type replCommand struct {
	name, argument, purpose string
	do                      func(r *repl, argument string)
}

func allReplCommands() []replCommand {
	return []replCommand{
		{"type", "EXPR", "show its type, and run nothing", func(r *repl, text string) { r.showTypes(r.check(text)) }},
		{"derive", "EXPR", "show its typing derivation", func(r *repl, text string) { r.showDerivations(r.check(text), false) }},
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

// obey carries out one input.
func (r *repl) obey(input string) {
	r.inputs++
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

func (r *repl) checker() typecheck.Config {
	config := r.system.deriver()
	config.Scope = r.known.scope
	return config
}

func (r *repl) check(text string) *typecheck.Program { return r.checker().Check(r.file(text)) }

func (r *repl) load(path string) {
	if file, err := fileInput(strings.Trim(path, `"'`)).read(); err != nil {
		r.complain(err)
	} else {
		r.define(file)
	}
}

func (r *repl) relate(text string) {
	first, second, found := splitTypes(text)
	if !found {
		r.complain(errors.New("write two types, as in :relate ? -> Int, Bool -> any"))
		return
	}
	var parsed []gradual.Type
	for _, text := range []string{first, second} {
		t, err := r.checker().ParseType(r.file(strings.TrimSpace(text)))
		if err != nil {
			r.complain(err)
			return
		}
		parsed = append(parsed, t)
	}
	r.showRelations(parsed[0], parsed[1], r.system.join)
}

// splitTypes cuts where the first type can go no further, so the comma is optional.
func splitTypes(text string) (first, second string, found bool) {
	_, err := syntax.ParseType(source.NewFile("", text))
	stop, found := errors.AsType[*source.Diagnostic](err)
	if !found {
		return "", "", false
	}
	first, second = text[:stop.Span.Start], text[stop.Span.Start:]
	if _, err := syntax.ParseType(source.NewFile("", first)); err != nil {
		return text, "", true // the first has a syntax error, best shown in the whole text
	}
	return first, strings.TrimPrefix(second, ","), true
}

func (r *repl) help(string) {
	row := func(input, purpose string) { r.printf("%s%s\n", render.Pad(input, 16), purpose) }
	row("EXPR", "run it")
	row("let x = EXPR", "run it and keep the name; so too let rec and type")
	for _, command := range allReplCommands() {
		row(":"+command.name+" "+command.argument, command.purpose)
	}
	r.printf("A command may be shortened, as in :t. An empty line ends an incomplete input.\n")
}

// complete lists the commands or the names that start with word.
func (r *repl) complete(before, word string) []string {
	candidates := slices.Sorted(maps.Keys(r.known.names))
	if strings.TrimSpace(before) == ":" {
		candidates = nil
		for _, command := range allReplCommands() {
			candidates = append(candidates, command.name+" ")
		}
	}
	return slices.DeleteFunc(candidates, func(candidate string) bool { return !strings.HasPrefix(candidate, word) })
}
