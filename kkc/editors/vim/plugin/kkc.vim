" Type Japanese with kkc. See :help kkc.

if exists('g:loaded_kkc')
  finish
endif
let g:loaded_kkc = 1

if &compatible || !(has('nvim-0.7') || v:version >= 900)
  echomsg "kkc: the plug-in needs Neovim 0.7, or Vim 9 with 'nocompatible'"
  finish
endif

inoremap <Plug>(kkc-toggle) <Cmd>call kkc#toggle()<CR>
if !hasmapto('<Plug>(kkc-toggle)', 'i') && empty(maparg('<C-^>', 'i'))
  imap <C-^> <Plug>(kkc-toggle)
endif
