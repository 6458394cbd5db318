local cycle = require("lam.cycle")
local server = require("lam.server")
local unnamed = require("lam.unnamed")

local M = {}

--- Without a desktop, as over SSH, the program that opens files fails without a word.
---@return boolean
local function has_desktop()
  local is_always_there = vim.fn.has("mac") + vim.fn.has("win32") + vim.fn.has("wsl") > 0
  return is_always_there or vim.env.DISPLAY ~= nil or vim.env.WAYLAND_DISPLAY ~= nil
end

--- Hands a picture to the system's viewer. Neovim removes the file when it exits.
---@param svg string
---@return boolean is_open
local function open(svg)
  local path = vim.fn.tempname() .. ".svg"
  return vim.fn.writefile(vim.split(svg, "\n"), path, "b") == 0 and select(2, vim.ui.open(path)) == nil
end

--- Draws the circularity at a position, or else at the cursor. Where no picture can be shown, lists its chain.
---@param uri? string
---@param position? lsp.Position
function M.show(uri, position)
  if uri and uri ~= vim.uri_from_bufnr(0) then
    vim.lsp.util.show_document({ uri = uri }, "utf-8", { reuse_win = true })
  end
  local client = server.client()
  if not client then
    return
  end
  local buffer, params = vim.api.nvim_get_current_buf(), vim.lsp.util.make_position_params(0, client.offset_encoding)
  params.position = position or params.position
  local function list_chain()
    if vim.api.nvim_get_current_buf() == buffer then
      cycle.show({ unnamed.locate(buffer, params.position, client) })
    end
  end
  if not has_desktop() then
    return list_chain()
  end
  ---@param graph { svg: string }?
  client:request("lam/graph", params, function(failure, graph)
    if failure then
      vim.notify("lam: " .. failure.message, vim.log.levels.WARN)
    elseif not (graph and open(graph.svg)) then
      list_chain()
    end
  end, buffer)
end

return M
