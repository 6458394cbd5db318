local M = {}

local passed, failed = 0, 0

--- What the plugin has told the user during this test.
M.notices = {}
vim.notify = function(message)
  table.insert(M.notices, message)
end

function M.test(name, body)
  M.notices = {}
  local ok, problem = xpcall(body, debug.traceback)
  io.stdout:write(ok and ("ok    %s\n"):format(name) or ("FAIL  %s\n%s\n"):format(name, problem))
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  vim.cmd("silent! lclose | silent! only | silent! %bwipeout!")
end

function M.finish()
  io.stdout:write(("%d passed, %d failed\n"):format(passed, failed))
  vim.cmd.cquit({ count = failed == 0 and 0 or 1 })
end

function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.contains(text, part)
  assert(text:find(part, 1, true), ("expected %q in:\n%s"):format(part, text))
end

--- Retries until the check stops failing. The limit only ends a failing test.
function M.eventually(check)
  vim.wait(tonumber(vim.env.LAM_TEST_PATIENCE or 60) * 1000, function()
    return (pcall(check))
  end, 20)
  check()
end

function M.verdict(expected)
  M.eventually(function()
    M.equal(vim.b.lam_verdict, expected)
  end)
end

function M.open(name)
  vim.cmd("silent noswapfile edit tests/editors/files/" .. name)
end

--- Opens bank.abs in a copy of its folder, and gives the path of accounts.abs.
function M.open_bank()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  for _, name in ipairs({ "bank.abs", "accounts.abs" }) do
    assert(vim.uv.fs_copyfile("tests/editors/files/abs/" .. name, vim.fs.joinpath(folder, name)))
  end
  vim.cmd("silent noswapfile edit " .. vim.fs.joinpath(folder, "bank.abs"))
  M.verdict("circular")
  return vim.fs.joinpath(folder, "accounts.abs")
end

function M.keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mtx", false)
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

--- The highlight at the first place where the text occurs.
function M.highlight(part)
  local row, column = unpack(vim.fn.searchpos("\\V" .. part, "cnw"))
  return vim.fn.synIDattr(vim.fn.synID(row, column, 1), "name")
end

return M
