package marking

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"
)

// A worker keeps to the budget by itself, and so can say where it was. One that hangs is killed,
// but only after far longer than its time, since it may just be waiting for a processor.
func (b Budget) patience() time.Duration { return 20*b.Time + time.Minute }

// MarkApart marks the submission in another process, which must call [Work]. An error is the
// machine's failure, and says nothing of the submission.
func (t Task) MarkApart(ctx context.Context, worker func(context.Context) *exec.Cmd) (result Result, err error) {
	ctx, cancel := context.WithTimeout(ctx, t.patience())
	defer cancel()
	process := worker(ctx)
	var complaint strings.Builder
	process.Stderr = &complaint
	request, err := process.StdinPipe() // it stays open for as long as an answer is wanted
	if err != nil {
		return result, fmt.Errorf("the process to test it could not start: %w", err)
	}
	go json.NewEncoder(request).Encode(t) // if that fails, so does the process
	answer, err := process.Output()
	if err == nil {
		err = json.Unmarshal(answer, &result)
	}
	switch {
	case err == nil:
		result.File = t.Submission.Name // JSON keeps only names that are UTF-8
		return result, nil
	case process.Process == nil:
		return result, fmt.Errorf("the process to test it could not start: %w", err)
	case ctx.Err() != nil:
		return result, fmt.Errorf("the process that tested it gave no answer within %v", t.patience())
	case strings.Contains(complaint.String(), "stack overflow"):
		return t.newMarker().outOfMemory(), nil
	}
	firstLine, _, _ := strings.Cut(complaint.String(), "\n")
	return result, errors.New(strings.TrimSpace(fmt.Sprintf("the process that tested it stopped (%v) %s", err, firstLine)))
}

// Work reads a [Task], and writes its [Result] as soon as it has one or the budget is spent. It
// gives up at the end of the request, which is how it learns that its parent has gone. The
// marking may then still be going on, so the process must end.
func Work(request io.Reader, answer io.Writer) error {
	var t Task
	if err := json.NewDecoder(request).Decode(&t); err != nil {
		return err
	}
	debug.SetMemoryLimit(t.Memory / 4 * 3) // so that garbage does not count against the submission
	m, done, orphaned := t.newMarker(), make(chan Result, 1), make(chan struct{})
	go func() { done <- m.mark(context.Background()) }()
	go func() {
		io.Copy(io.Discard, request)
		close(orphaned)
	}()
	reply, look := json.NewEncoder(answer), time.Tick(10*time.Millisecond)
	for {
		select {
		case result := <-done:
			return reply.Encode(result)
		case <-orphaned:
			return errors.New("nobody is waiting for the mark")
		case <-look:
			if timeUsed() > t.Time {
				return reply.Encode(m.outOfTime())
			}
			if memoryInUse() > t.Memory {
				return reply.Encode(m.outOfMemory())
			}
		}
	}
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

func (m marker) outOfTime() Result {
	return m.cutShort("time", fmt.Sprintf("it ran out of time after %g s", m.Time.Seconds()), "--timeout")
}

func (m marker) outOfMemory() Result {
	return m.cutShort("memory", fmt.Sprintf("it ran out of its %d MiB of memory", m.Memory>>20), "--memory")
}
