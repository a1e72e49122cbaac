package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
)

func TestReplCompletion(t *testing.T) {
	r := repl{session: &session{stdout: bufio.NewWriter(io.Discard)}, language: builtin.Language{}.NewSession()}
	r.obey("let twice = 1; let two₂ = 2; type Tree = Int")
	for typed, want := range map[string][]string{
		":t":       {"type ", "trace "},
		":type tw": {"twice", "two₂"},
		"(λx.two₂": {"two₂"},
		"1 :: T":   {"Tree"},
		"10 + ":    {"  "},
		"thr":      nil,
	} {
		start := startOfLastWord(typed)
		if got := r.complete(typed[:start], typed[start:]); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", typed, got)
		}
	}
}

func TestOnlyAPastedTabBecomesASpace(t *testing.T) {
	paste := func(text string) string { return pasteStart + text + pasteEnd }
	for keys, want := range map[string]string{
		paste("10 +\r\t(3)\r"):         paste("10 +\r (3)\r"),
		"t\t" + paste("λx\t\t") + "\t": "t\t" + paste("λx  ") + "\t",
		"\x1b[Atw\t\r":                 "\x1b[Atw\t\r",
	} {
		editor, relay := io.Pipe()
		go relayKeys(relay, strings.NewReader(keys))
		if got, _ := io.ReadAll(editor); string(got) != want {
			t.Errorf("%q became %q", keys, got)
		}
	}
}

func TestCtrlCOnAPlainTerminalDropsTheInput(t *testing.T) {
	keyboard, keys := io.Pipe()
	defer keys.Close()
	interrupts := make(chan os.Signal)
	s := &session{stdin: keyboard, stdout: bufio.NewWriter(io.Discard)}
	reader := inputReader{language: builtin.Language{}, lines: s.openPlainTerminal(interrupts)}
	go func() {
		io.WriteString(keys, "10 +\n")
		io.WriteString(keys, "(") // returns once the first line has been handed over
		interrupts <- os.Interrupt
		io.WriteString(keys, "3)\n")
	}()
	if _, err := reader.next(); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if text, _ := reader.next(); text != "(3)" {
		t.Errorf("the next input is %q", text)
	}
}

func TestATerminalWaitsForFurtherConstructorsAndArms(t *testing.T) {
	inputs := []string{"type T =\n| A\n| C", "type U = D | E; \\u. case u of\n| D => 1\n| E => 2", "type V = F | G; \\v. case v of F => 1", "1"}
	typed := inputs[0] + "\n\n" + strings.Join(inputs[1:], ";\n") + ";\n"
	s := &session{stdin: strings.NewReader(typed), stdout: bufio.NewWriter(io.Discard)}
	reader := inputReader{language: builtin.Language{}, lines: s.openPlainTerminal(make(chan os.Signal))}
	for _, want := range inputs {
		if got, err := reader.next(); strings.TrimSuffix(got, ";") != want {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	}
}
