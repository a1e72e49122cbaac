package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// folderInputs finds the files with an extension, or else an error.
func folderInputs(folder, extension string) []input {
	search := folderSearch{extensions: []string{extension}}
	if found := search.in(folder); len(found) > 0 {
		return found
	}
	return []input{failedInput(folder, search.foundNothing(folder))}
}

type folderSearch struct {
	extensions  []string
	skipsHidden bool // folders

	read  map[string]bool // by real path
	links []string        // to folders
	found []input
}

// in returns the files in sorted order. It follows links, and reads no folder twice: one that
// has a name without a link goes by that.
func (f folderSearch) in(folder string) []input {
	f.read, f.links = map[string]bool{}, []string{folder}
	for i := 0; i < len(f.links); i++ {
		f.visit(f.links[i])
	}
	slices.SortFunc(f.found, byName)
	return f.found
}

func (f folderSearch) foundNothing(folder string) error {
	return fmt.Errorf("there are no %s files in %s", strings.Join(f.extensions, " or "), folder)
}

func byName(a, b input) int { return strings.Compare(a.name, b.name) }

func (f *folderSearch) visit(folder string) {
	real := realPath(folder)
	if f.read[real] {
		return
	}
	f.read[real] = true
	entries, err := os.ReadDir(folder)
	if err != nil {
		f.found = append(f.found, failedInput(folder, unreadable(folder, err)))
	}
	for _, entry := range entries {
		path := within(folder, entry.Name())
		if f.skipsHidden && isHidden(entry.Name()) && isFolder(path) {
			continue
		}
		if entry.IsDir() {
			f.visit(path)
			continue
		}
		wanted := slices.ContainsFunc(f.extensions, func(extension string) bool { return hasExtension(path, extension) }) && !isLitter(entry.Name())
		if !wanted && entry.Type()&fs.ModeSymlink == 0 {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			f.links = append(f.links, path)
		} else if wanted && (err != nil || info.Mode().IsRegular()) {
			f.found = append(f.found, fileInput(path))
		}
	}
}

// within is filepath.Join, unless that would lead elsewhere: it drops "link/..",
// which to the system is the parent of the link's target.
func within(folder, name string) string {
	if strings.Contains(folder, "..") && realPath(folder) != realPath(filepath.Clean(folder)) {
		return strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + name
	}
	return filepath.Join(folder, name)
}

func realPath(path string) string {
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = here + string(filepath.Separator) + path
	}
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	return path
}

// isLitter recognises Emacs's locks and macOS's metadata, which are named after a real file.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".#") || strings.HasPrefix(name, "._")
}

// isHidden also knows the folder that macOS adds to a zip file.
func isHidden(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
