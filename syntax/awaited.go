package syntax

import "example.com/agt/internal/hint"

// When a form stops short, participle hands back as much of it as was read. From
// that, and the last token read, each rule of the grammar says what it needs next.
// An expression or a type that is missing reports itself.
type form interface{ awaited(last string) hint.Cause }

func (*aliasRule) awaited(last string) hint.Cause {
	if last == "type" {
		return hint.Name
	}
	return "`=`"
}

func (*dataRule) awaited(last string) hint.Cause {
	switch last {
	case "type", "and":
		return hint.Name
	case "=", "|":
		return hint.Constructor
	}
	return "`=`"
}

func (r *letRule) awaited(last string) hint.Cause {
	if last == "let" || last == "rec" || last == "and" {
		return hint.Name
	}
	return awaitedAfter(r.Defs[len(r.Defs)-1].Params, last, "`=`")
}

func (r *lambdaRule) awaited(last string) hint.Cause {
	if last == `\` {
		return hint.Parameter
	}
	return awaitedAfter(r.Params, last, "`.`")
}

// awaitedAfter returns what the last parameter lacks, or next if that is whole.
func awaitedAfter(params []paramRule, last string, next hint.Cause) hint.Cause {
	if len(params) == 0 {
		return next
	}
	switch param := params[len(params)-1]; {
	case last == "(":
		return hint.Name
	case param.Opened && param.Type == nil:
		return "`:`"
	case param.Opened && !param.Closed:
		return "`)`"
	}
	return next
}

func (r *ifRule) awaited(string) hint.Cause {
	if r.Then == nil {
		return "`then`"
	}
	return "`else`"
}

func (r *caseRule) awaited(last string) hint.Cause {
	switch {
	case last == "inl" || last == "inr":
		return hint.Name
	case len(r.Arms) > 0 && last == "|":
		return hint.Constructor
	case len(r.Arms) > 0:
		return "`=>`"
	case r.LeftName.Value == "" && last != "of" && last != "|":
		return "`of`"
	case r.LeftName.Value == "":
		return hint.FirstArm
	case r.Left == nil || r.RightName.Value != "":
		return "`=>`"
	case last == "|":
		return "`inr`"
	}
	return "`|`"
}

func (*tupleRule) awaited(string) hint.Cause     { return "`)`" }
func (*groupTypeRule) awaited(string) hint.Cause { return "`)`" }

func (r *recordRule) awaited(string) hint.Cause {
	if n := len(r.Fields); n > 0 && r.Fields[n-1].Value == nil {
		return "`=`"
	}
	return "`}`"
}

func (r *recordTypeRule) awaited(string) hint.Cause {
	if n := len(r.Fields); n > 0 && r.Fields[n-1].Type == nil {
		return "`:`"
	}
	return "`}`"
}
