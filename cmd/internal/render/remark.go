package render

import "example.com/agt/source"

// Remark draws a diagnostic that only explains.
func (s Style) Remark(d *source.Diagnostic) string { return s.report(d, s.Accent("remark:")) }
