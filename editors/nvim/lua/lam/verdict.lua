local attachment = require("lam.attachment")

local M = {}

---@class lam.Status
---@field uri string
---@field version integer
---@field state "running"|"deadlock-free"|"circular"|"undecided"|"invalid"
---@field searching? boolean
---@field proof? "types"|"search"
---@field confirmed? boolean
---@field suppressed? boolean

---@param status lam.Status
---@return string
local function in_words(status)
  return status.searching and "searching"
    or status.proof == "search" and "deadlock-free by search"
    or status.confirmed and "confirmed deadlock"
    or status.suppressed and "possible deadlock, allowed"
    or status.confirmed == false and "possible deadlock"
    or status.state
end

--- Keeps the verdict in b:lam_verdict, and how it was reached in b:lam_status, for status lines.
---@param status lam.Status
---@param client_id integer
function M.record(status, client_id)
  local buffer = attachment.buffer_of(status.uri, client_id)
  if buffer then
    attachment.note_answer(buffer, status.version)
    vim.b[buffer].lam_verdict = status.state
    vim.b[buffer].lam_status = in_words(status)
    vim.cmd.redrawstatus({ bang = true })
  end
end

--- Removes the verdict when the server detaches, because the next edit could make it wrong.
---@param event vim.api.keyset.create_autocmd.callback_args
function M.forget(event)
  local client = vim.lsp.get_client_by_id(event.data.client_id)
  if not client or client.name == "lam" then
    vim.b[event.buf].lam_verdict = nil
    vim.b[event.buf].lam_status = nil
  end
end

return M
