package playground

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/playground/api"
)

const workerPackage = "example.com/agt/cmd/internal/playground/worker"

// The module is compressed with gzip, since hosts limit the size of a file. The page undoes that.
// With a name in .gz, some hosts would have the browser undo it first.
const moduleFile = "module.bin"

// All of a site but its page is in a folder that is named after what it holds. So a browser
// cannot mix the files of two versions, whatever it has cached.
var versionFolder = regexp.MustCompile(`agt-[0-9a-f]{12}`)

// A static host sends no headers of ours, so the page states its own policy. It
// also tells web/api.js to ask a worker in place of a server.
const siteHead = `<meta http-equiv="Content-Security-Policy" content="` + contentPolicy + ` 'wasm-unsafe-eval' 'sha256-%s'">
  <meta name="agt-module" content="` + moduleFile + `">
  <script>%s</script>
  <title>`

// A site has the contents of files, by their paths in the folder of its version.
type site map[string][]byte

// WriteSite writes the playground as static files, which refer to each other by
// relative paths. It runs the go command, which must be able to find this module.
// Files in dir that are not the site's stay as they are.
func WriteSite(ctx context.Context, dir string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is not a folder", dir)
	}
	index := filepath.Join(dir, "index.html")
	if page, err := os.ReadFile(index); err == nil && !bytes.Contains(page, []byte(`name="agt-module"`)) {
		return fmt.Errorf("%s is another page, which would be lost; name a folder of the playground's own", index)
	}
	s, err := pageFiles()
	if err != nil {
		return err
	}
	if s[moduleFile], err = compileWorker(ctx); err != nil {
		return err
	}
	if s["web/wasm_exec.js"], err = runtimeScript(ctx); err != nil {
		return err
	}
	return s.write(dir)
}

func pageFiles() (site, error) {
	s := site{"catalog.json": api.Catalog().Body}
	return s, fs.WalkDir(files, "web", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			s[name], err = files.ReadFile(name)
		}
		return err
	})
}

// write replaces the page last, so that it never names files that are not there yet.
func (s site) write(dir string) error {
	version := s.version()
	for name, content := range s {
		if name == "web/index.html" {
			continue
		}
		name = filepath.Join(dir, version, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, content, 0o666); err != nil {
			return err
		}
	}
	index := filepath.Join(dir, "index.html")
	oldPage, _ := os.ReadFile(index) // there may be none
	if err := os.WriteFile(index, s.page(version), 0o666); err != nil {
		return err
	}
	// The version before stays, for the pages that are open or cached.
	if previous := string(versionFolder.Find(oldPage)); previous != "" && previous != version {
		return removeVersions(dir, version, previous)
	}
	return nil
}

func (s site) version() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(s)) {
		fmt.Fprintln(hash, name, len(s[name]))
		hash.Write(s[name])
	}
	return fmt.Sprintf("agt-%x", hash.Sum(nil)[:6])
}

func (s site) page(version string) []byte {
	script := bytes.ReplaceAll(s["web/slash.js"], []byte("\r"), nil) // as a browser reads it, before it takes the hash
	hash := sha256.Sum256(script)
	head := fmt.Appendf(nil, siteHead, base64.StdEncoding.EncodeToString(hash[:]), script)
	page := bytes.ReplaceAll(s["web/index.html"], []byte(`="web/`), []byte(`="`+version+`/web/`))
	return bytes.Replace(page, []byte("<title>"), head, 1)
}

func removeVersions(dir string, except ...string) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		_, notOurs := os.Stat(filepath.Join(dir, name, "web", "worker.js"))
		if versionFolder.FindString(name) == name && notOurs == nil && !slices.Contains(except, name) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(dir, name)))
		}
	}
	return err
}

func compileWorker(ctx context.Context) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "agt-site")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	module := filepath.Join(scratch, "agt.wasm")
	if _, err := runGo(ctx, "build", "-trimpath", "-ldflags=-s -w", "-o", module, workerPackage); err != nil {
		return nil, err
	}
	code, err := os.ReadFile(module)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	packer.Write(code) // a buffer takes all that it is given
	packer.Close()
	return packed.Bytes(), nil
}

// runtimeScript is the JavaScript half of Go's runtime. It must come from the Go
// that compiled the module.
func runtimeScript(ctx context.Context) ([]byte, error) {
	root, err := runGo(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}

func runGo(ctx context.Context, arguments ...string) (string, error) {
	var complaints strings.Builder
	command := exec.CommandContext(ctx, "go", arguments...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("cannot compile the playground, which takes Go and a copy of agt's source as the working folder: %w\n%s",
			err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(output)), nil
}
