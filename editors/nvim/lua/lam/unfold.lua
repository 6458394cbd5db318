local server = require("lam.server")

local M = {}

local name = "lam://unfolding"

--- Shows the text in the one scratch window for unfoldings.
---@param text string
local function display(text)
  local buffer = vim.fn.bufadd(name)
  vim.bo[buffer].buftype = "nofile"
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].swapfile = false
  vim.bo[buffer].modifiable = true
  vim.fn.bufload(buffer)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.split(text, "\n", { trimempty = true }))
  vim.bo[buffer].modifiable = false

  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, false, { split = "below" })
    vim.wo[window][0].linebreak = true
    vim.wo[window][0].breakindent = true
    vim.keymap.set("n", "q", "<C-w>q", { buffer = buffer, desc = "Close the unfolding" })
  end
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
