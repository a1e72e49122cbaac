package lawkit

import (
	"reflect"

	"example.com/agt/source"
)

// SameTree reports whether two syntax trees are equal but for their places.
func SameTree[T any](a, b T) bool { return sameValue(reflect.ValueOf(a), reflect.ValueOf(b)) }

func sameValue(a, b reflect.Value) bool {
	switch {
	case !a.IsValid() || !b.IsValid():
		return a.IsValid() == b.IsValid()
	case a.Type() != b.Type():
		return false
	case a.Type() == reflect.TypeFor[source.Span]():
		return true
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameValue(a.Elem(), b.Elem())
	case reflect.Struct:
		return sameParts(a.NumField(), a.Field, b.Field)
	case reflect.Slice:
		return a.Len() == b.Len() && sameParts(a.Len(), a.Index, b.Index)
	}
	return a.Equal(b)
}

func sameParts(n int, a, b func(int) reflect.Value) bool {
	for i := range n {
		if !sameValue(a(i), b(i)) {
			return false
		}
	}
	return true
}
