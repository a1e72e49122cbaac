package syntax

// With these, %#v prints a node as a program. That is how rapid shows what it drew.

func (n *Alias) GoString() string    { return Format(n) }
func (n *Data) GoString() string     { return Format(n) }
func (n *Binding) GoString() string  { return Format(n) }
func (n *Var) GoString() string      { return Format(n) }
func (n *Bool) GoString() string     { return Format(n) }
func (n *Int) GoString() string      { return Format(n) }
func (n *Lambda) GoString() string   { return Format(n) }
func (n *App) GoString() string      { return Format(n) }
func (n *If) GoString() string       { return Format(n) }
func (n *Ascribe) GoString() string  { return Format(n) }
func (n *Unary) GoString() string    { return Format(n) }
func (n *Binary) GoString() string   { return Format(n) }
func (n *Let) GoString() string      { return Format(n) }
func (n *Pair) GoString() string     { return Format(n) }
func (n *Record) GoString() string   { return Format(n) }
func (n *Project) GoString() string  { return Format(n) }
func (n *Inject) GoString() string   { return Format(n) }
func (n *Case) GoString() string     { return Format(n) }
func (n *Match) GoString() string    { return Format(n) }
func (n *DataName) GoString() string { return Format(n) }
func (n *TypeName) GoString() string { return Format(n) }
func (n *TypeForm) GoString() string { return Format(n) }
