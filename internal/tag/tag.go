// Package tag reads the words, such as "%points 3", that may end a claim or a "-->" comment.
package tag

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/agt/source"
)

// Tags say how a check is marked.
type Tags struct {
	Name          string
	Hidden, False bool

	points float64
	given  []string
}

// Points is 1, unless a tag says otherwise.
func (tags Tags) Points() float64 {
	if slices.Contains(tags.given, "points") {
		return tags.points
	}
	return 1
}

var (
	firstTag = regexp.MustCompile(`%false\b|(?:^|[\s\pZ])%(?:name|points|hidden)\b`)
	eachTag  = regexp.MustCompile(`%(\pL+)((?:[^%]|%\PL|%$)*)`)
	number   = regexp.MustCompile(`^\d{1,6}(\.\d{1,3})?$`)
)

// Cut adds the tags that end a line, and returns what is before them. They may come in any order.
func (tags *Tags) Cut(line source.Span) (rest source.Span, problem *source.Diagnostic) {
	first := firstTag.FindStringIndex(line.Text())
	if first == nil {
		return line, nil
	}
	part := func(from, to int) source.Span {
		return line.File.Span(from, from+len(strings.TrimRightFunc(line.File.Text()[from:to], unicode.IsSpace)))
	}
	start := line.Start + first[0]
	rest = part(line.Start, start)
	for _, match := range eachTag.FindAllStringSubmatchIndex(line.File.Text()[start:line.End], -1) {
		at, word := part(start+match[0], start+match[1]), part(start+match[2], start+match[3]).Text()
		if slices.Contains(tags.given, word) {
			return rest, source.Errorf(source.Syntax, at, "`%%%s` is given twice", word)
		}
		tags.given = append(tags.given, word)
		argument := strings.Join(strings.Fields(part(start+match[4], start+match[5]).Text()), " ")
		switch {
		case word == "name" && argument != "":
			tags.Name = argument
		case word == "points" && number.MatchString(argument):
			tags.points, _ = strconv.ParseFloat(argument, 64)
		case word == "hidden" && argument == "":
			tags.Hidden = true
		case word == "false" && argument == "":
			tags.False = true
		default:
			return rest, source.Errorf(source.Syntax, at, "%s is no tag", source.Quote(at.Text())).
				Hintf("tags end the line, as in `%%name five  %%points 2.5  %%hidden`, and a claim may have `%%false`")
		}
	}
	return rest, nil
}
