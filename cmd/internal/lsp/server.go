// Package lsp is agt's language server, for .agt, .rules and .while files.
//
// Package index below it knows the languages. This one keeps the open documents,
// and turns spans into the protocol's ranges. Notifications are handled one at a
// time, in order. A request picks its version of a document in that order too, and
// then runs beside whatever follows.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/cmd/internal/analysis"
)

// ErrNoShutdown says that the editor left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// Serve talks to one editor until that says exit, or closes its end. What goes wrong on the way is written to log.
func Serve(ctx context.Context, in io.Reader, out, log io.Writer, version string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{ctx: ctx, exit: cancel, log: log, version: version, documents: map[uri.URI]*document{}, onDisk: map[string]stamp{}}
	s.stream = newStream(in, out)
	defer s.stream.Close()
	conn := jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(codec{}))
	s.client = protocol.ClientDispatcher(conn)
	conn.Go(ctx, s.guarded(protocol.CancelHandler(protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler))))
	go s.watchDisk()
	select {
	case <-conn.Done():
		if errors.Is(conn.Err(), jsonrpc2.ErrInvalidHeader) {
			fmt.Fprintln(log, "agt lsp: stopping, since a message does not start with a valid Content-Length header")
		}
	case <-ctx.Done():
	}
	if !s.shutDown.Load() {
		return ErrNoShutdown
	}
	return nil
}

type server struct {
	protocol.UnimplementedServer

	ctx     context.Context // ends with the server
	exit    func()
	stream  *stream
	client  protocol.Client
	log     io.Writer
	version string

	settings              settings
	able                  abilities
	initialized, shutDown atomic.Bool

	// notifying lets a change on disk take its turn among the notifications.
	notifying sync.Mutex
	edits     int // how many there have been

	// publishing keeps the diagnostics of a document from being sent after it has been closed.
	publishing sync.Mutex

	mutex     sync.Mutex
	documents map[uri.URI]*document
	onDisk    map[string]stamp // the calculi that have been read from there, or looked for
}

// settings are the options of the initialize request.
type settings struct {
	Casts  bool            `json:"casts"`
	Domain analysis.Domain `json:"domain"`
}

// guarded keeps to the protocol's order of life, and keeps any failure from ending the connection.
func (s *server) guarded(handle jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, request *jsonrpc2.Request) (result any, err error) {
		// The library reuses both of these, while what is derived from them may live on.
		ctx, request = context.WithoutCancel(ctx), request.Clone()
		switch method := request.Method(); {
		case method == protocol.MethodExit:
			s.stream.settle()
			s.exit()
			return nil, nil
		case s.shutDown.Load():
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
		case method == protocol.MethodInitialize && s.initialized.Load():
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
		case method != protocol.MethodInitialize && !s.initialized.Load():
			err = jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "the first request must be initialize")
		default:
			if !request.IsCall() {
				s.notifying.Lock()
				defer s.notifying.Unlock()
			}
			err = s.survive(func() (err error) {
				result, err = handle(withParams(ctx, request), request)
				return err
			})
		}
		switch {
		case !request.IsCall():
			return nil, nil
		case errors.Is(err, context.Canceled):
			return nil, protocol.ErrRequestCancelled
		case errors.Is(err, jsonrpc2.ErrParse): // the message was JSON, so it is the parameters that are wrong
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
		}
		return result, err
	}
}

// survive turns a panic, which would be a bug of ours, into an error.
func (s *server) survive(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(s.log, "agt lsp: internal error: %v\n%s", cause, debug.Stack())
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v", cause)
		}
	}()
	return work()
}

func (s *server) Initialize(ctx context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.settings = settings{Casts: true, Domain: analysis.Sign}
	if len(params.InitializationOptions) > 0 && params.InitializationOptions[0] == '{' {
		if err := json.Unmarshal(params.InitializationOptions, &s.settings); err != nil || !slices.Contains(analysis.Domains(), s.settings.Domain) {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the option casts is true or false, and the option domain is one of %v", analysis.Domains())
		}
	}
	s.able = paramsAsSent[announcement](ctx).abilities()
	s.initialized.Store(true)
	return &protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: "agt", Version: protocol.NewOptional(s.version)},
		Capabilities: s.able.offer(),
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.shutDown.Store(true)
	return nil
}
