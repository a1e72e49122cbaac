//go:build unix

package cli_test

import (
	"bufio"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestServe(t *testing.T) {
	server := exec.CommandContext(t.Context(), "agt", "serve", "--addr", "127.0.0.1:0", "--allow-host", "lab.example")
	stdout, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	address, ok := strings.CutPrefix(strings.TrimSuffix(line, "/\n"), "The playground is at http://")
	if !ok {
		t.Fatalf("it printed %q", line)
	}

	for host, status := range map[string]int{address: http.StatusOK, "lab.example": http.StatusOK, "192.0.2.7": http.StatusForbidden} {
		request, _ := http.NewRequest("GET", "http://"+address, nil)
		request.Host = host
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if response.Body.Close(); response.StatusCode != status {
			t.Errorf("as %s: got %d, want %d", host, response.StatusCode, status)
		}
	}

	second := exec.CommandContext(t.Context(), "agt", "serve", "--addr", address)
	if output, _ := second.CombinedOutput(); second.ProcessState.ExitCode() != 2 || !strings.Contains(string(output), "address already in use") {
		t.Errorf("on a busy port: %v: %s", second.ProcessState, output)
	}

	server.Process.Signal(os.Interrupt)
	if err := server.Wait(); err != nil {
		t.Errorf("after Ctrl-C: %v", err)
	}
}
