package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/marking"
)

// wrongContents is the error of a student's folder that cannot be marked as it is.
type wrongContents struct{ error }

var submissionSearch = folderSearch{extensions: []string{".agt", custom.Extension}, skipsHidden: true}

// submissions lists what gets a row.
func (f testFlags) submissions(task marking.Task, paths []string) ([]input, error) {
	f.inputs.alsoCalculi = true
	f.inputs.inFolder = func(folder string) []input { return f.inClass(task, folder) }
	if f.gradescope {
		if len(paths)+len(f.inputs.texts) > 1 {
			return nil, errors.New("--gradescope marks one submission: give one file, or the folder that holds it")
		}
		if task.AppliesTo(".agt") && task.AppliesTo(custom.Extension) {
			return nil, errors.New("--gradescope marks one file, but there are checks both for a program and for a calculus")
		}
		f.inputs.inFolder = func(folder string) []input { return []input{f.inUpload(task, folder)} }
	}
	found, err := f.session.inputs(f.inputs, paths)
	if err != nil && len(paths) > 0 {
		return nil, errors.New("there is nothing to test but the files of --with")
	} else if err != nil {
		return nil, fmt.Errorf("there is nothing to test: give a .agt file, a %s file, or a folder", custom.Extension)
	}
	return found, nil
}

func (f testFlags) isLecturers(in input) bool {
	return slices.ContainsFunc(f.with, func(path string) bool { return realPath(path) == realPath(in.name) })
}

// inClass gives a lecturer a row for each student's folder, even one with nothing to mark.
func (f testFlags) inClass(task marking.Task, class string) []input {
	found := submissionSearch.in(class)
	if task.HasLecturer() {
		entries, _ := os.ReadDir(class) // the search has met the same error
		for _, entry := range entries {
			folder := within(class, entry.Name())
			if !isHidden(entry.Name()) && isFolder(folder) && len(submissionSearch.in(folder)) == 0 {
				found = append(found, nothingToMark(folder))
			}
		}
		slices.SortFunc(found, byName)
	}
	switch {
	case len(found) > 0:
		return slices.DeleteFunc(found, f.isLecturers)
	case task.HasLecturer():
		return []input{nothingToMark(class)}
	}
	return []input{failedInput(class, submissionSearch.foundNothing(class))}
}

// inUpload finds the one file that the checks apply to.
func (f testFlags) inUpload(task marking.Task, folder string) input {
	found := slices.DeleteFunc(submissionSearch.in(folder), f.isLecturers)
	if len(found) == 0 {
		return nothingToMark(folder)
	}
	apt := slices.DeleteFunc(slices.Clone(found), func(in input) bool { return task.HasLecturer() && !task.AppliesTo(in.name) })
	switch len(apt) {
	case 0:
		return found[0]
	case 1:
		return apt[0]
	}
	var names []string
	for _, in := range apt {
		names = append(names, in.name)
	}
	return failedInput(folder, wrongContents{errors.New("hand in just one of " + firstFew(names))})
}

func nothingToMark(folder string) input {
	var names []string
	fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case isHidden(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case !entry.IsDir() && !isLitter(entry.Name()):
			names = append(names, path)
		}
		return nil
	})
	text := "the folder has no .agt or " + custom.Extension + " file"
	if len(names) == 0 {
		return failedInput(folder, wrongContents{errors.New(text + ": it is empty")})
	}
	return failedInput(folder, wrongContents{errors.New(text + ", only " + firstFew(names))})
}

func firstFew(names []string) string {
	const most = 5
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
