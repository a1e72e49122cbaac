//go:build linux || darwin

package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// A lattice is as much of the output of "agt lattice --json" as rebuilds each version.
type lattice struct {
	Annotations []struct {
		Line, Column int
		EndColumn    int `json:"end_column"`
	}
	Total    string
	Versions []struct {
		Changes []struct {
			Annotation int
			Type       string
		}
	}
}

// writeVersions writes out the less precise versions of a workload, or a seeded
// sample of them, the fully annotated one first.
func (b *bench) writeVersions(name string) (paths []string, total float64, err error) {
	text, err := programs.ReadFile("programs/" + name + ".agt")
	if err != nil {
		return nil, 0, err
	}
	// Only the versions are wanted, so each runs out of fuel at once, and the status is 1.
	output, _ := exec.Command(b.agt, "lattice", "--json", "--fuel", "1", "--limit", "100", b.program(name+".agt")).Output()
	var explored lattice
	if err := json.Unmarshal(output, &explored); err != nil {
		return nil, 0, fmt.Errorf("the lattice of %s: %w", name, err)
	}
	for i, version := range explored.Versions {
		lines := strings.Split(string(text), "\n")
		for _, change := range slices.Backward(version.Changes) {
			at := explored.Annotations[change.Annotation]
			line := []rune(lines[at.Line-1])
			lines[at.Line-1] = string(line[:at.Column-1]) + change.Type + string(line[at.EndColumn-1:])
		}
		path, err := b.write(fmt.Sprintf("%s-%d.agt", name, i), strings.Join(lines, "\n"))
		if err != nil {
			return nil, 0, err
		}
		paths = append(paths, path)
	}
	total, err = strconv.ParseFloat(explored.Total, 64)
	return paths, total, err
}
