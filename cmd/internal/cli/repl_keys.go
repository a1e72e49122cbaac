package cli

import (
	"bufio"
	"io"
	"strings"
)

// Once asked to, a terminal puts a marker on each side of pasted text.
const (
	markPastes, stopMarkingPastes = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd          = "\x1b[200~", "\x1b[201~"
)

// relayKeys copies keys, but turns each tab inside pasted text into a space. Liner
// skips the markers, and would take the tab for a request to complete a name.
func relayKeys(to io.WriteCloser, from io.Reader) {
	defer to.Close()
	keys, latest, pasting := bufio.NewReader(from), strings.Repeat(" ", len(pasteStart)), false
	for key, err := keys.ReadByte(); err == nil; key, err = keys.ReadByte() {
		latest = latest[1:] + string([]byte{key})
		pasting = latest == pasteStart || pasting && latest != pasteEnd
		if pasting && key == '\t' {
			key = ' '
		}
		to.Write([]byte{key})
	}
}
