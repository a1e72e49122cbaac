same = lambda v: v
twice = lambda f: lambda v: f(f(same(v)))
following = lambda k: k + 1


def count(k):
    while k < 2000000:
        k = twice(twice)(following)(k)
    return k


print(count(0))
