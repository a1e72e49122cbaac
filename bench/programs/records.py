def step(b):
    return {"x": (b["x"] + b["speed"]) % 1000, "y": b["y"] + b["x"], "speed": b["speed"]}


def repeat(n, b):
    for _ in range(n):
        b = step(b)
    return b


print(repeat(1000000, {"x": 0, "y": 0, "speed": 7})["y"])
