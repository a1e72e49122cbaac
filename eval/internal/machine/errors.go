package machine

import (
	"example.com/agt/gradual"
	"example.com/agt/source"
)

// A castFailure is a conflict on its way out to execute, which knows the call.
type castFailure struct {
	*gradual.Conflict
	returning bool // the cast was waiting for the result of a call
}

func (f castFailure) Error() string { return f.String() }

func onReturn(err error) error {
	if failure, ok := err.(castFailure); ok {
		return castFailure{failure.Conflict, true}
	}
	return err
}

// explain adds to an error the call and the item in which it arose.
func (m *Machine) explain(err error, failed *instruction) error {
	scene, call := m.scene, m.frames[len(m.frames)-1].call
	if failed.op == opCall {
		call = failed
	}
	if call != nil {
		scene.Call = call.site.at
	}
	switch err := err.(type) {
	case castFailure:
		scene.Returning = err.returning
		return scene.Cast(err.Conflict)
	case *source.Diagnostic:
		if err.Kind == source.Arithmetic {
			return scene.Locate(err)
		}
	}
	return err
}
