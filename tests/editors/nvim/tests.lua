-- Runs in a Neovim whose only configuration is the plugin's folder on the runtime path.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local open, keys, verdict, text = harness.open, harness.keys, harness.verdict, harness.text

local function errors()
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
  return vim.tbl_map(function(diagnostic)
    return diagnostic.message
  end, found)
end

local function await_errors(count)
  eventually(function()
    equal(#errors(), count)
  end)
end

local function from_cursor()
  return vim.api.nvim_get_current_line():sub(vim.fn.col("."))
end

--- The highlight at the first place where the text occurs.
local function highlight(part)
  local row, column = unpack(vim.fn.searchpos("\\V" .. part, "cnw"))
  return vim.fn.synIDattr(vim.fn.synID(row, column, 1), "name")
end

local function health()
  vim.cmd("silent checkhealth lam")
  local report = text(0)
  vim.cmd("bwipeout!")
  return report
end

local function restart_with(config)
  for _, client in ipairs(vim.lsp.get_clients()) do
    client:stop()
  end
  eventually(function()
    equal(vim.lsp.get_clients(), {})
  end)
  vim.lsp.config("lam", config)
end

test("a typed deadlock shows its chain, and clears when it is fixed", function()
  open("free.lam")
  verdict("deadlock-free")
  keys("GA & transfer(b, a)<Esc>")
  verdict("circular")
  await_errors(1)
  equal(errors(), { "possible deadlock: a → b → a" })

  keys("gg]d")
  vim.cmd.LamCycle()
  equal(vim.w.quickfix_title, "possible deadlock: a → b → a")
  assert(text(0):find("a waits for b.*b waits for a"), text(0))
  assert(vim.fn.search("|1 col 18", "c") > 0, text(0))
  keys("<CR>")
  equal(from_cursor(), "(x, y)")

  keys("G$Farc")
  verdict("deadlock-free")
  await_errors(0)
  vim.cmd.LamCycle()
  equal(harness.notices, { "lam: No circularity is reported. Verdict: deadlock-free." })
end)

test("K shows mutation and order", function()
  open("free.lam")
  verdict("deadlock-free")
  keys("2GK")
  eventually(function()
    local hover = text(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview)):lower():gsub("[*`]", "")
    contains(hover, "mutation ⟨3, 2⟩")
    contains(hover, "order 1")
  end)
end)

test(":LamCycle takes the circularity under the cursor, with columns past non-ASCII text", function()
  open("two-cycles.lam")
  await_errors(2)
  keys("2G$")
  vim.cmd.LamCycle()
  contains(vim.w.quickfix_title, "ü")
  local visited = {}
  for index in ipairs(vim.fn.getloclist(0)) do
    vim.cmd("silent ll " .. index)
    visited[from_cursor()] = true
  end
  assert(visited["(ü, v)"] and visited["(y, x)"] and visited["back(ü, v) & (ü, v)"], vim.inspect(visited))
end)

test(":LamUnfold starts at the function under the cursor, and ! adds histories", function()
  open("free.lam")
  verdict("deadlock-free")
  keys("2G")
  local function unfold(bang)
    vim.cmd.LamUnfold({ bang = bang })
    eventually(function()
      equal(vim.fn.bufname(), "lam://unfolding")
    end)
    local trace = text(0)
    vim.cmd.wincmd("p")
    return trace
  end
  local plain = unfold(false)
  contains(plain, "factorial(r, s)")
  contains(plain, "saturated")
  assert(not plain:find("transfer") and not plain:find("ε"), plain)
  contains(unfold(true), "[ε]factorial")
  equal(#vim.api.nvim_list_wins(), 2)
end)

test(":LamUnfold says why it cannot", function()
  open("free.lam")
  keys("GA & missing()<Esc>")
  verdict("invalid")
  vim.cmd.LamUnfold()
  eventually(function()
    contains(table.concat(harness.notices), "lam: cannot unfold: ")
  end)
  equal(#vim.api.nvim_list_wins(), 1)
end)

test("lam is highlighted, and fresh names stand out", function()
  open("free.lam")
  equal(
    vim.tbl_map(highlight, { "transfer", "x, y", "&", "main" }),
    { "lamFunction", "lamName", "lamOperator", "lamMain" }
  )
  eventually(function()
    local column = assert(vim.fn.getline(2):find("t)", 1, true))
    equal(vim.lsp.semantic_tokens.get_at_pos(0, 1, column - 1)[1].modifiers.fresh, true)
  end)
  keys("gcc")
  equal(vim.fn.getline(1), "// transfer(x, y) = (x, y)")
end)

test("lenses, hints, navigation, renaming and formatting work", function()
  open("free.lam")
  verdict("deadlock-free")
  vim.lsp.inlay_hint.enable(true, { bufnr = 0 })
  vim.lsp.codelens.refresh({ bufnr = 0 })
  eventually(function()
    contains(vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 })), "new")
    contains(vim.inspect(vim.lsp.codelens.get(0)), "order 1")
  end)

  keys("Gft;<C-]>")
  equal(from_cursor(), "transfer(x, y) = (x, y)")
  vim.lsp.buf.rename("pay")
  eventually(function()
    equal(vim.fn.getline(3), "main = factorial(p, q) & pay(a, b)")
  end)

  vim.fn.setline(1, "pay( x,y )=(x,y)")
  vim.lsp.buf.format({ timeout_ms = 60000 })
  equal(vim.fn.getline(1), "pay(x, y) = (x, y)")
end)

test("contracts are highlighted and checked", function()
  open("bank.contracts")
  equal(vim.bo.filetype, "abs-contracts")
  equal(
    vim.tbl_map(highlight, { '"Account', "'from", "Account!", "deposit:" }),
    { "contractsEntry", "contractsName", "contractsClass", "contractsMethod" }
  )
  verdict("circular")
  await_errors(1)
  vim.cmd.LamCycle()
  contains(text(0), "transfer")
end)

test("the help and :checkhealth work", function()
  vim.cmd.help(":LamCycle")
  equal(vim.fs.basename(vim.fn.bufname()), "lam.txt")
  assert(health():find("OK lam %d"), "the server's version is missing")
end)

test("tree-sitter highlights and folds once the parsers are built", function()
  local folder = vim.fn.tempname()
  equal(vim.system({ "editors/nvim/build-parsers", folder }):wait().code, 0)
  vim.opt.runtimepath:append(folder)
  for _, name in ipairs({ "free.lam", "bank.contracts" }) do
    open(name)
    keys("f)a<CR><Esc>")
    vim.treesitter.get_parser():parse()
    equal(vim.treesitter.get_captures_at_pos(0, 0, 1)[1].capture, "function")
    eventually(function()
      equal(vim.treesitter.foldexpr(1), ">1")
    end)
    vim.cmd("bwipeout!")
  end
end)

test("the verdict goes with the server, and the budget is a setting", function()
  open("choices.lam")
  verdict("deadlock-free")
  restart_with({ settings = { lam = { analysis = { budget = 1 } } } })
  verdict(nil)
  vim.cmd("bwipeout")
  open("choices.lam")
  verdict("undecided")
end)

test("a missing server is explained", function()
  restart_with({ cmd = { "no-such-lam", "lsp" } })
  open("free.lam")
  contains(table.concat(harness.notices), "`no-such-lam` was not found")
  vim.cmd.LamCycle()
  contains(table.concat(harness.notices), "not attached")
  contains(health(), "cargo install")
end)

harness.finish()
