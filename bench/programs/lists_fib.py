def f(k):
    return 0 if k == 0 else 1 if k - 1 == 0 else f(k - 1) - (0 - f(k - 2))


print(f(28))
