package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The site itself is tested in a browser, by package playground.
func TestWrongCalls(t *testing.T) {
	t.Chdir(t.TempDir()) // outside the module
	for name, content := range map[string]string{"file": "", "home/index.html": "<h1>My course</h1>"} {
		os.MkdirAll(filepath.Dir(name), 0o777)
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, test := range []struct {
		arguments string
		status    int
		says      string
	}{
		{"--help", 0, "Usage"},
		{"", 2, "Usage"},
		{"a b", 2, "Usage"},
		{"--out", 2, "Usage"},
		{"site", 1, "a copy of agt's source"},
		{"file", 1, "file is not a folder"},
		{"home", 1, "is another page"},
	} {
		var output strings.Builder
		if status := run(t.Context(), strings.Fields(test.arguments), &output, &output); status != test.status || !strings.Contains(output.String(), test.says) {
			t.Errorf("%q: status %d, and %s", test.arguments, status, &output)
		}
	}
	if _, err := os.Stat("site"); err == nil {
		t.Error("a failed run left a folder behind")
	}
}
