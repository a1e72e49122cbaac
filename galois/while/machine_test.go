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
		"if true || 1 / 0 = 0 then x := 1 else x := 2":               "{x = 1}",
		"if false && y = 0 then x := 1 else x := 2":                  "{x = 2}",
		"x := 1; y := x / (x - 1)":                                   "{x = 1} arithmetic x / (x - 1)",
		"x := 0; while x <= 3 do (x := x + 1; y := rand(x, x))":      "{x = 4, y = 4}",
		"if 1 > 1 or not 1 >= 1 or 1 != 1 then x := 1 else x := 2":   "{x = 2}",
		"if 2 > 1 and not 1 >= 2 and 1 != 2 then x := 1 else x := 2": "{x = 1}",
		"not := 3; if not - 1 < 3 then x := not else skip":           "{not = 3, x = 3}",
		"x := rand(1, 0)":    "{} arithmetic rand(1, 0)",
		"x := 1 + -y":        "{} scope y",
		"while true do skip": "{} limit while true do skip",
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

func TestARangeGivesBothItsEndsAndNothingBeyond(t *testing.T) {
	store, err := while.Machine{}.Run(t.Context(), parse(t, `low := 0; high := 0; i := 0;
		while i < 1100 do (
			x := rand(-3, 7); i := i + 1;
			if x < -3 or x > 7 then x := 1 / 0 else if x = -3 then low := low + 1 else if x = 7 then high := high + 1 else skip
		)`))
	if low, high := store["low"].Int64(), store["high"].Int64(); err != nil || min(low, high) < 70 || max(low, high) > 130 {
		t.Errorf("each end should come about 100 times: %v, %v", store, err)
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
