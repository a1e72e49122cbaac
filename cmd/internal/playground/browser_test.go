package playground

import (
	"context"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// Only a test that is about to fail waits this long.
const patience = 2 * time.Minute

// A browser is Chromium with a playground of its own to visit.
type browser struct {
	ctx context.Context
	url string
}

func findBrowser(t testing.TB) string {
	return findProgram(t, "chromium", "chromium-browser", "google-chrome", "chrome")
}

func findProgram(t testing.TB, names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatalf("CI must test the page, but none of %v is on PATH", names)
	}
	t.Skipf("the page is not tested: none of %v is on PATH", names)
	return ""
}

// startBrowser serves the handler on loopback, with the page at the given path.
func startBrowser(t testing.TB, handler http.Handler, path string) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t)), chromedp.DisableGPU,
		chromedp.StartTimeout(patience),
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // as root, Chromium does not start with one
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	ctx, stopProcess := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopProcess)
	ctx, closeBrowser := chromedp.NewContext(ctx)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return browser{ctx, server.URL + path}
}

// A tab fails its test at the first action that fails, and on any exception or
// breach of the content security policy.
type tab struct {
	testing.TB
	ctx context.Context
}

func link[T any](state map[string]T) string {
	return "#v1." + base64.RawURLEncoding.EncodeToString([]byte(asJSON(state)))
}

func (b browser) open(t testing.TB, fragment string) tab { return b.openOn(t, projector, fragment) }

type screen struct {
	name          string
	width, height int64
}

var projector, phone = screen{"projector", 1024, 768}, screen{"phone", 390, 664}

// All tests use one tab, since a new one costs more than most of them. The number of
// the visit makes each load a fresh page, and a click in the corner takes the mouse out of the way.
var visits atomic.Int32

func (b browser) openOn(t testing.TB, s screen, fragment string) tab {
	ctx, stopListening := context.WithCancel(b.ctx)
	messages, ended := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(ended)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.IsException() || message.Source == "security" {
				t.Errorf("the browser says: %v", message)
			}
		}
	}()
	t.Cleanup(func() {
		stopListening()
		<-ended
	})
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(s.width, s.height), chromedp.MouseClickXY(0, 0), chromedp.Navigate(fmt.Sprint(b.url, "?visit=", visits.Add(1), fragment)))
	p.await(`document.querySelector('[aria-selected="true"]')`)
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

// text evaluates a JavaScript expression.
func (p tab) text(expression string) string {
	p.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("(async () => String("+expression+"))()", chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", expression, err)
	}
	return text
}

func (p tab) await(condition string) {
	p.Helper()
	for deadline := time.Now().Add(patience); p.text("Boolean("+condition+")") != "true"; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("this never came true: %s\nThe page reads:\n%s", condition, p.text("document.body.innerText"))
		}
	}
}

// textOf is JavaScript for the text of all that a selector matches.
func textOf(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%s)].map((e) => e.textContent).join("|")`, asJSON(selector))
}

func (p tab) awaitText(selector, text string) {
	p.Helper()
	p.await(textOf(selector) + " === " + asJSON(text))
}

func (p tab) awaitPhrase(selector, phrase string) {
	p.Helper()
	p.await(textOf(selector) + ".includes(" + asJSON(phrase) + ")")
}

func (p tab) awaitValue(selector, value string) {
	p.Helper()
	p.await(fmt.Sprintf("document.querySelector(%s).value === %s", asJSON(selector), asJSON(value)))
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) focus(selector string) {
	p.Helper()
	p.do(chromedp.Focus(chromedp.CSS(selector)))
}

func (p tab) press(keys ...string) {
	p.Helper()
	p.do(chromedp.KeyEvent(strings.Join(keys, "")))
}

// choose picks an option of a menu.
func (p tab) choose(selector, value string) {
	p.Helper()
	p.text(fmt.Sprintf(`Object.assign(document.querySelector(%s), {value: %s}).dispatchEvent(new Event("input"))`, asJSON(selector), asJSON(value)))
	p.awaitValue(selector, value)
}

// settle waits until no answer is outstanding.
func (p tab) settle() {
	p.Helper()
	p.await(`!document.querySelector('[aria-busy="true"]')`)
}

// holdRequests makes the server or the worker as slow as a test needs: it gets no request until the release.
func (p tab) holdRequests() (release func()) {
	p.Helper()
	p.text(`((fetch, post) => {
		const released = new Promise((resolve) => (window.release = resolve));
		window.fetch = (...request) => released.then(() => fetch(...request));
		Worker.prototype.postMessage = function (request) { released.then(() => post.call(this, request)); };
	})(fetch, Worker.prototype.postMessage)`)
	return func() { p.text("release()") }
}

// download presses a button, and returns the name and the text of the file that it saves.
func (p tab) download(selector string) (name, text string) {
	p.Helper()
	p.text(`(window.saved = null, URL.createObjectURL = (blob) => (window.blob = blob, "#"),
		HTMLAnchorElement.prototype.click = function () { window.saved = this.download; })`)
	p.click(selector)
	p.await("window.saved")
	return p.text("window.saved"), p.text("await window.blob.text()")
}
