package cli_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/cli"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

func callAgt(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs strings.Builder
	status = cli.Main(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func succeed(t *testing.T, args ...string) string {
	t.Helper()
	stdout, stderr, status := callAgt("", args...)
	if status != 0 {
		t.Errorf("%q: status %d: %s", args, status, stderr)
	}
	return stdout
}

const awkwardCalculus, awkwardTerm = "testdata/awkward.rules", "(λx_1:?. <#x_1, x_1 ^ 2>) 3"

func awkwardCalls() [][]string {
	return [][]string{{"gradualize", awkwardCalculus}, {"derive", "--calculus", awkwardCalculus, "-e", awkwardTerm}}
}

func TestSVGKeepsACalculusAsText(t *testing.T) {
	for _, call := range awkwardCalls() {
		var texts []string
		for decoder := xml.NewDecoder(strings.NewReader(succeed(t, append(call, "--format", "svg")...))); ; {
			token, err := decoder.Token()
			if err != nil {
				break
			}
			if text, ok := token.(xml.CharData); ok {
				texts = append(texts, string(text))
			}
		}
		if !slices.Contains(texts, "G-<Pow>") || !slices.Contains(texts, "G-&") {
			t.Errorf("%s has %q", call[0], texts)
		}
	}
}

const awkwardFileName = "a&b_c #1 {100%} $^~'`!` --]]é漢😀.agt"

// drawnPrograms are the examples, and programs that strain a figure.
func drawnPrograms(t *testing.T) []string {
	long := strings.Repeat("漢", 300)
	awkward := []string{
		"let f x_1' x₁ x'₁'′₂₃ α é 漢字 _ = if x_1' <= -1 && not α || x₁ != 0 then {ß = é % 2} else 漢字;\nf 1 2 3 true 4 5 6",
		strings.Repeat(`\x. `, 60) + "x",
		"{" + strings.Join(strings.Split("abcdefghijklmnopqrstuvwxyz", ""), " = 1 + 2, ") + " = 3}",
		"let " + long + " = 1 + 1; " + long,
	}
	path := filepath.Join(t.TempDir(), awkwardFileName)
	if err := os.WriteFile(path, []byte(strings.Join(awkward, ";\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	return []string{path, "../../../examples"}
}

// The text form is the oracle: splitting a tree into parts must lose no rule.
func TestEveryFormatHasEveryRule(t *testing.T) {
	programs := drawnPrograms(t)
	rules := func(format string) []string {
		figure, _, _ := callAgt("", slices.Concat([]string{"derive", "--format", format}, programs)...)
		return slices.Sorted(slices.Values(regexp.MustCompile(`\bG-\w+`).FindAllString(figure, -1)))
	}
	want := rules("text")
	for _, format := range []string{"latex", "svg"} {
		if got := rules(format); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s has %d rules, and text has %d", format, len(got), len(want))
		}
	}
}

func TestSVGKeepsTextAsText(t *testing.T) {
	programs := drawnPrograms(t)
	t.Chdir(filepath.Dir(programs[0]))
	figure, _, _ := callAgt("", "derive", "--format", "svg", "-e", "1 < 2 && true", awkwardFileName)
	var page struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(figure), &page); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"<expr>", awkwardFileName} {
		if !slices.Contains(page.Texts, want) {
			t.Errorf("%q is not among %q", want, page.Texts)
		}
	}
}

func TestTextFiguresKeepWithinTheWidth(t *testing.T) {
	for _, command := range []string{"derive", "trace"} {
		text, _, _ := callAgt("", slices.Concat([]string{command}, drawnPrograms(t))...)
		if text == "" {
			t.Errorf("%s printed nothing", command)
		}
		for line := range strings.Lines(text) {
			if render.Columns(line) > render.Width && !strings.HasPrefix(line, "-- ") {
				t.Errorf("%s: too wide: %s", command, line)
			}
		}
	}
}

func TestHugeProgramsAreDrawnOrRefused(t *testing.T) {
	deep := strings.Repeat(`\x. `, source.MaxDepth-1) + "x"
	var wide strings.Builder
	for i := range 101 {
		fmt.Fprintf(&wide, "f%d = 1, ", i)
	}
	for _, program := range []string{deep, "{" + wide.String() + "}"} {
		for call, refused := range map[string]bool{
			"derive": false, "derive --format latex": true, "derive --format svg": true,
			"trace": false, "trace --format latex": false,
		} {
			stdout, stderr, status := callAgt(program, append(strings.Fields(call), "-")...)
			if stdout == "" || strings.Contains(stderr, "limit error") != refused || (status == 1) != refused {
				t.Errorf("%s of %.20s…: status %d, %d bytes, and %s", call, program, status, len(stdout), stderr)
			}
		}
	}
}

func TestScriptsAreSetAsScripts(t *testing.T) {
	figure := succeed(t, "derive", "--format", "latex", "--calculus", "testdata/scripts.rules", "-e", `\f:Int_{H} ->^? Int_{L}. 1^2 ⋎ 3`)
	for _, want := range []string{`\agtConstant{Int}{}_{\agtConstant{H}}`, `{\agtArrow}{}^{{\agtUnknown}}`, `1{}^{2}`, `{G-Lam}`} {
		if !strings.Contains(figure, want) {
			t.Errorf("%s is not in\n%s", want, figure)
		}
	}
	if spaced := succeed(t, append(awkwardCalls()[1], "--format", "latex")...); strings.Contains(spaced, "{}^{") {
		t.Errorf("the operator of `e ^ e` became a script:\n%s", spaced)
	}
}

func TestNoSignOfOursIsABox(t *testing.T) {
	calls := [][]string{{"trace", "--calculus", "records", "-e", "{a = 1, b = 2} :: {a: Int}"}, {"gradualize", "testdata/scripts.rules"}, {"gradualize", "--why", "data"}}
	for _, name := range calculi.Names() {
		calls = append(calls, []string{"gradualize", name})
	}
	for _, call := range calls {
		_, warnings, status := callAgt("", append(call, "--format", "latex")...)
		if strings.Contains(warnings, "LaTeX") || status != 0 {
			t.Errorf("%q: status %d: %s", call, status, warnings)
		}
	}
}
