package source_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/agt/source"
)

func Example() {
	file, _ := source.Decode("a.agt", []byte("\uFEFF-- λ\r\n(λx. y)"))
	at := strings.Index(file.Text(), "y")
	fmt.Println(source.Errorf(source.Scope, file.Span(at, at+1), "unknown name %s", source.Quote("y")))
	// Output: a.agt:2:6: scope error: unknown name `y`
}

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	for _, want := range []string{"1", "-- é 漢字漢字漢字漢字漢字漢字漢字漢字\n𝜆x:𝔹. x\n", "true\nfalse\n"} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			for _, mark := range []string{"", "\uFEFF"} {
				text := mark + strings.ReplaceAll(want, "\n", lineEnd)
				little, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(text)
				big, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)
				for _, data := range []string{text, little, big} {
					if file, err := source.Decode("f", []byte(data)); err != nil || file.Text() != want {
						t.Errorf("Decode(%q) = %v, %v; want %q", data, file, err, want)
					}
				}
			}
		}
	}
}

func TestWindows1252IsReadInComments(t *testing.T) {
	file, err := source.Decode("f", []byte("1 -- caf\xE9 \x80\r2"))
	if err != nil || file.Text() != "1 -- café €\n2" {
		t.Errorf("got %v, %v", file, err)
	}
}

func TestBadBytesGetAPlaceAndACause(t *testing.T) {
	for data, want := range map[string]string{
		"-- \xE9\n2 \xD7 3":             "f:2:3: syntax error: the file's encoding is neither",
		"λx. x -- caf\xE9":              "f:1:13: syntax error: the file's encoding is neither",
		"\xFF\xFE1\x00\n\x002":          "f:2:1: syntax error: the file's encoding looks like UTF-16",
		"\xFF\xFE1\x00\x00\xD8":         "f:1:2: syntax error: the file's encoding looks like UTF-16",
		"\xFF\xFE\x00\x001\x00\x00\x00": "f:1:1: syntax error: the file's encoding is UTF-32",
	} {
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
