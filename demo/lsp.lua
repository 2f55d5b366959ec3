-- Type Japanese in Neovim through `kkc lsp`. Try it:  nvim -u demo/lsp.lua notes.md
-- In Insert mode, type harawotateru and CTRL-J. CTRL-J and CTRL-P step through the candidates,
-- and CTRL-Y or typing on accepts one. CTRL-J on a selection converts that.
-- Tested with Neovim 0.7.2 and 0.12.2.

local client_id

local function client()
  return client_id and vim.lsp.get_client_by_id(client_id)
end

local function attach(event)
  if vim.bo[event.buf].buftype ~= "" or vim.api.nvim_buf_get_name(event.buf) == "" then
    return
  end
  local config = { name = "kkc", cmd = { "kkc", "lsp" } }
  if vim.lsp.start then
    client_id = vim.lsp.start(config, { bufnr = event.buf })
  else -- Before 0.8.
    client_id = client() and client_id or vim.lsp.start_client(config)
    if client_id then
      vim.lsp.buf_attach_client(event.buf, client_id)
    end
  end
end

-- Returns the result, or shows why there is none.
local function request(method, params)
  local kkc, timeout, buffer = client(), 5000, vim.api.nvim_get_current_buf()
  local reply
  if kkc and vim.lsp.buf_is_attached(buffer, kkc.id) then
    vim.wait(timeout, function() return kkc.initialized end, 10)
    if vim.fn.has("nvim-0.11") == 1 then
      reply = kkc:request_sync(method, params, timeout, buffer)
    else
      reply = kkc.request_sync(method, params, timeout, buffer)
    end
  end
  if not reply or reply.err then
    local reason = reply and reply.err.message or "`kkc lsp` is not running for this buffer"
    vim.notify("kkc: " .. reason, vim.log.levels.WARN)
  end
  return reply and reply.result
end

-- Neovim's omnifunc would replace the whole keyword before the cursor, 腹を and all, and before
-- 0.11 it never runs an item's command, by which kkc learns.
local function complete()
  local params = vim.lsp.util.make_position_params(0, client() and client().offset_encoding or "utf-16")
  local list = request("textDocument/completion", params)
  if not list or #list.items == 0 then
    return
  end
  local matches = vim.tbl_map(function(item)
    return { word = item.textEdit.newText, abbr = item.detail, user_data = { kkc = item.command } }
  end, list.items)
  vim.fn.complete(vim.fn.col(".") - #list.items[1].filterText, matches)
end

local function learn()
  local data = vim.v.completed_item.user_data
  if type(data) == "table" and data.kkc then
    local params = { command = data.kkc.command, arguments = data.kkc.arguments }
    vim.schedule(function()
      -- A server that is shutting down has learned the item from the text.
      if vim.v.exiting == vim.NIL then
        request("workspace/executeCommand", params)
      end
    end)
  end
end

-- Since 0.8, code_action takes the selection itself, but stays in Visual mode.
local code_action = vim.fn.has("nvim-0.8") == 1 and "<Cmd>lua vim.lsp.buf.code_action()<CR><Esc>"
  or ":<C-u>lua vim.lsp.buf.range_code_action()<CR>"

local group = vim.api.nvim_create_augroup("kkc_lsp", {})
vim.api.nvim_create_autocmd("BufEnter", { group = group, callback = attach })
vim.api.nvim_create_autocmd("CompleteDone", { group = group, callback = learn })

vim.keymap.set("i", "<Plug>(kkc-lsp-complete)", complete)
vim.keymap.set("i", "<C-j>", function()
  return vim.fn.pumvisible() == 1 and "<C-n>" or "<Plug>(kkc-lsp-complete)"
end, { expr = true })
vim.keymap.set("x", "<C-j>", code_action)
vim.api.nvim_create_user_command("KkcLspToggle", function()
  request("workspace/executeCommand", { command = "kkc.toggle", arguments = { vim.uri_from_bufnr(0) } })
end, {})
