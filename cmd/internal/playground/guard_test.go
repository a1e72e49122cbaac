package playground

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"example.com/agt/cmd/internal/playground/api"
)

const endlessLoop = `let rec loop n = loop n; loop 0`

func long() bool { return os.Getenv("AGT_LONG_TESTS") == "1" && !testing.Short() }

// patientLimits cannot run out of time, however slow the machine.
func patientLimits() limits {
	l := defaultLimits()
	l.programTime, l.lawTime = time.Hour, time.Hour
	return l
}

func newPost(route, body string) *http.Request {
	r := httptest.NewRequest("POST", "http://localhost:8016/api/"+route, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	return r
}

func send(h http.Handler, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

func asJSON[T any](value T) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func program(text string) string { return asJSON(map[string]string{"program": text}) }

func expect(t *testing.T, w *httptest.ResponseRecorder, status int, text string) {
	t.Helper()
	if w.Code != status || !strings.Contains(w.Body.String(), text) {
		t.Errorf("got %d %.300s; want %d with %q", w.Code, w.Body, status, text)
	}
}

func TestHosts(t *testing.T) {
	private, shared := Config{}, Config{Shared: true, Hosts: []string{"lab.example", ""}}
	for _, test := range []struct {
		host            string
		private, shared bool
	}{
		{"localhost:8016", true, true},
		{"LOCALHOST", true, true},
		{"127.0.0.1:9000", true, true},
		{"[::1]:8016", true, true},
		{"192.0.2.7:8016", false, true},
		{"[2001:db8::7]", false, true},
		{"Lab.example:8016", false, true},
		{"other.example:8016", false, false},
		{"localhost.other.example", false, false},
		{"127.0.0.1.other.example", false, false},
		{"", false, false},
	} {
		for _, path := range []string{"/", "/api/catalog"} {
			r := httptest.NewRequest("GET", path, nil)
			r.Host = test.host
			statuses := map[bool]int{true: http.StatusOK, false: http.StatusForbidden}
			if p, s := send(private.Handler(), r).Code, send(shared.Handler(), r).Code; p != statuses[test.private] || s != statuses[test.shared] {
				t.Errorf("%q%s: %d on loopback, %d when shared", test.host, path, p, s)
			}
		}
	}
}

func TestOrigins(t *testing.T) {
	for origin, status := range map[string]int{
		"":                       http.StatusOK,
		"http://localhost:8016":  http.StatusOK,
		"https://localhost:8016": http.StatusOK,
		"http://localhost:3000":  http.StatusForbidden,
		"http://other.example":   http.StatusForbidden,
		"null":                   http.StatusForbidden,
	} {
		r := newPost("types", `{"s": "?", "t": "?"}`)
		r.Header.Set("Origin", origin)
		if w := send(Config{Shared: true}.Handler(), r); w.Code != status {
			t.Errorf("%q: got %d, want %d", origin, w.Code, status)
		}
	}
}

func TestFilesAndTheirHeaders(t *testing.T) {
	for path, want := range map[string]string{
		"/":                 "200 text/html",
		"/web/main.js":      "200 text/javascript",
		"/web/page.css":     "200 text/css",
		"/api/catalog":      "200 application/json",
		"/web/panes":        "404 text/plain",
		"/web/..%2Ffile.go": "404 text/plain",
		"/api/run":          "405 text/plain",
	} {
		w := send(Config{}.Handler(), httptest.NewRequest("GET", "http://localhost"+path, nil))
		if got := fmt.Sprint(w.Code, " ", w.Header().Get("Content-Type")); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
		policy := w.Header().Get("Content-Security-Policy")
		if !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || w.Header().Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has the headers %v", path, w.Header())
		}
	}
}

func TestBadBodies(t *testing.T) {
	h := newServer(patientLimits()).routes()
	expect(t, send(h, newPost("run", program(strings.Repeat(" ", api.MaxRequestBytes)))), http.StatusRequestEntityTooLarge, "256 KiB")
	form := newPost("run", "{}")
	form.Header.Set("Content-Type", "text/plain")
	expect(t, send(h, form), http.StatusUnsupportedMediaType, "application/json")
}

func TestLimitsOnTime(t *testing.T) {
	l := defaultLimits()
	l.Fuel, l.VersionFuel, l.programTime, l.lawTime = 0, 0, time.Millisecond, 0 // only time can end the loop
	h := newServer(l).routes()
	for _, route := range []string{"run", "lattice", "version"} {
		expect(t, send(h, newPost(route, program(endlessLoop))), http.StatusUnprocessableEntity, "takes more than 1ms")
	}
	expect(t, send(h, newPost("law", `{"law": "fat"}`)), http.StatusOK, `"status":"interrupted"`)
	expect(t, send(h, newPost("law", `{"fault": "vague-join"}`)), http.StatusOK, `"status":"interrupted"`)
}

func TestServeStopsWithItsContext(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { ended <- Config{}.Serve(ctx, listener) }()
	response, err := http.Get("http://" + listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); !strings.Contains(string(page), "<title>agt playground") {
		t.Errorf("got %.100s", page)
	}
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}
