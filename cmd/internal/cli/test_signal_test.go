//go:build unix

package cli_test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// SIGHUP ends the parent as SIGTERM does, but is left out, since the tests may run under nohup.
func TestNoWorkerOutlivesItsParent(t *testing.T) {
	for _, signal := range []os.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		// The workers inherit this pipe, so it ends when the last of them does.
		alive, held, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		defer alive.Close()
		const slow, endless = "let rec f n = if n < 1 then 0 else f (n - 1); f 3000000 --> 0", "let rec f n = f n; f 1 --> 1"
		parent := exec.Command("agt", "test", "--jobs", "2", "--fuel", "1000000000000", "--timeout", "40", "-e", slow, "-e", endless)
		parent.ExtraFiles = []*os.File{held}
		rows, _ := parent.StdoutPipe()
		if err := parent.Start(); err != nil {
			t.Fatal(err)
		}
		held.Close()
		if _, err := bufio.NewReader(rows).ReadString('\n'); err != nil { // by now the loop is running
			t.Fatal(err)
		}
		parent.Process.Signal(signal)
		alive.SetReadDeadline(time.Now().Add(20 * time.Second))
		if _, err := io.ReadAll(alive); err != nil {
			t.Errorf("after %v, a worker is still there: %v", signal, err)
		}
		parent.Process.Kill()
		parent.Wait()
	}
}
