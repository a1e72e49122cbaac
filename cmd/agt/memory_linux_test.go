package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// Each of these would take all the memory that there is.
var greedy = map[string]string{
	"list":                       `let rec grow l = grow (1, l); grow 0`,
	"list of pairs":              `type List = Nil | Cons ? List; let rec grow l = grow (Cons (1, 2) l); grow Nil`,
	"long program":               strings.Repeat("let f x = x + 1;\n", 500_000) + "0",
	"long program of a calculus": "-- calculus: gallery:stlc\n" + strings.Repeat("1 + 2 + 3 + 4 + 5;;\n", 400_000) + "0",
	"recursion":                  `let rec sink n = 1 + sink n; sink 0`,
	"calculus":                   "-- calculus: gallery:lists\n" + `(fix grow:List Int -> Int. \l:List Int. grow cons(1, l)) nil[Int]`,
}

// install follows the README, since how agt is built decides what its threads cost.
func install(t *testing.T) (agt string) {
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("filling the memory is slow; AGT_LONG_TESTS=1 does it")
	}
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	bin := t.TempDir()
	command := exec.Command("sh", "-c", string(regexp.MustCompile(`(?m)^.*go install .*$`).Find(readme)))
	command.Dir, command.Env = "../..", append(os.Environ(), "GOBIN="+bin)
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return filepath.Join(bin, "agt")
}

// expectLimitError runs a program as if on sixteen cores, and returns the most bytes that were resident.
func expectLimitError(t *testing.T, command *exec.Cmd, program string) (peak int64) {
	command.Env, command.Stdin = append(os.Environ(), "GOMAXPROCS=16"), strings.NewReader(program)
	output, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), "limit error") {
		t.Fatalf("%v\n%.500s", command.ProcessState, output)
	}
	return int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) << 10
}

func TestAGreedyProgramGetsALimitError(t *testing.T) {
	agt := install(t)
	for name, program := range greedy {
		for _, limit := range []string{"-v 2000000", "-d 300000"} {
			t.Run(name+" under ulimit "+limit, func(t *testing.T) {
				expectLimitError(t, exec.Command("sh", "-c", "ulimit "+limit+` && exec "$0" run -`, agt), program)
			})
		}
		t.Run(name+" in a container", func(t *testing.T) {
			const limit = 128 << 20
			if peak := expectLimitError(t, inMockContainer(t, limit, agt, "run", "-"), program); peak > limit {
				t.Errorf("it took %d MiB, and would have been killed at %d", peak>>20, limit>>20)
			}
		})
	}
}

func TestJobsShareAContainer(t *testing.T) {
	const limit, files = 512, 4
	command := inMockContainer(t, limit<<20, install(t), "test", "--jobs", fmt.Sprint(files))
	for range files {
		command.Args = append(command.Args, "-e", greedy["list"]+" --> 0")
	}
	output, _ := command.CombinedOutput()
	var jobs int64
	if _, err := fmt.Sscanf(string(output), "agt: warning: there is memory for only %d jobs", &jobs); err != nil || command.ProcessState.ExitCode() != 1 {
		t.Fatalf("%v\n%.500s", command.ProcessState, output)
	}
	each := int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) >> 10
	t.Logf("%d jobs took up to %d MiB each", jobs, each)
	if jobs*each > limit {
		t.Errorf("that is more than %d MiB", limit)
	}
}

// inMockContainer shows a command, in a mount namespace of its own, a /proc that tells of a
// cgroup with a limit. Nothing enforces that limit: making a real cgroup takes privileges.
func inMockContainer(t *testing.T, limit int, command ...string) *exec.Cmd {
	root := t.TempDir()
	for name, text := range map[string]string{
		"proc/self/cgroup":    "0::/\n",
		"proc/self/mountinfo": "30 23 0:26 / " + root + "/cgroup rw - cgroup2 cgroup2 rw\n",
		"cgroup/memory.max":   fmt.Sprintln(limit),
	} {
		name = filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Symlink(command[0], filepath.Join(root, "proc/self/exe")); err != nil { // "agt test" starts itself
		t.Fatal(err)
	}
	inside := func(command ...string) *exec.Cmd {
		const script = `mount --bind "$0/proc" /proc && exec "$@"`
		return exec.Command("unshare", append([]string{"--map-root-user", "--mount", "sh", "-c", script, root}, command...)...)
	}
	if output, err := inside("true").CombinedOutput(); err != nil {
		t.Skipf("this system gives no mount namespace: %v %s", err, output)
	}
	return inside(command...)
}
