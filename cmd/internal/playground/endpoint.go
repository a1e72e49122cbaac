package playground

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
)

// A refusal is an error with its HTTP status. What is wrong with a program is no
// refusal but an answer, with diagnostics.
type refusal struct {
	status  int
	message string
}

func (r *refusal) Error() string { return r.message }

func refuse(status int, format string, args ...any) error {
	return &refusal{status, fmt.Sprintf(format, args...)}
}

func badRequest(cause error) error { return refuse(http.StatusBadRequest, "%v", cause) }

func overLimit(format string, args ...any) error {
	return refuse(http.StatusUnprocessableEntity, format+", which is past the playground's limit; use the command line", args...)
}

func answerTooLarge() error { return overLimit("the answer has more than %d MiB", maxAnswerBytes>>20) }

// endpoint makes a route of a function. A slow connection holds no place at the
// gate, since reading comes before it and writing after.
func endpoint[Request, Answer any](g *gate, answer func(context.Context, Request) (Answer, error)) http.Handler {
	work := func(r *http.Request, request Request) ([]byte, error) {
		client, _, _ := net.SplitHostPort(r.RemoteAddr)
		if err := g.enter(client); err != nil {
			return nil, err
		}
		defer g.leave(client)
		ctx, cancel := context.WithTimeoutCause(r.Context(), g.timeout, overLimit("this takes more than %v", g.timeout))
		defer cancel()
		result, err := answer(ctx, request)
		if err != nil && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		} else if err != nil {
			return nil, err
		}
		return encode(result)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var body []byte
		request, err := decode[Request](w, r)
		if err == nil {
			body, err = work(r, request)
		}
		if err != nil {
			writeError(w, err)
			return
		}
		writeJSON(w, http.StatusOK, body)
	})
}

func decode[Request any](w http.ResponseWriter, r *http.Request) (request Request, err error) {
	// A form on another site cannot send this type.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return request, refuse(http.StatusUnsupportedMediaType, "the Content-Type must be application/json")
	}
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequestBytes))
	decoder.DisallowUnknownFields()
	if err = decoder.Decode(&request); err == nil {
		if _, end := decoder.Token(); end != io.EOF {
			err = errors.New("something follows the object")
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return request, refuse(http.StatusRequestEntityTooLarge, "the request has more than %d KiB; use the command line", maxRequestBytes>>10)
	} else if err != nil {
		return request, badRequest(fmt.Errorf("cannot read the request: %w", err))
	}
	return request, nil
}

func encode[T any](value T) ([]byte, error) {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	if body.Len() > maxAnswerBytes {
		return nil, answerTooLarge()
	}
	return body.Bytes(), nil
}

func writeJSON(w http.ResponseWriter, status int, body []byte) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	w.Write(body)
}

func writeError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	if r, ok := errors.AsType[*refusal](err); ok {
		status = r.status
	}
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	body, _ := encode(map[string]string{"error": err.Error()})
	writeJSON(w, status, body)
}
