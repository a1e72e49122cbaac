package blackbox

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"example.com/agt/law"
)

// howMany chooses a number of calculi: for -short, for a plain run, and for AGT_LONG_TESTS=1.
func howMany(short, plain, long int) int {
	switch {
	case testing.Short():
		return short
	case isLong():
		return long
	}
	return plain
}

func isLong() bool { return os.Getenv("AGT_LONG_TESTS") != "" && !testing.Short() }

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the laws make much garbage and keep little
	m.Run()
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

// mustHold fails a test unless a law holds.
func mustHold(t *testing.T, l law.Law, cases int) {
	t.Helper()
	if result := l.Check(t.Context(), law.Options{Seed: 1, Cases: cases}); !result.OK() {
		t.Error(result)
	}
}
