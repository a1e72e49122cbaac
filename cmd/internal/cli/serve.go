package cli

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/playground"
)

func (s *session) serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "serve",
		Short: "Open a playground for the browser",
		Long: `Serve an editor with derivations, a stepper, the gradual guarantee, the laws,
the WHILE analyzer and calculi of your own. It needs no network and writes no
file. Only this computer can reach it, unless --addr says otherwise. Ctrl-C
stops it, with exit status 0.`,
		Example: `  agt serve
  agt serve --addr 0.0.0.0:8016 --allow-host lab.example.edu`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	address := command.Flags().String("addr", "127.0.0.1:8016", "listen on `HOST:PORT`; port 0 picks a free one")
	hosts := command.Flags().StringArray("allow-host", nil, "also answer to the host `NAME`")
	command.RunE = func(*cobra.Command, []string) error { return s.serve(*address, *hosts) }
	return command
}

func (s *session) serve(address string, hosts []string) error {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return fmt.Errorf("--addr takes HOST:PORT, such as 127.0.0.1:8016, but got %q", address)
	}
	for _, name := range hosts {
		if _, _, err := net.SplitHostPort(name); err == nil {
			return fmt.Errorf("--allow-host takes a name with no scheme or port, but got %q", name)
		}
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		if failure, ok := errors.AsType[*net.OpError](err); ok {
			err = failure.Err
		}
		return fmt.Errorf("cannot listen on %s: %w\nchoose another with --addr; 127.0.0.1:0 picks a free port", address, err)
	}
	bound := listener.Addr().(*net.TCPAddr)
	config := playground.Config{Shared: !bound.IP.IsLoopback(), Hosts: append(hosts, host)}
	if name, err := os.Hostname(); err == nil && config.Shared {
		config.Hosts = append(config.Hosts, name, name+".local")
	}
	ctx, stop := interruptible()
	defer stop()
	for _, ip := range reachableAt(bound.IP) {
		s.printf("The playground is at http://%s/\n", net.JoinHostPort(ip.String(), strconv.Itoa(bound.Port)))
	}
	if config.Shared {
		s.printf("Anyone who can reach this computer can use it.\n")
	}
	s.printf("Ctrl-C stops it.\n")
	s.stdout.Flush()
	return config.Serve(ctx, listener)
}

// reachableAt lists the addresses to tell a class, since 0.0.0.0 is none.
func reachableAt(bound net.IP) []net.IP {
	if !bound.IsUnspecified() {
		return []net.IP{bound}
	}
	ips := []net.IP{net.IPv4(127, 0, 0, 1)}
	addresses, _ := net.InterfaceAddrs()
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			ips = append(ips, network.IP)
		}
	}
	return ips
}
