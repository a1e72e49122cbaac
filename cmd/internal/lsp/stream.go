package lsp

import (
	"bufio"
	"context"
	"io"
	"regexp"
	"strconv"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.com/agt/source"
)

// A stream reads on after a bad message, where the library's would end the connection.
type stream struct {
	jsonrpc2.Stream // for writing
	in              *bufio.Reader
	beforeEnd       func() // runs when the input has ended, while answers can still be written
}

type writeOnly struct {
	io.Reader
	io.Writer
}

func (writeOnly) Close() error { return nil }

func newStream(in io.Reader, out io.Writer, beforeEnd func()) *stream {
	return &stream{jsonrpc2.NewStream(writeOnly{Writer: out}), bufio.NewReader(in), beforeEnd}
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
			s.beforeEnd()
			return nil, 0, err
		}
		message, err := jsonrpc2.DecodeMessage(body)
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
