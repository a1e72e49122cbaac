-- What the manual's lines do when things go wrong.

local function await(condition, what) assert(vim.wait(20000, condition, 10), what) end

local function edit(name) vim.cmd("hide edit " .. name) end

local function errorsShow(count)
  await(function() return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) == count end, count .. " errors")
end

-- Without agt there is one notice, and no traceback.
local path, notices = vim.env.PATH, {}
vim.notify = function(message) table.insert(notices, message) end
vim.env.PATH = ""
for _, name in ipairs({ "a.agt", "b.rules", "c.while" }) do
  edit(name)
  assert(vim.bo.filetype == "agt", name .. " has the type " .. vim.bo.filetype)
end
assert(#notices == 1 and notices[1]:find("PATH"), vim.inspect(notices))
assert(vim.v.errmsg == "", vim.v.errmsg)
vim.env.PATH = path

edit("etc/udev/rules.d/usb.rules")
assert(vim.bo.filetype == "udevrules", vim.bo.filetype)

-- A server that has died is replaced, also for a file that was open.
edit("first.agt")
vim.api.nvim_buf_set_lines(0, 0, -1, true, { "1 + true" })
errorsShow(1)
local server = vim.lsp.get_active_clients()[1]
server.stop(true)
await(function() return vim.lsp.get_client_by_id(server.id) == nil end, "the server's end")
edit("second.agt")
vim.api.nvim_buf_set_lines(0, 0, -1, true, { "1 + true" })
errorsShow(1)
edit("first.agt")
vim.api.nvim_buf_set_lines(0, 0, -1, true, { "1 + true; 2 + false" })
errorsShow(2)

print("the session went as expected")
vim.cmd("qall!")
