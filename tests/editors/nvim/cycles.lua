-- How a circularity is shown: its message, its picture and its unfolding.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local open, keys, verdict, text = harness.open, harness.keys, harness.verdict, harness.text

--- The messages of the errors that one client has reported, in all files.
---@param client_id integer
---@return string[]
local function errors_of(client_id)
  local filter = { namespace = vim.lsp.diagnostic.get_namespace(client_id), severity = vim.diagnostic.severity.ERROR }
  return vim.tbl_map(function(diagnostic)
    return diagnostic.message
  end, vim.diagnostic.get(nil, filter))
end

--- Stands in for the desktop and its viewer, and gives the list of the pictures that get opened.
---@return string[]
local function watch_viewer()
  local pictures = {}
  vim.env.DISPLAY = ":0"
  vim.ui.open = function(path)
    table.insert(pictures, table.concat(vim.fn.readfile(path), "\n"))
    return {}, nil
  end
  return pictures
end

test("a message has the chain, as a client without related information gets it", function()
  for _, open_program in ipairs({ harness.open_bank, open }) do
    open_program("two-cycles.lam")
    verdict("circular")
    local ours = vim.lsp.get_clients({ bufnr = 0, name = "lam" })[1].id
    local plain = assert(vim.lsp.start({
      name = "plain",
      cmd = { "lam", "lsp" },
      capabilities = { textDocument = { publishDiagnostics = { relatedInformation = false } } },
    }))
    eventually(function()
      assert(table.concat(errors_of(plain)):find("\nline %d+: "), "there is no chain")
      equal(errors_of(ours), errors_of(plain))
    end)
    vim.lsp.get_client_by_id(plain):stop()
    eventually(function()
      equal(vim.lsp.get_clients({ name = "plain" }), {})
    end)
    vim.diagnostic.reset()
    vim.cmd("silent %bwipeout!")
  end
end)

test(":LamGraph opens the picture of the circularity under the cursor", function()
  local pictures = watch_viewer()
  open("two-cycles.lam")
  verdict("circular")
  keys("2G$")
  vim.cmd.LamGraph()
  eventually(function()
    equal(#pictures, 1)
  end)
  assert(pictures[1]:find("^<svg.*>ü<"), pictures[1])
end)

test("a lens that says circular opens its own picture", function()
  local pictures = watch_viewer()
  open("two-cycles.lam")
  verdict("circular")
  vim.lsp.codelens.refresh({ bufnr = 0 })
  eventually(function()
    contains(vim.inspect(vim.lsp.codelens.get(0)), "lam.showGraph")
  end)
  for line, name in ipairs({ ">x<", ">ü<" }) do
    keys(line .. "G0")
    vim.lsp.codelens.run()
    eventually(function()
      contains(pictures[line] or "", name)
    end)
  end
end)

test("the waits of a cycle are numbered, until it is gone", function()
  local function numbers()
    local labels = vim.tbl_map(function(hint)
      return hint.inlay_hint.label
    end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
    return vim.tbl_filter(function(label)
      return vim.startswith(label, "wait")
    end, labels)
  end
  open("free.lam")
  verdict("deadlock-free")
  keys("GA & (b, a)<Esc>")
  eventually(function()
    equal(numbers(), { "wait 1", "wait 1", "wait 2" })
  end)
  keys("Farc")
  eventually(function()
    equal(numbers(), {})
  end)
end)

test("without a viewer, :LamGraph lists the chain", function()
  vim.ui.open = function()
    return nil, "no handler found"
  end
  open("two-cycles.lam")
  verdict("circular")
  for _, display in ipairs({ ":0", vim.NIL }) do
    vim.env.DISPLAY = display ~= vim.NIL and display or nil
    keys("2G$")
    vim.cmd.LamGraph()
    eventually(function()
      contains(vim.w.quickfix_title or "", "ü")
    end)
    vim.cmd.lclose()
  end
end)

test(":LamUnfold goes to the first circularity, and marks it", function()
  open("late.lam")
  verdict("circular")
  keys("G")
  vim.cmd.LamUnfold()
  eventually(function()
    equal(vim.api.nvim_get_current_line(), "  ▸ first circularity: (a, b) & (b, c) & (c, a)")
  end)
  equal(vim.inspect_pos(0, vim.fn.line(".") - 1, 2).extmarks[1].opts.hl_group, "LamCircularity")
  contains(text(0), "the paper misses it")
end)

harness.finish()
