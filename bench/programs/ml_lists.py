import sys


def upto(k):
    return None if k < 1 else (k, upto(k - 1))


def double(xs):
    if xs is None:
        return xs
    h, t = xs
    return (h + h, double(t))


def total(xs):
    if xs is None:
        return 0
    h, t = xs
    return h + total(t)


def rounds(k):
    return 0 if k < 1 else total(double(upto(900))) + rounds(k - 1)


sys.setrecursionlimit(5000)
print(rounds(900))
