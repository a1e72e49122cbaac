def one(f):
    return lambda x: f(x)


def successor(n):
    return lambda f: lambda x: f(n(f)(x))


def times(m, n):
    return lambda f: m(n(f))


def factorial(left, n):
    return one if left == 0 else times(n, factorial(left - 1, successor(n)))


print(factorial(9, one)(lambda i: i + 1)(0))
