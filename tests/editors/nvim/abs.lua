-- A program in two ABS files, with the real server.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local keys, verdict = harness.keys, harness.verdict

--- Opens bank.abs in a copy of its folder, and gives the path of accounts.abs.
local function open_bank()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  for _, name in ipairs({ "bank.abs", "accounts.abs" }) do
    assert(vim.uv.fs_copyfile("tests/editors/files/abs/" .. name, vim.fs.joinpath(folder, name)))
  end
  vim.cmd("silent noswapfile edit " .. vim.fs.joinpath(folder, "bank.abs"))
  verdict("circular")
  return vim.fs.joinpath(folder, "accounts.abs")
end

local function cycles()
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.code == "circularity"
  end, vim.diagnostic.get())
end

test("a deadlock in ABS shows its chain across files, and goes when it is fixed", function()
  open_bank()
  local bank = vim.api.nvim_get_current_buf()
  eventually(function()
    equal(#cycles(), 1)
  end)
  local cycle = cycles()[1]
  local line = vim.fn.readfile(vim.api.nvim_buf_get_name(cycle.bufnr))[cycle.lnum + 1]
  contains(line:sub(cycle.col + 1, cycle.end_col), ".get")

  vim.cmd.LamCycle()
  contains(harness.text(0), "bank.abs|9 col")
  assert(vim.fn.search("accounts.abs|14 col", "cw") > 0, harness.text(0))
  keys("<CR>")
  contains(vim.api.nvim_get_current_line(), "theirs.get")

  -- The fix is not saved.
  keys("^f=lC 0;<Esc>")
  eventually(function()
    equal({ vim.b[bank].lam_verdict, cycles() }, { "deadlock-free", {} })
  end)
end)

test("the schedule goes to the location list, step by step", function()
  open_bank()
  equal(vim.b.lam_status, "confirmed deadlock")
  vim.cmd.LamSchedule()
  eventually(function()
    contains(vim.w.quickfix_title or "", "deadlock: ")
  end)
  local list = harness.text(0)
  assert(list:find("^[^\n]*bank.abs|[^\n]*1%. the main block.*\n.*3%. .*\n.*for ever: "), list)
  assert(vim.fn.search("accounts.abs|14 col.*blocks", "cw") > 0, list)
  keys("<CR>")
  contains(vim.api.nvim_get_current_line(), "theirs.get")
end)

test("a proof by search is told apart, and has no schedule", function()
  open_bank()
  vim.api.nvim_buf_set_text(0, 16, 4, 16, 4, { "if (1 > 2) " })
  verdict("deadlock-free")
  equal({ vim.b.lam_status, cycles() }, { "deadlock-free by search", {} })
  harness.notices = {}
  vim.cmd.LamSchedule()
  eventually(function()
    equal(harness.notices, { "lam: No schedule is reported. Verdict: deadlock-free by search." })
  end)
end)

test("a change on disk to an imported file changes the verdict", function()
  local accounts = open_bank()
  local fixed = table.concat(vim.fn.readfile(accounts), "\n"):gsub("theirs%.get", "0")
  vim.fn.writefile(vim.split(fixed, "\n"), accounts)
  verdict("deadlock-free")
end)

harness.finish()
