package custom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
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

// An Opener reads a file. Its error wraps [fs.ErrNotExist] if there is none at the path.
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
	return Read(file)
}

// Read is [calculus.Read], with the error as [Faults].
func Read(file *source.File) (*calculus.Calculus, error) {
	c, faults := calculus.Read(file)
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
	if !galleryOnly {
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
func OpenFile(path string) (*source.File, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return source.Read(path, file)
}
