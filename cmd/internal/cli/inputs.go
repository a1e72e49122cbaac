package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

// An input is one program named on the command line. Its error is a diagnostic
// if the bytes could be read but not decoded.
type input struct {
	name string
	read func() (*source.File, error)
}

// inputFlags find the programs of a command: files, folders, "-" and -e.
type inputFlags struct {
	extension   string // of the files to take from a folder
	alsoWhile   bool   // a command for .agt files takes WHILE programs too
	alsoCalculi bool   // or calculi
	texts       []text
	flags       *pflag.FlagSet

	inFolder func(path string) []input
}

// A text is the value of one -e, and the number of paths before it.
type text struct {
	program     string
	pathsBefore int
}

func (f *inputFlags) String() string { return "" }
func (f *inputFlags) Type() string   { return "TEXT" }

func (f *inputFlags) Set(program string) error {
	f.texts = append(f.texts, text{program, f.flags.NArg()})
	return nil
}

func addInputFlags(command *cobra.Command, extension string) *inputFlags {
	f := &inputFlags{extension: extension, flags: command.Flags()}
	f.inFolder = func(path string) []input { return folderInputs(path, f.extension) }
	f.flags.VarP(f, "expr", "e", "take the program from TEXT, not from a file")
	return f
}

func (s *session) inputs(f *inputFlags, paths []string) ([]input, error) {
	var found []input
	texts := f.texts
	addTextsBefore := func(path int) {
		for ; len(texts) > 0 && texts[0].pathsBefore <= path; texts = texts[1:] {
			program := []byte(texts[0].program)
			found = append(found, input{"<expr>", func() (*source.File, error) { return source.Decode("<expr>", program) }})
		}
	}
	for i, path := range paths {
		addTextsBefore(i)
		if path == "-" {
			found = append(found, input{"<stdin>", func() (*source.File, error) { return source.Read("<stdin>", s.stdin) }})
		} else if isFolder(path) {
			found = append(found, f.inFolder(path)...)
		} else if f.extension != whileExtension && !f.alsoWhile && hasExtension(path, whileExtension) {
			found = append(found, failedInput(path, fmt.Errorf("%s is a WHILE program; give it to 'agt analyze' or 'agt run'", path)))
		} else if !f.alsoCalculi && hasExtension(path, custom.Extension) {
			found = append(found, likelyCalculus(path))
		} else {
			found = append(found, fileInput(path))
		}
	}
	if addTextsBefore(len(paths)); len(found) == 0 {
		return nil, errors.New("no program: give a file, a folder, - for standard input, or -e TEXT")
	}
	return found, nil
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

func fileInput(path string) input {
	return input{path, func() (*source.File, error) {
		file, err := os.Open(path)
		if err != nil {
			return nil, unreadable(path, err)
		}
		defer file.Close()
		return source.Read(path, file)
	}}
}

// likelyCalculus is a file named as a calculus is, which may yet hold a program.
func likelyCalculus(path string) input {
	return input{path, func() (*source.File, error) {
		file, err := fileInput(path).read()
		if err == nil && !(builtin.Language{}).Check(file).Accepted() {
			return nil, fmt.Errorf("%s is a calculus, not a program; put --calculus before it, or give it to 'agt gradualize'", path)
		}
		return file, err
	}}
}

func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if errors.Is(err, fs.ErrNotExist) && strings.ContainsAny(path, `\ `) && filepath.Ext(path) != ".agt" {
		return fmt.Errorf("cannot read %s: %w; if that is a program, put -e before it", path, err)
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}

func failedInput(path string, err error) input {
	return input{path, func() (*source.File, error) { return nil, err }}
}

// eachFile gives each program to do, under a heading if there are several. One
// that cannot be read does not stop the others.
func (s *session) eachFile(f *inputFlags, paths []string, do func(*source.File)) error {
	inputs, err := s.inputs(f, paths)
	for _, in := range inputs {
		if len(inputs) > 1 {
			s.heading(in.name)
		}
		if file, err := in.read(); err != nil {
			s.complain(err)
		} else {
			do(file)
		}
		if s.status == exitInterrupted {
			break
		}
	}
	return err
}

// heading is a comment of both languages, so output that is a program stays one.
func (s *session) heading(name string) { s.printf("%s\n", s.out.Faint("-- "+render.Harmless(name))) }
