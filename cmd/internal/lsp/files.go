package lsp

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"
)

type paramsKey struct{}

// withParams keeps a message's parameters as they were sent, for what the protocol's library loses.
func withParams(ctx context.Context, request *jsonrpc2.Request) context.Context {
	return context.WithValue(ctx, paramsKey{}, request.Params())
}

// paramsAsSent leaves it to the library to report parameters that are wrong.
func paramsAsSent[Params any](ctx context.Context) (params Params) {
	sent, _ := ctx.Value(paramsKey{}).(jsonrpc2.RawMessage)
	_ = json.Unmarshal(sent, &params)
	return params
}

// subject returns the document that a message is about. An editor knows it by the very string
// that it sent, but the library respells each URI, and makes caf%e9 the name of another file.
func subject(ctx context.Context) uri.URI {
	return uri.URI(paramsAsSent[struct{ TextDocument struct{ URI string } }](ctx).TextDocument.URI)
}

// pathOf returns "" for a URI that is not a file's.
func pathOf(at uri.URI) string {
	scheme, path, _ := strings.Cut(string(at), ":")
	if !strings.EqualFold(scheme, "file") {
		return ""
	}
	if decoded, err := url.PathUnescape(path); err == nil {
		path = decoded
	}
	for _, thisComputer := range []string{"///", "//localhost/"} {
		if rest, ok := strings.CutPrefix(path, thisComputer); ok {
			if path = "/" + rest; filepath.VolumeName(rest) != "" {
				path = rest
			}
			break
		}
	}
	return filepath.FromSlash(path)
}

// uriOf names a file that the editor has not. The path must be absolute.
func uriOf(path string) uri.URI {
	tidy := filepath.Clean(path)
	if !sameFile(tidy, path) { // ".." follows a link
		tidy, _ = filepath.EvalSymlinks(path)
	}
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(tidy)}
	if share, ok := strings.CutPrefix(address.Path, "//"); ok {
		address.Host, address.Path, _ = strings.Cut(share, "/")
	}
	address.Path = "/" + strings.TrimPrefix(address.Path, "/")
	return uri.URI(address.String())
}

// sameFile sees through links. A file that has not been saved yet is known by its folder and its name.
func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst == nil || errSecond == nil {
		return errFirst == nil && errSecond == nil && os.SameFile(first, second)
	}
	if filepath.Clean(a) == filepath.Clean(b) {
		return true
	}
	folderA, nameA := filepath.Split(a)
	folderB, nameB := filepath.Split(b)
	return nameA == nameB && nameA != "" && sameFile(folderA, folderB)
}
