package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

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
	extension string // of the files to take from a folder
	alsoWhile bool   // a command for .agt files takes WHILE programs too
	texts     []text
	flags     *pflag.FlagSet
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
		} else if info, err := os.Stat(path); err == nil && info.IsDir() {
			found = append(found, folderInputs(path, f.extension)...)
		} else if f.extension != whileExtension && !f.alsoWhile && hasExtension(path, whileExtension) {
			found = append(found, failedInput(path, fmt.Errorf("%s is a WHILE program; give it to 'agt analyze' or 'agt run'", path)))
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

// isLitter recognises Emacs's locks and macOS's metadata, which are named after a real file.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".#") || strings.HasPrefix(name, "._")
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

func folderInputs(folder, extension string) (found []input) {
	// The separator makes the walk follow a folder that is itself a link.
	filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			found = append(found, failedInput(path, unreadable(path, err)))
		} else if !hasExtension(path, extension) || isLitter(entry.Name()) {
			return nil
		} else if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
			found = append(found, fileInput(path))
		}
		return nil
	})
	if len(found) == 0 {
		return []input{failedInput(folder, fmt.Errorf("there are no %s files in %s", extension, folder))}
	}
	slices.SortFunc(found, func(a, b input) int { return strings.Compare(a.name, b.name) })
	return found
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
