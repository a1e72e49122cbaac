//go:build linux || darwin

package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Each definition uses its own number and the one before.
const (
	agtFirst = "let f0 = \\x:Int. x;\n"
	agtNext  = "let f%d = \\x:Int. (\\g:Int -> ?. \\y:?. if x < %[1]d then g y else (f%d (x + 1) :: ?)) (\\z:Int. z * 2) x;\n"
	tsFirst  = "const f0 = (x: number) => x;\n"
	tsNext   = "const f%d = (x: number) => ((g: (a: number) => any) => (y: any) => x < %[1]d ? g(y) : (f%d(x + 1) as any))((z: number) => z * 2)(x);\n"
)

func (b *bench) definitions(name, first, next string, count int) (string, error) {
	file, err := os.Create(filepath.Join(b.folder, name))
	if err != nil {
		return "", err
	}
	text := bufio.NewWriter(file)
	text.WriteString(first)
	for i := 1; i < count; i++ {
		fmt.Fprintf(text, next, i, i-1)
	}
	return file.Name(), errors.Join(text.Flush(), file.Close())
}

// nativeTSC returns the compiler itself, without the Node.js script that starts it.
func (b *bench) nativeTSC() (string, error) {
	if _, err := once("npm", "install", "--prefix", b.folder, "--no-audit", "--no-fund", "typescript@7.0.2"); err != nil {
		return "", err
	}
	found, _ := filepath.Glob(filepath.Join(b.folder, "node_modules/@typescript/*/lib/tsc"))
	if len(found) == 0 {
		return "", errors.New("the typescript package has no native tsc for this machine")
	}
	return found[0], nil
}

func (b *bench) checking() error {
	tiny, tinyErr := b.definitions("1.agt", agtFirst, agtNext, 1)
	small, smallErr := b.definitions("20000.agt", agtFirst, agtNext, 20_000)
	large, largeErr := b.definitions("200000.agt", agtFirst, agtNext, 200_000)
	twin, twinErr := b.definitions("20000.ts", tsFirst, tsNext, 20_000)
	tsc, tscErr := b.nativeTSC()
	if err := errors.Join(tinyErr, smallErr, largeErr, twinErr, tscErr); err != nil {
		return err
	}
	m, err := sideBySide(5,
		[]string{b.agt, "check", small},
		[]string{tsc, "--noEmit", "--strict", "--lib", "es5", "--skipLibCheck", twin},
		[]string{b.agt, "check", large})
	if err != nil {
		return err
	}
	b.note("agt, 20,000 definitions", "%v", m[0])
	b.note("tsc, the same", "%v", m[1])
	b.note("agt, 200,000 definitions", "%v", m[2])
	b.atMost("time, agt / tsc", m[0].seconds/m[1].seconds, 1)
	b.atMost("memory, agt / tsc", m[0].megabytes/m[1].megabytes, 1)
	b.atMost("time, 200,000 / 20,000", m[2].seconds/m[0].seconds, 12)
	b.atMost("memory, 200,000 / 20,000", m[2].megabytes/m[0].megabytes, 12)
	if m, err = sideBySide(101, []string{b.agt, "check", tiny}); err != nil {
		return err
	}
	b.atMost("milliseconds for a one-line file", 1000*m[0].seconds, 15)
	return nil
}
