package cli

import (
	"bytes"
	"io"
	"time"
)

// No one types two keys within this time, so what comes so fast was pasted.
const keyPause = 10 * time.Millisecond

// relayKeys copies keys, but turns each tab inside pasted text into a space. The
// editor would take it for a request to complete a name.
func relayKeys(to io.WriteCloser, from io.Reader) {
	defer to.Close()
	bursts := make(chan []byte)
	go func() {
		defer close(bursts)
		for {
			burst := make([]byte, 4096)
			n, err := from.Read(burst)
			if bursts <- burst[:n]; err != nil {
				return
			}
		}
	}()
	for burst := range bursts {
		for more := burst; len(more) > 0 && bytes.HasSuffix(burst, []byte("\t")); burst = append(burst, more...) {
			select {
			case more = <-bursts:
			case <-time.After(keyPause):
				more = nil
			}
		}
		pasted := bytes.TrimRight(burst, "\t")
		to.Write(append(bytes.ReplaceAll(pasted, []byte("\t"), []byte(" ")), burst[len(pasted):]...))
	}
}
