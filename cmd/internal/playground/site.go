package playground

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/agt/cmd/internal/playground/api"
)

const workerPackage = "example.com/agt/cmd/internal/playground/worker"

// A static host sends no headers of ours, so the page states its own policy. It
// also tells web/api.js to ask a worker in place of a server.
const siteHead = `<meta http-equiv="Content-Security-Policy" content="` + contentPolicy + ` 'wasm-unsafe-eval'">
  <meta name="agt-module" content="agt.wasm">
  <title>`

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
	site, err := siteFiles(ctx)
	if err != nil {
		return err
	}
	for name, content := range site {
		name = filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func siteFiles(ctx context.Context) (map[string][]byte, error) {
	site := map[string][]byte{"catalog.json": api.Catalog().Body}
	err := fs.WalkDir(files, "web", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			site[name], err = files.ReadFile(name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	site["index.html"] = bytes.Replace(site["web/index.html"], []byte("<title>"), []byte(siteHead), 1)
	delete(site, "web/index.html")
	if site["agt.wasm"], err = compileWorker(ctx); err != nil {
		return nil, err
	}
	site["web/wasm_exec.js"], err = runtimeScript(ctx)
	return site, err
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
	return os.ReadFile(module)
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
