// Package api answers the playground's requests, from JSON to JSON. It keeps no
// state and knows nothing of HTTP but its status codes, so "agt serve" and the
// WebAssembly worker of the static site run the same code.
package api

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// A Reply is an answer, or a refusal of the form {"error": "…"}.
type Reply struct {
	Status int
	Body   []byte
}

// A Route answers one kind of request. Unless ctx ends first, the same request
// always gets the same reply.
type Route func(ctx context.Context, request []byte) Reply

// Routes returns the routes by name.
func (l Limits) Routes() map[string]Route {
	return map[string]Route{
		"check":      route(check),
		"run":        route(l.run),
		"derive":     route(derive),
		"trace":      route(trace),
		"step":       route(deriveStep),
		"figure":     route(l.figure),
		"gradualize": route(gradualize),
		"lattice":    route(l.lattice),
		"version":    route(l.version),
		"types":      route(relate),
		"while":      route(analyze),
		"law":        route(checkLaw),
	}
}

func route[Request, Answer any](answer func(context.Context, Request) (Answer, error)) Route {
	return func(ctx context.Context, body []byte) (reply Reply) {
		defer func() {
			if problem := recover(); problem != nil {
				reply = Refusal(fmt.Errorf("agt has a bug: %v", problem))
			}
		}()
		request, err := decode[Request](body)
		if err != nil {
			return Refusal(badRequest(fmt.Errorf("cannot read the request: %w", err)))
		}
		result, err := answer(ctx, request)
		if err != nil && ctx.Err() != nil {
			return Refusal(context.Cause(ctx))
		} else if err != nil {
			return Refusal(err)
		}
		return newReply(statusOK, result)
	}
}

func decode[Request any](body []byte) (request Request, err error) {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err = decoder.Decode(&request); err == nil {
		if _, end := decoder.Token(); end != io.EOF {
			err = errors.New("something follows the object")
		}
	}
	return request, err
}

func newReply[T any](status int, value T) Reply {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return Refusal(err)
	}
	if body.Len() > maxAnswerBytes {
		return Refusal(answerTooLarge())
	}
	return Reply{status, body.Bytes()}
}
