package playground

import (
	"container/list"
	"context"
	"sync"

	"example.com/agt/cmd/internal/playground/api"
)

// A cache works out each reply once, however many ask for it, and keeps the most
// recently used in memory. A class mostly asks what the lecturer has just asked.
type cache struct {
	mutex   sync.Mutex
	entries map[string]*entry
	kept    list.List // of the keys of finished entries, the latest used first
	room    int       // in bytes
}

type entry struct {
	reply api.Reply
	ready chan struct{}
	place *list.Element // in kept

	askers int
	cancel context.CancelFunc
}

// A job also reports whether its reply would be the same another time.
type job func(context.Context) (reply api.Reply, lasting bool)

func newCache(bytes int) *cache { return &cache{entries: map[string]*entry{}, room: bytes} }

// get returns the reply for a key. The job goes on while anyone waits for it,
// even if the first to ask has hung up.
func (c *cache) get(ctx context.Context, key string, work job) api.Reply {
	e := c.ask(key, work)
	defer c.stopAsking(key, e)
	select {
	case <-e.ready:
		return e.reply
	case <-ctx.Done():
		return api.Refusal(ctx.Err())
	}
}

func (c *cache) ask(key string, work job) *entry {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	e := c.entries[key]
	if e == nil {
		ctx, cancel := context.WithCancel(context.Background())
		e = &entry{ready: make(chan struct{}), cancel: cancel}
		c.entries[key] = e
		go func() {
			reply, lasting := work(ctx)
			c.finish(key, e, reply, lasting)
		}()
	} else if e.place != nil {
		c.kept.MoveToFront(e.place)
	}
	e.askers++
	return e
}

func (c *cache) stopAsking(key string, e *entry) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if e.askers--; e.askers > 0 {
		return
	}
	if e.cancel(); e.place == nil && c.entries[key] == e {
		delete(c.entries, key)
	}
}

func (c *cache) finish(key string, e *entry, reply api.Reply, lasting bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	e.reply = reply
	close(e.ready)
	switch {
	case c.entries[key] != e: // everyone has hung up
	case !lasting:
		delete(c.entries, key)
	default:
		e.place = c.kept.PushFront(key)
		for c.room -= c.bytesOf(key); c.room < 0; {
			oldest := c.kept.Remove(c.kept.Back()).(string)
			c.room += c.bytesOf(oldest)
			delete(c.entries, oldest)
		}
	}
}

func (c *cache) bytesOf(key string) int {
	const overhead = 500
	return overhead + len(key) + cap(c.entries[key].reply.Body)
}
