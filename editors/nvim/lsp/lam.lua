---@type vim.lsp.Config
return {
  cmd = { "lam", "lsp" },
  filetypes = { "lam", "abs-contracts" },
  root_markers = { ".git" },
  capabilities = { experimental = { lamStatus = true } },
  handlers = {
    ["lam/status"] = function(_, status)
      require("lam.verdict").record(status)
    end,
  },
  -- Neovim sends `settings` only after the start, and the first analysis should have the right budget too.
  before_init = function(params, config)
    params.initializationOptions = params.initializationOptions or vim.tbl_get(config, "settings", "lam")
  end,
}
