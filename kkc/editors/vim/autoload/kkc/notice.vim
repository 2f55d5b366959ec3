" Tells the user something without a prompt, which would swallow a key.

let s:SHOWN_MS = 6000
let [s:last, s:popup, s:timer] = ['', 0, 0]

function! kkc#notice#show(text) abort
  let s:last = 'kkc: ' . strtrans(a:text)
  " In Insert mode, -- INSERT -- replaces a message at once. So this is for :messages.
  redraw
  echohl WarningMsg
  echomsg matchstr(s:last, '^.*\%<' . max([2, v:echospace]) . 'v')
  echohl None
  call kkc#notice#flash(a:text)
endfunction

" Show a text for a while, and keep no record of it.
function! kkc#notice#flash(text) abort
  call kkc#notice#hide()
  " Neovim refuses to open a window from the command-line window.
  silent! let s:popup = kkc#popup#at_bottom('kkc: ' . strtrans(a:text))
  let s:timer = timer_start(s:SHOWN_MS, {-> kkc#notice#hide()})
  redraw
endfunction

function! kkc#notice#hide() abort
  call timer_stop(s:timer)
  call kkc#popup#close(s:popup)
  let s:popup = 0
endfunction

function! kkc#notice#last() abort
  return s:last
endfunction
