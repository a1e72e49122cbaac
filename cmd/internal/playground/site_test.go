package playground

import (
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func buildSite(t testing.TB) (dir string) {
	findBrowser(t)
	dir = t.TempDir()
	if err := WriteSite(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

// visitSite serves the static site from a plain file server, below its root.
func visitSite(t testing.TB, dir string) browser {
	const path = "/~lecturer/types/"
	return startBrowser(t, http.StripPrefix(path, http.FileServerFS(os.DirFS(dir))), path)
}

func TestSite(t *testing.T) {
	if !long() {
		t.Skip("compiling the site is slow; AGT_LONG_TESTS=1 tests it")
	}
	dir := buildSite(t)
	t.Run("sizes", func(t *testing.T) { filesAreSmallEnoughForAnyHost(t, dir) })
	t.Run("hosts", func(t *testing.T) { oddHostsServeTheSite(t, dir) })
	t.Run("firefox", func(t *testing.T) { firefoxRunsTheSite(t, dir) })
	b := visitSite(t, dir)
	testPage(t, b)
	t.Run("same", func(t *testing.T) { repliesAreThoseOfTheServer(t, b) })
	t.Run("stop", func(t *testing.T) { aLawCanBeStopped(t, b) })
	t.Run("stack", func(t *testing.T) { aDeadWorkerIsReplaced(t, b) })
}

// Cloudflare Pages and GitHub's upload take 25 MiB, and the module grows with agt.
func filesAreSmallEnoughForAnyHost(t *testing.T, dir string) {
	var largest int64
	err := filepath.Walk(dir, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			largest = max(largest, info.Size())
		}
		return err
	})
	if err != nil || largest > 10<<20 {
		t.Errorf("the largest file has %d bytes (%v)", largest, err)
	}
}

// script is JavaScript for the address of one of the site's scripts.
func script(name string) string {
	return `new URL(` + asJSON(name) + `, document.querySelector("script[src]").src)`
}

func repliesAreThoseOfTheServer(t *testing.T, b browser) {
	p, server := b.open(t, ""), newServer(patientLimits()).routes()
	p.text(`window.backend = (await import(` + script("workers.js") + `)).workers("` + moduleFile + `")`)
	for route, request := range recordedRequests(t) {
		want := send(server, newPost(route, request)).Body.String()
		if got := p.text("(await backend(" + asJSON(route) + ", " + asJSON(request) + ")).body"); got != want {
			t.Errorf("%s %s:\n got %s\nwant %s", route, request, got, want)
		}
	}
}

func aLawCanBeStopped(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"law": "dynamic-guarantee", "program": "6 * 7"}))
	p.awaitText("#run .items li", "42 : Int")
	p.text(`(window.stopped = 0, ((terminate) => Worker.prototype.terminate = function () { stopped++; terminate.call(this); })(Worker.prototype.terminate))`)
	p.press("6")
	p.click("#check-law")
	p.await(`(await (await import(` + script("api.js") + `)).ask("run", {program: "1"})).ok`) // the other worker is free meanwhile
	p.awaitText("#check-law", "Stop")
	p.click("#check-law")
	p.await("stopped === 1")
	p.choose("#law", "join-optimal")
	p.click("#check-law")
	p.awaitPhrase(".verdict", "Refuted, as expected")
}

func aDeadWorkerIsReplaced(t *testing.T, b browser) {
	p := b.openProgram(t, "run", strings.Repeat("(1,", 4000)+"1"+strings.Repeat(")", 4000))
	p.awaitPhrase("#run", "nested too deeply for the browser")
	p.focus(editor)
	p.text("document.activeElement.select()")
	p.press("6 * 7")
	p.awaitText("#run .items li", "42 : Int")

	// What people write does fit: a list of 200, and a recursion 100,000 calls deep.
	p = b.openProgram(t, "run", "fst "+strings.Repeat("(1,", 200)+"1"+strings.Repeat(")", 200)+"; let rec sum n = if n == 0 then 0 else n + sum (n - 1) in sum 100000")
	p.awaitText("#run .items li", "1 : Int|5000050000 : ?")
}

// Each load is in a new browser, so nothing is cached.
func BenchmarkSiteFirstAnswer(b *testing.B) {
	dir := buildSite(b)
	for b.Loop() {
		b.StopTimer()
		site := visitSite(b, dir)
		b.StartTimer()
		site.open(b, "").awaitPhrase("#run", "40 : Int")
	}
}
