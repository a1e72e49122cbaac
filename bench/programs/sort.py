# A list is None or a pair. Where sort.agt has a tail call, this has a loop.
import sys

sys.setrecursionlimit(100_000)


def random(n, seed):
    return None if n == 0 else (seed, random(n - 1, (seed * 75 + 74) % 65537))


def merge(a, b):
    if a is None:
        return b
    if b is None:
        return a
    return (a[0], merge(a[1], b)) if a[0] <= b[0] else (b[0], merge(a, b[1]))


def deal(cells):
    a = b = None
    while cells is not None:
        a, b, cells = (cells[0], b), a, cells[1]
    return a, b


def sort(cells, length):
    if length < 2:
        return cells
    a, b = deal(cells)
    return merge(sort(a, (length + 1) // 2), sort(b, length // 2))


def digest(cells):
    total = 0
    while cells is not None:
        total, cells = (total * 31 + cells[0]) % 1000003, cells[1]
    return total


print(digest(sort(random(30000, 1), 30000)))
