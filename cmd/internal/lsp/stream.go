package lsp

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A stream is the library's, but it outlives a message that is not JSON-RPC, and knows when it is idle.
type stream struct {
	frames jsonrpc2.Stream

	// busy counts the messages that are yet to be written, and the checks in progress.
	busy atomic.Int64

	writing sync.Mutex
	closed  bool
}

func newStream(in io.Reader, out io.Writer) *stream {
	return &stream{frames: jsonrpc2.NewStream(struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(in), out})}
}

func (s *stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	defer s.busy.Add(-1)
	if s.closed {
		return 0, io.ErrClosedPipe
	}
	return s.frames.Write(ctx, message)
}

// Close lets no more be written. The reader and the writer belong to the caller.
func (s *stream) Close() error {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.closed = true
	return nil
}

// settle gives the work in progress a moment to finish, for a client that sends all its messages at once.
func (s *stream) settle() {
	const patience = 5 * time.Second
	for start := time.Now(); s.busy.Load() > 0 && time.Since(start) < patience; {
		time.Sleep(time.Millisecond)
	}
}

// Read answers what it cannot decode with an error, and returns the next message that it can.
func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, size, err := s.frames.Read(ctx)
		_, undecoded := errors.AsType[*jsonrpc2.Error](err)
		if _, asks := message.(*jsonrpc2.Call); asks || undecoded {
			s.busy.Add(1)
		}
		if undecoded {
			_, err = s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err))
		}
		if err != nil {
			s.settle()
		}
		if err != nil || !undecoded {
			return message, size, err
		}
	}
}

// codec implements [jsonrpc2.Codec] with the protocol's own, which knows its unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
