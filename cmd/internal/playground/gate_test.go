package playground

import (
	"context"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
)

// A crowd sends requests to a gate. A request is named by its client and a digit.
type crowd struct {
	*testing.T
	gate     *gate
	admitted chan string
}

func newCrowd(t *testing.T, g *gate) crowd { return crowd{t, g, make(chan string, 100)} }

func (c crowd) send(ctx context.Context, requests ...string) {
	for _, request := range requests {
		go func() {
			if c.gate.enter(ctx, request[:1]) == nil {
				c.admitted <- request
			}
		}()
		synctest.Wait()
	}
}

func (c crowd) expectAdmitted(want ...string) {
	c.Helper()
	var got []string
	for synctest.Wait(); len(c.admitted) > 0; {
		got = append(got, <-c.admitted)
	}
	if !slices.Equal(got, want) {
		c.Errorf("admitted %v, want %v", got, want)
	}
}

func TestGateSharesItsPlaces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, &gate{places: 3, placesPerClient: 2, queuePerClient: 10})
		c.send(t.Context(), "a1", "a2", "a3", "b1", "b2", "c1", "d1")
		c.expectAdmitted("a1", "a2", "b1")
		for _, turn := range [][2]string{{"a", "c1"}, {"c", "d1"}, {"d", "a3"}, {"a", "b2"}} {
			c.gate.leave(turn[0])
			c.expectAdmitted(turn[1])
		}
	})
}

func TestWhoHangsUpLeavesTheQueue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, &gate{places: 1, placesPerClient: 1, queuePerClient: 10})
		impatient, hangUp := context.WithCancel(t.Context())
		c.send(impatient, "a1", "b1")
		c.send(t.Context(), "c1")
		hangUp()
		c.expectAdmitted("a1")
		c.gate.leave("a")
		c.expectAdmitted("c1")
	})
}

func TestAFullQueueRefuses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, &gate{places: 1, placesPerClient: 1, queuePerClient: 2})
		c.send(t.Context(), "a1", "a2", "a3", "b1", "b2")
		for client, status := range map[string]int{"a": http.StatusTooManyRequests, "c": http.StatusServiceUnavailable} {
			w := httptest.NewRecorder()
			writeError(w, c.gate.enter(t.Context(), client))
			if w.Code != status || w.Header().Get("Retry-After") == "" || !strings.Contains(w.Body.String(), "try again") {
				t.Errorf("%s got %d %v %s", client, w.Code, w.Header(), w.Body)
			}
		}
	})
}
