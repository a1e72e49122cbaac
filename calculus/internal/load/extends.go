package load

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/read"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// An Opener reads the file at a path. Its error wraps [fs.ErrNotExist] if there is none.
type Opener = func(path string) (*source.File, error)

const extension = ".rules"

// Links between folders can give one file endless names.
const maxBases = 100

// A Gathering lists some files, each after all that it extends.
type Gathering struct {
	Files []*source.File
	rules.Findings

	seen []*source.File
	path []*source.File // each extends the next
}

// Add appends a file, after those of its bases that are not there yet. Without an Opener they are all in the gallery.
func (g *Gathering) Add(file *source.File, open Opener) {
	g.addBases(file, open)
	g.Files = append(g.Files, file)
}

func (g *Gathering) addBases(file *source.File, open Opener) {
	names, _, faults := read.Extensions(file)
	g.Faults, g.seen, g.path = append(g.Faults, faults...), append(g.seen, file), append(g.path, file)
	for _, name := range names {
		base := g.find(name, open)
		isBase := func(other *source.File) bool {
			return filepath.Clean(other.Name()) == filepath.Clean(base.Name()) && other.Text() == base.Text()
		}
		switch {
		case base == nil:
		case slices.ContainsFunc(g.path, isBase):
			var cycle []string
			for _, each := range append(slices.Clip(g.path[slices.IndexFunc(g.path, isBase):]), base) {
				cycle = append(cycle, source.Quote(filepath.Base(each.Name())))
			}
			g.Fault(source.Scope, name, "this makes a cycle: %s extends %s", cycle[0], strings.Join(cycle[1:], ", which extends "))
		case slices.ContainsFunc(g.seen, isBase):
		case len(g.seen) > maxBases:
			g.Fault(source.Limit, name, "a calculus can extend at most %d files", maxBases)
		default:
			g.addBases(base, open)
			// One file may have come by two names, and a copy of it would add only faults.
			if !slices.ContainsFunc(g.Files, func(other *source.File) bool { return other.Text() == base.Text() }) {
				g.Files = append(g.Files, base)
			}
		}
	}
	g.path = g.path[:len(g.path)-1]
}

// find looks in the gallery first, so that a name from there means the same in every folder. It returns nil after a fault.
func (g *Gathering) find(at source.Span, open Opener) *source.File {
	name, galleryOnly := strings.CutPrefix(at.Text(), "gallery:")
	beside := func(path string) (*source.File, error) {
		if open == nil || galleryOnly || name == "" {
			return nil, fs.ErrNotExist
		}
		if folder, _ := filepath.Split(at.File.Name()); !filepath.IsAbs(path) {
			path = folder + path // not cleaned, as ".." may follow a link
		}
		return open(path)
	}
	if base, found := calculi.File(name); found {
		if own, err := beside(name + extension); err == nil && own.Text() != base.Text() && own.Text() != at.File.Text() {
			g.Warnings = append(g.Warnings, source.Errorf(source.Scope, at, "this is the gallery's %s, and not the file beside this one", source.Quote(name)).
				Fix("for the file write `"+name+extension+"`, and for the gallery `gallery:"+name+"`", source.Edit{Span: at, Text: name + extension}))
		}
		return base
	}
	base, err := beside(name)
	if errors.Is(err, fs.ErrNotExist) {
		base, err = beside(name + extension)
	}
	undecodable, isPlaced := errors.AsType[*source.Diagnostic](err)
	switch {
	case err == nil:
		return base
	case isPlaced:
		g.Faults = append(g.Faults, undecodable)
	case errors.Is(err, fs.ErrNotExist):
		g.missing(at, name, open != nil && !galleryOnly)
	default:
		g.Fault(source.Scope, at, "%s cannot be read: %v", source.Quote(name), err)
	}
	return nil
}

func (g *Gathering) missing(at source.Span, name string, mayBeFile bool) {
	files := "no file is read here"
	if mayBeFile {
		files = "there is no such file beside this one"
	}
	d := g.Fault(source.Scope, at, "the gallery has no calculus %s, and %s", source.Quote(name), files)
	near := strings.TrimSuffix(name, extension)
	if !slices.Contains(calculi.Names(), near) {
		near = suggest.Nearest(near, slices.Values(calculi.Names()))
	}
	if near == "" {
		d.Hintf("the gallery has %s", strings.Join(calculi.Names(), ", "))
	} else {
		d.Fix("did you mean "+source.Quote(near)+", from the gallery?", source.Edit{Span: at, Text: near})
	}
}
