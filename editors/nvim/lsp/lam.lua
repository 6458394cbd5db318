---@type vim.lsp.Config
return {
  cmd = { "lam", "lsp" },
  filetypes = { "lam", "abs-contracts", "abs" },
  root_markers = { ".git" },
  capabilities = { experimental = { lamStatus = true, lamShowGraph = true } },
  -- Neovim does not count a lone CR as a line end and the protocol does, so ranges would miss their lines.
  flags = { allow_incremental_sync = false },
  reuse_client = function(client, config)
    return require("lam.unnamed").reuse_client(client, config)
  end,
  commands = {
    ["lam.showGraph"] = function(command)
      require("lam.graph").show(unpack(command.arguments or {}))
    end,
  },
  handlers = {
    ["lam/status"] = function(_, status, context)
      require("lam.verdict").record(status, context.client_id)
    end,
    ["textDocument/publishDiagnostics"] = function(failure, params, context)
      require("lam.chain").add_to_messages(params)
      local unnamed = require("lam.unnamed")
      if params.uri == unnamed.uri then
        return unnamed.show_diagnostics(params.diagnostics, context.client_id)
      end
      return vim.lsp.handlers[context.method](failure, params, context)
    end,
  },
  -- Neovim sends `settings` only after the start, and the first analysis should have the right budget too.
  before_init = function(params, config)
    params.initializationOptions = params.initializationOptions or vim.tbl_get(config, "settings", "lam")
  end,
}
