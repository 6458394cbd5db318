local attachment = require("lam.attachment")

local M = {}

---@class lam.Status
---@field uri string
---@field version integer
---@field state "running"|"deadlock-free"|"circular"|"undecided"|"invalid"

--- Keeps the verdict in b:lam_verdict, for status lines.
---@param status lam.Status
---@param client_id integer
function M.record(status, client_id)
  local buffer = attachment.buffer_of(status.uri, client_id)
  if buffer then
    attachment.note_answer(buffer, status.version)
    vim.b[buffer].lam_verdict = status.state
    vim.cmd.redrawstatus({ bang = true })
  end
end

--- Removes the verdict when the server detaches, because the next edit could make it wrong.
---@param event vim.api.keyset.create_autocmd.callback_args
function M.forget(event)
  local client = vim.lsp.get_client_by_id(event.data.client_id)
  if not client or client.name == "lam" then
    vim.b[event.buf].lam_verdict = nil
  end
end

return M
