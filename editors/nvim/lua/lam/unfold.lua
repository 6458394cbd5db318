local scratch = require("lam.scratch")
local server = require("lam.server")

local M = {}

--- Shows the text in the one scratch window for unfoldings.
---@param text string
local function display(text)
  local window = scratch.window(scratch.fill("lam://unfolding", text), "below")
  vim.api.nvim_set_current_win(window)
  vim.api.nvim_win_set_cursor(window, { 1, 0 })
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
      display(result.text)
    end
  end, 0)
end

return M
