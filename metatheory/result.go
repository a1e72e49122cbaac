package metatheory

import "example.com/agt/law"

// Result is [law.Result].
type Result = law.Result
