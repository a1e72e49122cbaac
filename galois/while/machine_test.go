package while_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/source"
)

func TestRun(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "{}",
		"x := -7 / 2; y := 7 / -x":          "{x = -3, y = 2}",
		"x := 2 + 3 * 4 - 1 - 1":            "{x = 12}",
		"{ {}; {{x := 1}}; {} }; y := x":    "{x = 1, y = 1}",
		"x := 0; while x < 3 do x := x + 1": "{x = 3}",
		"if true || 1 / 0 = 0 then x := 1 else x := 2":        "{x = 1}",
		"if false && y = 0 then x := 1 else x := 2":           "{x = 2}",
		"x := 1; y := x / (x - 1)":                            "{x = 1} arithmetic x / (x - 1)",
		"x := 1 + -y":                                         "{} scope y",
		"while true do skip":                                  "{} limit while true do skip",
		"x := 1" + strings.Repeat("0", 9999) + "; x := x * x": "limit x * x",
	} {
		store, err := while.Machine{Fuel: 100}.Run(t.Context(), parse(t, text))
		got := store.String()
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			got += fmt.Sprint(" ", d.Kind, " ", d.Span.Text())
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%.80s: got %.80s, want %s", text, got, want)
		}
	}
}

func TestFuelCountsSteps(t *testing.T) {
	program := parse(t, "x := 0; while x < 1 do { x := 1 }")
	for fuel, enough := range map[int64]bool{3: false, 4: true} {
		if _, err := (while.Machine{Fuel: fuel}).Run(t.Context(), program); (err == nil) != enough {
			t.Errorf("with fuel %d: %v", fuel, err)
		}
	}
}

func TestStoreIsLimited(t *testing.T) {
	program := parse(t, "x := 1"+strings.Repeat("0", 19_700))
	for i := range 270_000 {
		program.Commands = append(program.Commands, &while.Assign{Name: fmt.Sprint("x", i), Value: &while.Variable{Name: "x"}})
	}
	if _, err := (while.Machine{}).Run(t.Context(), program); err == nil || !strings.Contains(err.Error(), "2048 MiB") {
		t.Errorf("got %v", err)
	}
	if store, _ := (while.Machine{Memory: 20_000}).Run(t.Context(), program); len(store) != 2 {
		t.Errorf("%d integers of 8 kB fit in 20 kB", len(store))
	}
}

func TestSeedSettlesRand(t *testing.T) {
	program, seen := parse(t, "x := rand"), map[string]bool{}
	for seed := range uint64(200) {
		first, _ := while.Machine{Seed: seed}.Run(t.Context(), program)
		again, _ := while.Machine{Seed: seed}.Run(t.Context(), program)
		if first.String() != again.String() {
			t.Fatalf("seed %d gave %v, then %v", seed, first, again)
		}
		seen[first["x"].String()] = true
	}
	if !seen["0"] || !seen["-1"] || !seen["1"] || len(seen) < 30 {
		t.Errorf("rand gave only %v", seen)
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	machine := while.Machine{Observe: func(while.Command, while.Store) { cancel() }}
	if _, err := machine.Run(ctx, parse(t, "while true do skip")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
