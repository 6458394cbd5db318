local server = require("lam.server")

local M = {}

---@param command string What to run when the buffer gets another file type.
local function on_undo(command)
  vim.b.undo_ftplugin = vim.b.undo_ftplugin and command .. " | " .. vim.b.undo_ftplugin or command
end

local function set_comments()
  vim.bo.commentstring = "// %s"
  vim.bo.comments = "s1:/*,mb:*,ex:*/,://"
  on_undo("setlocal commentstring< comments<")
end

local function add_commands()
  vim.api.nvim_buf_create_user_command(0, "LamCycle", function()
    require("lam.cycle").show()
  end, { desc = "Put the chain of the circularity under the cursor into the location list" })
  vim.api.nvim_buf_create_user_command(0, "LamGraph", function()
    require("lam.graph").show()
  end, { desc = "Open a picture of the circularity under the cursor" })
  vim.api.nvim_buf_create_user_command(0, "LamUnfold", function(command)
    require("lam.unfold").show({ histories = command.bang })
  end, { bang = true, desc = "Unfold the function under the cursor; with !, show histories" })
  vim.api.nvim_buf_create_user_command(0, "LamLower", function()
    require("lam.lower").show()
  end, { desc = "Show the inferred lam beside the source" })
  for _, command in ipairs({ "LamCycle", "LamGraph", "LamUnfold", "LamLower" }) do
    on_undo("silent! delcommand -buffer " .. command)
  end

  -- Neovim itself only writes this to its log.
  local problem = server.missing()
  if problem then
    vim.notify_once("lam: " .. problem .. " See :checkhealth lam.", vim.log.levels.WARN)
  end
end

--- Prepares the current buffer, for lams or contracts.
function M.set_up()
  if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then
    return
  end
  vim.b.did_ftplugin = true

  set_comments()
  vim.opt_local.iskeyword:append(vim.bo.filetype == "lam" and { "'", "." } or { "'" })
  on_undo("setlocal iskeyword<")
  add_commands()

  -- The parsers are optional. Without them, syntax/ highlights.
  if vim.treesitter.language.add(vim.treesitter.language.get_lang(vim.bo.filetype)) then
    vim.treesitter.start()
    on_undo("call v:lua.vim.treesitter.stop()")
  end
end

--- ABS may have another plugin, which runs before or after this. So this leaves b:did_ftplugin alone.
function M.set_up_abs()
  if vim.fn.has("nvim-0.11") == 0 then
    return
  end
  if not vim.b.did_ftplugin and vim.bo.commentstring == vim.go.commentstring then
    set_comments()
  end
  add_commands()
  vim.api.nvim_buf_create_user_command(0, "LamSchedule", function()
    require("lam.schedule").show()
  end, { desc = "Put the steps of the run that deadlocks into the location list" })
  on_undo("silent! delcommand -buffer LamSchedule")
end

return M
