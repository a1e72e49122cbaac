package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func needLaTeX(t *testing.T) {
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("pdflatex is slow; set AGT_LONG_TESTS=1")
	}
	found, _ := exec.Command("kpsewhich", "mathpartir.sty", "standalone.cls", "beamer.cls").Output()
	if _, err := exec.LookPath("pdflatex"); err != nil || strings.Count(string(found), "\n") < 3 {
		t.Skip("needs pdflatex with mathpartir, standalone and beamer")
	}
	t.Parallel()
}

func inDocument(class, body string) string {
	return fmt.Sprintf("\\documentclass%s\\usepackage{mathpartir,graphicx,xcolor}\\begin{document}\n%s\\end{document}\n", class, body)
}

// compileLaTeX fails the test if anything is missing or does not fit, and returns the log.
func compileLaTeX(t *testing.T, document string) []byte {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "figure.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	pdflatex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=batchmode", "-halt-on-error", "figure.tex")
	pdflatex.Dir = folder
	err := pdflatex.Run()
	log, _ := os.ReadFile(filepath.Join(folder, "figure.log"))
	complaints := regexp.MustCompile(`(?m)^(!|Missing character|Overfull|No pages).*`).FindAll(log, 5)
	if err != nil || complaints != nil {
		t.Errorf("pdflatex: %v\n%q", err, complaints)
	}
	return log
}

func TestLaTeXCompiles(t *testing.T) {
	needLaTeX(t)
	programs := drawnPrograms(t)
	fragments, _, _ := callAgt("", "trace", "--format", "latex", "-e", `(\x. x x) (\x. x x)`) // several pages long
	for _, command := range []string{"derive", "trace"} {
		document, _, _ := callAgt("", slices.Concat([]string{command, "--format", "latex", "--standalone"}, programs)...)
		compileLaTeX(t, document)
		fragment, _, _ := callAgt("", command, "--format", "latex", programs[0])
		fragments += fragment
	}
	for _, call := range append(awkwardCalls(), []string{"trace", "--derivations", "--evidence", "pairs", "-e", `(\x. x + 1) 2`},
		[]string{"trace", "--calculus", awkwardCalculus, "-e", awkwardTerm}, []string{"gradualize", "lists"}) {
		fragments += succeed(t, append(call, "--format", "latex")...)
	}
	compileLaTeX(t, inDocument("[12pt]{article}", fragments))
}

func TestADerivationCanBeReadOnASlide(t *testing.T) {
	needLaTeX(t)
	const (
		program = `(\f:Int -> Int. f 1) (\x. x + 1)`
		// graphicx does all its scaling here. The smallest type is that of the rules' names.
		logScales             = `\makeatletter\let\scale\Gscale@box\def\Gscale@box#1{\typeout{scaled by #1}\scale{#1}}\makeatother` + "\n"
		namePoints, leastSize = 10, 8
	)
	for _, flags := range []string{"", "--fold --width 60"} {
		figure, _, _ := callAgt("", append([]string{"derive", "--format", "latex", "-e", program}, strings.Fields(flags)...)...)
		log := compileLaTeX(t, inDocument("{beamer}", logScales+"\\begin{frame}{A title}\n"+figure+"\\end{frame}\n"))
		scales, points := regexp.MustCompile(`scaled by ([\d.]+)`).FindAllSubmatch(log, -1), float64(namePoints)
		for _, scale := range scales {
			factor, _ := strconv.ParseFloat(string(scale[1]), 64)
			points *= factor
		}
		t.Logf("%q: the names of rules have %.1f pt, and formulas %.1f pt", flags, points, points*1.095)
		if len(scales) != 2 || points < leastSize || strings.Contains(figure, `\mathcal{D}`) {
			t.Errorf("%q: scaled by %q to %.1f pt:\n%s", flags, scales, points, figure)
		}
	}
}
