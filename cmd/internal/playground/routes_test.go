package playground

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata/routes.txt")

// The file has a request on one line and its answer on the next. Its keys are frozen.
func TestRoutes(t *testing.T) {
	const name = "testdata/routes.txt"
	want, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	h := newServer(patientLimits()).routes()
	var got []byte
	for line := range strings.Lines(string(want)) {
		if request, ok := strings.CutPrefix(line, "POST /api/"); ok {
			route, body, _ := strings.Cut(request, " ")
			w := send(h, newPost(route, body))
			got = fmt.Appendf(got, "%s%d %s\n", line, w.Code, w.Body)
		}
	}
	if *update {
		if err := os.WriteFile(name, got, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if difference := diff.Diff(name, want, "got", got); difference != nil {
		t.Errorf("%s", difference)
	}
}
