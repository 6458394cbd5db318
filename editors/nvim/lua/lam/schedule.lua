local locations = require("lam.locations")
local server = require("lam.server")

local M = {}

---@class lam.Schedule
---@field title string
---@field steps lsp.DiagnosticRelatedInformation[]

--- Puts the steps of the nearest schedule into the location list.
function M.show()
  local client = server.client()
  if not client then
    return
  end
  local window, buffer = vim.api.nvim_get_current_win(), vim.api.nvim_get_current_buf()
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  ---@param schedule lam.Schedule?
  client:request("lam/schedule", params, function(failure, schedule)
    if failure then
      vim.notify("lam: " .. failure.message, vim.log.levels.WARN)
    elseif vim.api.nvim_get_current_win() ~= window or vim.api.nvim_get_current_buf() ~= buffer then
      vim.notify("lam: The window changed before the schedule came.")
    elseif schedule then
      locations.open(schedule.title, locations.items(schedule.steps, client))
    else
      vim.notify(("lam: No schedule is reported. Verdict: %s."):format(vim.b.lam_status or "running"))
    end
  end, 0)
end

return M
