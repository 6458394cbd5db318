vim.filetype.add({ extension = { lam = "lam", contracts = "abs-contracts" } })
