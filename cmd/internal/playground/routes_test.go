package playground

import (
	"flag"
	"fmt"
	"iter"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata/routes.txt")

// The file has a request on one line and its answer on the next. Its keys are frozen.
const routesFile = "testdata/routes.txt"

func readRoutes(t *testing.T) []byte {
	text, err := os.ReadFile(routesFile)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func recordedRequests(t *testing.T) iter.Seq2[string, string] {
	return func(yield func(route, body string) bool) {
		for line := range strings.Lines(string(readRoutes(t))) {
			request, ok := strings.CutPrefix(strings.TrimSpace(line), "POST /api/")
			if route, body, _ := strings.Cut(request, " "); ok && !yield(route, body) {
				return
			}
		}
	}
}

func TestRoutes(t *testing.T) {
	h := newServer(patientLimits()).routes()
	var got []byte
	for route, body := range recordedRequests(t) {
		w := send(h, newPost(route, body))
		got = fmt.Appendf(got, "POST /api/%s %s\n%d %s\n", route, body, w.Code, w.Body)
	}
	if *update {
		if err := os.WriteFile(routesFile, got, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if difference := diff.Diff(routesFile, readRoutes(t), "got", got); difference != nil {
		t.Errorf("%s", difference)
	}
}
