package doctest

import (
	"regexp"
	"strings"
)

// A block is the lines between two fences.
type block struct {
	language, indent string
	start            int      // the index of its first line in the page
	lines            []string // without the indent
}

var fence = regexp.MustCompile("^( *)(```+|~~~+) *([^` ]*)[^`]*$")

// split separates a page's blocks from its prose, which keeps its line numbers.
func split(page []string) (blocks []block, prose []string) {
	prose = make([]string, len(page))
	for i := 0; i < len(page); i++ {
		opening := fence.FindStringSubmatch(page[i])
		if opening == nil {
			prose[i] = page[i]
			continue
		}
		b := block{language: opening[3], indent: opening[1], start: i + 1}
		for i++; i < len(page) && strings.TrimSpace(page[i]) != opening[2]; i++ {
			b.lines = append(b.lines, strings.TrimPrefix(page[i], b.indent))
		}
		blocks = append(blocks, b)
	}
	return blocks, prose
}

// An example is a command of a console block, with the output shown for it.
type example struct {
	command           string
	line, outputStart int // indices into the page
	output            []string
}

func (b block) examples() (examples []example) {
	for i := 0; i < len(b.lines); i++ {
		command, isCommand := strings.CutPrefix(b.lines[i], "$ ")
		if !isCommand {
			continue
		}
		e := example{line: b.start + i}
		for ; unfinished(command) && i+1 < len(b.lines); i++ {
			command += "\n" + strings.TrimPrefix(b.lines[i+1], "> ")
		}
		e.command, e.outputStart = command, b.start+i+1
		for ; i+1 < len(b.lines) && !strings.HasPrefix(b.lines[i+1], "$ "); i++ {
			e.output = append(e.output, b.lines[i+1])
		}
		e.output = withoutFinalBlanks(e.output)
		examples = append(examples, e)
	}
	return examples
}

// withoutFinalBlanks lets a page leave a gap before its next command.
func withoutFinalBlanks(lines []string) []string {
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

var quotedOrComment = regexp.MustCompile(`'[^']*'|"(?:[^"\\]|\\.)*"|\\.|(?:^|\s)#.*`)

// bare leaves only the part of a script in which the shell looks for syntax.
func bare(script string) string { return quotedOrComment.ReplaceAllString(script, " ") }

func unfinished(command string) bool {
	rest := strings.TrimSpace(bare(command))
	return strings.ContainsAny(rest, `'"`) || strings.HasSuffix(rest, `\`) || strings.HasSuffix(rest, "|")
}

// matches reports whether the output is what a page shows, elisions allowed.
func matches(shown, output []string) bool {
	pattern := `\A`
	for _, line := range shown {
		if strings.TrimSpace(line) == "…" {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + `\n`
		}
	}
	var text strings.Builder
	for _, line := range output {
		text.WriteString(line + "\n")
	}
	return regexp.MustCompile(pattern + `\z`).MatchString(text.String())
}

var (
	agtCall    = regexp.MustCompile(`(?:^|[;&|(]|\btime|\bgo run)\s*(?:\w+=\S*\s+)*(?:\S*/)?agt +([a-z-]+)([^;&\n]*)`)
	writesFile = regexp.MustCompile(`>\s*[^\s>]`)
)

// untested lists the calls of agt in a block that no test runs, though one could.
func (b block) untested() (calls []string) {
	switch b.language {
	case "console":
	case "sh", "bash", "shell":
		script := strings.ReplaceAll(bare(strings.Join(b.lines, "\n")), "\\\n", " ")
		for line := range strings.Lines(script) {
			for _, call := range agtCall.FindAllStringSubmatch(strings.TrimPrefix(line, "$ "), -1) {
				if name := call[1]; name != "serve" && name != "repl" && name != "completion" && !writesFile.MatchString(call[2]) {
					calls = append(calls, "agt "+name)
				}
			}
		}
	default:
		for _, e := range b.examples() {
			if agtCall.MatchString(bare(e.command)) {
				calls = append(calls, e.command)
			}
		}
	}
	return calls
}

var (
	codeSpan    = regexp.MustCompile("``.*?``|`[^`]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"|^\[[^]^]+\]: +(\S+)`)
	heading     = regexp.MustCompile(`^#+ +(.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
)

func links(line string) (targets []string) {
	for _, found := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, ""), -1) {
		targets = append(targets, strings.Join(found[1:], ""))
	}
	return targets
}

// anchors names a page's headings as GitHub does.
func anchors(prose []string) (names []string) {
	for _, line := range prose {
		if title := heading.FindStringSubmatch(line); title != nil {
			names = append(names, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-"))
		}
	}
	return names
}
