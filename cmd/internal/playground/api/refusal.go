package api

import (
	"errors"
	"fmt"
	"time"
)

// Importing these from net/http would add megabytes to the WebAssembly.
const (
	statusOK         = 200
	statusBadRequest = 400
	statusTooLarge   = 413
	statusOverLimit  = 422
	statusBug        = 500
)

// A refusal is an error with its HTTP status. What is wrong with a program is no
// refusal but an answer, with diagnostics.
type refusal struct {
	status  int
	message string
}

func (r *refusal) Error() string { return r.message }

// Refuse returns an error that [Refusal] reports with the given status.
func Refuse(status int, format string, args ...any) error {
	return &refusal{status, fmt.Sprintf(format, args...)}
}

// Refusal is the reply that reports err.
func Refusal(err error) Reply {
	status := statusBug
	if r, ok := errors.AsType[*refusal](err); ok {
		status = r.status
	}
	return newReply(status, map[string]string{"error": err.Error()})
}

// OutOfTime is the cause to give the context of a request that may take so long.
func OutOfTime(limit time.Duration) error { return overLimit("this takes more than %v", limit) }

// RequestTooLarge refuses a request of more than [MaxRequestBytes].
func RequestTooLarge() error {
	return Refuse(statusTooLarge, "the request has more than %d KiB; use the command line", MaxRequestBytes>>10)
}

func badRequest(cause error) error { return Refuse(statusBadRequest, "%v", cause) }

func overLimit(format string, args ...any) error {
	return Refuse(statusOverLimit, format+", which is past the playground's limit; use the command line", args...)
}

func answerTooLarge() error { return overLimit("the answer has more than %d MiB", maxAnswerBytes>>20) }
