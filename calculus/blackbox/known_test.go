package blackbox

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"example.com/agt/law"
)

var long = os.Getenv("AGT_LONG_TESTS") != ""

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the laws make much garbage and keep little
	m.Run()
}

const knownFile = "testdata/known-to-fail.txt"

// judge fails a test that has a failure, and one that has none although it is known to fail.
func judge(t *testing.T, failure string) {
	t.Helper()
	text, err := os.ReadFile(knownFile)
	if err != nil {
		t.Fatal(err)
	}
	known := slices.Contains(strings.Fields(string(text)), t.Name())
	switch {
	case known && failure == "":
		t.Errorf("this passes now: take it out of %s", knownFile)
	case known:
		t.Skip("known to fail: ", failure)
	case failure != "":
		t.Error(failure)
	}
}

// refute says why a law does not hold, or returns "". Long tests try more calculi and not more
// cases, so that what is known to fail does so in both.
func refute(t *testing.T, l law.Law, cases int) string {
	result := l.Check(t.Context(), law.Options{Seed: 1, Cases: cases})
	switch {
	case result.OK():
		return ""
	case result.Counterexample == nil:
		return result.String()
	}
	return fmt.Sprintf("%s\n%s", result.Counterexample.Text, result.Counterexample.Reason)
}

// saveIfFailed leaves a calculus that a test has made where agt can be tried on it.
func saveIfFailed(t *testing.T, text string) {
	t.Cleanup(func() {
		if !t.Failed() {
			return
		}
		path := filepath.Join(os.TempDir(), strings.ReplaceAll(t.Name(), "/", "-")+".rules")
		t.Log("the calculus is in", path)
		err := os.WriteFile(path, []byte(text), 0o666)
		if err != nil {
			t.Error(err)
		}
	})
}
