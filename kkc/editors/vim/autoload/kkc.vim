" The public functions. Those of autoload/kkc/ are private.

scriptencoding utf-8

function! kkc#toggle() abort
  call kkc#input#toggle()
endfunction

function! kkc#status() abort
  return !kkc#input#is_on() ? '' : kkc#input#is_waiting() ? 'あ…' : 'あ'
endfunction

function! kkc#message() abort
  return kkc#notice#last()
endfunction
