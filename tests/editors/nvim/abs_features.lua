-- The editor features on a program in two ABS files, through Neovim's own commands.
local harness = dofile("tests/editors/nvim/harness.lua")
local test, equal, contains, eventually = harness.test, harness.equal, harness.contains, harness.eventually
local keys, verdict = harness.keys, harness.verdict

local function is_at(name, line)
  eventually(function()
    equal({ vim.fn.expand("%:t"), vim.fn.line(".") }, { name, line })
  end)
end

local function shows(buffer, part)
  eventually(function()
    contains(harness.text(vim.fn.bufnr(buffer)), part)
  end)
end

--- The text of the window that `open` makes float.
local function floating(open)
  local source = vim.api.nvim_get_current_buf()
  vim.b[source].lsp_floating_preview = nil
  open()
  eventually(function()
    assert(vim.b[source].lsp_floating_preview)
  end)
  return harness.text(vim.api.nvim_win_get_buf(vim.b[source].lsp_floating_preview))
end

--- What the extmarks of the namespaces with this part in their names show.
local function decorations(part)
  local texts = {}
  for name, namespace in pairs(vim.api.nvim_get_namespaces()) do
    local marks = name:find(part) and vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })
    for _, mark in ipairs(marks or {}) do
      for _, chunk in ipairs(mark[4].virt_text or {}) do
        table.insert(texts, chunk[1])
      end
    end
  end
  return table.concat(texts)
end

test("a call leads to its interface in another file, and that to its classes", function()
  harness.open_bank()
  keys("16Gfc")
  vim.lsp.buf.definition()
  is_at("accounts.abs", 6)
  vim.lsp.buf.implementation()
  eventually(function()
    contains(harness.text(0), "accounts.abs|12 col 10")
    contains(harness.text(0), "bank.abs|7 col 10")
  end)
end)

test("a method is renamed in both files, and a clash is refused", function()
  local accounts = harness.open_bank()
  local bank = vim.api.nvim_get_current_buf()
  keys("16Gfc")
  vim.lsp.buf.rename("check")
  shows(bank, "auditor!check(savings);")
  shows(accounts, "Unit check(Account other);")
  vim.lsp.buf.rename("balance")
  eventually(function()
    contains(table.concat(harness.notices), "`balance` is already declared")
  end)
end)

test("a half-typed call has completions, a signature and colours", function()
  harness.open_bank()
  keys("17Gosavings!x<Esc>")
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local list = client:request_sync("textDocument/completion", cursor)
  equal(vim.iter(list.result.items):map(function(item)
    return item.label
  end):totable(), { "balance", "compare" })
  keys("scompare( <Esc>")
  contains(floating(vim.lsp.buf.signature_help), "Unit compare(Account other)")
  eventually(function()
    local column = assert(vim.fn.getline(18):find("compare"))
    equal(vim.lsp.semantic_tokens.get_at_pos(0, 17, column)[1].type, "method")
  end)
end)

test("a hover tells what a method blocks on, and the quick fix removes the deadlock", function()
  harness.open_bank()
  keys("7Gfc")
  contains(floating(vim.lsp.buf.hover), "`answer.get`: `Account.balance` on `savings` (line 14)")
  keys("9G$h")
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title:find("await answer?", 1, true)
    end,
  })
  verdict("deadlock-free")
  equal(vim.fn.getline(9, 10), { "        await answer?;", "        Int amount = answer.get;" })
end)

test("a blocking call has a hint, and the main block a lens", function()
  harness.open_bank()
  keys("16Gf!r.")
  verdict("deadlock-free")
  vim.lsp.codelens.refresh({ bufnr = 0 })
  eventually(function()
    equal(vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label, "blocks")
    contains(decorations("codelens"), "deadlock-free · proved by types")
  end)
end)

test(":LamLower shows the lam beside the source, and follows edits", function()
  harness.open_bank()
  vim.cmd.LamLower()
  shows("lam://inferred", "Auditor.compare.now(")
  keys("9GOawait answer?;<Esc>")
  shows("lam://inferred", "No wait of this ABS program can lie on a cycle")

  harness.open("bank.contracts")
  verdict("circular")
  vim.cmd.LamLower()
  shows("lam://inferred", "Account.transfer.now(")
  equal(#vim.api.nvim_list_wins(), 2)
end)

harness.finish()
