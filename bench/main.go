//go:build linux || darwin

// Bench measures agt beside its peers, in one run on one machine, and prints the
// ratios with their targets. Run it from the root of the repository:
//
//	go run ./bench [SECTION]...
//
// It needs python3, ocamlc, racket with Redex, and npm, with which it fetches tsc into a
// temporary folder. It exits with 1 if a target is missed or a peer is missing.
package main

import (
	"embed"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

//go:embed programs
var programs embed.FS

// sections holds the groups of measurements by name. A file adds its own in init.
var sections = map[string]func(*bench) error{
	"check": (*bench).checking, "run": (*bench).running, "lattice": (*bench).lattices, "laws": (*bench).laws,
}

// A bench is one run of the measurements, in a folder of its own.
type bench struct {
	folder, agt string
	failed      bool
}

func main() {
	log.SetFlags(0)
	folder, err := os.MkdirTemp("", "agt-bench")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{folder: folder, agt: filepath.Join(folder, "agt")}
	err = b.measureAll(os.Args[1:])
	os.RemoveAll(folder)
	if err != nil {
		log.Fatal(err)
	}
	if b.failed {
		os.Exit(1)
	}
}

func (b *bench) measureAll(chosen []string) error {
	names := slices.Sorted(maps.Keys(sections))
	if len(chosen) == 0 {
		chosen = names
	}
	if i := slices.IndexFunc(chosen, func(name string) bool { return sections[name] == nil }); i >= 0 {
		return fmt.Errorf("there is no section %q: choose from %s", chosen[i], strings.Join(names, ", "))
	}
	if err := os.CopyFS(b.folder, programs); err != nil {
		return err
	}
	if _, err := once("go", "build", "-o", b.agt, "example.com/agt/cmd/agt"); err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, name := range chosen {
		fmt.Printf("\n%s\n", name)
		if err := sections[name](b); err != nil {
			fmt.Println("  not measured:", err)
			b.failed = true
		}
	}
	return nil
}

func (b *bench) program(name string) string { return filepath.Join(b.folder, "programs", name) }

func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.folder, name)
	return path, os.WriteFile(path, []byte(text), 0o644)
}

func (b *bench) note(what, format string, args ...any) {
	fmt.Printf("  %-36s %s\n", what, fmt.Sprintf(format, args...))
}

func (b *bench) atMost(what string, value, most float64) {
	b.target(what, value, "≤", most, value <= most)
}
func (b *bench) atLeast(what string, value, least float64) {
	b.target(what, value, "≥", least, value >= least)
}

func (b *bench) target(what string, value float64, relation string, bound float64, met bool) {
	verdict := "met"
	if !met {
		verdict, b.failed = "MISSED", true
	}
	b.note(what, "%.2f   target %s %g   %s", value, relation, bound, verdict)
}
