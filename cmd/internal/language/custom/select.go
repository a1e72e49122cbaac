package custom

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/source"
)

// Its value is one word, or a path to a calculus file. Anything else is prose.
var firstLine = regexp.MustCompile(`\A[ \t]*--[ \t]*calculus[ \t]*:[ \t]*(\S+|\S.*\.rules)[ \t]*\z`)

// Select returns the language of a program: the calculus that a first line
// "-- calculus: NAME-OR-PATH" names, with the settings of usual, or else usual itself.
// A path starts at the folder of the file's name. The error may be [Faults].
//
// To the built-in language that line is a comment, which a program may have had
// before it meant anything. So a program stays in usual, with a warning, if
//   - the line names nothing that exists;
//   - it is a built-in program, and the calculus cannot read it or has faults;
//   - the built-in language accepts it, and the line is a bare name from the gallery.
func Select(file *source.File, usual builtin.Language, open Opener) (language.Language, error) {
	match := firstLine.FindStringSubmatchIndex(file.Line(1).Text())
	if match == nil {
		return usual, nil
	}
	at := file.Span(match[2], match[3])
	stay := func(format string, args ...any) (language.Language, error) {
		usual.Warning = source.Errorf(source.Scope, at, "this is read as a program of the built-in language, since "+format, args...)
		return usual, nil
	}
	rules, inGallery, err := locate(at.Text(), beside(file.Name(), open))
	if _, faulty := errors.AsType[Faults](err); err != nil && !faulty {
		return stay("%v", err)
	}
	var c *calculus.Calculus
	if err == nil {
		c, err = Read(calculus.Input{File: rules, Open: open})
	}
	asBuiltIn := builtin.Language{Operators: usual.Operators}.Check(file)
	isBuiltIn := !slices.ContainsFunc(asBuiltIn.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind != source.Type })
	chosen := Language{usual.Settings, c}
	switch insists := strings.HasPrefix(at.Text(), galleryPrefix); {
	case err != nil && isBuiltIn:
		return stay("%v", err)
	case err != nil:
		return nil, err
	case insists || !isBuiltIn:
		return chosen, nil
	case slices.ContainsFunc(chosen.Check(file).Diagnostics, func(d *source.Diagnostic) bool { return d.Kind == source.Syntax }):
		return stay("it is not written in the notation of %s", source.Quote(at.Text()))
	case inGallery && asBuiltIn.Accepted():
		usual.Warning = source.Errorf(source.Scope, at, "this is also a program of the built-in language, and is read as one").
			Fix("to read it in the calculus, write `"+galleryPrefix+at.Text()+"`", source.Edit{Span: at, Text: galleryPrefix + at.Text()})
		return usual, nil
	}
	return chosen, nil
}

// beside opens paths from the folder of a file. It does not clean them, as ".."
// may follow a link.
func beside(name string, open Opener) Opener {
	if open == nil {
		return nil
	}
	folder, _ := filepath.Split(name)
	return func(path string) (*source.File, error) {
		if !filepath.IsAbs(path) {
			path = folder + path
		}
		return open(path)
	}
}
