package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/internal/memory"
	"example.com/agt/source"
)

type testFlags struct {
	*languageFlags
	lawFlags
	inputs        *inputFlags
	seed          uint64
	cases, jobs   int
	timeout       duration
	mebibytes     int64
	asJSON, asCSV bool
	gradescope    bool
}

func (s *session) testCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "test [FILE | FOLDER | -]...",
		Short: "Say whether each file does what it claims",
		Long: `Print a row for each file, with its first failure under it. A folder stands for
its .agt and .rules files. The exit status is 0 if every file passes.

A program must do what its comments say, and must have at least one:

  twice double 5;   --> 20 : ?
  double true       --> type error

A calculus must meet its laws and its claims, as in "agt verify --calculus".
With --calculus, a .rules file is a file of claims about that calculus.

--with adds a file of items to each program, or a file of claims to each
calculus. Then only those checks count. Each may end in tags:

  double 5;   --> 10   %name five   %points 3   %hidden

A file that goes over its budget of fuel, time or memory fails, and the others
go on. If the machine fails, that file gets no mark, and the exit status is 2.`,
		Example: `  agt test examples/*.agt
  agt test --precise --with checks.agt submissions
  agt test --against solution.rules --csv submissions > marks.csv
  agt test --against derived mine.rules`,
	}
	f := testFlags{inputs: addInputFlags(command, ".agt"), jobs: runtime.GOMAXPROCS(0), timeout: duration(time.Minute)}
	f.languageFlags = s.addLanguageFlags(command).withJoin().withPrecise().withFaults()
	f.Fuel, f.mebibytes = 100_000_000, 1024
	f.lawFlags.add(command, "add the items or the claims in `FILE` to each file of its kind")
	addCases(command, &f.cases, "random cases for each law (default: a third of what verify tries, and as many for a claim or --against)")
	s.addSeed(command, &f.seed, "the seed of the random cases")
	addNumber(command, &f.Fuel, 1, "fuel", "the calls that a run may make; in a calculus, the steps, by default a tenth as many")
	command.Flags().Var(&f.timeout, "timeout", "the processor time for each file, such as 90s or 2m")
	addNumber(command, &f.mebibytes, 32, "memory", "the memory for each file, in MiB; the default is less if the jobs have less to share")
	addNumber(command, &f.jobs, 1, "jobs", "how many files to test at once")
	command.Flags().BoolVar(&f.asJSON, "json", false, "print one line of JSON for each file")
	command.Flags().BoolVar(&f.asCSV, "csv", false, "print a table for a gradebook")
	command.Flags().BoolVar(&f.gradescope, "gradescope", false, "print Gradescope's results.json for one submission")
	exclusive(command, "json", "csv", "gradescope")
	exclusive(command, "with", "fault", "mystery")
	isWorker := command.Flags().Bool(workerFlag, false, "")
	command.Flags().MarkHidden(workerFlag)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if *isWorker {
			signal.Ignore(os.Interrupt) // or Ctrl-C might be reported as this file's failure
			return marking.Work(s.stdin, s.stdout)
		}
		return s.test(f, paths)
	}
	return command
}

// With this flag, "agt test" is the process that marks one file for another "agt test".
const workerFlag = "worker"

func (s *session) test(f testFlags, paths []string) error {
	task, err := f.task()
	if err != nil {
		return err
	}
	submissions, err := f.submissions(task, paths)
	if err != nil {
		return err
	}
	f.warnOfIdleFlags(submissions)
	jobs := f.shareMemory(&task, min(f.jobs, len(submissions)))
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	worker := func(ctx context.Context) *exec.Cmd {
		process := exec.CommandContext(ctx, executable, "test", "--"+workerFlag)
		process.Args[0] = os.Args[0]
		process.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", (runtime.GOMAXPROCS(0)+jobs-1)/jobs))
		return process
	}

	ctx, stop := interruptible()
	defer stop()
	s.showMarks(ctx, f, submissions, startInOrder(ctx, jobs, submissions, func(in input) mark {
		file, err := in.read()
		_, undecodable := errors.AsType[*source.Diagnostic](err)
		_, misplaced := errors.AsType[wrongContents](err)
		if undecodable || misplaced {
			return mark{Result: task.Failed(in.name, err)}
		} else if err != nil {
			return mark{err: err}
		}
		own := task
		own.Submission = marking.FileOf(file)
		result, err := own.MarkApart(ctx, worker)
		return mark{result, err}
	}))
	return nil
}

// shareMemory gives each job its share, and returns how many there is room for. It would rather
// run fewer than give one less than an ordinary calculus needs.
func (f testFlags) shareMemory(task *marking.Task, wanted int) (jobs int) {
	least, asked := int64(128<<20), f.command.Flags().Changed("memory")
	if asked {
		least = task.Memory
	}
	jobs = wanted
	for jobs > 1 && memory.ForEachOf(jobs) < least {
		jobs--
	}
	if jobs < wanted && f.command.Flags().Changed("jobs") {
		f.session.caution("there is memory for only %s", render.Plural(jobs, "job"))
	}
	if !asked {
		task.Memory = min(task.Memory, memory.ForEachOf(jobs))
	}
	return jobs
}

// startInOrder marks the files, so many at a time. Each mark comes on a channel of its own.
func startInOrder(ctx context.Context, jobs int, files []input, markOne func(input) mark) (marks []chan mark) {
	waiting := make(chan int, len(files))
	for i := range files {
		waiting <- i
		marks = append(marks, make(chan mark, 1))
	}
	close(waiting)
	for range jobs {
		go func() {
			for i := range waiting {
				if ctx.Err() != nil {
					return
				}
				marks[i] <- markOne(files[i])
			}
		}()
	}
	return marks
}

// task holds all that is the same for each submission.
func (f testFlags) task() (t marking.Task, err error) {
	t = marking.Task{
		Budget:  marking.Budget{Time: time.Duration(f.timeout), Memory: min(f.mebibytes, 1<<40) << 20, Calls: f.Fuel, Steps: f.Fuel},
		Precise: f.Precise, Join: f.Join, Fault: f.planted(), Cases: f.cases, Seed: f.seed, Style: f.session.out, WarningStyle: f.session.errs,
	}
	if f.gradescope {
		t.Style = render.Style{}
	}
	if !f.command.Flags().Changed("fuel") {
		t.Steps /= callsPerStep
	}
	if f.calculus != nil {
		t.Calculus = marking.ReferenceTo(f.calculusName, f.calculus)
	}
	additions, err := f.additions()
	if err != nil {
		return t, err
	}
	for _, file := range additions {
		t.With = append(t.With, marking.FileOf(file))
	}
	t.Against, err = f.reference(f.session)
	if err != nil {
		return t, err
	}
	warnings, err := t.Review()
	f.session.showWarnings(warnings)
	return t, err
}

func (f testFlags) warnOfIdleFlags(submissions []input) {
	present := map[bool]bool{} // by whether they are calculi
	for _, in := range submissions {
		present[marking.IsCalculus(in.name)] = true
	}
	if !present[true] {
		f.session.ignored(f.command, "without a "+custom.Extension+" file", "against", "cases", "seed")
	}
	if !present[false] {
		f.session.ignored(f.command, "without a program", "precise", "join", "fuel", "fault", "mystery")
	}
	for _, path := range f.with {
		if !present[marking.IsCalculus(path)] {
			f.session.caution("--with %s does not apply, since there is no file of its kind", path)
		}
	}
}
