local unnamed = require("lam.unnamed")

local M = {}

--- Fills and opens the location list.
---@param title string
---@param items vim.quickfix.entry[]
function M.open(title, items)
  vim.fn.setloclist(0, {}, " ", { title = title, items = items })
  vim.cmd.lopen({ count = math.min(math.max(#items, 1), 10) })
end

---@param steps lsp.DiagnosticRelatedInformation[]
---@param client vim.lsp.Client
---@return vim.quickfix.entry[]
function M.items(steps, client)
  -- One at a time, because locations_to_items() sorts by position and the steps have their own order.
  return vim.tbl_map(function(step)
    local item = step.location.uri == unnamed.uri and unnamed.list_item(step.location.range.start, client)
      or vim.lsp.util.locations_to_items({ step.location }, client.offset_encoding)[1]
    item.text = step.message
    return item
  end, steps)
end

return M
