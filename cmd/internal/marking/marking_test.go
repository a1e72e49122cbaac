package marking_test

import (
	"context"
	"fmt"
	"io/fs"
	"os/exec"
	"strings"
	"testing"
	"time"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/examples"
)

func task(name, text string, with ...string) marking.Task {
	t := marking.Task{Submission: marking.File{Name: name, Text: text}, Budget: marking.Budget{Calls: 10_000, Steps: 1000}}
	for _, text := range with {
		t.With = append(t.With, marking.File{Name: "checks.agt", Text: text})
	}
	return t
}

func mark(t *testing.T, task marking.Task) marking.Result {
	return task.Mark(t.Context(), func(marking.Result, string) {})
}

func TestExamplesDoWhatTheirCommentsSay(t *testing.T) {
	names, _ := fs.Glob(examples.Programs, "*.agt")
	inCalculi, _ := fs.Glob(examples.Programs, "calculi/*.agt")
	if len(names) < 12 || len(inCalculi) < 4 {
		t.Fatalf("found only %d and %d examples", len(names), len(inCalculi))
	}
	for _, name := range append(names, inCalculi...) {
		text, _ := examples.Programs.ReadFile(name)
		if result := mark(t, marking.Task{Submission: marking.File{Name: name, Text: string(text)}}); !result.OK {
			t.Error(result.FailureDrawn)
		}
	}
}

// expect takes the count of true comments, and then the start of the first failure.
func expect(t *testing.T, task marking.Task, want string) {
	t.Helper()
	result := mark(t, task)
	if got := fmt.Sprintf("%d/%d %s", result.Passed, result.Total, result.Failure); !strings.HasPrefix(got, want) || result.OK != strings.HasSuffix(want, " ") {
		t.Errorf("%q\n got %s\nwant %s", task.Submission.Text, got, want)
	}
}

func TestComments(t *testing.T) {
	const lists = "-- calculus: gallery:lists\n"
	for text, want := range map[string]string{
		"1 + 1 --> 2 : Int":                                  "1/1 ",
		"1 + 1 -->2:Int\r\n":                                 "1/1 ",
		"1 +\n  1\n--> 2":                                    "1/1 ",
		"1; true --> : Bool":                                 "1/1 ",
		"let x = 3 --> x = 3 : Int\nlet y = x --> 3":         "2/2 ",
		"type P = {b: Int, a: Int}; {a=1, b=2} --> : P":      "1/1 ",
		"{a = 1} --> {a = 1} : {a: Int}":                     "1/1 ",
		"1 / 0 --> arithmetic error: any words":              "1/1 ",
		"let f x = x + 1;\nf true --> cast error":            "1/1 ",
		"let f x = x + 1; --> cast error\nf true":            "1/1 ",
		"1 1; --> type error\nx --> scope error":             "2/2 ",
		lists + "fst (1, 2) --> 1 : Int":                     "1/1 ",
		lists + "1 --> 1\n;; head nil[Int] --> raised error": "2/2 ",

		"1 + 1 --> 3 : Int":                    "0/1 a.agt:1:7: the comment says `3 : Int`, but the result is `2 : Int`",
		"1 + 1 --> 2 : ?":                      "0/1 a.agt:1:7: the comment says",
		"12 --> 1 2":                           "0/1 a.agt:1:4: the comment says",
		"1 --> 1 :":                            "0/1 a.agt:1:3: the comment says",
		"1 -->":                                "0/1 a.agt:1:3: the comment says nothing",
		"1 --> cast error":                     "0/1 a.agt:1:3: the comment says `cast error`, but the result is `1 : Int`",
		"1 / 0 --> cast error":                 "0/1 a.agt:1:1: arithmetic error",
		"1; --> 2\n1 / 0":                      "0/1 a.agt:1:4: the comment says",
		"1; --> 1\n1 / 0":                      "1/1 a.agt:2:1: arithmetic error",
		"1; --> 1\n1 1":                        "0/1 a.agt:2:1: type error",
		"1; --> 1\n1 1 --> type error":         "1/2 a.agt:1:4: the comment says `1`, but a program with errors is not run",
		"1; --> cast error\n1 :: ? :: Bool":    "0/1 a.agt:1:4: the comment says",
		"1 / 0; --> arithmetic error\n1 --> 1": "1/2 a.agt:2:3: the comment says `1`, but the run has ended",
		"1; --> syntax error\n(":               "0/1 a.agt:2:",
		"let rec f x = f x; f 1 --> 1":         "0/1 a.agt:1:15: limit error",
		"--> 1\n1":                             "0/1 a.agt:1:1: this comment comes before any item",
		"":                                     "0/0 there is nothing to test",
		"1 -- not a claim --> 1\n-- 2 --> 2 : Int": "0/0 there is nothing to test",
	} {
		expect(t, task("a.agt", text), want)
	}
}

func TestTheLecturersItemsAreEachRunByThemselves(t *testing.T) {
	const checks = "half (true :: ?); --> cast error\nhalf true; --> type error\nlet n = half 8; --> 4\nhalf n --> 2 : Int"
	for text, want := range map[string]string{
		"let half (n: Int) = n / 2 -- no line end":               "4/4 ",
		"let half (n: Int) = n / 2; half 2":                      "4/4 ",
		"let half n = n / 2":                                     "3/4 a.agt:1:14: cast error",
		"let half (n: Int) = 4":                                  "3/4 checks.agt:4:8: the comment says",
		"let half (n: Int) = n / 2 in":                           "0/4 a.agt:1:",
		"let rec half (n: Int) : Int = half n":                   "2/4 a.agt:1:31: limit error",
		"let half (n: Int) = n / 2; half true --> type error":    "5/5 ",
		"1 / 0; --> arithmetic error\nlet half (n: Int) = n / 2": "5/5 ",
		"let other = 1 1; let half (n: Int) = n / 2":             "4/4 a.agt:1:13: type error",
		"1 --> 1": "1/5 checks.agt:1:1: scope error",
	} {
		expect(t, task("a.agt", text, checks), want)
	}
	inLists := task("a.agt", "-- calculus: gallery:lists\n1", "head nil[Int] ;; --> raised error\n1 1 ;; --> type error\n2 --> 2 : Int")
	expect(t, inLists, "3/3 ")
	inLists.With[0].Text += "\n;; ("
	expect(t, inLists, "3/3 checks.agt:4:")
}

func TestNoCommentExcusesAnImpreciseProgram(t *testing.T) {
	precise := task("a.agt", `\x. x --> type error`)
	precise.Precise = true
	expect(t, precise, "1/1 a.agt:1:2: type error")
}

func TestAWorkerThatDiesFailsItsFile(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the stand-in for a worker needs sh")
	}
	dying := task("a.agt", "1 --> 1")
	dying.Time, dying.Memory = time.Minute, 64<<20
	for script, want := range map[string]string{
		"echo 'fatal error: out of memory' >&2; exit 2": "it ran out of its 64 MiB of memory",
		"echo 'panic: oops' >&2; exit 2":                "testing it stopped (exit status 2) panic: oops",
	} {
		result := dying.MarkApart(t.Context(), func(ctx context.Context) *exec.Cmd { return exec.CommandContext(ctx, "sh", "-c", script) })
		if result.OK || result.File != "a.agt" || !strings.HasPrefix(result.Failure, want) {
			t.Error(result)
		}
	}
}
