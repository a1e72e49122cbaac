package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/agt/cmd/internal/cli"
)

func TestMigrateWritesBackEveryOtherByte(t *testing.T) {
	const before, after = "let f = λx. x + 1 -- é𝔹\nlet g y = f y\n\nlet h z = g z", "let f = λx: Int. x + 1 -- é𝔹\nlet g (y: Int) = f y\n\nlet h (z: Int) = g z"
	utf16 := func(order unicode.Endianness, text string) string {
		encoded, _ := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(text)
		return encoded
	}
	for name, c := range map[string]struct {
		saved   func(string) string
		refused bool
	}{
		"CRLF and a mark": {saved: func(s string) string { return "\uFEFF" + strings.ReplaceAll(s, "\n", "\r\n") }},
		"mixed line ends": {saved: func(s string) string {
			return "\n" + strings.Replace(strings.Replace(s, "\n", "\r", 1), "\n", "\r\n", 1)
		}},
		"Latin-1 in a comment": {saved: func(s string) string { return strings.Replace(s, "é", "\xE9\xE8", 1) }},
		"UTF-16LE":             {saved: func(s string) string { return utf16(unicode.LittleEndian, strings.ReplaceAll(s, "\n", "\r\n")) }},
		"UTF-16BE":             {saved: func(s string) string { return utf16(unicode.BigEndian, s) }},
		"damaged UTF-16":       {func(s string) string { return utf16(unicode.BigEndian, s+" -- ") + "\xD8\x00" }, true},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "a.agt")
		if err := os.WriteFile(path, []byte(c.saved(before)), 0o640); err != nil {
			t.Fatal(err)
		}
		old, _ := os.Stat(path)
		var output bytes.Buffer
		status := cli.Main([]string{"migrate", "--write", path}, nil, &output, &output)
		want, wantStatus := c.saved(after), 0
		if c.refused {
			want, wantStatus = c.saved(before), 2
		}
		got, _ := os.ReadFile(path)
		info, _ := os.Stat(path)
		if left, _ := os.ReadDir(folder); string(got) != want || status != wantStatus || len(left) != 1 || info.Mode() != old.Mode() {
			t.Errorf("%s: status %d, mode %v, %d files, and %q\n%s", name, status, info.Mode(), len(left), got, &output)
		}
	}
}
