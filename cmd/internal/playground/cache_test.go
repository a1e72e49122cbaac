package playground

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/agt/cmd/internal/playground/api"
)

func TestCacheKeepsTheLatestLastingReplies(t *testing.T) {
	c, worked := newCache(25_000), ""
	for key := range strings.SplitSeq("a b a c a b ! ! a", " ") {
		c.get(t.Context(), key, func(context.Context) (api.Reply, bool) {
			worked += key
			return api.Reply{Body: make([]byte, 10_000)}, key != "!"
		})
	}
	if worked != "abcb!!" {
		t.Errorf("with room for two, it worked out %q", worked)
	}
}

func TestAJobLastsWhileAnyoneWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, ends := newCache(cacheBytes), make(chan error, 10)
		ask := func(key string, patience time.Duration) api.Reply {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			defer cancel()
			return c.get(ctx, key, func(ctx context.Context) (api.Reply, bool) {
				select {
				case <-time.After(time.Minute):
				case <-ctx.Done():
				}
				ends <- ctx.Err()
				return api.Reply{Body: []byte(key)}, ctx.Err() == nil
			})
		}
		go ask("shared", time.Second)
		synctest.Wait()
		if reply := ask("shared", time.Hour); string(reply.Body) != "shared" || <-ends != nil || len(ends) > 0 {
			t.Errorf("the second to ask got %s, or the job ran twice", reply.Body)
		}
		if ask("abandoned", time.Second); <-ends == nil {
			t.Error("a job went on for nobody")
		}
		if ask("abandoned", time.Hour); <-ends != nil {
			t.Error("an abandoned job was not run again")
		}
	})
}
