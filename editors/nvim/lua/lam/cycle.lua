local chain = require("lam.chain")
local locations = require("lam.locations")
local server = require("lam.server")

local M = {}

local has_chain = { circularity = true, ["await-cycle"] = true }

---@alias lam.Cursor [integer, integer] A row and a byte column, both from 0.

--- Lines outweigh columns, and a range under the cursor is at 0.
---@param range { lnum: integer, col: integer, end_lnum: integer, end_col: integer }
---@param cursor lam.Cursor
---@return number
local function distance(range, cursor)
  local line, column = unpack(cursor)
  local lines = math.max(range.lnum - line, line - range.end_lnum, 0)
  local before = line == range.lnum and range.col - column or 0
  local after = line == range.end_lnum and column - range.end_col + 1 or 0
  return lines * 2 ^ 32 + math.max(before, after, 0)
end

---@param cycle vim.Diagnostic
---@return lsp.DiagnosticRelatedInformation[]
local function steps_of(cycle)
  return cycle.user_data.lsp.relatedInformation or {}
end

--- A cycle that is reported in another file is as near as its nearest step in this one.
---@param cycle vim.Diagnostic
---@param cursor lam.Cursor
---@return number
local function distance_of(cycle, cursor)
  if cycle.bufnr == vim.api.nvim_get_current_buf() then
    return distance(cycle, cursor)
  end
  local least, here = math.huge, vim.api.nvim_buf_get_name(0)
  for _, step in ipairs(steps_of(cycle)) do
    if vim.uri_to_fname(step.location.uri) == here then
      local range = step.location.range
      local lines = { lnum = range.start.line, col = 0, end_lnum = range["end"].line, end_col = math.huge }
      least = math.min(least, distance(lines, cursor))
    end
  end
  return least
end

---@param cycles vim.Diagnostic[]
---@param cursor lam.Cursor
---@return vim.Diagnostic?
local function nearest_of(cycles, cursor)
  local nearest, least = nil, math.huge
  for _, cycle in ipairs(cycles) do
    local away = distance_of(cycle, cursor)
    if away < least then
      nearest, least = cycle, away
    end
  end
  return nearest
end

--- Fills and opens the location list.
---@param cursor? lam.Cursor Where to look, if not at the window's cursor.
function M.show(cursor)
  local client = server.client()
  if not client then
    return
  end
  local cycles = vim.tbl_filter(function(diagnostic)
    return has_chain[diagnostic.code]
  end, vim.diagnostic.get(nil, { namespace = vim.lsp.diagnostic.get_namespace(client.id) }))

  local cycle = nearest_of(cycles, cursor or { vim.fn.line(".") - 1, vim.fn.col(".") - 1 })
  if cycle then
    locations.open(chain.headline(cycle), locations.items(steps_of(cycle), client))
  elseif vim.b.lam_verdict == "circular" and #cycles > 0 then
    local headlines = vim.tbl_map(function(other)
      return vim.tbl_extend("force", other, { message = chain.headline(other) })
    end, cycles)
    locations.open("Circularities in other files", vim.diagnostic.toqflist(headlines))
  else
    vim.notify(("lam: No circularity is reported. Verdict: %s."):format(vim.b.lam_verdict or "running"))
  end
end

return M
