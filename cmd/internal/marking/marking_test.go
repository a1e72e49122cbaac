package marking_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/examples"
	"example.com/agt/examples/calculi"
)

func task(name, text string, with ...string) marking.Task {
	t := marking.Task{Submission: marking.File{Name: name, Text: text}, Budget: marking.Budget{Calls: 10_000, Steps: 1000}}
	for _, text := range with {
		t.With = append(t.With, marking.File{Name: "checks.agt", Text: text})
	}
	return t
}

func TestExamplesDoWhatTheirCommentsSay(t *testing.T) {
	names, _ := fs.Glob(examples.Programs, "*.agt")
	inCalculi, _ := fs.Glob(examples.Programs, "calculi/*.agt")
	if len(names) < 12 || len(inCalculi) < 4 {
		t.Fatalf("found only %d and %d examples", len(names), len(inCalculi))
	}
	for _, name := range append(names, inCalculi...) {
		text, _ := examples.Programs.ReadFile(name)
		if result := (marking.Task{Submission: marking.File{Name: name, Text: string(text)}}).Mark(t.Context()); !result.OK {
			t.Error(result.FailureDrawn)
		}
	}
}

// expect takes the count of true comments, and then the start of the first failure.
func expect(t *testing.T, task marking.Task, want string) {
	t.Helper()
	result := task.Mark(t.Context())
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
		"1 + 1 -->\u00a02\u00a0:\u202fInt\u00a0":             "1/1 ",
		"1 / 0 --> arithmetic\u00a0error":                    "1/1 ",
		"2 + 2 ---> 4 %points 2":                             "1/1 ",

		"2 + 2 ---> 5":                         "0/1 a.agt:1:7: the comment says `5`",
		"1 --> 1 %points x":                    "0/1 a.agt:1:9: syntax error: `%points x` is no tag",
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
		"let half (n: Int) = n / 2; half true --> type error":    "4/4 ",
		"1 / 0; --> arithmetic error\nlet half (n: Int) = n / 2": "4/4 ",
		"let other = 1 1; let half (n: Int) = n / 2":             "4/4 ",
		"1 --> 1": "0/4 checks.agt:1:1: scope error",
		"let half (n: Int) = n / 2 --> should be half":                         "4/4 ",
		"let half (n: Int) = 4;" + strings.Repeat("1; --> 1\n", 100):           "3/4 checks.agt:4:8:",
		"let half (n: Int) = n / 2; let rec f x = f x; f 1":                    "4/4 ",
		"let rec f x = f x; let a = f 1; let b = a; let half (n: Int) = n / 2": "4/4 ",
		"let two = 1 + true; let half (n: Int) = n / two":                      "0/4 a.agt:1:15: type error",
	} {
		expect(t, task("a.agt", text, checks), want)
	}
	inLists := task("a.agt", "-- calculus: gallery:lists\n1", "head nil[Int] ;; --> raised error\n1 1 ;; --> type error\n2 --> 2 : Int")
	expect(t, inLists, "3/3 ")
	inLists.With[0].Text += "\n;; ("
	expect(t, inLists, "2/3 checks.agt:4:")
}

func TestAnItemWithoutACommentBelongsToTheNextCheck(t *testing.T) {
	const checks = "f 1; --> 1\nlet a = f 0;\na; --> 0\nf 2; --> 2\nf 3"
	expect(t, task("a.agt", "let f n = n", checks), "3/3 ")
	expect(t, task("a.agt", "let a = 0; let f n = n * n / n", checks), "2/3 a.agt:1:22: arithmetic error")
	expect(t, task("a.agt", "let f n = n + 0 / (3 - n)", checks), "2/3 a.agt:1:15: arithmetic error")
	expect(t, task("a.agt", "let f n = n", "let g x = f x + 1; --> cast error\ng true; g 1 --> 2"), "2/2 ")
}

func TestNoCommentExcusesAnImpreciseProgram(t *testing.T) {
	const stlc, checks = "-- calculus: gallery:stlc\n", "id 1 --> 1"
	for _, c := range []struct {
		task marking.Task
		want string
	}{
		{task("a.agt", `\x. x --> type error`), "0/1 a.agt:1:2: type error"},
		{task("a.agt", `1 1 :: ? --> type error`), "0/1 a.agt:1:8: type error"},
		{task("a.agt", stlc+`\x:?. x --> type error`), "0/1 a.agt:2:4: type error"},
		{task("a.agt", `let id (n: Int) = n; \x. x --> type error`, checks), "0/1 a.agt:1:23: type error"},
		{task("a.agt", `1 1 --> type error`), "1/1 "},
		{task("a.agt", stlc+`1 1 --> type error`), "1/1 "},
		{task("a.agt", `let id (n: Int) = n; id true --> type error`, checks), "1/1 "},
	} {
		c.task.Precise = true
		expect(t, c.task, c.want)
	}
}

