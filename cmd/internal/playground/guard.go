package playground

import (
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/playground/api"
	"example.com/agt/source"
)

// The page may load its own files and call its own routes, and nothing else.
const contentPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; script-src 'self'"

// guard keeps other sites' pages from using the server through a visitor's browser.
func (c Config) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy+"; frame-ancestors 'none'")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		switch host, origin := (&url.URL{Host: r.Host}).Hostname(), r.Header.Get("Origin"); {
		case !c.answersTo(host):
			writeError(w, api.Refuse(http.StatusForbidden, "this server does not answer to the name %s; agt serve --allow-host adds one", source.Quote(host)))
		case origin != "" && !strings.EqualFold(origin, "http://"+r.Host) && !strings.EqualFold(origin, "https://"+r.Host):
			writeError(w, api.Refuse(http.StatusForbidden, "requests from the pages of %s are refused", source.Quote(origin)))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// answersTo stops DNS rebinding, in which another site points its own name at
// this server. That takes a name, so a shared server can accept any address, as it
// must behind a router. The port is free, for the sake of tunnels.
func (c Config) answersTo(host string) bool {
	if address, err := netip.ParseAddr(host); err == nil && (c.Shared || address.IsLoopback()) {
		return true
	}
	matches := func(name string) bool { return strings.EqualFold(name, host) }
	return host != "" && (matches("localhost") || slices.ContainsFunc(c.Hosts, matches))
}
