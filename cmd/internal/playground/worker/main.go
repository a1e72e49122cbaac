//go:build js && wasm

// Command worker is the playground's routes as WebAssembly. It runs in a browser's
// worker, which web/worker.js starts.
//
// Nothing can interrupt Go there, not even its own timers. So a request has no
// deadline, and the page stops one by ending the worker.
package main

import (
	"context"
	"syscall/js"

	"example.com/agt/cmd/internal/playground/api"
)

func main() {
	routes := api.DefaultLimits().Routes()
	answer := func(route, request string) api.Reply {
		if len(request) > api.MaxRequestBytes {
			return api.Refusal(api.RequestTooLarge())
		}
		return routes[route](context.Background(), []byte(request))
	}
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		go func() { // a function that JavaScript calls must not block
			reply := answer(arguments[0].String(), arguments[1].String())
			arguments[2].Invoke(reply.Status, string(reply.Body))
		}()
		return nil
	}))
	select {}
}
