package custom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// Extension is that of a calculus file.
const Extension = ".rules"

// A name with this before it is that of a calculus in the gallery, and nothing else.
const galleryPrefix = "gallery:"

// An Opener reads a file. Its error wraps [fs.ErrNotExist] if there is none at the path. A nil Opener reads none.
type Opener func(path string) (*source.File, error)

// Faults are those of a calculus file. There is at least one.
type Faults []*source.Diagnostic

func (f Faults) Error() string { return "the calculus has a fault: " + f[0].Error() }

// Find reads the calculus at a path or, if there is no such file, the one of that
// name in the gallery. The error may be [Faults].
func Find(name string, open Opener) (*calculus.Calculus, error) {
	file, _, err := locate(name, open)
	if err != nil {
		return nil, err
	}
	return Read(calculus.Input{File: file, Open: OpenFile})
}

// Read is [calculus.ReadInputs], with the error as [Faults].
func Read(first calculus.Input, others ...calculus.Input) (*calculus.Calculus, error) {
	c, faults := calculus.ReadInputs(first, others...)
	if c == nil {
		return nil, Faults(faults)
	}
	return c, nil
}

// With reads files as if they followed a calculus. The error is [Faults].
func With(c *calculus.Calculus, files ...*source.File) (*calculus.Calculus, error) {
	if len(files) == 0 {
		return c, nil
	}
	c, faults := c.With(files...)
	if c == nil {
		return nil, Faults(faults)
	}
	return c, nil
}

func locate(name string, open Opener) (file *source.File, inGallery bool, err error) {
	name, galleryOnly := strings.CutPrefix(name, galleryPrefix)
	if !galleryOnly && open != nil {
		file, err = open(name)
		if undecodable, ok := errors.AsType[*source.Diagnostic](err); ok {
			return nil, false, Faults{undecodable}
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return file, false, err
		}
	}
	if slices.Contains(calculi.Names(), name) {
		file, _ = calculi.File(name)
		return file, true, nil
	}
	return nil, false, fmt.Errorf("there is no calculus or file %s; %s", source.Quote(name), galleryAdvice(name))
}

// GalleryFile returns the calculus of that name in the gallery, as it was written.
func GalleryFile(name string) (*source.File, error) {
	name = strings.TrimPrefix(name, galleryPrefix)
	if file, found := calculi.File(name); found {
		return file, nil
	}
	return nil, fmt.Errorf("the gallery has no calculus %s; %s", source.Quote(name), galleryAdvice(name))
}

func galleryAdvice(name string) string {
	advice := "the gallery has " + strings.Join(calculi.Names(), ", ")
	stem := strings.TrimSuffix(name, Extension)
	if slices.Contains(calculi.Names(), stem) {
		advice = fmt.Sprintf("the one in the gallery is called `%s`", stem)
	} else if near := suggest.Nearest(stem, slices.Values(calculi.Names())); near != "" {
		advice = fmt.Sprintf("did you mean `%s`, from the gallery?", near)
	}
	return advice
}

// OpenFile is the Opener for paths that a program names. It reads only regular
// files, since a pipe or a device might never end.
func OpenFile(path string) (*source.File, error) { return openRegular(path, path, os.Stat, os.Open) }

func openRegular(name, path string, stat func(string) (fs.FileInfo, error), open func(string) (*os.File, error)) (*source.File, error) {
	if info, err := stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return source.Read(name, file)
}

// OpenWithin is like OpenFile, but nothing leads it out of the folder of the named file: no "..", absolute path or link.
func OpenWithin(name string) Opener {
	folder, _ := filepath.Split(name)
	return func(path string) (*source.File, error) {
		root, err := os.OpenRoot(folder + ".")
		if err != nil {
			return nil, err
		}
		defer root.Close()
		inside := strings.TrimPrefix(path, folder)
		if _, err := root.Stat(inside); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("a file that is being marked reads only what is in its own folder (%w)", err)
		}
		return openRegular(path, inside, root.Stat, root.Open)
	}
}

var extendsLine = regexp.MustCompile(`(?m)^\f*extends\b.*`)

// Extends returns the first line of a calculus file that extends another, or the zero Span.
func Extends(file *source.File) source.Span {
	if at := extendsLine.FindStringIndex(file.Text()); at != nil {
		return file.Span(at[0], at[1])
	}
	return source.Span{}
}

// PlacedIn is for an editor that shows one calculus file. What is said of another moves to the line that extends it.
func PlacedIn(file *source.File, diagnostics []*source.Diagnostic) (placed []*source.Diagnostic) {
	for _, d := range diagnostics {
		if other := d.Span.File; other != nil && other != file {
			moved := source.Errorf(d.Kind, Extends(file), "in %s: %s", source.Quote(filepath.Base(other.Name())), d.Message).Notef(d.Span, "here is the place")
			moved.Notes, moved.Hints = append(moved.Notes, d.Notes...), d.Hints
			d = moved
		}
		placed = append(placed, d)
	}
	return placed
}
