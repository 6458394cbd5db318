-- Runs in a Neovim whose only configuration is the plugin's folder on the runtime path.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local open, keys, verdict, text = harness.open, harness.keys, harness.verdict, harness.text
local highlight = harness.highlight

local function errors()
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
  return vim.tbl_map(function(diagnostic)
    return diagnostic.message:match("[^\n]*")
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
  contains(vim.diagnostic.get(0)[1].message, "\nline 1: 1. a waits for b")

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

--- Opens a copy of a text in a new file, and gives its path.
local function open_text(contents)
  local path = vim.fn.tempname() .. ".lam"
  vim.fn.writefile(vim.split(contents, "\n"), path, "b")
  vim.cmd("silent noswapfile edit " .. path)
  return path
end

local function open_unnamed(line)
  vim.cmd("noswapfile new")
  vim.fn.setline(1, line)
  vim.bo.filetype = "lam"
end

test("unnamed buffers each have their own verdict and diagnostics", function()
  open_unnamed("main = /* é */ (a, a)")
  verdict("circular")
  open_unnamed("main = (a, b)")
  verdict("deadlock-free")
  vim.bo.filetype = "lam"
  equal(#vim.lsp.get_clients({ bufnr = 0 }), 1)
  equal(errors(), {})

  vim.cmd.wincmd("p")
  equal(vim.b.lam_verdict, "circular")
  await_errors(1)
  vim.cmd.LamCycle()
  vim.cmd("silent ll 1")
  equal(from_cursor(), "(a, a)")
  keys("farb")
  verdict("deadlock-free")
  await_errors(0)
end)

test("the verdict follows a buffer that gets another name", function()
  for _, command in ipairs({ "file %s", "saveas %s", "0file", "0file | write %s" }) do
    open_text("main = (a, b)\n")
    verdict("deadlock-free")
    vim.lsp.inlay_hint.enable(true, { bufnr = 0 })
    vim.cmd("silent " .. command:gsub("|", "| silent"):format(vim.fn.tempname() .. ".lam"))
    keys("A & (b, a)<Esc>")
    -- A request shows that the server has the text at once, and not only after an edit went unanswered.
    local params = { textDocument = vim.lsp.util.make_text_document_params() }
    contains(vim.inspect(vim.lsp.buf_request_sync(0, "textDocument/documentSymbol", params, 60000)), "main")
    verdict("circular")
    await_errors(1)
    equal(vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), true)
    vim.cmd("bwipeout!")
  end
end)

test("a rename that fails leaves the server attached", function()
  local taken = open_text("main = 0\n")
  vim.cmd("new")
  open_text("main = (a, b)\n")
  verdict("deadlock-free")
  equal(pcall(vim.cmd.file, taken), false)
  verdict("deadlock-free")
  keys("A & (b, a)<Esc>")
  verdict("circular")
end)

test("a stray CR in an earlier line loses no edit, and formatting keeps the text", function()
  open_text("// one\r// two\nmain=(a, b)\n")
  verdict("deadlock-free")
  keys("GA & (b, a)<Esc>")
  verdict("circular")
  vim.lsp.buf.format({ timeout_ms = 60000 })
  equal(vim.split(text(0), "[\r\n]"), { "// one", "// two", "main = (a, b) & (b, a)" })
end)

test("the verdict outlasts :filetype detect, and follows a change of file type", function()
  open_text("main = (a, b)\n")
  verdict("deadlock-free")
  vim.cmd("filetype detect")
  equal(vim.b.lam_verdict, "deadlock-free")
  vim.bo.filetype = "abs-contracts"
  verdict("invalid")
  vim.bo.filetype = "text"
  verdict(nil)
  await_errors(0)

  -- After this edit, Neovim itself sends no more of them.
  keys("A <Esc>")
  vim.bo.filetype = "lam"
  verdict("deadlock-free")
  keys("A& (b, a)<Esc>")
  verdict("circular")
end)

test("formatting a file with no final line end leaves no blank line", function()
  for _, contents in ipairs({ "main=0", "main = 0", "main = 0  ", "f() = 0\r\nmain = 0" }) do
    local path = open_text(contents)
    verdict("deadlock-free")
    vim.lsp.buf.format({ timeout_ms = 60000 })
    equal(vim.fn.getline("$"), "main = 0")
    vim.cmd("silent write")
    assert(table.concat(vim.fn.readfile(path, "b"), "\n"):find("main = 0\r?\n$"), contents)
  end
end)

test("formatting a large file leaves the cursor on its word", function()
  local lines = {}
  for number = 1, 400 do
    lines[number] = ("f%d(x,y)=(x,y)&(y,fresh%d)\n\n\n"):format(number, number)
  end
  open_text(table.concat(lines))
  verdict("deadlock-free")
  vim.fn.search("fresh200")
  vim.lsp.buf.format({ timeout_ms = 60000 })
  equal(vim.api.nvim_get_current_line(), "f200(x, y) = (x, y) & (y, fresh200)")
  equal(from_cursor(), "fresh200)")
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

test("hints are on in our buffers alone, and stay off when they are turned off", function()
  open_text("main = (a, b)\n")
  verdict("deadlock-free")
  equal({ vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), vim.lsp.inlay_hint.is_enabled() }, { true, false })
  vim.lsp.inlay_hint.enable(false, { bufnr = 0 })
  vim.cmd("silent file " .. vim.fn.tempname() .. ".lam")
  keys("A & (b, a)<Esc>")
  verdict("circular")
  equal(vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), false)

  restart_with({ inlay_hints = false })
  open("free.lam")
  verdict("deadlock-free")
  equal(vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), false)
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
