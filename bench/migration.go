//go:build linux || darwin

package main

import (
	"errors"
	"regexp"
)

func init() { sections["migrate"] = (*bench).migration }

// migration takes the program of the section "check", and that program without the types of its
// parameters. The second also has a "?" that stays, so it is analysed twice.
func (b *bench) migration() error {
	erased := regexp.MustCompile(`:[^:.()]+\.`).ReplaceAllString(agtNext, ".")
	for _, program := range []struct{ name, first, next string }{
		{"as for check", agtFirst, agtNext},
		{"erased", "let id x = x;\nlet f0 = \\x. x;\n", erased},
	} {
		small, smallErr := b.definitions("20000.agt", program.first, program.next, 20_000)
		large, largeErr := b.definitions("200000.agt", program.first, program.next, 200_000)
		if err := errors.Join(smallErr, largeErr); err != nil {
			return err
		}
		m, err := sideBySide(3, []string{b.agt, "check", small}, []string{b.agt, "migrate", small}, []string{b.agt, "migrate", large})
		if err != nil {
			return err
		}
		b.note("the program", "%s", program.name)
		for i, what := range []string{"check, 20,000 definitions", "migrate, the same", "migrate, 200,000 definitions"} {
			b.note(what, "%v, %.2f s of processor time", m[i], m[i].processor)
		}
		b.atMost("time, migrate / check", m[1].seconds/m[0].seconds, 5)
		b.atMost("processor time, the same", m[1].processor/m[0].processor, 5)
		b.atMost("time, 200,000 / 20,000", m[2].seconds/m[1].seconds, 15)
		b.atMost("processor time, the same", m[2].processor/m[1].processor, 15)
	}
	return nil
}
