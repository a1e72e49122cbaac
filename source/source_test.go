package source_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/agt/source"
)

func Example() {
	file, _ := source.Decode("a.agt", []byte("\uFEFF-- λ\r\n(λx. y)"))
	at := strings.Index(file.Text(), "y")
	fmt.Println(source.Errorf(source.Scope, file.Span(at, at+1), "unknown name %s", source.Quote("y")))
	// Output: a.agt:2:6: scope error: unknown name `y`
}

func encode(e encoding.Encoding, text string) string {
	data, _ := e.NewEncoder().String(text)
	return data
}

var (
	littleEndian = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	bigEndian    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	for _, want := range []string{"", "1", "-- é 漢字\n𝜆x:𝔹. x\n", "-- удвоение\nlet удвоить число = число * 2\n"} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(want, "\n", lineEnd)
			marked := "\uFEFF" + text
			for _, data := range []string{text, marked, encode(littleEndian, marked), encode(bigEndian, marked)} {
				if file, err := source.Decode("f", []byte(data)); err != nil || file.Text() != want {
					t.Errorf("Decode(%q) = %v, %v; want %q", data, file, err, want)
				}
			}
		}
	}
}

func TestBadBytesAreHarmlessInComments(t *testing.T) {
	for data, want := range map[string]string{
		"1 -- caf\xE9\r2":                          "1 -- caf\uFFFD\n2",
		"\uFEFFλx. x -- \xE2\n2":                   "λx. x -- \uFFFD\n2",
		encode(charmap.Windows1251, "-- да\n2"):    "-- \uFFFD\uFFFD\n2",
		encode(littleEndian, "\uFEFF1 -- ") + "\n": "1 -- \uFFFD",
		"e \uFFFD e":                               "e \uFFFD e", // not a bad byte
	} {
		if file, err := source.Decode("f", []byte(data)); err != nil || file.Text() != want {
			t.Errorf("Decode(%q) = %v, %v; want %q", data, file, err, want)
		}
	}
}

func TestBadBytesGetAPlaceAndACause(t *testing.T) {
	for data, place := range map[string]string{
		"-- \xE9\n2 \xD7 3": "2:3",
		"\uFEFFλx. caf\xE9": "1:8",
		encode(charmap.Windows1251, "let число = 1"): "1:5",
		encode(littleEndian, "\uFEFF1\n") + "2":      "2:1",
		encode(littleEndian, "-- без метки\n1"):      "1:2",
		encode(bigEndian, "1"):                       "1:1",
		"\xFF\xFE1\x00\x00\xD8":                      "1:2", // half a surrogate pair
		"\xFF\xFE\x00\x001\x00\x00\x00":              "1:1", // UTF-32
	} {
		want := "f:" + place + ": syntax error: the file's encoding"
		if _, err := source.Decode("f", []byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("Decode(%q): got %v, want %s", data, err, want)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadStopsAtTheLimit(t *testing.T) {
	_, err := source.Read("f", endless{})
	if d, ok := errors.AsType[*source.Diagnostic](err); !ok || d.Kind != source.Limit {
		t.Errorf("got %v, want a limit diagnostic", err)
	}
}

func TestPositionsCountCodePoints(t *testing.T) {
	text := strings.Repeat("é𝜆x\t", 300) + "\n\n" + strings.Repeat("漢", 700)
	file := source.NewFile("f", text)
	want := source.Position{Line: 1, Column: 1}
	for offset, r := range text + "." {
		if got := file.Position(offset); got != want {
			t.Fatalf("Position(%d) = %v, want %v", offset, got, want)
		}
		if want.Column++; r == '\n' {
			want = source.Position{Line: want.Line + 1, Column: 1}
		}
	}
	if got := file.Line(3).Text(); got != strings.Repeat("漢", 700) {
		t.Errorf("Line(3) = %q", got)
	}
}

func TestWordsEndAtLambda(t *testing.T) {
	for text, want := range map[string]string{"x₁'′_9 y": "x₁'′_9", "aλb": "a", "9a": "", "_𝜆": "_", "漢字": "漢字"} {
		if got := text[:source.NewFile("f", text).SkipWord(0)]; got != want {
			t.Errorf("the word of %q is %q, want %q", text, got, want)
		}
	}
}

func TestQuoteShowsHiddenCharacters(t *testing.T) {
	if got, want := source.Quote("a\x1b\u202e"), "`aU+001BU+202E`"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
