local M = {}

--- Replaces the text of a read-only buffer, and makes the buffer if there is none of that name.
---@param name string
---@param text string
---@return integer buffer
function M.fill(name, text)
  local buffer = vim.fn.bufadd(name)
  vim.bo[buffer].buftype = "nofile"
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].swapfile = false
  vim.bo[buffer].modifiable = true
  vim.fn.bufload(buffer)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.split(text, "\n", { trimempty = true }))
  vim.bo[buffer].modifiable = false
  return buffer
end

--- The window that shows the buffer. If there is none, this opens one, which `q` closes.
---@param buffer integer
---@param split "below"|"right"
---@return integer window
function M.window(buffer, split)
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, false, { split = split })
    vim.wo[window][0].linebreak = true
    vim.wo[window][0].breakindent = true
    vim.keymap.set("n", "q", "<C-w>q", { buffer = buffer, desc = "Close the window" })
  end
  return window
end

return M
