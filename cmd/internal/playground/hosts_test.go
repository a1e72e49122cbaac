package playground

import (
	"bytes"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

func TestAnUpdateSharesNoAddressWithTheSiteBefore(t *testing.T) {
	dir := t.TempDir()
	for _, own := range []string{"notes.txt", "agt-0123456789ab/notes.txt"} {
		os.MkdirAll(filepath.Dir(filepath.Join(dir, own)), 0o777)
		if err := os.WriteFile(filepath.Join(dir, own), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := pageFiles()
	if err != nil {
		t.Fatal(err)
	}
	// publish returns the addresses in the page.
	publish := func(changed, content string) (addresses []string) {
		s[changed] = []byte(content)
		if err := s.write(dir); err != nil {
			t.Fatal(err)
		}
		page, _ := os.ReadFile(filepath.Join(dir, "index.html"))
		for _, match := range regexp.MustCompile(`(?:href|src)="([^"]+)"`).FindAllSubmatch(page, -1) {
			addresses = append(addresses, string(match[1]))
		}
		return addresses
	}
	missing := func(address string) bool {
		_, err := fs.Stat(os.DirFS(dir), address)
		return err != nil
	}

	first, second := publish(moduleFile, "1"), publish(moduleFile, "2")
	if len(first) == 0 || slices.ContainsFunc(first, func(address string) bool { return slices.Contains(second, address) }) {
		t.Errorf("the pages ask for %v and %v", first, second)
	}
	if again := publish(moduleFile, "2"); !slices.Equal(again, second) || slices.ContainsFunc(first, missing) {
		t.Errorf("without a change, the page asks for %v, or the version before is gone", again)
	}
	third := publish("web/dom.js", "// a script that the page does not name")
	if slices.Equal(third, second) || slices.ContainsFunc(slices.Concat(second, third), missing) || !missing(first[0]) {
		t.Errorf("just the last two of these should be there: %v, %v, %v", first[0], second[0], third[0])
	}
	if missing("notes.txt") || missing("agt-0123456789ab/notes.txt") {
		t.Error("a file that is not the site's is lost")
	}
}

// oddHost serves a site in ways that a plain file server does not.
func oddHost(dir string) http.Handler {
	page := func(w http.ResponseWriter, _ *http.Request) {
		text, _ := os.ReadFile(filepath.Join(dir, "index.html"))
		w.Write(text)
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/course/site", page)
	mux.Handle("/course/site/{$}", http.RedirectHandler("/course/site", http.StatusFound))
	mux.Handle("/course/site/", http.StripPrefix("/course/site/", http.FileServerFS(os.DirFS(dir))))
	mux.HandleFunc("/alone", page)

	// To a browser from before 2024, these words mean nothing.
	recent := strings.NewReplacer("light-dark(", "unknown(", "color-mix(", "unknown(", "lh;", "unknown;")
	mux.HandleFunc("/old/{$}", page)
	mux.HandleFunc("/old/{file...}", func(w http.ResponseWriter, r *http.Request) {
		name := r.PathValue("file")
		text, _ := fs.ReadFile(os.DirFS(dir), name)
		if strings.HasSuffix(name, ".css") {
			text = []byte(recent.Replace(string(text)))
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(text))
	})
	return mux
}

func oddHostsServeTheSite(t *testing.T, dir string) {
	host := startBrowser(t, oddHost(dir), "")

	t.Run("without a final slash", func(t *testing.T) {
		p := tab{t, host.ctx} // which overlooks the browser's complaints about the first try
		p.do(chromedp.Navigate(host.url + "/course/site" + link(map[string]string{"program": "6 * 7"})))
		p.awaitText("#run .items li", "42 : Int")
		p.await(`getComputedStyle(document.body).display === "flex" && !document.getElementById("not-started")`)
	})

	t.Run("without its files", func(t *testing.T) {
		p := tab{t, host.ctx}
		p.do(chromedp.Navigate(host.url + "/alone"))
		p.await(`document.body.innerText.startsWith("The playground has not started")`)
	})

	t.Run("in an older browser", func(t *testing.T) {
		p := browser{host.ctx, host.url + "/old/"}.openProgram(t, "run", "\n1 + true")
		p.awaitText(".wrong", "true")
		for _, colour := range []string{
			`getComputedStyle(document.querySelector("textarea")).caretColor`,
			`getComputedStyle(document.querySelector("textarea"), "::selection").backgroundColor`,
			`getComputedStyle(document.querySelector(".wrong")).backgroundColor`,
		} {
			if p.text(colour) == "rgba(0, 0, 0, 0)" {
				t.Errorf("%s is transparent", colour)
			}
		}
		p.await(`getComputedStyle(document.querySelector(".wrong")).textDecorationStyle === "wavy"`)
		p.await(`new Set([...document.querySelectorAll("#workbench .line")].map((line) => line.offsetHeight)).size === 1`)
	})
}
