// Package playground serves a page for trying out gradual programs, and the routes
// of package api behind it. Each request carries its whole program.
//
// A request passes the guards on its headers (guard.go). If the same one has been
// answered, or is being answered, it shares that reply (cache.go). Otherwise it
// waits for a place at a gate (gate.go).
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
		WriteTimeout:   writeTime,
		IdleTimeout:    time.Minute,
	}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}
