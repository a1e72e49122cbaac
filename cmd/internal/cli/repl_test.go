package cli_test

import (
	"bufio"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestReplDecodesAPipeAsAFile(t *testing.T) {
	const script, want = "let α =\r\n1\r\n(λx. x) α\r\n", "α = 1 : Int\n1 : ?\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(script)
	for _, input := range []string{script, "\uFEFF" + script, utf16} {
		if stdout, stderr, status := callAgt(input, "repl"); stdout != want || status != 0 {
			t.Errorf("%q gave status %d and\n%s%s", input, status, stdout, stderr)
		}
	}
	if _, stderr, status := callAgt("let caf\xe9 = 1\n", "repl"); status != 1 || !strings.Contains(stderr, "encoding") {
		t.Errorf("Windows-1252 gave status %d and %s", status, stderr)
	}
}

func TestReplReadsAnInputOfManyLines(t *testing.T) {
	stdout, stderr, _ := callAgt(strings.Repeat("let x = 1 in\n", 5000)+"x\n\ntrue\n", "repl")
	if stdout != "1 : Int\ntrue : Bool\n" {
		t.Errorf("got %s%s", stdout, stderr)
	}
}

func TestInterruptEndsAPipedRepl(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt to a process")
	}
	agt := exec.CommandContext(t.Context(), "agt", "repl")
	agt.Stdin = strings.NewReader("let rec loop n = loop n; loop 0\n1\n")
	stdout, _ := agt.StdoutPipe()
	if err := agt.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stdout)
	lines.Scan() // loop is defined, so the run has begun
	agt.Process.Signal(os.Interrupt)
	wentOn := lines.Scan()
	if agt.Wait(); wentOn || agt.ProcessState.ExitCode() != 130 {
		t.Errorf("status %d, after %q", agt.ProcessState.ExitCode(), lines.Text())
	}
}
