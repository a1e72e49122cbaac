package api

import (
	"strings"
	"testing"
)

const endlessLoop = `let rec loop n = loop n; loop 0`

// doubling defines x as a pair of 2ⁿ copies of a term.
func doubling(term string, n int) string {
	return "let x = " + term + strings.Repeat(" let x = (x, x)", n) + ";"
}

func TestLimitsOnSize(t *testing.T) {
	const tooLarge, past = statusTooLarge, statusOverLimit
	wide := doubling("{"+strings.Repeat("a", maxNameBytes)+" = 1}", 9)
	for _, test := range []struct {
		route, body string
		status      int
		text        string
	}{
		{"run", program(strings.Repeat("\x01", maxTextBytes)), statusOK, `"syntax"`},
		{"run", program(strings.Repeat(" ", maxTextBytes+1)), tooLarge, "16,385 bytes"},
		{"while", asJSON(whileRequest{Program: strings.Repeat(" ", maxTextBytes+1)}), tooLarge, "16,385 bytes"},
		{"check", program("1;\n𝜆" + strings.Repeat("a", maxNameBytes+1)), past, "the name at 2:2"},
		{"check", program("-- " + strings.Repeat("a", 1000)), statusOK, `"ok":true`},
		{"check", program(doubling("1", 18) + "x"), statusOK, "…"},
		{"check", program(doubling("1", 18) + "x :: ?"), past, "more than 1,000 nodes"},
		{"check", program("-- calculus: stlc\n" + doubling("1", 18) + "x :: ?"), past, "more than 1,000 nodes"},
		{"run", program(doubling("1", 18) + "if true then x else x"), past, "more than 1,000 nodes"},
		{"lattice", program(doubling("1", 18) + "x :: any"), past, "more than 1,000 nodes"},
		{"check", program(strings.Repeat("y;", 500)), statusOK, "at 100 of 500"},
		{"check", program(wide + strings.Repeat("x;", 5000)), past, "4 MiB"},
		{"run", program(wide + strings.Repeat("x;", 500)), past, "4 MiB"},
		{"derive", program(wide + strings.Repeat("x;", 2900)), past, "4 MiB"},
		{"derive", program(strings.Repeat("1;", maxProofNodes+1)), past, "3,000 rules"},
		{"trace", program(endlessLoop), statusOK, `"cut_off":true`},
		{"lattice", program(strings.Repeat("1::Int;", maxLatticeSteps+1)), past, "500 parts"},
		{"types", asJSON(typesRequest{S: strings.Repeat("?*", maxTypeNodes) + "?"}), past, "200 nodes"},
	} {
		expect(t, DefaultLimits().ask(test.route, test.body), test.status, test.text)
	}
}

func TestLimitsOnWork(t *testing.T) {
	l := DefaultLimits()
	l.Memory = 4 << 20
	expect(t, l.ask("run", program(endlessLoop)), statusOK, "than the 10000000 allowed")
	expect(t, l.ask("version", program(endlessLoop)), statusOK, "than the 200000 allowed")
	expect(t, l.ask("run", program(`let rec grow list = grow (1, list); grow 0`)), statusOK, "4 MiB of memory")
}
