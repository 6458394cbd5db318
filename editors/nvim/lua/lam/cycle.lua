local server = require("lam.server")
local unnamed = require("lam.unnamed")

local M = {}

local has_chain = { circularity = true, ["await-cycle"] = true }

--- Lines outweigh columns, and a diagnostic under the cursor is at 0.
---@param diagnostic vim.Diagnostic
---@param line integer
---@param column integer
---@return number
local function distance(diagnostic, line, column)
  local lines = math.max(diagnostic.lnum - line, line - diagnostic.end_lnum, 0)
  local before = line == diagnostic.lnum and diagnostic.col - column or 0
  local after = line == diagnostic.end_lnum and column - diagnostic.end_col + 1 or 0
  return lines * 2 ^ 32 + math.max(before, after, 0)
end

---@param client vim.lsp.Client
---@return vim.Diagnostic?
local function nearest_cycle(client)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local nearest, least = nil, math.huge
  for _, diagnostic in ipairs(vim.diagnostic.get(0, { namespace = vim.lsp.diagnostic.get_namespace(client.id) })) do
    local away = distance(diagnostic, row - 1, column)
    if has_chain[diagnostic.code] and away < least then
      nearest, least = diagnostic, away
    end
  end
  return nearest
end

--- Fills and opens the location list.
function M.show()
  local client = server.client()
  if not client then
    return
  end
  local cycle = nearest_cycle(client)
  if not cycle then
    vim.notify(("lam: No circularity is reported. Verdict: %s."):format(vim.b.lam_verdict or "running"))
    return
  end

  -- One at a time, because locations_to_items() sorts by position and the chain has its own order.
  local items = vim.tbl_map(function(step)
    local item = step.location.uri == unnamed.uri and unnamed.list_item(step.location.range.start, client)
      or vim.lsp.util.locations_to_items({ step.location }, client.offset_encoding)[1]
    item.text = step.message
    return item
  end, cycle.user_data.lsp.relatedInformation or {})
  vim.fn.setloclist(0, {}, " ", { title = cycle.message:match("[^\n]*"), items = items })
  vim.cmd.lopen({ count = math.min(math.max(#items, 1), 10) })
end

return M
