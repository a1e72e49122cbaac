package typecheck_test

import (
	"io/fs"
	"testing"

	"example.com/agt/examples"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// FuzzCheck holds any bytes to this: no panic, diagnostics in order and inside
// the file, and items that print as text which parses to the same.
func FuzzCheck(f *testing.F) {
	names, _ := fs.Glob(examples.Programs, "*.agt")
	for _, name := range names {
		data, _ := examples.Programs.ReadFile(name)
		f.Add(data)
	}
	f.Add([]byte("\xFF\xFEf\x00 \x00(\x00"))
	f.Add([]byte("type T = {x: ?, ?} + ⊥ let rec f (x: T) = case x of inl a => -a.x | inr b => (1; 2)"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("f", data)
		if err != nil {
			return
		}
		for _, config := range []typecheck.Config{{}, {Precise: true, Derive: true}} {
			previous := 0
			for _, d := range config.Check(file).Diagnostics {
				if d.Span.File != file || d.Span.Start < previous || d.Span.End < d.Span.Start || d.Span.End > len(file.Text()) {
					t.Fatalf("%v is out of order or out of the file", d)
				}
				previous = d.Span.Start
			}
		}
		for item := range syntax.Parse(file) {
			if _, broken := item.(*syntax.Broken); broken {
				continue
			}
			text := syntax.Format(item)
			for back := range syntax.Parse(source.NewFile("printed", text)) {
				if _, broken := back.(*syntax.Broken); broken || syntax.Format(back) != text {
					t.Fatalf("%s does not read back", text)
				}
			}
		}
	})
}
