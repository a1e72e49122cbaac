package playground

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// Firefox must look up no host.
const firefoxSettings = `user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.proxy.type", 0);
`

// Chromedp cannot drive Firefox. So testdata/tour.js uses the site in a frame, and posts how that went.
func firefoxRunsTheSite(t *testing.T, dir string) {
	firefox, verdicts := findProgram(t, "firefox-esr", "firefox"), make(chan string, 1)
	mux := http.NewServeMux()
	mux.Handle("/", oddHost(dir))
	mux.HandleFunc("/tour", func(w http.ResponseWriter, _ *http.Request) {
		io.WriteString(w, `<!doctype html><script type="module" src="tour.js"></script>`)
	})
	mux.Handle("/tour.js", http.FileServerFS(os.DirFS("testdata")))
	mux.HandleFunc("POST /verdict", func(_ http.ResponseWriter, r *http.Request) {
		verdict, _ := io.ReadAll(r.Body)
		verdicts <- string(verdict)
	})
	server := httptest.NewServer(mux)
	defer server.Close()

	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "user.js"), []byte(firefoxSettings), 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithTimeout(t.Context(), 3*patience)
	command := exec.CommandContext(ctx, firefox, "--headless", "--no-remote", "--profile", home, server.URL+"/tour")
	command.Env = append(os.Environ(), "HOME="+home)
	// Its helper processes share this pipe, so Wait also waits until they have left the profile.
	command.Stderr, command.WaitDelay = io.Discard, 30*time.Second
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	defer command.Wait()
	defer stop()
	select {
	case verdict := <-verdicts:
		if verdict != "all went well" {
			t.Error(verdict)
		}
	case <-ctx.Done():
		t.Error("Firefox gave no verdict")
	}
}
