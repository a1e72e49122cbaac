package playground

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"example.com/agt/cmd/internal/playground/api"
)

// askAtOnce has each student send one request over loopback, with no second try.
// They all have the same address, as they would behind a router.
func askAtOnce(t *testing.T, s *server, students int, route string, request func(student int) (body, want string)) {
	listening := httptest.NewServer(Config{}.guard(s.routes()))
	defer listening.Close()
	var class sync.WaitGroup
	for student := range students {
		class.Go(func() {
			body, want := request(student)
			response, err := http.Post(listening.URL+"/api/"+route, "application/json", strings.NewReader(body))
			if err != nil {
				t.Error(err)
				return
			}
			defer response.Body.Close()
			if got, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusOK || !strings.Contains(string(got), want) {
				t.Errorf("student %d got %d %.300s; want %s", student, response.StatusCode, got, want)
			}
		})
	}
	class.Wait()
}

func TestAClassAsksForOneLaw(t *testing.T) {
	s := newServer(patientLimits())
	var searches atomic.Int32
	search := s.handlers["law"]
	s.handlers["law"] = func(ctx context.Context, request []byte) api.Reply {
		searches.Add(1)
		return search(ctx, request)
	}
	askAtOnce(t, s, 30, "law", func(int) (string, string) { return `{"law": "edl"}`, `"status":"holds"` })
	if searches.Load() != 1 {
		t.Errorf("the law was checked %d times", searches.Load())
	}
}

func TestAClassQueuesForDifferentAnswers(t *testing.T) {
	askAtOnce(t, newServer(patientLimits()), 30, "law", func(student int) (string, string) {
		return `{"law": "join-optimal"}` + strings.Repeat(" ", student), `"status":"refuted"` // the spaces get past the cache
	})
}

func TestAnEndlessLoopStallsNobody(t *testing.T) {
	l := patientLimits()
	l.Fuel = 0
	s, started, ended := newServer(l), make(chan struct{}), make(chan struct{})
	run := s.handlers["run"]
	s.handlers["loop"] = func(ctx context.Context, request []byte) api.Reply {
		close(started)
		defer close(ended)
		return run(ctx, request)
	}
	ctx, hangUp := context.WithCancel(t.Context())
	go send(s.routes(), newPost("loop", program(endlessLoop)).WithContext(ctx))
	<-started
	askAtOnce(t, s, 30, "run", func(student int) (string, string) {
		return program(fmt.Sprint(student, " * 2")), fmt.Sprintf(`"value":"%d"`, 2*student)
	})
	hangUp()
	<-ended
}

// Each run makes several times its allowance in garbage, beside others that hold half of theirs.
func TestAClassSharesMemory(t *testing.T) {
	l, turns := patientLimits(), 3_000_000
	if !long() {
		l.Memory, turns = l.Memory/16, turns/16
	}
	askAtOnce(t, newServer(l), 12, "run", func(student int) (string, string) {
		text, value := "let rec loop (k:Int) (a:Int):Int = if k == 0 then a else loop (k-1) (fst (a+1, k)); loop %d 0", turns+student
		if student%3 == 0 {
			text, value = "let rec build k list = if k == 0 then list else build (k-1) (fst list + 1, list); fst (build %d (0, 0))", value/7
		}
		return program(fmt.Sprintf(text, value)), fmt.Sprintf(`"value":"%d"`, value)
	})
}
