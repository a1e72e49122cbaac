-- A user's session. Columns here count bytes, so Neovim converts each to and from UTF-16.

local patience = 20000 -- milliseconds
local ERROR, WARN, HINT = vim.diagnostic.severity.ERROR, vim.diagnostic.severity.WARN, vim.diagnostic.severity.HINT

local function expect(got, want)
  assert(vim.deep_equal(got, want), debug.traceback("got " .. vim.inspect(got) .. ", want " .. vim.inspect(want)))
end

local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end

local function open(name, text)
  local file = assert(io.open(name, "wb"))
  file:write(text)
  file:close()
  vim.cmd("hide edit " .. vim.fn.fnameescape(name))
end

-- Waits until the diagnostics of one severity mark these pieces of text.
local function marked(severity, want)
  local function pieces()
    return vim.tbl_map(function(d)
      return (lines()[d.lnum + 1] or ""):sub(d.col + 1, d.end_col)
    end, vim.diagnostic.get(0, { severity = severity }))
  end
  vim.wait(patience, function() return vim.deep_equal(pieces(), want) end, 10)
  expect(pieces(), want)
end

local function move(line, piece) vim.api.nvim_win_set_cursor(0, { line, assert(lines()[line]:find(piece, 1, true)) - 1 }) end

local function ask(method, params)
  params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), params or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, patience)))
  return answer.result, answer.error
end

local function hover() return ask("hover").contents.value end

local function each(field, list) return vim.tbl_map(function(entry) return entry[field] end, list) end

local function act(title)
  local range = vim.lsp.util.make_range_params(0, "utf-16").range
  local actions = ask("codeAction", { range = range, context = { diagnostics = {} } })
  for _, action in ipairs(actions) do
    if action.title:find(title, 1, true) then return vim.lsp.util.apply_workspace_edit(action.edit, "utf-16") end
  end
  expect(each("title", actions), { title })
end

-- A program, with CRLF and a letter that takes two units.
open("week 1 é.agt", "let inc = 𝜆x. x + 1\r\nlet half = 𝜆n:Int. n / 2;\r\n(𝜆y. y, half (inc 3 > 0))\r\n")
marked(ERROR, { "inc 3 > 0" })
marked(HINT, { "x" })
move(1, "x +")
expect(hover(), "```\nx : ?\n```\n\nThis has type `?`, and `Int` is demanded: the cast may fail when the program runs.")
local everything = { start = { line = 0, character = 0 }, ["end"] = { line = 3, character = 0 } }
expect(each("position", ask("inlayHint", { range = everything })), { { line = 0, character = 13 }, { line = 2, character = 4 } })
expect(each("name", ask("documentSymbol")), { "inc", "half", "(𝜆y. y, half (inc 3 > 0))" })
expect(#ask("semanticTokens/full").data, 5 * 29)

move(3, "half")
expect(#ask("references", { context = { includeDeclaration = true } }), 2)
vim.lsp.util.jump_to_location(ask("definition")[1], "utf-16")
expect(vim.api.nvim_win_get_cursor(0), { 2, 4 })
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "halve" }), "utf-16")
expect(select(2, ask("rename", { newName = "inc" })).message, "`inc` is in use, so the renaming would change what a name refers to")

move(3, "3 >")
act("Loosen `Int` to `?`")
marked(ERROR, {})
expect(lines(), { "let inc = 𝜆x. x + 1", "let halve = 𝜆n:?. n / 2;", "(𝜆y. y, halve (inc 3 > 0))" })

-- Typing, a quick fix, and completion in a half-typed line.
vim.cmd("normal! Golet twice = fun f -> 𝜆x. f (f x)")
marked(ERROR, { "->" })
move(4, "->")
act("A function starts with")
marked(ERROR, {})
expect(lines()[4], "let twice = \\f. 𝜆x. f (f x)")
vim.cmd("normal! Golet norm (p: {x: Int, y: Int}) = (p. ")
expect(each("label", ask("completion")), { "x", "y" })

-- A calculus, and a program that follows it before it is saved.
open("unit.rules", "name x\ntype T ::= Unit | Other\nterm e ::= x | unit | only e %prec 9\nrules\n  unit : Unit\n\n  e : Other\n  --- Only\n  only e : Unit\n")
local rules = vim.api.nvim_get_current_buf()
open("in.agt", "-- calculus: ./unit.rules\nonly unit\n")
marked(ERROR, { "unit" })
vim.api.nvim_buf_set_lines(rules, 6, 7, true, { "  e : Unit" })
marked(ERROR, {})
move(2, "only")
vim.lsp.util.jump_to_location(ask("definition")[1], "utf-16")
expect({ vim.api.nvim_get_current_buf(), vim.api.nvim_win_get_cursor(0)[1] }, { rules, 3 })
move(9, "only")
assert(hover():find("T ~ Unit", 1, true), hover())
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "merely" }), "utf-16")
expect(vim.api.nvim_buf_get_lines(vim.fn.bufnr("in.agt"), 1, 2, true), { "merely unit" })
vim.api.nvim_buf_set_lines(rules, 4, 5, true, { "  unit : T" })
marked(ERROR, { "T" })

-- WHILE.
open("count.while", "i ≔ 0;\nwhile i ≤ 9 do\n  i ≔ i + 1;\n  j ≔ i\n")
marked(WARN, { "j ≔ i" })
move(4, "j")
act("If it does belong there")
marked(WARN, {})
move(4, "j")
assert(hover():find("{i: [1, 10], j: [1, 10] or unset}", 1, true), hover())

print("the session went as expected")
vim.cmd("qall!")
