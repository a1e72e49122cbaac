package blackbox

import (
	"fmt"
	"testing"

	"example.com/agt/calculus/laws"
)

func TestSound(t *testing.T) {
	for seed := range howMany(1, round, 5*round) {
		t.Run(fmt.Sprintf("%02d", seed), func(t *testing.T) { mustObeyAllLaws(t, soundCalculus(seed)) })
	}
}

func TestSoundFiles(t *testing.T) {
	names := []string{"boxes", "equation-then-subtype", "finally", "packed-effects", "swap", "two-clauses"}
	if !isLong() {
		t.Skip("checks every law of several calculi; set AGT_LONG_TESTS=1")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) { mustObeyAllLaws(t, load(t, own+name+".rules")) })
	}
}

func mustObeyAllLaws(t *testing.T, text string) {
	saveIfFailed(t, text)
	all, _ := laws.For(read(t, "sound.rules", text))
	for _, l := range all {
		t.Run(l.Name, func(t *testing.T) { mustHold(t, l, 100) })
	}
}
