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

	"example.com/agt/examples/calculi"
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
	return fmt.Sprintf("\\documentclass%s\\usepackage{mathpartir,graphicx,xcolor}\\title{A title}\\begin{document}\n%s\\end{document}\n", class, body)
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
	complaints := regexp.MustCompile(`(?m)^(!|Missing character|Overfull|No pages|LaTeX Warning: Float too large).*`).FindAll(log, 5)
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
		[]string{"trace", "--calculus", awkwardCalculus, "-e", awkwardTerm}, []string{"gradualize", "lists"},
		[]string{"gradualize", "--why", "secure"}, []string{"gradualize", "--why", "data"}, []string{"gradualize", "--why", awkwardCalculus}) {
		fragments += succeed(t, append(call, "--format", "latex")...)
	}
	compileLaTeX(t, inDocument("[12pt]{article}", fragments))
}

// Characters that need care: each of TeX's own, and some from the fonts of the AMS.
const fussyTerm = "(λx_1:ℕ ⊸ ?. <#x_1, 1 ^ 2>) (λy:?. y)"

func TestFiguresCompileInAnyClass(t *testing.T) {
	needLaTeX(t)
	var figures string
	for _, call := range [][]string{
		{"gradualize", awkwardCalculus}, {"gradualize", "--only", "changed", "security"},
		{"derive", "--calculus", awkwardCalculus, "-e", fussyTerm}, {"trace", "-e", `(\x. x + 1) 2`},
	} {
		figures += succeed(t, append(call, "--format", "latex")...)
	}
	for _, class := range []string{"scrartcl", "memoir", "acmart", "llncs"} {
		t.Run(class, func(t *testing.T) {
			if exec.Command("kpsewhich", class+".cls").Run() != nil && os.Getenv("CI") == "" {
				t.Skip("needs the class")
			}
			compileLaTeX(t, inDocument("{"+class+"}", figures))
		})
	}
	// Pasted into a frame, where no definition may have a #.
	compileLaTeX(t, inDocument("[20pt]{beamer}", "\\begin{frame}[allowframebreaks=0.7]\n"+figures+"\\end{frame}\n"))
}

func TestAFigureFitsAFloatInSpanish(t *testing.T) {
	needLaTeX(t)
	if exec.Command("kpsewhich", "spanish.ldf").Run() != nil && os.Getenv("CI") == "" {
		t.Skip("needs Spanish babel")
	}
	var floats string
	for _, call := range [][]string{
		{"gradualize", "--only", "rules", "records"}, {"gradualize", "--only", "definitions", "records"},
		{"derive", "-e", "1 < 2 && 2 > 1"}, {"gradualize", "testdata/scripts.rules"},
	} {
		floats += "\\begin{figure}\n" + succeed(t, append(call, "--format", "latex")...) + "\\caption{Reglas}\\end{figure}\n"
	}
	compileLaTeX(t, inDocument(`{article}\usepackage[spanish]{babel}`, floats))
}

func TestAPreambleRestylesAFigure(t *testing.T) {
	needLaTeX(t)
	restyled := []string{"Keyword", "Constant", "RuleName", "Lifted", "Arrow", "LessSim", "Unknown", "USixFTwoTwo"}
	var document string
	for _, name := range restyled {
		document += fmt.Sprintf(`\newcommand{\agt%s}{\typeout{my %[1]s}}`, name)
	}
	for _, calculus := range []string{"security", awkwardCalculus} {
		prefix := strings.TrimSuffix(filepath.Base(calculus), ".rules")
		macros := succeed(t, "gradualize", "--format", "latex", "--macros", prefix, calculus)
		document += macros
		for _, defined := range regexp.MustCompile(`\\newcommand\{(.*?)\}`).FindAllStringSubmatch(macros, -1) {
			document += `\begin{mathpar}` + defined[1] + "\\end{mathpar}\n"
		}
	}
	log := compileLaTeX(t, inDocument("{article}", document))
	for _, name := range restyled {
		if !strings.Contains(string(log), "my "+name) {
			t.Errorf(`\agt%s was not used`, name)
		}
	}
}

// On a slide the smallest type is that of the rules' names.
const namePoints, leastPoints = 10, 8

// pointsOnSlides compiles a frame, and returns the size of the names in each part of its figure.
func pointsOnSlides(t *testing.T, options, figure string) (points []float64) {
	// graphicx does all its scaling here, and each part is scaled twice.
	const logScales = `\makeatletter\let\scale\Gscale@box\def\Gscale@box#1{\typeout{scaled by #1}\scale{#1}}\makeatother` + "\n"
	log := compileLaTeX(t, inDocument("{beamer}", logScales+"\\begin{frame}"+options+"{A title}\n"+figure+"\\end{frame}\n"))
	for scales := range slices.Chunk(regexp.MustCompile(`scaled by ([\d.]+)`).FindAllSubmatch(log, -1), 2) {
		toTheLine, _ := strconv.ParseFloat(string(scales[0][1]), 64)
		toThePage, _ := strconv.ParseFloat(string(scales[1][1]), 64)
		points = append(points, namePoints*toTheLine*toThePage)
	}
	if len(points) == 0 {
		t.Fatal("nothing was scaled")
	}
	return points
}

func TestADerivationCanBeReadOnASlide(t *testing.T) {
	needLaTeX(t)
	for _, flags := range []string{"", "--fold --width 60"} {
		figure := succeed(t, append([]string{"derive", "--format", "latex", "-e", `(\f:Int -> Int. f 1) (\x. x + 1)`}, strings.Fields(flags)...)...)
		points := pointsOnSlides(t, "", figure)
		t.Logf("%q: the names of rules have %.1f pt, and formulas %.1f pt", flags, points[0], points[0]*1.095)
		if len(points) != 1 || points[0] < leastPoints {
			t.Errorf("%q: set at %.1f pt:\n%s", flags, points, figure)
		}
	}
}

func TestTheGalleryCanBeReadOnSlides(t *testing.T) {
	needLaTeX(t)
	for _, name := range calculi.Names() {
		points := pointsOnSlides(t, "[allowframebreaks=0.7]", succeed(t, "gradualize", "--format", "latex", name))
		if t.Logf("%s: the names in its parts have %.1f pt", name, points); slices.Min(points) < leastPoints {
			t.Errorf("%s is set at %.1f pt", name, points)
		}
	}
}
