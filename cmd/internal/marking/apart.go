package marking

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"sync/atomic"
	"time"
)

// A worker keeps to the budget by itself, and so can say where it was. One that hangs is killed,
// but only after far longer than its time, since it may just be waiting for a processor.
func (b Budget) patience() time.Duration { return 20*b.Time + time.Minute }

// MarkApart marks the submission in another process, which must call [Work]. Whatever becomes of
// that process, there is a result.
func (t Task) MarkApart(ctx context.Context, worker func(context.Context) *exec.Cmd) (result Result) {
	failed := func(err error) Result { return Failed(t.Submission.Name, err, t.Style) }
	request, err := json.Marshal(t)
	if err != nil {
		return failed(err)
	}
	ctx, cancel := context.WithTimeout(ctx, t.patience())
	defer cancel()
	process := worker(ctx)
	var complaint strings.Builder
	process.Stdin, process.Stderr = bytes.NewReader(request), &complaint
	answer, err := process.Output()
	switch {
	case err == nil && json.Unmarshal(answer, &result) == nil:
		result.File = t.Submission.Name // JSON keeps only names that are UTF-8
		return result
	case ctx.Err() != nil:
		return failed(t.outOfTime(""))
	case strings.Contains(complaint.String(), "out of memory"), strings.Contains(complaint.String(), "stack overflow"):
		return failed(t.outOfMemory(""))
	}
	firstLine, _, _ := strings.Cut(complaint.String(), "\n")
	return failed(fmt.Errorf("testing it stopped (%v) %s", err, firstLine))
}

// Work reads a [Task], and writes its [Result] as soon as it has one or the budget is spent. The
// marking may then still be going on, so the process must end.
func Work(request io.Reader, answer io.Writer) error {
	var t Task
	if err := json.NewDecoder(request).Decode(&t); err != nil {
		return err
	}
	debug.SetMemoryLimit(t.Memory / 4 * 3) // so that garbage does not count against the submission
	return json.NewEncoder(answer).Encode(t.markWithinBudget())
}

// markWithinBudget keeps what was found before the budget ran out.
func (t Task) markWithinBudget() Result {
	type stage struct {
		soFar Result
		law   string
	}
	var latest atomic.Pointer[stage]
	latest.Store(&stage{})
	done := make(chan Result, 1)
	go func() {
		done <- t.Mark(context.Background(), func(soFar Result, law string) { latest.Store(&stage{soFar, law}) })
	}()
	stop := func(why func(law string) error) Result {
		at := latest.Load()
		m := marker{Task: t, Result: at.soFar}
		m.failWith(why(at.law))
		return m.Result
	}

	look := time.Tick(10 * time.Millisecond)
	for {
		select {
		case result := <-done:
			return result
		case <-look:
			if timeUsed() > t.Time {
				return stop(t.outOfTime)
			}
			if memoryInUse() > t.Memory {
				return stop(t.outOfMemory)
			}
		}
	}
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

func (b Budget) outOfTime(law string) error {
	return fmt.Errorf("it ran out of time after %g s%s; --timeout allows more", b.Time.Seconds(), during(law))
}

func (b Budget) outOfMemory(law string) error {
	return fmt.Errorf("it ran out of its %d MiB of memory%s; --memory allows more", b.Memory>>20, during(law))
}

func during(law string) string {
	if law == "" {
		return ""
	}
	return ", in the law " + law
}