func TestAQuestionTakesItsAnswerFromTheSameItem(t *testing.T) {
	const handout = "1 + 1; --> :\n(true :: ?) + 1 -->"
	for text, want := range map[string]string{
		"(true::?)+1; --> cast error\n1\u00a0+1 --> : Int": "2/2 ",
		"1 + 1; --> 2 : Int\n(true :: ?) + 1 --> 2":        "1/2 checks.agt:2:",
		"1 + 1; --> : Bool":                                "0/2 a.agt:1:8: the comment says `: Bool`",
		"1 + 1; --> 2":                                     "0/2 a.agt:1:8: the comment says `2`, but the question asks for the type",
		"1 + 1; --> : Bool\n1 + 1 --> : Int":               "0/2 a.agt:1:8:",
		"2; --> : Int\n1 :: ? :: Bool --> cast error":      "0/2 checks.agt:1:1: there is no answer",
		handout: "0/2 checks.agt:1:1: there is no answer",
	} {
		expect(t, task("a.agt", text, handout), want)
	}
	expect(t, task("a.agt", "1 + 1 --> : Int", "1 + 1 -->"), "0/1 a.agt:1:7: the comment says `: Int`, but the question asks for the value")
}

// aboutSTLC marks a file of claims.
func aboutSTLC(text, checks string) marking.Task {
	stlc, _ := calculi.File("stlc")
	t := task("a.rules", text)
	t.With, t.Calculus, t.Cases = []marking.File{{Name: "checks.rules", Text: checks}}, &marking.Reference{Name: "stlc", File: marking.FileOf(stlc)}, 5
	return t
}

func TestOnlyTheLecturersClaimsCount(t *testing.T) {
	const checks = "claims\n  --- A\n  1 : Bool\n\n  1 : Int\n  -- a comment\n  fst 1 : Int\n"
	for _, text := range []string{"", "claims\n  --- A %false\n  1 : Bool", "claims\n  2 : Int\n  2 : Bool\n  nonsense"} {
		result := aboutSTLC(text, checks).Mark(t.Context())
		var got []string
		for _, check := range result.Checks {
			got = append(got, fmt.Sprint(check.Name, " ", check.OK))
		}
		if want := "A false, checks.rules:5 true, checks.rules:7 false"; strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestAClaimThatIsAQuestionKeepsWhatTheLecturerGives(t *testing.T) {
	claim := func(premises, bar, conclusion string) string {
		return "claims\n  " + premises + "\n  --- " + bar + "\n  " + conclusion
	}
	handout := claim("n1 = n1    ...", "Same", "n1 = n2")
	for text, want := range map[string]string{
		claim("n1 + 0 ~>* n2    n1=n1", "Same", "n1 = n2"):          "1/1 ",
		claim("n1 = n1    n1 + 1 ~>* n2", "Same", "n1 = n2"):        "0/1 Same is refuted",
		claim("n1 = n1    n1 + 1 ~>* n2", "Same %false", "n1 = n2"): "0/1 Same is refuted",
		claim("n1 = n1", "Same", "0 = 0"):                           "0/1 a.rules:4:3: Same must keep the conclusion",
		claim("n1 + 0 ~>* n2", "Same", "n1 = n2"):                   "0/1 a.rules:3:3: Same must keep the premise",
		claim("n1 = n1    n1 +", "Same", "n1 = n2"):                 "0/1 a.rules:2:",
		handout:           "0/1 a.rules:2:14: Same still lacks",
		"claims\n  0 = 0": "0/1 there is no claim called Same",
	} {
		expect(t, aboutSTLC(text, handout), want)
	}
}

func TestAHiddenCheckGivesNothingAway(t *testing.T) {
	path := filepath.Join(t.TempDir(), "checks.rules")
	const items, claims = "f 31337 --> 31338 %hidden", "claims\n  31337 ~>* 31338 %hidden\n  fst 31337 : Int %hidden\n"
	if err := os.WriteFile(path, []byte(items), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, task := range []marking.Task{
		task("a.agt", "let f n = n", items),
		task("a.agt", "let f n = n 1", items),
		task("a.agt", "let f (n: Bool) = n", items),
		task("a.agt", "let rec f n = f n", items),
		task("a.agt", "", items),
		task("a.agt", "-- calculus: "+path+"\n(", items),
		aboutSTLC("", claims),
	} {
		result := task.Mark(t.Context())
		all, _ := json.Marshal(result)
		if result.Passed > 0 || result.Failure == "" || strings.Contains(strings.ReplaceAll(string(all), path, ""), "3133") {
			t.Errorf("%q: %s", task.Submission.Text, all)
		}
	}
}

func TestAWorkerThatDiesGivesNoMark(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the stand-in for a worker needs sh")
	}
	for want, command := range map[string][]string{
		"stopped (signal: killed)":            {"sh", "-c", "kill -9 $$"},
		"stopped (exit status 2) panic: oops": {"sh", "-c", "echo 'panic: oops' >&2; exit 2"},
		"could not start":                     {filepath.Join(t.TempDir(), "absent")},
	} {
		_, err := task("a.agt", "1 --> 1").MarkApart(t.Context(), func(ctx context.Context) *exec.Cmd { return exec.CommandContext(ctx, command[0], command[1:]...) })
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
