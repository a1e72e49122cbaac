package eval_test

import (
	"runtime"
	"testing"

	"example.com/agt/eval"
)

func TestARunIsChargedForWhatItHolds(t *testing.T) {
	const churn = `let rec churn n p = if n == 0 then 0 else churn (n - 1) (n, n)
		let rec build n list = if n == 0 then list else build (n - 1) (n, list);`
	for text, want := range map[string]string{
		// Written out, this value would have 2⁴⁰ pairs.
		`let rec double n p = if n == 0 then p else double (n - 1) (p, p); let big = double 40 0 in churn 200000 0`: "0",

		`let list = build 45000 0; churn 200000 0`:                           "0",
		`let a = build 45000 0; let b = build 45000 0; churn 200000 0`:       "limit error",
		`let rec loop k = let list = build 10000 0 in 1 + loop list; loop 0`: "limit error",
	} {
		if got := ending(eval.Config{Memory: 4 << 20}.Run(t.Context(), derive(churn+text))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestARunIsNotChargedForItsNeighbours(t *testing.T) {
	program := derive(`let rec churn n p = if n == 0 then 0 else churn (n - 1) (n, n); churn 50000 0; churn 200000 0`)
	var neighbour []byte
	for _, err := range (eval.Config{Memory: 4 << 20}).NewMachine().Values(t.Context(), program) {
		if err != nil {
			t.Fatal(err)
		}
		neighbour = make([]byte, 2*len(neighbour)+16<<20)
	}
	runtime.KeepAlive(neighbour)
}
