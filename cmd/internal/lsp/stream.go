package lsp

import (
	"bufio"
	"context"
	"io"
	"regexp"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.com/agt/source"
)

// A stream reads on after a bad message, where the library's would end the connection.
type stream struct {
	in *bufio.Reader

	// busy counts the messages that are yet to be written, and the checks in progress.
	busy atomic.Int64

	writing sync.Mutex
	out     jsonrpc2.Stream // nil once closed
}

type writeOnly struct {
	io.ReadCloser
	io.Writer
}

func newStream(in io.Reader, out io.Writer) *stream {
	return &stream{in: bufio.NewReader(in), out: jsonrpc2.NewStream(writeOnly{Writer: out})}
}

func (s *stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	defer s.busy.Add(-1)
	if s.out == nil {
		return 0, io.ErrClosedPipe
	}
	return s.out.Write(ctx, message)
}

// Close lets no more be written. The reader and the writer belong to the caller.
func (s *stream) Close() error {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.out = nil
	return nil
}

// settle gives the work in progress a moment to finish, for a client that sends all its messages at once.
func (s *stream) settle() {
	const patience = 5 * time.Second
	for start := time.Now(); s.busy.Load() > 0 && time.Since(start) < patience; {
		time.Sleep(time.Millisecond)
	}
}

// The header may follow the remains of a message whose length was wrong.
var lengthHeader = regexp.MustCompile(`(?i)content-length:[ \t]*(\d{1,15})\s*$`)

// longestMessage has room for the largest file, with much of it escaped.
const longestMessage = 4 * source.MaxFileSize

// Read answers what it cannot decode with an error, and returns the next message that it can.
func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := s.frame()
		if err != nil {
			s.settle()
			return nil, 0, err
		}
		message, err := jsonrpc2.DecodeMessage(body)
		if _, asks := message.(*jsonrpc2.Call); asks || err != nil {
			s.busy.Add(1)
		}
		if err == nil {
			return message, int64(len(body)), nil
		}
		if _, err := s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err)); err != nil {
			return nil, 0, err
		}
	}
}

// frame returns the next body, which is empty if it was too long to keep.
func (s *stream) frame() ([]byte, error) {
	length := int64(-1)
	for {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if match := lengthHeader.FindStringSubmatch(line[max(len(line)-64, 0):]); match != nil {
			length, _ = strconv.ParseInt(match[1], 10, 64) // 15 digits fit
		} else if length >= 0 && (line == "\r\n" || line == "\n") {
			break
		}
	}
	if length > longestMessage {
		_, err := io.CopyN(io.Discard, s.in, length)
		return nil, err
	}
	body := make([]byte, length)
	_, err := io.ReadFull(s.in, body)
	return body, err
}

// codec implements [jsonrpc2.Codec] with the protocol's own, which knows its unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
