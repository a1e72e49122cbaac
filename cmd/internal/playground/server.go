package playground

import (
	"context"
	"errors"
	"io"
	"mime"
	"net"
	"net/http"
	"time"

	"example.com/agt/cmd/internal/playground/api"
)

const (
	writeTime  = 30 * time.Second
	cacheBytes = 32 << 20
)

// limits are variables so that tests need not wait for them.
type limits struct {
	api.Limits
	programTime, lawTime time.Duration
}

func defaultLimits() limits { return limits{api.DefaultLimits(), 5 * time.Second, 30 * time.Second} }

type server struct {
	handlers map[string]api.Route
	replies  *cache

	// A law takes every core for seconds, so laws have a gate of their own.
	programs, laws *gate
}

func newServer(l limits) *server {
	return &server{
		handlers: l.Routes(),
		replies:  newCache(cacheBytes),
		programs: &gate{places: 8, placesPerClient: 4, queuePerClient: 250, timeout: l.programTime},
		laws:     &gate{places: 2, placesPerClient: 1, queuePerClient: 250, timeout: l.lawTime},
	}
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveFile)
	mux.HandleFunc("GET /web/{file...}", serveFile)
	mux.HandleFunc("GET /api/catalog", func(w http.ResponseWriter, _ *http.Request) { write(w, api.Catalog()) })
	for name := range s.handlers {
		mux.HandleFunc("POST /api/"+name, func(w http.ResponseWriter, r *http.Request) { write(w, s.answer(name, w, r)) })
	}
	return mux
}

// answer reads before the gate, so that a slow connection holds no place there.
func (s *server) answer(route string, w http.ResponseWriter, r *http.Request) api.Reply {
	request, err := read(w, r)
	if err != nil {
		return api.Refusal(err)
	}
	g := s.programs
	if route == "law" {
		g = s.laws
	}
	client, _, _ := net.SplitHostPort(r.RemoteAddr)
	return s.replies.get(r.Context(), route+" "+string(request), func(ctx context.Context) (api.Reply, bool) {
		if err := g.enter(ctx, client); err != nil {
			return api.Refusal(err), false
		}
		defer g.leave(client)
		ctx, cancel := context.WithTimeoutCause(ctx, g.timeout, api.OutOfTime(g.timeout))
		defer cancel()
		reply := s.handlers[route](ctx, request)
		return reply, ctx.Err() == nil
	})
}

func read(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	// A form on another site cannot send this type.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return nil, api.Refuse(http.StatusUnsupportedMediaType, "the Content-Type must be application/json")
	}
	request, err := io.ReadAll(http.MaxBytesReader(w, r.Body, api.MaxRequestBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, api.RequestTooLarge()
	} else if err != nil {
		return nil, api.Refuse(http.StatusBadRequest, "cannot read the request: %v", err)
	}
	return request, nil
}

func write(w http.ResponseWriter, reply api.Reply) {
	http.NewResponseController(w).SetWriteDeadline(time.Now().Add(writeTime)) // the wait in the queue does not count
	w.Header().Set("Content-Type", "application/json")
	if reply.Status == http.StatusTooManyRequests || reply.Status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	w.WriteHeader(reply.Status)
	w.Write(reply.Body)
}

func writeError(w http.ResponseWriter, err error) { write(w, api.Refusal(err)) }
