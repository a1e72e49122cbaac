def move(p):
    return {"a": p["b"] + 1, "b": p["a"], "left": p["left"] - 1}


def walk(p):
    while not p["left"] < 1:
        p = move(p)
    return p["a"] + p["b"]


print(walk({"a": 0, "b": 0, "left": 1000000}))
