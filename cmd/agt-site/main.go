// Command agt-site writes the playground as static files, for any web host:
//
//	go run ./cmd/agt-site DIR
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/playground"
)

const usage = `Usage: go run ./cmd/agt-site DIR

Write the playground into the folder DIR, as static files that any web host can
serve from any path. Run it in a copy of agt's source.
`

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, arguments []string, stdout, stderr io.Writer) (status int) {
	switch {
	case len(arguments) == 1 && slices.Contains([]string{"-h", "-help", "--help"}, arguments[0]):
		fmt.Fprint(stdout, usage)
		return 0
	case len(arguments) != 1 || arguments[0] == "" || strings.HasPrefix(arguments[0], "-"):
		fmt.Fprint(stderr, usage)
		return 2
	}
	if err := playground.WriteSite(ctx, arguments[0]); err != nil {
		fmt.Fprintln(stderr, "agt-site:", err)
		return 1
	}
	fmt.Fprintf(stdout, "The playground is in %s. Put that folder on a web host.\n", arguments[0])
	return 0
}
