package playground

import (
	"context"
	"net/http"
	"slices"
	"sync"
	"time"

	"example.com/agt/cmd/internal/playground/api"
)

// A gate bounds how many requests are worked on at once, and for how long. The
// others wait in a queue. No client may hold all the places or fill the queue, so
// one client's endless loops cannot shut the others out.
type gate struct {
	places, placesPerClient int
	queuePerClient          int // a class behind one router is one client
	timeout                 time.Duration

	mutex  sync.Mutex
	inside []string // the client of each request
	queue  []*ticket
}

type ticket struct {
	client   string
	admitted chan struct{}
}

// enter waits for a place. Unless it fails, the caller must leave.
func (g *gate) enter(ctx context.Context, client string) error {
	t := &ticket{client, make(chan struct{})}
	if err := g.join(t); err != nil {
		return err
	}
	select {
	case <-t.admitted:
	case <-ctx.Done():
		if g.withdraw(t) {
			return ctx.Err()
		}
	}
	return nil
}

func (g *gate) join(t *ticket) error {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	switch {
	case count(g.queue, func(other *ticket) bool { return other.client == t.client }) == g.queuePerClient:
		return api.Refuse(http.StatusTooManyRequests, "too many of your requests are waiting; try again in a moment")
	case len(g.queue) == 2*g.queuePerClient:
		return api.Refuse(http.StatusServiceUnavailable, "the server is busy; try again in a moment")
	}
	g.queue = append(g.queue, t)
	g.admitNext()
	return nil
}

// withdraw reports whether t was still waiting.
func (g *gate) withdraw(t *ticket) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return remove(&g.queue, t)
}

func (g *gate) leave(client string) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	remove(&g.inside, client)
	g.admitNext()
}

// admitNext gives a free place to the client that holds the fewest, and among
// equals to the request that has waited longest.
func (g *gate) admitNext() {
	var next *ticket
	fewest := g.placesPerClient
	for _, t := range g.queue {
		if held := count(g.inside, func(client string) bool { return client == t.client }); held < fewest {
			next, fewest = t, held
		}
	}
	if next != nil && len(g.inside) < g.places {
		remove(&g.queue, next)
		g.inside = append(g.inside, next.client)
		close(next.admitted)
	}
}

func count[T any](all []T, counts func(T) bool) (n int) {
	for _, x := range all {
		if counts(x) {
			n++
		}
	}
	return n
}

func remove[T comparable](all *[]T, x T) (found bool) {
	i := slices.Index(*all, x)
	if i >= 0 {
		*all = slices.Delete(*all, i, i+1)
	}
	return i >= 0
}
