package cli

import (
	"strings"
	"testing"

	"example.com/agt/cmd/internal/render"
)

func TestEachCommandsHelpHasAnExampleAndFitsATerminal(t *testing.T) {
	for _, command := range new(session).rootCommand().Commands() {
		if !strings.Contains(command.Example, "agt "+command.Name()) {
			t.Errorf("%s has no example", command.Name())
		}
		for line := range strings.Lines(command.Long + "\n" + command.Example) {
			if render.Columns(line) > render.Width {
				t.Errorf("%s: too wide: %s", command.Name(), line)
			}
		}
	}
}
