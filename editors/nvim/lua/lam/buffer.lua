local server = require("lam.server")

local M = {}

--- Prepares the current buffer, for either file type.
function M.set_up()
  if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then
    return
  end
  vim.b.did_ftplugin = true

  vim.bo.commentstring = "// %s"
  vim.bo.comments = "s1:/*,mb:*,ex:*/,://"
  vim.opt_local.iskeyword:append(vim.bo.filetype == "lam" and { "'", "." } or { "'" })

  vim.api.nvim_buf_create_user_command(0, "LamCycle", function()
    require("lam.cycle").show()
  end, { desc = "Put the chain of the circularity under the cursor into the location list" })
  vim.api.nvim_buf_create_user_command(0, "LamUnfold", function(command)
    require("lam.unfold").show({ histories = command.bang })
  end, { bang = true, desc = "Unfold the function under the cursor; with !, show histories" })

  -- The parsers are optional. Without them, syntax/ highlights.
  if vim.treesitter.language.add(vim.treesitter.language.get_lang(vim.bo.filetype)) then
    vim.treesitter.start()
  end

  vim.b.undo_ftplugin = table.concat({
    "setlocal commentstring< comments< iskeyword<",
    "delcommand -buffer LamCycle",
    "delcommand -buffer LamUnfold",
    "call v:lua.vim.treesitter.stop()",
  }, " | ")

  -- Neovim itself only writes this to its log.
  local problem = server.missing()
  if problem then
    vim.notify_once("lam: " .. problem .. " See :checkhealth lam.", vim.log.levels.WARN)
  end
end

return M
