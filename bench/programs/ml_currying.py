tak = lambda a: lambda b: lambda c: tak(tak(a - 1)(b)(c))(tak(b - 1)(c)(a))(tak(c - 1)(a)(b)) if b < a else c

print(tak(22)(16)(6))
