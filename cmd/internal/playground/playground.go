// Package playground serves a page for trying out gradual programs, and the JSON
// routes behind it. It keeps no state: each request carries its whole program.
//
// A request passes the guards on its headers (guard.go), is read within the
// limits on size (limits.go), and then either gets a place at a gate (gate.go) or
// is told to come back.
package playground

import (
	"context"
	"net"
	"net/http"
	"time"
)

// A Config says who may use the playground.
type Config struct {
	// Shared is set if the server listens beyond loopback.
	Shared bool

	// Hosts are further names under which the server may be reached.
	Hosts []string
}

// Handler returns the page and its routes.
func (c Config) Handler() http.Handler { return c.guard(newServer(defaultLimits()).routes()) }

// Serve answers requests until ctx ends, and then cancels those under way.
func (c Config) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler:        c.Handler(),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes: 32 << 10,
		ReadTimeout:    15 * time.Second,
		WriteTimeout:   defaultLimits().lawTime + 30*time.Second,
		IdleTimeout:    time.Minute,
	}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}

type server struct {
	limits

	// A law takes every core for seconds, so laws have a gate of their own.
	programs, laws *gate
}

func newServer(l limits) *server {
	return &server{l, newGate(l.programsAtOnce, l.programsPerClient, l.programTime), newGate(l.lawsAtOnce, 1, l.lawTime)}
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveFile)
	mux.HandleFunc("GET /web/{file...}", serveFile)
	mux.HandleFunc("GET /api/catalog", serveCatalog)
	mux.Handle("POST /api/check", endpoint(s.programs, check))
	mux.Handle("POST /api/run", endpoint(s.programs, s.run))
	mux.Handle("POST /api/derive", endpoint(s.programs, derive))
	mux.Handle("POST /api/trace", endpoint(s.programs, trace))
	mux.Handle("POST /api/lattice", endpoint(s.programs, s.lattice))
	mux.Handle("POST /api/version", endpoint(s.programs, s.version))
	mux.Handle("POST /api/types", endpoint(s.programs, relate))
	mux.Handle("POST /api/while", endpoint(s.programs, analyze))
	mux.Handle("POST /api/law", endpoint(s.laws, checkLaw))
	return mux
}
