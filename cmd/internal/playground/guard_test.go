package playground

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

const endlessLoop = `let rec loop n = loop n; loop 0`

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

func program(text string) string { return asJSON(programRequest{Program: text}) }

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

func TestBadRequests(t *testing.T) {
	h := newServer(patientLimits()).routes()
	for _, test := range []struct{ route, body, message string }{
		{"run", `{"program": `, "cannot read the request"},
		{"run", `{"programme": "1"}`, "unknown field"},
		{"run", `{} {}`, "something follows"},
		{"run", `{"join": "best"}`, "choose paper or optimal"},
		{"version", `{"program": "1 :: Int", "key": "11"}`, "no version"},
		{"while", `{"program": "skip", "domain": "octagon"}`, "no domain"},
		{"law", `{"law": "fatt"}`, "did you mean"},
		{"law", `{"law": "types"}`, "not a group"},
		{"law", `{"fault": "nothing"}`, "no fault"},
		{"law", `{}`, "no law"},
	} {
		expect(t, send(h, newPost(test.route, test.body)), http.StatusBadRequest, test.message)
	}
	form := newPost("run", "{}")
	form.Header.Set("Content-Type", "text/plain")
	expect(t, send(h, form), http.StatusUnsupportedMediaType, "application/json")
}

// doubling defines x as a pair of 2ⁿ copies of a term.
func doubling(term string, n int) string {
	return "let x = " + term + strings.Repeat(" let x = (x, x)", n) + ";"
}

func TestLimitsOnSize(t *testing.T) {
	h := newServer(patientLimits()).routes()
	const tooLarge, past = http.StatusRequestEntityTooLarge, http.StatusUnprocessableEntity
	wide := doubling("{"+strings.Repeat("a", maxNameBytes)+" = 1}", 9)
	for _, test := range []struct {
		route, body string
		status      int
		text        string
	}{
		{"run", program(strings.Repeat("\x01", maxTextBytes)), http.StatusOK, `"syntax"`},
		{"run", program(strings.Repeat(" ", maxTextBytes+1)), tooLarge, "16,385 bytes"},
		{"run", program(strings.Repeat(" ", maxRequestBytes)), tooLarge, "128 KiB"},
		{"while", asJSON(whileRequest{Program: strings.Repeat(" ", maxTextBytes+1)}), tooLarge, "16,385 bytes"},
		{"check", program("1;\n𝜆" + strings.Repeat("a", maxNameBytes+1)), past, "the name at 2:2"},
		{"check", program("-- " + strings.Repeat("a", 1000)), http.StatusOK, `"ok":true`},
		{"check", program(doubling("1", 18) + "x"), http.StatusOK, "…"},
		{"check", program(doubling("1", 18) + "x :: ?"), past, "more than 1,000 nodes"},
		{"run", program(doubling("1", 18) + "if true then x else x"), past, "more than 1,000 nodes"},
		{"lattice", program(doubling("1", 18) + "x :: any"), past, "more than 1,000 nodes"},
		{"check", program(strings.Repeat("y;", 500)), http.StatusOK, "at 100 of 500"},
		{"check", program(wide + strings.Repeat("x;", 5000)), past, "4 MiB"},
		{"run", program(wide + strings.Repeat("x;", 500)), past, "4 MiB"},
		{"derive", program(wide + strings.Repeat("x;", 2900)), past, "4 MiB"},
		{"derive", program(strings.Repeat("1;", maxProofNodes+1)), past, "3,000 rules"},
		{"trace", program(endlessLoop), http.StatusOK, `"cut_off":true`},
		{"lattice", program(strings.Repeat("1::Int;", maxLatticeSteps+1)), past, "500 parts"},
		{"types", asJSON(typesRequest{S: strings.Repeat("?*", maxTypeNodes) + "?"}), past, "200 nodes"},
	} {
		expect(t, send(h, newPost(test.route, test.body)), test.status, test.text)
	}
}

func TestLimitsOnWork(t *testing.T) {
	l := patientLimits()
	l.memory = 4 << 20
	h := newServer(l).routes()
	expect(t, send(h, newPost("run", program(endlessLoop))), http.StatusOK, "than the 10000000 allowed")
	expect(t, send(h, newPost("version", program(endlessLoop))), http.StatusOK, "than the 200000 allowed")
	expect(t, send(h, newPost("run", program(`let rec grow list = grow (1, list); grow 0`))), http.StatusOK, "4 MiB of memory")

	l.fuel, l.versionFuel, l.programTime, l.lawTime = 0, 0, time.Millisecond, 0 // only time can end the loop
	h = newServer(l).routes()
	for _, route := range []string{"run", "lattice", "version"} {
		expect(t, send(h, newPost(route, program(endlessLoop))), http.StatusUnprocessableEntity, "takes more than 1ms")
	}
	expect(t, send(h, newPost("law", `{"law": "fat"}`)), http.StatusOK, `"status":"interrupted"`)
	expect(t, send(h, newPost("law", `{"fault": "vague-join"}`)), http.StatusOK, `"status":"interrupted"`)
}

func TestGateSharesItsPlaces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := endpoint(newGate(3, 2, time.Hour), func(ctx context.Context, endless bool) (string, error) {
			if endless {
				<-ctx.Done()
			}
			return "done", nil
		})
		ctx, hangUp := context.WithCancel(t.Context())
		from := func(client string, endless bool) *httptest.ResponseRecorder {
			r := newPost("", asJSON(endless))
			if r.RemoteAddr = client + ":1234"; endless {
				r = r.WithContext(ctx)
			}
			return send(h, r)
		}
		go from("192.0.2.1", true)
		go from("192.0.2.1", true)
		synctest.Wait()
		expect(t, from("192.0.2.1", false), http.StatusTooManyRequests, "still running")
		expect(t, from("192.0.2.2", false), http.StatusOK, "done")

		go from("192.0.2.2", true)
		synctest.Wait()
		busy := from("192.0.2.3", false)
		if expect(t, busy, http.StatusServiceUnavailable, "busy"); busy.Header().Get("Retry-After") == "" {
			t.Error("a busy server does not say when to come back")
		}

		hangUp()
		synctest.Wait()
		expect(t, from("192.0.2.1", false), http.StatusOK, "done")
	})
}

func TestAnEndlessLoopStallsNobody(t *testing.T) {
	l := patientLimits()
	l.fuel = 0
	s := newServer(l)
	ctx, hangUp := context.WithCancel(t.Context())
	ended := make(chan struct{})
	go func() {
		send(s.routes(), newPost("run", program(endlessLoop)).WithContext(ctx))
		close(ended)
	}()
	for running := false; !running; time.Sleep(time.Millisecond) {
		s.programs.mutex.Lock()
		running = s.programs.inside == 1
		s.programs.mutex.Unlock()
	}
	expect(t, send(s.routes(), newPost("run", program("6 * 7"))), http.StatusOK, `"value":"42"`)
	hangUp()
	<-ended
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
