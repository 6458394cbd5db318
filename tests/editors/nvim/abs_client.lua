-- The plugin's own part in ABS, against a server inside this process that only says what it is told.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local open, keys, verdict, highlight = harness.open, harness.keys, harness.verdict, harness.highlight

--- The parameters that each method last had, and the way to speak to the client.
local heard, client_side = {}, nil

local function start_server(dispatchers)
  client_side = dispatchers
  return {
    request = function(method, params, answer)
      heard[method] = params
      answer(nil, method == "initialize" and { capabilities = { textDocumentSync = 1 } } or nil)
      return true, 1
    end,
    notify = function(method, params)
      heard[method] = params
      return true
    end,
    is_closing = function()
      return false
    end,
    terminate = function() end,
  }
end

local abs = { dialect = "2013", product = "Gold" }
vim.lsp.config("lam", { cmd = start_server, settings = { lam = { abs = abs } } })

local function uri(name)
  return vim.uri_from_fname(vim.fs.abspath("tests/editors/files/abs/" .. name))
end

local function open_attached(name)
  open("abs/" .. name)
  eventually(function()
    equal(heard["textDocument/didOpen"].textDocument.uri, uri(name))
  end)
  heard["textDocument/didOpen"].textDocument.uri = nil
end

local function step(name, line)
  local range = { start = { line = line - 1, character = 21 }, ["end"] = { line = line - 1, character = 31 } }
  return { location = { uri = uri(name), range = range }, message = "waits in " .. name }
end

--- Reports a cycle in accounts.abs, which is not open.
local function report(steps)
  local cycle = { range = steps[1].location.range, code = "circularity", message = "cycle", relatedInformation = steps }
  client_side.notification("textDocument/publishDiagnostics", { uri = uri("accounts.abs"), diagnostics = { cycle } })
  client_side.notification("lam/status", { uri = uri("bank.abs"), version = 0, state = "circular" })
  verdict("circular")
end

--- Runs the body with some files of the user's on the runtime path. `how` is "prepend" or "append".
local function with_runtime_files(how, files, body)
  local folder, before = vim.fn.tempname(), vim.o.runtimepath
  for name, lines in pairs(files) do
    vim.fn.mkdir(vim.fs.dirname(vim.fs.joinpath(folder, name)), "p")
    vim.fn.writefile(lines, vim.fs.joinpath(folder, name))
  end
  vim.opt.runtimepath[how](vim.opt.runtimepath, folder)
  local ok, problem = pcall(body)
  vim.o.runtimepath = before
  assert(ok, problem)
end

test("ABS starts the server, with its settings", function()
  open_attached("bank.abs")
  equal(heard["textDocument/didOpen"].textDocument.languageId, "abs")
  equal(heard.initialize.initializationOptions.abs, abs)
  equal(vim.bo.commentstring, "// %s")
end)

test("ABS is highlighted", function()
  vim.bo.syntax = "abs"
  vim.api.nvim_buf_set_lines(0, 0, -1, true, {
    "class Till { /* note */ Unit pay() { f = o!ask(2.5); await f?; x = f.get; t = new cog Till(); } }",
    'switch (as) { _ => println("never closed',
    "y = `sum \\$ $total(1)$ end` + forget; // rest",
  })
  local expected = {
    class = "absStructure",
    Till = "absType",
    note = "absComment",
    pay = "absFunction",
    ["!ask"] = "absWait",
    ["2.5"] = "absNumber",
    await = "absWait",
    ["get;"] = "absWait",
    cog = "absKeyword",
    switch = "absConditional",
    ["as)"] = "",
    never = "absString",
    sum = "absTemplate",
    total = "absFunction",
    ["end`"] = "absTemplate",
    forget = "",
    rest = "absComment",
  }
  for part, group in pairs(expected) do
    equal({ part, highlight(part) }, { part, group })
  end
end)

test("a chain that is reported in another file is listed from this one", function()
  open_attached("bank.abs")
  report({ step("accounts.abs", 14), step("bank.abs", 9) })
  vim.cmd.LamCycle()
  assert(harness.text(0):find("accounts.abs|14 col 22.*\n.*bank.abs|9 col 22"), harness.text(0))
  keys("<CR>")
  equal(vim.api.nvim_get_current_line():sub(vim.fn.col(".")), "theirs.get;")
end)

test("a circular program with no step in this file lists the other files", function()
  open_attached("bank.abs")
  report({ step("accounts.abs", 14) })
  vim.cmd.LamCycle()
  equal(vim.w.quickfix_title, "Circularities in other files")
  contains(harness.text(0), "accounts.abs|14")
end)

test("the status says how the verdict was reached", function()
  open_attached("bank.abs")
  for words, status in pairs({
    searching = { state = "running", searching = true },
    ["possible deadlock"] = { state = "circular", confirmed = false },
    ["possible deadlock, allowed"] = { state = "circular", confirmed = false, suppressed = true },
    ["deadlock-free"] = { state = "deadlock-free", proof = "types" },
  }) do
    client_side.notification("lam/status", vim.tbl_extend("error", status, { uri = uri("bank.abs"), version = 0 }))
    equal({ vim.b.lam_verdict, vim.b.lam_status }, { status.state, words })
  end
end)

for _, how in ipairs({ "prepend", "append" }) do
  test("another plugin for ABS keeps its syntax and options: " .. how, function()
    local function once(variable, command)
      return { ("if !exists('%s')"):format(variable), command, ("let %s = 'theirs'"):format(variable), "endif" }
    end
    local files = {
      ["syntax/abs.vim"] = once("b:current_syntax", "syntax keyword theirKeyword module"),
      ["ftplugin/abs.vim"] = once("b:did_ftplugin", "setlocal commentstring=/*%s*/"),
    }
    with_runtime_files(how, files, function()
      open_attached("bank.abs")
      equal({ highlight("module"), highlight("class") }, { "theirKeyword", "" })
      equal(vim.bo.commentstring, "/*%s*/")
      equal(vim.fn.exists(":LamCycle"), 2)
    end)
  end)
end

test("the user's rule for the extension wins, even if it came first", function()
  vim.filetype.add({ extension = { abs = "sh" } })
  vim.cmd.runtime("ftdetect/lam.lua")
  open("abs/bank.abs")
  equal(vim.bo.filetype, "sh")
end)

harness.finish()
