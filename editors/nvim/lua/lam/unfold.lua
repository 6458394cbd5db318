local scratch = require("lam.scratch")
local server = require("lam.server")

local M = {}

local namespace = vim.api.nvim_create_namespace("lam.unfolding")

---@class lam.Unfolding
---@field text string
---@field circularity? lsp.Range The whole lines that give the first circularity.

--- Shows the text in the one scratch window for unfoldings, at its first circularity.
---@param unfolding lam.Unfolding
local function display(unfolding)
  local buffer, marked = scratch.fill("lam://unfolding", unfolding.text), unfolding.circularity
  local window = scratch.window(buffer, "below")
  vim.api.nvim_set_current_win(window)
  vim.api.nvim_win_set_cursor(window, { marked and marked.start.line + 1 or 1, 0 })
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if marked then
    local mark = { end_row = marked["end"].line, hl_group = "LamCircularity" }
    vim.api.nvim_buf_set_extmark(buffer, namespace, marked.start.line, 0, mark)
    vim.cmd("normal! zz")
  end
end

--- Unfolds the function under the cursor, or else main.
---@param options { histories: boolean }
function M.show(options)
  local client = server.client()
  if not client then
    return
  end
  local params = vim.tbl_extend("error", vim.lsp.util.make_position_params(0, client.offset_encoding), options)
  client:request("lam/unfold", params, function(failure, result)
    if failure then
      vim.notify("lam: " .. failure.message, vim.log.levels.WARN)
    else
      display(result)
    end
  end, 0)
end

return M
