package playground

import (
	"net/http"
	"sync"
	"time"
)

// A gate bounds how many requests are worked on at once, and for how long. No
// client may hold all the places, so one endless loop cannot shut the others out.
type gate struct {
	places, placesPerClient int
	timeout                 time.Duration

	mutex  sync.Mutex
	inside int
	held   map[string]int
}

func newGate(places, placesPerClient int, timeout time.Duration) *gate {
	return &gate{places: places, placesPerClient: placesPerClient, timeout: timeout, held: map[string]int{}}
}

func (g *gate) enter(client string) error {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	switch {
	case g.held[client] == g.placesPerClient:
		return refuse(http.StatusTooManyRequests, "your earlier requests are still running; try again in a moment")
	case g.inside == g.places:
		return refuse(http.StatusServiceUnavailable, "the server is busy; try again in a moment")
	}
	g.inside++
	g.held[client]++
	return nil
}

func (g *gate) leave(client string) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.inside--
	if g.held[client]--; g.held[client] == 0 {
		delete(g.held, client)
	}
}
